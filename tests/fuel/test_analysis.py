"""Each change of basis, and each derived figure, against arithmetic written out."""

import math

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tracegraph import InputError
from tracegraph.data.files import shipped
from tracegraph.fuel.analysis import WrittenAnalysis
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Mark
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.spec import FuelSpec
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


def test_sulfur_may_be_given_as_its_oxide():
    found = fuel(elements={"SO3": "2 % ar"})
    assert found.contents["S"] == approx(0.02 * 32.06 / 80.057)
    assert "SO3 is taken as all the fuel's sulfur" in found.warnings[0]


def test_among_other_oxides_it_may_be_only_the_sulfur_of_the_ash():
    found = fuel(elements={"SO3": "0.3 % ar", "CaO": "0.4 % ar"})
    assert ("S" in found.contents, "beside other oxides" in found.warnings[0]) == (False, True)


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


def test_oxygen_by_difference_is_never_negative():
    """The rest is 100 − 20 − 8 − 74 = −2 %, which would call for more air than no oxygen does."""
    contents = {"C": "68 %", "H": "4 %", "N": "1 %", "S": "1 %"}
    demand = 0.68 / 12.011 + 0.04 / 4.032 + 0.01 / 32.06
    dry = 0.68 / 12.011 + 0.01 / 32.06 + 0.01 / 28.014 + demand * 79 / 21
    assert fuel(elements=contents).flue_gas == approx(dry * 22.414 * 21 / 15, rel=1e-5)


def test_flue_gas_comes_from_the_analysis_then_the_factor_then_the_rank():
    stated = {"rank": "lignite", "flue_gas_factor": "400 Nm3/GJ"}
    assert fuel(elements=ULTIMATE, **stated).flue_gas == fuel(elements=ULTIMATE).flue_gas
    assert fuel(**stated).flue_gas == approx(0.4 * 21)
    assert fuel(rank="lignite", moisture=None).flue_gas == approx(0.357 * 21)  # no gross heat


def test_the_default_hydrogen_is_that_of_the_rank():
    gross = 21 + 2.443 * (0.2 + 0.0286 * 0.72 * 18.015 / 2.016)
    assert fuel(rank="anthracite").higher_heating_value == approx(gross)


def test_the_figures_that_are_listed_are_those_as_received():
    heat = {"lower_heating_value": "27 MJ/kg dry", "air_dried_moisture": None}
    found = fuel(ash="10 % dry", elements=ULTIMATE, **heat)
    net = 27 * 0.8 - 2.443 * 0.2
    assert {figure.name: figure.value for figure in found.properties} == approx(
        {
            "ash": 0.08,
            "moisture": 0.2,
            "lower_heating_value": net,
            "flue_gas_factor": 1000 * found.flue_gas / net,
        }
    )
    assert not found.warnings


@pytest.mark.parametrize("step", [1, -1])
def test_an_elements_own_figure_wins_over_its_oxide(step):
    found = fuel(elements=dict([("Ca", "0.3 %"), ("CaO", "4 % ash")][::step]))
    assert found.contents == approx({"Ca": 0.003})
    assert found.warnings == ("CaO is not used: Ca itself is given",)


def test_an_oxide_below_detection_counts_as_its_element():
    found = fuel(elements={"CaO": "≤0.2 % ash"})
    assert found.contents["Ca"] == approx(0.002 / 2 * 0.08 * 40.078 / 56.077, rel=1e-4)
    assert found.marks == {"Ca": Mark.BELOW_DETECTION}


@pytest.mark.parametrize(
    ("basis", "elements"),
    [
        ("ash", {"Hg": "1 ppm"}),
        ("ar", {"O": "45 % ash", "H": "1 % ash"}),
    ],
)
def test_what_is_left_after_ashing_gives_no_volatile_element(basis, elements):
    found = fuel(basis=basis, ash="8 % ar", lower_heating_value="21 MJ/kg ar", elements=elements)
    assert (found.contents, len(found.warnings)) == ({}, len(elements))


