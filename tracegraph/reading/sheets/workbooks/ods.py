"""Reading an OpenDocument workbook: ods, or fods, which is the same XML without the archive.

odfpy would hold the whole document in memory, and leave its styles and repeats to us.
"""

import datetime
import re
from collections.abc import Iterator
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from tracegraph.reading.sheets.sheet import Merge
from tracegraph.reading.sheets.workbooks.fonts import Font, Run
from tracegraph.reading.sheets.workbooks.formatted import date_text
from tracegraph.reading.sheets.workbooks.ods_styles import Styles, attributes, local
from tracegraph.reading.sheets.workbooks.worksheet import (
    CONDITIONAL,
    MAX_COLUMNS,
    NO_RESULT,
    PasswordError,
    Value,
    Worksheet,
)

# Charts and links carry tables and styles of their own.
_FOREIGN = ("object", "dde-link", "master-styles")
_ERROR = re.compile(r"#[A-Z]|Err:[0-9]")
_TIME = re.compile(r"PT([0-9]+)H([0-9]+)M([0-9]+)")
_NO_SIZE = re.compile(r"0(\.0*)?[a-z]+")
_SPACE = (" ", Font())


class _Line(NamedTuple):
    """What a row or a column gives to its cells."""

    hidden: bool = False
    style: str = ""


def worksheets(archive: ZipFile) -> Iterator[Worksheet]:
    """Every worksheet of an ods file, in the workbook's order."""
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise PasswordError
    styles = Styles()
    if "styles.xml" in archive.namelist():
        with archive.open("styles.xml") as part:
            yield from worksheets_in(part, styles)
    with archive.open("content.xml") as part:
        yield from worksheets_in(part, styles)


def worksheets_in(xml: IO[bytes], styles: Styles | None = None) -> Iterator[Worksheet]:
    """The worksheets in one XML document. Its styles are added to `styles`."""
    styles, table, foreign = styles or Styles(), None, 0
    for event, element in iterparse(xml, ("start", "end")):
        name = local(element.tag)
        if name in _FOREIGN:
            foreign += 1 if event == "start" else -1
        elif foreign:
            continue
        elif event == "start":
            if name == "table":
                table = _Table(element, styles)
        elif name in ("styles", "automatic-styles"):
            styles.add(element)
        elif table and name in ("text-box", "custom-shape"):
            table.sheet.text_box(_text_in(element))
        elif table and name == "table-column":
            table.add_columns(element)
        elif table and name == "table-row":
            table.add_rows(element)
            element.clear()
        elif table and name == "table":
            yield table.finished()


class _Table:
    def __init__(self, element: Element, styles: Styles) -> None:
        own = attributes(element)
        hidden = styles.settings("table", own.get("style-name", "")).get("display") == "false"
        self.sheet, self.styles = Worksheet(own.get("name", ""), hidden), styles
        self.columns: list[_Line] = []
        self.merges: list[Merge] = []
        self.number = 1  # of the next row

    def finished(self) -> Worksheet:
        for area in self.merges:
            self.sheet.merge(area)
        return self.sheet

    def add_columns(self, element: Element) -> None:
        own = attributes(element)
        count = min(int(own.get("number-columns-repeated", 1)), MAX_COLUMNS - len(self.columns))
        self.columns += [self._line(own, "table-column", "column-width")] * count

    def add_rows(self, element: Element) -> None:
        """A row that is repeated, like a cell that is, is written once with a count."""
        own = attributes(element)
        numbers = range(self.number, self.number + int(own.get("number-rows-repeated", 1)))
        row, column = self._line(own, "table-row", "row-height"), 0
        self.number = numbers.stop
        if self.sheet.known_to_be_unread:
            return
        for cell in element:
            own = attributes(cell)
            columns = range(column, column + int(own.get("number-columns-repeated", 1)))
            column = columns.stop
            if len(cell) or "value-type" in own or "formula" in own:
                for each in columns[:MAX_COLUMNS]:
                    self._add_cells(cell, own, row, numbers, each)
            height = int(own.get("number-rows-spanned", 1))
            width = int(own.get("number-columns-spanned", 1))
            if height * width > 1 and self.sheet.rows.get(numbers.start):
                self.merges += [
                    Merge(range(number, number + height), range(each, each + width))
                    for number in numbers
                    for each in columns[: len(self.sheet.rows[numbers.start])]
                ]

    def _line(self, own: dict[str, str], family: str, size: str) -> _Line:
        extent = self.styles.settings(family, own.get("style-name", "")).get(size, "")
        hidden = own.get("visibility", "visible") != "visible" or bool(_NO_SIZE.fullmatch(extent))
        return _Line(hidden, own.get("default-cell-style-name", ""))

    def _add_cells(
        self, cell: Element, own: dict[str, str], row: _Line, numbers: range, column: int
    ) -> None:
        line = self.columns[column] if column < len(self.columns) else _Line()
        name = own.get("style-name") or row.style or line.style or "Default"
        style = self.styles.of_cell(name, own.get("value-type", ""))
        # Only the cell's own paragraphs: those of its comment lie deeper.
        paragraphs = [child for child in cell if local(child.tag) in ("p", "h")]
        runs = [run for each in paragraphs for run in (*self._runs(each, style.font), _SPACE)]
        value = _value(own, runs)
        if not value and value != 0:
            return
        conditional = self.styles.may_change_meaning(name)
        for number in numbers:
            self.sheet.put(number, column, value, style, row.hidden or line.hidden)
            for comment in cell.iterfind("{*}annotation"):
                self.sheet.comment(number, column, _text_in(comment))
            if conditional:
                self.sheet.mark(number, column, CONDITIONAL)

    def _runs(self, element: Element, font: Font) -> Iterator[Run]:
        yield element.text or "", font
        for child in element:
            name = local(child.tag)
            if name in ("s", "tab", "line-break"):
                yield " ", font
            elif name == "span":
                style = attributes(child).get("style-name", "")
                yield from self._runs(child, self.styles.font("text", style, font))
            elif name not in ("annotation", "note", "frame"):
                yield from self._runs(child, font)
            yield child.tail or "", font


def _text_in(element: Element) -> str:
    return " ".join("".join(paragraph.itertext()) for paragraph in element.iterfind("{*}p"))


def _value(own: dict[str, str], runs: list[Run]) -> Value:
    kind, text = own.get("value-type"), "".join(text for text, _ in runs).strip()
    if "formula" in own:
        if _ERROR.match(text):  # some programs save an error as the number 0
            return text
        if text in ("TRUE", "FALSE"):  # which may be saved as the number 1 or 0
            return text.title()
        if not runs and not any(key.endswith("value") for key in own):
            return NO_RESULT
    if kind in ("float", "percentage", "currency") and "value" in own:
        return float(own["value"])
    if kind == "date":
        return date_text(datetime.date.fromisoformat(own["date-value"][:10]))
    if kind == "time" and (time := _TIME.match(own["time-value"])):
        return ":".join(time.groups())
    if kind == "boolean":
        return str(own["boolean-value"] == "true")
    return runs if text else own.get("string-value", "").strip()
