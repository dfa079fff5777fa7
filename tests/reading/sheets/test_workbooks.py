"""One workbook is built here, and must be read alike in every format.

The files in `saved/` are that workbook as LibreOffice saves it. To make them again:

    python tests/reading/sheets/test_workbooks.py
"""

import datetime
import subprocess
import tempfile
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill

from tracegraph import InputError
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.sheet import Merge

SAVED = Path(__file__).parent / "saved"
KINDS = ("xlsx", "xls", "ods")

HIDDEN, STRUCK = "is hidden", "is struck out"
PARTLY = "is partly struck out, and is read without that part"
DASH = "shows a dash, and is read as the 0 that it holds"
THOUSANDS = "shows 1,000 times less than it holds, and is read as shown"
ACCOUNTING = r'_("$"* #,##0.00_);_("$"* \(#,##0.00\);_("$"* "-"??_);_(@_)'
DAY = datetime.date(2020, 5, 1)

# What a cell holds, its format, what is read, and its mark.
FORMATS = [
    (0.03, '[<0.1]"<0.1";0.00', "<0.1", None),
    (0.1234, '[<0.1]"<0.1";0.00', 0.1234, None),
    (0.03, r"[<0.05]\<0.0\5;0.00", "<0.05", None),
    (0.03, '[<0.01]"n.d.";[<0.1]"<0,1";0.0', "<0,1", None),
    (500, '[>100]">100";0', ">100", None),
    (0, '0.00;-0.00;"n.d."', "n.d.", None),
    (-2.5, '0.00;-0.00;"n.d."', -2.5, None),
    (-0.05, '0.00;"<"0.00', "<5.00000000000000e-02", None),
    (0.25, '[Red]"<"0.0', "<2.50000000000000e-01", None),
    (0.001, '"<"0.0%', "<1.00000000000000e-01 %", None),
    (0.13, "0.0%", "1.30000000000000e+01 %", None),
    (0.13, "0%", "1.30000000000000e+01 %", None),
    (-0.13, "0%;(0%)", "-1.30000000000000e+01 %", None),
    (13, '0.0" %"', "1.30000000000000e+01 %", None),
    (80, '0" ppb"', "8.00000000000000e+01 ppb", None),
    (80, 'General" µg/kg"', "8.00000000000000e+01 µg/kg", None),
    (1_234_567, "#,##0,", 1234.567, THOUSANDS),
    (1_234_567, '#,##0," GWh"', "1.23456700000000e+03 GWh", THOUSANDS),
    (1_500_000, '0.0,,"M"', 1_500_000, "is shortened with 'M', and is read in full"),
    (1_234_567, "#,##0", 1_234_567, None),
    (1_234_567, r"#\ ###\ ##0", 1_234_567, None),
    (0, ACCOUNTING, 0, DASH),
    (0, '0;-0;"–"', 0, DASH),
    (-12.5, ACCOUNTING, -12.5, None),
    (12.5, "#,##0.00 [$€-407]", 12.5, None),
    (12.5, "[$-407][Blue]0.0", 12.5, None),
    (7, "000", 7, None),
    (2020, "0", 2020, None),
    (7, '"K"0', 7, "shows 'K' beside its number, and is read without it"),
    (1.75, "# ?/?", 1.75, None),
    (1.75, "# ?/4", 1.75, None),
    (0.000123, "0.0E+00", 0.000123, None),
    (5, ";;;", 5, HIDDEN),
    ("old", ";;;", "old", HIDDEN),
    (0, "0.0;-0.0;", 0, HIDDEN),
    (5, "@", 5, None),
    ("0.1", '"<"@', "<0.1", None),
    ("Ash", ACCOUNTING, "Ash", None),
    (DAY, "d.m", "the date 2020-05-01", None),
    (DAY, "mm-dd-yy", "the date 2020-05-01", None),
    (DAY, '[$-804]yyyy"年"m"月"', "the date 2020-05-01", None),
    (datetime.datetime(2020, 5, 1, 23, 30), "m/d/yy h:mm", "the date 2020-05-01", None),
    (datetime.time(9, 30), "h:mm", "09:30:00", None),
    (1.5, "[h]:mm:ss", "36:00:00", None),
]


def part(text, **font):
    return TextBlock(InlineFont(**font), text)


def raised(text):
    return part(text, vertAlign="superscript")


def lowered(text):
    return part(text, vertAlign="subscript")


