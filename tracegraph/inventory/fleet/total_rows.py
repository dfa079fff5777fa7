"""Rows that add up other rows, and so would count their units twice.

Total is also a company with power plants, so where the word could be a name the values decide.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import Problem
from tracegraph.inventory.fleet.countries import country_named
from tracegraph.inventory.fleet.fuels import kind_named
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.sources import FleetTables
from tracegraph.quantities.arrays import Array

TWICE = "a row of totals would count its units twice"
_COMPANY = "total"
_TOTALS = re.compile(
    r"(?<![^\W_])(?:(?:sub|grand)[ -]?totals?|totals?|totaal|totale|sum|summe|(?:ins)?gesamt|all)"
    r"(?![^\W_])",
    re.IGNORECASE,
)
_FILLERS = re.compile(r"of|the|for|in|units?|plants?|stations?|fleet|fuels?|national|[12]\d{3}")
_ROUNDING = 0.005  # by which a printed total may differ from the sum of its printed rows


class _TotalCell(NamedTuple):
    """A cell that has a word for a total."""

    key: str
    column: int
    text: str

    @property
    def other_words(self) -> list[str]:
        return [w for w in _words(_TOTALS.sub(" ", self.text)) if not _FILLERS.fullmatch(w)]

    @property
    def is_plain(self) -> bool:
        """Whether it names no more than a country or a fuel, as `Total DE` does."""
        words = " ".join(self.other_words)
        return not words or bool(country_named(words).code or kind_named(words))

    @property
    def is_certain(self) -> bool:
        may_be_a_name = self.key != "id" and _TOTALS.findall(self.text.lower()) == [_COMPANY]
        return bool(self.key) and not self.other_words and not may_be_a_name


def names_a_total(text: str) -> bool:
    return bool(_TOTALS.search(text))


def check_total_rows(
    source: FleetTables, amounts: Sequence[Array], country: Any, fuel: Any
) -> None:
    """`amounts` are the columns that add up. `country` and `fuel` hold each row's index."""
    pairs = zip(source.texts("id"), source.texts("name"), strict=True)
    titles = [" ".join(pair).strip() for pair in pairs]
    labels = dict(_labels(source, titles))
    suspect = np.array([not title for title in titles]) & any(titles)
    suspect[list(labels)] = True
    if not suspect.any():
        return
    plain = np.zeros(len(titles), dtype=bool)
    plain[[row for row, label in labels.items() if label.is_plain]] = True
    parts = _parts(amounts, plain, suspect, country, fuel)
    of_namesakes = set(_totals_of_namesakes(titles, labels, amounts))
    doubtful = suspect & (parts > 1)
    for row, label in labels.items():
        adds_up = parts[row] > 0 if plain[row] else row in of_namesakes
        if source.remarks.active[row] and (adds_up or label.is_certain):
            place = source.sheet.place(source.rows[row], label.column)
            hint = "Remove it. If it is a unit, give it a fuller name."
            source.remarks.fault(row, Problem(TWICE, hint, label.key, place))
        doubtful[row] |= plain[row] and bool(label.key)
    source.remarks.add(Action.DOUBTFUL, "it may be a row of totals, and is counted", doubtful)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


def _labels(source: FleetTables, titles: Sequence[str]) -> Iterator[tuple[int, _TotalCell]]:
    """A row with an id or a name is judged by those, and any other by all of its cells."""
    sheet = source.sheet
    keys = {
        column.heading.column: key
        for key in ("id", "name")
        if (column := source.columns.get(key)) and column.sheet is sheet
    }
    for unit, (row, title) in enumerate(zip(source.rows, titles, strict=True)):
        cells = sheet.rows[row]
        if names_a_total(title or " ".join(map(str, cells))):
            texts = ((i, sheet.text(row, i)) for i in (keys if title else range(len(cells))))
            labels = [_TotalCell(keys.get(i, ""), i, t) for i, t in texts if names_a_total(t)]
            if labels:
                yield unit, max(labels, key=lambda label: (label.is_certain, label.is_plain))


def _parts(amounts: Sequence[Array], plain: Any, suspect: Any, country: Any, fuel: Any) -> Any:
    """How many other rows each row is the sum of.

    They are the whole table, its country, its fuel, both, or the block above or below it.
    """
    below = np.cumsum(suspect)
    country_and_fuel = country * (fuel.max() + 1) + fuel
    groups = (np.zeros_like(country), country, fuel, country_and_fuel, below, below - suspect)
    parts = np.zeros(len(plain))
    for values in amounts:
        adds = (values > 0) & ~plain
        added = np.where(adds, values, 0.0)
        for group in groups:
            others = np.bincount(group, added)[group] - added
            count = np.bincount(group, adds)[group] - adds
            parts = np.maximum(parts, np.where(_agree(values, others), count, 0))
    return parts


def _agree(total: Any, added: Any) -> Any:
    return np.abs(total - added) < _ROUNDING * total


def _totals_of_namesakes(
    titles: Sequence[str], labels: dict[int, _TotalCell], amounts: Sequence[Array]
) -> Iterator[int]:
    """The rows, such as `Neurath total`, that add up the rows which have the name too."""
    names = {row: label.other_words for row, label in labels.items() if not label.is_plain}
    rows_with: dict[str, set[int]] = {word: set() for words in names.values() for word in words}
    for row, title in enumerate(titles):
        if names and row not in labels:
            for word in rows_with.keys() & _words(title):
                rows_with[word].add(row)
    for row, words in names.items():
        rows = list(set.intersection(*(rows_with[word] for word in words)))
        if len(rows) > 1 and any(_agree(each[row], np.nansum(each[rows])) for each in amounts):
            yield row
