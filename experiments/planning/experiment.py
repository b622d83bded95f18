"""One job's experiment: its parts, each under the command line and over the defaults."""

from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from alife_csp.errors import InputError
from experiments.analysis import check_outputs
from experiments.config.compose import Composed, Composer
from experiments.config.files import Key
from experiments.config.parts import Part, names, parts_of
from experiments.config.schema import AGENT_DEFAULTS, FILE_KEYS, OPTION_KEYS
from experiments.config.settings import Setting, Settings, merge, without
from experiments.own_code import OwnCode
from experiments.planning.command_line import CommandLine, Values

MAX_PARTS = 10_000


@dataclass(frozen=True)
class Experiment:
    path: Path
    title: str
    outputs: list[str]
    parts: list[Part]
    own_code: OwnCode

    @property
    def name(self) -> str:
        return self.path.stem


def experiment_of(line: CommandLine, job: Values) -> Experiment:
    """Also imports the user's modules, which its names may refer to."""
    if (path := line.file_of(job.get("exp"))) is None:
        raise InputError("name an experiment, such as exp=table1; the command `list` has all")
    composed = line.composer.compose(path, line.groups.overrides(job, path) + line.hydra_words)
    typed, removed = line.typed(job), line.removed(job)
    parts = _parts(path, composed, line.composer, typed, removed)
    layers = [*line.composer.included.values(), composed.own, typed]
    _check_how_to_run(layers[:-1], line.top.own)
    own_code = _own_code(layers, line.composer.config_dir)
    top = merge([without(composed.own, removed), typed])
    outputs = top.get(("outputs",), Setting([]))
    try:
        check_outputs(names(replace(outputs, file=None)))
    except InputError as error:
        raise outputs.error(str(error)) from None
    title = str(top.get(("title",), Setting("")).value)
    return Experiment(path, title, names(outputs), parts, own_code)


def _parts(
    path: Path, composed: Composed, composer: Composer, typed: Settings, removed: list[Key]
) -> list[Part]:
    parts = list(islice(parts_of(path, composed.own, composer), MAX_PARTS + 1))
    if len(parts) > MAX_PARTS:
        raise InputError(f"{path.stem} has more than {MAX_PARTS:,} variants in all, the limit")
    for key in removed:
        if key[0] in ("include", "variants"):
            raise InputError(f"cannot remove {key[0]}; list those you want in a file of your own")
        if all(without(part.settings, [key]) == part.settings for part in parts):
            raise InputError(f"cannot remove {'.'.join(key)}: {path.stem} does not set it")
    # A parameter at its default counts as unset, so that `tuned` may choose it.
    base = {
        key: setting
        for key, setting in composed.base.items()
        if key[0] != "agents" or setting.value != AGENT_DEFAULTS.get(key[1])
    }
    not_of_a_run = [(key,) for key in ("exp", *FILE_KEYS)]
    merged = [merge([base, without(part.settings, removed), typed]) for part in parts]
    return [
        replace(part, settings=without(settings, not_of_a_run))
        for part, settings in zip(parts, merged, strict=True)
    ]


def _check_how_to_run(layers: list[Settings], command: Settings) -> None:
    """One command runs in one way, which the first file that it names may set."""
    for key, setting in (item for settings in layers for item in settings.items()):
        agrees = key in command and command[key].value == setting.value
        if key[0] in ("hydra", *OPTION_KEYS) and not agrees:
            raise setting.error(
                f"{'.'.join(key)} holds for a whole command, so it has no effect in a file that is "
                "included or swept over; set it in the file that exp= names, or on the command line"
            )


def _own_code(layers: list[Settings], config_dir: Path | None) -> OwnCode:
    """Modules are found beside the user's files, in --config-dir, and in the working folder."""
    imports = [settings["imports",] for settings in layers if ("imports",) in settings]
    beside = [each.folder for settings in reversed(layers) for each in settings.values()]
    places = [folder for folder in beside if folder != Path()] + [config_dir or Path(), Path()]
    folders = tuple(dict.fromkeys(str(folder.absolute()) for folder in places))
    own_code = OwnCode((), folders)
    own_code.load()
    for setting in imports:
        own_code = OwnCode(tuple(dict.fromkeys([*own_code.imports, *names(setting)])), folders)
        try:
            own_code.load()
        except InputError as error:
            raise setting.error(str(error)) from None
    return own_code
