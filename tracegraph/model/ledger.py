"""Turning what the router carries into kg/h, or into shares of what the fuels bring in."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property, reduce

import numpy as np

from tracegraph.fuel.blend import mixed
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.carriers import CARRIERS, GAS_VOLUME, MINERAL_ASH
from tracegraph.model.elements import Elements
from tracegraph.model.feeds import FeedLabel
from tracegraph.model.forms import FUEL, GAS
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.shares import proportions
from tracegraph.router.transfer import Flow, Lane

Forms = Collection[str] | None  # None stands for every form


class Account:
    """One fuel's input of each row, in kg/h and normal m3/h.

    An element whose input is unknown or zero still has splits, so the router carries a tracer of
    1 kg/h in its place. `scale` turns that back into NaN or zero, and is None if there is none.
    """

    def __init__(self, elements: Elements, fuel: Fuel, rate: Value) -> None:
        per_kg = {s: content for s, content in fuel.contents.items() if s in elements.classes}
        for name, carrier in CARRIERS.items():
            per_kg[name] = getattr(fuel, carrier.in_fuel) if carrier.in_fuel else 0.0
        self.fuel, self.rate = fuel, rate
        self.inputs = elements.where(per_kg, np.nan) * rate
        self.traced = np.where(self.inputs > 0, self.inputs, 1.0)
        is_tracer = ~(self.inputs > 0)
        is_tracer[[elements.row[name] for name, c in CARRIERS.items() if not c.in_fuel]] = False
        self.scale = np.where(is_tracer, self.inputs, 1.0) if is_tracer.any() else None


class Ledger:
    """Reads flows against the fuels that were fired. Arrays are rows by runs, and NaN is unknown.

    An `amount` is in kg/h. A `share` is of the fuels' input, and is known even where the amount
    is not. `carried` is what the router itself holds. Each plural gives every row at once.

    A reagent is dosed in proportion to something in a fuel, which may be a tracer. Its lanes are
    labelled with that, and are scaled as that is.
    """

    def __init__(self, elements: Elements, fuels: Mapping[str, tuple[Fuel, Value]]) -> None:
        """`fuels` holds each fuel, by its name, with its rate in kg/h."""
        self.elements = elements
        self.accounts = {name: Account(elements, *feed) for name, feed in fuels.items()}
        self.inputs: Array = reduce(np.add, (a.inputs for a in self.accounts.values()))
        self.fuel_rate: Value = sum((account.rate for account in self.accounts.values()), 0.0)

    @property
    def ash(self) -> Array:
        """The mineral ash that is fired, in kg/h."""
        return self.elements.pick(self.inputs, MINERAL_ASH)

    @cached_property
    def fuel(self) -> Fuel:
        """All the fuels together."""
        return self.mixture({name: account.rate for name, account in self.accounts.items()})

    def mixture(self, masses: Mapping[str, Value]) -> Fuel:
        """The named fuels as one, in proportion to `masses`, or to their rates if those are nil."""
        fuels = {name: self.accounts[name].fuel for name in masses}
        if len(fuels) == 1:
            return next(iter(fuels.values()))
        rates = {name: self.accounts[name].rate for name in masses}
        return mixed(fuels, proportions(masses, rates))

    @cached_property
    def _weights(self) -> Mapping[str, Value]:
        """Each fuel's part of the input of each row, or of the mass where that is unknown."""
        return proportions(
            {name: account.inputs for name, account in self.accounts.items()},
            {name: account.rate for name, account in self.accounts.items()},
        )

    def fuel_flow(self, name: str) -> Flow:
        """One fuel as it enters the graph."""
        absent = {carrier: 0.0 for carrier, about in CARRIERS.items() if not about.in_fuel}
        rows = self.elements.where(absent, self.accounts[name].traced)
        return self.as_flow(rows, FeedLabel(name), FUEL)

    def as_flow(self, rows: Array, origin: FeedLabel, form: str) -> Flow:
        """`rows` in one form, without the lanes that are empty. The gas is always a gas."""
        gas = self.elements.row[GAS_VOLUME]
        return {
            (Lane(origin, start, stop), GAS if start == gas else form): rows[start:stop]
            for start, stop in self.elements.lanes
            if rows[start:stop].any()
        }

    def amounts(self, flow: Flow, forms: Forms = None) -> Array:
        """Every row, in kg/h."""
        real = {
            (lane, form): self._real(lane.origin, slice(lane.start, lane.stop), values)
            for (lane, form), values in flow.items()
            if forms is None or form in forms
        }
        return self.carried(real)

    def amount(self, flow: Flow, substance: str, forms: Forms = None) -> Array:
        """One element or carrier, or the solids, in kg/h."""
        return sum((self._real(*part) for part in self._parts(flow, substance, forms)), np.zeros(1))

    def reagents(self, flow: Flow, forms: Forms = None) -> Array:
        """The part of `amounts` that did not come with a fuel."""
        return self.amounts({key: v for key, v in flow.items() if key[0].origin.dosed_on}, forms)

    def shares(self, flow: Flow, forms: Forms = None) -> Array:
        """Every row, as a share of what the fuels bring in. Reagents are left out."""
        each = []
        for name, account in self.accounts.items():
            label = FeedLabel(name)
            own = {key: values for key, values in flow.items() if key[0].origin == label}
            each.append(self.carried(own, forms) / account.traced)
        if len(each) == 1:
            return each[0]
        return reduce(np.add, map(np.multiply, each, self._weights.values()))

    def share(self, flow: Flow, substance: str, forms: Forms = None) -> Array:
        """One element or carrier of `shares`."""
        each = self.share_by_fuel(flow, substance, forms)
        if len(each) == 1:
            return next(iter(each.values()))
        row = self.elements.row[substance]
        weights = {name: np.asarray(weight)[row] for name, weight in self._weights.items()}
        return sum((each[name] * weights[name] for name in each), np.zeros(1))

    def share_by_fuel(self, flow: Flow, substance: str, forms: Forms = None) -> dict[str, Array]:
        """For each fuel, the share of its own element or carrier that is in a flow."""
        carried = self.carried_by_fuel(flow, substance, forms, with_reagents=False)
        row = self.elements.row[substance]
        return {name: carried[name] / a.traced[row] for name, a in self.accounts.items()}

    def carried(self, flow: Flow, forms: Forms = None) -> Array:
        """Every row as the router has it, with tracers for what is unknown or zero."""
        parts = [(lane, v) for (lane, form), v in flow.items() if forms is None or form in forms]
        total = np.zeros((len(self.inputs), max((v.shape[1] for _, v in parts), default=1)))
        for lane, values in parts:
            total[lane.start : lane.stop] += values
        return total

    def carried_by_fuel(
        self, flow: Flow, substance: str, forms: Forms = None, *, with_reagents: bool = True
    ) -> dict[str, Array]:
        """One substance of `carried`, for each fuel together with the reagents dosed on it."""
        totals = dict.fromkeys(self.accounts, np.zeros(1))
        for origin, _, values in self._parts(flow, substance, forms):
            if with_reagents or not origin.dosed_on:
                totals[origin.fuel] = totals[origin.fuel] + values
        return totals

    def unfired(self, flow: Flow) -> Array:
        """The fuel in a flow that is not yet fired, in kg/h as received."""
        ash = self.carried_by_fuel(flow, MINERAL_ASH, (FUEL,))
        return sum((ash[name] / a.fuel.ash for name, a in self.accounts.items()), np.zeros(1))

    def _parts(
        self, flow: Flow, substance: str, forms: Forms
    ) -> Iterator[tuple[FeedLabel, int, Array]]:
        """The origin, row and values of each part of one substance. The other rows cost nothing."""
        for row in self.elements.rows_of(substance):
            for (lane, form), values in flow.items():
                if lane.start <= row < lane.stop and (forms is None or form in forms):
                    yield lane.origin, row, values[row - lane.start]

    def _real(self, origin: FeedLabel, rows: int | slice, values: Array) -> Array:
        """The `values` of these rows, with NaN or zero in place of tracers."""
        scale = self.accounts[origin.fuel].scale
        if scale is None:
            return values
        if origin.dosed_on:
            return np.where(values == 0, 0.0, values * scale[self.elements.row[origin.dosed_on]])
        real: Array = values * scale[rows]
        return real
