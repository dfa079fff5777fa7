"""The methods that multiply a unit's activity by a factor."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from tracegraph.data.files import table
from tracegraph.inventory.estimate import (
    Assumption,
    Estimate,
    Intervals,
    marks_of,
    settled,
    summed,
    with_all,
)
from tracegraph.inventory.factors import pacyna
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.methods import emep, pacyna1982
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import SHARE
from tracegraph.quantities.units import conversion

_AS_PUBLISHED = (
    "As published: Hg and Se are the part on dust only, and coal's factors are per nameplate MJ, "
    "which leaves its emissions 30 % low. The method pacyna1982-corrected mends both."
)
_CORRECTED = (
    "Coal's factors are per MJ generated, with Hg × 20 and Se × 2.5 for their vapour. "
    "Oil's are as published."
)


def _classes(fleet: Fleet, method: str, who: str) -> Iterator[tuple[str, Any]]:
    """Each class of fuel that `method` has factors for, with its rows. The others are skipped."""
    for kind, rows in fleet.by_kind():
        if name := getattr(kind, method, ""):
            if kind and (kind.vague or (method == "pacyna" and name != kind.name)):
                given = "no rank of coal" if kind.vague else f"no factors for {kind.name}"
                fleet.remarks.add(Action.FILLED, f"{given}, so {name.replace('_', ' ')}", rows)
            yield name, rows
        else:
            fuel = kind.name if kind else "a fuel of this rank, or without one"
            fleet.remarks.add(Action.SKIPPED, f"{who} has no factors for {fuel}", rows)


def by_pacyna(fleet: Fleet, *, corrected: bool) -> Estimate:
    activity = Activity(fleet)
    # A country's generation is split among all of its fuels, before any of them is skipped.
    generation = activity.need_generation()
    fuels = {name: np.zeros(len(fleet), dtype=bool) for name in (*pacyna.COALS, pacyna.OIL)}
    for name, rows in _classes(fleet, "pacyna", "Pacyna"):
        fuels[name] |= rows
    oil = fuels.pop(pacyna.OIL)
    factors = _coal_factors(fleet, fuels, corrected=corrected)
    sulfur = _own_or_fuels(fleet["sulfur"], fleet.of_analysis(lambda f: f.contents.get("S")))
    fleet.fill(sulfur, oil, "pacyna.sulfur", SHARE, "sulfur")
    factors[oil] = pacyna1982.oil_factor(pacyna.by_element("oil"), sulfur[oil, None])
    values = settled(np.asarray(pacyna1982.emission(generation[:, None], factors)), activity)
    notes = [_CORRECTED if corrected else _AS_PUBLISHED]
    notes += ["Pacyna has no factors for Be, Hg, Sb and Zr from oil."] * bool(oil.any())
    source = "Pacyna 1981, Tables 7 to 10 and 13; Pacyna 1982, Table 2"
    return Estimate(
        f"Pacyna's method of 1982{', corrected' * corrected}",
        activity,
        pacyna.elements(),
        values,
        marks_of(values, activity),
        notes,
        assumptions=[Assumption("factors", "see `tracegraph factors`", "derived", source)],
    )


def _own_or_fuels(own: Array, of_fuel: Array) -> Array:
    return np.where(np.isnan(own), of_fuel, own)


def _coal_factors(fleet: Fleet, coals: dict[str, Any], *, corrected: bool) -> Array:
    coal = np.any(list(coals.values()), axis=0)
    boiler = fleet.choices("boiler", pacyna.BOILERS, pacyna.BOILER_WORDS, coal)
    collector = fleet.choices("collector", pacyna.COLLECTORS, pacyna.COLLECTOR_WORDS, coal)
    fleet.remarks.add(Action.FILLED, "no boiler, so pulverised", coal & (boiler < 0))
    boiler[boiler < 0] = pacyna.BOILERS.index("pulverised")
    ash = _own_or_fuels(fleet["ash"], fleet.of_analysis(lambda fuel: fuel.ash))
    fleet.fill(ash, coal, "pacyna.ash", SHARE, "ash")
    removal = fleet["dust_removal"]
    # The method itself takes every plant to have this ESP, so only gaps in a column are told of.
    for key, gaps in (("collector", collector < 0), ("dust_removal", np.isnan(removal))):
        if key in fleet.source.columns:
            reason = f"no {key.replace('_', ' ')}, so that of Pacyna's ESP of 99 %"
            fleet.remarks.add(Action.FILLED, reason, coal & gaps)
    factors = np.full((len(fleet), len(pacyna.elements())), np.nan)
    for name, (b, firing), (c, control) in product(
        coals, enumerate(pacyna.BOILERS), enumerate(pacyna.COLLECTORS)
    ):
        rows = coals[name] & (boiler == b) & (collector.clip(0) == c)
        if rows.any():
            plant = pacyna.ModelPlant(name, firing, control)
            printed = pacyna.factors_of_1982(name, firing, control)
            own = plant.passing(np.nan_to_num(removal[rows, None], nan=plant.dust_removal))
            base = plant.factor(corrected=True) if corrected else printed
            scaled = base * own / plant.passing(plant.dust_removal)
            factors[rows] = pacyna1982.coal_factor(scaled, ash[rows, None])
    return factors


def by_emep(fleet: Fleet) -> Estimate:
    activity = Activity(fleet)
    classes = list(_classes(fleet, "emep", "the guidebook"))
    heat = activity.need_heat()
    listed = [row for row in table("emep_tier1") if row["fuel"] in dict(classes)]
    substances = list(dict.fromkeys(row["substance"] for row in listed))

    def emissions(column: str) -> Array:
        factors = np.full((len(fleet), len(substances)), np.nan)
        for (name, rows), row in product(classes, listed):
            if row["fuel"] == name:
                per_mj = float(row[column]) * float(conversion(row["unit"], "kg/MJ") or "nan")
                factors[rows, substances.index(row["substance"])] = per_mj
        return settled(emep.emission(heat, factors), activity)

    values = emissions("value")
    marks = marks_of(values, activity)
    bounds = {
        name: with_all(summed(emissions(name), marks, fleet.country, len(fleet.countries))).values
        for name in ("low", "high")
    }
    meaning = (
        "Low and high are sums of the guidebook's 95 % bounds, since units share their factors. "
        "They leave out the uncertainty of the fuel that was burned."
    )
    return Estimate(
        "Tier 1 of the EMEP/EEA guidebook",
        activity,
        substances,
        values,
        marks,
        ["Tier 1 takes no account of a unit's abatement. NOx is as NO2, and dioxins as I-TEQ."],
        assumptions=[
            Assumption(
                "{fuel} {substance}".format_map(row).replace("_", " "),
                "{value} {unit} ({low} to {high})".format_map(row),
                row["status"],
                row["source"],
            )
            for row in listed
        ],
        intervals=Intervals(bounds, meaning),
    )
