"""One sample is not read as two fuels, nor another material as a fuel, without a word."""

import pytest

from tracegraph.reading.sheets.headings import meaning_of_heading

CERTIFICATE = "Parameter,Unit,{},{}\nMoisture,%,10,\nAsh,%,12.6,14\nNCV,MJ/kg,25.1,28.16\n"
CERTIFICATE += "Hg,mg/kg,,0.1\n"
SAMPLES = "Sample No,{},Moisture % ar,Ash % db,NCV MJ/kg ar\n1,Bunker,10,14,25\n2,{},2,7,31\n"


def says(warnings, words):
    return any(words in warning for warning in warnings)


@pytest.mark.parametrize(
    "headings",
    [
        ("As received (ar)", "Dry basis (db)"),
        ("As received basis (ARB)", "Dry (DB)"),
        ("AR (as received)", "DB (dry)"),
        ("roh / as received", "wf / dry"),
        ("roh/as received", "wasserfrei/dry (wf)"),
        ("Sur brut - As received", "Sur sec - Dry basis"),
        ("收到基 ar", "干燥基 d"),
        ("K1 as received (ar)", "K1 dry (db)"),
    ],
)
def test_a_basis_that_is_named_twice_is_one_basis(table_of, headings):
    table = table_of(CERTIFICATE.format(*headings))
    document = table.chosen(None)
    assert len(table.ids) == 1
    assert document.data["elements"]["Hg"].basis == "dry"
    assert not document.warnings


@pytest.mark.parametrize(
    ("heading", "name"),
    [("TS (db)", "TS"), ("Coal DB, dry", "Coal DB"), ("D (dry)", "D"), ("Dry (db), %", "")],
)
def test_a_name_that_looks_like_a_basis_stays_a_name(heading, name):
    meaning = meaning_of_heading(heading)
    assert (meaning.name, meaning.basis) == (name, "dry")


@pytest.mark.parametrize("heading", ["Oven", "Oven (dry)"])
def test_unknown_headings_may_be_two_bases_of_one_sample(table_of, heading):
    table = table_of(CERTIFICATE.format("Crude (ar)", heading))
    assert says(table.warnings, "one sample on two bases")
    assert says(table.chosen("Crude").warnings, "one sample on two bases")


def test_two_fuels_as_received_are_two_samples(table_of):
    assert not table_of(CERTIFICATE.format("K1 (ar)", "K2 (ar)")).warnings


@pytest.mark.parametrize("heading", ["Description", "Origin"])
@pytest.mark.parametrize("text", ["Fly ash", "Mill rejects", "Reference material NIST 1632e"])
def test_a_sample_that_is_described_as_no_fuel_is_not_counted_silently(table_of, heading, text):
    table = table_of(SAMPLES.format(heading, text))
    assert says(table.warnings, f"described as '{text}' in cell B3")
    assert says(table.chosen("2").warnings, "described as")
    assert not says(table.chosen("1").warnings, "described as")


def test_a_row_of_descriptions_is_heeded_too(table_of):
    text = "Parameter,K1,K2\nDescription,Coal,Fly ash\nAsh % ar,12,60\nNCV MJ/kg ar,25,9\n"
    assert says(table_of(text).warnings, "described as 'Fly ash' in cell C2")


def test_a_place_is_no_material(table_of):
    assert not says(table_of(SAMPLES.format("Origin", "Limestone Creek")).warnings, "described as")
