"""Exact bounds for PEPit problems."""

import json
import math
import subprocess
import sys
from fractions import Fraction

import pytest
from PEPit import PEP, Point
from PEPit.functions import ConvexQGFunction, SmoothStronglyConvexFunction
from pytest import approx

import pep_run
import pep_run.pepit


@pytest.fixture(params=["with the bridge", "without"], autouse=True)
def either(request):
    if request.param != "without":
        request.getfixturevalue("bridge")


def heavy_ball(n):
    problem = PEP()
    f = problem.declare_function(ConvexQGFunction, L=1)
    star = f.stationary_point()
    x = old = problem.set_initial_point()
    problem.set_initial_condition((x - star) ** 2 <= 1)
    for k in range(n):
        x, old = x - 1 / (k + 2) * f.gradient(x) + k / (k + 2) * (x - old), x
    problem.set_performance_metric(f(x) - f(star))
    return problem


def test_the_certificate_needs_nothing_else(tmp_path):
    proof = pep_run.prove(heavy_ball(5))
    assert proof.bound == Fraction(1, 12) and not proof.rounded
    assert "read as the short fractions" in proof.statement
    assert "for the samples i at x* and the samples j at x[0], x[1]" in proof.statement
    assert r"\frac{1}{12}" in proof.to_latex()
    proof.save(tmp_path / "proof.json")
    command = [sys.executable, "-m", "pep_run", "verify", tmp_path / "proof.json"]
    assert (
        proof.statement
        in subprocess.run(command, check=True, capture_output=True, text=True).stdout
    )


def test_a_changed_condition_is_noticed():
    certificate = json.loads(pep_run.prove(heavy_ball(2)).to_json())
    scalars, start = certificate["problem"]["scalars"], certificate["problem"]["conditions"][0]
    (constant,) = (term for term in scalars[start["scalar"]] if scalars[term[1]] == "one")
    constant[0] = "-2"
    with pytest.raises(pep_run.CertificateError, match="above its bound"):
        pep_run.verify(json.dumps(certificate))


def test_the_problem_is_left_as_it_was(descent):
    run = descent(2)
    assert pep_run.prove(run.problem).bound == Fraction(1, 10)
    assert run.f.list_of_class_constraints == [] and run.problem.objective is None
    run.problem.add_constraint((run.x[0] - run.star) ** 2 <= 0.25)
    assert run.problem.solve(verbose=0, solver="CLARABEL") == approx(1 / 40, rel=1e-5)
    assert pep_run.prove(run.problem).bound == Fraction(1, 40)
    run.problem.list_of_constraints[1].deactivate()
    assert pep_run.prove(run.problem).bound == Fraction(1, 10)
    assert run.gap.eval() == approx(1 / 40, rel=1e-5)


def test_parameters_are_read_through_their_roundings():
    problem = PEP()
    f = problem.declare_function(SmoothStronglyConvexFunction, mu=0.1, L=1)
    star, start = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((start - star) ** 2 <= 1)
    x = start - 2 / 1.1 * f.gradient(start)
    problem.set_performance_metric((x - star) ** 2)
    problem.solve(verbose=0)
    assert pep_run.prove(problem).bound == Fraction(9, 11) ** 2


@pytest.mark.parametrize("parts", [1, 2])
def test_weights_may_add_up_to_one_only_as_floats(parts, descent, request):
    run, shares = descent(1), [math.sqrt(0.1) / 3, math.sqrt(0.2) / 7][:parts]
    step = 1 - sum(shares)
    assert sum(map(Fraction, shares)) + Fraction(step) != 1
    mean = sum((share * run.x[0] for share in shares), step * run.x[1])
    run.problem.list_of_performance_metrics = [run.f(mean) - run.f(run.star)]
    proof = pep_run.prove(run.problem)
    # The mean is one step h, for which Drori and Teboulle give 1/(4h + 2).
    assert proof.bound == approx(1 / (4 * step + 2), rel=1e-6) and proof.rounded
    assert "binary values" in proof.statement
    # Without the bridge the mean is only known by its terms, in which PEPit has rounded the sum.
    needs_origin = parts == 2 and "bridge" in request.fixturenames
    assert ("It assumes x* = 0" in proof.statement) == needs_origin
    assert pep_run.verify(proof.to_json()).statement == proof.statement


def test_names_stay_text(descent):
    run = descent(1)
    run.f.set_name("\\input{f}")
    run.x[0].set_name("$ \\end{document}\n  Measure 0")
    proof = pep_run.prove(run.problem)
    assert "\n  Measure 0" not in proof.statement
    assert "\\input" not in proof.to_latex() and proof.to_latex().count("\\end{document}") == 1


def test_a_problem_that_pepit_has_forgotten_is_refused(descent):
    earlier = descent(1)
    descent(2)
    with pytest.raises(pep_run.Error, match=r"a later PEP\(\)"):
        pep_run.prove(earlier.problem)


def test_an_unbounded_problem_has_no_proof():
    problem = PEP()
    problem.set_performance_metric(Point() ** 2)
    with pytest.raises(pep_run.NoProofError, match="unbounded"):
        pep_run.prove(problem)
