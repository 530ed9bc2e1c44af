"""The problems of the benchmark, as arguments for pep-run and as step tables for PEPit."""

from __future__ import annotations

import math
import random
from dataclasses import dataclass, field
from pathlib import Path

SPEC = Path(__file__).with_name("methods.pep")
CASES = Path(__file__).parents[2] / "crates/pep/tests/cases"
SILVER_RATIO = 1 + math.sqrt(2)

# Each step is x[k+1] = x[k] - step * g[k] + momentum * (x[k] - x[k-1]) + lag * g[k-1].
Step = tuple[float, float, float]


@dataclass(frozen=True)
class Problem:
    title: str
    spec: str | Path
    n: int
    # The worst case by a published formula, where there is one.
    exact: float | None = None
    values: dict[str, str] = field(default_factory=dict)
    # The method for PEPit, if it is a table of steps.
    steps: list[Step] = field(default_factory=list)

    def arguments(self) -> list[str]:
        values = self.values | {"n": str(self.n)}
        return [str(self.spec), *(f"--set={name}={value}" for name, value in values.items())]


def tabled(
    title: str, class_name: str, method: str, steps: list[Step], exact: float | None = None
) -> Problem:
    values = {"class_name": f'"{class_name}"', "method": f'"{method}"'}
    if method == "steps":
        values["steps"] = str([step for step, _, _ in steps])
    return Problem(title, SPEC, len(steps), exact, values, steps)


def plain(sizes: list[float]) -> list[Step]:
    return [(size, 0.0, 0.0) for size in sizes]


def heavy_ball(n: int) -> Problem:
    steps = [(1 / (k + 1), (k - 1) / (k + 1), 0.0) for k in range(1, n + 1)]
    return tabled("heavy ball, QG+", "qg", "heavy ball", steps, 1 / (2 * (n + 1)))


def decreasing(n: int) -> Problem:
    u = [1.0]
    for _ in range(n):
        u.append(u[-1] / 2 + math.sqrt(u[-1] ** 2 / 4 + 2))
    steps = plain([1 / value for value in u[1:]])
    return tabled("Algorithm 6, QG+", "qg", "decreasing", steps, 1 / (2 * u[-1]))


def accelerated(n: int, optimized: bool) -> Problem:
    theta, steps = 1.0, []
    for k in range(1, n + 1):
        following = (1 + math.sqrt(1 + (8 if optimized and k == n else 4) * theta**2)) / 2
        # Nesterov's method ends on its gradient step, without the momentum.
        momentum = (theta - 1) / following if optimized or k < n else 0.0
        steps.append((1 + momentum + (theta / following if optimized else 0), momentum, momentum))
        theta = following
    if optimized:
        return tabled("OGM, smooth", "smooth", "ogm", steps, 1 / (2 * theta**2))
    return tabled("Nesterov, smooth", "smooth", "nesterov", steps)


def silver(n: int) -> Problem:
    """The longest complete schedule of at most n steps."""
    levels = (n + 1).bit_length() - 1
    sizes = [1 + SILVER_RATIO ** ((k & -k).bit_length() - 2) for k in range(1, 2**levels)]
    return tabled("silver steps, smooth", "smooth", "silver", plain(sizes))


def suite(n: int) -> list[Problem]:
    generator = random.Random(2205)
    drawn = [round(generator.uniform(0.05, 0.6), 6) for _ in range(n)]
    return [
        heavy_ball(n),
        decreasing(n),
        tabled("step 0.2, QG+", "qg", "steps", plain([0.2] * n)),
        tabled("random steps, QG+", "qg", "steps", plain(drawn)),
        tabled("step 1, smooth", "smooth", "steps", plain([1.0] * n), 1 / (4 * n + 2)),
        accelerated(n, optimized=False),
        accelerated(n, optimized=True),
        silver(n),
    ]


def last_iterate(n: int) -> Problem:
    """The formula is that of Zamani and Glineur, arXiv:2307.11134."""
    s, step = 1.0, 0.5
    for _ in range(n):
        s += 1 / s
    exact = (s * s / 2 - n) * step + 1 / (2 * s * s * step)
    return Problem(
        "subgradient method, last iterate", "qg-plus/lipschitz-subgradient-last", n, exact
    )


def quadratics(n: int) -> Problem:
    return Problem("proximal gradient on quadratics", "composite/proximal-gradient-quadratics", n)


def field_suite() -> list[Problem]:
    moves = {"measure": '"move"', "tau": "0.5"}
    return [
        last_iterate(80),
        Problem("linearly decaying steps", "qg-plus/subgradient-linear-decay", 80, 1 / 162),
        Problem("greedy span search", "qg-plus/greedy-span-search", 80, 1 / 162),
        Problem("Frank-Wolfe", "composite/frank-wolfe", 40),
        Problem("past extragradient", "monotone/past-extragradient", 22),
        Problem(
            "gradient descent, contraction", "convex/gradient-descent-contraction", 32, 0.81**32
        ),
        Problem("accelerated proximal gradient", "composite/accelerated-proximal-gradient", 40),
        quadratics(35),
        Problem("Chambolle-Pock", CASES / "pdhg-last.pep", 20, values=moves),
        Problem("spectral DGD", CASES / "dgd-spectral.pep", 17),
        Problem("ADMM", CASES / "admm.pep", 32, 1 / 128),
        Problem("SAGA", "stochastic/saga", 27),
    ]


def growth_suite() -> list[Problem]:
    """A sparse proof, a dense one, and a matrix inequality."""
    sparse = [heavy_ball(n) for n in (125, 250, 500, 1000)]
    return [*sparse, *map(last_iterate, (50, 100, 200)), *map(quadratics, (12, 25, 50))]
