"""A calibration reaches what was found at the stack, or says that it does not."""

import pytest
from pytest import approx

import tracegraph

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
    # A figure that does under a tenth of the work keeps its default, and 3 ** 0.1 is 1.12.
    assert tracegraph.run(done.plant).emission(element).m == approx(measured, rel=0.15)
    assert not any("does not reach" in warning for warning in done.warnings)
    assert tracegraph.run(done.plant.replace(more)).emission(element).m < 0.9 * measured


def test_a_bed_whose_limestone_is_given_by_name_is_calibrated(write):
    plant = tracegraph.load("bed").replace({"units.boiler.limestone": "typical"})
    file, measured = campaign(write, plant, "S", 2)
    done = tracegraph.calibrate(plant, file, default_weight=0)
    assert tracegraph.run(done.plant).emission("S").m == approx(measured, rel=0.01)
    assert "reactivity" in " ".join(tracegraph.uncertainty(done.plant, 16).table("inputs").input)


def test_an_emission_that_no_figure_can_give_is_warned_of_and_narrows_nothing(write):
    plant = tracegraph.load("us-powder-river").replace({"units.carbon.mercury_removal": "90 %"})
    file, _ = campaign(write, plant, "Hg", 5)
    text = file.read_text() + campaign(write, plant, "As", 2)[0].read_text().removeprefix(HEADER)
    done = tracegraph.calibrate(plant, write(text, "both.csv"))
    (warning,) = (w for w in done.warnings if "does not reach" in w)
    assert "the Hg at the stack in 1 of 1 runs" in warning
    inputs = tracegraph.uncertainty(done.plant, 16).table("inputs")
    narrowed = inputs.input[inputs.source.str.contains("calibration leaves")]
    assert list(narrowed) == ["default scatter_between_plants As"]
