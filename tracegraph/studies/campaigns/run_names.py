"""What the name of a run says: its number, or that it may be no run at all."""

import re
from collections import Counter
from collections.abc import Collection

from tracegraph.data.vocabulary import Term, meaning_of, terms_in, words_of
from tracegraph.errors import quoted
from tracegraph.quantities.numbers import YEAR

RUN_WORDS = ("run", "test", "replicate", "case")
_WORD_AND_NUMBER = re.compile(r"(\D+?)[\W_]*(\d+|\b[a-z])", re.IGNORECASE)
_NUMBER = re.compile(r"[0-9]+(?:[a-z]|st|nd|rd|th)?|[a-z]|[ivx]{2,4}")
_YEAR = re.compile(YEAR)
_DATE = re.compile(r"(?:the date )?[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?:[ T][0-9:]+)?")


def number_of_run(title: str) -> str:
    """The 2 of `Run 2` or `Versuch 2`, or the empty text."""
    if match := _WORD_AND_NUMBER.fullmatch(title[:60]):
        word = match[1].lower()
        if word in RUN_WORDS or meaning_of("campaign column", word) == "run":
            return match[2]
    return ""


def heads_a_run(heading: str) -> bool:
    """Whether a column's heading is a number, a date, or such as `Run 2`."""
    return heading.isdigit() or bool(_DATE.fullmatch(heading) or number_of_run(heading))


def is_no_run(name: str) -> bool:
    """Whether a name says only that, as `Field blank` does. `Blank corrected` says more."""
    terms = _terms(name)
    others = [t for t in terms if not _denies(t) and not _NUMBER.fullmatch(t.words)]
    says_more = any(t.kind != "summary" and t.meaning not in ("filler", "run") for t in others)
    return any(map(_denies, terms)) and not says_more


def odd_names(names: Collection[str]) -> list[str]:
    """A warning for each run that is not named as the numbered ones are, or is named as a blank."""
    forms = {
        name: ("#", "year")
        if _YEAR.fullmatch(name)
        else tuple("#" if _NUMBER.fullmatch(word) else word for word in words_of(name))
        for name in (number_of_run(name) or name for name in names)
    }
    numbered = Counter(form for form in forms.values() if "#" in form)
    usual = numbered.most_common(1)[0][0] if numbered else None
    return [
        f"{quoted(name)} is averaged in as a run, though its name is unlike the others'"
        for name, form in forms.items()
        if (usual and form != usual) or any(map(_denies, _terms(name)))
    ]


def odd_worksheets(titles: Collection[str]) -> list[str]:
    """A warning that these worksheets are runs, unless each is plainly named as one."""
    if all(heads_a_run(title) and not _YEAR.fullmatch(title) for title in titles):
        return []
    names, mend = ", ".join(map(quoted, titles)), "Keep only runs, named as in 'Run 1'"
    return [f"worksheets that repeat measurements are averaged as runs: {names}. {mend}"]


def _terms(name: str) -> list[Term]:
    return terms_in(name[:100], "among runs", "summary", "note", "campaign column")


def _denies(term: Term) -> bool:
    return term.meaning in ("no run", "control", "specification")
