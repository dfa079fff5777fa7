"""The words and symbols of laboratories, and what a layout adds to them."""

from collections import defaultdict

import pytest
from pytest import approx

from tests.fuel.sheets.test_sheet_headers import ppm
from tracegraph import InputError
from tracegraph.data.chemistry import atomic_weights
from tracegraph.data.vocabulary import phrases, words_of
from tracegraph.fuel.sheets.parameters import parameter_of, unused_as

# 10 % of moisture; and dry, 14.5 % of ash, 0.8 % of S, 0.09 mg/kg of Hg and 3.5 of As.
LANGUAGES = {
    "de": "Parameter;Einheit;roh;wf\nWassergehalt;Gew.-%;10,0\nAschegehalt (815 °C);Ma.-%;;14,5\n"
    "Heizwert Hu;kJ/kg;25000\nGesamtschwefel;%;;0,80\nQuecksilber;mg/kg;;0,09\nArsen;mg/kg;;3,5",
    "nl": "Bepaling;Eenheid;a.r.;droog\nVocht;%;10,0\nAs;%;13,05;14,5\nStookwaarde;MJ/kg;25,0\n"
    "Zwavel;%;;0,80\nKwik;µg/kg;;90\nAs;mg/kg;;3,5",
    "fr": "Paramètre;Unité;sur brut;sur sec\nHumidité totale;%;10,0\nTaux de cendres;%;;14,5\n"
    "PCI;MJ/kg;25,0\nTeneur en soufre;%;;0,80\nMercure;mg/kg;;0,09\nArsenic;mg/kg;;3,5",
    "es": "Muestra;Humedad (%);Cenizas (% b.s.);PCI (MJ/kg, como se recibe);Azufre (% base seca);"
    "Mercurio (ppm seco);Arsénico (ppm seco)\nM1;10,0;14,5;25,0;0,80;0,09;3,5",
    "pl": "Oznaczenie;Symbol;Jednostka;Wynik\nWilgoć całkowita;Wtr;%;10,0\n"
    "Zawartość popiołu;Ar;%;13,05\nWartość opałowa;Qir;kJ/kg;25000\n"
    "Zawartość siarki całkowitej;Std;%;0,80\nRtęć;Hgd;mg/kg;0,09\nArsen (stan suchy);;mg/kg;3,5",
    "zh": "样品编号,全水分/%,干燥基灰分/%,收到基低位发热量/(MJ/kg),全硫 St.d/%,汞 Hgd/(μg/g),"
    "砷（干基）毫克/千克\nM1,10,14.5,25,0.8,0.09,3.5",
    "GB": 'No.,Mt (%),Ad (%),Vdaf (%),"Qnet,ar (MJ/kg)","St,d (%)",Hgd (ppm),Asd (ppm)\n'
    "1,10,14.5,32,25,0.8,0.09,3.5",
    "names over symbols": "Sample,Moisture,Ash,NCV,Sulfur,Mercury,Arsenic\n"
    ',Mt,Ad,"Qnet,ar","St,d",Hgd,Asd\n,%,%,MJ/kg,%,ppm,ppm\nK,10,14.5,25,0.8,0.09,3.5',
    "trade": 'Lot,TM %,Dry ash %,"Calorific value, net (MJ/kg, ar)",Sulphur (ISO 19579) [% db],'
    "Hg by CVAAS (ppm dry),As (ICP-MS; mg/kg; dry)\nL1,10,14.5,25,0.8,0.09,3.5",
    "unknown headings": "Analyse;Måleenhet;K7\nMoisture;%;10\nAsh (dry);%;14,5\nNCV (ar);MJ/kg;25\n"
    "S (dry);%;0,8\nHg (dry);µg/kg;90\nAs (dry);mg/kg;3,5",
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_one_coal_in_each_language(read, language):
    coal = read(LANGUAGES[language])
    assert (coal.moisture, coal.ash, coal.lower_heating_value) == approx((0.1, 0.1305, 25))
    assert (ppm(coal), coal.warnings) == (approx({"S": 7200, "Hg": 0.081, "As": 3.15}), ())


CORE = "id,Mt [%],Aar [%],NCV [MJ/kg ar]"


@pytest.mark.parametrize(
    ("label", "value", "contents"),
    [
        ("V [% daf]", 32, {}),
        ("V [% ar]", 0.003, {"V": 30}),
        ("V [ppm ar]", 32, {"V": 32}),
        ("V [% ash]", 2.5, {"V": 2500}),
        ("As [% ar]", 0.25, {"As": 2500}),
        ("Cd [%]", 70, {"C": 630_000}),
        ("Cd [mg/kg ar]", 0.2, {"Cd": 0.2}),
        ("Nd [%]", 1.5, {"N": 13_500}),
        ("Nar [%]", 1.5, {"N": 15_000}),
        ("Nd [ppm ar]", 12, {"Nd": 12}),
        ("Pd [%]", 0.02, {"P": 180}),
        ("Ho [ppm ar]", 0.5, {"Ho": 0.5}),
        ("Ho [MJ/kg ar]", 26, {}),
        ("W [ppm ar]", 1, {"W": 1}),
        ("W (dry) [ppm]", 1, {"W": 0.9}),
        ("Sm (AR) [ppm]", 2, {"Sm": 2}),
        ("As (ash) [ppm]", 30, {"As": 3}),
        ("Hg (mg/kg-dry)", 0.1, {"Hg": 0.09}),
        ("B ar [ppm]", 40, {"B": 40}),
    ],
)
def test_a_symbol_is_told_from_an_element_by_its_unit_and_size(read, label, value, contents):
    assert ppm(read(f"{CORE},{label}\nK,10,10,25,{value}")) == approx(contents)


@pytest.mark.parametrize("label", ["Wt [t]", "A", "Bed", "N°", "S.N.", "Cr (VI) [ppm ar]", "Hr"])
def test_other_labels_are_no_symbols(read, label):
    coal = read(f"{CORE},{label}\nK,10,10,25,3")
    assert (coal.ash, coal.contents) == (approx(0.1), {})


@pytest.mark.parametrize(
    ("label", "basis"),
    [
        ("Ash (ar)", "as_received"),
        ("ASH AD", "air_dried"),
        ("Ash (ADB)", "air_dried"),
        ("Ash Ad", "dry"),
        ("Asche TM", "dry"),
        ("Cenizas s/seco", "dry"),
    ],
)
def test_a_basis_is_told_from_a_symbol(label, basis):
    assert parameter_of(label)[:3] == ("ash", "", basis)


def test_the_other_labels_show_that_ad_is_air_dried(read):
    coal = read("id,% Moisture,% IM,NCV [MJ/kg ar],Ash (Ad) %,S (Ad) %\nK,20,4,21,12,0.6")
    assert coal.ash == approx(0.12 * 0.8 / 0.96)


def test_dry_matter_gives_the_moisture(read):
    coal = read("Parameter;Eenheid;a.r.;droog\nDroge stof;%;70;100\nAs;%;;10\nStookwaarde;MJ/kg;18")
    assert (coal.moisture, coal.ash) == approx((0.3, 0.07))


def test_the_temperatures_of_ash_fusion_are_no_elements(read):
    coal = read(BY_BASIS + "Ash fusion (reducing)\nH,°C,1400\nF,°C,1450")
    assert (coal.contents, coal.warnings) == ({}, ())


def test_a_note_against_a_layouts_basis_is_warned_of(read, write):
    layout = write("format: 1\nelements: {basis: dry}", "lab.yaml")
    text = "All results as received\nid,moisture %,ash %,NCV MJ/kg,Hg ppm\nK,10,12,25,0.1"
    assert "though the sheet says 'All results" in read(text, layout=str(layout)).warnings[0]


def test_a_header_as_papers_print_it(read):
    top = 'Sample,Proximate (% ar),,Ultimate (% daf),,"Qnet,ar (MJ/kg)"\n,Moisture,Ash,N,S,\n'
    coal = read(top + "SH,14,6,1.0,0.5,24.1", "SH")
    assert (coal.lower_heating_value, ppm(coal)) == (approx(24.1), approx({"N": 8000, "S": 4000}))


def test_an_ash_analysis_on_a_dry_basis_is_of_the_ash(read):
    coal = read(BY_BASIS + "Ash analysis (dry basis)\nFe2O3,%,,7.4")
    assert coal.contents["Fe"] == approx(0.074 * 0.093 * 0.69943, rel=1e-4)


SYMBOLS = "Parameter,Symbol,Unit,Result,Comment\nAsh,,% ar,10\nCalorific value,Qnet,MJ/kg ar,25\n"


def test_an_oxide_in_a_column_of_symbols_is_what_the_row_holds(read):
    coal = read(SYMBOLS + "Iron,Fe2O3,% ash,8")
    assert (coal.contents, coal.warnings) == (approx({"Fe": 0.008 * 0.69943}, rel=1e-4), ())


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Sulphur,Sp,% ar,0.3", "its symbol is 'Sp'"),
        ("Brennwert,Hu,MJ/kg ar,26.2", "its symbol is 'Hu'"),
        ("SiO2,,% ash,50\nP2O5,,% ar,0.05", "though SiO2 is one of the ash"),
        ("Surface moisture,,%,20", "'Surface moisture'"),
        ("Major elements as oxides\nIron,,% ash,8", "under 'Major elements as oxides'"),
        ("Iron,,% ash,8,as Fe2O3", "says 'as Fe2O3'"),
        ("Chlorine,,ppm ar,80,water-soluble", "says 'water-soluble'"),
    ],
)
def test_what_may_not_be_as_its_label_says_is_warned_of(read, rows, words):
    assert any(words in warning for warning in read(SYMBOLS + rows).warnings)


