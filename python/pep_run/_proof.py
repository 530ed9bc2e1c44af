"""Certificates that have passed the exact checker."""

import html
import os
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _native
from ._files import save
from ._markdown import of_latex

# A notebook takes minutes to typeset more characters of LaTeX than this.
_MOST_TYPESET = 60_000


def _fraction(text: str | None) -> Fraction | None:
    """The number of `p/q`, or `None` for a formula."""
    parts = (text or "").split("/")
    if len(parts) > 2 or not all(part.removeprefix("-").isdecimal() for part in parts):
        return None
    # `int` refuses a string of more than 4300 digits.
    return Fraction(*(int(Decimal(part)) for part in parts))


class Proof:
    """A theorem about a worst case, which has been checked in exact arithmetic.

    `str` gives the statement with its proof, and a notebook typesets them.
    """

    excess: float | None
    """How far an upper bound that was just found is above the computed worst case, relatively."""
    shortfall: str | None
    """How it is weaker than what was asked for, if it is."""

    def __init__(self, certificate: _native.Certificate) -> None:
        self._native = certificate
        self.excess, self.shortfall = certificate.excess, certificate.shortfall

    @property
    def bound(self) -> Fraction | None:
        """The upper bound, if it is one number."""
        return _fraction(self._native.bound)

    @property
    def formula(self) -> str | None:
        """The upper bound as text, which may be a formula in the horizon."""
        return self._native.bound

    @property
    def lower(self) -> Fraction | None:
        """The lower bound, if that is what it proves."""
        return _fraction(self._native.lower)

    @property
    def rounded(self) -> bool:
        """Whether it is about the problem with its irrational coefficients rounded to 64 bits."""
        return self._native.rounded

    @property
    def statement(self) -> str:
        """What was proved, with all that it assumes."""
        return self._native.statement().rstrip("\n")

    @property
    def source(self) -> str | None:
        """The text of the spec that it is about, if it is about one."""
        return self._native.source

    def to_json(self) -> str:
        """The certificate, which `verify` reads."""
        return self._native.to_json()

    def to_latex(self) -> str:
        """The statement and its proof, as a LaTeX document."""
        return self._native.to_latex()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the certificate as .json, or the proof as .tex or .txt, whole or not at all."""
        save(path, {".json": self.to_json, ".tex": self.to_latex, ".txt": self.__str__})

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_native": self.to_json()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _native=_native.verify_text(state["_native"].encode()))

    def __str__(self) -> str:
        return self._native.to_text().rstrip("\n")

    def __repr__(self) -> str:
        return self.statement

    def _repr_markdown_(self) -> str:
        latex, remark = self.to_latex(), ""
        if len(latex) > _MOST_TYPESET:
            latex = latex.partition("\\section*{Proof}")[0]
            remark = "\n\nThe proof is too long to show here: `print` or `save` it."
        typeset = of_latex(latex) if len(latex) <= _MOST_TYPESET else None
        if typeset is None:
            text = html.escape(self.statement if remark else str(self)).replace(
                "$", "<span>$</span>"
            )
            typeset = f"<pre>{text}</pre>"
        return typeset + remark


def verify(certificate: str | bytes | os.PathLike[str]) -> Proof:
    """Checks a certificate of any kind, given as a path or as its text, without a solver.

    It raises `CertificateError` unless the certificate proves its bound.
    """
    if isinstance(certificate, str) and certificate.lstrip("\ufeff \t\r\n").startswith("{"):
        certificate = certificate.encode()
    if isinstance(certificate, bytes):
        return Proof(_native.verify_text(certificate))
    return Proof(_native.verify_file(certificate))
