"""What belongs to one problem. PEPit keeps that in its classes, and starts anew at each `PEP()`."""

from dataclasses import dataclass
from typing import Any

from PEPit import BlockPartition, Expression, Function, Point

from ._messages import UnsupportedError


@dataclass(frozen=True)
class Scope:
    # PEPit's own lists, which grow with the problem and are replaced for the next.
    points: list[Any]
    scalars: list[Any]
    all_functions: list[Any]
    partitions: list[Any]

    @property
    def functions(self) -> list[Any]:
        return [function for function in self.all_functions if function.get_is_leaf()]

    @property
    def is_current(self) -> bool:
        return self.points is Point.list_of_leaf_points


def current() -> Scope:
    return Scope(
        Point.list_of_leaf_points,
        Expression.list_of_leaf_expressions,
        Function.list_of_functions,
        BlockPartition.list_of_partitions,
    )


def scope_of(problem: Any) -> Scope:
    """That of a problem that is the latest, or whose conditions the bridge has already had made."""
    scope: Scope = vars(problem).get("_pep_run_scope") or current()
    if scope.is_current:
        own = [*problem.list_of_points, *problem.list_of_functions, problem.objective]
        known = {id(item) for item in (*scope.points, *scope.scalars, *scope.all_functions, None)}
        if all(id(item) in known for item in own):
            return scope
    elif problem.objective is not None:
        return scope
    raise UnsupportedError("a later PEP() has reset what PEPit knew of this problem")
