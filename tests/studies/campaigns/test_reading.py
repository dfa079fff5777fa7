"""How a campaign's cells become measurements. Each expected value is worked out by hand."""

import pytest
from pytest import approx

import tracegraph
from tests.plants import DUTCH
from tracegraph import InputError
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.measurements import Key
from tracegraph.studies.campaigns.reading import read_campaign

MOISTURE = "fuel,moisture,20,%,\n"


@pytest.fixture
def measured(write):
    """The measurement in the last of some rows, in kg/h or kg/kg."""

    def read(rows, below_detection="half"):
        plant = tracegraph.load(write(DUTCH)).replace({"fuel.below_detection": below_detection})
        path = write(f"stream,substance,value,unit,uncertainty\n{rows}\n", "campaign.csv")
        (run,) = read_campaign(path, solution_of(tracegraph.run(plant))).runs.values()
        stream, substance, *_ = rows.splitlines()[-1].split(",")
        return run[Key(stream, substance)]

    return read


def test_a_content_of_the_dry_fuel_is_diluted_by_the_moisture(measured):
    """A kg as fired holds 0.8 kg of dry fuel, and so 0.8 × (5 ± 0.5) = 4 ± 0.4 mg of arsenic."""
    arsenic = measured(MOISTURE + "fuel,As,5,mg/kg dry,10 %")
    assert (arsenic.value, arsenic.sigma) == approx((4e-6, 0.4e-6))


def test_a_dry_flow_of_fuel_gains_the_moisture(measured):
    """160 t/h of dry fuel comes with 40 t/h of water, which is 20 % of the 200 t/h fired."""
    rate = measured(MOISTURE + "fuel,solids,160,t/h dry,2 %")
    assert (rate.value, rate.sigma) == approx((200_000, 4_000))


def test_a_flow_of_an_element_is_the_same_on_any_basis(measured):
    """The water holds no arsenic, so 800 ± 80 g/h stays 0.8 ± 0.08 kg/h."""
    arsenic = measured(MOISTURE + "fuel,As,800,g/h dry,10 %")
    assert (arsenic.value, arsenic.sigma) == approx((0.8, 0.08))


@pytest.mark.parametrize(("rule", "mg_per_kg"), [("zero", 0), ("half", 3), ("limit", 6)])
@pytest.mark.parametrize(("stated", "sigma"), [("", 1.7320508), ("1", 1.7320508), ("2", 2)])
def test_the_spread_below_detection_is_at_least_that_of_any_value_up_to_the_limit(
    measured, rule, mg_per_kg, stated, sigma
):
    """A value that is uniform from 0 to 6 mg/kg has a variance of 6² / 12 = 3, and √3 = 1.732."""
    arsenic = measured(f"esp.pfa,As,<6,mg/kg,{stated}", below_detection=rule)
    assert (arsenic.value * 1e6, arsenic.sigma * 1e6) == approx((mg_per_kg, sigma))


@pytest.fixture
def rows(write, dutch):
    """The measurements in some rows, which may go on to a phase and a qualifier."""

    def read(text, header="stream,substance,value,unit,uncertainty,phase,qualifier"):
        path = write(f"{header}\n{text}\n", "campaign.csv")
        (run,) = read_campaign(path, solution_of(tracegraph.run(dutch))).runs.values()
        return list(run.values())

    return read


@pytest.mark.parametrize(
    ("compound", "element", "share"),
    [("SO2", "S", 32.06 / 64.058), ("HCl", "Cl", 35.45 / 36.458), ("HF", "F", 18.998 / 20.006)],
)
def test_a_compound_counts_as_the_vapour_of_its_element(rows, compound, element, share):
    (found,) = rows(f"stack,{compound},100,mg/Nm3,5")
    assert (found.key, found.per) == (("stack.flue_gas", element, "vapour"), "gas")
    assert (found.value, found.sigma) == approx((100e-6 * share, 5e-6 * share), rel=1e-4)
    assert found.scale == approx(1e-6)


