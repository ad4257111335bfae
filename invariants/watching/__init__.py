"""Invariants, and the monitor that holds a run to them."""
