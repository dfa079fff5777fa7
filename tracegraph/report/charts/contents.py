"""What each chart shows."""

import math
from typing import Any, get_args

import numpy as np

from tracegraph.drawing.colours import BLUE, GREY, ORANGE, PINK, RED, SERIES, colour_of
from tracegraph.errors import shortened
from tracegraph.fuel.fuel import Mark
from tracegraph.methods.meij2007 import relative_enrichment
from tracegraph.model.carriers import MINERAL_ASH
from tracegraph.model.element_spec import ElementClass
from tracegraph.model.ledger import Ledger
from tracegraph.plant.diagram import material_name, material_of
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.report.charts.chart import Chart, Series
from tracegraph.report.fuels import brought_in, is_partly_analysed
from tracegraph.result.splits import DUST, FLY_ASH, destinations, splits
from tracegraph.result.summary import MAIN
from tracegraph.router.transfer import Flow, summed
from tracegraph.studies.campaigns.closure import PLANT, MeasuredClosure
from tracegraph.studies.checks.findings import limit_subject
from tracegraph.studies.limits.standing import STEADY
from tracegraph.studies.scenarios.scenarios import BASE
from tracegraph.tables.table import NOTE, Table

CLOSE = 20  # a limit with less margin than this, in percent, is pointed out
_CLASSES = get_args(ElementClass)
_ON_THE_PATH = ("Al", "Cr", "Ni", "Zn", "As", "Se")
_LIMIT_LEGEND = {
    "ok": ("within", BLUE),
    "close": ("close", ORANGE),
    "breach": ("breached", RED),
    "incomplete": ("incomplete: a part is unknown", GREY),
    "not needed": ("not needed: an alternative is met", GREY),
    "not judged": ("not judged: a part is not modelled", GREY),
    "not open": ("not open to this plant", GREY),
    "not applicable": ("the set is not for this plant", GREY),
    "below": ("below the threshold", BLUE),
    "above": ("above the threshold", ORANGE),
}
_BALANCE_LEGEND = {
    "ok": ("closes", BLUE),
    "fail": ("fails", RED),
    "incomplete": ("incomplete: a bound", GREY),
}


def splits_chart(solution: Solution) -> Chart:
    elements = solution.plant.elements
    symbols = sorted(elements.symbols, key=lambda symbol: _CLASSES.index(elements.classes[symbol]))
    rows = [elements.row[symbol] for symbol in symbols]
    series = [
        Series(material_name(name), colour_of(name), (share[rows, 0] * 100).tolist())
        for name, share in _by_material(solution).items()
        if share.any()
    ]
    classes = [elements.classes[symbol] for symbol in symbols]
    breaks = [i for i in range(1, len(classes)) if classes[i] != classes[i - 1]]
    labels = [_with_class(solution, symbol) for symbol in symbols]
    title = _with_gaps("Where each element goes, by class", labels)
    return Chart("bars", title, f"% of {brought_in(solution)}", labels, series, breaks=breaks)


def _by_material(solution: Solution) -> dict[str, Array]:
    """The splits, with like products pooled. Those without a colour could not be told apart."""
    sheet, shares = solution.plant.flowsheet, splits(solution)
    del shares[FLY_ASH]
    pooled: dict[str, Array] = {}
    for name, share in shares.items():
        material = material_of(sheet, name) if name in sheet.streams else name
        key = "other products" if colour_of(material) == PINK else material
        pooled[key] = pooled.get(key, 0.0) + share
    return pooled


def _with_class(solution: Solution, symbol: str) -> str:
    mark = "*" if is_partly_analysed(solution, symbol) else ""
    return f"{symbol}{mark} ({solution.plant.elements.classes[symbol]})"


def _with_gaps(title: str, labels: list[str]) -> str:
    is_marked = any("*" in label for label in labels)
    return f"{title} (* from only those fuels that give it)" if is_marked else title


def enrichment_chart(solution: Solution) -> Chart:
    """As Figure 1 of Meij and te Winkel (2007). Like ashes of several units are pooled."""
    ledger = solution.ledger
    path = {n: f for n, f in _ashes(solution).items() if ledger.share(f, MINERAL_ASH, DUST)[0] > 0}
    labels = [_with_class(solution, symbol) for symbol in _ON_THE_PATH]
    series = [
        Series(label, colour, [_enrichment(ledger, flow, symbol) for flow in path.values()])
        for symbol, label, colour in zip(_ON_THE_PATH, labels, SERIES, strict=False)
    ]
    title = _with_gaps("Relative enrichment along the ash path", labels)
    return Chart("lines", title, "RE", list(path), series, log=True, marks=[1])


