"""The plant and the fuel on which a calibration was made, and how a later plant differs."""

from collections.abc import Iterator, Mapping
from typing import Annotated

import numpy as np
from pydantic import Field

from tracegraph.model.feeds import FuelFeed
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.quantities.arrays import Value, anywhere
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.schema import ByElement, Schema, Text

_DRIVERS = ("S", "Cl", "Br", "Ca")  # what the capture of vapours follows under `field`
_ALIKE = 1.5  # the factor within which a fuel's content counts as that of the tested one


class Tested(Schema):
    units: tuple[Text, ...] = Field((), description="The units on the gas path.")
    fuels: dict[Text, ByElement[Annotated[Value, CONTENT]]] = Field(
        {}, description="By fuel: the contents, as received, that the capture of vapours follows."
    )

    def units_added(self, sheet: Flowsheet) -> list[str]:
        return [name for name in _on_gas_path(sheet) if self.units and name not in self.units]

    def contents_changed(self, fuels: Mapping[str, FuelFeed]) -> Iterator[str]:
        """Words for each that differs in any run, or that is known for only one of the two."""
        for name, feed in fuels.items() if self.fuels else ():
            for symbol in _DRIVERS:
                then = self.fuels.get(name, {}).get(symbol, np.nan)
                now = np.asarray(feed.fuel.contents.get(symbol, np.nan))
                is_far = (now > then * _ALIKE) | (then > now * _ALIKE)
                if anywhere(is_far | (np.isnan(now) != np.isnan(then))):
                    yield symbol if len(fuels) == 1 else f"{symbol} of {name}"


def as_tested(sheet: Flowsheet, fuels: Mapping[str, FuelFeed]) -> dict[str, object]:
    """The entry `tested` of a calibration file."""
    contents = {
        name: {
            symbol: CONTENT.show(float(content), digits=4)
            for symbol in _DRIVERS
            if not np.isnan(content := feed.fuel.contents.get(symbol, np.nan))
        }
        for name, feed in fuels.items()
    }
    return {"units": _on_gas_path(sheet), "fuels": contents}


def _on_gas_path(sheet: Flowsheet) -> list[str]:
    return [name for name in sheet.units if sheet.needs_gas(name)]
