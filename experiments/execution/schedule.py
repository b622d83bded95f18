"""The order in which runs are handed out, and how many at a time.

Run lengths span seven orders of magnitude and are unknown in advance. So one run of every point
goes first, large problems before small. The rest follow with the costliest points first, which
leaves short runs for the end, when they keep every worker busy. Short runs travel in chunks.
"""

import math
import threading
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from experiments.execution.worker import Chunk, Failure, Outcome
from experiments.planning.plan import Point
from experiments.storage.collect import Todo

_CHUNK_SECONDS = 0.1
_CHUNK_GROWTH = 8  # a chunk holds at most this many runs for each one already timed


@dataclass(eq=False, slots=True)
class _Queue:
    point: Point
    waiting: list[int]  # the next repeat is last
    unfinished: int
    timed: int = 0
    seconds: float = 0.0

    @property
    def cost(self) -> float:
        return self.seconds / self.timed if self.timed else math.inf


class Schedule:
    """Thread-safe, since joblib asks for chunks from a thread of its own."""

    def __init__(self, todo: Todo) -> None:
        queues = [_Queue(point, repeats[::-1], len(repeats)) for point, repeats in todo]
        self._queues = sorted(queues, key=lambda queue: -queue.point.setup.problem.n)
        self._untried = deque(self._queues)
        self._by_cost: deque[_Queue] = deque()
        self._in_flight: dict[int, tuple[_Queue, Chunk]] = {}
        self._issued = 0
        self._latest_cost: float | None = None
        self._lock = threading.Lock()
        self.failures: dict[str, tuple[Point, Failure]] = {}

    @property
    def has_waiting(self) -> bool:
        return any(queue.waiting for queue in self._queues)

    def chunks(self) -> Iterator[Chunk]:
        """Chunks until none is waiting. Runs may be handed back later: see `has_waiting`."""
        return iter(self._next_chunk, None)

    def _next_chunk(self) -> Chunk | None:
        with self._lock:
            queue = self._untried.popleft() if self._untried else self._costliest()
            if queue is None:
                return None
            fitting = int(_CHUNK_SECONDS / max(queue.cost, 1e-6))
            length = max(1, min(fitting, _CHUNK_GROWTH * queue.timed, len(queue.waiting)))
            return self._issue(queue, [queue.waiting.pop() for _ in range(length)])

    def _costliest(self) -> _Queue | None:
        while self._by_cost and not self._by_cost[0].waiting:
            self._by_cost.popleft()
        if not self._by_cost:
            waiting = [queue for queue in self._queues if queue.waiting]
            self._by_cost.extend(sorted(waiting, key=lambda queue: -queue.cost))
        return self._by_cost[0] if self._by_cost else None

    def _issue(self, queue: _Queue, repeats: list[int]) -> Chunk:
        self._issued += 1
        chunk = Chunk(self._issued, queue.point, repeats)
        self._in_flight[chunk.number] = (queue, chunk)
        return chunk

    def finish(self, outcome: Outcome) -> None:
        """Learn from a chunk's time, and take back the runs that it did not reach."""
        with self._lock:
            queue, chunk = self._in_flight.pop(outcome.number)
            if done := len(outcome.lines):
                queue.timed += done
                queue.unfinished -= done
                queue.seconds += outcome.seconds
                self._latest_cost = queue.cost
            if outcome.failure is not None:
                repeat = chunk.repeats[done]
                message = f"seed {queue.point.seed(repeat)}: {outcome.failure.message}"
                failure = Failure(message, outcome.failure.details)
                self.failures.setdefault(queue.point.id, (queue.point, failure))
            if queue.point.id in self.failures:  # its other repeats would most likely fail too
                queue.waiting.clear()
                queue.unfinished = 0
            else:
                queue.waiting += reversed(chunk.repeats[done:])

    def in_flight(self) -> list[Chunk]:
        with self._lock:
            return [chunk for _, chunk in self._in_flight.values()]

    def seconds_left(self) -> float | None:
        """The work that remains, for one worker. An untried point counts as the last one timed."""
        if (guess := self._latest_cost) is None:
            return None
        return sum(q.unfinished * (q.cost if q.timed else guess) for q in self._queues)
