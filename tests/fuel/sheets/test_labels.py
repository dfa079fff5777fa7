"""Labels and headings that say what a value is a share of, or as what it is given."""

import pytest
from pytest import approx

from tests.fuel.sheets.test_sheet_headers import ppm
from tests.fuel.test_analysis import fuel

LIST = "Parameter,Unit,Basis,Result\nMoisture,%,ar,10\nAsh,%,db,12\nNCV,MJ/kg,ar,25.6\n"
ACROSS = "Sample,Moisture [%],Ash [% db],NCV [MJ/kg ar],{}\nA,10,12,25.6,0.6"
SODIUM = 0.6e4 * 0.9 * 0.74186  # mg/kg as received, from 0.6 % of Na2O in the dry fuel


@pytest.mark.parametrize(
    ("sheet", "is_doubted"),
    [
        (f"{LIST}Na2O,%,db,0.6", True),
        (f"{LIST}Na2O,%,ar,0.54", True),
        (f"{LIST}Na2O (dry),%,,0.6", True),
        (f"{LIST}Na2O,% db,,0.6", True),
        (f"{LIST}Na2O,,,0.6 % db", True),
        (f"{LIST}Mineral analysis\nNa2O,%,db,0.6", True),
        (f"Coal analysis\n{LIST}Na2O,%,db,0.6", True),
        (f"{LIST}Coal analysis\nNa2O,%,db,0.6", True),
        (ACROSS.format("Na2O [% db]"), True),
        (ACROSS.format("Na2O in fuel [% db]"), False),
        (f"{LIST}Na2O in coal,%,db,0.6", False),
        (f"{LIST}Oxides in coal\nNa2O,%,db,0.6", False),
    ],
)
def test_only_words_settle_that_an_oxide_is_of_the_fuel(read, sheet, is_doubted):
    coal = read(sheet)
    assert ppm(coal) == approx({"Na": SODIUM}, rel=1e-4)  # the digits of the share above
    assert any("often given as one of the ash" in text for text in coal.warnings) == is_doubted


@pytest.mark.parametrize(
    ("label", "symbol"),
    [
        ("Mercury as Hg", "Hg"),
        ("Sulphur as S", "S"),
        ("Total Sulphur (as S)", "S"),
        ("Lead as Pb", "Pb"),
        ("Chlorine as Cl", "Cl"),
        ("Arsenic as As", "As"),
        ("Blei als Pb", "Pb"),
        ("Fluoride", "F"),
        ("Fluoride as F", "F"),
    ],
)
def test_an_element_as_its_symbol_or_its_ion(read, label, symbol):
    assert ppm(read(f"{LIST}{label},mg/kg,db,2")) == approx({symbol: 1.8})


@pytest.mark.parametrize("label", ["Sulphate as S", "Lead as Hg", "Hydrogen fluoride"])
def test_a_part_or_another_element_is_not_read(read, label):
    coal = read(f"{LIST}{label},mg/kg,db,2")
    assert ppm(coal) == {}
    assert label in str(coal.warnings)


def test_fluoride_yields_to_fluorine(read):
    assert ppm(read(f"{LIST}Fluoride,mg/kg,db,20\nFluorine,mg/kg,db,100")) == approx({"F": 90})


@pytest.mark.parametrize(("word", "name"), [("Gross", "HHV"), ("Net", "LHV")])
def test_btu_that_say_gross_or_net(read, word, name):
    top = "Parameter,As received\nMoisture %,10\nAsh %,12\n"
    found, plain = (read(f"{top}{label} Btu/lb,11000") for label in (word, name))
    assert found.lower_heating_value == plain.lower_heating_value


def test_an_ash_is_dry(read):
    assert ppm(read(f"{LIST}Phosphorus in ash,%,db,0.3")) == approx({"P": 3000 * 0.12 * 0.9})


@pytest.mark.parametrize(
    "heading", ["mg/kg (dry coal)", "mg/kg dry fuel", "ppm of dry coal", "Result (mg/kg dry coal)"]
)
def test_the_fuel_after_a_unit_is_no_sample(book, heading):
    path = book({"Proximate": LIST, "Trace": f"Element,{heading}\nHg,0.1\nAs,4"})
    assert ppm(fuel({"file": str(path)})) == approx({"Hg": 0.09, "As": 3.6})
