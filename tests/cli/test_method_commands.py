"""`methods`, `fit-sites`, `slope-test`, `topem` and `char`."""

import csv
import io

import pytest
from pytest import approx

import tracegraph
from tests.trains import emitted, train

SITES = "site,element,content [ppm],ash [%],HHV [Btu/lb],PM [lb/MMBtu],emission [lb/TBtu]\n"
# ppm, % ash and lb/MMBtu, at 12,500 Btu/lb.
COALS = [(3, 8, 0.01), (10, 10, 0.03), (25, 14, 0.1), (6, 12, 0.2)]


def table(cli, *arguments):
    ran = cli(*arguments, "--format", "csv")
    assert ran.status == 0, ran.err
    return list(csv.DictReader(io.StringIO(ran.out)))


def test_methods_holds_each_model_and_equation(cli):
    rows = table(cli, "methods", "dutch-600mw-esp-only", "--set", "units.economiser.ash_drop=0 %")
    found = {r["method"]: float(r["emitted_percent"]) for r in rows if r["element"] == "As"}
    assert found["kema"] == approx(9.32 * 0.176)
    sized = train("esp", ash_model="sized", behaviour="field")
    assert found["field_sized"] == approx(emitted(sized, "As"))
    assert (found["mean_esp"], found["as_dust"]) == approx((3.9, 0.176))
    # 25 MJ/kg net is about 11,260 Btu/lb gross, so 1 ppm is 88.8 lb/TBtu.
    fired = 3.09 * 88.8
    # The regression takes the dust as weighed: 0.7 % of the 64.6 % of carbon joins 13 % of ash.
    weighed = 0.00176 * (1 + 0.007 * 64.6 / 13)
    assert found["epri"] == approx(100 * 3.14 * (fired * weighed) ** 0.887 / fired, rel=0.005)
    (kema,) = (r for r in rows if (r["element"], r["method"]) == ("As", "kema"))
    per_gj = tracegraph.run(train("esp")).emission("As", "GJ").m
    assert float(kema["mg_per_GJ"]) == approx(per_gj * 1e3)


def sites(write, emission):
    lines = [f"s,As,{c},{a},12500,{pm},{emission(c, a, pm):.10e}\n" for c, a, pm in COALS]
    return write(SITES + "".join(lines), "sites.csv")


def test_the_fit_returns_a_known_regression(cli, write):
    path = sites(write, lambda c, ash, pm: 2.5 * (c * pm / ash * 100) ** 0.7)
    (row,) = table(cli, "fit-sites", path)
    found = [float(row[key]) for key in ("a", "b", "regression_error_factor")]
    assert found == approx([2.5, 0.7, 1], rel=1e-5)


def test_the_fit_returns_a_known_submicron_share(cli, write):
    def emission(content, ash, dust):
        changes = {
            "units.boiler.bottom_ash": "0 %",
            "units.esp.dust_removal": f"{100 * (1 - dust / (ash * 0.8))!r} %",
            "elements.As.submicron_share": "22 %",
        }
        return content * 80 * emitted(train("esp", None, changes, ash_model="sized"), "As") / 100

    (row,) = table(cli, "fit-sites", sites(write, emission))
    assert float(row["submicron_percent"]) == approx(22, rel=1e-5)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("s,Ax,3,8,12500,0.01,1", "not an element"),
        ("s,As,3,8,12500,0.01,0", "zero cannot be fitted"),
        ("s,As,3,8,12500,9,1", "more dust than"),
        ("s,As,3,8,12500,0.01,<1", "is a bound"),
    ],
)
def test_a_bad_site_is_located(cli, write, line, words):
    ran = cli("fit-sites", write(SITES + line, "sites.csv"))
    assert ran.status == 2
    assert "sites.csv, row 2" in ran.err and words in ran.err


