"""A script gets PEPit's own model, whatever it is made of."""

import math
import random

import numpy as np
import pytest
from PEPit import PEP, Expression, Function, Point, functions, operators
from PEPit.examples.composite_convex_minimization import wc_frank_wolfe
from PEPit.primitive_steps import proximal_step
from pytest import approx

import pep_run.pepit

pytestmark = pytest.mark.usefixtures("bridge")

FUNCTIONS = {
    "ConvexFunction": {},
    "ConvexIndicatorFunction": {"D": 2, "R": 1.5},
    "ConvexLipschitzFunction": {"M": 1},
    "ConvexQGFunction": {"L": 2},
    "ConvexSupportFunction": {"M": 1},
    "RsiEbFunction": {"mu": 0.3, "L": 1},
    "SmoothConvexFunction": {"L": 2},
    "SmoothConvexLipschitzFunction": {"L": 2, "M": 0.5},
    "SmoothFunction": {"L": 0.5},
    "SmoothQuadraticLojasiewiczFunctionCheap": {"L": 0.5, "mu": 0.1, "alpha": 0.05},
    "SmoothQuadraticLojasiewiczFunctionExpensive": {"L": 0.5, "mu": 0.1},
    "SmoothStronglyConvexFunction": {"mu": 0.3, "L": 2},
    "SmoothStronglyConvexQuadraticFunction": {"mu": 0.3, "L": 2},
    "StronglyConvexFunction": {"mu": 0.3},
}
OPERATORS = {
    "CocoerciveOperator": {"beta": 0.5},
    "CocoerciveStronglyMonotoneOperatorCheap": {"mu": 0.2, "beta": 0.5},
    "CocoerciveStronglyMonotoneOperatorExpensive": {"mu": 0.2, "beta": 0.5},
    "LinearOperator": {"L": 0.5},
    "LipschitzOperator": {"L": 0.5},
    "LipschitzStronglyMonotoneOperatorCheap": {"mu": 0.2, "L": 1},
    "LipschitzStronglyMonotoneOperatorExpensive": {"mu": 0.2, "L": 1},
    "MonotoneOperator": {},
    "NegativelyComonotoneOperator": {"rho": 0.1},
    "NonexpansiveOperator": {},
    "SkewSymmetricLinearOperator": {"L": 1},
    "StronglyMonotoneOperator": {"mu": 0.2},
    "SymmetricLinearOperator": {"mu": 0.1, "L": 1},
}
CLASSES = [(getattr(functions, name), values) for name, values in FUNCTIONS.items()]
CLASSES += [(getattr(operators, name), values) for name, values in OPERATORS.items()]


def by_pepit(build):
    """The value that PEPit finds on its own."""
    pep_run.pepit.uninstall()
    try:
        return build().solve(verbose=0, solver="CLARABEL")
    finally:
        pep_run.pepit.install()


@pytest.mark.parametrize(("kind", "values"), CLASSES, ids=[*FUNCTIONS, *OPERATORS])
def test_each_class_gives_pepits_value(kind, values):
    def build():
        draw = random.Random(kind.__name__)
        problem = PEP()
        f = problem.declare_function(kind, **values)
        star, x = f.stationary_point(), problem.set_initial_point()
        problem.set_initial_condition((x - star) ** 2 <= 1)
        if kind is operators.LinearOperator:
            x = x - 0.5 * f.T.gradient(x - star)
        # The conditions on triples take PEPit long.
        for _ in range(1 if "OperatorExpensive" in kind.__name__ else 2):
            y, g, _ = proximal_step(x, f, draw.uniform(0.3, 0.7))
            x = y + draw.uniform(0, 0.3) * (y - x)
        problem.set_performance_metric(g**2 + 0.1 * (x - star) ** 2)
        return problem

    assert build().solve(verbose=0) == approx(by_pepit(build), rel=1e-5)


class ByRule(Function):
    def __init__(self, L, **others):
        super().__init__(**others, reuse_gradient=True)
        self.L = L

    def rule(self, x, g, f, y, h, e):
        return f - e - h * (x - y) >= (g - h) ** 2 / (2 * self.L)

    def add_class_constraints(self):
        samples = self.list_of_points
        self.add_constraints_from_two_lists_of_points(samples, samples, "own", self.rule)


class ByLoops(ByRule):
    def add_class_constraints(self):
        for first in self.list_of_points:
            for second in self.list_of_points:
                self.list_of_class_constraints.append(self.rule(*first, *second))


class Particular(ByRule):
    """Smooth towards its minimiser alone, which is the class QG+."""

    def rule(self, x, g, f, y, h, e):
        if x is self.list_of_stationary_points[0][0]:
            return super().rule(x, g, f, y, h, e)
        return f - e >= h * (x - y)


@pytest.mark.parametrize("kind", [ByRule, ByLoops])
def test_a_users_own_class_is_solved(kind, descent):
    assert descent(20, kind).problem.solve(verbose=0) == approx(1 / 82, rel=1e-6)


def test_a_users_rule_may_tell_samples_apart(descent):
    # Steps of 1/L on QG+ functions do not converge: Theorem 2.2 of the QG+ paper.
    assert descent(3, Particular).problem.solve(verbose=0) == approx(1 / 2, rel=1e-6)


