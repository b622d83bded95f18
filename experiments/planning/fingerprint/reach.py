"""All that a user's functions reach: other functions, classes, and the values of globals.

It follows the objects in memory, so it also works in a notebook, and names the code that will run
though its file has changed since.
"""

import ast
import dataclasses
import dis
import inspect
import linecache
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from enum import Enum
from functools import cached_property, lru_cache
from types import CodeType, FunctionType, ModuleType
from typing import Any

from experiments.own_code.importing import importer
from experiments.own_code.whose import is_ours, is_users
from experiments.planning.fingerprint.syntax import digest, meaning

_PLAIN = (type(None), bool, int, float, complex, str, bytes, type(...))
_LOOKS_UP_BY_TEXT = {"getattr", "vars", "globals", "eval", "exec"}


class Reach:
    """What some functions reach. `library` has the dotted names at which they enter our code."""

    def __init__(self, functions: Mapping[str, object]) -> None:
        self.library: set[str] = set()
        self.users_modules: set[str] = set()
        # The user's code may be installed, like that of others.
        homes = (getattr(each, "__module__", None) or "" for each in functions.values())
        self._packages = {home.partition(".")[0] for home in homes if not is_ours(home)}
        self._modules: dict[str, ModuleType] = {}
        self._attributes: set[str] = set()  # every name that might be asked of those modules
        self._asks_by_text = False
        self._seen: dict[int, tuple[int, object]] = {}  # holds each object, or its id is reused
        self._trail: list[object] = []
        self._follow(sorted(functions.items()))
        followed: set[str] = set()
        while members := [each for each in self._members() if each[0] not in followed]:
            followed.update(name for name, _ in members)
            self._follow(members)
        self.digest = digest(self._trail)
        del self._trail, self._seen

    def _members(self) -> Iterator[tuple[str, object]]:
        for home, module in sorted(self._modules.items()):
            takes_all = self._asks_by_text and home in self.users_modules
            for name in dir(module):
                if (takes_all or name in self._attributes) and not name.startswith("__"):
                    yield f"{home}.{name}", getattr(module, name)

    def _follow(self, start: object) -> None:
        waiting = [start]  # not by recursion, as a user's data may be deep
        while waiting:
            value = waiting.pop()
            if type(value) in _PLAIN:
                self._trail.append(value)
            elif id(value) in self._seen:
                self._trail.append([self._seen[id(value)][0]])
            else:
                if type(value) not in (tuple, frozenset):  # Python shares equal ones at will
                    self._seen[id(value)] = len(self._seen), value
                parts = self._parts(value)
                self._trail.append([type(value).__name__, len(parts)])
                waiting += parts

    def _parts(self, value: Any) -> list[object]:
        if type(value) in (list, tuple):
            return list(value)
        if isinstance(value, set | frozenset):
            return sorted(value, key=repr)
        if type(value) is dict:
            return list(value.items())
        if isinstance(value, ModuleType):
            if self._enter(value.__name__) or is_ours(value.__name__):
                self._modules[value.__name__] = value
            return [value.__name__]
        if isinstance(value, FunctionType):
            return self._function(value)
        if isinstance(value, CodeType):
            return _instructions(value)
        if isinstance(value, type):
            is_own = self._enter(value.__module__, value.__name__)
            return _class(value) if is_own else [value.__name__]
        return _instance(value)

    def _enter(self, module: str, name: str = "") -> bool:
        """Note whose module this is, and say whether it is the user's."""
        if is_ours(module) and name:
            self.library.add(f"{module}.{name}")
        if is_own := is_users(module) or module.partition(".")[0] in self._packages:
            self.users_modules.add(module)
        return is_own

    def _function(self, function: FunctionType) -> list[object]:
        code, scope = function.__code__, function.__globals__
        enclosed = []
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # an empty cell
                enclosed.append(cell.cell_contents)
        if not self._enter(scope.get("__name__") or "__main__", code.co_name):
            # A library's decorator may hold a function of the user's.
            return [function.__name__, *(each for each in enclosed if callable(each))]
        steps = [step for each in _nested(code) for step in dis.get_instructions(each)]
        names = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        self._attributes.update(step.argval for step in steps if isinstance(step.argval, str))
        self._asks_by_text |= bool(names & _LOOKS_UP_BY_TEXT)
        if names & {"globals", "eval", "exec"}:
            names = {name for name in scope if not name.startswith("_")}
        used = [(name, scope[name]) for name in sorted(names & scope.keys()) if name[:2] != "__"]
        defaults = [function.__defaults__, function.__kwdefaults__]
        attached = vars(function)
        return [_written(code) or code, defaults, attached, enclosed, used, _imports(steps, scope)]


