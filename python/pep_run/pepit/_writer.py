"""PEPit's points and expressions, as the `vectors` and `scalars` of a listing."""

import math
from typing import Any

from PEPit import Point

from ._messages import UnsupportedError
from ._recipes import ONE, Node, Product, Recipe, fold, operands, recipe_of, terms_of
from ._shapes import Shape, terms


def number(weight: Any) -> float:
    value = float(weight)
    if not math.isfinite(value):
        raise UnsupportedError(f"one of its coefficients is {value}")
    return value


class Writer:
    """Gives each node a place in its list, after the nodes that it is made of."""

    def __init__(self, points: list[Node], positions: set[int], scalars: list[Node]) -> None:
        self.vectors: list[Any] = [
            "point" if id(leaf) in positions else "vector" for leaf in points
        ]
        self.scalars: list[Any] = ["scalar"] * len(scalars)
        self._places = {
            id(leaf): k for leaves in (points, scalars) for k, leaf in enumerate(leaves)
        }
        self._places[id(ONE)] = self.add_scalar("one")
        self._products: dict[tuple[int, int], int] = {}
        self._slots: dict[str, int] = {}

    def add_vector(self, entry: Any) -> int:
        self.vectors.append(entry)
        return len(self.vectors) - 1

    def add_scalar(self, entry: Any) -> int:
        self.scalars.append(entry)
        return len(self.scalars) - 1

    def product(self, left: int, right: int) -> int:
        key = min(left, right), max(left, right)
        if key not in self._products:
            self._products[key] = self.add_scalar({"dot": key})
        return self._products[key]

    def place(self, node: Node) -> int:
        return fold(node, self._places, recipe_of, self._write)

    def subgradient(self, node: Node) -> int:
        """PEPit takes a sample to be stationary by its floats, and so must the model."""
        return self.place(node) if terms_of(node) else self.add_vector([])

    def _write(self, node: Node, recipe: Recipe | None) -> int:
        add = self.add_vector if isinstance(node, Point) else self.add_scalar
        if recipe is None:
            if node.get_is_leaf():
                raise UnsupportedError("it uses a point or a value of an earlier problem")
            return add([(number(c), self._key(key)) for key, c in node.decomposition_dict.items()])
        places = [self._places[id(operand)] for operand in operands(recipe)]
        if isinstance(recipe, list):
            return add([(number(term[0]), at) for term, at in zip(recipe, places, strict=True)])
        return self.product(*places) if isinstance(recipe, Product) else places[0]

    def _key(self, key: Any) -> int:
        """A key of a `decomposition_dict`: a leaf, two leaves, or 1."""
        if isinstance(key, tuple):
            return self.product(*map(self.place, key))
        return self.place(ONE if isinstance(key, int | float) else key)

    def template(self, shape: Shape, fixed: dict[int, Node], is_vector: bool = False) -> int:
        add = self.add_vector if is_vector else self.add_scalar
        if isinstance(shape, str):
            if shape not in self._slots:
                self._slots[shape] = add(shape)
            return self._slots[shape]
        if isinstance(shape, int):
            return self.place(fixed[shape])
        if shape[0] == "dot":
            return self.product(*(self.template(side, fixed, True) for side in shape[1:]))
        return add([(number(c), self.template(part, fixed, is_vector)) for c, part in terms(shape)])

    def mentions(self, place: int) -> bool:
        """Whether some scalar so far is made of the one at this place."""
        sums = (entry for entry in self.scalars if isinstance(entry, list))
        return any(term[1] == place for entry in sums for term in entry)
