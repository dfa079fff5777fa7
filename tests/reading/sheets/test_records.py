import datetime

import openpyxl
import pytest

from tracegraph import InputError
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.sheets.headings import split_unit
from tracegraph.reading.sheets.record_columns import TableForm
from tracegraph.reading.sheets.records import read_records

CLEAN = "site,As [mg/kg]\nDürnrohr,3.5\nB,1234.5\nC,n/a\n"
EXPECTED = [("Dürnrohr", 3.5), ("B", 1234.5), ("C", None)]


def read(path):
    records = read_records(path, TableForm({"site": ["plant"], "As": []}, ["site", "As"]), ["site"])
    values = [(record.text("site"), record.quantity("As", CONTENT)) for record in records]
    return [(site, value and round(value * 1e6, 9)) for site, value in values]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace(",", "\t").encode("utf-8-sig"),
        CLEAN.replace(",", ";").replace(".", ","),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Report 7, page 1\n,\n\n" + CLEAN.replace("\nB", "\n,\nsite,As [mg/kg]\nB"),
        'Plant , "AS (ppm)"\r\n Dürnrohr ,"3,5"\r\nB,"1.234,5"\r\nC,N/A',
        "site,As\n,mg/kg\nDürnrohr,3.5\nB,1234.5\nC,-",
        "site,As\nDürnrohr,3.5 mg/kg\nB,0.12345 %\nC,.",
    ],
)
def test_however_it_was_saved(write, content):
    assert read(write(content, "t.csv")) == EXPECTED


@pytest.mark.parametrize(
    ("rows", "value"),
    [
        ("A;1,234\nB;0,5", 1.234),
        ("A;1.234\nB;0,5", 1234),
        ("A;1,234\nB;0.5", 1234),
        ("A;1.000.000\nB;0,5", 1e6),
    ],
)
def test_the_other_cells_show_the_decimal_mark(write, rows, value):
    assert read(write(f"site;As [ppm]\n{rows}", "t.csv"))[0] == ("A", value)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("site;As [ppm]\nA;1.234", "cell B2: As: '1.234' is ambiguous"),
        ("site;As [ppm]\nA;1,234\nB;0,5\nC;0.5", "cell B2: As: '1,234' is ambiguous"),
        ('site,As [ppm]\nA,"1,234"', "cell B2: As: '1,234' is ambiguous"),
        ("site,As [ppm]\nA,3,5", "cell C2: the row has more cells"),
        ("site,As\nA,3", "cell B2: As: the unit is missing"),
        ("site,As [ppm]\nA,3 %", "the cell is in %"),
        ("site,As [ppm],as\nA,3,4", "cell C1: 'as' repeats"),
        ('site,As [ppm]\n"A,3\nB,4\n', "t.csv:2: a quote opens here"),
        ("place,As\n", "no row has the headings site, As"),
        ("\n,,\n", "empty"),
        (b"\xd0\xcf\x11\xe0", "Save it as xlsx"),
        (b"PK\x03\x04broken", "damaged"),
        pytest.param("a,b\n" * 1_000_002, "limit of 1,000,000 rows", id="rows"),
        pytest.param("a" * 50_000_001, "limit of 50 MB", id="bytes"),
    ],
)
def test_refused(write, content, words):
    with pytest.raises(InputError, match=words):
        read(write(content, "t.csv"))


def workbook(path, value, style="General"):
    book = openpyxl.Workbook()
    book.active.append(["Cover page"])
    sheet = book.create_sheet("Data")
    sheet.append(["site", "As [%]"])
    sheet.append([7, value])
    sheet["B2"].number_format = style
    book.save(path / "t.xlsx")
    return path / "t.xlsx"


@pytest.mark.parametrize(
    ("value", "style"), [(1.234, "General"), (0.01234, "0.0%"), (1.234, '0"%"')]
)
def test_a_workbook_cell_is_read_as_it_is_shown(tmp_path, value, style):
    assert read(workbook(tmp_path, value, style)) == [("7", 12340)]


@pytest.mark.parametrize(
    ("value", "style", "words"),
    [
        ("=1+2", "General", "formula with no saved result"),
        (datetime.date(2020, 5, 1), "d.m", "the date 2020-05-01"),
        ("#DIV/0!", "General", "#DIV/0!"),
    ],
)
def test_a_workbook_cell_that_holds_no_number(tmp_path, value, style, words):
    with pytest.raises(InputError, match=rf"t.xlsx\[Data\], row 2, cell B2.*{words}"):
        read(workbook(tmp_path, value, style))


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [
        ("As, mg/kg", "As", "mg/kg"),
        ("As_ppm", "As", "ppm"),
        ("Ash%", "Ash", "%"),
        ("S in wt%", "S", "wt%"),
        ("CV MJ/kg", "CV", "MJ/kg"),
        ("Coal A", "Coal A", ""),
        ("Coal (Polish)", "Coal (Polish)", ""),
    ],
)
def test_headings(heading, name, unit):
    assert split_unit(heading) == (name, unit)


def test_another_code_page_is_warned_of(write):
    with pytest.warns(UnicodeWarning, match="save it as UTF-8"):
        assert read(write("site,As ppm\nКузбасс,3".encode("cp1251"), "t.csv"))[0][1] == 3


def test_a_first_row_without_numbers_is_not_taken_for_units(write):
    assert read(write("site,As [ppm],country\na,,PL\nb,2,GT", "t.csv")) == [("a", None), ("b", 2)]
