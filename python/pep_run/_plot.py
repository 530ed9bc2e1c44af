"""Figures."""

import os
from dataclasses import dataclass

from ._files import save


@dataclass(frozen=True, repr=False)
class Plot:
    """A figure, which shows in a notebook."""

    _svg: str
    _latex: str

    def to_svg(self) -> str:
        """The SVG document."""
        return self._svg

    def to_latex(self) -> str:
        """A pgfplots picture, which compiles on its own and can be `\\input` in a paper."""
        return self._latex

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a .svg or .tex file, whole or not at all."""
        save(path, {".svg": self.to_svg, ".tex": self.to_latex})

    def _repr_svg_(self) -> str:
        return self._svg

    def __repr__(self) -> str:
        return "<pep_run.Plot, to save as .svg or .tex>"
