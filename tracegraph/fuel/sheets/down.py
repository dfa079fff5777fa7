"""The columns of a table whose parameters run down."""

import re

from tracegraph.data.vocabulary import meaning_of, words_of
from tracegraph.fuel.sheets.columns import FuelColumns, ValueColumn, is_no_result, second_table
from tracegraph.fuel.sheets.notes import UNIT, chief_of, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, unused_as
from tracegraph.reading.sheets.binding import bind, find_companions
from tracegraph.reading.sheets.columns import SheetColumn, columns_under
from tracegraph.reading.sheets.headings import (
    COMPANIONS,
    Meaning,
    is_plainly_a_unit,
    meaning_of_heading,
    split_unit,
)
from tracegraph.reading.sheets.sheet import column_letters


class DownColumns(FuelColumns):
    """A column names each row's parameter, and the others are fuels, or bases of one."""

    def _find_values(self) -> list[ValueColumn]:
        self.columns = columns_under(self.sheet, self.header, self.rows, self.labels, self._is_name)
        for column in self.columns:
            column.meaning = _as_unit_of_fuel(column) or column.meaning
        find_companions(self.columns)
        self._find_by_content()
        free = [c for c in self.columns if c.meaning.role in ("", "value") and c.heads]
        # Beside a bare `Result` or `Dry`, a column such as `Typical` is not another fuel.
        is_single = any(not c.meaning.name and (c.meaning.role or c.meaning.basis) for c in free)
        found = [self._of_fuel(c, is_single) for c in free if self._is_of_a_fuel(c, is_single)]
        if not found:
            raise self.sheet.error(self.main, None, "no column holds values", "Head one 'value'.")
        if len(found) == 1 and not found[0].column.meaning.name:  # as under `Oxide, %`
            found[0].fuel = ""
        names = [values.fuel for values in found]
        for values in found:
            if names.count(values.fuel) > 1:  # one fuel on several bases, or else two fuels
                values.is_firm = bool(values.basis)
                if values.fuel and not values.basis:
                    values.fuel += f" ({self.sheet.cell_name(self.main, values.column.index)})"
            values.column.group = values.fuel
        return found

    def _is_name(self, text: str, _: int) -> bool:
        """Samples may be numbered 10-5 and 10-6, and the last is then no unit."""
        is_numbered = bool(re.search(r"(?:^| )10-[0-9]$", text))
        return is_numbered or self.layout.ignores(text) or read_note(text).is_foreign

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
        known = [p for p in pairs if all(map(reader.measures, p)) and p[1] not in ("Y", "N")]
        same = sum(
            reader.key(name) == reader.key(symbol)
            or reader.measures(f"{split_unit(name)[0]} {symbol}")
            for name, symbol in known
        )
        is_past_values = any(
            labels < c.index < column.index and c.holds_values for c in self.columns
        )
        if is_past_values and len(known) - same > (0 if column.meaning.role else 1):
            raise second_table(column)
        return 2 * same > len(known) or meaning_of("beside", column.label) == "symbol"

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
        return not is_single or is_only_the_fuel(name)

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
        elif chief_of(notes) if role else is_single and is_only_the_fuel(name):
            name = ""
        is_firm = bool(basis and meaning_of_heading(sheet.text(self.main, column.index)).basis)
        return ValueColumn(column, None, name, unit, basis, is_firm, notes)

    def _bind(self, owners: list[SheetColumn], free: list[SheetColumn]) -> None:
        unread = [c for c in free if c.meaning.name and c.holds_values and not is_no_result(c)]
        bind(self.columns, owners, unread, are_samples=True)


def _as_unit_of_fuel(column: SheetColumn) -> Meaning | None:
    """After a unit, a word for the fuel says what that is a share of, and names no sample.

    Element, mg/kg (dry coal)
    Hg,      0.07
    """
    if len(column.heads) != 1 or not (unit := UNIT.search(column.label)):
        return None
    start, end = column.label[: unit.end()], column.label[unit.end() :]
    fuel = next((w for w in re.findall(r"\w+", end) if meaning_of("note", w) == "fuel"), None)
    if not fuel:
        return None
    rest = re.sub(rf" ?\b(?:of|in|{fuel})\b", "", end).replace("()", "")
    meaning = meaning_of_heading(start + rest.rstrip())
    return None if meaning.name else meaning


def is_only_the_fuel(name: str) -> bool:
    """`Coal` and `In the fuel` name no sample, and `Coal A` does."""
    return (
        read_note(name).topics - {"filler"} == {"fuel"}
        and len(words_of(name)[-1]) > 1
        and not (name[-1].isdigit())
    )
