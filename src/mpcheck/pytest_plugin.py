"""Three options for pytest. A suite that gives none of them is left as it is."""

import os

import pytest

import mpcheck


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("mpcheck")
    group.addoption("--mpcheck-budget", choices=["quick", "thorough"], help="How much to try.")
    group.addoption("--mpcheck-seed", type=int, help="The seed of all randomness.")
    group.addoption(
        "--mpcheck-claims",
        action="append",
        metavar="ID",
        help="Add a claim, a paper's claims or `all` as test items.",
    )


def pytest_configure(config: pytest.Config) -> None:
    for name in ("budget", "seed"):
        if (value := config.getoption(f"mpcheck_{name}")) is not None:
            patch = pytest.MonkeyPatch()
            patch.setenv(f"MPCHECK_{name.upper()}", str(value))
            config.add_cleanup(patch.undo)


class ClaimItem(pytest.Item):
    def runtest(self) -> None:
        budget, seed = os.environ.get("MPCHECK_BUDGET"), os.environ.get("MPCHECK_SEED")
        report = mpcheck.verify(self.name, budget=budget or "quick", seed=int(seed or 0))
        verdict = report.claims[0].verdict
        if verdict == "untestable":
            pytest.skip("untestable: the claim has no check")
        if not report.ok:
            pytest.fail(f"{verdict}; `mpcheck verify {self.name}` says why", pytrace=False)

    def reportinfo(self) -> tuple[str, int, str]:
        return str(self.path), 0, self.name


@pytest.hookimpl(tryfirst=True)  # So that -k selects among these too.
def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    if not (names := session.config.getoption("mpcheck_claims")):
        return
    from mpcheck.proofs_checks.registry import select_claims

    try:
        claims = select_claims(() if "all" in names else names)
    except mpcheck.UsageError as error:
        raise pytest.UsageError(str(error)) from None
    items += (ClaimItem.from_parent(session, name=claim.id) for claim in claims)
