"""Whose a module is: ours, the user's, or that of an installed package."""

import importlib.util
import sys
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path


def is_ours(module: str) -> bool:
    return module.partition(".")[0] in ("alife_csp", "experiments")


def is_users(module: str) -> bool:
    """Code in a notebook, a script, or any file outside the folders that pip installs to."""
    top = module.partition(".")[0]
    if is_ours(top) or top in sys.stdlib_module_names:
        return False
    spec = _spec(top)
    places = [spec.origin, *(spec.submodule_search_locations or ())] if spec else []
    return top == "__main__" or not any(place and is_installed(place) for place in places)


def is_installed(path: str) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(Path(path).parts)


def source_of(module: str) -> Path | None:
    """The file of a module that is ours or the user's, found without importing it."""
    top, *inner = module.split(".")
    spec = _spec(top) if is_ours(top) or is_users(top) else None
    for name in inner:
        spec = spec and PathFinder.find_spec(name, list(spec.submodule_search_locations or ()))
    return Path(spec.origin) if spec and spec.origin and spec.origin.endswith(".py") else None


def _spec(top: str) -> ModuleSpec | None:
    try:
        return importlib.util.find_spec(top)
    except (ValueError, ImportError):  # a module that was made in memory
        return None
