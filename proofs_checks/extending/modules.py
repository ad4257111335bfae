"""Loading the files that declare algorithms, claims and changed steps."""

import importlib.util
import sys
from collections.abc import Iterable, Sequence
from functools import cache
from importlib import import_module
from os import PathLike, fspath
from pathlib import Path
from types import ModuleType

from mpcheck.fuzz.planting.mutants import MUTANTS
from mpcheck.fuzz.planting.swaps import Swap
from mpcheck.proofs_checks.extending.algorithms import RIGHT_ANSWERS
from mpcheck.proofs_checks.registry import CLAIMS
from mpcheck.proofs_checks.statements.claims import Claim
from mpcheck.reference.algorithms import ALGORITHMS
from mpcheck.reference.runs.errors import UsageError, described, is_the_users

CLASSICS = "mpcheck.classic"
"""They come with mpcheck, and are loaded as a user's paper is."""


def load(files: Iterable[str | PathLike[str]] = ()) -> list[Path]:
    """Register the classics and what these files declare. Gives the files that were read."""
    _register(CLASSICS, _classics())
    read = []
    for file in (fspath(each) for each in files):
        modules = _imported(Path(file).resolve())
        if not _register(file, modules):
            raise UsageError(f"{file} declares no algorithm, no claim and no changed step")
        read += [Path(str(module.__file__)) for module in modules]
    return read


@cache
def _classics() -> list[ModuleType]:
    return [each for each in vars(import_module(CLASSICS)).values() if isinstance(each, ModuleType)]


def _register(file: str, modules: Sequence[ModuleType]) -> int:
    names = {module.__name__ for module in modules}
    own = (
        name
        for name in RIGHT_ANSWERS
        if name in ALGORITHMS and ALGORITHMS[name].function.__module__ in names
    )
    declared: list[Claim | Swap] = [RIGHT_ANSWERS[name] for name in own]
    declared += (
        x for module in modules for x in vars(module).values() if isinstance(x, Claim | Swap)
    )
    for each in declared:
        held = CLAIMS.setdefault(each.id, each) if isinstance(each, Claim) else _held(each)
        if held is not each:
            raise UsageError(f"{file}: the id {each.id} is taken")
    return len(declared)


def _held(swap: Swap) -> Swap:
    return MUTANTS.setdefault(swap.id, swap)


@cache
def _imported(file: Path) -> list[ModuleType]:
    """The module, after those beside it that it imports."""
    if not file.exists():
        raise UsageError(f"cannot import {file}: there is no such file; name it with --module")
    known = sys.modules.get(file.stem)
    if known is not None and getattr(known, "__file__", None) == str(file):
        return [known]
    if str(file.parent) not in sys.path:
        sys.path.append(str(file.parent))
    # Under its own name, a file that another one imports too is run only once.
    found = importlib.util.find_spec(file.stem) if file.stem.isidentifier() and not known else None
    name = file.stem if found and found.origin == str(file) else f"mpcheck_module_{file.stem}"
    spec = importlib.util.spec_from_file_location(name, file)
    if spec is None or spec.loader is None:
        raise UsageError(f"--module expects a Python file, not {file}")
    before = set(sys.modules)
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except (Exception, SystemExit) as error:
        del sys.modules[name]
        raise UsageError(f"cannot import {file}: {described(error)}") from None
    fresh = [each for key, each in sys.modules.items() if key not in before and each is not module]
    return [*(each for each in fresh if _lies_in(each, file.parent)), module]


def _lies_in(module: ModuleType, folder: Path) -> bool:
    file = getattr(module, "__file__", None)
    return is_the_users(module.__name__) and file is not None and Path(file).is_relative_to(folder)
