"""Rounded values, cover sheets, methods, and lists without a header."""

import pytest
from pytest import approx

from tests.fuel.sheets.test_blocks import ARSENIC, COAL, HEAD
from tests.fuel.sheets.test_sheet_headers import ppm
from tests.fuel.test_analysis import fuel
from tracegraph import InputError

WET = "Parameter,Unit,As received,Dry\nMoisture,%,45,\nAsh,%,1.1,2.0\nNCV,MJ/kg,9.4,\n"
LIST = "Shipment analysis\nMoisture (ar),%,10\nAsh (dry),%,14\nNCV (ar),MJ/kg,25\n"


@pytest.mark.parametrize(
    ("pair", "content", "disagrees"),
    [
        ("0.1,0.26", 0.143, False),
        ("0.0,0.02", 0.011, False),
        ("0.00,<0.004", 0.0011, False),
        ("<0.05,0.024", 0.0132, False),
        ("0.14,0.26", 0.14, False),
        ("1.1,2.03", 1.1, False),
        ("32.2,61.00", 32.2, False),
        ("0.143,0.3", 0.143, False),
        ("<0.1,<0.1", 0.05, False),
        ("0.1,0.28", 0.1, True),
        ("0.00,0.26", 0, True),
        ("<0.05,0.26", 0.025, True),
    ],
)
def test_of_two_bases_the_better_written_is_used(read, pair, content, disagrees):
    found = read(f"{WET}Cd,mg/kg,{pair}\n")
    assert ppm(found) == approx({"Cd": content})
    assert any("cell D5 does not agree" in text for text in found.warnings) == disagrees


def test_a_cover_that_names_another_material_sets_the_results_aside(book):
    path = book({"Cover": "Report,24-118\nMaterial,Fly ash", "Results": HEAD + ARSENIC})
    with pytest.raises(InputError, match="'Fly ash' in cell B2 of 'Cover', which is not the fuel"):
        fuel({"file": path})


@pytest.mark.parametrize("cover", ["Sample 2,Fly ash", "Material,Coal\nMaterial,Fly ash"])
def test_a_cover_that_lists_another_material_is_quoted(book, cover):
    found = fuel({"file": book({"Cover": cover, "Coal": COAL, "Trace elements": HEAD + ARSENIC})})
    assert ppm(found) == approx({"Hg": 0.1, "As": 35})
    assert "Fly ash' (a note that may change a value)" in found.warnings[0]


@pytest.mark.parametrize(
    ("method", "is_quoted"),
    [
        ("DIN EN 15192 (Cr VI)", True),
        ("EPA 7199", True),
        ("water extract / ICP-OES", True),
        ("water extract / ISO 11885", True),
        ("wässriger Auszug", True),
        ("ISO 11885", False),
        ("microwave digestion / ICP-MS", False),
    ],
)
def test_a_method_that_finds_only_a_part_is_quoted(read, method, is_quoted):
    found = read(COAL.replace("basis", "basis,Method") + f"Cr,0.5,mg/kg,ar,{method}\n")
    said = "the column 'Method' is not read, and the values beside it are used, though cell E6 says"
    assert (f"{said} '{method}'" in found.warnings) == is_quoted


def test_a_long_note_is_quoted_once_and_to_its_end(read):
    note = "Remark: the laboratory gives the oxides Na2O and K2O of this cargo in % of ash"
    assert sum(text.count(note) for text in read(COAL + note).warnings) == 1


def test_a_mark_in_an_analysis_is_warned_of(write):
    text = "basis: as_received\nmoisture: 10 %\nash: 12 %\nlower_heating_value: 25 MJ/kg\n"
    found = fuel(str(write(text + "elements: {As: 4.1 mg/kg (3)}", "coal.yaml")))
    assert ppm(found) == approx({"As": 4.1})
    assert found.warnings == ("As has the mark '(3)', and is read without it",)


@pytest.mark.parametrize(
    "text", [LIST + "Trace elements (dry)\nHg,ppm,0.2\n", COAL[len(HEAD) :].replace("0.1", "0.18")]
)
def test_a_plain_list_needs_no_header(read, text):
    found = read(text)
    assert ppm(found) == approx({"Hg": 0.18})
    assert not found.warnings


def test_a_supplied_header_is_in_no_cell(cli, write):
    assert "Used (the header)" not in cli("fuel", str(write(LIST, "coal.csv"))).out


@pytest.mark.parametrize("row", ["Hg,ppm,0.2,0.3", "Hg,ppm,0.2,leached"])
def test_a_list_with_another_column_needs_a_header(read, row):
    with pytest.raises(InputError, match="no header above the parameters"):
        read(LIST + row)


def test_a_worksheet_headed_only_by_a_unit_adds_to_the_fuel(book):
    path = book({"Proximate": COAL, "Ash composition": "Oxide,%\nSiO2,50\nIron Oxide,10"})
    # Iron is 69.94 % of Fe2O3.
    assert fuel({"file": path}).contents["Fe"] == approx(0.12 * 0.1 * 0.6994, rel=1e-4)


