"""A line of progress in a terminal or a notebook, which appears only when the work is long."""

import html
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

Listener = Callable[[int, int, str], object]

_PATIENCE = 0.5  # seconds before anything shows
_INTERVAL = 0.2  # seconds between updates
_BAR = 12  # characters


class _Terminal:
    def __init__(self) -> None:
        self._shown = 0

    def show(self, done: int, total: int, text: str) -> None:
        if total > 1:
            text = f"[{'=' * (_BAR * done // total):<{_BAR}}] {done}/{total} {text}"
        self._write(text.replace("\n", " ")[: shutil.get_terminal_size().columns - 1], "")

    def clear(self) -> None:
        if self._shown:
            self._write("", "\r")

    def _write(self, line: str, end: str) -> None:
        # Blanks erase the last line on terminals that know no escape codes too.
        # A terminal that has gone away is no reason to stop the work.
        with suppress(OSError):
            print(f"\r{line:<{self._shown}}", end=end, file=sys.stderr, flush=True)
        self._shown = len(line)


class _Notebook:
    def __init__(self) -> None:
        self._handle: Any = None

    def show(self, done: int, total: int, text: str) -> None:
        bar = "<progress></progress>"
        if total > 1:
            bar = f'<progress value="{done}" max="{total}"></progress> {done}/{total}'
        content = {"text/html": f"{bar} <code>{html.escape(text)}</code>", "text/plain": text}
        if self._handle is None:
            display = sys.modules["IPython.display"].display
            self._handle = display(content, raw=True, display_id=True)
        else:
            self._handle.update(content, raw=True)

    def clear(self) -> None:
        if self._handle is not None:
            self._handle.update({"text/plain": ""}, raw=True)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def shown(doing: str, wanted: bool | None = None) -> Iterator[Listener | None]:
    """The `progress` argument of a native function. By default, only a person is shown it."""
    in_notebook = _in_notebook()
    if wanted is None:
        wanted = in_notebook or (sys.stderr is not None and sys.stderr.isatty())
    if not wanted:
        yield None
        return
    line = _Notebook() if in_notebook else _Terminal()
    start = time.monotonic()
    due = start + _PATIENCE

    def listen(done: int, total: int, text: str) -> None:
        nonlocal due
        now = time.monotonic()
        if now >= due:
            due = now + _INTERVAL
            line.show(done, total, f"{now - start:.0f}s {text or doing}")

    try:
        yield listen
    finally:
        line.clear()
