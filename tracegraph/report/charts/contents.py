"""What each chart shows."""

import math
from typing import get_args

import numpy as np

from tracegraph.drawing.colours import BLUE, GREY, ORANGE, PINK, RED, SERIES, colour_of
from tracegraph.errors import shortened
from tracegraph.fuel.fuel import Mark
from tracegraph.methods.meij2007 import relative_enrichment
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.element_spec import ElementClass
from tracegraph.plant.diagram import material_name
from tracegraph.plant.solving import Solution
from tracegraph.report.charts.chart import Chart, Series
from tracegraph.result.splits import DUST, FLY_ASH, destinations, splits
from tracegraph.result.summary import MAIN
from tracegraph.studies.campaigns.closure import PLANT, MeasuredClosure
from tracegraph.studies.checks.findings import limit_subject
from tracegraph.studies.scenarios.scenarios import BASE
from tracegraph.tables.table import NOTE, Table

CLOSE = 20  # a limit with less margin than this, in percent, is pointed out
_CLASSES = get_args(ElementClass)
_ON_THE_PATH = ("Al", "Cr", "Ni", "Zn", "As", "Se")
_BOUNDS_LEFT_OUT = ". Lower bounds are left out"
_MOST_SCENARIOS = len(SERIES)


def by_class(solution: Solution) -> list[str]:
    elements = solution.plant.elements
    return sorted(elements.symbols, key=lambda symbol: _CLASSES.index(elements.classes[symbol]))


def splits_chart(solution: Solution) -> Chart:
    elements, symbols = solution.plant.elements, by_class(solution)
    rows, shares = [elements.row[symbol] for symbol in symbols], splits(solution)
    del shares[FLY_ASH]
    others = [shares.pop(name) for name in list(shares) if colour_of(name) == PINK]
    shares |= {"other products": np.sum(others, axis=0)} if others else {}
    classes = [elements.classes[symbol] for symbol in symbols]
    return Chart(
        "bars",
        "Where each element goes, by class",
        "% of what the fuel brings in",
        [f"{symbol} ({group})" for symbol, group in zip(symbols, classes, strict=True)],
        [
            Series(material_name(n), colour_of(n), (s[rows, 0] * 100).tolist())
            for n, s in shares.items()
            if s.any()
        ],
        breaks=[i for i in range(1, len(classes)) if classes[i] != classes[i - 1]],
    )


def enrichment_chart(solution: Solution) -> Chart:
    """As Figure 1 of Meij and te Winkel (2007). Like ashes of several units are pooled."""
    ends, sheet, ledger = destinations(solution), solution.plant.flowsheet, solution.ledger
    path = {material_name(name): ends[name][0] for name in ("bottom_ash", "economiser_ash", "pfa")}
    hoppers = [name for name in sheet.streams if ".hopper_" in name]
    path |= {"last hopper": solution.stream(hoppers[-1])} if hoppers else {}
    path |= {material_name(name): ends[name][0] for name in (FLY_ASH, "fly_dust")}
    found = {}
    for name, flow in path.items():
        ash = ledger.amount(flow, SOLIDS, DUST) / ledger.ash
        if ash[0] > 0:
            found[name] = relative_enrichment(ledger.shares(flow, DUST)[:, 0], ash)
    series = [
        Series(
            f"{s} ({ledger.elements.classes[s]})",
            colour,
            [own[ledger.elements.row[s]] or math.nan for own in found.values()],
        )
        for s, colour in zip(_ON_THE_PATH, SERIES, strict=False)
    ]
    return Chart(
        "lines",
        "Relative enrichment along the ash path",
        "RE",
        list(found),
        series,
        log=True,
        marks=[1],
    )


def limits_chart(table: Table) -> Chart:
    rows = [row for row in table.records() if row["value"] == row["value"]]

    def standing(row: dict[str, object]) -> str:
        close = row["status"] == "ok" and row["margin_percent"] < CLOSE  # type: ignore[operator]
        return "close" if close else str(row["status"])

    words = {
        "ok": ("within", BLUE),
        "close": ("close", ORANGE),
        "breach": ("breached", RED),
        "incomplete": ("incomplete: at least this", GREY),
        "below": ("below the threshold", BLUE),
        "above": ("above the threshold", ORANGE),
    }
    series = [
        Series(
            *words[kind],
            [100 * r["value"] / r["limit"] if standing(r) == kind else math.nan for r in rows],
        )
        for kind in words
        if kind in map(standing, rows)
    ]
    labels = [shortened(limit_subject(row), 40) for row in rows]
    return Chart(
        "dots", table.title, "% of the limit", labels, series, log=True, marks=[100], dodge=False
    )


def _is_bound(row: dict[str, object]) -> bool:
    """A dot would show a lower bound as if it were the value."""
    return Mark.LOWER_BOUND.words in str(row[NOTE])


def scenarios_chart(changes: Table) -> Chart:
    rows = [
        r
        for r in changes.records()
        if r["where"] == "stack" and r["scenario"] != BASE and r["substance"] in MAIN
    ]
    values = {
        (r["scenario"], r["substance"]): math.nan if _is_bound(r) else 1 + r["change_percent"] / 100
        for r in rows
    }
    substances = [s for s in MAIN if any(key[1] == s and v == v for key, v in values.items())]
    names = list(dict.fromkeys(name for name, _ in values))
    series = [
        Series(shortened(name, 40), colour, [values[name, s] or math.nan for s in substances])
        for name, colour in zip(names, SERIES, strict=False)
    ]
    title = (
        "Main emissions in each scenario"
        if len(names) <= _MOST_SCENARIOS
        else f"Main emissions in the first {_MOST_SCENARIOS} scenarios"
    )
    title += _BOUNDS_LEFT_OUT * any(map(_is_bound, rows))
    return Chart("dots", title, "× the base", substances, series, log=True, marks=[1])


def intervals_chart(intervals: Table) -> Chart:
    main = [r for r in intervals.records() if r["unit"] == "mg/Nm3" and r["substance"] in MAIN]
    rows = sorted(
        (r for r in main if r["low"] > 0 and not _is_bound(r)), key=lambda row: -row["median"]
    )
    series = Series(
        "median and 95 % interval",
        BLUE,
        *([row[end] for row in rows] for end in ("median", "low", "high")),
    )
    return Chart(
        "dots",
        "Main emissions, with their intervals" + _BOUNDS_LEFT_OUT * any(map(_is_bound, main)),
        "mg/Nm3",
        [row["substance"] for row in rows],
        [series],
        log=True,
    )


def campaign_chart(closure: MeasuredClosure) -> Chart:
    first = closure.balances[0].run
    rows = [
        b for b in closure.balances if (b.where, b.run) == (PLANT, first) and b.percent == b.percent
    ]
    words = {
        "ok": ("closes", BLUE),
        "fail": ("fails", RED),
        "incomplete": ("incomplete: a bound", GREY),
    }
    series = []
    for verdict in (verdict for verdict in words if any(b.verdict == verdict for b in rows)):
        values = np.array([b.percent if b.verdict == verdict else np.nan for b in rows])
        spread = np.nan_to_num([b.uncertainty for b in rows])
        series.append(
            Series(*words[verdict], *((values + side * spread).tolist() for side in (0, -1, 1)))
        )
    title, axis = "Measured closure of the plant", "out ÷ in, %, ± one standard deviation"
    return Chart(
        "dots", title, axis, [b.element for b in rows], series, marks=closure.band, dodge=False
    )