# The parts of a text, what is read, and its mark.
RICH_TEXTS = [
    (["200", raised("1")], "200¹", None),
    (["0.09", raised("a)")], "0.09ᵃ⁾", None),
    (["200", raised("*")], "200 (*)", None),
    (["200", raised("1,2")], "200 (1,2)", None),
    ([raised("1"), "200"], "¹200", None),
    (["mg kg", raised("-1")], "mg kg⁻¹", None),
    (["1.2×10", raised("-"), part("3", vertAlign="superscript", b=True)], "1.2×10⁻³", None),
    (["Fe", lowered("2"), "O", lowered("3")], "Fe2O3", None),
    (["Q", lowered("net,ar")], "Qnet,ar", None),
    (["200", lowered("1")], "200 (1)", None),
    (["1", part("2.5", b=True)], "12.5", None),
    ([part("12", strike=True), "15"], "15", PARTLY),
    (["0.08", part("0.9", strike=True)], "0.08", PARTLY),
    ([part("0.", strike=True), part("9", strike=True, b=True)], "0.9", STRUCK),
]


def build(path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Formats"
    for row, (value, code, _, _) in enumerate(FORMATS, start=1):
        sheet.cell(row, 1, value).number_format = code
    sheet = book.create_sheet("Texts")
    for parts, _, _ in RICH_TEXTS:
        sheet.append([CellRichText(parts)])
    sheet = book.create_sheet("Marks")
    for row in [[], [1, 2, 3], [4, None, 6], [7, 8, 9], ["a", "b", "c"], [0, 0, 0]]:
        sheet.append(row)
    sheet.row_dimensions[3].hidden = True
    sheet.row_dimensions.group(6, 6, hidden=True)
    sheet.column_dimensions["B"].hidden = True
    sheet["A4"].font = sheet["B4"].font = sheet["C5"].font = Font(strike=True)
    sheet = book.create_sheet("Others")
    for row in [["Title"], [5, 5, 5], [5, 5, 5], [], ["two\nlines", "a   b", True]]:
        sheet.append(row)
    sheet.merge_cells("A1:C1")
    sheet["A2"].comment = sheet["A5"].comment = sheet["D5"].comment = Comment("was 7", "lab")
    sheet = book.create_sheet("Colours")
    sheet.append([1, 2, 3, 4])
    sheet["A1"].font = sheet["B1"].font = Font(color="FFFFFF")
    sheet["C1"].font = sheet["D1"].font = Font(color="FF0000")
    sheet["B1"].fill = sheet["C1"].fill = PatternFill("solid", fgColor="FF0000")
    sheet = book.create_sheet("Formulas")
    sheet.append(["=1+2", "=1/0", '=""', '="<"&5'])
    book.create_sheet("Old").append([1])
    book.create_sheet("Empty")
    book["Old"].sheet_state = book["Empty"].sheet_state = "hidden"
    book.save(path)
    return path


@pytest.fixture(scope="module", params=["built", *KINDS])
def sheets(request, tmp_path_factory):
    path = SAVED / f"workbook.{request.param}"
    if request.param == "built":
        path = build(tmp_path_factory.mktemp("built") / "workbook.xlsx")
    return {sheet.title: sheet for sheet in read_sheets(path)}


def first_column(sheet):
    return [(cells[0], sheet.marks.get((row, 0))) for row, cells in enumerate(sheet.rows)]


def test_number_formats(sheets):
    assert first_column(sheets["Formats"]) == [case[2:] for case in FORMATS]


def test_rich_text(sheets):
    assert first_column(sheets["Texts"]) == [case[1:] for case in RICH_TEXTS]


def test_hidden_and_struck_cells_are_read_and_marked(sheets):
    sheet = sheets["Marks"]
    assert sheet.rows == [[1, 2, 3], [4, "", 6], [7, 8, 9], ["a", "b", "c"], [0, 0, 0]]
    assert {sheet.cell_name(*place): mark for place, mark in sheet.marks.items()} == {
        **dict.fromkeys(["B2", "A3", "C3", "B5", "A6", "B6", "C6"], HIDDEN),
        **dict.fromkeys(["A4", "C5"], STRUCK),
        "B4": "is hidden and is struck out",
    }


def test_merges_repeats_and_comments(sheets):
    sheet = sheets["Others"]
    assert sheet.rows == [["Title"], [5, 5, 5], [5, 5, 5], ["two lines", "a b", "True"]]
    assert sheet.numbers == [1, 2, 3, 5]
    assert sheet.merges == [Merge(range(1, 2), range(3))]
    assert sheet.marks == dict.fromkeys([(1, 0), (3, 0)], "has the comment 'was 7'")


def test_text_in_the_colour_of_its_background_is_hidden(sheets):
    assert sheets["Colours"].marks == dict.fromkeys([(0, 0), (0, 2)], HIDDEN)


def test_a_text_box_in_ods_is_kept(write):
    box = "<shapes><frame><text-box><p>All dry</p></text-box></frame></shapes>"
    row = "<table-row><table-cell><p>Ash</p></table-cell></table-row>"
    xml = f'<office:document xmlns:office="o"><table>{box}{row}</table></office:document>'
    assert read_sheets(write(xml, "t.fods"))[0].text_boxes == ["All dry"]


def test_a_text_box_in_xlsx_is_kept(tmp_path):
    sheet = worksheet([1])
    sheet.add_chart(BarChart())
    sheet.parent.save(tmp_path / "t.xlsx")
    box = b"<sp><txBody><p><r><t>All </t></r><r><t>dry</t></r></p></txBody></sp></wsDr>"
    with (
        zipfile.ZipFile(tmp_path / "t.xlsx") as saved,
        zipfile.ZipFile(tmp_path / "box.xlsx", "w") as changed,
    ):
        for name in saved.namelist():
            changed.writestr(name, saved.read(name).replace(b"</wsDr>", box))
    assert read_sheets(tmp_path / "box.xlsx")[0].text_boxes == ["All dry"]


def test_hidden_worksheets_that_hold_anything_are_named(sheets):
    assert list(sheets) == ["Formats", "Texts", "Marks", "Others", "Colours", "Formulas"]
    assert sheets["Marks"].unread == ["Old"]


@pytest.mark.parametrize("kind", KINDS)
def test_formulas_give_their_saved_results_whatever_the_suffix(kind, write):
    path = write((SAVED / f"workbook.{kind}").read_bytes(), "t.csv")
    assert read_sheets(path, "Formulas")[0].rows == [[3, "#DIV/0!", "", "<5"]]


def test_formulas_with_no_saved_result(tmp_path):
    (sheet,) = read_sheets(build(tmp_path / "t.xlsx"), "Formulas")
    assert sheet.rows == [["a formula with no saved result"] * 4]


@pytest.mark.parametrize(("name", "words"), [("Old", "'Old' is hidden"), ("Mark", "'Marks'")])
def test_a_worksheet_that_cannot_be_chosen(name, words):
    with pytest.raises(InputError, match=words):
        read_sheets(SAVED / "workbook.ods", name)


@pytest.fixture
def xlsx(tmp_path):
    """Reads a worksheet after saving it, with some of its XML replaced."""

    def read(worksheet, old="", new=""):
        worksheet.parent.save(tmp_path / "saved.xlsx")
        with (
            zipfile.ZipFile(tmp_path / "saved.xlsx") as saved,
            zipfile.ZipFile(tmp_path / "t.xlsx", "w") as changed,
        ):
            for name in saved.namelist():
                changed.writestr(name, saved.read(name).decode().replace(old, new))
        return read_sheets(tmp_path / "t.xlsx")[0]

    return read


def worksheet(*rows):
    sheet = openpyxl.Workbook().active
    for row in rows:
        sheet.append(row)
    return sheet


def test_rows_and_columns_of_no_size_are_hidden(xlsx):
    sheet = worksheet([1, 2], [3, 4])
    sheet.row_dimensions[2].height = sheet.column_dimensions["B"].width = 77
    assert xlsx(sheet, '"77"', '"0"').marks == dict.fromkeys([(0, 1), (1, 0), (1, 1)], HIDDEN)


def test_the_style_of_a_row_or_column_strikes_out(xlsx):
    sheet = worksheet([1, 2], [3, 4])
    sheet.row_dimensions[2].font = sheet.column_dimensions["B"].font = Font(strike=True)
    assert xlsx(sheet).marks == dict.fromkeys([(0, 1), (1, 0), (1, 1)], STRUCK)


def test_a_cell_under_a_merged_one_is_hidden(xlsx):
    merge = '</sheetData><mergeCells><mergeCell ref="A1:B1"/></mergeCells>'
    assert xlsx(worksheet([1, 2]), "</sheetData>", merge).marks == {(0, 1): HIDDEN}


def test_only_a_conditional_format_that_changes_the_meaning_is_marked(xlsx):
    sheet = worksheet([1, 2], [3, 4])
    for cells, font in [("A1:A9", Font(bold=True)), ("B2:B1048576", Font(strike=True))]:
        sheet.conditional_formatting.add(cells, CellIsRule("lessThan", ["5"], font=font))
    ((place, mark),) = xlsx(sheet).marks.items()
    assert place == (1, 1)
    assert "conditional format" in mark


def test_a_zero_that_stands_in_for_a_result_is_marked(xlsx):
    sheet = xlsx(worksheet(["=1+2", 0]), "</f>", "</f><v>0</v>")
    assert list(sheet.marks) == [(0, 0)]
    assert "may never have been worked out" in sheet.marks[0, 0]


@pytest.mark.parametrize(
    ("code", "read"),
    [
        ("G/通用格式", 43952),
        ("0.0 mg/kg", "4.39520000000000e+04 mg/kg"),
        ("yyyy-mm-dd 00:00", "the date 2020-05-01"),
        ('[<1]"n.d."', 43952),
    ],
)
def test_formats_that_other_programs_write(xlsx, code, read):
    sheet = worksheet([43952])
    sheet["A1"].number_format = code
    assert xlsx(sheet).rows == [[read]]


def test_dates_that_count_from_1904(xlsx):
    sheet = worksheet([DAY])
    sheet.parent.epoch = datetime.datetime(1904, 1, 1)
    assert xlsx(sheet).rows == [["the date 2020-05-01"]]


def test_styled_empty_cells_do_not_count_towards_the_limit(xlsx):
    sheet = worksheet(["Hg", 0.1])
    for row in range(1, 700):
        sheet.cell(row, 16_384).font = Font(bold=True)
    assert xlsx(sheet).rows == [["Hg", 0.1]]


def test_filled_cells_do(xlsx):
    with pytest.raises(InputError, match="past the limit"):
        xlsx(worksheet(*[{"XFD": 1}] * 700))


def flat(rows, styles=""):
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style", "draw")
    )
    return (
        f'<?xml version="1.0"?>\n<office:document {names}>'
        f"<office:automatic-styles>{styles}</office:automatic-styles><office:body>"
        f'<office:spreadsheet><table:table table:name="A">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document>"
    )


