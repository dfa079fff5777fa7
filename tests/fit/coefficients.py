"""What is fitted, and the first guess that each coefficient leans on where the evidence is thin."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from tracegraph.quantities.kinds import CONTENT, RATIO, SHARE
from tracegraph.quantities.physical import DOSE

BOTTOM_ASH = "relative_enrichment.bottom_ash.field"
_KINDS = {"": RATIO, "%": SHARE, "mg/kg": CONTENT, "lb/MMacf": DOSE}

EIA = "EIA AEO2026 Table 11"
CURVES = "the carbon curves of EIA AEO2026"
TESTS = "US EPA 2010 stack tests"
ASHES = "paired analyses of coal and ash (some second-hand)"
HELBLE = "Helble 2000, Table 2"
SULFUR = "the SO2 factors of 40 CFR 72, Appendix C"


class Coefficient(NamedTuple):
    name: str
    subject: str
    guess: str
    evidence: tuple[str, ...]  # what bears on it most
    latitude: float = 10  # the factor by which the guess is thought to be off, as one deviation

    @property
    def key(self):
        return self.name, self.subject

    @property
    def unit(self):
        return self.guess.partition(" ")[2]

    @property
    def start(self):
        """The guess on the scale of the fit: log-odds for a share, and else a logarithm."""
        value = _KINDS[self.unit].read(self.guess)
        return logit(value) if self.unit == "%" else math.log(value)

    def value(self, position):
        return expit(position) if self.unit == "%" else np.exp(position)

    def written(self, position):
        number = self.value(position) / _KINDS[self.unit].read(f"1 {self.unit}")
        return f"{float(f'{number:.3g}'):g} {self.unit}".strip()


_ORDER = 1.5  # an exponent is kept near its guess, since it matters most beyond the data

COEFFICIENTS = [
    Coefficient("field.chlorine_to_oxidise_half", "Hg", "400 mg/kg", (EIA, TESTS)),
    Coefficient("field.chlorine_for_scr_to_oxidise_half", "Hg", "200 mg/kg", (EIA, TESTS)),
    Coefficient("field.carbon_affinity", "Hg", "1", (EIA, TESTS, ASHES)),
    Coefficient("field.sulfur_to_block_half", "Hg", "10000 mg/kg", (EIA, TESTS, ASHES), 3),
    Coefficient("field.cake_gain", "Hg", "10", (EIA, TESTS)),
    Coefficient("field.cake_order", "Hg", "0.5", (EIA, CURVES), _ORDER),
    Coefficient("field.cake_slip", "Hg", "1 %", (TESTS,)),
    Coefficient("field.chlorine_to_double_dried_cake", "Hg", "300 mg/kg", (EIA, TESTS)),
    Coefficient("field.dried_order", "Hg", "2", (EIA, TESTS), _ORDER),
    Coefficient("dry_fgd.oxidised_mercury_removal", "", "60 %", (EIA,), 3),
    Coefficient("field.dose_to_take_half_on_cake", "Hg", "0.5 lb/MMacf", (CURVES, TESTS)),
    Coefficient("field.dose_to_take_half", "Hg", "2 lb/MMacf", (CURVES, TESTS)),
    Coefficient("field.poisoning_order", "Hg", "0.7", (CURVES,), _ORDER),
    Coefficient("field.chlorine_for_carbon_to_reach_half", "Hg", "40 mg/kg", (CURVES,)),
    Coefficient("field.alkalinity_to_hold_half", "Se", "0.1", (HELBLE, TESTS, ASHES)),
    Coefficient("field.sorption_order", "Se", "0.75", (HELBLE, TESTS, ASHES), _ORDER),
    Coefficient("field.cake_gain", "Se", "2", (TESTS,), 3),
    Coefficient("field.wet_fgd_slip", "Se", "20 %", (TESTS,), 3),
    Coefficient("field.dry_fgd_slip", "Se", "0.5 %", (TESTS,)),
    Coefficient("field.floor", "Se", "0.003 mg/kg", (TESTS,)),
    Coefficient("field.alkalinity_to_hold_half", "Cl", "1", (TESTS, ASHES)),
    Coefficient("field.sorption_order", "Cl", "1.5", (TESTS, ASHES), _ORDER),
    Coefficient("field.wet_fgd_slip", "Cl", "0.5 %", (TESTS,)),
    Coefficient("field.dry_fgd_slip", "Cl", "0.5 %", (TESTS,)),
    Coefficient("field.floor", "Cl", "1 mg/kg", (TESTS,)),
    Coefficient("field.bed_gain", "Hg", "5", (TESTS,)),
    Coefficient("field.bed_gain", "Se", "5", (TESTS,)),
    Coefficient("field.bed_gain", "Cl", "5", (TESTS,)),
    Coefficient("field.bound_in_bed", "As", "50 %", (TESTS,)),
    Coefficient("field.effect_of_dry_fgd_behind_bed", "", "50 %", (TESTS,)),
    Coefficient("field.lime_load_on_filter", "", "1", (TESTS,), 3),
    Coefficient("field.alkalinity_for_half_effect", "S", "0.3", (SULFUR, ASHES), 3),
    Coefficient("field.odds_in_dry_fuel", "S", "0.1", (SULFUR, ASHES)),
    Coefficient("field.moisture_to_double_odds", "S", "20 %", (SULFUR, ASHES), 3),
    # These start from the figures of `kema`.
    Coefficient(BOTTOM_ASH, "class IIc", "0.6", (ASHES,)),
    Coefficient(BOTTOM_ASH, "class IIb", "0.5", (ASHES,)),
    Coefficient(BOTTOM_ASH, "class IIa", "0.3", (ASHES,)),
    Coefficient(BOTTOM_ASH, "As", "0.3", (ASHES,)),
    Coefficient(BOTTOM_ASH, "Se", "0.1", (ASHES,)),
    Coefficient(BOTTOM_ASH, "Hg", "0.02", (ASHES,)),
    Coefficient(BOTTOM_ASH, "Cl", "0.01", (ASHES,)),
]
