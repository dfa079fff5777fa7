"""One cell means the same in a fuel sheet, a campaign, a fleet and YAML.

Each reader is given a content of arsenic in mg/kg, and answers with the content that it uses. A
value below detection counts as half of its limit.
"""

import math

import pytest
from pytest import approx

import tracegraph
from tracegraph import InputError
from tracegraph.inventory import run_fleet
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.reading import read_campaign

# All of the arsenic leaves by the stack, so 1 kt of fuel emits 1 kg for each mg/kg.
PLANT = """\
format: 1
output: 100 MW
efficiency: 40 %
fuel: {fuel}
elements: {{As: {{vaporisation: 100 %, relative_enrichment: {{bottom_ash: 0}}}}}}
units:
  boiler: {{type: boiler, bottom_ash: 20 %, burnout: 100 %}}
  stack: {{type: stack}}
streams: [boiler -> stack]
"""
FUEL = (
    "{basis: as_received, lower_heating_value: 25 MJ/kg, moisture: 10 %, ash: 10 %,"
    " elements: {Se: 1 ppm, AS}}"
)
NO_ARSENIC = FUEL.replace(", AS", "")


def solved(write, fuel):
    plant = write(PLANT.format(fuel=fuel), "plant.yaml")
    return solution_of(tracegraph.run(tracegraph.load(plant)))


def fired(solution):
    amount = solution.ledger.amount(solution.stream("fuel"), "As")
    return float(amount[0] / solution.fuel_rate) * 1e6


def in_yaml(write, cell, qualifier, limit):
    text = cell if cell == "." else f"{qualifier} {cell} {limit} mg/kg".strip()
    return fired(solved(write, FUEL.replace("AS", f"As: '{text}'")))


def in_a_fuel_sheet(write, cell, qualifier, limit):
    rows = "LHV,MJ/kg,ar,25\nmoisture,%,ar,10\nash,%,ar,10\nSe,mg/kg,ar,1\n"
    header = "parameter,unit,basis,value,qualifier,LOD\n"
    write(f"{header}{rows}As,mg/kg,ar,{cell},{qualifier},{limit}\n", "coal.csv")
    return fired(solved(write, "coal.csv"))


def in_a_campaign(write, cell, qualifier, limit):
    header = "stream,substance,unit,value,qualifier,LOD\nfuel,Se,mg/kg,1\n"
    path = write(f"{header}fuel,As,mg/kg,{cell},{qualifier},{limit}\n", "campaign.csv")
    (run,) = read_campaign(path, solved(write, NO_ARSENIC)).runs.values()
    return run["fuel", "As", ""].value * 1e6 if len(run) > 1 else math.nan


def in_a_fleet(write, cell, qualifier, limit):
    write(PLANT.format(fuel=NO_ARSENIC), "plant.yaml")
    header = "country,plant,fuel burned [kt],fuel.elements.As [mg/kg],qualifier,LOD\n"
    path = write(f"{header}PL,plant.yaml,1,{cell},{qualifier},{limit}\n", "fleet.csv")
    return run_fleet(path, "graph").table("units")["As_kg_per_yr"][0]


READERS = pytest.mark.parametrize("read", [in_yaml, in_a_fuel_sheet, in_a_campaign, in_a_fleet])


@READERS
@pytest.mark.parametrize(
    ("cell", "qualifier", "limit", "mg_per_kg"),
    [
        ("0.2", "", "", 0.2),
        ("0.1 to 0.3", "", "", 0.2),
        ("0.1–0.3", "", "", 0.2),
        ("<0.2", "", "", 0.1),
        ("<=0.2", "", "", 0.1),
        ("≤0.2", "", "", 0.1),
        ("LT 0.2", "", "", 0.1),
        ("0.2", "LT", "", 0.1),
        ("n.d.", "", "0.2", 0.1),
        ("0.2*", "", "", 0.2),
        ("200¹", "", "", 200),
        ("3 ± 1", "", "", 3),
        ("1.2×10⁻³", "", "", 0.0012),
        (".", "", "", math.nan),
    ],
)
def test_a_cell_means_the_same(write, read, cell, qualifier, limit, mg_per_kg):
    assert read(write, cell, qualifier, limit) == approx(mg_per_kg, nan_ok=True)


def test_a_wet_gas_is_not_taken_for_a_dry_one(write):
    path = write("stream,substance,unit,value\nstack,As,ug/Nm3 wet basis,3\n", "campaign.csv")
    with pytest.raises(InputError, match="wet basis"):
        read_campaign(path, solved(write, NO_ARSENIC))


@READERS
@pytest.mark.parametrize(("cell", "qualifier"), [(">3", ""), ("3", "GT")])
def test_a_lower_bound_is_refused(write, read, cell, qualifier):
    with pytest.raises(InputError, match="is a bound"):
        read(write, cell, qualifier, "")
