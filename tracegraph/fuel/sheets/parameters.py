"""What a label in a laboratory's sheet stands for."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple, cast

from tracegraph.data.chemistry import LOOK_ALIKES, find_element, find_oxide
from tracegraph.data.files import table
from tracegraph.data.vocabulary import Term, meaning_of, meanings, terms_in, words_of
from tracegraph.quantities.kinds import CONTENT, GAS_FACTOR, HEATING_VALUE, SHARE, Kind
from tracegraph.reading.sheets.headings import split_unit
from tracegraph.reading.values import Basis, read_basis, split_basis, split_footnote

ID = "id"
WORDS = (ID, "name", "rank", "basis")  # parameters whose values are text
HEATS = ("lower_heating_value", "higher_heating_value", "heating_value")
CORE = ("ash", "moisture", *HEATS)
ONLY_OF_FUELS = ("ash", "H", *HEATS)  # which no analysis of an ash or a reagent gives
KINDS = dict.fromkeys(("ash", "moisture", "air_dried_moisture", "dry_matter"), SHARE)
KINDS |= dict.fromkeys(HEATS, HEATING_VALUE) | {"flue_gas_factor": GAS_FACTOR}
AMBIGUOUS = {formula: alike.symbol for formula, alike in LOOK_ALIKES.items() if alike.symbol}

TEMPERATURE = re.compile(r"(?:\b(?:at|bei|bij|[aàw]) |@ ?)?[0-9]{3,4} ?(?:(?:[°º]|deg ?)? ?C\b|℃)")
STANDARD = re.compile(
    r"\b(?:(?:ISO|ASTM|DIN|EN|BS|NEN|NF|UNE|PN|EPA|GB)(?:/T)?[ /-]?)+(?:[A-Z][ -]?)?[0-9][\w.:-]*"
)
# Tests of what water washes out of a material, which is never its content.
LEACHING = re.compile(
    r"\b(?:TCLP|SPLP|(?:EN|TS)[ -]?(?:12457|14405|14429|14997|16637)|ISO(?:/TS)?[ -]?21268"
    r"|(?:EPA|[Mm]ethod|SW(?:-?846)?)[ -]?131[0-6][AB]?"
    r"|NEN[ -]?73(?:4[1359]|7[135]|83)|D ?3987"
    r"|DIN[ -]?(?:1952[89]|38 ?414(?![ -]*S? ?(?:[0-35-9]|4[0-9])))|HJ(?:/T)?[ -]?(?:557|299|300)"
    r"|GB(?:/T)?[ -]?5086)(?![0-9])(?:[ -]*S ?4|[-.:][0-9]+)*"
)
_AS = re.compile(r" (?:as|As|AS|als|como|jako)$")
_CLAUSE = re.compile(r"[\[\](),;]| [-–/] | (?=(?:by|nach) [A-Z])")


class Measurand(NamedTuple):
    key: str  # a key of a fuel file, an element's symbol, an oxide's formula, or `id`
    unit: str = ""
    basis: Basis | None = None
    usual_unit: str = ""  # a layout's, which yields to the sheet's own
    usual_basis: Basis | None = None
    is_symbol: bool = False  # as `Mt` is, which counts only with a unit that fits
    has_method: bool = False  # as `Ash (550 °C)` has, which yields to a plain `Ash`
    rival: str = ""  # the label, if it has two meanings

    @property
    def is_content(self) -> bool:
        return self.key not in KINDS and self.key not in WORDS

    @property
    def kind(self) -> Kind:
        return KINDS.get(self.key, CONTENT)


class Rival(NamedTuple):
    """What else an element's symbol stands for, from a share of `least` upwards."""

    key: str
    basis: Basis | None
    least: float


@cache
def rivals() -> dict[str, Rival]:
    return {
        row["label"]: Rival(
            row["meaning"],
            cast(Basis, row["basis"]) or None,
            float(row["least_percent"] or 0) / 100,
        )
        for row in table("two_meanings")
    }


@lru_cache(maxsize=4096)
def parameter_of(label: str) -> Measurand | None:
    """A label such as `Arsenic (mg/kg, dry)` or `Ash (815 °C) [%]`, in whichever order."""
    if not label or len(label) > 120 or label[0].isdigit() or LEACHING.search(label):
        return None
    clauses = _CLAUSE.split(bare := STANDARD.sub(" ", TEMPERATURE.sub(" ", label)))
    kept = [clauses[0], *(clause for clause in clauses[1:] if not is_method(clause))]
    found = _peeled(" ".join(" ".join(kept).split()))
    if not found and (unmarked := split_footnote(label)[0]) != label:
        return parameter_of(unmarked)
    is_anion = any(meaning_of("anion", word) for word in words_of(label))
    has_method = is_anion or bare != label or len(kept) < len(clauses)
    return found and found._replace(has_method=has_method)


