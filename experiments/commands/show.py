"""``show``: the resolved config and the size of the plan, without solving or writing."""

from experiments.messages import count, say
from experiments.planning.command_line import CommandLine
from experiments.planning.request import plan_request
from experiments.reports.stored import as_yaml, resolved_config
from experiments.storage import collect
from experiments.storage.store import Store


def main(line: CommandLine) -> int:
    request = plan_request(line)
    print(as_yaml(resolved_config(request.jobs)), end="")
    for label, reason in request.refused.items():
        say(f"Job {label} cannot run: {reason}")
    points = collect.distinct(request.points)
    to_solve = collect.size(collect.missing(points, Store(request.options.out)))
    runs = count(sum(point.repeats for point in points), "run")
    say(f"{runs} at {count(len(points), 'point')}, {to_solve:,} to solve, for {request.folder}")
    if line.is_tuned:
        say(f"Each trial is a job like this one, with its own {' and '.join(line.searched)}.")
    return 1 if request.refused else 0
