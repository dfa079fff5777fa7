"""The cells of a campaign's table: long, or with a column for each stream or for each run."""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from tracegraph.data.chemistry import find_element
from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import quoted
from tracegraph.reading.sheets.binding import bind, find_companions
from tracegraph.reading.sheets.blocks import is_about_the_report, text_of
from tracegraph.reading.sheets.cell_warnings import listed, rows_set_aside
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.headings import COMPANIONS, Meaning, meaning_of_heading, squeezed
from tracegraph.reading.sheets.record_columns import TableForm, summary_of
from tracegraph.reading.sheets.record_notes import A_RUN, not_applied, remarks_in, topics_of
from tracegraph.reading.sheets.record_tables import RecordTable, find_tables, unread_parts
from tracegraph.reading.text import PathLike, file_error
from tracegraph.reading.values import split_footnote
from tracegraph.studies.campaigns.run_names import RUN_WORDS, heads_a_run, is_no_run, number_of_run

_NAMES = {
    "stream": (),
    "substance": ("element", "parameter", "analyte"),
    "value": ("result",),
    "run": RUN_WORDS,
    "phase": (),
}
_LAST_WORD = re.compile(r"[^\W_]*$")
_COVERAGE = re.compile(
    r"\bk ?= ?(?P<k>[1-9](?:[.,][0-9]+)?)"
    r"|(?:P ?= ?)?(?<![0-9.])(?P<level>68|90|95|99) ?%(?: (?:confidence(?: level)?|CL|CI))?",
    re.IGNORECASE,
)
# Of a normal distribution. By the custom of laboratories, 95 % stands for 2 and not for 1.96.
_FACTORS = {"68": 1.0, "90": 1.645, "95": 2.0, "99": 2.576}
_EXPANDED = re.compile(
    r"(?:expanded|erweiterte|uitgebreide) | (?:élargie|expandida|rozszerzona)|扩展", re.IGNORECASE
)


class ValueCell(NamedTuple):
    """One value, with the stream and the run that it is of."""

    table: RecordTable
    row: int
    column: SheetColumn
    stream: str
    stream_at: tuple[int, int | None]  # the row and the column that name the stream
    run: str

    def text(self, key: str) -> str:
        return self.table.text(self.row, key)


class CampaignForm(TableForm):
    has_bases = True

    def __init__(self, streams: Collection[str]) -> None:
        super().__init__(_NAMES, ["substance"])
        self.streams = set(map(squeezed, streams))

    def translated(self, name: str) -> str:
        by_role = {"parameter": "substance", "value": "value"}.get(meaning_of("role", name), "")
        return "" if self.is_stream(name) else meaning_of("campaign column", name) or by_role

    def is_stream(self, name: str) -> bool:
        return squeezed(name) in self.streams

    def knows(self, name: str) -> bool:
        return super().knows(name) or self.is_stream(name) or bool(number_of_run(name))

    def is_header(self, keys: Collection[str]) -> bool:
        return "substance" in keys or ("stream" in keys and "value" in keys)

    def is_record(self, texts: Mapping[str, str]) -> bool:
        return self.is_stream(texts.get("stream", "")) or bool(
            find_element(substance := texts.get("substance", ""))
            or meaning_of("campaign substance", substance)
        )

    def names_streams(self, table: RecordTable) -> bool:
        names = (column.meaning.name for column in table.others)
        return "stream" in table.columns or any(map(self.is_stream, names))


def value_cells(path: PathLike, streams: Collection[str]) -> tuple[list[ValueCell], list[str]]:
    """Every value in a file, and warnings that name all else. `streams` are the plant's."""
    form, book = CampaignForm(streams), read_sheets(path)
    found = {sheet: find_tables(sheet, form) for sheet in book}
    if not (every_table := [table for each in found.values() for table in each.tables]):
        hint = (
            "Use the columns stream, substance, value, unit; or substance and one for each stream."
        )
        raise file_error(path, "no row has the heading 'substance'", hint)
    usable = [table for table in every_table if form.names_streams(table)] or every_table
    cells, warnings = list[ValueCell](), unread_parts(book)
    for sheet, (tables, set_aside) in found.items():
        warnings += set_aside
        for table in (table for table in tables if table not in usable):
            what = f"another table, from cell {table.corner}, which names no stream"
            warnings.append(rows_set_aside(sheet, [table.header, *table.rows], what))
        own = [table for table in tables if table in usable]
        values = [cell for table in own for cell in _cells(table, form, len(own) > 1, warnings)]
        if not tables:
            why = "no row has the heading 'substance'"
            warnings.append(f"the worksheet {quoted(sheet.title)} is not read: {why}")
        elif own and not values:
            warnings.append(f"the worksheet {quoted(sheet.title)} holds no values")
        warnings += _notes_on_runs(own, {cell.run for cell in values})
        cells += values
    return cells, warnings


