"""The arithmetic of PEPit's points and expressions, made to keep [recipes](_recipes.py)."""

from collections.abc import Callable
from typing import Any

import numpy as np
from PEPit import Constraint, Expression, Point, PSDMatrix

from ._recipes import (
    ONE,
    ExpandedOnDemand,
    Node,
    Product,
    Recipe,
    fold,
    new_expression,
    new_point,
    operands,
    recipe_of,
    terms_of,
)

Method = Callable[..., Any]
Replacement = Callable[[Method], Method]

# An operand of any other type goes to PEPit's own method, which has the error for it.
_NUMBER = (int, float)


def _point_sum(sign: int) -> Replacement:
    def replacement(own: Method) -> Method:
        def add(self: Node, other: Any) -> Node:
            if isinstance(other, Point):
                return new_point([(1, self), (sign, other)])
            return own(self, other)

        return add

    return replacement


def _point_product(own: Method) -> Method:
    def multiply(self: Node, other: Any) -> Node:
        if isinstance(other, _NUMBER):
            return new_point([(other, self)])
        if isinstance(other, Point):
            return new_expression(Product(self, other))
        return own(self, other)

    return multiply


def _expression_sum(sign: int) -> Replacement:
    def replacement(own: Method) -> Method:
        def add(self: Node, other: Any) -> Node:
            if isinstance(other, Expression):
                return new_expression([(1, self), (sign, other)])
            if isinstance(other, _NUMBER):
                return new_expression([(1, self), (sign * other, ONE)])
            return own(self, other)

        return add

    return replacement


def _expression_product(own: Method) -> Method:
    def multiply(self: Node, other: Any) -> Node:
        return new_expression([(other, self)]) if isinstance(other, _NUMBER) else own(self, other)

    return multiply


# PEPit keeps the first value that anything but a leaf had, which a second solve makes stale.


def _point_value(own: Method) -> Method:
    def evaluate(self: Node) -> Any:
        if self.get_is_leaf():
            return own(self)
        parts = [weight * leaf.eval() for leaf, weight in terms_of(self).items()]
        return np.sum(parts, axis=0) if parts else np.zeros(Point.counter)

    return evaluate


def _expression_value(own: Method) -> Method:
    def evaluate(self: Node) -> Any:
        values: dict[int, Any] = {}

        def opened(node: Node) -> Recipe | None:
            return None if isinstance(node, Point) else recipe_of(node)

        def value(node: Node, recipe: Recipe | None) -> Any:
            if isinstance(node, Point):
                return node.eval() if terms_of(node) else None
            if recipe is None:
                return own(node) if node.get_is_leaf() else _anew(own)(node)
            parts = [values[id(operand)] for operand in operands(recipe)]
            if isinstance(recipe, Product):
                return 0.0 if any(part is None for part in parts) else np.dot(*parts)
            if isinstance(recipe, list):
                return sum(term[0] * part for term, part in zip(recipe, parts, strict=True))
            return parts[0]

        return fold(self, values, opened, value)

    return evaluate


def _anew(own: Method) -> Method:
    def evaluate(self: Any) -> Any:
        self._value = None
        return own(self)

    return evaluate


def replacements() -> dict[tuple[type, str], Replacement]:
    # This stays when the bridge is taken out, for the objects that were made under it.
    Point.decomposition_dict = Expression.decomposition_dict = ExpandedOnDemand()
    return {
        (Point, "__add__"): _point_sum(1),
        (Point, "__sub__"): _point_sum(-1),
        (Point, "__rmul__"): _point_product,
        (Point, "eval"): _point_value,
        (Expression, "__add__"): _expression_sum(1),
        (Expression, "__sub__"): _expression_sum(-1),
        (Expression, "__rmul__"): _expression_product,
        (Expression, "eval"): _expression_value,
        (Constraint, "eval"): _anew,
        (PSDMatrix, "eval"): _anew,
    }