def test_a_section_gives_its_unit_to_ash_and_moisture(read):
    rows = "Proximate analysis (wt%; droge basis)\nMoisture (ar),10\nAsh,12\nLHV (MJ/kg ar),25"
    assert read(f"Parameter,Result\n{rows}").ash == approx(0.108)
    assert parameter_of("Asgehalte, droge basis").basis == "dry"


def test_btu_per_pound_after_a_name_is_its_unit():
    assert parameter_of("GCV (Btu/lb)")[:2] == ("higher_heating_value", "Btu/lb")


@pytest.mark.parametrize(
    ("label", "key"), [("Chlor Cla", "Cl"), ("Azot Na", "N"), ("Rtęć Hga", "Hg")]
)
def test_a_polish_symbol_after_its_name_gives_the_basis(label, key):
    assert parameter_of(label)[:3] == (key, "", "air_dried")


def test_an_oxide_after_its_element_keeps_the_basis():
    assert parameter_of("Sodium in ash (Na2O)")[:3] == ("Na2O", "", "ash")


def test_a_plain_label_comes_before_one_with_a_method(read):
    coal = read("id,Ash [% ar],Ash (550 °C) [% ar],NCV [MJ/kg ar]\nK,10,11,25")
    assert (coal.ash, "does not agree" in coal.warnings[0]) == (approx(0.1), True)


