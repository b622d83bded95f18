"""The problem and the solver that a part chooses, each with the options that it takes."""

import json
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from alife_csp.errors import InputError, suggest, whole_number
from experiments import solvers
from experiments.config.files import expand_home
from experiments.config.parts import Part
from experiments.config.settings import SELECTORS, Setting, Settings, canonical, merge
from experiments.own_code import is_target
from experiments.planning import problems
from experiments.planning.instances import instances
from experiments.planning.problems import FILES, QUEENS, Board, Generated, ProblemSpec

_KIND, _PATH = SELECTORS["problem"], ("problem", "path")
_LARGEST = 2**63


def with_own_options(parts: list[Part]) -> list[Part]:
    """An option need not fit every part that it reaches, but it must fit one."""
    sifted = [_drop_foreign_options(_with_kind(part.settings)) for part in parts]
    used = {setting for kept, _ in sifted for setting in kept.values()}
    for _, complaints in sifted:
        for setting, complaint in complaints.items():
            if setting not in used:
                raise setting.error(complaint)
    return [replace(part, settings=kept) for part, (kept, _) in zip(parts, sifted, strict=True)]


def _with_kind(settings: Settings) -> Settings:
    """A path chooses `kind: files`, unless a kind stands beside it or comes after it."""
    path, kind, keys = settings.get(_PATH), settings.get(_KIND), list(settings)
    if path is None or kind is None or keys.index(_KIND) > keys.index(_PATH):
        return settings
    place = path.file, path.key_in_file[:-2]
    beside = {key: s for key, s in settings.items() if (s.file, s.key_in_file[:-2]) == place}
    if _KIND in beside or (
        is_target(str(kind.value)) and "path" in (_problem_takes(kind.value) or ["path"])
    ):
        return settings
    options = {key: setting for key, setting in beside.items() if key[0] == "problem"}
    return merge([settings, {_KIND: replace(path, value=FILES)}, options])


def _drop_foreign_options(settings: Settings) -> tuple[Settings, dict[Setting, str]]:
    """Keep only the options that the chosen problem and solver have.

    Also returns a complaint about each dropped option that was set after the choice. One set before
    it belonged to the problem or solver that the choice replaced.
    """
    kept, complaints = dict(settings), {}
    for selector, options_of in ((_KIND, _problem_takes), (SELECTORS["solver"], _solver_takes)):
        keys = [key for key in settings if key[0] == selector[0]]
        choice = next(settings[key] for key in keys if key[:2] == selector)
        if selector not in settings or not isinstance(choice.value, str):
            raise choice.error(
                f"{'.'.join(selector)} must be one name; to compare several, use variants"
            )
        try:
            options = options_of(choice.value)
        except InputError as error:
            raise choice.error(str(error)) from None
        for key in keys:
            if options is not None and key != selector and key[1] not in options:
                del kept[key]
                if keys.index(key) > keys.index(selector):
                    known = [f"{key[0]}.{name}" for name in (selector[1], *options)]
                    hint = suggest(name := ".".join(key[:2]), known)
                    complaints[settings[key]] = f"unknown key {name} for {choice.value}. {hint}"
    return kept, complaints


def _problem_takes(kind: str) -> Collection[str] | None:
    """The names of its options, or None if it takes any."""
    if kind == QUEENS:
        return ["n"]
    if kind == FILES:
        return ["path", "colors", "format"]
    arguments = problems.arguments(problems.generator(kind))
    if "n" not in arguments:
        raise InputError(f"{kind} must take the size `n`, but takes ({', '.join(arguments)})")
    return None if any(each.kind is each.VAR_KEYWORD for each in arguments.values()) else arguments


def _solver_takes(name: str) -> Collection[str] | None:
    solver = solvers.load(name)
    return None if solver.takes_any_option else [*solver.defaults, *solver.required]


def solver_options(name: str, given: dict[str, Any]) -> dict[str, Any]:
    """The given options over those of the solver's defaults that a column can show."""
    solver = solvers.load(name)
    if lacking := [option for option in solver.required if option not in given]:
        raise InputError(f"solver {name} needs solver.{lacking[0]}")
    defaults = {
        option: canonical(default)
        for option, default in solver.defaults.items()
        if isinstance(default, int | float | str | None)
    }
    for option, value in given.items():
        default = defaults.get(option)
        types = {type(value), type(default)}
        if len(types) > 1 and types != {int, float} and None not in (value, default):
            raise InputError(f"{option} must be a value like {json.dumps(default)}, not {value!r}")
    return defaults | given


def problem_specs(given: dict[str, Any], settings: Settings) -> Iterator[ProblemSpec]:
    """The problems at one point of a grid: one, unless they are in files."""
    kind = given.pop("kind")
    needed = "path" if kind == FILES else "n"
    if given.get(needed) is None:
        raise InputError(f"a problem of kind {kind} needs problem.{needed}")
    if kind == FILES:
        yield from _in_files(given, settings)
        return
    n = whole_number("n", given.pop("n"), 1, _LARGEST)
    if kind == QUEENS:
        yield Board(Board(n).build(None).n)  # building costs nothing, and knows the largest board
        return
    if given.get("seed") is None:
        given.pop("seed", None)
    yield Generated(kind, n, problems.default_options(problems.generator(kind)) | given)


def _in_files(given: dict[str, Any], settings: Settings) -> Iterator[ProblemSpec]:
    path, colors, format = given["path"], given.get("colors"), given.get("format")
    if not isinstance(path, str) or not path or "\0" in path:
        raise InputError(f"path must be a file, a folder or a pattern, not {path!r}")
    if not isinstance(format, str | None):
        raise InputError(f"format must be the name of a format, not {format!r}")
    if isinstance(colors, str):
        colors = settings["problem", "colors"].folder / expand_home(colors)
    elif colors is not None:
        whole_number("colors", colors, 1, _LARGEST)
    return instances(settings[_PATH].folder / expand_home(path), colors, format)
