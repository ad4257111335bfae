"""Each lemma of these modules names the claims that it proves."""
