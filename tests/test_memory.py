"""Work that would not fit in memory is refused with its size, before it starts."""

import numpy as np
import pint
import pytest

import tracegraph
from tracegraph import InputError, memory
from tracegraph.inventory import run_fleet

FLEET = "country,fuel,fuel burned [PJ]\nNL,hard coal,1\nDE,lignite,1"


@pytest.fixture
def free(monkeypatch):
    """Say how many bytes are free."""

    def set_to(size):
        for module in ("memory", "plant.batch"):
            monkeypatch.setattr(f"tracegraph.{module}.free_memory", lambda: size)

    return set_to


def test_a_limit_on_the_process_counts(monkeypatch):
    resource = pytest.importorskip("resource")
    assert 0 < memory.free_memory() < np.inf
    monkeypatch.setattr(resource, "getrlimit", lambda _: (10**6, 10**6))
    assert memory.free_memory() <= 10**6


def test_work_is_weighed_at_its_peak():
    assert memory.peak_of(lambda: np.ones(10**6).sum()) == pytest.approx(8e6, rel=0.01)


@pytest.mark.parametrize(
    "values", [pint.Quantity(np.broadcast_to(99.0, 10**7), "%"), ["99 %"] * 50_000]
)
def test_a_batch_that_is_too_long(dutch, free, values):
    free(100e6)
    message = rf"vary: {len(values):,} runs at once would need about [\d.]+ [MG]B .* 100 MB is free"
    with pytest.raises(InputError, match=message):
        tracegraph.run(dutch, vary={"units.esp.dust_removal": values})


def test_a_long_batch_that_takes_little_memory_still_runs(dutch, free):
    free(1e9)
    hours = np.linspace(1000, 8000, 100_000)
    result = tracegraph.run(dutch, vary={"full_load_hours": pint.Quantity(hours, "h")})
    hourly = tracegraph.run(dutch).emission("Hg").m
    np.testing.assert_allclose(result.emission("Hg", per="year").m, hourly * hours)


def test_a_sensitivity_analysis_of_too_many_samples(cli, free):
    free(64e9)
    ran = cli("sensitivity", "dutch-600mw", "Hg", "--samples", 2**26)
    assert (ran.status, "67,108,864 samples" in ran.err, "GB" in ran.err) == (2, True, True)


def test_samples_of_too_many_scenarios(dutch, free):
    free(1e9)
    with pytest.raises(InputError, match="intervals of 2,000 scenarios would need"):
        tracegraph.uncertainty(dict.fromkeys(map(str, range(2000)), dutch), samples=16)


def test_a_chunk_of_samples_that_does_not_fit(dutch, free):
    free(10e6)
    with pytest.raises(InputError, match="2,048 runs at once would need"):
        tracegraph.uncertainty(dutch)


@pytest.mark.parametrize(
    ("options", "what"), [({"workers": 5000}, "5,000 workers"), ({"samples": 16}, "2 countries")]
)
def test_an_inventory_that_does_not_fit(write, free, options, what):
    free(1e6)
    with pytest.raises(InputError, match=f"{what} would need"):
        run_fleet(write(FLEET, "fleet.csv"), "graph", **options)
