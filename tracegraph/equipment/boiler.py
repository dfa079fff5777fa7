"""The boiler."""

from collections.abc import Mapping
from functools import partial
from typing import Annotated, ClassVar, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from tracegraph.data.defaults import has_default
from tracegraph.equipment.shared.bed import Bed, BedLimestone
from tracegraph.equipment.shared.ignition import TRIAL_BURNOUT, burnout_for, missed_in_loop
from tracegraph.equipment.shared.salts import add_salts
from tracegraph.equipment.shared.whole import trial_outlets
from tracegraph.errors import BadValueError
from tracegraph.model.behaviour import field
from tracegraph.model.behaviour.burnout import usual_burnout
from tracegraph.model.behaviour.partition import Partition, partition
from tracegraph.model.forms import (
    CONDENSABLE,
    DISSOLVED,
    ELEMENTAL,
    FUEL,
    GAS,
    LIQUID,
    REAGENT,
    SOLID,
    UNSIZED,
    VAPOUR,
)
from tracegraph.model.site import Site, Treatment
from tracegraph.model.sizes.shares import SizeShares, sizes_of_added_solids, sizes_of_elements
from tracegraph.model.unit import FLUE_GAS, GasState, Unit
from tracegraph.quantities.arrays import (
    Array,
    Value,
)
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.reading.schema import choice, sourced
from tracegraph.router.transfer import Flow, Term, Transfer, dense

Firing = Literal["dry_bottom", "wet_bottom", "cyclone", "stoker", "fluidised_bed"]
_OTHER_NAMES = {
    **dict.fromkeys(("pulverised", "pulveriseddrybottom"), "dry_bottom"),
    **dict.fromkeys(("pulverized", "pulverizeddrybottom"), "dry_bottom"),
    **dict.fromkeys(("pulverisedwetbottom", "pulverizedwetbottom"), "wet_bottom"),
    "fluidizedbed": "fluidised_bed",
}


class Furnace(NamedTuple):
    partition: Partition
    oxidised: Array  # of the vapour that will not condense, the share that a scrubber can take
    sizes: SizeShares  # of the dust
    bottom_ash: Value
    bed: Bed | None
    sizes_of_sorbent: SizeShares


