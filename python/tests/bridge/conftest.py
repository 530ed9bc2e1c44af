from types import SimpleNamespace

import pytest
from PEPit import PEP
from PEPit.functions import SmoothConvexFunction

import pep_run.pepit


@pytest.fixture
def bridge():
    pep_run.pepit.install()
    yield
    pep_run.pepit.uninstall()


@pytest.fixture
def descent():
    """Steps of 1/L on a smooth convex function leave L R² / (4n + 2): Drori and Teboulle."""

    def build(n, kind=SmoothConvexFunction, step=1.0, **parameters):
        problem = PEP()
        f = problem.declare_function(kind, **parameters or {"L": 1})
        star, points = f.stationary_point(), [problem.set_initial_point()]
        start = (points[0] - star) ** 2 <= 1
        problem.set_initial_condition(start)
        for _ in range(n):
            points.append(points[-1] - step * f.gradient(points[-1]))
        gap = f(points[-1]) - f(star)
        problem.set_performance_metric(gap)
        return SimpleNamespace(problem=problem, f=f, star=star, x=points, start=start, gap=gap)

    return build
