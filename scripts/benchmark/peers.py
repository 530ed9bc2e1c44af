"""Runs one peer on one problem, and prints its value, and its own time if it keeps one, as JSON.

Usage: peers.py pepit CLASS STEPS_AS_JSON
       peers.py scs|clarabel|sdpa FILE.dat-s THREADS SECONDS
"""

from __future__ import annotations

import json
import math
import re
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Result = dict[str, float]
# SDPA has no time limit, so it is stopped this long after its own, for the reading of its input.
READING = 3.0
# With equalities, Clarabel's default regularisation can break down within this many iterations.
# It then gets the next, and only its last try is timed.
BREAKDOWN = 5
REGULARIZATIONS = (1e-8, 1e-7, 1e-6)


def pepit(class_name: str, steps: str) -> Result:
    from PEPit import PEP
    from PEPit.functions import ConvexQGFunction, SmoothConvexFunction

    problem = PEP()
    f = problem.declare_function(
        ConvexQGFunction if class_name == "qg" else SmoothConvexFunction, L=1
    )
    star, x = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((x - star) ** 2 <= 1)
    previous, old_gradient = x, f.gradient(x)
    for k, (step, momentum, lag) in enumerate(json.loads(steps)):
        gradient = f.gradient(x) if k else old_gradient
        following = x - step * gradient
        if momentum:
            following = following + momentum * (x - previous) + lag * old_gradient
        previous, x, old_gradient = x, following, gradient
    problem.set_performance_metric(f(x) - f(star))
    start = time.perf_counter()
    return {"value": problem.solve(verbose=0), "solving": time.perf_counter() - start}


@dataclass(frozen=True)
class Conic:
    """Minimise cost·x with right - matrix x in (zero, non-negative, semidefinite blocks)."""

    matrix: Any
    right: Any
    cost: Any
    equalities: int
    inequalities: int
    orders: list[int]


def conic(path: str, by_rows: bool) -> Conic:
    """An export, with each equality made one row again."""
    import numpy as np
    from scipy import sparse

    with open(path) as file:
        header = [file.readline() for _ in range(5)]
        variable, block, i, j, value = np.loadtxt(file).T
    *orders, linear = (abs(int(word)) for word in header[3].split())
    block, i, j = (index.astype(int) - 1 for index in (block, i, j))
    starts = linear + np.cumsum([0, *(order * (order + 1) // 2 for order in orders)])
    order = np.array([*orders, 0])[block]
    packed = i * order - i * (i + 1) // 2 + j if by_rows else j * (j + 1) // 2 + i
    row = np.where(block < len(orders), starts[block] + packed, i)
    cost = np.array(header[4].split(), float)
    data = sparse.csr_matrix(
        (-value * np.where(i == j, 1, math.sqrt(2)), (row, variable.astype(int))),
        shape=(starts[-1], len(cost) + 1),
    )

    opposed = np.flatnonzero(abs(data[: linear - 1] + data[1:linear]).sum(axis=1).A1 == 0)
    others = np.setdiff1d(np.arange(starts[-1]), np.concatenate([opposed, opposed + 1]))
    # Over the packed Gram matrix itself the cone's rows are an identity, which suits the peers.
    lengths = abs(data[starts[0] : starts[1], 1:]).sum(axis=0).A1
    scales = 1 / np.where(lengths > 0, lengths, 1)
    data = data[np.concatenate([opposed, others])]
    matrix, right = (data[:, 1:] @ sparse.diags(scales)).tocsc(), data[:, 0].toarray().ravel()
    return Conic(matrix, right, cost * scales, len(opposed), int((others < linear).sum()), orders)


def scs(path: str, _threads: str, seconds: str) -> Result:
    import scs as library

    form = conic(path, by_rows=True)
    cone = {"z": form.equalities, "l": form.inequalities, "s": form.orders}
    data = {"A": form.matrix, "b": form.right, "c": form.cost}
    limits = {"max_iters": 10**7, "time_limit_secs": float(seconds)}
    start = time.perf_counter()
    solver = library.SCS(data, cone, eps_abs=1e-9, eps_rel=1e-9, verbose=False, **limits)
    return {"value": -solver.solve()["info"]["dobj"], "seconds": time.perf_counter() - start}


def clarabel(path: str, threads: str, seconds: str) -> Result:
    import clarabel as library
    from scipy import sparse

    form = conic(path, by_rows=False)
    cones = [library.ZeroConeT(form.equalities), library.NonnegativeConeT(form.inequalities)]
    cones += [library.PSDTriangleConeT(order) for order in form.orders]
    settings = library.DefaultSettings()
    settings.verbose, settings.max_threads = False, int(threads)
    settings.direct_solve_method, settings.time_limit = "faer", float(seconds)
    quadratic = sparse.csc_matrix((len(form.cost), len(form.cost)))
    data = (quadratic, form.cost, form.matrix, form.right, cones)
    for regularization in REGULARIZATIONS:
        settings.static_regularization_constant = regularization
        start = time.perf_counter()
        solution = library.DefaultSolver(*data, settings).solve()
        has_failed = solution.status == library.SolverStatus.NumericalError
        if not has_failed or solution.iterations > BREAKDOWN:
            break
    return {"value": -solution.obj_val_dual, "seconds": time.perf_counter() - start}


def sdpa(path: str, threads: str, seconds: str) -> Result:
    output = Path(path).with_suffix(".out")
    command = ["sdpa", "-ds", path, "-o", str(output), "-numThreads", threads]
    limit = float(seconds) + READING
    try:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL, timeout=limit)
    except subprocess.TimeoutExpired:
        return {"seconds": limit}
    text = output.read_text()
    value, taken = (
        float(re.findall(rf"{name}\s*=\s*(\S+)", text)[0])
        for name in ("objValDual", "main loop time")
    )
    return {"value": -value, "seconds": taken}


if __name__ == "__main__":
    peers: dict[str, Any] = {"pepit": pepit, "scs": scs, "clarabel": clarabel, "sdpa": sdpa}
    print(json.dumps(peers[sys.argv[1]](*sys.argv[2:])))
