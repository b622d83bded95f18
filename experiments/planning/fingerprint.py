"""The name of the code that makes a run. Editing that code gives new runs a new key."""

import hashlib
import importlib.metadata
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import alife_csp
from experiments import solvers
from experiments.planning.problems import FILES, QUEENS

_LIBRARY = Path(alife_csp.__file__).parent
_SOLVERS = Path(solvers.__file__).parent
# Listed are the parts that cannot affect a run, so that a new module counts until it is listed.
_NEVER_SOLVES = {"__main__", "cli"}


def solver_code(solver: str, problem_kind: str, behaviours: Iterable[str] = ()) -> str:
    """A digest of the library, the solver's own modules and its packages' versions."""
    return _code(solver, problem_kind if problem_kind in (QUEENS, FILES) else "generated")


@cache
def _code(solver: str, family: str) -> str:
    unused = {QUEENS: {"readers", "generators", "csp"}, FILES: {"generators"}}
    skipped = _NEVER_SOLVES | unused.get(family, {"readers"})
    library = [
        path.relative_to(_LIBRARY)
        for path in _LIBRARY.rglob("*.py")
        if Path(path.relative_to(_LIBRARY).parts[0]).stem not in skipped
        and not path.name.startswith(".")  # an editor's lock file
    ]
    sources = {path.as_posix(): _LIBRARY / path for path in library}
    sources |= {f"solvers/{path.name}": path for path in _SOLVERS.rglob("*.py")}
    digest = hashlib.sha256()
    for name, path in sorted(sources.items()):
        # A checkout with Windows line endings is the same code.
        digest.update(name.encode() + b"\0" + path.read_bytes().replace(b"\r\n", b"\n") + b"\0")
    for package in solvers.load(solver).packages:
        digest.update(f"{package}={package_version(package)}".encode())
    return "c" + digest.hexdigest()[:11]  # the letter keeps spreadsheets from reading a number


def package_version(name: str) -> str | None:
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        return None