@pytest.mark.parametrize(
    ("row", "phase", "per", "value"),
    [
        ("stack,Hg,2,g/h,,solid", "solid", None, 2e-3),
        ("stack,Hg,2,g/h,,dust", "solid", None, 2e-3),
        ("stack,Hg,2,g/h,,vapour", "vapour", None, 2e-3),
        ("stack,Hg,2,ug/Nm3,,gas", "vapour", "gas", 2e-9),
        ("stack,Hg,2,ug/Nm3,,total", "", "gas", 2e-9),
        ("stack,Hg,2,mg/kg", "solid", "solids", 2e-6),
        ("esp.pfa,Hg,2 ug/kg,mg/kg", "", "solids", 2e-9),
        ("esp.pfa,Hg,2,mg/kg dry", "", "solids", 2e-6),
        ("fuel,Hg,2,mg/kg as received", "", "solids", 2e-6),
        ("fuel,Al,60,%", "", "solids", 0.6),
    ],
)
def test_what_a_row_is_a_measurement_of(rows, row, phase, per, value):
    (found,) = rows(row)
    assert (found.key.phase, found.per, found.value) == (phase, per, approx(value))


@pytest.mark.parametrize("cells", ["≤6,mg/kg", "6,mg/kg,,,<", "6,mg/kg,,,U", "6,mg/kg,,,ND"])
def test_each_sign_of_below_detection(rows, cells):
    (found,) = rows(f"esp.pfa,As,{cells}")
    assert (found.value, found.below_detection) == (approx(3e-6), True)


def test_dust_is_the_solids_of_a_gas(rows):
    (found,) = rows("stack,dust,2,mg/Nm3")
    assert (found.key, found.value) == (("stack.flue_gas", "solids", ""), approx(2e-6))


def test_waste_water_is_below_detection_if_one_phase_is(rows):
    (found,) = rows("fgd.wastewater,As,<2,g/h,,solid\nfgd.wastewater,As,5,g/h,,dissolved")
    assert (found.value, found.below_detection) == (approx(6e-3), True)


def test_a_streams_own_uncertainty_comes_before_that_of_its_row(rows):
    found = rows("As,g/h,10 %,600,5 %,500", "substance,unit,uncertainty,fuel,fuel sd,esp.pfa")
    assert [each.sigma for each in found] == approx([0.6 * 0.05, 0.5 * 0.1])


def test_a_row_and_a_column_on_two_bases_are_refused(rows):
    with pytest.raises(InputError, match="its row says mg/kg ar, and its column says mg/kg dry"):
        rows("As,mg/kg ar,5", "substance,unit,fuel [mg/kg dry]")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MOISTURE + "fuel,As,5,mg/kg daf", "as received or dry"),
        (MOISTURE + "fuel,As,5,mg/kg air-dried", "as received or dry"),
        ("fuel,moisture,25,% dry", "own moisture"),
        ("fuel,moisture,100,%\nfuel,As,5,mg/kg dry", "own moisture"),
        ("esp.pfa,Al,101,%", "out of range"),
        ("esp.pfa,ash,95,%", "cannot be measured in esp.pfa"),
        ("esp.pfa,As,5,mg/kg,-1", "does not fit its value"),
        ("esp.pfa,As,5,mg/kg,,,>", "is a bound"),
        ("esp.pfa,As,5,g/h,,vapour", "a vapour is"),
        ("stack,As,5,mg/kg,,vapour", "a vapour is"),
        ("fgd.wastewater,solids,5,kg/h,,dissolved", "dissolved salts"),
        ("esp.pfa,As,5,mg/kg,1\nesp.pfa,As,5,mg/kg,2", "conflicts with row 2"),
        ("stack,As,5,g/h,,solid\nstack,As,6,g/h", "as a total, and by phase"),
        ("stack,As,5,g/h,,vapour\nstack,As,6,g/h", "as a total, and by phase"),
    ],
)
def test_refused(rows, text, words):
    with pytest.raises(InputError, match=words):
        rows(text)


def test_a_cell_with_its_own_unit_keeps_the_basis_of_its_row(write, dutch):
    text = "stream,substance,value,unit\nfuel,Hg,100 ug/kg,mg/kg dry\nfuel,moisture,20,%\n"
    (run,) = read_campaign(
        write(text, "campaign.csv"), solution_of(tracegraph.run(dutch))
    ).runs.values()
    assert run["fuel", "Hg", ""].value == approx(0.08e-6)
