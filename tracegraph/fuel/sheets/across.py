"""The columns of a table whose parameters run across."""

from itertools import pairwise

from tracegraph.fuel.sheets.columns import FuelColumns, ValueColumn, second_table
from tracegraph.fuel.sheets.notes import Note, names_the_fuel, note_at
from tracegraph.fuel.sheets.parameters import (
    ID,
    LEACHING,
    ONLY_OF_FUELS,
    WORDS,
    Measurand,
    is_method,
)
from tracegraph.fuel.sheets.subjects import name_in
from tracegraph.reading.sheets.binding import bind, find_companions
from tracegraph.reading.sheets.blocks import Header, spanned
from tracegraph.reading.sheets.columns import SheetColumn, columns_under
from tracegraph.reading.sheets.headings import (
    COMPANIONS,
    is_plainly_a_unit,
    meaning_of_heading,
    split_unit,
    squeezed,
)


class AcrossColumns(FuelColumns):
    """The header names the parameters, and each row is a fuel."""

    def _find_values(self) -> list[ValueColumn]:
        header = Header(tuple(row for row in self.header.rows if row >= self.main), self.main)
        self.columns = columns_under(
            self.sheet, header, self.rows, None, self._is_name, self.widest
        )
        groups, found = self._groups(), []
        labels = self._labels(header, groups)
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
        names_fuel = any(note.topics == {"fuel"} for values in found for note in values.notes)
        for index, values in enumerate(found):
            values.lacks_basis = not values.basis and any(other.basis for other in found[:index])
            for note in values.notes:  # beside `Coal`, a heading that is not known is no coal
                if note.is_foreign or (names_fuel and name_in(note)):
                    self.foreign[values.column] = note
        _mark_guesses(found)
        return [values for values in found if values.column not in self.foreign]

    def _labels(self, header: Header, groups: list[list[Note]]) -> list[str]:
        """That of each column. One that fills both rows of a header is taken from the `groups`."""
        labels = spanned(self.sheet, header.rows)[0]
        labels += [""] * (len(self.columns) - len(labels))
        for index, notes in enumerate(groups):
            is_own = notes and self.sheet.text(self.main - 1, index) == notes[-1].text
            if is_own and not self.sheet.text(self.main, index) and self.reader.key(notes[-1].text):
                labels[index] = notes.pop().text
        return labels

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
            elif LEACHING.search(text):
                notes.append(note_at(self.sheet, column.heads[text], column.index))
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
                raise second_table(column)

    def _bind(self, owners: list[SheetColumn], free: list[SheetColumn]) -> None:
        """A unit column that several labels share is for those that have no unit of their own."""
        unread = [c for c in free if c.holds_values or (c.heads and not c.texts)]
        bind(self.columns, owners, unread, are_samples=False)
        units = [column.companions.get("unit") for column in owners]
        for values, own in zip(self.values, units, strict=True):
            has_unit = values.unit or (values.parameter and values.parameter.unit)
            if own and has_unit and units.count(own) > 1:
                del values.column.companions["unit"]


def _mark_guesses(columns: list[ValueColumn]) -> None:
    """Give each column what it `follows`. Here the As may be that of the ash.

    ,       Proximate, Ash analysis, Trace elements
    Sample, Ash,       SiO2,         As
    """
    other = None
    for values in columns:
        is_of_fuel = values.parameter and values.parameter.key in ONLY_OF_FUELS
        if own := next((n for n in values.notes if n.is_foreign or n.may_be_of_ash), None):
            other = own
        elif is_of_fuel or any(map(names_the_fuel, values.notes)):
            other = None
        else:
            values.follows = other
