"""A command line as Hydra would take it: its mode, its jobs, and where and how they run."""

import copy
import itertools
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from hydra.core.utils import setup_globals
from hydra.types import HydraContext, RunMode
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from alife_csp.errors import InputError
from experiments.config import files, overrides, source
from experiments.config.compose import Composed, Composer
from experiments.config.schema import FILE_KEYS, OPTION_KEYS, RUN_KEYS, Options, check_keys
from experiments.config.settings import SECTIONS, Setting, Settings, layer, merge, nested
from experiments.locations import CONF
from experiments.messages import first_line, say
from experiments.planning import hydra_settings

_TYPED_KEYS = ("exp", "title", "outputs", "imports", *OPTION_KEYS)

Values = dict[str, Any]  # one job: a value for each key of the command line


class CommandLine:
    """``choices`` holds each key's values, several if it is swept. ``searched`` holds the keys
    whose values Optuna is to choose, and ``config`` what all jobs have in common."""

    def __init__(
        self, words: Sequence[str], multirun: bool = False, config_dir: Path | None = None
    ) -> None:
        self.words = [
            *["-m"] * multirun,
            *words,
            *["--config-dir", str(config_dir)] * bool(config_dir),
        ]
        self.composer = Composer(config_dir)
        texts, for_hydra = overrides.split(words)
        self.hydra_words = tuple(for_hydra)
        hydra_settings.check_typed(for_hydra)
        # The first job's files say whether this is a sweep, and of what.
        self.path = self._first_file(self._values("exp", texts.get("exp", "null")))
        first = {key: self._values(key, texts[key])[0] for key in texts if self._is_group(key)}
        self.overrides = self._for_hydra(self.path, first) + self.hydra_words
        self.top = self.composer.compose(self.path, self.overrides)
        hydra = self.top.config.hydra
        self.multirun = multirun or hydra.mode == RunMode.MULTIRUN
        hydra_settings.check(self.hydra_words, self.top.own, hydra, self.multirun)
        self.is_tuned = self.multirun and hydra.runtime.choices["hydra/sweeper"] != "basic"
        if self.multirun:
            texts = hydra_settings.sweeper_params(hydra) | texts
        elif hydra_settings.sweeper_params(hydra):
            say("This is one job. Add -m to sweep over hydra.sweeper.params.")
        self.searched = [k for k in texts if self.is_tuned and overrides.is_sweep(k, texts[k])]
        self.choices = {
            key: [text] if key in self.searched else self._values(key, text, self.multirun)
            for key, text in texts.items()
        }
        self.swept = [key for key, values in self.choices.items() if len(values) > 1]
        self._check_sweep(texts)
        self._settings = merge([self.top.base, self.top.own, self.typed(self.shared)])
        self.config = self._config()
        self.options = self._options()

    @property
    def shared(self) -> Values:
        varying = (*self.swept, *self.searched)
        return {key: values[0] for key, values in self.choices.items() if key not in varying}

    def jobs(self) -> list[Values]:
        """Every combination of the values. Of a search, only the job that it starts from."""
        if self.is_tuned:
            return [self.shared]
        combinations = itertools.product(*self.choices.values())
        return [dict(zip(self.choices, values, strict=True)) for values in combinations]

    def file_of(self, job: Values) -> Path | None:
        name = job.get("exp")
        return files.find_experiment(str(name), self.composer.folders) if name else None

    def composed(self, job: Values) -> Composed:
        path = self.file_of(job)
        return self.composer.compose(path, self._for_hydra(path, job) + self.hydra_words)

    def typed(self, job: Values) -> Settings:
        """The top layer: a job's values, over the configs that it adds."""
        groups = {key: value for key, value in job.items() if self._chooses_config(key, value)}
        listed = self._listed(self.path) if groups else ()
        added = {k: v for k, v in groups.items() if k in SECTIONS or k.lstrip("~") not in listed}
        chosen = (
            self.composer.compose(None, self._for_hydra(None, added), self.path).own
            if added
            else {}
        )
        values = merge(layer({k: v}) for k, v in job.items() if k not in groups and k[0] != "~")
        # Laid out again as one layer, so that the order of the words does not matter.
        values = layer({".".join(key): setting.value for key, setting in values.items()})
        check_keys(values, _TYPED_KEYS)
        return merge([chosen, values])

    def removed(self, job: Values) -> list[files.Key]:
        """The keys that ``~key`` takes back to their defaults."""
        return [tuple(k[1:].split(".")) for k in job if k[0] == "~" and not self._is_group(k)]

    @property
    def folder(self) -> Path | None:
        """The output folder, if ``hydra.run.dir`` or ``hydra.sweep.dir`` names it."""
        key = ("hydra", "sweep" if self.multirun else "run", "dir")
        typed = any(word.lstrip("+").startswith(".".join(key)) for word in self.hydra_words)
        return self._path(".".join(key)) if typed or key in self.top.own else None

    def for_plugins(self, logs: Path) -> tuple[DictConfig, HydraContext]:
        """What a launcher or sweeper needs. Its jobs compose none of our files: they get a plan."""
        config = copy.deepcopy(self.config)
        config.hydra.sweep.dir = folder = str(logs.absolute()).replace("${", r"\${")
        config.hydra.job.config_name = None
        config.hydra.overrides.hydra = [
            f"hydra.sweep.dir={overrides.quoted(folder)}",
            *("hydra.sweep.subdir=.", "hydra.output_subdir=null", "hydra.job.chdir=false"),
            *("hydra.job.name=alife-csp", "hydra/job_logging=none", "hydra/hydra_logging=none"),
        ]
        config.hydra.hydra_logging = config.hydra.job_logging = {"root": None}
        return config, HydraContext(source.loader([]), source.Callbacks(config))

    @contextmanager
    def resolving(self) -> Iterator[None]:
        """Let ``${hydra:...}`` refer to this command."""
        hydra = self.config.hydra
        OmegaConf.register_new_resolver(
            "hydra", lambda key: OmegaConf.select(hydra, key), replace=True
        )
        try:
            yield
        finally:
            setup_globals()  # Hydra's own resolver again

    def _first_file(self, names: list[Any]) -> Path | None:
        """The first experiment that can be read. The others of a sweep then fail by themselves."""
        for name in names[:-1]:
            with suppress(InputError):
                self.composer.compose(path := self.file_of({"exp": name}))
                return path
        return self.file_of({"exp": names[-1]})

    def _values(self, key: str, text: str, multirun: bool = True) -> list[Any]:
        return overrides.values(key, text, multirun, self._group_options)

    def _group_options(self, key: str) -> list[str]:
        if key == "exp":
            return sorted(files.experiments_in(self.composer.folders))
        return self.composer.loader(self.path).get_group_options(key.lstrip("~").partition("@")[0])

    def _is_group(self, key: str) -> bool:
        name = key.lstrip("~").partition("@")[0]
        is_value = name in ("exp", *RUN_KEYS, *FILE_KEYS) or key in [f"~{s}" for s in SECTIONS]
        return not is_value and "." not in name and bool(self._group_options(key))

    def _chooses_config(self, key: str, value: Any) -> bool:
        if key not in SECTIONS:
            return self._is_group(key)
        # `solver=x` is a plain name, unless it is a file of the user's.
        return value in self._group_options(key) and not files.file_at(CONF / key / str(value))

    def _listed(self, path: Path | None) -> Any:
        return self.composer.compose(path).config.hydra.runtime.choices

    def _for_hydra(self, path: Path | None, job: Values) -> tuple[str, ...]:
        """A job's choices among configs, each with a ``+`` unless a defaults list has its group."""
        return tuple(
            key if key[0] == "~" else f"{'' if key in self._listed(path) else '+'}{key}={value}"
            for key, value in job.items()
            if self._chooses_config(key, value)
        )

    def _check_sweep(self, texts: dict[str, str]) -> None:
        for key in (*self.swept, *self.searched):
            if not self.multirun:
                hint = f"add -m to sweep over them, or write {key}=[a,b] for a grid"
                raise InputError(f"{key}={texts[key]} gives several values: {hint}")
            if key in OPTION_KEYS and (key != "n_jobs" or self.is_tuned):
                raise InputError(f"{key} cannot be swept: it holds for the whole command")
        if math.prod(map(len, self.choices.values())) > overrides.MAX_JOBS:
            raise InputError(overrides.TOO_MANY_JOBS)

    def _config(self) -> DictConfig:
        for removed in self.removed(self.shared):
            kept = {k: each for k, each in self._settings.items() if k[: len(removed)] != removed}
            self._settings = merge([self.top.base, kept])
        ours = {key: each for key, each in self._settings.items() if key[0] not in ("exp", "hydra")}
        try:
            config = OmegaConf.create(nested(ours) | {"hydra": self.top.config.hydra})
        except OmegaConfBaseException as error:
            raise InputError(f"{error.full_key}: {first_line(error)}") from None
        if self.path:
            config.hydra.runtime.choices.exp = self.path.stem
        task = sorted(word for word in self.words if "=" in word and not word.startswith("hydra"))
        config.hydra.job.override_dirname = ",".join(task).replace("${", r"\${")
        return config

    def _options(self) -> Options:
        values = {key: self._resolved(key) for key in OPTION_KEYS}
        code, scheduler = values["code"] or (), values["scheduler"]
        values["code"] = tuple(map(str, code)) if OmegaConf.is_list(code) else code and (str(code),)
        values |= {"out": self._path("out"), "runs": values["runs"] and self._path("runs")}
        values |= {"backend": "dask", "scheduler": str(scheduler)} if scheduler else {}
        try:
            return Options(**values)
        except InputError as error:
            raise self._settings[str(error).split()[0],].error(str(error)) from None

    def _path(self, key: str) -> Path:
        if (value := self._resolved(key)) in (None, "") or "\0" in str(value):
            raise InputError(f"{key} must be a path, not {value!r}")
        return files.expand_home(str(value))

    def _resolved(self, key: str) -> Any:
        try:
            with self.resolving():
                return OmegaConf.select(self.config, key, throw_on_missing=True)
        except OmegaConfBaseException as error:
            setting = self._settings.get(tuple(key.split(".")), Setting(None))
            raise setting.error(f"{key}: {first_line(error)}") from None
