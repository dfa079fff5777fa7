"""Uncertain cells under a heading that holds the unit."""

import pytest
from pytest import approx

from tracegraph.inventory.graph import batches

PLANT = """\
format: 1
output: 100 MW
efficiency: 40 %
fuel: {basis: as_received, lower_heating_value: 25 MJ/kg, moisture: 20 %, ash: 10 %}
elements: {Hg: {vaporisation: 100 %, relative_enrichment: {bottom_ash: 0}}}
units:
  boiler: {type: boiler, bottom_ash: 20 %, burnout: 100 %}
  cyclone: {type: cyclone, dust_removal: 50 %}
  stack: {type: stack}
streams: [boiler -> cyclone -> stack]
"""
HG, REMOVAL = "fuel.elements.Hg", "units.cyclone.dust_removal"


@pytest.fixture
def fleet(write):
    write(PLANT, "plant.yaml")

    def text(heading, *cells):
        rows = "".join(f"PL;plant.yaml;1;{cell}\n" for cell in cells)
        return f"country;plant;fuel burned [kt];{heading}\n{rows}"

    return text


@pytest.mark.parametrize(
    ("heading", "cell", "in_full", "central"),
    [
        (f"{HG} [mg/kg]", "0.1 ± 0.03", "0.1 mg/kg ± 30 %", 0.1),
        (f"{HG} (mg/kg)", "0,1+/-0,03", "0.1 mg/kg ± 30 %", 0.1),
        (f"{HG} [mg/kg]", "0.1 ± 0.03 ppm", "0.1 mg/kg ± 30 %", 0.1),
        (f"{HG} [mg/kg]", "0.1 mg/kg ± 30 %", "0.1 ± 0.03 mg/kg", 0.1),
        (f"{HG} [mg/kg]", "0.05 to 0.15", "0.05 to 0.15 mg/kg", 0.1),
        (f"{HG} [mg/kg]", "0.05-0.15", "0.05 mg/kg - 0.15 mg/kg", 0.1),
        (f"{HG} [mg/kg]", "5e-2 – 1.5e-1", "50 to 150 ug/kg", 0.1),
        (f"{HG} [mg/kg dry]", "0.1 ± 0.03", "0.1 mg/kg dry ± 30 %", 0.1 * 0.8),
        (f"{HG} [mg/kg dry]", "1-3", "1 to 3 mg/kg dry", 2 * 0.8),
        (f"{HG} [mg/kg]", "0.1 ± 30 % dry", "0.1 ± 0.03 mg kg-1 dry", 0.1 * 0.8),
        # 1 kt with 10 % of ash, of which 80 % flies and 10 % passes.
        (f"{REMOVAL} [%]", "90 ± 2 %", "90 % ± 2 points", 8000),
        (f"{REMOVAL} [percent]", "90 ± 2 %", "90 ± 2 %", 8000),
        (f"{REMOVAL} [%]", "90 ± 2", "90 ± 2 %", 8000),
        (f"{REMOVAL} [%]", "90 ± 2 % points", "90 ± 2 %", 8000),
        (f"{REMOVAL} [%]", "90 ± 2 % relative", "90 ± 1.8 %", 8000),
        (f"{REMOVAL} [%]", "85 % to 95 %", "85 to 95 %", 8000),
        (f"{REMOVAL} [fraction]", "0.9 ± 0.02", "90 ± 2 %", 8000),
    ],
)
def test_a_spread_takes_its_headings_unit(inventory, fleet, heading, cell, in_full, central):
    path, substance = heading.split()[0], "Hg" if HG in heading else "PM"

    def drawn(text):
        done = inventory(text, "graph", samples=16)
        figures = done.table("assumptions")
        (spread,) = figures["value"][figures["figure"].str.startswith(path)]
        return done.table().set_index("substance")["value"][substance], spread

    value, spread = drawn(fleet(heading, cell))
    assert value == approx(central)
    assert (approx(value), spread) == drawn(fleet(path, in_full))


def test_cells_of_one_spread_share_a_batch(inventory, fleet, monkeypatch):
    sizes, solve = [], batches.solve
    monkeypatch.setattr(batches, "solve", lambda p, runs: sizes.append(runs) or solve(p, runs))
    done = inventory(fleet(f"{HG} [mg/kg dry]", "1 ± 30 %", "2 ± 30 %"), "graph")
    assert list(done.table("units")["Hg_kg_per_yr"]) == approx([0.8, 1.6])
    assert sizes == [2]


@pytest.mark.parametrize(
    ("heading", "cell", "message"),
    [
        (f"{HG} [mg/kg]", "100 ± 30 ug/kg", "the cell is in ug/kg, but its heading says mg/kg"),
        (f"{HG} [mg/kg]", "1 to 2 %", "the cell is in %, but its heading says mg/kg"),
        (f"{HG} [mg/kg ar]", "1 to 2 dry", "two bases are given: dry and as received"),
        (f"{REMOVAL} [%]", "90 % ± 2 %", "may be percentage points"),
        (f"{REMOVAL} [%]", "95 to 90", "must rise"),
        ("ash [%]", "12 ± 2", "has a spread, and this column is exact"),
        ("heating value [MJ/kg]", "22-24", "has a spread, and this column is exact"),
    ],
)
def test_what_has_no_one_reading_names_its_cell(refused, fleet, heading, cell, message):
    (problem,) = refused(fleet(heading, cell), "graph")
    assert problem.place.cell == "D2"
    assert message in problem.message
