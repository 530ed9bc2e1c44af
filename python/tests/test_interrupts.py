"""Ctrl-C stops the work itself. Each call here would take many minutes if it did not."""

import _thread
import sys
import threading
import time

import pytest

import pep_run

HEAVY_BALL = "qg-plus/heavy-ball"
LONG = {
    "solve": lambda **options: pep_run.solve(HEAVY_BALL, n=range(500, 520), **options),
    "rate": lambda **options: pep_run.rate(
        "rates/heavy-ball", sweep={"beta": "0:0.00002:0.99"}, **options
    ),
    "prove": lambda **options: pep_run.prove(HEAVY_BALL, n=400, **options),
    "lower": lambda **options: pep_run.prove(HEAVY_BALL, n=300, lower=True, **options),
    "witness": lambda **options: pep_run.witness(HEAVY_BALL, n=900, **options),
    "tune": lambda **options: pep_run.tune("design/smooth-steps", "h", n=30, **options),
}


def interrupted(call, when):
    """The exception of a call that gets Ctrl-C from a thread, which needs the GIL to send it."""

    def interrupt():
        while not ended.wait(0.02):
            if when():
                return _thread.interrupt_main()

    ended = threading.Event()
    threading.Thread(target=interrupt).start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            call()
    finally:
        ended.set()
    return caught.value


def after(seconds):
    due = time.monotonic() + seconds
    return lambda: time.monotonic() > due


@pytest.mark.parametrize("name", LONG)
def test_no_work_goes_on_after_an_interrupt(name):
    interrupted(LONG[name], after(1))
    used = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - used < 0.1
    assert pep_run.solve(HEAVY_BALL, n=1)[0].status == "solved"


def test_a_stopped_sweep_keeps_its_finished_points(tmp_path):
    journal = tmp_path / "points"
    stop = interrupted(
        lambda: pep_run.solve(HEAVY_BALL, n=[1, 2, 800], jobs=2, resume=journal),
        lambda: journal.exists() and journal.read_text().count("\n") == 2,
    )
    assert [point.status for point in stop.partial] == ["solved", "solved", "failed"]
    assert "cancelled" in stop.partial[2].note
    for earlier in (stop.partial, journal):
        # With no time to solve them, the points can only come from the earlier run.
        resumed = pep_run.solve(HEAVY_BALL, n=[1, 2], resume=earlier, time_limit=1e-9)
        assert resumed.results == stop.partial[:2]


def test_progress_shows_in_a_terminal_and_is_erased(capsys, monkeypatch):
    seen = []

    def has_shown():
        seen.append(capsys.readouterr().err)
        return "0/20" in "".join(seen)

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    interrupted(LONG["solve"], has_shown)
    assert capsys.readouterr().err.endswith(" \r")


def test_progress_stays_out_of_a_log(capsys):
    interrupted(LONG["tune"], after(1))
    assert capsys.readouterr() == ("", "")
