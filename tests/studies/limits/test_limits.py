import pytest
from pytest import approx

import tracegraph
from tests.plants import DUTCH, drawn
from tracegraph import InputError
from tracegraph.data.files import shipped

POUND, BTU = 0.45359237, 1055.05585262


@pytest.fixture
def judged(write, dutch):
    def judge(limit, changes=None, plant=dutch):
        result = tracegraph.run(plant.replace(changes or {}))
        path = write(f"format: 1\nlimits:\n  - {{{limit}}}\n", "limits.yaml")
        return tracegraph.check_limits(result, path).table().iloc[-1], result

    return judge


def test_a_sum_at_another_oxygen(judged):
    row, result = judged("substance: Cd+Tl, limit: 0.05 mg/Nm3, oxygen: 11 %")
    value = (result.emission("Cd", "m3") + result.emission("Tl", "m3")).m * (21 - 11) / (21 - 6)
    assert (row.value, row.status) == (approx(value), "ok")
    assert row.margin_percent == approx(100 * (1 - value / 0.05))


@pytest.mark.parametrize(("per", "heat"), [("net_heat", 25), ("gross_heat", 26.5)])
def test_gross_and_net_heat(judged, per, heat):
    changes = {"fuel.higher_heating_value": "26.5 MJ/kg"}
    row, result = judged(f"substance: Hg, limit: 1.2 lb/TBtu, per: {per}", changes)
    tbtu = result.flow("fuel", "solids").m * heat * 1e6 / BTU / 1e12
    assert row.value == approx(result.emission("Hg").m / POUND / tbtu)


def test_per_output_hour_and_year(judged):
    hours = {"full_load_hours": "5000 h"}
    row, result = judged("substance: SO2, limit: 1 lb/MWh, per: net_output")
    rate = result.emission("SO2").m
    assert row.value == approx(rate / POUND / 608)
    gross = judged("substance: SO2, limit: 1 lb/MWh, per: gross_output", {"gross_output": "650 MW"})
    assert gross[0].value == approx(rate / POUND / 650)
    assert judged("substance: SO2, limit: 1 t/d", hours)[0].value == approx(rate * 24 / 1000)
    assert judged("substance: SO2, limit: 1 t/yr", hours)[0].value == approx(rate * 5)


def test_ash_and_waste_water(judged):
    row, result = judged("substance: As, in: pfa, limit: 20 mg/kg")
    assert (row.value, row.status) == (approx(result.concentration("esp.pfa", "As").m), "breach")
    limit = "substance: Hg, in: wastewater, limit: 100 ug/l, water_flow: 20 m3/h"
    assert judged(limit)[0].status == "incomplete"
    row, result = judged(limit, {"units.fgd.limestone.elements.Hg": "0"})
    assert (row.value, row.status) == (approx(result.flow("fgd.wastewater", "Hg").m * 5e4), "ok")


@pytest.mark.parametrize(
    ("limit", "changes", "status"),
    [
        ("substance: Cd+Tl, limit: 1 g/h", {"fuel.elements.Tl": None}, "incomplete"),
        ("substance: Cd+Tl, limit: 1 mg/h", {"fuel.elements.Tl": None}, "breach"),
        ("substance: Tl, limit: 1 g/h", {"fuel.elements.Tl": None}, "incomplete"),
        (
            "substance: Hg, limit: 9 g/h",
            {"fuel": {"by": "mass", "blend": {"dutch-2004": "rest", "wood": "5 %"}}},
            "incomplete",
        ),
        ("substance: Hg, limit: 9 lb/TBtu, per: gross_heat", {"fuel.moisture": None}, "incomplete"),
        ("substance: NOx, limit: 1 t/h", {}, "incomplete"),
        ("substance: NOx, limit: 1 t/h", {"stated_emissions.NOx": "80 mg/Nm3"}, "ok"),
        ("substance: Hg, limit: 1 kg/yr, kind: threshold", {}, "above"),
    ],
)
def test_what_is_not_known_never_passes(judged, limit, changes, status):
    assert judged(limit, changes)[0].status == status


def test_each_stack_keeps_to_a_concentration(judged):
    units = {"boiler": "boiler", "d": {"type": "splitter", "share": "1 %"}, "fgd": "wet_fgd"}
    streams = ["boiler -> d -> fgd -> stack", "d.branch -> z"]
    plant = drawn(units | {"stack": "stack", "z": "stack"}, streams)
    row, _ = judged("substance: SO2, limit: 200 mg/Nm3, oxygen: 6 %", plant=plant)
    assert (row["where"], row.status) == ("z", "breach")


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ("substance: Hg, limit: 1 mg/Nm3", "reference O2 is not stated"),
        ("substance: Hg, limit: 1 lb/TBtu", "which energy"),
        ("substance: Hg, limit: 1 mg/kg", "needs a solid product"),
        ("substance: Hg, limit: 1", "with its unit"),
        ("substance: Hg, limit: 1 MW", "not a unit of a limit"),
        ("substance: Hg+Xx, limit: 1 g/h", "unknown substance 'Xx'"),
        ("substance: Hg+hg, limit: 1 g/h", "twice"),
        ("substance: Hg, in: gipsum, limit: 1 mg/kg", "Did you mean 'gypsum'"),
        ("substance: Hg, in: wastewater, limit: 1 mg/l", "flow of water"),
    ],
)
def test_refused(judged, limit, words):
    with pytest.raises(InputError, match=rf"(?s)limits.yaml:3:.*{words}"):
        judged(limit)


@pytest.mark.parametrize("name", shipped("limits"))
def test_shipped_limits_are_dated_sourced_and_run(cli, name):
    text = shipped("limits")[name].read_text("utf-8")
    assert "\ndate: 20" in text
    assert "\nsource: " in text
    ran = cli("check", "dutch-600mw", "--limits", name)
    fails = any(line.startswith(("FAIL", "INCOMPLETE")) for line in ran.out.splitlines())
    assert ran.status == (1 if fails else 0)


def test_exit_status(cli, write):
    assert cli("check", "dutch-600mw", "--limits", "eprtr").status == 0
    assert "Hg is 16" in cli("check", "dutch-600mw", "--limits", "eprtr").out
    write("format: 1\nlimits: [{substance: Tl, limit: 1 g/h}]", "own.yaml")
    assert cli("check", write(DUTCH), "--limits", "own.yaml").status == 1
    assert cli("check", "plant.yaml", "--limits", "own.yaml", "--allow-incomplete").status == 0
    assert cli("check", "plant.yaml", "--limits", "mats").status == 2
