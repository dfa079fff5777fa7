"""Turning what the router carries into kg/h, or into shares of the fuel."""

from collections.abc import Collection

import numpy as np

from tracegraph.model.elements import FROM_FUEL, SOLIDS, VOLUME, Elements
from tracegraph.model.forms import FUEL, GAS
from tracegraph.quantities.arrays import Array
from tracegraph.router.transfer import Flow, Lane


class Ledger:
    """The fuel's input of each row, in kg/h and normal m3/h, and the reading of flows against it.

    An element whose input is unknown or zero still has splits, so the router carries 1 kg/h of it
    as a tracer. Reading an amount multiplies that by NaN or zero. A reagent that is dosed in
    proportion to an element travels in lanes named after that element, and is read the same way.
    """

    def __init__(self, elements: Elements, inputs: Array) -> None:
        self.elements = elements
        self.inputs = inputs
        real = inputs > 0
        self.traced = inputs if real.all() else np.where(real, inputs, 1.0)
        self.scale = None if real.all() else np.where(real, 1.0, inputs)

    def fuel(self) -> Flow:
        return self.feed(self.traced, FROM_FUEL, FUEL)

    def feed(self, rows: Array, origin: str, form: str) -> Flow:
        """`rows` as a flow in one form, without the lanes that are empty."""
        volume = self.elements.row[VOLUME]
        return {
            (lane, GAS if lane.start == volume else form): rows[lane.start : lane.stop]
            for lane in self.elements.lanes(origin)
            if rows[lane.start : lane.stop].any()
        }

    def amounts(self, flow: Flow, forms: Collection[str] | None = None) -> Array:
        """Rows by runs, in kg/h. NaN is unknown."""
        return self._sum(flow, forms, real=True)

    def shares(self, flow: Flow, forms: Collection[str] | None = None) -> Array:
        """Rows by runs, as shares of the fuel's own input. Reagents are left out."""
        return self._sum(_only(flow, from_fuel=True), forms) / self.traced

    def reagents(self, flow: Flow, forms: Collection[str] | None = None) -> Array:
        """The part of `amounts` that did not come with the fuel."""
        return self.amounts(_only(flow, from_fuel=False), forms)

    def carried(self, flow: Flow, forms: Collection[str] | None = None) -> Array:
        """Rows by runs as the router has them, with tracers for what is unknown."""
        return self._sum(flow, forms)

    def amount(
        self, flow: Flow, substance: str, forms: Collection[str] | None = None, *, real: bool = True
    ) -> Array:
        """One row of `amounts`, or of `carried`, without the cost of the others."""
        row, total = self.elements.row[substance], np.zeros(1)
        for (lane, form), values in flow.items():
            if lane.start <= row < lane.stop and (forms is None or form in forms):
                one = values[row - lane.start][None]
                total = (
                    total + (self._real(Lane(lane.origin, row, row + 1), one) if real else one)[0]
                )
        return total

    def share(self, flow: Flow, substance: str, forms: Collection[str] | None = None) -> Array:
        """One row of `shares`."""
        carried = self.amount(_only(flow, from_fuel=True), substance, forms, real=False)
        share: Array = carried / self.traced[self.elements.row[substance]]
        return share

    @property
    def ash(self) -> Array:
        ash: Array = self.inputs[self.elements.row[SOLIDS]]
        return ash

    def _sum(self, flow: Flow, forms: Collection[str] | None, *, real: bool = False) -> Array:
        parts = [
            (lane, self._real(lane, values) if real else values)
            for (lane, form), values in flow.items()
            if forms is None or form in forms
        ]
        total = np.zeros((len(self.inputs), max((v.shape[1] for _, v in parts), default=1)))
        for lane, values in parts:
            total[lane.start : lane.stop] += values
        return total

    def _real(self, lane: Lane, values: Array) -> Array:
        if self.scale is None:
            return values
        if lane.origin == FROM_FUEL:
            return values * self.scale[lane.start : lane.stop]
        return np.where(values == 0, 0.0, values * self.scale[self.elements.row[lane.origin]])


def _only(flow: Flow, *, from_fuel: bool) -> Flow:
    return {
        key: values for key, values in flow.items() if (key[0].origin == FROM_FUEL) == from_fuel
    }
