"""Certificates that have passed the exact checker."""

import os
from fractions import Fraction

from . import _native


class Proof:
    """A theorem about a worst case, which has been checked in exact arithmetic."""

    def __init__(self, certificate: _native.Certificate) -> None:
        self._native = certificate

    @property
    def bound(self) -> Fraction | None:
        """The upper bound."""
        return None if self._native.bound is None else Fraction(self._native.bound)

    @property
    def statement(self) -> str:
        """What was proved, with all that it assumes."""
        return self._native.statement()

    def to_json(self) -> str:
        """The certificate, which `verify` reads."""
        return self._native.to_json()

    def __str__(self) -> str:
        return self._native.to_text()


def verify(certificate: str | bytes | os.PathLike[str]) -> Proof:
    """Checks a certificate of any kind, given as a path or as its text."""
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        certificate = certificate.encode()
    if isinstance(certificate, bytes):
        return Proof(_native.verify_text(certificate))
    return Proof(_native.verify_file(certificate))
