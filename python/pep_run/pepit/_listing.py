"""The listing of a PEPit problem: the very constraints that PEPit would send to its solver."""

import json
import math
from typing import Any

from PEPit import PSDMatrix

from .. import _native
from ._grouping import Group, Grouper
from ._recipes import Node, terms_of
from ._scope import Scope
from ._version import NAME
from ._writer import Writer


class Listing:
    """`fields` is the JSON of docs/formats.md, and the rest leads back to PEPit's objects."""

    def __init__(
        self, problem: Any, scope: Scope, constraints: list[Any], matrices: list[Any]
    ) -> None:
        self.points, self.scalars = list(scope.points), list(scope.scalars)
        self._functions = functions = scope.functions
        sampled = (x for function in functions for x, _, _ in function.list_of_points)
        positions = {id(point) for point in (*problem.list_of_points, *sampled)}
        self.writer = Writer(self.points, positions, self.scalars)
        self._names: dict[int, str] = {}
        self._counts = {"x": 0, "x*": 0}
        listed_functions = [self._function(function) for function in functions]
        for point in (*problem.list_of_points, *self.points):
            if point.get_name() is not None or id(point) in positions:
                self._name(point, is_stationary=False)

        self.metrics = _metrics(problem, constraints)
        self.groups = Grouper(functions).groups(constraints[len(self.metrics) :])
        self.matrices = matrices
        conditions = [self._condition(group) for group in self.groups]
        owners = {id(m): k for k, f in enumerate(functions) for m in f.list_of_class_psd}
        listed_matrices = [self._matrix(matrix, owners.get(id(matrix))) for matrix in matrices]

        # PEPit maximises a number that stays below each metric. Unless the script has said more of
        # that number, the metrics themselves are the measures.
        objective = self.writer.place(problem.objective)
        entries = (entry for matrix in listed_matrices for row in matrix["rows"] for entry in row)
        if self.writer.mentions(objective) or objective in entries:
            self.groups += [Group([metric]) for metric in self.metrics]
            conditions += map(self._condition, self.groups[len(conditions) :])
            self.metrics = []
        excesses = [self.writer.place(metric.expression) for metric in self.metrics]
        measures = [self.writer.add_scalar([(1, objective), (-1, at)]) for at in excesses]

        self.fields: dict[str, Any] = {
            "source": NAME,
            "vectors": self.writer.vectors,
            "scalars": self.writer.scalars,
            "names": list(self._names.items()),
            "functions": listed_functions,
            "conditions": conditions,
            "matrices": listed_matrices,
            "measures": measures or [objective],
        }

    def native(self, **changed: Any) -> _native.Listing:
        return _native.Listing(json.dumps(self.fields | changed, separators=(",", ":")))

    def _name(self, point: Node, is_stationary: bool) -> None:
        place, stem = self.writer.place(point), "x*" if is_stationary else "x"
        if place in self._names:
            return
        if point.get_name() is not None:
            self._names[place] = str(point.get_name())
            return
        count = self._counts[stem]
        self._names[place] = "x*" if is_stationary and not count else f"{stem}[{count}]"
        self._counts[stem] += 1

    def _function(self, function: Any) -> dict[str, Any]:
        samples = []
        for x, g, f in function.list_of_points:
            samples.append([self.writer.place(x), self.writer.subgradient(g), self.writer.place(f)])
            self._name(x, is_stationary=not terms_of(g))
        unnamed = "f" if len(self._functions) == 1 else f"f{self._functions.index(function) + 1}"
        parameters = [
            (name, float(value))
            for name, value in vars(function).items()
            if name != "counter" and isinstance(value, int | float) and not isinstance(value, bool)
        ]
        return {
            "name": str(function.get_name() or unnamed),
            "class": type(function).__name__,
            "parameters": [parameter for parameter in parameters if math.isfinite(parameter[1])],
            "samples": samples,
        }

    def _label(self, named: Any, function: int | None) -> str:
        """PEPit's name. That of a rule loses its function and its samples, which a proof adds."""
        name = str(named.get_name() or "matrix inequality")
        if function is None:
            return name
        owner = self._functions[function]
        name = name.removeprefix(f"IC_{owner.get_name() or f'Function_{owner.counter}'}_")
        is_matrix = isinstance(named, PSDMatrix)
        return (name if is_matrix else name.partition("(")[0]).replace("_", " ")

    def _condition(self, group: Group) -> dict[str, Any]:
        first = group.constraints[0]
        condition = {
            "name": self._label(first, group.function),
            "equality": first.equality_or_inequality == "equality",
            "function": group.function,
        }
        if group.shape is None:
            samples = group.samples[0] if group.samples else []
            return condition | {"scalar": self.writer.place(first.expression), "samples": samples}
        pairs = [(samples[0], samples[-1]) for samples in group.samples]
        return condition | {
            "scalar": self.writer.template(group.shape, group.fixed),
            "pairs": pairs,
        }

    def _matrix(self, matrix: Any, function: int | None) -> dict[str, Any]:
        return {
            "name": self._label(matrix, function),
            "function": function,
            "rows": [list(map(self.writer.place, row)) for row in matrix.matrix_of_expressions],
        }


def _metrics(problem: Any, constraints: list[Any]) -> list[Any]:
    """The constraints `objective <= metric`, which PEPit puts first."""
    metrics = []
    for constraint in constraints[: len(problem.list_of_performance_metrics)]:
        if not str(constraint.get_name()).startswith("Performance metric "):
            break
        metrics.append(constraint)
    return metrics
