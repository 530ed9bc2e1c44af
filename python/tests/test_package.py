"""The wheel as a whole: its command, its imports and its symbols."""

import importlib.metadata
import json
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import pytest

import pep_run

COMMAND = Path(sysconfig.get_path("scripts"), "pep-run")
HEAVY_BALL = "qg-plus/heavy-ball"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it is about ELF files and signals")


def run(*words):
    return subprocess.run(words, capture_output=True, text=True, timeout=300)


def test_the_command_prints_what_the_library_finds():
    done = run(COMMAND, HEAVY_BALL, "--set", "n=5", "--format", "json")
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout) == json.loads(pep_run.solve(HEAVY_BALL, n=5).to_json())
    assert run(sys.executable, "-m", "pep_run", "-V").stdout == f"pep-run {pep_run.__version__}\n"


def test_the_command_has_the_exit_codes_of_the_binary(tmp_path):
    false = tmp_path / "false.pep"
    false.write_text(
        'x = point()\nassume norm(x) <= 1\nmaximize norm(x)^2\nclaim "c": worst <= 0.5'
    )
    assert run(COMMAND, false).returncode == 1
    assert run(COMMAND, "--no-such-option").returncode == 2
    assert run(COMMAND, "no-such-spec").returncode == 2
    assert run(COMMAND, HEAVY_BALL, "--set", "n=50", "--time-limit", "0.000001").returncode == 3


@on_linux
def test_ctrl_c_ends_the_command_as_it_ends_the_binary(tmp_path):
    words = [COMMAND, HEAVY_BALL, "--sweep", "n=800:810", "-o", tmp_path / "curve.json"]
    # A shell that runs the tests in the background has the signal ignored.
    default = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(words, stderr=subprocess.PIPE, preexec_fn=default) as process:
        while process.poll() is None and not (tmp_path / "curve.json.partial").exists():
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", -signal.SIGINT)


def test_nothing_else_is_needed():
    assert all("extra ==" in wanted for wanted in importlib.metadata.requires("pep-run"))
    code = f"""if True:
        import sys
        sys.modules.update(numpy=None, pandas=None, PEPit=None, IPython=None)
        import pep_run
        print(pep_run.solve({HEAVY_BALL!r}, n=[1, 2])[1].status)
    """
    assert run(sys.executable, "-c", code).stdout == "solved\n"


@on_linux
def test_the_module_neither_offers_nor_seeks_a_blas_symbol():
    def symbols(kind):
        listed = run("nm", "--dynamic", kind, pep_run._native.__file__).stdout
        return {line.split()[-1].partition("@")[0] for line in listed.splitlines()}

    assert symbols("--defined-only") == {"PyInit__native"}
    sought = symbols("--undefined-only")
    assert "malloc" in sought
    assert not {name for name in sought if name.endswith("_") and not name.startswith("_")}


@on_linux
@pytest.mark.parametrize("order", ["pep_run, numpy, scipy.linalg", "numpy, scipy.linalg, pep_run"])
def test_both_kinds_of_linear_algebra_work_in_one_global_namespace(order):
    code = f"""if True:
        import os, sys
        sys.setdlopenflags(os.RTLD_NOW | os.RTLD_GLOBAL)
        import {order}
        (point,) = pep_run.solve({HEAVY_BALL!r}, n=4, solver="clarabel")
        matrix = numpy.array([[2.0, 1.0], [1.0, 2.0]])
        values = [1 / point.value, *scipy.linalg.eigvalsh(matrix @ matrix, driver="evr")]
        print(point.solver, *(round(value, 3) for value in values))
    """
    assert run(sys.executable, "-c", code).stdout == "clarabel 10.0 1.0 9.0\n"
