"""The fabric filter."""

from typing import NamedTuple

from pydantic import Field

from tracegraph.data.parameters import derived
from tracegraph.equipment.shared.collector import Collector, DustCapture
from tracegraph.equipment.shared.dust import onto_dust
from tracegraph.methods.aerosol import filter_cake
from tracegraph.model.behaviour import field, scatter
from tracegraph.model.behaviour.vaporisation import warn_if_never_vapour
from tracegraph.model.forms import ELEMENTAL, SORBED, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.sizes.shares import DIAMETERS, SizeShares
from tracegraph.model.unit import FLUE_GAS, GasState
from tracegraph.quantities.arrays import Array, Value, anywhere
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.quantities.physical import DIAMETER
from tracegraph.reading.schema import ByElement, sourced
from tracegraph.router.transfer import Transfer


class Filtration(NamedTuple):
    capture: DustCapture
    held: Array  # the share of each row's lasting vapour that the cake holds
    onto: SizeShares  # the dust that it holds that vapour on


class FabricFilter(Collector):
    """A baghouse. The gas passes through its cake of ash, which also holds some vapour."""

    dust_removal: Share = sourced(
        "fabric_filter.dust_removal", "Share of the entering dust removed."
    )
    vapour_removal: ByElement[Share] = Field(
        {}, description="By element: share that the cake holds of the vapour that passes an ESP."
    )

    def beyond_kema(self) -> str:
        return "a fabric filter"

    def leaves_gas(self) -> GasState:
        return "cooled"

    def curve(self, site: Site) -> Array:
        return filter_cake(
            DIAMETERS,
            site.default(f"{self.type}.peak_penetration", SHARE),
            site.default(f"{self.type}.weakest_size", DIAMETER),
            site.default(f"{self.type}.least_penetration", SHARE),
        )

    def usual_passing(self, site: Site) -> Value:
        plain = 1 - site.look_up(f"{self.type}.dust_removal", SHARE).value
        if (passing := field.passing_limed_cake(site, plain)) is not plain:
            why = "Higher than on plain fly ash: lime adds to the dust, but not to what passes"
            site.use(derived("dust_removal", 1 - passing, SHARE, why), supersede=True)
        return passing

    def resolve(self, site: Site) -> Filtration:
        capture = self.resolve_capture(site)
        warn_if_never_vapour(site, "vapour_removal", self.vapour_removal)
        held = site.by_element(f"{self.type}.vapour_removal", self.vapour_removal)
        is_behind_stated = site.gas_that_passed("spray dryer with a stated Hg removal") > 0
        if anywhere(is_behind_stated) and not held.states("Hg"):
            site.warnings.append(
                "the spray dryer's stated Hg removal replaces all that its lime adds on the cake, "
                f"which can be over 90 %, and the ash in {site.name} then takes more. If it was "
                "measured across both, state elements.Hg.vaporisation as 100 % and "
                f"units.{site.name}.vapour_removal.Hg as 0 %"
            )
        why = "Follows the fuel, and the ash that reaches the cake"
        following = [
            derived("vapour_removal", field.held_on_cake(site, symbol), SHARE, why, symbol)
            for symbol in field.HELD_ON_CAKE
            if not held.states(symbol)
        ]
        onto = capture.onto if site.plant.sizes else {SORBED: 1.0}
        by_row = site.use(held.replacing_defaults(following)).filled(0.0)
        return Filtration(capture, scatter.of_removal(site, by_row, held), onto)

    def transfer(self, settings: Filtration) -> Transfer:
        transfer = self.collect(settings.capture)
        for form in (VAPOUR, ELEMENTAL):
            onto_dust(transfer, form, settings.held, settings.onto)
            transfer.send(form, FLUE_GAS, 1 - settings.held)
        return transfer