@pytest.mark.parametrize(
    ("basis", "water", "mass"), [("ar", 0.2, 1), ("ad", 0.05, 0.8 / 0.95), ("dry", 0, 0.8)]
)
def test_hydrogen_and_oxygen_include_the_moisture_of_their_own_basis(basis, water, mass):
    elements = {"H": f"6 % {basis}", "O": f"25 % {basis}"}
    found = fuel(hydrogen_includes_moisture=True, elements=elements)
    hydrogen, oxygen = 0.06 - water * 2.016 / 18.015, 0.25 - water * 15.999 / 18.015
    assert found.contents == approx({"H": hydrogen * mass, "O": oxygen * mass})


@pytest.mark.parametrize(
    ("carbon", "stated", "water"), [(74.2, None, 0.015), (74, False, 0), (73.5, None, 0)]
)
def test_hydrogen_includes_the_moisture_if_the_sum_says_so_and_the_file_does_not_deny_it(
    carbon, stated, water
):
    """The ash and all but the carbon make 26 %."""
    elements = ULTIMATE | {"C": f"{carbon} %", "H": "5 %"}
    found = fuel(moisture="1.5 %", hydrogen_includes_moisture=stated, elements=elements)
    assert found.contents["H"] == approx(0.05 - water * 2.016 / 18.015)


def test_samples_of_one_analysis_all_include_the_moisture_if_their_median_does():
    spec = FuelSpec.model_validate(COAL | {"elements": ULTIMATE | {"O": "31 %"}})
    spec = spec.model_copy(update={"ash": Reading(np.array([0.07, 0.08, 0.09]))})
    found = WrittenAnalysis(spec, "fuel", (), sampled=True).as_fired()
    assert found.contents["H"] == approx(0.04 - 0.2 * 2.016 / 18.015)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"elements": ULTIMATE | {"C": "76 %"}}, "adds up to 121.0%"),  # with ash and moisture
        ({"elements": {"C": "60 %", "Cl": "41 %"}}, "adds up to 121.0%"),  # with the moisture
        ({"elements": {"Fe2O3": "8 % ash", "fe2o3": "1 % ash"}}, "both give Fe"),
        ({"elements": {"MnO": "0.1 % ash", "Mn3O4": "0.3 % ash"}}, "both give Mn, and do not"),
        ({"elements": {"Hg": "1 ppm", "mercury": "2 ppm"}}, "both give Hg"),
        ({"elements": {"H": "2 %"}, "hydrogen_includes_moisture": True}, "holds more H"),
        ({"elements": ULTIMATE | {"C": "1 %", "O": "60 %"}}, "gives no flue gas"),
        ({"lower_heating_value": None}, "no heating value"),
        ({"lower_heating_value": "3 MJ/kg dry", "moisture": "50 %", "rank": "lignite"}, "no net"),
        ({"ash": "80 %"}, "nothing to burn"),
        ({"ash": "0 %"}, "above zero"),
        ({"ash": "10 % ash"}, "ash cannot be on this basis"),
        ({"ash": "<8 %"}, "only an element can be below detection"),
        ({"moisture": "96 %", "ash": "1 %"}, "moisture: .* out of range"),
    ],
)
def test_an_impossible_analysis_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        fuel(**changes)


@pytest.mark.parametrize(
    ("elements", "miss", "warned"),
    [({"H": "4 %"}, miss, abs(miss) > 0.4) for miss in (-0.45, -0.35, 0.35, 0.45)]
    + [({}, miss, abs(miss) > 0.8) for miss in (-0.85, -0.75, 0.75, 0.85)],
)
def test_gross_heat_may_miss_by_twice_as_much_without_hydrogen(elements, miss, warned):
    """The water explains 1.362 MJ/kg, or 1.353 with the usual hydrogen."""
    found = fuel(higher_heating_value=f"{21 + 1.36 + miss} MJ/kg", elements=elements)
    assert bool(found.warnings) == warned


IN_FE2O3, IN_FEO = 2 * 55.845 / 159.687, 55.845 / 71.844


