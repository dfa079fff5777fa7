"""A column `Plant`, which holds plant files or names."""

import pytest

from tracegraph.data.files import shipped
from tracegraph.inventory import run_fleet

HEADER = "Plant,country,fuel,generation [GWh]\n"


@pytest.mark.parametrize("method", ["emep", "graph"])
def test_names_are_checked_as_names(inventory, method):
    rows = ("Opole,900", "Opole 1,400", "Opole 2,500", "Neurath F/G,70", "Total,970")
    text = "\n".join(row.replace(",", ",PL,hard coal,") for row in rows)
    units = inventory(HEADER + text, method).table("units")
    assert list(units["name"]) == ["Opole 1", "Opole 2", "Neurath F/G"]
    assert units["generation_GWh"].sum() == pytest.approx(970)


def test_beside_the_names_of_units_it_gives_their_station(inventory):
    rows = ("Opole,B1,400", "Opole,B2,500", "Opole,,900", "Turow,B1,70", "of which old,Z,30")
    text = "\n".join(f"PL,hard coal,{row}" for row in rows)
    done = inventory(f"country,fuel,Plant,unit name,generation [GWh]\n{text}")
    assert list(done.table("units")["generation_GWh"]) == pytest.approx([400, 500, 70])


@pytest.mark.parametrize("name", ["mine", "mine.yaml", "site/mine"])
def test_a_plant_file_is_still_one(inventory, write, name):
    write(shipped("plants")["dutch-600mw"].read_text(encoding="utf-8"), name)
    done = inventory(f"{HEADER}{name},NL,hard coal,100", "graph")
    assert list(done.table("units")["name"]) == [""]
    assert "no plant" not in str(done.warnings)


@pytest.mark.parametrize(
    "cells",
    ["dutch-600", "Dutch 600 MW", "absent.yaml", "mine.ymal", "./absent", "mine", "bed;Opole"],
)
def test_a_misspelt_plant_is_an_error(refused, write, cells):
    write("format: 1", "mine.yaml")
    rows = "\n".join(f"{cell},NL,hard coal,100" for cell in cells.split(";"))
    assert "neither a file nor a shipped plant" in refused(HEADER + rows, "graph")[0].message


@pytest.mark.parametrize(
    "text",
    [
        "plant file,country,fuel,generation [GWh]\nOpole,PL,lignite,1",
        "plant,country,generation [GWh]\nOpole,PL,1",
        "name,plant,country,fuel,generation [GWh]\nA,Opole,PL,lignite,1",
    ],
)
def test_a_column_that_must_hold_plants_does(refused, text):
    assert "neither a file nor a shipped plant" in refused(text, "graph")[0].message


def test_tables_may_be_joined_by_the_names(write):
    files = [
        write("Plant,country,fuel\nOpole,PL,lignite", "units.csv"),
        write("Plant,generation [GWh]\nOpole,70", "output.csv"),
    ]
    done = run_fleet(files, "emep", layout=write("format: 1\njoin: [Plant]", "layout.yaml"))
    assert list(done.table("units")["generation_GWh"]) == pytest.approx([70])
