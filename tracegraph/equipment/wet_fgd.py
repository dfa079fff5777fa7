"""The wet limestone scrubber."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from tracegraph.data.chemistry import molar_mass
from tracegraph.data.parameters import derived
from tracegraph.equipment.shared.absorber import Absorber
from tracegraph.equipment.shared.dust import DustRemover
from tracegraph.equipment.shared.limestone import CARBONATE_PER_SULFUR, Limestone
from tracegraph.equipment.shared.loops import watch
from tracegraph.equipment.shared.reagent import dose_reagent
from tracegraph.equipment.shared.salts import add_salts
from tracegraph.equipment.shared.water import Purging, Scrubber
from tracegraph.equipment.shared.whole import trial_outlets
from tracegraph.errors import BadValueError
from tracegraph.fuel.fuel import Mark
from tracegraph.methods.meij2007 import element_penetration, migration_exponent
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.enrichment import reference
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import (
    DISSOLVED,
    MAKE_UP,
    REAGENT,
    SOLID,
    VAPOUR,
)
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, WASTEWATER, GasState
from tracegraph.quantities.arrays import Array, Value, anywhere, has_nan, ratio, which_run
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.quantities.physical import WATER_CONTENT, WATER_FLOW
from tracegraph.reading.schema import ByElement, sourced
from tracegraph.router.transfer import Transfer

_GYPSUM_PER_SULFUR = (molar_mass("CaSO4") + 2 * molar_mass("H2O")) / molar_mass("S")


class SlurryLimestone(Limestone):
    excess: Share = sourced("wet_fgd.limestone.excess", "Dose beyond what the sulfur needs.")


class Scrubbing(NamedTuple):
    """Each share is one for all rows, or rows by runs."""

    removed: Mapping[str, Value]  # for each form of dust and of vapour
    dissolving: Array  # the share of what is removed that leaves in the waste water
    staying_dissolved: Array  # the same, of what water brings in
    released: Array  # of the limestone: the carbon of the part that reacts, which leaves as CO2
    purging: Purging | None = None
    carried_over: Value = 0.0  # the share of the slurry's solids that the gas takes along


class WetFgd(Scrubber, Absorber, DustRemover):
    """A limestone scrubber. It takes dust and each vapour to gypsum and waste water."""

    parts: ClassVar[Mapping[str, str]] = {"limestone": "", **Scrubber.parts}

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
    limestone: SlurryLimestone = Field({}, description="The reagent.")  # type: ignore[assignment]
    chloride: Annotated[Value, WATER_CONTENT.within(0.1, 300)] | None = Field(
        None, description="Set point of the waste water, such as `12 g/l`, in place of `purge`."
    )

    @model_validator(mode="after")
    def _one_purge(self) -> Self:
        if self.purge is not None and self.chloride is not None:
            message = "purge and chloride both set the flow of waste water"
            raise BadValueError(message, "Keep one.", ("chloride",))
        return self

    def ports(self) -> dict[str, str | None]:
        return {"gypsum": "gypsum", WASTEWATER: WASTEWATER, FLUE_GAS: FLUE_GAS}

    def leaves_gas(self) -> GasState:
        return "wet"

    def makes_unmetered_water(self) -> bool:
        return self.purge is None and self.chloride is None

    def resolve(self, site: Site) -> Scrubbing:
        removed = {form: 1 - share for form, share in self._passing(site).items()}
        absorbed = self.absorbed(site)
        to_wastewater = site.use(site.by_element("wet_fgd.to_wastewater", self.to_wastewater))
        dissolving, sulfur = to_wastewater.filled(0.0), site.elements.row["S"]
        contents = self.limestone.contents(site)
        self._dose_limestone(site, contents, absorbed[VAPOUR][sulfur] * (1 - dissolving[sulfur]))
        loads = self.made_up(site)
        settings = Scrubbing(
            removed=removed | absorbed,
            dissolving=dissolving,
            staying_dissolved=_staying_dissolved(site, to_wastewater, loads),
            released=site.elements.where({"C": 1 / (1 + self.limestone.excess)}, 0.0),
        )
        purge = self.purge
        if self.chloride is not None:
            purge = self._purge_for(site, settings, self.chloride, loads.get("Cl", 0.0))
        settings = settings._replace(purging=self.feed_water(site, loads, purge))
        if site.gets_water or loads:
            add_salts(site, 1 - settings.staying_dissolved)
        return settings._replace(carried_over=self._carried_over(site, settings, contents))

    def transfer(self, settings: Scrubbing) -> Transfer:
        transfer = Transfer(FLUE_GAS)

        def into_slurry(form: str, share: Value, dissolving: Array = settings.dissolving) -> None:
            transfer.send(form, WASTEWATER, share * dissolving, DISSOLVED)
            solid = share * (1 - dissolving)
            transfer.send(form, "gypsum", solid * (1 - settings.carried_over), SOLID)
            transfer.send(form, FLUE_GAS, solid * settings.carried_over, SOLID)

        for form, share in settings.removed.items():
            transfer.send(form, FLUE_GAS, 1 - share)
            into_slurry(form, share)
        transfer.send(REAGENT, FLUE_GAS, settings.released, VAPOUR)
        into_slurry(REAGENT, 1 - settings.released)
        into_slurry(DISSOLVED, 1.0, settings.staying_dissolved)
        if settings.purging:
            into_slurry(MAKE_UP, 1 - settings.purging.is_water, settings.staying_dissolved)
            settings.purging.send(transfer)
        return transfer

    def in_the_field(self, site: Site, removal: ElementValues) -> ElementValues:
        return field.with_scrubbed_acids(site, removal, is_dry=False)

    def _passing(self, site: Site) -> Mapping[str, Value]:
        """The share of each row that passes, in each form of the dust."""
        removal = site.by_element("wet_fgd.solid_removal", self.solid_removal)
        if site.plant.sizes is not None:
            site.use(removal.only_stated())
            sized = self.passing_by_size(site, "dust_removal", 1 - self.dust_removal)
            return sized.by_form(1 - removal.values, removal.stated)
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
        return {SOLID: np.where(removal.stated, 1 - removal.values, scaled)}

    def _dose_limestone(self, site: Site, contents: Mapping[str, Value], taken: Array) -> None:
        """Dose for the share `taken` of the sulfur, which goes into gypsum."""
        limestone = self.limestone
        dose = taken * CARBONATE_PER_SULFUR * (1 + limestone.excess) / limestone.purity
        gain = taken * (_GYPSUM_PER_SULFUR - CARBONATE_PER_SULFUR)
        # The gain is net of the CO2. Carbon that is followed leaves by itself, so it is put back.
        followed = dose * contents.get("C", 0.0) / (1 + limestone.excess)
        dose_reagent(
            site,
            "limestone",
            dosed_on="S",
            dose=dose,
            contents=contents,
            uptake=gain - taken + followed,
            absorbed=taken - followed,
            analysed=contents,
        )

    def _purge_for(self, site: Site, settings: Scrubbing, chloride: Value, made_up: Value) -> Value:
        """The flow of waste water that carries all dissolved chlorine off at the set point."""
        if lacking := site.inlet.fuels_without("Cl"):
            message = (
                f"a set point needs all of the chlorine, and {lacking[0]} has no analysis of it"
            )
            hint = "Give its Cl, or 'trace_elements: none' for a minor fuel, or state the purge."
            raise BadValueError(message, hint, site.path("chloride"))
        if self.make_up_water and "Cl" not in self.make_up_water.elements:
            message = "a set point needs all of the chlorine, and the make-up water gives none"
            hint = "Give its Cl, as in 'elements: {Cl: 50 mg/l}', or state the purge."
            raise BadValueError(message, hint, site.path("make_up_water"))
        doubtful = int(Mark.BELOW_DETECTION | Mark.ESTIMATED)
        if np.any(marks := site.inlet.fuel.marks.get("Cl", 0) & doubtful):
            site.warnings.append(
                f"the purge of {site.name}, and so its sludge and its concentrations, "
                f"rests on a fuel's Cl that is {Mark(int(np.max(marks))).words}"
            )
        load = site.inlet.ledger.known(trial_outlets(self, settings, site)[WASTEWATER], ("Cl",))
        purge = (load + made_up * settings.staying_dissolved[site.elements.row["Cl"]]) / chloride
        watch(site, "Cl", f"{site.name} misses its chloride set point")
        return site.use(derived("purge", purge, WATER_FLOW, "The dissolved Cl ÷ the set point"))

    def _carried_over(self, site: Site, settings: Scrubbing, limestone: Collection[str]) -> Value:
        """The share of the slurry's solids that makes up `carry_over` of the fly dust."""
        if not anywhere(self.carry_over > 0):
            return 0.0
        outlets, weigh = trial_outlets(self, settings, site), site.inlet.ledger.amount
        dust, slurry = weigh(outlets[FLUE_GAS], SOLIDS), weigh(outlets["gypsum"], SOLIDS)
        if has_nan(slurry):
            message = "carry-over needs the amount of gypsum, and so the fuel's sulfur"
            raise BadValueError(message, "Give the fuel's S.", site.path("carry_over"))
        lost = dust * self.carry_over / (1 - self.carry_over)
        if site.plant.drawn is None and anywhere(over := lost > slurry):
            message = f"this would carry over more gypsum than is made{which_run(over)}"
            raise BadValueError(message, "Lower it.", site.path("carry_over"))
        if "Ca" not in limestone:
            site.warnings.append(
                f"{site.name} carries gypsum over, but its limestone has no analysis of Ca: "
                "Ca at the stack is the fuel's part only"
            )
        return np.minimum(ratio(lost, slurry, 0.0), 1.0)


def _staying_dissolved(site: Site, to_wastewater: ElementValues, made_up: Collection[str]) -> Array:
    """Some salts that arrive dissolved stay so, though their elements on dust hardly dissolve."""
    soluble = site.defaults_by_element("wet_fgd.to_wastewater.from_water")
    shares = to_wastewater.replacing_defaults(soluble)
    for symbol in made_up:
        if symbol in soluble.by_symbol and not shares.states(symbol):
            site.use(replace(shares.by_symbol[symbol], name="to_wastewater.from_water"))
    return shares.filled(0.0)
