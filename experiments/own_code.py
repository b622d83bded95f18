"""A researcher's own modules: finding them, keeping them fresh, and naming their functions."""

import importlib
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from alife_csp.errors import InputError, suggest
from experiments.messages import first_line


@dataclass(frozen=True)
class OwnCode:
    """The modules that an experiment file imports, and the folders to look for them in."""

    imports: tuple[str, ...] = ()
    folders: tuple[str, ...] = ()

    def load(self) -> None:
        sys.path[:0] = [folder for folder in self.folders if folder not in sys.path]
        importlib.invalidate_caches()
        for name in self.imports:
            _import(name)


def is_target(name: str) -> bool:
    """Whether a name is like ``lab.anneal``, and so none of ours."""
    return "." in name


def resolve(target: str) -> Callable[..., Any]:
    """The function that a name such as ``lab.anneal`` stands for."""
    home, _, name = target.rpartition(".")
    members = vars(_import(home))
    if not callable(members.get(name)):
        functions = [key for key, value in members.items() if callable(value) and key[0] != "_"]
        raise InputError(f"module {home} has no function {name!r}. {suggest(name, functions)}")
    return members[name]


def _import(name: str) -> ModuleType:
    if not all(part.isidentifier() for part in name.split(".")):
        raise InputError(f"{name!r} is not the name of a module; for lab.py, write lab")
    try:
        return importlib.import_module(name)
    except SyntaxError as error:
        raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}") from None
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.name == "<module>"]
        where = f"{frames[-1].filename}, line {frames[-1].lineno}: " if frames else ""
        reason = f"{type(error).__name__}: {first_line(error)}"
        raise InputError(f"{where}cannot import {name}: {reason}") from None
