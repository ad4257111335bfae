"""Checks in NumPy and SciPy, for inputs on which Python objects are slow."""
