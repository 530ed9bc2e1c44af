"""Python's values arrive in a spec exactly, and as what they were meant to be."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import pep_run


def spec(parameters, bound="a"):
    """A spec whose worst case is `bound`."""
    declared = "".join(f"param {line}\n" for line in parameters)
    return f"{declared}x = point()\nassume norm(x)^2 <= {bound}\nmaximize norm(x)^2\n"


NUMBER, LIST = spec(["a = 1"]), spec(["a = [1, 1]"], "sum(a)")


def values(curve, name="a"):
    return [point.params[name] for point in curve]


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (0.1, Fraction(1, 10)),
        (2.5e-7, Fraction(1, 4_000_000)),
        (1e22, 10**22),
        (10**25 + 1, 10**25 + 1),
        (Fraction(1, 3), Fraction(1, 3)),
        (Decimal("1.5E+3"), 1500),
        ("2/7", Fraction(2, 7)),
        (np.float64(0.1), Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.int8(7), 7),
        (np.array(0.3), Fraction(3, 10)),
    ],
)
def test_a_number_is_exact(given, meant):
    assert pep_run.prove(NUMBER, a=given).bound == meant


@pytest.mark.parametrize(
    "given",
    [
        range(6, 0, -2),
        [6, 4, 2],
        (6.0, Fraction(4), "1 + 1"),
        np.array([6, 4, 2], dtype=np.float32),
        pd.Series([6, 4, 2]),
        (number for number in (6, 4, 2)),
    ],
)
def test_several_values_of_a_number_are_a_sweep(given):
    assert values(pep_run.solve(NUMBER, a=given)) == [6, 4, 2]


def test_a_list_or_a_table_is_swept_only_if_it_is_one_level_deeper():
    assert values(pep_run.solve(LIST, a=[1, 2])) == [[1, 2]]
    assert values(pep_run.solve(LIST, a=range(1, 3))) == [[1, 2]]
    assert values(pep_run.solve(LIST, a=[range(1, 3), [3]])) == [[1, 2], [3]]
    table = spec(["a = [[1, 1], [1, 1]]"], "a[0][0] + a[1][0]")
    assert pep_run.prove(table, a=np.array([[0.1, 5], [0.2, 7]])).bound == Fraction(3, 10)
    assert len(pep_run.solve(table, a=np.ones((3, 2, 2)) * [[[1]], [[2]], [[3]]])) == 3
    with pytest.raises(TypeError, match="one value or several"):
        pep_run.solve(NUMBER, a=[[1, 2]])
    with pytest.raises(TypeError, match="about one point"):
        pep_run.prove(NUMBER, a=[1, 2])


def test_a_list_that_could_be_either_warns_unless_the_caller_says_which():
    either = """
        param gamma = 1
        f = smooth_convex(1)
        xs = minimizer(f)
        x0 = point()
        assume norm(x0 - xs)^2 <= 1
        x = gradient_descent(f, x0, 2, gamma)
        maximize f(x[2]) - f(xs)
    """
    with pytest.warns(pep_run.ResultWarning, match="also takes the list as one value"):
        assert values(pep_run.solve(either, gamma=[1, 0.5]), "gamma") == [1, 0.5]
    assert values(pep_run.solve(either, sweep={"gamma": [1, 0.5]}), "gamma") == [1, 0.5]
    assert values(pep_run.solve(either, set={"gamma": [1, 0.5]}), "gamma") == [[1, 0.5]]


def test_a_sweep_may_be_written_as_in_a_spec():
    assert values(pep_run.solve(NUMBER, sweep={"a": "0.1:0.1:0.3"})) == [0.1, 0.2, 0.3]


def test_strings_and_infinity_come_back():
    words = ['a "b" \\', "1/3"]
    curve = pep_run.solve(spec(['kind = "x"', "a = 1"], "1"), kind=words, a=math.inf)
    assert (values(curve, "kind"), values(curve)) == (words, [math.inf] * 2)


def test_names_that_python_forbids_or_changes_are_found():
    awkward = spec(["lambda = 1", "ℓ = 1", "spec = 1"], "lambda + ℓ + spec")
    assert pep_run.prove(awkward, lambda_=2, ℓ=3, spec=4).bound == 9
    with pytest.raises(TypeError, match="given twice"):
        pep_run.prove(awkward, lambda_=2, set={"lambda": 3})


def test_a_parameter_with_the_name_of_an_option_is_not_mistaken_for_it():
    clashing = spec(["lower = 1"], "lower")
    assert pep_run.solve(clashing, lower=3)[0].params == {"lower": 3}
    assert pep_run.prove(clashing).bound == 1
    for meant_for_the_parameter in (0, 3):
        with pytest.raises(TypeError, match="both an option and a parameter"):
            pep_run.prove(clashing, lower=meant_for_the_parameter)
    assert pep_run.prove(clashing, set={"lower": 3}, lower=True).lower == 3


@pytest.mark.parametrize(
    ("given", "error"),
    [
        (True, TypeError),
        (np.True_, TypeError),
        (None, TypeError),
        (1j, TypeError),
        ({1, 2}, TypeError),
        (math.nan, ValueError),
        (itertools.count(), ValueError),
        ([], pep_run.SpecError),
        (range(10**15), pep_run.SpecError),
        ("1 +", pep_run.SpecError),
    ],
)
def test_what_is_no_value_is_refused(given, error):
    with pytest.raises(error):
        pep_run.solve(NUMBER, a=given)


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(pep_run.SpecError, match="did you mean `gamma`"):
        pep_run.solve(spec(["gamma = 1"], "gamma"), gama=[1, 2])
