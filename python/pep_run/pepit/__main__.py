"""`python -m pep_run.pepit`: runs a script as Python would, with the bridge installed."""

import importlib.machinery
import importlib.util
import os
import runpy
import sys
from collections.abc import Sequence
from types import ModuleType
from typing import Any

from ._installation import install

_USAGE = """\
usage: python -m pep_run.pepit SCRIPT [ARGUMENT ...]
       python -m pep_run.pepit -m MODULE [ARGUMENT ...]

Runs an unchanged PEPit script on the engine of pep-run."""


class _AfterImport:
    """Installs once the script imports PEPit. It may first set `sys.path`, or thread counts."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        if name != "PEPit":
            return None
        sys.meta_path.remove(self)
        try:
            spec = importlib.util.find_spec(name)
        finally:
            sys.meta_path.insert(0, self)
        # A folder of that name without an `__init__.py`, such as a checkout, has no loader.
        if spec is not None and spec.loader is not None:
            loader: Any = spec.loader
            execute = loader.exec_module

            def execute_and_install(module: ModuleType) -> None:
                execute(module)
                if module.__name__ == name:
                    install()

            loader.exec_module = execute_and_install
        return spec


def _main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(_USAGE)
        return 0
    is_module = arguments[:1] == ["-m"]
    arguments = arguments[is_module:]
    if not arguments or arguments[0].startswith("-"):
        print(_USAGE, file=sys.stderr)
        return 2
    target = arguments[0]
    if not is_module and not os.path.exists(target):
        print(f"error: cannot read {target}: there is no such file", file=sys.stderr)
        return 2

    sys.argv = arguments
    sys.meta_path.insert(0, _AfterImport())
    if is_module:
        runpy.run_module(target, run_name="__main__", alter_sys=True)
    else:
        if not getattr(sys.flags, "safe_path", False):
            sys.path[0] = os.path.dirname(os.path.realpath(target))
        runpy.run_path(target, run_name="__main__")
    return 0


if __name__ == "__main__":
    sys.exit(_main(sys.argv[1:]))
