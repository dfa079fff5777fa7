"""What the collectors of fly ash share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

import numpy as np
from pydantic import Field

from tracegraph.data.parameters import derived
from tracegraph.equipment.shared.dust import DustRemover, onto_dust
from tracegraph.methods.aerosol import penetration_in_a_row, precipitator
from tracegraph.methods.meij2007 import element_penetration
from tracegraph.model.behaviour import scatter
from tracegraph.model.behaviour.enrichment import FLY_ASH_RE, collector_exponents
from tracegraph.model.carriers import MINERAL_ASH
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import CONDENSABLE, SOLID, SOLID_FORMS, SORBED
from tracegraph.model.site import Site, Treatment
from tracegraph.model.sizes.shares import (
    DIAMETERS,
    SizeShares,
    sizes_of_added_solids,
    sizes_of_condensate,
)
from tracegraph.model.unit import FLUE_GAS, GasState, Unit
from tracegraph.quantities.arrays import Array, Value, as_value, ratio
from tracegraph.quantities.kinds import RATIO, SHARE, Share
from tracegraph.quantities.physical import DIAMETER
from tracegraph.reading.schema import ByElement
from tracegraph.router.transfer import Transfer

PFA = "pfa"


class FreshSize(NamedTuple):
    """One size of a sorbent."""

    size: str
    share: Value
    passing: Value


class DustCapture(NamedTuple):
    """What a collector does. Each share is one for all rows, or rows by runs."""

    passing: Mapping[str, Value]  # for each form of the dust
    condensing: Value  # the share of the condensable vapour that goes onto the dust here
    onto: SizeShares  # the sizes that vapour goes onto
    fresh: Sequence[FreshSize] = ()  # in a sized plant, where a sorbent passes unlike the ash


class Collector(DustRemover):
    """It moves the condensing vapour onto the dust, and then takes the dust out."""

    collects_dust: ClassVar[bool] = True
    # False for a coarse collector, which injected carbon and lime pass on their way to the next.
    takes_fine_dust: ClassVar[bool] = True
    # False if its default removal already is that of the fine dust behind other collectors.
    is_rated_on_raw_dust: ClassVar[bool] = True

    dust_removal: Share
    solid_removal: ByElement[Share] = Field(
        {},
        description="By element: share removed of what is on the dust or condenses here, "
        "in place of what its fly-ash RE or its sizes give.",
    )

    def ports(self) -> dict[str, str | None]:
        return {PFA: PFA, FLUE_GAS: FLUE_GAS}

    def works_in(self) -> tuple[GasState, ...]:
        return ("hot", "cooled")

    def treatments(self) -> list[Treatment]:
        return ["fine collector"] if self.takes_fine_dust else []

    def catch(self, passing: Value) -> Iterable[tuple[str, Value]]:
        """The share of the entering dust that each port takes."""
        return [(PFA, 1 - passing)]

    def exponents(self, site: Site) -> Array:
        """Each row's power of the dust's penetration. At a selectivity of 0, all are one."""
        return collector_exponents(site) ** site.default(f"{self.type}.selectivity", RATIO)

    def resolve(self, site: Site) -> Any:
        return self.resolve_capture(site)

    def transfer(self, settings: Any) -> Transfer:
        transfer = self.collect(settings)
        transfer.send(CONDENSABLE, FLUE_GAS, 1 - settings.condensing)
        return transfer

    def collect(self, capture: DustCapture) -> Transfer:
        """The transfer of the dust, and of only that share of the vapour which condenses on it."""
        transfer = Transfer(FLUE_GAS)
        for form, passing in capture.passing.items():
            for port, share in self.catch(passing):
                transfer.send(form, port, share)
            transfer.send(form, FLUE_GAS, passing)
        for size, share, passing in capture.fresh:
            for port, part in (*self.catch(passing), (FLUE_GAS, passing)):
                transfer.send(SORBED, port, share * part, size)
        onto_dust(transfer, CONDENSABLE, capture.condensing, capture.onto)
        return transfer

    def usual_passing(self, site: Site) -> Value:
        """The share of raw dust that passes, where the user gives neither a removal nor a curve."""
        return 1 - self.dust_removal

    def resolve_capture(self, site: Site, condensing: Value = 1.0) -> DustCapture:
        """Resolve how much dust passes, where this share of the condensable vapour condenses."""
        is_own = self.states("dust_removal") or bool(site.plant.sizes and self.penetration)
        alone = 1 - self.dust_removal if is_own else self.usual_passing(site)
        # Only a default that is rated on raw dust needs lowering behind another collector.
        raw_dust = site.raw_dust if self.is_rated_on_raw_dust and not is_own else None
        if site.plant.sizes is None:
            return self._in_bulk(site, alone, raw_dust, condensing)
        return self._by_size(site, alone, raw_dust, condensing)

    def _in_bulk(
        self, site: Site, alone: Value, raw_dust: Array | None, condensing: Value
    ) -> DustCapture:
        passing, removal = element_penetration(alone, self.exponents(site)), self._removal(site)
        own = {SOLID: _unless_removed(passing, removal)}
        passing = np.asarray(
            self._scattered(site, own, removal, in_a_row=raw_dust is not None)[SOLID]
        )
        if raw_dust is not None:
            lowered = _in_a_row(site, passing, raw_dust)
            passing = np.where(np.isnan(removal.values), lowered, passing)
            _list_lowered(site, passing[site.elements.row[MINERAL_ASH]])
        by_form = {
            SOLID: passing,
            # A sorbent is fresh dust, whatever went before it.
            SORBED: _unless_removed(alone, removal),
        }
        return DustCapture(by_form, condensing, sizes_of_condensate(site))

    def _by_size(
        self, site: Site, alone: Value, raw_dust: Array | None, condensing: Value
    ) -> DustCapture:
        """The sizes set each element's penetration, unless it has a removal or a stated RE."""
        exponents = self.exponents(site.unlisted())
        enrichment = site.use(site.under_elements(FLY_ASH_RE, RATIO).only_stated())
        removal = self._removal(site)
        fresh = []
        if raw_dust is None:
            sized = self.passing_by_size(site, "dust_removal", alone)
            own = element_penetration(sized.dust, exponents)
        else:
            on_raw_dust, sized = self.passing_in_a_row(site, alone, raw_dust)
            own = _in_a_row(site, element_penetration(alone, exponents), raw_dust)
            _list_lowered(site, sized.dust)
            fresh = [
                FreshSize(size, share, _unless_removed(on_raw_dust[size], removal))
                for size, share in sizes_of_added_solids(site).items()
            ]
        is_stated = ~np.isnan(removal.values[:, :1]) | enrichment.stated
        by_form = sized.by_form(np.asarray(_unless_removed(own, removal)), is_stated, condensing)
        scattered = self._scattered(site, by_form, removal)
        return DustCapture(scattered, condensing, sizes_of_condensate(site), fresh)

    def _scattered(
        self,
        site: Site,
        passing: Mapping[str, Value],
        removal: ElementValues,
        *,
        in_a_row: bool = False,
    ) -> Mapping[str, Value]:
        """Where removals multiply, the first fine collector bears all of the scatter.

        Where the odds of collectors `in_a_row` add, each must bear it for their sum to do so.
        """
        if not self.takes_fine_dust or site.plant.behaviour == "kema":
            return passing
        borne = 1.0 if in_a_row else 1 - site.gas_that_passed("fine collector")
        given = removal, site.under_elements(FLY_ASH_RE, RATIO)
        return scatter.of_dust(site, passing, borne, *given)

    def _removal(self, site: Site) -> ElementValues:
        return site.use(site.by_element(f"{self.type}.solid_removal", self.solid_removal))


