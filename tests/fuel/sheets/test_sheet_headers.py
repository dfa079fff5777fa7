"""Each figure takes the unit, basis and qualifier that its own header gives it, or is refused."""

import openpyxl
import pytest
from pytest import approx

from tests.fuel.test_analysis import fuel
from tracegraph import InputError

LONG = "Moisture,10,%,ar\nNCV,25,MJ/kg,ar\nAsh,14,%,dry\n"
WIDE = "Sample,Moisture [% ar],NCV [MJ/kg ar],Ash [% dry]"


def ppm(found):
    return {symbol: content * 1e6 for symbol, content in found.contents.items()}


def table(header, *rows, filler=""):
    """A table of one fuel, whose `header` continues `Parameter,Value,Unit,Basis`."""
    first = "".join(f"{line}{filler}\n" for line in LONG.splitlines())
    return f"Parameter,Value,Unit,Basis{header}\n{first}" + "\n".join(rows)


@pytest.mark.parametrize(
    "text",
    [
        "Parameter,A,Unit,Basis,B,Unit,Basis\nMoisture,10,%,ar,30,%,ar\n"
        "NCV,25,MJ/kg,ar,18000,kJ/kg,ar\nAsh,14,%,dry,12,%,ar\nHg,0.1,mg/kg,dry,80,ug/kg,ar",
        "Parameter,Unit,Basis,A,Unit,Basis,B\nMoisture,%,ar,10,%,ar,30\n"
        "NCV,MJ/kg,ar,25,kJ/kg,ar,18000\nAsh,%,dry,14,%,ar,12\nHg,mg/kg,dry,0.1,ug/kg,ar,80",
        "Parameter,A,B,B unit,A unit,A basis,B basis\nMoisture,10,30,%,%,ar,ar\n"
        "NCV,25,18000,kJ/kg,MJ/kg,ar,ar\nAsh,14,12,%,%,dry,ar\nHg,0.1,80,ug/kg,mg/kg,dry,ar",
        ",A,,,B,,\nParameter,Value,Unit,Basis,Value,Unit,Basis\nMoisture,10,%,ar,30,%,ar\n"
        "NCV,25,MJ/kg,ar,18000,kJ/kg,ar\nAsh,14,%,dry,12,%,ar\nHg,0.1,mg/kg,dry,80,ug/kg,ar",
        "Sample,Moisture [%],NCV [MJ/kg ar],Ash,Unit,Basis,Hg,Unit,Basis\n"
        "A,10,25,14,%,dry,0.1,mg/kg,dry\nB,30,18,12,%,ar,80,ug/kg,ar",
    ],
)
def test_each_fuel_has_its_own_unit_and_basis(read, text):
    a, b = read(text, "A"), read(text, "B")
    assert (a.ash, ppm(a)["Hg"], a.warnings) == (approx(0.14 * 0.9), approx(0.1 * 0.9), ())
    assert (b.ash, ppm(b)["Hg"], b.lower_heating_value) == approx((0.12, 0.080, 18))


def two_fuels(header, cadmium):
    """`header` has A and B among other columns, which only the row of cadmium fills."""
    rows = [f"Parameter,Unit,Basis,{header}"]
    for start, value in (("Moisture,%,ar", "10"), ("NCV,MJ/kg,ar", "25"), ("Ash,%,dry", "14")):
        rows.append(",".join([start, *(value * (h in ("A", "B")) for h in header.split(","))]))
    return "\n".join([*rows, f"Cd,mg/kg,dry,{cadmium}"])


