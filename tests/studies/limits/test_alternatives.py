"""A requirement that can be met in several ways has one verdict in every output."""

from itertools import product
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

import tracegraph
from tests.pages.validation.uncertainty import coal, problem
from tests.plants import drawn
from tracegraph import InputError
from tracegraph.plant.plant import solved
from tracegraph.report.dossier import Dossier
from tracegraph.report.summary import alerts
from tracegraph.studies.limits.alternatives import eased, settle
from tracegraph.studies.limits.judging import judge
from tracegraph.studies.limits.spec import read_limits
from tracegraph.studies.limits.standing import standing

FIRST_OR_BOTH = [[[0], [1, 2]]]
DUSTY = {"units.esp.dust_removal": "97 %"}  # fifteen times the dust, which is over 0.03 lb/MMBtu


def checked(plant, limits):
    return tracegraph.check_limits(tracegraph.run(plant), limits)


def statuses(compliance):
    return dict(zip(compliance.table().substance, compliance.table().status, strict=True))


@pytest.mark.parametrize(
    "states", list(product(("met", "over", "unknown"), repeat=3)), ids="-".join
)
def test_a_verdict_is_what_every_value_of_the_unknowns_would_give(states):
    options = {"met": [True], "over": [False], "unknown": [True, False]}
    outcomes = {a or (b and c) for a, b, c in product(*(options[state] for state in states))}
    flags = np.array(states)
    breached, unsure = settle(FIRST_OR_BOTH, flags == "over", flags == "unknown")
    assert breached.any() == (outcomes == {False})
    assert (unsure.any() and not breached.any()) == (len(outcomes) == 2)


def test_ratios_are_held_to_the_best_alternative():
    ratios = np.array([[0.5, 3.0], [2.0, 0.1], [0.2, 1.5], [9.0, 9.0]])
    assert eased(FIRST_OR_BOTH, ratios).tolist() == [[0.5, 1.5], [0.5, 0.1], [0.2, 1.5], [0, 0]]
    best = eased(FIRST_OR_BOTH, ratios, best_only=True)
    assert best.tolist() == [[0.5, 0], [0, 0.1], [0, 1.5], [0, 0]]


def test_flags_of_any_shape_take_the_place_of_the_rows_own(dutch):
    rows = judge(solved(dutch), read_limits("us-mats"))
    names = np.array([row.name for row in rows])
    for over, wrong in ((["PM", "Se"], []), (["HCl", "SO2", "As"], ["HCl", "SO2"])):
        flags = np.isin(names, over)
        assert list(names[standing(rows, flags, False).breached]) == wrong
        cube = np.broadcast_to(flags[:, None, None], (len(rows), 2, 3))
        assert list(names[standing(rows, cube, False).breached.all(axis=(1, 2))]) == wrong


def test_mats_is_met_by_pm_in_every_output(cli, tmp_path):
    plant = tracegraph.load("dutch-600mw")
    compliance = checked(plant, "us-mats")
    assert (compliance.ok, statuses(compliance)["Se"]) == (True, "not needed")
    assert cli("check", "dutch-600mw", "--limits", "us-mats", "--junit", "j.xml").status == 0
    suite = ElementTree.parse(tmp_path / "j.xml").find("testsuite")
    assert suite.get("failures") == "0"
    assert "met by PM" in suite.find("testcase[@name='Se']/system-out").text
    words = [word for word, _ in alerts(Dossier(plant, "us-mats"))]
    assert ("Met" in words, "Breached" in words) == (True, False)
    chances = tracegraph.uncertainty(plant, 16, limits="us-mats", defaults=False).table("limits")
    chances = chances.set_index("substance")
    assert (chances.breach_percent["Se"], chances.beyond_percent["Se"]) == (0, 100)
    assert chances.breach_percent["any limit"] == chances.beyond_percent["Hg"]


def test_mats_is_breached_when_no_way_is_left():
    compliance = checked(tracegraph.load("dutch-600mw").replace(DUSTY), "us-mats")
    assert {"PM", "non-Hg metals", "As"} <= set(compliance.breaches)


def test_an_unknown_alternative_is_neither_a_pass_nor_a_breach():
    plant = drawn(
        {"boiler": "boiler", "esp": {"type": "esp", "dust_removal": "97 %"}, "stack": "stack"},
        ["boiler -> esp -> stack"],
        fuel={"rank": "bituminous", "basis": "as_received", "ash": "13 %", "moisture": "10 %"}
        | {"lower_heating_value": "25 MJ/kg"},
    )
    compliance = checked(plant, "us-mats")
    assert (compliance.ok, statuses(compliance)["PM"]) == (False, "incomplete")


