"""The boiler's partition and the relations of `field`, against arithmetic written out."""

import numpy as np
import pytest
from pytest import approx
from scipy.stats import lognorm

import tracegraph
from tests.fit.coefficients import BOTTOM_ASH
from tests.trains import COALS, emitted, fitted, train


def in_raw_gas(plant, element, phase):
    result = tracegraph.run(plant)
    return result.flow("boiler.flue_gas", element, phase).m / result.flow("fuel", element).m


def test_a_stated_vaporisation_of_carbon_is_its_burnout_and_moves_nothing_else():
    plant = train("esp", changes={"elements.C.vaporisation": "95 %"})
    assert in_raw_gas(plant, "C", "vapour") == approx(0.95)
    assert in_raw_gas(plant, "Al", "solid") == approx(0.88)


def test_a_default_vaporisation_yields_to_a_stated_re():
    plant = train("esp", changes={"elements.Cl.relative_enrichment.bottom_ash": 2})
    assert in_raw_gas(plant, "Cl", "vapour") == approx(1 - 2 * 0.12)  # and not the usual 99 %


def test_an_re_of_zero_leaves_none_in_that_ash():
    plant = train("economiser esp", changes={"elements.As.relative_enrichment.fly_ash": 0})
    assert emitted(plant, "As") == 0


def test_coals_of_one_rank_add_their_carbon_in_a_blends_burnout():
    def part(rank, heat, share):
        fuel = {"rank": rank, "basis": "ar", "lower_heating_value": heat, "ash": "10 %"}
        return {"fuel": fuel, "share": share}

    blend = {
        "first": part("bituminous", "30 MJ/kg", "30 %"),
        "second": part("bituminous", "20 MJ/kg", "30 %"),
        "brown": part("lignite", "12.5 MJ/kg", "40 %"),
    }
    plant = train("esp", fuel={"by": "mass", "blend": blend}, behaviour="field")
    hard, brown = (0.3 * 30 + 0.3 * 20) * 25.1, 0.4 * 12.5 * 28.4  # the usual kg of C per GJ
    expected = (hard * 99.3 + brown * 99.95) / (hard + brown)
    assert tracegraph.run(plant).split("C", "gas").m == approx(expected, abs=1e-9)


def test_a_cake_holds_selenium_by_the_square_root_of_the_ash_that_reaches_it():
    # This many moles of Ca for each of S give even odds on the fly ash.
    even = fitted("alkalinity_to_hold_half", "Se")
    contents = {"S": "3.206 %", "Ca": f"{even * 4.0078} %", "Se": "1 ppm"}
    fuel = COALS["bituminous"] | {"elements": contents}
    plant = train("esp fabric_filter", changes={"units.esp.dust_removal": "75 %"}, fuel=fuel)
    odds = fitted("cake_gain", "Se") * (0.88 * 0.25) ** 0.5
    held = odds / (1 + odds) * 0.06 / (0.06 + fitted("floor", "Se"))  # 0.06 mg/kg of it arrives
    assert tracegraph.run(plant).split("Se", "gas").m == approx(6 * (1 - held), rel=1e-4)


def test_brominated_carbon_needs_no_halogen_from_the_fuel():
    def taken(brominated):
        # This Cl lets plain carbon reach half. The dose is that which takes half.
        chlorine = f"{fitted('chlorine_for_carbon_to_reach_half', 'Hg')} ppm"
        fuel = COALS["bituminous"] | {"elements": {"Cl": chlorine, "Br": "0 ppm", "Hg": "1 ppm"}}
        dose = f"{fitted('dose_to_take_half_on_cake', 'Hg')} lb/MMacf"
        unit = {"type": "carbon_injection", "dose": dose, "brominated": brominated}
        plant = train(
            "carbon_injection fabric_filter", None, {"units.carbon_injection": unit}, fuel=fuel
        )
        result = tracegraph.run(plant)
        on_carbon = result.flow("carbon_injection.flue_gas", "Hg", "solid").m
        return on_carbon / result.flow("boiler.flue_gas", "Hg", "vapour").m

    assert (taken(False), taken(True)) == approx((0.5 * 0.5, (0.5 + 0.5 * 0.95) * 0.5))