def flat_row(cell, rows=1, columns=1, inside=""):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell {cell} '
        f'table:number-columns-repeated="{columns}">{inside}</table:table-cell></table:table-row>'
    )


FIVE = 'office:value-type="float" office:value="5"'


def test_repeated_rows_and_columns(write):
    rows = flat_row("", 1000, 16_384) + flat_row(FIVE, 2, 3) + flat_row("", 1_047_000, 16_384)
    (sheet,) = read_sheets(write(flat(rows), "t.fods"))
    assert (sheet.rows, sheet.numbers) == ([[5, 5, 5], [5, 5, 5]], [1001, 1002])


@pytest.mark.parametrize(
    ("cell", "inside", "read"),
    [
        ('table:formula="of:=1+2"', "", "a formula with no saved result"),
        (f'table:formula="of:=1/0" {FIVE}', "<text:p>#DIV/0!</text:p>", "#DIV/0!"),
        ('office:value-type="percentage" office:value="0.5"', "", "5.00000000000000e+01 %"),
        (FIVE, f"<draw:object><table:table>{flat_row(FIVE, 9)}</table:table></draw:object>", 5),
    ],
)
def test_cells_of_an_open_document(write, cell, inside, read):
    (sheet,) = read_sheets(write(flat(flat_row(cell, inside=inside)), "t.fods"))
    assert sheet.rows == [[read]]


