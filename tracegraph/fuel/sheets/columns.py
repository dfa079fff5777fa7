"""What each column of a table of fuels holds, whether its parameters run across or down."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tracegraph.data.vocabulary import meaning_of, words_of
from tracegraph.errors import quoted
from tracegraph.fuel.sheets.account import NOT_UNDERSTOOD, Use
from tracegraph.fuel.sheets.headers import HeaderFinder, Outline
from tracegraph.fuel.sheets.notes import Note, chief_of, hints_at_basis, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, WORDS, Measurand, is_method, unused_as
from tracegraph.reading.sheets.binding import bind, find_companions
from tracegraph.reading.sheets.blocks import Header, spanned, summary_named
from tracegraph.reading.sheets.columns import SheetColumn, columns_under
from tracegraph.reading.sheets.headings import (
    COMPANIONS,
    SIGNS,
    is_basis,
    is_plainly_a_unit,
    meaning_of_heading,
    split_unit,
    squeezed,
)
from tracegraph.reading.values import Basis, is_not_detected, one_basis

_ID_STEMS = {"sample", "specimen", "batch", "lot", "shipment", "cargo", "delivery", "lab"}
_ID_ENDINGS = {"id", "no", "nr", "number", "name", "code", "ref", "reference"}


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

    @property
    def note(self) -> Note | None:
        return chief_of(self.notes)


class FuelColumns:
    """The columns of the `rows` under one header."""

    def __init__(self, finder: HeaderFinder, outline: Outline, rows: Sequence[int]) -> None:
        self.finder, self.sheet, self.layout = finder, finder.sheet, finder.layout
        (self.header, self.labels), self.rows = outline, rows
        self.main = self.header.main
        self.widest = max(self.header.rows, key=lambda row: len(self.sheet.rows[row]))
        self.words: dict[str, int] = {}  # the columns of each row's id, name, rank and basis
        self.twins: list[int] = []  # those that name each row's parameter again
        self.foreign: dict[SheetColumn, Note] = {}
        self.values = self._across() if self.labels is None else self._down(self.labels)
        owners = [values.column for values in self.values]
        unread = [c for c in self.columns if c not in owners and self._may_own(c)]
        self.bound = bind(self.columns, owners, unread, are_samples=self.labels is not None)
        self._share_one_unit()

    def _across(self) -> list[ValueColumn]:
        sheet, main = self.sheet, self.main
        header = Header(tuple(row for row in self.header.rows if row >= main), main)
        labels = spanned(sheet, header.rows)[0]

        def is_name(text: str, row: int) -> bool:
            named = self.layout.parameter(text)
            if row > main:
                return bool(named and named.is_symbol and text != text.upper())
            return self.layout.names(text) or bool(named and named.key != "basis")

        self.columns = columns_under(sheet, header, self.rows, is_name=is_name)
        groups, found = self._groups(), []
        for column, parameter in zip(self.columns, self.finder.parameters(labels), strict=False):
            label = labels[column.index]
            if parameter and parameter.is_symbol and not column.holds_values:
                continue
            if parameter and parameter.key in WORDS and parameter.key != "basis":
                if sheet.text(main, column.index):
                    self.words.setdefault(parameter.key, column.index)
            elif parameter and parameter.key != "basis":
                column.meaning = column.meaning._replace(name=label)
                if column.meaning.role not in COMPANIONS:
                    names = (label, split_unit(label)[0], meaning_of_heading(label).name)
                    column.names = set(map(squeezed, (*names, parameter.key))) - {""}
                    column.group, column.can_be_below = label, parameter.is_content
                    found.append(self._of_parameter(column, parameter, groups[column.index]))
        find_companions(self.columns, [values.column for values in found])
        self._find_row_words(found)
        for index, values in enumerate(found):
            is_earlier = any(other.column.meaning.basis for other in found[:index])
            values.lacks_basis = is_earlier and not values.basis
            if note := next((note for note in values.notes if note.is_foreign), None):
                self.foreign[values.column] = note
        return [values for values in found if values.column not in self.foreign]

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
        self, column: SheetColumn, parameter: Measurand, notes: list[Note]
    ) -> ValueColumn:
        values = ValueColumn(column, parameter, "", *column.meaning[3:], notes=notes)
        for text, row in column.heads.items():
            again = self.layout.parameter(text)
            if row == self.main or is_method(text):
                continue
            if again and again.key == parameter.key:
                values.basis = values.basis or again.basis
            elif meaning_of_heading(text).name:
                values.unknown = text
            elif is_basis(text):
                values.basis = values.basis or meaning_of_heading(text).basis
        return values

    def _find_row_words(self, values: list[ValueColumn]) -> None:
        """One basis column is about its whole row. Without an id, the first column names it."""
        for column in self.columns:
            is_no_unit = column.texts and not any(map(is_plainly_a_unit, column.texts))
            if column.meaning.role == "unit" and is_no_unit:  # such as a boiler's number
                column.meaning = column.meaning._replace(name=column.label, role="")
        bases = [c for c in self.columns if c.meaning.role == "basis" and not c.meaning.name]
        if len(bases) == 1:
            self.words["basis"] = bases[0].index
            bases[0].meaning = bases[0].meaning._replace(role="row basis")
        first = self.columns[0]
        is_free = (
            first.meaning.role not in (*COMPANIONS, "row basis") and 0 not in self.words.values()
        )
        if "name" in self.words or (is_free and all(v.column is not first for v in values)):
            self.words.setdefault(ID, self.words.get("name", 0))

    def _share_one_unit(self) -> None:
        """A unit column that several labels share is for those that have no unit of their own."""
        for values in self.values if self.labels is None else ():
            units = values.column.companions.get("unit", [])
            is_shared = sum(v.column.companions.get("unit") == units for v in self.values) > 1
            if units and is_shared and (values.unit or (values.parameter or Measurand("")).unit):
                del values.column.companions["unit"]

    def _down(self, labels: int) -> list[ValueColumn]:
        def is_name(text: str, _: int) -> bool:
            return self.layout.ignores(text) or read_note(text).is_foreign

        self.columns = columns_under(self.sheet, self.header, self.rows, labels, is_name)
        find_companions(self.columns)
        self._find_ids_and_twins(labels)
        has_units = any(column.meaning.role == "unit" for column in self.columns)
        for column in self.columns:
            only_units = column.texts and all(map(is_plainly_a_unit, column.texts))
            if only_units and not (has_units or column.meaning.role):
                column.meaning = column.meaning._replace(name="", role="unit")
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

    def _find_ids_and_twins(self, labels: int) -> None:
        """`Coal` heads the ids of stacked samples only if it holds no values."""
        ids = []
        for column in (column for column in self.columns if column.texts):
            words, key = words_of(column.label), self.finder.key(column.label)
            is_numbered = bool(words[1:]) and words[-1] in _ID_ENDINGS
            is_word = (key == ID and words != ["coal"]) or squeezed(column.label) == "id"
            has_stem = key in (ID, "name") or (
                len(words) <= 3 and words[0] in _ID_STEMS if words else 0
            )
            if (has_stem and (is_numbered or not column.holds_values)) or (
                is_word and (column.index < labels or words[0] in ("id", "sample", "fuel"))
            ):
                ids.append(column)
                column.meaning = column.meaning._replace(role=ID)
            elif column.meaning.role not in COMPANIONS and self._is_twin(column, labels):
                self.twins.append(column.index)
                column.meaning = column.meaning._replace(role="parameter")
        ids.sort(key=lambda column: self.finder.key(column.label) != ID)
        if ids := [
            column for column in ids if squeezed(column.label) not in ("description", "lab")
        ]:
            self.words[ID] = ids[0].index

    def _is_twin(self, column: SheetColumn, labels: int) -> bool:
        """Whether a column names the parameters again, as a column of symbols does."""
        if column.holds_values and column.meaning.role != "parameter":
            return False
        pairs = {(self.sheet.text(r, labels), self.sheet.text(r, column.index)) for r in self.rows}
        known = [pair for pair in pairs if all(map(self.finder.measures, pair))]
        same = sum(self.layout.parameter(" ".join(split_unit(t)[0] for t in pair)) is not None
                   or len(set(map(self.finder.key, pair))) == 1 for pair in known)  # fmt: skip
        is_further = column.index > labels + 1 and any(
            other.holds_values for other in self.columns if labels < other.index < column.index
        )
        if same < len(known) and is_further and (column.meaning.role or len(known) > same + 1):
            message = f"{quoted(column.label)} starts a second table beside the first"
            raise self.sheet.error(self.main, column.index, message, "Put it under the first.")
        return 2 * same > len(known)

    def _is_of_a_fuel(self, column: SheetColumn, is_single: bool) -> bool:
        name, role, _, unit, basis = column.meaning
        if not name:
            return bool(role or basis or (unit and not is_single))
        if any(map(self.layout.ignores, column.heads)) or (
            column.texts and not column.holds_values
        ):
            return False
        is_other = column.index < (self.labels or 0) or any(map(unused_as, column.heads))
        is_other = is_other or (is_single and read_note(name).topics - {"filler"} != {"fuel"})
        return not is_other or bool(role and len(column.heads) > 1)

    def _of_fuel(self, column: SheetColumn, is_single: bool) -> ValueColumn:
        name, role, _, unit, basis = column.meaning
        notes = []
        for text, row in column.heads.items():
            meaning = meaning_of_heading(text)
            if meaning.name and not meaning.basis:
                of_basis = self.finder.key(self.sheet.text(row, self.labels)) == "basis"
                notes.append(note_at(self.sheet, row, column.index, f"Basis {text}" * of_basis))
        is_unnamed = (role and chief_of(notes)) or (is_single and len(column.heads) == 1 and not role
                                                    and not basis)  # fmt: skip
        if not (name or role or basis):  # a unit is all that heads it
            name = f"column {self.sheet.cell_name(self.main, column.index).rstrip('0123456789')}"
        is_firm = bool(basis and meaning_of_heading(self.sheet.text(self.main, column.index)).basis)
        return ValueColumn(column, None, "" if is_unnamed else name, unit, basis, is_firm, notes)

    def _may_own(self, column: SheetColumn) -> bool:
        """Whether a column that is not read may have companions of its own."""
        if column.meaning.role not in ("", "value") or column.index in self.words.values():
            return False
        if self.labels is None:
            return column.holds_values or bool(column.heads and not column.texts)
        return bool(column.meaning.name) and column.holds_values and not _is_no_result(column)

    def parameter_in(self, row: int, named: Measurand | None) -> Measurand | None:
        """A row's parameter, with the basis that a symbol beside its name gives."""
        for twin in self.twins:
            label, text = self.sheet.text(row, self.labels), self.sheet.text(row, twin)
            both = self.layout.parameter(f"{split_unit(label)[0]} {text}") if named else None
            if named and both:
                basis = one_basis(named.basis, both.basis)
                named = named._replace(basis=basis, rival="", is_symbol=False)
            elif not named and not unused_as(label) and not self.layout.ignores(label):
                named = self.layout.parameter(text)
        return named

    def columns_of(self, values: Sequence[ValueColumn]) -> list[int]:
        """Those that hold these values, or are about them."""
        about = (c for v in values for group in v.column.companions.values() for c in group)
        return [column.index for column in (*(v.column for v in values), *about)]

    def unread(self) -> Iterator[Use]:
        """The columns that are set aside. One is loud if it could change a value."""
        read = {*self.words.values(), *self.twins, *(v.column.index for v in self.values)}
        for column in self.columns:
            if column.index in read or column in self.bound or not (column.heads or column.texts):
                continue
            reason, is_loud = self._why_unread(column)
            if self.layout.name:
                is_loud = is_loud and column in self.foreign
            if not (self.layout.names(column.label) or self.layout.recognised_by):
                is_loud = is_loud or (reason != "a heading" and any(map(_qualifies, column.texts)))
                is_loud = is_loud or (reason == NOT_UNDERSTOOD and not column.heads)
            rows = [*self.header.rows, *self.rows]
            label = "" if reason == "a heading" else column.label
            is_loud = is_loud and bool(column.texts)
            yield Use(self.sheet, rows, [column.index], reason, False, label, is_loud)

    def _why_unread(self, column: SheetColumn) -> tuple[str, bool]:
        role, texts = column.meaning.role, column.texts
        is_margin = column.index < (self.labels or 0)
        if note := self.foreign.get(column):
            return f"under {quoted(note.text)}, which is not the fuel", True
        if self.layout.ignores(column.label):
            return "the layout ignores it", False
        if is_margin and texts and all(read_note(text).heading for text in texts):
            return "a heading", False
        if role == ID:  # which matters if it tells apart what the id does not
            ids = [self.sheet.text(row, self.words.get(ID)) for row in self.rows]
            own = [self.sheet.text(row, column.index) for row in self.rows]
            return "another id", len(set(zip(ids, own, strict=True))) > len(set(ids))
        if is_margin and not column.heads and all(map(str.isdigit, texts)):
            return "the numbers of the rows", len(texts) != len(self.rows)
        if role == "parameter" or _is_no_result(column):
            return "not needed", False
        if role in COMPANIONS:
            is_alone = role == "spread" and len({values.fuel for values in self.values}) == 1
            return "it is about no value that is read", not is_alone
        return NOT_UNDERSTOOD, True


def _is_no_result(column: SheetColumn) -> bool:
    names = [meaning_of_heading(text).name or text for text in column.heads]
    summaries = filter(None, map(summary_named, names))
    is_beside = any(unused_as(text) for text in column.heads) or any(s.is_plain for s in summaries)
    return is_beside or any(meaning_of("beside", name) for name in names)


def _qualifies(text: str) -> bool:
    """Whether a text speaks of a basis or of detection."""
    if text[-1].isdigit():
        return False
    is_below = text in SIGNS or is_not_detected(text) or "detect" in text.lower()
    return is_below or hints_at_basis(text) or squeezed(text) == "ash"