def test_topem_gives_the_submicron_share_of_the_ash_that_leaves_the_boiler():
    def submicron(bottom_ash):
        changes = {"ash_sizes.topem": True, "units.boiler.bottom_ash": bottom_ash}
        listed = tracegraph.run(train("", changes=changes, ash_model="sized")).table("assumptions")
        return listed.query("figure == 'submicron share of the ash'").value.item()

    assert submicron("50 %") == approx(submicron("0 %") / 0.5)


def test_solids_put_into_the_gas_take_the_sizes_of_the_usual_fly_ash():
    result = tracegraph.run(
        train("dry_fgd scr", changes={"ash_sizes.topem": True}, ash_model="sized")
    )
    solids = result.table("sizes").query("substance == 'solids'").groupby("stream").percent
    assert list(solids.get_group("stack.flue_gas")) == approx(
        list(solids.get_group("boiler.flue_gas"))
    )


@pytest.mark.parametrize(("calcium", "sulfur", "kept"), [("0 %", "1 %", 0.01), ("1 %", "0 %", 10)])
def test_the_alkalinity_is_kept_within_its_bounds(calcium, sulfur, kept):
    fuel = COALS["bituminous"] | {"elements": {"Ca": calcium, "S": sulfur}}
    plant = train("esp", fuel=fuel, behaviour="field")
    released = 100 - fitted(BOTTOM_ASH, "Se") * 12  # what does not fall with the bottom ash
    odds = (kept / fitted("alkalinity_to_hold_half", "Se")) ** fitted("sorption_order", "Se")
    assert tracegraph.run(plant).split("Se", "gas").m == approx(released / (1 + odds))


def with_topem(changes, **more):
    return tracegraph.run(
        train("", changes={"ash_sizes.topem": True, **changes}, ash_model="sized", **more)
    )


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        ("particle_size", ("50 um", "120 um"), ("49 um", "121 um")),
        ("oxygen", ("20 %", "40 %"), ("19 %", "41 %")),
        ("particle_temperature", ("2100 K", "2550 K"), ("2090 K", "2560 K")),
    ],
)
def test_topem_warns_only_outside_its_tested_range(key, inside, outside):
    def warns(value):
        warnings = with_topem({f"ash_sizes.combustion.{key}": value}).warnings
        return any(f"the {key.replace('_', ' ')} is outside" in warning for warning in warnings)

    assert [warns(value) for value in (*inside, *outside)] == [False, False, True, True]


def test_topem_vaporises_all_of_an_element_that_a_moist_coal_has_little_of():
    fuel = COALS["lignite"] | {"elements": {"Na": "1 ppm"}}
    sizes = with_topem({"units.boiler.bottom_ash": "0 %"}, fuel=fuel).table("sizes")
    sodium = sizes.query("stream == 'boiler.flue_gas' and substance == 'Na'")
    assert sodium.percent[:5].sum() == approx(100)  # the five classes below 1 µm


def test_a_size_table_that_misses_100_by_rounding_is_scaled_to_it():
    table = [{"up_to": "1 um", "share": "10 %"}, {"up_to": "200 um", "share": "89.6 %"}]
    result = tracegraph.run(train("", changes={"ash_sizes.table": table}, ash_model="sized"))
    assert result.emission("PM1").m == approx(result.emission("PM").m * 10 / 99.6)


def test_the_usual_fly_ash_is_lognormal_on_each_side_of_one_micrometre():
    sizes = tracegraph.run(train("", ash_model="sized")).table("sizes")
    ash = sizes.query("stream == 'boiler.flue_gas' and substance == 'solids'").percent.to_numpy()
    # The outermost classes take in the tails.
    fine = np.diff(lognorm(np.log(2.2), scale=0.3).cdf([0, 0.06, 0.12, 0.25, 0.5, 1]))
    edges = [1, 1.6, 2.5, 4, 6.3, 10, 20, 50, np.inf]
    coarse = np.diff(lognorm(np.log(5.358), scale=34.83).cdf(edges))
    assert ash == approx([*(1.9 * fine / fine.sum()), *(98.1 * coarse / coarse.sum())])
