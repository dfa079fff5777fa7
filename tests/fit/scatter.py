"""The spreads that make an interval as wide as real plants differ."""

import math
from statistics import fmean

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtri

from tests.fit.coefficients import BOTTOM_ASH, COEFFICIENTS
from tests.fit.evidence import observations, subject
from tests.fit.regression import fit
from tests.pages.tools import published
from tracegraph.data.defaults import spread_of
from tracegraph.model.behaviour.scatter import SCATTER
from tracegraph.plant.plant import definition_of, solved
from tracegraph.plant.solving import solve
from tracegraph.studies.uncertainty.inputs import inputs_of
from tracegraph.studies.uncertainty.sampling import Points

SAMPLES = 1024
ESP_DUST = f"{SCATTER}.esp_dust", ""
_WELL_CONTROLLED = 20  # percent emitted


def sample_of(plant, fixed=None):
    """A plant solved at random values of its uncertain defaults.

    `fixed` are values in place of defaults, or functions that give their draws from their chances.
    """
    inputs = [each for each in inputs_of(solved(plant)) if each.default]
    (chances,) = Points((each.key for each in inputs), SAMPLES, seed=1).chunks(SAMPLES)
    draws = dict(fixed or {})
    for each, chance in zip(inputs, chances, strict=True):
        given = draws.get(each.default, each.distribution.at)
        draws[each.default] = given(chance) if callable(given) else given
    return solve(definition_of(plant).with_draws(draws), SAMPLES)


def measured_range(element):
    """The 97.5th percentile of single stack tests, over the 2.5th."""
    row = next(row for row in published("stack_test_scatter") if row["element"] == element)
    return float(row["p97.5"]) / float(row["p2.5"])


def of_esp_dust():
    """The EIA's 95th percentile ÷ median, as a deviation, less that of the default removal."""
    rows = [row for row in published("stack_pm") if row["collector"] == "ESP"]
    whole = fmean(math.log(float(r["p95"]) / float(r["p50"])) for r in rows) / ndtri(0.95)
    return math.exp(math.sqrt(whole**2 - math.log(spread_of("reference.esp_removal").factor) ** 2))


def width(values):
    """The high end of a 95 % interval, over the low."""
    low, high = np.percentile(values, [2.5, 97.5])
    return high / low


def well_controlled(element):
    """The classes of stack tests that emit too little for the mass balance to narrow them."""
    tests = (one for one in observations() if (one.kind, one.element) == ("stack", element))
    return [one for one in tests if one.measured < _WELL_CONTROLLED]


def _lognormal(factor):
    return lambda chances: factor ** ndtri(chances)


def of_emission(element):
    """What makes the median of those classes' intervals as wide as the measured range."""

    def excess(factor):
        fixed = {(SCATTER, element): _lognormal(factor), ESP_DUST: _lognormal(of_esp_dust())}
        widths = [
            width(one.modelled(sample_of(one.plant, fit().defaults | fixed)))
            for one in well_controlled(element)
        ]
        return math.log(np.median(widths) / measured_range(element))

    return brentq(excess, 1.5, 10, rtol=1e-3)


def of_bottom_ash():
    """For each fitted RE, the weighted root mean square of its errors on studies left out."""
    found = {}
    for coefficient in (c for c in COEFFICIENTS if c.name == BOTTOM_ASH):
        errors, weights = zip(
            *(
                (math.log(model / one.measured), one.weight)
                for one, model in zip(observations(), fit().left_out, strict=True)
                if (one.kind, subject(one.element)) == ("bottom_ash", coefficient.subject)
                and not one.is_limit
            ),
            strict=True,
        )
        found[coefficient.key] = math.exp(math.sqrt(np.average(np.square(errors), weights=weights)))
    return found
