"""Exact worst cases of first-order optimisation methods.

`solve`, `rate`, `prove`, `witness` and `tune` take a spec: a built-in name, a path, or its text.
`verify` checks a certificate, and `pep_run.pepit` runs PEPit scripts on the same engine.
"""

from . import _native
from ._commands import prove, rate, solve, tune, witness
from ._curve import Curve, Result
from ._errors import CertificateError, Error, NoProofError, ResultWarning, SpecError
from ._plot import Plot
from ._proof import Proof, verify
from ._rates import Rate, Rates
from ._witness import Witness

__all__ = [
    "CertificateError",
    "Curve",
    "Error",
    "NoProofError",
    "Plot",
    "Proof",
    "Rate",
    "Rates",
    "Result",
    "ResultWarning",
    "SpecError",
    "Witness",
    "prove",
    "rate",
    "solve",
    "tune",
    "verify",
    "witness",
]

__version__: str = _native.VERSION

# Tracebacks and pickles then name the public place, which stays.
for _name in __all__:
    globals()[_name].__module__ = __name__
