"""The rows above and below a table: titles, footnotes, and pairs such as `Rank, lignite`."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from tracegraph.fuel.sheets.entries import Entry, SheetContents
from tracegraph.fuel.sheets.headers import is_basis
from tracegraph.fuel.sheets.notes import Note, note_at, overall
from tracegraph.fuel.sheets.parameters import WORDS, Measurand


@dataclass
class Captions:
    shape: SheetContents
    notes: list[Note] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)  # that every fuel of the table shares

    def read(self, rows: Iterable[int]) -> None:
        sheet = self.shape.sheet
        for row in rows:
            cells = [(c, text) for c, text in enumerate(sheet.texts(row)) if text]
            while cells:
                column, text = cells.pop(0)
                cells = [cell for cell in cells if cell[1] != text]
                parameter = self.shape.layout.parameter(text)
                if cells and is_basis(cells[0][1]) and not parameter:  # `Trace elements, dry`
                    self.add(note_at(sheet, row, column, f"{text} ({cells.pop(0)[1]})"))
                elif parameter and cells:
                    self._pair(row, text, parameter, cells.pop(0)[0])
                elif text.lower().startswith(("rank:", "coal rank:")):
                    self.entries.append(Entry(Measurand("rank"), row, column))
                else:
                    self.add(note_at(sheet, row, column))

    def _pair(self, row: int, label: str, parameter: Measurand, column: int) -> None:
        sheet = self.shape.sheet
        if parameter.key == "rank":
            self.entries.append(Entry(parameter, row, column))
        elif parameter.key == "basis":
            self.add(note_at(sheet, row, column, f"Basis {sheet.text(row, column)}"))
        elif parameter.key not in WORDS:
            self.shape.ignore(label)
        elif (note := note_at(sheet, row, column)).speaks:  # as in `Sample, K7 (air-dried)`
            self.add(note.doubted)

    def add(self, note: Note) -> None:
        if note.speaks:
            self.notes.append(note)
            if note.says_in_ash and not note.sure:
                self.shape.warn_of(note.text)

    def opening(self) -> Note | None:
        """Take the last title as the first section's heading, if it names a part of the table."""
        last = self.notes[-1] if self.notes else None
        return self.notes.pop() if last and last.scope and last.sure else None

    @property
    def title(self) -> Note | None:
        return overall(self.notes)

    @property
    def of_ash(self) -> Note | None:
        """A note that some figures are of the ash, which does not show which of them."""
        return next((n.doubted for n in self.notes if n.sure and n.says_in_ash), None)
