"""What the name of a fleet's row says: its station, its numbers, or that it is no unit."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from tracegraph.data.vocabulary import phrases, terms_in
from tracegraph.inventory.fleet.countries import country_named

_BETWEEN_WORDS = re.compile(r"[^\w\n]+|_|(?<=[^\W\d]{3})(?=[0-9])")
_NUMBER = re.compile(r"[a-z]?[0-9]+[a-z]?|[a-z]|[ivx]{1,4}")
_ANY_NUMBER = re.compile(r"[0-9]|[ _(#./-](?:[a-z]|[ivx]{2,4})\b")
_TWO_NUMBERS = re.compile(r"[0-9][^0-9\n]+[0-9]")


class Name(NamedTuple):
    station: str  # empty for `Unit 2`
    numbers: tuple[str, ...]


def split_name(title: str) -> Name:
    """`Alpha power station` is alpha with no number, and `Alpha units 1-2` is alpha with two."""
    text = _BETWEEN_WORDS.sub(" ", title[:100].casefold()).strip()
    words = _words_for("station", "unit").sub(" ", text).split()
    # The A of `A-1` or `Plant A` is a name, and that of `Unit A` a number.
    least = 0 if text[:1].isdigit() or _words_for("unit").match(text) else 1
    end = len(words)
    while end > least and _NUMBER.fullmatch(words[end - 1]):
        end -= 1
    return Name(" ".join(words[:end]), tuple(words[end:]))


def are_all_units(titles: Sequence[str]) -> bool:
    """A quick test for long lists: each title has just one number, or all differ and have none."""
    text = "\n".join(titles).casefold()
    if all(title[-1:].isdigit() for title in titles if title):
        return not _TWO_NUMBERS.search(text)
    return len(set(titles)) == len(titles) and not _ANY_NUMBER.search(text)


def names_the_country(title: str, country: str) -> bool:
    """Whether a title, such as `Poland` or `National`, says no more than the row's country."""
    terms = terms_in(title, "in a name")
    rest = " ".join(term.words for term in terms if term.meaning not in ("filler", "unit"))
    is_named = country_named(country).key in {country_named(s).key for s in (title, rest) if s}
    return is_named or (bool(terms) and not rest)


def parts_among(texts: Sequence[str]) -> list[int]:
    """The indices of the texts that start with `of which` or the like."""
    start = _words_for("part")
    found = {text for text in set(texts) if start.match(text.lstrip("-–—•·*(. ").casefold())}
    return [index for index, text in enumerate(texts) if text in found] if found else []


def names_with(names: Sequence[str], kind: str, *meanings: str) -> list[int]:
    """The indices of the names that have, anywhere, a word of that kind and meaning."""
    pattern, whole = _words_for(*meanings, kind=kind), "\n".join(names).casefold()
    # In a long list, plain searches rule the words out many times faster than the pattern does.
    if not any(w.casefold() in whole for w, meaning in phrases(kind) if meaning in meanings):
        return []
    return [index for index, name in enumerate(names) if pattern.search(name.casefold())]


@cache
def _words_for(*meanings: str, kind: str = "in a name") -> re.Pattern[str]:
    """A pattern of the words in a name that have these meanings. Chinese has no spaces."""
    words = [w.casefold() for w, meaning in phrases(kind) if meaning in meanings]
    words.sort(key=len, reverse=True)
    latin, chinese = (
        "|".join(w for w in words if w.isascii() == wanted) for wanted in (True, False)
    )
    return re.compile(rf"\b(?:{latin})\b|{chinese}")
