"""What can be done with a spec."""

import math
import operator
import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, SupportsFloat, TypeVar

from . import _native, _progress
from ._curve import Curve
from ._errors import warn
from ._parameters import bind
from ._proof import Proof
from ._rates import Rates
from ._witness import Witness

_Spec = str | os.PathLike[str]
_Values = Mapping[str, object] | None
_Solver = Literal["auto", "structured", "clarabel"] | None
_Grid = TypeVar("_Grid", Curve, Rates)


def _on_grid(
    kind: type[_Grid],
    doing: str,
    progress: bool | None,
    work: Callable[[_progress.Listener | None], _native.Found],
) -> _Grid:
    try:
        with _progress.shown(doing, progress) as listener:
            result = kind(work(listener))
    except BaseException as stop:
        partial = getattr(stop, "partial", None)
        if isinstance(partial, _native.Found):
            vars(stop)["partial"] = kind(partial)
            if sys.version_info >= (3, 11):
                stop.add_note("This exception's `partial` holds the points that were finished.")
        raise
    if doubts := result._doubts():
        counts = Counter(word for word, _ in doubts)
        summary = ", ".join(f"{count} {word}" for word, count in counts.items())
        warn(f"{result.spec}: {summary} of {len(result)}; the first says: {doubts[0][1]}")
    return result


def solve(
    spec: _Spec,
    /,
    *,
    set: _Values = None,
    sweep: _Values = None,
    solver: _Solver = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    jobs: int | None = None,
    derivatives: bool = False,
    resume: Curve | str | os.PathLike[str] | None = None,
    progress: bool | None = None,
    **parameters: object,
) -> Curve:
    """The worst case of a spec at each point of its grid.

    `spec` is a built-in name, a path, or a spec's text. A keyword that names a parameter sets it,
    or sweeps it if it is given several values; `set` and `sweep` are dicts that say which.

    `time_limit` is in seconds for each point, and `memory_limit` in bytes for all. `resume` is an
    earlier curve whose finished points are kept, or a file that saves the points as they come and
    gives back those that it holds.

    >>> [round(1 / point.value) for point in solve("qg-plus/heavy-ball", n=range(1, 4))]
    [4, 6, 8]
    """
    limits = dict(solver=solver, time_limit=time_limit, memory_limit=memory_limit, jobs=jobs)
    others = dict(derivatives=derivatives, resume=resume, progress=progress)
    bound = bind(spec, parameters, set, sweep, {**limits, **others})
    options = _native.Options(solver, time_limit, memory_limit, jobs)
    earlier, journal = (resume._live(), None) if isinstance(resume, Curve) else (None, resume)
    return _on_grid(
        Curve,
        "solving",
        progress,
        lambda listener: bound.solve(options, derivatives, earlier, journal, listener),
    )


def rate(
    spec: _Spec,
    /,
    *,
    horizon: str | None = None,
    set: _Values = None,
    sweep: _Values = None,
    jobs: int | None = None,
    progress: bool | None = None,
    **parameters: object,
) -> Rates:
    """How the method behaves for every value of the parameter `horizon`, which is `n` by default.

    Parameters are given as to `solve`.

    >>> rate("qg-plus/heavy-ball")[0].denominator
    [2, 2]
    """
    bound = bind(spec, parameters, set, sweep, dict(horizon=horizon, jobs=jobs, progress=progress))
    options = _native.Options(jobs=jobs)
    return _on_grid(
        Rates,
        "looking for a rate",
        progress,
        lambda listener: bound.rate(options, horizon or "n", listener),
    )


def _is_pepit_problem(value: object) -> bool:
    pepit = sys.modules.get("PEPit")
    return pepit is not None and isinstance(value, pepit.PEP)


