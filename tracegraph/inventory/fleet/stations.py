"""The row of a whole station among the rows of its units."""

import re
from collections import Counter, defaultdict
from functools import cache

import numpy as np

from tracegraph.data.vocabulary import phrases
from tracegraph.inventory.fleet.total_rows import ROUNDING, Rows, agree, label_of

_BETWEEN_WORDS = re.compile(r"[^\w\n]+|_|(?<=[^\W\d]{3})(?=[0-9])")
_NUMBERS = re.compile(r"(?:(?:^| )(?:[a-z]?[0-9]+[a-z]?|[a-z]|[ivx]{1,4}))+$", re.MULTILINE)


def station_rows(rows: Rows) -> tuple[set[int], set[int]]:
    """The rows that are stations whose units are listed too, and those that only may be.

        name,    capacity, generation
        Alpha,   1100,     6000
        Alpha 1, 500,      2500
        Alpha 2, 600,      3500

    Such a row has the name of the others, and is their sum in every column. Units of 100, 100 and
    200 MW add up too, so more is needed. Either it alone has no number. Or none has one, and what
    it generated or burned adds up. Or all have one, and the others ran unalike.
    """
    found, doubtful = set[int](), set[int]()
    for group in _namesakes(rows):
        sums = {key: v[group] for key, v in rows.amounts.items() if (v[group] > 0).sum() > 2}
        if not sums:
            continue
        top = int(np.nanargmax(next(iter(sums.values()))))
        sums = {key: values for key, values in sums.items() if values[top] > 0}
        parts = [np.delete(values, top) for values in sums.values()]
        if not all(agree(v[top], np.nansum(p)) for v, p in zip(sums.values(), parts, strict=True)):
            continue
        row, others = group[top], [*group[:top], *group[top + 1 :]]
        are_numbered, is_numbered = _numbering(rows, row, others)
        if are_numbered and not is_numbered:
            found.add(row)
        elif not are_numbered:
            (doubtful if sums.keys() == {"capacity"} else found).add(row)
        elif len(parts) > 1 and not _stem(rows.names[row] or rows.ids[row])[1]:
            shares = [np.nan_to_num(part) / np.nansum(part) for part in parts]
            (found if np.abs(shares[0] - shares[1]).max() > ROUNDING else doubtful).add(row)
    return found, doubtful


def _namesakes(rows: Rows) -> list[list[int]]:
    """Three or more rows of a country and one name, of which at least one has no number."""
    titles = [name or own_id for name, own_id in zip(rows.names, rows.ids, strict=True)]
    if all(title[-1:].isdigit() for title in titles if title):  # as in most long lists of ids
        return []
    stems = _stems(titles)
    for row, (stem, is_numbered) in enumerate(stems):
        if row and is_numbered and not stem:  # `Unit 1` has the name of the station above it
            stems[row] = stems[row - 1][0], True
    counts, groups = Counter(stem for stem, _ in stems), defaultdict(list)
    for row, (stem, _) in enumerate(stems):
        if stem and counts[stem] > 2:
            groups[stem, rows.country[row]].append(row)
    return [g for g in groups.values() if len(g) > 2 and not all(stems[row][1] for row in g)]


def _stems(titles: list[str]) -> list[tuple[str, bool]]:
    """The `alpha` of `Alpha power station` and `Alpha unit 2`, and whether each had a number.

    The titles are the lines of one text, which is many times faster than one by one.
    """
    text = _BETWEEN_WORDS.sub(
        " ", "\n".join(title[:100].replace("\n", " ") for title in titles).casefold()
    )
    names = [" ".join(line.split()) for line in _of_stations().sub(" ", text).split("\n")]
    stems = _NUMBERS.sub("", "\n".join(names)).split("\n")
    return [(stem, stem != name) for stem, name in zip(stems, names, strict=True)]


def _stem(title: str) -> tuple[str, bool]:
    return _stems([title])[0]


@cache
def _of_stations() -> re.Pattern[str]:
    """The words for a station or a unit, which are no part of a name. Chinese has no spaces."""
    words = [w.casefold() for w, meaning in phrases("in a name") if meaning in ("station", "unit")]
    words.sort(key=len, reverse=True)
    latin, chinese = (
        "|".join(w for w in words if w.isascii() == wanted) for wanted in (True, False)
    )
    return re.compile(rf"\b(?:{latin})\b|{chinese}")


def _numbering(rows: Rows, row: int, others: list[int]) -> tuple[bool, bool]:
    """Whether a column tells the `others` apart, and whether every such column numbers `row` too.

    It is the name, the id, or one that is not read, such as `Unit`.
    """
    table, has_number = rows.units[row][0], []
    for titles in (rows.names, rows.ids):
        if len({titles[other] for other in others} - {""}) == len(others):
            stem, is_numbered = _stem(titles[row])
            is_the_stem = all(_stem(titles[o]) in ((stem, True), ("", True)) for o in others)
            has_number.append(bool(stem) and (is_numbered or not is_the_stem))
    for column in table.others:
        own, *texts = (table.sheet.text(rows.units[r][1], column.index) for r in (row, *others))
        if len(set(texts)) == len(texts) and all(0 < len(text) < 12 for text in texts):
            has_number.append(own.strip("-") != "" and not label_of(own))
    return bool(has_number), all(has_number)
