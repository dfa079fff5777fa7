"""A column of reference oxygen that is ignored says that it converts nothing."""

from types import SimpleNamespace

import pytest

from tracegraph.reading.sheets.record_notes import remarks_in


@pytest.mark.parametrize(
    ("label", "is_oxygen"),
    [("O2 ref (%)", True), ("ref_o2", True), ("Oxygen", True), ("SO2", False), ("CO2 (%)", False)],
)
def test_an_ignored_column_of_oxygen_converts_nothing(label, is_oxygen):
    column = SimpleNamespace(label=label, sheet=SimpleNamespace(file="c.csv"), index=0, rows=[])
    warning = f"c.csv: the figures are not converted to or from the O2 in '{label}'"
    assert list(remarks_in([column])) == ([warning] if is_oxygen else [])
