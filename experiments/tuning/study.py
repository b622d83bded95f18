"""The trials, and the check of the best one on seeds that no trial has used."""

import logging
import math
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from hydra.core.hydra_config import HydraConfig
from hydra.core.plugins import Plugins
from omegaconf import DictConfig, OmegaConf
from pandas import DataFrame

from alife_csp.errors import InputError
from experiments.analysis.runs import prepare
from experiments.analysis.stats.bootstrap import Bounds
from experiments.config import overrides
from experiments.messages import first_line, say
from experiments.planning.command_line import CommandLine, Values
from experiments.planning.request import Job, label_of, plan_job
from experiments.tuning.objective import measured_cost, objective

_FIXED = {
    "direction": ("minimize", "the objective is a cost"),
    "storage": ("None", "the store keeps every run, and the same command resumes"),
    "search_space": ("None", "write hydra.sweeper.params"),
    "custom_search_space": ("None", "write hydra.sweeper.params"),
}


@dataclass(frozen=True)
class Trial:
    values: Values  # of the searched keys
    job: Job
    runs: DataFrame
    cost: Bounds

    @property
    def score(self) -> float:
        """Infinite if a point has no solution, so that giving up early is never rewarded."""
        return float(self.cost.most[0])


class Study:
    """``runs_of`` gives a job's runs, solving them if need be."""

    def __init__(self, line: CommandLine, runs_of: Callable[[Job], DataFrame]) -> None:
        if not line.searched:
            raise InputError(
                "there is nothing to tune: add a key such as "
                "'agents.max_least_p=int(interval(20,900))'"
            )
        self.line, self._runs_of = line, runs_of
        self.trials: list[Trial] = []
        self._refused: list[str] = []
        self.cost = ""  # which one, once there are runs to tell

    def search(self) -> Trial:
        """Have the sweeper make its trials. Returns the best."""
        with tempfile.TemporaryDirectory() as logs:
            config, context = self.line.for_plugins(Path(logs))
            self._adapt(config)
            # The trials' configs are empty, so each key is added.
            words = [f"+{key}={self.line.choices[key][0]}" for key in self.line.searched]
            try:
                sweeper = Plugins.instance().instantiate_sweeper(
                    hydra_context=context, task_function=self._try, config=config
                )
                with _quietly():
                    sweeper.sweep(words)
            except (InputError, OSError):
                raise
            except Exception as error:  # each sweeper and sampler has errors of its own
                reason = first_line(error.__cause__ or error)
                raise InputError(f"the sweeper stopped: {reason}") from error
        for reason in self._refused:  # allowed by hydra.sweeper.max_failure_rate
            say(f"Left out {reason}")
        best = min(self.trials, key=lambda trial: trial.score, default=None)
        if best is None or math.isinf(best.score):
            raise InputError(
                "no trial found a solution at every point; raise the budget, or widen the search"
            )
        return best

    def _adapt(self, config: DictConfig) -> None:
        sweeper = config.hydra.sweeper
        for key, (only, reason) in _FIXED.items():
            if str(sweeper.get(key, only)).rpartition(".")[2] != only:
                raise InputError(f"hydra.sweeper.{key} cannot be set: {reason}")
        sweeper.params = None  # the command line has taken them over
        if OmegaConf.select(sweeper, "sampler.seed", default=0) is None:
            # Then the same command proposes the same trials, and finds their runs in the store.
            sweeper.sampler.seed = int(config.seed) % 2**32
        # A trial's runs go to the user's launcher. The trials themselves take turns, here.
        config.hydra.launcher = self.line.composer.compose(None).config.hydra.launcher

    def _try(self, _: DictConfig) -> float:
        texts, _hydra_words = overrides.split(HydraConfig.get().overrides.task)
        values = {key: overrides.values(key, texts[key], False, list)[0] for key in texts}
        label = label_of(values, self.line.searched)
        try:
            trial = self._evaluate(values, label)
        except InputError as error:
            self._refused.append(f"trial {label}: {error}")
            raise InputError(self._refused[-1]) from None
        self.trials.append(trial)
        say(f"Trial {len(self.trials)}, {label}: expected {self.cost} {trial.cost.estimate()}")
        return trial.score

    def check(self, best: Trial) -> dict[str, Trial]:
        """The best settings and those that we started from, on fresh seeds.

        The best of many noisy trials looks better than it is, so only these numbers are fair.
        """
        fresh = {"seed": 1 + max(point.base_seed for point in best.job.plan.points)}
        checks = {"best": self._evaluate(best.values | fresh, "check of the best")}
        with suppress(InputError):  # a searched key may have no default
            checks["untuned"] = self._evaluate(fresh, "check of the untuned")
        return checks

    def _evaluate(self, values: Values, label: str) -> Trial:
        job = plan_job(self.line, self.line.shared | values, label)
        runs = self._runs_of(job)
        self.cost = self.cost or measured_cost(runs)
        if prepare(runs)[self.cost].isna().any():
            raise InputError(f"its solver counts no {self.cost}, so it cannot be compared")
        return Trial(values, job, runs, objective(runs, self.cost))


@contextmanager
def _quietly() -> Iterator[None]:
    """The sweeper logs each trial, which we report ourselves."""
    loggers = [logging.getLogger(name) for name in ("optuna", "hydra_plugins", "hydra")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
