"""However a figure is written, it keeps its basis and whether it is below detection."""

import pytest
from pytest import approx

import tracegraph
from tests.fuel.test_analysis import COAL, fuel
from tracegraph import InputError


@pytest.fixture
def arsenic(dutch):
    """The contents of a batch, in mg/kg as received."""

    def run(*values):
        plant = dutch.replace({"fuel": COAL | {"elements": {"As": "1 ppm"}}})
        result = tracegraph.run(plant, vary={"fuel.elements.As": list(values)})
        return list(result.concentration("fuel", "As").m)

    return run


@pytest.mark.parametrize(
    "written",
    [
        "10 ppm dry ± 1 ppm",
        "10 ± 1 ppm dry",
        {"distribution": "uniform", "min": "8 ppm", "max": "12 ppm", "basis": "dry"},
    ],
)
def test_a_figure_with_a_spread_keeps_its_basis(written):
    assert fuel(elements={"As": written}).contents["As"] == approx(10e-6 * 0.8)


def test_a_batch_keeps_its_basis_and_its_limits(arsenic):
    assert arsenic("<10 ppm dry", "<20 ppm dry") == approx([10 / 2 * 0.8, 20 / 2 * 0.8])


@pytest.mark.parametrize("other", ["20 ppm daf", "<20 ppm dry"])
def test_a_batch_of_unlike_figures_is_refused(arsenic, other):
    with pytest.raises(InputError, match="one basis, and all or none below detection"):
        arsenic("10 ppm dry", other)
