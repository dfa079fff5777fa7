"""How rarely real fuels are doubted, and how often a slip that is planted in them is caught.

The counts are those of docs/fuel-checks.md. With `-s`, the tests print them.
"""

import csv
import math

import pytest

from tests.fuel.test_analysis import fuel
from tracegraph import InputError
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.contents import ASH_FORMING, ORGANIC, escapes_ashing
from tracegraph.fuel.doubts import doubt_about
from tracegraph.fuel.loading import FUEL, table_of_fuels, with_source
from tracegraph.reading.document import given

FILES = {
    "coalqual": ["coalqual_hg_se_as_cl_every6th.csv"],
    "traces": ["coalqual_trace_4_samples_proximate.csv", "coalqual_trace_4_samples.csv"],
    "csiro": ["csiro_biomass_waste_fuels.csv"],
}
HYDROGEN_IN_WATER = 2.016 / 18.015


@pytest.fixture(scope="module")
def real(samples):
    """Each set's fuels that can be read, as plain figures as received."""
    sets = {}
    for name, files in FILES.items():
        document = given({"fuel": {"file": [samples / file for file in files]}}, "test")
        table, sets[name] = table_of_fuels(document, FUEL), []
        for fuel_id in table.ids:
            try:
                found = read_fuel(with_source(document, FUEL, table.document(fuel_id)), FUEL)
            except InputError as error:
                assert "adds up" not in str(error) and "than the ash" not in str(error)
                continue
            measured = {s: v for s, v in found.contents.items() if s not in found.marks}
            bulk = {"ash": found.ash, "moisture": found.moisture}
            sets[name].append({"rank": found.rank, "heat": found.higher_heating_value} | bulk)
            sets[name][-1] |= measured
    return sets


def objections(figures):
    """The warnings about these figures, or the error. A figure of None is left out."""
    shares = {k: f"{v * 100!r} %" for k, v in figures.items() if k != "rank" and v is not None}
    del shares["heat"]
    bulk = {key: shares.pop(key) for key in ("ash", "moisture")}
    written = {"basis": "ar", "higher_heating_value": f"{figures['heat']!r} MJ/kg", **bulk}
    try:
        return set(fuel(written | {"rank": figures["rank"], "elements": shares}).warnings)
    except InputError as error:
        return {str(error)}


def share(label, outcomes):
    print(f"\n{label}: {sum(outcomes)} of {len(outcomes)}, {sum(outcomes) / len(outcomes):.1%}")
    return sum(outcomes) / len(outcomes)


def unranked(fuels):
    return [figures | {"rank": None} for figures in fuels]


@pytest.mark.parametrize(("name", "most"), [("coalqual", 0.01), ("traces", 0), ("csiro", 0.07)])
def test_real_fuels_are_rarely_doubted(real, name, most):
    assert share(name, [bool(objections(f)) for f in real[name]]) <= most
    assert share(f"{name}, no rank", [bool(objections(f)) for f in unranked(real[name])]) <= most


def test_deliveries_that_set_no_range_are_not_doubted(samples):
    """EIA-923 writes 0 for what is not reported, which is left out here."""
    ranks = {"BIT": "bituminous", "SUB": "subbituminous", "LIG": "lignite"}
    doubts = []
    with (samples / "eia923_2017_coal_receipts_3_plants.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            ash = float(row["Average Ash Content"]) / 100
            moisture = float(row["Moisture Content"]) / 100 or math.nan
            figures = {
                "ash": ash,
                "moisture": moisture,
                "higher_heating_value": float(row["Average Heat Content"]) * 1055.06 / 907.185,
                "S": float(row["Average Sulfur Content"]) / 100,
                "Hg": float(row["Average Mercury Content"]) / 1e6 or math.nan,
            }
            rank = ranks[row["ENERGY_SOURCE"]]
            doubts.append(any(doubt_about(k, v, rank, ash, moisture) for k, v in figures.items()))
    assert share("EIA-923", doubts) == 0


def caught(fuels, keys, factor):
    """For each figure under `keys` of each fuel that is not doubted, whether a slip in it is."""
    return [
        bool(objections(figures | {key: value * factor(figures)}))
        for figures in fuels
        if not objections(figures)
        for key, value in figures.items()
        if keys(key) and value
    ]


def is_minor(key):
    return key == "S" or key not in ("rank", "heat", "ash", "moisture", *ORGANIC)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("factor", [1e3, 1e-3, 1e4])
def test_a_wrong_unit_of_one_element_is_mostly_caught(real, name, factor):
    for label, fuels, least in (("", real[name], 0.85), (", no rank", unranked(real[name]), 0.65)):
        assert (
            share(f"{name} × {factor:g}{label}", caught(fuels, is_minor, lambda _: factor)) > least
        )


@pytest.mark.parametrize("name", ["traces", "csiro"])
def test_a_whole_analysis_of_the_ash_given_as_the_fuels_is_caught(real, name):
    def slipped(figures, keys):
        return figures | {k: v / figures["ash"] for k, v in figures.items() if keys(k)}

    fuels = [figures for figures in real[name] if "Si" in figures]
    outcomes = [bool(objections(slipped(f, ASH_FORMING.__contains__))) for f in fuels]
    assert share(f"{name}, main elements of the ash", outcomes) == 1
    if name == "traces":
        outcomes = [bool(objections(slipped(f, is_trace_of_ash))) for f in fuels]
        assert share("traces of the ash", outcomes) >= 0.5


def is_trace_of_ash(key):
    return is_minor(key) and key not in ASH_FORMING and not escapes_ashing(key)


def test_one_trace_element_of_the_ash_is_seldom_caught(real):
    """Real contents span more than the factor of ten that this slip makes."""
    outcomes = caught(real["coalqual"], "As".__eq__, lambda figures: 1 / figures["ash"])
    assert 0 < share("As of the ash", outcomes) < 0.2


@pytest.mark.parametrize("factor", [1 / 4.1868, 1 / 2.326, 1 / 1.8])
def test_a_wrong_unit_of_heat_is_caught(real, factor):
    bare = [f | dict.fromkeys("CHNO") for f in real["coalqual"] if f["rank"]]
    for label, fuels in (("ultimate", real["coalqual"]), ("rank", bare)):
        outcomes = caught(fuels, "heat".__eq__, lambda _: factor)
        assert share(f"heat × {factor:.2f}, by the {label}", outcomes) > 0.99


def is_corrected(figures):
    return any("taken to include" in warning for warning in objections(figures | {"O": None}))


def with_ultimate(fuels):
    return [figures for figures in fuels if figures.keys() >= set("CHNS")]


@pytest.mark.parametrize("name", ["coalqual", "csiro"])
def test_hydrogen_is_hardly_ever_corrected_wrongly(real, name):
    fuels = with_ultimate(real[name])
    assert share(f"{name}, H corrected wrongly", [is_corrected(f) for f in fuels]) < 0.01
    assert share("with no rank", [is_corrected(f) for f in unranked(fuels)]) < 0.02


@pytest.mark.parametrize(("low", "high", "least"), [(0, 0.05, 0), (0.05, 0.1, 0.2), (0.1, 1, 0.9)])
def test_the_hydrogen_of_much_moisture_is_seen(real, low, high, least):
    fuels = [f for f in with_ultimate(real["coalqual"]) if low <= f["moisture"] < high]
    planted = [f | {"H": f["H"] + f["moisture"] * HYDROGEN_IN_WATER} for f in fuels]
    assert share(f"moisture from {low} to {high}", [is_corrected(f) for f in planted]) > least
