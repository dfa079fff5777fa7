import pytest

from tracegraph.reading.sheets.files import read_sheets


@pytest.mark.parametrize(
    ("text", "number", "is_doubted"),
    [
        ("GWh;lat\n22.100;51.04", 22.1, True),
        ("GWh;lat\n22.100;51\n3.5;50", 22.1, False),
        ("GWh;lat\n22.100;51,04", 22100, False),
        ("GWh;lat\n22.100;51\n1.200.500;50", 22100, False),
        ("GWh,lat\n22.100,51", 22.1, False),
        ("GWh\tlat\n22.100\t51", 22.1, True),
    ],
)
def test_a_point_that_may_mark_thousands(write, text, number, is_doubted):
    (sheet,) = read_sheets(write(text, "t.csv"))
    assert sheet.written(sheet.cell(1, 0)).amount.number == number
    assert bool(sheet.doubt_about(1, 0)) == is_doubted
