"""Reconciliation on synthetic campaigns, and the model on real ones."""

import tempfile
from functools import cache
from pathlib import Path

import numpy as np

import tracegraph
from tests.campaigns import ASHES, campaign_text, true_values
from tests.pages.tools import error_factor, markdown, published
from tests.plants import drawn

ELEMENTS = ("As", "Cl", "Hg", "Se")
STREAMS = {"bottom_ash": "boiler.bottom_ash", "pfa": "dust.pfa", "stack": "stack.flue_gas"}
COLLECTORS = {"FF": {"type": "fabric_filter"}, "hot ESP": {"type": "esp", "hot_side": True}}
TRIALS = 100


def on_file(study, plant, text, **options):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "campaign.csv").write_text(text)
        return study(plant, Path(folder, "campaign.csv"), **options)


@cache
def synthetic():
    """The Dutch plant, sampled at its products and after its ESP."""
    plant = tracegraph.load("dutch-600mw")
    gases = ("esp.flue_gas", "fgd.wastewater", "stack.flue_gas")
    truth = true_values(plant, ELEMENTS, ASHES, gases)
    truth["esp.flue_gas", "solids"] = (
        tracegraph.run(plant).flow("esp.flue_gas", "solids").m,
        "kg/h",
    )
    return plant, truth


@cache
def coverage():
    """The share of 95 % intervals that hold the truth, and that of campaigns that fail the test."""
    (plant, truth), rng = synthetic(), np.random.default_rng(1)
    result, measured, estimated, alarms = tracegraph.run(plant), [], [], []
    for _ in range(TRIALS):
        done = on_file(tracegraph.reconcile, plant, campaign_text(truth, rng))
        alarms.append(not done.consistent)
        for row in done.table().itertuples():
            off = row.adjusted - truth[row.stream, row.substance][0]
            measured.append(abs(off) < 1.96 * row.adjusted_uncertainty)
        for row in (
            done.table("flows").query("status == 'estimated' and unit == 'g/h'").itertuples()
        ):
            off = row.value - result.flow(row.stream, row.substance).m_as("g/h")
            estimated.append(abs(off) < 1.96 * row.uncertainty)
    return np.mean(measured), np.mean(estimated), np.mean(alarms)


@cache
def detection():
    """The suspects after an error of 8 sigma, with the measurement that holds it.

    Hg and Cl after the ESP are each in two balances, so they are identifiable. The PFA's weight
    moves the balances almost as the fuel rate does, so it is not.
    """
    (plant, truth), rng = synthetic(), np.random.default_rng(2)
    first, among = [], []
    for key in [("esp.flue_gas", "Hg"), ("esp.flue_gas", "Cl"), ("esp.pfa", "solids")] * 25:
        done = on_file(tracegraph.reconcile, plant, campaign_text(truth, rng, planted=(key, 8)))
        leading = done.suspects[0] if done.suspects else [None]
        if key[1] == "solids":
            among += [" ".join(key) in leading] * bool(done.suspects)
        else:
            first.append(" ".join(key) == leading[0])
    return np.mean(first), np.mean(among), len(among) / 25


def verified():
    (measured, estimated, alarms), (first, among, flagged) = coverage(), detection()
    rows = [
        (
            "95 % intervals of adjusted measurements that hold the truth",
            "93 to 97 %",
            f"{measured:.0%}",
        ),
        ("The same, for flows that were not measured", "91 to 99 %", f"{estimated:.0%}"),
        ("Sound campaigns that fail the chi-square test", "1 to 11 %", f"{alarms:.0%}"),
        ("An error of 8 σ on an identifiable measurement ranks first", "90 %", f"{first:.0%}"),
        (
            "One on the PFA's weight, which is not identifiable, is noticed",
            "None",
            f"{flagged:.0%}",
        ),
        ("When noticed, it shares the first rank", "90 %", f"{among:.0%}"),
    ]
    return f"""### Reconciliation

{TRIALS} seeded campaigns on the Dutch plant, with 10 % errors on contents and 5 % on solids, and
75 more with a gross error. The tolerances allow for the scatter of so few. The tests also
set the adjustment against a general optimiser.

{markdown(["", "Tolerance", "Found"], rows)}
"""


