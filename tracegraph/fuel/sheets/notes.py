"""What titles, section headings and footnotes say of the basis of the values near them."""

import re
from functools import lru_cache
from typing import NamedTuple

from tracegraph.data.chemistry import find_oxide
from tracegraph.fuel.readings import Basis, split_basis
from tracegraph.fuel.sheets.parameters import Measurand
from tracegraph.reading.sheets.sheet import Sheet

_LONGEST = 500
_UNIT = re.compile(r"(?:\b(?:wt|mass)\.? ?)?%|\b[mµμunk]?g/(?:kg|g|t)\b|\bpp[mb]w?\b")
_STANDARD = re.compile(r"\b(?:ISO|ASTM|DIN|EN|BS)(?: ?[A-Z]?[0-9][0-9:-]*)?\b")
# A note is understood only if these words are all that it holds besides one basis.
_GENERAL = re.compile(
    r"all|results?|values?|figures|data|are|is|on|an?|the|in|of|as|to|and|basis|reported|given"
    r"|expressed|calculated|determined|measured|analys[ie]s|unless|otherwise|stated|noted|notes?"
    r"|parameters?|report|by|weight|mass"
)
_FUEL = re.compile(r"whole|coal|fuel|samples?")
_OF_CONTENTS = re.compile(
    r"trace|major|minor|elements?|elemental|heavy|metals|oxides?|ultimate|halogens|composition"
    r"|chemical|chemistry|minerals?|constituents|components|concentrations?"
)
_OF_OTHERS = re.compile(r"proximate|calorific|heating|energy")
_OF_NO_BASIS = re.compile(r"\bash[ -](?:fusi|melt)\w*", re.IGNORECASE)
_IN_ASH = re.compile(r"\b(?:in|of|on) (?:the )?ash\b|\bash basis|%\s*ash\b", re.IGNORECASE)
_ASH = re.compile(r"\bash(?:ed)?\b(?![ -]free)", re.IGNORECASE)
# Among other words, `Dry` and `Ash` may be names, as in Dry Fork or Ash Grove.
_HINT = re.compile(
    r"\b(?:basis|as[ -](?:received|fired|determined|analy[sz]ed)|dried|ashed|daf|air[ -]dry"
    r"|(?:moisture|ash)[ -]free|(?:in|of|on) (?:the )?ash|ash (?:analys|compos|chem)\w*"
    r"|(?:dry|wet) (?:matter|weight|mass|coal|fuel|sample|substance))\b"
    r"|\b(?:dry|wet|ar|adb?|d\.?[bmw]\.?) ?(?:[)\],;]|$)",
    re.IGNORECASE,
)


class Note(NamedTuple):
    text: str
    cell: str = ""
    basis: Basis | None = None  # what it says, or if it is not `sure`, may say
    sure: bool = True
    unit: str = ""
    scope: str = ""  # "contents" or "others", if it names only a part of an analysis
    heading: bool = False  # whether it reads as the heading of a section

    @property
    def speaks(self) -> bool:
        """Whether it says, or may say, something of a basis."""
        return bool(self.basis) or not self.sure

    @property
    def says_in_ash(self) -> bool:
        return self.basis == "ash" and bool(_IN_ASH.search(self.text))

    @property
    def doubted(self) -> "Note":
        return self._replace(sure=not self.speaks, unit="")


def note_at(sheet: Sheet, row: int, column: int, text: str = "") -> Note:
    return read_note(text or sheet.text(row, column))._replace(cell=sheet.cell_name(row, column))


@lru_cache(maxsize=4096)
def read_note(text: str) -> Note:
    units = set(_UNIT.findall(text))
    unit = units.pop() if len(units) == 1 else ""
    plain = _OF_NO_BASIS.sub("analysis", text[:_LONGEST])
    bases, words = _split(_STANDARD.sub(" ", _UNIT.sub(" ", plain)))
    contents, others = (any(map(kind.fullmatch, words)) for kind in (_OF_CONTENTS, _OF_OTHERS))
    scope = "others" if others else ""
    if not others and (contents or "ash" in bases):
        scope = "contents"
    known = (_GENERAL, _OF_CONTENTS, _OF_OTHERS, _FUEL)
    understood = all(any(kind.fullmatch(word) for kind in known) for word in words)
    heading = contents or others or (understood and bool(words or bases))
    heading = heading or "analysis" in words
    ash_and_fuel = "ash" in bases and "and" in words and any(map(_FUEL.fullmatch, words))
    if understood and len(bases) == 1 and not ash_and_fuel and not text.startswith(("*", "†")):
        return Note(text, basis=bases.pop(), unit=unit, scope=scope, heading=True)
    if _HINT.search(plain) or (bases and heading):
        ash: Basis | None = "ash" if _ASH.search(plain) else None
        return Note(text, basis=ash, sure=False, scope=scope, heading=True)
    return Note(text, unit=unit if understood else "", scope=scope, heading=heading)


def hints_at_basis(text: str) -> bool:
    return bool(_HINT.search(text))


def is_section(text: str) -> bool:
    """Whether a text names a part of an analysis, as `Trace elements` does and `Ash` does not."""
    rest, basis = split_basis(text)
    return bool(rest or not basis) and bool(read_note(text).scope and read_note(text).heading)


def _split(text: str) -> tuple[set[Basis], list[str]]:
    """The bases that a text names, and its other words."""
    words, others = re.findall(r"[^\s,;:()\[\]*†]+", text.lower()), []
    bases: set[Basis] = set()
    while words:
        rest, basis = split_basis(" ".join(words).rstrip(".-"))
        if basis:
            bases.add(basis)
            words = rest.split()
        elif word := words.pop().strip(".-–"):
            others.append(word)
    return bases, others


class Sections:
    """The heading that each row stands under. Where its reach is unclear, it is in doubt."""

    def __init__(self) -> None:
        self.note: Note | None = None
        self.rows = 0  # since the heading
        self.nested = self.oxides = False

    def open(self, note: Note) -> None:
        last = self.note
        if last and last.speaks and not note.speaks:
            if not self.rows:  # a subheading
                self.nested = True
                return
            if self.nested or not note.heading or not last.scope:
                self.note = last.doubted
                return
        if last and last.basis == "ash" != note.basis and not self.rows:  # "dry" may be dry ash
            self.note = last.doubted
            return
        self.note, self.rows, self.nested, self.oxides = note, 0, False, False

    def over(self, parameter: Measurand, *, after_gap: bool) -> Note | None:
        """The heading over the next row. Here it is in doubt for Hg, which follows the oxides.

        Ash analysis
        SiO2, 48,  %
        Hg,   0.1, mg/kg
        """
        if not (note := self.note):
            return None
        oxide = bool(find_oxide(parameter.key))
        foreign = note.scope == "contents" and not parameter.is_content and parameter.key != "ash"
        past_oxides = note.basis == "ash" and self.oxides and not oxide
        if foreign or (after_gap and self.rows and note.scope):
            self.note = note = note.doubted
        elif past_oxides and "element" not in note.text.lower():
            note = note.doubted
        self.rows, self.oxides = self.rows + 1, self.oxides or oxide
        return note
