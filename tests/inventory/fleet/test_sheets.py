"""Fleets as people lay them out. Each test adds up the generation, in GWh."""

import datetime
from dataclasses import replace

import openpyxl
import pytest
from pytest import approx

from tracegraph.inventory import run_fleet
from tracegraph.inventory.fleet import sources
from tracegraph.reading.sheets.files import read_sheets

HEADER = "id,country,fuel,generation [GWh],efficiency [%]\n"
UNITS = HEADER + "a,DE,lignite,1000,40\nb,DE,lignite,3000,40\n"


def generated(done):
    return list(done.table("units")["generation_GWh"])


def said(done, words):
    return sum(words in warning for warning in done.warnings)


@pytest.fixture
def book(tmp_path):
    def save(rows, *merges):
        workbook = openpyxl.Workbook()
        for row in rows:
            workbook.active.append(row)
        for cells in merges:
            workbook.active.merge_cells(cells)
        workbook.save(tmp_path / "fleet.xlsx")
        return tmp_path / "fleet.xlsx"

    return save


@pytest.fixture
def layout(write):
    return lambda text: write(f"format: 1\n{text}", "layout.yaml")


@pytest.mark.parametrize(
    "below",
    [
        "id,country,fuel,generation [TJ],efficiency [%]\nc,PL,lignite,1800,40",
        "\nPoland\nefficiency [%],fuel,generation [TWh],country,id\n40,lignite,0.5,PL,c",
        "id,country,fuel,generation,efficiency\n,,,MWh,%\nc,PL,lignite,500000,40",
        "id,country,fuel,capacity [MW],full load hours [h]\nc,PL,lignite,100,5000",
        "Kennung,Land,Brennstoff,Erzeugung [TWh]\nc,PL,Braunkohle,0.5",
    ],
)
def test_a_row_is_read_under_its_own_header(inventory, below):
    assert generated(inventory(UNITS + below)) == approx([1000, 3000, 500])


def test_new_units_alone_keep_the_names_above(inventory, refused):
    text = "country,fuel,generation\n,,GWh\nDE,oil,1000\n,,TJ\nPL,oil,1800"
    assert generated(inventory(text)) == approx([1000, 500])
    assert "two units" in refused(UNITS + ",,,TJ,%\nc,PL,oil,1800,40")[0].message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (UNITS + "\nSource: a registry\n* provisional", "rows 5, 6 are set aside as text"),
        ("Units of 2020\n" + UNITS + "Source:,a registry", "rows 1, 5 are set aside as text"),
        (UNITS.replace("\nb,", "\nIn the west\nb,"), "row 3 is set aside as text"),
        (UNITS + "\nFuel,Price,Share\nlignite,12,80", "rows 5, 6 are set aside as another"),
        (UNITS + "\ncountry,population\nDE,83000000", "rows 5, 6 are set aside as another"),
        ("country,population\nDE,83000000\n\n" + UNITS, "rows 1, 2 are set aside as another"),
        (
            UNITS.replace("[%]", "[%],,fuel,ash [%]").replace("1000,40", "1000,40,,oil,0.1"),
            "the columns G, H are set aside",
        ),
        (
            UNITS.replace("[%]", "[%],,year,price").replace(",40", ",40,,2019,7") + ",,,,,,2020,8",
            "the columns G, H are set aside",
        ),
    ],
)
def test_what_stands_round_the_table_is_said_once(inventory, text, words):
    done = inventory(text)
    assert generated(done) == approx([1000, 3000])
    assert said(done, words) == len(done.warnings) == 1


def test_an_empty_column_may_only_space_a_table(inventory):
    assert generated(inventory("country,,fuel,,generation [GWh]\nDE,,oil,,7")) == approx([7])


def test_a_faulty_unit_after_a_gap_is_no_other_table(refused):
    assert refused(UNITS + "\nc,PL,lignit,many,some")[0].place.line == 5


def test_merged_cells(book):
    rows = [
        ["id", "country", "fuel", "generation"],
        [None, None, None, "GWh"],
        ["a", "DE", "lignite", 1000],
        ["b", None, None, 3000],
        ["c", "PL", "lignite", 500],
        ["d", None, "lignite"],
    ]
    merges = ("A1:A2", "B1:B2", "C1:C2", "B3:B4", "C3:C4", "B5:B6", "D5:D6")
    done = run_fleet(book(rows, *merges), "emep")
    assert generated(done) == approx([1000, 3000, 500, 0])
    assert list(done.table("units")["country"]) == ["DE", "DE", "PL", "PL"]
    assert said(done, "(row 6): its generation is merged") == 1


