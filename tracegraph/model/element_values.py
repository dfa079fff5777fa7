"""A parameter that has its own value, and its own source, for each element."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from tracegraph.data.defaults import ANY, default, has_default
from tracegraph.data.parameters import Parameter
from tracegraph.model.elements import Elements
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import Kind
from tracegraph.router.transfer import Mask

# An element's own RE, vaporisation and sizes do not hold once it is moved to another class.
_TIED_TO_CLASS = ("relative", "vapor", "submicron", "supermicron", "esp.migration")


@dataclass(frozen=True, eq=False)
class ElementValues:
    elements: Elements
    by_symbol: Mapping[str, Parameter]

    def __iter__(self) -> Iterator[Parameter]:
        return iter(self.by_symbol.values())

    @cached_property
    def values(self) -> Array:
        """Rows by runs, with NaN in a row that has no value."""
        values = self.elements.where({p.element: p.value for p in self}, np.nan)
        values.flags.writeable = False  # the shipped defaults are shared between plants
        return values

    @cached_property
    def stated(self) -> Mask:
        """For each row, whether the user gave its value."""
        return self.elements.where({p.element: 1.0 for p in self if p.is_stated}, 0.0) > 0

    def states(self, symbol: str) -> bool:
        return symbol in self.by_symbol and self.by_symbol[symbol].is_stated

    def filled(self, otherwise: Value) -> Array:
        """`values`, with `otherwise` in the rows that have none."""
        return np.where(np.isnan(self.values), otherwise, self.values)

    def replacing_defaults(self, others: Iterable[Parameter]) -> "ElementValues":
        """With `others` in place of its defaults. What the user stated stays."""
        new = {p.element: p for p in others if not self.states(p.element)}
        return replace(self, by_symbol={**self.by_symbol, **new}) if new else self

    def only_stated(self, also: Collection[str] = ()) -> "ElementValues":
        kept = {p.element: p for p in self if p.is_stated or p.element in also}
        return replace(self, by_symbol=kept)

    def without(self, symbol: str) -> "ElementValues":
        return replace(self, by_symbol={p.element: p for p in self if p.element != symbol})


@lru_cache(maxsize=1024)
def shipped_values(elements: Elements, name: str, kind: Kind) -> ElementValues:
    """The defaults `name`: each element's own, or else its class's, or else that for any."""
    label = name if name.startswith("relative") else name.rpartition(".")[2]
    found = {}
    for symbol, group in elements.classes.items():
        subjects = [f"class {group}", ANY]
        if elements.is_in_usual_class(symbol) or not name.startswith(_TIED_TO_CLASS):
            subjects.insert(0, symbol)
        if subject := next((s for s in subjects if has_default(name, s)), None):
            found[symbol] = replace(default(name, kind, subject), name=label, element=symbol)
    return ElementValues(elements, found)