@pytest.mark.parametrize(
    ("header", "cadmium"),
    [
        ("A,Q,B,Q", "0.2,<,0.8,"),
        ("Q,A,Q,B", "<,0.2,,0.8"),
        ("A,B,B Q,A Q", "0.2,0.8,,<"),
        ("A,LOD,B,LOD", "n.d.,0.2,0.8,0.5"),
        ("A,B,LOD", "n.d.,0.8,0.2"),
    ],
)
def test_each_fuel_has_its_own_qualifier_and_limit(read, header, cadmium):
    a, b = (read(two_fuels(header, cadmium), name) for name in "AB")
    assert (ppm(a), list(a.marks)) == (approx({"Cd": 0.2 / 2 * 0.9}), ["Cd"])
    assert (ppm(b), list(b.marks)) == (approx({"Cd": 0.8 * 0.9}), [])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (two_fuels("A,Q,B", "0.2,<,0.8"), "cell E1: it is unclear which values 'Q' belongs to"),
        (two_fuels("A,B,Q", "0.2,0.8,<"), "cell F1: it is unclear which values"),
        (two_fuels("A,,B", "0.2,<,0.8"), "which values column E belongs to"),
        (f"{WIDE},As [ppm dry],,Cd [ppm dry]\nK1,10,25,14,3,<,0.2", "cell F1: it is unclear"),
        (table(",Parameter,Value", "Hg,1,ppm,dry,As,3"), "cell E1: 'Parameter' starts a second"),
        (
            table(",RL,MDL", "Hg,,ppm,dry,0.1,0.02")
            .replace(",,ppm", ",n.d.,ppm")
            .replace("MDL", "LOQ"),
            "cell E5 or F5",
        ),
    ],
)
def test_a_column_whose_owner_is_unclear_is_refused(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("header", "row", "limit"),
    [
        (",LOQ [ug/kg]", "n.d.,mg/kg,dry,20", 0.020 * 0.9),
        (",LOD (ug/kg ar)", "n.d.,mg/kg,dry,20", 0.020),
        (",LOD", "n.d.,mg/kg,dry,20 ug/kg", 0.020 * 0.9),
        (",LOD,Unit", "n.d.,mg/kg,dry,20,ug/kg", 0.020 * 0.9),
        (",LOD,LOD unit", "n.d.,mg/kg,dry,20,ug/kg", 0.020 * 0.9),
        (",LOD,LOQ", "<LOQ,mg/kg,dry,0.03,0.1", 0.1 * 0.9),
        (",LOQ,LOD", "<LOD,mg/kg,dry,0.1,0.03", 0.03 * 0.9),
        (",LOQ,LOD", "n.d.,mg/kg,dry,0.1,0.03", 0.03 * 0.9),
        (",RL,MDL", "<MDL,mg/kg,dry,0.1,0.02", 0.02 * 0.9),
        (",MDL,RL", "< RL,mg/kg,dry,0.02,0.1", 0.1 * 0.9),
        (",Q,LOD,LOQ", ",mg/kg,dry,<LOQ,0.03,0.1", 0.1 * 0.9),
        (",Q,LOD", "0,mg/kg,dry,ND,0.03", 0.03 * 0.9),
        (",LOD", "<0.2,mg/kg,dry,0.03", 0.2 * 0.9),
        (",<", "0.2,mg/kg,dry,<", 0.2 * 0.9),
        (",Sign", "0.2,mg/kg,dry,<", 0.2 * 0.9),
        (",,Method", "0.2,mg/kg,dry,<", 0.2 * 0.9),
        (",Q", "0.2,mg/kg,dry,U", 0.2 * 0.9),
        (",Q", "0.2,mg/kg,dry,LT", 0.2 * 0.9),
        ("", "≤0.2,mg/kg,dry", 0.2 * 0.9),
        (",LOD", "n.d.,mg/kg,dry,20 ug/kg ar", 0.020),
        (",LOD,Limit unit", "n.d.,mg/kg,dry,20,ug/kg", 0.020 * 0.9),
    ],
)
def test_the_limit_of_a_figure_below_detection(read, header, row, limit):
    found = read(table(header, f"Hg,{row}"))
    assert (ppm(found), list(found.marks), found.warnings) == (
        approx({"Hg": limit / 2}),
        ["Hg"],
        (),
    )


def test_one_kind_of_limit_does_not_stand_for_another(read):
    found = read(table(",LOD", "Hg,<LOQ,mg/kg,dry,0.03"))
    assert (found.contents, "no limit is given" in found.warnings[0]) == ({}, True)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (",Hg [ppm dry],,Cd [ppm dry]", "<,0.1,,0.2"),
        ("Hg [ppm dry],Q,Cd [ppm dry],Q", "0.1,<,0.2,"),
        ("<,Hg [ppm dry],<,Cd [ppm dry]", "<,0.1,,0.2"),
        ("Hg [ppm dry],Hg LOD [ppb],Cd [ppm dry]", "n.d.,100,0.2"),
    ],
)
def test_below_detection_with_a_fuel_in_each_row(read, header, row):
    found = read(f"{WIDE},{header}\nK1,10,25,14,{row}")
    assert (ppm(found), list(found.marks)) == (approx({"Hg": 0.05 * 0.9, "Cd": 0.2 * 0.9}), ["Hg"])


