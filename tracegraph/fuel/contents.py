"""From the elements and oxides of an analysis to each element's content as received."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from tracegraph.data.chemistry import element_symbol, find_oxide
from tracegraph.data.files import table
from tracegraph.errors import BadValueError
from tracegraph.fuel.bases import Bases
from tracegraph.fuel.readings import SHARE_OF_LIMIT
from tracegraph.fuel.spec import FuelSpec
from tracegraph.quantities.arrays import Value, anywhere, has_nan, which_run

ORGANIC = ("C", "H", "N", "O", "S")
ASH_FORMING = ("Al", "Ca", "Fe", "K", "Mg", "Na", "P", "Si", "Ti")
# Two oxides whose element agrees this well are one figure said twice. Iron's are often true parts,
# so they must agree closely. Manganese's are not told apart, and have only a digit or two.
_SAME_IRON, _SAME_OTHER = 0.01, 0.2


@lru_cache(maxsize=1024)
def element_in(key: str) -> tuple[str, float]:
    """The element that a symbol, a name or an oxide gives, and its share of the mass."""
    return find_oxide(key) or (element_symbol(key), 1.0)


@lru_cache(maxsize=1024)
def escapes_ashing(key: str) -> bool:
    """Whether ash holds too little of this element, or oxide, to tell the fuel's content."""
    symbol, _ = element_in(key)
    volatile = (row["element"] for row in table("element_classes") if row["class"] == "III")
    return symbol in ("H", "O", *volatile)


class _Choice(NamedTuple):
    """Which keys of an analysis count."""

    single: tuple[tuple[str, str, float], ...]  # a key, its element, and that element's share
    oxides: tuple[tuple[str, tuple[str, ...]], ...]  # an element, and its several oxides
    keys: dict[str, str]  # the first key of each element
    unused: dict[str, str]  # why each of the other keys does not count


@lru_cache(maxsize=256)  # the fuels of a table mostly have the same keys
def _choose(keys: tuple[str, ...], on_ash: tuple[str, ...]) -> _Choice:
    by_element: dict[str, list[str]] = {}
    unused = {}
    for key in keys:
        symbol, _ = element_in(key)
        if key in on_ash and escapes_ashing(key):
            unused[key] = f"it is on an ash basis, and ash keeps little of a fuel's {symbol}"
            continue
        for other in by_element.setdefault(symbol, []):
            if element_in(other) == element_in(key):
                raise _both_give(key, other)
        by_element[symbol].append(key)
    used = {}
    for symbol, given in by_element.items():
        oxides = [key for key in given if find_oxide(key)]
        if own := [key for key in given if key not in oxides]:
            unused |= dict.fromkeys(oxides, f"{symbol} itself is given")
        elif symbol == "S" and sum(bool(find_oxide(key)) for key in keys) > 1:
            unused[oxides[0]] = (
                "beside other oxides it may be only the sulfur that stays in the ash. "
                "If it is all of it, give S, which is 0.4 times as much"
            )
            continue
        used[symbol] = tuple(own or oxides)
    return _Choice(
        tuple((given[0], *element_in(given[0])) for given in used.values() if len(given) == 1),
        tuple((symbol, given) for symbol, given in used.items() if len(given) > 1),
        {symbol: given[0] for symbol, given in used.items()},
        unused,
    )


def _both_give(key: str, other: str, how: str = "") -> BadValueError:
    message = f"'{key}' and '{other}' both give {element_in(key)[0]}{how}"
    return BadValueError(message, "Keep one.", ("elements", key))


class Contents:
    """The `values` of the elements in kg/kg, the `keys` that give them, and which are `below`."""

    def __init__(self, spec: FuelSpec, bases: Bases) -> None:
        self._readings, self._bases = spec.elements, bases
        self._share_of_limit = SHARE_OF_LIMIT[spec.below_detection]
        usual = spec.basis
        self.on_ash = [key for key, r in self._readings.items() if (r.basis or usual) == "ash"]
        choice = _choose(tuple(self._readings), tuple(self.on_ash))
        self.keys = choice.keys
        self.values: dict[str, Value] = {}
        self.below: list[str] = []
        self.unused = dict(choice.unused)
        self.warnings: list[str] = []
        self._read(choice.single)
        for symbol, oxides in choice.oxides:
            if symbol == "Fe":
                self._add_iron(oxides)
            else:
                self._take_once(symbol, oxides)
        if find_oxide(sulfur := self.keys.get("S", "")):
            self.warnings.append(f"{sulfur} is taken as all the fuel's sulfur, and not its ash's")
        self.warnings[:0] = [f"{key} is not used: {why}" for key, why in self.unused.items()]

    def _read(self, entries: Sequence[tuple[str, str, float]]) -> None:
        readings, values = self._readings, self.values
        masses: dict[str | None, Value] = {}  # of each basis, worked out once
        for key, symbol, share in entries:
            reading = readings[key]
            if reading.below:
                if (content := self._content(key)) is not None:
                    values[symbol] = content
                continue
            if (mass := masses.get(reading.basis)) is None:
                path = ("elements", key)
                mass = self._bases.mass(self._bases.basis_of(reading, path), path)
                masses[reading.basis] = mass
            values[symbol] = reading.value * mass * share

    def _as_received(self, key: str) -> Value:
        return self._bases.as_received(self._readings[key], ("elements", key)) * element_in(key)[1]

    def _content(self, key: str) -> Value | None:
        """What one key gives, by the rule for values below detection. None if it is unknown."""
        reading, (symbol, share) = self._readings[key], element_in(key)
        if not reading.below:
            return self._as_received(key)
        has_limit = not has_nan(reading.value)
        if self._share_of_limit and not has_limit:
            name = key if share < 1 else symbol
            self.warnings.append(f"{name} was not detected and no limit is given, so it is unknown")
            return None
        self.below.append(symbol)
        return self._as_received(key) * self._share_of_limit if has_limit else 0.0

    def _add_iron(self, oxides: Sequence[str]) -> None:
        """FeO and Fe2O3 are parts of the iron, which a laboratory can tell apart."""
        parts = {key: self._content(key) for key in oxides}
        known = {key: part for key, part in parts.items() if part is not None}
        if known:
            self.values["Fe"] = sum(known.values(), 0.0)
        for one, other in combinations((k for k in known if not self._readings[k].below), 2):
            if anywhere(same := np.abs(known[one] - known[other]) < _SAME_IRON * known[one]):
                self.warnings.append(
                    f"{one} and {other} give the same Fe{which_run(same)}, and are added: "
                    "if each stands for all the iron, keep one"
                )

    def _take_once(self, symbol: str, oxides: Sequence[str]) -> None:
        """MnO and Mn3O4 each stand for all the manganese. One that was detected comes first."""
        first, *others = sorted(oxides, key=lambda key: self._readings[key].below)
        self.unused |= dict.fromkeys(others, f"{first} gives {symbol}")
        if (content := self._content(first)) is None:
            return
        self.values[symbol] = content
        for key in (key for key in others if not self._readings[key].below):
            if anywhere(apart := np.abs(self._as_received(key) - content) > _SAME_OTHER * content):
                raise _both_give(key, first, f", and do not agree{which_run(apart)}")
