"""Rows that are counted as they stand, with a warning that points at the likely cause."""

import pytest

HEAT = "name,country,fuel,fuel burned [TJ]"
TWO = f"{HEAT};Opole,@,10000;Rybnik,@,13000"
UNITS = "name,country,fuel,unit,fuel burned [TJ];Opole,@,1,1000;Opole,@,2,1100"
SIZED = "name,country,fuel,capacity [MW]"


def table(rows):
    return rows.replace(";", "\n").replace("@", "PL,hard coal")


@pytest.mark.parametrize(
    ("rows", "doubted", "reason"),
    [
        (f"{SIZED},fuel burned [t];A,@,600,1200", [2], "kt given as t"),
        (f"{SIZED},fuel burned [kt];A,@,200,12000", [2], "more fuel than the capacity"),
        (f"{SIZED},fuel burned [kt];A,@,600,1200;B,@,400,700;C,@,300,0.2", [], ""),
        (f"{UNITS};Opole,@,1+2,2100", [4], "totals"),
        (f"{UNITS};Opole,@,3,2100", [], ""),
        (f"{HEAT};Opole Q1,@,1000;Opole Q2,@,1100;Opole 2022,@,2100", [4], "totals"),
        (f"{TWO};Total (incl. small plants),@,25000", [4], "totals"),
        (f"{TWO};All power stations,@,25000", [4], "totals"),
        (f"{TWO};Memo: CHP plants,@,4500", [4], "a part"),
        (f"{TWO};Opole - of which CHP,@,4500", [4], "a part"),
        (f"{TWO};Memorial Combined Cycle,@,4500", [], ""),
        (f"{TWO};{HEAT};Opole,@,10400;Turow,@,700", [5], "an earlier table"),
        (f"{SIZED},generation [GWh];Opole 1,@,900,6100;Opole 2,@,800,6100", [2, 3], "station's"),
        (f"{SIZED},generation [GWh];Opole 1,@,900,6100;Opole 2,@,900,6100", [], ""),
        (f"{SIZED},generation [GWh];Opole 1,@,900,6100;Turow 2,@,800,6100", [], ""),
        (f"{SIZED};A,@,500;B (closed 2019),@,610;C (planned),@,720", [3, 4], "by its name"),
        (f"{SIZED},load factor [%];A,@,500,65;B,@,510,0.72;C,@,520,58", [3], "a fraction"),
        (f"{SIZED},load factor [fraction];A,@,500,0.65;B,@,510,0.007;C,@,520,0.58", [], ""),
    ],
)
def test_doubtful_rows(inventory, rows, doubted, reason):
    listed = inventory(table(rows)).table("rows")
    doubts = listed[listed["action"] == "doubtful"]
    assert list(doubts["row"]) == doubted
    assert all(reason in text for text in doubts["reason"])


@pytest.mark.parametrize(
    ("note", "count"), [("(in thousands)", 1), ("Fuel in GJ", 1), ("Fuel in TJ", 0)]
)
def test_a_note_of_a_scale_or_another_unit(inventory, note, count):
    warnings = inventory(table(f"{note};{TWO}")).warnings
    assert sum("is not applied" in warning for warning in warnings) == count


@pytest.mark.parametrize("key", ["fuel burned", "fuel_burned"])
@pytest.mark.parametrize(("units", "terajoules"), [("", 100), (",,,GWh;", 360)])
def test_a_row_of_units_comes_before_a_layouts(totals, write, key, units, terajoules):
    layout = write(f"format: 1\ncolumns:\n  Forbruk: {{is: {key}, unit: TJ}}\n", "layout.yaml")
    found = totals(table(f"name,country,fuel,Forbruk;{units}A,@,100"), layout=layout)
    assert list(found) == pytest.approx(list(totals(table(f"{HEAT};A,@,{terajoules}"))))
