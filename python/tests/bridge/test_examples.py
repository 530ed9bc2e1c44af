"""PEPit's own examples run unchanged, and give what PEPit gives."""

import json
import runpy
from pathlib import Path

import PEPit
import pytest

EXAMPLES = Path(PEPit.__file__).parent / "examples"
STORED = json.loads(Path(__file__).with_name("examples.json").read_text("utf-8"))
# None of PEPit's solvers is accurate on the corrected ones.
VALUES = STORED["values"] | {name: entry["values"] for name, entry in STORED["corrected"].items()}
NAMES = [path.relative_to(EXAMPLES).with_suffix("") for path in EXAMPLES.glob("*/[a-z]*.py")]


@pytest.mark.filterwarnings("ignore:Silver step-size", "ignore:.*invalid escape sequence")
@pytest.mark.parametrize("name", sorted(name.as_posix() for name in NAMES))
def test_an_example_agrees_with_pepit(name, bridge, monkeypatch):
    found, own = [], PEPit.PEP.solve

    def solve(problem, **options):
        found.append(own(problem, **options))
        assert problem.wrapper.solver_name == "pep-run"
        return found[-1]

    with monkeypatch.context() as patch:
        patch.setattr(PEPit.PEP, "solve", solve)
        runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
    for value, theirs in zip(found, VALUES[name], strict=True):
        assert abs(value - theirs) <= 1e-5 * (abs(value) or 1)
