"""Why a value that is read may not be what its sheet means. Each doubt follows its cell's name."""

import re
from collections.abc import Iterator
from functools import lru_cache

from tracegraph.data.chemistry import find_element, find_oxide
from tracegraph.data.vocabulary import meanings, terms_in
from tracegraph.errors import quoted
from tracegraph.fuel.contents import ASH_FORMING, ORGANIC
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.sheets.notes import Note, read_note
from tracegraph.fuel.sheets.slots import Slot
from tracegraph.quantities.kinds import is_percent
from tracegraph.reading.sheets.blocks import doubt_of_mark
from tracegraph.reading.sheets.cell_warnings import quoted_note
from tracegraph.reading.sheets.headings import meaning_of_heading, split_unit
from tracegraph.reading.values import Basis, split_footnote, unit_and_basis

_NUMBERED = re.compile(r".* \([0-9]+\)")  # as the sample `Coal (2)` is


def doubts_about(slot: Slot, row: int, reading: Reading) -> Iterator[str]:
    sheet, column, parameter = slot.table.sheet, slot.values.column, slot.parameter
    at, section = slot.label_at(row), slot.setting.section
    heads = [head for head in column.heads if not _NUMBERED.fullmatch(head)]
    around = [sheet.text(*at), *heads, *(sheet.text(row, c) for c in slot.beside)]
    around += [section.text] if section else []
    yield from (doubt_of_mark(sheet, mark, at[0]) for mark in map(_mark_in, around) if mark)
    yield from _doubts_of_cells(slot, row)
    other = slot.line.follows or slot.values.follows
    if other and not _is_plainly_of_fuel(slot, row, other, reading.basis):
        yield (f"of {quoted(sheet.title)} " if sheet.title else "") + (
            f"is taken as the fuel's, though it may belong with {other.where}: to settle it, "
            "add 'in fuel', or what else was analysed, to its heading or its worksheet's name"
        )
    if "moisture" in parameter.key:
        return
    yield from _doubts_of_species(slot, row)
    if parameter.key in meanings("heat").values():  # as in `GCV (NAR)`
        terms = terms_in(" ".join([sheet.text(*at), *column.beside(row, "unit")]), "heat")
        if any(t.kind and t.words.isalpha() and t.meaning != parameter.key for t in terms):
            yield "is said to be both gross and net, and is read as its name says"
    if other := _note_against(slot, row, reading.basis):
        basis = str(reading.basis).replace("_", " ")
        yield f"is read on the basis '{basis}', though the sheet says {quoted_note(other.text)}"
    for group in slot.values.notes if parameter.unit and not slot.states_basis(row) else ():
        is_unlike = group.unit and is_percent(group.unit) != is_percent(parameter.unit)
        if is_unlike and group.basis and group.basis == reading.basis:
            yield f"takes the basis of {quoted(group.text)}, though its unit is another"
    if find_oxide(parameter.key) and reading.basis != "ash" and _only_implies_fuel(slot, row):
        yield (
            "is read as a share of the fuel, though oxides are often given as one of the ash: "
            "to settle it, add 'in fuel' or 'in ash' to its label"
        )
    if not reading.basis:
        earlier = (r for r in column.rows if r < row and "basis" in column.companions)
        if slot.values.lacks_basis or any(column.beside(r, "basis") for r in earlier):
            yield "has a blank basis, which is not taken from the cell before it"


def is_marked(slot: Slot, row: int) -> bool:
    """Whether a workbook shows more of a value, or of the cells round it, than their text."""
    sheet, column = slot.table.sheet, slot.values.column.index
    if not (sheet.marks or (sheet.merges and sheet.merged_over(row, column))):
        return False
    return (row, column) in sheet.marks or any(_doubts_of_cells(slot, row))


def _doubts_of_cells(slot: Slot, row: int) -> Iterator[str]:
    """What a workbook shows of the cells that a value is read with, such as their comments."""
    sheet, column = slot.table.sheet, slot.values.column
    notes = filter(None, (slot.setting.section, slot.setting.title))
    cells = [*((row, index) for index in slot.about), *(note.at for note in notes)]
    cells += [(above, column.index) for above in column.heads.values()]
    for at in cells:
        if (mark := sheet.marks.get(at)) and mark != sheet.marks.get((row, column.index)):
            if at == slot.label_at(row):
                yield f"has a label that {mark}"
            else:
                yield f"is read with cell {sheet.cell_name(*at)}, which {mark}"
    covered = sheet.merged_over(row, column.index)
    for other in slot.table.values if covered else ():
        is_alike = (other.fuel, other.parameter) == (slot.values.fuel, slot.values.parameter)
        is_settled = is_alike and (slot.states_basis(row) or "moisture" in slot.parameter.key)
        if other.column.index in covered and not is_settled:
            yield (
                f"is merged with the cell under {quoted(other.column.label)}, and is read "
                f"only under {quoted(column.label)}: to settle it, unmerge them"
            )


