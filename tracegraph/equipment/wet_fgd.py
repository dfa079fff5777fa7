"""The wet limestone scrubber."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from pydantic import Field

from tracegraph.data.chemistry import molar_mass
from tracegraph.data.parameters import Figure
from tracegraph.equipment.shared.absorber import Absorber
from tracegraph.equipment.shared.dust import DustRemover, Passing
from tracegraph.errors import BadValueError
from tracegraph.methods.meij2007 import element_penetration, migration_exponent
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.enrichment import reference
from tracegraph.model.elements import SOLIDS, Column
from tracegraph.model.forms import DISSOLVED, PHASES, SOLID, VAPOUR
from tracegraph.model.unit import FLUE_GAS, WASTEWATER, Site
from tracegraph.quantities.arrays import Array, Value, anywhere, ratio, which_run
from tracegraph.quantities.kinds import CONTENT, SHARE, Share
from tracegraph.reading.schema import ByElement, Schema, sourced
from tracegraph.router.transfer import Transfer

_REAGENT = "reagent"
_CARBONATE_PER_SULFUR = molar_mass("CaCO3") / molar_mass("S")
_GYPSUM_PER_SULFUR = molar_mass("CaSO6H4") / molar_mass("S")


class Limestone(Schema):
    purity: Annotated[Value, SHARE.within(0.1, 1)] = sourced(
        "wet_fgd.limestone.purity", "Share that is CaCO3."
    )
    excess: Share = sourced("wet_fgd.limestone.excess", "Dose beyond what the sulfur needs.")
    elements: ByElement[Annotated[Value, CONTENT]] = Field(
        {},
        description="Its analysis. Only elements given here enter the balance, Ca and C included.",
    )


class WetFgd(Absorber, DustRemover):
    """A limestone scrubber. It takes dust and each vapour to gypsum and waste water."""

    dust_removal: Share = sourced("reference.fgd_removal", "Share of the entering dust removed.")
    solid_removal: ByElement[Share] = Field(
        {}, description="By element: share removed of what is on the dust."
    )
    oxidised_mercury_removal: Share = sourced(
        "wet_fgd.oxidised_mercury_removal", "Share of the oxidised mercury vapour removed."
    )
    to_wastewater: ByElement[Share] = Field(
        {}, description="By element: share of what is removed that leaves in the waste water."
    )
    carry_over: Annotated[Value, SHARE.within(0, 0.99)] = sourced(
        "wet_fgd.carry_over", "Share of the fly dust that is gypsum. About 50 % is measured."
    )
    limestone: Limestone = Field({}, description="The reagent.")  # type: ignore[assignment]

    def ports(self) -> dict[str, str | None]:
        return {"gypsum": "gypsum", WASTEWATER: WASTEWATER, FLUE_GAS: FLUE_GAS}

    def figures(self, path: str) -> Iterator[Figure]:
        yield from super().figures(path)
        yield from self.limestone.figures(f"{path}.limestone")

    def transfer(self, site: Site) -> Transfer:
        elements = site.elements
        passing = self._passing(site)
        removed = {form: 1 - share for form, share in passing.by_form.items()}
        absorbed = self.absorbed(site)
        water = site.by_element("wet_fgd.to_wastewater", self.to_wastewater).filled(0.0)
        sulfur = elements.row["S"]
        bound = absorbed[VAPOUR][sulfur] * (1 - water[sulfur])
        transfer = Transfer(FLUE_GAS)
        self._dose(site, transfer, site.inflow("S", PHASES["vapour"], real=False) * bound)
        carried = self._carried_over(site, bound, passing.dust)

        def into_slurry(form: str, share: Value) -> None:
            transfer.send(form, WASTEWATER, share * water, DISSOLVED)
            solid = share * (1 - water)
            transfer.send(form, "gypsum", solid * (1 - carried), SOLID)
            transfer.send(form, FLUE_GAS, solid * carried, SOLID)

        for form, share in (removed | absorbed).items():
            transfer.send(form, FLUE_GAS, 1 - share)
            into_slurry(form, share)
        released = elements.where({"C": 1 / (1 + self.limestone.excess)}, 0.0)
        transfer.send(_REAGENT, FLUE_GAS, released, VAPOUR)
        into_slurry(_REAGENT, 1 - released)
        return transfer

    def in_the_field(self, site: Site, removal: Column) -> Column:
        measured = site.elements.defaults("field.wet_fgd.vapour_removal", SHARE)
        return field.with_chloride_removal(site, removal.updated(measured))

    def _passing(self, site: Site) -> Passing:
        column = site.aside().by_element("wet_fgd.solid_removal", self.solid_removal)
        if site.sizes is not None:
            site.use(column.given())
            return self.by_size(site, "dust_removal", lambda _: (1 - column.values, column.stated))
        if site.behaviour == "field":
            column = column.updated(site.elements.defaults("field.wet_fgd.solid_removal", SHARE))
        usual = reference("fgd_removal")
        at_reference = np.where(site.use(column).stated, usual, column.filled(usual))
        exponent = migration_exponent(1 - at_reference, 1 - usual)
        scaled = element_penetration(1 - self.dust_removal, exponent)
        passing = np.where(column.stated, 1 - column.values, scaled)
        return Passing(1 - self.dust_removal, {SOLID: passing})

    def _solids_per_sulfur(self) -> tuple[Value, Value]:
        """The limestone for 1 kg of sulfur in gypsum, and the mass that it gains by reacting."""
        stone = _CARBONATE_PER_SULFUR * (1 + self.limestone.excess) / self.limestone.purity
        return stone, _GYPSUM_PER_SULFUR - _CARBONATE_PER_SULFUR

    def _dose(self, site: Site, transfer: Transfer, sulfur: Array) -> None:
        stone, uptake = self._solids_per_sulfur()
        name = "wet_fgd.limestone.elements"
        analysis = site.by_element(name, self.limestone.elements, CONTENT).filled(0.0)
        if anywhere(over := analysis.sum(axis=0) > 1):
            message = f"the limestone's elements add up to more than 100 %{which_run(over)}"
            raise BadValueError(message, "Check their units.", site.path("limestone", "elements"))
        feeds = {
            "limestone": site.elements.where({SOLIDS: 1.0}, analysis) * (sulfur * stone),
            "uptake": site.elements.where({SOLIDS: sulfur * uptake}, 0.0),
        }
        for key, rows in feeds.items():
            transfer.feeds[key] = site.ledger.feed(rows, "S", _REAGENT)

    def _carried_over(self, site: Site, bound: Array, passing: Value) -> Value:
        """The share of the slurry's solids that makes up `carry_over` of the fly dust."""
        if not anywhere(self.carry_over > 0):
            return 0.0
        dust = site.inflow(SOLIDS, (*site.solids, DISSOLVED))
        made = site.inflow("S", PHASES["vapour"]) * bound * sum(self._solids_per_sulfur(), 0.0)
        if np.isnan(made).any():
            message = "carry-over needs the amount of gypsum, and so the fuel's sulfur"
            raise BadValueError(message, "Give the fuel's S.", site.path("carry_over"))
        lost = dust * passing * self.carry_over / (1 - self.carry_over)
        slurry = made + dust * (1 - passing)
        if anywhere(over := lost > slurry):
            message = f"this would carry over more gypsum than is made{which_run(over)}"
            raise BadValueError(message, "Lower it.", site.path("carry_over"))
        if "Ca" not in self.limestone.elements:
            site.warnings.append(
                f"{site.name} carries gypsum over, but its limestone has no analysis of Ca: "
                "Ca at the stack is the fuel's part only"
            )
        return ratio(lost, slurry, 0.0)
