"""Errata as Markdown: a note for the authors, and docs/errata.md."""

import re
import sys
from collections.abc import Iterator, Sequence

from mpcheck.proofs_checks.errata import ERRATA
from mpcheck.proofs_checks.statements.errata import Erratum, Grade
from mpcheck.proofs_checks.statements.papers import PAPERS
from mpcheck.proofs_checks.withdrawn import WITHDRAWN
from mpcheck.report.errata import command, tally

_ORIGIN = """\
These findings are machine-found. A language model read each paper and wrote mpcheck, a program that
runs the algorithms and tests their statements. It read a text extracted from the arXiv paper, so a
finding may be damage from the extraction, or be mended in another version, whose numbering may
differ. No author has confirmed any of them.

Each erratum is one cause, however many statements it touches. What is printed is given in our
words. The witness is a small input, worked so that it can be checked with a pencil. It gives the
constants that it uses, which may be smaller than the paper's. A repair has been tested on finite
inputs, which is no proof, and what is said of the main theorems rests on reading. Each erratum ends
with a command that runs the printed and the repaired form on the witness.
"""
_USAGE = """\
`make docs` writes this page from the registry. [Usage](usage.md#errata) describes the command, and
[Verdicts](verdicts.md#errata) what an erratum does to a claim.
"""
_WITHDRAWN = """\
## Withdrawn

The first release also reported these, which were its own misreadings. They count for nothing, and
witness files that were saved for them still replay.
"""


def errata_note(errata: Sequence[Erratum], preface: Sequence[str] = ()) -> str:
    """It stands on its own: it cites its papers, and explains its grades."""
    lines = ["# Errata\n", *preface, _ORIGIN]
    for key, (authors, title, arxiv) in PAPERS.items():
        if any(erratum.paper == key for erratum in errata):
            link = f"[arXiv:{arxiv}](https://arxiv.org/abs/{arxiv})"
            lines.append(f"- `{key}` is *{title}*, by {authors} ({link}).")
    lines += ["", f"In all, {tally(errata)}.\n"]
    grades = [grade for grade in Grade if any(erratum.grade is grade for erratum in errata)]
    lines += [*(f"- **{grade.capitalize()}.** {grade.meaning}" for grade in grades), ""]
    if len(errata) > 1:
        lines += ["| Grade | Erratum | Finding |", "|---|---|---|", *map(_row, errata), ""]
    return "\n".join([*lines, *(line for erratum in errata for line in _section(erratum))])


def errata_page() -> str:
    note = errata_note(list(ERRATA.values()), [_USAGE])
    withdrawn = (f"- `{each.paper}`: {_plain(each.reason)}" for each in WITHDRAWN)
    return "\n".join([note, _WITHDRAWN, *withdrawn, ""])


def _row(erratum: Erratum) -> str:
    link = f"[{erratum.id}](#{erratum.id.replace('/', '')})"
    return f"| {erratum.grade} | {link} | {_plain(erratum.title)} |"


def _section(erratum: Erratum) -> Iterator[str]:
    names = (name.partition("/")[2].replace("-", " ").capitalize() for name in erratum.affects)
    yield f"## {erratum.id}\n"
    yield f"**{_plain(erratum.title)}** ({erratum.grade}).\n"
    yield f"**Place.** {_plain(erratum.place)} (arXiv:{PAPERS[erratum.paper].arxiv}).\n"
    yield f"**As printed.** {_plain(erratum.printed)}\n"
    yield "**Witness.**\n"
    yield from (f"{number}. {_plain(step)}" for number, step in enumerate(erratum.steps, 1))
    yield f"\n**Repair.** {_plain(erratum.repair)}\n"
    yield f"**Affects.** {', '.join(names)}. {_plain(erratum.main_theorem)}\n"
    yield f"**Reproduce.** `{command(erratum)}`\n"


def _plain(text: str) -> str:
    """Escapes what could begin markup. An underscore after a letter is a subscript, and cannot."""
    return re.sub(r"[*`\\]|<(?=\S)|(?<![^\W_])_|\](?=\()", r"\\\g<0>", text)


if __name__ == "__main__":
    sys.stdout.buffer.write(errata_page().encode())
