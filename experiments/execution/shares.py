"""What one job of a launcher does: solve its share of the runs, and store them itself."""

import logging
import os
from dataclasses import dataclass
from typing import Any

from omegaconf import DictConfig

from experiments.config.schema import Options
from experiments.execution import fanout
from experiments.execution.fanout import Failures
from experiments.execution.parcel import Parcels
from experiments.execution.worker import start_local_worker
from experiments.messages import first_line
from experiments.storage import collect
from experiments.storage.collect import Todo
from experiments.storage.store import Store


@dataclass(frozen=True)
class Task:
    """Hydra's task function. It carries the plan, so editing a file cannot change a queued job."""

    shares: list[Todo]
    parcels: Parcels
    options: Options
    origin: dict[str, Any]
    since: float
    parent: int | None  # the command's process, if the jobs are to end with it

    def __call__(self, config: DictConfig) -> Failures | str:
        """The points that failed, or why the job stopped."""
        logging.getLogger().setLevel(logging.WARNING)
        if self.parent is not None and self.parent != os.getpid():
            start_local_worker(self.parent)
        try:
            todo = self._still_missing(self.shares[config.share])
            return fanout.solve_job(todo, self.parcels, self.options, self.origin) if todo else []
        except Exception as error:
            return first_line(error)

    def _still_missing(self, share: Todo) -> Todo:
        """A job may be requeued, or wait for days."""
        store = Store(self.options.out)
        lacking = collect.missing([point for point, _ in share], store, self.since)
        still = {point.id: set(repeats) for point, repeats in lacking}
        todo = [(p, [r for r in repeats if r in still.get(p.id, ())]) for p, repeats in share]
        return [(point, repeats) for point, repeats in todo if repeats]


def deal(todo: Todo, shards: int) -> list[Todo]:
    """Deal the runs out like cards, so that each shard has its share of the long ones."""
    shares: list[Todo] = [[] for _ in range(shards)]
    dealt = 0
    for point, repeats in todo:
        for offset in range(min(shards, len(repeats))):
            shares[(dealt + offset) % shards].append((point, repeats[offset::shards]))
        dealt += len(repeats)
    return shares