def test_an_open_document_cell_inherits_the_style_of_its_column(write):
    styles = (
        '<style:style style:name="old" style:family="table-cell">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        '<style:style style:name="ce1" style:family="table-cell" style:parent-style-name="old"/>'
    )
    rows = '<table:table-column table:default-cell-style-name="ce1"/>' + flat_row(FIVE, 1, 2)
    assert read_sheets(write(flat(rows, styles), "t.fods"))[0].marks == {(0, 0): STRUCK}


def test_repeats_count_towards_the_limit(write):
    with pytest.raises(InputError, match="past the limit"):
        read_sheets(write(flat(flat_row(FIVE, 10**9)), "t.fods"))


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_workbook(kind, write, capsys):
    content = (SAVED / f"workbook.{kind}").read_bytes()
    with pytest.raises(InputError, match="damaged"):
        read_sheets(write(content[: len(content) // 2], f"t.{kind}"))
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("kind", KINDS)
def test_a_workbook_with_a_password(kind):
    """These are one cell, with the password "coal"."""
    with pytest.raises(InputError, match="protected by a password"):
        read_sheets(SAVED / f"password.{kind}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        built = build(Path(folder) / "workbook.xlsx")
        for kind in KINDS:
            command = ["soffice", "--headless", "--convert-to", kind, "--outdir", SAVED, built]
            subprocess.run(command, check=True)
