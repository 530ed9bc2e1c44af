#!/usr/bin/env python3
"""Time `solve()` in the same PEPit scripts, with and without the bridge.

    scripts/benchmark/bridge.py [-n 40]

Needs `pip install '.[pepit]'`. Each run is a process of its own. The table is in Markdown.
"""

import argparse
import json
import statistics
import sys
from pathlib import Path

from measure import Run, execute
from problems import Problem, suite

PEERS = str(Path(__file__).with_name("peers.py"))
BRIDGE = ["-m", "pep_run.pepit"]
REPEATS = 3
EXAMPLE = """
import json, sys, time
import pep_run.pepit
from PEPit.examples.unconstrained_convex_minimization import wc_heavy_ball_momentum_qg_convex
pep_run.pepit.install()
start = time.perf_counter()
value, _ = wc_heavy_ball_momentum_qg_convex(L=1, n=int(sys.argv[1]), verbose=-1)
print(json.dumps({"value": value, "solving": time.perf_counter() - start}))
"""


def timed(arguments: list[str]) -> Run:
    """The run of the median time."""
    runs = []
    for _ in range(REPEATS):
        _, megabytes, output = execute([sys.executable, *arguments], 1, 600)
        result = json.loads(output.splitlines()[-1]) if output else {}
        runs.append(Run(result.get("solving", float("inf")), megabytes, result.get("value")))
    return sorted(runs, key=lambda run: run.seconds)[REPEATS // 2]


def compare(problem: Problem, class_name: str) -> float:
    script = [PEERS, "pepit", class_name, json.dumps(problem.steps)]
    ours, theirs = timed(BRIDGE + script), timed(script)
    truth, ratio = problem.exact or ours.value or 1.0, theirs.seconds / ours.seconds
    cells = [problem.title, problem.n, ours.cell(truth), theirs.cell(truth), f"{ratio:.0f}"]
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    return ratio


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=40)
    parser.add_argument("--long", type=int, default=200, help="n for PEPit's heavy-ball example")
    arguments = parser.parse_args()
    print("| Problem | n | With the bridge | Without | Ratio |\n| --- | --- | --- | --- | --- |")
    problems = suite(arguments.n)
    ratios = [compare(problem, problem.values["class_name"].strip('"')) for problem in problems]
    print(f"\nThe geometric mean is {statistics.geometric_mean(ratios):.0f}.")
    example = timed(["-c", EXAMPLE, str(arguments.long)])
    cell = example.cell(1 / (2 * arguments.long + 2))
    print(f"PEPit's heavy-ball example at n = {arguments.long}, with the bridge: {cell}")


if __name__ == "__main__":
    main()
