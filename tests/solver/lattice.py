"""The paper's §3 as plainly as we can write it: an N×N lattice, and a Python object per agent.

It is the yardstick for the compiled solver, and shares no code with it.
"""

import random
from dataclasses import dataclass
from functools import cache


@dataclass(eq=False)
class Agent:
    row: int
    cell: int | None
    energy: int
    weights: tuple  # random, least, coop
    spared_rows: set


def attacks(agent, row, cell):
    return agent.row != row and abs(agent.cell - cell) in (0, abs(agent.row - row))


@cache
def attacked_from(row, cell, n):
    lines = ((other, cell + slope * (other - row)) for other in range(n) for slope in (-1, 0, 1))
    return [(other, there) for other, there in lines if other != row and 0 <= there < n]


class Lattice:
    def __init__(self, n, params, seed=0):
        self.n, self.params, self.rng = n, params, random.Random(seed)
        self.agents = []
        self.numbers = [[0] * n for _ in range(n)]
        self.steps = self.actions = self.moves = self.deaths = self.restarts = 0

    def _radiate(self, agent, change):
        for row, cell in attacked_from(agent.row, agent.cell, self.n):
            self.numbers[row][cell] += change

    def put(self, agent, cell):
        if agent.cell is not None:
            self._radiate(agent, -1)
        agent.cell = cell
        if cell is not None:
            self._radiate(agent, +1)

    def add(self, row, cell, energy=0, weights=(0, 1, 0), spared_rows=()):
        self.agents.append(Agent(row, None, energy, weights, set(spared_rows)))
        self.put(self.agents[-1], cell)
        return self.agents[-1]

    def kill(self, agent):
        self.put(agent, None)
        self.agents.remove(agent)
        self.deaths += 1

    def mates(self, agent):
        return [other for other in self.agents if other.row == agent.row and other is not agent]

    def cooperative_cells(self, agent):
        """§3.1.2 f iii: those that attack no agent in the rows of its CoopVector."""
        friends = [other for other in self.agents if other.row in agent.spared_rows]
        attacked = {
            friend.cell + slope * (friend.row - agent.row)
            for friend in friends
            for slope in (-1, 0, 1)
            if friend.row != agent.row
        }
        return [cell for cell in range(self.n) if cell not in attacked]

    def candidates(self, agent, behaviour):
        """The cells among which a behaviour draws. Figure 5 asks every agent for one."""
        params, numbers, here = self.params, self.numbers[agent.row], agent.cell
        cells = list(range(self.n))
        if behaviour == "random":
            neighbours = [max(here - 1, 0), min(here + 1, self.n - 1)]
            return neighbours if params.random_target == "neighbour" else cells
        if numbers[here] == 0 and not params.unattacked_move:
            return [here]
        if behaviour == "coop":
            cells = self.cooperative_cells(agent)
            if not cells:
                return (
                    self.candidates(agent, "least") if params.coop_fallback == "least" else [here]
                )
        fewest = min(numbers[cell] for cell in cells)
        tied = [cell for cell in cells if numbers[cell] == fewest]
        if behaviour == "coop":
            tied = cells if params.coop_target == "any" else tied
            stays = {
                "never": False,
                "if_unattacked": numbers[here] == 0,
                "if_tied": here in tied,
                "if_cooperative": here in cells,
            }
            if stays[params.coop_stays]:
                return [here]
        if params.prefer_own_cell and here in tied:
            return [here]
        if params.prefer_row_mates:
            shared = {mate.cell for mate in self.mates(agent)} - {here}
            tied = [cell for cell in tied if cell in shared] or tied
        return tied[:1] if params.ties == "leftmost" else tied

    def move(self, agent, cell):
        self.moves += 1
        self.put(agent, cell)
        self.meet(agent)
        if agent.cell is not None:
            self.pay(agent, self.params.step_lose_energy)

    def meet(self, agent):
        cell = agent.cell
        for mate in self.mates(agent):
            gap = agent.energy - mate.energy
            # §3.1.2 e lets only the mover eat, and Figure 5 either.
            gap = gap if self.params.eating == "mover" else abs(gap)
            if mate.cell == cell and gap > self.params.merge_threshold:
                richer, poorer = sorted([agent, mate], key=lambda each: -each.energy)
                richer.energy += poorer.energy
                self.kill(poorer)
                if poorer is agent:
                    return

    def move_together(self, targets):
        """A simultaneous step: all move, then the movers meet, then they pay, then the others."""
        movers = [agent for agent in targets if targets[agent] != agent.cell]
        self.moves += len(movers)
        for agent in movers:
            self.put(agent, targets[agent])
        for agent in movers:
            if agent.cell is not None:
                self.meet(agent)
        stayers = [each for each in targets if each not in movers and self.params.staying_costs]
        for agent in movers + stayers:
            if agent.cell is not None:
                self.pay(agent, self.params.step_lose_energy if agent in movers else 0)

    def pay(self, agent, toll):
        agent.energy -= toll + self.numbers[agent.row][agent.cell]
        for other in self.agents:
            other.energy -= attacks(other, agent.row, agent.cell)
        for starved in [each for each in self.agents if each.energy < 0]:
            self.kill(starved)

    def create(self):
        rng, params = self.rng, self.params
        for agent in self.agents:
            self.put(agent, None)
        self.agents = []
        for row in range(self.n):
            for _ in range(params.row_num):
                weights = (
                    rng.randint(0, params.max_random_p),
                    rng.randint(1, params.max_least_p),
                    rng.randint(0, params.max_coop_p),
                )
                spared = [other for other in range(self.n) if rng.random() < params.coop_density]
                self.add(row, rng.randrange(self.n), params.initial_energy, weights, spared)

    def solved(self):
        return not any(self.numbers[agent.row][agent.cell] for agent in self.agents)

    def solve(self, max_steps):
        """Figure 5, from line 3: one RunSeq."""
        self.steps = self.actions = self.moves = self.deaths = self.restarts = 0
        if not self.agents:
            self.create()
        for agent in self.agents:
            self.put(agent, self.rng.randrange(self.n))
            if self.params.reset_energy:
                agent.energy = self.params.initial_energy
        while not self.solved() and self.steps < max_steps:
            self.steps += 1
            self._step()
        return self.solved()

    def _step(self):
        turns = list(self.agents)
        if self.params.order == "random":
            self.rng.shuffle(turns)
        for agent in turns:
            if agent.cell is None:
                continue
            self.actions += 1
            (behaviour,) = self.rng.choices(["random", "least", "coop"], agent.weights)
            target = self.rng.choice(self.candidates(agent, behaviour))
            if target != agent.cell:
                self.move(agent, target)
            elif self.params.staying_costs:
                self.pay(agent, 0)
            if len({each.row for each in self.agents}) < self.n:
                self.restarts += 1
                self.create()
                return
            if self.solved():
                return
