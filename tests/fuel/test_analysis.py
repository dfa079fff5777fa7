"""Each change of basis, and each derived figure, against arithmetic written out."""

import math

import pytest
from pytest import approx

import tracegraph
from tracegraph import InputError
from tracegraph.data.files import shipped
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Mark
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.reading.document import given

COAL = {
    "basis": "as_received",
    "moisture": "20 %",
    "air_dried_moisture": "5 %",
    "ash": "8 %",
    "lower_heating_value": "21 MJ/kg",
}
ULTIMATE = {"C": "55 %", "H": "4 %", "N": "1 %", "O": "11 %", "S": "1 %"}


def fuel(written=None, **changes):
    written = written or {k: v for k, v in (COAL | changes).items() if v is not None}
    return read_fuel(with_fuel_inlined(given({"fuel": written}, "test"), FUEL), FUEL)


@pytest.mark.parametrize(
    ("written", "mg_per_kg"),
    [
        ("10 mg/kg", 10),
        ("10 mg/kg ar", 10),
        ("10 mg/kg air-dried", 10 * 0.80 / 0.95),
        ("10 mg/kg (dry)", 10 * 0.80),
        ("10 ppm db", 10 * 0.80),
        ("10 mg/kg dry ash-free", 10 * (0.80 - 0.08)),
        ("10 mg/kg daf", 10 * 0.72),
        ("10 mg/kg in ash", 10 * 0.08),
    ],
)
def test_bases_of_a_content(written, mg_per_kg):
    assert fuel(elements={"As": written}).contents["As"] == approx(mg_per_kg * 1e-6)


def test_bases_chain_through_the_ash():
    found = fuel(ash="10 % dry", elements={"Al2O3": "25 % ash", "Fe₂O₃": "8 % ash"})
    assert found.ash == approx(0.08)
    assert found.contents["Al"] == approx(0.25 * 0.08 * 2 * 26.982 / 101.96, rel=1e-4)
    assert found.contents["Fe"] == approx(0.08 * 0.08 * 2 * 55.845 / 159.69, rel=1e-4)


@pytest.mark.parametrize(
    ("written", "net"),
    [
        ("27 MJ/kg dry", 27 * 0.8 - 2.443 * 0.2),
        ("30 MJ/kg daf", 30 * 0.72 - 2.443 * 0.2),
        ("25 MJ/kg ad", (25 + 2.443 * 0.05) * 0.8 / 0.95 - 2.443 * 0.2),
        ("5000 kcal/kg", 20.934),
    ],
)
def test_a_net_heating_value_pays_for_the_moisture(written, net):
    assert fuel(lower_heating_value=written).lower_heating_value == approx(net)


def test_net_from_gross():
    found = fuel(
        lower_heating_value=None, higher_heating_value="12000 Btu/lb dry", elements=ULTIMATE
    )
    gross = 12000 * 2.326e-3 * 0.8
    assert found.higher_heating_value == approx(gross)
    assert found.lower_heating_value == approx(gross - 2.443 * (0.2 + 0.04 * 18.015 / 2.016))


def test_gross_is_unknown_without_the_moisture():
    assert math.isnan(fuel(moisture=None).higher_heating_value)


def test_flue_gas_from_the_ultimate_analysis():
    oxygen = 0.55 / 12.011 + 0.04 / 4.032 + 0.01 / 32.06 - 0.11 / 31.998
    dry = 0.55 / 12.011 + 0.01 / 32.06 + 0.01 / 28.014 + oxygen * 79 / 21
    assert fuel(elements=ULTIMATE).flue_gas == approx(dry * 22.414 * 21 / 15, rel=1e-5)
    by_difference = {key: value for key, value in ULTIMATE.items() if key != "O"}
    assert fuel(elements=by_difference).flue_gas == approx(dry * 22.414 * 21 / 15, rel=1e-5)


def test_flue_gas_from_a_factor():
    assert fuel().flue_gas == approx(0.357 * 21)
    assert fuel(flue_gas_factor="400 Nm3/GJ").flue_gas == approx(0.4 * 21)


def test_hydrogen_that_includes_the_moisture():
    """Senior et al. (1998), Table 3-1, gives this lignite both ways."""
    astm = {"C": "38.57 %", "H": "6.59 %", "N": "0.42 %", "S": "0.63 %", "O": "44.41 %"}
    found = fuel(moisture="35.88 %", ash="9.38 %", lower_heating_value="13.4 MJ/kg", elements=astm)
    assert found.contents["H"] == approx(0.0402 * 0.6412, abs=1e-4)
    assert found.contents["O"] == approx(0.1956 * 0.6412, abs=1e-4)
    assert "taken to include it" in found.warnings[0]


