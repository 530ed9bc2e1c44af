"""What `PEP.solve` does under the bridge."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
from PEPit import PEP

from .._errors import Error, warn
from ._answer import Answer, Engine, answer, store_multipliers
from ._instance import attach, set_objective
from ._listing import Listing
from ._messages import Notice, UnsupportedError, say, warn_of_fallback
from ._reduction import Reduction
from ._scope import Scope, scope_of


def _extent(problem: Any, scope: Scope) -> list[int]:
    """How much the script has said of the problem."""
    lists = [problem.list_of_constraints, problem.list_of_psd, problem.list_of_performance_metrics]
    for function in scope.all_functions:
        lists += [function.list_of_constraints, function.list_of_psd]
    return [sum(map(len, lists)), sum(len(function.list_of_points) for function in scope.functions)]


def _prepare(own: Callable[..., Any]) -> Callable[..., Any]:
    def prepare(problem: Any, *arguments: Any, **options: Any) -> None:
        own(problem, *arguments, **options)
        vars(problem).pop("_pep_run_scope", None)
        try:
            problem._pep_run_scope = scope_of(problem)
        except UnsupportedError:
            return
        problem._pep_run_extent = _extent(problem, problem._pep_run_scope)

    return prepare


def warn_of_late_additions(problem: Any, scope: Scope) -> None:
    if vars(problem).get("_pep_run_extent") not in (None, _extent(problem, scope)):
        warn(
            "PEPit fixes a problem's constraints at its first solve, so the samples, constraints "
            "and metrics that were added or removed since then have no effect"
        )


def _list(problem: Any, verbose: int) -> Listing:
    """Has PEPit make its constraints, and resets their multipliers, as a solve does."""
    scope = scope_of(problem)
    if problem.objective is None:
        problem._prepare_constraints(verbose=verbose)
    warn_of_late_additions(problem, scope)
    for constraint in problem._list_of_prepared_constraints:
        constraint._dual_variable_value = 0.0
    for matrix in problem._list_of_prepared_psd:
        matrix._dual_variable_value = np.zeros(matrix.shape)
    constraints = [each for each in problem._list_of_prepared_constraints if each.activated]
    matrices = [each for each in problem._list_of_prepared_psd if each.activated]
    problem._list_of_constraints_sent_to_wrapper = constraints
    problem._list_of_psd_sent_to_wrapper = matrices
    problem.wrapper_name, problem.wrapper = "pep-run", Engine(verbose, constraints + matrices)
    return Listing(problem, scope, constraints, matrices)


def _conclude(
    problem: Any, listing: Listing, found: Answer, reduction: Reduction | None, call: dict[str, Any]
) -> float | None:
    """Stores an answer in the problem, and gives what PEPit would return."""
    verbose = call["verbose"]
    if verbose:
        say(f"With a Gram matrix of size {len(listing.points)}, {found}.")
    if found.status != "solved":
        warn(str(found))
    if found.value is None:
        return None

    primal = found.lower if found.lower is not None and found.status == "solved" else found.value
    if found.multipliers is None:
        warn("no multipliers were found, so `eval_dual` has no values")
        for sent in problem.wrapper._list_of_constraints_sent_to_solver:
            sent._dual_variable_value = None
    else:
        store_multipliers(problem, listing, found.multipliers)
    attach(found.instance, problem, listing)
    set_objective(found.instance, problem, listing, primal)
    if reduction is not None:
        reduction.run(problem, listing, primal, verbose)
        primal = problem.objective.eval()
    value: float = np.float64(primal if call["return_primal_or_dual"] == "primal" else found.value)
    return value


def _solve(own: Callable[..., Any]) -> Callable[..., Any]:
    signature, notice = inspect.signature(own), Notice()

    def solve(*arguments: Any, **options: Any) -> Any:
        bound = signature.bind(*arguments, **options)
        choices = {"wrapper": bound.arguments.get("wrapper"), **bound.arguments.get("kwargs", {})}
        bound.apply_defaults()
        call, problem = bound.arguments, bound.arguments["self"]
        if call["return_primal_or_dual"] not in ("primal", "dual"):
            wanted = call["return_primal_or_dual"]
            raise ValueError(f"return_primal_or_dual is 'primal' or 'dual', not {wanted!r}")
        reduction = None
        if heuristic := call["dimension_reduction_heuristic"]:
            reduction = Reduction(
                heuristic, call["eig_regularization"], call["tol_dimension_reduction"]
            )

        try:
            listing = _list(problem, call["verbose"])
            found = answer(listing)
            if found.value is None and found.status not in ("unbounded", "infeasible"):
                raise UnsupportedError(f"our engine found no value: {found.note}")
        except Error as reason:
            warn_of_fallback(reason)
        else:
            notice.give({name: value for name, value in choices.items() if value is not None})
            return _conclude(problem, listing, found, reduction, call)
        return own(*arguments, **options)

    return solve


def replacements() -> dict[tuple[type, str], Any]:
    return {(PEP, "solve"): _solve, (PEP, "_prepare_constraints"): _prepare}
