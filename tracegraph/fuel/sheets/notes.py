"""What titles, section headings and footnotes say of the values near them."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple, cast

from tracegraph.data.chemistry import find_oxide
from tracegraph.data.vocabulary import Term, meaning_of, meanings, terms_in, words_of
from tracegraph.errors import quoted
from tracegraph.fuel.contents import ORGANIC
from tracegraph.fuel.sheets.parameters import (
    HEATS,
    KINDS,
    LEACHING,
    STANDARD,
    TEMPERATURE,
    Measurand,
    parameter_of,
)
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import Basis, split_basis

_LONGEST = 500
UNIT = re.compile(
    r"(?:\b(?:wt|mass|Gew|Ma)\.? ?-?)?%|‰|\b[mµμunk]?g/(?:kg|g|t|100 ?g)\b|\bpp[mb]w?\b"
)
_NO_SYMBOL = re.compile(r"\b(?:As|In|Be)\b(?!,| (?:and|is|was|were|are)\b)")
_CLAUSE_END = re.compile(r"[)\],;:]")
_FOREIGN = ("control", "material")
SECTIONS = {"contents", "ultimate", "minerals", "ash", "others", "analysis", "section", "method"}


class Note(NamedTuple):
    text: str
    cell: str = ""
    at: tuple[int, int] = (-1, -1)  # the row and the column of that cell
    basis: Basis | None = None  # what it says, or if it is not `sure`, may say
    sure: bool = True
    unit: str = ""
    scope: str = ""  # "contents" or "others", if it names only a part of an analysis
    heading: bool = False  # whether it reads as the heading of a section
    says_in_ash: bool = False  # as `Trace elements in ash` does, and `Ash analysis` does not
    topics: frozenset[str] = frozenset()  # the meanings of its words; "" for an unknown one
    bases: frozenset[str] = frozenset()  # all that it names

    @property
    def speaks(self) -> bool:
        """Whether it says, or may say, something of a basis."""
        return bool(self.basis) or not self.sure

    @property
    def where(self) -> str:
        """For messages. A note with no cell is the name of its worksheet."""
        text = quoted(self.text)
        return f"{text} in cell {self.cell}" if self.cell else f"the worksheet's name {text}"

    @property
    def doubted(self) -> "Note":
        return self._replace(sure=not self.speaks, unit="")

    @property
    def is_foreign(self) -> bool:
        """Whether it names something other than the fuel, such as fly ash or a blank."""
        return not self.topics.isdisjoint(_FOREIGN)

    @property
    def may_be_of_ash(self) -> bool:
        return self.basis == "ash" or "minerals" in self.topics

    @property
    def elements(self) -> set[str]:
        """Those that it names. `As received` names none, and `As and Pb` two."""
        words = re.findall(r"[^\W\d_]{2,}", _NO_SYMBOL.sub("", self.text))
        named = ((word, parameter_of(word)) for word in words)
        return {p.key for word, p in named if p and p.is_content and (word[2:] or word == p.key)}

    @property
    def names_oxides(self) -> bool:
        words = words_of(self.text)
        return any(find_oxide(word) or meaning_of("species", word) == "oxide" for word in words)

    def covers(self, key: str) -> bool:
        """Whether a parameter is of the kind that it heads, as Hg is not of `Ultimate`."""
        if self.scope == "others":
            return key in KINDS or key == "S"
        return "ultimate" not in self.topics or key in (*ORGANIC, "Cl", "ash")

    def contradicts(self, key: str, basis: Basis | None) -> bool:
        """Whether it is about a parameter, by name or by its kind, and gives it another basis."""
        if key in KINDS:
            named = {term.meaning for term in terms_in(self.text, "parameter")}
            is_named = key in named or (key in HEATS and "heating_value" in named)
            return is_named and bool(basis and self.bases - {"ash"}) and basis not in self.bases
        others = self.bases if self.says_in_ash else self.bases - {"ash"}
        if not others or basis in self.bases or basis is None:
            return False
        if elements := self.elements:
            return key in elements
        is_organic = key in ORGANIC
        is_of_kind = "ultimate" in self.topics if is_organic else "contents" in self.topics
        return is_of_kind and not (find_oxide(key) and basis == "ash")


def note_at(sheet: Sheet, row: int, column: int, text: str = "") -> Note:
    note = read_note(text or sheet.text(row, column))
    return note._replace(cell=sheet.cell_name(row, column), at=(row, column))


@lru_cache(maxsize=4096)
def read_note(text: str) -> Note:
    """A note gives a basis only if it names one, and all its other words are known."""
    units = set(UNIT.findall(text))
    unit = units.pop() if len(units) == 1 else ""
    plain = LEACHING.sub(" leaching ", text[:_LONGEST])
    plain = UNIT.sub(" ", STANDARD.sub("ISO", TEMPERATURE.sub(" ", plain)))
    terms = [term for term in note_terms(plain) if not term.words.isdigit()]
    topics = frozenset(term.meaning for term in terms if term.kind != "basis")
    named = [term for term in terms if term.kind == "basis"]
    bases = {cast(Basis, term.meaning) for term in named} | ({"ash"} & topics)
    scope = "others" if "others" in topics else ""
    if not scope and (topics & {"contents", "ultimate", "minerals"} or "ash" in bases):
        scope = "contents"
    of_ash_and_fuel = "ash" in bases and "fuel" in topics and any(map(_is_and, terms))
    in_ash = any(t.meaning == "ash" and " " in t.words for t in named) or "% ash" in text.lower()
    in_ash |= "ash" in bases and bool(topics & {"basis", "filler"}) and not of_ash_and_fuel
    is_known = not topics & {"", "vague", "void", *_FOREIGN}
    heading = bool(topics & SECTIONS) or (is_known and bool(terms))
    note = Note(text, scope=scope, heading=heading, says_in_ash=in_ash, topics=topics)
    note = note._replace(bases=frozenset(bases))
    if is_known and len(bases) == 1 and not of_ash_and_fuel and not text.startswith(("*", "†")):
        return note._replace(basis=cast(Basis, bases.pop()), unit=unit)
    if (bases and heading) or hints_at_basis(plain):
        of_ash = "ash" in bases or any(term.words == "ashed" for term in terms)
        return note._replace(basis="ash" if of_ash else None, sure=False, heading=True)
    return note._replace(unit=unit if is_known else "")


def note_terms(text: str) -> list[Term]:
    """Among other words, a short basis may be none: `Coal D`, `Rapport d'essai`, `Report AR-24`."""
    terms = terms_in(text, "note", "basis")
    for index, term in enumerate(terms):
        is_code = len(term.words) < 4 and any(t.words[0].isdigit() for t in terms[index + 1 :][:1])
        if term.kind == "basis" and term.words == "d" and not re.search(r"(?:^|[(,] ?)d\)?$", text):
            terms[index] = Term("note", "filler", "d")
        elif (
            term.kind == "basis"
            and term.words.isascii()
            and term.words not in ("ash", "dry")
            and is_code
        ):
            terms[index] = Term("", "", term.words)
    return terms


def _is_and(term: Term) -> bool:
    return meaning_of("joint", term.words) == "and"


def hints_at_basis(text: str) -> bool:
    """Among other words, `Dry` and `Ash` may be names, as in Dry Fork or Ash Grove."""
    for clause in _CLAUSE_END.split(text):
        terms = note_terms(clause)
        for term in terms:
            is_last = term is terms[-1] and term.meaning != "ash" and len(term.words) > 1
            is_plain = " " in term.words or term.meaning == "dry_ash_free" or is_last
            is_vague = term.meaning in ("basis", "vague") or (is_last and term.words == "wet")
            if is_vague or (term.kind == "basis" and is_plain):
                return True
    return False


def is_section(text: str) -> bool:
    """Whether a text names a part of an analysis, as `Trace elements` does and `Ash` does not."""
    rest, basis = split_basis(text)
    return bool(rest or not basis) and bool(read_note(text).scope and read_note(text).heading)


def names_another_material(name: str) -> str:
    """`material` for an id such as `Fly ash 2`, `control` for `CRM`, or else the empty text."""
    if _foreign_starts().isdisjoint(words_of(name)) and not LEACHING.search(name):
        return ""  # as for nearly every id
    return next((topic for topic in _FOREIGN if topic in read_note(name).topics), "")


@cache
def _foreign_starts() -> frozenset[str]:
    return frozenset(key.split()[0] for key, of in meanings("note").items() if of in _FOREIGN)


def names_the_fuel(note: Note) -> bool:
    """`Metals in coal` and `Coal K7` do. `Sample` does not, nor does `Coal analysis report`."""
    is_letterhead = "title" in note.topics and not note.scope
    if "fuel" not in note.topics or note.is_foreign or is_letterhead:
        return bool(meaning_of("rank", note.text))
    words = (term.words for term in note_terms(note.text) if term.meaning == "fuel")
    has_a_name = any(word.isalpha() and word[1:] for word in unknown_words(note.text))
    return not (has_a_name or all(meaning_of("any sample", word) for word in words))


def unknown_words(text: str) -> frozenset[str]:
    """Those of a title. An element's name is known, and `water` may be what was analysed."""
    terms = note_terms(UNIT.sub(" ", text))
    words = (term.words for term in terms if not term.kind or term.meaning == "void")
    named = {word: parameter_of(word) for word in words if not word.isdigit()}
    return frozenset(word for word, p in named.items() if not (p and p.is_content and word[1:]))