BOTH = "Moisture,%,30,,20,\nNCV,MJ/kg,18,,22,\nAsh,%,7,10,8,10\nHg,mg/kg,,0.1,,0.2"
ONE = "Moisture (ar),%,30\nNCV (ar),MJ/kg,18\nAsh,%,10\nHg,mg/kg,0.1"


@pytest.mark.parametrize(
    ("text", "chosen"),
    [
        (f"Parameter,Unit,Result\n,,dry basis\n{ONE}", None),
        (f",,Dry\nParameter,Unit,Result\n{ONE}", None),
        (f",Results on a dry basis\nParameter,Unit,Result\n{ONE}", None),
        (f"Parameter,Unit,Result\nBasis,,dry\n{ONE}", None),
        (f"Parameter,Unit,Result\n{ONE}\nBasis,dry", None),
        (f"Basis,dry\nParameter,Unit,Result\n{ONE}", None),
        (f"Parameter (dry basis),Unit,Result\n{ONE}", None),
        (f"Parameter,Unit (dry),Result\n{ONE}", None),
        (f"Parameter,Unit,Result\n{ONE}\nAll results on a dry basis unless otherwise stated", None),
        (f"Parameter,Unit,A,,B,\n,,as received,dry,as received,dry\n{BOTH}", "A"),
        (f",,A,,B,\nParameter,Unit,as received,dry,as received,dry\n{BOTH}", "A"),
        (f"Parameter,Unit,A,A,B,B\nBasis,,ar,dry,ar,dry\n{BOTH}", "A"),
        (f"Sample,,A,,B\nParameter,Unit,ar,dry,ar,dry\n{BOTH}", "A"),
        (",As received,,Dry,\nId,Moisture [%],NCV [MJ/kg],Ash [%],Hg [ppm]\nK,30,18,10,0.1", "K"),
        ("Basis: dry\nId,Moisture [%],NCV [MJ/kg ar],Ash [%],Hg [ppm]\nK,30,18,10,0.1", "K"),
        ("Id,Basis,Moisture [%],NCV [MJ/kg ar],Ash [%],Hg [ppm]\nK,dry,30,18,10,0.1", "K"),
        (
            "Id,Moisture,NCV,Ash,,Hg,\n,%,MJ/kg,%,%,ppm,ppm\n,ar,ar,ar,dry,ar,dry\nK,30,18,7,10,,0.1",
            "K",
        ),
        (
            "Parameter,Unit,Result\nAs received\nMoisture,%,30\nNCV,MJ/kg,18\n"
            "Dry basis\nMoisture,%,0\nAsh,%,10\nHg,ppm,0.1",
            None,
        ),
        (
            "Parameter,Unit,As received,Dry\nMoisture,%,30\nNCV,MJ/kg,18\nAsh,%,7,10\n"
            "Element,Unit,Dry,LOD\nHg,ppm,0.1,0.01",
            None,
        ),
    ],
)
@pytest.mark.parametrize("settings", [{}, {"basis": "as_received"}])
def test_a_basis_round_the_header_is_read(read, text, chosen, settings):
    found = read(text, chosen, **settings)
    assert (found.moisture, found.lower_heating_value, found.ash) == approx((0.3, 18, 0.1 * 0.7))
    assert (ppm(found), found.warnings) == (approx({"Hg": 0.1 * 0.7}), ())


@pytest.mark.parametrize(
    "text",
    [
        f"Dry basis except mercury\nParameter,Unit,Result\n{ONE}",
        f"Parameter,Unit,Result\n,,damp basis\n{ONE}",
        f"Parameter,Unit,Result\n{ONE}\nTrace elements on a dry basis",
        f"Parameter,Unit,Result\n{ONE}\n* dry basis",
        f"Sample condition,air dried\nParameter,Unit,Result\n{ONE}",
    ],
)
def test_an_unclear_basis_is_refused_whatever_the_setting(read, text):
    with pytest.raises(InputError, match=r"ash: the basis is unclear: .* in cell [AC]\d"):
        read(text, basis="as_received")