@pytest.mark.parametrize("scrubber", [None, "wet_fgd", "dry_fgd", "sorbent_injection"])
def test_so2_stands_in_for_hcl_only_behind_desulfurisation(scrubber):
    """40 CFR 63.9991(c). The coal has so little S, and so much Cl, that only SO2 is met."""
    path = ["boiler", "esp", "wet_fgd"] if scrubber == "wet_fgd" else ["boiler", scrubber, "esp"]
    path = [*filter(None, path), "stack"]
    plant = drawn({name: name for name in path}, [" -> ".join(path)])
    plant = plant.replace({"fuel.elements.S": "0.05 %", "fuel.elements.Cl": "0.5 %"})
    found = statuses(checked(plant, "us-mats"))
    assert (found["HCl"], found["SO2"]) == (
        ("not needed", "ok") if scrubber else ("breach", "not open")
    )


@pytest.mark.parametrize(
    ("sulfur", "status"), [("0.2 %", "breach"), ("0.1 %", "not needed")], ids=["over 50", "under"]
)
def test_german_sulfur_removal(sulfur, status):
    """At 80 % removal, 0.1 % of S in this coal is about 44 mg/Nm3 of SO2."""
    changes = {"fuel.elements.S": sulfur, "units.fgd.vapour_removal.S": "80 %"}
    result = tracegraph.run(tracegraph.load("dutch-600mw").replace(changes))
    table = tracegraph.check_limits(result, "de-13bimschv").table().set_index("substance")
    emitted = result.emission("SO2").m * 32.06 / 64.058 / result.flow("fuel", "S").m
    assert table.value["S removal"] == approx(100 * (1 - emitted), rel=1e-5)
    assert table.status["S removal"] == status


def test_each_stack_chooses_for_itself(write):
    units = {"boiler": "boiler", "d": {"type": "splitter", "share": "50 %"}, "esp": "esp"}
    units |= {"fgd": {"type": "wet_fgd", "dust_removal": "50 %"}, "a": "stack", "b": "stack"}
    plant = drawn(units, ["boiler -> d -> esp -> a", "d.branch -> fgd -> b"])
    rows = [f"{{substance: {name}, limit: 500 mg/Nm3, requirement: r}}" for name in ("PM", "SO2")]
    compliance = checked(plant, write(f"format: 1\noxygen: 6 %\nlimits: [{', '.join(rows)}]"))
    assert list(compliance.table().status) == ["ok", "not needed", "not needed", "ok"]


def test_sets_do_not_share_their_requirements(write, dutch):
    text = """format: 1
limits:
  - {substance: Hg, limit: 1 UNIT, requirement: r, alternative: a}
  - {substance: Se, limit: 1 UNIT, requirement: r}
"""
    files = [write(text.replace("UNIT", f"{unit}/h"), f"{unit}.yaml") for unit in ("mg", "kg")]
    chances = tracegraph.uncertainty(dutch, 16, limits=files).table("limits")
    assert list(chances.breach_percent) == [100, 100, 0, 0, 100]


@pytest.mark.parametrize("other", ["SO2, limit: 50 g/GJ", "Tl, limit: 1 g/GJ"])
def test_a_blend_uses_the_alternative_that_it_can_meet(tmp_path, other):
    """A tighter alternative, or one that is not analysed, changes nothing."""
    fuels = {name: {"fuel": coal(name)} for name in ("clean", "sour")}

    def best(*rows):
        permit = f"format: 1\nper: net_heat\nlimits: [{', '.join(rows)}]"
        return tracegraph.best_blend(
            problem(tmp_path, permit=permit, by="energy", fuels=fuels, maximise="sour")
        )

    alone = best("{substance: SO2, limit: 100 g/GJ}")
    either = best(
        "{substance: SO2, limit: 100 g/GJ, requirement: r}",
        f"{{substance: {other}, name: other, requirement: r}}",
    )
    assert (either.complies, either.binding) == (True, ["SO2"])
    assert either.shares == approx(alone.shares, rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("requirement: r", "only one alternative"),
        ("alternative: a", "what this is an alternative for"),
        ("requirement: r, kind: threshold", "threshold has no alternatives"),
        ("requirement: r, unmodelled: BaP", "cannot stand in"),
        ("only_if_stated: true", "can be stated"),
    ],
)
def test_refused(write, keys, words):
    path = write(f"format: 1\nlimits:\n  - {{substance: Hg, limit: 1 g/h, {keys}}}", "own.yaml")
    with pytest.raises(InputError, match=rf"own.yaml:3:.*{words}"):
        read_limits(path)
