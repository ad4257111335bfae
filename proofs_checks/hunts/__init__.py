"""Fresh searches for a counterexample."""