def _peeled(name: str) -> Measurand | None:
    """Take a basis and a unit off the end, until a name is left."""
    unit, basis = "", None
    if leading := re.match(r"%|(?i:percent )", name):  # as in `% Moisture`
        name, unit = name[leading.end() :].strip(), "%"
    for _ in range(3):
        if found := measurand_named(name) or measurand_named(split_footnote(name)[0]):
            unit = unit or next((word for word in name.split() if word.lower() == "btu/lb"), "")
            agree = not (basis and found.basis and basis != found.basis)
            return found._replace(unit=unit, basis=basis or found.basis) if agree else None
        rest, last_basis = split_basis(name)
        if last_basis and rest and not basis:
            name, basis = rest, last_basis
        elif not unit:
            name, unit = split_unit(name)
            if not unit and (odd := re.fullmatch(r"(.+) (\S+/\S+)", name)):
                name, unit = odd[1], odd[2]  # a misspelt unit, to be reported as that
    return None


@lru_cache(maxsize=4096)
def measurand_named(name: str) -> Measurand | None:
    """A name with no unit: a word, a symbol, or two of them that agree, as in `Heizwert Hu`."""
    name = name.strip(" _:/")
    if "%" in name or "‰" in name or not name:
        return None
    if found := _by_word(name) or _by_symbol(name):
        return found
    for gap in re.finditer(r"[ /]+|(?<=[\u4e00-\u9fff])(?=[A-Za-z])", name):
        parts = (name[: gap.start()], name[gap.end() :])
        first, second = (_by_word(part) or _by_symbol(part) for part in parts)
        is_with_basis = first and first.rival and meaning_of("basis", parts[1])  # `As (ash)`
        if is_with_basis or (second and "/" in parts[1]):  # `Btu/lb` is then the unit
            continue
        subscript = parts[1].removeprefix(first.key) if first else ""
        if first and subscript != parts[1] and subscript in meanings("subscript"):  # `Chlor Cla`
            return Measurand(first.key, basis=cast(Basis, meanings("subscript")[subscript]))
        if first and second and (both := _agreed(first, second) or _agreed(second, first)):
            return both
        if second and (oxide := find_oxide(second.key)):  # as in `Iron in ash, as Fe2O3`
            rest, basis = split_basis(re.sub(rf"{_AS.pattern}| \w*oxide$", "", parts[0]))
            if (element := _by_word(rest)) and element.key == oxide[0]:
                return second._replace(basis=basis or second.basis)
        elif second and second.is_content and _AS.search(parts[0]):  # as in `Mercury as Hg`
            rest, basis = split_basis(_AS.sub("", parts[0]))
            if (element := _by_word(rest)) and element.key == second.key:
                return Measurand(element.key, basis=basis or element.basis or second.basis)
    return None


def _agreed(named: Measurand, other: Measurand) -> Measurand | None:
    rival = rivals().get(other.rival)
    if rival and rival.key == named.key:
        other = Measurand(rival.key, basis=rival.basis)
    is_moisture = (named.key, other.key) == ("air_dried_moisture", "moisture")
    if named.key == "heating_value" and other.key in HEATS:  # as in `Calorific value Qnet`
        named = named._replace(key=other.key)
    if other.key != named.key and not is_moisture:
        return None
    return Measurand(named.key, basis=named.basis or other.basis)


def _by_word(name: str) -> Measurand | None:
    if name in AMBIGUOUS or find_oxide(name):
        return Measurand(name)
    if key := _key_of(words_of(name), symbols=False):
        return Measurand(key)
    terms = terms_in(name, "affix", "basis")
    basis = terms.pop(0) if terms[1:] and _can_lead(terms[0]) else None
    while terms and terms[0].kind == "affix":
        terms.pop(0)
    while terms and terms[-1].kind == "affix":
        terms.pop()
    words = " ".join(term.words for term in terms).split()
    # `N°` and `S.N.` number the rows, and are no elements.
    if not (key := _key_of(words, symbols=not re.search(r"[°#.<>=+&]", name.rstrip(".")))):
        return None
    if basis and key in WORDS:  # `Dry basis`
        return None
    typed = next((w for w in re.findall("[A-Za-z0-9]+", name) if [w.lower()] == words), "")
    stated = cast(Basis, basis.meaning) if basis else None
    return Measurand(
        typed if find_oxide(typed) else key, basis=stated, rival=typed if typed in rivals() else ""
    )


