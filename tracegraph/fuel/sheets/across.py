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


def read_across(shape: SheetContents, header: int) -> None:
    _AcrossTable(shape, header).read()


class _AcrossTable:
    def __init__(self, shape: SheetContents, header: int) -> None:
        self.shape, self.sheet, self.columns = shape, shape.sheet, AcrossColumns(shape, header)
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
                self.shape.parts.append(
                    FuelCells(name, row, ids, partial(self.entries, row, section))
                )
                fuels.append(row)
        self.captions.read(row for row in notes if fuels and row > fuels[-1])
        self.columns.list_unread(fuels)

    def section_from(self, note: Note, last: Note | None) -> Note | None:
        """What holds for the fuels under a row of one cell."""
        if not (note.basis and note.sure):
            self.shape.ignore(note.text, quietly=True)
        if note.speaks:
            return note.doubted if note.scope else note
        return last and last.doubted

    def settings_for(self, section: Note | None, basis: Basis | None) -> list[Setting | None]:
        if (section, basis) not in self.settings:
            title, moist = self.captions.title, "air_dried_moisture" in self.columns.keys
            notes = [c.group or section or self.captions.of_ash for c in self.columns.values]
            self.settings[section, basis] = [
                Setting(basis, section=note, title=title, has_air_dried_moisture=moist, gap=c.gap)
                if basis or note or title or c.gap
                else None
                for c, note in zip(self.columns.values, notes, strict=True)
            ]
        return self.settings[section, basis]

    def basis_of(self, row: int) -> Basis | None:
        if self.columns.bases is None or self.sheet.is_blank(row, self.columns.bases):
            return None
        try:
            return read_basis(self.sheet.text(row, self.columns.bases))
        except BadValueError as error:
            raise InputError(self.sheet.problem(row, self.columns.bases, error, "basis")) from None

    def entries(self, row: int, section: Note | None) -> Iterator[Entry]:
        sheet = self.sheet
        check_width(sheet, row, self.columns.widest)
        settings = self.settings_for(section, self.basis_of(row))
        for column, setting in zip(self.columns.values, settings, strict=True):
            parameter, place, about, qualifiers, describers, limits, _, _ = column
            code = ""
            if qualifiers:
                code = ",".join(filter(None, [sheet.text(row, c) for c in qualifiers]))
            if describers:
                about = (*about, *(sheet.text(row, c) for c in describers))
            yield Entry(parameter, row, place, about, code, limits, setting)
        yield from self.captions.entries
