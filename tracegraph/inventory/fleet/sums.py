"""Rows that are the sum of others, whatever they are called."""

import re
from typing import Any

import numpy as np

from tracegraph.data.vocabulary import words_of
from tracegraph.inventory.fleet.columns import with_rows
from tracegraph.inventory.fleet.names import names_the_country, split_name
from tracegraph.inventory.fleet.total_rows import ROUNDING, Rows, Verdict, count_parts, label_of
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.numbers import YEAR

# Some rows of a long list add up by chance. So past this length the tolerance shrinks in step, and
# past the next a sum of few rows is passed over if another row has that figure too, as with 600 MW.
_SHORT, _LONG = 20, 100
_FEW = 4
# The more parts there are, the less likely is one plant to be about their sum by chance.
_OFF_PER_PART, _MOST_OFF = 0.05, 0.25
_DWARFS = 5  # times the next largest
_WORD = re.compile(r"[^\W\d]{4,}")
_YEAR = re.compile(YEAR)


def national_rows(rows: Rows) -> Verdict:
    """The rows that are named as their country and are its sum, and those that are only so named.

    Opole,  Poland, 400
    Rybnik, Poland, 500
    Poland, Poland, 900
    """
    countries, largest = rows.texts("country"), set[int]()
    for values in rows.amounts.values():
        order = np.argsort(-values, kind="stable")
        for group in (rows.country, rows.country_and_fuel):
            largest.update(order[np.unique(group[order], return_index=True)[1]].tolist())
    # Of two that are equal, the sum may be either.
    nothing = np.zeros(len(countries), dtype=bool)
    groups = [rows.country, rows.country_and_fuel]
    largest.update(np.flatnonzero(count_parts(rows.amounts.values(), nothing, groups)).tolist())
    named = nothing.copy()
    named[[r for r in largest if names_the_country(rows.called[r], countries[r])]] = True
    is_sum = count_parts(rows.amounts.values(), named, groups) > 0
    has_units = np.isin(rows.country_and_fuel, rows.country_and_fuel[~named])
    found, doubtful = (set(np.flatnonzero(named & m).tolist()) for m in (is_sum, has_units))
    return Verdict(found, doubtful - found)


def unnamed_sums(rows: Rows) -> Verdict:
    """The rows that are the sum of those next to them, of their country, of their fuel, or of all.

    Units may add up by chance, so these are only doubtful.
    """
    groups = [np.zeros_like(rows.country), rows.country, rows.fuel, rows.country_and_fuel]
    doubtful = np.zeros(len(rows.units), dtype=bool)
    for key, values in rows.amounts.items():
        sums = np.zeros_like(doubtful)
        for _ in ("subtotals", "their total"):
            found = count_parts([values], sums, groups) > 1
            found[_sums_of_neighbours(np.where(sums, np.nan, values))] = True
            sums |= found & _is_judged(rows, key)
            if not sums.any():
                break
        doubtful |= sums
    numbered = {row for row in np.flatnonzero(doubtful).tolist() if _is_among_its_own(rows, row)}
    return Verdict(set(), set(np.flatnonzero(doubtful).tolist()) - numbered)


def near_sums(rows: Rows) -> Verdict:
    """The rows that are about as large as all others of their country, of their fuel, or together.

    Opole,         400
    Rybnik,        500
    Turow,         70
    Whole country, 1000

    A printed total may hold plants that are not listed, or leave some out. So may a second total.
    """
    doubtful = set[int]()
    for key, values in rows.amounts.items() if any(rows.titles) else ():
        is_total, is_part = np.zeros((2, len(values)), dtype=bool)
        for group in (rows.country_and_fuel, rows.country, np.zeros_like(rows.country)):
            for _, members in with_rows(range(group.max() + 1), group):
                own = members[(values[members] > 0) & ~is_total[members]]
                own = own[np.argsort(-values[own], kind="stable")]
                if (count := _totals_among(values[own])) and not is_part[own[0]]:
                    is_total[own[:count]] = is_part[own[count:]] = True
        doubtful.update(np.flatnonzero(is_total & _is_judged(rows, key)).tolist())
    return Verdict(set(), {row for row in doubtful if not _is_among_its_own(rows, row)})


def _totals_among(falling: Array) -> int:
    """How many of the largest figures are near the sum of the rest, and nearer than to any one.

    One that is more than all of many others, and dwarfs each, may be a total too.
    """
    for count, least in ((1, 2), (2, _FEW)):
        totals, parts = falling[:count], falling[count:]
        if len(parts) >= least:
            off = np.abs(totals - parts.sum())
            allowed = min(_OFF_PER_PART * (len(parts) - 1), _MOST_OFF) * totals
            if ((off <= allowed) & (off < totals - parts[0])).all():
                return count
    return int(
        len(falling) > _FEW + 1 and falling[0] > max(falling[1:].sum(), _DWARFS * falling[1])
    )


def _is_judged(rows: Rows, key: str) -> Any:
    """Capacities are round, so where rows say what they generated, that decides."""
    return ~rows.reported if key == "capacity" and rows.reported.sum() > 2 else True


def _sums_of_neighbours(values: Array) -> Any:
    given = np.flatnonzero(values > 0)
    figures = values[given]
    _, index, repeats = np.unique(figures, return_inverse=True, return_counts=True)
    least = np.where((repeats[index] > 1) & (len(given) > _LONG), _FEW + 1, 2)
    parts = np.maximum(_parts_above(figures), _parts_above(figures[::-1])[::-1])
    return given[parts >= least]


def _parts_above(figures: Array) -> Any:
    """How many of the figures just before it each one is the sum of, or 0."""
    tolerance = figures * ROUNDING * _SHORT / max(len(figures), _SHORT)
    before = np.cumsum(figures) - figures
    first = np.searchsorted(before, before - figures - tolerance)
    adds_up = np.abs(before - before[first] - figures) <= tolerance
    return np.where(adds_up, np.arange(len(figures)) - first, 0)


def _is_among_its_own(rows: Rows, row: int) -> bool:
    """Whether a row is one more in a series, as `Alpha 3` is. Stations are judged by their name."""
    own = split_name(rows.called[row])
    return any(own) and any(
        split_name(rows.called[other]).station == own.station
        and _numbered_as(rows, other) == _numbered_as(rows, row)
        for other in (row - 1, row + 1)
        if 0 <= other < len(rows.units)
    )


def _numbered_as(rows: Rows, row: int) -> list[tuple[int, bool, bool]]:
    """The form of a row's number, in which `1` and `Q2` are alike, and `1+2`, `2022` or `Year` not.

    The number is in the name, or else in a column that is not read, such as `Unit`.
    """
    table, line = rows.units[row]
    numbers = " ".join(split_name(rows.called[row]).numbers)
    texts = [numbers] if numbers else [table.sheet.text(line, c.index) for c in table.others]
    return [
        (len(words_of(t)), bool(_YEAR.fullmatch(t)), bool(label_of(t) or _WORD.fullmatch(t)))
        for t in texts
    ]
