"""The wet limestone scrubber."""

from collections.abc import Iterator, Mapping
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from tracegraph.data.chemistry import molar_mass
from tracegraph.data.parameters import Parameter
from tracegraph.equipment.shared.absorber import Absorber
from tracegraph.equipment.shared.dust import DustRemover
from tracegraph.equipment.shared.reagent import dose_reagent
from tracegraph.errors import BadValueError
from tracegraph.methods.meij2007 import element_penetration, migration_exponent
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.enrichment import reference
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import DISSOLVED, PHASES, REAGENT, SOLID, SOLID_FORMS, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, WASTEWATER
from tracegraph.quantities.arrays import Array, Value, anywhere, has_nan, ratio, which_run
from tracegraph.quantities.kinds import CONTENT, SHARE, Share
from tracegraph.reading.schema import ByElement, Schema, sourced
from tracegraph.router.transfer import Transfer

_CARBONATE_PER_SULFUR = molar_mass("CaCO3") / molar_mass("S")
_GYPSUM_PER_SULFUR = (molar_mass("CaSO4") + 2 * molar_mass("H2O")) / molar_mass("S")


class Limestone(Schema):
    purity: Annotated[Value, SHARE.within(0.1, 1)] = sourced(
        "wet_fgd.limestone.purity", "Share that is CaCO3."
    )
    excess: Share = sourced("wet_fgd.limestone.excess", "Dose beyond what the sulfur needs.")
    elements: ByElement[Annotated[Value, CONTENT]] = Field(
        {},
        description="Its analysis. Only elements given here enter the balance, Ca and C included.",
    )


class Scrubbing(NamedTuple):
    """Each share is one for all rows, or rows by runs."""

    removed: Mapping[str, Value]  # for each form of dust and of vapour
    dissolving: Array  # the share of what is removed that leaves in the waste water
    carried_over: Value  # the share of the slurry's solids that the gas takes along
    released: Array  # of the limestone: the carbon of the part that reacts, which leaves as CO2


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

    def parameters(self, path: str) -> Iterator[Parameter]:
        yield from super().parameters(path)
        yield from self.limestone.parameters(f"{path}.limestone")

    def resolve(self, site: Site) -> Scrubbing:
        dust_passing, passing = self._passing(site)
        absorbed = self.absorbed(site)
        to_wastewater = site.by_element("wet_fgd.to_wastewater", self.to_wastewater)
        dissolving = site.use(to_wastewater).filled(0.0)
        sulfur = site.elements.row["S"]
        into_gypsum = absorbed[VAPOUR][sulfur] * (1 - dissolving[sulfur])
        solids_per_sulfur = self._dose_limestone(site, into_gypsum)
        return Scrubbing(
            removed={**{form: 1 - share for form, share in passing.items()}, **absorbed},
            dissolving=dissolving,
            carried_over=self._carried_over(site, solids_per_sulfur, dust_passing),
            released=site.elements.where({"C": 1 / (1 + self.limestone.excess)}, 0.0),
        )

    def transfer(self, settings: Scrubbing) -> Transfer:
        transfer = Transfer(FLUE_GAS)

        def into_slurry(form: str, share: Value) -> None:
            transfer.send(form, WASTEWATER, share * settings.dissolving, DISSOLVED)
            solid = share * (1 - settings.dissolving)
            transfer.send(form, "gypsum", solid * (1 - settings.carried_over), SOLID)
            transfer.send(form, FLUE_GAS, solid * settings.carried_over, SOLID)

        for form, share in settings.removed.items():
            transfer.send(form, FLUE_GAS, 1 - share)
            into_slurry(form, share)
        transfer.send(REAGENT, FLUE_GAS, settings.released, VAPOUR)
        into_slurry(REAGENT, 1 - settings.released)
        return transfer

    def in_the_field(self, site: Site, removal: ElementValues) -> ElementValues:
        measured = site.defaults_by_element("field.wet_fgd.vapour_removal")
        return field.with_chloride_removal(site, removal.replacing_defaults(measured))

    def _passing(self, site: Site) -> tuple[Value, Mapping[str, Value]]:
        """The share of all the dust that passes, and of each row in each of its forms."""
        removal = site.by_element("wet_fgd.solid_removal", self.solid_removal)
        if site.plant.sizes is not None:
            site.use(removal.only_stated())
            sized = self.passing_by_size(site, "dust_removal")
            return sized.dust, sized.by_form(1 - removal.values, removal.stated)
        if site.plant.behaviour == "field":
            removal = removal.replacing_defaults(
                site.defaults_by_element("field.wet_fgd.solid_removal")
            )
        site.use(removal)
        # A stated removal is taken as it is. A default holds at the reference FGD, and is rescaled
        # to this one by the Deutsch law. An element with neither goes as the dust does.
        dust_passing, usual = 1 - self.dust_removal, reference("fgd_removal")
        at_reference = np.where(removal.stated, usual, removal.filled(usual))
        scaled = element_penetration(dust_passing, migration_exponent(1 - at_reference, 1 - usual))
        return dust_passing, {SOLID: np.where(removal.stated, 1 - removal.values, scaled)}

    def _dose_limestone(self, site: Site, into_gypsum: Array) -> Value:
        """Dose for this share of the sulfur. Gives the solids made for each kg that arrives."""
        limestone = self.limestone
        analysis = site.use(
            site.by_element("wet_fgd.limestone.elements", limestone.elements, CONTENT)
        )
        if anywhere(over := analysis.filled(0.0).sum(axis=0) > 1):
            message = f"the limestone's elements add up to more than 100 %{which_run(over)}"
            raise BadValueError(message, "Check their units.", site.path("limestone", "elements"))
        dose = into_gypsum * _CARBONATE_PER_SULFUR * (1 + limestone.excess) / limestone.purity
        uptake = into_gypsum * (_GYPSUM_PER_SULFUR - _CARBONATE_PER_SULFUR)
        dose_reagent(
            site,
            "limestone",
            dosed_on="S",
            dose=dose,
            contents=limestone.elements,
            uptake=uptake,
            analysed=limestone.elements,
        )
        return dose + uptake

    def _carried_over(self, site: Site, solids_per_sulfur: Value, passing: Value) -> Value:
        """The share of the slurry's solids that makes up `carry_over` of the fly dust."""
        if not anywhere(self.carry_over > 0):
            return 0.0
        dust = site.inlet.amount(SOLIDS, (*SOLID_FORMS, DISSOLVED))
        made = site.inlet.amount("S", PHASES["vapour"]) * solids_per_sulfur
        if has_nan(made):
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
