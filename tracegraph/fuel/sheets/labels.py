"""What is asked of a sheet's cells and rows, to tell labels from values and headers."""

import re

from tracegraph.data.chemistry import find_element
from tracegraph.data.vocabulary import meaning_of
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.parameters import AMBIGUOUS, WORDS, Measurand, heat_named_by_basis
from tracegraph.reading.sheets.blocks import is_unit_row
from tracegraph.reading.sheets.headings import is_basis, meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

LABEL_COLUMNS = 8  # among which the labels of a table that runs down are sought
_AD = re.compile(r"[ (]Ad\b")


class SheetLabels:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout = sheet, layout

    def parameters(self, labels: list[str]) -> list[Measurand | None]:
        """Those of a table's labels, which may show what one of them means.

        CO is cobalt only where the other symbols are in capitals too. Beside `Sulfur (Ad)`, the
        Ad of `Ash (Ad)` is air-dried, and not the symbol of dry ash.
        """
        by_label = {label: self._parameter(label) for label in set(labels)}
        words = [re.split(r"[\W_]", label)[0] for label in by_label]
        symbols = [word for word in words if len(word) == 2 and find_element(word)]
        ends_in_ad = {label: p for label, p in by_label.items() if p and _AD.search(label)}
        if any(parameter.key != "ash" for parameter in ends_in_ad.values()):
            by_label |= {label: p._replace(basis="air_dried") for label, p in ends_in_ad.items()}
        parameters = [by_label[label] for label in labels]
        if symbols and all(word.isupper() for word in symbols):
            return [p and p._replace(key=AMBIGUOUS.get(p.key, p.key)) for p in parameters]
        return parameters

    def _parameter(self, label: str) -> Measurand | None:
        named = self.layout.parameter(label)
        return named if named or self.layout.names(label) else heat_named_by_basis(label)

    def key(self, text: str) -> str:
        parameter = self.layout.parameter(text) if text else None
        return parameter.key if parameter else ""

    def measures(self, text: str) -> bool:
        """Whether a text is the label of something measured. `ar` is a basis, and no argon."""
        if self.key(text) in ("", *WORDS):
            return False
        return self.layout.names(text) or not (text in ("ar", "AR") or is_value(text))

    def is_coal(self, text: str) -> bool:
        """Alone in a row, `Carbón` and `Węgiel` are coal, though they look like carbon."""
        return not text.isascii() and meaning_of("note", text) == "fuel"

    def filled(self, row: int) -> list[str]:
        """The different texts of a row, from the left."""
        return list(dict.fromkeys(filter(None, self.sheet.texts(row))))

    def has_values(self, row: int) -> bool:
        cells = self.sheet.rows[row]
        for cell in reversed(cells):  # a bare number is soon found, in most rows of a large table
            if not isinstance(cell, str) or cell[:1].isdigit():
                return True
        return any(map(is_value, self.sheet.texts(row)))

    def has_role(self, row: int, *roles: str) -> bool:
        return any(meaning_of_heading(text).role in roles for text in self.filled(row))

    def is_pair(self, row: int) -> bool:
        """Whether a row is a caption such as `Sample, B`."""
        texts = self.filled(row)
        if len(texts) != 2 or self.key(texts[0]) not in WORDS:
            return False
        if not self.measures(texts[1]) or is_basis(texts[1]):
            return True
        has_units = row + 1 < len(self.sheet.rows) and is_unit_row(self.sheet, row + 1)
        return len(texts[1]) == 1 and not has_units

    def label_column(self, row: int) -> int | None:
        """The first column that names a parameter, if the row has something beside it."""
        for column, text in enumerate(self.sheet.texts(row)[:LABEL_COLUMNS]):
            if self.measures(text) and (text == "ash" or not (text.islower() and is_basis(text))):
                return column if len(self.filled(row)) > 1 else None
        return None
