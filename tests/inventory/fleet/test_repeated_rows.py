"""A unit that has several rows, and twin units that only look so."""

import pytest

RAN = "name,country,fuel,capacity [MW],generation [GWh]"
ALPHA = "Alpha,PL,hard coal,800"


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        (f"{RAN},owner;@,3500,RWE;@,3500,EnBW;@,3500,MVV", [3, 4]),
        (f"{RAN},S.No;@,3500,1;@,3500,2", [3]),
        ("name,country,fuel,capacity [MW],generation,unit;@,3500,GWh;@,3.5,TWh", [3]),
        (f"{RAN},month;@,300,1;@,280,2", [3]),
        (f"{RAN},unit,owner;@,3500,1,RWE;@,3500,1,MVV;@,3500,2,RWE", [3]),
        ("name,country,fuel,capacity [MW],load factor [%],quarter;@,55,Q1;@,45,Q2", [3]),
        ("name,country,fuel,fuel input [TJ],pollutant;@,SO2;@,NOx", [3]),
        (f"{RAN};@,3500;@,3500", [3]),
        (f"{RAN},id;@,3500,;@,3500,;Beta,PL,lignite,300,1100,B", [3]),
        (f"{RAN};@,3500;@,3400", []),
        (f"{RAN},id,owner;@,3500,A1,RWE;@,3500,A2,MVV", []),
        (f"{RAN},Unit no.,owner;@,3500,1,RWE;@,3500,2,MVV", []),
        (f"{RAN},Block;@,3500,F;@,3500,G", []),
        (f"{RAN},Generator ID;@,3500,ST1;@,3400,ST2", []),
        ("name,country,fuel,fuel input [TJ],month;@,1;Alpha,PL,hard coal,700,2", []),
    ],
)
def test_rows_that_may_be_one_unit_are_doubtful(inventory, rows, doubted):
    listed = inventory(rows.replace(";", "\n").replace("@", ALPHA)).table("rows")
    doubts = listed[listed["action"] == "doubtful"]
    assert list(doubts["row"]) == doubted
    assert all("an earlier row" in reason for reason in doubts["reason"])
