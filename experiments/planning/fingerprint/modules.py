"""The modules that some modules use, directly or not, found by reading them.

Nothing is imported, and other people's installed packages are not followed.
"""

import ast
import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from importlib.util import cache_from_source, resolve_name
from pathlib import Path
from typing import Any

from experiments.own_code.whose import source_of
from experiments.planning.fingerprint.syntax import digest, meaning

# A problem has these for the agents' sake, so what only they use is not part of a peer.
_FOR_THE_AGENTS = ("build_space", "tuned_params")


@dataclass(frozen=True)
class _Module:
    meaning: str
    uses: list[str]  # dotted names, such as alife_csp.Queens
    uses_for_agents: list[str]
    imported: dict[str, str]  # the dotted name of each name that it imports


def used_by(names: Iterable[str], *, agents: bool) -> dict[str, str]:
    """The meaning of each module that these dotted names lead to."""
    found: dict[str, str] = {}
    waiting = list(names)
    while waiting:
        for name in _homes(waiting.pop()):
            if name not in found and (module := _read(name)):
                found[name] = module.meaning
                waiting += module.uses
                waiting += module.uses_for_agents if agents else ()
    return found


@cache
def _homes(dotted: str) -> list[str]:
    """The module that defines a name. A package that only passes it on does not count."""
    name, *rest = dotted.split(".")
    while rest and source_of(f"{name}.{rest[0]}"):
        name = f"{name}.{rest.pop(0)}"
    if not (module := _read(name)):
        # It may be a folder without __init__.py, so each longer name may be a module.
        return [".".join([name, *rest[:count]]) for count in range(1, len(rest) + 1)]
    if not rest or rest == ["*"]:  # any of its names may be used
        passed_on = (each for each in module.imported.values() if each.startswith(f"{name}."))
        return [name, *(home for each in passed_on for home in _homes(each))]
    origin = module.imported.get(rest[0], "")
    if origin.startswith(f"{name}.") and origin != f"{name}.{rest[0]}":
        return _homes(".".join([origin, *rest[1:]]))
    return [name]


@cache
def _read(name: str) -> _Module | None:
    """Once in each process, like an import, so that it names the code that is running."""
    if (path := source_of(name)) is None:
        return None
    source = path.read_bytes()
    package = name if path.stem == "__init__" else name.rpartition(".")[0]
    # Parsing them all takes most of a second, so the outcome is kept beside the bytecode.
    kept = Path(cache_from_source(str(path))).with_suffix(".key")
    stamp = digest(source, package, _own_source())
    with suppress(OSError, ValueError, KeyError):
        return _Module(**json.loads(kept.read_bytes())[stamp])
    if module := _parse(source, package):
        with suppress(OSError):
            kept.parent.mkdir(exist_ok=True)
            kept.write_text(json.dumps({stamp: asdict(module)}))
    return module


@cache
def _own_source() -> str:
    return digest([path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))])


def _parse(source: bytes, package: str) -> _Module | None:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):  # if it is ever imported, that will say so
        return None
    reader = _Reader(package)
    reader.visit(tree)
    uses, for_agents = (set(reader.resolved(names)) for names in (reader.used, reader.for_agents))
    mentioned = reader.used | reader.for_agents | reader.annotating
    seen = {name.partition(".")[0] for name in mentioned}
    # An import whose name is never used is there for what it does.
    uses |= reader.literal | {origin for bound, origin in reader.running if bound not in seen}
    does = digest(meaning(tree), sorted(reader.running))
    return _Module(does, sorted(uses), sorted(for_agents), reader.imported)


class _Reader(ast.NodeTransformer):
    """Notes a module's imports and where they are used. Takes them out, so their order is free."""

    def __init__(self, package: str) -> None:
        self._package = package
        self.imported: dict[str, str] = {}
        self.running: set[tuple[str, str]] = set()  # the imports that are not for type checkers
        self.literal: set[str] = set()  # as in import_module("name")
        self.used: set[str] = set()
        self.for_agents: set[str] = set()
        self.annotating: set[str] = set()
        self._noting = self.used

    def resolved(self, names: set[str]) -> Iterator[str]:
        for bound, origin in self.running:
            for name in names:
                if name == bound or name.startswith(f"{bound}."):
                    yield origin + name.removeprefix(bound)

    def visit_Import(self, node: ast.Import) -> None:
        for alias in node.names:
            top = alias.name.partition(".")[0]
            self._bind(alias.asname or top, alias.name if alias.asname else top)
            if "." in alias.name:
                self.literal.add(alias.name)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> None:
        home = resolve_name("." * node.level + (node.module or ""), self._package)
        for alias in node.names:
            self._bind(alias.asname or alias.name, f"{home}.{alias.name}")

    def _bind(self, name: str, origin: str) -> None:
        self.imported[name] = origin
        if self._noting is not self.annotating:
            self.running.add((name, origin))

    def visit_If(self, node: ast.If) -> Any:
        if _dotted(node.test) not in ("TYPE_CHECKING", "typing.TYPE_CHECKING") or node.orelse:
            return self.generic_visit(node)
        self._note(node, self.annotating)
        return None

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self._note(node.returns, self.annotating)
        node.returns = None
        self._note(node, self.for_agents if node.name in _FOR_THE_AGENTS else self._noting)
        return node

    def visit_arg(self, node: ast.arg) -> ast.AST:
        self._note(node.annotation, self.annotating)
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(args=[ast.Constant(str(name))]) if "import_" in _dotted(node.func):
                self.literal.add(name)
        return self.generic_visit(node)

    def visit_Name(self, node: ast.Name | ast.Attribute) -> ast.AST:
        if not (name := _dotted(node)):
            return self.generic_visit(node)
        self._noting.add(name)
        return node

    visit_Attribute = visit_Name

    def _note(self, node: ast.AST | None, names: set[str]) -> None:
        """Put the names that are used under this node into that set."""
        if node is not None:
            before, self._noting = self._noting, names
            (self.visit if isinstance(node, ast.expr) else self.generic_visit)(node)
            self._noting = before


def _dotted(node: ast.expr) -> str:
    """``a.b.c`` as text; empty for any other expression."""
    if isinstance(node, ast.Attribute) and (owner := _dotted(node.value)):
        return f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else ""
