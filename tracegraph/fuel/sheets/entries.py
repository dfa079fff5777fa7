"""What is found in a sheet: its fuels, their cells, and what is left unread."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.data.chemistry import find_element
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.limits import DetectionLimit
from tracegraph.fuel.sheets.parameters import AMBIGUOUS, Measurand, is_unused
from tracegraph.fuel.sheets.settings import Setting
from tracegraph.reading.sheets.sheet import Cell, Sheet


class Entry(NamedTuple):
    """One cell of an analysis, with all that its row and column say about it."""

    parameter: Measurand
    row: int
    column: int
    about: tuple[str, ...] = ()  # texts that give its unit or its own basis
    qualifier: str = ""
    limits: tuple[DetectionLimit, ...] = ()
    setting: Setting | None = None
    spread: Cell = ""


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
        """Ignore what could change a figure, whatever it is called."""
        self.ignored[label] = True

    def parameters(self, labels: list[str]) -> list[Measurand | None]:
        """CO is cobalt only where the other symbols are in capitals too."""
        pairs = [re.split(r"[\W_]", label)[0] for label in labels]
        symbols = [word for word in pairs if len(word) == 2 and find_element(word)]
        capitals = bool(symbols) and all(word.isupper() for word in symbols)
        found = [self.layout.parameter(label) for label in labels]
        return [p and p._replace(key=AMBIGUOUS.get(p.key, p.key)) if capitals else p for p in found]
