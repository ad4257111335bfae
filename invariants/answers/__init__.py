"""Checkers of an answer, and the sequential truth that they rest on."""
