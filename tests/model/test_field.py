"""`behaviour: field`: its evidence, its responses, and what the user states."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.fit.coefficients import BOTTOM_ASH
from tests.pages.validation import field
from tests.plants import drawn
from tests.trains import COALS, emitted, fitted, train
from tracegraph.plant.plant import definition_of
from tracegraph.plant.solving import solve

FULL = "scr esp wet_fgd"


def plant(names, rank="bituminous", changes=None, **more):
    return train(names, rank, changes, behaviour="field", **more)


def test_helble_table_2():
    """The exponents are his, so only the bottom ash stands between."""
    for row in field.helble():
        assert field.factor([row]) < 1.1


def test_the_held_out_mercury_campaigns():
    assert field.device_factor() < 1.8


def share(odds):
    return odds / (1 + odds)


def test_mercury_written_out():
    contents = {"Cl": "300 ppm", "Br": "10 ppm", "S": "10000 ppm"}
    halogen = 300 + 15 * 10
    oxidised = share(halogen / fitted("chlorine_to_oxidise_half", "Hg"))
    scr = share(halogen / fitted("chlorine_for_scr_to_oxidise_half", "Hg"))
    free_sites = share(fitted("sulfur_to_block_half", "Hg") / 10000)
    odds = fitted("carbon_affinity", "Hg") * free_sites * (0.7 * 0.88 * oxidised) ** 0.5
    vapour = (1 - fitted(BOTTOM_ASH, "Hg") * 0.12) / (1 + odds)
    elemental = (1 - oxidised) * (1 - scr)
    found = tracegraph.run(plant(FULL, changes={"fuel.elements": contents})).split("Hg", "gas").m
    assert found == approx(100 * vapour * (elemental + 0.1 * (1 - elemental)))


@pytest.mark.parametrize(("element", "ppm"), [("Se", 2), ("Cl", 200)])
def test_an_acid_gas_written_out(element, ppm):
    contents = {"S": "1 %", "Ca": "0.5 %", element: f"{ppm} ppm"}
    result = tracegraph.run(plant("esp wet_fgd", changes={"fuel.elements": contents}))
    lime = (0.5 / 40.078) / (1 / 32.06)
    odds = (lime / fitted("alkalinity_to_hold_half", element)) ** fitted("sorption_order", element)
    vapour = (1 - fitted(BOTTOM_ASH, element) * 0.12) / (1 + odds)
    taken = (1 - fitted("wet_fgd_slip", element) / 100) * share(
        ppm * vapour / fitted("floor", element)
    )
    assert result.split(element, "gas").m == approx(100 * vapour * (1 - taken), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "factor"), [("us-bituminous", 39), ("us-powder-river", 35), ("us-lignite", 30)]
)
def test_alkaline_ash_keeps_sulfur(name, factor):
    """40 CFR 72, Appendix C. Without retention, the last two would be 14 and 33 % high."""
    unscrubbed = {
        "units": {"boiler": {"type": "boiler"}, "esp": {"type": "esp"}, "stack": {"type": "stack"}}
    }
    coal = tracegraph.load(name).replace(unscrubbed | {"streams": ["boiler -> esp -> stack"]})
    assert 40 * tracegraph.run(coal).split("S", "gas").m / 100 == approx(factor, rel=0.08)


def test_ash_keeps_no_more_sulfur_than_its_calcium_binds():
    contents = {"S": "3.206 %", "Ca": f"{0.02 * 4.0078} %"}
    wet = plant("esp", "lignite", {"fuel.moisture": "60 %", "fuel.elements": contents})
    assert tracegraph.run(wet).split("S", "gas").m == approx(98 * (1 - 0.02 * 0.12), rel=1e-4)


@pytest.mark.parametrize("names", ["esp wet_fgd", "dry_fgd fabric_filter"])
def test_a_scrubbers_outlet_rises_far_more_slowly_than_its_inlet(names):
    chlorine = ["10 ppm", "100 ppm", "1000 ppm", "10000 ppm"]
    outlet = tracegraph.run(plant(names), {"fuel.elements.Cl": chlorine}).emission("HCl").m
    assert (np.diff(outlet) > 0).all()
    assert outlet[2] < 10 * outlet[0]


@pytest.mark.parametrize("element", ["Hg", "Se", "Cl", "As"])
@pytest.mark.parametrize("rank", COALS)
@pytest.mark.parametrize("firing", ["dry_bottom", "fluidised_bed"])
def test_a_wet_scrubber_or_carbon_never_adds_to_an_emission(firing, rank, element):
    for names in ("esp", "fabric_filter", "dry_fgd fabric_filter"):
        base, *more = (
            emitted(plant(each, rank, {"units.boiler.firing": firing}), element)
            for each in (names, f"{names} wet_fgd", f"carbon_injection {names}")
        )
        assert max(more) <= base * (1 + 1e-9)


def test_only_the_gas_that_a_spray_dryer_treats_counts_as_dried():
    def passing(bypass):
        units = {n: n for n in ("boiler", "dry_fgd", "fabric_filter", "stack")}
        units["tee"] = {"type": "splitter", "share": bypass}
        streams = [
            "boiler -> tee -> dry_fgd -> fabric_filter -> stack",
            "tee.branch -> fabric_filter",
        ]
        two = drawn(units, streams, fuel=COALS["bituminous"], behaviour="field")
        return emitted(two, "Al") / 88

    for bypass in (0, 40, 100):
        load = 1 + fitted("lime_load_on_filter") * (1 - bypass / 100)
        assert passing(f"{bypass} %") == approx(share(1 / 999 / load))


def test_a_stated_removal_of_a_spray_dryer_is_not_counted_again_on_the_cake():
    stated = plant("dry_fgd fabric_filter", changes={"units.dry_fgd.vapour_removal.Hg": "90 %"})
    assert emitted(stated, "Hg") > 0.1 * emitted(plant("fabric_filter"), "Hg")
    assert any("measured across both" in warning for warning in tracegraph.run(stated).warnings)
    alone = {"elements.Hg.vaporisation": "100 %", "units.fabric_filter.vapour_removal.Hg": "0 %"}
    assert emitted(stated.replace(alone), "Hg") == approx(10, rel=0.005)


def test_a_bed_and_a_flame_with_their_own_filters_are_two_plants():
    units = {"flame": "boiler", "a": "fabric_filter", "b": "fabric_filter", "stack": "stack"}
    units["bed"] = {"type": "boiler", "firing": "fluidised_bed", "fuel_share": "25 %"}
    streams = ["flame -> a -> stack", "bed -> b -> stack"]
    both = drawn(units, streams, fuel=COALS["bituminous"], behaviour="field")
    bed = plant("fabric_filter", changes={"units.boiler.firing": "fluidised_bed"})
    for element in ("Hg", "Se", "Cl", "As"):
        apart = 0.25 * emitted(bed, element) + 0.75 * emitted(plant("fabric_filter"), element)
        assert emitted(both, element) == approx(apart)


def test_a_bed_on_another_rank_is_warned_of():
    def warnings(rank):
        bed = plant("fabric_filter", rank, {"units.boiler.firing": "fluidised_bed"})
        return [w for w in tracegraph.run(bed).warnings if "bituminous coal only" in w]

    assert warnings("lignite") and not warnings("bituminous")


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
    assert result.split("As", "fly_dust").m == approx(
        (100 - 12 * fitted(BOTTOM_ASH, "As")) * 0.1 * 0.9
    )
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
