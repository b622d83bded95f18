"""What Hydra lacks: `include` and `variants`, which make an experiment of several parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from alife_csp.errors import InputError
from experiments.config import files
from experiments.config.compose import Composer
from experiments.config.schema import check_keys
from experiments.config.settings import Setting, Settings, layer, merge


@dataclass(frozen=True)
class Part:
    """One grid of runs: an experiment that includes no other, in one of its variants."""

    experiment: str
    scenario: str  # the variant of the experiment that includes it
    variant: str
    settings: Settings


def parts_of(
    path: Path, own: Settings, composer: Composer, chain: Sequence[Path] = ()
) -> Iterator[Part]:
    """``chain`` is the files that led to this one, to catch a circle."""
    variants = _named_layers(own.get(("variants",))) or {"": {}}
    if (include := own.get(("include",))) is None:
        for name, variant in variants.items():
            yield Part(path.stem, "", name, merge([own, variant]))
        return
    is_list = not isinstance(include.value, dict)
    included = {name: {} for name in names(include)} if is_list else _named_layers(include)
    if not included:
        raise include.error("include names no experiment")
    chain = (*chain, path.resolve())
    paths = {name: _find(name, include, composer.folders, chain) for name in included}
    for scenario, variant in variants.items():
        for name, special in included.items():
            for part in parts_of(paths[name], composer.include(paths[name]), composer, chain):
                label = "/".join(filter(None, (scenario, part.scenario)))
                settings = merge([part.settings, own, special, variant])
                yield replace(part, scenario=label, settings=settings)


def _find(name: str, include: Setting, folders: list[Path], chain: Sequence[Path]) -> Path:
    beside = include.file.path.parent if include.file else Path()
    try:
        path = files.find_experiment(name, [beside, *folders], beside)
    except InputError as error:
        raise include.error(str(error)) from None
    if path.resolve() in chain:
        circle = " -> ".join(step.stem for step in (*chain, path))
        raise include.error(f"an experiment cannot be built on itself: {circle}")
    return path


def names(setting: Setting) -> list[str]:
    listed = [setting.value] if isinstance(setting.value, str) else setting.value
    if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
        raise setting.error(f"{setting.key_in_file[0]} must be a list of names, such as [a, b]")
    return listed


def _named_layers(setting: Setting | None) -> dict[str, Settings]:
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
