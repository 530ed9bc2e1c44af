"""What the bridge tells the user."""

import functools
import sys

from .._errors import Error, warn


class FallbackWarning(UserWarning):
    """A problem went to PEPit's own solver. The message says why."""


class UnsupportedError(Error):
    """A problem that the bridge cannot hand over."""


def warn_of_fallback(reason: object) -> None:
    warn(f"PEPit's own solver takes this problem, because {reason}", FallbackWarning)


class Notice:
    """Says once that the script's choice of a solver has no effect."""

    def __init__(self) -> None:
        self._is_given = False

    def give(self, choices: dict[str, object]) -> None:
        if choices and not self._is_given:
            self._is_given = True
            listed = ", ".join(f"{name}={value!r}" for name, value in choices.items())
            print(
                f"(pep-run) Our engine solves this script, in place of {listed}.", file=sys.stderr
            )


say = functools.partial(print, "(pep-run)")
