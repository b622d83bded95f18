"""An experiment's parts: `include` and `variants`, which Hydra lacks, under the command line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from alife_csp.errors import InputError
from experiments.config import files
from experiments.config.command import Command, Values
from experiments.config.compose import Composer
from experiments.config.layers import Entry, Layer, layer, merge, names, without
from experiments.config.schema import AGENT_DEFAULTS, FILE_KEYS, OPTION_KEYS, check_keys

MAX_PARTS = 10_000


@dataclass(frozen=True)
class Part:
    """One grid of runs: an experiment that includes no other, in one of its variants."""

    experiment: str
    scenario: str  # the variant of the experiment that includes it
    variant: str
    settings: Layer
    sources: tuple[Layer, ...]  # what its file says, and each that includes it, innermost first


def parts_of(path: Path, command: Command, job: Values) -> tuple[list[Part], Layer]:
    """The parts of one job, and the settings of the experiment as a whole."""
    overrides = command.groups.overrides(job, path) + command.hydra_words
    composed = command.composer.compose(path, overrides)
    typed, removed = command.typed(job), command.removed(job)
    parts = list(islice(_expanded(path, composed.own, command.composer), MAX_PARTS + 1))
    if len(parts) > MAX_PARTS:
        raise InputError(f"{path.stem} has more than {MAX_PARTS:,} variants in all, the limit")
    for key in removed:
        if key[0] in ("include", "variants"):
            raise InputError(f"cannot remove {key[0]}; list those you want in a file of your own")
    for settings in {id(each): each for part in parts for each in part.sources}.values():
        _check_how_to_run(settings, command.top.own)
    # A parameter at its default counts as unset, so that `tuned` may choose it.
    base = {
        key: setting
        for key, setting in composed.base.items()
        if key[0] != "agents" or setting.value != AGENT_DEFAULTS.get(key[1])
    }
    not_of_a_run = [(key,) for key in ("exp", *FILE_KEYS)]

    def completed(part: Part) -> Part:
        settings = without(merge([base, without(part.settings, removed), typed]), not_of_a_run)
        return replace(part, settings=settings, sources=(*part.sources, typed))

    return list(map(completed, parts)), merge([without(composed.own, removed), typed])


def _expanded(
    path: Path, own: Layer, composer: Composer, chain: Sequence[Path] = ()
) -> Iterator[Part]:
    """``chain`` is the files that led to this one, to catch a circle."""
    variants = _named_layers(own.get(("variants",))) or {"": {}}
    if (include := own.get(("include",))) is None:
        for name, variant in variants.items():
            yield Part(path.stem, "", name, merge([own, variant]), (own,))
        return
    is_list = not isinstance(include.value, dict)
    included = {name: {} for name in names(include)} if is_list else _named_layers(include)
    if not included:
        raise include.error("include names no experiment")
    chain = (*chain, path.resolve())
    paths = {name: _find(name, include, composer.folders, chain) for name in included}
    for scenario, variant in variants.items():
        for name, special in included.items():
            for part in _expanded(paths[name], composer.include(paths[name]), composer, chain):
                label = "/".join(filter(None, (scenario, part.scenario)))
                settings = merge([part.settings, own, special, variant])
                yield replace(part, scenario=label, settings=settings, sources=(*part.sources, own))


def _find(name: str, include: Entry, folders: list[Path], chain: Sequence[Path]) -> Path:
    beside = include.file.path.parent if include.file else Path()
    try:
        path = files.find_experiment(name, [beside, *folders], beside)
    except InputError as error:
        raise include.error(str(error)) from None
    if path.resolve() in chain:
        circle = " -> ".join(step.stem for step in (*chain, path))
        raise include.error(f"an experiment cannot be built on itself: {circle}")
    return path


def _named_layers(setting: Entry | None) -> dict[str, Layer]:
    """The entries of ``variants`` or ``include``, each with its own settings."""
    if setting is None:
        return {}
    key, layers = setting.key_in_file[0], {}
    if not isinstance(setting.value, dict):
        raise setting.error(f"{key} must map each name to its settings")
    for name, values in setting.value.items():
        at = (key, str(name))
        if isinstance(name, bool):
            raise setting.error(f"YAML reads yes, no, on and off as {name}: quote such {key}")
        if not isinstance(values, dict | None):
            raise replace(setting, key_in_file=at).error(f"{key}.{name} must hold settings")
        layers[str(name)] = layer(values or {}, setting.file, at)
        check_keys(layers[str(name)])
    return layers


def _check_how_to_run(settings: Layer, command: Layer) -> None:
    """One command runs in one way, which the first file that it names may set."""
    for key, setting in settings.items():
        agrees = key in command and command[key].value == setting.value
        if key[0] in ("hydra", *OPTION_KEYS) and not agrees:
            raise setting.error(
                f"{'.'.join(key)} holds for a whole command, so it has no effect in a file that is "
                "included or swept over; set it in the file that exp= names, or on the command line"
            )
