"""Trace-element emissions by particle size, and the regressions that they improve on.

J. J. Helble (2000), Fuel Processing Technology 63, 125-147. Its data are from about 40 US units,
mostly pulverised bituminous coal with cold ESPs. Shares and contents are fractions of one, heating
values are gross, in MJ/kg, emissions are in kg/MJ and diameters in µm. Size is the first axis.
"""

from typing import NamedTuple

import numpy as np

from tracegraph.data.files import table
from tracegraph.quantities.arrays import Array, Value, ratio

# Concentration goes as diameter to this power (equation 6).
MECHANISMS = {
    "coalescence": 0,
    "surface_reaction": -1,
    "free_molecular_condensation": -1,
    "continuum_condensation": -2,
}
_LB_PER_MMBTU = 0.45359237 / 1055.05585262  # kg/MJ
_CERTAIN = 1e-15  # a curve's 0 and 1 are taken as this far off, so that any removal can be met


def emission_from_capture(content: Value, capture: Value, heating_value: Value) -> Value:
    """Equation 3: from the share of the element that is captured."""
    return content * (1 - capture) / heating_value


def emission_from_dust(content: Value, dust: Value, ash: Value, enrichment: Value = 1.0) -> Array:
    """Equation 4: from the dust emitted. `enrichment` is the element's penetration ÷ the dust's."""
    return ratio(content * dust * enrichment, ash)


def emission_from_regression(content: Value, dust: Value, ash: Value, a: Value, b: Value) -> Array:
    """Equation 5. `a` is as published: for lb/10¹² Btu, from ppm and lb/10⁶ Btu of dust.

    It does not conserve mass: at a low content it can emit more than was fired.
    """
    unit = _LB_PER_MMBTU * 1e-6
    emission: Array = a * (emission_from_dust(content, dust, ash) / unit) ** b * unit
    return emission


def regression_coefficients(source: str) -> dict[str, tuple[float, float]]:
    """`a` and `b` of equation 5 by element, from `epri` or `ap42`."""
    rows = [row for row in table("regressions") if row["set"] == source]
    if not rows:
        raise ValueError(f"the source is 'epri' or 'ap42', not {source!r}")
    return {row["element"]: (float(row["a"]), float(row["b"])) for row in rows}


def size_shares(
    diameters: Array, ash: Array, submicron: Value, below: Value, above: Value
) -> Array:
    """Equations 6 and 9: the share of an element in each size, given the share of the `ash` there.

    `submicron` of it is under 1 µm. Its concentration goes as diameter to the power `below` there,
    and to the power `above` elsewhere. A side without ash holds none of it.
    """
    fine = np.where(diameters < 1, ash * diameters**below, 0.0)
    coarse = np.where(diameters < 1, 0.0, ash * diameters**above)
    in_fine, in_coarse = _total(fine), _total(coarse)
    submicron = np.where(in_fine == 0, 0.0, np.where(in_coarse == 0, 1.0, submicron))
    return ratio(fine, in_fine, 0.0) * submicron + ratio(coarse, in_coarse, 0.0) * (1 - submicron)


def scaled_penetration(curve: Array, dust: Array, penetration: Value) -> Array:
    """Equation 7: `curve`, scaled so that `penetration` of `dust`, by size, passes.

    The paper multiplies the curve, which passes 1 in a poor collector. This multiplies its odds,
    p / (1 - p): the same where p is small, and never above 1.
    """
    odds = np.maximum(curve, _CERTAIN) / np.maximum(1 - curve, _CERTAIN)
    # Solving for the smaller of what passes and what is caught keeps its digits.
    mostly = np.asarray(penetration) > 0.5
    odds, wanted = np.where(mostly, 1 / odds, odds), np.where(mostly, 1 - penetration, penetration)
    weights = dust / _total(dust)
    factor = np.zeros_like(_total(weights * odds) * wanted)
    for _ in range(200):  # the sum is concave in the factor, so Newton's steps rise to the root
        rest = 1 / (1 + factor * odds)
        step = (wanted - factor * _total(weights * odds * rest)) / _total(weights * odds * rest**2)
        moving = step > 1e-15 * factor
        if not moving.any():
            break
        factor = np.where(moving, factor + step, factor)
    return np.where(mostly, 1.0, factor * odds) / (1 + factor * odds)


def _total(by_size: Array) -> Array:
    """The sum over sizes, in one order whatever the shape, so that a batch equals its runs."""
    total: Array = sum(by_size[1:], by_size[0])
    return total


def fit_regression(content: Array, dust: Array, ash: Array, emission: Array) -> tuple[float, float]:
    """Equation 10: the `a` and `b` with the least squared error over sites, with b from -1 to 3.

    Errors are not relative, so the sites that emit most decide the fit.
    """
    from scipy.optimize import minimize_scalar

    def best(b: float) -> tuple[float, float]:
        shape = emission_from_regression(content, dust, ash, 1.0, b)
        a = float(shape @ emission / (shape @ shape))
        return a, float(np.sum((a * shape - emission) ** 2) / (emission @ emission))

    if np.ptp(np.log(emission_from_dust(content, dust, ash))) < 1e-9:
        return np.nan, np.nan
    grid = np.linspace(-1, 3, 81)  # the error can have several minima
    near = min(grid, key=lambda b: best(b)[1])
    bounds = (max(near - 0.05, grid[0]), min(near + 0.05, grid[-1]))
    b = float(minimize_scalar(lambda b: best(b)[1], bounds=bounds, options={"xatol": 1e-10}).x)
    return best(b)[0], b


def fit_submicron_share(all_coarse: Array, all_fine: Array, emission: Array) -> float:
    """Equation 10: the best submicron share, from each site's emission at shares of 0 and 1."""
    gain = all_fine - all_coarse
    return float(np.clip(ratio(gain @ (emission - all_coarse), gain @ gain), 0, 1))


class Slope(NamedTuple):
    """The power of diameter that concentration follows, and its 95 % interval."""

    exponent: float
    low: float
    high: float
    candidates: tuple[int, ...]  # those of 0, -1 and -2 that the data allow


def slope_test(diameters: Array, concentrations: Array) -> Slope:
    """Equation 6, as a straight line through the logarithms of three or more impactor stages.

    A power is allowed if it is inside the interval or within 0.25 of the slope.
    """
    from scipy import stats

    if len(np.unique(diameters)) < 3:
        return Slope(np.nan, np.nan, np.nan, ())
    x, y = np.log(diameters), np.log(concentrations)
    x, y = x - x.mean(), y - y.mean()
    slope, spare = float(x @ y / (x @ x)), len(x) - 2
    error = np.sqrt(np.sum((y - slope * x) ** 2) / spare / (x @ x))
    reach = float(stats.t.ppf(0.975, spare) * error)
    allowed = tuple(n for n in (0, -1, -2) if abs(n - slope) <= max(reach, 0.25))
    return Slope(slope, slope - reach, slope + reach, allowed)
