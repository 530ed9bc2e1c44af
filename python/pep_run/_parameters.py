"""Python's values as the parameters of a spec."""

import decimal
import itertools
import math
import numbers
import os
import unicodedata
from collections.abc import Iterable, Mapping, Set
from typing import Any

from . import _native
from ._errors import Error, warn

# Far past the limits of a spec, but an endless iterator ends here.
_MOST_ITEMS = 2_000_000
_MOST_DEPTH = 32


def load(spec: str | os.PathLike[str]) -> _native.Spec:
    """The spec of a built-in name, of a path, or of its own text."""
    if not isinstance(spec, str | os.PathLike):
        raise TypeError(f"a spec is a name, a path or its text, not {type(spec).__name__}")
    if isinstance(spec, str) and ("\n" in spec or "maximize " in spec and not os.path.exists(spec)):
        return _native.Spec.parse("spec", spec)
    return _native.Spec.load(spec)


def _plain(name: str, value: Any, depth: int = 0) -> Any:
    """`value` with lists for all its collections. The numbers keep their types."""
    if isinstance(value, str | range | numbers.Number):
        return value
    if hasattr(value, "__array__"):
        # `tolist` would turn the 0.1 of a float32 into 0.10000000149.
        value = value.__array__()
        if value.ndim == 0:
            return value[()]
    if not isinstance(value, Iterable) or isinstance(value, Mapping | Set | bytes):
        raise TypeError(f"`{name}` takes numbers, strings and lists, not {type(value).__name__}")
    items = list(itertools.islice(value, _MOST_ITEMS + 1))
    if len(items) > _MOST_ITEMS or depth > _MOST_DEPTH:
        raise ValueError(f"`{name}` is given too many values")
    return [_plain(name, item, depth + 1) for item in items]


def _depth(value: Any) -> int:
    if isinstance(value, range):
        return 1
    return 1 + max(map(_depth, value), default=0) if isinstance(value, list) else 0


def _written(name: str, value: Any, is_text: bool) -> str:
    """A plain value in the spec language. A float is the shortest decimal that gives it."""
    if isinstance(value, list):
        return f"[{', '.join(_written(name, item, is_text) for item in value)}]"
    if isinstance(value, range):
        if not value:
            return "[]"
        return f"{value[0]}:{value.step}:{value[-1]}"
    if isinstance(value, str):
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"' if is_text else value
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return f"{value.numerator}/{value.denominator}".removesuffix("/1")
    if isinstance(value, bool) or not isinstance(value, numbers.Real | decimal.Decimal):
        raise TypeError(f"`{name}` takes real numbers, not {type(value).__name__}")
    if math.isnan(value):
        raise ValueError(f"`{name}` is given nan")
    # NumPy's `str` of a double follows its print options.
    text = float.__repr__(value) if isinstance(value, float) else str(value)
    return text.lower().replace("infinity", "inf")


class _Binding:
    def __init__(self, spec: _native.Spec) -> None:
        self.spec = spec
        self.sets: dict[str, str] = {}
        self.sweeps: dict[str, str] = {}
        self._shapes: dict[str, tuple[int, bool]] | None = None

    def name(self, given: str) -> str:
        """The spec's spelling of a name, which Python may have normalised or not allow."""
        names = self.spec.names()
        if given not in names:
            known = {unicodedata.normalize("NFKC", name): name for name in names}
            normal = unicodedata.normalize("NFKC", given)
            given = known.get(normal) or known.get(normal.removesuffix("_")) or given
        if given in self.sets or given in self.sweeps:
            raise TypeError(f"`{given}` is given twice")
        return given

    def shape(self, name: str) -> tuple[int, bool] | None:
        """The depth of the default and whether it is text, if the defaults can be evaluated."""
        if self._shapes is None:
            try:
                self._shapes = dict(self.spec.shapes())
            except Error:
                self._shapes = {}
        return self._shapes.get(name)

    def written(self, name: str, value: Any) -> str:
        shape = self.shape(name) if isinstance(value, str | list) else None
        return _written(name, value, shape is not None and shape[1])

    def is_sweep(self, name: str, value: Any) -> bool:
        depth = _depth(value)
        if depth == 0 or name not in self.spec.names():
            return False
        shape = self.shape(name)
        if shape is None or depth > shape[0] + 1:
            raise TypeError(f"say whether `{name}` is one value or several: {_choice(name)}")
        return depth > shape[0]


def _choice(name: str) -> str:
    return f'write set={{"{name}": ...}} or sweep={{"{name}": ...}}'


def _entries(option: str, given: Mapping[str, object] | None) -> Iterable[tuple[str, Any]]:
    if not isinstance(given, Mapping | None):
        raise TypeError(f'`{option}` is a dict of parameters, such as {option}={{"n": ...}}')
    return [(name, _plain(name, value)) for name, value in (given or {}).items()]


def bind(
    spec: str | os.PathLike[str],
    keywords: Mapping[str, object],
    sets: Mapping[str, object] | None,
    sweeps: Mapping[str, object] | None,
    options: Mapping[str, object],
    *,
    is_point: bool = False,
) -> _native.Spec:
    """A spec with its parameters. `options` are the other keywords, which may hide some."""
    binding = _Binding(load(spec))
    for given, value in _entries("set", sets):
        name = binding.name(given)
        binding.sets[name] = binding.written(name, value)
    for given, value in _entries("sweep", sweeps):
        name = binding.name(given)
        is_range = isinstance(value, str)
        binding.sweeps[name] = value if is_range else binding.written(name, value)
    guessed = []
    for given, value in _entries("parameters", keywords):
        name = binding.name(given)
        if not binding.is_sweep(name, value):
            binding.sets[name] = binding.written(name, value)
            continue
        if is_point:
            raise TypeError(
                f"this is about one point, and `{name}` is given several values; "
                f'if they are one value, write set={{"{name}": ...}}'
            )
        binding.sweeps[name] = binding.written(name, value)
        guessed += [name] if isinstance(value, list) else []

    hidden = set(binding.spec.names()) - binding.sets.keys() - binding.sweeps.keys()
    for name, value in options.items():
        # An option such as `over="seed"` speaks of the parameter, and is no value for it.
        is_given = value is not None and value is not False
        if name in hidden and is_given and not (isinstance(value, str) and value == name):
            raise TypeError(
                f"`{name}` is both an option and a parameter of this spec: give the parameter as "
                f'set={{"{name}": ...}}, and the keyword is then the option'
            )
    for name in guessed:
        whole = [*binding.sets.items(), (name, binding.sweeps[name])]
        if binding.spec.given(whole, []).builds():
            warn(
                f"`{name}` is swept, but the spec also takes the list as one value: {_choice(name)}"
            )
    return binding.spec.given(list(binding.sets.items()), list(binding.sweeps.items()))
