"""Whether a unit ran, and whether its figures can all be true."""

import numpy as np
import pytest
from pytest import approx

METHODS = ["pacyna1982", "emep", "graph"]
BOTH = "country,fuel,fuel burned [kt],generation [GWh]\n"
LIFE = "country,fuel,capacity [MW],load factor [%],efficiency [%],status,opened,closed\n"
RUNNING = "PL,hard coal,100,60,40,,,\n"
HG = 500 * 0.6 * 8760 * 3.6 / 0.4 * 1.4e-6  # MW × h × GJ/MWh ÷ efficiency × kg/GJ


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fuel", ["hard coal", "lignite", "dutch-2004"])
@pytest.mark.parametrize("burned", [0, 0.33, 140])  # 140 kt × 25 MJ/kg is 3,500 TJ of 3,600
def test_generation_beyond_the_heat_of_any_heating_value(refused, method, fuel, burned):
    (problem,) = refused(f"{BOTH}DE,{fuel},{burned},1000", method)
    assert problem.place.cell == "D2"
    assert "more than the heat" in problem.message


@pytest.mark.parametrize("method", METHODS)
def test_an_unlikely_efficiency_is_doubtful(inventory, method):
    # 3,600 TJ from about 25 MJ/kg: 72 %, 40 % and 0.04 %.
    rows = "".join(f"DE,hard coal,{burned},1000\n" for burned in (200, 360, 360_000))
    found = inventory(BOTH + rows, method).table("rows")
    assert list(found.query("reason.str.contains('efficiency outside')")["row"]) == [2, 4]


def test_no_fuel_beside_a_load_factor_is_doubtful(inventory):
    text = "country,fuel,fuel burned [kt],capacity [MW],load factor [%]\nDE,hard coal,0,500,60"
    assert "efficiency outside" in inventory(text).warnings[-1]


@pytest.mark.parametrize("method", METHODS)
def test_such_a_row_is_unknown_where_it_is_skipped(inventory, write, method):
    layout = write("format: 1\nskip_faulty_rows: true", "layout.yaml")
    done = inventory(f"{BOTH}DE,hard coal,0,1000\nPL,hard coal,360,1000", method, layout=layout)
    assert list(np.isnan(done.table("units")["As_kg_per_yr"])) == [True, False]


@pytest.mark.parametrize(
    ("life", "year", "mercury", "action"),
    [
        ("retired,1970,2010", 2020, 0, "idle"),
        ("planned,2030,", 2020, 0, "idle"),
        ("operating,2021,", 2020, 0, "idle"),
        ("planned,,2060", 2020, 0, "idle"),
        ("cancelled,2015,", 2020, 0, "idle"),
        ("retired,,", 2020, 0, "idle"),
        ("retired,1970,2010", None, 0, "idle"),
        ("planned,2030,", None, 0, "idle"),
        ("retired,1970,2010", 2005, HG, None),
        ("reserve,1970,", 2020, HG, None),
        ("operating,1970,2038", None, HG, None),
        ("retired,1970,2010", 2010, HG, "doubtful"),
        (",2020,", 2020, HG, "doubtful"),
        ("planned,2030,", 2035, HG, "doubtful"),
        (",2040,", None, HG, "doubtful"),
    ],
)
def test_a_load_factor_counts_only_within_a_units_life(inventory, life, year, mercury, action):
    done = inventory(f"{LIFE}DE,hard coal,500,60,40,{life}\n{RUNNING}", year=year)
    assert done.table("units")["Hg_kg_per_yr"][0] == approx(mercury)
    assert list(done.table("rows")["action"]) == [action] * bool(action)


@pytest.mark.parametrize("method", METHODS)
def test_an_idle_unit_has_no_generation_in_any_method(inventory, method):
    text = f"{LIFE}DE,hard coal,500,60,40,retired,1970,2010\n{RUNNING}"
    unit = inventory(text, method, year=2020).table("units").iloc[0]
    assert unit["As_kg_per_yr"] == 0
    assert not unit["generation_GWh"] > 0


@pytest.mark.parametrize(
    ("life", "year", "message"),
    [(",1970,2010", None, "depends on the year"), (",2010,1970", 2020, "closed before it opened")],
)
def test_years_that_cannot_tell(refused, life, year, message):
    (problem,) = refused(f"{LIFE}DE,hard coal,500,,40,{life}", year=year)
    assert problem.place.cell == "H2"
    assert message in problem.message


def test_reported_generation_outranks_the_years(inventory):
    text = "country,fuel,generation [GWh],efficiency [%],closed\nDE,hard coal,1000,40,2010"
    done = inventory(text, year=2020)
    assert done.table("units")["Hg_kg_per_yr"][0] == approx(1000 * 3600 / 0.4 * 1.4e-6)
    assert "yet it has figures" in done.warnings[0]