def _class(cls: type) -> list[object]:
    members = [each for each in vars(cls).items() if _is_written_by_hand(cls, *each)]
    if dataclasses.is_dataclass(cls):
        members += [(field.name, field.default_factory) for field in dataclasses.fields(cls)]
    if issubclass(cls, Enum):
        members += [(name, member.value) for name, member in cls.__members__.items()]
    return [cls.__name__, cls.__bases__, members]


def _is_written_by_hand(cls: type, name: str, member: Any) -> bool:
    """Python adds members to a class, and other ones in each version."""
    is_special = name.startswith("_") and name.endswith("_")
    if not isinstance(function := inspect.unwrap(member), FunctionType):
        return not is_special and name != "_abc_impl"
    code = function.__code__
    if code.co_filename == "<string>":
        return code.co_qualname.startswith(cls.__qualname__) or not is_special
    return function.__globals__.get("__name__") not in sys.stdlib_module_names


def _instance(value: Any) -> list[object]:
    if isinstance(value, property):
        return [value.fget, value.fset]
    if isinstance(value, Enum):
        return [type(value), value.name, value.value]
    if isinstance(value, cached_property):
        return [value.func]
    if callable(value) or isinstance(value, classmethod):
        with suppress(AttributeError):  # numba's and functools's decorators
            return [value.__wrapped__, getattr(value, "__self__", None)]
    # A library's own object, such as the generator behind random.choice, is known by its name.
    home = sys.modules.get(type(getattr(value, "__self__", value)).__module__)
    if home and not is_users(home.__name__):
        for name, member in list(vars(home).items()):
            if member is value and name != "_":
                return [home.__name__, name]
    try:
        recipe = value.__reduce_ex__(4)
    except Exception:  # an open file, a lock: there is no value to compare
        return [type(value)]
    if isinstance(recipe, str):
        return [getattr(value, "__module__", None), recipe]
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _imports(steps: list[dis.Instruction], scope: dict[str, Any]) -> list[object]:
    """The modules, ours or the user's, that a function imports when it is called."""
    modules: list[object] = []
    values = [step for step in steps if step.opname != "EXTENDED_ARG"]
    for level, names, step in zip(values, values[1:], values[2:], strict=False):
        name = step.argval
        if step.opname == "IMPORT_NAME" and (level.argval or is_users(name) or is_ours(name)):
            with suppress(Exception):  # the run meets the same error, and reports it
                modules.append(__import__(name, scope, None, names.argval, level.argval))
    return modules


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _written(code: CodeType) -> str | None:
    """The meaning of a function's source, if that can be found and is what was compiled."""
    for path, text in importer.loaded.values():
        if path == code.co_filename and text:
            return _meanings(text).get(code)
    linecache.checkcache(code.co_filename)
    return _meanings("".join(linecache.getlines(code.co_filename))).get(code)


@lru_cache(maxsize=64)
def _meanings(source: str | bytes) -> dict[CodeType, str]:
    try:
        tree, module = ast.parse(source), compile(source, "", "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return {}
    nodes: dict[tuple[str, int], list[ast.AST]] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.Lambda):
            first = min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))
            nodes.setdefault((getattr(node, "name", "<lambda>"), first), []).append(node)
    found = ((code, nodes.get((code.co_name, code.co_firstlineno), [])) for code in _nested(module))
    return {code: meaning(there[0]) for code, there in found if len(there) == 1}


def _instructions(code: CodeType) -> list[object]:
    """For a function without source. Unlike a meaning, they differ between versions of Python."""
    steps = [(step.opname, step.argval) for step in dis.get_instructions(code)]
    return [code.co_varnames, code.co_argcount, code.co_exceptiontable, steps]
