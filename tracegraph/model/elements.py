"""The elements that a plant follows: their classes, their rows, and their figures."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from tracegraph.data.files import table
from tracegraph.data.parameters import Figure, Origin, stated
from tracegraph.errors import BadValueError, KeyPath, dotted
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import RATIO, SHARE, Kind, Ratio, Share
from tracegraph.reading.schema import Schema, choice
from tracegraph.router.transfer import Lane

ElementClass = Literal["I", "IIc", "IIb", "IIa", "III"]
Mechanism = Literal[
    "coalescence", "surface_reaction", "free_molecular_condensation", "continuum_condensation"
]
SOLIDS = "solids"
VOLUME = "flue gas"
FROM_FUEL = "fuel"
_OF_CLASS = ("relative", "vapor", "submicron", "supermicron", "esp.migration")


class Enrichments(Schema):
    bottom_ash: Ratio | None = Field(None, description="RE of the bottom ash.")
    economiser_ash: Ratio | None = Field(
        None, description="RE of the economiser ash, behind 12 % bottom ash."
    )
    fly_ash: Ratio | None = Field(
        None,
        description="RE of the dust that leaves an ESP of 99.8 %, behind 12 % bottom ash. "
        "It is rescaled to each ESP's own removal.",
    )


class ElementSpec(Schema):
    """An element's own figures. Those left out are the defaults of the element or its class."""

    class_: Annotated[ElementClass, choice(ElementClass)] | None = Field(
        None, alias="class", description="Volatility class. Giving one adds a new element."
    )
    relative_enrichment: Enrichments = Field({}, description="RE factors.")  # type: ignore[assignment]
    vaporisation: Share | None = Field(
        None, description="Share of the fuel's element that is still vapour after a cold ESP."
    )
    submicron_share: Share | None = Field(
        None, description="In a sized plant: share below 1 µm of what is on the fly ash."
    )
    submicron_mechanism: Annotated[Mechanism, choice(Mechanism)] | None = Field(
        None, description="In a sized plant: how it is spread below 1 µm."
    )
    supermicron_mechanism: Annotated[Mechanism, choice(Mechanism)] | None = Field(
        None, description="In a sized plant: how it is spread above 1 µm."
    )


@dataclass(frozen=True, eq=False)
class Column:
    """One figure for every row, as rows by runs. It is NaN where a row has none."""

    values: Array
    stated: NDArray[np.bool_]
    figures: Mapping[str, Figure]

    def filled(self, otherwise: Value) -> Array:
        return np.where(np.isnan(self.values), otherwise, self.values)

    def updated(self, other: "Column") -> "Column":
        """With the figures that `other` has in place of its defaults. What is stated stays."""
        kept = self.stated | np.isnan(other.values)
        figures = {**self.figures, **other.figures, **self.given().figures}
        return Column(np.where(kept, self.values, other.values), self.stated, figures)

    def given(self) -> "Column":
        """Only what the user stated."""
        figures = {s: f for s, f in self.figures.items() if f.origin.status == "stated"}
        return Column(np.where(self.stated, self.values, np.nan), self.stated, figures)


@cache
def _standard() -> dict[str, dict[str, str]]:
    return {row["element"]: row for row in table("element_classes")}


@cache
def _default_figures(name: str, kind: Kind) -> dict[str, tuple[Value, Origin]]:
    rows = (row for row in table("element_defaults") if row["figure"] == name)
    return {row["subject"]: (kind.read(row["value"]), Origin.of(row)) for row in rows}


