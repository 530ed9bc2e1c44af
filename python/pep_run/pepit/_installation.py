"""Putting the bridge into PEPit's classes, and taking it out."""

import functools
import importlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ._messages import warn_of_fallback
from ._version import objection

# The class, the name and PEPit's own method, for each that is replaced.
_replaced: list[tuple[type, str, Any]] = []


def _replacements(pepit: Any) -> dict[tuple[type, str], Any]:
    """For each method, what makes its replacement from it."""
    reason = objection(pepit)
    if reason is None:
        # These import PEPit, which the package does not require.
        from . import _families, _recording, _solving

        return _recording.replacements() | _families.replacements() | _solving.replacements()

    def warning(own: Any) -> Any:
        def solve(*arguments: Any, **options: Any) -> Any:
            warn_of_fallback(reason)
            return own(*arguments, **options)

        return solve

    return {(pepit.PEP, "solve"): warning}


def install() -> None:
    """From now on, PEPit's `solve` runs on the engine of pep-run.

    Call it before a problem is built: what was built earlier is solved too, but more slowly.
    """
    try:
        pepit = importlib.import_module("PEPit")
    except ModuleNotFoundError as error:
        if error.name != "PEPit":
            raise
        message = "pep_run.pepit needs PEPit: `pip install PEPit`"
        raise ModuleNotFoundError(message, name=error.name) from None
    if _replaced:
        return
    for (owner, name), replacement in _replacements(pepit).items():
        own = vars(owner)[name]
        _replaced.append((owner, name, own))
        setattr(owner, name, functools.wraps(own)(replacement(own)))


def uninstall() -> None:
    """Gives PEPit its own solver back. Problems that exist stay usable."""
    while _replaced:
        setattr(*_replaced.pop())


@contextmanager
def installed() -> Iterator[None]:
    was_installed = bool(_replaced)
    install()
    try:
        yield
    finally:
        if not was_installed:
            uninstall()
