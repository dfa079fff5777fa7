"""What each stretch of a sheet is about: the fuel, another fuel, or something else.

Coal
Parameter, Value          The fuel, since it has an ash and a heating value.
...
Trace elements            A section of it.
...
Fly ash                   Not a fuel, so its rows are set aside.
...
Silo 3                    Not understood, so its rows are set aside too, unless they
...                       are a whole analysis. Then they are a fuel of their own.
"""

import re
from dataclasses import dataclass, field

from tracegraph.data.vocabulary import words_of
from tracegraph.fuel.sheets.notes import SECTIONS, UNIT, Note, note_terms, read_note, unknown_words
from tracegraph.fuel.sheets.parameters import HEATS, STANDARD
from tracegraph.quantities.numbers import YEAR
from tracegraph.reading.sheets.blocks import summary_named

# Numbers that tell no samples apart: those of a table, a temperature or a year.
_NUMBERING = re.compile(rf"^(?i:tab\w*)\.? ?[0-9]+|[0-9]+ ?°? ?C\b|(?<![-/\w]){YEAR}(?![-/\w])")
_IN_PASSING = re.compile(r"\(.*?\)|\[.*?\]|\b(?:by|using|after|according|nach|mittels|except)\b.*")


@dataclass(eq=False)
class Subject:
    title: Note | None = None  # that names it, unless that says no more than `Coal`
    sample: str = ""  # the id in a caption such as `Sample, K7`
    has_id: bool = False  # whether that is a sample's own, and not a lot or a date
    names: list[frozenset[str]] = field(default_factory=list)  # the words that tell it apart
    keys: set[str] = field(default_factory=set)  # of the parameters that it has labels for
    has_other_rows: bool = False  # of parameters that are not known
    rank_cell: tuple[int, int] | None = None

    @property
    def is_foreign(self) -> bool:
        return bool(self.title and self.title.is_foreign)

    @property
    def name(self) -> str:
        """Its id beside other fuels."""
        return self.sample or (self.title.text if self.title else "")

    @property
    def names_a_sample(self) -> bool:
        """Whether it has an id, or a title such as `Coal A`, and not only a letterhead."""
        has_code = any(len(word) == 1 or not word.isalpha() for n in self.names[-1:] for word in n)
        return bool(self.sample or (self.title and "fuel" in self.title.topics and has_code))

    @property
    def own_names(self) -> list[frozenset[str]]:
        """Those by which a later title goes back to it. A letterhead's words are none."""
        return [frozenset(words_of(self.sample))] if self.sample else self.names[-1:]

    def take_corner(self, corner: Note) -> None:
        """The cell above its labels names it only if no title has."""
        if not self.title:
            self.title = corner
            self.names.append(name_in(corner))

    def is_another_sample_than(self, other: "Subject") -> bool:
        if not (self.names_a_sample and other.names_a_sample):
            return False
        return self.own_names[0] not in other.names and other.own_names[0] not in self.names

    @property
    def is_whole(self) -> bool:
        return is_whole(self.keys)

    @property
    def why_not_read(self) -> str:
        if self.title is None:
            return "it may not be about the same fuel"
        where = self.title.where
        if self.is_foreign:
            return f"under {where}, which is not the fuel"
        return f"under {where}, which may not be about the same fuel"


def is_whole(keys: set[str]) -> bool:
    """Whether these parameters are enough for a fuel. `As` and `Ar` may turn out to be ash."""
    return not keys.isdisjoint(("ash", "As", "Ar")) and not keys.isdisjoint(HEATS)


def name_in(note: Note) -> frozenset[str]:
    """The words by which a title tells its subject from others.

    Metals in coal B                  B, which is a code
    Silo sweepings analysis           silo and sweepings, which are unknown
    Mercury (by a subcontractor)      none: what a section says in passing does not count
    """
    text = _NUMBERING.sub(" ", STANDARD.sub(" ", UNIT.sub(" ", note.text)))
    terms = note_terms(text)
    codes = {t.words for t in terms if not t.kind and re.search("[a-z][0-9]|[0-9][a-z]", t.words)}
    codes |= {term.words for term in terms if term.meaning == "period"}
    if len(terms) > 1 and terms[-2].meaning == "fuel" and re.fullmatch("[a-z]", terms[-1].words):
        codes.add(terms[-1].words)
    main = _IN_PASSING.sub(" ", text)
    name = codes or set(unknown_words(main if read_note(main).topics & SECTIONS else text))
    if name or "fuel" in note.topics:
        name |= {term.words for term in terms if term.words.isdigit()}
    return frozenset(name)


