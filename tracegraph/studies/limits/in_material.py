"""A limit on a solid or a water: on any of the values that the table of products gives."""

from typing import Any

import numpy as np

from tracegraph.data.chemistry import find_element
from tracegraph.errors import BadValueError, quoted, suggest
from tracegraph.fuel.fuel import Mark
from tracegraph.model.carriers import WATER_DENSITY
from tracegraph.model.unit import RAW_FUEL
from tracegraph.quantities.arrays import Array, Value, has_nan, ratio
from tracegraph.result.marks import solids_note
from tracegraph.result.materials import Material
from tracegraph.result.products import LOSS_ON_IGNITION, MASS, VOLUME, Property, properties
from tracegraph.studies.limits.bounds import Measure, measure_of
from tracegraph.studies.limits.divisors import per_energy, per_time
from tracegraph.studies.limits.judged import Judged
from tracegraph.studies.limits.plausible import refuse_for_water
from tracegraph.studies.limits.spec import (
    PRODUCT_QUANTITIES,
    product_quantity,
    refuse_repeats,
)

_FLOWS = (Measure.MASS_FLOW, Measure.VOLUME_FLOW, Measure.PER_ENERGY)
_SAME_LOSS = 1e-5  # a thousandth of a percentage point
_SAME_WATER = 0.005  # a water_flow this near to the plant's own is that flow, rounded


