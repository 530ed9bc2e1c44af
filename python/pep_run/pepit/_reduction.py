"""PEPit's options for a worst case of low dimension.

Each step minimises `<W, G>` over the instances within a tolerance of the worst case: with `W = I`
for the trace, and with `W = (G + εI)⁻¹` at the last `G` for the log-det heuristic of Fazel, Hindi
and Boyd (2003).
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._errors import warn
from ._answer import answer, store_point
from ._listing import Listing
from ._messages import say
from ._writer import number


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
        writer, count = listing.writer, len(listing.points)
        floor = number(worst - self.tolerance), writer.add_scalar("one")
        conditions = listing.fields["conditions"] + [
            {"name": "near the worst case", "scalar": writer.add_scalar([floor, (-1, measure)])}
            for measure in listing.fields["measures"]
        ]
        is_trace = self.heuristic == "trace"
        for step in range(1 if is_trace else int(self.heuristic.removeprefix("logdet"))):
            squares = [(-1.0, writer.product(leaf, leaf)) for leaf in range(count)]
            if not is_trace:
                # W is I/ε, less a multiple of each direction that G has.
                _, _, gram = problem.get_nb_eigenvalues_and_corrected_matrix(problem.G_value)
                sizes, directions = np.linalg.eigh(gram)
                for size, direction in zip(sizes, directions.T, strict=True):
                    if size > _NOISE * sizes[-1]:
                        axis = writer.add_vector(
                            list(zip(direction.tolist(), range(count), strict=True))
                        )
                        share = number(size / (size + self.regularization))
                        squares.append((share, writer.product(axis, axis)))
            measures = [writer.add_scalar(squares)]
            found = answer(listing.to_json(conditions=conditions, measures=measures))
            if found.point is None:
                warn(
                    f"step {step + 1} of the dimension reduction is {found.status}, so it ends there"
                )
                break
            store_point(problem, listing, found.point, None)
        if verbose:
            large, rest, _ = problem.get_nb_eigenvalues_and_corrected_matrix(problem.G_value)
            say(f"After the dimension reduction, {large} eigenvalue(s) are above {rest:.3g}.")


# An eigenvalue this small beside the largest is a rounded zero.
_NOISE = 1e-12
