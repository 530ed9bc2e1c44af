"""Saving in the format that a file's name asks for."""

import os
from collections.abc import Callable, Mapping

from . import _native


def save(path: str | os.PathLike[str], formats: Mapping[str, Callable[[], str]]) -> None:
    """Writes what `formats` gives for the extension of `path`, whole or not at all."""
    render = formats.get(os.path.splitext(path)[1].lower())
    if render is None:
        raise ValueError(f"{os.fspath(path)}: the name must end in one of {', '.join(formats)}")
    _native.write(path, render().rstrip("\n") + "\n")
