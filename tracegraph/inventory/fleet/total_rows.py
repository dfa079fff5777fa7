"""Rows that sum up other rows, and so would count their units twice.

Total is also a company, and Gem a place. Where a word could be a name, the values decide.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.vocabulary import meaning_of, meanings, terms_in, words_of
from tracegraph.inventory.fleet.columns import TableRow, columns_of, distinct
from tracegraph.inventory.fleet.countries import country_named
from tracegraph.inventory.fleet.figures import ADDITIVE, read_figures
from tracegraph.inventory.fleet.fuel_kinds import kind_named
from tracegraph.inventory.fleet.names import Name, split_name
from tracegraph.inventory.fleet.plant_column import STATION
from tracegraph.inventory.fleet.remarks import Remarks
from tracegraph.quantities.arrays import Array
from tracegraph.reading.sheets.blocks import summary_named

ROUNDING = 0.005  # by which a printed total may differ from the sum of its printed rows
_STATISTICS: dict[str, tuple[Any, ...]] = {
    "mean": (np.mean, np.median),
    "extreme": (np.min, np.max),
    "spread": (np.std, lambda values: np.std(values, ddof=1), np.ptp),
}


class Verdict(NamedTuple):
    found: set[int]  # the rows to set aside
    doubtful: set[int]  # those that are counted, with a warning


class Label(NamedTuple):
    """A text that has the word of a summary."""

    kind: str
    words: str
    others: tuple[str, ...]  # its other words, fillers apart

    @property
    def is_plain(self) -> bool:
        """Whether it names no more than a country or a fuel, as `Total DE` does."""
        words = " ".join(self.others)
        return not words or bool(country_named(words).code or kind_named(words))

    @property
    def is_telling(self) -> bool:
        """Whether its word is rare in a plant's name, unlike `Gem` or `Combined`."""
        return self.words != "combined" and meaning_of("in a name", self.words) != "also a name"

    def is_certain(self, key: str) -> bool:
        """Whether it could name no unit, country, fuel or year, in the column `key`."""
        if key in ("country", "fuel", "year"):
            return self.is_plain
        is_a_name = meaning_of("in a name", self.words) == "also a name"
        is_the_company = key == "name" and self.words == "total"
        return bool(key) and not (self.others or is_a_name or is_the_company)


@lru_cache(maxsize=1024)
def label_of(text: str) -> Label | None:
    summary = summary_named(text.replace("(", " "))
    if not summary or summary.kind == "specification":
        return None
    terms = terms_in(re.sub(r"\bn ?= ?[0-9]+|\b[12][0-9]{3}\b", "", text), "summary", "in a name")
    # P10 is a percentile to a laboratory, and a unit to a fleet.
    words = [t.words for t in terms if t.kind == "summary" and not t.words[-1].isdigit()]
    others = tuple(t.words for t in terms if not t.kind)
    return Label(summary.kind, " ".join(words), others) if words else None


