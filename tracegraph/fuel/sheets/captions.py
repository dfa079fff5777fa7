"""The rows above and below a table: titles, footnotes, and pairs such as `Rank, lignite`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tracegraph.data.vocabulary import meaning_of, terms_in
from tracegraph.errors import quoted
from tracegraph.fuel.sheets.account import NOT_UNDERSTOOD, Use
from tracegraph.fuel.sheets.headers import SEARCHED_ROWS
from tracegraph.fuel.sheets.labels import SheetLabels
from tracegraph.fuel.sheets.notes import UNIT, Note, note_at, read_note, unknown_words
from tracegraph.fuel.sheets.parameters import STANDARD, TEMPERATURE, WORDS
from tracegraph.reading.sheets.blocks import is_remark, text_of
from tracegraph.reading.sheets.headings import is_basis
from tracegraph.reading.sheets.sheet import Sheet

A_NOTE = "a title or a note"
TO_HEED = "a note that may change a value"
_WIDEST_CAPTION = 3  # cells, as in `Sample 2, 24-102, Fly ash`
_ABSENT = ("missing", "not_detected")  # the two things that a mark such as n.d. may mean


@dataclass
class Caption:
    """What one row outside a table says."""

    notes: list[Note] = field(default_factory=list)  # those that speak of a basis
    uses: list[Use] = field(default_factory=list)
    rank_cell: tuple[int, int] | None = None


def read_caption(labels: SheetLabels, row: int) -> Caption:
    sheet = labels.sheet
    texts, caption = sheet.texts(row), Caption(uses=[Use(sheet, [row], None, A_NOTE)])
    columns = [c for c, text in enumerate(texts) if text and text not in texts[:c]]
    while columns:
        column = columns.pop(0)
        text, key = texts[column], labels.key(texts[column])
        is_pair = bool(columns) and bool(key or is_basis(texts[columns[0]]))
        other = columns.pop(0) if is_pair else column
        if labels.key(text.partition(":")[0]) == "rank":
            caption.rank_cell = row, other
        elif is_pair and key not in ("", *WORDS):
            cells = [column, other]
            caption.uses.append(Use(sheet, [row], cells, "outside a table", False, text, True))
        else:
            if is_pair and key not in ("", "basis"):  # as in `Sample, K7 (air-dried)`
                note = note_at(sheet, row, other).doubted
            else:  # as in `Basis, dry` or `Metals, dry`
                said = f"{text} ({texts[other]})" if is_pair else text
                note = note_at(sheet, row, other if key else column, said)
            if note.speaks:
                caption.notes.append(note)
                caption.uses.append(use_of_note(sheet, row, [column, other], note))
    return caption


def use_of_note(sheet: Sheet, row: int, columns: list[int] | None, note: Note) -> Use:
    if note.sure and (note.basis or note.unit):
        return Use(
            sheet, [row], columns, "for values that give no basis or unit of their own", True
        )
    if note.says_in_ash:
        return Use(sheet, [row], columns, NOT_UNDERSTOOD, False, note.text, True)
    return Use(sheet, [row], columns, A_NOTE)


def to_heed(sheet: Sheet, row: int, note: Note) -> Use:
    return Use(sheet, [row], None, TO_HEED, False, note.text, True)


def may_change_a_value(note: Note) -> bool:
    """Whether a footnote says what the reader cannot act on, as each of these does.

    Cd is in µg/kg.
    The result for lead is that of the last cargo.
    Values in italics are below the detection limit.
    Phosphorus is reported as P2O5.
    These results are of the fly ash.
    n.d. = not determined
    """
    marks = [t.meaning for t in terms_in(note.text, "mark") if t.meaning in _ABSENT]
    if len(set(marks)) > 1 or (marks == ["missing"] and "=" in note.text):
        return True
    rest = STANDARD.sub("", TEMPERATURE.sub("", note.text))
    is_of_method = "method" in note.topics
    has_figure = UNIT.search(rest) or any(map(str.isdigit, rest))
    says_more = has_figure or (unknown_words(rest) and not is_of_method)
    is_of_contents = note.elements or ("contents" in note.topics and not note.basis)
    is_of_limits = "not_detected" in marks and not any(sign in note.text for sign in "=<:")
    is_of_another = note.names_oxides or note.is_foreign or "void" in note.topics
    is_a_scale = re.search(r"\b[x×] ?10", rest)
    return bool(is_of_contents and says_more) or is_of_limits or is_of_another or bool(is_a_scale)


def notes_to_heed(sheet: Sheet) -> Iterator[Use]:
    """Those of a worksheet of notes that may be about the values on another."""
    for row in range(min(len(sheet.rows), SEARCHED_ROWS)):
        note = read_note(text_of(sheet, row))
        names_basis = note.speaks and (note.sure or note.scope or note.elements)
        names_material = "material" in note.topics and len(sheet.rows[row]) <= _WIDEST_CAPTION
        if names_material or (is_remark(sheet, row) and (names_basis or may_change_a_value(note))):
            yield to_heed(sheet, row, note)


def material_on_cover(sheet: Sheet) -> Note | None:
    """What a cover sheet says was analysed, if that is another material and it names no fuel.

    Report,   24-118
    Material, Fly ash
    """
    said = []
    for row in range(min(len(sheet.rows), SEARCHED_ROWS)):
        label, *others = list(filter(None, sheet.texts(row))) or [""]
        if others and meaning_of("beside", label) == "material":
            cell = sheet.cell_name(row, sheet.texts(row).index(others[0]))
            said.append(
                read_note(" ".join(others))._replace(cell=f"{cell} of {quoted(sheet.title)}")
            )
    is_other = all("material" in note.topics and "fuel" not in note.topics for note in said)
    return said[0] if said and is_other else None


@dataclass
class Captions:
    """The notes on a basis round one table."""

    titles: list[Note] = field(default_factory=list)
    footnotes: list[Note] = field(default_factory=list)
    is_of_another: bool = False  # whether the table is about something else than the first
    holding: list[Note] = field(default_factory=list)  # all that hold for it, once shared


def share(tables: Sequence[Captions]) -> None:
    """The first title and the last footnote hold for each table that has none of its own."""
    for own in tables:
        last = tables[-1]
        shared = [note.doubted if last.is_of_another else note for note in last.footnotes]
        own.holding += [*(own.titles or tables[0].titles), *(own.footnotes or shared)]