@pytest.mark.parametrize("other", ["Dry Fork Mine\n{}", "{}\nVolatile matter,%,,dry"])
def test_other_words_are_no_basis(read, other):
    text = other.format(f"Parameter,Unit,Result,Basis\n{ONE}")
    assert ppm(read(text, basis="as_received")) == approx({"Hg": 0.1})


def test_a_blank_basis_after_a_stated_one_is_warned_of(read):
    assert (
        "Hg in cell B5 has a blank basis" in read(table("", "Hg,0.1,ppm,"), basis="ar").warnings[0]
    )


def test_one_tables_basis_is_not_anothers(write):
    first = write("Id,Basis,Moisture [%],NCV [MJ/kg],Ash [%]\nK,ar,30,18,7", "a.csv")
    second = write("Id,Basis,Hg [ppm],As [ppm]\nK,dry,0.1,5", "b.csv")
    assert ppm(fuel({"file": [first, second]})) == approx({"Hg": 0.1 * 0.7, "As": 5 * 0.7})


def workbook(path, text, merges=(), formats=()):
    book = openpyxl.Workbook()
    for line in text.splitlines():
        book.active.append([float(c) if c[:1].isdigit() else c or None for c in line.split(",")])
    for cells in merges:
        book.active.merge_cells(cells)
    for cell, shown in formats:
        book.active[cell].number_format = shown
    book.save(path)
    return str(path)


@pytest.mark.parametrize(
    ("text", "merges", "chosen"),
    [
        (
            "Report\n\nParameter,Unit,Basis,Value\nMoisture,%,ar,30\nNCV,MJ/kg,,18\n"
            "Ash,%,dry,10\nHg,ppm,,0.1",
            ["A1:D1", "C4:C5", "C6:C7"],
            {},
        ),
        (
            "Sample,Moisture,NCV,Ash,Hg\n,%,MJ/kg,%,ppm\n,as received,,dry,\nK1,30,18,10,0.1",
            ["A1:A3", "B3:C3", "D3:E3"],
            {},
        ),
        (
            ",As received,,Dry\nSample,Moisture [%],NCV [MJ/kg],Ash [%],Hg [ppm]\nK1,30,18,10,0.1",
            ["B1:C1", "D1:E1"],
            {},
        ),
        (
            f"Parameter,Unit,A,,B,,Method\n,,as received,dry,as received,dry\n{BOTH}",
            ["A1:A2", "B1:B2", "C1:D1", "E1:F1", "G1:G2", "C3:D3"],
            {"id": "A"},
        ),
        (
            "Sample No,Parameter,Value,Unit,Basis\n7,Moisture,30,%,ar\n,NCV,18,MJ/kg,ar\n"
            ",Ash,10,%,dry\n,Hg,0.1,ppm,dry\n8,As,3,ppm,dry",
            ["A2:A5"],
            {"id": "7"},
        ),
    ],
)
def test_merged_cells(tmp_path, text, merges, chosen):
    found = fuel({"file": workbook(tmp_path / "c.xlsx", text, merges), "basis": "ar", **chosen})
    assert (found.lower_heating_value, found.ash) == approx((18, 0.1 * 0.7))
    assert (ppm(found), found.warnings) == (approx({"Hg": 0.1 * 0.7}), ())


def test_what_a_number_format_shows_is_read(tmp_path):
    text = table("", "Cd,0.2,ppm,dry", "Tl,0.4,ppm,dry", "Hg,80,,dry")
    formats = [("B5", '[Red]"<"0.0'), ("B6", '"≤"0.0'), ("B7", '0" ppb"')]
    found = fuel(workbook(tmp_path / "c.xlsx", text, formats=formats))
    assert ppm(found) == approx({"Cd": 0.1 * 0.9, "Tl": 0.2 * 0.9, "Hg": 0.08 * 0.9})


BY_BASIS = "Parameter,Unit,As received,Dry\nMoisture,%,10,\nNCV,MJ/kg,25,\nAsh,%,12.6,14\n"


