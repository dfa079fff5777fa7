import numpy as np
import pytest

import tracegraph
from tracegraph.equipment.scr import Scr
from tracegraph.router.transfer import Transfer


def scr_that_passes(monkeypatch, share):
    def transfer(self, shares):
        made = Transfer("flue_gas")
        made.send("solid", "flue_gas", shares)
        return made

    monkeypatch.setattr(Scr, "resolve", lambda _, site: site.elements.where({"Cd": share}, 1.0))
    monkeypatch.setattr(Scr, "transfer", transfer)


@pytest.mark.parametrize("plant", ["dutch-600mw", "dutch-600mw-refiring"])
@pytest.mark.parametrize("share", [1 - 1e-8, 1.01, 0.0, np.nan])
def test_a_leak_of_one_trace_element_fails_and_is_placed(monkeypatch, cli, plant, share):
    scr_that_passes(monkeypatch, share)
    closure = tracegraph.run(tracegraph.load(plant)).closure
    assert not closure.ok
    assert {failure.substance for failure in closure.failures} == {"Cd"}
    assert "scr" in {failure.where for failure in closure.failures}
    ran = cli("check", plant)
    assert ran.status == 1
    assert "Cd closes at" in ran.out


def test_an_element_that_was_not_analysed_is_still_checked(monkeypatch, dutch):
    scr_that_passes(monkeypatch, 0.5)
    assert not tracegraph.run(dutch.replace({"fuel.elements.Cd": None})).closure.ok


def test_one_run_that_leaks_fails_its_batch(monkeypatch, dutch):
    scr_that_passes(monkeypatch, np.array([1.0, 0.75, 1.0]))
    closure = tracegraph.run(dutch, {"output": ["500 MW", "600 MW", "700 MW"]}).closure
    assert closure.worst == pytest.approx(0.25)
    assert ("scr", "Cd", pytest.approx(0.75)) in closure.failures
