"""The code of a point's runs, on its way to a worker.

Ours must be installed there. The user's travels along, so the worker needs no shared disk, and an
edit changes no run that is already planned.
"""

import importlib
import pickle
import sys
import uuid
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import lru_cache

import cloudpickle

import alife_csp
from alife_csp.errors import InputError
from experiments import own_code
from experiments.messages import first_line
from experiments.own_code import Functions, OwnCode
from experiments.own_code.importing import Sources, behaviours_now, importer
from experiments.planning.fingerprint import Code, Planned, planned
from experiments.planning.fingerprint.reach import Reach
from experiments.planning.plan import Point

Own = tuple[Functions, Functions]  # the functions named by targets, and the behaviours


@dataclass(frozen=True)
class _Sent:
    """The user's code in two forms. Importing it is best, but a notebook's cannot be imported."""

    id: str  # a worker opens each parcel once
    digest: str
    targets: list[str]
    behaviours: list[str]
    own_code: OwnCode
    sources: Sources
    pickled: bytes | str  # or why that failed

    def __hash__(self) -> int:
        return hash(self.id)


@dataclass(frozen=True)
class Parcel:
    key: str
    code: Code
    sent: _Sent | None = None
    is_local: bool = False

    def check(self) -> None:
        if self.code.key() != self.key:
            raise InputError(
                "a worker has other solver code than the command that planned this run; "
                "restart the workers on the same code, and run the command again"
            )

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Make the names in the point's setup stand for the functions that were planned."""
        targets: Functions = {}
        behaviours: Functions = {}
        if self.is_local:
            targets, behaviours = planned(self.key).targets, planned(self.key).behaviours
        elif self.sent:
            importer.adopt(self.sent.sources, self.sent.own_code.folders)
            targets, behaviours = _received(self.sent)
        for name, function in behaviours.items():
            alife_csp.behaviour(name)(function)
        with own_code.standing_in(targets):
            yield


Parcels = dict[str, Parcel]  # by the key of their code


def local(point: Point) -> Parcel:
    """For use in the process that planned the point."""
    return Parcel(point.code, planned(point.code).code, is_local=True)


def packed(points: Iterable[Point]) -> Parcels:
    """A parcel for each code, for use in any process."""
    parcels = {}
    for key, point in {point.code: point for point in points}.items():
        plan = planned(key)
        sent = _pack(plan, point.setup.own_code) if plan.targets or plan.behaviours else None
        parcels[key] = Parcel(key, plan.code, sent)
    return parcels


def _pack(plan: Planned, named: OwnCode) -> _Sent:
    modules = sorted(plan.modules - {"__main__"})
    pickled: bytes | str
    with ExitStack() as stack:
        for module in (sys.modules[name] for name in modules if name in sys.modules):
            cloudpickle.register_pickle_by_value(module)
            stack.callback(cloudpickle.unregister_pickle_by_value, module)
        try:
            pickled = cloudpickle.dumps((plan.targets, plan.behaviours))
        except Exception as error:  # it matters only if importing does not do
            pickled = first_line(error)
    return _Sent(
        id=uuid.uuid4().hex,
        digest=plan.code.own,
        targets=list(plan.targets),
        behaviours=list(plan.behaviours),
        own_code=replace(named, imports=(*named.imports, *modules)),
        sources=plan.sources,
        pickled=pickled,
    )


@lru_cache(maxsize=32)
def _received(sent: _Sent) -> Own:
    """The imported functions if they are what was planned, and else the pickled ones."""
    with suppress(Exception):
        for name in sent.own_code.imports:
            importlib.import_module(name)
        targets = {name: own_code.resolve(name) for name in sent.targets}
        behaviours = {name: behaviours_now()[name] for name in sent.behaviours}
        if Reach(targets | behaviours).digest == sent.digest:
            return targets, behaviours
    try:
        if isinstance(sent.pickled, str):
            raise pickle.PicklingError(sent.pickled)
        return pickle.loads(sent.pickled)
    except Exception as error:
        raise InputError(
            f"a worker can neither import nor be sent {', '.join(sent.targets + sent.behaviours)}: "
            f"{first_line(error)}. Put it in a module that the worker can import, or use n_jobs=1"
        ) from None
