"""The shipped sets against the extracts of their rules, and what each output says of them."""

import csv
from xml.etree import ElementTree

import pytest
from pytest import approx

import tracegraph
from tracegraph.report.dossier import Dossier
from tracegraph.report.summary import alerts
from tracegraph.studies.limits.spec import read_limits
from tracegraph.studies.limits.standing import STEADY

# The Dutch unit, cleaned enough for every German limit that a mass balance can give.
CLEAN = {"units.esp.dust_removal": "99.9 %", "units.fgd.vapour_removal.S": "97 %"}
SETTINGS = [word for key, value in CLEAN.items() for word in ("--set", f"{key}={value}")]


@pytest.fixture
def extract(samples):
    return lambda name: list(csv.DictReader((samples / name).read_text("utf-8").splitlines()))


def numbers(name):
    """Each number of a set, judged or not, with its averaging period."""
    spec = read_limits(name).spec
    judged = [(b.number, row.averaging) for row in spec.limits for b in row.bounds.values()]
    return judged + [(row.limit.number, row.averaging) for row in spec.not_judged if row.limit]


def german(changes):
    result = tracegraph.run(tracegraph.load("dutch-600mw").replace(CLEAN | changes))
    return tracegraph.check_limits(result, "de-13bimschv")


def test_every_row_of_the_13th_ordinance_is_there(extract):
    rows = [row for row in extract("de_13bimschv_2021_limits.csv") if row["plant"] == "new"]
    wanted = [
        (
            float(row["limit_mg_per_m3"]) * (1e6 if "dioxins" in row["substance"] else 1),
            row["averaging"],
        )
        for row in rows
    ]
    wanted += [(2 * number, "half hour") for number, period in wanted if period == "day"]
    wanted += [(85, "day"), (50, "day")]  # the removal of sulfur, and its alternative
    assert sorted(numbers("de-13bimschv")) == [(approx(n), period) for n, period in sorted(wanted)]


@pytest.mark.parametrize(
    ("name", "case"), [("", "2020 BAT"), ("-high-flow", "high FGD"), ("-voluntary", "voluntary")]
)
def test_every_row_of_the_us_water_rule_is_there(extract, name, case):
    rows = [row for row in extract("us_fgd_wastewater_limits.csv") if row["case"].startswith(case)]
    periods = {"daily_max": "day", "average_30_days": "30 days"}
    wanted = [(float(row[key]), periods[key]) for row in rows for key in periods if row[key]]
    assert sorted(numbers(f"us-fgd-wastewater{name}")) == sorted(wanted)


def test_every_row_of_the_german_water_rule_is_there(extract):
    wanted = [
        float(row["mg_per_l"]) * (32.06 / 96.056 if row["substance"] == "sulfate" else 1)
        for row in extract("de_fgd_wastewater_limits.csv")
    ]
    found = sorted(number for number, _ in numbers("de-fgd-wastewater"))
    assert found == approx(sorted(wanted), rel=1e-4)  # sulfate is written to four digits


@pytest.mark.parametrize(
    ("name", "case"), [("", "coal co"), ("-existing", "coal co"), ("-biomass", "biomass co")]
)
def test_the_sums_for_co_firing(extract, name, case):
    rows = [row for row in extract("de_17bimschv_limits.csv") if row["note"].startswith(case)]
    found = {row.substance: row.limit for row in read_limits(f"de-17bimschv{name}").each}
    assert [found[row["substance"]].number for row in rows] == [float(r["limit"]) for r in rows]
    assert len(rows) == 2


def test_calcium_tells_the_classes_of_fly_ash_apart():
    result = tracegraph.run(tracegraph.load("dutch-600mw"))
    assert tracegraph.check_limits(result, "astm-c618-f").ok
    assert tracegraph.check_limits(result, "astm-c618-c").breaches == ["CaO"]


def test_what_a_balance_cannot_give_is_listed_and_does_not_fail(cli, tmp_path):
    compliance = german({})
    assert compliance.ok
    assert compliance.not_judged == ["NOx", "As+BaP+Cd+Co+Cr", "dioxins", "CO"]
    ran = cli("check", "dutch-600mw", *SETTINGS, "--limits", "de-13bimschv", "--junit", "j.xml")
    assert (ran.status, "no limit is breached, of those that are judged" in ran.out) == (0, True)
    assert ElementTree.parse(tmp_path / "j.xml").find(".//*[@name='CO (day)']/skipped") is not None


@pytest.mark.parametrize(
    ("changes", "breach"),
    [
        ({"stated_emissions.NOx": "130 mg/Nm3"}, "NOx"),
        ({"stated_emissions.dioxins": "0.2 ng/Nm3"}, "dioxins"),
        ({"fuel.elements.As": "400 mg/kg"}, "As+BaP+Cd+Co+Cr"),
    ],
)
def test_the_part_that_is_known_can_breach(changes, breach):
    assert german(changes).breaches == [breach]


def test_every_output_says_that_a_value_is_steady_and_names_its_stream(cli, tmp_path):
    plant = tracegraph.load("dutch-600mw")
    tables = [
        tracegraph.check_limits(tracegraph.run(plant), "de-13bimschv").table(),
        tracegraph.uncertainty(plant, 16, limits="de-13bimschv").table("limits"),
    ]
    for table in tables:
        rows = table[table.substance == "SO2"].set_index("averaging")
        assert rows.note.to_dict() == {"year": "", "day": STEADY, "half hour": STEADY}
        assert set(rows.streams) == {"stack.flue_gas"}
    cli("check", "dutch-600mw", "--limits", "de-13bimschv", "--junit", "j.xml")
    cases = ElementTree.parse(tmp_path / "j.xml")
    texts = [
        cases.find(".//*[@name='SO2 (day)']/failure").get("message"),
        cases.find(".//*[@name='Hg (day)']/system-out").text,
        next(text for _, text in alerts(Dossier(plant, "de-13bimschv")) if "SO2 (day)" in text),
    ]
    assert [(STEADY in text, "stack.flue_gas" in text) for text in texts] == [(True, True)] * 3
