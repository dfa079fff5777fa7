import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

from tests.pages import three_methods
from tests.pages.generated import DOCS
from tracegraph import InputError
from tracegraph.inventory import run_fleet

HEADER = "id,country,lat,lon,fuel,generation [GWh]\n"
GOOD = "a,Poland,51.3,19.3,lignite,380\n"
HG = 380 * 3.6 / 0.38 * 2.9e-3  # of that row


@pytest.mark.parametrize(
    ("row", "cell", "message"),
    [
        ("b,Poland,19.3,51.3,lignite,1", "C3", "swapped: only the other way round is it in Poland"),
        ("b,Atlantis,120,35,lignite,1", "C3", "swapped"),
        ("b,USA,-87.7,37.9,lignite,1", "C3", "swapped"),
        ("b,Poland,19.3 E,,lignite,1", "C3", "belongs to the other axis"),
        ("b,Poland,51.3,,lignite,1", "C3", "half a position"),
        ("b,Poland,51.3,200,lignite,1", "D3", "out of range"),
        ("b,Poland,51°18',,lignite,1", "C3", "not in decimal degrees"),
        ("a,Poland,,,lignite,1", "A3", "the id 'a' repeats row 2"),
        ("b,Poland,,,lignit,1", "E3", "unknown fuel 'lignit'"),
        ("b,Poland,,,,1", "E3", "no fuel is given"),
        ("b,Poland,,,lost.yaml,1", "E3", "neither a file nor a shipped fuel"),
        ("b,Poland,,,lignite,-5", "F3", "it is negative"),
        ("b,Poland,,,lignite,5 TJ", "F3", "the cell is in TJ, but its heading says GWh"),
        ("b,Poland,,,lignite,many", "F3", "does not start with a number"),
        ("b,Poland,,,lignite,1,5", "G3", "more cells than the header"),
        ("b,,,,lignite,1", "B3", "no country is given"),
    ],
)
@pytest.mark.parametrize("method", ["emep", "graph"])
def test_a_fault_names_its_cell(refused, row, cell, message, method):
    (problem,) = refused(HEADER + GOOD + row, method)
    assert problem.place.cell == cell
    assert message in problem.message


def test_all_faults_come_at_once_with_status_2(cli, write, tmp_path):
    fleet = write(HEADER + GOOD + "a,PL,19.3,51.3,lignite,1\nc,PL,,,coke,-1", "fleet.csv")
    ran = cli("inventory", fleet, "--method", "pacyna1982", "-o", "out.csv")
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.startswith("4 errors")
    assert not (tmp_path / "out.csv").exists()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("country,fuel,generation\nPL,lignite,1\nPL,oil,2", "the unit is missing"),
        ("country,fuel,generation [MW]\nPL,lignite,1\nPL,oil,2", "not a unit of an energy"),
        ("country,fuel,capacity [MW],load factor\nPL,lignite,1,0.7", "the unit is missing"),
        ("country,fuel,generation [TJ],ash [% dry]\nPL,lignite,1,9", "as received"),
        ("country,fuel,generation [PJ],fuel burned [TJ]\nPL,lignite,4,10", "more than the heat"),
        ("country,fuel,lat,generation [TJ]\nPL,lignite,50,1", "no longitude column"),
        ("country,generation [TJ]\nPL,1\nCZ,1", "no fuel column"),
        ("region,fuel,generation [TJ]\nPL,lignite,1", "no row has the heading country"),
        ("country,fuel,generation [TJ]\n", "no rows"),
        ("country,fuel,output [TJ]\nPL,lignite,1", "no generation, fuel burned or capacity"),
        ("country,fuel,year,generation [TJ]\nPL,lignite,soon,1", "not a year"),
    ],
)
def test_a_fault_of_the_table_is_told_once(refused, text, message):
    (problem,) = refused(text)
    assert message in problem.message


@pytest.mark.parametrize(
    "content",
    [
        "Units of 2020\n\nID;Country;Lat;Lon;Fuel;Generation (GWh)\n"
        "a;Poland;51,300;19,300;Lignite;380,0",
        "id\tcountry\tlat\tlon\tfuel\tgeneration\n\t\t°N\t°E\t\tGWh/a\n"
        "a\tPoland\t51.3\t19.3\tBrown coal\t380",
        (HEADER + "a,Poland,51.3 N,19.3°E,lignite,380").encode("utf-16"),
    ],
)
def test_however_it_was_saved(inventory, content):
    cells = inventory(content).on_grid("emep0.1").table().query("substance == 'Hg'")
    assert cells[["latitude", "longitude", "value"]].to_numpy().tolist() == [
        approx([51.35, 19.35, HG])
    ]


