"""Each row of a fleet against a run of its own plant."""

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tracegraph.inventory.graph import batches

FUELS = """\
id,rank,LHV [MJ/kg ar],moisture [%],ash [% ar],Hg [mg/kg ar],As [mg/kg ar]
K1,bituminous,24,10,12,0.1,4
K2,bituminous,26,8,9,0.2,
"""


def per_tonne(substance, plant="hard-coal", changes=None):
    result = tracegraph.run(tracegraph.load(plant).replace(changes or {}))
    return result.emission(substance).m / result.flow("fuel", "solids").m * 1000


@pytest.fixture
def units(inventory):
    return lambda text: inventory(text, "graph").table("units")


@pytest.fixture
def solves(monkeypatch):
    """The size of each batch that is solved."""
    sizes, solve = [], batches.solve
    monkeypatch.setattr(batches, "solve", lambda p, runs: sizes.append(runs) or solve(p, runs))
    return sizes


def test_a_plant_alone_gives_its_own_year_for_all_55_elements(units, dutch):
    row, result = units("country,plant\nNL,dutch-600mw").iloc[0], tracegraph.run(dutch)
    for substance in (*dutch.elements, "PM", "SO2", "NOx"):
        assert row[f"{substance}_kg_per_yr"] == approx(result.emission(substance, "year").m)


@pytest.mark.parametrize("plant", ["dutch-600mw", "us-bituminous"])  # net and gross efficiencies
def test_generation_takes_the_plant_files_efficiency(units, plant):
    found = units(f"country,fuel,plant,generation [GWh]\nNL,hard coal,{plant},1000")
    per_kwh = tracegraph.run(tracegraph.load(plant)).emission("Hg", "kWh").m
    assert found["Hg_kg_per_yr"][0] == approx(per_kwh * 1000)


def test_rows_with_their_own_values_run_as_one_batch(units, solves):
    values = [(99.0, 0.1, 10), (99.5, 0.2, 12), (99.9, 0.3, 11), (99.5, 0.2, 12)]
    found = units(
        "country,fuel,fuel burned [t],units.esp.dust_removal [%],"
        "fuel.elements.Hg [ppm dry],fuel.ash [%]\n"
        + "".join(f"NL,hard coal,1,{a},{b},{c}\n" for a, b, c in values)
    )
    assert solves == [3]
    for (removal, mercury, ash), (_, row) in zip(values, found.iterrows(), strict=True):
        changes = {"units.esp.dust_removal": f"{removal} %", "fuel.ash": f"{ash} %"}
        changes["fuel.elements.Hg"] = f"{mercury * 0.9} ppm"
        for substance in ("Hg", "As", "PM"):
            assert row[f"{substance}_kg_per_yr"] == approx(per_tonne(substance, changes=changes))


def test_ash_takes_the_place_of_organic_matter(units):
    found = units("country,fuel,fuel burned [t],ash [%],sulfur [%]\nNL,hard coal,1,28.4,2").iloc[0]
    # 77 % of the Dutch coal is organic, and that becomes 61.6 %, or four fifths.
    changes = {"fuel.ash": "28.4 %", "fuel.elements.S": "2 %"}
    changes |= {"fuel.elements.C": f"{64.6 * 0.8} %", "fuel.elements.N": f"{1.29 * 0.8} %"}
    changes |= {
        "fuel.elements.Ca": f"{0.342 * 28.4 / 13} %"
    }  # it follows the ash, and keeps sulfur
    for substance in ("CO2", "SO2", "PM", "As"):
        assert found[f"{substance}_kg_per_yr"] == approx(per_tonne(substance, changes=changes))


def test_batches_are_bounded_and_keep_their_rows(units, solves, monkeypatch):
    monkeypatch.setattr(batches, "BATCH_SIZE", 4)
    contents = np.random.default_rng(0).permutation(10) + 1
    rows = "".join(f"NL,hard coal,1,{content}\n" for content in contents)
    found = units("country,fuel,fuel burned [t],fuel.elements.As [mg/kg]\n" + rows)
    assert solves == [4, 4, 2]
    assert list(found["As_kg_per_yr"]) == approx(list(contents / 3.09 * per_tonne("As")))


def test_blanks_words_bounds_and_whole_numbers(units):
    found = units(
        "country,fuel,fuel burned [t],units.esp.fields,behaviour,fuel.elements.Cd [mg/kg],"
        "elements.As.relative_enrichment.fly_ash\n"
        "NL,hard coal,1,3,,,4\nNL,hard coal,1,4,field,<0.4,\nNL,hard coal,1,,,,6"
    )
    path = "elements.As.relative_enrichment.fly_ash"
    assert found["As_kg_per_yr"][0] == approx(per_tonne("As", changes={path: 4}))
    assert found["As_kg_per_yr"][2] == approx(per_tonne("As", changes={path: 6}))
    field = {"behaviour": "field", "fuel.elements.Cd": "0.2 mg/kg"}
    for substance in ("Hg", "Cd"):
        assert found[f"{substance}_kg_per_yr"][1] == approx(per_tonne(substance, changes=field))


