#!/usr/bin/env python3
"""Run each of PEPit's examples with and without the bridge, and compare what `solve` returns.

    scripts/compare-bridge.py [PATTERN] [--store]

PEPit gets its default solver first, and more accurate ones for as long as it differs from us.
Needs `pip install '.[pepit]'`. Exits with 1 if an example warns under the bridge, or if none of
PEPit's solvers agrees with it, nor a stored independent value. `--store` keeps PEPit's values
for the tests.
"""

import argparse
import contextlib
import io
import json
import math
import re
import runpy
import sys
import warnings
from collections import Counter
from pathlib import Path
from typing import Any
from unittest import mock

import PEPit

import pep_run.pepit

EXAMPLES = Path(PEPit.__file__).parent / "examples"
STORED = Path(__file__).parents[1] / "python/tests/bridge/examples.json"
# Relative, unless the worst case is zero.
TOLERANCE = 1e-5
SOLVERS: dict[str, dict[str, Any]] = {
    "default": {},
    "Clarabel": {"solver": "CLARABEL"},
    "SCS at 1e-9": {"solver": "SCS", "eps_abs": 1e-9, "eps_rel": 1e-9, "max_iters": 200_000},
}


def worst_cases(example: Path, **options: Any) -> list[float]:
    """What each solve of an example returns, with these options in place of its own."""
    found, own = [], PEPit.PEP.solve

    def solve(problem: Any, **given: Any) -> Any:
        found.append(own(problem, **given | options))
        return found[-1]

    with mock.patch.object(PEPit.PEP, "solve", solve), contextlib.redirect_stdout(io.StringIO()):
        runpy.run_path(str(example), run_name="__main__")
    return [float(value) for value in found]


def ours(example: Path) -> list[float]:
    pep_run.pepit.install()
    try:
        with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
            warnings.simplefilter("error", pep_run.ResultWarning)
            warnings.simplefilter("error", pep_run.pepit.FallbackWarning)
            return worst_cases(example)
    finally:
        pep_run.pepit.uninstall()


def difference(values: list[float], theirs: list[float]) -> float:
    pairs = zip(values, theirs, strict=True)
    return max(abs(other - value) / (abs(value) or 1) for value, other in pairs)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("pattern", nargs="?", default="")
    parser.add_argument("--store", action="store_true")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")

    stored, agreeing = json.loads(STORED.read_text("utf-8")), Counter[str]()
    for example in sorted(EXAMPLES.glob("*/[a-z]*.py")):
        name = example.relative_to(EXAMPLES).with_suffix("").as_posix()
        if not re.search(arguments.pattern, name):
            continue
        values, cells, winner = ours(example), [], "none"
        for solver, options in SOLVERS.items():
            try:
                # The reduction does not change the value, and takes PEPit most of its time.
                theirs = worst_cases(example, dimension_reduction_heuristic=None, **options)
                apart = difference(values, theirs)
            except Exception:
                theirs, apart = [], math.inf
            cells.append(f"{solver} {apart:.0e}")
            if apart <= TOLERANCE:
                winner, stored["values"][name] = solver, theirs
                break
        corrected = stored["corrected"].get(name) if winner == "none" else None
        if corrected and difference(values, corrected["values"]) <= TOLERANCE:
            winner = "an independent value"
            cells.append(f"{corrected['source']} {difference(values, corrected['values']):.0e}")
        agreeing[winner] += 1
        print(f"{name:<95} {values[0]:<14.8g} {', '.join(cells)}", flush=True)

    print("The first that agrees:", dict(agreeing))
    if arguments.store:
        STORED.write_text(json.dumps(stored, indent=1) + "\n", "utf-8")
    return 1 if agreeing["none"] else 0


if __name__ == "__main__":
    sys.exit(main())
