"""What each column of a table of fuels holds, whether its parameters run across or down."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from tracegraph.data.chemistry import find_element
from tracegraph.data.vocabulary import meaning_of, words_of
from tracegraph.errors import InputError, quoted
from tracegraph.fuel.sheets.account import NOT_NEEDED, NOT_UNDERSTOOD, Use
from tracegraph.fuel.sheets.labels import SheetLabels
from tracegraph.fuel.sheets.notes import (
    SECTIONS,
    Note,
    chief_of,
    hints_at_basis,
    note_at,
    read_note,
)
from tracegraph.fuel.sheets.outlines import Outline
from tracegraph.fuel.sheets.parameters import (
    HEATS,
    ID,
    WORDS,
    Measurand,
    is_method,
    rank_named,
    rivals,
    unused_as,
)
from tracegraph.reading.sheets.binding import bind, find_companions
from tracegraph.reading.sheets.blocks import Header, spanned, summary_named
from tracegraph.reading.sheets.columns import SheetColumn, columns_under
from tracegraph.reading.sheets.headings import (
    COMPANIONS,
    SIGNS,
    is_plainly_a_unit,
    meaning_of_heading,
    split_unit,
    squeezed,
)
from tracegraph.reading.sheets.sheet import column_letters
from tracegraph.reading.values import Basis, is_not_detected, one_basis, split_basis

_MOST_MATERIALS = 30  # different texts in a column that names each row's material


@dataclass(eq=False)
class ValueColumn:
    """A column of values: of one parameter if the table runs across, or else of one fuel."""

    column: SheetColumn
    parameter: Measurand | None = None
    fuel: str = ""
    unit: str = ""
    basis: Basis | None = None
    is_firm: bool = False  # whether the basis admits no other in a row
    notes: list[Note] = field(default_factory=list)  # its other headings
    lacks_basis: bool = False  # whether the header gives it none, but gives one to an earlier one
    unknown: str = ""  # a text under its label that is not understood


def columns_of(labels: SheetLabels, outline: Outline, rows: Sequence[int]) -> "FuelColumns":
    return (_Across if outline.labels is None else _Down)(labels, outline, rows)


class FuelColumns:
    """The columns of the `rows` of values under one header."""

    def __init__(self, reader: SheetLabels, outline: Outline, rows: Sequence[int]) -> None:
        self.reader, self.sheet, self.layout = reader, reader.sheet, reader.layout
        (self.header, self.labels), self.rows = outline, rows
        self.main = self.header.main
        self.widest = max(self.header.rows, key=lambda row: len(self.sheet.rows[row]))
        self.columns: list[SheetColumn] = []
        self.words: dict[str, int] = {}  # the columns of each row's id, name, rank and basis
        self.described: list[tuple[str, int]] = []  # all of ranks or names. The first filled counts
        self.twins: list[int] = []  # those that name each row's parameter again
        self.foreign: dict[SheetColumn, Note] = {}  # those under a heading such as `Fly ash`
        self.values = self._find_values()
        self.keys = {values.parameter.key for values in self.values if values.parameter}
        owners = [values.column for values in self.values]
        taken = {*self.words.values(), *(column.index for column in owners)}
        free = [c for c in self.columns if c.meaning.role in ("", "value") and c.index not in taken]
        self._bind(owners, free)
        self.other_materials = {row: name for c in free for row, name in self._materials(c)}

    def _find_values(self) -> list[ValueColumn]:
        raise NotImplementedError

    def _bind(self, owners: list[SheetColumn], free: list[SheetColumn]) -> None:
        raise NotImplementedError

    def _materials(self, column: SheetColumn) -> Iterator[tuple[int, str]]:
        """The rows that a column says are of something else. In a margin, a name reaches down.

        Matrix,  Parameter, Value
        Coal,    Hg,        0.1
        Fly ash, Hg,        0.3
        ,        As,        35
        """
        if len(column.texts) > _MOST_MATERIALS or _is_no_result(column):
            return
        topics = {text: read_note(text).topics - {"filler"} for text in column.texts}
        names_fuel = any(said == {"fuel"} or rank_named(text) for text, said in topics.items())
        is_margin = column.index < (self.labels or 0)
        if not (names_fuel or is_margin or meaning_of("beside", column.label) == "material"):
            return
        heats = [v.column.index for v in self.values if v.parameter and v.parameter.key in HEATS]
        name = ""
        for row in self.rows:
            name = self.sheet.text(row, column.index) or (name if is_margin else "")
            said = read_note(name).topics
            burns = not all(self.sheet.is_blank(row, heat) for heat in heats)
            if "control" in said or ("material" in said and not burns):
                yield row, name

    def parameter_in(self, row: int, named: Measurand | None) -> Measurand | None:
        """A row's parameter, with the basis that a symbol beside its name gives."""
        for twin in self.twins:
            label, text = self.sheet.text(row, self.labels), self.sheet.text(row, twin)
            symbol = self.layout.parameter(text)
            if named and named.rival and symbol and rivals()[named.rival].key == symbol.key:
                named = named._replace(key=symbol.key, basis=symbol.basis or named.basis, rival="")
            elif named and (both := self.layout.parameter(f"{split_unit(label)[0]} {text}")):
                basis = one_basis(named.basis, both.basis)
                named = named._replace(basis=basis, rival="", is_symbol=False)
            elif not (named or unused_as(label) or self.layout.ignores(label)):
                named = symbol
        return named

    def differ_in_basis(self, row: int, other: int) -> bool:
        """Whether two rows of fuels may be one sample on two bases."""
        bases = {split_basis(self.sheet.text(r, self.words.get("basis")))[1] for r in (row, other)}
        return len(bases - {None}) == 2

    def columns_of(self, values: Sequence[ValueColumn]) -> list[int]:
        """Those that hold these values, or are about them or their rows."""
        about = (c for v in values for group in v.column.companions.values() for c in group)
        of_rows = [*self.words.values(), *(index for _, index in self.described), *self.twins]
        of_rows += [] if self.labels is None else [self.labels]
        return [*of_rows, *(column.index for column in (*(v.column for v in values), *about))]

    def unread(self) -> Iterator[Use]:
        """The columns that are set aside. One is loud if it could change a value."""
        read = set(self.columns_of(self.values))
        for column in self.columns:
            if column.index in read or not (column.heads or column.texts):
                continue
            reason, is_loud = self._why_unread(column)
            if self.layout.names(column.label) or self.layout.recognised_by:
                is_loud = False
            elif reason != "headings" and (row := self._row_to_heed(column)) is not None:
                cell, text = (
                    self.sheet.cell_name(row, column.index),
                    self.sheet.text(row, column.index),
                )
                reason, is_loud = f"not read, though cell {cell} says {quoted(text)}", True
            label = "" if reason == "headings" else column.label
            rows, is_loud = [*self.header.rows, *self.rows], is_loud and bool(column.texts)
            yield Use(self.sheet, rows, [column.index], reason, False, label, is_loud)

    def _row_to_heed(self, column: SheetColumn) -> int | None:
        """The first in which an unread column says what may change a value."""
        sheet = self.sheet
        telling = {text for text in column.texts if not text[-1].isdigit()}
        for row in self.rows if telling else ():
            text = sheet.text(row, column.index)
            if text in telling and row not in self.other_materials:
                named = self.layout.parameter(sheet.text(row, self.labels))
                is_element = self.labels is None or bool(named and find_element(named.key))
                if _qualifies(text) or (is_element and _tells_of_another_material(text)):
                    return row
        return None

    def _why_unread(self, column: SheetColumn) -> tuple[str, bool]:
        role, texts = column.meaning.role, column.texts
        notes = list(map(read_note, texts)) if column.index < (self.labels or 0) else []
        if note := self.foreign.get(column):
            return f"under {quoted(note.text)}, which is not the fuel", True
        if self.layout.ignores(column.label):
            return "the layout ignores it", False
        if notes and all(note.heading or note.is_foreign for note in notes):
            return "headings", False
        is_sampled = self.labels is not None and meaning_of("beside", column.label) == "sampled"
        if role == ID or is_sampled:  # which matters if it tells apart what the id does not
            ids = [self.sheet.text(row, self.words.get(ID)) for row in self.rows]
            own = [self.sheet.text(row, column.index) for row in self.rows]
            return "it may tell samples apart", len(set(zip(ids, own, strict=True))) > len(set(ids))
        if notes and not column.heads and all(map(str.isdigit, texts)):
            return "the numbers of the rows", len(texts) != len(self.rows)
        if role == "parameter" or _is_no_result(column) or meaning_of("beside", column.label):
            return NOT_NEEDED, False
        if role in COMPANIONS:
            is_alone = role == "spread" and len({values.fuel for values in self.values}) == 1
            return "about no value that is read", not is_alone
        return NOT_UNDERSTOOD, not (self.layout.name and column.heads)


