"""The year and the status that the titles of a fleet's tables give to the rows under them.

Year 2021
name,  country, fuel,    capacity [MW]
Alpha, PL,      lignite, 380
Retired units
Beta,  PL,      lignite, 200
"""

import re
from bisect import bisect
from collections.abc import Sequence
from typing import NamedTuple

from tracegraph.data.vocabulary import terms_in
from tracegraph.inventory.fleet.columns import TableRow
from tracegraph.quantities.numbers import YEAR
from tracegraph.reading.sheets.blocks import is_about_the_report, text_of

_YEAR = re.compile(rf"(?<![0-9]){YEAR}(?![0-9])")
_SAY_NOTHING = ("filler", "period", "station", "unit", "year", "generation", "status")


class Titled(NamedTuple):
    """What a title says. It is sure if the title says nothing else, as `Built in 2021` does."""

    text: str = ""
    is_sure: bool = False


def titles_over(units: Sequence[TableRow]) -> dict[TableRow, tuple[Titled, Titled]]:
    """The year and the status of each unit that has either over it.

    A year holds until the next year. A status holds until the next title or header, and is in doubt
    from there until the next status.
    """
    if not units or not units[0][0].notes:
        return {}
    sheet, notes = units[0][0].sheet, set(units[0][0].notes)
    starts = sorted(notes | {table.header for table, _ in units})
    lines = sorted(row for _, row in units)
    year, status, rows_before, states = Titled(), Titled(), 0, []
    for start in starts:
        text = text_of(sheet, start) if start in notes else ""
        if not (text and is_about_the_report(text)):
            if (above := bisect(lines, start)) > rows_before:
                status, rows_before = status._replace(is_sure=False), above
            own_year, own_status = _read(text)
            year = own_year if own_year.text else year
            status = own_status if own_status.text else status
        states.append((year, status))
    if not any(year.text or status.text for year, status in states):
        return {}
    return {unit: states[bisect(starts, unit[1]) - 1] for unit in units}


def _read(title: str) -> tuple[Titled, Titled]:
    years = sorted(set(_YEAR.findall(title)))
    terms = terms_in(_YEAR.sub(" ", title[:200]), "status", "in a name", "fleet column", "note")
    statuses = sorted({term.meaning for term in terms if term.kind == "status"})
    others = [t for t in terms if t.kind != "status" and t.meaning not in _SAY_NOTHING]
    is_sure = len(years) + len(statuses) == 1 and all(t.words in _SAY_NOTHING for t in others)
    # `Closed in 2021` gives the year of the closing, and not that of the figures.
    return Titled("" if statuses else " ".join(years), is_sure), Titled(" ".join(statuses), is_sure)
