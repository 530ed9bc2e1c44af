"""The `pep-run` command."""

import glob
import signal
import sys

from . import _native


def _main() -> int:
    # Ctrl-C ends the process as it ends the binary, unless the caller has it ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    arguments = sys.argv[1:]
    if sys.platform == "win32":
        # Its shells leave patterns such as `part-*.json` to the program.
        arguments = [name for word in arguments for name in sorted(glob.glob(word)) or [word]]
    return _native.command(arguments)


if __name__ == "__main__":
    sys.exit(_main())
