"""Going down a sheet, to give each row of values its fuel and the notes that hold for it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.errors import InputError, quoted
from tracegraph.fuel.sheets.account import NOT_UNDERSTOOD, Use
from tracegraph.fuel.sheets.columns import FuelColumns, ValueColumn
from tracegraph.fuel.sheets.headers import HeaderFinder, Outline
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.notes import SECTIONS, Note, Sections, is_section, note_at, read_note
from tracegraph.fuel.sheets.parameters import CORE, ID, WORDS, Measurand, unused_as
from tracegraph.fuel.sheets.subjects import Subject, Subjects
from tracegraph.reading.sheets.blocks import (
    Block,
    find_blocks,
    is_about_the_report,
    is_remark,
    summary_named,
    text_of,
    unmerged,
)
from tracegraph.reading.sheets.headings import is_basis, meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

_LONGEST_TITLE = 4  # words, for a text that stands where a footnote would


class Line(NamedTuple):
    row: int
    parameter: Measurand | None  # None where the header names the parameters
    section: Note | None
    overlay: int | None  # an earlier row that gives the columns other units or bases


@dataclass(eq=False)
class Part:
    """One fuel's share of one table. Its id is empty if the table names none."""

    id: str
    subject: Subject
    table: FuelColumns
    values: list[ValueColumn]
    captions: list[Note]  # the titles and footnotes that hold for the whole table
    lines: list[Line] = field(default_factory=list)

    @property
    def named_at(self) -> tuple[int, int | None]:
        if self.table.labels is None:
            return self.lines[0].row, self.table.words.get(ID)
        return self.table.main, self.values[0].column.index


