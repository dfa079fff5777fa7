"""The rows above and below a table: titles, footnotes, and pairs such as `Rank, lignite`."""

from collections.abc import Collection, Iterable

from tracegraph.fuel.sheets.entries import Entry, SheetContents
from tracegraph.fuel.sheets.headers import is_basis
from tracegraph.fuel.sheets.notes import Note, note_at
from tracegraph.fuel.sheets.parameters import WORDS, Measurand
from tracegraph.fuel.sheets.settings import Setting


class Captions:
    def __init__(self, shape: SheetContents) -> None:
        self.shape = shape
        self.notes: list[Note] = []  # those that speak of a basis
        self.entries: list[Entry] = []  # that every fuel of the table shares

    def read(self, rows: Iterable[int]) -> None:
        sheet = self.shape.sheet
        for row in rows:
            texts = sheet.texts(row)
            columns = [column for column, text in enumerate(texts) if text]
            while columns:
                column = columns.pop(0)
                text = texts[column]
                columns = [c for c in columns if texts[c] != text]  # a merged cell repeats
                parameter = self.shape.layout.parameter(text)
                if columns and is_basis(texts[columns[0]]) and not parameter:  # `Metals, dry`
                    self.add(note_at(sheet, row, column, f"{text} ({texts[columns.pop(0)]})"))
                elif parameter and columns:
                    self._pair(row, text, parameter, columns.pop(0))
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

    def setting(self, keys: Collection[str]) -> Setting:
        """What holds for a whole table of these parameters. A note on a part of it leaves doubt."""
        title = self.notes[0] if self.notes else None
        for note in self.notes:
            if note.scope or not note.sure or note.basis != self.notes[0].basis:
                title = note.doubted
                break
        return Setting(title=title, has_air_dried_moisture="air_dried_moisture" in keys)

    @property
    def of_ash(self) -> Note | None:
        """A note that some values are of the ash, which does not show which of them."""
        return next((n.doubted for n in self.notes if n.sure and n.says_in_ash), None)