@pytest.mark.parametrize(
    ("text", "share"),
    [
        (BY_BASIS + "Trace elements in ash\nAs,mg/kg,,40", 0.126),
        (BY_BASIS + "Ash analysis (% of ash)\nAs,,,0.004", 0.126),
        (BY_BASIS + "In ash\nTrace elements\nAs,mg/kg,,40", 0.126),
        (BY_BASIS + ",,,In ash\nAs,mg/kg,,40", 0.126),
        (BY_BASIS + "Trace elements in ash,Unit,Value\nAs,mg/kg,40", 0.126),
        (BY_BASIS + "Ash analysis\nCaO,%,,4\nTrace elements in coal\nAs,mg/kg,,40", 0.9),
        (BY_BASIS + "Ash fusion temperatures\nAs,mg/kg,,40", 0.9),
        ("Coal and ash analysis\n" + BY_BASIS + "As,mg/kg,,40", 0.9),
        (table("", "Ash analysis", "As,40,mg/kg"), 0.126),
        (table("", "Trace elements (mg/kg; dry basis)", "As,40"), 0.9),
        (f",,,,Trace elements in ash\n{WIDE},As [ppm]\nK1,10,25,14,40", 0.126),
        (
            "Group,Parameter,Unit,As received,Dry\nProximate,Moisture,%,10\n,NCV,MJ/kg,25\n"
            ",Ash,%,,14\nTrace elements in ash,As,ppm,,40",
            0.126,
        ),
    ],
)
def test_a_section_gives_its_basis(read, text, share):
    found = read(text)
    assert (ppm(found)["As"], found.warnings) == (approx(40 * share), ())


@pytest.mark.parametrize(
    "text",
    [
        BY_BASIS + "Ash analysis\nAs,mg/kg,,40",
        BY_BASIS + "Ash analysis (% of ash)\nCaO,%,,4\nAs,mg/kg,,40",
        BY_BASIS + "Trace elements in ash\nPb,mg/kg,,60\n\nAs,mg/kg,,40",
        BY_BASIS + "Trace elements in ash\nLoss on ignition\nPb,ppm,,6\nOthers\nAs,mg/kg,,40",
        BY_BASIS + "Trace elements in coal and ash\nAs,mg/kg,,40",
        BY_BASIS + "Air-dried basis\nAs,mg/kg,,40",
        BY_BASIS + "As,mg/kg,,40\nTrace elements are determined in the ash",
        table("", "Trace elements in ash", "As,40,mg/kg,dry"),
    ],
)
def test_a_section_that_leaves_doubt_is_refused(read, text):
    with pytest.raises(InputError, match=r"As: the basis is unclear: .* in cell A[56]"):
        read(text)


@pytest.mark.parametrize("heading", ["Sample No", "Sample name", "Lab no.", "Batch", "Coal"])
def test_stacked_samples_are_kept_apart(read, heading):
    rows = [f"K1,{line}" for line in (*LONG.splitlines(), "Hg,0.1,ppm,dry")]
    text = "\n".join([f"{heading},Parameter,Result,Unit,Basis", *rows, "K2,As,8,ppm,dry"])
    assert ppm(read(text, "K1")) == approx({"Hg": 0.1 * 0.9})


@pytest.mark.parametrize(
    ("header", "cell", "listed", "warned"),
    [
        (",Result (duplicate)", "0.3", "Result (duplicate)", True),
        (",,Max", "0.3", "column E, Max", True),
        (",Comment", "in ash", "Comment", True),
        (",Comment", "below detection", "Comment", True),
        (",Comment", "repeated", "Comment", False),
        (",Max", "0.3", "Max", False),
    ],
)
def test_an_unread_column_is_listed(read, cli, header, cell, listed, warned):
    assert bool(read(table(header, f"Hg,0.1,ppm,dry,{cell}")).warnings) == warned
    assert f"Ignored: {listed}." in cli("fuel", "coal.csv").out


def test_a_column_with_no_heading_is_warned_of_with_a_fuel_in_each_row(read):
    assert "'column E'" in read(f"{WIDE},,Hg [ppm dry]\nK1,10,25,14,3,0.1").warnings[0]


