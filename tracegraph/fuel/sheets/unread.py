"""The columns of a table of fuels that are not read, and whether each deserves a warning."""

import re
from collections.abc import Iterator
from functools import lru_cache

from tracegraph.data.chemistry import find_element
from tracegraph.data.vocabulary import meaning_of, terms_in, words_of
from tracegraph.errors import quoted
from tracegraph.fuel.sheets.account import NOT_APPLIED, NOT_NEEDED, NOT_UNDERSTOOD, Use
from tracegraph.fuel.sheets.columns import FuelColumns, is_no_result
from tracegraph.fuel.sheets.notes import SECTIONS, hints_at_basis, read_note
from tracegraph.fuel.sheets.parameters import ID, STANDARD, TEMPERATURE
from tracegraph.reading.sheets.cell_warnings import what_cells_say
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.headings import COMPANIONS, SIGNS, role_of, squeezed
from tracegraph.reading.values import is_not_detected

_TELLS_APART = "it may tell samples apart"
_ENDS_IN_A_NUMBER = re.compile(r"(?<!O)[0-9]$")  # as a value, a date or an id does, and P2O5 not


def unread_columns(table: FuelColumns) -> Iterator[Use]:
    """The columns that are set aside. One is loud if it could change a value."""
    read = set(table.columns_of(table.values))
    for column in table.columns:
        if column.index in read or not (column.heads or column.texts):
            continue
        reason, is_loud = _why_unread(table, column)
        if table.layout.names(column.label) or table.layout.recognised_by:
            is_loud = False
        elif reason != "headings" and (
            said := what_cells_say(table.sheet, _to_heed(table, column), column.index)
        ):
            reason, is_loud = f"{NOT_APPLIED}, though {said}", True
        elif is_loud and reason == _TELLS_APART:
            firsts = {table.sheet.text(row, column.index): row for row in reversed(table.rows)}
            filled = sorted(row for text, row in firsts.items() if text)
            reason += f": {what_cells_say(table.sheet, filled, column.index)}"
        label = "" if reason == "headings" else column.label
        rows, is_loud = [*table.header.rows, *table.rows], is_loud and bool(column.texts)
        yield Use(table.sheet, rows, [column.index], reason, False, label, is_loud)


def _to_heed(table: FuelColumns, column: SheetColumn) -> Iterator[int]:
    """The first row of each different text in an unread column that may change a value.

    A remark can say anything, so it is quoted unless it is known to be harmless.
    """
    sheet = table.sheet
    holds_remarks = meaning_of("beside", column.label) == "remarks"
    telling = {t for t in column.texts if holds_remarks or _may_say_something(t)}
    for row in table.rows if telling else ():
        text = sheet.text(row, column.index)
        if text in telling and row not in table.other_materials:
            named = table.layout.parameter(sheet.text(row, table.labels))
            is_element = table.labels is None or bool(named and find_element(named.key))
            is_unknown = holds_remarks and not _is_harmless(text)
            if is_unknown or _qualifies(text) or (is_element and _tells_of_something_else(text)):
                telling.remove(text)
                yield row


def _why_unread(table: FuelColumns, column: SheetColumn) -> tuple[str, bool]:
    role, texts = column.meaning.role, column.texts
    notes = list(map(read_note, texts)) if column.index < (table.labels or 0) else []
    if note := table.foreign.get(column):
        return f"under {quoted(note.text)}, which is not the fuel", True
    if table.layout.ignores(column.label):
        return "the layout ignores it", False
    if notes and all(note.heading or note.is_foreign for note in notes):
        return "headings", False
    if _may_name_samples(table, column):  # which matters if it tells apart what the id does not
        ids = [table.sheet.text(row, table.words.get(ID)) for row in table.rows]
        own = [table.sheet.text(row, column.index) for row in table.rows]
        return _TELLS_APART, len(set(zip(ids, own, strict=True))) > len(set(ids))
    if notes and not column.heads and all(map(str.isdigit, texts)):
        return "the numbers of the rows", len(texts) != len(table.rows)
    if _holds_spreads(column):
        return "uncertainties that are not read: put one deviation in the cell, as 0.1 ± 0.03", True
    if role == "parameter" or is_no_result(column) or meaning_of("beside", column.label):
        return NOT_NEEDED, False
    if role in COMPANIONS:
        return "about no value that is read", True
    return NOT_UNDERSTOOD, not (table.layout.name and column.heads)


def _holds_spreads(column: SheetColumn) -> bool:
    """As `Uncertainty`, `Dry uncertainty` and `Uncertainty (k=2)` do."""
    words = (word for text in column.heads for word in (text, *words_of(text)))
    return column.meaning.role == "spread" or any(role_of(word) == "spread" for word in words)


def _may_name_samples(table: FuelColumns, column: SheetColumn) -> bool:
    """As a second id, a date of sampling, or a few words such as `Raw` and `Washed` may."""
    if table.labels is None:
        return False
    names = column.texts - {note.text for note in table.other_materials.values()}
    has_few = 1 < len(names) < 4 and not (column.holds_values or column.meaning.role)
    is_dated = meaning_of("beside", column.label) == "sampled"
    return column.meaning.role == ID or is_dated or (has_few and column in table.naming)


def _may_say_something(text: str) -> bool:
    """A value, a date or an id does not. `Water extract, ISO 11885` does."""
    return not _ENDS_IN_A_NUMBER.search(text) or bool(STANDARD.search(text) and _is_of_a_part(text))


def _is_of_a_part(text: str) -> bool:
    return any(term.kind for term in terms_in(text, "species"))


def _is_harmless(remark: str) -> bool:
    """Whether it is known to leave a value as it is, as `repeated` and `by ISO 1171` are."""
    terms = terms_in(STANDARD.sub("ISO", remark), "harmless", "note")
    is_known = all(t.kind == "harmless" or t.meaning in ("method", "filler") for t in terms)
    return is_known and not _is_of_a_part(remark)


@lru_cache(maxsize=4096)
def _qualifies(text: str) -> bool:
    """Whether a text speaks of a basis, of detection, or of a result that does not count."""
    is_below = text in SIGNS or is_not_detected(text) or "detect" in text.lower()
    terms = terms_in(text, "mark", "limit")
    is_below |= any(term.meaning == "below" for term in terms) and terms[-1].kind == "limit"
    is_void = "void" in read_note(text).topics
    return is_below or is_void or hints_at_basis(text) or squeezed(text) == "ash"


def _tells_of_something_else(text: str) -> bool:
    """As `ICP-MS on ash`, `Leaching test` and `as Fe2O3` do. `Limestone Creek` is a place."""
    note = read_note(text)
    is_foreign = note.is_foreign and bool(
        "" not in note.topics or note.topics & {"filler", *SECTIONS}
    )
    is_of_ash = note.says_in_ash or ("ash" in note.bases and bool(TEMPERATURE.search(text)))
    return is_of_ash or is_foreign or _is_of_a_part(text) or note.names_oxides
