"""The engine's answer to a listing, and its way into PEPit's objects."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np
from PEPit import Wrapper

from .. import _native, _progress
from ._listing import Listing


@dataclass(frozen=True)
class Answer:
    status: str
    value: float | None
    lower: float | None
    upper: float | None
    evidence: str | None
    note: str | None
    point: dict[str, Any] | None
    multipliers: dict[str, Any] | None


def answer(listing: str) -> Answer:
    with _progress.shown("solving") as progress:
        return Answer(**json.loads(_native.solve_listing(listing, _native.Options(), progress)))


class Engine(Wrapper):  # type: ignore[misc]
    """What a problem has for its `wrapper`, so that a script can read the solve from it."""

    def __init__(self, verbose: int, sent: list[Any]) -> None:
        super().__init__(verbose=verbose)
        self.solver_name = "pep-run"
        self._list_of_constraints_sent_to_solver = sent

    def _recover_dual_values(self) -> tuple[list[Any], Any]:
        duals = [sent.eval_dual() for sent in self._list_of_constraints_sent_to_solver]
        return [self.residual, *duals], self.residual


def coordinates(point: dict[str, Any]) -> Any:
    """A column for each leaf, with as many rows. The first rows hold the most of the worst case."""
    count = len(point["vectors"])
    square = np.zeros((count, count))
    if count and point["vectors"][0]:
        found = np.array(point["vectors"]).T
        axes = np.linalg.svd(found, full_matrices=False)[0]
        rows = axes.T @ found
        largest = rows[np.arange(len(rows)), np.abs(rows).argmax(axis=1)]
        square[: len(rows)] = rows * np.where(largest < 0, -1, 1)[:, None]
    return square


def store_point(problem: Any, listing: Listing, point: dict[str, Any], value: float | None) -> None:
    """Gives the leaves their values. The objective gets `value`, or else the least metric."""
    columns = coordinates(point)
    for leaf, column in zip(listing.points, columns.T, strict=True):
        leaf._value = column
    for leaf, scalar in zip(listing.scalars, point["scalars"], strict=True):
        leaf._value = np.float64(scalar)
    if value is None:
        excesses = [metric.expression.eval() for metric in listing.metrics]
        value = problem.objective.eval() - max(excesses, default=0.0)
    problem.objective._value = np.float64(value)
    problem.G_value = problem.wrapper.optimal_G = columns.T @ columns
    problem.F_value = problem.wrapper.optimal_F = np.array(
        [leaf._value for leaf in listing.scalars]
    )


def store_multipliers(problem: Any, listing: Listing, multipliers: dict[str, Any]) -> None:
    members = [group.constraints for group in listing.groups] + [listing.metrics]
    weights = [*multipliers["conditions"], multipliers["measures"][: len(listing.metrics)]]
    for constraints, own in zip(members, weights, strict=True):
        for constraint, weight in zip(constraints, own, strict=True):
            constraint._dual_variable_value = weight
    for matrix, dual in zip(listing.matrices, multipliers["matrices"], strict=True):
        matrix._dual_variable_value = np.array(dual, dtype=float).reshape(matrix.shape)
    count = len(listing.points)
    problem.residual = np.array(multipliers["residual"], dtype=float).reshape(count, count)
    problem.wrapper.residual = problem.residual
    problem.wrapper.dual_values, _ = problem.wrapper._recover_dual_values()