class _Across(FuelColumns):
    """The header names the parameters, and each row is a fuel."""

    def _find_values(self) -> list[ValueColumn]:
        header = Header(tuple(row for row in self.header.rows if row >= self.main), self.main)
        self.columns = columns_under(
            self.sheet, header, self.rows, None, self._is_name, self.widest
        )
        labels = spanned(self.sheet, header.rows)[0]
        labels += [""] * (len(self.columns) - len(labels))
        groups, found = self._groups(), []
        for index, notes in enumerate(groups):  # a label may fill both rows
            is_own = notes and self.sheet.text(self.main - 1, index) == notes[-1].text
            if is_own and not self.sheet.text(self.main, index) and self.reader.key(notes[-1].text):
                labels[index] = notes.pop().text
        parameters = self.reader.parameters(labels)
        for column, label, parameter in zip(self.columns, labels, parameters, strict=False):
            if not parameter or parameter.key == "basis":
                continue
            if parameter.key in WORDS:
                if self.sheet.text(self.main, column.index):
                    self.words.setdefault(parameter.key, column.index)
                    if parameter.key != ID:
                        self.described.append((parameter.key, column.index))
            elif not parameter.is_symbol or column.holds_values:
                column.meaning = column.meaning._replace(name=label)
                if column.meaning.role not in COMPANIONS:
                    found.append(self._of_parameter(column, parameter, groups[column.index]))
        find_companions(self.columns, [values.column for values in found])
        self._find_row_words(found)
        for index, values in enumerate(found):
            values.lacks_basis = not values.basis and any(other.basis for other in found[:index])
            if note := next((note for note in values.notes if note.is_foreign), None):
                self.foreign[values.column] = note
        return [values for values in found if values.column not in self.foreign]

    def _is_name(self, text: str, row: int) -> bool:
        """Under a label, `Ad` is the symbol of dry ash, and `ad` or `AD` is air-dried."""
        named = self.layout.parameter(text)
        if row > self.main:
            return bool(named and named.is_symbol and text != text.upper())
        return self.layout.names(text) or bool(named and named.key != "basis")

    def _groups(self) -> list[list[Note]]:
        """The headings above each column's label."""
        groups: list[list[Note]] = [[] for _ in self.columns]
        for row, cells in zip(self.header.rows, spanned(self.sheet, self.header.rows), strict=True):
            for column, text in enumerate(cells[: len(groups)] if row < self.main else ()):
                if text not in ("", self.sheet.text(self.main, column)):
                    start = max(c for c in range(column + 1) if self.sheet.text(row, c))
                    groups[column].append(note_at(self.sheet, row, start))
        return groups

    def _of_parameter(
        self, column: SheetColumn, named: Measurand, notes: list[Note]
    ) -> ValueColumn:
        label, _, _, unit, basis = column.meaning
        names = (label, split_unit(label)[0], meaning_of_heading(label).name, named.key)
        column.names = set(map(squeezed, names)) - {""}
        column.group, column.can_be_below = label, named.is_content
        values = ValueColumn(column, named, "", unit, basis, notes=notes)
        for text in (text for text, row in column.heads.items() if row > self.main):
            again, meaning = self.layout.parameter(text), meaning_of_heading(text)
            if again and again.key == named.key:
                values.basis = values.basis or again.basis
            elif not meaning.name:
                values.basis = values.basis or meaning.basis
            elif not is_method(text):
                values.unknown = text
        return values

    def _find_row_words(self, values: list[ValueColumn]) -> None:
        """One basis column is about its whole row. Without an id, the first column names it."""
        first = next(column for column in self.columns if column.heads or column.texts)
        for column in (first, *(self.columns[index] for index in self.words.values())):
            # Under its own heading stand those of the rows of units and bases.
            role = meaning_of_heading(self.sheet.text(self.main, column.index)).role
            column.meaning = column.meaning._replace(role=role if column.meaning.role else "")
        for column in self.columns:
            if column.meaning.role == "unit" and not any(map(is_plainly_a_unit, column.texts)):
                column.meaning = column.meaning._replace(role="")  # such as a boiler's number
        bases = [c for c in self.columns if c.meaning.role == "basis" and not c.meaning.name]
        if len(bases) == 1:
            self.words["basis"] = bases[0].index
            bases[0].meaning = bases[0].meaning._replace(role="")
        taken = {*self.words.values(), *(v.column.index for v in values)}
        if "name" in self.words:
            self.words.setdefault(ID, self.words["name"])
        elif first.index not in taken and first.meaning.role not in COMPANIONS:
            self.words.setdefault(ID, first.index)
        self._refuse_second_table()

    def _refuse_second_table(self) -> None:
        """Its rows would be read as those of the first. Here K1 would have the As of K2.

        Sample, Ash, , Sample, As
        K1,     14,  , K2,     4
        """
        sheet, ids = self.sheet, self.words.get(ID)
        for before, column in pairwise(self.columns[1 + (ids or 0) :]):
            is_again = column.label == sheet.typed(self.main, ids)
            is_apart = not (before.heads or before.texts) and self.reader.key(column.label) == ID
            others = (
                sheet.text(r, column.index) not in ("", sheet.text(r, ids)) for r in self.rows
            )
            if ids is not None and (is_again or is_apart) and any(others):
                raise _second_table(column)

    def _bind(self, owners: list[SheetColumn], free: list[SheetColumn]) -> None:
        """A unit column that several labels share is for those that have no unit of their own."""
        unread = [c for c in free if c.holds_values or (c.heads and not c.texts)]
        bind(self.columns, owners, unread, are_samples=False)
        units = [column.companions.get("unit") for column in owners]
        for values, own in zip(self.values, units, strict=True):
            has_unit = values.unit or (values.parameter and values.parameter.unit)
            if own and has_unit and units.count(own) > 1:
                del values.column.companions["unit"]


