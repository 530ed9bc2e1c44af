"""The worst-case instance, behind `eval`, `G_value` and `F_value`.

It is fetched when a script first asks for it. Most never do, and it may take a second solve.
"""

import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from PEPit import PEP, Expression, Point

from .._errors import Error
from ._listing import Listing


def _coordinates(vectors: list[list[float]]) -> Any:
    """A column for each vector, with as many rows. The first rows hold the most of the instance."""
    square = np.zeros((len(vectors), len(vectors)))
    if vectors and vectors[0]:
        found = np.array(vectors).T
        rows = np.linalg.svd(found, full_matrices=False)[0].T @ found
        largest = rows[np.arange(len(rows)), np.abs(rows).argmax(axis=1)]
        square[: len(rows)] = rows * np.where(largest < 0, -1, 1)[:, None]
    return square


class Instance:
    def __init__(self, fetch: Callable[[], str | None]) -> None:
        self._fetch = fetch
        # The value of PEPit's objective, and its place among the scalars.
        self.objective: tuple[int, float] | None = None

    @cached_property
    def _values(self) -> tuple[Any, Any] | None:
        text = self._fetch()
        if text is None:
            return None
        found = json.loads(text)
        return _coordinates(found["vectors"]), np.array(found["scalars"], dtype=float)

    def value(self, name: str, place: int | None, owner: object) -> Any:
        if self._values is None:
            raise Error("the worst case was bounded, but no instance near it was found")
        columns, scalars = self._values
        if self.objective is not None:
            scalars[self.objective[0]] = self.objective[1]
        if name == "_value":
            return columns[:, place] if isinstance(owner, Point) else scalars[place]
        return columns.T @ columns if "G" in name else scalars

    def __getstate__(self) -> dict[str, Any]:
        return {"_values": self._values, "objective": self.objective}


class FromInstance:
    """Stands in a class for an attribute that `attach` has taken from an object."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, owner: Any, kind: type | None = None) -> Any:
        if owner is None:
            return self
        instance, place = owner._pep_run_instance
        value = instance.value(self._name, place, owner)
        setattr(owner, self._name, value)
        return value


_ATTRIBUTES = {Point: ["_value"], Expression: ["_value"], PEP: ["G_value", "F_value"]}


def attach(instance: Instance, problem: Any, listing: Listing) -> None:
    """Makes a problem and its leaves take their values from this instance."""
    for kind, names in _ATTRIBUTES.items():
        for name in set(names) - set(vars(kind)):
            setattr(kind, name, FromInstance())
            vars(kind)[name].__set_name__(kind, name)
    leaves = [*enumerate(listing.points), *enumerate(listing.scalars)]
    for place, owner in [*leaves, (None, problem), (None, problem.wrapper)]:
        owner._pep_run_instance = instance, place
        for name in ("_value", "G_value", "F_value", "optimal_G", "optimal_F"):
            vars(owner).pop(name, None)


def set_objective(instance: Instance, problem: Any, listing: Listing, value: float) -> None:
    """The listing maximises the metrics themselves, which leaves PEPit's objective no value."""
    place = next(k for k, leaf in enumerate(listing.scalars) if leaf is problem.objective)
    instance.objective = place, value
    problem.objective._value = np.float64(value)
