"""What is asked of a table's columns, whether its parameters run across or down."""

from collections.abc import Sequence

from tracegraph.errors import InputError, quoted
from tracegraph.fuel.readings import is_not_detected
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.headers import SIGNS, is_value
from tracegraph.fuel.sheets.notes import hints_at_basis
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import column_letters


class SheetColumns:
    """The columns of `rows`, which stand under the `header` rows, of which `main` is the chief."""

    def __init__(self, shape: SheetContents, header: Sequence[int], main: int, rows: list[int]):
        self.shape, self.sheet, self.layout = shape, shape.sheet, shape.layout
        self.header, self.main, self.rows = header, main, rows
        self.widest = max(header, key=lambda row: len(self.sheet.rows[row]))
        # Between commas, a row that is longer than the header is refused.
        measured = header if self.sheet.delimiter == "," else (*header, *rows)
        self.width = max(len(self.sheet.rows[row]) for row in measured)
        self._texts: dict[int, set[str]] = {}

    def texts(self, column: int) -> set[str]:
        """The different texts in a column."""
        if column not in self._texts:
            self._texts[column] = self.sheet.texts_in(self.rows, column)
        return self._texts[column]

    def holds_values(self, column: int) -> bool:
        return any(map(is_value, self.texts(column)))

    def holds_signs(self, column: int) -> bool:
        texts = self.texts(column)
        return not texts.isdisjoint(SIGNS) and texts <= {*SIGNS, "=", ">"}

    def ownerless(self, column: int, role: str, example: str) -> InputError:
        text = self.sheet.text(self.main, column)
        what = quoted(text) if text else f"column {column_letters(column)}"
        word = {"qualifier": "Q", "limit": "LOD", "spread": "SD"}.get(role, role)
        message = f"it is unclear which values {what} belongs to"
        hint = f"Name them in its heading, as in '{example} {word}'."
        return self.sheet.error(self.main, column, message, hint)

    def leave_unread(self, label: str, column: int, texts: set[str], *, quietly: bool) -> None:
        """List a column. Whatever its heading, warn if it speaks of a basis or of detection."""
        if not (label or texts):
            return
        name = label or f"column {column_letters(column)}"
        self.shape.ignore(name, quietly=quietly or not texts)
        if self.layout.names(label) or self.layout.recognised_by:
            return
        if (not label and not quietly) or any(map(_qualifies, texts)):
            self.shape.warn_of(name)


def _qualifies(text: str) -> bool:
    if text[-1].isdigit():
        return False
    below = text in SIGNS or is_not_detected(text) or "detect" in text.lower()
    return below or hints_at_basis(text) or squeezed(text) == "ash"
