import math

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.campaigns import ASHES, CAMPAIGN, campaign_text, true_values
from tests.plants import DUTCH
from tracegraph import InputError

OWN = {
    "units.boiler.bottom_ash": "18 %",
    "units.esp.dust_removal": "99.3 %",
    "elements.As.relative_enrichment.bottom_ash": 0.15,
    "elements.As.relative_enrichment.fly_ash": 3.0,
    "units.fgd.solid_removal.As": "60 %",
    "elements.Se.vaporisation": "25 %",
    "elements.Se.relative_enrichment.fly_ash": 20,
    "units.fgd.vapour_removal.Se": "70 %",
    "units.fgd.to_wastewater.Se": "10 %",
    "elements.Hg.vaporisation": "80 %",
    "units.scr.mercury_oxidation": "40 %",
}
ELEMENTS = ("As", "Se", "Hg", "Cl")
RUNS = "run,stream,substance,value,unit,uncertainty\n"


def simulated(plant):
    """Every product, and the gas after the ESP and at the stack by phase."""
    result = tracegraph.run(plant)
    text = campaign_text(true_values(plant, ELEMENTS, ASHES, ["fgd.wastewater"]), spread=0.01)
    text = text.replace("uncertainty", "uncertainty,phase")
    for stream in ("esp.flue_gas", "stack.flue_gas"):
        for substance in ("solids", *ELEMENTS):
            for phase in ("solid", "vapour"):
                if flow := result.flow(stream, substance, phase).m:
                    text += f"{stream},{substance},{flow:.15e},kg/h,1 %,{phase}\n"
    return text


@pytest.mark.parametrize("name", ["dutch-600mw", "dutch-600mw-heater"])
def test_simulate_calibrate_and_simulate_again(write, name):
    plant = tracegraph.load(name)
    real = plant.replace(OWN)
    done = tracegraph.calibrate(plant, write(simulated(real), "own.csv"), default_weight=0)
    figures = done.table().set_index("path").calibrated
    for path, value in OWN.items():
        if "mercury" not in path:  # only the speciation's joint effect can be seen
            assert figures[path] == approx(float(str(value).rstrip(" %")), rel=1e-4), path
    done.save(file := write("", "own.yaml"))
    again, expected = tracegraph.run(plant.replace({"calibration": file})), tracegraph.run(real)
    for element in ELEMENTS:
        for stream in expected.products:
            assert again.flow(stream, element).m == approx(
                expected.flow(stream, element).m, rel=1e-4
            )
    assert tuple(done.table("classes").set_index("element").loc["As"]) == ("IIa", "IIb")


def test_a_plant_that_follows_the_defaults_returns_them(write, dutch):
    table = tracegraph.calibrate(dutch, write(simulated(dutch), "own.csv")).table()
    assert len(table) > 20
    np.testing.assert_allclose(table.calibrated, table.default, rtol=1e-5)


@pytest.mark.parametrize("model", [{"behaviour": "field"}, {"ash_model": "sized"}])
def test_other_models_are_calibrated_too(write, dutch, model):
    dutch = dutch.replace({"units.economiser.ash_drop": "0.001 %"})  # by size it has no RE to set
    dutch = dutch.replace({"elements.S.vaporisation": "98 %"})  # the campaign does not measure it
    real = dutch.replace(OWN)
    done = tracegraph.calibrate(
        dutch.replace(model), write(simulated(real), "own.csv"), default_weight=0
    )
    for element in ELEMENTS:
        found, expected = (tracegraph.run(p).emission(element).m for p in (done.plant, real))
        assert found == approx(expected, rel=1e-3)


def bottom_ash_runs(*contents):
    rows = (
        f"{i},fuel,As,4,ppm,0.1 %\n{i},boiler.bottom_ash,As,{c},ppm,0.1 %\n"
        for i, c in enumerate(contents)
    )
    return RUNS + "".join(rows)


