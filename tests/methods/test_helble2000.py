import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, least_squares

import tracegraph
from tests.pages.tools import error_factor
from tests.pages.validation import sizes
from tests.trains import train
from tracegraph.methods import aerosol, helble2000

LB_PER_MMBTU = 0.45359237 / 1055.05585262  # kg/MJ


@pytest.mark.parametrize("element", ["As", "Cr"])
def test_the_recommended_shares_give_table_2(element):
    """The paper's curves are figures only, so the tolerance is a factor of 1.6."""
    measured, model = sizes.sized()[element]
    assert 1 / 1.6 < model / measured < 1.6


def test_the_other_metals_of_table_2():
    others = [pair for element, pair in sizes.other_metals().items() if element != "Co"]
    assert error_factor(*zip(*others, strict=True)) < 1.5


def test_cobalt_goes_as_arsenic_does():
    """As section 4 expects. Of what flies, both then pass an ESP alike."""
    result = tracegraph.run(train("esp", ash_model="sized"))
    cobalt, arsenic = (
        result.split(e, "fly_dust").m / result.split(e, "boiler.flue_gas").m for e in ("Co", "As")
    )
    assert cobalt == approx(arsenic)


def test_equations_3_and_4_agree_through_equation_2():
    dust = 0.1 * (1 - 0.992) / 28
    direct = helble2000.emission_from_capture(10e-6, 0.961, 28)
    assert direct == approx(10e-6 * 0.039 / 28)
    assert helble2000.emission_from_dust(10e-6, dust, 0.1, 0.039 / 0.008) == approx(direct)


@pytest.mark.parametrize(("source", "a", "b"), [("epri", 3.14, 0.887), ("ap42", 3.1, 0.85)])
def test_equation_5_in_its_published_units(source, a, b):
    """10 ppm, 10 % ash and 0.03 lb/MMBtu make the bracket 3."""
    pair = helble2000.regression_coefficients(source)["As"]
    found = helble2000.emission_from_regression(10e-6, 0.03 * LB_PER_MMBTU, 0.1, *pair)
    assert found / LB_PER_MMBTU * 1e6 == approx(a * 3**b)


def test_equation_9_written_out():
    diameters, ash = np.array([0.1, 0.5, 2, 8]), np.array([0.01, 0.01, 0.18, 0.8])
    found = helble2000.size_shares(diameters, ash, 0.3, -2, -1)
    assert found == approx([0.3 * 100 / 104, 0.3 * 4 / 104, 0.7 * 0.09 / 0.19, 0.7 * 0.1 / 0.19])


@pytest.mark.parametrize("wanted", [1e-9, 0.008, 0.5, 0.9, 1 - 1e-9])
def test_a_scaled_curve_agrees_with_a_root_finder(wanted):
    curve, dust = np.array([0.02, 0.3, 0.001]), np.array([1.0, 2.0, 97.0])

    def shifted(log_factor):
        return 1 / (1 + np.exp(-log_factor) * (1 - curve) / curve)

    root = brentq(lambda x: shifted(x) @ dust / 100 - wanted, -60, 60, xtol=1e-14)
    assert helble2000.scaled_penetration(curve, dust, wanted) == approx(shifted(root), rel=1e-9)


@pytest.mark.parametrize("wanted", [0.0, 0.001, 0.3, 0.999, 1.0])
def test_any_removal_is_met_by_a_curve_that_touches_0_and_1(wanted):
    dust = np.array([0.1, 0.2, 0.7])
    found = helble2000.scaled_penetration(np.array([1.0, 0.4, 0.0]), dust, wanted)
    assert found @ dust == approx(wanted, rel=1e-12)
    assert ((found >= 0) & (found <= 1)).all()


def test_a_good_collector_is_scaled_as_in_equation_7():
    curve, dust = np.array([1e-4, 4e-4, 1e-5]), np.array([0.01, 0.01, 0.98])
    assert helble2000.scaled_penetration(curve, dust, 2 * curve @ dust) == approx(2 * curve, 1e-3)


def test_the_curves_have_their_physical_shapes():
    diameters = np.geomspace(0.01, 100, 400)
    assert 0.1 < diameters[aerosol.precipitator(diameters, 0.15, 0.3, 0.001).argmax()] < 1
    cake = aerosol.filter_cake(diameters, 0.015, 0.3, 0.001)
    assert diameters[cake.argmax()] == approx(0.3, rel=0.02)
    assert aerosol.inertial(8.0, 8.0) == approx(0.5)


def test_the_regression_fit_agrees_with_a_general_solver():
    rng = np.random.default_rng(1)
    content, dust = rng.uniform(1e-6, 3e-5, 20), rng.uniform(0.005, 0.1, 20) * LB_PER_MMBTU
    bracket = content * 1e6 * dust / LB_PER_MMBTU / 0.1
    emission = 3 * bracket**0.8 * rng.lognormal(0, 0.5, 20)
    solved = least_squares(lambda p: p[0] * bracket ** p[1] - emission, [1, 1], ftol=1e-15).x
    found = helble2000.fit_regression(content, dust, 0.1, emission * LB_PER_MMBTU / 1e6)
    assert found == approx(solved, rel=1e-5)


def test_the_share_fit_agrees_with_a_general_solver():
    coarse, fine, found = np.array([1.0, 2, 3]), np.array([9.0, 30, 20]), np.array([3.0, 4, 9])
    solved = least_squares(lambda f: coarse + f * (fine - coarse) - found, [0.5]).x[0]
    assert helble2000.fit_submicron_share(coarse, fine, found) == approx(solved)


def test_the_slope_and_its_interval_are_those_of_a_linear_regression():
    from scipy import stats

    diameters, found = np.array([1.0, 2, 4, 8, 16]), np.array([90.0, 55, 21, 14, 5])
    line = stats.linregress(np.log(diameters), np.log(found))
    slope = helble2000.slope_test(diameters, found)
    assert slope.exponent == approx(line.slope)
    assert slope.high - slope.exponent == approx(3.182 * line.stderr, rel=1e-3)  # t, 3 degrees
    assert slope.candidates == (-1,)