def prove(
    spec: _Spec | Any,
    /,
    *,
    all: str | None = None,
    claim: str | None = None,
    lower: bool = False,
    set: _Values = None,
    solver: _Solver = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
    **parameters: object,
) -> Proof:
    """An exact upper bound on the worst case of a spec at one point, or of a PEPit problem.

    With `lower`, it is a lower bound. With `all="n"`, it is the spec's claim, or the one that
    `claim` names, or else its rate, for every value of that parameter. A proof that is weaker than
    was asked for warns, and has a `shortfall`.

    >>> prove("qg-plus/heavy-ball", n=5).bound
    Fraction(1, 12)
    >>> prove("qg-plus/heavy-ball", all="n").formula
    '1/(2 (n + 1))'
    """
    limits = dict(solver=solver, time_limit=time_limit, memory_limit=memory_limit)
    if _is_pepit_problem(spec):
        if parameters or set or all or claim or lower:
            raise TypeError("a PEPit problem has no parameters, and gets an upper bound as it is")
        # It imports PEPit, which the package does not require.
        from .pepit._proving import prove as prove_problem

        proof = prove_problem(spec, _native.Options(solver, time_limit, memory_limit), progress)
    else:
        others = dict(all=all, claim=claim, lower=lower, progress=progress)
        bound = bind(spec, parameters, set, None, {**limits, **others}, is_point=True)
        if all is None and claim is not None:
            raise TypeError('`claim` is proved for every horizon, so it needs all="n"')
        if all is not None and not isinstance(all, str):
            raise TypeError('`all` names the horizon, as in all="n"')
        if all is not None and (lower or any(limit is not None for limit in limits.values())):
            raise TypeError("a proof for every horizon takes no `lower`, solver or limit")
        options = _native.Options(solver, time_limit, memory_limit)
        with _progress.shown("looking for a certificate", progress) as listener:
            if all is None:
                proof = Proof(bound.prove(options, lower, listener))
            else:
                proof = Proof(bound.prove_all(all, claim, listener))
    if proof.shortfall is not None:
        warn(f"a theorem is proved, but {proof.shortfall}")
    return proof


def witness(
    spec: _Spec,
    /,
    *,
    set: _Values = None,
    solver: _Solver = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
    **parameters: object,
) -> Witness:
    """A nearly worst function for a spec at one point, in a low dimension.

    >>> witness("design/smooth-steps", n=1).dimension
    1
    """
    limits = dict(solver=solver, time_limit=time_limit, memory_limit=memory_limit)
    bound = bind(spec, parameters, set, None, {**limits, "progress": progress}, is_point=True)
    options = _native.Options(solver, time_limit, memory_limit)
    with _progress.shown("solving", progress) as listener:
        found = Witness(bound.witness(options, listener))
    if found.status != "solved":
        warn(f"{found.spec}: the solve was {found.status}, so the worst case may be another")
    return found


def _count(name: str, value: int) -> int:
    if not 0 <= operator.index(value) < 2**64:
        raise ValueError(f"`{name}` is a whole number from 0 on, not {value}")
    return value


def tune(
    spec: _Spec,
    /,
    over: str | Iterable[str],
    *,
    bounds: Mapping[str, tuple[SupportsFloat | None, SupportsFloat | None]] | None = None,
    restarts: int | None = None,
    seed: int | None = None,
    set: _Values = None,
    sweep: _Values = None,
    solver: _Solver = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    jobs: int | None = None,
    progress: bool | None = None,
    **parameters: object,
) -> Curve:
    """The values of the parameters `over` with a locally least worst case, at each point.

    They start at their defaults, or at the values that are given as to `solve`. `bounds` maps a
    parameter or an entry such as `"h[0]"` to `(low, high)`, either of which may be `None`.
    `time_limit` also ends the search at each point.

    >>> tune("design/smooth-steps", "h", n=1)[0].params["h"]
    [1.5]
    """
    limits = dict(solver=solver, time_limit=time_limit, memory_limit=memory_limit, jobs=jobs)
    others = dict(bounds=bounds, restarts=restarts, seed=seed, progress=progress)
    bound = bind(spec, parameters, set, sweep, {**limits, **others})
    options = _native.Options(solver, time_limit, memory_limit, jobs)
    names = [over] if isinstance(over, str) else list(over)
    ranges = [
        (name, -math.inf if low is None else float(low), math.inf if high is None else float(high))
        for name, (low, high) in (bounds or {}).items()
    ]
    search = (None if restarts is None else _count("restarts", restarts), _count("seed", seed or 0))
    return _on_grid(
        Curve,
        "tuning",
        progress,
        lambda listener: bound.tune(options, names, ranges, search, listener),
    )
