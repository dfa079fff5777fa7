"""A column of uncertainties is used, or is warned of."""

import pytest
from pytest import approx

import tracegraph

ROWS = "Total moisture,%,10,,\nAsh,%,12,13.33,0.4\nNCV,MJ/kg,25,,\nMercury,mg/kg,,0.10,0.03\n"


def study(write, dutch, heading):
    file = write(f"Parameter,Unit,As received,Dry,{heading}\n{ROWS}", "coal.csv")
    return tracegraph.uncertainty(dutch.replace({"fuel": str(file)}), 16, defaults=False)


@pytest.mark.parametrize("heading", ["Uncertainty", "Niepewność", "±"])
def test_one_beside_two_bases_is_warned_of(write, dutch, heading):
    warnings = study(write, dutch, heading).warnings
    assert any(heading in warning and "uncertainties" in warning for warning in warnings)


def test_one_that_names_its_basis_is_used(write, dutch):
    inputs = study(write, dutch, "Dry uncertainty").table("inputs")
    (mercury,) = inputs[inputs.input.str.contains("Hg|Mercury")].itertuples()
    assert mercury.high / mercury.median == approx(1.78, rel=0.02)  # 1.96 deviations of 30 %
