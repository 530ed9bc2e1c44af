"""`python -m pep_run.pepit`, in a process of its own."""

import shutil
import subprocess
import sys
from pathlib import Path

import PEPit
import pytest

SCRIPT = """
import sys
assert "PEPit" not in sys.modules
import beside
from PEPit import PEP, Point

problem, x = PEP(), Point()
problem.add_constraint(x**2 <= float(sys.argv[1]))
problem.set_performance_metric(x**2)
print(__name__, round(problem.solve(verbose=0), 3), problem.wrapper.solver_name)
sys.exit(7)
"""


def run(folder, *arguments):
    (folder / "script.py").write_text(SCRIPT)
    (folder / "beside.py").touch()
    command = [sys.executable, "-m", "pep_run.pepit", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_script_runs_as_python_would_run_it(tmp_path):
    done = run(tmp_path, tmp_path / "script.py", "3")
    assert (done.stdout, done.stderr, done.returncode) == ("__main__ 3.0 pep-run\n", "", 7)


@pytest.mark.parametrize("change", ["version", "source"])
def test_an_unknown_pepit_keeps_its_own_solver(change, tmp_path):
    unused = shutil.ignore_patterns("examples", "__pycache__")
    copy = shutil.copytree(Path(PEPit.__file__).parent, tmp_path / "PEPit", ignore=unused)
    if change == "source":
        (copy / "point.py").write_text((copy / "point.py").read_text("utf-8") + "\n", "utf-8")
    else:
        (tmp_path / "pepit-9.0.dist-info").mkdir()
        (tmp_path / "pepit-9.0.dist-info/METADATA").write_text("Name: PEPit\nVersion: 9.0\n")
    done = run(tmp_path, tmp_path / "script.py", "3")
    assert done.stdout == "__main__ 3.0 SCS\n"
    reason = "differs from version 0.5.1" if change == "source" else "it is PEPit 9.0"
    assert "script.py:10: FallbackWarning" in done.stderr and reason in done.stderr


def test_a_missing_script_is_named(tmp_path):
    done = run(tmp_path, "absent.py")
    assert done.returncode == 2 and "absent.py" in done.stderr and "Traceback" not in done.stderr
