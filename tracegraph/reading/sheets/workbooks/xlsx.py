"""Reading an xlsx workbook (ECMA-376).

openpyxl shows hidden rows and merged cells only when it holds a whole workbook in memory, and it
makes an object for every empty cell before a styled one. So we read the XML, a row at a time.
"""

import datetime
import posixpath
import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from tracegraph.reading.sheets.sheet import Merge
from tracegraph.reading.sheets.workbooks.fonts import Font
from tracegraph.reading.sheets.workbooks.format_codes import BUILT_IN, parse_format
from tracegraph.reading.sheets.workbooks.formatted import EPOCH_1900, EPOCH_1904, date_text
from tracegraph.reading.sheets.workbooks.worksheet import (
    CONDITIONAL,
    MAX_COLUMNS,
    NO_RESULT,
    Style,
    Value,
    Worksheet,
)

_TRUE = ("1", "true")
_PLAIN = Style(parse_format("General"), Font())
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_AREA = re.compile(r"([A-Z]{1,3})([0-9]{1,7})(?::([A-Z]{1,3})([0-9]{1,7}))?")
_WHITE, _BLACK = "rgb FFFFFF", "rgb 000000"
_SAME_COLOURS = dict.fromkeys(("theme 0", "indexed 1", "indexed 9"), _WHITE)
_SAME_COLOURS |= dict.fromkeys(("theme 1", "indexed 0", "indexed 8"), _BLACK)
_UNCALCULATED = "is a formula whose saved result, 0, may never have been worked out"

_Text = str | list[tuple[str, Font | None]]  # a run with no font has its cell's


def worksheets(archive: ZipFile) -> Iterator[Worksheet]:
    """Every worksheet, in the workbook's order."""
    book = _Book(archive)
    for entry in book.root.iterfind("{*}sheets/{*}sheet"):
        link = next(value for key, value in entry.items() if key.endswith("}id"))
        kind, path = book.links.get(link, ("", ""))
        if kind == "worksheet":  # and not a chart
            hidden = entry.get("state", "visible") != "visible"
            sheet = Worksheet(entry.attrib["name"], hidden, book.epoch)
            _SheetReader(book, sheet).read(path)
            yield sheet


class _Book:
    """What the worksheets share: texts, styles and settings."""

    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        path = dict(_links(archive, "").values())["officeDocument"]
        self.root = fromstring(archive.read(path))
        self.namespace = self.root.tag.removesuffix("workbook")
        self.links = _links(archive, path)
        self.epoch = EPOCH_1904 if self._is_set("workbookPr", "date1904") else EPOCH_1900
        # Programs that cannot calculate save 0 for each formula, and ask Excel to do it.
        self.uncalculated = self._is_set("calcPr", "fullCalcOnLoad")
        names = archive.namelist()
        usual = {"styles": "xl/styles.xml", "sharedStrings": "xl/sharedStrings.xml"}
        parts = {
            kind: at for kind, at in (usual | dict(self.links.values())).items() if at in names
        }
        styles = fromstring(archive.read(parts["styles"])) if "styles" in parts else Element("")
        self.styles = _styles(styles)
        self.changes_meaning = dict(enumerate(map(_changes_meaning, styles.iterfind("{*}dxfs/*"))))
        self.texts: list[_Text] = []
        if "sharedStrings" in parts:
            for element in self.elements(parts["sharedStrings"], "si"):
                self.texts.append(self.text(element))

    def _is_set(self, tag: str, key: str) -> bool:
        return any(each.get(key) in _TRUE for each in self.root.iterfind("{*}" + tag))

    def elements(self, path: str, *names: str) -> Iterator[Element]:
        """The elements with these names in a part. Each is dropped once it has been used."""
        tags = {self.namespace + name for name in names}
        with self.archive.open(path) as part:
            for _, element in iterparse(part):
                if element.tag in tags:
                    yield element
                    element.clear()

    def text(self, element: Element) -> _Text:
        text_tag = self.namespace + "t"
        plain = _unescaped(element.findtext(text_tag, ""))
        runs = [
            (_unescaped(run.findtext(text_tag, "")), _font(run.find("{*}rPr")))
            for run in element.findall(self.namespace + "r")
        ]
        return [(plain, None), *runs] if runs else plain


