"""All that is needed to build a problem again: queens, a generator's instance, or a file's."""

import hashlib
import inspect
import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, ClassVar

import alife_csp
from alife_csp.errors import InputError, suggest
from alife_csp.problem import Problem
from experiments import own_code
from experiments.messages import first_line

QUEENS, FILES = "queens", "files"
_TINY = 8

Generator = Callable[..., Problem]


class ProblemSpec(ABC):
    kind: ClassVar[str]
    n: int
    instance = ""  # the name of a file's problem

    @abstractmethod
    def build(self, seed: int | None) -> Problem:
        """The problem itself. ``seed`` draws a generator's instance."""

    @abstractmethod
    def tiny(self) -> Problem:
        """A problem that needs the same compiled code as this one, and little time."""

    @abstractmethod
    def as_dict(self) -> dict[str, Any]:
        """As plain JSON, which `from_dict` reads."""

    def identity(self) -> dict[str, Any]:
        """What decides the problem, and with it the seeds of its runs."""
        return self.as_dict()

    @property
    def seed(self) -> int | None:
        """The seed of the one instance that every repeat meets, if the user fixed it."""
        return None

    @property
    def is_drawn_anew(self) -> bool:
        """Whether each repeat has an instance of its own."""
        return False

    def __str__(self) -> str:
        return self.instance or f"n={self.n}"

    @staticmethod
    def from_dict(values: Mapping[str, Any]) -> "ProblemSpec":
        options = dict(values)
        kind, n = options.pop("kind"), options.pop("n")
        if kind == QUEENS:
            return Board(n)
        if kind == FILES:
            return InFile(n, **options)
        return Generated(kind, n, options)


@dataclass(frozen=True)
class Board(ProblemSpec):
    kind: ClassVar[str] = QUEENS
    n: int

    def build(self, seed: int | None) -> Problem:
        return alife_csp.Queens(self.n)

    def tiny(self) -> Problem:
        return alife_csp.Queens(_TINY)

    def as_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, "n": self.n}


@dataclass(frozen=True)
class Generated(ProblemSpec):
    kind: str  # type: ignore[misc]  # one of our generators, or a name such as lab.rings
    n: int
    options: dict[str, Any]

    @property
    def seed(self) -> int | None:
        return self.options.get("seed")

    @property
    def is_drawn_anew(self) -> bool:
        return self.seed is None and "seed" in arguments(generator(self.kind))

    def build(self, seed: int | None) -> Problem:
        options = self.options | {"n": self.n} | ({} if seed is None else {"seed": seed})
        return _generate(self.kind, generator(self.kind), json.dumps(options))

    def tiny(self) -> Problem:
        if own_code.is_target(self.kind):  # we know of no other size that it takes
            return self.build(0 if self.is_drawn_anew else None)
        return generator(self.kind)(_TINY)

    def as_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, "n": self.n, **self.options}

    def identity(self) -> dict[str, Any]:
        """Without options left at their default, so that a new option changes no seed."""
        defaults = default_options(generator(self.kind)).items()
        return dict(item for item in self.as_dict().items() if item not in defaults)


@dataclass(frozen=True)
class InFile(ProblemSpec):
    kind: ClassVar[str] = FILES
    n: int
    instance: str = ""
    path: str = ""
    sha256: str = ""
    index: int = 0  # a file may hold several problems
    colors: int | None = None
    format: str | None = None

    def build(self, seed: int | None) -> Problem:
        return problems_in(self.path, self.sha256, self.colors, self.format)[self.index]

    def tiny(self) -> Problem:
        return generator("graph_coloring")(_TINY)

    def as_dict(self) -> dict[str, Any]:
        return {"kind": self.kind} | {each.name: getattr(self, each.name) for each in fields(self)}

    def identity(self) -> dict[str, Any]:
        """The file's contents, and not its name or place."""
        return {k: value for k, value in self.as_dict().items() if k not in ("path", "instance")}


def generator(kind: str) -> Generator:
    if own_code.is_target(kind):
        return own_code.resolve(kind)
    from alife_csp.generators import GENERATORS

    if kind not in GENERATORS:
        hint = suggest(kind, [QUEENS, FILES, *GENERATORS])
        raise InputError(f"unknown problem {kind!r}. {hint}")
    return GENERATORS[kind]


@cache
def arguments(make: Generator) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(make).parameters


def default_options(make: Generator) -> dict[str, Any]:
    """Those of a generator's defaults that a column can show, but for its size and seed."""
    return {
        name: argument.default
        for name, argument in arguments(make).items()
        if name not in ("n", "seed") and isinstance(argument.default, int | float | str | None)
    }


@lru_cache(maxsize=1)
def _generate(kind: str, make: Generator, options: str) -> Problem:
    try:
        problem = make(**json.loads(options))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # in a user's generator
        code = inspect.trace()[-1]
        reason = f"{type(error).__name__}: {first_line(error)}"
        raise InputError(
            f"{kind} failed in {code.filename}, line {code.lineno}: {reason}"
        ) from error
    if not isinstance(problem, Problem):
        raise InputError(f"{kind} must return a CSP or a Queens, not {type(problem).__name__}")
    return problem


@lru_cache(maxsize=1)
def problems_in(path: str, sha256: str, colors: int | None, format: str | None) -> list[Any]:
    if file_digest(Path(path)) != sha256:
        raise InputError(f"{path} has changed since this run was planned")
    return alife_csp.read_all(path, colors=colors, format=format)


def file_digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
