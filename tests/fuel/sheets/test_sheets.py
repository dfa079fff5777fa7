"""Every way of keeping one analysis gives the same fuel."""

import openpyxl
import pytest
from pytest import approx

from tests.fuel.test_analysis import fuel
from tracegraph import InputError

LONG = """\
parameter,value,unit,basis
lower heating value,25,MJ/kg,as received
moisture,10,%,as received
ash,14.5,%,dry
S,0.8,%,dry
Cl,200,mg/kg,dry
As,3.5,mg/kg,dry
Hg,0.09,mg/kg,dry
Cd,<0.2,mg/kg,dry
Al2O3,27,%,ash
"""
CONTENTS = {
    "S": 0.008 * 0.9,
    "Cl": 180e-6,
    "As": 3.15e-6,
    "Hg": 0.081e-6,
    "Cd": 0.09e-6,
    "Al": 0.27 * 0.1305 * 0.529256,
}
ACROSS = """\
Sample,NCV (kJ/kg ar),Total moisture %,"Ash, % db",Sulphur [% dry],CL mg/kg dry,\
Arsenic (As) [ppm] dry,hg_ppb_db,Cd [mg/kg dry],Cd Q,Al2O3 in ash [%],Volatile matter
K1,20000,12,20,1,1,1,1,1,,1,30
K2,25000,10,14.5,0.8,200,3.5,90,0.2,<,27,31
"""
UNDER = """\
Coal quality report
id;LHV;Moisture;Ash;S;Cl;As;Hg;Cd;Al2O3
;MJ/kg;%;%;%;mg/kg;mg/kg;mg/kg;mg/kg;%
;ar;ar;dry;dry;dry;dry;dry;dry;ash

K1;20;12;20;1;1;1;1;1;1
K2;25;10;14,5;0,8;200;3,5;0,09;< 0,2;27
"""
DOWN = """\
\tunit\tbasis\tK1\tK2
Net calorific value\tMJ/kg\tar\t20\t25
Moisture\t%\t\t12\t10
Ash\t%\tdry\t20\t14.5
sulfur\t%\tdry\t1\t0.8
chlorine\tppm\tdry\t1\t200
ARSENIC\tppm\tdry\t1\t3.5
Hg\tppm\tdry\t1\t0.09
Cd\tppm\tdry\t1\t<0.2
Al2O3\t%\tash\t1\t27
"""
BY_BASIS = """\
Sample,K2
Parameter,Unit,As received,Dry,Ash,LOD,Method
Proximate analysis
Moisture,%,10,0
Ash,%,13.05,14.5
LHV,MJ/kg,25,28.05
S,%,,0.8
Cl,mg/kg,,200,,10,ISO 587
As,mg/kg,,3.5
Hg,mg/kg,,0.09
Cd,mg/kg,,n.d.,,0.2
Al2O3,%,,,27
"""
IN_CELLS = "parameter,value\n" + "".join(
    line.replace(",", " ").replace(" ", "_", 2 * line.startswith("lower")).replace(" ", ",", 1)
    + "\n"
    for line in LONG.splitlines()[1:]
)
STACKED = "sample," + LONG.splitlines()[0] + "\n"
STACKED += "".join(f"{name},{line}\n" for name in ("K1", "K2") for line in LONG.splitlines()[1:])


def assert_is_the_coal(found):
    assert (found.lower_heating_value, found.moisture, found.ash) == approx((25, 0.1, 0.1305))
    assert found.contents == approx(CONTENTS, rel=1e-5)
    assert (list(found.marks), found.warnings) == (["Cd"], ())


