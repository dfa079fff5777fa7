"""Dosing a reagent: limestone, lime or activated carbon."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

import numpy as np

from tracegraph.model.carriers import GAS_VOLUME, REAGENT_SOLIDS
from tracegraph.model.feeds import FeedLabel, ReagentFeed
from tracegraph.model.forms import GAS, PHASES, REAGENT
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Array, Value
from tracegraph.router.transfer import Flow, summed

ByFuel = dict[str, Array]


def dose_reagent(
    site: Site,
    name: str,
    *,
    dosed_on: str,
    dose: Value,
    contents: Mapping[str, Value],
    uptake: Value | None = None,
    analysed: Collection[str] = (),
) -> None:
    """Feed a reagent to a unit, as the stream `UNIT.name`. By default it goes on as a solid.

    `dose` is the kg of reagent for each kg of the vapour `dosed_on` that arrives, or for each
    normal m3 if that is the gas itself. `uptake` is the mass that the reagent gains by reacting,
    in the same unit, and enters as `UNIT.uptake`. `contents` are its elements as mass fractions,
    of which the user gave those that are `analysed`.
    """
    ledger = site.inlet.ledger
    assert dosed_on in (GAS_VOLUME, *site.elements.classes), "dose on a symbol, or on GAS_VOLUME"
    forms = (GAS,) if dosed_on == GAS_VOLUME else PHASES["vapour"]
    measure = partial(ledger.carried_by_fuel, substance=dosed_on, forms=forms)
    arriving = measure(site.inlet.flow)

    def flow(mass: Value, elements: Mapping[str, Value]) -> Flow:
        per_kg = site.elements.where({REAGENT_SOLIDS: 1.0, **elements}, 0.0)
        return summed(
            ledger.as_flow(per_kg * (amount * mass), FeedLabel(fuel, dosed_on), REAGENT)
            for fuel, amount in arriving.items()
        )

    site.loop_checks.append(partial(_missed, site.name, dosed_on, measure, arriving))
    site.feeds.append(ReagentFeed(name, flow(dose, contents), frozenset(analysed)))
    if uptake is not None:
        assert all(feed.can_be_sampled for feed in site.feeds), "a unit has only one uptake"
        site.feeds.append(ReagentFeed("uptake", flow(uptake, {}), can_be_sampled=False))


def _missed(unit: str, on: str, measure: Callable[[Flow], ByFuel], seen: ByFuel, flow: Flow) -> str:
    """In a loop, what finally arrives can differ from what was `seen` when the dose was set."""
    if np.allclose(sum(seen.values()), sum(measure(flow).values()), rtol=1e-3, atol=0):
        return ""
    return f"{unit} is not dosed as stated: a loop changes the {on} that reaches it"
