"""The plant and the fuel on which a calibration was made, and how a later plant differs."""

from collections.abc import Collection, Iterator, Mapping
from typing import Annotated

import numpy as np
from pydantic import Field

from tracegraph.model.feeds import FuelFeed
from tracegraph.model.unit import Unit
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.quantities.arrays import Value, anywhere
from tracegraph.quantities.kinds import CONTENT, RATIO
from tracegraph.reading.schema import ByElement, Schema, Text

DRIVERS = ("S", "Cl", "Br", "Ca")  # what the capture of vapours follows under `field`
ALIKE = 1.5  # the factor within which a fuel's content counts as that of the tested one


class Tested(Schema):
    behaviour: Text = Field("", description="That of the plant.")
    units: dict[Text, Text] = Field({}, description="The kind of each unit on the gas path.")
    stated: dict[Text, Annotated[Value, RATIO]] = Field(
        {}, description="By path: the figures that those units stated, in tracegraph's own units."
    )
    fuels: dict[Text, ByElement[Annotated[Value, CONTENT]]] = Field(
        {}, description="By fuel: the contents, as received, that the capture of vapours follows."
    )

    def equipment_changed(self, sheet: Flowsheet, behaviour: str) -> list[str]:
        """The units that are new, gone or of another kind, and the behaviour if it differs."""
        now = _on_gas_path(sheet) if self.units else {}
        names = [name for name in {**self.units, **now} if self.units.get(name) != now.get(name)]
        return names if self.behaviour in ("", behaviour) else [*names, "behaviour"]

    def figures_changed(self, sheet: Flowsheet, calibrated: Collection[str]) -> list[str]:
        """The paths that are stated otherwise, in units that a `calibrated` figure overrides."""
        fixed = {path.split(".")[1] for path in calibrated if "_removal." in path}
        if self.behaviour == "field" and "elements.Hg.vaporisation" in calibrated:
            fixed.update(sheet.boilers)  # whose unburnt carbon it would follow
        now = {path: v for path, v in _stated(sheet).items() if path not in calibrated}
        return [
            path
            for path in {**self.stated, **now}
            if path.split(".")[1] in fixed.intersection(self.units)
            and not np.allclose(now.get(path, np.nan), self.stated.get(path, np.nan), 1e-7, 0)
        ]

    def contents_changed(self, fuels: Mapping[str, FuelFeed]) -> Iterator[str]:
        """Words for each that differs in any run, or that is known for only one of the two."""
        for name, feed in fuels.items() if self.fuels else ():
            for symbol in DRIVERS:
                then = self.fuels.get(name, {}).get(symbol, np.nan)
                now = np.asarray(feed.fuel.contents.get(symbol, np.nan))
                is_far = (now > then * ALIKE) | (then > now * ALIKE)
                if anywhere(is_far | (np.isnan(now) != np.isnan(then))):
                    yield symbol if len(fuels) == 1 else f"{symbol} of {name}"


def as_tested(sheet: Flowsheet, fuels: Mapping[str, FuelFeed], behaviour: str) -> dict[str, object]:
    """The entry `tested` of a calibration file."""
    contents = {
        name: {
            symbol: CONTENT.show(float(content), digits=4)
            for symbol in DRIVERS
            if not np.isnan(content := feed.fuel.contents.get(symbol, np.nan))
        }
        for name, feed in fuels.items()
    }
    stated = {path: float(f"{value:.10g}") for path, value in _stated(sheet).items()}
    return {
        "behaviour": behaviour,
        "units": _on_gas_path(sheet),
        "stated": stated,
        "fuels": contents,
    }


def _on_gas_path(sheet: Flowsheet) -> dict[str, str]:
    return {name: _kind(unit) for name, unit in sheet.units.items() if sheet.needs_gas(name)}


def _kind(unit: Unit) -> str:
    """Its type, with each choice that is not the usual one, as in `esp hot_side=True`."""
    choices = (
        f"{key}={value}"
        for key, value in unit
        if key != "type" and isinstance(value, str | bool)
        if value != type(unit).model_fields[key].default
    )
    return " ".join([unit.type, *choices])


def _stated(sheet: Flowsheet) -> dict[str, Value]:
    own = (p for name in _on_gas_path(sheet) for p in sheet.units[name].parameters(f"units.{name}"))
    return {p.origin.source: p.value for p in own if p.is_stated}
