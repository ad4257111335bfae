"""Changed steps: how one is declared, and every mutant by id."""