@pytest.mark.parametrize(("rule", "value"), [("zero", 0), ("half", 0.08e-6), ("limit", 0.16e-6)])
def test_below_detection(rule, value):
    found = fuel(below_detection=rule, elements={"Cd": "<0.2 mg/kg dry", "Tl": "n.d."})
    assert (found.contents["Cd"], found.marks["Cd"]) == (approx(value), Mark.BELOW_DETECTION)
    assert found.contents.get("Tl") == (0 if rule == "zero" else None)


def test_sulfur_is_never_taken_from_the_ash():
    found = fuel(elements={"SO3": "3 % ash"})
    assert ("S" in found.contents, "SO3 is not used" in found.warnings[0]) == (False, True)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"moisture": None, "ash": "10 % dry"}, "without the fuel's moisture"),
        ({"air_dried_moisture": None, "ash": "10 % ad"}, "air_dried_moisture"),
        ({"ash": "10 % daf"}, "ash cannot be on this basis"),
        ({"higher_heating_value": "20 MJ/kg"}, "above the gross"),
        ({"lower_heating_value": "21 MJ/kg ash"}, "only an element"),
    ],
)
def test_refused(changes, words):
    with pytest.raises(InputError, match=words):
        fuel(**changes)


@pytest.mark.parametrize("name", shipped("fuels"))
def test_every_figure_of_a_shipped_fuel_has_a_source(name):
    found = fuel(name)
    assert not found.warnings
    assert all(figure.origin.status != "stated" for figure in found.parameters)


def test_a_replaced_figure_is_the_users_own(dutch):
    result = tracegraph.run(dutch.replace({"fuel.elements.Ce": "9 ppm"}))
    contents = result.table("assumptions").query("figure == 'content'").set_index("element")
    assert (contents.status["Ce"], contents.status["La"]) == ("stated", "assumed")


@pytest.mark.parametrize("key", ["S", "Cl", "Hg", "Se", "F", "B", "C"])
def test_a_volatile_element_is_never_taken_from_the_ash(key):
    found = fuel(elements={key: "100 mg/kg ash", "As": "40 mg/kg ash"})
    assert found.contents == approx({"As": 40e-6 * 0.08})
    assert found.warnings[0].startswith(f"{key} is not used: it is on an ash basis")


@pytest.mark.parametrize(
    ("gross", "changes", "warned"),
    [
        # 21 + 2.443 × (0.20 + 8.94 × 0.04) = 22.36, and 22.35 with the usual hydrogen
        (22.4, {"elements": {"H": "4 %"}}, False),
        (23.0, {"elements": {"H": "4 %"}}, True),
        (23.0, {}, False),
        (21.0, {}, True),
        (28.0, {}, True),
        (23.0, {"moisture": None}, False),
        (28.0, {"moisture": None}, True),
    ],
)
def test_gross_and_net_heat_must_differ_by_the_water(gross, changes, warned):
    found = fuel(higher_heating_value=f"{gross} MJ/kg", **changes)
    assert any("gross and net" in warning for warning in found.warnings) == warned
    assert not any("hydrogen" in figure.name for figure in found.properties)


def test_each_run_of_a_batch_decides_whether_hydrogen_includes_the_moisture(dutch):
    contents = {"C": "60 %", "H": "6 %", "O": "22 %", "N": "1 %", "S": "1 %"}
    own = {"basis": "as_received", "higher_heating_value": "25 MJ/kg", "moisture": "4 %"}
    plant = dutch.replace({"fuel": own | {"ash": "10 %", "elements": contents}})
    ashes = ["10 %", "6 %", "6 %"]
    batch = tracegraph.run(plant, vary={"fuel.ash": ashes}).emission("CO2").m
    alone = [tracegraph.run(plant.replace({"fuel.ash": ash})).emission("CO2").m for ash in ashes]
    assert list(batch) == approx(alone, rel=1e-12)
    assert alone[0] != approx(alone[1], rel=1e-3)


def test_the_flue_gas_factor_of_a_rank_is_per_gross_heat():
    """EPA Method 19 gives lignite 345.2 Nm3 per GJ of gross heat. Net heat would give 7.249."""
    lignite = fuel(rank="lignite", higher_heating_value="22.4 MJ/kg")
    assert lignite.flue_gas == approx(7.73248)  # 0.3452 × 22.4


def test_the_default_hydrogen_is_a_share_of_the_dry_ash_free_fuel():
    """H is 5.5 % of 0.72 kg, or 0.0396 kg. Of the 0.80 kg of dry fuel, it would give 22.449."""
    # 21 + 2.443 × (0.20 + 0.0396 × 18.015 / 2.016), to the five digits of the atomic weights
    assert fuel().higher_heating_value == approx(22.3531, abs=1e-4)