class Boiler(Unit):
    """Fires the fuel, and any ash, sludge or water that is sent back to it."""

    needs: ClassVar[Literal["fuel"]] = "fuel"
    collects_dust: ClassVar[bool] = True
    parts: ClassVar[Mapping[str, str]] = {"limestone": ""}

    firing: Annotated[Firing, choice(Firing, **_OTHER_NAMES)] = Field(
        "dry_bottom", description="It sets the defaults of the bottom ash and the burnout."
    )
    bottom_ash: Share = sourced("reference.bottom_ash", "Share of all ash that falls here.")
    burnout: Share = sourced(
        "boiler.burnout", "Share of the carbon that burns. Biomass has a higher default."
    )
    loss_on_ignition: Annotated[Value, SHARE.within(0, 0.95)] | None = Field(
        None, description="Share of unburnt carbon in the PFA as weighed, in place of `burnout`."
    )
    oxidised_mercury: Share = sourced(
        "boiler.oxidised_mercury",
        "Share of the lasting mercury vapour that is oxidised. Under `field` it follows the fuel.",
    )
    fuel_share: Share | None = Field(
        None,
        description="Share of each fuel that no chain starts from. Boilers without one share the "
        "rest equally.",
    )
    limestone: BedLimestone | None = Field(
        None, description="Limestone in a fluidised bed, which keeps sulfur and adds to the ashes."
    )

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.loss_on_ignition is not None and self.states("burnout"):
            message = "burnout and loss_on_ignition both set the unburnt carbon"
            raise BadValueError(message, "Keep one.", ("loss_on_ignition",))
        if self.limestone is not None and self.firing != "fluidised_bed":
            hint = "Add 'firing: fluidised_bed', or put a sorbent_injection after the boiler."
            raise BadValueError("only a fluidised bed takes limestone", hint, ("limestone",))
        return self

    def ports(self) -> dict[str, str | None]:
        return {"bottom_ash": "bottom_ash", FLUE_GAS: FLUE_GAS}

    def beyond_kema(self) -> str:
        return "" if self.firing == "dry_bottom" else f"{self.firing.replace('_', '-')} firing"

    def leaves_gas(self) -> GasState:
        return "hot"

    def treatments(self) -> list[Treatment]:
        found: list[Treatment] = ["bed"] if self.firing == "fluidised_bed" else []
        return found if self.states("oxidised_mercury") else [*found, "estimated Hg oxidation"]

    def resolve(self, site: Site) -> Furnace:
        if self.firing == "fluidised_bed" and self.limestone is None:
            site.warnings.append(
                f"{site.name} has no limestone in its bed, so it keeps little S: "
                "give it 'limestone' if the real one has"
            )
        burnout = self._burnout(site)
        bottom_ash = self._bottom_ash(site)
        is_stated = self.states("burnout") or self.loss_on_ignition is not None
        shares = partition(site, self.firing, bottom_ash, burnout, burnout_stated=is_stated)
        mercury = field.key_following_fuel(site, self, "oxidised_mercury", field.oxidised_in_boiler)
        furnace = self._furnace(site, shares, bottom_ash, mercury)
        if self.loss_on_ignition is not None:
            check = partial(missed_in_loop, site, self.transfer(furnace), self.loss_on_ignition)
            site.loop_checks.append(check)
        return furnace

    def transfer(self, furnace: Furnace) -> Transfer:
        transfer = Transfer(FLUE_GAS)
        bed = furnace.bed
        transfer.terms[FUEL] = _outlets(furnace, bed.keeping if bed else None)
        # A bed is too cool to break up a sulfate, so it keeps all sulfur that comes as a solid.
        outlets = _outlets(furnace, bed.is_sulfur) if bed else transfer.terms[FUEL]
        for fired in {*UNSIZED, DISSOLVED, *furnace.sizes}:
            transfer.terms[fired] = list(outlets)
        transfer.send(LIQUID, FLUE_GAS, 1.0, GAS)
        if bed:
            for port, becomes, share in outlets:
                transfer.send(REAGENT, port, dense(share) * (1 - bed.calcining), becomes)
            transfer.send(REAGENT, FLUE_GAS, bed.calcining * bed.is_carbon, VAPOUR)
            transfer.send(REAGENT, FLUE_GAS, bed.calcining * (1 - bed.is_carbon), GAS)
        return transfer

    def _furnace(self, site: Site, shares: Partition, bottom_ash: Value, mercury: Value) -> Furnace:
        oxidised = site.elements.where({"Hg": mercury}, 1.0)
        sizes = sizes_of_elements(site, shares.dust)
        if self.limestone is None:
            return Furnace(shares, oxidised, sizes, bottom_ash, None, {})
        bed = self.limestone.resolve(site, shares.vapour[site.elements.row["S"]])
        return Furnace(shares, oxidised, sizes, bottom_ash, bed, sizes_of_added_solids(site))

    def _bottom_ash(self, site: Site) -> Value:
        name = f"boiler.{self.firing}.bottom_ash"
        if not self.states("bottom_ash") and has_default(name):
            return site.default(name, SHARE, supersede=True)
        return self.bottom_ash

    def _burnout(self, site: Site) -> Value:
        vaporised = site.under_elements("vaporisation")
        if vaporised.states("C"):
            if key := next(filter(self.states, ("burnout", "loss_on_ignition")), None):
                message = f"{key} and elements.C.vaporisation set the same figure"
                raise BadValueError(message, "Keep one.", site.path(key))
            return vaporised.by_symbol["C"].value
        if self.loss_on_ignition is not None:
            return burnout_for(site, self.loss_on_ignition, self._trial_gas(site.unlisted()))
        return self.burnout if self.states("burnout") else usual_burnout(site, self.firing)

    def _trial_gas(self, trial: Site) -> Flow:
        """What would leave with the gas at the trial's burnout."""
        bottom_ash = self._bottom_ash(trial)
        shares = partition(trial, self.firing, bottom_ash, TRIAL_BURNOUT, burnout_stated=False)
        if trial.gets_water:
            add_salts(trial)
        return trial_outlets(self, self._furnace(trial, shares, bottom_ash, 0.0), trial)[FLUE_GAS]


def _outlets(furnace: Furnace, keeping: Array | None) -> list[Term]:
    """Where what is fired goes. The share of its vapour that a bed is `keeping` joins the ash."""
    falling, dust, condensing, vapour = furnace.partition
    sorbed: dict[str, Array] = {}
    if furnace.bed and keeping is not None:
        kept, on_ash = vapour * keeping, condensing * furnace.bed.is_sulfur
        falling, vapour = falling + kept * furnace.bottom_ash, vapour - kept
        # What the ash itself takes is taken in the bed too, and not in the first cold collector.
        flying, condensing = kept * (1 - furnace.bottom_ash) + on_ash, condensing - on_ash
        sorbed = {size: flying * share for size, share in furnace.sizes_of_sorbent.items()}
    into_gas = [
        *((size, dust * share) for size, share in furnace.sizes.items()),
        *sorbed.items(),
        (CONDENSABLE, condensing),
        (VAPOUR, vapour * furnace.oxidised),
        (ELEMENTAL, vapour * (1 - furnace.oxidised)),
    ]
    return [Term("bottom_ash", SOLID, falling), *(Term(FLUE_GAS, *term) for term in into_gas)]
