"""A set gives no verdict on a plant that it is not for."""

import pytest

import tracegraph
from tests.pages.validation.uncertainty import coal, problem
from tracegraph.report.dossier import Dossier
from tracegraph.report.summary import alerts


def checked(plant, limits):
    return tracegraph.check_limits(tracegraph.run(plant), limits)


def test_the_lignite_set_on_a_bituminous_coal(cli):
    ran = cli("check", "us-bituminous", "--limits", "us-mats-lignite", "--allow-incomplete")
    assert ran.status == 1
    assert "not for this fuel: it is for lignite, and the fuel is bituminous" in ran.out
    plant = tracegraph.load("us-bituminous")
    compliance = checked(plant, "us-mats-lignite")
    assert (compliance.ok, compliance.applies, compliance.breaches) == (False, False, [])
    assert set(compliance.table().status) == {"not applicable", "not judged"}
    assert alerts(Dossier(plant, "us-mats-lignite"))[0][0] == "Fails"
    whole = tracegraph.uncertainty(plant, 16, limits="us-mats-lignite").table("limits").iloc[-1]
    assert (whole.breach_percent, whole.incomplete_percent) == (0, 100)
    assert checked(tracegraph.load("us-lignite"), "us-mats-lignite").applies


@pytest.mark.parametrize(("output", "applies"), [("120 MW", True), ("119 MW", False)])
def test_the_german_rule_starts_at_300_mw_thermal(dutch, output, applies):
    plant = dutch.replace({"output": output, "efficiency": "40 %"})
    assert checked(plant, "de-13bimschv").applies == applies


@pytest.mark.parametrize(
    ("other", "share", "applies"),
    [("sewage-sludge", "25 %", True), ("sewage-sludge", "26 %", False), ("wood", "60 %", True)],
)
def test_co_firing(dutch, other, share, applies):
    fuel = {"by": "energy", "blend": {"dutch-2004": "rest", other: share}}
    assert checked(dutch.replace({"fuel": fuel}), "de-17bimschv").applies == applies


def test_a_fuel_with_no_rank_is_judged_with_a_line_that_says_so(cli):
    ran = cli("check", "us-bituminous", "--limits", "us-mats", "--set", "fuel.rank=null")
    assert (
        "us-bituminous: US MATS, existing coal units, by heat input: the fuel gives no rank"
        in ran.out
    )
    assert "not applicable" not in ran.out


def test_each_stack_goes_by_its_own_fuel(write):
    plant = """format: 1
output: 600 MW
fuels:
  a: {fuel: dutch-2004, rate: 160 t/h}
  b: {fuel: pacyna-lignite, rate: 160 t/h}
units: {one: {type: boiler}, two: {type: boiler}, first: {type: stack}, second: {type: stack}}
streams: [a -> one -> first, b -> two -> second]
"""
    plant = tracegraph.load(write(plant))
    text = "format: 1\noxygen: 6 %\napplies_to: {ranks: lignite}\n"
    limits = write(text + "limits: [{substance: Hg, limit: 1 mg/Nm3}]", "own.yaml")
    assert list(checked(plant, limits).table().status) == ["not applicable", "ok"]


def test_water_that_is_not_made_or_not_metered(dutch):
    assert not checked(tracegraph.load("dutch-600mw-esp-only"), "us-fgd-wastewater").applies
    assert checked(dutch, "us-fgd-wastewater").incomplete == ["As", "Hg", "Se"]


def test_no_blend_complies_with_a_set_for_another_fuel(tmp_path):
    permit = "format: 1\napplies_to: {ranks: lignite}\nlimits: [{substance: SO2, limit: 9 t/h}]"
    fuels = {name: {"fuel": coal(name) | {"rank": "bituminous"}} for name in ("clean", "sour")}
    spec = problem(tmp_path, permit=permit, by="energy", fuels=fuels, maximise="sour")
    best = tracegraph.best_blend(spec | {"allow_incomplete": True})
    assert not best.complies
    assert best.reasons == [
        "the set is not for this fuel: it is for lignite, and the fuel is bituminous"
    ]
