"""Where the reader has to guess it says so, and where a sheet is plain it is quiet."""

import openpyxl
import pytest
from openpyxl.comments import Comment
from pytest import approx

from tests.fuel.sheets.test_blocks import ARSENIC, COAL, HEAD, TWO_BASES, WIDE
from tests.fuel.sheets.test_sheet_headers import ppm
from tests.fuel.test_analysis import fuel
from tracegraph import InputError

ASH = TWO_BASES + "Ash analysis\nSiO2,%,,50\n"
METALS = HEAD + ARSENIC
OTHER = HEAD + "Pb,90,mg/kg,ar\n"


def guesses(found):
    return [warning for warning in found.warnings if "is taken as the fuel's" in warning]


@pytest.mark.parametrize("other", ["Fly ash", "Limestone", "Specification", "CRM", "EN 12457"])
def test_a_worksheet_after_one_of_something_else_is_a_guess(book, other):
    found = fuel({"file": book({"Coal": COAL, other: OTHER, "Metals": METALS})})
    (guess,) = guesses(found)
    assert ppm(found) == approx({"Hg": 0.1, "As": 35})
    assert guess.startswith("As in cell B2 of 'Metals'")
    assert other in guess


@pytest.mark.parametrize(
    ("worksheets", "count"),
    [
        ({"Coal": COAL, "Metals": METALS, "Fly ash": OTHER}, 1),
        ({"Coal": f"{COAL}\nSilo 3\n{OTHER}", "Metals": METALS}, 1),
        ({"Coal": COAL, "Fly ash": OTHER, "Metals": f"Coal Testing Ltd\n{METALS}"}, 1),
        ({"Coal": COAL, "Metals": METALS}, 0),
        ({"Coal": COAL, "Metals": METALS, "QC": OTHER}, 0),
        ({"Coal": COAL, "Fly ash": OTHER, "Metals in fuel": METALS}, 0),
        ({"Coal": COAL, "Fly ash": OTHER, "Metals": f"Metals in coal\n{METALS}"}, 0),
    ],
)
def test_only_a_worksheet_that_could_be_of_something_else_is_a_guess(book, worksheets, count):
    found = fuel({"file": book(worksheets)})
    assert (ppm(found)["As"], len(guesses(found))) == (approx(35), count)


@pytest.mark.parametrize(
    ("rows", "count"),
    [
        ("Trace elements\nAs,ppm,,10", 1),
        ("Trace elements (dry)\nAs,ppm,,10", 1),
        ("Trace elements in fuel\nAs,ppm,,10", 0),
        ("Trace elements\nAs,ppm,7,10", 0),
        ("Trace elements (as received)\nAs,ppm,7,", 0),
        ("Ultimate analysis\nH,%,,4.5\nTrace elements\nAs,ppm,,10", 0),
    ],
)
def test_a_section_after_an_ash_analysis_is_a_guess_until_something_settles_it(read, rows, count):
    found = read(ASH + rows)
    assert (ppm(found)["As"], len(guesses(found))) == (approx(7), count)


@pytest.mark.parametrize(("heading", "count"), [("Trace elements", 1), ("Metals in coal", 0)])
def test_so_is_a_group_of_columns(read, heading, count):
    header = "Sample,Moisture [%],Ash [% ar],NCV [MJ/kg ar],SiO2 [%],As [ppm dry]"
    found = read(f",Proximate,,,Ash analysis,{heading}\n{header}\nK1,30,7,18,50,10")
    assert (ppm(found)["As"], len(guesses(found))) == (approx(7), count)


@pytest.mark.parametrize("text", [TWO_BASES, TWO_BASES.replace(",Dry", "").replace(",10", "")])
def test_a_heading_in_the_first_column_of_values_gives_the_basis(read, text):
    found = read(text + "Trace elements (mg/kg dry)\nHg,,0.1")
    assert ppm(found) == approx({"Hg": 0.07})
    assert "takes the basis of 'Trace elements (mg/kg dry)' in cell A5" in found.warnings[0]


@pytest.mark.parametrize(
    ("heading", "hg", "words"),
    [
        ("Volatile elements (µg/kg)", 0.0005, "takes the unit of"),
        ("Halogens and trace elements (ppm)", 0.5, ""),
        ("Ultimate analysis (%)", 0.5, "is read in mg/kg, though"),
    ],
)
def test_a_heading_with_another_unit_than_its_column(read, heading, hg, words):
    found = read(f"{TWO_BASES}\nElement,As received (mg/kg)\nAs,4\n{heading}\nHg,0.5")
    assert ppm(found) == approx({"As": 4, "Hg": hg})
    assert [words in warning for warning in found.warnings[:1]] == ([True] if words else [])