def test_as_determined_is_air_dried(read):
    text = "parameter,value,unit,basis\nNCV,25,MJ/kg,ar\nmoisture,10,%,ar\nash,12,%,ar\n"
    text += "Hg,0.1,ppm,as determined\n"
    with pytest.raises(InputError, match="air_dried_moisture"):
        read(text)
    assert ppm(read(text + "moisture,4,%,as determined")) == approx({"Hg": 0.1 * 0.9 / 0.96})


BY_BASIS = "Parameter,Unit,As received,Dry\nMoisture,%,7\nAsh,%,9.3,10\nGCV,MJ/kg,30\n"


@pytest.mark.parametrize(
    ("rows", "iron", "warned"),
    [
        ("SiO2,%,,50\nFe2O3,%,,7.4", 0.074 * 0.093, False),
        ("CaO,%,,1.7\nFe2O3,%,,7.4", 0.074 * 0.093, True),
        ("SiO2,%,,5\nFe2O3,%,,0.74", 0.0074 * 0.93, False),
    ],
)
def test_a_mineral_analysis_is_of_the_ash_unless_it_fits_the_fuel(read, rows, iron, warned):
    coal = read(f"{BY_BASIS}Mineral analysis\n{rows}")
    assert coal.contents["Fe"] == approx(iron * 0.69943, rel=1e-4)
    assert bool(coal.warnings) == warned


def test_a_basis_in_the_unit_holds_for_the_one_value_of_its_row(read):
    coal = read(BY_BASIS + "Calcium (Ca),mg/kg (dry),1500")
    assert (ppm(coal)["Ca"], "the basis in its unit" in coal.warnings[0]) == (approx(1395), True)


@pytest.mark.parametrize(
    ("row", "footnote", "warned"),
    [
        ("Hg,ppm,0.1*", "", True),
        ("Hg,ppm,0.1*", "* in µg/kg", True),
        ("Hg,ppm,0.1¹", "1) near the limit", True),
        ("Hg (a),ppm,0.1", "(a) leachable part", True),
        ("Hg,ppm*,0.1", "* dry basis", True),
        ("Trace elements*\nHg,ppm,0.1", "* on laboratory ash", True),
        ("Hg,ppm,0.1", "* not accredited", False),
    ],
)
def test_a_footnote_is_shown_with_the_value_that_it_is_about(read, row, footnote, warned):
    coal = read(f"{BY_BASIS}{row}\n{footnote}")
    assert ppm(coal) == approx({"Hg": 0.1})
    assert [footnote in warning for warning in coal.warnings] == [True] * warned


