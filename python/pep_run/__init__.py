"""Exact worst cases of first-order optimisation methods."""

from . import _native
from ._errors import CertificateError, Error, NoProofError, ResultWarning, SpecError
from ._proof import Proof, verify

__all__ = [
    "CertificateError",
    "Error",
    "NoProofError",
    "Proof",
    "ResultWarning",
    "SpecError",
    "verify",
]

__version__: str = _native.VERSION
