"""The name of the code that makes a run. An edit that could change a run gives it a new key.

Our own code counts module by module, and a user's function by function.
"""

import importlib.metadata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from experiments import own_code, solvers
from experiments.own_code import Functions
from experiments.own_code.importing import Sources, behaviours_now, importer
from experiments.planning.fingerprint import modules
from experiments.planning.fingerprint.reach import Reach
from experiments.planning.fingerprint.syntax import digest
from experiments.planning.problems import FILES, QUEENS

_AGENTS = "alife_csp.system"
_PROBLEMS = {QUEENS: "alife_csp.Queens", FILES: "alife_csp.read_all"}
_GENERATORS = "alife_csp.generators"


@dataclass(frozen=True)
class Code:
    """What the runs of one solver on one kind of problem are made by. It can go to a worker."""

    library: frozenset[str]  # the dotted names at which a run enters our code
    packages: tuple[str, ...]
    own: str  # the digest of the user's part

    def modules(self) -> dict[str, str]:
        found = modules.used_by(self.library, agents=False)
        return modules.used_by(self.library, agents=True) if _AGENTS in found else found

    def key(self) -> str:
        """The key by this machine's library and packages."""
        versions = [(name, package_version(name)) for name in self.packages]
        # The letter keeps spreadsheets from reading a number.
        return "c" + digest(sorted(self.modules().items()), versions, self.own)[:11]


@dataclass(frozen=True)
class Planned:
    """The code behind a key, with the user's part as it was when the key was given out."""

    code: Code
    targets: Functions
    behaviours: Functions
    modules: set[str]  # those of the user's that these reach
    sources: Sources


_planned: dict[str, Planned] = {}


def solver_code(solver: str, problem_kind: str, behaviours: Iterable[str] = ()) -> str:
    """The key of today's code, for runs in which the agents have these extra behaviours."""
    return _key(solver, problem_kind, frozenset(behaviours), importer.loads)


def planned(key: str) -> Planned:
    return _planned[key]


@cache
def _key(solver_name: str, kind: str, behaviour_names: frozenset[str], loads: int) -> str:
    solver = solvers.load(solver_name)
    names = filter(own_code.is_target, (solver_name, kind))
    targets = {name: own_code.resolve(name) for name in names}
    behaviours = {name: each for name, each in behaviours_now().items() if name in behaviour_names}
    reach = Reach(targets | behaviours)
    library = set(reach.library)
    library.add("alife_csp.Params" if solver_name in targets else solver.module)
    if kind not in targets:
        library.add(_PROBLEMS.get(kind, _GENERATORS))
    code = Code(frozenset(library), solver.packages, reach.digest)
    sources = dict(importer.loaded) if targets or behaviours else {}
    _planned[key := code.key()] = Planned(code, targets, behaviours, reach.users_modules, sources)
    return key


@cache
def package_version(name: str) -> str | None:
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        return None
