"""Points and expressions that remember how they were made.

PEPit multiplies every product out at once, so the n² conditions of a class hold n⁴ floats, and
their structure is gone. A recipe keeps the operands instead. The `decomposition_dict` that PEPit
would have computed is made when something asks for it, by the same operations in the same order.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, Protocol, TypeVar

from PEPit import Expression, Point
from PEPit.tools.dict_operations import merge_dict, multiply_dicts, prune_dict

T = TypeVar("T")
# A `Point`, an `Expression`, or `ONE`.
Node = Any


class Product(NamedTuple):
    left: Node
    right: Node


class Deferred(Protocol):
    """An expression that is not even made until it is looked into."""

    def made(self) -> Node: ...


# One or two weights, each with its operand.
Sum = list[tuple[float, Node]]
Recipe = Sum | Product | Deferred

# What a constant is a multiple of.
ONE: Node = Expression(is_leaf=False, decomposition_dict={1: 1})


def maker(kind: type) -> Callable[[Recipe | None], Node]:
    """What makes points, or expressions, from recipes."""
    fields = vars(kind(is_leaf=False, decomposition_dict={}))
    del fields["decomposition_dict"]

    def make(recipe: Recipe | None) -> Node:
        node: Node = object.__new__(kind)
        node.__dict__ = {**fields, "_recipe": recipe}
        return node

    return make


new_point, new_expression = maker(Point), maker(Expression)


def recipe_of(node: Node) -> Recipe | None:
    """How a node was made, unless that is unknown or the script has since edited its terms."""
    fields = node.__dict__
    recipe: Recipe | None = fields.get("_recipe")
    terms = fields.get("decomposition_dict")
    if recipe is None or terms is None:
        return recipe
    expanded = fields.get("_expanded")
    is_intact = expanded is not None and (terms == expanded or terms == prune_dict(expanded))
    return recipe if is_intact else None


def operands(recipe: Recipe) -> Iterable[Node]:
    if isinstance(recipe, list):
        return [operand for _, operand in recipe]
    return recipe if isinstance(recipe, Product) else [recipe.made()]


def fold(
    root: Node,
    results: dict[int, T],
    opened: Callable[[Node], Recipe | None],
    result: Callable[[Node, Recipe | None], T],
) -> T:
    """The result of a node, after those of its operands, which go into `results` by their `id`.

    A recipe may be as deep as the method is long, so this does not recurse.
    """
    pending: list[tuple[Node, Recipe | None]] = [(root, None)]
    while pending:
        node, recipe = pending.pop()
        if id(node) in results:
            continue
        if recipe is None and (recipe := opened(node)) is not None:
            pending.append((node, recipe))
            pending.extend((operand, None) for operand in operands(recipe))
        else:
            results[id(node)] = result(node, recipe)
    return results[id(root)]


def terms_of(root: Node) -> dict[Any, float]:
    """The `decomposition_dict` of a node, which must not be changed."""
    results: dict[int, dict[Any, float]] = {}

    def known(node: Node) -> Any:
        return node.__dict__.get("decomposition_dict", node.__dict__.get("_expanded"))

    def expand(node: Node, recipe: Recipe | None) -> Any:
        if recipe is None:
            return known(node)
        parts = [results[id(operand)] for operand in operands(recipe)]
        if isinstance(recipe, list):
            parts = [
                part if weight == 1 else {key: value * weight for key, value in part.items()}
                for (weight, _), part in zip(recipe, parts, strict=True)
            ]
            terms = parts[0] if len(parts) == 1 else prune_dict(merge_dict(*parts))
        else:
            terms = multiply_dicts(*parts) if isinstance(recipe, Product) else parts[0]
        # Later iterates build on the terms of a point. Those of a product are seldom reused.
        if node is root or isinstance(node, Point):
            node._expanded = dict(terms) if terms is parts[0] else terms
        return terms

    return fold(root, results, lambda node: node._recipe if known(node) is None else None, expand)


class ExpandedOnDemand:
    """Stands in a class for the attribute `decomposition_dict`, where an object lacks it."""

    def __get__(self, node: Node, owner: type | None = None) -> Any:
        if node is None:
            return self
        if node.__dict__.get("_recipe") is None:
            raise AttributeError("decomposition_dict")
        node.decomposition_dict = dict(terms_of(node))
        return node.decomposition_dict