def _can_lead(term: Term) -> bool:
    """Whether a term is a basis even before a name, as in `Dry ash`. `Sm` is samarium there."""
    is_other = (term.meaning == "ash" and " " not in term.words) or term.words in (
        "d",
        "sm",
        "tm",
        "os",
    )
    return term.kind == "basis" and not is_other


def _key_of(words: list[str], *, symbols: bool) -> str:
    phrase, names = " ".join(words), _names()
    joined = "".join(words) if len(phrase) > 6 else ""  # `B ar` is boron, and not Polish barium
    if key := names.get(phrase) or names.get(joined) or names.get(" ".join(sorted(words))):
        return key
    if len(words) != 1:
        return ""
    if symbols or len(phrase) > 2:
        key = find_element(phrase) or (phrase if symbols and find_oxide(phrase) else "")
    if not key and (rest := _affixes().sub("", phrase)) != phrase and len(rest) > 2:
        key = names.get(rest) or find_element(rest)  # as in Gesamtwassergehalt
    return key or ""


@cache
def _affixes() -> re.Pattern[str]:
    words = "|".join(affix for affix in meanings("affix") if len(affix) > 4)
    return re.compile(f"^(?:{words})|(?:{words})$")


@cache
def _names() -> dict[str, str]:
    """By its words, also in the order of the alphabet, so that `calorific value, net` is found."""
    names = meanings("parameter") | meanings("element") | meanings("oxide") | {"basis": "basis"}
    names |= meanings("anion")
    in_any_order = (name for name in names if name.isascii())
    return {" ".join(sorted(name.split())): names[name] for name in in_any_order} | names


def _symbol_meaning(name: str) -> tuple[str, Basis | None]:
    text = re.sub(r"[ ,._^]", "", unicodedata.normalize("NFKC", name))
    for subscript, basis in (("", None), *meanings("subscript").items()):
        for spelling in (text, text.capitalize() if text.isupper() else text):
            stem = spelling.removesuffix(subscript)
            key = meanings("symbol").get(stem) if stem != spelling or not subscript else None
            if key == "an element":  # the r and a of Polish are too often ends of other words
                key = stem if name == spelling and subscript not in ("", "r", "a") else None
            is_apart = name != spelling and subscript not in ("", "r", "a")
            if key and not (is_apart and stem in rivals()):  # `W dry` may be tungsten
                return key, cast(Basis | None, basis)
    return "", None


def _by_symbol(name: str) -> Measurand | None:
    """A laboratory's symbol, with any basis after it: `Mt`, `Aad`, `St,d`, `Qnet,ar` or `Hgd`."""
    is_a_basis = meaning_of("basis", name) and name not in ("Ad", "Nar", "TM")  # as AD and ADB are
    key, basis = ("", None) if is_a_basis else _symbol_meaning(name)
    is_used = key in KINDS or (key and find_element(key))
    return Measurand(key, basis=basis, is_symbol=True) if is_used else None


def heat_named_by_basis(label: str) -> Measurand | None:
    """The coal trade labels a heating value with no more than `NAR` or `GAR (kcal/kg)`."""
    name, unit = split_unit(label)
    if name not in ("GAR", "NAR", "GAD", "ADB"):
        return None
    return Measurand("heating_value", unit, read_basis(name), is_symbol=True)


def names_total_moisture(label: str) -> bool:
    """Whether a label of moisture says that it is all of it, which is that as received."""
    terms = terms_in(label, "affix")
    return any(
        t.meaning == "total" or t.words in ("tm", "mt") or "gesamt" in t.words for t in terms
    )


def is_method(text: str) -> bool:
    """Whether a text names a method or a standard, and nothing else."""
    terms = terms_in(STANDARD.sub("ISO", text), "note") if "%" not in text else []
    others = [term for term in terms if term.meaning not in ("method", "filler")]
    return any(term.meaning == "method" for term in terms) and not others


@lru_cache(maxsize=4096)
def unused_as(label: str) -> str:
    """What a label that is usual, and of no use here, stands for: `volatile matter`, say."""
    name = split_unit(split_basis(split_unit(label)[0])[0])[0]
    terms = [] if parameter_of(label) else terms_in(label[:120], "unused", "basis", "affix")
    first = next((term for term in terms if term.kind not in ("basis", "affix")), None)
    if first and first.kind:
        return first.meaning
    key, _ = _symbol_meaning(name)
    return key if key in meanings("unused").values() else ""


@lru_cache(maxsize=1024)
def rank_named(text: str) -> str:
    """The rank in a text such as `High volatile A bituminous`, or the empty text."""
    if rank := meaning_of("rank", text):
        return rank
    joined = "".join(words_of(text))
    return next((rank for word, rank in meanings("rank").items() if word in joined), "")