class SheetParts:
    """The `parts` of a sheet's fuels, and the `uses` of the cells that are in none."""

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout = layout.reworded(unmerged(sheet)), layout
        self.finder = HeaderFinder(self.sheet, layout)
        self.parts: list[Part] = []
        self.uses: list[Use] = []
        self.warnings: list[str] = []
        self.subjects, self.sections = Subjects(), Sections()
        outlines = {outline.header: outline for outline in self.finder.outlines()}
        blocks = find_blocks(self.sheet, list(outlines), self._is_note)
        self._labels = {b: self._labels_of(b, outlines[b.header].labels) for b in blocks}
        self._tables: dict[Outline, FuelColumns] = {}
        if self.sheet.title and (title := read_note(self.sheet.title)).is_foreign:
            self.subjects.current.title = title
        captions = {block: self._read(block, outlines[block.header], blocks) for block in blocks}
        self._share_captions(captions)

    def _is_note(self, sheet: Sheet, row: int) -> bool:
        first = next(text for text in sheet.texts(row) if text)
        if is_remark(sheet, row):
            return not self.finder.measures(first) or is_basis(first)
        is_labelled = any(map(self.finder.measures, sheet.texts(row)[:3])) and not is_basis(first)
        is_pair = self.finder.key(first) in (ID, "basis")
        return (is_pair and not is_labelled and self.finder.is_pair(row)) or (
            sheet.follows_gap(row) and not is_labelled and not self.finder.has_values(row)
            and self.finder.key(first) not in WORDS
        )  # fmt: skip

    def _labels_of(self, block: Block, labels: int | None) -> dict[int, Measurand | None]:
        if labels is None:
            return {row: None for row in block.rows if not is_remark(self.sheet, row)
                    or (len(self.sheet.rows[row]) > 1 and self.finder.has_values(row)
                    and not is_about_the_report(self.sheet.text(row, 0)))}  # fmt: skip
        texts = [self.sheet.text(row, labels) for row in block.rows]
        pairs = zip(block.rows, self.finder.parameters(texts), strict=True)
        return {row: p for row, p in pairs if p and p.key not in (ID, "basis")}

    def _set_aside(self, rows: Sequence[int], label: str, reason: str, *, loud: bool) -> None:
        is_loud = loud and not (self.layout.name and reason == NOT_UNDERSTOOD and label in
                                self.layout.columns) and not self.layout.recognised_by  # fmt: skip
        self.uses.append(Use(self.sheet, rows, None, reason, False, label, is_loud))

    def _read(self, block: Block, outline: Outline, blocks: list[Block]) -> "_Captions":
        is_first, is_across = block is blocks[0], outline.labels is None
        captions = _Captions([], [], [])
        for row in block.titles:
            notes = self._notes_in(row)
            self._follow(row, notes, is_first)
            captions.titles.extend(notes if is_first or is_across else ())
            for note in () if is_first or is_across else notes:
                self.sections.open(note)
        self.uses.append(Use(self.sheet, block.own_header.rows, None, "the header", True))
        corner = note_at(self.sheet, block.own_header.main, outline.labels or 0)
        if corner.is_foreign and self.subjects.follow(corner):
            self.sections = Sections()
        if table := self._table(block, outline, blocks):
            only_contents = not any(v.parameter and v.parameter.key in CORE for v in table.values)
            last = next((note for note in captions.titles[::-1] if note.speaks), None)
            if is_across:
                self.sections = Sections()
            if last and last.scope and last.sure and only_contents:  # it heads the first section
                captions.titles.remove(last)
                self.sections.open(last)
            if not is_across and self.finder.key(corner.text) != "basis":
                if corner.speaks or (corner.heading and self.sections.rows):
                    self.sections.open(corner)
            self._read_rows(block, table, captions.notes)
        captions.is_foreign = self.subjects.current is not self.subjects.all[0] and bool(
            self.subjects.current.title
        )
        for row in block.footnotes:
            captions.footnotes.extend(notes := self._notes_in(row))
            if len(text_of(self.sheet, row).split()) <= _LONGEST_TITLE:
                self._follow(row, notes)
        return captions

    def _table(self, block: Block, outline: Outline, blocks: list[Block]) -> FuelColumns | None:
        """The columns under a header. Those of another subject's table need not make sense."""
        rows = [row for b in blocks if b.header == block.header for row in self._labels[b]]
        if outline not in self._tables and rows:
            try:
                self._tables[outline] = FuelColumns(self.finder, outline, rows)
                self.uses += self._tables[outline].unread()
            except InputError:
                subject = self.subjects.current
                if not subject.title or subject is self.subjects.all[0]:
                    raise
                rows = [*block.own_header.rows, *block.rows]
                self._set_aside(rows, subject.title.text, subject.why_not_read, loud=True)
        return self._tables.get(outline)

    def _read_rows(self, block: Block, table: FuelColumns, captions: list[Note]) -> None:
        parts: dict[tuple[Subject, str], list[Part]] = {}
        labelled, overlay = self._labels[block], None
        by_fuel = defaultdict(list)
        for values in table.values:
            by_fuel[values.fuel].append(values)
        keys = {values.parameter.key for values in table.values if values.parameter}
        for row in block.rows:
            parameter = table.parameter_in(row, labelled.get(row))
            if self._gives_units(row, table):
                overlay = row
                self.uses.append(Use(self.sheet, [row], None, "the header", True))
                if table.labels is not None:
                    self.sections.open(note_at(self.sheet, row, table.labels))
            elif not (parameter or row in labelled) or self._heads_ash(row, table):
                self._pass(row, table)
            else:
                section = self._section_over(row, table, parameter)
                subject, sample = self.subjects.current, self._sample_in(row, table)
                subject.keys |= {parameter.key} if parameter else keys
                if table.labels is None or (subject, sample) not in parts:
                    parts[subject, sample] = [
                        Part(f"{sample} {fuel}".strip(), subject, table, values, captions)
                        for fuel, values in by_fuel.items()
                    ]
                    self.parts += parts[subject, sample]
                for part in parts[subject, sample]:
                    part.lines.append(Line(row, parameter, section, overlay))

    def _sample_in(self, row: int, table: FuelColumns) -> str:
        ids = table.words.get(ID)
        if name := self.sheet.typed(row, ids):
            return name
        if table.labels is None:
            texts = (text for text in self.sheet.texts(row) if text and not is_value(text))
            summary = next((t for t in texts if (s := summary_named(t)) and s.is_plain), "")
            return summary or f"row {self.sheet.numbers[row]}"
        if ids is not None:
            raise self.sheet.error(row, ids, "the id is missing", "Give it in every row.")
        return ""

    def _section_over(self, row: int, table: FuelColumns, named: Measurand | None) -> Note | None:
        if named is None or named.key in WORDS:
            return None if named else self.sections.note
        for column in range(table.labels or 0):  # a heading may stand in a column of its own
            text = self.sheet.text(row, column)
            if text != self.sheet.text(row - 1, column) and column != table.words.get(ID):
                note = note_at(self.sheet, row, column)
                if note.is_foreign or is_section(text) or note.topics == {"fuel"}:
                    self._follow(row, [note])
                    self.sections.open(note)
                    self.uses.append(Use(self.sheet, [row], [column], "a heading", note.speaks))
        return self.sections.over(named, after_gap=self.sheet.follows_gap(row))

    def _heads_ash(self, row: int, table: FuelColumns) -> bool:
        """Whether a row that looks like ash, or like indium (`In ash`), is a heading: the second.

        Ash,  14, %
        Ash
        SiO2, 48, %
        """
        label = self.sheet.text(row, table.labels)
        if not label or label != text_of(self.sheet, row) or not is_basis(label):
            return False
        return self.finder.key(label) != "ash" or "ash" in self.subjects.current.keys

    def _gives_units(self, row: int, table: FuelColumns) -> bool:
        """Whether a row gives the values other bases or units from there on, as the last does.

        Parameter,      As received
        Moisture,       10
        Trace elements, dry
        """
        label = self.sheet.text(row, table.words.get(ID) if table.labels is None else table.labels)
        if self.finder.has_values(row) or (
            table.labels is not None and self.finder.measures(label)
        ):
            return False
        texts = [
            t for v in table.values if (t := self.sheet.text(row, v.column.index)) and t != label
        ]
        meanings = list(map(meaning_of_heading, texts))
        if not meanings or not all((m.basis or m.unit) and not m.name for m in meanings):
            return False
        note = read_note(label)
        is_heading = not label or meaning_of_heading(label).role or note.heading
        return bool(is_heading) and not note.is_foreign

    def _pass(self, row: int, table: FuelColumns) -> None:
        """A row that gives no value: an unknown parameter, a heading or a note."""
        sheet, label = self.sheet, self.sheet.text(row, table.labels)
        beside = [text for text in sheet.texts(row) if text and text != label]
        is_of_sample = self.finder.key(label) == ID
        is_row_of_values = bool(label and beside) and not (read_note(label).heading or is_of_sample)
        has_values = self.finder.has_values(row) and not (is_of_sample or is_remark(sheet, row))
        if (
            (is_row_of_values and not is_remark(sheet, row))
            or has_values
            or unused_as(label)
            or (is_row_of_values and not is_about_the_report(label) and any(map(is_value, beside)))
        ):
            is_known = bool(unused_as(label)) or self.layout.names(label)
            name = sheet.typed(row, table.labels) or f"row {sheet.numbers[row]}"
            self._set_aside(
                [row], name, "not needed" if is_known else NOT_UNDERSTOOD, loud=not is_known
            )
            if any(read_note(text).is_foreign for text in beside) and not has_values:
                self._follow(row, [note_at(sheet, row, table.labels or 0, text_of(sheet, row))])
            return
        column = next(column for column, text in enumerate(sheet.texts(row)) if text)
        note = note_at(sheet, row, column, text_of(sheet, row))
        self._account_for(row, note)
        if table.labels is not None or note.is_foreign:
            self._follow(row, [note])
            self.sections.open(note)
            return
        if self.subjects.current.is_foreign:  # these rows have ids, so any other text ends it
            self.subjects.follow(read_note("fuel"))
        last = self.sections.note
        self.sections.note = note.doubted if note.scope else note
        if not note.speaks:
            self.sections.note = last and last.doubted

    def _follow(self, row: int, notes: Iterable[Note], is_first: bool = False) -> None:
        text = text_of(self.sheet, row)
        column = next(column for column, cell in enumerate(self.sheet.rows[row]) if cell != "")
        whole = next(iter(notes), None) if self.finder.has_values(row) else None
        note = whole or note_at(self.sheet, row, column, text)
        if self.finder.key(self.sheet.text(row, column)) in ("basis", "rank"):
            return
        if self.finder.key(self.sheet.text(row, column)) == ID:
            note = note_at(self.sheet, row, column, text)
        if is_about_the_report(text) and not (note.is_foreign and "document" in note.topics):
            return
        if self.subjects.follow(note):
            self.sections = Sections()
        elif not is_first and note.topics & SECTIONS and "" in note.topics:
            self.warnings.append(
                f"the rows under {quoted(note.text)} in cell {note.cell} are taken to be of the "
                "same fuel as those above it"
            )

    def _notes_in(self, row: int) -> list[Note]:
        """The texts of a title or a footnote. Some come in pairs, such as `Rank, lignite`."""
        sheet, texts, notes = self.sheet, self.sheet.texts(row), []
        self.uses.append(Use(sheet, [row], None, "a title or a note"))
        columns = [c for c, text in enumerate(texts) if text and text not in texts[:c]]
        while columns:
            column = columns.pop(0)
            text, key = texts[column], self.finder.key(texts[column])
            is_pair = columns and (key or is_basis(texts[columns[0]]))
            other = columns.pop(0) if is_pair else column
            if (key == "rank" and is_pair) or self.finder.key(text.partition(":")[0]) == "rank":
                self.subjects.current.rank_cell = row, other
            elif is_pair and key not in ("", *WORDS):
                self.uses.append(
                    Use(sheet, [row], [column, other], "outside a table", False, text, True)
                )
            elif is_pair and key not in ("", "basis"):  # as in `Sample, K7 (air-dried)`
                notes.append(note_at(sheet, row, other).doubted)
            else:
                said = f"{text} ({texts[other]})" if is_pair else text
                notes.append(note_at(sheet, row, other if key else column, said))
                if notes[-1].speaks:
                    self._account_for(row, notes[-1], [column, other])
        return notes

    def _account_for(self, row: int, note: Note, columns: list[int] | None = None) -> None:
        if note.sure and (note.basis or note.unit):
            self.uses.append(Use(self.sheet, [row], columns, "a note on a basis or unit", True))
        elif note.says_in_ash:
            self.uses.append(
                Use(self.sheet, [row], columns, NOT_UNDERSTOOD, False, note.text, True)
            )
        else:
            self.uses.append(Use(self.sheet, [row], columns, "a title or a note"))

    def _share_captions(self, captions: dict[Block, "_Captions"]) -> None:
        """The first title and the last footnote hold for each table that has none of its own."""
        every = list(captions.values())
        for own in every:
            titles = [note for note in own.titles if note.speaks] or every[0].titles
            footnotes = [note for note in own.footnotes if note.speaks]
            last = [note.doubted if every[-1].is_foreign else note for note in every[-1].footnotes]
            own.notes += [note for note in (*titles, *(footnotes or last)) if note.speaks]


@dataclass
class _Captions:
    titles: list[Note]
    footnotes: list[Note]
    notes: list[Note]  # all that hold for the table
    is_foreign: bool = False
