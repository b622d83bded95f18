"""A researcher's own modules: finding them, keeping them fresh, and naming their functions."""

import importlib
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from alife_csp.errors import InputError, suggest
from experiments.messages import first_line
from experiments.own_code.importing import importer
from experiments.own_code.whose import is_installed

Functions = Mapping[str, Callable[..., Any]]

_stand_ins: ContextVar[Functions] = ContextVar("stand_ins")


@dataclass(frozen=True)
class OwnCode:
    """The modules that an experiment file imports, and the folders to look for them in."""

    imports: tuple[str, ...] = ()
    folders: tuple[str, ...] = ()

    def load(self) -> None:
        """Import the modules, anew if a file of the user's has changed since it was imported."""
        importer.look_in(list(self.folders))
        for name in self.imports:
            _import(name)


def is_target(name: str) -> bool:
    """Whether a name is like ``lab.anneal``, and so none of ours."""
    return "." in name


def resolve(target: str) -> Callable[..., Any]:
    """The function that a name such as ``lab.anneal`` stands for."""
    if target in _stand_ins.get({}):
        return _stand_ins.get()[target]
    home, _, name = target.rpartition(".")
    module = _import(home)
    if not callable(getattr(module, name, None)):
        functions = [key for key, each in vars(module).items() if callable(each) and key[0] != "_"]
        raise InputError(f"module {home} has no function {name!r}. {suggest(name, functions)}")
    return getattr(module, name)


@contextmanager
def standing_in(targets: Functions) -> Iterator[None]:
    """Let `resolve` give these functions, whatever their modules hold now."""
    token = _stand_ins.set(targets)
    try:
        yield
    finally:
        _stand_ins.reset(token)


def _import(name: str) -> ModuleType:
    if not all(part.isidentifier() for part in name.split(".")):
        raise InputError(f"{name!r} is not the name of a module; for lab.py, write lab")
    try:
        return importlib.import_module(name)
    except SyntaxError as error:
        raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}") from None
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        frames[:] = [f for f in frames if f.name == "<module>" and not is_installed(f.filename)]
        reason = f"cannot import {name}: {type(error).__name__}: {first_line(error)}"
        if frames:
            reason = f"{frames[-1].filename}, line {frames[-1].lineno}: {reason}"
        elif isinstance(error, ModuleNotFoundError):
            places = "".join(f"in {folder} or " for folder in importer.folders)
            reason = f"there is no module {name} {places}among the installed packages"
        raise InputError(reason) from None
