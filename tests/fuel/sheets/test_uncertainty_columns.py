"""A column of uncertainties is used, or is warned of."""

import pytest
from pytest import approx

import tracegraph

ROWS = "Total moisture,%,10,,\nAsh,%,12,13.33,0.4\nNCV,MJ/kg,25,,\nMercury,mg/kg,,0.10,0.03\n"


def study(write, dutch, heading, rows=ROWS):
    file = write(f"Parameter,Unit,As received,Dry,{heading}\n{rows}", "coal.csv")
    return tracegraph.uncertainty(dutch.replace({"fuel": str(file)}), 16, defaults=False)


@pytest.mark.parametrize(
    "heading", ["Uncertainty", "Niepewność", "±", "Dry uncertainty", "Uncertainty (k=2)"]
)
def test_one_beside_two_bases_is_warned_of(write, dutch, heading):
    warnings = study(write, dutch, heading).warnings
    assert any(heading in warning and "uncertainties" in warning for warning in warnings)


def test_one_in_its_values_cell_is_used(write, dutch):
    rows = ROWS.replace("0.10,0.03", "0.10 ± 0.03,")
    inputs = study(write, dutch, "Uncertainty", rows).table("inputs")
    (mercury,) = inputs[inputs.input.str.contains("Hg|Mercury")].itertuples()
    assert mercury.high / mercury.median == approx(1.78, rel=0.02)  # 1.96 deviations of 30 %
