"""An exact bound for a PEPit problem, which is left as it was."""

import copy
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import PEPit
from PEPit import Constraint, Expression, Function, Point, PSDMatrix

from .. import _native, _progress
from .._proof import Proof
from ._installation import installed
from ._messages import UnsupportedError
from ._version import objection


@contextmanager
def _restoring(problem: Any, scope: Any) -> Iterator[None]:
    """Undoes what making the constraints does. PEPit would ignore all that is added after it."""
    owners = [problem, *scope.all_functions, *scope.partitions]
    fields = [dict(vars(owner)) for owner in owners]
    shared = [scope.points, scope.scalars, scope.all_functions]
    containers = shared + [v for own in fields for v in own.values() if type(v) in (list, dict)]
    contents = [copy.copy(container) for container in containers]
    counters = {kind: kind.counter for kind in (Constraint, Expression, Function, Point, PSDMatrix)}
    try:
        yield
    finally:
        for owner, own in zip(owners, fields, strict=True):
            owner.__dict__ = own
        for container, content in zip(containers, contents, strict=True):
            container.clear()
            (container.extend if isinstance(container, list) else container.update)(content)
        for kind, counter in counters.items():
            kind.counter = counter


def _with_recipes(scope: Any) -> dict[int, Any]:
    """For each rule that PEPit has already multiplied out, by its `id`, the same with a recipe.

    Its parameters are then read once, and not from the rounded products of each pair.
    """
    twins: dict[int, Any] = {}
    for function in scope.functions:
        rules, matrices = function.list_of_class_constraints, function.list_of_class_psd
        function.list_of_class_psd = []
        function.set_class_constraints()
        old = [*rules, *matrices]
        new = [*function.list_of_class_constraints, *function.list_of_class_psd]
        if len(old) == len(new):
            twins.update(zip(map(id, old), new, strict=True))
    return twins


def _listing(problem: Any) -> _native.Listing:
    from ._listing import Listing
    from ._scope import scope_of
    from ._solving import warn_of_late_additions

    scope = scope_of(problem)
    with installed(), _restoring(problem, scope):
        twins = {}
        if problem.objective is None:
            problem._prepare_constraints(verbose=0)
        elif "_pep_run_scope" not in vars(problem):
            twins = _with_recipes(scope)
        warn_of_late_additions(problem, scope)
        constraints, matrices = (
            [twins.get(id(each), each) for each in prepared if each.activated]
            for prepared in (problem._list_of_prepared_constraints, problem._list_of_prepared_psd)
        )
        return Listing(problem, scope, constraints, matrices).native()


def prove(problem: Any, options: _native.Options, progress: bool | None) -> Proof:
    reason = objection(PEPit)
    try:
        if reason is not None:
            raise UnsupportedError(reason)
        listing = _listing(problem)
    except UnsupportedError as error:
        raise UnsupportedError(f"this PEPit problem cannot be proved, because {error}") from None
    with _progress.shown("proving", progress) as listener:
        return Proof(listing.prove(options, listener))
