"""Running the jobs of many claims: where, with what saved, and under which mutant."""
