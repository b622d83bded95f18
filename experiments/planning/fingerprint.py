"""The name of the code that makes a run. Editing that code gives new runs a new key."""

import hashlib
import importlib.metadata
import re
from functools import cache
from pathlib import Path

import alife_csp
from experiments import solvers
from experiments.planning.problems import FILES, QUEENS

_LIBRARY = Path(alife_csp.__file__).parent
_SOLVERS = Path(solvers.__file__).parent
# Listed are the parts that cannot affect a run, so that a new module counts until it is listed.
_NEVER_SOLVES = {"__main__", "cli"}


def solver_code(solver: str, problem_kind: str) -> str:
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
    sources |= {f"solvers/{path.name}": path for path in _modules_of(solver)}
    digest = hashlib.sha256()
    for name, path in sorted(sources.items()):
        # A checkout with Windows line endings is the same code.
        digest.update(name.encode() + b"\0" + path.read_bytes().replace(b"\r\n", b"\n") + b"\0")
    for package in getattr(solvers.load(solver), "PACKAGES", ()):
        digest.update(f"{package}={package_version(package)}".encode())
    return "c" + digest.hexdigest()[:11]  # the letter keeps spreadsheets from reading a number


def _modules_of(solver: str) -> set[Path]:
    """The solver's module, and each module beside it that one of these imports."""
    found: set[Path] = set()
    waiting = [solver]
    while waiting:
        path = _SOLVERS / f"{waiting.pop()}.py"
        if path.is_file() and path not in found:
            found.add(path)
            source = path.read_text(encoding="utf-8")
            for statement in re.findall(r"^\s*(?:from|import) (?:[^\n(]*\([^)]*|.*)", source, re.M):
                waiting += re.findall(r"\w+", statement)
    return found


def package_version(name: str) -> str | None:
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        return None
