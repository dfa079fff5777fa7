"""The one grammar of a written value, for the cells of every table and for analyses in YAML.

    [< or >]  number  [unit]  [± spread, or "to" and an upper end]  [basis]  [footnote]

A mark such as `n.d.` or `<LOQ` may stand in place of the number, or round it.
"""

import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Literal, NamedTuple, cast

from tracegraph.data.vocabulary import meaning_of, phrases
from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.amounts import PLUS_MINUS, Amount, NumberReader, split_amount
from tracegraph.quantities.kinds import Kind
from tracegraph.quantities.numbers import split_number
from tracegraph.quantities.uncertain import value_of
from tracegraph.quantities.units import conversion, is_unit

Basis = Literal["as_received", "air_dried", "dry", "dry_ash_free", "ash"]
BELOW, ABOVE = "<", ">"
BASES_HINT = "The bases are: as received, air-dried, dry, dry ash-free and ash."

_EMPTY_SIGNS = ("", "/", "n/a", "n.a.", "#n/a")
_FILLERS = "-–—.x"  # of which a run, such as `xxxxx`, fills a cell that has no value
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_LOWERED = str.maketrans(_RAISED, "0123456789-+")
_TIMES_TEN = re.compile(rf"(?<=[0-9]) ?[x×·*] ?10(?:\^\(?([-+]?[0-9]+)\)?|(-[0-9]+|[{_RAISED}]+))")
# The ³ of `mg/m³` and the ⁻¹ of `kg⁻¹` are powers. A `(d)` is a basis.
_FOOTNOTE = re.compile(
    r"(?: ?(?:[*†‡§#]+\)?|\((?:[*†]+|[0-9]{1,2}|[0-9](?:,[0-9])+|[abce-f])\)|\[[0-9]{1,2}\]"
    r"|(?<![⁻⁰¹²³⁴-⁹])(?!(?<=m)(?<!ppm)[²³])⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠ]+[⁾)]?)| [0-9a-f]\))+$"
)
_BEFORE_A_BASIS = re.compile(r"^|[\s,_(\[]+|(?<=[g%])-|(?<=[%‰])|(?<=[ -~])(?=[\u4e00-\u9fff])")
_BASIS_PHRASE = re.compile(
    r"(?:on (?:an? |the )?|s/)?([^\W\d_][^%/(\[\d]*?)(?:[ _]basis)?[)\]]?", re.IGNORECASE
)
# Chinese standards write a share of the mass as a power of ten, such as 10⁻⁶.
_POWER_OF_TEN = re.compile(r"[x×]? ?10\^?[-⁻]([269²⁶⁹])")
_SHARES = {"2": "%", "6": "ppm", "9": "ppb"}
_NO_BASES = ("D", "Nar", "Sm", "Tm", "Os")  # spelt so, a sample's letter and four elements
_SIGN = re.compile(r"(<=?|=<|[≤≦⩽])|(>=?|=>|[≥≧⩾])|[=~≈]")
_WORDS_AND_NUMBER = re.compile(r"([^0-9(\[<≤]*?) ?[(\[]? ?[<≤]? ?([.,]?[0-9][^()\[\]]*)[)\]]?(.*)")
_WORD_BETWEEN = re.compile(r"(?<=[0-9%]) ?([^\W\d_]+) ?(?=[0-9])")


class Written(NamedTuple):
    """A value as it is written. Below detection, its number is the limit, or NaN without one."""

    amount: Amount
    basis: Basis | None = None
    bound: str = ""  # BELOW or ABOVE
    footnote: str = ""  # its mark, such as *
    limit: str = ""  # the word for a limit that it names, such as the LOQ of `<LOQ`

    @property
    def below(self) -> bool:
        return self.bound == BELOW

    @property
    def unit(self) -> str:
        return self.amount.unit or self.amount.second_unit

    def under(self, unit: str, basis: Basis | None = None) -> "Written":
        """With the unit and basis of a heading, or of another cell. Its own must agree."""
        amount = _with_unit(self.amount, unit)
        return self._replace(amount=amount, basis=one_basis(self.basis, basis))

    def value(self, kind: Kind) -> float:
        """The checked number in the unit of `kind`, with any spread. It may be NaN, as above."""
        if self.bound == ABOVE:
            raise self._only_a_bound()
        if math.isnan(self.amount.number):
            return math.nan
        has_spread = self.below and self.amount.joint == "±"  # which a limit has no use for
        return value_of(Amount(self.amount.number, self.unit) if has_spread else self.amount, kind)

    def exact(self, kind: Kind) -> float:
        """As `value`, where there is no use for a spread, a bound or another basis."""
        if self.bound:
            raise self._only_a_bound()
        if self.amount.joint:
            message = f"{quoted(self)} has a spread, and this column is exact"
            raise BadValueError(message, "Give one value.")
        if self.basis not in (None, "as_received"):
            raise BadValueError(f"{quoted(self)} is not as received", "Give it as received.")
        return self.value(kind)

    def _only_a_bound(self) -> BadValueError:
        message = f"{quoted(self)} is a bound, and an exact value is needed here"
        return BadValueError(message, "Write the value that you want to be used.")

    def __str__(self) -> str:
        """In the plain form that a YAML file takes."""
        text = "n.d." if math.isnan(self.amount.number) else f"{self.bound}{self.amount}"
        return f"{text} {self.basis or ''}".strip()


