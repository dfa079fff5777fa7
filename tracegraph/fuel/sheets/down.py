"""A table with a parameter in each row, and a fuel in each column or an id beside each value."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from tracegraph.fuel.readings import Basis
from tracegraph.fuel.sheets.captions import Captions
from tracegraph.fuel.sheets.down_columns import DownColumns, FuelColumn
from tracegraph.fuel.sheets.entries import Entry, FuelCells, SheetContents
from tracegraph.fuel.sheets.headers import heading_of, is_basis, is_figure
from tracegraph.fuel.sheets.notes import Note, Sections, is_section, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, WORDS, Measurand
from tracegraph.fuel.sheets.settings import Setting
from tracegraph.reading.sheets.records import check_width


class _Line(NamedTuple):
    row: int
    parameter: Measurand
    section: Note | None


@dataclass
class _Section:
    """The rows under one header."""

    header: list[int]
    main: int
    lines: list[_Line] = field(default_factory=list)
    bases: int | None = None  # a later row that gives the columns other bases


def read_down(shape: SheetContents, column: int) -> None:
    _DownTable(shape, column).read()


class _DownTable:
    def __init__(self, shape: SheetContents, column: int) -> None:
        self.shape, self.sheet, self.column = shape, shape.sheet, column
        self.labels = [self.sheet.text(row, column) for row in range(len(self.sheet.rows))]
        self.found = shape.parameters(self.labels)
        self.keys = [parameter.key if parameter else "" for parameter in self.found]
        self.captions, self.sections = Captions(shape), Sections()
        self.has_air_dried_moisture = "air_dried_moisture" in self.keys

    def read(self) -> None:
        figures = [row for row, key in enumerate(self.keys) if key and key not in WORDS]
        first = next((row for row in figures if self.beside(row)), figures[0])
        main = self.main_header(first)
        header = self.header_round(main, first)
        self.captions.read(row for row in range(main) if row not in header)
        if opening := self.captions.opening():
            self.sections.open(opening)
        fuels: dict[str, list[tuple[DownColumns, list[FuelColumn], list[_Line]]]] = {}
        known: dict[int, DownColumns] = {}
        blocks = self.blocks(_Section(header, main), figures[-1])
        for block in (block for block in blocks if block.lines):
            if block.main not in known:
                rows = [line.row for b in blocks if b.main == block.main for line in b.lines]
                known[block.main] = DownColumns(
                    self.shape, block.header, block.main, self.column, rows
                )
            columns = known[block.main]
            by_fuel: dict[str, list[FuelColumn]] = {}
            for values in columns.values:
                by_fuel.setdefault(values.fuel, []).append(self.rebased(values, block.bases))
            for sample, lines in self.samples(columns, block.lines).items():
                for name, own in by_fuel.items():
                    identity = " ".join(filter(None, (sample, name)))
                    fuels.setdefault(identity, []).append((columns, own, lines))
        for identity, pieces in fuels.items():
            columns, own, _ = pieces[0]
            entries = partial(self.entries, pieces)
            self.shape.parts.append(FuelCells(identity, columns.main, own[0].column, entries))

    def beside(self, row: int) -> list[str]:
        """What a row holds besides its label."""
        return [text for text in self.sheet.texts(row) if text and text != self.labels[row]]

    def main_header(self, first: int) -> int:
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
                return row < main or not any(map(is_figure, beside))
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
        """Whether the one text of a row next to the header is about more than its own column."""
        text = self.beside(row)[0]
        if is_basis(text) or not heading_of(text).name:
            return False
        if row > main:
            return is_section(text)
        before = self.sheet.texts(main)[self.column + 1 : self.sheet.texts(row).index(text)]
        passed = any(heading_of(heading).role in ("", "value") for heading in before if heading)
        return not (passed and read_note(text).speaks)

    def blocks(self, block: _Section, last: int) -> list[_Section]:
        """The rows of figures, each with the header and the section that it stands under."""
        sheet, blocks, header = self.sheet, [block], block.header
        repeated = [sheet.rows[row] for row in header]
        self.open_from_header(block.main)
        for row in range(block.main + 1, len(sheet.rows)):
            parameter, label = self.found[row], self.labels[row]
            if row in header:
                continue
            if parameter and parameter.key != "basis" and not self.heads_ash(row):
                gap = sheet.numbers[row] > sheet.numbers[row - 1] + 1
                word = parameter.key in WORDS
                self.open_from_margin(row)
                section = None if word else self.sections.over(parameter, after_gap=gap)
                blocks[-1].lines.append(_Line(row, parameter, section))
                continue
            beside = self.beside(row)
            words = [heading_of(text) for text in beside]
            if sheet.rows[row] in repeated:
                if blocks[-1].main != block.main or blocks[-1].bases is not None:
                    blocks.append(_Section(header, block.main))
            elif any(map(is_figure, beside)):
                self.shape.ignore(label or f"row {sheet.numbers[row]}")
            elif row > last:
                if not (label and beside) or parameter or not all(map(_describes_a_figure, beside)):
                    self.captions.read([row])
                self.shape.ignore(label, quietly=len(beside) == 0)
            elif any(word.role in ("value", "unit") for word in words):
                blocks.append(_Section([row], row))
                self.open_from_header(row)
            elif self.gives_bases(row, blocks[-1]):
                blocks.append(_Section(blocks[-1].header, blocks[-1].main, bases=row))
                self.open_from_header(row)
            else:
                self.open_section(row, beside)
        return blocks

    def heads_ash(self, row: int) -> bool:
        """Whether a row that looks like one of ash or of indium is a heading: `Ash`, `In ash`."""
        label = self.labels[row]
        if not is_basis(label) or self.beside(row):
            return False
        return self.keys[row] != "ash" or any(
            key == "ash" and self.beside(other) for other, key in enumerate(self.keys[:row])
        )

    def gives_bases(self, row: int, block: _Section) -> bool:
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
        if not (note.basis and note.sure):
            self.shape.ignore(note.text, quietly=True)

    def rebased(self, values: FuelColumn, row: int | None) -> FuelColumn:
        if row is None or not (text := self.sheet.text(row, values.column)):
            return values
        heading = heading_of(text)
        note = None if is_basis(text) else note_at(self.sheet, row, values.column, f"Basis {text}")
        return replace(values, basis=heading.basis, unit=heading.unit or values.unit, note=note)

    def samples(self, columns: DownColumns, lines: list[_Line]) -> dict[str, list[_Line]]:
        found: dict[str, list[_Line]] = {}
        for line in lines:
            found.setdefault(self.sheet.text(line.row, columns.ids), []).append(line)
        if "" in found and len(found) > 1:
            row = found[""][0].row
            raise self.sheet.error(row, columns.ids, "the id is missing", "Give it in every row.")
        return found

    def entries(
        self, pieces: list[tuple[DownColumns, list[FuelColumn], list[_Line]]]
    ) -> Iterator[Entry]:
        sheet, title, of_ash = self.sheet, self.captions.title, self.captions.of_ash
        for columns, own, lines in pieces:
            offered = frozenset(values.basis for values in own)
            limits = [values.companions.limits() for values in own]
            stated: set[int] = set()
            for row, parameter, section in lines:
                check_width(sheet, row, columns.widest)
                filled = not all(sheet.is_blank(row, values.column) for values in own)
                for values, limit in zip(own, limits, strict=True):
                    beside, place = values.companions, values.column
                    units, bases = (beside.texts(sheet, row, role) for role in ("unit", "basis"))
                    if any(bases):
                        stated.add(place)
                    if filled and sheet.is_blank(row, place):
                        continue  # a shared `<` is about the basis that has a figure
                    unit = ""
                    if section and parameter.is_content and not (parameter.unit or any(units)):
                        unit = section.unit if sheet.text(row, place)[-1:].isdigit() else ""
                    notes = (section, values.note, of_ash)
                    setting = Setting(
                        values.basis or _basis_over_units(values),
                        values.firm and bool(values.basis),
                        offered,
                        next((note for note in notes if note and note.speaks), None),
                        title,
                        self.has_air_dried_moisture,
                        place in stated,
                    )
                    about = (*units, *bases, values.unit, unit)
                    code, spread = beside.qualifier(sheet, row), beside.spread(sheet, row)
                    yield Entry(parameter, row, place, about, code, limit, setting, spread)
        yield from self.captions.entries


def _describes_a_figure(text: str) -> bool:
    """Whether a text is a bare unit or basis, as beside a parameter that has no value."""
    return is_basis(text) or not read_note(text).speaks


def _basis_over_units(values: FuelColumn) -> Basis | None:
    """The basis in a heading such as `Unit (dry basis)`."""
    headings = values.companions.headings.values()
    return next((h.basis for h in headings if h.basis and h.role in ("unit", "basis")), None)