@pytest.mark.parametrize("contents", [[2], [2, 8, 4]])
def test_few_runs_lean_on_the_default(write, dutch, contents):
    (row,) = (
        tracegraph.calibrate(dutch, write(bottom_ash_runs(*contents), "c.csv")).table().itertuples()
    )
    ash = [tracegraph.run(dutch).flow("boiler.bottom_ash", s).m for s in ("solids", "mineral_ash")]
    logs, count = np.log(np.array(contents) * ash[0] / ash[1] / 4 * 0.13), len(contents)
    assert row.measured == approx(np.exp(logs.mean()), rel=1e-2)
    assert row.calibrated == approx(np.exp((logs.sum() + math.log(0.3)) / (count + 1)), rel=1e-2)
    assert (row.count, row.default_weight_percent) == (count, approx(100 / (count + 1), abs=0.5))
    assert row.spread == approx(2 if count > 1 else math.nan, rel=1e-2, nan_ok=True)


def test_a_balance_that_does_not_close_is_not_blamed_on_an_unsampled_outlet(write, dutch):
    text = bottom_ash_runs(9) + "0,esp.pfa,As,15,ppm,5 %\n"
    assert "fly" not in "".join(tracegraph.calibrate(dutch, write(text, "c.csv")).table().path)


def test_calibrating_gains_where_a_plant_differs_from_the_defaults(write, dutch):
    real, rng = dutch.replace(OWN), np.random.default_rng(3)
    truth = true_values(real, ELEMENTS)
    paths = [write(campaign_text(truth, rng), f"{run}.csv") for run in range(4)]
    plants = (dutch, tracegraph.calibrate(dutch, paths).plant, real)
    before, after, true = (
        np.log([tracegraph.run(p).emission(e).m for e in ELEMENTS]) for p in plants
    )
    assert np.abs(after - true).mean() < np.abs(before - true).mean() / 2


def test_pacynas_ratio(write, dutch):
    flows = {
        "boiler.bottom_ash": (400, 0.02),
        "esp.pfa": (3590, 0.57),
        "stack.flue_gas": (10, 0.01),
    }
    text = RUNS + "".join(
        f"1,{s},Al,{al},kg/h\n1,{s},As,{a},kg/h\n" for s, (al, a) in flows.items()
    )
    ratios = tracegraph.calibrate(dutch, write(text, "c.csv")).table("ratios")
    assert list(ratios.enrichment_ratio) == approx(
        [a / al / (0.6 / 4000) for al, a in flows.values()]
    )


def test_figures_that_no_dust_could_hold_are_left_out(write, dutch):
    """A fly dust with this much Al would be more than all alumina."""
    rows = "1,fuel,Al,4000,kg/h,1 %\n1,esp.flue_gas,Al,40,kg/h,1 %\n"
    done = tracegraph.calibrate(dutch, write(bottom_ash_runs(2) + rows, "c.csv"), default_weight=0)
    assert set(done.table().substance) == {"As"}
    assert any(warning.startswith("not calibrated: Al") for warning in done.warnings)


def test_the_file_is_used_in_place_of_defaults_only(cli, write):
    write(DUTCH + "elements: {arsenic: {relative_enrichment: {bottom_ash: 0.4}}}\n")
    ran = cli("calibrate", "plant.yaml", "--measured", write(CAMPAIGN, "c.csv"), "-o", "own.yaml")
    assert (ran.status, "Hg closes at 49.7" in ran.err) == (0, True)
    write(DUTCH + "calibration: own.yaml\nelements: {Hg: {vaporisation: 60 %}}\n")
    out = " ".join(cli("explain", "plant.yaml", "Hg").out.split())
    assert "vaporisation = 60 % [stated" in out
    assert "Calibrated on 1 run of c.csv" in out
    write("format: 1\nplant: plant.yaml\nscenarios: {x: {remove: scr}}", "s.yaml")
    assert "figures for scr are not used" in cli("compare", "s.yaml").err


@pytest.mark.parametrize(
    ("figure", "words"),
    [
        ("elements.Hg.vaporisation: {value: 140 %}", "out of range"),
        ("elements.Hg.vaporization: {value: 40 %}", "Did you mean 'vaporisation'"),
        ("output: {value: 5 MW}", "not a figure of an element or a unit"),
        ("elements.As.relative_enrichment.bottom_ash: {value: 20}", "240.00% of the As"),
    ],
)
def test_a_fault_in_the_file_is_located_there(dutch, write, figure, words):
    path = write(f"format: 1\nfigures:\n  {figure}\n", "own.yaml")
    with pytest.raises(InputError, match=rf"(?s)own.yaml:3:.*{words}"):
        dutch.replace({"calibration": path})
