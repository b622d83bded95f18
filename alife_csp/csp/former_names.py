"""Lets pickles of earlier releases load. A pickle names each class by the module it then had."""

import sys
from types import ModuleType
from typing import Any

from alife_csp.csp import constraints, kinds
from alife_csp.csp.arguments import Arguments


class Operands(Arguments):
    """The class that pickles of the release cd34326 hold in place of `Arguments`."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_scope" in state:  # otherwise it was loaded and pickled again by a later release
            super().__init__(state["_scope"])
            self.register_names(self.scope.domains)
            state = {"_constants": state["_constants"]}
        vars(self).update(state)


# Each former module, and the classes that a pickle may seek in it.
_FORMER: dict[str, dict[str, Any]] = {
    "alife_csp.csp.bulk": vars(constraints),
    "alife_csp.csp.operands": {"Operands": Operands},
    "alife_csp.csp.kinds.comparison": vars(kinds),
    "alife_csp.csp.kinds.connection": vars(kinds),
    "alife_csp.csp.kinds.counting": vars(kinds),
    "alife_csp.csp.kinds.paths": vars(kinds),
    "alife_csp.csp.kinds.pointing": vars(kinds),
}


def register() -> None:
    """Make the former modules importable."""
    for name, members in _FORMER.items():
        module = sys.modules[name] = ModuleType(name)
        vars(module).update({key: each for key, each in members.items() if isinstance(each, type)})
