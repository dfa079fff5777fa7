"""Finding the main row of each header in a sheet of fuels, and which way its table runs."""

from typing import NamedTuple

from tracegraph.fuel.sheets.labels import SheetLabels
from tracegraph.fuel.sheets.notes import read_note
from tracegraph.fuel.sheets.parameters import CORE, ID, WORDS, unused_as
from tracegraph.reading.sheets.blocks import is_remark
from tracegraph.reading.sheets.headings import is_basis, is_plainly_a_unit, meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

SEARCHED_ROWS = 300  # for the first header
_PLAIN_LISTS = (["parameter", "unit", "value"], ["basis", "parameter", "unit", "value"])


class NoHeaderError(Exception):
    """A list of parameters starts in `row`, and has no header."""

    def __init__(self, row: int) -> None:
        self.row = row


class MainRow(NamedTuple):
    row: int
    is_across: bool  # whether it names the parameters, and each row under it is a fuel


def main_rows(labels: SheetLabels) -> list[MainRow]:
    """Each row of values stands under the last header. A new one is sought before each."""
    sheet, found = labels.sheet, list[MainRow]()
    since = 0  # the first row after the last values
    for row in range(len(sheet.rows)):
        if not found and row > SEARCHED_ROWS:
            break
        has_values, follows_text = labels.has_values(row), since < row or not found
        may_head = not has_values or follows_text or sheet.follows_gap(row)
        if may_head and _heads_across(labels, row):
            if found[-1:] != [MainRow(row - 1, True)]:
                found.append(MainRow(row, True))
            elif _count(labels, row) > _count(labels, row - 1):  # the first only heads groups
                found[-1] = MainRow(row, True)
            since = row + 1
        elif has_values and follows_text and labels.label_column(row) is not None:
            above = range(since, row)
            main = _later_main(labels, above, found[-1]) if found else _first_main(labels, above)
            if main is not None:
                found.append(MainRow(main, False))
            since = row + 1 if found else 0
        elif has_values and found and (found[-1].is_across or not follows_text):
            # One more row of values, unless it is a header or stands under a new one.
            under_header = any(labels.has_role(r, "parameter") for r in range(since, row))
            if not (under_header or _numbers_samples(labels, row, found[-1])):
                since = row + 1
    return found


def _count(labels: SheetLabels, row: int) -> int:
    return sum(map(labels.measures, labels.sheet.texts(row)))


def _numbers_samples(labels: SheetLabels, row: int, last: MainRow) -> bool:
    """Whether a row's numbers may be those of samples, as in `Test, Unit, 1, 2`."""
    texts = [cell for cell in labels.sheet.rows[row][:4] if isinstance(cell, str) and cell]
    if not texts or texts[0][-1].isdigit():
        return False
    words = [text for text in texts if not text[-1].isdigit()]
    if any(len(word) > 1 and labels.measures(word) for word in words):  # `Coal, Ash, 12`
        return False
    is_like_last = not last.is_across and words[0] == labels.filled(last.row)[0]
    roles = {meaning_of_heading(word).role for word in words}
    return (
        is_like_last or labels.key(words[0]) == ID or bool(roles & {"parameter", "unit", "basis"})
    )


def _heads_across(labels: SheetLabels, row: int) -> bool:
    """Whether a row names parameters. The first does here, and the others do not.

    Sample,    Ash,  Hg,  C
    Parameter, Unit, Ash, C
    Hg,        n/a,  ppm, ash
    """
    texts = labels.filled(row)
    measured = [text for text in texts if labels.measures(text)]
    names_ids = any(labels.key(text) in (ID, "name") for text in texts)
    if len(texts) == 2 and measured == texts[1:]:  # as in `Vessel, Hg [ppm]`
        names_ids = names_ids or bool(meaning_of_heading(texts[1]).unit)
    if len(set(map(labels.key, measured))) + names_ids < 2 or labels.is_pair(row):
        return False
    # One letter may name a sample, and `Ash` a basis.
    plain = {labels.key(text) for text in measured if len(text) > 1 and not is_basis(text)}
    heads_labels = labels.has_role(row, "parameter")
    if not names_ids and all(map(is_basis, measured)):  # such as `dry matter, ash`
        return False
    if labels.has_values(row):  # some headings start with a digit
        return len(plain) > min(8, max(2, sum(map(is_value, texts))))
    if len(plain) > 2 or any(map(is_plainly_a_unit, texts)):
        return len(plain) > 2
    if len(plain) == 2 and not heads_labels:
        return True
    rows = range(row + 1, min(row + 20, len(labels.sheet.rows)))
    below = next(filter(labels.has_values, rows), None)
    has_content = labels.key(texts[0]) not in ("", *CORE, *WORDS)
    if below is None or (has_content and any(map(is_basis, texts[1:]))):
        return False
    column = labels.label_column(below)
    is_labelled = column == 0 and len(labels.sheet.text(below, 0)) > 1
    return column is None or not (heads_labels or is_labelled)


