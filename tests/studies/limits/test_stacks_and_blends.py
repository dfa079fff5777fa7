"""Limits and emissions where a plant has several stacks, or its fuel several parts."""

import numpy as np
import pytest

import tracegraph as tg

TWO_STACKS = """\
format: 1
output: 600 MW
efficiency: 40 %
fuel: dutch-2004
units:
  a: {type: boiler, fuel_share: 25 %}
  b: {type: boiler}
  esp_a: {type: esp, dust_removal: 99 %}
  esp_b: {type: esp}
  small: {type: stack}
  large: {type: stack}
streams: [a -> esp_a -> small, b -> esp_b -> large]
"""
LOW_RANK = {
    "rank": "subbituminous",
    "basis": "as_received",
    "lower_heating_value": "18 MJ/kg",
    "moisture": "28 %",
    "ash": "5.5 %",
    "elements": {"Cl": "20 mg/kg", "Hg": "0.07 mg/kg", "Ca": "1 %", "Br": "1 mg/kg", "C": "50 %"},
}


def judged(result, write, limit):
    file = write(f"format: 1\noxygen: 6 %\nlimits: [{{{limit}}}]", "limits.yaml")
    return tg.check_limits(result, file).table().iloc[0]


def blend(plant, share="80 %"):
    parts = {"a": {"fuel": "dutch-2004"}, "b": {"fuel": LOW_RANK, "share": share}}
    return tg.load(plant).replace({"fuel": {"by": "energy", "blend": parts}})


def test_a_stack_is_judged_on_the_heat_of_its_own_boiler(write):
    result = tg.run(tg.load(write(TWO_STACKS)))
    grams = result.emission("PM", stack="small").m_as("g/h")
    per_gj = grams / (0.25 * 600 / 0.4 * 3.6)
    assert result.emission("PM", per="GJ", stack="small").m_as("g/GJ") == pytest.approx(per_gj)
    assert result.emission("PM", per="kWh", stack="small").m == pytest.approx(grams / 150)
    row = judged(result, write, "substance: PM, limit: 20 g/GJ, per: net_heat, in: small")
    assert (row["value"], row["status"]) == (pytest.approx(per_gj), "breach")


def test_a_stack_cannot_take_the_name_of_the_total(write):
    with pytest.raises(tg.InputError, match="cannot be a unit's name"):
        tg.load(write(TWO_STACKS.replace("small", "all")))


@pytest.mark.parametrize("gross", ["500 MW", "1300 MW"])
def test_a_gross_output_that_does_not_fit_the_net_is_refused(dutch, write, gross):
    result = tg.run(dutch.replace({"gross_output": gross}))
    with pytest.raises(tg.InputError, match="times output"):
        judged(result, write, "substance: Hg, limit: 1 g/MWh, per: gross_output")


@pytest.mark.parametrize("name", ["hf", "CO"])
def test_a_compound_is_not_judged_as_the_element_with_its_letters(dutch, write, name):
    with pytest.raises(tg.InputError, match="ambiguous"):
        judged(tg.run(dutch), write, f"substance: {name}, limit: 1 mg/Nm3")


def test_a_run_in_a_batch_is_the_same_whatever_else_the_batch_holds():
    shares = ["0 %", "20 %", "80 %", "100 %"]
    batch = tg.run(blend("us-lignite"), vary={"fuel.blend.b.share": shares}).emission("Hg").m
    alone = [tg.run(blend("us-lignite", share)).emission("Hg").m for share in shares]
    np.testing.assert_allclose(batch, alone, rtol=1e-12)


def test_a_trace_of_another_coal_does_not_make_missing_sulfur_zero():
    alone = tg.run(tg.load("us-lignite").replace({"fuel": LOW_RANK}))
    nearly = tg.run(blend("us-lignite", "99.99999 %"))
    assert nearly.emission("HCl").m == pytest.approx(alone.emission("HCl").m, rel=1e-4)
    assert any("S is not given for all of the blend" in warning for warning in nearly.warnings)


@pytest.mark.parametrize(
    ("plant", "limit"),
    [
        ("us-powder-river", "substance: PM, limit: 100 mg/Nm3"),
        ("us-lignite", "substance: Hg, limit: 0.01 mg/kg, in: gypsum"),
    ],
)
def test_what_rests_on_a_reagent_is_incomplete_if_some_sulfur_is_unknown(write, plant, limit):
    assert judged(tg.run(blend(plant)), write, limit)["status"] == "incomplete"


def test_a_blend_sets_the_detection_rule_of_its_components():
    part = {"fuel": LOW_RANK | {"elements": {"Hg": "<0.2 mg/kg"}}}
    plant = tg.load("dutch-600mw").replace({"fuel": {"by": "mass", "blend": {"only": part}}})
    whole = plant.replace({"fuel.below_detection": "limit"})
    assert tg.run(whole).emission("Hg").m == pytest.approx(2 * tg.run(plant).emission("Hg").m)


def test_carbon_does_not_depend_on_which_path_is_called_the_branch(write):
    text = """\
format: 1
output: 600 MW
efficiency: 40 %
fuel: dutch-2004
behaviour: field
units:
  boiler: {{type: boiler}}
  carbon: {{type: carbon_injection}}
  duct: {{type: splitter, share: {} %}}
  esp: {{type: esp}}
  filter: {{type: fabric_filter}}
  stack: {{type: stack}}
streams: [boiler -> carbon -> duct -> {} -> stack, duct.branch -> {} -> stack]
"""
    first, second = (
        tg.run(tg.load(write(text.format(*way)))).emission("Hg").m
        for way in ((99, "esp", "filter"), (1, "filter", "esp"))
    )
    assert first == pytest.approx(second, rel=1e-12)