def _notes_on_runs(tables: list[RecordTable], runs: Collection[str]) -> Iterator[str]:
    """A warning for each note that speaks of a run, other than a title that names one.

    stream, substance, Run 1, Run 2*
    stack,  Hg,        8,     3
    * The probe leaked
    """
    labels = [*runs, *(text for table in tables for text in table.sheet.texts(table.header))]
    split = map(split_footnote, labels)
    marks = tuple(
        mark for name, mark in split if mark and (heads_a_run(name) or name + mark in runs)
    )
    for row in sorted(set(tables[0].notes)) if tables else ():
        note = text_of(tables[0].sheet, row)
        is_a_title = number_of_run(note) or any(run.startswith(note) for run in runs)
        if not is_a_title and (A_RUN in topics_of(note) or note.startswith(marks)):
            yield not_applied(tables[0].sheet, row, [A_RUN])


def _cells(
    table: RecordTable, form: CampaignForm, is_one_of_several: bool, warnings: list[str]
) -> Iterator[ValueCell]:
    sheet, values = table.sheet, _value_columns(table, form, warnings)
    title = table.title
    warnings += _runs_named_once(table)
    names_run = is_one_of_several and (
        number_of_run(title) or summary_of(title) or is_no_run(title)
    )
    if is_no_run(title) and not names_run:
        warnings.append(f"the table titled {quoted(title)} is read as measurements all the same")
    for row, column in product(table.rows, values):
        if sheet.is_blank(row, column.index) and not column.codes(row):
            continue
        run = table.text(row, "run") or (title if names_run else "")
        if "stream" not in table.columns:
            yield ValueCell(
                table, row, column, column.meaning.name, (table.header, column.index), run
            )
        else:
            run = run if "value" in table.columns else f"{run} {column.meaning.name}".strip()
            stream_at = (row, table.index("stream"))
            yield ValueCell(table, row, column, table.text(row, "stream"), stream_at, run)


def _value_columns(
    table: RecordTable, form: CampaignForm, warnings: list[str]
) -> list[SheetColumn]:
    """The columns of values, with their companions bound.

    stream, substance, value    substance, fuel, fuel SD    stream, substance, Run 1, Run 2
    fuel,   Hg,        0.1      Hg,        0.1,  0.01       fuel,   Hg,        0.1,   0.2
    """
    keyed, others = table.columns, table.others
    if "substance" not in keyed:
        hint = "Give that heading to the column that names what was measured."
        unknown = next((column.index for column in others if not column.meaning.role), None)
        raise table.sheet.error(table.header, unknown, "the column 'substance' is missing", hint)
    known = [
        column for column in others if form.knows(column.meaning.name) and not column.meaning.role
    ]
    for column in others:
        name = column.meaning.name
        start = _LAST_WORD.split(name)[0]
        if column not in known and (word := meaning_of("campaign spread", name[len(start) :])):
            column.meaning = meaning_of_heading(start + word)._replace(unit=column.meaning.unit)
    _find_expanded([column for column in others if column not in known])
    columns = sorted([*others, *filter(None, [keyed.get("value")])], key=lambda c: c.index)
    find_companions(columns, [*known, *keyed.values()])
    plain = [c for c in others if c.meaning.role not in COMPANIONS and c.heads]
    summaries = [c for c in plain if c not in known and summary_of(c.meaning.name)]
    if "value" in keyed:
        values = [keyed["value"]]
    elif "stream" in keyed:
        values = [c for c in plain if c in summaries or heads_a_run(c.meaning.name)]
    else:
        values = [c for c in plain if c in known or not (c in summaries or _is_a_remark(c))]
    if ("value" in keyed and "stream" not in keyed) or ("stream" in keyed and not values):
        lacking = "stream" if values else "value"
        raise table.sheet.error(table.header, None, f"the column '{lacking}' is missing")
    unread = [column for column in summaries if column not in values]
    used = bind(columns, values, unread, are_samples=True) | _share_spread(
        columns, values, summaries
    )
    ignored = [column for column in others if column not in used and column not in values]
    warnings += [f"the column {quoted(column.label)} is ignored" for column in ignored]
    warnings += remarks_in(ignored)
    return values