def _is_plainly_of_fuel(slot: Slot, row: int, other: Note, basis: Basis | None) -> bool:
    """Whether a value that follows an analysis of the ash shows that it is no part of that.

    It does by a basis that an ash cannot have, or if the table says `ash` where it means it.
    """
    if other.is_foreign or not other.may_be_of_ash:
        return False
    column, section = slot.values.column, slot.setting.section
    if basis == "ash" or not slot.parameter.is_content or slot.parameter.key in ORGANIC:
        return True
    is_stated = slot.states_basis(row) or (section and section.basis == basis)
    if (is_stated and basis != "dry") or "ash" in slot.setting.offered or not slot.is_alone(row):
        return True
    rows = column.rows if is_stated and slot.table.labels is not None else ()
    said = (text for r in rows for role in ("unit", "basis") for text in column.beside(r, role))
    return any(unit_and_basis(text)[1] == "ash" for text in said)


def _only_implies_fuel(slot: Slot, row: int) -> bool:
    """Whether no words say that an oxide is of the fuel. A basis does not, as an ash is dry too.

    Na2O,        %, db, 0.6    may be of the ash
    K2O in coal, %, db, 0.2    is of the fuel
    """
    section, label = slot.setting.section, read_note(slot.table.sheet.text(*slot.label_at(row)))
    # A heading such as `Sample 12` or `Coal analysis` stands over the oxides of an ash as well.
    is_of_contents = section and (section.scope or section.unit) and "fuel" in section.topics
    is_said = is_of_contents or "fuel" in label.topics
    is_weighed = slot.may_be_of_ash and not slot.states_basis(row)  # against the ash, later on
    return not (is_said or is_weighed or slot.parameter.usual_basis)


def _note_against(slot: Slot, row: int, basis: Basis | None) -> Note | None:
    """One that gives a value another basis than it is read on, as the title does here.

    Trace elements (dry)
    Parameter,            As received, Dry
    Hg,                   0.1,
    """
    parameter, setting, section = slot.parameter, slot.setting, slot.setting.section
    is_alone = len(setting.offered) < 2 or slot.is_alone(row)
    is_of_column = is_alone and setting.firm and not slot.states_basis(row)
    if is_of_column and section and section.sure and section.basis not in (None, "ash", basis):
        return section if basis != "ash" else None
    is_layouts = parameter.usual_basis and basis == parameter.usual_basis
    for note in slot.notes:
        is_other = note.basis not in (None, "ash", basis)
        if is_layouts and is_other and not slot.states_basis(row):
            return note
        is_given_so = not is_alone and not note.bases.isdisjoint(setting.offered)
        if note.contradicts(parameter.key, basis) and not is_given_so:
            return note
    return None


def _doubts_of_species(slot: Slot, row: int) -> Iterator[str]:
    """A row may hold an oxide of what its label says, or only a part of it, as these do.

    Major elements as oxides
    Iron,   Fe, 8
    Sulfur, Sp, 0.3
    """
    table, key, section = slot.table, slot.parameter.key, slot.setting.section
    label = split_unit(table.sheet.text(*slot.label_at(row)))[0]
    for twin in (twin for twin in table.twins if not table.sheet.is_blank(row, twin)):
        symbol = table.sheet.text(row, twin)
        other = table.reader.key(symbol)
        agrees = key in (other, table.reader.key(f"{label} {symbol}"))
        if not agrees and (other or find_element(key)) and not symbol.startswith(f"{key},"):
            yield f"is read as its label says, though its symbol is {quoted(symbol)}"
    headings = [*slot.values.notes, *([section] if section else [])]
    for note in headings if key in ASH_FORMING else ():
        if note.names_oxides:
            yield f"is read as the element, though it stands under {quoted(note.text)}"


@lru_cache(maxsize=1024)
def _mark_in(text: str) -> str:
    """The mark of a footnote at the end of a heading, or of the name in it."""
    return split_footnote(text)[1] or split_footnote(meaning_of_heading(text).name)[1]
