"""Giving each column of units, bases, qualifiers, limits or spreads to the values it is about."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from tracegraph.errors import InputError, quoted
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.headings import COMPANIONS, SIGNS, Meaning, squeezed

Owners = dict[SheetColumn, list[SheetColumn]]  # the values that each companion is about

_PERSONAL = ("qualifier", "spread")  # which two samples cannot share


def find_companions(columns: Sequence[SheetColumn], values: Collection[SheetColumn] = ()) -> None:
    """Settle the roles that a heading alone does not: those of `Hg Q`, or of a column of signs.

    `values` are the columns that are known to be no companions.
    """
    names = {name for column in columns for name in column.names}
    for before, column in zip([None, *columns], columns, strict=False):
        meaning = column.meaning
        if column in values:
            continue
        named = None if meaning.role else meaning.as_companion()
        if named and squeezed(named.name) in names:
            meaning = named
        if meaning.role != "qualifier" and column.holds_signs:
            meaning = Meaning(meaning.name if meaning is named else "", "qualifier")
        elif meaning.role == "qualifier" and any(text[0].isdigit() for text in column.texts):
            meaning = Meaning(column.label)  # Q stands for a heating value too
        elif meaning.role == "unit" and before and before.meaning.role == "limit":
            units = [c for c in columns if c.meaning.role == "unit" and c.index < column.index]
            if len(units) > sum(c.meaning.role == "limit unit" for c in columns):
                meaning = meaning._replace(role="limit unit")  # as in `value, unit, LOD, unit`
        column.meaning = meaning


def bind(
    columns: Sequence[SheetColumn],
    values: Sequence[SheetColumn],
    unread: Collection[SheetColumn] = (),
    *,
    are_samples: bool,
) -> set[SheetColumn]:
    """Fill the `companions` of `values`, and return the columns that were bound.

        Parameter, Unit,  A,   B,   B Q          Sample, Hg,  Q, Cd,  Q
        Ash,       %,     14,  12,               K1,     0.1,  , 0.2, <
        Cd,        mg/kg, 0.3, 0.2, <            K2,     0.1, <, 0.3,

    A companion belongs to the values that its heading names, or else to its neighbour. On the left
    the columns of values `are_samples`, so they can share a unit, a basis or a limit. `unread`
    are other columns of numbers, which may have companions of their own.
    """
    kinds = defaultdict(list)
    for column in columns:
        name, role, word, _, _ = column.meaning
        if role in COMPANIONS and column not in values:
            kinds[role, word if role in ("limit", "qualifier") else ""].append(column)
    bound = set()
    for alike in kinds.values():
        by_name = defaultdict(list)
        for column in alike:
            by_name[_owner_named(column, alike, [*values, *unread], are_samples)].append(column)
        for name, group in by_name.items():
            named = [c for c in values if name in c.names] if name else list(values)
            rivals = [] if name else list(unread)
            if len(group) == 1 and name:
                owners = {group[0]: named}
            else:
                owners = _unnamed_owners(group, named, rivals, are_samples) if named else {}
            for column, its_values in owners.items():
                if column.meaning.role != "spread" or len(its_values) == 1:
                    for owner in its_values:
                        owner.companions.setdefault(column.meaning.role, []).append(column)
                        bound.add(column)
    return bound


def _owner_named(
    column: SheetColumn, alike: list[SheetColumn], others: list[SheetColumn], are_samples: bool
) -> str:
    """The name in a companion's heading. One that has only spread from a neighbour may be none."""
    name, role = squeezed(column.meaning.name), column.meaning.role
    is_carried = not column.sheet.text(column.header.rows[0], column.index)
    is_shared = are_samples and len(alike) == 1 and is_carried and role not in _PERSONAL
    is_known = any(name in other.names for other in others)
    return name if is_known and not is_shared else ""


def _unnamed_owners(
    group: list[SheetColumn],
    values: list[SheetColumn],
    rivals: list[SheetColumn],
    are_samples: bool,
) -> Owners:
    first, role = group[0], group[0].meaning.role
    if len(group) == 1 and (are_samples or role in ("unit", "basis")):
        is_outside = not values[0].index < first.index < values[-1].index
        is_one = len({column.group for column in values}) == 1
        if is_one or (is_outside and role not in _PERSONAL):
            return {first: values}
    elif owners := _by_place(group, values, rivals, are_samples):
        return owners
    elif are_samples and role not in _PERSONAL and _say_the_same(group):
        return dict.fromkeys(group, values)
    filled = [column for column in group if column.texts]
    if not filled or role == "spread" or (role == "limit" and len(group) == 1 and not are_samples):
        return {}
    raise _ownerless(filled[-1], values[-1])


def _by_place(
    group: list[SheetColumn],
    values: list[SheetColumn],
    rivals: list[SheetColumn],
    are_samples: bool,
) -> Owners:
    """Companions all follow their values, or all come before them.

    There is no answer if both orders could be so, except that a column which is headed by a sign
    comes before its values.
    """
    role, places = group[0].meaning.role, sorted([*values, *rivals], key=lambda c: c.index)

    def can_own(owner: SheetColumn | None, column: SheetColumn) -> bool:
        is_of_detection = role == "limit" or column.holds_signs
        return owner is not None and (owner.can_be_below or not is_of_detection)

    after = [next((c for c in places if c.index > column.index), None) for column in group]
    before = [next((c for c in places[::-1] if c.index < column.index), None) for column in group]
    ways = [w for w in (after, before) if len(set(w)) == len(w) and all(map(can_own, w, group))]
    if len(ways) != 1 and not (ways and group[0].meaning.word in SIGNS):
        return {}
    owners: Owners = {}
    for column, owner in zip(group, ways[0], strict=True):
        owners[column] = [c for c in values if c is owner]
        sample = [c for c in values if owner in values and owner and c.group == owner.group]
        if are_samples and role != "spread" and sum(c in ways[0] for c in sample) == 1:
            owners[column] = sample  # one companion alone serves all the bases of a sample
    served = {owner for its_values in owners.values() for owner in its_values}
    lacks_basis = any(not c.meaning.basis and c not in served for c in values)
    return {} if are_samples and role == "basis" and lacks_basis else owners


def _say_the_same(group: list[SheetColumn]) -> bool:
    sheet, rows = group[0].sheet, group[0].rows
    return all(len({sheet.cell(row, column.index) for column in group}) == 1 for row in rows)


def _ownerless(column: SheetColumn, example: SheetColumn) -> InputError:
    role = column.meaning.role
    what = quoted(column.label) if column.heads else column.label
    word = {"qualifier": "Q", "limit": "LOD"}.get(role, role)
    hint = f"Name them in its heading, as in '{example.group or 'Result'} {word}'."
    message = f"it is unclear which values {what} belongs to"
    return column.sheet.error(column.header.main, column.index, message, hint)