class MaterialJudge:
    """Judges any number of limits on one material."""

    def __init__(self, material: Material) -> None:
        self.material, self.solution, self.ledger = material, material.solution, material.ledger
        self.values: dict[str, list[Property]] = {}
        for found in properties(material):
            self.values.setdefault(found.quantity, []).append(found)
        self.is_empty = ~self.ledger.carried(material.flow).any(axis=0)

    def judge(self, judged: Judged) -> Judged:
        quantities = [self._quantity(name) for name in judged.limit.terms]
        refuse_repeats(quantities)
        if self.material.is_water:
            refuse_for_water(judged.ceiling, judged.key)
        if judged.streams and "+".join(judged.streams) != judged.where.replace(" ", ""):
            judged.note(f"from {', '.join(judged.streams)}")
        if self.is_empty.any():
            judged.note("the plant makes none")
        is_flow = judged.ceiling.measure in _FLOWS
        # What is not made holds too much of nothing, but it has no content to meet a minimum with.
        if_empty = np.nan if judged.is_minimum and not is_flow else 0.0
        for quantity in quantities:
            if not self.material.streams:
                judged.add(np.array([if_empty]))
                continue
            found = self._flow(judged, quantity) if is_flow else self._content(judged, quantity)
            is_made = ~self.is_empty
            judged.add(
                np.where(is_made, found.value, if_empty),
                is_lower_bound=is_made & found.is_lower_bound,
                is_unsure=not is_flow and self._is_short_of_solids(),
            )
            judged.note(np.where(is_made, found.note, ""), quantity)
        return judged

    def _quantity(self, name: str) -> str:
        symbols = self.ledger.elements.symbols
        quantity = product_quantity(name) or find_element(name)
        if quantity is None or quantity not in (*PRODUCT_QUANTITIES, *symbols):
            message = f"{quoted(name)} is not one of the plant's elements, or a value of a product"
            hint = "" if quantity else suggest(name, PRODUCT_QUANTITIES)
            raise BadValueError(message, hint, ("substance",))
        if self.material.streams and quantity not in self.values:
            has = ", ".join(other for other in self.values if other not in symbols)
            message = f"{quantity} is not known for {', '.join(self.material.streams)}"
            raise BadValueError(message, f"Beside its elements, it has {has}.", ("substance",))
        return quantity

    def _find(self, judged: Judged, quantity: str, measure: Measure) -> Property:
        """The first value of a quantity in this measure, which is by the hour if there are two.

        It is converted to the measure's base unit.
        """
        for found in self.values[quantity]:
            own, scale = measure_of(found.unit)
            if own == measure:
                return found._replace(value=found.value * scale)
        units = " or ".join(found.unit for found in self.values[quantity])
        hint = f"Give it in {units}, or the like." if units else "Give it with no unit."
        message = f"this unit does not fit {quantity} in {judged.where}"
        raise BadValueError(message, hint, (judged.key,))

    def _flow(self, judged: Judged, quantity: str) -> Property:
        if judged.ceiling.measure != Measure.PER_ENERGY:
            found = self._hourly(judged, quantity, judged.ceiling.measure)
            return found._replace(value=found.value / per_time(self.solution, judged))
        if len(self.solution.plant.flowsheet.boilers) > 1:
            judged.note("per the energy of the whole plant")
        found = self._hourly(judged, quantity, Measure.MASS_FLOW)
        return found._replace(value=ratio(found.value, per_energy(self.solution, judged), 0.0))

    def _hourly(self, judged: Judged, quantity: str, measure: Measure) -> Property:
        found = self._find(judged, quantity, measure)
        if quantity in (MASS, VOLUME):
            judged.note(self._about_carrier())
            return found
        marks = self.material.marks[self.ledger.elements.row[quantity]]
        amount = self.ledger.amount(self.material.flow, quantity)
        return found._replace(value=np.where(marks & int(Mark.NOT_ANALYSED), np.nan, amount))

    def _content(self, judged: Judged, quantity: str) -> Property:
        found = self._find(judged, quantity, judged.ceiling.measure)
        if quantity == LOSS_ON_IGNITION:  # a stated one moves in its sixth digit in a collector
            bound = judged.ceiling.number * judged.ceiling.scale
            is_at_bound = np.abs(found.value - bound) < _SAME_LOSS
            found = found._replace(value=np.where(is_at_bound, bound, found.value))
        if self.material.is_water and judged.limit.water_flow is not None:
            self._compare_water(judged, judged.limit.water_flow)
            load = self._hourly(judged, quantity, Measure.MASS_FLOW)
            return load._replace(value=load.value / judged.limit.water_flow)
        # A set that is written for any plant's water is not at fault, so its rows are incomplete.
        is_general = judged.rules.spec.applies_to.product is not None
        if self.material.is_water and np.isnan(self.material.water).all() and not is_general:
            hint = "Give the scrubber a 'purge', or add 'water_flow: 30 m3/h' here, say."
            raise BadValueError("the flow of water is not stated", hint)
        judged.note(self._about_carrier())
        judged.note(solids_note(self.material.solids_marks & int(Mark.ESTIMATED)))
        if (np.isnan(found.value) & (found.note == "") & (self._carrier() > 0)).any():
            judged.note(f"there is more of it than the {self._carrier_name()} could hold", quantity)
        return found

    def _compare_water(self, judged: Judged, stated: Value) -> None:
        own = self.material.water / WATER_DENSITY
        if (np.abs(own - stated) > _SAME_WATER * stated).any():
            given, found = (
                f"{np.mean(flow):.4g} m3/h" if np.ptp(flow) == 0 else "varied"
                for flow in (stated, own)
            )
            judged.note(f"at the limit's water_flow of {given}, but the plant's own is {found}")

    def _carrier(self) -> Array:
        return self.material.water if self.material.is_water else self.material.solids

    def _carrier_name(self) -> str:
        return "water" if self.material.is_water else "solids"

    def _about_carrier(self) -> str:
        """What a mass, a volume or a content has to be read with."""
        if has_nan(self._carrier()) and (self.material.is_water or self.material.is_unweighed):
            return "the flow of water is unknown: give the scrubber a purge"
        if has_nan(self._carrier()):
            return "the amount of solids is unknown without the fuel's S"
        if ((self._carrier() == 0) & ~self.is_empty).any():
            return f"the stream has no {self._carrier_name()} to carry its elements"
        return "of the fuel as received" if RAW_FUEL in self.material.kinds else ""

    def _is_short_of_solids(self) -> Any:
        """Where some reagent is missing, which dilutes one element and adds another."""
        return not self.material.is_water and self.material.solids_marks & int(Mark.LOWER_BOUND) > 0
