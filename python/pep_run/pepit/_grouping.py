"""Sorting PEPit's constraints into the families and the single conditions of a listing."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ._families import Member
from ._recipes import Node, recipe_of
from ._shapes import Shape, Shaper

# Assumptions become a rule of a function when they outnumber its samples by this factor. Fewer are
# better left as they were written, since a difference in them may be tiny.
_ASSUMPTIONS_PER_SAMPLE = 2


@dataclass
class Group:
    """One constraint, or those of one shape."""

    constraints: list[Any] = field(default_factory=list)
    # The function that it is a rule of, and for each constraint the places of its samples.
    function: int | None = None
    samples: list[list[int]] = field(default_factory=list)
    # A family's shape, and the nodes that it names.
    shape: Shape | None = None
    fixed: dict[int, Node] = field(default_factory=dict)


class Grouper:
    def __init__(self, functions: list[Any]) -> None:
        self._functions = functions
        self._shapers = [Shaper(function.list_of_points) for function in functions]
        self._places: list[dict[tuple[int, ...], int]] = [
            {(id(x), id(g), id(f)): k for k, (x, g, f) in enumerate(function.list_of_points)}
            for function in functions
        ]
        self._owners = {
            id(constraint): index
            for index, function in enumerate(functions)
            for constraint in function.list_of_class_constraints
        }

    def groups(self, constraints: Iterable[Any]) -> list[Group]:
        rules: list[Any] = []
        assumptions: list[Any] = []
        for constraint in constraints:
            (rules if id(constraint) in self._owners else assumptions).append(constraint)
        return self._of_assumptions(assumptions) + self._of_rules(rules)

    def _of_rules(self, constraints: list[Any]) -> list[Group]:
        families: dict[Any, Group] = {}
        for constraint in constraints:
            function = self._owners[id(constraint)]
            member, places = recipe_of(constraint.expression), self._places[function]
            if isinstance(member, Member):
                keys = tuple(map(id, member.pair))
                if keys[:3] in places and keys[3:] in places:
                    key = member.rule, function, constraint.equality_or_inequality
                    if key not in families:
                        rule = member.rule
                        families[key] = Group(function=function, shape=rule.shape, fixed=rule.fixed)
                    families[key].constraints.append(constraint)
                    families[key].samples.append([places[keys[:3]], places[keys[3:]]])
                    continue
            self._join(families, constraint, function)

        groups = []
        for group in families.values():
            if len(group.constraints) == 1:
                group.shape = None
            groups.append(group)
        return groups

    def _of_assumptions(self, constraints: list[Any]) -> list[Group]:
        groups = []
        for index, function in enumerate(self._functions):
            few = _ASSUMPTIONS_PER_SAMPLE * len(function.list_of_points)
            if len(constraints) <= few or not few:
                continue
            families: dict[Any, Group] = {}
            for constraint in constraints:
                self._join(families, constraint, index)
            large = [group for group in families.values() if len(group.constraints) > few]
            taken = {id(constraint) for group in large for constraint in group.constraints}
            constraints = [constraint for constraint in constraints if id(constraint) not in taken]
            groups += large
        return [Group([constraint]) for constraint in constraints] + groups

    def _join(self, families: dict[Any, Group], constraint: Any, function: int) -> None:
        shaper = self._shapers[function]
        shape, samples = shaper.shape(constraint.expression)
        key: Any = shape, function, constraint.equality_or_inequality
        if shape is None or not samples:
            key = len(families)
        if key not in families:
            families[key] = Group(function=function, shape=shape, fixed=shaper.fixed)
        families[key].constraints.append(constraint)
        families[key].samples.append(samples)
