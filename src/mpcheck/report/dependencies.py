"""A paper's claims as a graph of what rests on what, coloured by the strength of the evidence."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, pairwise

from mpcheck.proofs_checks.statements.evidence import Extent
from mpcheck.proofs_checks.statements.verdicts import Decision, Verdict
from mpcheck.report.svg.elements import GREY, INK, Position, picture, text, with_tooltip
from mpcheck.report.svg.layers import in_layers, without_shortcuts

_WIDTH, _HEIGHT, _ACROSS, _DOWN, _PAGE = 74, 22, 80, 54, 860
_MARK = "†"

_STRENGTHS = {
    "proved": ("#1d7044", "white"),
    "proved from what it rests on": ("#8fd1a8", INK),
    "proved in part": ("#d5ecdc", INK),
    "checked": ("#d7e6f4", INK),
    "a conjecture": ("#e2e2e2", INK),
    "not passing": ("#c0392b", "white"),
    "not in this run, or of another paper": ("white", "#555"),
}
"""Each with the colours of its box and its label."""

_PROVED, _CONDITIONAL, _PART, _CHECKED, _CONJECTURE, _FAILING, _ELSEWHERE = _STRENGTHS

_SHORT = {"observation": "Obs", "corollary": "Cor", "proposition": "Prop", "theorem": "Thm"}
_SHORT |= {"lemma": "Lem", "claim": "Clm", "algorithm": "Alg", "conjecture": "Conj"}


def dependency_figure(decisions: Sequence[Decision], link: Callable[[str], str]) -> Iterator[str]:
    """Nothing, unless one of these claims rests on another of them."""
    decided = {each.id: each for each in decisions}
    uses = {name: each.claim.rests_on for name, each in decided.items()}
    if decided.keys().isdisjoint(name for used in uses.values() for name in used):
        return
    uses |= {name: () for used in uses.values() for name in used if name not in uses}
    nodes, routes = in_layers(without_shortcuts(uses), _PAGE, _ACROSS, _DOWN)
    paper, points = decisions[0].claim.paper, [*nodes.values(), *chain(*routes)]
    width = 2 * max(abs(x) for x, _ in points) + _ACROSS
    height = max(y for _, y in points) + 2 * _HEIGHT

    def placed(at: Position) -> Position:
        return at[0] + width / 2, at[1] + _HEIGHT

    parts = [_line([*map(placed, route)]) for route in routes]
    for name, at in nodes.items():
        box = _box(placed(at), name, paper, decided.get(name), uses[name])
        parts.append(f'<a href="#{link(name)}">{box}</a>' if name in decided else box)
    yield f"<figure>{picture(f'What the claims of {paper} rest on', width, height, parts)}"
    yield "<figcaption>A claim rests on all that its lines lead down to. "
    yield from map(_key, (x for x in _STRENGTHS if x in {_strength(decided.get(n)) for n in uses}))
    yield f"{_MARK} marks a claim that an erratum touches.</figcaption></figure>"


def _strength(decision: Decision | None) -> str:
    if decision is None:
        return _ELSEWHERE
    if not decision.verdict.passes:
        return _FAILING
    if decision.verdict is Verdict.UNTESTABLE:
        return _CONJECTURE
    names = {Extent.WHOLE: _PROVED, Extent.CONDITIONAL: _CONDITIONAL, Extent.PART: _PART}
    return names.get(decision.proof, _CHECKED)


def _key(strength: str) -> str:
    fill, ink = _STRENGTHS[strength]
    return f'<span class="key" style="background: {fill}; color: {ink}">{strength}</span>'


def _line(route: Sequence[Position]) -> str:
    """Straight down through each row, and curved between them."""
    drawn = f"M{route[0][0]:.0f} {route[0][1]:.0f}"
    for (x0, y0), (x1, y1) in pairwise(route):
        middle = (y0 + y1) / 2
        drawn += f"v{_HEIGHT / 2}C{x0:.0f} {middle} {x1:.0f} {middle} {x1:.0f} {y1 - _HEIGHT / 2}"
        drawn += f"v{_HEIGHT / 2}"
    return f'<path d="{drawn}" stroke="{GREY}" fill="none"/>'


def _box(
    at: Position, name: str, paper: str, decision: Decision | None, uses: Sequence[str]
) -> str:
    strength = _strength(decision)
    fill, ink = _STRENGTHS[strength]
    errata = decision.claim.errata if decision else ()
    kind, _, number = name.partition("/")[2].partition("-")
    label = f"{_SHORT.get(kind, kind)} {number}"[:9] + _MARK * bool(errata)
    notes = [f"{name}: {strength}", *(f"rests on {each}" for each in uses)]
    notes += (f"{_MARK} {erratum.title} ({erratum.grade})" for erratum in errata)
    corner = f'x="{at[0] - _WIDTH / 2:.0f}" y="{at[1] - _HEIGHT / 2:.0f}"'
    edge = 'stroke="#b8860b" stroke-width="2.5"' if errata else f'stroke="{GREY}"'
    dashes = "" if name.startswith(f"{paper}/") else ' stroke-dasharray="3 2"'
    shape = (
        f'<rect {corner} width="{_WIDTH}" height="{_HEIGHT}" rx="4" fill="{fill}" {edge}{dashes}/>'
    )
    return with_tooltip("\n".join(notes), shape, text(at, label, fill=ink))