class Subjects:
    def __init__(self, worksheet: Note, cover: Note | None = None) -> None:
        """A `cover` names another material, and holds unless the worksheet is named as the fuel."""
        summary = summary_named(worksheet.text)
        if summary and summary.is_plain and summary.kind == "specification":  # such as `Limits`
            worksheet = worksheet._replace(topics=frozenset({"control"}))
        self.worksheet = worksheet
        cover = None if "fuel" in worksheet.topics else cover
        self.current = Subject(worksheet if worksheet.is_foreign else cover)
        self.all = [self.current]
        self._by_name: dict[frozenset[str], Subject] = {}

    @property
    def is_past_the_first(self) -> bool:
        """Whether the rows are now about something that has a title of its own."""
        return self.current is not self.all[0] and self.current.title is not None

    def follow(self, note: Note, sample: str = "", *, is_id: bool = False) -> bool:
        """Take in a title, which may give a `sample`'s id, and say whether the subject changes."""
        before, name = self.current, frozenset(words_of(sample)) or name_in(note)
        # With no rows yet, this is one more of its titles. An id may also stand among its rows.
        is_untouched = not (before.keys or before.has_other_rows)
        is_untouched |= bool(sample) and not (before.sample or before.is_whole or note.is_foreign)
        if is_untouched and before.is_foreign and not before.keys:
            return False
        if name and not note.is_foreign and (earlier := self._named(name, bool(sample))):
            self.current = earlier
        elif name or note.is_foreign:
            if not is_untouched or before.is_foreign:
                self._open()
            # An id tells samples apart better than a lot or a date does, whichever comes first.
            is_better = sample and is_id and not self.current.has_id
            self.current.sample = sample if is_better else self.current.sample or sample
            self.current.title, self.current.has_id = note, self.current.has_id or bool(is_better)
            self.current.names.append(name)
            self._by_name[name] = self.current
        elif self.is_interlude(note):
            self.all.remove(before)
            self.current = self.all[-1]
        elif "fuel" in note.topics and not is_untouched:
            is_of_a_basis = note.speaks and not (self.is_past_the_first or before.is_foreign)
            if not is_of_a_basis:  # `Coal, as received` and `Coal, dry` are one fuel
                self._open()
        return self.current is not before

    def is_interlude(self, note: Note) -> bool:
        """Whether a section follows an unknown heading that had only unknown rows under it.

        Lump counts
        Over 50 mm, 2
        Trace elements
        """
        subject = self.current
        is_unknown = self.is_past_the_first and not (subject.is_foreign or subject.sample)
        is_empty = subject.has_other_rows and not subject.keys
        return is_unknown and is_empty and bool(note.topics & SECTIONS) and not name_in(note)

    def _named(self, name: frozenset[str], is_an_id: bool) -> Subject | None:
        """The subject that a title goes back to. The present one may repeat any of its titles."""
        own = self.current.names
        is_repeated = name in own if is_an_id else any(name <= other for other in own)
        if is_repeated and not self.current.is_foreign:
            return self.current
        earlier = self._by_name.get(name)
        return earlier if earlier and name in earlier.own_names and not earlier.is_foreign else None

    def _open(self) -> None:
        self.current = Subject()
        self.all.append(self.current)

    def hosts(self) -> dict[Subject, Subject | None]:
        """The subject whose fuel each one is part of. It is None if that is in doubt."""
        subjects = [subject for subject in self.all if subject.keys]
        fuels = [s for s in subjects if s.is_whole and not s.is_foreign]
        # A whole analysis that stands first is the fuel, even under `Quality Control Laboratory`.
        fuels = fuels or [s for s in subjects[:1] if s.is_whole]
        fuels = fuels or [s for s in subjects if not s.is_foreign][:1]
        hosts: dict[Subject, Subject | None] = {}
        last = next((fuel for fuel in fuels[:1] if not fuel.title), None)
        own = set(fuels)
        for subject in subjects:
            last = subject if subject in own else last
            hosts[subject] = last if subject in own or not subject.title else None
        return hosts
