"""Telling the kinds of row apart that stand in and round a table of fuels."""

from tracegraph.data.vocabulary import meaning_of, words_of
from tracegraph.fuel.sheets.columns import FuelColumns
from tracegraph.fuel.sheets.labels import SheetLabels
from tracegraph.fuel.sheets.notes import Note, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, WORDS, unused_as
from tracegraph.reading.sheets.blocks import is_remark, text_of
from tracegraph.reading.sheets.headings import is_basis, meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value


class SheetRows(SheetLabels):
    def note_of(self, row: int) -> Note:
        column = next(column for column, cell in enumerate(self.sheet.rows[row]) if cell != "")
        return note_at(self.sheet, row, column, text_of(self.sheet, row))

    def is_note(self, sheet: Sheet, row: int) -> bool:
        """Whether a row at the end of a table is no part of it."""
        first = self.filled(row)[0]
        if self.measures(first) and not is_basis(first):
            return self.filled(row) == [first] and self.is_coal(first)
        if len(self.filled(row)) == 2 and self.tells_samples_apart(first):
            return True
        if is_remark(sheet, row) or (self.is_pair(row) and self.key(first) in (ID, "basis")):
            return True
        if self.key(first) == "name" and self.is_pair(row):
            return sheet.follows_gap(row) or self.note_of(row).is_foreign
        is_text = not self.has_values(row) and self.label_column(row) is None
        return is_text and sheet.follows_gap(row) and self.key(first) not in WORDS

    def heads_something_else(self, row: int, table: FuelColumns) -> bool:
        """Whether a row of fuels is followed by a header that is not understood: the last here.

        Sample, Ash,     NCV
        K1,     pending, pending
        Boiler, Load,    Hours
        """
        sheet = self.sheet
        if any(sheet.number(sheet.cell(row, v.column.index)) is not None for v in table.values):
            return False
        columns = [values.column.index for values in table.values]
        texts = [sheet.text(row, column) for column in columns if not sheet.is_blank(row, column)]
        if not texts or is_remark(sheet, row) or any(map(is_value, texts)):
            return False
        heads_ids = self.key(sheet.text(row, table.words.get(ID))) == ID
        return heads_ids or sheet.follows_gap(row) or len(set(texts)) == len(texts) > 1

    def is_heading(self, row: int, table: FuelColumns, given: set[str]) -> bool:
        """Whether a lone text is a heading, though it could be a label: all but the first here.

        Ash,  14, %
        Ash
        In ash
        Calorific value (dry)

        `given` are the parameters that the fuel has labels for so far.
        """
        label = self.sheet.text(row, table.labels)
        key = self.key(label)
        if key == "name":  # as in `Description, Fly ash`
            is_again = "name" in given
            return self.is_pair(row) and (is_again or self.note_of(row).is_foreign)
        if not label or self.filled(row) != [label]:
            return False
        is_of_ash = is_basis(label) and (key != "ash" or "ash" in given)
        return is_of_ash or key == "heating_value" or self.is_coal(label)

    def gives_units(self, row: int, table: FuelColumns) -> bool:
        """Whether a row gives the values other bases or units from there on, as the last does.

        Parameter,      As received
        Moisture,       10
        Trace elements, dry
        """
        if self.has_values(row):
            return False
        column = table.words.get(ID) if table.labels is None else table.labels
        label = self.sheet.text(row, column)
        texts = {self.sheet.text(row, values.column.index) for values in table.values} - {"", label}
        meanings, note = list(map(meaning_of_heading, texts)), read_note(label)
        is_heading = not label or meaning_of_heading(label).role or note.heading
        if not (meanings and is_heading) or note.is_foreign or self.measures(label):
            return False
        return all((meaning.basis or meaning.unit) and not meaning.name for meaning in meanings)

    def is_of_unknown_parameter(self, row: int, table: FuelColumns) -> bool:
        """The first two of these are, and the others are headings.

        Slag viscosity, Pa s, 25
        Colour,         ,     black
        Material,       ,     gypsum
        Fly ash sample, ,     17
        """
        label, note = self.sheet.text(row, table.labels), self.note_of(row)
        if len(self.filled(row)) == 2 and self.tells_samples_apart(label):
            return False
        if is_remark(self.sheet, row) or self.key(label) in (ID, "name"):
            return bool(unused_as(label)) and not (note.is_foreign or note.speaks or note.scope)
        if self.has_values(row):
            return not (note.is_foreign and "fuel" in note.topics)
        return bool(label) and not (read_note(label).heading or note.is_foreign)

    def sample_named_in(self, row: int) -> str:
        """The K7 of `Sample, K7` or of `Sample ID: K7`."""
        texts = self.filled(row)
        label, *others = texts if len(texts) > 1 else texts[0].split(":", 1)
        return others[0].strip() if others and self.tells_samples_apart(label) else ""

    def tells_samples_apart(self, label: str) -> bool:
        """As `Sample`, `Lot no.` and `Sampling date` do. A bare `Date` may be the report's."""
        kinds = [meaning_of("sample", word) for word in words_of(label)]
        is_sampled = len(kinds) > 1 and meaning_of("beside", label) == "sampled"
        is_batch = kinds in (["stem"], ["stem", "ending"]) and not unused_as(label)
        is_sampled = is_sampled or meaning_of("beside", label) == "origin"
        return self.key(label) == ID or is_sampled or (is_batch and words_of(label) != ["lab"])