class _SheetReader:
    def __init__(self, book: _Book, sheet: Worksheet) -> None:
        self.book, self.sheet = book, sheet
        self.cell_tag, self.value_tag, self.formula_tag, self.inline_tag = (
            book.namespace + name for name in ("c", "v", "f", "is")
        )
        self.number = 0  # of the last row that was read
        self.hidden_columns: set[int] = set()
        self.struck_columns: set[int] = set()

    def read(self, path: str) -> None:
        handlers = {
            "col": self._columns,
            "row": self._row,
            "mergeCell": self._merge,
            "conditionalFormatting": self._conditional,
        }
        for element in self.book.elements(path, *handlers):
            handlers[element.tag.removeprefix(self.book.namespace)](element)
            if self.sheet.known_to_be_unread:
                return
        self._attachments(path)

    def _attachments(self, path: str) -> None:
        """Comments and text boxes, which are parts of their own."""
        archive = self.book.archive
        for kind, part in _links(archive, path).values():
            if kind not in ("comments", "drawing") or part not in archive.namelist():
                continue
            root = fromstring(archive.read(part))
            for comment in root.iterfind("{*}commentList/{*}comment"):
                for numbers, columns in _areas(comment.get("ref", "")):
                    # Excel puts a long notice before a comment that has a thread of replies.
                    text = _text_in(comment).rpartition("\nComment:\n")[2]
                    self.sheet.comment(numbers.start, columns.start, text)
            for box in root.iterfind(".//{*}txBody"):
                self.sheet.text_box(" ".join(map(_text_in, box)))

    def _style(self, index: str | None) -> Style:
        return self.book.styles.get(index or "0", _PLAIN)

    def _columns(self, element: Element) -> None:
        first = int(element.get("min", 1))
        columns = range(max(first - 1, 0), min(int(element.get("max", first)), MAX_COLUMNS))
        if _is_hidden(element, "width"):
            self.hidden_columns.update(columns)
        if self._style(element.get("style")).font.struck:
            self.struck_columns.update(columns)

    def _row(self, row: Element) -> None:
        self.number = int(float(row.get("r", self.number + 1)))
        hidden, struck = _is_hidden(row, "ht"), self._style(row.get("s")).font.struck
        column = -1
        for cell in row.findall(self.cell_tag):
            name = cell.get("r")
            column = _column(name.rstrip("0123456789")) if name else column + 1
            if len(cell) == 0:
                continue
            index = cell.get("s", "0")
            style = self._style(index)
            if index == "0" and (struck or column in self.struck_columns):
                style = style._replace(font=Font(struck=True))
            value = self._value(cell, style.font)
            self.sheet.put(
                self.number, column, value, style, hidden or column in self.hidden_columns
            )
            if value == 0 and self.book.uncalculated and cell.find(self.formula_tag) is not None:
                self.sheet.mark(self.number, column, _UNCALCULATED)

    def _value(self, cell: Element, font: Font) -> Value:
        kind, saved = cell.get("t", "n"), cell.findtext(self.value_tag)
        if kind == "inlineStr" and (inline := cell.find(self.inline_tag)) is not None:
            return _in_font(self.book.text(inline), font)
        if not saved:
            # A formula whose result is the empty text has the type str, and is truly empty.
            return NO_RESULT if kind != "str" and cell.find(self.formula_tag) is not None else ""
        if kind == "n":
            return float(saved)
        if kind == "s":
            return _in_font(self.book.texts[int(saved)], font)
        if kind == "b":
            return str(saved in _TRUE)
        if kind == "d" and re.match("[0-9]{4}-", saved):
            return date_text(datetime.date.fromisoformat(saved[:10]))
        return _unescaped(saved)

    def _merge(self, element: Element) -> None:
        for area in _areas(element.get("ref", "")):
            self.sheet.merge(area)

    def _conditional(self, element: Element) -> None:
        """Whether a rule holds can take a spreadsheet to work out, so we only say that it may."""
        if any(self.book.changes_meaning.get(int(rule.get("dxfId", -1))) for rule in element):
            for area in _areas(element.get("sqref", "")):
                for place in self.sheet.places_in(area):
                    self.sheet.mark(*place, CONDITIONAL)


