"""The exceptions and the warning. crates/pep-python/src/errors.rs chooses among them."""

import sys
import warnings
from types import FrameType


class Error(Exception):
    """A request that cannot be met. The message says why."""


class SpecError(Error):
    """A spec or a parameter is wrong. The message underlines the place."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class NoProofError(Error):
    """The search ended without a certificate, or the problem has no bound."""


class CertificateError(Error):
    """A certificate is invalid, or cannot be read as one."""


class ResultWarning(UserWarning):
    """A result is not what was asked for, such as a value that is not solved."""


def warn(message: str, category: type[Warning] = ResultWarning) -> None:
    """Issues a warning at the line that called into the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "pep_run":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