@pytest.mark.parametrize(
    "caption",
    [
        "Coal rank,lignite",
        "Sample,K7\nCoal rank,lignite",
        "Sample,K7,Rank,lignite",
        "Rank: lignite",
    ],
)
@pytest.mark.parametrize("text", [table(""), f"{WIDE}\nK1,10,25,14"])
def test_a_caption_gives_the_rank(read, caption, text):
    found = read(f"{caption}\n{text}")
    assert (found.rank, found.ash, found.warnings) == ("lignite", approx(0.14 * 0.9), ())


@pytest.mark.parametrize("cells", [",0.1,<", "n.d.,<0.1,"])
def test_a_limit_keeps_the_basis_of_its_column(read, cells):
    found = read(BY_BASIS.replace("Dry", "Dry,Q") + f"Hg,ppm,{cells}")
    assert ppm(found) == approx({"Hg": 0.1 / 2 * 0.9})


def test_a_first_fuel_with_no_figures_is_not_part_of_the_header(read):
    with pytest.raises(InputError, match="holds 2 fuels"):
        read(f"{WIDE},Comment\nK0,,,,result\nK1,10,25,14")


@pytest.mark.parametrize("step", [1, -1])
def test_a_dry_value_is_preferred_to_a_dry_ash_free_one(read, step):
    """1.00 % dry is 0.900 % as received. 1.18 % daf would be 1.18 × 0.9 × 0.86 = 0.913 %."""
    coal = read(table("", *["S,1.00,%,dry", "S,1.18,%,daf"][::step]))
    assert (coal.contents["S"], coal.warnings) == (approx(0.009), ())


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("used", "other", "mg_per_kg"),
    [
        ("9.1,ppm,ar", "10,ppm,dry", 9.1),
        ("9.1,ppm,ar", "9.5,ppm,ad", 9.1),
        ("9.1,ppm,ar", "10,ppm,", 9.1),
        ("9.5,ppm,ad", "11.8,ppm,daf", 9.5 * 0.9 / 0.95),
        ("11.8,ppm,daf", "70,ppm,ash", 11.8 * (0.9 - 0.126)),
        ("<10,ppm,dry", "n.d.,ppm,ar", 10 / 2 * 0.9),
        ("n.d.,ppm,dry", "70,ppm,ash", 0),
    ],
)
def test_the_figure_that_needs_least_converting_is_used(read, used, other, mg_per_kg, step):
    rows = [f"As,{used}", f"As,{other}"][::step]
    rule = "half" if mg_per_kg else "zero"
    coal = read(table("", "Moisture,5,%,ad", *rows), basis="dry", below_detection=rule)
    assert ppm(coal) == approx({"As": mg_per_kg})


@pytest.mark.parametrize(
    ("received", "other", "warned"),
    [
        ("9.00", "10.45,ppm,dry", False),  # 9.405 is 4.5 % more
        ("9.00", "10.60,ppm,dry", True),  # 9.54 is 6 % more
        ("9.00", "9.40,ppm,dry", True),  # 8.46 is 6 % less
        ("0.2", "0.275,ppm,dry", False),  # 0.2475 rounds to 0.2
        ("0.2", "0.280,ppm,dry", True),  # 0.252 does not
        ("0.230", "0.3,ppm,dry", False),  # 0.256 dry rounds to 0.3
    ],
)
def test_bases_may_differ_by_five_percent_or_their_rounding(read, received, other, warned):
    coal = read(table("", f"As,{received},ppm,ar", f"As,{other}"))
    assert any("does not agree" in warning for warning in coal.warnings) == warned


