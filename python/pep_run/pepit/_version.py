"""Which PEPit the bridge knows. No version promises how it stores a problem."""

import hashlib
import importlib.metadata
from pathlib import Path
from types import ModuleType

_VERSION = "0.5.1"
# Research code often carries an edited copy of PEPit, of which the version number says nothing.
_CORE = ("block_partition", "constraint", "expression", "function", "pep", "point", "psd_matrix")
_DIGEST = "957190dd64a83bc548088812e6ab90d9b74141bcaaa959c23044c1d9bcb83be3"


def _digest(package: Path) -> str | None:
    try:
        texts = [(package / f"{name}.py").read_text(encoding="utf-8") for name in _CORE]
    except (OSError, UnicodeDecodeError):
        return None
    return hashlib.sha256("".join(texts).encode()).hexdigest()


def _version(pepit: ModuleType) -> str | None:
    try:
        return getattr(pepit, "__version__", None) or importlib.metadata.version("PEPit")
    except importlib.metadata.PackageNotFoundError:
        return None


def objection(pepit: ModuleType) -> str | None:
    """Why this PEPit is unknown, if it is."""
    version, package = _version(pepit), Path(pepit.__file__ or "").parent
    if version not in (None, _VERSION):
        return f"it is PEPit {version}, and pep-run knows version {_VERSION}"
    if _digest(package) != _DIGEST:
        return f"the PEPit in {package} differs from version {_VERSION}, which pep-run knows"
    return None


NAME = f"PEPit {_VERSION}"
