"""Pacyna's tables. Tolerances are the last printed digit, or the rounding of a table's inputs."""

import io

import pandas as pd
import pytest
from pytest import approx

from tests.pages.tools import published
from tests.pages.validation import pacyna as report


def missed(cells, count):
    cells = list(cells)
    assert len(cells) == count
    return {cell.key for cell in report.misses(cells)}


def test_table_2():
    assert not missed(report.table2(), 12)


def test_table_9_but_for_its_six_slips():
    slips = {("Co", "pulverised"), ("Cu", "stoker"), ("V", "cyclone")}
    slips |= {("Hg", boiler) for boiler in ("cyclone", "stoker", "pulverised")}
    assert missed(report.table9(), 48) == slips


@pytest.mark.parametrize(
    ("number", "count", "errata"),
    [
        (11, 144, set()),
        (14, 135, {("Cu", "bituminous pulverised")}),
        (15, 144, {("Sb", "bituminous cyclone"), ("Zr", "lignite pulverised")}),
        (16, 135, set()),
    ],
)
def test_emission_tables_but_for_their_misprints(number, count, errata):
    assert missed(report.step_by_step(number), count) == errata
    # Table 11 itself is good to 0.1 %, and what is worked from the start does not inherit that.
    for cell in report.from_the_start(number):
        assert cell.key in errata or cell.model == approx(cell.printed, abs=0.1, rel=1e-3)


def test_table_6_with_the_fitted_ash_and_sulfur():
    misprints = {("Italy", "V"), ("Czechoslovakia", "Sb"), ("Ireland", "Mn"), ("Romania", "Be")}
    misprints |= {("USSR", "Zr"), ("Hungary", "Mn"), ("Iceland", "Zn")}
    other_factor = {("Poland", "Sb"), ("USSR", "Sb")}
    rounding = {("Norway", "Se")}  # 7.35 µg/MJ, which the report prints as 7.3
    others = missed(report.table6(), 421) - misprints - other_factor - rounding
    assert [element for _, element in others] == ["Hg"] * 7


@pytest.fixture
def factors(cli):
    def run(*options):
        ran = cli("factors", *options, "--format", "csv")
        assert ran.status == 0, ran.err
        return pd.read_csv(io.StringIO(ran.out), index_col="element")

    return run


ONE = ("--fuel", "bituminous", "--boiler", "pulverized")


def test_corrected_is_the_total_per_generated_energy(factors):
    table = factors(*ONE)
    ratio = table["corrected_ug_per_MJ"] / table["published_ug_per_MJ"]
    assert ratio["As"] == approx(1 / 0.7, rel=2e-4)  # Table 2 rounds 495.06 t
    assert ratio["Se"] == approx(2.5 / 0.7, rel=2e-4)
    assert ratio["Hg"] == approx(20 / 0.7 * 2.326 / 2.2, rel=2e-4)


def test_any_plant_by_equations_1_and_3(factors):
    plant = ("--capacity", "350 MW", "--ash", "15 %", "--efficiency", "42 %")
    table = factors(*ONE, *plant, "--load-factor", "50 %", "--dust-removal", "97 %")
    coal = 0.5 * 350e3 * 24 * 3412 / 0.42 / 13850 / 2200
    grams = coal * 7.273 * 15 * (1 - 0.96 * 97 / 99) * 328.6 / 1000
    assert table.loc["Pb", "corrected_g_per_day"] == approx(grams)
    assert table.loc["Pb", "corrected_ug_per_MJ"] == approx(grams * 1e6 / (0.5 * 350 * 86400))


def test_a_stoker_emits_more_mercury_than_it_fires(factors):
    mercury = factors("--fuel", "hard coal", "--boiler", "stoker").loc["Hg"]
    assert mercury["percent_of_coal"] == approx(59.09 * 0.14 * 2.334e-3 * 20 / 0.2 * 100)
    assert mercury["note"] == "more than the coal holds"


def test_mercury_behind_a_scrubber_is_unknown(factors):
    table = factors(*ONE, "--collector", "wet scrubber")
    assert table["published_g_per_day"].isna().to_dict() == {e: e == "Hg" for e in table.index}


def test_oil_gives_table_b2(factors):
    table = factors("--fuel", "oil", "--sulfur", "2.8 %")["published_ug_per_MJ"]
    for row in published("pacyna1982_denmark"):
        printed = float(row["oil_factor"] or "nan")
        assert table[row["element"]] == approx(printed, rel=0.008, nan_ok=True)


def test_sizes_add_up_to_the_dust(factors):
    arsenic = factors("--boiler", "cyclone", "--table", "dust").loc["As"]
    parts = [0.09 * 498, 0.37 * 102.8, 0.21 * 45.8, 0.33 * 25]
    assert list(arsenic.iloc[1:6]) == approx([*parts, sum(parts)])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--ash", "15"), "--ash: the unit is missing"),
        (("--sulfur", "2 %"), "--sulfur: Pacyna's factors for coal do not depend"),
        (("--fuel", "oil", "--ash", "1 %"), "--ash: Pacyna's factors for oil do not depend"),
        (("--fuel", "gas"), "unknown fuel 'gas'"),
        (("--boiler", "stokre"), "Did you mean 'stoker'?"),
    ],
)
def test_bad_options(cli, options, message):
    ran = cli("factors", *options)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