def split_coverage(heading: str) -> tuple[str, float]:
    """`U (k=2)` or `U (95 %)` without its coverage, and the factor. Without one, that is 1."""
    stated = list(_COVERAGE.finditer(heading))
    factors = [float(match["k"].replace(",", ".")) for match in stated if match["k"]]
    factors += [_FACTORS[match["level"]] for match in stated if match["level"]]
    rest = re.sub(
        r"[(\[][ ,;]*[)\]]|[ ,;]+(?=[)\]])|(?<=[(\[])[ ,;]+", "", _COVERAGE.sub("", heading)
    )
    return (" ".join(rest.split()).strip(",;"), factors[0]) if factors else (heading, 1.0)


def _find_expanded(columns: list[SheetColumn]) -> None:
    """Give the role of a spread to each column that states a coverage, as the last does here.

    stream, substance, value, unit, Expanded uncertainty (k=2)
    stack,  Hg,        2,     g/h,  30 %

    It yields to a plain spread of the same values.
    """
    plain, expanded = set(), {}
    for column in columns:
        rest = split_coverage(column.label)[0]
        if rest == column.label:
            meaning = column.meaning
        else:
            meaning = meaning_of_heading(_EXPANDED.sub("", re.sub(r"\bU\b", "uncertainty", rest)))
        meaning = meaning if meaning.role else meaning.as_companion() or meaning
        if meaning.role == "spread" and rest == column.label:
            plain.add(meaning.name)
        elif meaning.role == "spread":
            expanded[column] = meaning
    for column, meaning in expanded.items():
        column.meaning = Meaning(column.label) if meaning.name in plain else meaning


def _runs_named_once(table: RecordTable) -> Iterator[str]:
    """A warning if each run seems to be named only in the first of its rows.

    run, stream, substance, value
    1,   fuel,   Hg,        13
    ,    stack,  Hg,        8
    2,   fuel,   Hg,        14
    """
    named = {row: run for row in table.rows if (run := table.text(row, "run"))}
    first, last = min(named, default=0), max(named, default=0)
    below = [row for row in table.rows if row > first and row not in named]
    if below and below[0] < last and len(set(named.values())) == len(named):
        cells = listed([table.sheet.cell_name(row, table.columns["run"].index) for row in below])
        yield (
            f"{table.sheet.file}: a row with no run ({cells}) holds for every run, and not only "
            "for the one above it. If it is of that run, name the run in each row"
        )


def _is_a_remark(column: SheetColumn) -> bool:
    name = column.meaning.name
    is_listed = meaning_of("unused", name) == "a remark" or meaning_of("beside", name)
    return bool(is_listed) or is_about_the_report(name)


def _share_spread(
    columns: list[SheetColumn], values: list[SheetColumn], summaries: list[SheetColumn]
) -> set[SheetColumn]:
    """One `uncertainty` serves each value that has none of its own. An `SD` after a `Mean` is its.

    stream, substance, Run 1, Run 2, Mean, SD,  uncertainty
    stack,  Hg,        8,     10,    9,    1.4, 20 %
    """
    spreads = [c for c in columns if c.meaning.role == "spread" and not c.meaning.name]
    stated = [c for c in spreads if meaning_of("stated spread", c.meaning.word)]
    if summaries and len(stated) == 1 and spreads[0].index > summaries[0].index:
        spreads, summaries = stated, []
    if len(spreads) != 1:
        return set()
    owners = [c for c in summaries if c.index == spreads[0].index - 1] or values
    for column in owners:
        own = [c for c in column.companions.get("spread", ()) if c not in spreads]
        column.companions["spread"] = own or spreads
    return set() if set(owners).isdisjoint(values) else set(spreads)