class Rows:
    """The rows of a list of units, with what tells a summary from a unit."""

    def __init__(self, units: Sequence[TableRow]) -> None:
        self.units = units
        self.columns = columns_of(units, Remarks(len(units)))  # faults are reported later
        self._texts: dict[str, list[str]] = {}
        self.ids, self.names = self.texts("id"), self.texts("name")
        if STATION in self.columns:
            self.names = self._texts["name"] = list(map(_in_full, self.texts(STATION), self.names))
        pairs = zip(self.ids, self.names, strict=True)
        self.titles = [f"{a} {b}" if a and b else a or b for a, b in pairs]
        self.called = [name or own_id for name, own_id in zip(self.names, self.ids, strict=True)]

    def texts(self, key: str) -> list[str]:
        if key not in self._texts:
            column = self.columns.get(key)
            self._texts[key] = column.texts() if column else [""] * len(self.units)
        return self._texts[key]

    @cached_property
    def split_names(self) -> list[Name]:
        """`Unit 1` has the name of the station above it."""
        names = list(map(cache(split_name), self.called))
        for row, name in enumerate(names):
            if row and name.numbers and not name.station:
                names[row] = Name(names[row - 1].station, name.numbers)
        return names

    @cached_property
    def amounts(self) -> dict[str, Array]:
        """The columns that add up."""
        figures = (read_figures(k, c) for k, c in self.columns.items() if k in ADDITIVE)
        return {key: values for each in figures for key, values in each.items()}

    @cached_property
    def reported(self) -> Any:
        """Whether each row gives what it generated or burned."""
        given = (~np.isnan(values) for key, values in self.amounts.items() if key != "capacity")
        return np.any([np.zeros(len(self.units), dtype=bool), *given], axis=0)

    @cached_property
    def fuel(self) -> Any:
        return distinct(self.texts("fuel"))[1]

    @cached_property
    def country_and_fuel(self) -> Any:
        return self.country * (self.fuel.max() + 1) + self.fuel

    @cached_property
    def country(self) -> Any:
        names, index = distinct(self.texts("country"))
        return distinct([country_named(name).key for name in names])[1][index]

    @cached_property
    def labels(self) -> list[tuple[int, str, Label]]:
        """Each word of a summary with its row and key. Only a row with no title has other cells."""
        return list(self._labels())

    def _labels(self) -> Iterator[tuple[int, str, Label]]:
        first_words = {phrase.split(" ")[0] for phrase in meanings("summary")}
        for key in ("id", "name", "country", "fuel", "year"):
            texts = self.texts(key)
            different = set(texts)
            if first_words.isdisjoint(words_of(" ".join(different))):  # as in nearly every column
                continue
            found = {text: label for text in different if text and (label := label_of(text))}
            if key == "country":  # where SD is Sudan
                found = {t: label for t, label in found.items() if not country_named(t).code}
            yield from ((row, key, found[t]) for row, t in enumerate(texts) if found and t in found)
        for row, (table, line) in enumerate(self.units):
            for cell in () if self.titles[row] else table.sheet.rows[line]:
                label = label_of(cell) if isinstance(cell, str) and cell[:1].isalpha() else None
                if label and not country_named(str(cell)).code:
                    yield row, "", label


def _in_full(station: str, name: str) -> str:
    """A name that says only which unit it is, as `Unit 2` or `B1` does, with its station."""
    is_bare = not name or not split_name(f"unit {name}").station
    return f"{station} {name}".strip() if is_bare else name


def plain_summaries(rows: Rows, constants: Collection[str]) -> set[int]:
    """The rows that are summaries by their words alone, or by a word and no country or fuel.

    A,    DE, lignite, 1000
    Mean, DE, lignite, 1000
    Max,  ,   ,        1000
    """
    found = set()
    if labels := rows.labels:
        countries, fuels, plants = map(rows.texts, ("country", "fuel", "plant"))
    for row, key, label in labels:
        given = [
            countries[row] or "country" in constants,
            fuels[row] or plants[row] or "fuel" in constants,
        ]
        if label.is_certain(key) or not any(given) or (label.is_plain and not all(given)):
            found.add(row)
    # Beside a `Mean`, an `SD` or a `Max` is no name.
    beside = [
        row for row, key, label in labels if key and not label.others and label.kind != "total"
    ]
    for row in (*sorted(beside), *sorted(beside, reverse=True)):
        if found & {row - 1, row + 1}:
            found.add(row)
    return found


