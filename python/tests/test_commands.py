"""Each command gives what a theorem says, and fails with a clear exception."""

import doctest
import json
import multiprocessing
import sys
from fractions import Fraction

import pytest

import pep_run

HEAVY_BALL = "qg-plus/heavy-ball"
DESCENT = """
param n = 3
f = smooth_convex(1)
xs = minimizer(f)
x[0] = point()
assume norm(x[0] - xs)^2 <= 1
for k in 1:n
    x[k] = x[k-1] - grad(f, x[k-1])
end
maximize f(x[n]) - f(xs)
"""


def test_the_examples_in_the_docstrings_hold():
    for name in ("solve", "rate", "prove", "witness", "tune"):
        function = getattr(pep_run, name)
        (test,) = doctest.DocTestFinder().find(function, name, module=False, globs={name: function})
        failed, attempted = doctest.DocTestRunner().run(test)
        assert attempted and not failed


def test_heavy_ball_meets_its_theorem():
    curve = pep_run.solve(HEAVY_BALL, n=range(1, 21))
    assert [point.params["n"] for point in curve] == list(range(1, 21))
    for n, point in enumerate(curve, 1):
        assert (point.status, point.claims[0].verdict) == ("solved", "tight")
        assert point.lower <= Fraction(1, 2 * n + 2) <= point.upper


def test_a_spec_is_a_text_or_a_path(tmp_path):
    path = tmp_path / "mine.pep"
    path.write_text(DESCENT)
    for spec in (DESCENT, path, str(path)):
        assert pep_run.solve(spec)[0].value == pytest.approx(1 / 14, rel=1e-6)


def test_the_options_reach_the_solver():
    (point,) = pep_run.solve(HEAVY_BALL, n=3, solver="clarabel", jobs=1, derivatives=True)
    assert point.solver == "clarabel"
    assert point.derivatives["L"] == pytest.approx(1 / 8, rel=1e-4)
    with pytest.raises(pep_run.Error, match="needs about"):
        pep_run.solve(HEAVY_BALL, n=50, memory_limit=1000)
    with pytest.warns(pep_run.ResultWarning, match="1 inaccurate of 1") as caught:
        pep_run.solve(HEAVY_BALL, n=50, time_limit=1e-9)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "option",
    [{"solver": "mosek"}, {"jobs": 0}, {"time_limit": -1}, {"memory_limit": float("nan")}],
)
def test_an_option_out_of_range_is_refused(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        pep_run.solve(HEAVY_BALL, **option)


def test_a_point_that_fails_warns_and_spares_the_others():
    with pytest.warns(pep_run.ResultWarning, match="1 failed of 2"):
        bad, good = pep_run.solve(HEAVY_BALL, n=1, L=[-1, 1])
    assert (bad.refused, bad.value, good.status) == (True, None, "solved")


def test_an_error_underlines_its_place():
    with pytest.raises(pep_run.SpecError) as caught:
        pep_run.solve(DESCENT.replace("smooth_convex", "smooth_convx"))
    assert caught.value.line == 3
    assert "f = smooth_convx(1)" in str(caught.value) and "^^^^^^^^^^^^" in str(caught.value)
    with pytest.raises(pep_run.Error, match="did you mean the built-in `qg-plus/heavy-ball`"):
        pep_run.solve("qg-plus/heavy-bal")
    with pytest.raises(TypeError, match="a name, a path or its text"):
        pep_run.prove(5)


def test_every_kind_of_certificate_is_verified(tmp_path):
    upper, lower = pep_run.prove(HEAVY_BALL, n=5), pep_run.prove(HEAVY_BALL, n=5, lower=True)
    assert (upper.bound, upper.lower) == (lower.lower, lower.bound) == (Fraction(1, 12), None)
    always = pep_run.prove(HEAVY_BALL, all="n", claim="Corollary 2.5")
    assert (always.bound, always.formula, always.shortfall) == (None, "1/(2 (n + 1))", None)
    for proof in (upper, lower, always):
        proof.save(path := tmp_path / "proof.json")
        for given in (path, str(path), path.read_bytes(), proof.to_json()):
            assert pep_run.verify(given).statement == proof.statement


def test_a_false_certificate_is_refused(tmp_path):
    certificate = json.loads(pep_run.prove(HEAVY_BALL, n=5).to_json())
    with pytest.raises(pep_run.CertificateError, match="invalid"):
        pep_run.verify(json.dumps({**certificate, "bound": "1/13"}))
    with pytest.raises(pep_run.CertificateError, match="cannot be read"):
        pep_run.verify(b"\xff")
    with pytest.raises(FileNotFoundError):
        pep_run.verify(tmp_path / "none.json")


def test_a_proof_that_falls_short_says_so():
    with pytest.warns(pep_run.ResultWarning, match="no proof of the claim"):
        proof = pep_run.prove(DESCENT + 'claim "false": worst <= 1/(8*n + 2)', all="n")
    assert proof.shortfall
    with pytest.raises(pep_run.NoProofError, match="unbounded"):
        pep_run.prove(DESCENT.replace("assume", "# assume"))


def test_a_rate_comes_with_its_proof():
    spec = DESCENT.replace("smooth_convex(1)", "smooth_strongly_convex(L = 1, mu = mu)")
    spec = "param mu = 0.5" + spec.replace("f(x[n]) - f(xs)", "norm(x[n] - xs)^2")
    for mu, found in zip((0.1, 0.5), pep_run.rate(spec, mu=[0.1, 0.5]), strict=True):
        assert found.kind == "linear"
        assert found.rate == pytest.approx((1 - mu) ** 2, rel=1e-5)
        assert pep_run.verify(found.proof.to_json()).formula == found.proof.formula


def test_a_witness_attains_the_worst_case():
    found = pep_run.witness(DESCENT, n=2)
    assert found.replay.value == pytest.approx(1 / 10, rel=1e-4)
    assert found.functions[0].class_.startswith("smooth_convex")


def test_tuning_keeps_to_its_bounds():
    (best,) = pep_run.tune("design/smooth-steps", "h", n=1, bounds={"h": (None, 1)}, restarts=2)
    assert (best.params["h"], best.tuning.over) == ([1], ["h"])
    assert best.value == pytest.approx(1 / 6, rel=1e-6)


def large_enough_for_all_cores():
    return pep_run.solve(HEAVY_BALL, n=120, jobs=2)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_worker_solves_after_its_parent_has():
    large_enough_for_all_cores()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        curve = pool.apply_async(large_enough_for_all_cores).get(timeout=300)
    assert curve[0].value == pytest.approx(1 / 242, rel=1e-6)
