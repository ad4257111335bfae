"""The few SVG elements that the pictures are made of."""

from collections.abc import Iterable, Sequence
from html import escape

Position = tuple[float, float]

INK, BLUE, RED, GREEN, GREY, FAINT = "#222", "#1f6fb2", "#c0392b", "#1d7044", "#888", "#e2e2e2"
CHARACTER_WIDTH = 7
"""Enough for an average character of the widest common sans-serif font."""


def picture(title: str, width: float, height: float, parts: Iterable[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width:.0f}" '
        f'height="{height:.0f}" viewBox="0 0 {width:.0f} {height:.0f}" font-family="sans-serif" '
        f'font-size="11" text-anchor="middle" fill="{INK}"><title>{escape(title)}</title>'
        f'<rect width="100%" height="100%" fill="white"/>{"".join(parts)}</svg>'
    )


def _styled(style: dict[str, str | float]) -> str:
    return "".join(f' {name.replace("_", "-")}="{value}"' for name, value in style.items())


def text(at: Position, words: object, **style: str | float) -> str:
    """Centred on `at`, unless `text_anchor` says otherwise."""
    return f'<text x="{at[0]:.0f}" y="{at[1] + 4:.0f}"{_styled(style)}>{escape(str(words))}</text>'


def line(through: Sequence[Position], stroke: str, fill: str = "none", **style: str | float) -> str:
    route = "L".join(f"{x:.1f} {y:.1f}" for x, y in through)
    return f'<path d="M{route}" stroke="{stroke}" fill="{fill}"{_styled(style)}/>'


def curve(start: Position, pull: Position, end: Position, stroke: str, **style: str | float) -> str:
    first, *rest = (f"{x:.1f} {y:.1f}" for x, y in (start, pull, end))
    return f'<path d="M{first}Q{" ".join(rest)}" stroke="{stroke}" fill="none"{_styled(style)}/>'


def disc(at: Position, radius: float, fill: str, **style: str | float) -> str:
    place = f'cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius:.1f}"'
    return f'<circle {place} fill="{fill}"{_styled(style)}/>'


def with_tooltip(tooltip: str, *parts: str) -> str:
    return f"<g><title>{escape(tooltip)}</title>{''.join(parts)}</g>"