def _ashes(solution: Solution) -> dict[str, Flow]:
    """From the coarsest to the finest."""
    sheet, ends = solution.plant.flowsheet, destinations(solution)
    ashes = {
        material_name(ash): summed(
            solution.stream(name) for name in sheet.products if material_of(sheet, name) == ash
        )
        for ash in ("bottom_ash", "economiser_ash", "air_heater_ash", "pfa")
    }
    last = {name.partition(".")[0]: name for name in sheet.streams if ".hopper_" in name}
    ashes["last hopper"] = summed(map(solution.stream, last.values()))
    return ashes | {material_name(name): ends[name][0] for name in (FLY_ASH, "fly_dust")}


def _enrichment(ledger: Ledger, flow: Flow, symbol: str) -> float:
    """Each fuel's element is set against its own ash, so that unlike fuels enrich nothing."""
    row, accounts = ledger.elements.row[symbol], ledger.accounts
    weights = np.nan_to_num([account.inputs[row, 0] for account in accounts.values()])
    if not weights.any():
        weights = np.array([account.rate for account in accounts.values()])
    element, ash = (
        weights @ np.concatenate(list(ledger.share_by_fuel(flow, name, DUST).values()))
        for name in (symbol, MINERAL_ASH)
    )
    return float(relative_enrichment(element, ash)) or math.nan


def _standing(limit: dict[str, Any]) -> str:
    is_close = limit["status"] == "ok" and limit["margin_percent"] < CLOSE
    return "close" if is_close else str(limit["status"])


def limits_chart(table: Table) -> Chart:
    rows = [row for row in table.records() if not math.isnan(row["value"])]
    series = []
    for kind, (name, colour) in _LIMIT_LEGEND.items():
        values = [100 * r["value"] / r["limit"] if _standing(r) == kind else math.nan for r in rows]
        if kind in map(_standing, rows):
            series.append(Series(name, colour, values))
    labels = [shortened(limit_subject(row), 40) for row in rows]
    axis = "% of the limit"
    title = table.title
    if any(STEADY in row[NOTE] for row in rows):
        title += ". Steady values stand in for the means"
    return Chart("dots", title, axis, labels, series, log=True, marks=[100], dodge=False)


def _is_bound(row: dict[str, Any]) -> bool:
    """Whether the value is only a lower bound, which a dot would show as if it were exact."""
    return Mark.LOWER_BOUND.words in str(row[NOTE])


def _title(title: str, rows: list[dict[str, Any]]) -> str:
    return f"{title}. Lower bounds are left out" if any(map(_is_bound, rows)) else title


def scenarios_chart(changes: Table) -> Chart:
    stack = changes.matching("where", "stack").records()
    rows = [row for row in stack if row["scenario"] != BASE and row["substance"] in MAIN]
    ratios = {
        (r["scenario"], r["substance"]): math.nan if _is_bound(r) else 1 + r["change_percent"] / 100
        for r in rows
    }
    known = {substance for (_, substance), ratio in ratios.items() if not math.isnan(ratio)}
    substances = [substance for substance in MAIN if substance in known]
    names = dict.fromkeys(row["scenario"] for row in rows)
    series = [
        Series(shortened(name, 40), colour, [ratios[name, s] or math.nan for s in substances])
        for name, colour in zip(names, SERIES, strict=False)
    ]
    shown = "each scenario" if len(names) <= len(SERIES) else f"the first {len(SERIES)} scenarios"
    title = _title(f"Main emissions in {shown}", rows)
    return Chart("dots", title, "× the base", substances, series, log=True, marks=[1])


def intervals_chart(intervals: Table) -> Chart:
    main = [r for r in intervals.records() if r["unit"] == "mg/Nm3" and r["substance"] in MAIN]
    rows = [row for row in main if row["low"] > 0 and not _is_bound(row)]
    rows.sort(key=lambda row: -row["median"])
    median, low, high = ([row[end] for row in rows] for end in ("median", "low", "high"))
    series = Series("median and 95 % interval", BLUE, median, low, high)
    title = _title("Main emissions, with their intervals", main)
    return Chart("dots", title, "mg/Nm3", [row["substance"] for row in rows], [series], log=True)


def campaign_chart(closure: MeasuredClosure) -> Chart:
    of_plant = [b for b in closure.balances if b.where == PLANT and not math.isnan(b.percent)]
    balances = [balance for balance in of_plant if balance.run == closure.balances[0].run]
    spread = np.nan_to_num([balance.uncertainty for balance in balances])
    series = []
    for verdict, (name, colour) in _BALANCE_LEGEND.items():
        if any(balance.verdict == verdict for balance in balances):
            values = [b.percent if b.verdict == verdict else math.nan for b in balances]
            low, high = (values - spread).tolist(), (values + spread).tolist()
            series.append(Series(name, colour, values, low, high))
    title = "Measured closure of the plant"
    axis = "out ÷ in, %, ± one standard deviation"
    labels = [balance.element for balance in balances]
    return Chart("dots", title, axis, labels, series, marks=closure.band, dodge=False)
