"""Parameters are settled into a record first, and the physics only reads it."""

import pickle
from dataclasses import FrozenInstanceError

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.plant.test_properties import plant_of
from tests.trains import COALS, train
from tracegraph.plant.definition import define
from tracegraph.plant.plant import definition_of, plant_document
from tracegraph.plant.solving import solve
from tracegraph.router.transfer import dense


def records(plant):
    return solve(definition_of(plant)).records


def listed(record, element=""):
    return {p.name: (p.value, p.origin.status) for p in record.parameters if p.element == element}


@pytest.mark.parametrize("name", ["dutch-600mw-refiring", "us-lignite"])
def test_solving_leaves_the_plant_as_it_was(name):
    plant = define(plant_document(name))
    before = pickle.dumps(plant)
    solve(plant)
    assert pickle.dumps(plant) == before


@pytest.mark.parametrize("seed", range(20))
def test_a_transfer_needs_only_the_record_and_sends_all_of_each_form(seed):
    plant = plant_of(seed)
    units = definition_of(plant).flowsheet.units
    for name, record in records(plant).items():
        before = pickle.dumps(record.settings)
        for form, terms in units[name].transfer(record.settings).terms.items():
            assert np.allclose(sum(dense(term.share) for term in terms), 1), (name, form)
        assert pickle.dumps(record.settings) == before


def test_a_record_cannot_be_changed(dutch):
    record = records(dutch)["scr"]
    with pytest.raises(FrozenInstanceError):
        record.settings = 1.0
    with pytest.raises(FrozenInstanceError):
        record.parameters[0].value = 1.0


def test_a_parameter_is_stated_or_worked_out_or_a_default():
    fuel = COALS["bituminous"] | {"elements": {"Cl": "570 ppm", "Br": "0 ppm"}}
    key = "mercury_oxidation"
    usual = train("scr", fuel=fuel)
    assert listed(records(usual)["scr"]) == {key: (0.75, "derived")}
    following = usual.replace({"behaviour": "field", "fuel.elements.Cl": "190 ppm"})
    record = records(following)["scr"]
    assert record.settings == approx(0.5)  # 190 mg/kg is the chlorine that oxidises half
    assert [p.origin.source for p in record.parameters if p.name == key] == ["Follows the fuel"]
    assert ("scr.mercury_oxidation", "") not in {p.default for p in record.defaults}
    stated = following.replace({f"units.scr.{key}": "40 %"})
    assert listed(records(stated)["scr"]) == {key: (0.4, "stated")}


def test_the_burnout_of_a_blend_is_the_mean_by_heat():
    def coal(rank, heat):
        return {"rank": rank, "basis": "ar", "lower_heating_value": heat, "ash": "10 %"}

    blend = {
        "hard": {"fuel": coal("bituminous", "30 MJ/kg"), "share": "50 %"},
        "brown": {"fuel": coal("lignite", "10 MJ/kg")},
    }
    plant = train("esp", fuel={"by": "mass", "blend": blend}, behaviour="field")
    burnt = tracegraph.run(plant).split("C", "gas").m
    assert burnt == approx(0.75 * 99.3 + 0.25 * 99.95, abs=1e-9)
