"""Headings and countries as public lists write them."""

import pytest

USUAL = "name,country,fuel,capacity [MW],load factor [%],fuel burned [kt],opened,closed"
ROWS = """
Alpha,IN,hard coal,500,60,,1990,
Beta,IN,hard coal,720,,2100,1995,
Gamma,IN,hard coal,310,50,,1970,2015
Delta,IN,hard coal,660,50,,2024,"""


@pytest.mark.parametrize("fuel", ["Main fuel", "Primary fuel"])
def test_other_english_headings(inventory, fuel):
    header = f"Power Station,Country,{fuel},Capacity (MW),PLF (%),Coal consumption ('000 tonnes)"
    found = inventory(f"{header},opened,closed{ROWS}", year=2020)
    usual = inventory(USUAL + ROWS, year=2020)
    assert found.table("units").equals(usual.table("units"))
    assert found.warnings == usual.warnings


def test_a_list_with_a_column_of_retirements_opens_without_a_year(inventory):
    found = inventory("country,fuel,capacity [MW],Retired year\nPL,lignite,500,2031")
    assert any("Retired year" in warning for warning in found.warnings)


def test_main_fuel_yields_to_fuel(totals):
    both = totals("country,Main fuel,fuel,fuel burned [TJ]\nPL,lignite,oil,100")
    assert both.equals(totals("country,fuel,fuel burned [TJ]\nPL,oil,100"))


@pytest.mark.parametrize("name", ["Deutschland", "Allemagne", "Niemcy", "德国"])
def test_a_country_in_another_language(inventory, name):
    found = inventory(f"country,fuel,fuel burned [TJ]\nGermany,oil,100\n{name},lignite,300")
    assert set(found.table()["country"]) == {"Germany"}
    assert "not a known country" not in str(found.warnings)
