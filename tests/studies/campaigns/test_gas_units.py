"""The units of stack tests."""

import pytest
from pytest import approx

import tracegraph
from tracegraph import InputError
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.reading import read_campaign

GAS, MERCURY = (("stack.flue_gas", name, "") for name in ("gas", "Hg"))
AT_20_C = 293.15 / 273.15


@pytest.fixture
def read(write, dutch):
    """The only run and the warnings, of `stream,substance,value,unit` rows."""
    solution = solution_of(tracegraph.run(dutch))

    def run(*rows):
        text = "\n".join(["stream,substance,value,unit", *rows])
        found = read_campaign(write(text, "c.csv"), solution)
        return found.runs[""], " ".join(found.warnings)

    return run


@pytest.mark.parametrize(
    ("cells", "normal"),
    [
        ("1200,1000 Nm3/h", 1.2e6),
        ("1200,kNm3/h", 1.2e6),
        ("120,万Nm3/h", 1.2e6),
        ("1.2e6,dscm/hr", 1.2e6 / AT_20_C),
        ("750000,dscfm", 750000 * 60 * 0.028316846592 / AT_20_C),
    ],
)
def test_a_flow_of_gas(read, cells, normal):
    run, warnings = read(f"stack,gas,{cells}", "stack,Hg,3,ug/Nm3")
    assert (run[GAS].value, warnings) == (approx(normal), "")


@pytest.mark.parametrize(
    ("unit", "factor"),
    [
        ("ug/dscm", AT_20_C),
        ("ug/Nm3 @ 6% O2", 1),
        ("ug/Nm3 dry at 3 % O2", 15 / 18),
        ('"µg/Nm³ (dry, 11% O₂)"', 15 / 10),
        ("ug/Nm3 (3 Vol.-% O2)", 15 / 18),
        ("ug/dscm @7%O2", AT_20_C * 15 / 14),
    ],
)
def test_a_concentration_is_normal_and_at_the_plants_oxygen(read, unit, factor):
    found = read(f"stack,Hg,3 ± 1,{unit}")[0][MERCURY]
    assert (found.value * 1e9, found.sigma * 1e9) == approx((3 * factor, factor))
    assert found.value / found.scale == approx(3)


def test_grains(read):
    run, _ = read("stack,PM,0.004,gr/dscf")
    assert run["stack.flue_gas", "solids", ""].value * 1e6 == approx(
        0.004 * 64.79891 / 0.028316846592 * AT_20_C
    )


@pytest.mark.parametrize(
    ("of_gas", "of_mercury", "grams", "is_doubted"),
    [
        (" @ 3% O2", " @ 11% O2", 3 * 18 / 10, False),
        ("", " @ 11% O2", 3, True),
        (" @ 3% O2", "", 3, True),
    ],
)
def test_a_flow_and_its_concentration_are_on_one_basis(read, of_gas, of_mercury, grams, is_doubted):
    run, warnings = read(f"stack,gas,1e6,Nm3/h{of_gas}", f"stack,Hg,3,ug/Nm3{of_mercury}")
    assert run[GAS].value * run[MERCURY].value * 1000 == approx(grams)
    assert ("no O2 is named" in warnings) == is_doubted


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Hg,3,ug/Nm3 @ 21% O2", "out of range"),
        ("Hg,3,ug/Nm3 wet @ 6% O2", "not a known unit"),
        ("Hg,3,ug/Nm3 @ 6% O2;As,3,ug/Nm3 @ 3% O2;gas,1e6,Nm3/h", "name several"),
    ],
)
def test_an_oxygen_that_cannot_be_used(read, rows, words):
    with pytest.raises(InputError, match=words):
        read(*(f"stack,{row}" for row in rows.split(";")))


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("stack,Cl,3,ppm", "a content of the dust"),
        ("boiler.bottom_ash,solids,3,t/h as received", "is taken as dry"),
    ],
)
def test_a_unit_that_is_not_taken_as_it_may_be_meant(read, row, words):
    assert words in read(row)[1]


@pytest.mark.parametrize("cells", ["ug/Nm3,5", ",0.005 mg/Nm3"])
def test_the_oxygen_of_a_heading_holds_beside_another_unit(write, dutch, cells):
    path = write(f"substance,unit,stack [ug/Nm3 @ 11% O2]\nHg,{cells}", "c.csv")
    run = read_campaign(path, solution_of(tracegraph.run(dutch))).runs[""]
    assert run[MERCURY].value * 1e9 == approx(5 * 15 / 10)
