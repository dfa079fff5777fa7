"""A calibration reaches what was found at the stack, or says that it does not."""

import math

import pytest
from pytest import approx

import tracegraph
from tests.plants import drawn
from tests.trains import train
from tracegraph.data.files import shipped
from tracegraph.inventory import run_fleet

HEADER = "stream,substance,unit,value\n"


def campaign(write, plant, element, times):
    result = tracegraph.run(plant)
    fired, emitted = (result.flow(s, element).m for s in ("fuel", "stack.flue_gas"))
    rows = f"fuel,{element},kg/h,{fired}\nstack,{element},kg/h,{emitted * times}\n"
    return write(HEADER + rows, "campaign.csv"), emitted * times


@pytest.mark.parametrize(
    ("name", "element", "times", "more"),
    [
        ("us-powder-river", "Hg", 3, {"units.carbon.dose": "9 lb/MMacf"}),
        ("us-powder-river", "Hg", 0.5, {"units.carbon.dose": "9 lb/MMacf"}),
        ("bed", "S", 2, {"units.boiler.limestone.calcium_to_sulfur": 4}),
        ("bed", "S", 0.3, {"units.boiler.limestone.calcium_to_sulfur": 4}),
    ],
)
def test_a_sorbent_is_calibrated_and_still_responds_to_its_dose(write, name, element, times, more):
    plant = tracegraph.load(name)
    if name == "bed":
        plant = plant.replace({"units.boiler.limestone.sulfur_removal": None})
    file, measured = campaign(write, plant, element, times)
    done = tracegraph.calibrate(plant, file, default_weight=0)
    assert tracegraph.run(done.plant).emission(element).m == approx(measured, rel=0.01)
    assert not any("plant emits" in warning for warning in done.warnings)
    assert tracegraph.run(done.plant.replace(more)).emission(element).m < 0.9 * measured


def test_a_bed_whose_limestone_is_given_by_name_is_calibrated(write):
    plant = tracegraph.load("bed").replace({"units.boiler.limestone": "typical"})
    file, measured = campaign(write, plant, "S", 2)
    done = tracegraph.calibrate(plant, file, default_weight=0)
    assert tracegraph.run(done.plant).emission("S").m == approx(measured, rel=0.01)
    assert "reactivity" in " ".join(tracegraph.uncertainty(done.plant, 16).table("inputs").input)


def test_an_emission_that_no_figure_can_give_is_warned_of(write):
    plant = tracegraph.load("us-powder-river").replace({"units.carbon.mercury_removal": "90 %"})
    file, _ = campaign(write, plant, "Hg", 5)
    text = file.read_text() + campaign(write, plant, "As", 2)[0].read_text().removeprefix(HEADER)
    done = tracegraph.calibrate(plant, write(text, "both.csv"))
    assert any("times the Hg" in warning for warning in done.warnings)
    assert done.table("stack").set_index("substance").calibrated_ratio["Hg"] < 0.5


@pytest.mark.parametrize(
    ("name", "element", "times"),
    [("us-powder-river", "Se", 8), ("us-powder-river", "Cl", 5), ("bed", "As", 0.1)],
)
def test_without_weight_on_the_defaults_the_stack_is_met(write, name, element, times):
    plant = tracegraph.load(name)
    file, measured = campaign(write, plant, element, times)
    done = tracegraph.calibrate(plant, file, default_weight=0)
    assert tracegraph.run(done.plant).emission(element).m == approx(measured, rel=0.05)
    assert not done.table().path.str.contains("bottom_ash").any()


@pytest.mark.parametrize(
    ("names", "element", "times"),
    [
        ("sorbent_injection esp", "Cl", 4),
        ("sorbent_injection esp", "Cl", 0.1),
        ("bed", "S", 0.2),
        ("esp wet_fgd", "solids", 4),
    ],
)
def test_the_interval_holds_three_like_runs_that_the_default_pulls_away_from(
    write, names, element, times
):
    plant = train(names.replace("bed", "fabric_filter"), behaviour="field")
    if names == "bed":
        plant = plant.replace(
            {"units.boiler.firing": "fluidised_bed", "units.boiler.limestone": {}}
        )
    result = tracegraph.run(plant)
    fired, emitted = (result.flow(s, element).m for s in ("fuel", "stack.flue_gas"))
    rows = "".join(
        f"{run},fuel,{element},kg/h,{fired}\n{run},stack,{element},kg/h,{emitted * times}\n"
        for run in (1, 2, 3)
    )
    done = tracegraph.calibrate(plant, write(f"run,{HEADER}{rows}", "campaign.csv"))
    assert any("lean on the defaults" in warning for warning in done.warnings)
    table = tracegraph.uncertainty(done.plant, 1024, per="hour").table()
    row = table[table.substance == element.replace("solids", "PM")].iloc[0]
    assert row.low < emitted * times < row.high


