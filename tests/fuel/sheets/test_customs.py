"""The customs of laboratories and of the coal trade."""

import pytest
from pytest import approx

from tests.fuel.sheets.test_blocks import COAL, HEAD, WIDE
from tests.fuel.sheets.test_sheet_headers import ppm
from tracegraph import InputError

NO_HEAT = HEAD + "moisture,10,%,ar\nIM,4,%\nash,12,%,ar\nH,4,%,ar\n"


@pytest.mark.parametrize(
    ("basis", "share"), [("wet basis", 1), ("base húmeda", 1), ("Anlieferung", 1), ("DAFB", 0.78)]
)
def test_words_for_a_basis(read, basis, share):
    assert ppm(read(f"{COAL}As,10,ppm,{basis}"))["As"] == approx(10 * share)


@pytest.mark.parametrize(
    ("unit", "mg_per_kg"),
    [("10-6", 2), ("10⁻⁶", 2), ("×10^-6", 2), ("mg/100g", 20), ("mg/100 g", 20), ("‰", 2000)],
)
@pytest.mark.parametrize("form", ["Cl,2,{},ar", "Cl ({}),2,,ar", "Cl {},2,,ar", "Cl/{},2,,ar"])
def test_units(read, form, unit, mg_per_kg):
    assert ppm(read(COAL + form.format(unit)))["Cl"] == approx(mg_per_kg)


def test_samples_may_be_numbered_like_a_unit(table_of):
    assert table_of("Parameter,Unit,10-5,10-6\nAsh,%,9,8\nNCV,MJ/kg,25,26").ids == ["10-5", "10-6"]


@pytest.mark.parametrize(
    ("row", "key", "share"),
    [
        ("NAR,25,MJ/kg", "lower_heating_value", 1),
        ("GAR,25,MJ/kg", "higher_heating_value", 1),
        ("GAD,25,MJ/kg", "higher_heating_value", 0.9 / 0.96),
        ("ADB,25,MJ/kg", "higher_heating_value", 0.9 / 0.96),
        ("Calorific value (NAR),25,MJ/kg", "lower_heating_value", 1),
        ("CV,25,MJ/kg,GAR", "higher_heating_value", 1),
        ("Btu/lb (ASTM D5865),10748.07,,ar", "higher_heating_value", 1),
    ],
)
def test_what_says_whether_heat_is_gross_or_net(read, row, key, share):
    assert getattr(read(NO_HEAT + row), key) == approx(25 * share)


def test_a_label_that_says_both_is_warned_of(read):
    assert "gross and net" in read(NO_HEAT + "GCV (NAR),25,MJ/kg").warnings[0]


@pytest.mark.parametrize("row", ["Btu/lb,11000,,ar", "Verbrandingswarmte,25,MJ/kg,ar"])
def test_otherwise_the_message_says_how_to_label_it(read, row):
    with pytest.raises(InputError, match="Label it GCV if it is gross"):
        read(NO_HEAT + row)


@pytest.mark.parametrize(
    "text",
    [
        COAL.replace("value", "value (SD)") + "As,5.2 (0.3),ppm,ar",
        COAL + "As (SD),5.2 (0.3),ppm,ar",
        "Mean (standard deviation)\n" + COAL + "As,5.2 (0.3),ppm,ar",
        WIDE.replace("Hg", "As (SD)") + "K1,10,14,25,5.2 (0.3)",
    ],
)
def test_a_standard_deviation_in_brackets(read, text):
    found, spelt_out = read(text), read(text.replace(" (SD)", "").replace("(0.3)", "± 0.3"))
    assert (ppm(found)["As"], found.warnings) == (approx(5.2), spelt_out.warnings)


@pytest.mark.parametrize(
    ("cell", "value", "warned"),
    [("12 J", 12, True), ("12J+", 12, True), ("12 ppm B", 12, True), ("12 UJ", 6, False)],
)
def test_qualifiers_of_the_epa(read, cell, value, warned):
    found = read(f"{COAL}As,{cell},ppm,ar")
    assert ppm(found)["As"] == approx(value)
    assert any("US EPA" in warning for warning in found.warnings) == warned


def test_a_rejected_value_is_refused(read):
    with pytest.raises(InputError, match="'R' is neither a unit"):
        read(f"{COAL}As,12 R,ppm,ar")


@pytest.mark.parametrize(("row", "scandium"), [("SC,0.6,%,ar", None), ("SC,4,ppm,ar", 4)])
def test_combustible_sulfur_is_not_scandium(read, row, scandium):
    assert ppm(read(COAL + row)).get("Sc") == approx(scandium)


def test_an_id_may_be_chosen_with_the_zeros_that_a_workbook_shows(read):
    assert ppm(read(f"{WIDE}7,10,14,25,0.09\n8,10,14,25,0.2", "007")) == approx({"Hg": 0.09})
