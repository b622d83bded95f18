"""The paper's rules of life, restated. They make the same runs as the built-in ones."""

from alife_csp import rule


@rule("meeting")
def jungle(me, mate, merge_threshold):
    """If the gap in energy is wide enough, the richer eats the poorer."""
    if me.energy - mate.energy > merge_threshold:
        me.eat(mate)
    elif mate.energy - me.energy > merge_threshold:
        mate.eat(me)


@rule("attacked")
def wound(me, mover):
    """An agent pays 1 when another moves into collision with it."""
    me.energy -= 1


@rule("move")
def toll(me, step_lose_energy):
    """The mover pays for the move, and 1 for each collision on its new cell."""
    me.energy -= step_lose_energy + me.collisions(me.cell)
