"""Worst-case functions. docs/witnesses.md has the meaning of each field."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from ._plot import Plot
from ._table import Row, Table, nan_for_none, parameters, record

if TYPE_CHECKING:
    import numpy.typing


@dataclass(frozen=True)
class Sample:
    """A point, a subgradient there, and the value unless it is an operator's."""

    name: str
    x: list[float]
    g: list[float]
    f: float | None


@dataclass(frozen=True)
class Function:
    """A function or operator, with a formula that passes through its samples if one was built."""

    name: str
    class_: str
    formula: str | None
    samples: list[Sample]


@dataclass(frozen=True)
class Point:
    """A point that the spec names."""

    name: str
    x: list[float]


@dataclass(frozen=True)
class Replay:
    """A run of the method on the functions."""

    value: float
    ratio: float | None
    tie_breaking: bool


class Witness(Table):
    """A nearly worst instance of a problem. Its table has a row for each sample."""

    spec: str
    params: dict[str, Any]
    status: Literal["solved", "inaccurate"]
    relaxed: bool
    value: float
    attained: float
    dimension: int
    strict: bool
    note: str | None
    replay: Replay | None
    functions: list[Function]
    points: list[Point]

    def _read(self, document: dict[str, Any]) -> None:
        plain = ("spec", "status", "relaxed", "value", "attained", "dimension", "strict", "note")
        vars(self).update({name: document[name] for name in plain})
        self.params = parameters(document)
        self.replay = document["replay"] and record(Replay, document["replay"])
        self.functions = [
            record(Function, function, samples=[record(Sample, at) for at in function["samples"]])
            for function in document["functions"]
        ]
        self.points = [record(Point, point) for point in document["points"]]

    def _rows(self) -> list[Row]:
        return [
            {
                "function": function.name,
                "name": at.name,
                "x": at.x,
                "g": at.g,
                "f": nan_for_none(at.f),
            }
            for function in self.functions
            for at in function.samples
        ]

    def to_numpy(self, column: str = "x") -> numpy.typing.NDArray[Any]:
        """One column of `to_pandas`. `"x"` and `"g"` are matrices, with a row for each sample."""
        return self._array(column)

    def plot(
        self, *, title: str | None = None, xlabel: str | None = None, ylabel: str | None = None
    ) -> Plot:
        """The function and the iterates."""
        return self._draw((title, xlabel, ylabel))