def _in_a_row(site: Site, alone: Array, raw_dust: Array) -> Array:
    """The share of each row that passes, where other collectors have left a part of `raw_dust`.

    No row passes more easily for being scarcer than the ash, since it may come from a reagent.
    """
    left = ratio(site.inlet.all_left_in_gas((*SOLID_FORMS, CONDENSABLE)), raw_dust, 0.0)
    return penetration_in_a_row(alone, np.maximum(left, left[site.elements.row[MINERAL_ASH]]))


def _list_lowered(site: Site, passing: Value) -> None:
    why = "Lower than on raw dust: a collector lets about as much out, however little enters"
    site.use(derived("dust_removal of the ash", 1 - passing, SHARE, why))


def _unless_removed(passing: Value, removal: ElementValues) -> Value:
    """`passing`, except in the rows that have a `removal` of their own."""
    if not removal.by_symbol:
        return passing
    return np.where(np.isnan(removal.values), passing, 1 - removal.values)


def precipitator_curve(site: Site, unit_type: str) -> Array:
    """The penetration of each size through an ESP, from the defaults of `unit_type`."""
    return precipitator(
        DIAMETERS,
        site.default(f"{unit_type}.peak_penetration", SHARE),
        site.default(f"{unit_type}.charging_size", DIAMETER),
        site.default(f"{unit_type}.least_penetration", SHARE),
    )


def next_collectors(site: Site) -> list[tuple[Value, Unit]]:
    """The first that take out fine dust on each gas path, with their shares of what they get."""
    found = site.first_after(lambda unit: isinstance(unit, Collector) and unit.takes_fine_dust)
    total = sum((share for share, _ in found), 0.0)
    return [(as_value(ratio(share, total, 1 / len(found))), unit) for share, unit in found]


def brief_contact(site: Site) -> Array:
    """Of the vapour that a cold ESP would take, the share that hot or coarse dust holds."""
    return site.use(site.defaults_by_element("collector.held_in_brief_contact")).filled(0.0)
