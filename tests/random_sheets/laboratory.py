"""One laboratory's habits: what it determines, and how it writes labels, units and numbers."""

import csv
import math
from pathlib import Path
from typing import NamedTuple

from tests.random_sheets.fuels import OXIDES, TRACES

with Path(__file__).with_name("words.csv").open(encoding="utf-8") as file:
    WORDS = {row["meaning"]: row for row in csv.DictReader(file, delimiter=";")}
LANGUAGES = ["en", "en", "en", "de", "nl", "fr", "es", "pl", "zh"]

# How many of each unit make 1 kg/kg, or 1 MJ/kg.
UNITS = {
    "%": 100, "wt%": 100, "% m/m": 100, "Gew.-%": 100, "Ma.-%": 100, "": 1,
    "mg/kg": 1e6, "ppm": 1e6, "µg/g": 1e6, "g/t": 1e6, "µg/kg": 1e9, "ppb": 1e9, "ng/g": 1e9,
    "MJ/kg": 1, "GJ/t": 1, "kJ/kg": 1e3, "J/g": 1e3, "kcal/kg": 238.846, "Btu/lb": 429.923,
}  # fmt: skip
PERCENT = {"en": ["%", "%", "wt%", "% m/m"], "de": ["%", "Gew.-%", "Ma.-%"], "nl": ["%", "% m/m"]}
ABBREVIATIONS = {
    "moisture": "TM", "air_dried_moisture": "IM", "volatiles": "VM", "fixed_carbon": "FC",
    "ash": "Ash", "net": "NCV", "gross": "GCV", "hardgrove": "HGI",
}  # fmt: skip
# The symbols of GB/T 483, to which the basis is added.
STEMS = {
    "ash": "A", "volatiles": "V", "fixed_carbon": "FC", "net": "Qnet,", "gross": "Qgr,",
    "S": "St,", "C": "C", "H": "H", "N": "N", "O": "O",
}  # fmt: skip
METHODS = {
    "proximate": ["ISO 17246", "ASTM D7582", "GB/T 212"],
    "heat": ["ISO 1928", "ASTM D5865", "DIN 51900"],
    "ultimate": ["ISO 17247", "ASTM D3176"],
    "traces": ["ICP-MS", "ISO 23380", "ASTM D6357"],
    "oxides": ["XRF", "ASTM D4326"],
}
TEMPERATURES = {"moisture": "105 °C", "ash": "815 °C", "volatiles": "900 °C"}


class Line(NamedTuple):
    """One determination, as it is reported."""

    name: str
    unit: str
    basis: str
    section: str


class Number(NamedTuple):
    """A cell that a workbook holds as a number, and a text file as `text`."""

    value: float
    text: str
    percent: bool


