"""The styles of an OpenDocument workbook, in the terms of Excel's."""

import re
from xml.etree.ElementTree import Element

from tracegraph.reading.sheets.workbooks.fonts import Font
from tracegraph.reading.sheets.workbooks.format_codes import parse_format
from tracegraph.reading.sheets.workbooks.worksheet import Style

_LINE_THROUGH = ("text-line-through-style", "text-line-through-type")  # either may stand alone


def local(name: str) -> str:
    """The name of a tag or an attribute, without its namespace."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    """By their local names, without those that LibreOffice adds under the same names."""
    return {local(key): value for key, value in element.items() if "calcext" not in key}


class Styles:
    """Styles by their names. One takes from its parent whatever it does not set."""

    def __init__(self) -> None:
        self._settings: dict[tuple[str, str], dict[str, str]] = {}  # by family and name
        self._number_styles: dict[str, Element] = {}
        self._cells: dict[tuple[str, str], Style] = {}

    def add(self, styles: Element) -> None:
        for style in styles:
            settings = attributes(style)
            name = settings.get("name", "")
            if "datastyle" in style.tag:
                self._number_styles[name] = style
            elif local(style.tag) == "style":
                for properties in style:
                    settings = attributes(properties) | settings
                rules = (attributes(rule) for rule in style.iterfind("{*}map"))
                settings["conditional"] = " ".join(rule["apply-style-name"] for rule in rules)
                self._settings[settings.get("family", ""), name] = settings

    def settings(self, family: str, name: str) -> dict[str, str]:
        settings: dict[str, str] = {}
        seen = set()
        while (family, name) in self._settings and name not in seen:
            seen.add(name)
            own = self._settings[family, name]
            settings, name = own | settings, own.get("parent-style-name", "")
        return settings

    def font(self, family: str, name: str, around: Font) -> Font:
        """The font of a style, within text whose font is `around`."""
        settings, font = self.settings(family, name), around
        if lines := [settings[key] for key in _LINE_THROUGH if key in settings]:
            font = font._replace(struck="none" not in lines)
        if position := settings.get("text-position"):  # "super 58%", or "-33% 58%"
            word = position.split()[0]
            height = {"super": 1, "sub": -1}.get(word) or float(word.rstrip("%"))
            font = font._replace(raised=height > 0, lowered=height < 0)
        return font

    def of_cell(self, name: str, kind: str = "") -> Style:
        """The style of a cell whose type of value is `kind`."""
        if (name, kind) not in self._cells:
            settings = self.settings("table-cell", name)
            code = self._code(settings.get("data-style-name", ""))
            if kind == "percentage" and "%" not in code and parse_format(code).is_plain:
                code = "0%"
            paper = settings.get("background-color", "transparent").replace(
                "transparent", "#ffffff"
            )
            is_invisible = settings.get("color", "").lower() == paper.lower()
            font = self.font("table-cell", name, Font())
            self._cells[name, kind] = Style(parse_format(code), font, is_invisible)
        return self._cells[name, kind]

    def may_change_meaning(self, name: str) -> bool:
        """Whether a conditional format may strike a cell out, or add text to it."""
        own = self.of_cell(name).number_format
        applied = self.settings("table-cell", name).get("conditional", "").split()
        return any(
            font.struck or not (number_format.is_plain or number_format == own)
            for number_format, font, _ in map(self.of_cell, applied)
        )

    def _code(self, name: str) -> str:
        """A number style as a format code. Each `map` in it is a section with a condition."""
        style = self._number_styles.get(name)
        if style is None:
            return "General"
        sections = []
        for rule in map(attributes, style.iterfind("{*}map")):
            condition = rule["condition"].removeprefix("value()").replace("!=", "<>")
            applied = self._number_styles[rule["apply-style-name"]]
            sections.append(f"[{condition}]{_section(applied)}")
        return ";".join([*sections, _section(style)]) or '""'


def _section(style: Element) -> str:
    kind = local(style.tag)
    if kind in ("date-style", "time-style"):
        return "yyyy-mm-dd"
    code = ""
    for part in style:
        name = local(part.tag)
        if name == "text":
            unescaped = "%" if kind == "percentage-style" else ""
            code += "".join(c if c == unescaped else f"\\{c}" for c in part.text or "")
        elif name == "number":
            code += _digits(part)
        elif name == "text-content":
            code += "@"
        elif name in ("scientific-number", "fraction", "boolean"):
            code += "0"
    return code


def _digits(number: Element) -> str:
    settings = attributes(number)
    decimals = min(int(settings.get("decimal-places", 0)), 30)
    if settings.get("min-integer-digits") == "0" and not decimals:
        digits = "?"
    else:
        digits = "0." + "0" * decimals if decimals else "0"
    for text in number.iterfind("{*}embedded-text"):
        escaped = re.sub("(.)", r"\\\1", text.text or "")
        # A place of 0 is just before the point, and lower ones are among the decimals.
        at_end = int(attributes(text)["position"]) == (-decimals - 1 if decimals else 0)
        digits += escaped if at_end else f"{escaped}0"
    thousands = len(str(round(float(settings.get("display-factor", 1))))) // 3
    return digits + "," * thousands