def read_value(text: str, read_number: NumberReader = split_number) -> Written:
    """A tidied text such as `<0.2 mg/kg dry`, `3 ± 1*`, `0.1 to 0.3 %` or `n.d. (0.05)`."""
    text, footnote = split_footnote(_TIMES_TEN.sub(_as_exponent, text))
    text, basis = split_basis(text)
    if not basis and (spread := PLUS_MINUS.search(text)):  # as in `3 % dry ± 1 points`
        first, basis = split_basis(text[: spread.start()].strip())
        text = f"{first} {text[spread.start() :]}"
    if not footnote:
        text, footnote = split_footnote(text)
    if is_not_detected(text):
        return Written(Amount(math.nan), basis, BELOW, footnote, limit_named(text))
    text, bound = _split_bound(text)
    amount = split_amount(_WORD_BETWEEN.sub(_as_range, text) or basis or "", read_number)
    unit, first_basis = split_basis(amount.unit)  # as in `1 % dry to 2 % dry`
    if early := re.match(r"([*†‡]+|[¹²³⁴-⁹]+⁾?) ?", unit):  # as in `0.09* mg/kg`
        unit, footnote = unit[early.end() :], early[1]
    amount = amount._replace(unit=plain_unit(unit), second_unit=spread_unit(amount.second_unit))
    return Written(amount, one_basis(first_basis, basis), bound, footnote)


def _as_exponent(match: re.Match[str]) -> str:
    return "e" + (match[1] or match[2]).translate(_LOWERED)


def _as_range(match: re.Match[str]) -> str:
    return " to " if meaning_of("mark", match[1]) == "to" else match[0]


def _split_bound(text: str) -> tuple[str, str]:
    """`<0.2`, `LT 0.2`, `0.2 U`, `n.d. (<0.2)` and `<LOQ (0.2)` are all below 0.2."""
    bound = ""
    if sign := _SIGN.match(text):
        text, bound = text[sign.end() :].strip(), BELOW if sign[1] else ABOVE if sign[2] else ""
    if (match := _WORDS_AND_NUMBER.fullmatch(text)) and (words := match[1].strip(" :=,")):
        if said := bound_of(bound + words) or bound_of(words):
            return match[2] + match[3], said
    elif match and bound:  # as in `<0.2 (LOQ)`
        return (match[2] if limit_named(BELOW + match[3]) else text).strip(), bound
    number, _, last = text.rpartition(" ")
    if number and last != "L" and bound_of(last) == BELOW:  # L is a litre too
        return number, BELOW
    return text, bound


@lru_cache(maxsize=1024)
def bound_of(code: str) -> str:
    """BELOW or ABOVE for a qualifier such as `<`, `LT` or `n.d.`, or else the empty text."""
    if sign := _SIGN.fullmatch(code):
        return BELOW if sign[1] else ABOVE if sign[2] else ""
    if is_not_detected(code):
        return BELOW
    return {"below": BELOW, "above": ABOVE}.get(meaning_of("mark", code), "")


def limit_named(text: str) -> str:
    """The `LOQ` of `<LOQ`, or the empty text."""
    word = text.lstrip("<≤= ")
    return word if word != text and meaning_of("limit", word) else ""


@cache
def missing_marks() -> frozenset[str]:
    """The texts that mean that there is no value, in lower case."""
    words = [phrase.lower() for phrase, meaning in phrases("mark") if meaning == "missing"]
    runs = [sign * count for sign in _FILLERS for count in range(1, 11) if sign * count != "x"]
    return frozenset((*_EMPTY_SIGNS, *runs, *words, *(f"{word}." for word in words)))


def is_not_detected(text: str) -> bool:
    """Whether a text is a mark such as `n.d.` or `<LOQ`, with no number."""
    return len(text) < 40 and bool(meaning_of("mark", text) == "not_detected" or limit_named(text))


def is_value(text: str) -> bool:
    """Whether a text is meant as a value, be it a sound one or not. `Nd` is neodymium."""
    if text == "Nd" or _POWER_OF_TEN.fullmatch(text):
        return False
    bare = text.lstrip("-+<>≤≥=~., ")
    if bare[:1].isdigit() or is_not_detected(split_footnote(text)[0]):
        return True
    match = _WORDS_AND_NUMBER.fullmatch(text) if " " in text or "<" in text else None
    return bool(match and len(match[1]) > 1 and bound_of(match[1].strip()))