@pytest.mark.parametrize("moistures", ["Moisture (ar),%,20\nMoisture", "Moisture,%,20\nIM"])
def test_an_air_dried_report_tells_its_two_moistures_apart(read, moistures):
    rows = f"{moistures},%,5\nNCV (ar),MJ/kg,21\nAsh,%,10"
    coal = read(f"Air-dried basis\nParameter,Unit,Result\n{rows}")
    assert (coal.moisture, coal.ash) == approx((0.2, 0.1 * 0.8 / 0.95))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("", "Cd,0.2,ppm,dry", "Cd,<0.2,ppm,dry"), "gives another value"),
        (table("", "Cd,0.200,ppm,dry", "Cd,0.202,ppm,dry"), "gives another value"),
        (table("", "Moisture,12,%,"), "gives another value"),
        (table("", "Cd [ppb],0.2,ppm,dry"), "two units"),
        (BY_BASIS + "Cd (dry),ppm,0.2,", "two bases"),
    ],
)
def test_a_figure_that_is_given_two_ways_is_refused(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


ROWS = "Moisture [% ar],10,30\nNCV [MJ/kg ar],25,18\nAsh [% ar],14,7\nHg [ppm],0.3,0.1"
ACROSS = "Id,Moisture [%],NCV [MJ/kg ar],Ash [% ar],Hg [ppm]"


@pytest.mark.parametrize(
    ("text", "chosen"),
    [
        (f",,Report\nTest,A,B\nOrigin,Chile,Poland\n{ROWS}", "B"),
        (f",2023,2024\nParameter,Result,Result\n{ROWS}", "2024"),
        (f"Name,A,B\nParameter,Result,Result\n{ROWS}", "B"),
        (f"Parameter,Result,Result\n,,B\n{ROWS}", "B"),
    ],
)
def test_a_fuel_is_found_by_the_name_over_its_column(read, text, chosen):
    assert ppm(read(text, chosen, basis="ar")) == approx({"Hg": 0.1})


@pytest.mark.parametrize(
    ("text", "chosen", "mg_per_kg"),
    [
        (f",,Dry basis values\nParameter,A,B\n{ROWS}", "A", 0.3),
        (f"Parameter,A,B\n,dry,\n{ROWS}", "B", 0.1),
        (f"{ACROSS}\nA,10,25,14,0.3\nDry basis\nB,30,18,7,0.1", "A", 0.3),
        (f"{ACROSS}\nA,10,25,14,0.3\nDry basis\nB,30,18,7,0.1", "B", 0.1 * 0.7),
        (f"{ACROSS}\nA,10,25,14,0.3\nAll results on a dry basis", "A", 0.3 * 0.9),
        (f"Report,As received,,,Dry\n{ACROSS}\nA,10,25,14,0.3", "A", 0.3 * 0.9),
        (",,Dry,Dry,\nId,Moisture [%],NCV [MJ/kg],Ash [%],Hg [ppm]\nA,10,25,14,0.3", "A", 0.3),
    ],
)
def test_a_basis_reaches_its_own_figures_and_no_others(read, text, chosen, mg_per_kg):
    assert ppm(read(text, chosen, basis="ar")) == approx({"Hg": mg_per_kg})


def test_a_section_reaches_each_of_its_rows(read):
    coal = read(BY_BASIS + "Trace elements in ash\nAs,mg/kg,,40\nPb,mg/kg,,60")
    assert ppm(coal) == approx({"As": 40 * 0.126, "Pb": 60 * 0.126})


def test_a_section_that_is_merged_across_the_table_is_no_fuel(tmp_path):
    path = workbook(tmp_path / "c.xlsx", f"{ACROSS}\nDry basis\nA,10,25,14,0.3", ["A2:E2"])
    assert ppm(fuel(path)) == approx({"Hg": 0.3 * 0.9})


@pytest.mark.parametrize("other", ["Moisture [%]", "NCV [MJ/kg]", "GCV [MJ/kg]"])
def test_a_title_on_contents_leaves_doubt_in_a_table_that_holds_more(read, other):
    with pytest.raises(InputError, match="the basis is unclear"):
        read(f"Trace elements on a dry basis\nId,{other},Hg [ppm]\nK,25,0.1")


def test_a_limit_in_a_row_of_fuels_is_that_of_the_one_element_beside_it(read):
    assert ppm(read(f"{WIDE},LOD,Hg [ppm ar]\nK,10,25,14,0.2,n.d.")) == approx({"Hg": 0.2 / 2})
    between = f"{WIDE},As [ppm ar],LOD,Hg [ppm ar]"
    assert ppm(read(f"{between}\nK,10,25,14,3,0.2,n.d.")) == approx({"As": 3})
    with pytest.raises(InputError, match="unclear which values 'LOD' belongs to"):
        read(f"{between},LOD,Cd [ppm ar]\nK,10,25,14,3,0.2,n.d.,0.1,1")
