"""How one line of a text table is split into its fields."""

import re
from dataclasses import dataclass
from functools import cached_property

from mpcheck.formats.fields import ARROW

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_QUOTED = r'"(?:[^"]++|"")*+"'
_ESCAPED = r'"(?:[^"\\]++|\\.)*+"'  # As Spark and R write a quote inside a field.
_BRACKETS = r"[(\[{](?:[^()\[\]{}]++|INNER)*+[)\]}]"
_GROUP = _BRACKETS.replace("INNER", _BRACKETS.replace("INNER", _BRACKETS.replace("|INNER", "")))
_ATTRIBUTES = r"""\{(?=['"]\w+['"]:).*+"""  # Their strings may hold any brackets.
_PROTECTED = re.compile(rf"{_QUOTED}|(?<![^\s;,|])(?:{_GROUP}|{_ATTRIBUTES})(?![^\s;,|])")
TUPLE = re.compile(rf"({_GROUP})\s*[,;]?")
_SPECIAL = re.compile(r"""["'(\[{]""")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")


@dataclass(frozen=True)
class Dialect:
    separator: str | None = None
    """None stands for any white space."""
    tuples: bool = False
    """Each line is in brackets, as in `(1, 2)`."""
    arrows: bool = False
    """An arrow or the like follows the first field, as in `1 -> 2`."""
    ended: bool = False
    """Each line ends in a semicolon."""

    def __str__(self) -> str:
        between = SEPARATORS.get(self.separator, repr(self.separator)) if self.separator else ""
        said = "arrows" if self.arrows else between or "spaces"
        return f"separated by {said}{' in brackets' * self.tuples}"

    @cached_property
    def _field(self) -> re.Pattern[str]:
        mark = re.escape(self.separator) if self.separator else r"\s"
        blanks = rf"[^\S{mark}]*+" if self.separator else ""
        quoted = "|".join([_QUOTED, _ESCAPED, *["u?'[^']*'"] * self.tuples])
        field = rf'({quoted})|({_GROUP}|{_ATTRIBUTES}|(?!")[^{mark}]*+)'
        return re.compile(rf"{blanks}(?:{field}){blanks}(?:{mark}{'+' * (not blanks)}|\Z)")

    def split(self, line: str) -> list[str] | None:
        """None if it is badly quoted. Quotes protect a field, and so do brackets."""
        if self.tuples and (found := TUPLE.fullmatch(line.strip())):
            line = _NUMPY_SCALAR.sub(r"\1", found[1][1:-1])
        elif self.tuples and re.search(r"[()\[\]{}（）]", line):
            return None
        if self.arrows or self.ended:
            line = line.rstrip("; ")
        if self.arrows:
            line = _without_arrow(line, self.separator or " ")
        if not _SPECIAL.search(line):
            parts = line.split(self.separator)
            return list(map(str.strip, parts)) if self.separator else parts
        line, fields, at = line.rstrip() if self.separator else line.strip(), [], 0
        while at < len(line):
            if not (found := self._field.match(line, at)):
                return None
            text, at = _unquoted(found[1]) if found[1] else found[2], found.end()
            fields.append(text.strip() if self.separator else text)
        return fields


def _unquoted(text: str) -> str:
    if not text.startswith('"'):
        return text.removeprefix("u")[1:-1]
    if re.fullmatch(_QUOTED, text):
        return text[1:-1].replace('""', '"')
    return re.sub(r"\\(.)", r"\1", text[1:-1])


def masked(line: str) -> str:
    """With underscores in the place of all that is protected."""
    return _PROTECTED.sub(lambda found: "_" * len(found[0]), line)


def _without_arrow(line: str, separator: str) -> str:
    found = ARROW.search(masked(line))
    return f"{line[: found.start()]}{separator}{line[found.end() :]}" if found else line
