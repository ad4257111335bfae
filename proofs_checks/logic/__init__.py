"""The vocabulary's second meaning: the steps that run, as formulas about every graph."""
