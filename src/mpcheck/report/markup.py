"""Text that any HTML or XML document can hold, and what the pages share."""

import re
from collections.abc import Iterable, Sequence
from html import escape

# No escape makes these legal in XML, and UTF-8 cannot encode a lone surrogate.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def without_control_characters(document: str) -> str:
    return _FORBIDDEN.sub("\ufffd", document)


def document(title: str, style: str, parts: Iterable[str]) -> str:
    head = (
        '<!doctype html><html lang="en"><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title><style>{style}</style>"
    )
    return without_control_characters("\n".join([head, *parts, "</html>\n"]))


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Of plain text. One that is too wide scrolls, also by keyboard."""
    top = "".join(f"<th>{escape(head)}</th>" for head in heads)
    cells = ("".join(f"<td>{escape(str(cell))}</td>" for cell in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>" for row in cells)
    return f'<div class="scrolls" tabindex="0"><table><tr>{top}</tr>{body}</table></div>'


def percent(share: float) -> str:
    """A small share keeps its digits, so that only an equality reads as 0%."""
    return f"{share:,.0%}" if share >= 0.1 else f"{round(100 * share, 6):.2g}%"
