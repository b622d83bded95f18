"""The agents' rules, written once for queens and for any CSP.

Five files are the paper's model: `loop` (Figure 5), `behaviours`, `choice`, `survival` and `birth`.
`warm` and `evolution` go beyond it. Their functions take a `world`, which holds the agents, and a
`space`, which holds the cells and their collisions.

None of this is public: it is here to be read and edited.
"""
