"""The values that titles and notes state. None is read, so each is held against the fuel's own."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tracegraph.data.vocabulary import terms_in
from tracegraph.fuel.sheets.account import Use
from tracegraph.fuel.sheets.captions import A_NOTE
from tracegraph.fuel.sheets.document import CellReading, SheetDocument
from tracegraph.fuel.sheets.headers import SEARCHED_ROWS
from tracegraph.fuel.sheets.notes import UNIT, read_note
from tracegraph.fuel.sheets.parameters import (
    HEATS,
    KINDS,
    STANDARD,
    TEMPERATURE,
    WORDS,
    parameter_of,
)
from tracegraph.quantities.kinds import CONTENT
from tracegraph.quantities.numbers import YEAR
from tracegraph.reading.sheets.blocks import is_remark, text_of

_FIGURE = re.compile(
    rf"(?<![A-Za-z0-9])([0-9]+(?:[-.,/:][0-9]+)*) ?({UNIT.pattern}|per ?cent|[A-Za-z]+/(?:k?g|lb))?"
)
_NUMBER = re.compile(rf"(?!{YEAR}$)[0-9]+(?:[.,][0-9]+)?")  # and not a date or an id
_BEFORE_A_VALUE = re.compile(r"(?:[:=)\]%]|\b(?:is|was|of))\s*$")


class Stated(NamedTuple):
    text: str  # of the whole note
    keys: set[str]  # of the parameters that the number may be of
    number: float | None
    unit: str

    def is_in(self, document: SheetDocument) -> bool:
        """Whether a fuel has this same value, on a basis that the note allows."""
        cells = (*document.cells.items(), *document.repeats)
        return any(self._is_same(str(path[-1]), cell) for path, cell in cells if path)

    def _is_same(self, key: str, cell: CellReading) -> bool:
        kind, bases = KINDS.get(key, CONTENT), read_note(self.text).bases - {"ash"}
        if key not in self.keys and not (key in HEATS and self.keys == {"heating_value"}):
            return False
        if self.number is None or (bases and (cell.reading.basis or "as_received") not in bases):
            return False
        if not kind.fits(self.unit):
            return not self.unit and self.number == cell.sheet.number(
                cell.sheet.cell(cell.row, cell.column or 0)
            )
        return math.isclose(self.number * kind.scale(self.unit), cell.reading.value)


def stated_in_notes(uses: Sequence[Use]) -> Iterator[Stated]:
    """Those in the notes that no other warning quotes. Each of these states a moisture.

    Coal sample 24-118 (total moisture 26.0 %)
    Shipped with 26 % moisture
    TM: 26
    """
    quoted = {(use.sheet, row) for use in uses if use.is_loud for row in use.rows}
    notes = dict.fromkeys(
        (use.sheet, row)
        for use in uses
        for row in (use.rows[:SEARCHED_ROWS] if use.columns is None else ())
        if (use.sheet, row) not in quoted and (use.reason == A_NOTE or is_remark(use.sheet, row))
    )
    for sheet, row in notes:
        text = text_of(sheet, row)
        pieces = _FIGURE.split(STANDARD.sub(" ", TEMPERATURE.sub(" ", text)))
        for at in range(1, len(pieces), 3):
            before, digits, unit, after = pieces[at - 1 : at + 3]
            if unit:
                keys = _named_in(before) or _named_in(after)
            elif _NUMBER.fullmatch(digits) and not before.endswith("-"):
                is_value = not digits.isdigit() or _BEFORE_A_VALUE.search(before)
                keys = _named_in(before if is_value else "".join(before.split()[-1:]))
            else:
                continue
            if keys:
                yield Stated(text, keys, sheet.number(digits), unit or "")


def _named_in(text: str) -> set[str]:
    """The parameters that a text names. A symbol has a capital, so `as` and `in` are none."""
    words = [word for word in re.findall(r"\w+", text) if word[2:] or not word.islower()]
    keys = {named.key for named in map(parameter_of, words) if named}
    keys |= {term.meaning for term in terms_in(text, "parameter") if term.kind}
    return keys - set(WORDS)
