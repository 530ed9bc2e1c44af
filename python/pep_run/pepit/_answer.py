"""The engine's answer to a listing, and the way of its multipliers into PEPit's objects."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np
from PEPit import Wrapper

from .. import _native, _progress
from ._instance import FromInstance, Instance
from ._listing import Listing


@dataclass(frozen=True)
class Answer:
    status: str
    value: float | None
    lower: float | None
    upper: float | None
    evidence: str | None
    note: str | None
    route: str
    multipliers: dict[str, Any] | None
    instance: Instance

    def __str__(self) -> str:
        words = f"the problem is {self.status}"
        if self.status == "inaccurate":
            words = f"the value {self.value} is inaccurate, and only an estimate"
        if self.value is not None:
            lower, upper = ("?" if bound is None else bound for bound in (self.lower, self.upper))
            words += f": {lower} <= worst case <= {upper}"
            words += ", by residuals alone" if self.evidence == "residuals" else ""
        return words + (f" ({self.note})" if self.note else "")


def answer(listing: Listing) -> Answer:
    with _progress.shown("solving") as progress:
        solution = listing.native().solve(_native.Options(), progress)

    def fetch() -> str | None:
        with _progress.shown("looking for a worst case") as progress:
            return solution.instance(progress)

    return Answer(**json.loads(solution.json), instance=Instance(fetch))


class Engine(Wrapper):  # type: ignore[misc]
    """What a problem has for its `wrapper`, so that a script can read the solve from it."""

    optimal_G = FromInstance()
    optimal_F = FromInstance()

    def __init__(self, verbose: int, sent: list[Any]) -> None:
        super().__init__(verbose=verbose)
        self.solver_name = "pep-run"
        self._list_of_constraints_sent_to_solver = sent

    def _recover_dual_values(self) -> tuple[list[Any], Any]:
        duals = [sent.eval_dual() for sent in self._list_of_constraints_sent_to_solver]
        return [self.residual, *duals], self.residual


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
