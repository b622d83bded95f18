"""What a run reports, while it lasts and when it ends."""

from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    """The outcome of one RunSeq. All counts are for that RunSeq alone.

    Running out of budget is a result: `assignment` is then the best one seen.
    """

    solved: bool
    """Whether no agent has a collision, and the independent checker accepted `assignment`."""
    status: Literal["solved", "budget", "unsatisfiable"]
    """One of "solved", "budget" and "unsatisfiable"."""
    assignment: Any = field(repr=False)
    """Queens: an array of 0-based columns. CSP: a dict from names to values. None if the problem
    is unsatisfiable."""
    violations: int | None
    """What the checker counted in `assignment`; None when there is no assignment. An assignment
    takes one agent from each row, so this can be 0 while spare agents still collide."""
    proof: str | None = None
    """Why no solution exists, when `status` is "unsatisfiable"."""
    seed: int = 0
    """The system's seed, which repeats the run also if it was drawn."""
    run_seq: int = 1
    """Which search of this system it was, from 1."""
    steps: int = 0
    """The paper's Timer. The step in which the solution appeared counts."""
    actions: int = 0
    """Turns taken by living agents, whether they moved or stayed, up to the solution."""
    moves: int = 0
    """Changes of cell."""
    deaths: int = 0
    """Agents eaten, starved, or displaced by offspring."""
    births: int = 0
    """Offspring, which only a `birth_rate` brings."""
    restarts: int = 0
    """How often a row died out, and a new group was born."""
    seconds: float = 0.0
    """CPU time. Set-up counts towards RunSeq 1; compiling, checking and observers never count.
    Where the CPU clock ticks too seldom, as on Windows, it is elapsed time."""
    agents: int = 0
    """The agents alive at the end."""
    random_load_start: float = 0.0
    """The expected number of random moves in a step, when the RunSeq began."""
    random_load_end: float = 0.0
    """The same when it ended."""
    mean_weights: dict[str, float] = field(default_factory=dict, repr=False)
    """The survivors' mean weight for each behaviour."""
    choices: dict[str, int] = field(default_factory=dict, repr=False)
    """How often each behaviour was asked for a cell. In any other action, an agent stayed."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of the first release has no `choices`, and the class holds no default for it.
        vars(self).update({"choices": {}} | state)


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The counts of the RunSeq under way. Those shared with `Result` mean the same."""

    run_seq: int = 0
    steps: int = 0
    actions: int = 0
    moves: int = 0
    deaths: int = 0
    births: int = 0
    restarts: int = 0
    living: int = 0
    violations: int = 0
    """On a board, the pairs of agents that attack each other now."""
    fewest_violations: int | None = None
    """The lowest `violations` at the end of a step; None until the agents are placed."""
