"""Parameters are settled into a record first, and the physics only reads it."""

import pickle
from dataclasses import FrozenInstanceError

import numpy as np
import pytest
from pytest import approx

from tests.random_stations import random_station
from tests.trains import COALS, fitted, train
from tracegraph.plant.definition import define
from tracegraph.plant.plant import definition_of, plant_document
from tracegraph.plant.solving import solve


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
def test_a_transfer_needs_only_the_record_and_leaves_it_as_it_was(seed):
    plant = random_station(seed)
    units = definition_of(plant).flowsheet.units
    for name, record in records(plant).items():
        before = pickle.dumps(record.settings)
        first, second = (units[name].transfer(record.settings) for _ in range(2))
        assert pickle.dumps(record.settings) == before
        np.testing.assert_equal(first.terms, second.terms)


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
    to_oxidise_half = f"{fitted('chlorine_for_scr_to_oxidise_half', 'Hg')} ppm"
    following = usual.replace({"behaviour": "field", "fuel.elements.Cl": to_oxidise_half})
    record = records(following)["scr"]
    assert record.settings == approx(0.5)
    assert [p.origin.source for p in record.parameters if p.name == key] == ["Follows the fuel"]
    assert ("scr.mercury_oxidation", "") not in {p.default for p in record.defaults}
    stated = following.replace({f"units.scr.{key}": "40 %"})
    assert listed(records(stated)["scr"]) == {key: (0.4, "stated")}
