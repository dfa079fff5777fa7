"""A table with a fuel in each row, and a parameter in each column."""

from collections.abc import Iterator
from functools import partial

from tracegraph.errors import BadValueError, InputError
from tracegraph.fuel.readings import Basis, read_basis
from tracegraph.fuel.sheets.across_columns import AcrossColumns
from tracegraph.fuel.sheets.entries import Entry, FuelCells, SheetContents
from tracegraph.fuel.sheets.notes import Note, note_at, read_note
from tracegraph.fuel.sheets.parameters import CORE
from tracegraph.fuel.sheets.settings import Setting
from tracegraph.reading.sheets.records import check_width


class AcrossTable:
    def __init__(self, shape: SheetContents, header: int) -> None:
        self.shape, self.sheet = shape, shape.sheet
        self.columns = AcrossColumns(shape, header)
        self.captions = self.columns.captions
        self.settings: dict[tuple[Note | None, Basis | None], list[Setting | None]] = {}

    def read(self) -> None:
        sheet, ids = self.sheet, self.columns.ids
        only_contents = not set(CORE) & set(self.columns.keys)  # so a title of those covers all
        section = self.captions.opening() if only_contents else None
        fuels, notes = [], []
        for row in self.columns.rows:
            if len(sheet.rows[row]) == 1 and (ids != 0 or read_note(sheet.text(row, 0)).speaks):
                notes.append(row)
                section = self.section_from(note_at(sheet, row, 0), section)
            else:
                name = sheet.text(row, ids) or f"row {sheet.numbers[row]}"
                entries = partial(self.entries, row, section)
                self.shape.parts.append(FuelCells(name, row, ids, entries))
                fuels.append(row)
        self.captions.read(row for row in notes if fuels and row > fuels[-1])
        self.columns.list_unread(fuels)

    def section_from(self, note: Note, last: Note | None) -> Note | None:
        """What holds for the fuels under a row of one cell."""
        self.shape.pass_heading(note)
        if note.speaks:
            return note.doubted if note.scope else note
        return last and last.doubted

    def settings_for(self, section: Note | None, basis: Basis | None) -> list[Setting | None]:
        """The setting of each column of values. An empty one is None, which is quicker to read."""
        if (section, basis) not in self.settings:
            shared = self.captions.setting(self.columns.keys)._replace(shared=basis)
            settings = self.settings[section, basis] = []
            for values in self.columns.values:
                note = values.group or section or self.captions.of_ash
                setting = shared._replace(section=note, gap=values.gap)
                settings.append(setting if basis or note or shared.title or values.gap else None)
        return self.settings[section, basis]

    def basis_of(self, row: int) -> Basis | None:
        if self.sheet.is_blank(row, self.columns.bases):
            return None
        try:
            return read_basis(self.sheet.text(row, self.columns.bases))
        except BadValueError as error:
            raise InputError(self.sheet.problem(row, self.columns.bases, error, "basis")) from None

    def entries(self, row: int, section: Note | None) -> Iterator[Entry]:
        check_width(self.sheet, row, self.columns.widest)
        settings = self.settings_for(section, self.basis_of(row))
        for values, setting in zip(self.columns.values, settings, strict=True):
            about, beside = values.about, values.companions
            if "unit" in beside.columns or "basis" in beside.columns:
                units = beside.texts(self.sheet, row, "unit")
                about = (*about, *units, *beside.texts(self.sheet, row, "basis"))
            yield Entry(values.parameter, row, values.column, about, beside, setting)
        yield from self.captions.entries
