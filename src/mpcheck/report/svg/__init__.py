"""Pictures as SVG text, which need no script and no other file."""

from mpcheck.report.svg.graphs import Canvas, Look
from mpcheck.report.svg.plots import BoundedCost, bound_plot, series_plot

__all__ = ["BoundedCost", "Canvas", "Look", "bound_plot", "series_plot"]