def test_a_result_below_detection_that_the_plant_already_meets_moves_nothing(write):
    plant = tracegraph.load("us-bituminous")
    file, _ = campaign(write, plant, "As", 2)
    emitted = tracegraph.run(plant).emission("Cl").m
    text = f"{file.read_text()}fuel,Cl,mg/kg,700\nstack,Cl,kg/h,<{10 * emitted}\n"
    done = tracegraph.calibrate(plant, write(text, "both.csv"))
    assert set(done.table().substance) == {"As"}
    assert any("already below their detection limits" in warning for warning in done.warnings)


def narrowed(plant):
    inputs = tracegraph.uncertainty(plant, 16).table("inputs")
    return inputs.source.str.contains("calibration leaves").any()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fuel.elements.Cl": "900 mg/kg"}, "differs in its Cl from"),
        ({"fuel.elements.Br": None}, "differs in its Br from"),
        (
            {
                "units.carbon": {"type": "carbon_injection"},
                "streams": ["boiler -> carbon -> esp -> fgd -> stack"],
            },
            "differs in its carbon from",
        ),
        ({"units.boiler.firing": "fluidised_bed"}, "differs in its boiler from"),
        ({"units.esp.hot_side": True}, "differs in its esp from"),
        ({"units.fgd": None, "streams": ["boiler -> esp -> stack"]}, "differs in its fgd from"),
        ({"behaviour": "kema"}, "differs in its behaviour from"),
    ],
)
def test_another_fuel_or_a_new_unit_is_warned_of_and_keeps_its_scatter(write, changes, words):
    plant = tracegraph.load("us-lignite")
    tested = tracegraph.calibrate(plant, campaign(write, plant, "Hg", 0.8)[0]).plant
    alike = tested.replace({"fuel.elements.S": "0.9 %", "fuel.elements.Hg": "0.3 mg/kg"})
    assert narrowed(alike) and not tracegraph.run(alike).warnings
    other = tested.replace(changes)
    assert any(words in warning for warning in tracegraph.run(other).warnings)
    assert not narrowed(other)


def test_runs_near_all_of_the_sulfur_rule_out_much_less(write):
    plant = train("esp", behaviour="field")
    fired = tracegraph.run(plant).flow("fuel", "S").m
    rows = "".join(
        f"{run},fuel,S,kg/h,{fired},3 %\n{run},stack,S,kg/h,{fired * share},5 %\n"
        for run, share in enumerate((0.975, 1.01, 0.99))
    )
    file = write(f"run,stream,substance,unit,value,uncertainty\n{rows}", "campaign.csv")
    done = tracegraph.calibrate(plant, file, default_weight=0)
    table = tracegraph.uncertainty(done.plant, 1024).table()
    # Three deviations of the mean of three such runs are 10 points.
    assert table.query("substance == 'S' and to == 'gas'").low.iloc[0] > 89


def test_a_test_of_one_stack_of_two_is_shown_but_narrows_nothing(write):
    units = {"boiler": "boiler", "a": "esp", "b": "esp", "s1": "stack", "s2": "stack"}
    units["tee"] = {"type": "splitter", "share": "50 %"}
    plant = drawn(units, ["boiler -> tee -> a -> s1", "tee.branch -> b -> s2"], behaviour="field")
    fired, emitted = (tracegraph.run(plant).flow(s, "As").m for s in ("fuel", "s1.flue_gas"))
    rows = f"fuel,As,kg/h,{fired}\ns1,As,kg/h,{4 * emitted}\n"
    done = tracegraph.calibrate(plant, write(HEADER + rows, "campaign.csv"))
    assert list(done.table("stack")["stack"]) == ["s1"]
    assert any("times the As at s1" in warning for warning in done.warnings)
    assert not narrowed(done.plant)


def test_a_calibrated_metal_still_follows_the_dust(write):
    plant = tracegraph.load("us-bituminous")
    file, measured = campaign(write, plant, "As", 4)
    tested = tracegraph.calibrate(plant, file, default_weight=0).plant
    worn = tracegraph.run(tested.replace({"units.esp.dust_removal": "98 %"}))
    # It passed four times Helble's 0.2 % ** 0.672, which gives its new exponent.
    exponent = math.log(4 * 0.002**0.672) / math.log(0.002)
    assert worn.emission("As").m == approx(measured * 10**exponent, rel=0.01)


def test_a_change_that_a_calibrated_removal_cannot_follow_is_warned_of(write):
    plant = train(
        "sorbent_injection esp", None, {"units.sorbent_injection.dose": 2}, behaviour="field"
    )
    tested = tracegraph.calibrate(plant, campaign(write, plant, "Cl", 0.5)[0]).plant

    def is_warned(changes):
        return any(
            "do not follow it" in w for w in tracegraph.run(tested.replace(changes)).warnings
        )

    assert is_warned({"units.sorbent_injection.dose": 1})
    assert not is_warned({"units.sorbent_injection.dose": "2.0", "units.boiler.burnout": "99 %"})


