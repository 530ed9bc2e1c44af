"""PEPit's options for a worst case of low dimension.

Each step minimises `<W, G>` over the instances within a tolerance of the worst case: with `W = I`
for the trace, and with `W = (G + εI)⁻¹` at the last `G` for the log-det heuristic.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import _native, _progress
from .._errors import warn
from ._instance import Instance, attach, set_objective
from ._listing import Listing
from ._messages import say
from ._writer import number

# An eigenvalue this small beside the largest is a rounded zero.
_NOISE = 1e-12


@dataclass(frozen=True)
class Reduction:
    heuristic: str
    regularization: float
    tolerance: float

    def __post_init__(self) -> None:
        if self.heuristic != "trace" and not self.heuristic.removeprefix("logdet").isdecimal():
            raise ValueError(
                "dimension_reduction_heuristic is 'trace', or 'logdet' and a number of steps, "
                f"not {self.heuristic!r}"
            )

    def run(self, problem: Any, listing: Listing, worst: float, verbose: int) -> None:
        """Replaces the worst case that the problem holds."""
        writer = listing.writer
        floor = number(worst - self.tolerance), writer.add_scalar("one")
        conditions = listing.fields["conditions"] + [
            {"name": "near the worst case", "scalar": writer.add_scalar([floor, (-1, measure)])}
            for measure in listing.fields["measures"]
        ]
        is_trace = self.heuristic == "trace"
        for step in range(1 if is_trace else int(self.heuristic.removeprefix("logdet"))):
            terms = [(-1.0, writer.product(leaf, leaf)) for leaf in range(len(listing.points))]
            terms += [] if is_trace else self._discounts(problem, listing)
            smaller = listing.native(conditions=conditions, measures=[writer.add_scalar(terms)])
            with _progress.shown("reducing the dimension") as progress:
                found = smaller.instance(_native.Options(), progress)
            if found is None:
                warn(f"step {step + 1} of the dimension reduction was not solved, so it ends there")
                break
            _take(found, problem, listing)
        if verbose:
            large, rest, _ = problem.get_nb_eigenvalues_and_corrected_matrix(problem.G_value)
            say(f"After the dimension reduction, {large} eigenvalue(s) are above {rest:.3g}.")

    def _discounts(self, problem: Any, listing: Listing) -> list[tuple[float, int]]:
        """`I - εW`, as a multiple of the square of each direction that `G` has."""
        _, _, gram = problem.get_nb_eigenvalues_and_corrected_matrix(problem.G_value)
        sizes, directions = np.linalg.eigh(gram)
        terms = []
        for size, direction in zip(sizes, directions.T.tolist(), strict=True):
            if size > _NOISE * sizes[-1]:
                axis = listing.writer.add_vector([(c, leaf) for leaf, c in enumerate(direction)])
                share = number(size / (size + self.regularization))
                terms.append((share, listing.writer.product(axis, axis)))
        return terms


def _take(found: str, problem: Any, listing: Listing) -> None:
    instance = Instance(lambda: found)
    attach(instance, problem, listing)
    excess = max((metric.expression.eval() for metric in listing.metrics), default=0.0)
    set_objective(instance, problem, listing, problem.objective.eval() - excess)
