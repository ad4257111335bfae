"""Errata, and their witnesses replayed, as JSON and as text."""

import shlex
import textwrap
from collections.abc import Iterator, Mapping, Sequence

from mpcheck.formats.json_values import Json
from mpcheck.formats.witnesses import witness_json
from mpcheck.proofs_checks.errata import counts_by_grade
from mpcheck.proofs_checks.statements.errata import Erratum
from mpcheck.proofs_checks.statements.papers import PAPERS
from mpcheck.proofs_checks.statements.printed_forms import Replay
from mpcheck.reference.runs.cases import Case
from mpcheck.report.claims import where
from mpcheck.report.shapes import counted

Replays = Mapping[str, Sequence[Replay]]
"""By erratum, one for each of its witnesses. Empty unless a replay was asked for."""

_WIDTH, _MARGIN = 100, 16


def command(erratum: Erratum) -> str:
    return f"mpcheck errata {erratum.id} --replay"


def tally(errata: Sequence[Erratum]) -> str:
    """As in "3 errata: 1 error, 2 slips"."""
    grades = ", ".join(counted(n, grade) for grade, n in counts_by_grade(errata).items() if n)
    return f"{len(errata)} {'erratum' if len(errata) == 1 else 'errata'}: {grades or 'none known'}"


def all_reproduced(replays: Replays) -> bool:
    return all(replay.reproduced for each in replays.values() for replay in each)


def errata_json(errata: Sequence[Erratum], replays: Replays) -> dict[str, Json]:
    listed = [_erratum_json(erratum, replays.get(erratum.id, ())) for erratum in errata]
    verdict = {"ok": all_reproduced(replays)} if replays else {}
    return {**verdict, "counts": counts_by_grade(errata), "errata": listed}


def _erratum_json(erratum: Erratum, replays: Sequence[Replay]) -> Json:
    replayed: list[Json] = [
        {
            "reproduced": replay.reproduced,
            "witness": witness_json(replay.printed) if replay.printed else None,
            "against_repair": witness_json(replay.repaired) if replay.repaired else None,
        }
        for replay in replays
    ]
    return {
        "id": erratum.id,
        "grade": str(erratum.grade),
        "title": erratum.title,
        "paper": erratum.paper,
        "arxiv": PAPERS[erratum.paper].arxiv,
        "place": erratum.place,
        "printed": erratum.printed,
        "working": erratum.steps,
        "repair": erratum.repair,
        "affects": erratum.affects,
        "main_theorem": erratum.main_theorem,
        "command": command(erratum),
        "algorithms": erratum.algorithms,
        **({"replays": replayed} if replays else {}),
    }


def errata_lines(errata: Sequence[Erratum], replays: Replays) -> Iterator[str]:
    for erratum in errata:
        yield f"{erratum.id} ({erratum.grade}): {erratum.title}"
        yield from _entry("place", f"{erratum.place} (arXiv:{PAPERS[erratum.paper].arxiv})")
        yield from _entry("as printed", erratum.printed)
        for number, step in enumerate(erratum.steps, 1):
            yield from _entry("witness" if number == 1 else "", f"{number}. {step}", hanging=3)
        yield from _entry("repair", erratum.repair)
        yield from _entry("affects", ", ".join(erratum.affects))
        yield from _entry("main theorem", erratum.main_theorem)
        yield _row("reproduce", command(erratum))
        if erratum.algorithms:
            own = f"mpcheck run {erratum.algorithms[0]} GRAPH --as-printed {erratum.id}"
            yield _row("your graph", own)
        for replay in replays.get(erratum.id, ()):
            yield from _replay_lines(erratum, replay)
        yield ""
    yield f"{tally(errata)} (machine-found, from extracted texts)"


def summary_lines(errata: Sequence[Erratum]) -> Iterator[str]:
    width = max((len(erratum.id) for erratum in errata), default=0)
    yield from (f"{each.grade:<6}  {each.id:<{width}}  {each.title}" for each in errata)
    yield f"{tally(errata)} (machine-found, from extracted texts)"


def _replay_lines(erratum: Erratum, replay: Replay) -> Iterator[str]:
    if replay.printed is None:
        yield _row("NOT SEEN", "the witness no longer breaks the printed form")
    else:
        graph = replay.printed.graph
        yield from _entry(
            "replayed", replay.printed.message + (f", {where(graph)}" if graph else "")
        )
        if replay.printed.case:
            yield _row("", _run_command(erratum, replay.printed.case))
    if replay.repaired is None:
        yield _row("", "the repaired form holds there")
    else:
        yield from _entry("REPAIR FAILS", replay.repaired.message)


def _run_command(erratum: Erratum, case: Case) -> str:
    """The witness's run, for whoever puts its graph, or another, in a file."""
    words = ["mpcheck", "run", case.algorithm, "GRAPH", "--as-printed", erratum.id]
    words += ["--profile", case.profile]
    words += [
        word for name, value in case.settings.items() for word in ("--set", f"{name}={value}")
    ]
    words += ["--seed", str(case.seed)] if case.seed else []
    return shlex.join(words + (["--chooser", case.chooser] if case.chooser != "lowest" else []))


def _row(label: str, text: str) -> str:
    return f"  {label}".ljust(_MARGIN) + text


def _entry(label: str, text: str, hanging: int = 0) -> list[str]:
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=_row(label, ""),
        subsequent_indent=" " * (_MARGIN + hanging),
        break_on_hyphens=False,
    )