def test_a_plant_that_stays_above_a_detection_limit_is_warned_of(write):
    plant = tracegraph.load("us-bituminous")
    limit = tracegraph.run(plant).emission("Cl").m / 100
    text = f"{HEADER}fuel,Cl,mg/kg,700\nstack,Cl,kg/h,<{limit}\n"
    warnings = tracegraph.calibrate(plant, write(text, "campaign.csv")).warnings
    assert any("still above the detection limit" in warning for warning in warnings)


def test_a_unit_that_is_added_in_a_scenario_changes_only_what_it_takes(write):
    plant = tracegraph.load("us-lignite")
    tested = tracegraph.calibrate(plant, campaign(write, plant, "Se", 0.5)[0]).plant
    added = {"units.carbon": {"type": "carbon_injection"}}
    added["streams"] = ["boiler -> carbon -> esp -> fgd -> stack"]
    table = tracegraph.uncertainty({"base": tested, "carbon": tested.replace(added)}, 256).table()
    row = table.query("scenario == 'carbon' and substance == 'Se'").iloc[0]
    assert [row.change_percent_low, row.change_percent_high] == approx([0, 0], abs=0.01)


def test_runs_that_find_all_of_an_element_are_not_dropped(write):
    plant = train("esp", "subbituminous", behaviour="field")
    fired = tracegraph.run(plant).flow("fuel", "Hg").m
    rows = "".join(
        f"{run},fuel,Hg,kg/h,{fired}\n{run},stack,Hg,kg/h,{fired * share}\n"
        for run, share in enumerate((0.77, 1.04, 1.06))
    )
    done = tracegraph.calibrate(plant, write(f"run,{HEADER}{rows}", "c.csv"), default_weight=0)
    assert list(done.table()["count"]) == [3]
    assert done.table("stack").calibrated_ratio[0] == approx(1, abs=0.05)


def test_what_a_sorbent_takes_is_not_put_down_to_the_ash(write):
    plant = train("sorbent_injection esp", behaviour="field")
    file, _ = campaign(write, plant, "S", 0.7)
    table = tracegraph.calibrate(plant, file, default_weight=0).table().set_index("path")
    assert table.calibrated["units.sorbent_injection.vapour_removal.S"] > 30
    assert table.calibrated["elements.S.vaporisation"] > 90


def test_calibrated_mercury_is_warned_of_at_another_burnout(write):
    plant = train("esp", behaviour="field")
    tested = tracegraph.calibrate(plant, campaign(write, plant, "Hg", 0.6)[0]).plant
    warnings = tracegraph.run(tested.replace({"units.boiler.burnout": "99.9 %"})).warnings
    assert any("units.boiler.burnout is not as it was" in warning for warning in warnings)


@pytest.mark.parametrize(("chlorine", "is_warned"), [(100, True), (650, False)])
def test_a_campaign_on_another_coal_is_warned_of(write, chlorine, is_warned):
    plant = tracegraph.load("us-bituminous")  # its coal has 709 mg/kg
    text = campaign(write, plant, "Hg", 2)[0].read_text() + f"fuel,Cl,mg/kg,{chlorine}\n"
    warnings = tracegraph.calibrate(plant, write(text, "both.csv")).warnings
    assert any("from the plant file's in Cl" in warning for warning in warnings) == is_warned


def test_a_fleets_own_sulfur_widens_a_calibrated_interval_as_a_path_does(write, tmp_path):
    plant = tracegraph.load("us-bituminous")
    tracegraph.calibrate(plant, campaign(write, plant, "Cl", 1.2)[0]).save(tmp_path / "own.yaml")
    write(shipped("plants")["us-bituminous"].read_text() + "calibration: own.yaml\n", "unit.yaml")

    def width(column):
        fleet = write(f"country,plant,{column} [%]\nUS,unit.yaml,0.5\n", "fleet.csv")
        table = run_fleet(fleet, "graph", samples=512).table("intervals").set_index("substance")
        return (table.high / table.low)[["HCl"]].iloc[0]

    assert width("sulfur") == approx(width("fuel.elements.S"), rel=0.1)


def test_high_tests_of_a_metal_do_not_let_all_of_it_through_a_filter(write):
    plant = train("dry_fgd fabric_filter", behaviour="field")
    file, measured = campaign(write, plant, "As", 14)
    table = tracegraph.uncertainty(
        tracegraph.calibrate(plant, file).plant, 1024, per="hour"
    ).table()
    row = table.query("result == 'emission' and substance == 'As'").iloc[0]
    assert measured < row.high < 0.5 * tracegraph.run(plant).flow("fuel", "As").m
