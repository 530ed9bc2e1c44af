"""Worst cases over a grid. docs/formats.md has the meaning of each field."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._plot import Plot
from ._table import Row, Table, nan_for_none, parameters, record

if TYPE_CHECKING:
    import numpy.typing


@dataclass(frozen=True)
class Claim:
    """The verdict on one of a spec's claims."""

    name: str
    bound: float | None
    verdict: Literal["tight", "holds", "violated", "undecided"]
    comparison: str | None
    subject: float | None


@dataclass(frozen=True)
class Report:
    """The number that a spec's `report` asks for."""

    name: str
    value: float | None


@dataclass(frozen=True)
class Tuning:
    """How the search for a tuned point went."""

    over: list[str]
    optimum: str
    set: list[str]
    start: float | None
    descents: int


@dataclass(frozen=True)
class Result:
    """The worst case at one point. Look at `status` before relying on `value`."""

    params: dict[str, Any]
    status: Literal["solved", "inaccurate", "unbounded", "infeasible", "failed"]
    value: float | None
    lower: float | None
    upper: float | None
    evidence: str | None
    solver: str | None
    route: str | None
    claims: list[Claim]
    reports: list[Report]
    derivatives: dict[str, Any] | None
    tuning: Tuning | None
    error: float | None
    scale: float | None
    note: str | None
    relaxed: bool = False
    refused: bool = False


def _result(fields: dict[str, Any]) -> Result:
    return record(
        Result,
        fields,
        params=parameters(fields),
        claims=[record(Claim, claim) for claim in fields["claims"]],
        reports=[record(Report, report) for report in fields.get("reports", [])],
        tuning=record(Tuning, fields["tuning"]) if "tuning" in fields else None,
    )


def _entries(name: str, value: Any) -> Iterator[tuple[str, float]]:
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _entries(f"{name}[{index}]", item)
    elif value is not None:
        yield name, value


def _row(result: Result) -> Row:
    row: Row = {("parameter", name): value for name, value in result.params.items()}
    row["status"] = result.status
    for name in ("value", "lower", "upper"):
        row[name] = nan_for_none(getattr(result, name))
    for name in ("evidence", "relaxed", "solver", "note"):
        row[name] = getattr(result, name)
    for claim in result.claims:
        row["claim", f"{claim.name} bound"] = nan_for_none(claim.bound)
        row["claim", f"{claim.name} verdict"] = claim.verdict
    for report in result.reports:
        row["report", report.name] = nan_for_none(report.value)
    for parameter, slopes in (result.derivatives or {}).items():
        row.update({("slope", f"d/d {name}"): slope for name, slope in _entries(parameter, slopes)})
    return row


class Curve(Table, Sequence[Result]):
    """A `Result` for each point of a grid. The first sweep varies slowest."""

    spec: str
    title: str | None
    measure: str | None
    results: tuple[Result, ...]

    def _read(self, document: dict[str, Any]) -> None:
        self.spec = document["spec"]
        self.title, self.measure = document.get("title"), document.get("measure")
        self.results = tuple(map(_result, document["results"]))

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Curve:
        """The curve in a JSON file, from `save` or from the command."""
        return cls(_native.Found.read_curve(path))

    def _live(self) -> _native.Found:
        return self._found or _native.Found.parse_curve(self.to_json())

    def _kept_figure(self) -> str:
        return "a curve is drawn from its JSON"

    def _rows(self) -> list[Row]:
        return [_row(result) for result in self]

    def _doubts(self) -> list[tuple[str, str | None]]:
        """A word and the note for each point that is no answer."""
        doubts: list[tuple[str, str | None]] = []
        for result in self:
            if result.status in ("inaccurate", "failed"):
                doubts.append((result.status, result.note))
            elif result.tuning is not None and result.tuning.optimum != "local":
                doubts.append(("not fully tuned", result.note))
        return doubts

    def to_numpy(self, column: str = "value") -> numpy.typing.NDArray[Any]:
        """One column of `to_pandas`.

        An array shows no status, so here a `value` that is not solved is NaN, or inf if unbounded.
        """
        array = self._array(column)
        for index, result in enumerate(self if column == "value" else ()):
            if result.status != "solved":
                array[index] = math.inf if result.status == "unbounded" else math.nan
        return array

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> numpy.typing.NDArray[Any]:
        if copy is False:
            raise ValueError("a curve holds no array, so it cannot be had without a copy")
        return self.to_numpy().astype(dtype or float)

    def plot(
        self,
        *others: Curve,
        log: Literal["x", "y", "xy", "none"] | None = None,
        heat_map: bool = False,
        title: str | None = None,
        xlabel: str | None = None,
        ylabel: str | None = None,
    ) -> Plot:
        """The curve with its claims, and any others beside it."""
        if log not in (None, "x", "y", "xy", "none"):
            raise ValueError(f'`log` is "x", "y", "xy" or "none", not {log!r}')
        if not all(isinstance(other, Curve) for other in others):
            raise TypeError("only other curves can be drawn beside a curve")
        if heat_map and others:
            raise ValueError("a heat map shows one curve")
        axes = None if log is None else ("x" in log, "y" in log)
        beside = [other._live() for other in others]
        return Plot(*self._live().draw(beside, heat_map, axes, (title, xlabel, ylabel)))

    def __len__(self) -> int:
        return len(self.results)

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | Sequence[Result]:
        return self.results[index]
