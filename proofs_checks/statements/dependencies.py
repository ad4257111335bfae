"""Which claims a claim rests on."""

from collections.abc import Callable, Iterable


def table(paper: str, rows: str) -> dict[str, list[str]]:
    """Each row has a claim, a colon, and the claims that the paper's proof of it uses.

    >>> table("one", "lemma-2: lemma-1 other/lemma-7")
    {'one/lemma-2': ['one/lemma-1', 'other/lemma-7']}
    """

    def full(name: str) -> str:
        return name if "/" in name else f"{paper}/{name}"

    uses: dict[str, list[str]] = {}
    for name, _, used in (row.strip().partition(":") for row in rows.strip().splitlines()):
        uses.setdefault(full(name), []).extend(map(full, used.split()))
    return uses


def beneath(names: Iterable[str], uses: Callable[[str], Iterable[str]]) -> list[str]:
    """These, and all that they use, directly or not."""
    found = list(dict.fromkeys(names))
    for name in found:
        found.extend(each for each in dict.fromkeys(uses(name)) if each not in found)
    return found