class _Down(FuelColumns):
    """A column names each row's parameter, and the others are fuels, or bases of one."""

    def _find_values(self) -> list[ValueColumn]:
        self.columns = columns_under(self.sheet, self.header, self.rows, self.labels, self._is_name)
        find_companions(self.columns)
        self._find_by_content()
        free = [c for c in self.columns if c.meaning.role in ("", "value") and c.heads]
        # Beside a bare `Result` or `Dry`, a column such as `Typical` is not another fuel.
        is_single = any(not c.meaning.name and (c.meaning.role or c.meaning.basis) for c in free)
        found = [self._of_fuel(c, is_single) for c in free if self._is_of_a_fuel(c, is_single)]
        if not found:
            raise self.sheet.error(self.main, None, "no column holds values", "Head one 'value'.")
        names = [values.fuel for values in found]
        for values in found:
            if names.count(values.fuel) > 1:  # one fuel on several bases, or else two fuels
                values.is_firm = bool(values.basis)
                if values.fuel and not values.basis:
                    values.fuel += f" ({self.sheet.cell_name(self.main, values.column.index)})"
            values.column.group = values.fuel
        return found

    def _is_name(self, text: str, _: int) -> bool:
        return self.layout.ignores(text) or read_note(text).is_foreign

    def _find_by_content(self) -> None:
        """The columns of ids, of symbols and of units, whatever they are headed."""
        ids, has_units = [], any(column.meaning.role == "unit" for column in self.columns)
        for column in (c for c in self.columns if c.texts and c.meaning.role not in COMPANIONS):
            if self._holds_ids(column):
                ids.append(column)
                column.meaning = column.meaning._replace(role=ID)
            elif self._is_twin(column):
                self.twins.append(column.index)
                column.meaning = column.meaning._replace(role="parameter")
            elif not (has_units or column.meaning.role) and all(
                map(is_plainly_a_unit, column.texts)
            ):
                column.meaning = column.meaning._replace(name="", role="unit")
        if ids:
            self.words[ID] = min(ids, key=lambda c: self.reader.key(c.label) != ID).index

    def _holds_ids(self, column: SheetColumn) -> bool:
        """`Batch no.` heads the ids of stacked samples. `Coal` does only if it holds no values."""
        words, is_known = words_of(column.label) or [""], self.reader.key(column.label) == ID
        has_stem = len(words) <= 3 and meaning_of("sample", words[0]) == "stem"
        if (is_known or has_stem) and meaning_of("sample", words[-1]) == "ending":
            return True
        is_bare = is_known or (has_stem and len(words) == 1 and words != ["lab"])
        is_before = column.index < (self.labels or 0) or words in (["sample"], ["fuel"])
        return is_bare and (is_before or self.layout.names(column.label) or not column.holds_values)

    def _is_twin(self, column: SheetColumn) -> bool:
        """Whether a column names the parameters again, as a column of symbols does."""
        sheet, reader, labels = self.sheet, self.reader, self.labels or 0
        if column.holds_values and column.meaning.role != "parameter":
            return False
        pairs = {(sheet.text(row, labels), sheet.text(row, column.index)) for row in self.rows}
        known = [pair for pair in pairs if all(map(reader.measures, pair))]
        same = sum(
            reader.key(name) == reader.key(symbol)
            or reader.measures(f"{split_unit(name)[0]} {symbol}")
            for name, symbol in known
        )
        is_past_values = any(
            labels < c.index < column.index and c.holds_values for c in self.columns
        )
        if is_past_values and len(known) - same > (0 if column.meaning.role else 1):
            raise _second_table(column)
        return 2 * same > len(known)

    def _is_of_a_fuel(self, column: SheetColumn, is_single: bool) -> bool:
        name, role, _, unit, basis = column.meaning
        if not name:
            return bool(role or basis or (unit and not is_single))
        if any(map(self.layout.ignores, column.heads)) or (
            column.texts and not column.holds_values
        ):
            return False
        if role and len(column.heads) > 1:  # as `Result` under a sample's name
            return True
        if column.index < (self.labels or 0) or any(map(unused_as, column.heads)):
            return False
        return not is_single or _is_only_the_fuel(name)

    def _of_fuel(self, column: SheetColumn, is_single: bool) -> ValueColumn:
        sheet, (name, role, _, unit, basis) = self.sheet, column.meaning
        notes = []
        for text, row in column.heads.items():
            if meaning_of_heading(text).name and not meaning_of_heading(text).basis:
                of_basis = self.reader.key(sheet.text(row, self.labels)) == "basis"
                notes.append(
                    note_at(sheet, row, column.index, f"Basis {text}" if of_basis else text)
                )
        if not (name or role or basis):  # a unit is all that heads it
            name = f"column {column_letters(column.index)}"
        elif chief_of(notes) if role else is_single and _is_only_the_fuel(name):
            name = ""
        is_firm = bool(basis and meaning_of_heading(sheet.text(self.main, column.index)).basis)
        return ValueColumn(column, None, name, unit, basis, is_firm, notes)

    def _bind(self, owners: list[SheetColumn], free: list[SheetColumn]) -> None:
        unread = [c for c in free if c.meaning.name and c.holds_values and not _is_no_result(c)]
        bind(self.columns, owners, unread, are_samples=True)