@pytest.mark.parametrize(
    ("content", "chosen"),
    [
        (LONG, ""),
        (("Lab 7;;\n;;\n" + LONG.replace(",", ";").replace(".", ",")).encode("utf-16"), ""),
        (LONG.upper(), ""),
        ("\n".join(",".join(line.split(",")[::-1]) for line in LONG.splitlines()), ""),
        (LONG.replace("14.5", "１４.５"), ""),
        (BY_BASIS, ""),
        (IN_CELLS, ""),
        (ACROSS, "#K2"),
        (UNDER, "#K2"),
        (DOWN, "#K2"),
        (STACKED, "#K2"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_every_shape(write, content, chosen):
    assert_is_the_coal(fuel(f"{write(content, 'coal.csv')}{chosen}"))


def test_a_workbook_with_one_fuel_to_a_sheet(tmp_path):
    book = openpyxl.Workbook()
    for name in ("K1", "K2"):
        sheet = book.create_sheet(name)
        for line in LONG.splitlines():
            sheet.append([float(c) if c[0].isdigit() else c for c in line.split(",")])
    sheet["B4"], sheet["B4"].number_format = 0.145, "0.0%"
    book["K1"]["B2"] = 20
    book.save(tmp_path / "coals.xlsx")
    assert_is_the_coal(fuel({"file": str(tmp_path / "coals.xlsx"), "sheet": "K2"}))
    assert fuel(f"{tmp_path / 'coals.xlsx'}#K1").lower_heating_value == 20


def test_a_laboratorys_own_layout(write):
    layout = """
format: 1
columns:
  Probe: {is: id}
  Heizwert: {is: lower_heating_value, unit: kJ/kg, basis: as_received}
  Wasser: {is: moisture, unit: "%"}
  Asche: {is: ash, unit: "%", basis: dry}
  Schwefel: {is: S, unit: "%", basis: dry}
  Y: {is: ignore}
elements: {unit: mg/kg, basis: dry}
oxides: {unit: "%", basis: ash}
qualifiers: {uBG: below_detection}
"""
    table = "Probe;Y;Heizwert;Wasser;Asche;Schwefel;Cl;As;Hg;Cd;Cd flag;Al2O3\n"
    table += "7;51;25.000;10;14,5;0,8;200;3,5;0,09;0,2;uBG;27"
    assert_is_the_coal(fuel({"file": write(table, "k.csv"), "layout": write(layout, "lab.yaml")}))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("3.5,mg/kg", "3.5,", "cell B7: As: the unit is missing"),
        ("3.5,mg/kg,dry", "3.5,mg/kg,", "cell B7: fuel.elements.As: the basis is not stated"),
        ("3.5,mg/kg,dry", "3.5,mg/kg,wet", "cell B7: As: 'wet' is neither a unit nor a basis"),
        ("3.5,mg/kg", "3,5,mg/kg", "cell E7: the row has more cells"),
        ("3.5,mg/kg", "3.5 %,mg/kg", "the cell is in %"),
        ("3.5,mg/kg", "3.5 mg/kg ar,mg/kg", "two bases"),
        ("3.5", ">3.5", "is a bound"),
        ("3.5", "-3.5", "out of range"),
        ("25,MJ/kg", "0.025,kJ/kg", "out of range"),
        ("As,3.5", "CO,3.5", "cell B7: CO: 'CO' may be carbon monoxide"),
        ("As,3.5", "mercury,3.5", "cell B8: Hg: cell B7 of .* gives another value"),
        ("lower heating", "calorific", "may be gross or net"),
        ("10,%,as received", "10,%,dry", "moisture is needed as received"),
        ("ash,14.5,%,dry\n", "", "fuel.ash: this is required"),
    ],
)
def test_what_is_ambiguous_is_named(write, old, new, words):
    with pytest.raises(InputError, match=words):
        fuel(str(write(LONG.replace(old, new), "coal.csv")))


def test_co_is_cobalt_among_capitals(write):
    text = "ID,LHV MJ/kg,ASH %,AS ppm,CO ppm\n1,25,10,3,4"
    assert fuel({"file": write(text, "c.csv"), "basis": "ar"}).contents["Co"] == approx(4e-6)


def test_a_misspelt_row_is_warned_of(write):
    found = fuel(str(write(LONG.replace("Hg,", "Mercurry,"), "coal.csv")))
    assert "ignored: 'Mercurry'" in found.warnings[0]


def test_bases_that_disagree_are_warned_of(write):
    found = fuel(str(write(BY_BASIS.replace("13.05,14.5", "13.05,19.5"), "coal.csv")))
    assert found.warnings == ("ash in cell C5 is used, but cell D5 does not agree with it",)


def test_one_of_several_fuels_must_be_chosen(write):
    path = write(ACROSS, "coals.csv")
    with pytest.raises(InputError, match="holds 2 fuels"):
        fuel(str(path))
    with pytest.raises(InputError, match="no fuel 'K3'"):
        fuel(f"{path}#K3")


def test_the_fuel_command(cli, write):
    out = " ".join(cli("fuel", write(ACROSS, "coals.csv"), "--id", "K2").out.split())
    assert "As 3.15 mg/kg 3.5 mg/kg dry G3" in out
    assert "Ignored: Volatile matter." in out
    assert "The 2 fuels of coals" in cli("fuel", "coals.csv").out
    ran = cli("fuel", write(LONG.replace("ash,14.5,%,dry\n", ""), "part.csv"))
    assert (ran.status, "3.5 mg/kg dry" in ran.out) == (2, True)


def test_coalqual(samples):
    files = [samples / f"coalqual_trace_4_samples{end}.csv" for end in ("", "_proximate")]
    found = fuel({"file": files, "id": "W206495"})
    assert (found.rank, found.ash) == ("bituminous", approx(0.122))
    assert found.higher_heating_value == approx(13368 * 2.326e-3)
    assert found.contents["S"] == approx(0.005)
    assert found.contents["As"] == approx(1.11e-6 * 0.983)
    assert found.contents["In"] == approx(0.85e-6 / 2 * 0.983)
    assert "Te" not in found.contents
    raw = fuel(f"{samples / 'coalqual_proximate_raw_export_head.csv'}#D160758")
    assert (raw.moisture, raw.contents["C"]) == approx((0.053, 0.501))


def test_csiro(samples):
    found, wood = fuel(f"{samples / 'csiro_biomass_waste_fuels.csv'}#1"), fuel("wood")
    assert (found.name, found.rank) == ("Radiata pine chips", "biomass")
    assert found.lower_heating_value == approx(wood.lower_heating_value, rel=1e-3)
    # Its ash is 1.1 % dry at 41.2 % moisture, which the file rounds to 0.6 % as received.
    assert found.contents["K"] == approx(0.0415 * 0.011 * (1 - 0.412) * 0.8301, rel=1e-3)


def test_a_layout_yields_to_a_label_and_drops_what_was_not_determined(write):
    layout = "format: 1\nelements: {unit: mg/kg, basis: dry}\nqualifiers: {B: not_determined}"
    table = "id,moisture %,LHV MJ/kg ar,ash % ar,Hg [ppb ar],As,As Q\nK,10,25,13,90,0,B"
    found = fuel({"file": write(table, "k.csv"), "layout": write(layout, "lab.yaml")})
    assert found.contents == approx({"Hg": 90e-9})
