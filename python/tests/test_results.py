"""Results as attributes, arrays, frames, files and pickles, and in a notebook."""

import dataclasses
import json
import math
import pickle
import re
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest

import pep_run

HEAVY_BALL = "qg-plus/heavy-ball"
MARKUP = r"<b>$x$ \(y\) *z* [a](b) `c` 5% é"
QUOTED = json.dumps(MARKUP, ensure_ascii=False)
MARKED = f"""
param value = 1
x = point()
if value > 0
    assume {QUOTED}: norm(x)^2 <= value
end
maximize norm(x)^2
claim {QUOTED}: worst <= 2
report "status": 2*worst
"""
MAKERS = {
    "curve": lambda: pep_run.solve(HEAVY_BALL, n=range(1, 4)),
    "tuned": lambda: pep_run.tune("design/smooth-steps", "h", n=[1, 2], restarts=0),
    "rates": lambda: pep_run.rate("rates/heavy-ball", beta=[0, 0.1]),
    "witness": lambda: pep_run.witness("design/smooth-steps", n=2),
}


@pytest.fixture(scope="module", params=MAKERS)
def result(request):
    return MAKERS[request.param]()


def assert_has(holder, fields):
    """Every field of the JSON is there, however deep."""
    if isinstance(fields, list):
        for item, expected in zip(holder, fields, strict=True):
            assert_has(item, expected)
    elif isinstance(fields, dict) and not isinstance(holder, dict):
        for name in fields.keys() - {"format", "fingerprint"}:
            assert_has(getattr(holder, "class_" if name == "class" else name), fields[name])
    else:
        assert holder == fields


def test_the_fields_of_the_json_are_attributes(result):
    assert_has(result, json.loads(result.to_json()))


def test_a_pickle_shows_and_converts_alike(result):
    restored = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
    for method in ("__str__", "_repr_html_", "to_json", "to_csv", "to_latex"):
        assert getattr(restored, method)() == getattr(result, method)()
    assert restored.to_pandas().equals(result.to_pandas())
    assert restored.plot().to_svg() == result.plot().to_svg()


def test_files_get_the_format_of_their_name(result, tmp_path):
    result.save(tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_text()) == json.loads(result.to_json())
    result.save(tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text() == result.to_csv()
    result.plot(title=MARKUP).save(tmp_path / "a.svg")
    assert MARKUP in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    with pytest.raises(ValueError, match="must end in"):
        result.save(tmp_path / "a.xlsx")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv", "a.json", "a.svg"]


def test_a_curve_is_read_back(tmp_path):
    curve = MAKERS["curve"]()
    curve.save(tmp_path / "a.json")
    assert pep_run.Curve.read(tmp_path / "a.json").results == curve.results
    with pytest.raises(dataclasses.FrozenInstanceError):
        curve[0].value = 0


def test_proofs_and_errors_pickle():
    proof = pickle.loads(pickle.dumps(pep_run.prove(HEAVY_BALL, n=5)))
    assert proof.bound == Fraction(1, 12) and proof.excess < 1e-6
    with pytest.raises(pep_run.SpecError) as caught:
        pep_run.solve("\nx = = 1\n")
    restored = pickle.loads(pickle.dumps(caught.value))
    assert (str(restored), restored.line) == (str(caught.value), 2)


def test_an_array_holds_only_solved_values():
    curve = MAKERS["curve"]()
    np.testing.assert_allclose(curve, 1 / (2 * curve.to_numpy("n") + 2), rtol=1e-6)
    assert pep_run.solve(MARKED, value=0).to_numpy()[0] == math.inf
    document = json.loads(curve.to_json())
    document["results"][1]["status"] = "inaccurate"
    doubtful = pep_run.Curve(pep_run._native.Found.parse_curve(json.dumps(document)))
    assert np.isnan(doubtful).tolist() == [False, True, False]
    assert MAKERS["witness"]().to_numpy("g").shape == (4, 1)


def test_a_users_column_never_replaces_a_fixed_one():
    (row,) = pep_run.solve(MARKED, value=1.5).to_pandas().to_dict("records")
    assert (row["status"], row["value (2)"], row[f"{MARKUP} verdict"]) == ("solved", 1.5, "holds")
    assert row["status (2)"] == pytest.approx(3, rel=1e-6)


def test_a_table_shows_markup_as_text():
    shown = pep_run.solve(MARKED)._repr_html_()
    assert MARKUP in "".join(ElementTree.fromstring(shown).itertext())
    assert "mathjax_ignore" in shown


def test_a_typeset_proof_shows_markup_as_text():
    shown = pep_run.prove(MARKED)._repr_markdown_()
    prose = re.sub(r"<span>\$.*?\$</span>", "", shown)
    assert "&#42;z&#42; &#91;a&#93;(b)" in prose and "5&#37; é" in prose
    assert not set(prose) & set("$\\*[]`")
    assert prose.count("<b>") == prose.count("</b>")


@pytest.mark.parametrize(
    "make",
    [
        lambda: pep_run.prove(HEAVY_BALL, n=2),
        lambda: pep_run.prove(HEAVY_BALL, n=2, lower=True),
        lambda: pep_run.prove(HEAVY_BALL, all="n"),
        lambda: pep_run.rate("rates/heavy-ball", beta=0.1)[0].proof,
    ],
)
def test_a_typeset_proof_has_every_formula(make):
    proof = make()
    shown = proof._repr_markdown_()
    assert shown.startswith("### Theorem") and "### Proof" in shown
    assert shown.count("$") == proof.to_latex().count("$")
