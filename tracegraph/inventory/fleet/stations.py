"""The row of a whole station among the rows of its units."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from tracegraph.data.vocabulary import terms_in
from tracegraph.inventory.fleet.columns import repeats
from tracegraph.inventory.fleet.figures import ADDITIVE
from tracegraph.inventory.fleet.names import (
    are_all_units,
    names_the_country,
    names_with,
    parts_among,
    split_name,
)
from tracegraph.inventory.fleet.plant_column import STATION
from tracegraph.inventory.fleet.total_rows import ROUNDING, Rows, Verdict, agree, label_of
from tracegraph.reading.sheets.headings import is_plainly_a_unit
from tracegraph.reading.sheets.record_tables import RecordTable

_NET_OF_GROSS = 0.9  # a station's figure may be net, where its unit's is gross
_LONGEST_RANGE = 30  # of units, as in `Alpha 1-6`


def part_rows(rows: Rows) -> Verdict:
    """The rows that are a part of the one above, and those that may not be in any that counts.

    Alpha,            6000
    of which Block F, 2500
    """
    keys = ("id", "name", STATION, "country", "fuel")
    parts = {row for key in keys for row in parts_among(rows.texts(key))}
    found = set[int]()
    for row in sorted(parts - {0}):
        is_next = rows.units[row - 1][1] == rows.units[row][1] - 1
        is_whole = row - 1 not in parts and any(v[row - 1] > 0 for v in rows.amounts.values())
        if is_next and (is_whole or row - 1 in found):
            found.add(row)
    return Verdict(found, parts.union(names_with(rows.titles, "aside", "memo")) - found)


def listed_again(rows: Rows) -> Verdict:
    """The rows that have the name, the country and the fuel of one under an earlier header."""
    if rows.units[0][0] is rows.units[-1][0]:
        return Verdict(set(), set())
    keys = zip(map(str.casefold, rows.titles), rows.country_and_fuel.tolist(), strict=True)
    again = {row for row, first in repeats(keys) if rows.units[row][0] is not rows.units[first][0]}
    return Verdict(set(), {row for row in again if rows.titles[row]})


def repeated_figures(rows: Rows) -> Verdict:
    """The units of a station that differ in capacity, and yet ran the very same as the next.

    name,    capacity, generation
    Alpha 1, 500,      6000
    Alpha 2, 600,      6000
    """
    doubtful, ran = set[int](), dict(rows.amounts)
    if (capacity := ran.pop("capacity", None)) is not None:
        for values in ran.values():
            is_same = (values[1:] > 0) & (np.diff(values) == 0) & (np.abs(np.diff(capacity)) > 0)
            for row in np.flatnonzero(is_same).tolist():
                own, other = map(split_name, rows.called[row : row + 2])
                if any(own) and own.station == other.station:
                    doubtful |= {row, row + 1}
    return Verdict(set(), doubtful)


def repeated_rows(rows: Rows) -> Verdict:
    """The rows that repeat the name and a figure of an earlier one, and are not its twin unit.

        Amer 9, hard coal, 600 MW        Opole, hard coal, 4100 GWh, URE
        Amer 9, biomass,   600 MW        Turow, lignite,   5200 GWh, URE
                                         Opole, hard coal, 4100 GWh, ENTSO-E

    Twins have one fuel and stand together. Only a capacity may be the same by design.
    """
    doubtful = set[int]()
    for key, values in rows.amounts.items() if len(set(rows.titles)) < len(rows.titles) else ():
        figures = zip(rows.titles, rows.country.tolist(), values.tolist(), strict=True)
        for row, first in repeats(figures):
            if not (rows.titles[row] and values[row] > 0):
                continue
            is_other_fuel = rows.fuel[row] != rows.fuel[first]
            if key == "capacity":
                is_repeated = is_other_fuel and not rows.reported[row]
            else:
                is_repeated = is_other_fuel or rows.titles[row - 1] != rows.titles[row]
            if is_repeated and rows.units[row][0] is rows.units[first][0]:
                doubtful.add(row)
    countries = rows.texts("country")
    return Verdict(
        set(), {r for r in doubtful if not names_the_country(rows.titles[r], countries[r])}
    )


def rows_of_one_unit(rows: Rows) -> Verdict:
    """The rows that may list a unit again: for another owner, pollutant or part of the year.

        name,  capacity, generation, owner        name,  capacity, load factor, quarter
        Alpha, 840,      3500,       RWE          Alpha, 840,      55,          Q1
        Alpha, 840,      3500,       EnBW         Alpha, 840,      45,          Q2

    They have the same figures, or the same capacity and another text in a column that is not read.
    Twin units are told apart by an id or a unit's number.
    """
    if len(set(rows.titles)) == len(rows.titles):
        return Verdict(set(), set())
    numbering = {table: _numbering_columns(table) for table in {table for table, _ in rows.units}}
    figures = [rows.texts(key) for key in (*ADDITIVE, "load_factor", "full_load_hours")]
    capacity, doubtful = rows.texts("capacity"), set[int]()
    namesakes = defaultdict(list)
    for row, (table, line) in enumerate(rows.units):
        if rows.titles[row]:
            number = tuple(table.sheet.text(line, index) for index in numbering[table])
            namesakes[table, rows.titles[row], rows.country_and_fuel[row], number].append(row)
    for group in (group for group in namesakes.values() if len(group) > 1):
        table, lines = rows.units[group[0]][0], [rows.units[row][1] for row in group]
        unread = [[table.sheet.text(line, c.index) for c in table.others] for line in lines]
        given = [tuple(texts[row] for texts in figures) for row in group]
        again = {at for at, _ in repeats(given) if any(given[at])}
        for at, first in repeats(capacity[row] for row in group):
            if capacity[group[at]] and unread[at] != unread[first]:
                again.add(at)
        # A row that is a copy in every cell has a warning of its own.
        copies = {at for at, _ in repeats(tuple(table.sheet.rows[line]) for line in lines)}
        doubtful.update(group[at] for at in again - copies)
    return Verdict(set(), doubtful)


def _numbering_columns(table: RecordTable) -> list[int]:
    """Those headed `Block` or `Unit no.`, but not a `Unit` that holds `t` and `kg`."""
    found = []
    for column in table.others:
        said = {term.meaning for term in terms_in(column.label, "numbering")}
        if said - {"number"} == {"unit"} and not any(map(is_plainly_a_unit, column.texts)):
            found.append(column.index)
    return found


def station_rows(rows: Rows) -> Verdict:
    """The rows that would count a station a second time, and those that only may.

        name,    capacity, generation
        Alpha,   1100,     6000
        Alpha 1, 500,      2500
        Alpha 2, 600,      3500

    The station's row is set aside, unless it says more of how much it ran than its units' rows do.
    """
    verdict = Verdict(set(), set())
    for group in _namesakes(rows):
        row, is_sure = _station_in(rows, group)
        if row is not None and is_sure:
            units = [other for other in group if other != row]
            verdict.found.update(units if _says_more(rows, row, units) else [row])
        else:
            verdict.doubtful.update(_covering(rows, group), [] if row is None else [row])
    return verdict


def _namesakes(rows: Rows) -> list[list[int]]:
    """The rows of each country and name, unless each is only one numbered unit."""
    if are_all_units(rows.called):
        return []
    names = rows.split_names
    counts, groups = Counter(name.station for name in names), defaultdict(list)
    wanted = {s for s, numbers in names if s and len(numbers) != 1 and counts[s] > 1}
    for row, name in enumerate(names if wanted else ()):
        if name.station in wanted:
            groups[name.station, rows.country[row]].append(row)
    return [group for group in groups.values() if len(group) > 1]


def _station_in(rows: Rows, group: list[int]) -> tuple[int | None, bool]:
    """The row that may be the station of the others, if any, and whether that is sure.

    It is sure only of their sum in every column. Units of 100, 100 and 200 MW add up too, so more
    is needed. Either it alone has no number. Or none has one, and what it generated or burned adds
    up. Or all have one, and the others ran unalike.
    """
    sums = {key: v[group] for key, v in rows.amounts.items() if (v[group] > 0).sum() > 2}
    if not sums:
        return None, False
    top = int(np.nanargmax(next(iter(sums.values()))))
    sums = {key: values for key, values in sums.items() if values[top] > 0}
    parts = [np.delete(values, top) for values in sums.values()]
    adds_up = all(agree(v[top], np.nansum(p)) for v, p in zip(sums.values(), parts, strict=True))
    row, others = group[top], [*group[:top], *group[top + 1 :]]
    are_numbered, is_numbered = _numbering(rows, row, others)
    if are_numbered and not is_numbered:
        return row, adds_up
    if adds_up and not are_numbered:
        return row, sums.keys() != {"capacity"}
    if adds_up and len(parts) > 1 and not rows.split_names[row].numbers:
        shares = [np.nan_to_num(part) / np.nansum(part) for part in parts]
        return row, bool(np.abs(shares[0] - shares[1]).max() > ROUNDING)
    return None, False


def _covering(rows: Rows, group: list[int]) -> Iterator[int]:
    """The rows whose names take in others', as `Alpha` and `Alpha 1-3` do `Alpha 2`.

    One that is smaller than such a unit in every figure is a unit too.
    """
    called, below = defaultdict(list), defaultdict(list)
    for row in group:
        numbers = rows.split_names[row].numbers
        called[numbers].append(row)
        for length in range(len(numbers)):
            below[numbers[:length]].append(row)
    for numbers, own in called.items():
        units = below[numbers] + [row for n in _spanned(numbers) for row in called.get((n,), ())]
        given = [v for v in rows.amounts.values() if (v[units] > 0).any()]
        largest = [(values, np.nanmax(values[units])) for values in given]
        for row in own if units else ():
            fits = [v[row] >= _NET_OF_GROSS * most for v, most in largest if v[row] > 0]
            if any(fits) or not fits:
                yield row


def _spanned(numbers: tuple[str, ...]) -> list[str]:
    """The units that several numbers may stand for: 1, 2 and 3 for `1-3`."""
    if len(numbers) == 2 and all(map(str.isdigit, numbers)):
        return list(map(str, range(int(numbers[0]), int(numbers[1]) + 1)[:_LONGEST_RANGE]))
    return list(numbers) if len(numbers) > 1 else []


def _says_more(rows: Rows, row: int, units: list[int]) -> bool:
    """Whether only a station's row says how much all of it ran. It cannot tell fuels apart."""
    fuels = rows.texts("fuel")
    is_one_fuel = all(fuels[unit] == fuels[row] for unit in units)
    loads = (rows.texts("load_factor"), rows.texts("full_load_hours"))
    own, *others = ((rows.reported[r], any(load[r] for load in loads)) for r in (row, *units))
    return is_one_fuel and own > min(others) and not rows.reported[units].all()


def _numbering(rows: Rows, row: int, others: list[int]) -> tuple[bool, bool]:
    """Whether a column tells the `others` apart, and whether every such column numbers `row` too.

    It is the name, the id, or one that is not read, such as `Unit`.
    """
    table, has_number = rows.units[row][0], []
    for titles in (rows.names, rows.ids):
        if len({titles[other] for other in others} - {""}) == len(others):
            station, numbers = split_name(titles[row])
            units = (split_name(titles[other]) for other in others)
            are_its_units = all(u.numbers and u.station in (station, "") for u in units)
            has_number.append(bool(numbers) or (bool(station) and not are_its_units))
    for column in table.others:
        own, *texts = (table.sheet.text(rows.units[r][1], column.index) for r in (row, *others))
        if len(set(texts)) == len(texts) and all(0 < len(text) < 12 for text in texts):
            has_number.append(own.strip("-") != "" and not label_of(own))
    return bool(has_number), all(has_number)