def test_one_site_gives_a_share_but_no_regression(cli, write):
    path = write(SITES + "s,As,3,8,12500,0.01,2\nt,As,3,8,12500,,2", "sites.csv")
    (row,) = table(cli, "fit-sites", path)
    assert (row["sites"], row["a"], row["b"]) == ("1", "", "")
    assert float(row["sized_error_factor"]) == approx(1)
    assert "row 3 is left out" in cli("fit-sites", path).err


def test_the_slope_test_names_each_mechanism(cli, write):
    lines = ["diameter [um],As [mg/kg],Cr [mg/kg],Zn [mg/kg],Pb [mg/kg]"]
    for i, d in enumerate([0.1, 0.2, 0.5, 2, 4, 8]):
        lines.append(f"{d},{100 / d:e},{50 / min(d, 1) ** 2:e},{d**-0.5:e},{[9, 1, 5][i % 3]}")
    rows = table(cli, "slope-test", write("\n".join(lines), "stages.csv"))
    assert [float(row["slope"]) for row in rows[:6]] == approx(
        [-1, -1, -2, 0, -0.5, -0.5], abs=1e-5
    )
    assert [row["mechanism"] for row in rows] == [
        *["surface_reaction"] * 2,
        "continuum_condensation",
        "coalescence",
        *["none"] * 2,
        *["undecided"] * 2,
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("diameter [um],As [ppm]\n1,0", "zero has no logarithm"),
        ("diameter,As [ppm]\n1,2", "the unit is missing"),
        ("diameter [um],mass [g]\n1,2", "no column is an element"),
        ("diameter [um],As [ppm]", "no stages"),
    ],
)
def test_bad_stages_are_located(cli, write, text, words):
    ran = cli("slope-test", write(text, "stages.csv"))
    assert ran.status == 2
    assert "stages.csv" in ran.err and words in ran.err


def test_topem_gives_table_a4(cli):
    conditions = "ash_sizes.combustion={oxygen: 40 %, particle_size: 60 um}"
    rows = table(cli, "topem", "us-lignite", "--set", conditions)
    found = {row["oxide"]: float(row["mg_per_kg_fuel"]) for row in rows}
    assert found["MgO"] == approx(17660 * 0.5584 * (1 - 0.379), rel=0.02)


@pytest.mark.parametrize("command", ["topem", "char"])
def test_a_fuel_that_is_no_coal_is_refused(cli, command):
    ran = cli(command, "dutch-600mw", "--set", "fuel.rank=biomass")
    assert ran.status == 2 and "do not cover biomass" in ran.err


def test_char_gives_the_illinois_capacities(cli):
    rows = table(cli, "char", "us-bituminous", "--sulfur", "4.09 %", "--surface-area", "94 m²/g")
    assert [float(row["g_per_kg_char"]) for row in rows] == approx([32, 50], rel=0.1)
    assert cli("char", "us-bituminous", "--sulfur", "4").status == 2


@pytest.mark.parametrize("command", ["methods", "topem", "char"])
def test_the_published_models_take_one_fuel(cli, command):
    ran = cli(command, "station")
    assert ran.status == 2
    assert "needs a plant with one 'fuel'" in ran.err
    assert cli(command, "bed").status == 0


def test_a_beds_limestone_is_no_part_of_the_ash_that_is_emitted(cli):
    settings = ["--set", "units.boiler.bottom_ash=30 %", "--set", "units.filter.dust_removal=99 %"]
    rows = table(cli, "methods", "bed", *settings)
    as_dust = [float(row["emitted_percent"]) for row in rows if row["method"] == "as_dust"]
    assert as_dust == approx([70 * 0.01] * 11)


@pytest.mark.parametrize(
    ("key", "value", "named"),
    [
        ("rank", "anthracite", "fuels.local_coal.fuel.rank:"),
        ("moisture", "null", "local_coal.fuel:"),
    ],
)
def test_topem_in_a_station_names_the_fuel_at_fault(cli, key, value, named):
    sized = ["--set", "ash_model=sized", "--set", "ash_sizes.topem=true"]
    ran = cli("run", "station", *sized, "--set", f"fuels.local_coal.fuel.{key}={value}")
    assert ran.status == 2
    assert named in ran.err
