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
