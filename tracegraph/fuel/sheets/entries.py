"""What is found in a sheet: its fuels, their cells, and what is left unread."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.data.chemistry import find_element
from tracegraph.fuel.sheets.companions import Companions
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.notes import Note
from tracegraph.fuel.sheets.parameters import AMBIGUOUS, Measurand, is_unused
from tracegraph.fuel.sheets.settings import Setting
from tracegraph.reading.sheets.sheet import Sheet


class Entry(NamedTuple):
    """One cell of an analysis, with all that its row and column say about it."""

    parameter: Measurand
    row: int
    column: int
    about: tuple[str, ...] = ()  # texts that give its unit or its own basis
    companions: Companions = Companions()
    setting: Setting | None = None


class FuelCells(NamedTuple):
    """One fuel's cells in one sheet. Its id is empty if the sheet holds no other."""

    id: str
    row: int
    column: int | None
    entries: Callable[[], Iterator[Entry]]


@dataclass
class SheetContents:
    sheet: Sheet
    layout: Layout
    parts: list[FuelCells] = field(default_factory=list)
    ignored: dict[str, bool] = field(default_factory=dict)  # label: whether it merits a warning

    def ignore(self, label: str, *, quietly: bool = False) -> None:
        if label:
            loud = not (quietly or self.layout.name or is_unused(label))
            self.ignored[label] = loud or self.ignored.get(label, False)

    def warn_of(self, label: str) -> None:
        """Ignore what could change a value, whatever it is called."""
        self.ignored[label] = True

    def pass_heading(self, note: Note) -> None:
        """List the heading of a section as ignored, unless it plainly gives a basis."""
        if not (note.basis and note.sure):
            self.ignore(note.text, quietly=True)

    def parameters(self, labels: list[str]) -> list[Measurand | None]:
        """CO is cobalt only where the other symbols are in capitals too."""
        words = [re.split(r"[\W_]", label)[0] for label in labels]
        symbols = [word for word in words if len(word) == 2 and find_element(word)]
        parameters = [self.layout.parameter(label) for label in labels]
        if symbols and all(word.isupper() for word in symbols):
            return [p and p._replace(key=AMBIGUOUS.get(p.key, p.key)) for p in parameters]
        return parameters
