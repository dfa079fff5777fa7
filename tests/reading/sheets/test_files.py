import pytest

from tracegraph import InputError
from tracegraph.reading.sheets.files import read_sheets

TABLES = [
    ["Report 7, page 1"],
    ["Sampled on Monday, at the mill, by the night shift"],
    ["Sample", "Ash"],
    ["K1", "12.5"],
    ["Dried, ground, and sieved"],
    ["Sample", "Hg", "As", "Se"],
    ["K1", "<0.08", "3.15", "1.2"],
    ["Methods: ISO 1171; ISO 15237; our own"],
    ["Ash, in %, is of the dry coal"],
    ["Hg, As, and Se are in mg/kg"],
    ["Checked, signed, and sent"],
]


@pytest.mark.parametrize(
    ("delimiter", "decimal"), [(";", ","), (";", "."), ("\t", ","), ("|", ","), (",", ".")]
)
def test_the_delimiter_of_tables_among_notes(write, delimiter, decimal):
    text = "\n".join(delimiter.join(row).replace(".", decimal) for row in TABLES)
    assert read_sheets(write(text, "t.csv"))[0].delimiter == delimiter


@pytest.mark.parametrize(
    ("text", "delimiter"),
    [
        ("Ash, dry;12,5\nHg, dry;0,08", ";"),
        ("Ash;12,5 %\nHg;0,08 mg/kg\nDried, ground\nChecked, signed", ";"),
        ("12,5;0,08\n13,1;0,09", ";"),
        ("name,value,method\nAsh,12.5,ISO 1171; 2\nHg,0.08,ISO 15237; 3", ","),
        ("name,units,MW\nA,1;2,600\nB,1;2;3,900", ","),
        ('name,value\nAsh,"12,5"\nHg,"0,08"', ","),
    ],
)
def test_the_delimiter_is_told_from_a_decimal_comma(write, text, delimiter):
    assert read_sheets(write(text, "t.csv"))[0].delimiter == delimiter


def test_a_full_width_comma_does_not_split_a_cell(write):
    assert read_sheets(write("灰分，干基,12.5", "t.csv"))[0].rows == [["灰分,干基", "12.5"]]


def test_text_that_is_named_as_a_workbook_is_read(write):
    assert read_sheets(write("Hg\t0.1", "t.xls"))[0].rows == [["Hg", "0.1"]]


@pytest.mark.parametrize(
    "text",
    [
        "<html><body><table><tr><td>Hg</td><td>0,1</td></tr></table></body></html>",
        "\n<TABLE><TR><TD>Hg</TD></TR></TABLE>",
        '<?xml version="1.0"?><Workbook/>',
    ],
)
def test_a_web_page_that_is_named_as_a_workbook_is_refused(write, text):
    with pytest.raises(InputError, match="a web page or XML"):
        read_sheets(write(text, "t.xls"))
