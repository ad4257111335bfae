"""Users' text, made safe to show on a terminal."""

import re

# Control characters, and the marks that make a terminal break or reorder a line.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def escaped(text: str, keeping: str = "") -> str:
    r"""
    >>> print(escaped("a\x1b[2Jb"))
    a\x1b[2Jb
    """
    return _UNSAFE.sub(
        lambda found: found[0] if found[0] in keeping else ascii(found[0])[1:-1], text
    )


def shortened(text: str, length: int) -> str:
    """The end stays too, as names often differ only there, and messages end in their remedy.

    >>> shortened("abcdefghijklmnopqrstuvwxyz", 12)
    'abcde...wxyz'
    """
    if len(text) <= length:
        return text
    return f"{text[: length - length // 3 - 3]}...{text[-(length // 3) :]}"


def shown_name(name: object) -> str:
    return escaped(shortened(str(name), 80))