def test_marked_cells_and_hidden_worksheets_are_said_once(inventory, monkeypatch):
    marks = {(2, column): "is hidden" for column in range(5)} | {(1, 3): "is struck out"}

    def marked(file):
        return [replace(read_sheets(file)[0], marks=marks, unread=["Old"])]

    monkeypatch.setattr(sources, "read_sheets", marked)
    done = inventory(UNITS)
    assert generated(done) == approx([1000, 3000])
    assert said(done, "cell A3 is hidden. The like holds for B3, C3, D3, E3") == 1
    assert said(done, "cell D2 is struck out") == said(done, "not read: 'Old'") == 1
    assert len(done.warnings) == 3


def test_a_point_that_may_mark_thousands_is_said_once(inventory):
    done = inventory("country\tfuel\tgeneration [GWh]\nDE\toil\t4.200\nPL\toil\t1.300")
    assert said(done, "cell C2 is read as 4.2, but may be 4200. The like holds for C3") == 1


@pytest.mark.parametrize(
    "date",
    [datetime.date(2018, 3, 1), "2018-03-01", "01.03.2018", "3/1/2018", "March 2018", "2018年3月"],
)
def test_a_date_is_its_year(book, date):
    rows = [["country", "fuel", "capacity [MW]", "closed"], ["DE", "oil", 100, date]]
    path = book([*rows, ["PL", "oil", 100]])
    assert generated(run_fleet(path, "emep", year=2017)) == approx([438, 438])
    assert run_fleet(path, "emep", year=2019).table("units")["Hg_kg_per_yr"][0] == 0


@pytest.mark.parametrize("cell", ["before 2018", "2018-2022", "31.12.18"])
def test_what_is_no_date(refused, cell):
    (problem,) = refused(f"country,fuel,capacity [MW],closed\nDE,oil,100,{cell}", year=2020)
    assert problem.place.cell == "D2"


@pytest.mark.parametrize(
    "text",
    [
        "country_long,gppd_idnr,capacity_mw,primary_fuel,generation_gwh_2018,generation_gwh_2019\n"
        "India,X1,1000,Coal,7000,",
        "id,country,fuel,year,generation [GWh]\na,IN,oil,2018,7000\na,IN,oil,2019,",
    ],
)
def test_the_latest_year_with_figures(inventory, text):
    done = inventory(text)
    assert generated(done) == approx([7000])
    assert said(done, "the year is 2018, as no later one has figures") == 1


@pytest.mark.parametrize(
    "word",
    ["Hydro Run-of-river and poundage", "Nuclear", "Wind Offshore", "Wave and Tidal", "核电"],
)
def test_what_burns_nothing_is_idle(inventory, word):
    header = "eic_p,eic_g,capacity_g,type_g,country\n"
    done = inventory(f"{header}P,G,500,Fossil Hard coal,Austria\nQ,H,100,{word},Austria")
    assert said(done, "1 row idle (row 3): it burns no fuel") == 1
    assert "incomplete" not in set(done.table().query("substance == 'Hg'")["note"])


@pytest.mark.parametrize("word", ["hydrogen", "solar and gas", "power"])
def test_what_may_burn_is_not_idle(refused, word):
    assert "unknown fuel" in refused(f"{UNITS}c,DE,{word},1,40")[0].message


def test_a_layouts_constants(inventory, layout):
    own = layout("constants: {country: India, efficiency: 36 %}")
    text = "name,fuel,generation [GWh],efficiency [%]\nA,hard coal,100,\nB,hard coal,100,40"
    units = inventory(text, layout=own).table("units")
    assert list(units["country"]) == ["India", "India"]
    assert list(units["Hg_kg_per_yr"]) == approx([360 / 0.36 * 1.4e-3, 360 / 0.4 * 1.4e-3])


def test_a_layouts_words_values_and_marks(inventory, layout):
    own = layout(
        "words: {Black: hard}\nmissing: [-999]\n"
        "columns: {Stage: {is: status, values: {Dreamt of: planned, Running: operating}}}"
    )
    rows = "Black Point,IN,Black coal,100,-999,Running\nB,IN,Black coal,100,-999,Dreamt of"
    done = inventory(f"name,country,fuel,capacity [MW],generation [GWh],Stage\n{rows}", layout=own)
    assert generated(done)[0] == approx(438)
    assert done.table("units")["name"][0] == "Black Point"
    assert said(done, "1 row idle (row 3)") == 1


