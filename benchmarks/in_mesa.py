"""`Params()` on queens, as a user of Mesa would write it: the first reading of the paper's model.

It keeps the paper's lattice of collision numbers in numpy, so that no agent has to count attackers
cell by cell. It needs `pip install mesa networkx`.
"""

from typing import Any

import mesa
import numpy as np

from alife_csp import Params


class Queen(mesa.Agent):
    def __init__(self, model: "Kingdom", row: int) -> None:
        super().__init__(model)
        params, draw = model.params, self.random.randint
        self.row, self.cell, self.energy = row, draw(0, model.n - 1), params.initial_energy
        least = draw(1, params.max_least_p)
        self.weights = draw(0, params.max_random_p), least, draw(0, params.max_coop_p)
        self.coop_vector = [self.random.random() < params.coop_density for _ in range(model.n)]

    def step(self) -> None:
        model = self.model
        if not model.running or self not in model.rows[self.row]:
            return
        model.actions += 1
        (behaviour,) = self.random.choices(("random", "least", "coop"), self.weights)
        if behaviour == "random":
            cell = self.random.randrange(model.n)
        elif model.collisions[self.row, self.cell]:
            cell = self.least_cell(cooperates=behaviour == "coop")
        else:
            return
        if cell != self.cell:
            self.move_to(cell)

    def least_cell(self, cooperates: bool) -> int:
        model = self.model
        numbers = model.collisions[self.row].astype(float)
        if cooperates:
            for other in model.agents:
                if other.row != self.row and self.coop_vector[other.row]:
                    gap = abs(other.row - self.row)
                    for cell in (other.cell - gap, other.cell, other.cell + gap):
                        if 0 <= cell < model.n:
                            numbers[cell] = np.inf
            if numbers.min() == np.inf:
                return self.cell
        best = np.flatnonzero(numbers == numbers.min()).tolist()
        held = [m.cell for m in model.rows[self.row] if m.cell != self.cell and m.cell in best]
        return self.random.choice(held or best)

    def move_to(self, cell: int) -> None:
        model = self.model
        model.mark(self, -1)
        self.cell = cell
        model.mark(self, 1)
        model.moves += 1
        if self.survives_meetings():
            collisions = int(model.collisions[self.row, cell])
            for other in self.attackers() if collisions else ():
                other.energy -= 1
            self.energy -= model.params.step_lose_energy + collisions
        model.running = model.pairs > 0

    def survives_meetings(self) -> bool:
        for mate in list(self.model.rows[self.row]):
            gap = self.energy - mate.energy
            if mate.cell == self.cell and abs(gap) > self.model.params.merge_threshold:
                eater, eaten = (self, mate) if gap > 0 else (mate, self)
                eater.energy += eaten.energy
                eaten.die()
                if eaten is self:
                    return False
        return True

    def attackers(self) -> list["Queen"]:
        return [
            other
            for other in self.model.agents
            if other.row != self.row
            and abs(other.cell - self.cell) in (0, abs(other.row - self.row))
        ]

    def die(self) -> None:
        self.model.mark(self, -1)
        self.model.rows[self.row].remove(self)
        self.remove()


class Kingdom(mesa.Model):
    """Nobody starves with the default energy, so no row dies out."""

    def __init__(self, n: int, params: Params, seed: int) -> None:
        super().__init__(seed=seed)
        self.n, self.params = n, params
        self.pairs = self.actions = self.moves = 0
        self.collisions: Any = np.zeros((n, n), int)
        self.rows = [[Queen(self, row) for _ in range(params.row_num)] for row in range(n)]
        for queen in self.agents:
            self.mark(queen, 1)

    def mark(self, queen: Queen, change: int) -> None:
        """Add a queen's attacks to the lattice, or take them away."""
        self.pairs += change * self.collisions[queen.row, queen.cell]
        rows = np.delete(np.arange(self.n), queen.row)
        for direction in (-1, 0, 1):
            cells = queen.cell + direction * (rows - queen.row)
            inside = (cells >= 0) & (cells < self.n)
            self.collisions[rows[inside], cells[inside]] += change

    def step(self) -> None:
        self.agents.do("step")