def cases(study):
    return [row for row in published("campaigns") if row["study"] == study]


def plant_of(row):
    """The sources give no more than the collector, so all else is a default."""
    units = {"boiler": "boiler", "dust": COLLECTORS.get(row["collector"], "esp"), "stack": "stack"}
    fuel = {
        "basis": "ar",
        "lower_heating_value": "25 MJ/kg",
        "ash": f"{row['ash_percent'] or 13} %",
    }
    return drawn(units, ["boiler -> dust -> stack"], fuel=fuel)


def as_campaign(rows):
    lines = ["run,stream,substance,value,unit"]
    for row in rows:
        run = row["case"]
        lines += [f"{run},fuel,ash,{row['ash_percent']},%"] * bool(row["ash_percent"])
        for column, stream in {"fuel": "fuel", **STREAMS}.items():
            lines += [f"{run},{stream},{row['element']},{row[column]},{row['unit']}"]
    return "\n".join(lines)


def pairs(row, plant):
    """Predicted and measured, for each outlet that has a value above detection."""
    result = tracegraph.run(plant)
    for column, stream in STREAMS.items():
        if row[column] and not row[column].startswith("<"):
            if row["unit"] == "g/h":
                factor = result.split(row["element"], stream).m / 100
            else:
                enrichment = result.relative_enrichment(stream, row["element"]).m
                factor = enrichment / (float(row["ash_percent"]) / 100)
            yield column, factor * float(row["fuel"]), float(row[column])


def grouped(found):
    groups = {}
    for element, column, *pair in found:
        groups.setdefault((element, column), []).append(pair)
    return {key: tuple(zip(*group, strict=True)) for key, group in sorted(groups.items())}


def errors(study):
    return grouped((r["element"], *pair) for r in cases(study) for pair in pairs(r, plant_of(r)))


@cache
def left_out():
    """Each of Danihelka's cases, predicted after calibrating on the other four."""
    rows, found = cases("Danihelka"), []
    for case in "12345":
        others = as_campaign(row for row in rows if row["case"] != case)
        plant = on_file(tracegraph.calibrate, plant_of(rows[0]), others).plant
        found += [
            (r["element"], *pair) for r in rows if r["case"] == case for pair in pairs(r, plant)
        ]
    return grouped(found)


def overall(groups):
    return error_factor(*(np.concatenate(side) for side in zip(*groups.values(), strict=True)))


def predicted():
    rows = []
    for study in ("Danihelka", "Shah", "Goodarzi"):
        for (element, stream), (model, measured) in errors(study).items():
            bias = np.exp(np.mean(np.log(np.divide(model, measured))))
            factors = (f"{factor:.2f}" for factor in (error_factor(model, measured), bias))
            rows.append((study, element, stream.replace("_", " "), len(model), *factors))
    before, after = errors("Danihelka"), left_out()
    gains = [
        (
            key[0],
            key[1].replace("_", " "),
            *(f"{error_factor(*g[key]):.2f}" for g in (before, after)),
        )
        for key in before
    ]
    gains.append(("All", "", f"**{overall(before):.2f}**", f"**{overall(after):.2f}**"))
    return f"""### `kema`: measured campaigns

Danihelka et al. (2003), Shah et al. (2008) and Goodarzi (2004), second-hand from Sun et al. (2019).
Each plant is a default boiler and the collector that its source names. A bias above 1 means that
the model is too high. The agreement is poor for Hg in ash, and for bottom ash in general.

{markdown(["Study", "", "Stream", "Cases", "Error factor", "Bias"], rows)}

Calibrating on four of Danihelka's five cases, and predicting the fifth, gives these error factors.
**It gains nothing overall.** The cases scatter more than they differ from the defaults, and in
several the ashes hold only half of the coal's As, which no balanced model can follow.

{markdown(["", "Stream", "Defaults", "Calibrated, left out"], gains)}
"""
