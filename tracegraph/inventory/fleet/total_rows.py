"""Rows that add up other rows, and so would count their units twice.

Total is also a company with power plants, so where the word could be a name the figures decide.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import Problem
from tracegraph.inventory.fleet.columns import where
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
    def rest(self) -> list[str]:
        return [w for w in _words(_TOTALS.sub(" ", self.text)) if not _FILLERS.fullmatch(w)]

    @property
    def is_plain(self) -> bool:
        """Whether it names no more than a country or a fuel, as `Total DE` does."""
        rest = " ".join(self.rest)
        return not rest or bool(country_named(rest).code or kind_named(rest))

    @property
    def is_certain(self) -> bool:
        may_be_a_name = self.key != "id" and _TOTALS.findall(self.text.lower()) == [_COMPANY]
        return bool(self.key) and not self.rest and not may_be_a_name


def names_a_total(text: str) -> bool:
    return bool(_TOTALS.search(text))


def check_total_rows(
    source: FleetTables, figures: Sequence[Array], country: Any, fuel: Any
) -> None:
    """`figures` are the columns that add up. `country` and `fuel` hold each row's index."""
    pairs = zip(source.texts("id"), source.texts("name"), strict=True)
    titles = [" ".join(pair).strip() for pair in pairs]
    labels = dict(_labels(source, titles))
    suspect = np.array([not title for title in titles]) & any(titles)
    suspect[list(labels)] = True
    if not suspect.any():
        return
    plain = np.zeros(len(titles), dtype=bool)
    plain[[row for row, label in labels.items() if label.is_plain]] = True
    parts = _parts(figures, plain, suspect, country, fuel)
    namesakes = _Namesakes(titles, labels, figures)
    doubtful = suspect & (parts > 1)
    for row, label in labels.items():
        adds_up = parts[row] > 0 if plain[row] else namesakes.add_up_to(row, label)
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
            found = [
                _TotalCell(keys.get(i, ""), i, text) for i, text in texts if names_a_total(text)
            ]
            if found:
                yield unit, max(found, key=lambda label: (label.is_certain, label.is_plain))


def _parts(figures: Sequence[Array], plain: Any, suspect: Any, country: Any, fuel: Any) -> Any:
    """How many other rows each row is the sum of.

    They are the whole table, its country, its fuel, both, or the block above or below it.
    """
    below = np.cumsum(suspect)
    groups = (0 * country, country, fuel, country * (fuel.max() + 1) + fuel, below, below - suspect)
    parts = np.zeros(len(plain))
    for values in figures:
        adds = (values > 0) & ~plain
        own = np.where(adds, values, 0.0)
        for group in groups:
            others = np.bincount(group, own)[group] - own
            count = np.bincount(group, adds)[group] - adds
            parts = np.maximum(parts, count * _agree(values, others))
    return parts


def _agree(total: Any, added: Any) -> Any:
    return np.abs(total - added) < _ROUNDING * total


class _Namesakes:
    """The rows that a label such as `Neurath total` names."""

    def __init__(
        self, titles: Sequence[str], labels: dict[int, _TotalCell], figures: Sequence[Array]
    ) -> None:
        self.figures = figures
        self.rows: dict[str, set[int]] = {w: set() for one in labels.values() for w in one.rest}
        unlabelled = np.full(len(titles), bool(self.rows))
        unlabelled[list(labels)] = False
        for row in where(unlabelled):
            for word in self.rows.keys() & _words(titles[row]):
                self.rows[word].add(row)

    def add_up_to(self, row: int, label: _TotalCell) -> bool:
        rows = list(set.intersection(*(self.rows[word] for word in label.rest)))
        sums = ((values[row], np.nansum(values[rows])) for values in self.figures)
        return len(rows) > 1 and any(_agree(*pair) for pair in sums)