def split_footnote(text: str) -> tuple[str, str]:
    """`text` without the mark that ends it, such as `*`, `¹` or `(a)`, and that mark."""
    match = _FOOTNOTE.search(text) if len(text) <= 200 else None
    return (text[: match.start()], match[0].strip()) if match and match.start() else (text, "")


def split_flag(text: str) -> tuple[str, str]:
    """`12 J` without the laboratory's qualifier that ends it, and that qualifier."""
    match = re.fullmatch(r"(.*[0-9].*?)(?: |(?<=[0-9]))([A-Z]{1,2}[-+]?)", text)
    return (match[1], match[2]) if match and meaning_of("flag", match[2]) else (text, "")


@lru_cache(maxsize=4096)
def split_basis(text: str) -> tuple[str, Basis | None]:
    """`text` without the basis that ends it, and that basis."""
    for gap in _BEFORE_A_BASIS.finditer(text, max(0, len(text) - 60)):
        match = _BASIS_PHRASE.fullmatch(text, gap.end())
        is_divisor = text[: gap.start()].endswith(("/", "per"))  # as the d of `m3 / d` is
        if not match or match[1] in _NO_BASES or (is_divisor and match[1] == "d"):
            continue
        if basis := meaning_of("basis", match[1]) or meaning_of("basis", f"{match[1]} basis"):
            rest = text[: gap.start()]
            for opening, closing in ("()", "[]"):  # the basis may have taken a bracket with it
                rest += closing * (rest.count(opening) > rest.count(closing))
            return rest, cast(Basis, basis)
    return text, None


def read_basis(given: object) -> Basis:
    rest, basis = split_basis(str(given).strip())
    if rest or not basis:
        hint = "Choose from: as_received, air_dried, dry, dry_ash_free, ash."
        raise BadValueError(f"{quoted(given)} is not a basis", hint)
    return basis


def one_basis(*bases: Basis | None) -> Basis | None:
    """The basis on which all that give one agree."""
    stated = list(dict.fromkeys(filter(None, bases)))
    if len(stated) > 1:
        both = " and ".join(stated).replace("_", " ")
        raise BadValueError(f"two bases are given: {both}", "Keep one.")
    return stated[0] if stated else None


def plain_unit(text: str) -> str:
    """A unit without its brackets, and in its usual spelling: `%` for `[Gew.-%]`."""
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip()
    if power := _POWER_OF_TEN.fullmatch(text):
        return _SHARES[power[1].translate(_LOWERED)]
    return text and (meaning_of("unit", text) or text)


def spread_unit(text: str) -> str:
    """As `plain_unit`, but `Gew.-%` stays a percentage by mass: a bare % may be of the value."""
    unit = plain_unit(text)
    return "wt%" if unit == "%" and text.strip("()[] ") != "%" else unit


@lru_cache(maxsize=4096)
def unit_and_basis(text: str) -> tuple[str, Basis | None]:
    """Those of a text such as `mg/kg (dry)`, `[%]` or `as received`. A dash gives neither."""
    unit, basis = split_basis(plain_unit(split_footnote(text)[0]).strip("-–— "))
    return plain_unit(unit), basis


def one_unit(units: Iterable[str]) -> str:
    """The first of several spellings of one unit. Two different units are an error."""
    first, *others = [unit for unit in units if unit] or [""]
    for other in others:
        if other != first and not _same(first, other):
            raise BadValueError(f"two units are given: {first} and {other}", "Keep one.")
    return first


def _same(unit: str, other: str) -> bool:
    for text in (unit, other):
        if not is_unit(text):
            raise BadValueError(f"{quoted(text)} is neither a unit nor a basis", BASES_HINT)
    return math.isclose(conversion(unit, other) or 0, 1)


def _with_unit(amount: Amount, heading: str) -> Amount:
    """Under mg/kg, `5 ± 30 %` has a relative spread. Under %, both of its numbers are in %."""
    _, first, joint, _, last = amount
    is_relative = bool(last and heading) and (
        not is_unit(last) or (last == "%" and not _same(heading, "%"))
    )
    if last and (joint == "to" or (heading and not first and not is_relative)):
        first, last = one_unit([first, last]) if heading else first, "" if heading else last
    if first and heading and first != heading and not _same(first, heading):
        message = f"the cell is in {first}, but its heading says {heading}"
        raise BadValueError(message, "Keep one unit.")
    unit = heading or first
    if joint == "±" and not last and unit:  # in a table, a bare spread is in its value's unit
        last = "points" if "%" in unit or unit == "percent" else unit
    return amount._replace(unit=unit, second_unit=last)
