"""What every unit type declares, and what it may ask of the plant round it."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, Self

import numpy as np
from pydantic import Field

from tracegraph.data.parameters import Figure, Origin, default, has_default
from tracegraph.errors import BadValueError, KeyPath
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.elements import Column, Elements
from tracegraph.model.forms import SIZES, SOLID
from tracegraph.model.ledger import Ledger
from tracegraph.model.sizes.spec import AshSizes
from tracegraph.quantities.arrays import Array, Value, first_where, which_run
from tracegraph.quantities.kinds import SHARE, Kind
from tracegraph.reading.schema import Schema, kind_of
from tracegraph.router.transfer import Flow, Transfer

# Materials that the checks on a flowsheet know by name. Any other is a solid product.
FLUE_GAS = "flue_gas"
RAW_FUEL = "fuel"
WASTEWATER = "wastewater"

Behaviour = Literal["kema", "field"]


@dataclass
class Site:
    """One unit's place in a plant. It records each figure that the unit looks up."""

    name: str
    fuel: Fuel
    ledger: Ledger
    arriving: Callable[[], Flow]
    used: list[Mapping[str, Figure]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    behaviour: Behaviour = "kema"
    sizes: AshSizes | None = None  # None unless the ash is followed by size
    # The first units down the gas paths that pass a test, each with its share of the gas.
    first_after: Callable[[Callable[["Unit"], bool]], list[tuple[Value, "Unit"]]] = lambda _: []
    replaced: set[str] = field(default_factory=set)  # parameters whose usual default is not used
    # Each is given what arrives once the plant is solved, and gives a warning or nothing.
    checks: list[Callable[[Flow], str]] = field(default_factory=list)
    _single: dict[str, Figure] = field(default_factory=dict)

    @property
    def elements(self) -> Elements:
        return self.ledger.elements

    @property
    def solids(self) -> tuple[str, ...]:
        """The forms that solids can have in this plant."""
        return (SOLID,) if self.sizes is None else (SOLID, *SIZES)

    def aside(self) -> "Site":
        """The same place, for look-ups that are not to be recorded."""
        return Site(
            self.name, self.fuel, self.ledger, self.arriving, [], [], self.behaviour, self.sizes
        )

    def path(self, *keys: str) -> KeyPath:
        return ("units", self.name, *keys)

    def figure(self, name: str) -> Column:
        """One of the figures that a plant sets under `elements`."""
        return self.use(self.elements.figure(name))

    def by_element(self, name: str, given: Mapping[str, Value], kind: Kind = SHARE) -> Column:
        """The defaults `TYPE.PARAMETER` by element, with what this unit gives for them."""
        keys = name.split(".")[1:]
        paths = {self.path(*keys, symbol): (symbol, value) for symbol, value in given.items()}
        defaults = self.elements.defaults(name, kind)
        return self.use(self.elements.overridden(defaults, ".".join(keys), kind, paths))

    def use(self, column: Column) -> Column:
        self.used.append(column.figures)
        return column

    def record(self, figure: Figure, name: str = "") -> Value:
        """Note one figure, once however often it is looked up."""
        if not self._single:
            self.used.append(self._single)
        figure = replace(figure, name=name or figure.name, value=_plain(figure.value))
        self._single[f"{figure.name} {figure.element}"] = figure
        return figure.value

    def default(self, name: str, kind: Kind) -> Value:
        """A row of the table of defaults."""
        figure = self.elements.as_drawn((name, ""), default(name, kind))
        return self.record(figure, name.rpartition(".")[2])

    def coefficient(self, name: str, symbol: str, kind: Kind, bears_on: str = "") -> Value:
        """One element's row of the table of defaults by element."""
        column = self.elements.defaults(name, kind)
        figure = replace(column.figures[symbol], value=column.values[self.elements.row[symbol]])
        if bears_on:
            figure = replace(figure, name=f"usual {symbol} {figure.name}", element=bears_on)
        return self.record(figure)

    def derive(self, name: str, value: Value, kind: Kind, why: str, element: str = "") -> None:
        self.record(Figure(name, value, kind, Origin("derived", why), element))

    def derived(
        self, column: Column, values: Mapping[str, Value], name: str, kind: Kind, why: str
    ) -> Column:
        """`column` with values that were worked out in place of its defaults."""
        origin = Origin("derived", why)
        figures = {s: Figure(name, _plain(value), kind, origin, s) for s, value in values.items()}
        return column.updated(Column(self.elements.where(values, np.nan), column.stated, figures))

    def replace(self, key: str, value: Value, kind: Kind, why: str) -> None:
        """Note that the unit's parameter `key` is worked out, and does not take its default."""
        self.replaced.add(key)
        self.derive(key, value, kind, why)

    def setting(self, unit: "Unit", key: str, variant: str) -> Value:
        """A parameter as stated, or else the default `variant.key` if there is one."""
        value: Value = getattr(unit, key)
        if key in unit.model_fields_set or not has_default(f"{variant}.{key}"):
            return value
        kind = kind_of(type(unit).model_fields[key])
        assert kind
        self.replaced.add(key)
        return self.default(f"{variant}.{key}", kind)

    def following(self, unit: "Unit", key: str, relation: Callable[["Site"], Value]) -> Value:
        """A share that under `behaviour: field` follows the fuel, unless it is stated."""
        value: Value = getattr(unit, key)
        if self.behaviour == "field" and key not in unit.model_fields_set:
            value = relation(self)
            self.replace(key, value, SHARE, "Follows the fuel")
        return value

    def inflow(self, substance: str, forms: Collection[str], *, real: bool = True) -> Array:
        """The kg/h that arrive, for each run. See `Ledger` for those that are not `real`."""
        return self.ledger.amount(self.arriving(), substance, forms, real=real)

    def expect_vapour(self, key: str, given: Collection[str]) -> None:
        """Warn of a figure for a vapour that never forms, which would have no effect."""
        for symbol in given:
            if symbol not in self.elements.volatile:
                self.warnings.append(
                    f"units.{self.name}.{key}.{symbol} has no effect: {symbol} is all on the dust "
                    f"unless elements.{symbol}.vaporisation is set"
                )

    def refuse_excess(
        self, figure: str, excess: object, share: Array, what: str, hint: str
    ) -> None:
        """Raise for the first element whose own `figure` sends out more than came in.

        Random draws are not refused, but capped as defaults are.
        """
        if self.elements.drawn is not None:
            return
        rows = np.atleast_2d(np.asarray(excess))
        for row in np.flatnonzero(rows.any(axis=1)):
            symbol, (found,) = self.elements.rows[row], first_where(rows[row], share[row])
            raise BadValueError(
                f"this would send {found:.2%} of the {symbol} {what}{which_run(rows[row])}",
                hint,
                ("elements", symbol, *figure.split(".")),
            )


def _plain(value: Value) -> Value:
    return float(np.ravel(value)[0]) if np.size(value) == 1 else value


class Unit(Schema):
    """A linear transfer: it moves shares between forms, and sends shares to its ports."""

    type: str = Field(description="The unit's type.")

    # What must flow in. A unit that needs flue gas also takes solids and water, as dust.
    needs: ClassVar[Literal["fuel", "flue_gas"] | None] = FLUE_GAS  # type: ignore[assignment]
    main: ClassVar[str] = FLUE_GAS
    # Whether dust is taken out dry here. What leaves the last such unit is fly ash.
    collects_dust: ClassVar[bool] = False

    @classmethod
    def stand_in(cls) -> Self:
        """A unit with every port of its type, for checking streams when the real one has faults."""
        return cls.model_construct()

    @classmethod
    def port_names(cls) -> list[str]:
        """The ports of this type, for lists and manuals."""
        unit = cls.stand_in()
        names = (re.sub(r"_\d+$", "_N", name) for name in (*unit.groups(), *unit.ports()))
        return list(dict.fromkeys(names))

    def ports(self) -> dict[str, str | None]:
        """The material that leaves each port. None stands for whatever flows in."""
        return {FLUE_GAS: FLUE_GAS}

    def gas_shares(self) -> dict[str, Value]:
        """Which ports the bulk of the gas takes."""
        return {self.main: 1.0}

    def groups(self) -> dict[str, tuple[str, ...]]:
        """Ports that gather those other ports which are not routed alone."""
        return {}

    def beyond_kema(self) -> str:
        """What this unit is, if the plants behind KEMA's figures had none like it."""
        return ""

    def transfer(self, site: Site) -> Transfer:
        return Transfer(self.main)
