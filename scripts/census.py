#!/usr/bin/env python3
"""Solves every built-in spec that has a horizon `n`, on one thread, and counts how the solves end.

The other parameters keep their defaults. Needs a release build.
"""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]
SPECS = ROOT / "pep-specs"


def solve(binary: Path, source: str, n: int, seconds: float) -> dict[str, Any]:
    """The result at one horizon, with the spec's own sweeps left out."""
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder) / "spec.pep"
        spec.write_text(re.sub(r"(?m)^sweep .*$", "", source), encoding="utf-8")
        options = [f"--set=n={n}", f"--time-limit={seconds}", "--jobs=1", "--format=json"]
        try:
            run = subprocess.run(
                [binary, spec, *options], capture_output=True, text=True, timeout=3 * seconds
            )
        except subprocess.TimeoutExpired:
            return {"status": "overran"}
    result: dict[str, Any] = json.loads(run.stdout)["results"][0] if run.stdout else {}
    return {"status": "refused"} if not result or result.get("refused") else result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=20, help="the horizon")
    parser.add_argument("--time-limit", type=float, default=15, help="seconds for each spec")
    parser.add_argument("--only", default="", help="a pattern that the names must hold")
    parser.add_argument("--binary", type=Path, default=ROOT / "target/release/pep-run")
    options = parser.parse_args()

    counts: Counter[str] = Counter()
    for path in sorted(SPECS.rglob("*.pep")):
        name = path.relative_to(SPECS).with_suffix("").as_posix()
        source = path.read_text(encoding="utf-8")
        if not re.search(r"(?m)^param n\b", source) or not re.search(options.only, name):
            continue
        start = time.perf_counter()
        result = solve(options.binary, source, options.n, options.time_limit)
        seconds = time.perf_counter() - start
        outcome = result["status"]
        if outcome == "solved":
            outcome += f" ({result.get('evidence', 'residuals')})"
        counts[outcome] += 1
        value = "-" if result.get("value") is None else f"{result['value']:.7e}"
        route = result.get("route", "")
        print(f"{name:62} {outcome:19} {value:>14} {seconds:6.2f} s  {route}", flush=True)
    summary = ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common())
    print(f"\n{counts.total()} specs at n = {options.n}: {summary}")


if __name__ == "__main__":
    main()