def _links(archive: ZipFile, path: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that the part at `path` refers to, by its id."""
    folder, name = posixpath.split(path)
    if (links := posixpath.join(folder, "_rels", f"{name}.rels")) not in archive.namelist():
        return {}
    return {
        link.attrib["Id"]: (
            posixpath.basename(link.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
        )
        for link in fromstring(archive.read(links))
    }


def _text_in(element: Element) -> str:
    return _unescaped("".join(each.text or "" for each in element.iterfind(".//{*}t")))


def _styles(root: Element) -> dict[str, Style]:
    codes = BUILT_IN | {
        int(each.attrib["numFmtId"]): each.get("formatCode", "")
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = dict(enumerate(map(_font, root.iterfind("{*}fonts/{*}font"))))
    inks = dict(enumerate(_colour(f.find("{*}color"), _BLACK) for f in root.iterfind("{*}fonts/*")))
    papers = dict(enumerate(map(_colour_of_fill, root.iterfind("{*}fills/*"))))
    return {
        str(index): Style(
            parse_format(codes.get(int(style.get("numFmtId", 0)), "General")),
            fonts.get(int(style.get("fontId", 0))) or Font(),
            inks.get(int(style.get("fontId", 0)))
            == papers.get(int(style.get("fillId", 0)), _WHITE),
        )
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    }


def _colour(element: Element | None, usual: str) -> str:
    """A text that is the same for two colours that are given alike, and for any white or black."""
    settings = {} if element is None else element.attrib
    kind = next((kind for kind in ("theme", "rgb", "indexed") if kind in settings), None)
    if kind is None:
        return usual
    name = f"{kind} {settings[kind][-6:].upper()}"
    tint = float(settings.get("tint", 0))
    return _SAME_COLOURS.get(name, name) + (f" {tint:.2f}" if tint else "")


def _colour_of_fill(fill: Element) -> str:
    pattern = fill.find("{*}patternFill")
    kind = "a gradient" if pattern is None else pattern.get("patternType", "none")
    if kind == "solid":
        return _colour(fill.find("*/{*}fgColor"), "automatic")
    return _WHITE if kind == "none" else kind


def _changes_meaning(conditional_style: Element) -> bool:
    font = _font(conditional_style.find("{*}font")) or Font()
    codes = (each.get("formatCode", "") for each in conditional_style.iterfind("{*}numFmt"))
    return font.struck or not all(parse_format(code).is_plain for code in codes)


def _font(element: Element | None) -> Font | None:
    if element is None:
        return None
    settings = {each.tag.rpartition("}")[2]: each.get("val", "true") for each in element}
    position = settings.get("vertAlign")
    return Font(settings.get("strike") in _TRUE, position == "superscript", position == "subscript")


def _in_font(text: _Text, font: Font) -> Value:
    return text if isinstance(text, str) else [(part, own or font) for part, own in text]


def _unescaped(text: str) -> str:
    """XML cannot hold control characters, so a carriage return is written `_x000D_`."""
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _is_hidden(line: Element, size: str) -> bool:
    """Filters and collapsed groups also set `hidden`."""
    return line.get("hidden") in _TRUE or float(line.get(size) or 1) == 0


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters} is not a column")
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(letters.upper()[::-1])) - 1


def _areas(names: str) -> Iterator[Merge]:
    for left, top, right, bottom in _AREA.findall(names.replace("$", "")):
        numbers = range(int(top), int(bottom or top) + 1)
        yield Merge(numbers, range(_column(left), _column(right or left) + 1))