def test_fuels_of_a_table_share_a_batch_and_gaps_are_marked(inventory, write, solves):
    write(FUELS, "coals.csv")
    rows = "".join(f"NL,dutch-600mw,coals.csv#{coal},1\n" for coal in ("K1", "K2"))
    text = "country,plant,fuel,fuel burned [t]\n" + rows
    found = inventory(text, "graph").table().set_index("substance")
    assert solves == [2]
    assert found["value"]["Hg"] == approx(0.3 / 0.0844 * per_tonne("Hg", "dutch-600mw"))
    assert found["value"]["As"] == approx(4 / 3.09 * per_tonne("As", "dutch-600mw"))
    assert (found["note"]["Hg"], found["note"]["As"]) == ("", "incomplete")
    assert np.isnan(found["value"]["Pb"])


def test_a_row_gives_the_same_in_a_batch_as_alone(inventory, write):
    """Under field behaviour, where an element that one fuel lacks changes how others are caught."""
    write("blend: {dutch-2004: rest, wood: 10 %}\nby: energy", "mix.yaml")
    header = "country,plant,fuel,generation [GWh],ash [%]\n"
    fuels = ("dutch-2004", "pacyna-bituminous", "senior-ohio", "mix.yaml")
    rows = [f"NL,us-bituminous,{fuel},100,{9 + i}\n" for i, fuel in enumerate(fuels)]
    together = inventory(header + "".join(rows), "graph")
    for number, row in enumerate(rows):
        alone = inventory(header + row, "graph").table("units").filter(like="_kg").iloc[0]
        assert list(together.table("units").loc[number, alone.index]) == approx(
            list(alone), nan_ok=True
        )
    assert "doubtful (row 5): fuel: wood has no analysis" in "\n".join(together.warnings)


def test_each_fuel_has_its_stated_default(inventory):
    done = inventory("country,fuel,fuel burned [t]\nPL,lignite,1\nPL,oil,1", "graph")
    assert done.table("units")["Hg_kg_per_yr"][0] == approx(per_tonne("Hg", "us-lignite"))
    assert "no plant, so us-lignite for lignite" in set(done.table("rows")["reason"])
    notes = done.table().set_index("substance")["note"]
    assert notes["Hg"].startswith("incomplete")
    assert "estimated content" in notes["Pb"]


def test_a_rank_outranks_the_plant_files_fuel(units):
    found = units("country,fuel,plant,fuel burned [t]\nPL,lignite,dutch-600mw,1")
    assert found["CO2_kg_per_yr"][0] == approx(379 * 44.01 / 12.011, rel=0.01)  # 37.9 % carbon


def test_a_sized_plant_beside_a_bulk_one(inventory):
    text = "country,fuel,fuel burned [t],ash_model\nNL,hard coal,1,\nNL,hard coal,1,sized"
    fine = inventory(text, "graph").table().set_index("substance").loc["PM2.5"]
    assert fine["value"] == approx(per_tonne("PM2.5", changes={"ash_model": "sized"}))
    assert fine["note"] == "incomplete"


@pytest.mark.parametrize(
    ("heading", "cells", "cell", "message"),
    [
        ("units.esp.dust_removal [%]", ("99", "199", "98"), "D3", "199 % is out of range"),
        ("units.esp.dust_removl [%]", ("", "99", ""), "D3", "unknown key"),
        ("units.bag.dust_removal [%]", ("", "99", ""), "D3", "there is no unit 'bag'"),
        ("fuel.elements.Hg [ppm dry]", ("1", "-1", "2"), "D3", "out of range"),
        ("plant", ("", "dutch-601mw", ""), "D3", "neither a file nor a shipped plant"),
        ("fuel.ash [%]", ("10", "60", "11"), "D3", "the analysis adds up to"),
        ("ash [%]", ("10", "89", "11"), "D3", "almost no heat"),
    ],
)
def test_a_value_that_the_plant_refuses_names_its_row(refused, heading, cells, cell, message):
    rows = "".join(f"NL,hard coal,{i + 1},{text}\n" for i, text in enumerate(cells))
    (problem,) = refused(f"country,fuel,fuel burned [t],{heading}\n{rows}", "graph")
    assert (problem.place.line, problem.place.cell) == (3, cell)
    assert message in problem.message


def test_headings_in_capitals(units):
    found = units("COUNTRY,FUEL,FUEL BURNED [T],UNITS.ESP.DUST REMOVAL [%]\nNL,HARD COAL,1,99")
    expected = per_tonne("As", changes={"units.esp.dust_removal": "99 %"})
    assert found["As_kg_per_yr"][0] == approx(expected)


def test_two_columns_for_one_value(refused):
    text = "country,fuel,fuel burned [t],sulphur [%],fuel.elements.sulfur [%]\nNL,hard coal,1,1,2"
    (problem,) = refused(text, "graph")
    assert problem.message == "the column sulfur sets this too"


def test_a_fault_in_a_plant_file_names_both_places(refused, edited):
    edited("type: esp", "type: eps")
    (problem,) = refused("country,plant\nNL,plant.yaml\nBE,plant.yaml", "graph")
    assert problem.place.line == 2
    assert "plant.yaml:" in problem.message
    assert problem.message.endswith("(and 1 more row)")
