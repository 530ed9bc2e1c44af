"""Times pep-run and its peers, each in a process of its own."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

from problems import Problem

TIME_LIMIT = 100.0
ACCURACY = 1e-5
# What a process may take beside the time that its solver counts.
OVERHEAD = 30.0
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    # None if the process failed or was cut.
    value: float | None
    # Whether it was stopped at `seconds`.
    is_cut: bool = False

    def error(self, truth: float) -> float:
        return float("inf") if self.value is None else abs(self.value / truth - 1)

    def score(self, truth: float) -> float:
        """The time that counts: a run that is late or wrong counts as the limit."""
        return min(self.seconds, TIME_LIMIT) if self.error(truth) <= ACCURACY else TIME_LIMIT

    def cell(self, truth: float) -> str:
        if self.value is None:
            return f"over {self.seconds:.3g} s" if self.is_cut else "failed"
        error = self.error(truth)
        shown = f"{error:.0e}" if error else "–"
        return f"{self.seconds:.3g} s, {shown}, {self.megabytes:.0f} MB"


def execute(command: list[str], threads: int, limit: float) -> tuple[float, float, str | None]:
    """The wall time, the peak memory in MB, and the output if the process succeeded."""
    environment = os.environ | dict.fromkeys(THREAD_VARIABLES, str(threads))
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, env=environment, start_new_session=True)
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        process.returncode = status
        output.seek(0)
        return seconds, usage.ru_maxrss * 1024 / 1e6, None if status else output.read()


def ours(binary: Path, problem: Problem) -> Run:
    command = [str(binary), *problem.arguments(), "--format=json"]
    seconds, megabytes, output = execute(command, 1, 3600)
    result = json.loads(output)["results"][0] if output else {}
    return Run(seconds, megabytes, result["value"] if result.get("status") == "solved" else None)


def peer(name: str, binary: Path, problem: Problem, threads: int, limit: float = TIME_LIMIT) -> Run:
    """PEPit end to end; any other peer by its own clock, on the SDP that pep-run exports."""
    with tempfile.TemporaryDirectory() as folder:
        if name == "pepit":
            arguments, overhead = (
                [problem.values["class_name"].strip('"'), json.dumps(problem.steps)],
                0.0,
            )
        else:
            arguments = [str(Path(folder) / "problem.dat-s"), str(threads), str(limit)]
            overhead = OVERHEAD
            export = [str(binary), "export", *problem.arguments(), "-o", arguments[0]]
            subprocess.run(export, check=True, stderr=subprocess.DEVNULL)
        command = [sys.executable, str(Path(__file__).with_name("peers.py")), name, *arguments]
        seconds, megabytes, output = execute(command, threads, limit + overhead)
    result = json.loads(output.splitlines()[-1]) if output else {}
    seconds = result.get("seconds", seconds)
    if seconds >= limit:
        return Run(limit, megabytes, None, is_cut=True)
    return Run(seconds, megabytes, result.get("value"))
