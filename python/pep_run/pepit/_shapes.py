"""The shape of a condition: its recipe, with the places of two samples left open.

Conditions of one shape are a family, which the engine prices by matrix products.
"""

from collections.abc import Sequence
from typing import Any

from PEPit import Point

from ._recipes import Node, Product, new_expression, new_point, recipe_of

# A point, a subgradient and a value.
Sample = tuple[Node, Node, Node]
SLOTS = ("x_i", "g_i", "f_i", "x_j", "g_j", "f_j")

# A name in `SLOTS`, or the `id` of a node that every member has, or ("dot", shape, shape), or
# ("sum", weight, shape, ...). It is plain data so that it can be hashed.
Shape = Any

# A condition with more operations than this is no rule of a class.
_MOST_OPERATIONS = 200


class _TooLongError(Exception):
    pass


class Shaper:
    """Finds the shapes of conditions on the samples of one function."""

    def __init__(self, samples: Sequence[Sample]) -> None:
        self._samples = samples
        self._owners = {id(node): k for k in range(len(samples))[::-1] for node in samples[k]}
        # The nodes that shapes name.
        self.fixed: dict[int, Node] = {}

    def shape(self, expression: Node, pair: Sequence[int] = ()) -> tuple[Shape | None, list[int]]:
        """A shape, and the samples that fill it: `pair`, then the first that are met."""
        chosen: list[int] = []
        slots: dict[int, str] = {}
        left = _MOST_OPERATIONS

        def choose(place: int) -> None:
            for node, slot in zip(self._samples[place], SLOTS[3 * len(chosen) :], strict=False):
                slots.setdefault(id(node), slot)
            chosen.append(place)

        def walk(node: Node) -> Shape:
            nonlocal left
            key = id(node)
            if key not in slots and key in self._owners and len(chosen) < 2:
                choose(self._owners[key])
            if key in slots:
                return slots[key]
            recipe = None if key in self._owners else recipe_of(node)
            if recipe is None:
                self.fixed[key] = node
                return key
            left -= 1
            if left < 0:
                raise _TooLongError
            if isinstance(recipe, Product):
                return ("dot", walk(recipe.left), walk(recipe.right))
            if not isinstance(recipe, list):
                return walk(recipe.made())
            parts: tuple[Any, ...] = ("sum",)
            for weight, operand in recipe:
                parts += (weight, walk(operand))
            return parts

        for place in pair:
            choose(place)
        try:
            return walk(expression), chosen
        except _TooLongError:
            return None, chosen


def terms(shape: Shape) -> list[tuple[float, Shape]]:
    """The weights and the operands of a sum."""
    return list(zip(shape[1::2], shape[2::2], strict=True))


def filled(shape: Shape, fixed: dict[int, Node], pair: Sequence[Node]) -> Node:
    """The node of a shape, with these six in its slots."""
    if isinstance(shape, str):
        return pair[SLOTS.index(shape)]
    if isinstance(shape, int):
        return fixed[shape]
    if shape[0] == "dot":
        return new_expression(Product(*(filled(side, fixed, pair) for side in shape[1:])))
    parts = [(weight, filled(operand, fixed, pair)) for weight, operand in terms(shape)]
    return (new_point if isinstance(parts[0][1], Point) else new_expression)(parts)
