"""The notes round a table of records that would change its values, if they were applied.

(in thousands)
name,  country, fuel,    fuel burned [t]
Opole, PL,      lignite, 1200
"""

import re
from collections.abc import Collection
from itertools import pairwise

from tracegraph.data.vocabulary import terms_in
from tracegraph.errors import quoted
from tracegraph.reading.sheets.blocks import text_of
from tracegraph.reading.sheets.headings import is_plainly_a_unit
from tracegraph.reading.sheets.sheet import Sheet

A_RUN = "a run"
_LONGEST = 400  # characters of a note that are read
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
        f"{sheet.file}: the note {quoted(text_of(sheet, row))} in row {sheet.numbers[row]} speaks "
        f"of {' and '.join(sorted(topics))}, and is not applied. Say it in the table itself"
    )
