"""Going down a sheet, to give each row of values its fuel and the notes that hold for it."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import InputError, quoted
from tracegraph.fuel.sheets.account import NOT_NEEDED, NOT_UNDERSTOOD, Use
from tracegraph.fuel.sheets.across import AcrossColumns
from tracegraph.fuel.sheets.captions import (
    Captions,
    may_change_a_value,
    read_caption,
    share,
    to_heed,
    use_of_note,
)
from tracegraph.fuel.sheets.columns import FuelColumns, ValueColumn
from tracegraph.fuel.sheets.down import DownColumns, is_only_the_fuel
from tracegraph.fuel.sheets.headers import NoHeaderError, with_header
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.notes import (
    SECTIONS,
    Note,
    Sections,
    is_section,
    note_at,
    read_note,
    unknown_words,
)
from tracegraph.fuel.sheets.outlines import Outline, outlines_of
from tracegraph.fuel.sheets.parameters import CORE, ID, STANDARD, WORDS, Measurand, unused_as
from tracegraph.fuel.sheets.rows import SheetRows
from tracegraph.fuel.sheets.subjects import Subject, Subjects, is_whole, name_in
from tracegraph.fuel.sheets.unread import unread_columns
from tracegraph.reading.sheets.blocks import (
    Block,
    find_blocks,
    is_about_the_report,
    is_remark,
    summary_named,
    text_of,
    unmerged,
)
from tracegraph.reading.sheets.headings import meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

_LONGEST_TITLE = 5  # words, for a text that stands where a footnote would


class Line(NamedTuple):
    row: int
    parameter: Measurand | None  # None where the header names the parameters
    section: Note | None
    overlay: int | None  # an earlier row that gives the columns other units or bases
    follows: Note | None = None  # something else that it may be about, if nothing says otherwise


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

    def __init__(self, sheet: Sheet, layout: Layout, cover: Note | None = None) -> None:
        self.sheet, self.layout = layout.reworded(unmerged(sheet)), layout
        self.rows = SheetRows(self.sheet, layout)
        self.parts: list[Part] = []
        self.uses: list[Use] = []
        self.warnings: list[str] = []
        self.headings: list[Note] = []  # every text that may say what the rows under it are about
        self.subjects, self._sections = Subjects(read_note(sheet.title), cover), Sections()
        outlines = {outline.header: outline for outline in self._outlines()}
        self._blocks = find_blocks(self.sheet, list(outlines), self.rows.is_note)
        self._labelled = {b: self._rows_of_values(b, outlines[b.header]) for b in self._blocks}
        self._corner = ""  # of the last header
        self._under = defaultdict(list)  # the blocks that share each header
        for block in self._blocks:
            self._under[block.header].append(block)
        self._tables: dict[Outline, FuelColumns] = {}
        share([self._read(block, outlines[block.header]) for block in self._blocks])

    def _outlines(self) -> list[Outline]:
        try:
            return outlines_of(self.rows)
        except NoHeaderError as missing:
            self.sheet = with_header(self.rows, missing.row)
            self.rows = SheetRows(self.sheet, self.layout)
            return outlines_of(self.rows)

    def _rows_of_values(self, block: Block, outline: Outline) -> dict[int, Measurand | None]:
        """Each with its parameter, unless the header names those."""
        if outline.labels is None:
            return {row: None for row in block.rows if not is_remark(self.sheet, row)}
        texts = [self.sheet.text(row, outline.labels) for row in block.rows]
        pairs = zip(block.rows, self.rows.parameters(texts), strict=True)
        return {row: named for row, named in pairs if named and named.key not in (ID, "basis")}

    def _read(self, block: Block, outline: Outline) -> Captions:
        captions, is_across = Captions(), outline.labels is None
        self._sections.units = None
        if is_across:
            self._sections.close()
        if block is self._blocks[0]:
            captions.titles += self._notes_of_worksheet(block, outline)
        for row in block.titles:
            self._follow(row)
            if is_across or block is self._blocks[0]:
                captions.titles += self._notes_in(row)
            else:  # between two parts of a list of parameters, it heads a section
                self._notes_in(row)
                if (note := self.rows.note_of(row)).speaks or note.topics & SECTIONS:
                    self._sections.open(note)
        self.uses.append(Use(self.sheet, block.own_header.rows, None, "the header", True))
        corner = note_at(self.sheet, block.own_header.main, outline.labels or 0)
        self.headings.append(corner)
        self._follow_corner(block, corner, is_across)
        if table := self._table(block, outline):
            self._open_first_section(table, captions, corner)
            self._read_rows(block, table, captions.holding)
        captions.is_of_another = self.subjects.is_past_the_first
        self._read_footnotes(block, captions, is_across)
        return captions

    def _follow_corner(self, block: Block, corner: Note, is_across: bool) -> None:
        """The cell above a table's labels is its title, unless it is as usual: the last here.

        Parameter,       Value
        Ash,             12
        Contract limits, Value
        """
        last, self._corner = self._corner, corner.text
        main = block.own_header.main
        for column, text in enumerate(self.sheet.texts(main) if self.subjects.current.keys else ()):
            if meaning_of("beside", text) == "of a check":  # as `True value` or `Recovery` is
                corner = note_at(self.sheet, main, column)._replace(topics=frozenset({"control"}))
        is_usual = is_across or corner.text == last or bool(meaning_of_heading(corner.text).role)
        is_title = not is_usual and bool(name_in(corner)) and not self.rows.key(corner.text)
        if is_title and not corner.is_foreign and not self.subjects.current.keys:
            self.subjects.current.take_corner(corner)
        elif (is_title or corner.is_foreign) and self.subjects.follow(corner):
            self._sections.close()

    def _read_footnotes(self, block: Block, captions: Captions, is_across: bool) -> None:
        """Before another table, one may turn out to be its title, or the heading of a section."""
        is_last = block is self._blocks[-1]
        is_continued = not (is_across or is_last)
        for row in block.footnotes:
            note, notes = self.rows.note_of(row), self._notes_in(row)
            if not is_last and (len(note.text.split()) <= _LONGEST_TITLE or note.is_foreign):
                self._follow(row)
            is_heading = is_continued and note.scope and not is_about_the_report(note.text)
            is_title = self.subjects.current.title is not None and not self.subjects.current.keys
            if may_change_a_value(note) and note.text[0].isalpha() and not (is_title or is_heading):
                self.uses.append(to_heed(self.sheet, row, note))
            if is_heading:
                self._sections.open(note)  # a heading that is left at the foot of a page
                continue
            captions.footnotes += notes
            if is_continued and notes and self._sections.note:
                self._sections.note = self._sections.note.doubted

    def _notes_of_worksheet(self, block: Block, outline: Outline) -> list[Note]:
        """Its name is a first title. One such as `Ash analysis` is so only over mere contents."""
        note = read_note(self.sheet.title)
        labels = self.sheet.texts(block.header.main) if outline.labels is None else []
        named = [*self._labelled[block].values(), *map(self.layout.parameter, labels)]
        has_core = any(parameter and parameter.key in CORE for parameter in named)
        return [note] if note.speaks and (not has_core or (note.sure and not note.scope)) else []

    def _table(self, block: Block, outline: Outline) -> FuelColumns | None:
        """The columns under a header. Those of another subject's table need not make sense."""
        if outline not in self._tables:
            kind = AcrossColumns if outline.labels is None else DownColumns
            try:
                if rows := [
                    row for other in self._under[block.header] for row in self._labelled[other]
                ]:
                    self._tables[outline] = kind(self.rows, outline, rows)
                    self.uses += unread_columns(self._tables[outline])
            except InputError:
                if not self.subjects.is_past_the_first:
                    raise
                why, rows = self.subjects.current.why_not_read, [block.header.main, *block.rows]
                self.uses.append(Use(self.sheet, rows, None, why, False, "a table", True))
        return self._tables.get(outline)

    def _open_first_section(self, table: FuelColumns, captions: Captions, corner: Note) -> None:
        """A last title such as `Trace elements in ash` heads one. So may the header's corner."""
        last = captions.titles[-1] if captions.titles else None
        if last and last.scope and last.sure and table.keys.isdisjoint(CORE):
            self._sections.open(captions.titles.pop())
        is_heading = corner.speaks or (corner.heading and self._sections.rows)
        if is_heading and table.labels is not None and self.rows.key(corner.text) != "basis":
            self._sections.open(corner)

    def _read_rows(self, block: Block, table: FuelColumns, captions: list[Note]) -> None:
        parts: dict[tuple[Subject, str], list[Part]] = {}
        labelled, sections = self._labelled[block], self._sections
        by_fuel = defaultdict(list)
        for values in table.values:
            # A later column `Coal` goes on with the fuel that has no id.
            is_same = values.fuel and self.parts and not self.parts[0].id
            by_fuel["" if is_same and is_only_the_fuel(values.fuel) else values.fuel].append(values)
        for index, row in enumerate(block.rows):
            parameter = table.parameter_in(row, labelled.get(row))
            if self.rows.gives_units(row, table):
                sections.give_units(row, self.sheet.text(row, table.labels))
                self.uses.append(Use(self.sheet, [row], None, "the header", True))
                label = self.sheet.text(row, table.labels)
                if table.labels is not None and self.rows.key(label) != "basis":
                    self.headings.append(note_at(self.sheet, row, table.labels))
                    sections.open(self.headings[-1])
            elif table.labels is None and self.rows.heads_something_else(row, table):
                rest, label = block.rows[index:], text_of(self.sheet, row)
                self.uses.append(Use(self.sheet, rest, None, NOT_UNDERSTOOD, False, label, True))
                break
            elif not (parameter or row in labelled) or self.rows.is_heading(
                row, table, self.subjects.current.keys
            ):
                self._pass(row, table)
            elif material := table.other_materials.get(row):
                self.uses.append(
                    Use(self.sheet, [row], None, "not the fuel", False, material.text, True)
                )
            else:
                line = Line(
                    row, parameter, self._section_over(row, table, parameter), sections.units
                )
                subject, sample = self.subjects.current, self._sample_in(row, table)
                subject.keys |= {parameter.key} if parameter else table.keys
                if table.labels is None or (subject, sample) not in parts:
                    parts[subject, sample] = [
                        Part(f"{sample} {fuel}".strip(), subject, table, values, captions)
                        for fuel, values in by_fuel.items()
                    ]
                    self.parts += parts[subject, sample]
                for part in parts[subject, sample]:
                    part.lines.append(line)

    def _sample_in(self, row: int, table: FuelColumns) -> str:
        ids = table.words.get(ID)
        if name := self.sheet.typed(row, ids):
            return name
        if table.labels is None:
            texts = (text for text in self.rows.filled(row) if not is_value(text))
            last = self.parts[-1] if self.parts and self.parts[-1].table is table else None
            is_same = last and ids is not None and table.differ_in_basis(last.lines[0].row, row)
            is_lone = ids is None and len(table.rows) == 1 and not is_whole(table.keys)
            if is_lone and self.parts and not self.parts[-1].id:  # more of the one fuel above
                return ""
            unnamed = last.id if last and is_same else f"row {self.sheet.numbers[row]}"
            return next(filter(summary_named, texts), unnamed)
        if ids is not None:
            raise self.sheet.error(row, ids, "the id is missing", "Give it in every row.")
        return ""

    def _section_over(self, row: int, table: FuelColumns, named: Measurand | None) -> Note | None:
        if named is None or named.key in WORDS:
            return None if named else self._sections.note
        for column in range(table.labels or 0):  # a heading may stand in a column of its own
            text = self.sheet.text(row, column)
            is_new = text and text != self.sheet.text(row - 1, column)
            if is_new and column != table.words.get(ID) and is_section(text):
                self._sections.open(note := note_at(self.sheet, row, column))
                self.headings.append(note)
                self.uses.append(use_of_note(self.sheet, row, [column], note))
        return self._sections.over(named, after_gap=self.sheet.follows_gap(row))

    def _pass(self, row: int, table: FuelColumns) -> None:
        """A row that gives no value: an unknown parameter, a heading or a note."""
        sheet, note = self.sheet, self.rows.note_of(row)
        label = sheet.text(row, table.labels)
        if self.rows.is_of_unknown_parameter(row, table):
            is_known = unused_as(label) or self.layout.names(label) or is_about_the_report(label)
            is_loud = not (is_known or self.layout.recognised_by)
            name = sheet.typed(row, table.labels) or f"row {sheet.numbers[row]}"
            self.subjects.current.has_other_rows |= self.rows.has_values(row)
            reason = NOT_NEEDED if is_known else NOT_UNDERSTOOD
            self.uses.append(Use(sheet, [row], None, reason, False, name, is_loud))
            return
        self.uses.append(use_of_note(sheet, row, None, note))
        if table.labels is not None or note.is_foreign:
            self._follow(row)
            if note.speaks or not is_about_the_report(note.text):  # a page's footer ends nothing
                self._sections.open(note)
            return
        # Rows that have their own ids are never merged, so any text may stand between them.
        if self.subjects.current.is_foreign:
            self.subjects.follow(read_note("fuel"))
        if not note.speaks:
            self._sections.note = self._sections.note and self._sections.note.doubted
        else:
            self._sections.note = note.doubted if note.scope else note
        if may_change_a_value(note):
            self.uses.append(to_heed(sheet, row, note))
        elif " " not in note.text and note.text[-1].isdigit():
            self.uses.append(Use(sheet, [row], None, "it has no values", False, note.text, True))

    def _notes_in(self, row: int) -> list[Note]:
        caption, subject = read_caption(self.rows, row), self.subjects.current
        self.uses += caption.uses
        subject.rank_cell = caption.rank_cell or subject.rank_cell
        return caption.notes

    def _follow(self, row: int) -> None:
        """Let a title or a heading say what the rows under it are about."""
        note, key = self.rows.note_of(row), self.rows.key(self.rows.filled(row)[0])
        is_aside = is_about_the_report(note.text) and not (
            note.is_foreign and note.text[0].isalpha()
        )
        sample = self.rows.sample_named_in(row)
        if (is_aside and not sample) or key in ("basis", "rank"):
            return
        subjects = self.subjects
        self.headings.append(note)
        is_in_doubt = subjects.is_interlude(note) or bool(
            subjects.current.keys
            and note.topics & SECTIONS
            and unknown_words(STANDARD.sub("", note.text))
            and not name_in(note)
        )
        if subjects.follow(note, sample, is_id=self.rows.key(note.text.removesuffix(sample)) == ID):
            self._sections.close()
        if is_in_doubt and not subjects.current.is_foreign:
            self.warnings.append(
                f"the rows under {quoted(note.text)} in cell {note.cell} are taken to be of the "
                "same fuel as those above it"
            )