def test_a_workbook_with_percentages_and_several_sheets(tmp_path):
    book = openpyxl.Workbook()
    for sheet, share in ((book.active, 0.5), (book.create_sheet("later"), 0.25)):
        sheet.append(["country", "fuel", "capacity [MW]", "load factor"])
        sheet.append(["PL", "lignite", 100, share])
        sheet["D2"].number_format = "0%"
    book.save(path := tmp_path / "fleet.xlsx")
    with pytest.raises(InputError, match="several sheets"):
        run_fleet(path, "emep")
    assert run_fleet(path, "emep", sheet="later").table("units")["generation_GWh"][0] == approx(219)


@pytest.mark.parametrize(
    ("sheet", "why"), [(None, "it has no heading country"), ("Coal", "'Coal' was chosen")]
)
def test_every_sheet_that_is_not_read_is_named(tmp_path, sheet, why):
    book = openpyxl.Workbook()  # whose first sheet stays empty
    for title, heading in (("Coal", "country"), ("Lignite", "Land")):
        book.create_sheet(title).append([heading, "fuel", "fuel burned [PJ]"])
        book[title].append(["DE", "lignite", 1])
    book.create_sheet("Notes").append(["Figures of 2020"])
    book.save(path := tmp_path / "fleet.xlsx")
    done = run_fleet(path, "emep", sheet=sheet)
    assert done.warnings == [
        f"{path}: the sheet '{title}' is not read, as {why}" for title in ("Lignite", "Notes")
    ]
    assert done.table().attrs["notes"][-1].endswith("Sheets not read: 'Lignite', 'Notes'.")


def test_spellings_of_a_country_are_one(totals):
    names = ("Poland", "PL", "POL", "poland", "NA", "Namibia")
    found = totals("country,fuel,generation [GWh]\n" + "\n".join(f"{n},lignite,380" for n in names))
    assert found[:, "Hg"].to_dict() == approx({"Poland": 4 * HG, "NA": 2 * HG})


def test_years_are_never_added_up(totals, refused):
    text = "id,country,fuel,year,generation [GWh]\na,PL,lignite,2019,380\na,PL,lignite,2020.0,760"
    assert totals(text)["PL", "Hg"] == approx(2 * HG)
    assert totals(text, year=2019)["PL", "Hg"] == approx(HG)
    assert refused(text, year=2018)[0].hint == "It has 2019, 2020."


def test_no_row_vanishes(inventory):
    done = inventory(
        "country,fuel,generation [GWh],capacity [MW],status,closed,efficiency [%],remark\n"
        "PL,lignite,380,,,,38,x\n"
        "PL,lignite,,,,,38\n"
        "CZ,lignite,,100,,,38\n"
        "DE,lignite,,100,retired,,38\n"
        "SK,lignite,,100,retired,2021,38\n"
        "HU,lignite,,,,,38\n"
        "RO,lignite,3800,100,,,38\n",
        year=2020,
    )
    rows = done.table("rows")
    actions = {3: "skipped", 4: "filled", 5: "idle", 6: "filled", 7: "skipped", 8: "doubtful"}
    assert dict(zip(rows["row"], rows["action"], strict=True)) == actions
    assert "Of 7 rows, 4 counted (2 with a default), 1 idle and 2 skipped." in rows.attrs["notes"]
    assert "not understood, and ignored: 'remark'" in done.warnings
    mercury = done.table().query("substance == 'Hg'")
    half = HG * 438 / 380
    assert list(mercury["value"]) == approx([HG, half, 0, half, np.nan, 10 * HG], nan_ok=True)
    guessed = "rests on a default load factor"
    assert list(mercury["note"]) == ["incomplete", guessed, "", guessed, "", ""]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (HEADER + "a,Spain,43.2,8.4,lignite,1", "the position is not in the row's country"),
        ("country,fuel,generation [TJ]\nPL,oil,1\nPL,oil,1", "the same as an earlier row"),
        ("country,fuel,capacity [MW],load factor [%]\nPL,oil,1,0.7", "fractions of one?"),
        ("country,fuel,generation [TJ],ash [%]\nPL,coal,1,9", "emep does not use ash"),
        ("country,fuel,generation [TJ]\nPolnad,oil,1", "'Polnad' is not a known country"),
        ("country,fuel,generation [TJ]\nPL,coal,1", "no rank of coal, so hard coal"),
    ],
)
def test_what_is_doubtful_is_said(inventory, text, warning):
    assert warning in "\n".join(inventory(text).warnings)


