"""The notes round a table of records that would change its values, if they were applied.

(in thousands)
name,  country, fuel,    fuel burned [t]
Opole, PL,      lignite, 1200
"""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from tracegraph.data.vocabulary import meaning_of, terms_in
from tracegraph.errors import quoted
from tracegraph.reading.sheets.blocks import text_of
from tracegraph.reading.sheets.cell_warnings import quoted_note, what_cells_say
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.headings import is_plainly_a_unit
from tracegraph.reading.sheets.sheet import Sheet

A_RUN = "a run"
_LONGEST = 400  # characters of a note that are read
_OXYGEN = re.compile(r"(?<![a-z])O[2₂](?![0-9])|(?<=ref)O[2₂]|oxygen", re.IGNORECASE)  # not SO2
_MOST_TEXTS = 2000  # different ones, that are read in a column
_THOUSANDS = re.compile(r"['\u2019]000\b")


def topics_of(note: str, heading_units: Collection[str] = ()) -> set[str]:
    """Which of a basis, a scale, a unit and a run a note speaks of.

    The unit of `above 300 MW` is a number's, and one of `heading_units` is applied already.
    """
    note = note[:_LONGEST]
    topics = {term.meaning for term in terms_in(note, "in a note") if term.kind}
    if _THOUSANDS.search(note):
        topics.add("a scale")
    words = [word.strip("()[].,;:") for word in note.split()]
    for before, word in pairwise(["", *words]):
        if not before[-1:].isdigit() and word not in heading_units and is_plainly_a_unit(word):
            topics.add("a unit")
    return topics


def not_applied(sheet: Sheet, row: int, topics: Collection[str]) -> str:
    """The warning about the note in `row`."""
    return (
        f"{sheet.file}: the note {quoted_note(text_of(sheet, row))} in row {sheet.numbers[row]} "
        f"speaks of {' and '.join(sorted(topics))}, and is not applied. Say it in the table itself"
    )


def remarks_in(ignored: Iterable[SheetColumn]) -> Iterator[str]:
    """A warning for each ignored column whose cells may change what their rows mean.

    stream, substance, value, unit,  state, remark
    stack,  gas,       2e6,   Nm3/h, wet,   first half only

    A remark can say anything, so it is quoted unless it is known to be harmless. Those that speak
    of a basis, a scale, a unit or a run come first, and of other columns only such are quoted.
    """
    for column in ignored:
        sheet, index = column.sheet, column.index
        if _OXYGEN.search(column.label):
            label = quoted(column.label)
            yield f"{sheet.file}: the figures are not converted to or from the O2 in {label}"
        first_rows: dict[str, int] = {}
        for row in column.rows:
            if len(first_rows) < _MOST_TEXTS and not sheet.is_blank(row, index):
                first_rows.setdefault(sheet.text(row, index), row)
        telling = [text for text in first_rows if topics_of(text)]
        if meaning_of("beside", column.label) == "remarks":
            telling += [text for text in first_rows if not meaning_of("harmless", text)]
        if said := what_cells_say(sheet, dict.fromkeys(first_rows[t] for t in telling), index):
            yield f"{sheet.file}: each row is used as it stands, though {said}"
