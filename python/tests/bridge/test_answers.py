"""What a script can read after a solve, and what it is told."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from PEPit import PEP, Expression, Point
from PEPit.functions import ConvexIndicatorFunction, SmoothConvexFunction
from PEPit.primitive_steps import linear_optimization_step
from pytest import approx

import pep_run
from pep_run.pepit import FallbackWarning, _solving
from pep_run.pepit._answer import answer

pytestmark = pytest.mark.usefixtures("bridge")


def test_the_worst_case_is_drori_and_teboulles_huber_function(descent):
    run = descent(3)
    primal = run.problem.solve(verbose=0, return_primal_or_dual="primal")
    assert primal <= 1 / 14 and primal == approx(1 / 14, rel=1e-6)
    assert run.gap.eval() == approx(1 / 14, rel=1e-6)
    distances = [(x - run.star).eval()[0] for x in run.x]
    assert distances == approx([1, 6 / 7, 5 / 7, 4 / 7], abs=1e-3)
    assert max(constraint.eval() for constraint in run.f.list_of_class_constraints) < 1e-12
    leaves = np.array([leaf.eval() for leaf in Point.list_of_leaf_points])
    assert run.problem.G_value == approx(leaves @ leaves.T)
    assert list(run.problem.F_value) == [
        leaf.eval() for leaf in Expression.list_of_leaf_expressions
    ]


def test_pepit_adds_the_multipliers_up_to_the_bound(descent, capsys):
    run, root = descent(3), Expression()
    run.problem.add_psd_matrix([[run.gap, root], [root, 1]])
    run.problem.list_of_performance_metrics = [root]
    assert run.problem.solve(verbose=0) == approx(14**-0.5, rel=1e-6)
    assert run.start.eval_dual() == approx(14**-0.5 / 2, rel=1e-4)
    assert run.problem.check_feasibility(run.problem.objective.eval()) == approx(14**-0.5, rel=1e-6)
    left = capsys.readouterr().out.split("reconstituted up to an error of")[1].split()[0]
    assert float(left) < 1e-9
    assert np.linalg.eigvalsh(run.problem.residual)[0] > -1e-9
    (table,) = run.f.get_class_constraints_duals().values()
    assert table.shape == (5, 5) and table.to_numpy().min() >= 0


def test_a_second_solve_sees_what_was_deactivated(descent):
    run = descent(2)
    small = (run.x[0] - run.star) ** 2 <= 0.25
    run.problem.add_constraint(small)
    assert run.problem.solve(verbose=0) == approx(1 / 40, rel=1e-6)
    assert run.gap.eval() == approx(1 / 40, rel=1e-6)
    small.deactivate()
    assert run.problem.solve(verbose=0) == approx(1 / 10, rel=1e-6)
    assert (run.gap.eval(), small.eval(), small.eval_dual()) == approx((1 / 10, 0.75, 0), rel=1e-6)

    # The proof of Drori and Teboulle pairs each iterate with the minimiser and with the next one.
    (table,) = run.f.tables_of_constraints.values()
    for (i, j), constraint in np.ndenumerate(table.to_numpy()):
        if i != j and i != 0 and j != i + 1:
            constraint.deactivate()
    assert run.problem.solve(verbose=0) == approx(1 / 10, rel=1e-6)
    table.iloc[2, 3].deactivate()
    with pytest.warns(pep_run.ResultWarning, match="unbounded"):
        run.problem.solve(verbose=0)


def test_an_addition_after_the_first_solve_is_ignored_as_in_pepit_but_not_in_silence(descent):
    run = descent(1)
    run.problem.solve(verbose=0)
    run.problem.add_constraint(run.gap <= 0.01)
    with pytest.warns(pep_run.ResultWarning, match="no effect"):
        assert run.problem.solve(verbose=0) == approx(1 / 6, rel=1e-6)


def test_an_earlier_problem_keeps_its_own_values(descent):
    first = descent(1)
    first.problem.solve(verbose=0)
    descent(4).problem.solve(verbose=0)
    assert first.gap.eval() == approx(1 / 6, rel=1e-6)
    assert first.problem.solve(verbose=0) == approx(1 / 6, rel=1e-6)
    assert pickle.loads(pickle.dumps(first.gap)).eval() == approx(1 / 6, rel=1e-6)


@pytest.mark.parametrize("heuristic", ["trace", "logdet3"])
def test_a_reduction_finds_a_worst_case_on_a_line(heuristic, descent):
    run = descent(3)
    value = run.problem.solve(
        verbose=0, dimension_reduction_heuristic=heuristic, tol_dimension_reduction=1e-5
    )
    assert value == approx(1 / 14, rel=1e-6)
    assert run.gap.eval() == approx(1 / 14 - 1e-5, abs=1e-7) == run.problem.objective.eval()
    assert np.linalg.eigvalsh(run.problem.G_value)[-2] < 1e-6
    assert max(constraint.eval() for constraint in run.f.list_of_class_constraints) < 1e-7


def test_a_worst_case_that_is_only_a_limit_has_an_instance():
    problem = PEP()
    f = problem.declare_function(SmoothConvexFunction, L=1)
    domain = problem.declare_function(ConvexIndicatorFunction, D=1)
    star, x = (f + domain).stationary_point(), problem.set_initial_point()
    domain(x)
    vertex, _, _ = linear_optimization_step(f.gradient(x), domain)
    gap = f(vertex) - f(star)
    problem.set_performance_metric(gap)
    assert problem.solve(verbose=0) == approx(1 / 2, rel=1e-6)
    assert gap.eval() == approx(1 / 2, rel=1e-4)


def test_a_problem_without_a_value_gives_none_and_warns(descent):
    run = descent(1)
    run.problem.add_constraint(run.gap >= 1)
    with pytest.warns(pep_run.ResultWarning, match="infeasible") as caught:
        assert run.problem.solve(verbose=0) is None
    assert caught[0].filename == __file__
    run.start.deactivate()
    with pytest.warns(pep_run.ResultWarning, match="unbounded"):
        assert run.problem.solve(verbose=0) is None


def test_an_inaccurate_answer_warns_and_none_goes_to_pepit(descent, monkeypatch):
    def spoil(**fields):
        monkeypatch.setattr(_solving, "answer", lambda listing: replace(answer(listing), **fields))

    spoil(status="inaccurate", upper=None)
    with pytest.warns(pep_run.ResultWarning, match=r"only an estimate: 0.16.* <= \?"):
        assert descent(1).problem.solve(verbose=0) == approx(1 / 6, rel=1e-6)
    spoil(status="failed", value=None, note="no route")
    with pytest.warns(FallbackWarning, match="no route"):
        assert descent(1).problem.solve(verbose=0) == approx(1 / 6, rel=1e-3)


def test_a_named_solver_is_overridden_with_one_notice(descent, capsys):
    descent(1).problem.solve(verbose=0, solver=None)
    assert capsys.readouterr().err == ""
    for _ in range(2):
        value = descent(1).problem.solve("mosek", verbose=0, solver="MOSEK")
        assert value == approx(1 / 6, rel=1e-6)
    shown = capsys.readouterr()
    assert shown.out == "" and shown.err.count("\n") == 1
    assert "wrapper='mosek', solver='MOSEK'" in shown.err


def test_what_cannot_be_taken_goes_to_pepit_with_the_reason(descent):
    run = descent(3)
    run.problem.add_constraint(run.gap <= math.inf)
    with pytest.warns(FallbackWarning, match="one of its coefficients is -inf"):
        value = run.problem.solve(verbose=0, solver="CLARABEL", return_primal_or_dual="primal")
    assert value == approx(1 / 14, rel=1e-5)
    assert run.problem.wrapper.solver_name == "CLARABEL"
    assert run.gap.eval() == approx(1 / 14, rel=1e-5)


def test_bad_options_are_refused_before_the_solve(descent):
    with pytest.raises(ValueError, match="logdet"):
        descent(1).problem.solve(dimension_reduction_heuristic="rank")
    with pytest.raises(ValueError, match="'both'"):
        descent(1).problem.solve(return_primal_or_dual="both")