def test_a_first_row_without_numbers_is_not_one_of_units(inventory):
    done = inventory("country,fuel,generation\nPL,lignite,\nPL,lignite,380 GWh")
    assert list(done.table("units")["Hg_kg_per_yr"]) == approx([np.nan, HG], nan_ok=True)


def test_tables_are_joined_by_id(write):
    units = write("id,country,fuel\na,PL,lignite\nb,CZ,lignite", "units.csv")
    output = write("id,generation [GWh]\nc,1\nb,760\na,380", "output.csv")
    done = run_fleet([output, units], "emep")
    assert list(done.table("units")["Hg_kg_per_yr"]) == approx([HG, 2 * HG])
    assert done.table("rows").query("action == 'skipped'")["id"].tolist() == ["c"]
    with pytest.raises(InputError, match="row 2"):
        run_fleet([units, write("id,generation [GWh]\na,1\na,2", "output.csv")], "emep")


def test_a_layout_of_ones_own(inventory, write):
    layout = write(
        "format: 1\nskip_faulty_rows: true\nfuels: {Braunkohle: lignite, Wasser: none}\n"
        "columns: {Land: {is: country}, Brennstoff: {is: fuel},"
        " 'Strom {year}': {is: generation, unit: GWh}}",
        "layout.yaml",
    )
    text = "Land,Brennstoff,Strom 2019,Strom 2020\nDE,Braunkohle,380,1\nDE,Torf,1,1\nDE,Wasser,1,1"
    done = inventory(text, layout=layout, year=2019)
    assert list(done.table("units")["Hg_kg_per_yr"]) == approx([HG, np.nan, 0], nan_ok=True)
    assert "1 row skipped (row 3): Brennstoff: unknown fuel 'Torf'" in done.warnings


def jrc(samples):
    return [samples / f"jrc_ppdb_coal_{n}.csv" for n in ("units", "performance", "generation")]


@pytest.mark.parametrize("year", [2015, 2018])
def test_the_jrc_files_against_a_join_by_pandas(samples, year):
    units, performance, generation = map(pd.read_csv, jrc(samples))
    joined = units.merge(performance, how="left").merge(
        generation.query("cyear == @year").drop(columns="type_g"), how="left"
    )
    factor = np.where(joined["type_g"].str.contains("Hard"), 1.4e-6, 2.9e-6)
    expected = joined["Generation"] * 3.6 / joined["eff"].fillna(0.38) * factor
    done = run_fleet(jrc(samples), "emep", year=year)
    found, reported = done.table("units")["Hg_kg_per_yr"], expected >= 0
    assert len(found) == 576
    assert list(found[reported]) == approx(list(expected[reported]))
    listed = done.table("rows").query("file.str.contains('units') and action != 'doubtful'")
    assert set(joined.index[~reported] + 2) <= set(listed["row"])


@pytest.mark.parametrize("method", ["pacyna1982", "emep", "graph"])
def test_the_wri_file(samples, method):
    path = samples / "wri_gppd_coal_USA.csv"
    given, done = pd.read_csv(path)["generation_gwh_2019"], run_fleet(path, method)
    units, rows = done.table("units"), done.table("rows")
    assert list(units["generation_GWh"][given > 0]) == approx(list(given[given > 0]))
    assert units["Hg_kg_per_yr"].isna().tolist() == (given < 0).tolist()
    assert rows["reason"].str.contains("load factor").sum() == given.isna().sum()


def test_the_manuals_comparison_is_current(samples):
    page = (DOCS / "inventory-methods.md").read_text("utf-8")
    assert three_methods.table(samples) in page, "run: python -m tests.pages.three_methods SAMPLES"
