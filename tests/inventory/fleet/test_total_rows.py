import pytest
from pytest import approx

UNITS = """\
id,name,country,fuel,generation [GWh],efficiency [%],owner
a,Neurath A,DE,hard coal,1000,40,
b,Neurath B,DE,hard coal,700,40,
c,Turow,PL,hard coal,400,40,
"""
PER_GWH = 3600 / 0.4 * 1.4e-6


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        ("Total,,DE,hard coal,1700,40", "A5"),
        ("TOTAL:,,DE,hard coal,2500,40", "A5"),  # of more units than are listed
        ("d,Total,DE,hard coal,2100,40", "B5"),
        ("d,Total,DE,hard coal,1702,40", "B5"),  # of figures that were rounded
        (",Total Poland,PL,hard coal,400,40", "B5"),
        ("DE_total,,DE,hard coal,1700,40", "A5"),
        (",Total hard coal,DE,hard coal,2100,40", "B5"),
        (",Neurath (total),DE,hard coal,1700,40", "B5"),
        (",Sub-total,DE,hard coal,5,40", "B5"),
        (",Sum of all units,DE,hard coal,5,40", "B5"),
        (",,DE,hard coal,1700,40,Total", "G5"),
        (",,Germany total,hard coal,1700,40", "C5"),
    ],
)
def test_a_row_of_totals_is_refused(refused, row, cell):
    (problem,) = refused(UNITS + row)
    assert problem.place.cell == cell
    assert "twice" in problem.message


def test_subtotals_and_their_total(refused):
    rows = ("A,1", "B,2", "Total,3", "C,4", "D,5", "Total,9", "Total,12")
    text = "country,fuel,unit no,capacity [MW]\n" + "".join(f"DE,lignite,{r}\n" for r in rows)
    assert [problem.place.cell for problem in refused(text)] == ["C4", "C7", "C8"]


@pytest.mark.parametrize(
    ("labels", "generation", "doubtful"),
    [
        ("d,Total Leuna,DE,hard coal,{},40", 300, False),
        ("Total Leuna,,DE,hard coal,{},40", 300, False),
        ("d,TotalEnergies,DE,hard coal,{},40", 1700, False),
        ("d,Leuna,DE,hard coal,{},40,Total", 1700, False),
        ("d,Total,DE,hard coal,{},40", 300, True),
        ("d,Total Leuna,DE,hard coal,{},40", 1700, True),
        (",,DE,hard coal,{},40", 1700, True),
        (",,DE,hard coal,{},40", 300, False),
    ],
)
def test_what_may_be_a_plant_is_counted(inventory, labels, generation, doubtful):
    done = inventory(UNITS + labels.format(generation))
    assert done.table("units")["Hg_kg_per_yr"].sum() == approx((2100 + generation) * PER_GWH)
    assert any("may be a row of totals" in warning for warning in done.warnings) == doubtful
