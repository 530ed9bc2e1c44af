#!/usr/bin/env python3
"""Compares `pep-run` with SDPA-GMP, a multiple-precision solver, on every spec in a folder.

Each spec is solved at its defaults, exported, and solved again by SDPA-GMP, the oracle. Needs
`pip install sdpa-multiprecision`. The exit code is 1 if any spec disagrees.

  agree                   the same status, and the oracle's value is in our bracket
  disagree                the oracle contradicts our status or one of our bounds
  pep-run gave no answer  it ended inaccurate or failed, with no bound that the oracle contradicts
  oracle gave no answer   it did not converge, ran out of time, or cannot resolve so small a value
  rounding decides        as `disagree`, but the oracle also contradicts itself (see below)

The oracle calls a problem unbounded if it finds no optimum, but a point whose measure is 1e20 times
the range of the coefficients. It checks the solver, not the model: both start from the same SDP.

The export's coefficients are doubles, so the oracle solves a neighbour of the true problem, whose
answer can be far off if the problem has no interior or its value is a tiny difference. So after a
contradiction, the coefficients that look rounded move by a few units in the last place, and the
oracle runs again. If it then gives another answer, the spec counts as `rounding decides`. Those
are listed, and are never counted as agreement. A coefficient that was rounded to a short number,
such as 1 + 1e-30, looks exact, so it can cause a false `disagree`.
"""

from __future__ import annotations

import argparse
import json
import math
import multiprocessing
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from scipy import sparse
from sdpap import SymCone, param
from sdpap.sdpacall import sdpacall

ROOT = Path(__file__).parents[1]
# How far the oracle's value may be outside a bracket: a hundredth of what `solved` promises.
MARGIN = 1e-8
# The oracle resolves values this many powers of ten beyond the coefficients, large or small.
FAR = 70
# Where it finds no optimum, a measure this far beyond them counts as infinite.
ENDLESS = 20
AGREE, DISAGREE, ROUNDING = "agree", "disagree", "rounding decides"
NO_ANSWER, NO_ORACLE = "pep-run gave no answer", "oracle gave no answer"


@dataclass(frozen=True)
class Sdp:
    """Minimise cost·x subject to Σ x[k] F[k] - F[0] ⪰ 0. A negative size is a diagonal block."""

    cost: list[float]
    sizes: list[int]
    # The matrix k, its block, the row and the column, as the file counts them, and the value.
    entries: list[tuple[int, int, int, int, float]]

    @staticmethod
    def parse(text: str) -> Sdp:
        _, _, sizes, cost, *rest = (line.split() for line in text.splitlines() if line[:1] != "*")
        entries = [(int(k), int(b), int(i), int(j), float(value)) for k, b, i, j, value in rest]
        return Sdp([float(c) for c in cost], [int(size) for size in sizes], entries)

    def decades(self) -> int:
        """How many powers of ten the coefficients span, together with 1."""
        values = [1.0, *self.cost, *(entry[4] for entry in self.entries)]
        powers = [math.log10(abs(value)) for value in values if value]
        return math.ceil(max(powers) - min(powers))

    def feasibility(self) -> Sdp:
        """The same conditions with their least trace as the cost, which is finite if they hold."""
        cost = [0.0] * len(self.cost)
        for k, _, i, j, value in self.entries:
            if k > 0 and i == j:
                cost[k - 1] += value
        return replace(self, cost=cost)

    def reaching(self, level: float) -> Sdp:
        """With the further condition that the measure is at least `level`."""
        block = len(self.sizes) + 1
        row = [(k, block, 1, 1, c) for k, c in enumerate([level, *(-c for c in self.cost)]) if c]
        return Sdp(self.cost, [*self.sizes, -1], self.entries + row)

    def nudged(self, seed: int) -> Sdp:
        """The problem as another rounding might have given it."""

        def nudge(value: float) -> float:
            if (math.frexp(value)[0] * 2**40).is_integer():
                return value
            # Equal sizes move alike, so that the two halves of an equality still match.
            units = random.Random(f"{seed} {abs(value)}").choice([-2, -1, 1, 2])
            return math.copysign(abs(value) + units * math.ulp(value), value)

        entries = [(k, b, i, j, nudge(value)) for k, b, i, j, value in self.entries]
        return replace(self, cost=[nudge(c) for c in self.cost], entries=entries)


