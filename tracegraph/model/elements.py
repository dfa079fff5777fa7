"""The elements that a plant follows, and the rows in which the router carries them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np

from tracegraph.data.defaults import has_default
from tracegraph.data.files import table
from tracegraph.data.parameters import Origin, stated
from tracegraph.errors import BadValueError, KeyPath
from tracegraph.fuel.contents import escapes_ashing
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.carriers import CARRIERS
from tracegraph.model.element_spec import ElementSpec
from tracegraph.quantities.arrays import Array, Value, anywhere


@cache
def _standard() -> dict[str, dict[str, str]]:
    return {row["element"]: row for row in table("element_classes")}


@cache
def _optional() -> frozenset[str]:
    """The elements that a plant follows only if a fuel has them."""
    return frozenset(s for s, row in _standard().items() if row["followed"] != "always")


class Elements:
    """The rows are mercury, the other elements that can be vapour, the rest, and the carriers."""

    def __init__(
        self, own_classes: Mapping[str, str], vaporising: frozenset[str], optional: frozenset[str]
    ) -> None:
        """`own_classes` are those that the plant states. It gives `vaporising` a vaporisation."""
        self._own_classes, left_out = own_classes, _optional() - optional
        self.classes = {s: row["class"] for s, row in _standard().items() if s not in left_out}
        self.classes |= own_classes
        self.symbols = tuple(sorted(self.classes))
        vaporising |= {symbol for symbol in self.symbols if self.classes[symbol] == "III"}
        self.volatile = ("Hg", *(s for s in self.symbols if s in vaporising and s != "Hg"))
        bound = [symbol for symbol in self.symbols if symbol not in self.volatile]
        self.rows = (*self.volatile, *bound, *CARRIERS)
        self.row = {substance: index for index, substance in enumerate(self.rows)}
        # Rows that can take the same forms share a lane, and each carrier has its own.
        edges = {0, 1, len(self.volatile), *range(len(self.symbols), len(self.rows) + 1)}
        self.lanes = tuple(pairwise(sorted(edges)))
        # A laboratory's ash has lost these elements, so in solids they add their own mass.
        self.adding_mass = tuple(s for s in self.symbols if escapes_ashing(s))
        # The others are a part of the ash, or of the reagent, that they came with.
        self.in_ash = tuple(s for s in self.symbols if s not in self.adding_mass)

    def mask(self, substances: tuple[str, ...]) -> Array:
        """A column with one in the rows of `substances`, and zero in the others."""
        return _mask(self, substances)

    def where(self, substances: Mapping[str, Value], otherwise: Value) -> Array:
        """Rows by runs, holding `otherwise` except in the rows of `substances`."""
        shapes = (getattr(value, "shape", ()) for value in (otherwise, *substances.values()))
        runs = max((shape[-1] for shape in shapes if shape), default=1)
        values = np.empty((len(self.rows), runs))
        values[:] = otherwise
        for substance, value in substances.items():
            values[self.row[substance]] = value
        return values

    def class_origin(self, symbol: str) -> Origin:
        if symbol in self._own_classes:
            return stated(f"elements.{symbol}.class")
        return Origin.of(_standard()[symbol])

    def is_in_usual_class(self, symbol: str) -> bool:
        return _standard().get(symbol, {}).get("class") == self.classes[symbol]

    def require(self, symbol: str, path: KeyPath) -> None:
        """Raise unless the plant follows the element that is named at `path`."""
        if symbol not in self.classes:
            raise _not_followed(symbol, path)


@lru_cache(maxsize=1024)
def _mask(elements: Elements, substances: tuple[str, ...]) -> Array:
    mask = elements.where(dict.fromkeys(substances, 1.0), 0.0)
    mask.flags.writeable = False  # it is shared between plants
    return mask


def elements_of(specs: Mapping[str, ElementSpec], fuels: Iterable[Fuel]) -> Elements:
    """The elements of a plant that has these entries under `elements`, and fires these fuels."""
    classes = tuple((symbol, spec.class_) for symbol, spec in specs.items() if spec.class_)
    vaporising = frozenset(s for s, spec in specs.items() if spec.vaporisation is not None)
    optional = frozenset(
        symbol
        for fuel in fuels
        for symbol in _optional().intersection(fuel.contents)
        if anywhere(fuel.contents[symbol] > 0)
    )
    return _shared(classes, vaporising, optional)


@lru_cache(maxsize=64)
def _shared(
    classes: tuple[tuple[str, str], ...], vaporising: frozenset[str], optional: frozenset[str]
) -> Elements:
    """Like plants get the same object, so that its defaults are looked up only once."""
    return Elements(dict(classes), vaporising, optional)


def element_faults(specs: Mapping[str, ElementSpec], elements: Elements) -> Iterator[BadValueError]:
    """What is missing for elements that were added, or moved to another class."""
    yield from (_not_followed(s, ("elements", s)) for s in specs if s not in elements.classes)
    for symbol, spec in specs.items():
        if spec.class_ != "III" or spec.vaporisation is not None:
            continue
        if not (elements.is_in_usual_class(symbol) and has_default("vaporisation", symbol)):
            message = f"{symbol} has no default vaporisation, which class III needs"
            hint = "Add one, such as 'vaporisation: 50 %'."
            yield BadValueError(message, hint, ("elements", symbol))


def _not_followed(symbol: str, path: KeyPath) -> BadValueError:
    hint = f"Give it a class under the plant's 'elements', as in '{symbol}: {{class: IIa}}'."
    return BadValueError(f"{symbol} is not one of the plant's elements", hint, path)
