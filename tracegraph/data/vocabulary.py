"""The words of sheets, in seven languages. The files `vocabulary*.yaml` list them."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

import yaml

_HAN = "\u4e00-\u9fff"
# Chinese has no spaces, so each character is a word. Dots stay inside one, as in `d.a.f.`.
_WORD = re.compile(rf"[{_HAN}]|[^\W_{_HAN}]+(?:\.[^\W\d_{_HAN}]+)*")
_ACCENT = re.compile("[\u0300-\u036f]")
_LONGEST_PHRASE = 7
_FILES = ("vocabulary.yaml", "vocabulary_of_records.yaml")  # no kind of word is in both


class Term(NamedTuple):
    """A phrase of a text. Its kind and its meaning are empty if it is one word that is unknown."""

    kind: str
    meaning: str
    words: str


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    return _ACCENT.sub("", unicodedata.normalize("NFKD", text.casefold())).replace("ł", "l")


def words_of(text: str) -> list[str]:
    """The words of a text, without case, accents or punctuation."""
    return [word.replace(".", "") for word in _WORD.findall(_plain(text))]


def _key(kind: str, text: str) -> str:
    if kind == "unit":
        return re.sub(r"[\s.()\[\]-]", "", _plain(text))
    return text if kind == "symbol" else " ".join(words_of(text))


@cache
def _entries() -> dict[str, dict[str, dict[str, str]]]:
    text = "".join(Path(__file__).with_name(name).read_text(encoding="utf-8") for name in _FILES)
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # to which `no` and `on` are words
    entries: dict[str, dict[str, dict[str, str]]] = yaml.load(text, loader)
    return entries


def phrases(kind: str) -> Iterator[tuple[str, str]]:
    """Each phrase of one kind as it is listed, with its meaning."""
    for meaning, languages in _entries()[kind].items():
        for listed in languages.values():
            for phrase in listed.split(","):
                yield phrase.strip(), meaning


@cache
def meanings(kind: str) -> dict[str, str]:
    """The meaning of each phrase of one kind, by its words. They may also be run together."""
    spaced = {_key(kind, phrase): meaning for phrase, meaning in phrases(kind)}
    return {key.replace(" ", ""): meaning for key, meaning in spaced.items()} | spaced


@lru_cache(maxsize=8192)
def meaning_of(kind: str, text: str) -> str:
    """What the whole of `text` means as a phrase of that kind, or the empty text."""
    return meanings(kind).get(_key(kind, text), "")


def terms_in(text: str, *kinds: str) -> list[Term]:
    """A text as its phrases. The longest is taken, and then that of the kind that comes first."""
    words, terms = words_of(text), []
    while words:
        term, length = _first_term(words, kinds)
        terms.append(term)
        words = words[length:]
    return terms


def _first_term(words: list[str], kinds: tuple[str, ...]) -> tuple[Term, int]:
    for length in range(min(len(words), _LONGEST_PHRASE), 0, -1):
        phrase = " ".join(words[:length])
        for kind in kinds:
            if meaning := meanings(kind).get(phrase):
                return Term(kind, meaning, phrase), length
    return Term("", "", words[0]), 1
