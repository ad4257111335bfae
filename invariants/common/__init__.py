"""The invariants that belong to no one paper."""
