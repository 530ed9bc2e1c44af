"""Unchanged PEPit scripts, on the engine of pep-run.

    python -m pep_run.pepit script.py

In a notebook, call `install()` before the problem is built.
"""

from ._installation import install, uninstall
from ._messages import FallbackWarning

__all__ = ["FallbackWarning", "install", "uninstall"]

FallbackWarning.__module__ = __name__
