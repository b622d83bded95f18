"""``animate``: a small board as a GIF."""

from dataclasses import replace
from pathlib import Path

from alife_csp.params import parameter_change
from experiments.messages import say
from experiments.watch import animation


def main(n: int, to: Path, seed: int, speed: float, changes: list[str]) -> int:
    params = replace(animation.WATCHABLE, **dict(map(parameter_change, changes)))
    result = animation.animate(to, n, params, seed=seed, moves_per_second=speed)
    if result is None or not result.solved:
        say(f"Wrote {to}. It ends without a solution; try another --seed or a smaller board.")
        return 1
    say(f"Wrote {to}: {result.moves} moves and {result.deaths} deaths to a solution.")
    return 0
