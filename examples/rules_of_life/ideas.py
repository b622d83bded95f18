"""Six changes to the paper's model. ideas.yaml compares each with the paper's rules."""

from alife_csp import behaviour, rule


@rule("step")
def rest(me, gain=1):
    """An agent regains energy on a cell without collisions."""
    if me.collisions(me.cell) == 0:
        me.energy += gain


@rule("meeting")
def inherit(me, mate, merge_threshold):
    """The richer eats as in the paper, and takes over the weights of the eaten."""
    if abs(me.energy - mate.energy) > merge_threshold:
        eater, eaten = (me, mate) if me.energy > mate.energy else (mate, me)
        eater.eat(eaten)
        eater.weights = eaten.weights


@rule("birth")
def draw_lifespan(me, lifespan=1000):
    """An agent has between one and two times `lifespan` steps to live."""
    me.notes[0] = lifespan + me.below(lifespan)


@rule("step")
def ageing(me):
    """It dies when they are used up."""
    me.notes[0] -= 1
    if me.notes[0] <= 0:
        me.die()


@rule("meeting")
def calm_eats(me, mate):
    """The agent with the lower Random-p eats the other, whatever their energy."""
    if me.weights["random"] < mate.weights["random"]:
        me.eat(mate)
    elif mate.weights["random"] < me.weights["random"]:
        mate.eat(me)


@behaviour("tabu")
def tabu(me, tenure=5):
    """The best other cell, if it is no worse and not one of the last that it left by this move."""
    best, fewest, ties = me.cell, me.collisions(me.cell), 0
    for cell in range(me.width):
        collisions = me.collisions(cell)
        # A note holds a cell plus 1, since it is 0 at birth.
        if collisions <= fewest and cell != me.cell and cell + 1 not in me.notes[:tenure]:
            ties = ties + 1 if collisions == fewest else 1
            best, fewest = (cell if me.below(ties) == 0 else best), collisions
    if best != me.cell:
        for age in range(tenure - 1, -1, -1):
            me.notes[age] = me.notes[age - 1] if age else me.cell + 1
    return best


@rule("step")
def learn(me, rate=0.1, loss=1):
    """An agent that has lost energy in this step turns from random moves to least-moves."""
    if me.notes[0] - me.energy >= loss:
        me.weights["random"] *= 1 - rate
        me.weights["least"] = min(me.weights["least"] * (1 + rate), 90)
    me.notes[0] = me.energy
