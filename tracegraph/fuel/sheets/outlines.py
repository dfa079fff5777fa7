"""The whole header of each table of fuels: the rows round its main one that continue it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from tracegraph.fuel.sheets.headers import SEARCHED_ROWS, main_rows
from tracegraph.fuel.sheets.labels import LABEL_COLUMNS, SheetLabels
from tracegraph.fuel.sheets.notes import is_section, read_note
from tracegraph.fuel.sheets.parameters import ID, is_method
from tracegraph.reading.sheets.blocks import Header, is_unit_row
from tracegraph.reading.sheets.headings import is_basis, meaning_of_heading
from tracegraph.reading.values import is_value

_MOST_ROWS_UNDER = 4


class Outline(NamedTuple):
    """A header, and the column that names each row's parameter unless the header names them."""

    header: Header
    labels: int | None


def outlines_of(labels: SheetLabels) -> list[Outline]:
    sheet, mains, outlines = labels.sheet, main_rows(labels), list[Outline]()
    ends = [*(main.row for main in mains[1:]), len(sheet.rows)]
    floor = 0  # above which a header does not reach, since that is the table before it
    for (main, is_across), end in zip(mains, ends, strict=False):
        if outlines:
            with_values = filter(labels.has_values, range(main - 1, floor - 1, -1))
            floor = next(with_values, floor - 1) + 1
        column = None if is_across else _column_of_labels(labels, main, end)
        if column is None:
            above = partial(_heads_groups, labels, main)
            below = partial(_describes_labels, labels, main)
        else:
            above = below = partial(_names_samples, labels, main, column)
        top = _last_of(range(main, floor - 1, -1), above)
        floor = _last_of(range(main, min(end, main + 1 + _MOST_ROWS_UNDER)), below) + 1
        rows = set(range(top, floor))
        if column is not None:  # one row of bases is about all, and several each about what follows
            bases = {
                r for r in range(main + 1, end) if labels.key(sheet.text(r, column)) == "basis"
            }
            rows = rows - bases if len(bases) > 1 else rows | bases
        outlines.append(Outline(Header(tuple(sorted(rows)), main), column))
    return outlines


def _last_of(rows: range, continues: Callable[[int], bool]) -> int:
    """The row that is reached from the first of `rows`, for as long as each next one continues."""
    return next((row - rows.step for row in rows[1:] if not continues(row)), rows[-1])


def _column_of_labels(labels: SheetLabels, main: int, end: int) -> int:
    """The one with the most different parameters. A single letter may name a sample."""
    sheet, rows = labels.sheet, range(main + 1, min(end, main + SEARCHED_ROWS))

    def score(column: int) -> int:
        named = filter(labels.measures, {sheet.text(row, column) for row in rows})
        count = sum(1 if len(label) == 1 or is_basis(label) else 2 for label in named)
        is_headed = meaning_of_heading(sheet.text(main, column)).role == "parameter"
        return 3 * count if is_headed else count

    return max(range(LABEL_COLUMNS), key=score)


def _heads_groups(labels: SheetLabels, main: int, row: int) -> bool:
    """Whether a row above the labels heads groups of columns, as the second does here.

    Rank,   lignite
    ,       As received,    , Dry basis
    Sample, Moisture,    NCV, Ash,       Hg
    """
    sheet, (first, *others) = labels.sheet, labels.filled(row)
    says = [is_basis(t) or read_note(t).speaks or read_note(t).is_foreign for t in others]
    if not sheet.text(row, 0):
        columns = (c for c, text in enumerate(sheet.texts(main)) if labels.measures(text))
        is_pair = labels.key(first) and not is_basis(first)
        is_pair = is_pair and not any(read_note(text).is_foreign for text in others)
        return len(sheet.rows[row]) > next(columns) and not is_pair
    if first == sheet.text(main, 0) or (labels.key(first) == ID and not sheet.text(main, 0)):
        return not any(labels.key(text) in ("rank", "basis") for text in others)
    return any(says) and (len(others) > 1 or is_basis(first))


def _describes_labels(labels: SheetLabels, main: int, row: int) -> bool:
    """Whether a row under the labels is no fuel. None of these is.

    Sample, Ash,      Hg
    ,       Ad,       Hgd
    Method, ISO 1171, ISO 15237
    Unit,   %,        ppm
    """
    sheet = labels.sheet
    pairs = [(sheet.text(main, column), text) for column, text in enumerate(sheet.texts(row))]
    cells = [text for label, text in pairs[1:] if text and text != label]
    if any(map(is_value, (pairs[0][1], *cells))):
        return False
    is_unnamed = pairs[0][1] in ("", pairs[0][0])
    meanings = map(meaning_of_heading, cells)
    describes = any(m.basis or (is_unnamed and (m.unit or m.role)) for m in meanings)
    says_again = sum(labels.key(label) == labels.key(text) != "" for label, text in pairs) > 1
    names_methods = len(cells) > 1 and all(map(is_method, cells))
    return describes or says_again or names_methods or is_unit_row(sheet, row)


def _names_samples(labels: SheetLabels, main: int, column: int, row: int) -> bool:
    """Whether a row names the samples of the columns, or gives their units or bases."""
    sheet = labels.sheet
    texts, label = sheet.texts(row), sheet.text(row, column)
    beside = [text for text in texts if text and text != label]
    if not beside or (any(texts[:column]) and not label):
        return False
    if not label and len(set(beside)) == 1 and _is_title(labels, main, column, row):
        return False
    role = meaning_of_heading(label).role
    if label in ("", sheet.text(main, column)) or role in ("unit", "parameter"):
        return row < main or not any(map(is_value, beside))
    over = (meaning_of_heading(sheet.text(main, c)) for c, text in enumerate(texts) if text)
    is_over_values = all(meaning.role in ("", "value", "parameter") for meaning in over)
    wanted = (ID, "basis") if row > main else (ID, "name", "basis")
    return labels.key(label) in wanted and len(beside) > 1 and is_over_values


def _is_title(labels: SheetLabels, main: int, column: int, row: int) -> bool:
    """Whether the one text of a row next to the header is about more than its own column.

        ,          ,       Dry basis values
        Parameter, Coal A, Coal B
        Ash,       14,     12

    This one is not. It speaks of a basis and starts past Coal A, so it is about Coal B alone.
    """
    start, text = next((c, t) for c, t in enumerate(labels.sheet.texts(row)) if t)
    if is_basis(text) or not meaning_of_heading(text).name:
        return False
    note = read_note(text)
    before = filter(None, labels.sheet.texts(main)[column + 1 : start])
    is_past_values = any(meaning_of_heading(head).role in ("", "value") for head in before)
    if row > main:
        return is_section(text) or (note.is_foreign and not is_past_values)
    return not (is_past_values and (note.speaks or note.is_foreign))