@pytest.mark.parametrize("title", ["Total metals", "Spurenelemente aus dem Druckaufschluss"])
def test_metals_under_an_ordinary_heading_are_the_fuels(read, title):
    assert ppm(read(f"{COAL}{title}\n{ARSENIC}")) == approx({"Hg": 0.1, "As": 35})


def test_months_beside_a_summary_are_samples(table_of):
    rows = (f"{name},10,12,25\n" for name in ("Jan", "Feb", "Q1", "YTD"))
    table = table_of("sample,moisture [%],ash [% ar],NCV [MJ/kg ar]\n" + "".join(rows))
    doubted = [text for text in table.warnings if "is counted" in text]
    assert doubted == ["'Q1' may be a summary or a limit, and is counted"]


REPORT = "Parameter,Unit,Result,Basis\nMoisture,%,14.0,\nAsh,%,5.0,db\nGCV,kcal/kg,6744,db\n"
TRACES = "Hg,ppm,0.05,db\n"


def around(note):
    """The report with the note as its title, among its rows, and as its footnote."""
    note = f'"{note}"\n'
    return [note + REPORT + TRACES, f"{REPORT}{TRACES}\n{note}", f"{REPORT}{note}{TRACES}"]


@pytest.mark.parametrize(
    "note",
    [
        "Total moisture of the consignment at loading: 26.0 %",
        "Note: total moisture 26.0 %",
        "TM 26.0 % (ar)",
        "Gesamtwassergehalt bei Anlieferung: 26,0 %",
        "Coal sample 24-118 (total moisture 26.0 %)",
        "Shipped with 26% moisture",
        "Moisture at loading: 26",
        "Moisture at loading 24-26 %",
        "Note: moisture 14.0 %, ash 9.0 %",
        "Note: ash 5.0 % as received",
        "Note: net calorific value 6,744 kcal/kg",
        "* Mercury at loading 0.12 mg/kg",
    ],
)
def test_a_note_that_gives_another_value_is_quoted(read, note):
    for sheet in around(note):
        assert note in " ".join(read(sheet).warnings)


@pytest.mark.parametrize(
    "note",
    [
        "Note: total moisture 14 %",
        "Note: Wassergehalt 14,0 %",
        "Note: moisture 14.0 %, GCV 6744 kcal/kg",
        "Note: moisture by ISO 589 at 105 °C on 12.03.2024",
        "Report AR-24-FR-001234-01",
        "Page 1 of 2",
    ],
)
def test_a_note_that_gives_no_other_value_is_not_quoted(read, note):
    for sheet in around(note):
        assert note not in " ".join(read(sheet).warnings)


def test_a_column_that_names_a_laboratory_ash_is_quoted(read):
    rows = "".join(f"{line},Raw coal\n" for line in REPORT.splitlines()[1:])
    found = read(f"Parameter,Unit,Result,Basis,Sample type\n{rows}As,ppm,33,db,Lab ash 815C")
    assert "cell E5 says 'Lab ash 815C'" in found.warnings[0]


def test_choosing_a_fuel_warns_of_values_without_an_id(read):
    fuels = "Sample,Moisture (% ar),Ash (% db),NCV (MJ/kg ar)\nK-101,10,15,24.6\n"
    found = read(f"{fuels}\nTrace elements mg/kg dry coal\nHg,As,Cd\n0.1,5,0.2\n", "K-101")
    assert ppm(found) == {}
    assert "'row 6' (values without an id" in found.warnings[0]


@pytest.mark.parametrize("top", ["", "Sample ID:,Train 24-118\nDate Sampled:,03/04/2024\n\n"])
def test_a_header_may_have_an_empty_corner_before_its_methods(read, top):
    rows = "Moisture %,D3302,27,\nAsh %,D7582,5.11,7\nGCV Btu/lb,D5865,8800,12055\nHg ppm,,,0.1\n"
    assert ppm(read(f"{top},Method,As Received,Dry\n{rows}")) == approx({"Hg": 0.073})


def test_a_dry_oxide_in_an_ash_analysis_is_of_the_dry_ash(read):
    sheet = f"{REPORT}\nASH ANALYSIS\nSiO2,%,55,DB\nCaO,%,5,DB\n"
    assert ppm(read(sheet)) == approx(ppm(read(sheet.replace("DB", "ash"))))
    assert set(ppm(read(sheet))) == {"Si", "Ca"}


@pytest.mark.parametrize("row", ["CaO in coal,%,0.4,DB", "CaO,%,0.4,ar", "Hg,ppm,0.1,DB"])
def test_another_basis_in_an_ash_analysis_is_unclear(read, row):
    with pytest.raises(InputError, match="the basis is unclear"):
        read(f"{REPORT}\nASH ANALYSIS\n{row}\n")
