"""How many printed defects a hunt finds again, beside plain random graphs in the same time.

Usage: python benchmarks/hunts.py [seconds for each hunt] [hunt|plain]
Exit status 1 if the hunt finds fewer than 90%.
"""

import sys

from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.campaigns.workers import Placement
from mpcheck.proofs_checks.hunts.hunting import Hunt, run_hunt
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim


def stored_size(claim: Claim) -> int | None:
    """The vertices of its largest stored witness, or None if it is about numbers."""
    stored = (form.replay().printed for erratum in claim.errata for form in erratum.forms)
    return max((len(each.graph.vertices) for each in stored if each and each.graph), default=None)


def miss(claim: Claim, seconds: float, baseline: bool) -> str | None:
    """A find counts if it has at most twice the vertices of the stored witness."""
    hunt = Hunt(claim.id, Campaign(), as_printed=True, baseline=baseline)
    if (found := run_hunt(hunt, seconds, Placement()).witness) is None:
        return "not found"
    if found.graph is None or (size := stored_size(claim)) is None:
        return None
    n = len(found.graph.vertices)
    return None if n <= 2 * size else f"{n} vertices, against {size}"


def main(seconds: float, searches: list[str]) -> int:
    affected = [claim for claim in CLAIMS.values() if claim.errata]
    formulas = sum(stored_size(claim) is None for claim in affected)
    print(f"{len(affected)} claims with errata, of which {formulas} are formulas")
    missed = False
    for search in searches:
        misses = 0
        for claim in affected:
            if why := miss(claim, seconds, baseline=search == "plain"):
                print(f"  {claim.id}: {why}", flush=True)
                misses += 1
        print(f"{search}: {len(affected) - misses} found in {seconds:g} s each", flush=True)
        missed |= search == "hunt" and misses > len(affected) / 10
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1]) if sys.argv[1:] else 60, sys.argv[2:] or ["hunt", "plain"]))