def test_columns_of_units_and_bases(inventory, refused, layout):
    text = "country,fuel,Unit,generation,generation unit\nDE,oil,1,2,TWh\nDE,oil,2,1800,TJ"
    assert generated(inventory(text)) == approx([2000, 500])
    own = layout("columns: {In: {is: unit}, State: {is: basis}}")
    text = "country,fuel,capacity [MW],generation,In,ash [%],State\nDE,lignite,500,2,TWh,9,ar\n"
    assert generated(inventory(text, layout=own)) == approx([2000])
    assert "as received" in refused(text.replace(",ar", ",dry"), layout=own)[0].message


@pytest.mark.parametrize(
    "text",
    [
        "Kraftwerk,Land,Energieträger,Nettoleistung [MW],Status\nA,DE,Braunkohle,100,in Betrieb",
        "Naam,Land,Brandstof,Vermogen [MW],Status\nA,NL,bruinkool,100,in bedrijf",
        "Nom,Pays,Combustible,Puissance (MW),Statut\nA,FR,lignite,100,en service",
        "Nombre,País,Combustible,Potencia [MW],Estado\nA,ES,lignito,100,en operación",
        "Nazwa,Kraj,Paliwo,Moc [MW],Stan\nA,PL,węgiel brunatny,100,w eksploatacji",
        "电厂名称,国家,燃料,装机容量(MW),状态\nA,CN,褐煤,100,在运",
    ],
)
def test_other_languages(inventory, text):
    done = inventory(text)
    assert list(done.table("units")["Hg_kg_per_yr"]) == approx([438 * 3.6 / 0.38 * 2.9e-3])
    assert said(done, "not understood") == 0


def test_a_translated_heading_yields_to_the_english_one(inventory):
    done = inventory("country,Land,fuel,generation [GWh]\nDE,Sachsen,lignite,1")
    assert list(done.table("units")["country"]) == ["DE"]
    assert "not understood, and ignored: 'Land'" in done.warnings


def test_a_population_table_among_notes_and_totals(inventory, write):
    people = write("People in 2020\nLand,population\nDE,80000000\nTotal,80000000", "people.csv")
    done = inventory(UNITS, population=people)
    mercury = done.table("per-person").query("substance == 'Hg'")["value"]
    assert list(mercury) == approx([4000 * 3.6 / 0.4 * 2.9e3 / 8e7])
    assert said(done, "set aside") == 2


def test_a_joined_row_that_has_only_its_ids_is_no_note(write):
    units = write("eic_p,eic_g,capacity_g,type_g,country\nP,P,100,Fossil Oil,Austria", "units.csv")
    done = run_fleet([units, write("eic_p,eic_g,eff\nP,P,", "performance.csv")], "emep")
    assert generated(done) == approx([438])
    assert said(done, "set aside") == 0


def test_a_filled_row_that_starts_as_a_comment_is_named(inventory):
    rows = "# Units, of 2020\nBoiler,PL,lignite,400\n# 2 Boiler,PL,lignite,600"
    done = inventory(f"name,country,fuel,generation [GWh]\n{rows}")
    assert [w.partition("starts with ")[2] for w in done.warnings if "#" in w] == ["'# ': row 4"]


def test_a_fleet_that_cannot_be_counted_names_the_unknown_headings(refused):
    (problem,) = refused("country,fuel,generation 2022 [GWh]\nPL,lignite,400")
    assert "not understood, and ignored: 'generation 2022 [GWh]'" in problem.message


def test_full_load_hours_need_no_unit(inventory):
    done = inventory("country,fuel,capacity [MW],full load hours\nPL,lignite,100,5000")
    assert done.table("units")["generation_GWh"].sum() == approx(500)


def test_a_remark_beside_a_unit_is_quoted(write):
    text = HEADER.replace("\n", ",notes\n") + "a,DE,lignite,1000,40,January-June only\n"
    assert (
        said(run_fleet(write(text, "f.csv"), "emep"), "though cell F2 says 'January-June only'")
        == 1
    )


def test_gross_generation_stands_in_for_net_with_a_warning(write):
    done = run_fleet(write(UNITS.replace("generation", "gross generation"), "f.csv"), "emep")
    assert generated(done) == approx([1000, 3000])
    assert said(done, "is taken as net generation") == 1


def test_gross_generation_yields_to_net(write):
    text = HEADER.replace("\n", ",gross generation (GWh)\n") + "a,DE,lignite,1000,40,1100\n"
    assert generated(run_fleet(write(text, "f.csv"), "emep")) == approx([1000])


def test_a_text_box_is_quoted(write, monkeypatch):
    (sheet,) = read_sheets(path := write(UNITS, "f.csv"))
    monkeypatch.setattr(sources, "read_sheets", lambda *_: [replace(sheet, text_boxes=["Gross"])])
    assert said(run_fleet(path, "emep"), "a text box is not read: 'Gross'") == 1
