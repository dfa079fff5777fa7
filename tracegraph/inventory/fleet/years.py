"""The one year of a fleet's tables that is counted."""

import re
from collections.abc import Iterable, Sequence

from tracegraph.errors import Problem, quoted
from tracegraph.inventory.fleet.columns import TableRow
from tracegraph.inventory.fleet.figures import ADDITIVE
from tracegraph.inventory.fleet.layouts import YEAR, FleetLayout
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.record_tables import SEARCHED_ROWS, RecordTable
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import PathLike, file_error
from tracegraph.reading.values import is_value, split_footnote

Years = dict[int, bool]  # whether each has figures

_ACTIVITY = (*ADDITIVE, "load_factor", "full_load_hours")


def years_in_headings(layout: FleetLayout, sheets: Iterable[Sheet]) -> Years:
    """Those of headings such as `generation_gwh_2019`."""
    years: Years = {}
    for sheet in sheets if (patterns := layout.heading_patterns()) else ():
        for row in range(min(len(sheet.rows), SEARCHED_ROWS)):
            for column, text in enumerate(sheet.texts(row)):
                names = {squeezed(text), squeezed(split_unit(text[:200])[0])}
                for match in filter(None, (p.fullmatch(n) for p in patterns for n in names)):
                    below = (sheet.text(r, column) for r in range(row + 1, len(sheet.rows)))
                    has_figures = any(map(is_value, below))
                    years[int(match[1])] = years.get(int(match[1])) or has_figures
    return years


def years_in_rows(units: Sequence[TableRow]) -> Years:
    years: Years = {}
    faults = Faults()
    for table, row in units:
        if not (text := year_of(table, row)):
            continue
        if re.fullmatch(YEAR, text):
            blank = (table.sheet.is_blank(row, table.index(key)) for key in _ACTIVITY)
            years[int(text)] = years.get(int(text)) or not all(blank)
        else:
            place = table.sheet.place(row, table.index("year"))
            name = table.columns["year"].meaning.name
            faults.problems.append(Problem(f"{quoted(text)} is not a year", "", name, place))
    faults.raise_any()
    return years


def year_of(table: RecordTable, row: int) -> str:
    """The empty text for a row that names none."""
    if "year" not in table.columns or table.sheet.is_blank(row, table.index("year")):
        return ""
    return re.sub(r"[.,]0+$", "", split_footnote(table.text(row, "year"))[0])


def chosen_year(years: Years, year: int | None, file: PathLike, warnings: list[str]) -> int | None:
    """The year that was asked for, or else the latest of the file's that has figures."""
    if years and year is not None and year not in years:
        hint = f"It has {', '.join(map(str, sorted(years)))}."
        raise file_error(file, f"the table has nothing for {year}", hint)
    if year is not None or not years:
        return year
    latest = max(years, key=lambda each: (years[each], each))
    if latest != max(years):
        warnings.append(f"{file}: the year is {latest}, as no later one has figures")
    return latest
