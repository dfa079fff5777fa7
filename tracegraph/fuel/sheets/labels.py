"""What is asked of a sheet's cells and rows, to tell labels from values and headers."""

import re

from tracegraph.data.chemistry import find_element
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.parameters import AMBIGUOUS, WORDS, Measurand
from tracegraph.reading.sheets.headings import is_basis, meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

LABEL_COLUMNS = 8  # among which the labels of a table that runs down are sought


class SheetLabels:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout = sheet, layout

    def parameters(self, labels: list[str]) -> list[Measurand | None]:
        """CO is cobalt only where the other symbols are in capitals too."""
        by_label = {label: self.layout.parameter(label) for label in set(labels)}
        words = [re.split(r"[\W_]", label)[0] for label in by_label]
        symbols = [word for word in words if len(word) == 2 and find_element(word)]
        parameters = [by_label[label] for label in labels]
        if symbols and all(word.isupper() for word in symbols):
            return [p and p._replace(key=AMBIGUOUS.get(p.key, p.key)) for p in parameters]
        return parameters

    def key(self, text: str) -> str:
        parameter = self.layout.parameter(text) if text else None
        return parameter.key if parameter else ""

    def measures(self, text: str) -> bool:
        """Whether a text is the label of something measured. `ar` is no argon, and `Nd` no n.d."""
        if self.key(text) in ("", *WORDS):
            return False
        is_other = text in ("ar", "AR") or (is_value(text) and text != "Nd")
        return self.layout.names(text) or not is_other

    def filled(self, row: int) -> list[str]:
        """The different texts of a row, from the left."""
        return list(dict.fromkeys(filter(None, self.sheet.texts(row))))

    def has_values(self, row: int) -> bool:
        return any(not isinstance(cell, str) or is_value(cell) for cell in self.sheet.rows[row])

    def has_role(self, row: int, *roles: str) -> bool:
        return any(meaning_of_heading(text).role in roles for text in self.filled(row))

    def is_pair(self, row: int) -> bool:
        """Whether a row is a caption such as `Sample, B`."""
        texts = self.filled(row)
        is_word = len(texts) == 2 and self.key(texts[0]) in WORDS
        is_header = is_word and self.measures(texts[1]) and len(texts[1]) > 1
        return is_word and not (is_header and not is_basis(texts[1]))

    def label_column(self, row: int) -> int | None:
        """The first column that names a parameter, if the row has something beside it."""
        for column, text in enumerate(self.sheet.texts(row)[:LABEL_COLUMNS]):
            if self.measures(text) and (self.key(text) == "ash" or not is_basis(text.lower())):
                return column if len(self.filled(row)) > 1 else None
        return None
