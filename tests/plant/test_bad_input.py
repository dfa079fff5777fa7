"""Each fault gets exit status 2, its line, and words that say what is wrong."""

import pytest

CHAIN = "  - boiler -> economiser -> scr -> esp -> fgd -> stack\n"
STACK = "  stack: {type: stack}\n"


def with_unit(unit, *chains):
    return STACK, f"{STACK}  {unit}\n", CHAIN, CHAIN + "".join(f"  - {c}\n" for c in chains)


def with_figures(figures):
    return CHAIN, f"{CHAIN}elements:\n  {figures}\n"


CASES = [
    (("3.1 mg/kg", "3,100 mg/kg"), 13, "ambiguous"),
    (("3.1 mg/kg", "0.1"), 13, "unit is missing"),
    (("3.1 mg/kg", ".nan"), 13, "does not start with a number"),
    (("3.1 mg/kg", ""), 13, "nothing was given"),
    (("    B: 45", "    As: 45"), 14, "given twice, first on line 13"),
    (("    B: 45", "    arsenic: 45"), 14, "both give As"),
    (("    B: 45", "    NO: 45"), 14, "nitric oxide"),
    (("    B: 45", "    CO: 45"), 14, "Write Co for cobalt"),
    (("    B: 45", "    Borron: 45"), 14, "Did you mean 'boron'?"),
    (("1.85 %", "95 %"), 12, "weigh more than the ash"),
    (("ash: 13 %", "ash: 93 %"), 10, "nothing to burn"),
    (("ash: 13 %", "ash: <13 %"), 10, "only an element can be below detection"),
    (("  basis: as_received\n", ""), 9, "basis is not stated"),
    (("  lower_heating_value: 25 MJ/kg\n", ""), 5, "no heating value"),
    (("format: 1", "format: 2"), 1, "reads format 1"),
    (("efficiency:", "eficiency:"), 4, "Did you mean 'efficiency'?"),
    (("40.5 %", "0.405"), 4, "unit is missing"),
    (("608 MW", "608 MJ"), 3, "not a unit of an electric power"),
    (("dust_removal: 99.8 %", "dust_removal: 99,8 %"), 27, "a comma ends the value"),
    (("dust_removal: 99.8 %", "dust_removal: 100.1 %"), 27, "from 0 % to 100 %"),
    (("dust_removal: 99.8 %", "dust_removal: yes"), 27, "does not start with a number"),
    (("dust_removal: 99.8 %", "dust_removel: 99.8 %"), 27, "Did you mean 'dust_removal'?"),
    (("fields: 5", "fields: yes"), 27, "whole number"),
    (("fields: 5", "fields: 2.5"), 27, "whole number"),
    (("fields: 5", "solid_removal: {Ag: 5 %}"), 27, "not one of the plant's elements"),
    (("fields: 5", "solid_removal: {As: 5 %, as: 6 %}"), 27, "are one element"),
    (("type: esp", "type: eps"), 27, "Did you mean 'esp'?"),
    (("{type: scr}", "scr"), 26, "Write scr: {type: scr}"),
    (("-> fgd", "-> fdg"), 31, "Did you mean 'fgd'?"),
    (("-> esp ->", "-> esp.flue ->"), 31, "Did you mean 'flue_gas'?"),
    (("-> scr ", ""), 26, "cannot be reached"),
    ((CHAIN, CHAIN + "  - boiler -> stack\n"), 32, "use a splitter"),
    ((CHAIN, CHAIN + "  - stack -> boiler\n"), 29, "must end its chain"),
    ((CHAIN, CHAIN + "  - esp\n"), 32, "not a chain"),
    ((CHAIN, CHAIN + "  - esp.pfa -> fuel\n"), 32, "nothing can flow into the fuel"),
    ((CHAIN, CHAIN + "  - esp.hopper_6 -> boiler\n"), 32, "no port 'hopper_6'"),
    (("{type: scr}", "{type: gas_gas_heater}"), 26, "scr.leak and reaches no stack"),
    (("fgd -> stack", "fgd -> boiler"), 24, "no exit for gas"),
    ((STACK, "", " -> stack", ""), 23, "has no stack"),
    (with_unit("wet: {type: wet_fgd}", "esp.pfa -> wet -> stack"), 30, "receives no flue gas"),
    (with_unit("s: {type: separator}", "esp.pfa -> s"), 30, "does not say what it captures"),
    (with_unit("s: {type: splitter}", "esp.pfa -> s"), 30, "Add 'share'"),
    (
        with_unit("s: {type: splitter, share: 5 %}", "esp.pfa -> s -> s", "s.branch -> s"),
        30,
        "no exit for what enters it",
    ),
    (
        with_unit("s: {type: splitter, share: 100 %}", "esp.pfa -> s", "s.branch -> s"),
        30,
        "no exit for",
    ),
    (with_unit("s: {type: splitter, share: 5 %}", "fuel -> s -> boiler"), 30, "reaches no boiler"),
    (("bottom_ash: 12 %", "fuel_share: 60 %"), 24, "do not add up to 100 %"),
    (with_figures("As: {relative_enrichment: {bottom_ash: 9}}"), 33, "108.00% of the As"),
    (
        with_figures("Hg: {vaporisation: 95 %, relative_enrichment: {bottom_ash: 0.5}}"),
        33,
        "101.00% of the Hg",
    ),
    (with_figures("As: {relative_enrichment: {fly_ash: 600}}"), 33, "through the reference ESP"),
    (with_figures("As: {relative_enrichment: {economiser_ash: 200}}"), 33, "ash of economiser"),
    (with_figures("Ag: {vaporisation: 5 %}"), 33, "Give it a class"),
    (with_figures("Ag: {class: III}"), 33, "no default vaporisation"),
    (with_figures("Ag: {class: IV}"), 33, "not one of the choices"),
]