def test_a_heading_against_a_later_column_is_refused(read):
    with pytest.raises(InputError, match="the basis is unclear"):
        read(TWO_BASES + "Trace elements (as received)\nHg,ppm,,0.1")


@pytest.mark.parametrize(
    ("row", "value"), [("As,12 (15)", 12), ("As,4.1(3)", 4.1), ("As†,12", 12), ("As,12²", 12)]
)
def test_a_mark_that_no_footnote_explains_is_warned_of(read, row, value):
    found = read(f"{COAL}{row},ppm,ar")
    assert ppm(found)["As"] == approx(value)
    assert "which no footnote explains" in found.warnings[0]


@pytest.mark.parametrize(
    "standard", ["EN 12457-2", "TCLP", "EPA 1312", "SW1311", "DIN 38414-S4", "NEN 7343", "HJ 557"]
)
@pytest.mark.parametrize(
    "rows", ["{}\nAs,3,ppm,ar", "Metals ({})\nAs,3,ppm,ar", "As ({}),3,ppm,ar", "As,3,ppm,ar,{}"]
)
def test_a_leaching_test_is_known_by_its_standard(read, rows, standard):
    found = read(COAL.replace("basis", "basis,method") + rows.format(standard))
    assert (ppm(found), standard in found.warnings[0]) == (approx({"Hg": 0.1}), True)


@pytest.mark.parametrize("standard", ["EN 15411", "DIN 38414-S7", "EPA 6020"])
def test_other_standards_are_no_leaching_tests(read, standard):
    found = read(COAL.replace("basis", "basis,method") + f"As,3,ppm,ar,{standard}")
    assert (ppm(found)["As"], found.warnings) == (approx(3), ())


@pytest.mark.parametrize(
    ("ids", "doubted"),
    [
        (["K1", "K2", "Q1", "Typical", "Budget 2025"], ["Q1", "Typical", "Budget 2025"]),
        (["Jan", "Feb", "Mar", "Q1 2025"], ["Q1 2025"]),
        (["Q1", "Q2", "Q3"], []),
    ],
)
def test_an_id_that_is_unlike_the_samples_is_warned_of(table_of, ids, doubted):
    table = table_of(WIDE + "".join(f"{name},10,14,25,0.09\n" for name in ids))
    assert [warning.split("'")[1] for warning in table.warnings] == doubted


@pytest.fixture
def edited_book(book):
    """The fuel in a workbook, once a function has changed its worksheet."""

    def read(change):
        workbook = openpyxl.load_workbook(path := book({"Coal": TWO_BASES + "Hg,ppm,0.1"}))
        change(workbook["Coal"])
        workbook.save(path)
        return fuel({"file": path})

    return read


@pytest.mark.parametrize(("cells", "warned"), [("C5:D5", True), ("C2:D2", False)])
def test_a_value_merged_over_two_bases_is_warned_of_unless_it_is_moisture(
    edited_book, cells, warned
):
    warnings = edited_book(lambda sheet: sheet.merge_cells(cells)).warnings
    assert ["Hg in cell C5 is merged" in warning for warning in warnings] == [True] * warned


@pytest.mark.parametrize("cell", ["A5", "B5", "C5", "C1"])
def test_a_comment_on_a_cell_that_is_used_is_quoted(edited_book, cell):
    found = edited_book(lambda sheet: setattr(sheet[cell], "comment", Comment("of the ash", "")))
    assert ["the comment 'of the ash'" in warning for warning in found.warnings] == [True]


def test_a_text_box_is_quoted(read):
    rows = "".join(
        "<table-row>"
        + "".join(f"<table-cell><p>{text}</p></table-cell>" for text in line.split(","))
        + "</table-row>"
        for line in COAL.splitlines()
    )
    box = "<shapes><frame><text-box><p>Hg is in ppb</p></text-box></frame></shapes>"
    found = read(f'<office:document xmlns:office="o"><table>{box}{rows}</table></office:document>')
    assert found.warnings == ("a text box is not read: 'Hg is in ppb'",)
