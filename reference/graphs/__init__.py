"""Graphs, as inputs and on the machines, and the contractions that the papers share."""
