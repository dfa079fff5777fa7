"""Finding the headers of a sheet's tables of fuels, and which way each table runs."""

import re
from collections import Counter
from typing import NamedTuple

from tracegraph.data.chemistry import find_element
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.notes import is_section, read_note
from tracegraph.fuel.sheets.parameters import AMBIGUOUS, ID, WORDS, Measurand, is_method, unused_as
from tracegraph.reading.sheets.blocks import Header, is_unit_row
from tracegraph.reading.sheets.headings import is_basis, meaning_of_heading
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

_LABEL_COLUMNS = 8  # among which the labels of a table that runs down are sought
_SEARCHED_ROWS = 300  # for the first header
_MOST_ROWS_UNDER = 4


class Outline(NamedTuple):
    """A header, and the column that names each row's parameter unless the header names them."""

    header: Header
    labels: int | None


class HeaderFinder:
    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self.sheet, self.layout = sheet, layout

    def parameters(self, labels: list[str]) -> list[Measurand | None]:
        """CO is cobalt only where the other symbols are in capitals too."""
        words = [re.split(r"[\W_]", label)[0] for label in set(labels)]
        symbols = [word for word in words if len(word) == 2 and find_element(word)]
        by_label = {label: self.layout.parameter(label) for label in set(labels)}
        parameters = [by_label[label] for label in labels]
        if symbols and all(word.isupper() for word in symbols):
            return [p and p._replace(key=AMBIGUOUS.get(p.key, p.key)) for p in parameters]
        return parameters

    def key(self, text: str) -> str:
        parameter = self.layout.parameter(text) if text and not text[0].isdigit() else None
        return parameter.key if parameter else ""

    def measures(self, text: str) -> bool:
        """Whether a text is the label of something measured. A bare `ar` is a basis."""
        if self.key(text) in ("", *WORDS):
            return False
        return self.layout.names(text) or not (text in ("ar", "AR") or is_value(text)) or text == "Nd"

    def has_values(self, row: int) -> bool:
        return any(not isinstance(cell, str) or is_value(cell) for cell in self.sheet.rows[row])

    def label_column(self, row: int) -> int | None:
        """The first column that names a parameter, if the row has something beside it."""
        texts = self.sheet.texts(row)
        for column, text in enumerate(texts[:_LABEL_COLUMNS]):
            if self.measures(text) and not (is_basis(text) and text.islower() and text != "ash"):
                return column if len(set(texts) - {""}) > 1 else None
        return None

    def outlines(self) -> list[Outline]:
        """Each row of values stands under the last header. A new one is sought before each."""
        found: list[tuple[int, bool]] = []  # each main row, and whether its table runs across
        since = 0  # the first row after the last values
        for row in range(len(self.sheet.rows)):
            is_across = bool(found) and found[-1][1]
            if not found and row > _SEARCHED_ROWS:
                break
            has_values = self.has_values(row)
            may_head = not (has_values and found) or since < row or self.sheet.follows_gap(row)
            if may_head and self.heads_across(row):
                is_again = is_across and found[-1][0] == row - 1  # in symbols, or another language
                found += [] if is_again else [(row, True)]
                since = row + 1
            elif not has_values:
                continue
            elif (since < row or not found) and self.label_column(row) is not None:
                last = found[-1] if found else None
                if (main := self.main_row(range(since, row), last)) is not None:
                    found.append((main, False))
                elif not found:
                    self.refuse_headless(row)
                    continue
                since = row + 1
            elif found and not self.may_head_numbers(row):
                since = row + 1
        return self.whole_headers(found)

    def refuse_headless(self, first: int) -> None:
        rows = range(first, min(first + 10, len(self.sheet.rows)))
        column = self.label_column(first)
        labels = {self.sheet.text(row, column) for row in rows if self.has_values(row)}
        is_captions = any(not self.has_values(row) and self.sheet.rows[row][1:] for row in rows)
        if sum(map(self.measures, labels)) > 1 and not is_captions:
            hint = "Add one such as: parameter, value, unit, basis."
            raise self.sheet.error(first, column, "there is no header above the parameters", hint)

    def may_head_numbers(self, row: int) -> bool:
        """Whether a row's numbers may be those of samples, as in `Parameter, Unit, 1, 2`."""
        cells = [cell for cell in self.sheet.rows[row][:3] if isinstance(cell, str) and cell]
        if not cells or any(map(str.isdigit, cells[0][-1:])):
            return False
        return meaning_of_heading(cells[0]).role == "parameter" or self.key(cells[0]) == ID

    def heads_across(self, row: int) -> bool:
        """Whether a row names parameters, as the first does here and the second does not.

        Sample,    Ash,  Hg,  C
        Parameter, Unit, Ash, C
        """
        texts = list(dict.fromkeys(filter(None, self.sheet.texts(row))))
        labels = [text for text in texts if self.measures(text)]
        keys = {self.key(label) for label in labels}
        is_named = any(self.key(text) in (ID, "name") for text in texts)
        if len(keys) + is_named < 2:
            return False
        plain = {self.key(label) for label in labels if len(label) > 1 and not is_basis(label)}
        if self.has_values(row):  # some headings start with a digit, and Nd looks like n.d.
            return len(plain) > max(1, sum(map(is_value, texts))) or len(plain) > 8
        if len(plain) > 2 or (len(plain) == 2 and not self.has_role(row, "parameter")):
            return True
        rows = range(row + 1, min(row + 20, len(self.sheet.rows)))
        below = next(filter(self.has_values, rows), None)
        column = None if below is None else self.label_column(below)
        if below is not None and column is not None:
            label = self.sheet.text(below, column)
            if self.has_role(row, "parameter") or (len(label) > 1 and column == 0):
                return False
        lacks_value = texts[0] in labels and any(map(is_basis, texts[1:])) and not is_named
        if lacks_value and self.layout.parameter(texts[0]).is_content:  # type: ignore[union-attr]
            return False  # as in `Hg, , ppm, ash`
        return below is not None and len(self.sheet.rows[below]) > 1 and not self.is_pair(row)

    def is_pair(self, row: int) -> bool:
        """Whether a row is a caption such as `Sample, B`."""
        texts = [text for text in self.sheet.texts(row) if text]
        is_word = self.key(texts[0]) in WORDS
        return len(set(texts)) == 2 and is_word and not meaning_of_heading(texts[-1]).unit

    def has_role(self, row: int, *roles: str) -> bool:
        return any(meaning_of_heading(text).role in roles for text in self.sheet.texts(row))

    def main_row(self, above: range, last: tuple[int, bool] | None) -> int | None:
        """The row, of those `above` a parameter's values, that reads most like a header."""
        sheet = self.sheet
        rows = [row for row in above if len(sheet.rows[row]) > 1 and not self.is_labelled(row)]
        unpaired = [row for row in rows if not self.is_pair(row)]
        unpaired = [row for row in unpaired if self.key(sheet.text(row, 0)) != "rank"]
        wide = [row for row in unpaired if len(set(sheet.texts(row)) - {""}) > 1]
        for roles in (("parameter",), ("value", "unit")):
            for row in wide if last else unpaired:
                if self.has_role(row, *roles) and not (last and last[1] and row == last[0] + 1):
                    return row
        if last:  # below another table, other words need to stand apart to be a header
            corner = sheet.text(last[0], 0)
            wide = [
                row
                for row in wide
                if (sheet.follows_gap(row) or row - 1 in above or self.key(sheet.text(row, 0)) == ID
                    or (corner and sheet.text(row, 0) == corner))
                and self.names_samples(row, above.stop) and (not last[1] or above.start > last[0] + 1)
            ]  # fmt: skip
            return wide[0] if wide else None
        for row in wide or unpaired:
            if any(meaning_of_heading(text).role or is_basis(text) for text in sheet.texts(row)):
                return row
        named = [row for row in rows if self.key(sheet.text(row, 0)) in (ID, "name")]
        candidates = wide or unpaired or named[-1:]
        return max(candidates, key=lambda row: (len(sheet.rows[row]), -row), default=None)

    def is_labelled(self, row: int) -> bool:
        first = next(text for text in self.sheet.texts(row) if text)
        is_parameter = self.measures(first) and len(first) > 1 and self.sheet.text(row, 0) == first
        return is_parameter or bool(unused_as(first) and not self.has_role(row, "parameter"))

    def names_samples(self, row: int, values: int) -> bool:
        """Whether a row has a name, and not only a unit or a basis, over the next row's numbers."""
        columns = (c for c, text in enumerate(self.sheet.texts(values)) if is_value(text))
        texts = [self.sheet.text(row, c) for c in columns if not self.sheet.is_blank(row, c)]
        return any(meaning_of_heading(text).name and not read_note(text).heading for text in texts)

    def whole_headers(self, found: list[tuple[int, bool]]) -> list[Outline]:
        outlines, floor = [], 0
        ends = [*(main for main, _ in found[1:]), len(self.sheet.rows)]
        for (main, is_across), end in zip(found, ends, strict=False):
            if outlines:  # a header does not reach up into the table before it
                floor = next((r + 1 for r in range(main - 1, floor - 1, -1) if self.has_values(r)),
                             floor)  # fmt: skip
            labels = None if is_across else self.labels_under(main, end)
            continues = self.continues_across if labels is None else self.continues_down
            top, bottom = main, main + 1
            while top > floor and continues(top - 1, main, labels or 0):
                top -= 1
            while bottom < min(end, main + 1 + _MOST_ROWS_UNDER):
                if not continues(bottom, main, labels or 0):
                    break
                bottom += 1
            rows = set(range(top, bottom))
            if labels is not None:
                bases = [r for r in range(main + 1, end) if self.sheet.text(r, labels)
                         and self.key(self.sheet.text(r, labels)) == "basis"]  # fmt: skip
                rows = rows - set(bases) if len(bases) > 1 else rows | set(bases)
            outlines.append(Outline(Header(tuple(sorted(rows)), main), labels))
            floor = bottom
        return outlines

    def labels_under(self, main: int, end: int) -> int:
        """The column with the most different parameters. Single letters may be samples."""
        scores: Counter[int] = Counter()
        rows = range(main + 1, min(end, main + _SEARCHED_ROWS))
        for column in range(_LABEL_COLUMNS):
            labels = set(filter(self.measures, self.sheet.texts_in(rows, column) | {""}))
            is_headed = meaning_of_heading(self.sheet.text(main, column)).role == "parameter"
            weights = (1 if len(label) == 1 or is_basis(label) else 2 for label in labels)
            scores[column] = sum(weights) * (3 if is_headed else 1)
        return scores.most_common(1)[0][0]

    def continues_across(self, row: int, main: int, _: int) -> bool:
        """Whether a row heads groups of labels, or gives their units or bases. All do but the first.

        Rank,   lignite
        ,       As received,    , Dry basis
        Sample, Moisture,    NCV, Ash,       Hg
        ,       %,           MJ/kg, %,       ppm
        """
        sheet = self.sheet
        texts, corner = sheet.texts(row), sheet.text(main, 0)
        first, *others = [text for text in texts if text]
        if row > main:
            cells = [t for c, t in enumerate(texts) if t != sheet.text(main, c) or not c]
            if any(is_value(cell) and not is_method(cell) for cell in cells):
                return False
            meanings = [meaning_of_heading(cell) for cell in cells[1:]]
            is_unnamed = cells[0] in ("", corner)
            says_again = sum(self.key(t) == self.key(sheet.text(main, c)) != ""
                             for c, t in enumerate(texts)) > 1  # fmt: skip
            describes = any(m.basis or (is_unnamed and (m.unit or m.role)) for m in meanings)
            of_methods = len(cells) > 2 and all(is_method(cell) for cell in cells[1:] if cell)
            return describes or says_again or of_methods or is_unit_row(sheet, row)
        if not texts[0]:
            labels = (c for c, text in enumerate(sheet.texts(main)) if self.measures(text))
            return len(texts) > next(labels) and not (self.key(first) and not is_basis(first))
        if first == corner:
            return not any(self.key(text) in ("rank", "basis") for text in others)
        says = [is_basis(t) or read_note(t).speaks or read_note(t).is_foreign for t in others]
        return any(says) and (len(others) > 1 or is_basis(first))

    def continues_down(self, row: int, main: int, labels: int) -> bool:
        """Whether a row names the samples of the columns, or gives their units or bases."""
        texts, label = self.sheet.texts(row), self.sheet.text(row, labels)
        beside = [text for text in texts if text and text != label]
        if not beside or (any(texts[:labels]) and not label):
            return False
        if not label and len(set(beside)) == 1 and self.is_title(row, main, labels):
            return False
        role = meaning_of_heading(label).role
        if label in ("", self.sheet.text(main, labels)) or role in ("unit", "parameter"):
            return row < main or not any(map(is_value, beside))
        over = (meaning_of_heading(self.sheet.text(main, c)) for c, t in enumerate(texts) if t)
        is_over_values = all(meaning.role in ("", "value", "parameter") for meaning in over)
        wanted = (ID, "basis") if row > main else (ID, "name", "basis")
        return self.key(label) in wanted and len(beside) > 1 and is_over_values

    def is_title(self, row: int, main: int, labels: int) -> bool:
        """Whether the one text of a row next to the header is about more than its own column.

            ,          ,       Dry basis values
            Parameter, Coal A, Coal B
            Ash,       14,     12

        This one is not. It speaks of a basis and starts past Coal A, so it is about Coal B alone.
        """
        column, text = next((c, t) for c, t in enumerate(self.sheet.texts(row)) if t)
        if is_basis(text) or not meaning_of_heading(text).name:
            return False
        if row > main:
            return is_section(text)
        before = filter(None, self.sheet.texts(main)[labels + 1 : column])
        is_past_values = any(meaning_of_heading(head).role in ("", "value") for head in before)
        return not (is_past_values and (read_note(text).speaks or read_note(text).is_foreign))