def chief_of(notes: Sequence[Note], *, of_all: bool = False) -> Note | None:
    """The one of several notes that gives the basis. It is in doubt if another differs.

    So it is if it must be `of_all` the values, and names only a part of them.
    """
    speaking = [note for note in notes if note.speaks]
    if not speaking:
        return None
    chief = next((note for note in speaking if note.basis == "ash" and not of_all), speaking[0])
    for note in speaking:
        if note.basis != chief.basis or (of_all and (note.scope or not note.sure)):
            return (note if of_all else chief).doubted
    return chief


class Sections:
    """The heading that each row stands under. Where its reach is unclear, it is in doubt."""

    def __init__(self) -> None:
        self.units: int | None = None  # a row that gives the columns other units or bases
        self._units_are_of_section = False
        self.close()

    def close(self) -> None:
        self.note: Note | None = None
        self.rows = 0  # since the heading
        self.nested = self.oxides = False

    def give_units(self, row: int, label: str) -> None:
        """Those beside a section's heading hold only until the next: here not for the Cl.

        Parameter,      As received
        Trace elements, dry
        Hg,             0.1
        Halogens
        Cl,             200
        """
        self.units, self._units_are_of_section = row, is_section(label)

    def open(self, note: Note) -> None:
        if self._units_are_of_section and is_section(note.text) and note.at[0] != self.units:
            self.units = None
        last = self.note
        if last and last.speaks and not note.speaks:
            if not self.rows:  # a subheading
                self.nested = True
                return
            is_vague = not note.heading or note.topics <= {"section", "method"}  # as `Others`
            if self.nested or is_vague or not last.scope:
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