def summaries_by_value(rows: Rows) -> Verdict:
    """The rows whose values show them to be summaries, and those that only may be."""
    keys, labels = dict[int, str](), dict[int, Label]()
    for row, key, label in rows.labels:
        if row not in labels or label.is_plain > labels[row].is_plain:
            keys[row], labels[row] = key, label
    suspect = np.array([not title for title in rows.titles]) & any(rows.titles)
    suspect[list(labels)] = True
    if not suspect.any():
        return Verdict(set(), set())
    plain = np.zeros(len(suspect), dtype=bool)
    plain[[row for row, label in labels.items() if label.is_plain]] = True
    groups = _groups(rows, suspect)
    parts = count_parts(rows.amounts.values(), plain, groups)
    found = set(_totals_of_namesakes(rows, labels))
    for row in np.flatnonzero(plain).tolist():
        if (kind := labels[row].kind) == "total":
            found |= {row} if parts[row] else set()
        elif any(_is_statistic(rows, row, kind, (g == g[row]) & ~plain) for g in groups):
            found.add(row)
    # A row that has only numbers is a total if they add up.
    cells = zip(*map(rows.texts, ("country", "fuel", "plant")), strict=True)
    found.update(
        row for row, given in enumerate(cells) if suspect[row] and parts[row] > 1 and not any(given)
    )
    # A further table that names no units, and in which every row adds up others, is one of totals.
    of_table = defaultdict(list)
    for row, (table, _) in enumerate(rows.units):
        of_table[table].append(row)
    for table, own in of_table.items():
        if not table.columns.keys() & {"id", "name"} and suspect[own].all():
            inside = np.isin(np.arange(len(plain)), own)
            if count_parts(rows.amounts.values(), plain | inside, groups)[own].all():
                found.update(own)
    doubtful = np.flatnonzero(suspect & (parts > 1)).tolist()
    doubtful += [row for row in labels if plain[row] and keys[row]]
    doubtful += [
        row for row, key, label in rows.labels if key in ("id", "name") and label.is_telling
    ]
    return Verdict(found, set(doubtful) - found)


def agree(total: Any, added: Any) -> Any:
    return np.abs(total - added) < ROUNDING * total


def _groups(rows: Rows, suspect: Any) -> list[Any]:
    """What a row may sum up: all, its country, its fuel, both, or the block above or below it."""
    country, below = rows.country, np.cumsum(suspect)
    return [below * 0, country, rows.fuel, rows.country_and_fuel, below, below - suspect]


def count_parts(amounts: Iterable[Array], left_out: Any, groups: list[Any]) -> Any:
    """How many other rows each row is the sum of."""
    parts = np.zeros(len(left_out))
    for values in amounts:
        adds = (values > 0) & ~left_out
        added = np.where(adds, values, 0.0)
        for group in groups:
            others = np.bincount(group, added)[group] - added
            count = np.bincount(group, adds)[group] - adds
            parts = np.maximum(parts, np.where(agree(values, others), count, 0))
    return parts


def _is_statistic(rows: Rows, row: int, kind: str, others: Any) -> bool:
    """Whether each amount of a row is that kind of statistic of two or more `others`."""
    given = [(v[row], v[others & ~np.isnan(v)]) for v in rows.amounts.values() if v[row] > 0]
    return bool(given) and all(
        len(values) > 1 and any(agree(own, of(values)) for of in _STATISTICS[kind])
        for own, values in given
    )


def _totals_of_namesakes(rows: Rows, labels: dict[int, Label]) -> Iterator[int]:
    """The rows, such as `Neurath total`, that sum up the rows which have the name too."""
    names = {row: label.others for row, label in labels.items() if not label.is_plain}
    rows_with: dict[str, set[int]] = {word: set() for words in names.values() for word in words}
    for row, title in enumerate(rows.titles):
        if names and row not in labels:
            for word in rows_with.keys() & words_of(title):
                rows_with[word].add(row)
    for row, words in names.items():
        others = list(set.intersection(*(rows_with[word] for word in words)))
        if labels[row].kind != "total":
            if _is_statistic(rows, row, labels[row].kind, np.isin(range(len(rows.units)), others)):
                yield row
        elif len(others) > 1 and any(
            agree(v[row], np.nansum(v[others])) for v in rows.amounts.values()
        ):
            yield row
