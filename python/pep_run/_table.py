"""What curves, rates and witnesses share: their formats, their figure and their columns."""

from __future__ import annotations

import dataclasses
import json
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from ._errors import Error
from ._files import save
from ._plot import Plot

if TYPE_CHECKING:
    import numpy.typing
    import pandas

_Record = TypeVar("_Record")
_FORMATS = ("text", "html", "json", "csv", "latex")

# Users' names are keyed apart from the fixed columns, since one may be called "value".
Row = dict[str | tuple[str, str], Any]


def record(kind: type[_Record], fields: Mapping[str, Any], **replaced: Any) -> _Record:
    """A dataclass from a JSON object. What it lacks is `None`, or the field's default."""
    values = {
        field.name: fields.get(field.name.removesuffix("_"))
        for field in dataclasses.fields(kind)  # type: ignore[arg-type]
        if field.name.removesuffix("_") in fields or field.default is dataclasses.MISSING
    }
    return kind(**{**values, **replaced})


def parameters(fields: Mapping[str, Any]) -> dict[str, Any]:
    """The `params` of a JSON object, with infinity as a float."""

    def read(value: Any) -> Any:
        if isinstance(value, list):
            return [read(item) for item in value]
        return float(value) if value in ("inf", "-inf") else value

    return {name: read(value) for name, value in fields["params"].items()}


def _columns(rows: Sequence[Row]) -> dict[str, list[Any]]:
    """The rows by column. A user's name that is taken gets a number, as in the CSV."""
    keys = list(dict.fromkeys(key for row in rows for key in row))
    taken = {key for key in keys if isinstance(key, str)}
    columns = {}
    for key in sorted(keys, key=lambda key: key == "note"):
        name = key if isinstance(key, str) else key[1]
        number = 1
        while not isinstance(key, str) and name in taken:
            number += 1
            name = f"{key[1]} ({number})"
        taken.add(name)
        columns[name] = [row.get(key) for row in rows]
    return columns


def nan_for_none(value: float | None) -> float:
    return math.nan if value is None else value


class Table:
    """A result of the library. Once pickled, it holds what the library had rendered."""

    def __init__(self, found: _native.Found) -> None:
        self._found: _native.Found | None = found
        self._rendered: dict[str, str] = {}
        self._figure: Plot | str = ""
        self._read(json.loads(self.to_json()))

    def _read(self, document: dict[str, Any]) -> None:
        raise NotImplementedError

    def _rows(self) -> list[Row]:
        raise NotImplementedError

    def _render(self, format: str) -> str:
        return self._rendered[format] if self._found is None else self._found.render(format)

    def _draw(
        self,
        words: tuple[str | None, str | None, str | None],
        others: Iterable[_native.Found] = (),
        heat_map: bool = False,
        log: tuple[bool, bool] | None = None,
    ) -> Plot:
        if self._found is not None:
            return Plot(*self._found.draw(list(others), heat_map, log, words))
        if isinstance(self._figure, str):
            raise Error(self._figure)
        if any(word is not None for word in words):
            raise Error("a result that was pickled keeps only the figure with its own words")
        return self._figure

    def _kept_figure(self) -> Plot | str:
        try:
            return self._draw((None, None, None))
        except Error as reason:
            return str(reason)

    def __getstate__(self) -> dict[str, Any]:
        rendered = {format: self._render(format) for format in _FORMATS}
        return {**vars(self), "_found": None, "_rendered": rendered, "_figure": self._kept_figure()}

    def to_json(self) -> str:
        """The JSON document, as the command prints it."""
        return self._render("json")

    def to_csv(self) -> str:
        """The table as CSV, with every digit."""
        return self._render("csv")

    def to_latex(self) -> str:
        """The table as LaTeX, which compiles on its own and can be `\\input` in a paper."""
        return self._render("latex")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a .json, .csv, .tex or .txt file, whole or not at all."""
        formats = {".json": self.to_json, ".csv": self.to_csv, ".tex": self.to_latex}
        save(path, {**formats, ".txt": self.__str__})

    def to_pandas(self) -> pandas.DataFrame:
        """The table as a data frame, in which a missing number is NaN."""
        import pandas

        return pandas.DataFrame(_columns(self._rows()))

    def _array(self, column: str) -> numpy.typing.NDArray[Any]:
        import numpy

        columns = _columns(self._rows())
        if column not in columns:
            raise KeyError(f"there is no column {column!r}, only {', '.join(map(repr, columns))}")
        try:
            return numpy.array(columns[column])
        except ValueError:  # lists of several lengths
            return numpy.fromiter(columns[column], dtype=object)

    def __str__(self) -> str:
        return self._render("text").rstrip("\n")

    __repr__ = __str__

    def _repr_html_(self) -> str:
        # MathJax would take a user's dollar signs for mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">\n{self._render("html")}</div>'
