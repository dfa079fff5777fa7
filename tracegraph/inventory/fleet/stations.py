"""The row of a whole station among the rows of its units."""

import re
from collections import defaultdict
from functools import lru_cache

import numpy as np

from tracegraph.data.vocabulary import terms_in
from tracegraph.inventory.fleet.total_rows import ROUNDING, Rows, agree, label_of

_NUMBERED = re.compile(r"[a-z]?[0-9]+[a-z]?|[a-z]|[ivx]{1,4}")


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
    groups = defaultdict(list)
    for row, (title, country) in enumerate(zip(titles, rows.country.tolist(), strict=True)):
        groups[_stem(title)[0], country].append(row)
    named = (group for (stem, _), group in groups.items() if stem and len(group) > 2)
    return [group for group in named if not all(_stem(titles[row])[1] for row in group)]


@lru_cache(maxsize=4096)
def _stem(title: str) -> tuple[str, bool]:
    """The `alpha` of `Alpha power station` and `Alpha unit 2`, and whether it had a number."""
    terms = terms_in(re.sub(r"(?<=[^\W\d]{3})(?=[0-9])", " ", title[:100]), "in a name")
    words = [term.words for term in terms if term.meaning not in ("station", "unit")]
    stem = list(words)
    while len(stem) > 1 and _NUMBERED.fullmatch(stem[-1]):
        stem.pop()
    return " ".join(stem), stem != words


def _numbering(rows: Rows, row: int, others: list[int]) -> tuple[bool, bool]:
    """Whether a column tells the `others` apart, and whether every such column numbers `row` too.

    It is the name, the id, or one that is not read, such as `Unit`.
    """
    table, has_number = rows.units[row][0], []
    for titles in (rows.names, rows.ids):
        if len({titles[other] for other in others} - {""}) == len(others):
            stem, is_numbered = _stem(titles[row])
            is_the_stem = all(_stem(titles[other]) == (stem, True) for other in others)
            has_number.append(bool(stem) and (is_numbered or not is_the_stem))
    for column in table.others:
        own, *texts = (table.sheet.text(rows.units[r][1], column.index) for r in (row, *others))
        if len(set(texts)) == len(texts) and all(0 < len(text) < 12 for text in texts):
            has_number.append(own.strip("-") != "" and not label_of(own))
    return bool(has_number), all(has_number)
