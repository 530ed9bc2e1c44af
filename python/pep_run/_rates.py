"""How a method behaves at every horizon. docs/rates.md has the meaning of each field."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, overload

from ._plot import Plot
from ._proof import Proof
from ._table import Row, Table, nan_for_none, parameters, record

if TYPE_CHECKING:
    import numpy.typing


@dataclass(frozen=True)
class Rate:
    """The finding at one point. Each kind but `unknown` has a `proof`."""

    params: dict[str, Any]
    kind: Literal["linear", "polynomial", "cycle", "divergent", "unknown"]
    rate: float | None
    lower: float | None
    constant: float | None
    denominator: list[float] | None
    first: int | None
    period: int | None
    note: str | None
    proof: Proof | None = field(repr=False, compare=False)
    rounded: bool = False


def _row(rate: Rate) -> Row:
    row: Row = {("parameter", name): value for name, value in rate.params.items()}
    row["kind"] = rate.kind
    for name in ("rate", "lower", "constant", "first", "period"):
        row[name] = nan_for_none(getattr(rate, name))
    return {**row, "denominator": rate.denominator, "rounded": rate.rounded, "note": rate.note}


class Rates(Table, Sequence[Rate]):
    """A `Rate` for each point of a grid."""

    spec: str
    horizon: str
    measure: str
    results: tuple[Rate, ...]

    def _read(self, document: dict[str, Any]) -> None:
        assert self._found is not None
        self.spec, self.horizon = document["spec"], document["horizon"]
        self.measure = document["measure"]
        self.results = tuple(
            record(Rate, fields, params=parameters(fields), proof=found and Proof(found))
            for fields, found in zip(document["results"], self._found.certificates(), strict=True)
        )

    def _rows(self) -> list[Row]:
        return [_row(rate) for rate in self]

    def _doubts(self) -> list[tuple[str, str | None]]:
        """A word and the note for each point that is no answer."""
        return [(rate.kind, rate.note) for rate in self if rate.kind == "unknown"]

    def to_numpy(self, column: str = "rate") -> numpy.typing.NDArray[Any]:
        """One column of `to_pandas`."""
        return self._array(column)

    def plot(
        self, *, title: str | None = None, xlabel: str | None = None, ylabel: str | None = None
    ) -> Plot:
        """The rate over one swept parameter, or a map over two."""
        return self._draw((title, xlabel, ylabel))

    def __len__(self) -> int:
        return len(self.results)

    @overload
    def __getitem__(self, index: int) -> Rate: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Rate]: ...
    def __getitem__(self, index: int | slice) -> Rate | Sequence[Rate]:
        return self.results[index]
