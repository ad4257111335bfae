"""Witness files: a failed claim, with all that is needed to see it fail again."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from mpcheck.formats.documents import save_document
from mpcheck.formats.json_values import Json, expect
from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.statements.evidence import Budget, Witness
from mpcheck.reference.graphs.graph import Graph
from mpcheck.reference.runs.cases import Case
from mpcheck.reference.runs.parameters import FIRST_SCALED
from mpcheck.reference.runs.scripts import Rows, Script

DEFAULTS = 2
"""Which `scaled` profile a run means. A file without this number means the first."""


@dataclass(frozen=True)
class SavedWitness:
    claim: str
    campaign: Campaign
    witness: Witness
    as_printed: bool = False


def witness_json(witness: Witness) -> dict[str, Json]:
    document: dict[str, Json] = {"message": witness.message}
    if graph := witness.graph:
        document |= {
            "vertices": graph.vertices,
            "edges": graph.weighted_edges() if graph.weights else graph.edges,
        }
    if case := witness.case:
        document |= {
            "invariant": witness.invariant,
            "algorithm": case.algorithm,
            "profile": case.profile,
            "defaults": DEFAULTS,
            "settings": dict(case.settings),
            "seed": case.seed,
            "chooser": case.chooser,
        }
        if case.script != Script():
            document |= {"coins": case.script.coins, "picks": case.script.picks}
    return document


def campaign_json(campaign: Campaign) -> dict[str, Json]:
    return {
        "budget": str(campaign.budget),
        "seed": campaign.seed,
        "mutant": campaign.mutant,
        "modules": campaign.modules,
    }


def save_witness(folder: Path, saved: SavedWitness) -> Path:
    parts = {"witness": witness_json(saved.witness), **campaign_json(saved.campaign)}
    document = {
        "type": "claim-witness",
        "claim": saved.claim,
        "as_printed": saved.as_printed,
        **parts,
    }
    return save_document(folder, saved.claim.replace("/", "-"), document)


def witness_from_json(document: Mapping[str, object]) -> SavedWitness:
    mutant = expect(document["mutant"], str, "mutant") if document["mutant"] else None
    budget = Budget(expect(document["budget"], str, "budget"))
    modules = [
        expect(x, str, "a module") for x in expect(document.get("modules", []), list, "modules")
    ]
    campaign = Campaign(budget, expect(document["seed"], int, "seed"), mutant, tuple(modules))
    witness = _witness(expect(document["witness"], dict, "witness"))
    return SavedWitness(
        expect(document["claim"], str, "claim"), campaign, witness, bool(document.get("as_printed"))
    )


def _witness(document: dict[str, object]) -> Witness:
    message = expect(document["message"], str, "message")
    if "algorithm" not in document and "edges" not in document:
        return Witness(message)

    def text(key: str) -> str:
        return expect(document[key], str, key)

    def ids(value: object, what: str) -> list[int]:
        return [expect(v, int, "a vertex") for v in expect(value, list, what)]

    edges = [ids(edge, "an edge") for edge in expect(document["edges"], list, "edges")]
    vertices = ids(document["vertices"], "vertices")
    if edges and len(edges[0]) == 3:
        graph = Graph.weighted([(u, v, weight) for u, v, weight in edges], vertices)
    else:
        graph = Graph.of([(u, v) for u, v in edges], vertices)
    if "algorithm" not in document:
        return Witness(message, plain_graph=graph)
    settings = expect(document["settings"], dict, "settings")
    seed = expect(document["seed"], int, "seed")
    script = Script(_rows(document, "coins"), _rows(document, "picks"))
    first = text("profile") == "scaled" and "defaults" not in document
    profile = FIRST_SCALED if first else text("profile")
    case = Case(text("algorithm"), graph, settings, profile, seed, text("chooser"), script)
    return Witness(message, case, text("invariant"))


def _rows(document: dict[str, object], key: str) -> Rows:
    rows = (
        expect(row, list, f"a row of {key}") for row in expect(document.get(key, []), list, key)
    )
    return tuple(tuple(expect(x, int, f"a number of {key}") for x in row) for row in rows)
