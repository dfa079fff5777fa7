"""Figures of a fleet that could hardly be true."""

import pytest


def doubts(done):
    return list(done.table("rows").query("action == 'doubtful'")["reason"])


@pytest.mark.parametrize(
    ("fuel", "heading", "cell", "words"),
    [
        ("hard coal", "heating value [kJ/kg]", 6000, "kcal/kg given as kJ/kg"),
        ("lignite", "heating value [MJ/kg]", 41, "above the range of lignite"),
        ("oil", "heating value [MJ/kg]", 11.3, "kWh/kg"),
        ("hard coal", "ash [%]", 85, "above the range of bituminous coal"),
        ("hard coal", "sulfur [%]", 0.008, "a fraction given as %"),
        ("hard coal", "efficiency [%]", 88, "the boiler's"),
        ("gas", "efficiency [%]", 7, "heat rate"),
        ("hard coal", "capacity [MW]", 100, "more generation than the capacity can give"),
        ("hard coal", "capacity [MW]", 50_000, "it may be in kW"),
    ],
)
def test_what_is_far_off_names_a_cause(inventory, fuel, heading, cell, words):
    (reason,) = doubts(inventory(f"country,fuel,generation [GWh],{heading}\nDE,{fuel},3000,{cell}"))
    assert words in reason


def test_usual_figures_are_not_doubted(inventory):
    header = (
        "country,fuel,generation [GWh],capacity [MW],efficiency [%],LHV [MJ/kg],ash [%],sulfur [%]"
    )
    rows = (
        "GR,lignite,2000,330,31,5.2,16,0.4",
        "IN,hard coal,3000,500,33,14.5,42,0.4",
        "NL,gas,3000,440,59,38,0,0",
        "CY,oil,500,120,34,40,0.03,1",
        "GB,biomass,4000,645,38,17,0.7,0.01",
        "DE,hard coal,1,700,38,25,12,0.8",  # in reserve
    )
    assert doubts(inventory("\n".join([header, *rows]))) == []


def test_a_capacity_in_the_wrong_unit(inventory, refused):
    header = "country,fuel,capacity [MW],generation [GWh]\n"
    assert "GW as MW" in refused(header + "DE,lignite,0.6,4000")[0].hint
    assert "it may be in GW" in doubts(inventory(header + "DE,lignite,0.6,"))[0]
    assert "GWh given as MWh" in doubts(inventory(header + "DE,lignite,600,4"))[0]


def test_a_content_by_its_path_is_doubted_once_for_all_rows(inventory):
    header = "country,fuel,generation [GWh],fuel.elements.Hg [mg/kg]\n"
    done = inventory(header + "DE,hard coal,1,80\nPL,hard coal,2,0.1\nCZ,hard coal,3,120", "graph")
    (warning,) = [warning for warning in done.warnings if "doubtful (rows 2, 4)" in warning]
    assert "ppb given as ppm" in warning


@pytest.mark.parametrize(
    ("name", "column", "value", "is_doubted"),
    [
        ("Alpha", "generation [GWh]", 200_000, True),
        ("Alpha", "fuel burned [kt]", 200_000, True),
        ("Alpha", "fuel burned [TJ]", 2_000_000, True),
        ("Public power", "generation [GWh]", 60_000, True),
        ("Alpha", "generation [GWh]", 40_000, False),
        ("Germany", "generation [GWh]", 200_000, False),
        ("", "fuel burned [kt]", 200_000, False),
        ("", "fuel burned [kt]", 2_000_000, True),
        ("Germany", "generation [GWh]", 2_000_000, True),
    ],
)
def test_more_than_a_station_or_a_country_has(inventory, name, column, value, is_doubted):
    done = inventory(f"name,country,fuel,{column}\n{name},DE,lignite,{value}")
    assert any("has in a year" in warning for warning in done.warnings) == is_doubted


@pytest.mark.parametrize(
    ("headings", "cells", "may_be_gross"),
    [
        ("Heat input (mmBtu)", "36000000", True),
        ("Heat input", "36000000 MMBtu", True),
        ("Fuel burned (short tons),Heating value (Btu/lb)", "2000000,8800", True),
        ("Fuel burned (short tons),Net calorific value (Btu/lb)", "2000000,8800", False),
        ("Fuel burned (short tons),LHV (Btu/lb)", "2000000,8800", False),
        ("Heat input (TJ)", "38000", False),
    ],
)
def test_heat_in_btu_may_be_gross(inventory, headings, cells, may_be_gross):
    done = inventory(f"country,fuel,{headings}\nUS,subbituminous,{cells}")
    assert any("usually gross" in reason for reason in doubts(done)) == may_be_gross
    assert "not understood" not in " ".join(done.warnings)