def _second_table(column: SheetColumn) -> InputError:
    message = f"{quoted(column.label)} starts a second table beside the first"
    return column.sheet.error(column.header.main, column.index, message, "Put it under the first.")


def _is_only_the_fuel(name: str) -> bool:
    """`Coal` and `In the fuel` name no sample, and `Coal A` does."""
    return (
        read_note(name).topics - {"filler"} == {"fuel"}
        and len(words_of(name)[-1]) > 1
        and not (name[-1].isdigit())
    )


def _is_no_result(column: SheetColumn) -> bool:
    names = [meaning_of_heading(text).name or text for text in column.heads]
    is_summary = any(summary.is_plain for summary in filter(None, map(summary_named, names)))
    is_beside = any(meaning_of("beside", name) == "no result" for name in names)
    return is_summary or is_beside or any(map(unused_as, column.heads))


@lru_cache(maxsize=4096)
def _qualifies(text: str) -> bool:
    """Whether a text speaks of a basis, of detection, or of a result that does not count."""
    is_below = text in SIGNS or is_not_detected(text) or "detect" in text.lower()
    is_void = "void" in read_note(text).topics
    return is_below or is_void or hints_at_basis(text) or squeezed(text) == "ash"


def _tells_of_another_material(text: str) -> bool:
    """As `ICP-MS on ash` and `Leaching test` do. `Limestone County` is only a place."""
    note = read_note(text)
    return note.says_in_ash or (note.is_foreign and bool(note.topics & {"filler", *SECTIONS}))
