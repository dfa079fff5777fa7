"""`behaviour: field`: its evidence, its responses, and what the user states."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.pages.validation import field
from tests.plants import drawn
from tests.trains import COALS, emitted, train
from tracegraph.plant.plant import definition_of
from tracegraph.plant.solving import solve

FULL = "scr esp wet_fgd"


def plant(names, rank="bituminous", changes=None, **more):
    return train(names, rank, changes, behaviour="field", **more)


def test_the_eia_table_is_met_within_the_aim_but_for_two_cells():
    missed = {cell[:2] for cell in field.mercury() if field.factor([cell]) > 1.8}
    assert missed == {field.NOT_FITTED, ("scr hot_esp wet_fgd", "bituminous")}


def test_the_eia_carbon_curves():
    assert max(field.factor([row]) for row in field.carbon()) < 1.8


def test_helble_table_2():
    """The exponents are his, so only the bottom ash stands between. Hg was not fitted."""
    for row in field.helble():
        assert field.factor([row]) < (1.8 if row[0] == "Hg" else 1.1)


def test_the_held_out_mercury_campaigns():
    assert field.device_factor() < 1.8


def test_mercury_written_out():
    changes = {"fuel.elements.Cl": "300 ppm", "fuel.elements.Br": "10 ppm"}
    halogen = 300 + 15 * 10
    oxidised, scr = halogen / (halogen + 385), halogen / (halogen + 190)
    vapour = (1 - 0.02 * 0.12) / (1 + 0.93 * (0.7 * 0.88 * oxidised) ** 0.5)
    elemental = (1 - oxidised) * (1 - scr)
    found = tracegraph.run(plant(FULL, changes=changes)).split("Hg", "gas").m
    assert found == approx(100 * vapour * (elemental + 0.1 * (1 - elemental)))


def test_selenium_and_chlorine_written_out():
    result = tracegraph.run(plant("esp", changes={"fuel.elements": {"S": "1 %", "Ca": "0.5 %"}}))
    lime = (0.5 / 40.078) / (1 / 32.06)
    assert result.split("Se", "gas").m == approx(98.8 / (1 + (lime / 0.11) ** 0.75), rel=1e-3)
    assert result.split("Cl", "gas").m == approx(99.88 / (1 + lime**1.5), rel=1e-3)


@pytest.mark.parametrize(
    ("element", "path", "values"),
    [
        ("Hg", "fuel.elements.Cl", ["0 ppm", "50 ppm", "500 ppm", "5000 ppm"]),
        ("Hg", "fuel.elements.Br", ["0 ppm", "5 ppm", "50 ppm"]),
        ("Hg", "units.boiler.burnout", ["100 %", "99.5 %", "97 %"]),
        ("Hg", "units.carbon_injection.dose", ["0 mg/m3", "1 lb/MMacf", "80 mg/m3"]),
        ("Se", "fuel.elements.S", ["4 %", "1 %", "0.2 %", "0 %"]),
        ("Se", "fuel.elements.Ca", ["0 %", "0.2 %", "2 %"]),
        ("Cl", "fuel.elements.Ca", ["0 %", "0.2 %", "2 %"]),
    ],
)
@pytest.mark.parametrize("collector", ["esp", "fabric_filter"])
def test_less_is_emitted_as(collector, element, path, values):
    base = plant(f"carbon_injection {collector}")
    found = tracegraph.run(base, {path: values}).split(element, "stack.flue_gas").m
    assert (np.diff(found) < 0).all()
    assert found == approx([emitted(base.replace({path: value}), element) for value in values])


@pytest.mark.parametrize("ash_model", ["bulk", "sized"])
def test_stated_figures_win(ash_model):
    changes = {
        "elements.Hg.vaporisation": "40 %",
        "elements.Se.relative_enrichment.fly_ash": 20,
        "units.boiler.oxidised_mercury": "25 %",
        "units.scr.mercury_oxidation": "0 %",
        "units.wet_fgd.vapour_removal": {"Cl": "50 %"},
        "units.wet_fgd.solid_removal": {"As": "10 %"},
        "units.esp.solid_removal": {"As": "90 %"},
    }
    result = tracegraph.run(plant(FULL, "lignite", changes, ash_model=ash_model))
    assert result.split("Hg", "gas").m == approx(40 * (0.75 + 0.25 * 0.1))
    assert result.relative_enrichment("esp.flue_gas", "Se").m == approx(20)
    assert result.split("As", "fly_dust").m == approx(96.4 * 0.1 * 0.9)
    vapours = [result.split("Cl", "gas").m, result.split("Cl", "esp.flue_gas").m]
    assert vapours[0] == approx((vapours[1] - result.split("Cl", "fly_ash").m) / 2)
    used = result.table("assumptions").set_index(["used_by", "element", "figure"]).sort_index()
    assert list(used.loc[[("boiler", "Hg", "vaporisation")]].status) == ["stated"]


def test_what_stands_in_for_the_analysis_is_shown_and_gives_no_flow():
    result = tracegraph.run(plant(FULL, "lignite"))
    for symbol in ("Cl", "S", "Ca", "Br"):
        assert any(f"{symbol} is not given" in w and "lignite" in w for w in result.warnings)
    used = result.table("assumptions").query("used_by == 'boiler'").set_index("figure")
    assert used.loc["usual Cl content"].value == 59
    assert used.loc["burnout"].value == 99.95
    assert used.loc["oxidised_mercury"].source == "Follows the fuel"
    assert np.isnan(result.emission("HCl").m)


@pytest.mark.parametrize("more", [{}, {"ash_model": "sized", "ash_sizes": {"topem": True}}])
def test_contents_may_be_unknown_in_some_runs_of_a_batch(more):
    given = {"Cl": 300e-6, "Br": 9e-6, "S": 0.02, "Ca": 0.004, "Mg": 0.001}
    lacking = plant("carbon_injection dry_fgd fabric_filter", "lignite", **more)
    whole = lacking.replace({f"fuel.elements.{s}": f"{v} kg/kg" for s, v in given.items()})
    definition = definition_of(lacking)
    contents = definition.only_fuel.contents | {s: np.array([v, np.nan]) for s, v in given.items()}
    mixed = definition.firing(replace(definition.only_fuel, contents=contents))
    batch = tracegraph.Result(solve(mixed, 2))
    for element in ("Hg", "Se", "Cl", "As", "Mg"):
        singly = [emitted(one, element) for one in (whole, lacking)]
        assert batch.split(element, "stack.flue_gas").m == approx(singly)


def test_two_trains_in_parallel_are_one():
    units = {n: n for n in ("boiler", "stack")} | dict.fromkeys("ab", "fabric_filter")
    units["tee"] = {"type": "splitter", "share": "30 %"}
    streams = ["boiler -> tee -> a -> stack", "tee.branch -> b -> stack"]
    two = drawn(units, streams, fuel=COALS["bituminous"], behaviour="field")
    for element in ("Hg", "Se"):
        assert emitted(two, element) == approx(emitted(plant("fabric_filter"), element))


@pytest.mark.parametrize(
    ("names", "rank", "changes", "words"),
    [
        ("esp", "lignite", {}, "lignite fuel"),
        ("esp", None, {"fuel.ash": "21 %"}, "ash outside 5 to 20 %"),
        ("hot_esp", None, {}, "a hot-side ESP"),
        ("dry_fgd fabric_filter", None, {}, "a spray dryer, a fabric filter"),
        ("esp", None, {"units.boiler.firing": "stoker"}, "stoker firing"),
    ],
)
def test_kema_warns_outside_its_range(names, rank, changes, words):
    (warning,) = tracegraph.run(train(names, rank, changes)).warnings
    assert words in warning and "behaviour: field" in warning


def test_field_warns_of_a_fuel_that_is_no_coal():
    warnings = tracegraph.run(plant("esp", changes={"fuel.rank": "biomass"})).warnings
    assert any("no evidence for biomass" in warning for warning in warnings)


@pytest.mark.parametrize("name", ["us-bituminous", "us-powder-river", "us-lignite"])
def test_the_shipped_plants_are_within_range_and_close(name):
    result = tracegraph.run(tracegraph.load(name))
    assert not result.warnings and result.closure.ok
