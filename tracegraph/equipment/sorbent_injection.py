"""Injection of dry hydrated lime or trona."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Literal, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from tracegraph.data.chemistry import molar_mass
from tracegraph.data.parameters import Parameter, derived
from tracegraph.equipment.fabric_filter import FabricFilter
from tracegraph.equipment.shared.collector import next_collectors
from tracegraph.equipment.shared.reagent import dose_reagent, fitting_contents
from tracegraph.errors import BadValueError
from tracegraph.methods.field import saturation
from tracegraph.methods.sorbents import ACID_GASES, SORBENTS
from tracegraph.model.behaviour import scatter
from tracegraph.model.behaviour.vaporisation import warn_if_never_vapour
from tracegraph.model.carriers import REAGENT_SOLIDS
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import GAS, PHASES, REAGENT, SORBED
from tracegraph.model.site import Site
from tracegraph.model.unit import FLUE_GAS, GasState, Unit
from tracegraph.quantities.arrays import Array, Value, anywhere, has_nan, ratio, which_run
from tracegraph.quantities.kinds import CONTENT, RATIO, SHARE, Share
from tracegraph.quantities.physical import MASS_FLOW
from tracegraph.reading.schema import ByElement, choice, sourced
from tracegraph.router.transfer import Transfer

SorbentName = Literal["lime", "trona"]


class Sorption(NamedTuple):
    """Rows by runs."""

    taken: Array  # the share of the vapour
    driven_off: Array  # the share of the sorbent that leaves as CO2 and water


class SorbentInjection(Unit):
    """Blows in hydrated lime or trona, which takes acid gases into the next collector."""

    sorbent: Annotated[SorbentName, choice(SorbentName, hydratedlime="lime")] = Field(
        "lime", description="Hydrated lime, or trona."
    )
    dose: Annotated[Value, RATIO.within(0, 100)] = sourced(
        "sorbent_injection.dose", "kg of sorbent for each kg of SO2, HCl and HF that arrives."
    )
    rate: Annotated[Value, MASS_FLOW] | None = Field(
        None, description="Its flow, such as `1.5 t/h`, in place of `dose`."
    )
    vapour_removal: ByElement[Share] = Field(
        {}, description="By element: share of the vapour taken, in place of what the dose gives."
    )
    elements: ByElement[Annotated[Value, CONTENT]] = Field(
        {}, description="The sorbent's analysis. Without one, it brings only its Ca or Na."
    )

    @model_validator(mode="after")
    def _one_dose(self) -> Self:
        if self.rate is not None and self.states("dose"):
            raise BadValueError("dose and rate both set the sorbent", "Keep one.", ("rate",))
        return self

    def beyond_kema(self) -> str:
        return "sorbent injection"

    def works_in(self) -> tuple[GasState, ...]:
        return ("hot", "cooled")

    def resolve(self, site: Site) -> Sorption:
        warn_if_never_vapour(site, "vapour_removal", self.vapour_removal)
        moles = self._acid_gases(site)
        acid = sum(moles[symbol] * gas.molar_mass for symbol, gas in ACID_GASES.items())
        dose = self.dose
        if self.rate is not None:
            if lacking := site.inlet.fuels_without("S"):
                message = (
                    f"what a rate removes needs all the sulfur, and {lacking[0]} has no analysis"
                )
                raise BadValueError(message, "Give its S, or state the dose.", site.path("rate"))
            found = np.minimum(ratio(self.rate, acid, np.inf), 1e6)
            dose = site.use(
                derived("dose", found, RATIO, "The rate ÷ the acid gas"), supersede=True
            )
        removal = self._within_capacity(site, self._removal(site, dose), moles, dose * acid)
        taken = site.use(removal).filled(0.0)
        bound = {symbol: moles[symbol] * taken[site.elements.row[symbol]] for symbol in ACID_GASES}
        rate = dose * acid if self.rate is None else self.rate * site.inlet.is_running
        # Besides the mass of the elements that it takes, lime gains some and trona loses some.
        change = ratio(SORBENTS[self.sorbent].mass_change(rate, bound), rate, 0.0)
        self._feed(site, rate, np.maximum(change, 0.0), bound, moles["S"] * molar_mass("S"))
        driven_off = site.elements.where({REAGENT_SOLIDS: np.maximum(-change, 0.0)}, 0.0)
        return Sorption(taken, driven_off)

    def transfer(self, settings: Sorption) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        for form in PHASES["vapour"]:
            transfer.divide(form, FLUE_GAS, settings.taken, SORBED)
        transfer.send(REAGENT, FLUE_GAS, settings.driven_off, GAS)
        transfer.send(REAGENT, FLUE_GAS, 1 - settings.driven_off, SORBED)
        return transfer

    def _acid_gases(self, site: Site) -> dict[str, Array]:
        """The kmol/h of each that arrives. One that the fuel's analysis lacks is left out."""
        amounts = {symbol: site.inlet.amount(symbol, PHASES["vapour"]) for symbol in ACID_GASES}
        if has_nan(amounts["S"]):
            message = "the sorbent's dose and its effect need the fuel's sulfur"
            raise BadValueError(message, "Give the fuel's S.", site.path())
        return {s: np.nan_to_num(amount) / molar_mass(s) for s, amount in amounts.items()}

    def _removal(self, site: Site, dose: Value) -> ElementValues:
        """Each gas's removal rises with the dose. On a filter's cake, less sorbent does more."""
        collectors = next_collectors(site)
        if not collectors:
            site.warnings.append(f"no ESP or filter follows {site.name} to take out its sorbent")
        on_cake = sum((s for s, unit in collectors if isinstance(unit, FabricFilter)), 0.0)
        shares: dict[str, Value] = {}
        for contact, weight in (("in_flight", 1 - on_cake), ("on_cake", on_cake)):
            if anywhere(weight > 0):
                name = f"sorbent_injection.{self.sorbent}.dose_to_take_half_{contact}"
                for half in site.use(site.defaults_by_element(name, RATIO)):
                    part = weight * saturation(dose, half.value)
                    shares[half.element] = shares.get(half.element, 0.0) + part
        removal = site.by_element("sorbent_injection.vapour_removal", self.vapour_removal)
        removal = removal.replacing_defaults(_following(shares))
        scattered, row = scatter.of_removal(site, removal.filled(0.0), removal), site.elements.row
        if site.plant.drawn is None:
            return removal
        drawn = {p.element: replace(p, value=scattered[row[p.element]]) for p in removal}
        return replace(removal, by_symbol=drawn)

    def _within_capacity(
        self, site: Site, removal: ElementValues, moles: dict[str, Array], rate: Value
    ) -> ElementValues:
        """A sorbent cannot bind more than its own moles allow. Defaults yield to stated values."""
        needed = {
            symbol: moles[symbol] * removal.by_symbol[symbol].value * gas.charge
            for symbol, gas in ACID_GASES.items()
        }
        stated = sum((need for symbol, need in needed.items() if removal.states(symbol)), 0.0)
        room = SORBENTS[self.sorbent].capacity(rate) - stated
        if site.plant.drawn is None and anywhere(over := room < -1e-9 * stated):
            key = "dose" if self.rate is None else "rate"
            message = f"there is too little {self.sorbent} to bind this much{which_run(over)}"
            hint = f"Lower vapour_removal, or raise the {key}."
            raise BadValueError(message, hint, site.path("vapour_removal"))
        cut = np.clip(ratio(room, sum(needed.values()) - stated, 1.0), 0.0, 1.0)
        shares = {symbol: removal.by_symbol[symbol].value * cut for symbol in ACID_GASES}
        return removal.replacing_defaults(_following(shares))

    def _feed(
        self, site: Site, rate: Value, gain: Value, bound: dict[str, Array], sulfur: Array
    ) -> None:
        """Dose it on the `sulfur` if that sets it, so that it is a lower bound where that is."""
        name = "sorbent_injection.elements"
        analysis = site.use(site.by_element(name, self.elements, CONTENT))
        contents = SORBENTS[self.sorbent].contents | {p.element: p.value for p in analysis}
        contents = fitting_contents(site, self.sorbent, contents, "elements")
        on_sulfur = self.rate is None and not anywhere(sulfur == 0)
        per = 1 / sulfur if on_sulfur else 1.0
        absorbed = sum(moles * molar_mass(symbol) for symbol, moles in bound.items())
        dose_reagent(
            site,
            self.sorbent,
            dosed_on="S" if on_sulfur else None,
            dose=rate * per,
            contents=contents,
            uptake=rate * gain * per,
            absorbed=absorbed * per,
            analysed=self.elements,
        )


def _following(shares: Mapping[str, Value]) -> list[Parameter]:
    why = "Follows the dose"
    return [derived("vapour_removal", share, SHARE, why, s) for s, share in shares.items()]
