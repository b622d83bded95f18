"""The agents' rules, written once for every space. Not public: it is here to be read and edited.

Five files are the paper's model: `loop` (Figure 5), `behaviours`, `choice`, `survival` and `birth`.
`warm` and `evolution` go beyond it.
"""