class Elements:
    """Rows are mercury, the other elements that can be vapour, the rest, solids and gas volume."""

    def __init__(
        self, specs: Mapping[str, ElementSpec], drawn: Mapping[tuple[str, str], Value] | None = None
    ) -> None:
        """`drawn` holds random values in place of defaults, by their name and their subject."""
        self.specs, self.drawn = specs, drawn
        self.looked_up: dict[tuple[str, str], Figure] = {}  # the defaults that were asked for
        self.classes = {symbol: row["class"] for symbol, row in _standard().items()}
        self.classes |= {symbol: spec.class_ for symbol, spec in specs.items() if spec.class_}
        self.symbols = tuple(sorted(self.classes))
        self._defaults: dict[str, Column] = {}
        vaporising = {symbol for symbol, spec in specs.items() if spec.vaporisation is not None}
        vaporising |= {symbol for symbol in self.symbols if self.classes[symbol] == "III"}
        self.volatile = ("Hg", *(s for s in self.symbols if s in vaporising and s != "Hg"))
        bound = [symbol for symbol in self.symbols if symbol not in self.volatile]
        self.rows = (*self.volatile, *bound, SOLIDS, VOLUME)
        self.row = {substance: index for index, substance in enumerate(self.rows)}

    def lanes(self, origin: str) -> list[Lane]:
        count = len(self.symbols)
        edges = sorted({0, 1, len(self.volatile), count, count + 1, count + 2})
        return [Lane(origin, *pair) for pair in zip(edges, edges[1:], strict=False)]  # noqa: RUF007

    def class_origin(self, symbol: str) -> Origin:
        if symbol in self.specs and self.specs[symbol].class_:
            return stated(f"elements.{symbol}.class")
        return Origin.of(_standard()[symbol])

    def faults(self) -> list[BadValueError]:
        """What is missing from the figures of elements that were added or moved to a class."""
        faults = [self._unknown(s, ("elements", s)) for s in self.specs if s not in self.classes]
        for symbol, spec in self.specs.items():
            unsourced = symbol not in self.defaults("vaporisation", SHARE).figures
            if spec.class_ == "III" and spec.vaporisation is None and unsourced:
                message = f"{symbol} has no default vaporisation, which class III needs"
                hint = "Add one, such as 'vaporisation: 50 %'."
                faults.append(BadValueError(message, hint, ("elements", symbol)))
        return faults

    def where(self, symbols: Mapping[str, Value], otherwise: Value) -> Array:
        """Rows by runs, holding `otherwise` except in the rows of `symbols`."""
        shapes = (getattr(value, "shape", ()) for value in (otherwise, *symbols.values()))
        runs = max((shape[-1] for shape in shapes if shape), default=1)
        values = np.empty((len(self.rows), runs))
        values[:] = otherwise
        for symbol, value in symbols.items():
            values[self.row[symbol]] = value
        return values

    def defaults(self, name: str, kind: Kind) -> Column:
        """The shipped figure `name`: each element's own, or else that of its class."""
        if name not in self._defaults:
            rows, figures = _default_figures(name, kind), {}
            label = name if name.startswith("relative") else name.rpartition(".")[2]
            for symbol, group in self.classes.items():
                # An element's own RE, vaporisation and sizes belong to its usual class.
                moved = _standard().get(symbol, {}).get("class") != group
                own = () if moved and name.startswith(_OF_CLASS) else (symbol,)
                for subject in (*own, f"class {group}", "any"):
                    if subject in rows:
                        value, origin = rows[subject]
                        figure = Figure(label, value, kind, origin, symbol)
                        figures[symbol] = self.as_drawn((name, subject), figure)
                        break
            values = self.where({symbol: f.value for symbol, f in figures.items()}, np.nan)
            self._defaults[name] = Column(values, np.zeros((len(self.rows), 1), bool), figures)
        return self._defaults[name]

    def as_drawn(self, key: tuple[str, str], figure: Figure) -> Figure:
        """A default, or the random values that stand in for it."""
        self.looked_up.setdefault(key, figure)
        if self.drawn is None or key not in self.drawn:
            return figure
        return Figure(figure.name, self.drawn[key], figure.kind, figure.origin, figure.element)

    def overridden(
        self, column: Column, name: str, kind: Kind, given: Mapping[KeyPath, tuple[str, Value]]
    ) -> Column:
        """`column` with what the user gave: an element and its value at each path."""
        if not given:
            return column
        figures, mask = (
            {**column.figures, **self.stated_figures(name, kind, given)},
            column.stated.copy(),
        )
        mask[[self.row[symbol] for symbol, _ in given.values()]] = True
        return Column(self.where(dict(given.values()), column.values), mask, figures)

    def stated_figures(
        self, name: str, kind: Kind, given: Mapping[KeyPath, tuple[str, Value]]
    ) -> dict[str, Figure]:
        for path, (symbol, _) in given.items():
            if symbol not in self.classes:
                raise self._unknown(symbol, path)
        return {s: Figure(name, v, kind, stated(dotted(path)), s) for path, (s, v) in given.items()}

    def figure(self, name: str) -> Column:
        """A share or `relative_enrichment.ASH`, as the plant's `elements` leave it."""
        path, kind = tuple(name.split(".")), RATIO if "." in name else SHARE
        given: dict[KeyPath, tuple[str, Value]] = {}
        for symbol, spec in self.specs.items():
            value = getattr(spec if len(path) == 1 else spec.relative_enrichment, path[-1])
            if value is not None:
                given["elements", symbol, *path] = (symbol, value)
        return self.overridden(self.defaults(name, kind), name, kind, given)

    @staticmethod
    def _unknown(symbol: str, path: KeyPath) -> BadValueError:
        hint = f"Give it a class under the plant's 'elements', as in '{symbol}: {{class: IIa}}'."
        return BadValueError(f"{symbol} is not one of the plant's elements", hint, path)
