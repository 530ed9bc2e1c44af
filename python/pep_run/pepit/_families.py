"""The rules of PEPit's own classes, run once and not for each pair of samples.

PEPit still lists every `Constraint`, so a script can name, deactivate or read each. A user's rule
may ask which sample it has, so that one does run for each pair.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PEPit import Constraint, Function

from ._recipes import Node, new_expression, new_point
from ._shapes import Shape, Shaper, filled


@dataclass(eq=False)
class Rule:
    shape: Shape
    fixed: dict[int, Node]


class Member:
    """The expression of a rule at the six nodes of two samples."""

    __slots__ = ("_made", "pair", "rule")

    def __init__(self, rule: Rule, pair: tuple[Node, ...]) -> None:
        self.rule, self.pair = rule, pair
        self._made: Node = None

    def made(self) -> Node:
        if self._made is None:
            self._made = filled(self.rule.shape, self.rule.fixed, self.pair)
        return self._made


def _deferred(state: Callable[..., Any]) -> Callable[..., Any]:
    """What gives the same constraints as `state`, without its arithmetic."""
    first, second = ((new_point(None), new_point(None), new_expression(None)) for _ in range(2))
    counter, template = Constraint.counter, state(*first, *second)
    Constraint.counter = counter
    shaper = Shaper([first, second])
    shape, _ = shaper.shape(template.expression, pair=[0, 1])
    if shape is None:
        return state
    rule, kind = Rule(shape, shaper.fixed), template.equality_or_inequality
    return lambda *pair: Constraint(new_expression(Member(rule, pair)), kind)


def _on_pairs(own: Callable[..., Any]) -> Callable[..., Any]:
    signature = inspect.signature(own)

    def add_constraints(*arguments: Any, **options: Any) -> Any:
        call = signature.bind(*arguments, **options).arguments
        state = call["set_class_constraint_i_j"]
        is_pepits = str(getattr(state, "__module__", None)).startswith("PEPit.")
        # With fewer samples PEPit may never run the rule, and so never meet an error in it.
        fewer, more = sorted(len(call[f"list_of_points_{side}"]) for side in (1, 2))
        if is_pepits and fewer > 0 and more > 1:
            call["set_class_constraint_i_j"] = _deferred(state)
        return own(**call)

    return add_constraints


def replacements() -> dict[tuple[type, str], Any]:
    return {(Function, "add_constraints_from_two_lists_of_points"): _on_pairs}