def _candidates(labels: SheetLabels, above: range) -> list[int]:
    """The rows that are neither a parameter's, nor a pair such as `Sample, K7`, nor one text."""
    rows = []
    for row in above:
        first = labels.filled(row)[0]
        is_parameter = len(first) > 1 and labels.measures(labels.sheet.text(row, 0))
        is_unused = unused_as(first) and not labels.has_role(row, "parameter")
        is_unused = is_unused and not _lacks_only_its_corner(labels, row, above.stop)
        is_caption = labels.is_pair(row) or labels.key(first) == "rank"
        if len(labels.sheet.rows[row]) > 1 and not (is_parameter or is_unused or is_caption):
            rows.append(row)
    return rows


def _lacks_only_its_corner(labels: SheetLabels, row: int, below: int) -> bool:
    """Whether a row heads the values in the row `below`, and has nothing over their label.

    ,      Method,     As received, Dry
    Ash %, ASTM D7582, 5.11,        7.00
    """
    heads_values = labels.has_role(row, "value") or any(map(is_basis, labels.filled(row)))
    is_open = not any(labels.sheet.texts(row)[: (labels.label_column(below) or 0) + 1])
    return heads_values and is_open and not labels.has_values(row)


def _with_role(labels: SheetLabels, rows: list[int]) -> int | None:
    for roles in (("parameter",), ("value", "unit")):
        for row in rows:
            if labels.has_role(row, *roles):
                return row
    return None


def _first_main(labels: SheetLabels, above: range) -> int | None:
    """The row, of those `above` the first parameter's values, that reads most like a header."""
    sheet, rows = labels.sheet, _candidates(labels, above)
    if (main := _with_role(labels, rows)) is not None:
        return main
    rows = [row for row in rows if len(labels.filled(row)) > 1] or rows
    for row in rows:
        if any(meaning_of_heading(text).role or is_basis(text) for text in labels.filled(row)):
            return row
    pairs = [row for row in above if labels.key(labels.filled(row)[0]) in (ID, "name")]
    if rows := rows or [row for row in pairs if labels.is_pair(row)][-1:]:
        return max(rows, key=lambda row: (len(sheet.rows[row]), -row))
    below = range(above.stop, min(above.stop + 10, len(sheet.rows)))
    column = labels.label_column(above.stop)
    is_table = all(labels.has_values(row) or not sheet.rows[row][1:] for row in below)
    if is_table and sum(map(labels.measures, sheet.texts_in(below, column or 0))) > 1:
        raise NoHeaderError(above.stop)
    return None


def with_header(labels: SheetLabels, first: int) -> Sheet:
    """The sheet with a header above its row `first`, if each column plainly shows what it holds.

    Total moisture (ar), %,     10
    Hg (dry),            mg/kg, 0.04
    """
    sheet, column = labels.sheet, labels.label_column(first)
    rows = [row for row in range(first, len(sheet.rows)) if labels.label_column(row) == column]
    width = max(len(sheet.rows[row]) for row in rows)
    header = [
        "parameter" if c == column else _heading_for(sheet.texts_in(rows, c)) for c in range(width)
    ]
    if sorted(filter(None, header)) not in _PLAIN_LISTS:
        hint = "Add one such as: parameter, value, unit, basis."
        raise sheet.error(first, column, "there is no header above the parameters", hint)
    return sheet.with_row(first, header)


def _heading_for(texts: set[str]) -> str:
    if not texts:
        return ""
    if any(map(is_value, texts)):
        return "value"
    if all(map(is_basis, texts)) and not any(map(is_plainly_a_unit, texts)):
        return "basis"
    return "unit" if any(map(is_plainly_a_unit, texts)) else "unknown"


def _heads_words(heading: str) -> bool:
    """Whether a column is for units, bases or methods, so that a number there is out of place."""
    return meaning_of_heading(heading).role in ("unit", "basis") or bool(unused_as(heading))


def _later_main(labels: SheetLabels, above: range, last: MainRow) -> int | None:
    """A header below another table. Without known words, it must stand apart and name samples.

    Test,   K1,    K2
    Ash,    14,    12
    Origin, Chile, Poland     No header.

    Test,   K3,    K4         A header.
    """
    sheet = labels.sheet
    if last.is_across and above.start == last.row + 1:  # these rows continue its header
        return None
    rows = [row for row in _candidates(labels, above) if len(labels.filled(row)) > 1]
    rows = [r for r in rows if not labels.has_values(r) or _numbers_samples(labels, r, last)]
    if (main := _with_role(labels, rows)) is not None:
        return main
    numbers = [c for c, text in enumerate(sheet.texts(above.stop)) if is_value(text)]
    have_moved = not last.is_across and all(_heads_words(sheet.text(last.row, c)) for c in numbers)
    for row in rows:
        corner = labels.filled(row)[0]
        texts = [sheet.text(row, column) for column in numbers if not sheet.is_blank(row, column)]
        if corner == labels.filled(last.row)[0] or (have_moved and texts):
            return row
        names_samples = any(meaning_of_heading(t).name and not read_note(t).heading for t in texts)
        # A section's heading with bases beside it only changes those of the same columns.
        is_heading = read_note(corner).heading or labels.key(corner) == "basis"
        names_bases = any(map(is_basis, texts)) and not is_heading
        is_apart = sheet.follows_gap(row) or is_remark(sheet, row - 1) or labels.key(corner) == ID
        if is_apart and (names_samples or names_bases):
            return row
    return None
