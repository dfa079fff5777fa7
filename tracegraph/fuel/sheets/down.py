"""A table with a parameter in each row, and a fuel in each column or an id beside each value."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from tracegraph.fuel.sheets.captions import Captions
from tracegraph.fuel.sheets.down_columns import DownColumns, FuelColumn
from tracegraph.fuel.sheets.entries import Entry, FuelCells, SheetContents
from tracegraph.fuel.sheets.headers import heading_of, is_basis, is_value
from tracegraph.fuel.sheets.notes import Note, Sections, is_section, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, WORDS, Measurand
from tracegraph.fuel.sheets.settings import Setting
from tracegraph.reading.sheets.records import check_width


class _Line(NamedTuple):
    row: int
    parameter: Measurand
    section: Note | None


@dataclass
class _HeadedLines:
    """The rows under one header."""

    header: list[int]
    main: int
    lines: list[_Line] = field(default_factory=list)
    bases: int | None = None  # a later row that gives the columns other bases


class _FuelLines(NamedTuple):
    """One fuel's share of the rows under one header."""

    columns: DownColumns
    values: list[FuelColumn]
    lines: list[_Line]


class DownTable:
    def __init__(self, shape: SheetContents, column: int) -> None:
        self.shape, self.sheet, self.column = shape, shape.sheet, column
        self.labels = [self.sheet.text(row, column) for row in range(len(self.sheet.rows))]
        self.parameters = shape.parameters(self.labels)
        self.keys = [parameter.key if parameter else "" for parameter in self.parameters]
        self.captions, self.sections = Captions(shape), Sections()

    def read(self) -> None:
        value_rows = [row for row, key in enumerate(self.keys) if key and key not in WORDS]
        first = next((row for row in value_rows if self.beside(row)), value_rows[0])
        main = self.main_header(first)
        header = self.header_round(main, first)
        self.captions.read(row for row in range(main) if row not in header)
        if opening := self.captions.opening():
            self.sections.open(opening)
        blocks = self.blocks(_HeadedLines(header, main), value_rows[-1])
        setting = self.captions.setting(self.keys)
        for name, pieces in self.by_fuel([block for block in blocks if block.lines]).items():
            columns, values, _ = pieces[0]
            entries = partial(self.entries, pieces, setting)
            self.shape.parts.append(FuelCells(name, columns.main, values[0].column, entries))

    def by_fuel(self, blocks: list[_HeadedLines]) -> dict[str, list[_FuelLines]]:
        fuels = defaultdict(list)
        headed: dict[int, DownColumns] = {}
        for block in blocks:
            if (main := block.main) not in headed:
                rows = [line.row for other in blocks if other.main == main for line in other.lines]
                headed[main] = DownColumns(self.shape, block.header, main, rows, self.column)
            by_name = defaultdict(list)
            for values in headed[main].values:
                by_name[values.fuel].append(self.rebased(values, block.bases))
            for sample, lines in self.samples(headed[main].ids, block.lines).items():
                for name, columns in by_name.items():
                    fuel_id = " ".join(filter(None, (sample, name)))
                    fuels[fuel_id].append(_FuelLines(headed[main], columns, lines))
        return fuels

    def beside(self, row: int) -> list[str]:
        """What a row holds besides its label."""
        return [text for text in self.sheet.texts(row) if text and text != self.labels[row]]

    def main_header(self, first: int) -> int:
        """The row, above the `first` values, that reads most like a header."""
        sheet = self.sheet
        above = [row for row in range(first) if self.beside(row) and len(sheet.rows[row]) > 1]
        pairs = {row for row in above if self.keys[row] in WORDS and len(self.beside(row)) == 1}
        rows = [row for row in above if row not in pairs and self.keys[row] != "rank"]
        for roles in ({"parameter"}, {"value", "unit"}):
            for row in rows:
                if roles & {heading_of(text).role for text in sheet.texts(row)}:
                    return row
        rows = [row for row in rows if sum(map(bool, sheet.texts(row))) > 1] or rows
        for row in rows:
            if any(heading_of(text).role or is_basis(text) for text in sheet.texts(row)):
                return row
        if rows := rows or [row for row in above if self.keys[row] in (ID, "name")][-1:]:
            return max(rows, key=lambda row: (len(sheet.rows[row]), -row))
        hint = "Add one such as: parameter, value, unit, basis."
        raise sheet.error(first, self.column, "there is no header above the parameters", hint)

    def header_round(self, main: int, first: int) -> list[int]:
        """The main row of the header, with those that continue it above and below."""

        def continues(row: int) -> bool:
            label, beside = self.labels[row], self.beside(row)
            if not beside or (any(self.sheet.texts(row)[: self.column]) and not label):
                return False
            if not label and len(set(beside)) == 1 and self.is_title(row, main):
                return False
            if label in ("", self.labels[main]) or heading_of(label).role in ("unit", "parameter"):
                return row < main or not any(map(is_value, beside))
            wanted = (ID, "basis") if row > main else (ID, "name", "basis")
            return self.keys[row] in wanted and len(beside) > 1 and self.is_over_values(row, main)

        top, end = main, main + 1
        while top > 0 and continues(top - 1):
            top -= 1
        while end < first and continues(end):
            end += 1
        bases = [row for row in range(main + 1, len(self.keys)) if self.keys[row] == "basis"]
        if len(bases) > 1:  # each is about the rows under it
            return [row for row in range(top, end) if row not in bases]
        return sorted({*range(top, end), *bases})

    def is_over_values(self, row: int, main: int) -> bool:
        """Whether a row has a text for each fuel, unlike `Sample, K7, Date, 5 May`."""
        over = (self.sheet.text(main, c) for c, t in enumerate(self.sheet.texts(row)) if t)
        return all(heading_of(text).role in ("", "value", "parameter", ID) for text in over)

    def is_title(self, row: int, main: int) -> bool:
        """Whether the one text of a row next to the header is about more than its own column.

            ,          ,       Dry basis values
            Parameter, Coal A, Coal B
            Ash,       14,     12

        This one is not. It speaks of a basis and starts past Coal A, so it is about Coal B alone.
        """
        text = self.beside(row)[0]
        if is_basis(text) or not heading_of(text).name:
            return False
        if row > main:
            return is_section(text)
        before = self.sheet.texts(main)[self.column + 1 : self.sheet.texts(row).index(text)]
        past_values = any(heading_of(head).role in ("", "value") for head in before if head)
        heads_one_column = past_values and read_note(text).speaks
        return not heads_one_column

    def blocks(self, block: _HeadedLines, last: int) -> list[_HeadedLines]:
        """The rows of values, each with the header and the section that it stands under."""
        sheet, blocks, header = self.sheet, [block], block.header
        repeated = [sheet.rows[row] for row in header]
        self.open_from_header(block.main)
        for row in range(block.main + 1, len(sheet.rows)):
            parameter, label = self.parameters[row], self.labels[row]
            if row in header:
                continue
            if parameter and parameter.key != "basis" and not self.heads_ash(row):
                gap = sheet.numbers[row] > sheet.numbers[row - 1] + 1
                is_word = parameter.key in WORDS
                self.open_from_margin(row)
                section = None if is_word else self.sections.over(parameter, after_gap=gap)
                blocks[-1].lines.append(_Line(row, parameter, section))
                continue
            beside = self.beside(row)
            if sheet.rows[row] in repeated:
                if blocks[-1].main != block.main or blocks[-1].bases is not None:
                    blocks.append(_HeadedLines(header, block.main))
            elif any(map(is_value, beside)):
                self.shape.ignore(label or f"row {sheet.numbers[row]}")
            elif row > last:
                # A unit or a basis may stand beside an unknown parameter that has no value.
                bare = all(is_basis(text) or not read_note(text).speaks for text in beside)
                if parameter or not (label and beside and bare):
                    self.captions.read([row])
                self.shape.ignore(label, quietly=not beside)
            elif any(heading_of(text).role in ("value", "unit") for text in beside):
                blocks.append(_HeadedLines([row], row))
                self.open_from_header(row)
            elif self.gives_bases(row, blocks[-1]):
                blocks.append(_HeadedLines(blocks[-1].header, blocks[-1].main, bases=row))
                self.open_from_header(row)
            else:
                self.open_section(row, beside)
        return blocks

    def heads_ash(self, row: int) -> bool:
        """Whether a row that looks like ash, or like indium (`In ash`), is a heading: the second.

        Ash,  14, %
        Ash
        SiO2, 48, %
        """
        label = self.labels[row]
        if not is_basis(label) or self.beside(row):
            return False
        return self.keys[row] != "ash" or any(
            key == "ash" and self.beside(other) for other, key in enumerate(self.keys[:row])
        )

    def gives_bases(self, row: int, block: _HeadedLines) -> bool:
        """Whether a row gives the columns of values other bases from there on, as the last does.

        Parameter,      As received
        Moisture,       10
        Trace elements, dry
        """
        over = [
            heading_of(self.sheet.text(block.main, column)).role
            for column, text in enumerate(self.sheet.texts(row))
            if column != self.column and is_basis(text)
        ]
        label = self.labels[row]
        heading = not label or self.keys[row] == "basis" or read_note(label).heading
        heading = heading or heading_of(label).role == "parameter"
        return heading and bool(over) and all(role in ("", "value") for role in over)

    def open_from_header(self, row: int) -> None:
        """The cell above the labels may head a section too, as `Trace elements in ash` does."""
        note = note_at(self.sheet, row, self.column)
        if self.keys[row] != "basis" and (note.speaks or (note.heading and self.sections.rows)):
            self.sections.open(note)

    def open_from_margin(self, row: int) -> None:
        """A section's heading may stand in a column of its own, before the labels."""
        for column in range(self.column):
            text = self.sheet.text(row, column)
            if text and is_section(text) and text != self.sheet.text(row - 1, column):
                self.sections.open(note_at(self.sheet, row, column))

    def open_section(self, row: int, beside: list[str]) -> None:
        label = self.labels[row]
        if label and beside and not read_note(label).heading:
            self.shape.ignore(label)  # a parameter that is unknown, and has no value
            return
        texts = self.sheet.texts(row)
        column = next(column for column, text in enumerate(texts) if text)
        note = note_at(self.sheet, row, column, " ".join(dict.fromkeys(filter(None, texts))))
        self.sections.open(note)
        self.shape.pass_heading(note)

    def rebased(self, values: FuelColumn, row: int | None) -> FuelColumn:
        if row is None or not (text := self.sheet.text(row, values.column)):
            return values
        heading = heading_of(text)
        note = None if is_basis(text) else note_at(self.sheet, row, values.column, f"Basis {text}")
        return replace(values, basis=heading.basis, unit=heading.unit or values.unit, note=note)

    def samples(self, ids: int | None, lines: list[_Line]) -> dict[str, list[_Line]]:
        samples = defaultdict(list)
        for line in lines:
            samples[self.sheet.text(line.row, ids)].append(line)
        if "" in samples and len(samples) > 1:
            row = samples[""][0].row
            raise self.sheet.error(row, ids, "the id is missing", "Give it in every row.")
        return samples

    def entries(self, pieces: list[_FuelLines], table: Setting) -> Iterator[Entry]:
        sheet, of_ash = self.sheet, self.captions.of_ash
        for columns, fuel_columns, lines in pieces:
            offered = frozenset(values.basis for values in fuel_columns)
            basis_seen: set[int] = set()
            for row, parameter, section in lines:
                check_width(sheet, row, columns.widest)
                filled = not all(sheet.is_blank(row, values.column) for values in fuel_columns)
                for values in fuel_columns:
                    beside, column = values.companions, values.column
                    units, bases = (beside.texts(sheet, row, role) for role in ("unit", "basis"))
                    if any(bases):
                        basis_seen.add(column)
                    if filled and sheet.is_blank(row, column):
                        continue  # a shared `<` is about the basis that has a value
                    unit = ""
                    if section and parameter.is_content and not (parameter.unit or any(units)):
                        unit = section.unit if sheet.text(row, column)[-1:].isdigit() else ""
                    notes = (section, values.note, of_ash)
                    setting = Setting(
                        shared=values.basis or beside.basis,
                        firm=values.firm and bool(values.basis),
                        offered=offered,
                        section=next((note for note in notes if note and note.speaks), None),
                        title=table.title,
                        has_air_dried_moisture=table.has_air_dried_moisture,
                        gap=column in basis_seen,
                    )
                    about = (*units, *bases, values.unit, unit)
                    yield Entry(parameter, row, column, about, beside, setting)
        yield from self.captions.entries
