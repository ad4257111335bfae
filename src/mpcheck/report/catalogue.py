"""The claims as Markdown, for docs/claims.md."""

import re
import sys
from itertools import groupby

from mpcheck.proofs_checks.extending.modules import load
from mpcheck.proofs_checks.registry import CLAIMS

_INTRODUCTION = """\
# Claims

`make docs` writes this page from the registry. Statements are in our words, and in their repaired
form. [Errata](errata.md) says where that differs from what is printed.
"""


def _row(*cells: str) -> str:
    return "| " + " | ".join(re.sub(r"([|*<\[])", r"\\\1", cell) for cell in cells) + " |"


def catalogue() -> str:
    load()
    lines = [_INTRODUCTION]
    for paper, group in groupby(CLAIMS.values(), lambda claim: claim.paper):
        claims = {claim.id.partition("/")[2]: claim for claim in group}
        lines += [f"## {paper}\n", _row("Claim", "Statement", "Methods"), "|---|---|---|"]
        lines += (_row(name, c.statement, ", ".join(c.methods)) for name, c in claims.items())
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(catalogue().encode())
