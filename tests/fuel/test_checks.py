"""What no fuel could hold is refused, and what hardly any holds is warned of."""

import re
from typing import get_args

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.fuel.test_analysis import COAL, ULTIMATE, fuel
from tracegraph import InputError
from tracegraph.data.chemistry import atomic_weights
from tracegraph.data.files import shipped, table
from tracegraph.fuel.doubts import doubt_about, doubtful
from tracegraph.fuel.ranges import ranges_of
from tracegraph.fuel.spec import Rank
from tracegraph.methods.combustion import gross_heat

BITUMINOUS = {"rank": "bituminous"}
MINERALS = {"Fe2O3": "7.4 %", "CaO": "1.7 %", "Na2O": "0.6 %", "K2O": "2.5 %"}


def one(key, value, **changes):
    return {"elements": {key: value}, **changes}


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"elements": MINERALS, "ash": "10 %"}, "Fe2O3", "a content of the ash"),
        (one("Si", "24 %"), "Si", "a content of the ash"),
        (one("V", "32 % daf"), "V", "volatile matter"),
        (one("Cd", "70 % dry"), "Cd", "dry carbon"),
        (one("W", "20 %"), "W", "water"),
        ({"elements": {"Si": "2 %", "Zn": "15 %"}}, "Zn", "ppm given as %"),
        ({"elements": {"Si": "50 % ash", "Al": "25 % ash"}}, "Si", "an oxide given as its element"),
        ({"elements": {"SiO2": "70 % ash", "CaO": "55 % ash"}, "ash": "0.5 %"}, "SiO2", "unit"),
        (one("Si", "2 %", ash="0.08 %", **BITUMINOUS), "ash", "a fraction given as %"),
        ({"elements": ULTIMATE | {"S": "80 %"}}, "S", "g/kg given as %"),
        ({"elements": ULTIMATE | {"C": "76.4 %"}}, "C", "dry ash-free figure"),
        ({"elements": ULTIMATE | {"H": "6.2 %", "O": "30 %"}}, "O", "include the moisture's"),
        ({"elements": {"C": "98 %", "S": "4 %"}, "moisture": "1 %", "ash": "1 %"}, "C", "dry"),
    ],
)
def test_an_impossible_fuel_is_refused_at_the_value_most_to_blame(changes, key, cause):
    with pytest.raises(InputError) as refused:
        fuel(**changes)
    (problem,) = refused.value.problems
    assert problem.key.rpartition(".")[2] == key
    assert cause in problem.hint


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"elements": {"SiO2": "70 % ash", "Al2O3": "40 % ash"}}, "than the ash: 110% of it"),
        ({"elements": ULTIMATE | {"C": "62 %"}}, "adds up to 107.0%"),
        ({"elements": ULTIMATE | {"C": "0.55 %"}}, "too little of C: .* a fraction given as %"),
        (one("S", "0.85 ppm"), "S is 0.85 mg/kg as received, below .* % given as ppm"),
        (one("Hg", "9 ppm"), "ppb given as ppm.*'rank: waste'"),
        (one("Hg", "0.1 %"), "cause is ppm given as %"),
        (one("Hg", "0.1 ppb"), "ppm given as ppb"),
        (one("Hg", "<50 ppm"), "ppb given as ppm"),
        (one("Hg", 0), "Hg is exactly 0"),
        (one("K2O", "2.5 %", **BITUMINOUS), "a content of the ash given as one of the fuel"),
        (one("V", "6 % daf"), "volatile matter"),
        (one("Nd", "1.2 % dry"), "dry nitrogen"),
        (one("As", "8 %"), "ash, as in Dutch"),
        (one("TM", "10 ppm"), "total moisture"),
        (one("H", "6.2 %", **BITUMINOUS), "H that includes the moisture's"),
        ({"ash": "0.08 %", "lower_heating_value": "25 MJ/kg", **BITUMINOUS}, "a fraction given"),
        ({"moisture": 0, "lower_heating_value": "28 MJ/kg", **BITUMINOUS}, "of the dry fuel"),
        ({"lower_heating_value": "5000 kJ/kg"}, "kcal/kg given as kJ/kg"),
        ({"lower_heating_value": "9000 kJ/kg", "moisture": None, **BITUMINOUS}, "Btu/lb given as"),
        ({"lower_heating_value": "27 MJ/kg", "rank": "subbituminous"}, "dry.* figure given as"),
        ({"lower_heating_value": "5 MJ/kg", "elements": ULTIMATE}, "does not fit .* kcal/kg given"),
        ({"lower_heating_value": "27 MJ/kg", "elements": ULTIMATE}, "does not fit .* a dry figure"),
        ({"lower_heating_value": "27 MJ/kg", "elements": ULTIMATE, "moisture": None}, "not fit"),
        ({"elements": dict.fromkeys(["As", "Pb", "Ni", "V"], "3 ppb")}, "Also too low: Pb, Ni, V$"),
    ],
)
def test_a_slip_gives_one_warning_that_names_its_cause(changes, words):
    (warning,) = fuel(**changes).warnings
    assert re.search(words, warning)


