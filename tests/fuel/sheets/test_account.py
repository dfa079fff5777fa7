"""`tracegraph fuel` accounts for every cell, and what it says is true."""

import csv
import io

import pytest
from openpyxl.utils import rows_from_range

SHEET = """\
Acme Laboratories
Parameter,Unit,As received,Dry,Method
Moisture,%,10,,ISO 589
Ash,%,12.6,14,ISO 1171
NCV,MJ/kg,25
Volatile matter,%,,30
Cl,ppm,n/a
Mercurry,ppm,,0.1
Ash analysis
CaO,%,,4
SO3,%,,3

Fly ash
Parameter,Unit,As received,Dry,Method
As,ppm,,35
"""


def account(cli, *arguments):
    """The state and the reason of each cell that a range covers."""
    ran = cli("fuel", *arguments, "--table", "cells", "--format", "csv")
    listed = [
        (cell, (row["state"], row["why"]))
        for row in csv.DictReader(io.StringIO(ran.out))
        for box in row["cells"].split(", ")
        for cells in rows_from_range(box)
        for cell in cells
    ]
    assert len(dict(listed)) == len(listed)
    return dict(listed)


def filled(text):
    rows = enumerate(csv.reader(io.StringIO(text)), start=1)
    return {f"{'ABCDEFGH'[c]}{r}": cell for r, row in rows for c, cell in enumerate(row) if cell}


def test_every_cell_is_used_or_set_aside(cli, write):
    cells = account(cli, write(SHEET, "coal.csv"))
    assert cells.keys() >= filled(SHEET).keys()
    expected = {
        "A1": "a title or a note",
        "E3": "not needed",
        "D4": "the same on another basis is used",
        "D6": "not needed",
        "C7": "there is no value",
        "D8": "not understood",
        "D11": "it is on an ash basis, and ash keeps little of a fuel's S",
        "D15": "under 'Fly ash' in cell A13, which is not the fuel",
    }
    assert {cell: cells[cell] for cell in expected} == {
        cell: ("set aside", why) for cell, why in expected.items()
    }


def test_a_number_is_used_just_if_changing_it_changes_the_fuel(cli, write):
    cells = account(cli, write(SHEET, "coal.csv"))

    def values():
        out = cli("fuel", "coal.csv", "--format", "csv").out
        return [row["as_received"] for row in csv.DictReader(io.StringIO(out))]

    before = values()
    for name, text in filled(SHEET).items():
        if text[0].isdigit():
            rows = list(csv.reader(io.StringIO(SHEET)))
            rows[int(name[1:]) - 1]["ABCDE".index(name[0])] = str(float(text) * 1.01)
            write("\n".join(map(",".join, rows)), "coal.csv")
            changed = values() != before
            assert changed == (cells[name][0] == "used"), name


WIDE = "id,ash [% ar],NCV [MJ/kg ar],Hg [ppm ar]\nK1,12,25,0.1\nK2,x,26,0.2\nMean,11,25.5,0.15"


def test_the_cells_of_several_fuels(cli, write):
    cells = account(cli, write(WIDE, "coals.csv"))
    assert [cells[f"D{row}"][0] for row in (2, 3, 4)] == ["used", "set aside", "set aside"]
    assert account(cli, "coals.csv#Mean")["D2"] == ("set aside", "of another fuel")


def test_the_text_lists_the_cells(cli, write):
    out = cli("fuel", write(SHEET, "coal.csv")).out
    assert "Set aside (not understood): A8:D8" in out


@pytest.mark.parametrize("format", ["text", "csv"])
def test_no_fuel_that_can_be_read_is_bad_input(cli, write, format):
    ran = cli("fuel", write(WIDE.replace("12", "y"), "coals.csv"), "--format", format)
    assert (ran.status, "no fuel of the table can be read" in ran.err) == (2, True)
    assert cli("fuel", write(WIDE, "coals.csv"), "--format", format).status == 0


def test_a_warning_for_many_rows_is_given_once(cli, write):
    rows = "".join(f"K{number},shale,12,25\n" for number in range(1, 4))
    ran = cli("fuel", write(f"id,rank,ash [% ar],NCV [MJ/kg ar]\n{rows}", "coals.csv"))
    assert ran.err == "warning: K1, K2, K3: the rank 'shale' is unknown\n"
