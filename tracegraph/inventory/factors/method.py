"""The methods that multiply a unit's activity by a factor."""

from collections import defaultdict
from itertools import product
from typing import Any

import numpy as np

from tracegraph.data.files import table
from tracegraph.inventory.estimate import Amounts, Assumption, Estimate, Intervals, of_units
from tracegraph.inventory.factors import pacyna
from tracegraph.inventory.fleet.activity import Activity
from tracegraph.inventory.fleet.columns import or_else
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


def _classes(fleet: Fleet, method: str, who: str) -> dict[str, Any]:
    """A mask of the rows in each class of fuel of `method`. Rows in no class are skipped."""
    classes: dict[str, Any] = defaultdict(lambda: np.zeros(len(fleet), dtype=bool))
    for kind, rows in fleet.by_kind():
        name = getattr(kind, method)
        if not name:
            fleet.remarks.add(Action.SKIPPED, f"{who} has no factors for {kind.name}", rows)
            continue
        if kind.vague or (method == "pacyna" and name != kind.name):
            lack = "no rank of coal" if kind.vague else f"no factors for {kind.name}"
            fleet.remarks.add(Action.FILLED, f"{lack}, so {name.replace('_', ' ')}", rows)
        classes[name] |= rows
    return classes


def by_pacyna(fleet: Fleet, *, corrected: bool) -> Estimate:
    activity = Activity(fleet)
    # A country's generation is split among all of its fuels, before any of them is skipped.
    generation = activity.need_generation()
    classes = _classes(fleet, "pacyna", "Pacyna")
    factors = _coal_factors(fleet, classes, corrected=corrected)
    oil = classes[pacyna.OIL]
    sulfur = or_else(fleet["sulfur"], fleet.of_analysis(lambda f: f.contents.get("S")))
    fleet.fill(sulfur, oil, "pacyna.sulfur", SHARE, "sulfur")
    factors[oil] = pacyna1982.oil_factor(pacyna.by_element("oil"), sulfur[oil, None])
    emissions = of_units(np.asarray(pacyna1982.emission(generation[:, None], factors)), activity)
    title = "Pacyna's method of 1982, corrected" if corrected else "Pacyna's method of 1982"
    notes = [_CORRECTED if corrected else _AS_PUBLISHED]
    if oil.any():
        notes.append("Pacyna has no factors for Be, Hg, Sb and Zr from oil.")
    source = "Pacyna 1981, Tables 7 to 10 and 13; Pacyna 1982, Table 2"
    assumption = Assumption("factors", "see `tracegraph factors`", "derived", source)
    elements = pacyna.elements()
    by_default = dict.fromkeys(elements, fleet.remarks.active)
    return Estimate(
        title, activity, elements, emissions, notes, [assumption], by_default=by_default
    )


def _coal_factors(fleet: Fleet, classes: dict[str, Any], *, corrected: bool) -> Array:
    coal = np.any([classes[name] for name in pacyna.COALS], axis=0)
    boiler = fleet.choices("boiler", pacyna.BOILERS, pacyna.BOILER_WORDS, coal)
    collector = fleet.choices("collector", pacyna.COLLECTORS, pacyna.COLLECTOR_WORDS, coal)
    fleet.remarks.add(Action.FILLED, "no boiler, so pulverised", coal & (boiler == ""))
    boiler[boiler == ""] = "pulverised"
    ash = or_else(fleet["ash"], fleet.of_analysis(lambda fuel: fuel.ash))
    fleet.fill(ash, coal, "pacyna.ash", SHARE, "ash")
    removal = fleet["dust_removal"]
    # The method itself takes every plant to have this ESP, so only a column's gaps get a remark.
    for key, gaps in (("collector", collector == ""), ("dust_removal", np.isnan(removal))):
        if key in fleet.source.columns:
            reason = f"no {key.replace('_', ' ')}, so that of Pacyna's ESP of 99 %"
            fleet.remarks.add(Action.FILLED, reason, coal & gaps)
    collector[collector == ""] = "esp"
    factors = np.full((len(fleet), len(pacyna.elements())), np.nan)
    for name, firing, control in product(pacyna.COALS, pacyna.BOILERS, pacyna.COLLECTORS):
        rows = classes[name] & (boiler == firing) & (collector == control)
        if rows.any():
            plant = pacyna.ModelPlant(name, firing, control)
            printed = pacyna.factors_of_1982(name, firing, control)
            passing = plant.passing(np.nan_to_num(removal[rows, None], nan=plant.dust_removal))
            base = plant.factor(corrected=True) if corrected else printed
            scaled = base * passing / plant.passing(plant.dust_removal)
            factors[rows] = pacyna1982.coal_factor(scaled, ash[rows, None])
    return factors


def by_emep(fleet: Fleet) -> Estimate:
    activity = Activity(fleet)
    classes = _classes(fleet, "emep", "the guidebook")
    heat = activity.need_heat()
    listed = [row for row in table("emep_tier1") if row["fuel"] in classes]
    substances = list(dict.fromkeys(row["substance"] for row in listed))

    def emissions(column: str) -> Amounts:
        factors = np.full((len(fleet), len(substances)), np.nan)
        for row in listed:
            per_mj = float(row[column]) * float(conversion(row["unit"], "kg/MJ") or "nan")
            factors[classes[row["fuel"]], substances.index(row["substance"])] = per_mj
        return of_units(emep.emission(heat, factors), activity)

    bounds = {end: emissions(end).by_country(fleet).with_all().values for end in ("low", "high")}
    meaning = (
        "Low and high are sums of the guidebook's 95 % bounds, since units share their factors. "
        "They leave out the uncertainty of the fuel that was burned."
    )
    return Estimate(
        "Tier 1 of the EMEP/EEA guidebook",
        activity,
        substances,
        emissions("value"),
        ["Tier 1 takes no account of a unit's abatement. NOx is as NO2, and dioxins as I-TEQ."],
        [_assumption(row) for row in listed],
        Intervals(bounds, meaning),
        by_default=dict.fromkeys(substances, fleet.remarks.active),
    )


def _assumption(factor: dict[str, str]) -> Assumption:
    name = "{fuel} {substance}".format_map(factor).replace("_", " ")
    value = "{value} {unit} ({low} to {high})".format_map(factor)
    return Assumption(name, value, factor["status"], factor["source"])
