"""The main loop: the paper's Figure 5 for queens, which is also its Figure 9 for any CSP."""

from alife_csp.engine.behaviours import choose_cell
from alife_csp.engine.birth import create_agents, place_agents
from alife_csp.engine.schedule import after_move, begin_step, cut_step_short, end_step, next_agent
from alife_csp.engine.simultaneous import postpone_move
from alife_csp.engine.space import NOBODY, Space, row_of
from alife_csp.engine.survival import move, pay_for_staying
from alife_csp.engine.world import World


def run_seq(world: World, space: Space) -> None:
    """Search until no agent has a collision. If the budget ends first, `Stop` is raised.

    The numbered comments are the lines of Figure 5. Its line 1 is `Params`, and its line 6 is
    `ALifeSystem.solve_all`.
    """
    state = world.state
    if not state.created:  # a later RunSeq goes on with the survivors
        create_agents(world, space)  # 2
    place_agents(world, space)  # 3
    while not space.solved():  # 4
        begin_step(world, space)
        while True:
            agent = next_agent(world, space)
            if agent == NOBODY:
                end_step(world, space)
                break
            row = row_of(agent, space.slots_per_row)
            cell = choose_cell(world, space, agent, row)
            if world.params.order_is_simultaneous:
                postpone_move(world, space, agent, cell)  # until `end_step`
                continue
            if cell != space.cells[agent]:
                move(world, space, agent, row, cell)  # eating and energy
            elif world.params.staying_costs and space.collisions(row, cell):
                pay_for_staying(world, space, agent, row)
            else:
                continue
            if state.extinct or space.solved():
                cut_step_short(world, space)
                break
            after_move(world)
        if state.extinct:  # 5: a row has died out
            state.restarts += 1
            create_agents(world, space)
            place_agents(world, space)