def test_assumptions_on_all_pairs_are_a_class(descent):
    run = descent(12, functions.ConvexFunction, reuse_gradient=True)
    for x, g, f in run.f.list_of_points:
        for y, h, e in run.f.list_of_points:
            if x is not y:
                run.problem.add_constraint(f - e >= h * (x - y) + (g - h) ** 2 / 2)
    assert run.problem.solve(verbose=0) == approx(1 / 50, rel=1e-6)


def test_a_point_may_be_added_with_any_value():
    def build():
        problem = PEP()
        f, h = (problem.declare_function(functions.SmoothConvexFunction, L=L) for L in (1, 3))
        x, y, g, shared = Point(), Point(), Point(), Expression()
        f.add_point((x, g, shared))
        f.add_point((y, 2 * g, shared))
        h.add_point((x, -g, 2 * shared + x * g))
        h.add_point((x + y, y, Expression(is_leaf=False, decomposition_dict={1: 0.5})))
        problem.add_constraint(x**2 + y**2 + g**2 <= 1)
        problem.set_performance_metric(shared + f(x - y) - h(y))
        return problem

    assert build().solve(verbose=0) == approx(by_pepit(build), rel=1e-5)


def test_a_matrix_is_made_symmetric_and_a_zero_diagonal_empties_its_row():
    problem, x, s, t, u = PEP(), Point(), Expression(), Expression(), Expression()
    problem.add_constraint(x**2 <= 4)
    problem.add_psd_matrix([[x**2, s, u], [2 * t, 1, 0], [u, 0, 0]])
    problem.set_performance_metric(t + u)
    assert problem.solve(verbose=0) == approx(1, rel=1e-6)
    assert (s.eval(), u.eval()) == approx((2, 0), abs=1e-5)


def test_the_least_of_several_metrics_is_maximised():
    problem, x, y = PEP(), Point(), Point()
    problem.add_constraint(x**2 + y**2 <= 1)
    problem.set_performance_metric(x**2)
    problem.set_performance_metric(3 * y**2)
    assert problem.solve(verbose=0) == approx(3 / 4, rel=1e-6)
    duals = [metric.eval_dual() for metric in problem._list_of_prepared_constraints[:2]]
    assert duals == approx([3 / 4, 1 / 4], rel=1e-5)

    problem._list_of_prepared_constraints.append(problem.objective <= 0.25)
    assert problem.solve(verbose=0) == approx(1 / 4, rel=1e-6)


def test_a_tiny_worst_case_keeps_its_digits():
    """The distance falls by (L - mu)/(L + mu) in each step of 2/(L + mu)."""
    problem, mu = PEP(), math.sqrt(0.5)
    f = problem.declare_function(functions.SmoothStronglyConvexFunction, L=1, mu=mu)
    star, x = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((x - star) ** 2 <= 1)
    for _ in range(15):
        x = x - 2 / (1 + mu) * f.gradient(x)
    problem.set_performance_metric((x - star) ** 2)
    assert problem.solve(verbose=0) == approx(((1 - mu) / (1 + mu)) ** 30, rel=1e-6, abs=0)


def test_terms_are_those_of_pepit_to_the_last_bit():
    def terms():
        PEP()
        draw = random.Random(7)
        points, scalars = [Point() for _ in range(3)], [Expression()]
        for _ in range(40):
            a, b, weight = draw.choice(points), draw.choice(points), draw.uniform(-1, 1)
            points.append(
                draw.choice([a + b, a - b, weight * a, a / 3, -a, np.float64(2) * a, 0 * a])
            )
            s = draw.choice(scalars)
            scalars.append(draw.choice([a * b, a**2 - s, 1 - s, s * weight + 2, s / 7, s - s]))

        def key(leaves):
            return (
                tuple(map(key, leaves))
                if type(leaves) is tuple
                else getattr(leaves, "counter", "1")
            )

        return [[(key(k), c) for k, c in e.decomposition_dict.items()] for e in points + scalars]

    recorded = terms()
    pep_run.pepit.uninstall()
    assert recorded == terms()


def test_terms_that_a_script_edits_are_the_ones_that_count():
    problem, x = PEP(), Point()
    y, size = 2 * x, 5 * x**2
    y.decomposition_dict[x] = 3
    size.decomposition_dict = (x**2).decomposition_dict
    problem.add_constraint(size <= 1)
    problem.set_performance_metric(y**2)
    assert problem.solve(verbose=0) == approx(9, rel=1e-6)


def test_a_long_chain_of_sums_needs_no_recursion():
    problem, x = PEP(), Point()
    total, square = x, x**2
    for _ in range(3000):
        total, square = total + x, square + x**2
    problem.add_constraint(square <= 3001)
    problem.set_performance_metric(total * x)
    assert problem.solve(verbose=0) == approx(3001, rel=1e-6)
    assert square.eval() == approx(3001, rel=1e-6)


def test_the_value_of_an_indicator_at_a_mean_leaves_an_interior(capsys):
    # From Clarabel, on the same problem without that sample and without its free direction.
    value, _ = wc_frank_wolfe(L=1, D=1, R=math.inf, center=None, n=20)
    assert value == approx(0.04132506, rel=1e-6)
    assert "by residuals" not in capsys.readouterr().out
