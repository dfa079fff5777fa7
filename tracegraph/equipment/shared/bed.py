"""Limestone in a fluidised bed, which calcines and keeps sulfur as CaSO4."""

from collections.abc import Mapping
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from tracegraph.data.chemistry import molar_mass
from tracegraph.data.parameters import derived
from tracegraph.equipment.shared.limestone import CARBONATE_PER_SULFUR, Limestone
from tracegraph.equipment.shared.reagent import dose_reagent
from tracegraph.errors import BadValueError
from tracegraph.methods.sorbents import calcium_for_capture, captured_in_bed
from tracegraph.model.carriers import REAGENT_SOLIDS
from tracegraph.model.forms import FUEL
from tracegraph.model.site import Site
from tracegraph.quantities.arrays import Array, Value, anywhere, has_nan, ratio, which_run
from tracegraph.quantities.kinds import RATIO, SHARE

_OXYGEN_PER_SULFUR = molar_mass("O3") / molar_mass("S")
_CO2_IN_CARBONATE = molar_mass("CO2") / molar_mass("CaCO3")


class Bed(NamedTuple):
    """Rows by runs."""

    keeping: Array  # of what would stay vapour, the share that the limestone keeps
    calcining: Array  # of the limestone and its uptake, the share that leaves as CO2
    is_carbon: Array  # one in the row of C, and zero in the others
    is_sulfur: Array


class BedLimestone(Limestone):
    calcium_to_sulfur: Annotated[Value, RATIO.within(0, 20)] | None = Field(
        None,
        description="Moles of its Ca for each mole of the fuel's S. Without it, this follows from "
        "`sulfur_removal`, or else is 2.5.",
    )
    sulfur_removal: Annotated[Value, SHARE.within(0, 0.999)] | None = Field(
        None,
        description="Share of the fuel's S that does not leave as SO2. Without it, this follows "
        "from `calcium_to_sulfur`.",
    )
    reactivity: Annotated[Value, RATIO.within(1e-3, 100)] | None = Field(
        None,
        description="The k of removal = 1 − exp(−k × Ca/S), by default 0.92. Calibration fits it.",
    )

    def resolve(self, site: Site, vapour: Array) -> Bed:
        """Dose it. Without it, the share `vapour` of the fuel's sulfur would leave as SO2."""
        if has_nan(site.inlet.fuel.contents.get("S", np.nan)):
            site.warnings.append(
                f"without the fuel's S, the limestone of {site.name}, the ashes and PM are unknown"
            )
        calcium, removal = self._calcium_and_removal(site)
        kept = np.maximum(vapour - (1 - removal), 0.0)  # the ash itself keeps a little
        contents = self.contents(site, with_carbonate=True)
        dose = calcium * CARBONATE_PER_SULFUR / self.purity
        uptake = kept * _OXYGEN_PER_SULFUR
        dose_reagent(
            site,
            "limestone",
            dosed_on="S",
            dose=dose,
            contents=contents,
            uptake=uptake,
            absorbed=kept,
            analysed=contents,
            forms=[FUEL],
        )
        calcining = self._calcining(site, contents, dose, uptake)
        return Bed(
            keeping=site.elements.where({"S": ratio(kept, vapour, 0.0)}, 0.0),
            calcining=site.elements.where({"C": 1.0, REAGENT_SOLIDS: calcining}, 0.0),
            is_carbon=site.elements.mask(("C",)),
            is_sulfur=site.elements.mask(("S",)),
        )

    def _calcium_and_removal(self, site: Site) -> tuple[Value, Value]:
        calcium, removal = self.calcium_to_sulfur, self.sulfur_removal
        if calcium is not None and removal is not None:
            if site.plant.drawn is None and anywhere(over := removal > calcium):
                message = f"calcium_to_sulfur is too low to bind this much sulfur{which_run(over)}"
                hint = "Each mole of S takes a mole of Ca. Check both."
                raise BadValueError(message, hint, site.path("limestone", "sulfur_removal"))
            return calcium, np.minimum(removal, calcium)
        reactivity = self.reactivity
        if reactivity is None:
            reactivity = site.default("boiler.limestone.reactivity", RATIO)
        if removal is not None:
            found = calcium_for_capture(removal, reactivity)
            why = "What the sulfur_removal needs"
            return site.use(derived("calcium_to_sulfur", found, RATIO, why)), removal
        if calcium is None:
            calcium = site.default("boiler.limestone.calcium_to_sulfur", RATIO)
        found = captured_in_bed(calcium, reactivity)
        return calcium, site.use(derived("sulfur_removal", found, SHARE, "Follows the Ca/S"))

    def _calcining(
        self, site: Site, contents: Mapping[str, Value], dose: Value, uptake: Value
    ) -> Array:
        """The share of the reagent solids that leaves as the oxygen of CO2, whose C goes apart."""
        apart = sum((contents.get(symbol, 0.0) for symbol in site.elements.adding_mass), 0.0)
        oxygen = dose * np.maximum(self.purity * _CO2_IN_CARBONATE - contents["C"], 0.0)
        return ratio(oxygen, dose * (1 - apart) + uptake, 0.0)