@pytest.mark.parametrize(
    ("ferrous", "in_ash", "marked", "words"),
    [
        ("3 % ash", 0.05 * IN_FE2O3 + 0.03 * IN_FEO, False, ""),
        ("<1 % ash", 0.05 * IN_FE2O3 + 0.005 * IN_FEO, True, ""),
        ("n.d.", 0.05 * IN_FE2O3, False, "FeO was not detected"),
        ("4.5 % ash", 0.05 * IN_FE2O3 + 0.045 * IN_FEO, False, "if each stands for all the iron"),
    ],
)
def test_the_oxides_of_iron_add_up(ferrous, in_ash, marked, words):
    found = fuel(elements={"Fe2O3": "5 % ash", "FeO": ferrous})
    assert found.contents["Fe"] == approx(0.08 * in_ash, rel=1e-4)
    assert ("Fe" in found.marks) == marked
    assert [words in warning for warning in found.warnings] == ([True] if words else [])


@pytest.mark.parametrize("other", ["0.11 % ash", "<0.5 % ash", "n.d."])
@pytest.mark.parametrize("step", [1, -1])
def test_two_oxides_of_manganese_are_one_figure(other, step):
    """0.11 % of Mn3O4 holds 2 % more Mn than 0.10 % of MnO."""
    found = fuel(elements=dict([("MnO", "0.10 % ash"), ("Mn3O4", other)][::step]))
    assert found.contents["Mn"] == approx(0.001 * 0.08 * 54.938 / 70.937, rel=0.03)
    assert (found.marks, len(found.warnings)) == ({}, 1)


def test_an_element_wins_over_both_its_oxides():
    found = fuel(elements={"FeO": "3 % ash", "Fe": "0.4 %", "Fe2O3": "5 % ash"})
    assert (found.contents, len(found.warnings)) == (approx({"Fe": 0.004}), 2)


POWDER_RIVER = {
    "rank": "subbituminous",
    "moisture": "29.5 %",
    "ash": "6.33 %",
    "lower_heating_value": None,
    "higher_heating_value": "18.5 MJ/kg",
    "elements": {"C": "46.8 %", "H": "6.44 %", "N": "0.82 %", "S": "0.5 %"},
}


@pytest.mark.parametrize(
    "changes",
    [{}, {"rank": None}, {"higher_heating_value": None, "lower_heating_value": "17.1 MJ/kg"}],
)
def test_without_oxygen_the_rank_and_the_heat_show_the_moisture_in_the_hydrogen(changes):
    found = fuel(**POWDER_RIVER | changes)
    assert found.contents["H"] == approx(0.0644 - 0.295 * 2.016 / 18.015)
    (warning,) = found.warnings
    assert "taken to include it" in warning


def test_hydrogen_that_is_said_not_to_include_the_moisture_is_only_doubted():
    found = fuel(**POWDER_RIVER, hydrogen_includes_moisture=False)
    assert found.contents["H"] == approx(0.0644)
    assert found.warnings[0].startswith("H is 6.44 % as received, above the range")


@pytest.mark.parametrize(
    ("hydrogen", "gross"),
    [
        (6.44, 22.7),  # as rich in H, with the heat to show for it
        (3.4, 14.6),  # as short of heat, with the usual H
    ],
)
def test_neither_the_rank_nor_the_heat_alone_changes_the_hydrogen(hydrogen, gross):
    elements = POWDER_RIVER["elements"] | {"H": f"{hydrogen} %"}
    found = fuel(**POWDER_RIVER | {"elements": elements, "higher_heating_value": f"{gross} MJ/kg"})
    assert found.contents["H"] == approx(hydrogen / 100)
    assert len(found.warnings) == 1


@pytest.mark.parametrize(("sampled", "corrected"), [(False, [0, 1, 1]), (True, [1, 1, 1])])
def test_without_oxygen_runs_are_decided_apart_and_samples_together(sampled, corrected):
    spec = FuelSpec.model_validate(COAL | POWDER_RIVER)
    hydrogen = np.array([0.035, 0.0644, 0.065])
    spec = spec.model_copy(update={"elements": spec.elements | {"H": Reading(hydrogen)}})
    found = WrittenAnalysis(spec, "fuel", (), sampled).as_fired()
    assert found.contents["H"] == approx(hydrogen - np.array(corrected) * 0.295 * 2.016 / 18.015)
