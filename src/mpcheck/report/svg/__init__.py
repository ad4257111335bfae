"""Pictures as SVG text, which need no script and no other file."""

from mpcheck.report.svg.graphs import draw_graph
from mpcheck.report.svg.plots import BoundedCost, bound_plot, plot

__all__ = ["BoundedCost", "bound_plot", "draw_graph", "plot"]
