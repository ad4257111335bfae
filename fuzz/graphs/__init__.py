"""Families, enumerations and Hypothesis strategies of graphs."""
