"""A group of agents outside any system: to inspect, to save, or to seed another board."""

from __future__ import annotations

import os
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from alife_csp.errors import InputError, real_number
from alife_csp.params import MAX_ENERGY, MAX_ROW_NUM, MAX_WEIGHT

FORMAT = "alife-csp group"
VERSION = 1
_ARRAYS = {
    "ids": np.int64,
    "rows": np.int64,
    "cells": np.int64,
    "energy": np.int64,
    "weights": np.float32,
    "coop_keys": np.uint64,
}
# These may be absent from a file, and so may `drawn_density`, `warmth` and `notes`.
_LABELS = ("variables", "values")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Group:
    """A copy of the living agents of a system: the paper's agent group Φ.

    `ALifeSystem.group` gives one, and ``ALifeSystem(..., group=...)`` starts from one. The arrays
    have an entry for each agent, in the order of the rows. ``len(group)`` is the number of agents.

    Examples
    --------
    >>> from alife_csp import ALifeSystem, Params, Queens
    >>> system = ALifeSystem(Queens(30), Params())
    >>> result = system.solve()
    >>> len(system.group) == result.agents
    True
    >>> ALifeSystem(Queens(60), Params(), group=system.group).solve().solved
    True
    """

    ids: np.ndarray
    """The agent's slot: a number that it keeps for life, and that a later agent may get again."""
    rows: np.ndarray
    """Its row, from 0."""
    cells: np.ndarray
    """Its place in its row: on a board, the column."""
    energy: np.ndarray
    """Its energy."""
    weights: np.ndarray
    """Its weights: a row for each agent, and a column for each of `behaviours`."""
    coop_keys: np.ndarray
    """The 64-bit number from which `coop_vector` computes its CoopVector."""
    behaviours: tuple[str, ...]
    """The names of the behaviours: "random", "least", "coop", "better", and then your own."""
    coop_density: float
    """The `Params.coop_density` with which the CoopVectors were drawn."""
    drawn_density: bool = False
    """The `Params.drawn_density` with which they were drawn."""
    warmth: np.ndarray | None = None
    """Each agent's warmth, or None without the warm move."""
    notes: np.ndarray | None = None
    """Its notes: a row for each agent, with `Params.notes` numbers. None if it has none."""
    variables: np.ndarray | None = None
    """For a CSP, the name of each row as text. Empty for a board, and None if it is not known."""
    values: np.ndarray | None = None
    """For a CSP, the value that each agent's cell stands for, as text."""

    def __post_init__(self) -> None:
        if self.rows.ndim != 1 or len(self) == 0:
            raise InputError("a group needs a list of at least one agent")
        for name in _ARRAYS:
            shape = (len(self), len(self.behaviours)) if name == "weights" else (len(self),)
            if getattr(self, name).shape != shape:
                raise InputError(f"the group's {name} must have the shape {shape}")
        if self.rows[0] != 0 or not np.isin(np.diff(self.rows), (0, 1)).all():
            raise InputError("the group's rows must count up from 0, leaving none out")
        limits = {"cells": np.inf, "energy": MAX_ENERGY * MAX_ROW_NUM, "weights": MAX_WEIGHT}
        for name, most in limits.items():
            values = getattr(self, name)
            if not ((values >= 0) & (values <= most)).all():
                raise InputError(f"the group's {name} must lie between 0 and {most:,}")
        warmth = np.zeros(len(self)) if self.warmth is None else self.warmth
        if warmth.shape != (len(self),) or not ((warmth >= 0) & (warmth <= 1)).all():
            raise InputError("the group's warmth must be a number from 0 to 1 for each agent")
        if self.notes is not None and (self.notes.ndim != 2 or len(self.notes) != len(self)):
            raise InputError("the group's notes must have a row for each agent")
        has_labels = self.variables is not None and len(self.variables) > 0
        if has_labels and (self.values is None or self.values.shape != (len(self),)):
            raise InputError("the group must have a value for each agent")
        real_number("the group's coop_density", self.coop_density, 0, 1)

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return f"<Group of {len(self):,} agents in {self.n:,} rows>"

    @property
    def n(self) -> int:
        """The number of rows."""
        return int(self.rows[-1]) + 1

    def coop_vector(self, index: int) -> np.ndarray:
        """Return an agent's CoopVector: the rows whose agents its coop-moves do not attack.

        Parameters
        ----------
        index : int
            The agent's position in the group's arrays. That is not its number in `ids`.

        Returns
        -------
        numpy.ndarray
            A Boolean for each row. It is False for the agent's own row.

        Examples
        --------
        >>> from alife_csp import ALifeSystem, Params, Queens
        >>> system = ALifeSystem(Queens(4), Params(coop_density=1))
        >>> result = system.solve(max_steps=0)
        >>> system.group.coop_vector(0).tolist()
        [False, True, True, True]
        """
        from alife_csp.engine.coop import CoopVector, drawn_density  # loads numba

        key, density = self.coop_keys[index], self.coop_density
        with np.errstate(over="ignore"):
            vector = CoopVector(key, drawn_density(key, density) if self.drawn_density else density)
            spared = np.array(vector.includes(np.arange(self.n)))  # type: ignore[arg-type]
        spared[self.rows[index]] = False
        return spared

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the group to a file, which later versions can read too.

        Parameters
        ----------
        path : path
            The file, a numpy .npz archive. One that exists is replaced whole or not at all.

        Raises
        ------
        InputError
            If the file cannot be written.

        Examples
        --------
        >>> from alife_csp import ALifeSystem, Params, Queens
        >>> system = ALifeSystem(Queens(8), Params())
        >>> result = system.solve()
        >>> system.group.save("survivors.npz")
        """
        target = Path(path).expanduser()
        draft = target.parent / f".{target.name}.{os.getpid()}.tmp"
        arrays = {name: value for name, value in vars(self).items() if value is not None}
        try:
            with draft.open("wb") as file:
                np.savez_compressed(file, format=FORMAT, version=VERSION, **arrays)
            draft.replace(target)
        except OSError as error:
            raise InputError(f"cannot write {target}: {error.strerror}") from None
        finally:
            if draft.exists():
                draft.unlink()

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Group:
        """Read a group from a file that `save` wrote. Nothing in the file is ever executed.

        Parameters
        ----------
        path : path
            The file.

        Returns
        -------
        Group
            The agents as they were saved.

        Raises
        ------
        InputError
            If the file cannot be read, is no saved group, or has a newer format.

        Examples
        --------
        >>> from alife_csp import ALifeSystem, Params, Queens
        >>> system = ALifeSystem(Queens(8), Params())
        >>> result = system.solve(max_steps=0)
        >>> system.group.save("newborn.npz")
        >>> Group.load("newborn.npz")
        <Group of 24 agents in 8 rows>
        """
        source = Path(path).expanduser()
        try:
            with source.open("rb") as file:
                return cls._from_archive(np.lib.npyio.NpzFile(file, allow_pickle=False))
        except InputError as error:
            raise InputError(f"{source}: {error}") from None
        except OSError as error:
            raise InputError(f"cannot read {source}: {error.strerror or error}") from None
        except _DAMAGE:
            raise InputError(f"{source}: not a saved group, or a damaged one") from None

    @classmethod
    def _from_archive(cls, archive: np.lib.npyio.NpzFile) -> Group:
        if str(archive["format"]) != FORMAT:
            raise InputError("not a saved group")
        if (version := int(archive["version"])) != VERSION:
            raise InputError(
                f"this group has format version {version}, and this alife-csp reads version "
                f"{VERSION}; upgrade alife-csp"
            )
        return cls(
            **{name: archive[name].astype(kind, casting="safe") for name, kind in _ARRAYS.items()},
            behaviours=tuple(str(name) for name in archive["behaviours"]),
            coop_density=float(archive["coop_density"]),
            drawn_density=bool(archive.get("drawn_density", False)),
            warmth=archive["warmth"].astype(np.float32) if "warmth" in archive else None,
            notes=archive["notes"].astype(float, casting="safe") if "notes" in archive else None,
            **{name: archive[name].astype(str) for name in _LABELS if name in archive},
        )


# What zipfile and numpy raise on bytes that are not an archive of arrays.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    MemoryError,
    RuntimeError,
    TypeError,
    ValueError,
)