class Laboratory:
    def __init__(self, rng):
        self.rng = rng
        self.habits = {}
        self.language = self.habit("language", LANGUAGES)

    def habit(self, name, choices):
        """One of the choices, and the same one whenever it is asked for again."""
        if name not in self.habits:
            self.habits[name] = self.rng.choice(choices)
        return self.habits[name]

    def does(self, name, chance):
        return self.habits.setdefault(name, self.rng.random() < chance)

    def word(self, meaning):
        return self.habit(f"word for {meaning}", WORDS[meaning][self.language].split("|"))

    def lines(self):
        """What the laboratory reports of every fuel."""
        rng = self.rng
        basis = rng.choice(["ar", "d", "d", "ad"])
        percent = rng.choice(PERCENT.get(self.language, ["%"]))
        lines = [Line("moisture", percent, "ar", "proximate")]
        if basis == "ad":
            lines.append(Line("air_dried_moisture", percent, "ad", "proximate"))
        lines.append(Line("ash", percent, basis, "proximate"))
        if rng.random() < 0.6:
            lines.append(Line("volatiles", percent, rng.choice([basis, "daf"]), "proximate"))
        if rng.random() < 0.3:
            lines.append(Line("fixed_carbon", percent, basis, "proximate"))
        if rng.random() < 0.1:
            lines.append(Line("hardgrove", "", "", "proximate"))

        unit = rng.choice(["MJ/kg", "MJ/kg", "kJ/kg", "kJ/kg", "kcal/kg", "Btu/lb", "J/g", "GJ/t"])
        net, gross = Line("net", unit, "ar", "heat"), Line("gross", unit, basis, "heat")
        lines += rng.choice([[net], [gross], [gross, net]])

        basis_of_ultimate = rng.choice([basis, basis, "d", "daf"])
        for symbol in rng.choice(["S", "S", "CHNS", "CHNSO"]):
            lines.append(Line(symbol, percent, basis_of_ultimate, "ultimate"))
        lines += self.traces(rng.sample(list(TRACES), rng.randint(1, 8)), rng.choice(["d", basis]))
        if rng.random() < 0.25:
            lines += [Line(oxide, percent, "in_ash", "oxides") for oxide in OXIDES]
        return lines

    def traces(self, symbols, basis):
        usual = self.habit("unit of traces", ["mg/kg", "mg/kg", "mg/kg", "ppm", "µg/g", "g/t"])
        units = {
            "Hg": self.rng.choice([usual, usual, "µg/kg", "ppb", "ng/g"]),
            "Cl": self.rng.choice([usual, "%"]),
        }
        return [Line(symbol, units.get(symbol, usual), basis, "traces") for symbol in symbols]

    def naming(self):
        choices = ["words", "words", "element symbols", "element symbols", "both"]
        others = {"en": ["abbreviations", "GB"], "zh": ["GB"] * 4}
        return self.habit("naming", choices + others.get(self.language, []))

    def symbol(self, line):
        """The standard symbol, with its basis where it takes one: Mt, Aad, Qnet,ar or Hg."""
        if line.name in STEMS:
            return STEMS[line.name] + line.basis
        fixed = {"moisture": "Mt", "air_dried_moisture": "Mad", "hardgrove": "HGI"}
        return fixed.get(line.name, line.name)

    def label_has_basis(self, line):
        return self.naming() == "GB" and self.symbol(line) != line.name

    def label(self, line):
        naming = self.naming()
        if line.name in OXIDES:
            return line.name
        if naming == "GB":
            return self.symbol(line)
        if naming == "abbreviations":
            return ABBREVIATIONS.get(line.name, line.name)
        label = self.word(line.name)
        if line.section in ("ultimate", "traces") and naming != "words":
            return f"{label} ({line.name})" if naming == "both" else line.name
        if line.name in TEMPERATURES and self.does("temperatures in labels", 0.15):
            return f"{label} ({TEMPERATURES[line.name]})"
        if self.does("methods in labels", 0.1):
            return f"{label} ({self.method(line)})"
        return label

    def heading(self, line, *, unit, basis):
        """The label, with the unit and the basis if they are asked for."""
        label = self.label(line)
        unit = self.unit(line) if unit else ""
        basis = self.basis(line) if basis and not self.label_has_basis(line) else ""
        if unit and basis:
            forms = ["{} [{} {}]", "{} ({}, {})", "{} ({} {})", "{0} ({2}) [{1}]", "{0}, {2}, {1}"]
            return self.habit("heading", forms).format(label, unit, basis)
        if unit or basis:
            form = self.habit("short heading", ["{} ({})", "{} [{}]", "{}, {}", "{} {}"])
            return form.format(label, unit or basis)
        return label

    def unit(self, line):
        # The Chinese code page has the Greek letter, but no micro sign.
        return line.unit.replace("µ", "μ") if self.language == "zh" else line.unit

    def basis(self, line):
        if "moisture" in line.name and self.does("moisture without basis", 0.5):
            return ""
        return self.word(line.basis) if line.basis else ""

    def method(self, line):
        return self.habit(f"method for {line.section}", METHODS[line.section])

    def decimal_comma(self):
        return self.does("decimal comma", 0 if self.language in ("en", "zh") else 0.8)

    def number(self, value, line):
        """The value in the line's unit, to four digits or more."""
        value *= UNITS[line.unit]
        decimals = max(0, 3 - math.floor(math.log10(value))) if value else 0
        grouped = line.section == "heat" and self.does("thousands marked", 0.25)
        text = f"{value:{',' * grouped}.{decimals}f}"
        if "." in text and line.section == "traces":
            text = text.rstrip("0").rstrip(".")
        if self.decimal_comma():
            thousands = " " if self.language in ("fr", "pl") else "."
            text = text.translate(str.maketrans(".,", f",{thousands}"))
        return Number(round(value, decimals), text, line.unit == "%")

    def says_not_detected(self):
        """Whether a value below detection is a word, rather than its limit."""
        return self.does("word for below detection", 0.2)

    def result(self, sample, line):
        if line.name in sample.not_analysed:
            return self.word("missing")
        number = self.number(sample.value(line.name, line.basis), line)
        if line.name in sample.below_detection:
            if self.says_not_detected():
                return self.word("not_detected")
            return self.habit("less than", ["<", "<", "< "]) + number.text
        if self.does("footnotes", 0.15) and self.rng.random() < 0.15:
            return number.text + self.footnote_mark()
        return number

    def footnote_mark(self):
        return self.habit("footnote mark", ["*", " *", "**", "¹", "²", " (1)", " a)", "†"])