@dataclass(frozen=True)
class Answer:
    """A status, and bounds on the worst case."""

    status: str
    lower: float = -math.inf
    upper: float = math.inf

    def __str__(self) -> str:
        is_bounded = math.isfinite(self.lower) or math.isfinite(self.upper)
        return f"{self.status} [{self.lower!r}, {self.upper!r}]" if is_bounded else self.status

    def is_conclusive(self) -> bool:
        return self.status in ("solved", "unbounded", "infeasible")

    def holds_zero(self) -> bool:
        return self.lower <= 0 <= self.upper

    def contradicts(self, other: Answer) -> bool:
        def ends(answer: Answer) -> tuple[float, float]:
            infinite = {"unbounded": (math.inf,) * 2, "infeasible": (-math.inf,) * 2}
            return infinite.get(answer.status, (answer.lower, answer.upper))

        def is_above(lower: float, upper: float) -> bool:
            return lower > upper and not math.isclose(lower, upper, rel_tol=MARGIN)

        (low, high), (other_low, other_high) = ends(self), ends(other)
        return is_above(low, other_high) or is_above(other_low, high)


def run_sdpa(sdp: Sdp, digits: int, decades: int) -> Answer:
    """One run, to `digits` digits of numbers that may be `decades` powers of ten from 1."""
    # sdpap maximises b·y subject to c - A'y in a cone whose diagonal blocks come first.
    starts, length = {}, 0
    for block, size in sorted(enumerate(sdp.sizes, 1), key=lambda pair: pair[1] > 0):
        starts[block] = length
        length += size * size if size > 0 else -size
    data = sparse.lil_matrix((len(sdp.cost) + 1, length))
    for k, block, i, j, value in sdp.entries:
        stride = max(sdp.sizes[block - 1], 0)
        for row, column in {(i - 1, j - 1), (j - 1, i - 1)}:
            data[k, starts[block] + row * stride + column] -= value
    data = data.tocsr()
    cone = SymCone(
        l=-sum(size for size in sdp.sizes if size < 0),
        s=tuple(size for size in sdp.sizes if size > 0),
    )
    accuracy = 10.0 ** -min(digits + decades, 290)
    # SDPA looks for an optimum within about this distance.
    reach = 10.0 ** min(digits // 2 + decades, 140)
    options = {
        "print": "no",
        "numThreads": 1,
        "maxIteration": 200 + 10 * (digits + decades),
        "mpfPrecision": 64 + 10 * digits + 16 * decades,
        "epsilonStar": accuracy,
        "epsilonDash": accuracy,
        "lambdaStar": reach,
        "lowerBound": -1e300,
        "upperBound": 1e300,
    }
    b = sparse.csc_matrix([[-c] for c in sdp.cost])
    # `sdpap.solve` would go on to measure residuals in double precision, which can fail.
    *_, info = sdpacall.solve_sdpa(data[1:], b, data[0].T, cone, param(options, True))
    if info["phasevalue"] == "pdOPT":
        lower, upper = sorted([info["primalObj"], info["dualObj"]])
        # A residual of `accuracy` can move the value by more than that.
        error = 1e3 * accuracy * max(1, abs(upper))
        return Answer("solved", lower - error, upper + error)
    # Multipliers that meet their conditions and prove an absurdly low bound. SDPA's own names for
    # infeasibility are guesses from the size of its iterates.
    if info["primalError"] < 1e-10 < info["dualError"] and info["primalObj"] < -1e3 * reach:
        return Answer("infeasible")
    return Answer(f"stopped at {info['phasevalue']}")


def send_answer(pipe: Connection, sdp: Sdp, digits: int, decades: int) -> None:
    # SDPA prints warnings from C++, whatever its options say.
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
        os.dup2(nowhere.fileno(), 2)
    try:
        pipe.send(run_sdpa(sdp, digits, decades))
    except Exception as error:
        pipe.send(Answer(f"crashed: {error!r}"))


def ask_oracle(sdp: Sdp, digits: int, decades: int, seconds: float) -> Answer:
    """Runs SDPA in a process of its own, since it has no time limit and exits on some errors."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.Process(target=send_answer, args=(sender, sdp, digits, decades))
    process.start()
    sender.close()
    try:
        answer: Answer = receiver.recv() if receiver.poll(seconds) else Answer("out of time")
    except EOFError:
        answer = Answer("crashed")
    process.kill()
    process.join()
    return answer


def oracle(sdp: Sdp, digits: int, seconds: float) -> Answer:
    """A value of ordinary size, or else what runs that look much further and closer find."""
    first = ask_oracle(sdp, digits, sdp.decades(), seconds)
    is_sharp = first.status == "solved" and math.isclose(first.lower, first.upper, rel_tol=1e-7)
    if is_sharp or first.status == "out of time":
        return first
    second = ask_oracle(sdp, digits, sdp.decades() + FAR, seconds)
    for answer in (second, first):
        if answer.status == "solved":
            return answer
    if ask_oracle(sdp.feasibility(), digits, sdp.decades() + 20, seconds).status == "infeasible":
        return Answer("infeasible")
    level = sdp.decades() + ENDLESS
    beyond = sdp.reaching(10.0 ** min(level, 300)).feasibility()
    if ask_oracle(beyond, digits, 2 * level, seconds).status == "solved":
        return Answer("unbounded")
    return Answer("undecided") if second.is_conclusive() else second


def solve(binary: Path, spec: Path, seconds: float) -> Answer:
    options = [f"--time-limit={seconds}", "--jobs=1", "--format=json"]
    try:
        run = subprocess.run([binary, spec, *options], capture_output=True, timeout=3 * seconds)
    except subprocess.TimeoutExpired:
        return Answer("out of time")
    if not run.stdout:
        return Answer(f"exit code {run.returncode}")
    result: dict[str, Any] = json.loads(run.stdout)["results"][0]
    bounds = {end: result[end] for end in ("lower", "upper") if result.get(end) is not None}
    return Answer(result["status"], **bounds)


def compare(spec: Path, options: argparse.Namespace) -> tuple[str, str]:
    """The heading that a spec counts under, and both answers."""
    ours = solve(options.binary, spec, options.time_limit)
    export = subprocess.run([options.binary, "export", spec], capture_output=True, text=True)
    if export.returncode != 0:
        return NO_ORACLE, f"no export: {export.stderr.strip()}"
    sdp = Sdp.parse(export.stdout)
    if not sdp.cost:
        return NO_ORACLE, f"pep-run {ours}; the export has no unknowns"
    theirs = oracle(sdp, options.digits, options.oracle_time_limit)
    answers = f"pep-run {ours}; oracle {theirs}"
    if not theirs.is_conclusive():
        return NO_ORACLE, answers
    if ours.contradicts(theirs):
        for nudged in filter(sdp.__ne__, map(sdp.nudged, range(3))):
            again = oracle(nudged, options.digits, options.oracle_time_limit)
            if again.contradicts(theirs):
                return ROUNDING, f"{answers}; rounded otherwise, {again}"
        return DISAGREE, answers
    if not ours.is_conclusive():
        return NO_ANSWER, answers
    is_unresolved = theirs.holds_zero() and not ours.holds_zero()
    return NO_ORACLE if is_unresolved else AGREE, answers


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("specs", type=Path, help="a folder of specs, or one spec")
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/pep-run")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for pep-run")
    parser.add_argument("--oracle-time-limit", type=float, default=30, help="seconds for each run")
    parser.add_argument("--digits", type=int, default=20, help="the oracle's accuracy")
    parser.add_argument("--verbose", action="store_true", help="print both answers to every spec")
    options = parser.parse_args()
    if not sdpacall.get_backend_info()["gmp"]:
        parser.error("this sdpap has double precision only: install sdpa-multiprecision")
    paths = [options.specs] if options.specs.is_file() else sorted(options.specs.rglob("*.pep"))
    if not paths:
        parser.error(f"no spec is in {options.specs}")

    found: dict[str, list[str]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder) / "spec.pep"
        for path in paths:
            # The export ignores sweeps, so the solve must too.
            source = re.sub(r"(?m)^sweep .*$", "", path.read_text(encoding="utf-8"))
            spec.write_text(source, encoding="utf-8")
            heading, answers = compare(spec, options)
            found[heading].append(f"{path}: {answers}")
            if options.verbose:
                print(f"{path}: {heading}: {answers}", flush=True)
    for heading in (AGREE, NO_ORACLE, ROUNDING, NO_ANSWER, DISAGREE):
        print(f"{heading}: {len(found[heading])}")
        for line in found[heading] if heading != AGREE else []:
            print(f"  {line}")
    return 1 if found[DISAGREE] else 0


if __name__ == "__main__":
    sys.exit(main())
