"""``show``: the resolved config and the size of the plan, without solving or writing."""

from collections.abc import Sequence

from experiments.commands.report import as_yaml, resolved_config
from experiments.messages import count, say
from experiments.planning.request import Request
from experiments.storage import collect
from experiments.storage.store import Store


def show(request: Request, _words: Sequence[str]) -> int:
    print(as_yaml(resolved_config(request.jobs)), end="")
    for label, reason in request.refused.items():
        say(f"Job {label} cannot run: {reason}")
    points = collect.distinct(request.points)
    to_solve = collect.size(collect.missing(points, Store(request.options.out)))
    runs = count(sum(point.repeats for point in points), "run")
    say(f"{runs} at {count(len(points), 'point')}, {to_solve:,} to solve, for {request.folder}")
    return 1 if request.refused else 0