@pytest.mark.parametrize(("edits", "line", "words"), CASES)
def test_located_error(cli, edited, edits, line, words):
    ran = cli("run", edited(*edits))
    assert (ran.status, ran.out) == (2, "")
    assert f"plant.yaml:{line}:" in ran.err
    assert f"  {line} | " in ran.err
    assert words in ran.err


def test_the_caret_is_under_the_fault(cli, edited):
    lines = cli("run", edited("-> fgd", "-> fdg")).err.splitlines()
    assert lines[2].index("^") == lines[1].index("fdg")


def test_all_faults_come_at_once(cli, edited):
    edits = ("608 MW", "608", "3.1 mg/kg", "x", "ash_drop", "drop", "-> fgd", "-> fdg")
    ran = cli("run", edited(*edits, "    B: 45", "    Al: 45"))
    assert ran.err.startswith("5 errors")


@pytest.mark.parametrize("content", ["", "just words", "- a\n- b", "units: 3\nstreams: 4\nfuel:"])
def test_not_a_plant(cli, write, content):
    assert cli("run", write(content)).status == 2


def test_too_many_units(cli, edited):
    many = "".join(f"  s{i}: {{type: scr}}\n" for i in range(2000))
    assert "the limit is 2,000" in cli("run", edited(STACK, STACK + many)).err


def test_a_fault_in_a_fuel_file_is_located_there(cli, write):
    fuel = write("basis: dry\nash: 10 %\nmoisture: 5\nlower_heating_value: 25 MJ/kg", "coal.yaml")
    assert "coal.yaml:3:11" in cli("run", "dutch-600mw", "--fuel", fuel).err


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("units.eps.dust_removal=99 %", "Did you mean 'esp'?"),
        ("units.esp.removal=99 %", "unknown key"),
        ("esp.dust_removal=99 %", "units.esp.dust_removal"),
        ("units.esp.dust_removal=99", "unit is missing"),
        ("units.esp.dust_removal", "sets no value"),
        ("output.x=1", "is one value"),
        ("elements.Xx.vaporisation=5 %", "not an element"),
        ("fuel=dutch-2005", "Did you mean 'dutch-2004'?"),
        ("elements.As.relative_enrichment.bottom_ash=10", "120.00% of the As"),
    ],
)
def test_a_bad_setting_is_blamed_on_the_option(cli, setting, words):
    ran = cli("run", "dutch-600mw", "--set", setting)
    assert ran.status == 2
    assert ran.err.startswith("error: --set")
    assert words in ran.err