@pytest.mark.parametrize(("other", "warned"), [("12", True), ("12.5", False)])
def test_a_point_that_may_mark_thousands_is_warned_of(read, other, warned):
    coal = read(f"id\tash [% ar]\tNCV [MJ/kg ar]\tHg [ppm ar]\nK\t{other}\t25\t1.200")
    assert any("may be 1200" in warning for warning in coal.warnings) == warned


NORWEGIAN = "Stoff;Enhet;Tilstand;Måling\nFukt;%;L;10\nAske;%;T;14,5\nVarme;MJ/kg;L;25\n"
NORWEGIAN += "Kvikksølv;µg/kg;T;90\nKlor;ppm;T;-999\n"
LAYOUT = """
format: 1
columns:
  Enhet: {is: unit}
  Måling: {is: value}
  Tilstand: {is: basis, values: {L: as received, T: dry}}
  Varme: {is: lower_heating_value}
  Kvikksølv: {is: Hg, unit: mg/kg}
words: {Fukt: moisture, Aske: ash, Klor: Cl}
missing: ["-999"]
constants: {rank: bituminous, S: 0.7 % ar, ash: 50 % ar}
"""


def test_all_that_a_layout_can_say(read, write):
    coal = read(NORWEGIAN, layout=str(write(LAYOUT, "lab.yaml")))
    assert (coal.rank, coal.ash, coal.warnings) == ("bituminous", approx(0.1305), ())
    assert ppm(coal) == approx({"Hg": 0.081, "S": 7000})


def test_an_error_shows_a_reworded_sheet_as_it_was_typed(read, write):
    with pytest.raises(InputError, match=r"Aske;%;T;x"):
        read(NORWEGIAN.replace("14,5", "x"), layout=str(write(LAYOUT, "lab.yaml")))


def test_a_lone_fuel_goes_by_the_heading_of_its_values(read):
    text = "Parameter;Einheit;Wert\nAsche;%;14,5\nHeizwert;MJ/kg;25,0"
    assert read(text, "Wert", basis="ar").ash == approx(0.145)


def test_a_saved_layout_runs_and_can_be_finished(cli, write):
    sheet = write(NORWEGIAN.replace("Klor;ppm;T;-999\n", ""), "kull.csv")
    assert "--save-layout" in cli("fuel", sheet).err
    assert cli("fuel", sheet, "--save-layout", "lab.yaml").status == 0
    layout = sheet.with_name("lab.yaml")
    assert "no fuel analysis" in cli("fuel", sheet, "--layout", layout).err
    text = layout.read_text(encoding="utf-8")
    meant = {"Enhet": "unit", "Tilstand": "basis", "Måling": "value", "Fukt": "moisture"}
    for label, key in (meant | {"Aske": "ash", "Varme": "NCV", "Kvikksølv": "Hg"}).items():
        text = text.replace(
            f'# "{label}": {{is: ..., unit: ..., basis: ...}}', f"{label}: {{is: {key}}}"
        )
    write(text.replace('# "L": ...', "L: ar").replace('# "T": ...', "T: dry"), "lab.yaml")
    assert "0.0810" in cli("fuel", sheet, "--layout", layout).out
    assert "is kept" in cli("fuel", sheet, "--save-layout", layout).err


@pytest.mark.parametrize("kind", ["parameter", "element"])
def test_every_listed_name_is_read_as_what_it_is_listed_for(kind):
    for phrase, meaning in phrases(kind):
        assert parameter_of(f"{phrase} [%]")[:2] == (meaning, "%"), phrase
        assert not unused_as(phrase), phrase
        assert kind == "parameter" or meaning in atomic_weights()


@pytest.mark.parametrize("kind", ["basis", "role", "limit", "mark", "summary", "note", "rank"])
def test_no_phrase_has_two_meanings(kind):
    meanings = defaultdict(set)
    for phrase, meaning in phrases(kind):
        meanings[tuple(words_of(phrase))].add(meaning)
    assert {words: found for words, found in meanings.items() if len(found) > 1} == {}
