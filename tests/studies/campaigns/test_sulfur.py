"""Solids that were not weighed follow the sulfur that the campaign measured."""

import pytest
from pytest import approx

import tracegraph
from tracegraph.plant.plant import solved
from tracegraph.studies.campaigns.flows import MeasuredFlows
from tracegraph.studies.campaigns.reading import read_campaign


@pytest.mark.parametrize(("name", "stream"), [("dutch-600mw", "fgd.gypsum"), ("bed", "filter.pfa")])
def test_they_are_those_of_the_plant_on_that_sulfur(write, name, stream):
    # Less sulfur leaves the ash more lime for HCl and SO2, which is not followed.
    held = {"fuel.elements.Cl": "0 %", "elements.S.vaporisation": "98 %"}
    plant = tracegraph.load(name).replace(held)
    file = write("stream,substance,value,unit\nfuel,S,0.3,%\n", "campaign.csv")
    (run,) = read_campaign(file, solved(plant)).runs.values()
    found = MeasuredFlows(run, solved(plant)).carrier(stream, "solids").value
    truth = tracegraph.run(plant.replace({"fuel.elements.S": "0.3 %"}))
    assert found == approx(truth.flow(stream, "solids").m, rel=1e-4)
