import pytest
from pytest import approx

UNITS = """\
id,name,country,fuel,generation [GWh],efficiency [%],owner
a,Neurath A,DE,hard coal,1000,40,
b,Neurath B,DE,hard coal,700,40,
c,Turow,PL,hard coal,400,40,
"""
PER_GWH = 3600 / 0.4 * 1.4e-6


def generated(done):
    return done.table("units")["generation_GWh"].sum()


@pytest.mark.parametrize(
    "row",
    [
        "Total,,DE,hard coal,1700,40",
        "TOTAL:,,DE,hard coal,2500,40",  # of more units than are listed
        "d,Total,DE,hard coal,2100,40",
        "d,Total,DE,hard coal,1702,40",  # of figures that were rounded
        ",Total Poland,PL,hard coal,400,40",
        "DE_total,,DE,hard coal,1700,40",
        ",Total hard coal,DE,hard coal,2100,40",
        ",Neurath (total),DE,hard coal,1700,40",
        ",Neurath average,DE,hard coal,850,40",
        ",Sub-total,DE,hard coal,5,40",
        ",Sum of all units,DE,hard coal,5,40",
        ",,DE,hard coal,1700,40,Total",
        ",,Germany total,hard coal,1700,40",
        "d,,Total,hard coal,2100,40",
        "d,,DE,all fuels,1700,40",
        "Mean,,DE,hard coal,850,40",
        ",Average (n = 3),DE,hard coal,123,40",
        "Max,,DE,hard coal,1000,40",
        "SD,,DE,hard coal,300,40",  # √((300² + 0² + 300²) ÷ 2)
        "Min,,,,400",
        ",,,,2100",
        "Total capacity,,,,,,2100",
        *(f"{word},,DE,hard coal,9,40" for word in ("Mittelwert", "Totaal", "Moyenne", "Promedio")),
        *(f",{word},DE,hard coal,9,40" for word in ("Razem", "Średnia", "合计", "Summe")),
    ],
)
def test_a_summary_is_set_aside_and_said_once(inventory, row):
    done = inventory(UNITS + row)
    assert generated(done) == approx(2100)
    assert sum("row 5 is set aside as a summary" in warning for warning in done.warnings) == 1
    assert set(done.table()["country"]) == {"DE", "PL"}


def test_subtotals_and_their_total(inventory):
    rows = ("A,1", "B,2", "Total,3", "C,4", "D,5", "Total,9", "Total,12")
    text = "country,fuel,unit no,generation [GWh]\n" + "".join(f"DE,lignite,{r}\n" for r in rows)
    done = inventory(text)
    assert generated(done) == approx(12)
    assert "rows 4, 7, 8 are set aside" in "".join(done.warnings)


@pytest.mark.parametrize("row", ["P10,,DE", "N,,DE", "d,Gem,DE", "d,Media,IT", "d,,SD", "d,,BG"])
def test_a_unit_whose_name_is_also_a_word_of_summaries_is_counted(inventory, row):
    assert generated(inventory(f"{UNITS}{row},hard coal,55,40")) == approx(2155)


def test_a_mean_of_years_is_no_year(inventory):
    rows = "DE,oil,2019,5\nDE,oil,2020,7\nDE,oil,Mean,6"
    assert generated(inventory(f"country,fuel,year,generation [GWh]\n{rows}")) == approx(7)


def test_a_table_of_totals_below_the_units(inventory):
    done = inventory(UNITS + "\ncountry,fuel,generation [GWh]\nDE,hard coal,1700\nPL,hard coal,400")
    assert generated(done) == approx(2100)


@pytest.mark.parametrize(
    ("rows", "counted", "said"),
    [
        (",Alpha,,1100,6000;,Alpha,,500,2500;,Alpha,,600,3500", 6000, "row 2 is set aside"),
        ("1,Alpha,,500,2500;2,Alpha,,600,3500;3,Alpha,,1100,6000", 6000, "row 4 is set aside"),
        (",Alpha 1,,500,;,Alpha 2,,500,;,Alpha power station,,1000,", 4380, "row 4 is set aside"),
        (",甲电厂,,,6000;,甲电厂1号机组,,,2500;,甲电厂2号机组,,,3500", 6000, "row 2 is set aside"),
        ("A,,,,6000;A-1,,,,2500;A-2,,,,3500", 6000, "row 2 is set aside"),
        (",Alpha,,1000,;,Alpha,I,500,;,Alpha,II,500,", 4380, "row 2 is set aside"),
        (",Alpha,,,6000;,Unit 1,,,2500;,Unit 2,,,3500;,Beta,,,70", 6070, "row 2 is set aside"),
        # Real units, which add up by chance. Without a generation they run half of 8,760 hours.
        (",Alpha 1,,100,500;,Alpha 2,,200,1100;,Alpha 3,,300,1600", 3200, ""),
        (",Alpha,,100,500;,Beta,,200,1100;,Gamma,,300,1600", 3200, "may be a row of totals"),
        (",Alpha,,100,500;,Alpha,,100,400;,Alpha,,200,1300", 2200, ""),
        (",Alpha,1,,500;,Alpha,2,,400;,Alpha,3,,900", 1800, ""),
        ("a,Alpha,,100,;b,Alpha,,150,;c,Alpha,,250,", 2190, ""),
        (",Alpha,,100,;,Alpha,,150,;,Alpha,,250,", 2190, "may be a row of totals"),
    ],
)
def test_a_station_and_its_units_count_once(inventory, rows, counted, said):
    header = "country,fuel,id,name,block,capacity [MW],generation [GWh]\n"
    done = inventory(header + "".join(f"IN,hard coal,{row}\n" for row in rows.split(";")))
    assert generated(done) == approx(counted)
    of_sums = [
        warning for warning in done.warnings if "set aside" in warning or "totals" in warning
    ]
    assert [said in warning for warning in of_sums] == ([True] if said else [])


@pytest.mark.parametrize(
    ("labels", "generation", "doubtful"),
    [
        ("d,Total Leuna,DE,hard coal,{},40", 300, True),
        ("Total Leuna,,DE,hard coal,{},40", 300, True),
        ("d,TotalEnergies,DE,hard coal,{},40", 300, False),
        ("d,Leuna,DE,hard coal,{},40,Total", 300, False),
        ("d,Leuna,DE,hard coal,{},40", 1700, True),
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


def test_a_year_among_its_quarters_is_doubtful(inventory):
    periods = {"Q1": 100, "Q2": 110, "Q3": 70, "Q4": 130, "Annual": 410}
    rows = "".join(f"A,DE,hard coal,{period},{value}\n" for period, value in periods.items())
    done = inventory(f"name,country,fuel,quarter,generation [GWh]\n{rows}")
    assert any("row 6" in warning and "doubtful" in warning for warning in done.warnings)