def test_trace_elements_of_the_ash_are_seen_together():
    """Klein et al. (1975) give this coal's contents, and its 11.7 % of ash."""
    ppm = {"Co": 2.9, "Cr": 18, "Cu": 8.3, "Ni": 16, "Pb": 4.9, "V": 28.5, "Zn": 46}
    assert not fuel(elements={s: f"{v} ppm" for s, v in ppm.items()}, **BITUMINOUS).warnings
    of_ash = {symbol: f"{value / 0.117} ppm" for symbol, value in ppm.items()}
    (warning,) = fuel(elements=of_ash, **BITUMINOUS).warnings
    assert "contents of the ash given as the fuel's" in warning


def made_up(net, moisture, ash, elements, **more):
    """A fuel whose `elements` are in %."""
    contents = {symbol: f"{value} %" for symbol, value in elements.items()}
    bulk = {"lower_heating_value": f"{net} MJ/kg", "moisture": f"{moisture} %", "ash": f"{ash} %"}
    return {"basis": "ar", **bulk, "elements": contents, **more}


UNUSUAL = {
    "gas oil": made_up(42.7, 0, 0.01, {"C": 86.5, "H": 13.4, "N": 0, "O": 0, "S": 0.001}),
    "heavy oil": made_up(40, 0.2, 0.05, {"C": 85, "H": 11, "S": 2.8, "V": 0.015, "Ni": 0.005}),
    "coke": made_up(32, 7, 0.5, {"C": 81, "H": 3.4, "N": 1.5, "S": 6, "V": 0.15, "Ni": 0.03}),
    "tyres": made_up(31, 1, 20, {"C": 68, "H": 6, "S": 1.4, "Zn": 1.6, "Fe": 12, "Co": 0.02}),
    "sludge": made_up(11, 8, 40, {"Hg": 5e-4, "Cd": 7e-4, "Cu": 0.07, "Zn": 0.12, "P": 3}),
    "meant zeros": made_up(42, 0, 0.01, {"S": 0, "Hg": 0}, trace_elements="none"),
    "below detection": COAL | {"below_detection": "zero", "elements": {"Hg": "<1 ppb"}},
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_an_unusual_fuel_is_not_nagged(name):
    assert fuel(UNUSUAL[name]).warnings == ()


@pytest.mark.parametrize(
    "written",
    [
        made_up(17, 8, 1.0, {"K": 0.6, "Ca": 0.5}),  # 1.42 % of oxides: ashing lost potassium
        made_up(30, 1, 17, {"Fe": 15, "Zn": 1.5}),  # 22.9 % if the steel of tyres were Fe2O3
    ],
)
def test_oxides_that_an_ash_may_lack_are_only_doubted(written):
    (warning,) = fuel(written).warnings
    assert "weigh more than the ash" in warning


@pytest.mark.parametrize("name", shipped("plants"))
def test_the_fuels_of_a_shipped_plant_are_not_doubted(name):
    warnings = tracegraph.run(tracegraph.load(name)).warnings
    assert not [w for w in warnings if re.search("the range of|exactly 0|likely cause|not fit", w)]


@pytest.mark.parametrize("name", ["dutch-600mw", "bed", "station"])
def test_the_most_overshoot_that_runs_is_possible_and_closes(name):
    elements = ULTIMATE | {"C": "74 %", "SiO2": "70 % ash", "Al2O3": "49 % ash", "Hg": "0.1 ppm"}
    path = "fuels.local_coal.fuel" if name == "station" else "fuel"
    result = tracegraph.run(tracegraph.load(name).replace({path: COAL | {"elements": elements}}))
    assert result.closure.ok
    assert sum("119" in warning for warning in result.warnings) == 2
    silicon = result.flow("fuel", "Si").m
    assert 0 < silicon + result.flow("fuel", "C").m < result.flow("fuel", "solids").m


def test_a_changed_ash_is_blamed_for_no_longer_holding_its_elements(dutch):
    with pytest.raises(InputError, match=r"(?s)fuel\.ash: .* 'SiO2: 50 % ash'"):
        dutch.replace({"fuel.ash": "8 %"})


def test_a_batch_names_its_doubtful_runs(dutch):
    batch = tracegraph.run(dutch, vary={"fuel.elements.Hg": ["0.1 ppm", "80 ppm", "0 ppm"]})
    high, zero = (warning for warning in batch.warnings if "Hg is" in warning)
    assert "80 mg/kg" in high and "run 1 of the batch" in high
    assert "exactly 0" in zero and "run 2 of the batch" in zero


def test_a_batch_names_its_impossible_run(dutch):
    with pytest.raises(InputError, match=r"elements\.Al: .*run 1 of the batch"):
        tracegraph.run(dutch, vary={"fuel.elements.Al": ["1.8 %", "14 %"]})


def test_a_component_of_a_blend_is_checked_undiluted():
    odd = {"fuel": COAL | one("Hg", "90 ppm"), "share": "1 %"}
    blend = fuel({"by": "mass", "blend": {"coal": {"fuel": "dutch-2004"}, "odd": odd}})
    assert blend.warnings[0].startswith("odd: Hg is 90 mg/kg")


def test_the_correlation_gives_the_heat_of_pure_fuels():
    """Methane gives 55.5 MJ/kg, and cellulose 17.4. It is a fit, good to 2 or 3 %."""
    assert gross_heat(0.7487, 0.2513, 0, 0, 0, 0) == approx(55.5, rel=0.02)
    assert gross_heat(0.4445, 0.0622, 0, 0.4934, 0, 0) == approx(17.4, rel=0.025)


@pytest.mark.parametrize("rank", [None, *get_args(Rank)])
def test_every_element_and_property_has_a_range(rank):
    properties = {"ash", "moisture", "lower_heating_value", "higher_heating_value"}
    assert ranges_of(rank).keys() >= {*atomic_weights(), *properties}


def test_each_range_is_given_once_and_has_a_source():
    rows = table("fuel_ranges")
    pairs = [(k, kind) for r in rows for k in r["keys"].split() for kind in r["kinds"].split()]
    assert len(pairs) == len(set(pairs))
    assert {kind for _, kind in pairs} <= {"any", "coal", *get_args(Rank)}
    for row in (*rows, *table("crust")):
        assert row["status"] in {"published", "derived", "assumed"} and row["source"], row


@pytest.mark.parametrize(
    ("key", "values", "expected"),
    [
        ("Hg", [0, 1e-10, 1e-7, 1e-4, np.nan], [True, True, False, True, False]),
        ("Zn", [0, 15e-6, 0.15], [True, False, True]),
        ("lower_heating_value", [6, 25, 58], [True, False, True]),
        ("ash", [0.0013, 0.13], [True, False]),
    ],
)
@pytest.mark.parametrize("known", [{}, {"ash": 0.13}, {"ash": 0.13, "moisture": 0.1}])
def test_one_figure_and_an_array_are_judged_alike(key, values, expected, known):
    assert list(doubtful(key, np.array(values), "bituminous", **known)) == expected
    assert [bool(doubt_about(key, v, "bituminous", **known)) for v in values] == expected


def test_an_unknown_moisture_widens_the_range_of_its_own_row_only():
    """16 MJ/kg is 20 of dry ash-free coal at 10 % of moisture, but 27 at 30 %."""
    moisture = np.array([0.1, np.nan, 0.3])
    found = doubtful("higher_heating_value", np.full(3, 16.0), "bituminous", 0.1, moisture)
    assert list(found) == [True, False, False]
