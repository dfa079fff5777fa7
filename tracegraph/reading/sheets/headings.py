"""What a heading says of its column: a name, a role, a unit and a basis."""

import re
from functools import lru_cache
from typing import NamedTuple

from tracegraph.data.vocabulary import meaning_of, terms_in
from tracegraph.quantities.units import is_unit
from tracegraph.reading.values import (
    BELOW,
    Basis,
    is_value,
    plain_unit,
    split_basis,
    split_footnote,
    unit_and_basis,
)

SIGNS = (BELOW, "≤")
# The roles of a column that is about the values in another.
COMPANIONS = ("unit", "basis", "qualifier", "limit", "limit unit", "spread")

_BEFORE_A_UNIT = re.compile(
    r"[\s,_]+(?:in |en |w |/ ?)?|(?=[%‰])|/(?=.*(?:[/%‰]|pp|-1|10\^?[-⁻]))"
    r"|(?<=[\u4e00-\u9fff])(?=[A-Za-zµμ])"
)
_PLAINLY_A_UNIT = re.compile(
    r"[/%°]|[-⁻][1¹]$|\bper\b|^((?i:pp[mb]w?|percent)|[uµμ]m|[kMGT]Wh?e?|[MGTP]J|k?t|kg)$"
)
_BETWEEN_BASES = re.compile(r"[\s,_(\[/|=–-]+|(?<=[\u4e00-\u9fff])(?=[a-z])")
# Before a basis, these name what is measured: `TS (db)` is the total sulfur of the dry fuel.
_ALSO_PARAMETERS = ("TS", "TM", "Ad", "Ar", "NAR", "GAR", "GAD")


class Meaning(NamedTuple):
    name: str = ""
    role: str = ""  # `parameter`, `value`, or one of COMPANIONS
    word: str = ""  # that gives the role, squeezed
    unit: str = ""
    basis: Basis | None = None

    def as_companion(self) -> "Meaning | None":
        """`Hg Q`, `Coal A unit` or `LOD (Hg)` with its role, and the name of what it is about."""
        if match := re.fullmatch(r"(.+?)[ _]*(?:±|\+/?-)", self.name):
            return self._replace(name=match[1], role="spread")
        for gap in re.finditer(r"[\s_,(\[]+", self.name[:120]):
            before, after = self.name[: gap.start()], self.name[gap.end() :]
            for owner, word in ((before, after), (after, before)):
                if owner and (role := role_of(word)) in COMPANIONS:
                    return self._replace(name=owner, role=role, word=squeezed(word))
        if len(self.name) > 1 and self.name.endswith("Q"):
            return self._replace(name=self.name[:-1], role="qualifier", word="q")
        return None


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    """A name without the case, spaces and punctuation that vary between files."""
    return re.sub(r"[\W_]", "", text.casefold())


@lru_cache(maxsize=4096)
def split_unit(heading: str) -> tuple[str, str]:
    """`As [mg/kg]`, `As (mg/kg)`, `As, mg/kg`, `As in ppm` and `As_ppm` as a name and a unit."""
    if match := re.fullmatch(r"(.*?)[\s/]*(?:\[(.*)\]|\((.*)\))", heading):
        unit = plain_unit((match[2] or match[3] or "").strip())
        may_be_misspelt = "/" in unit and not re.search(" [0-9]+$", unit)  # `GB/T 212` is none
        if match[2] is not None or is_unit(unit) or may_be_misspelt:
            return match[1], unit
    for gap in _BEFORE_A_UNIT.finditer(heading):
        name, unit = heading[: gap.start()], plain_unit(heading[gap.end() :])
        # One letter is more often part of a name, as in `Coal A`, `eic_g` or `Qgr d Btu/lb`.
        is_letter = unit[:2] == "d " or (len(unit) == 1 and unit != "%")
        if name and not is_letter and is_unit(unit):
            return name, unit
    return heading, ""


def is_plainly_a_unit(text: str) -> bool:
    """`mg/kg` and `% dry` are. Many short words are units only by chance, as PL is."""
    unit, _ = unit_and_basis(text)
    is_known = bool(_PLAINLY_A_UNIT.search(unit)) and (unit[0] == "°" or is_unit(unit))
    return is_known and not is_value(unit)


def role_of(word: str) -> str:
    if meaning_of("limit", word):
        return "limit"
    if role := meaning_of("role", word):
        return role
    terms = terms_in(word, "limit", "role")
    is_of_limit = len(terms) == 2 and (terms[0].kind == "limit" or terms[0].words == "limit")
    return "limit unit" if is_of_limit and terms[1].meaning == "unit" else ""


@lru_cache(maxsize=4096)
def _with_basis_once(text: str) -> str:
    """`Dry basis (db)` and `wf / dry` without the repeat. In `Coal DB, dry`, DB is a name."""
    for gap in _BETWEEN_BASES.finditer(text if len(text) <= 120 else ""):
        first, (rest, basis) = text[: gap.start()], split_basis(text[gap.end() :])
        if rest or basis in (None, "ash") or first in _ALSO_PARAMETERS:
            continue
        name, earlier = split_basis(first := _with_basis_once(first))
        if earlier == basis and not (name and re.search(r"[\W_][A-Z]{1,3}$", first)):
            return first
    return text


@lru_cache(maxsize=4096)
def meaning_of_heading(text: str) -> Meaning:
    """A cell such as `Coal A, dry` or `LOQ (ug/kg)`. A unit and a basis come in either order."""
    if text in SIGNS or text in ("±", "+/-"):
        return Meaning(role="qualifier" if text in SIGNS else "spread", word=text)
    if not is_value(text):  # the (2) of `Coal (2)` is part of its name
        bare, _ = split_footnote(text)
        text = bare if role_of(bare) or not split_basis(bare)[0] else text
        text = _with_basis_once(text)
    if is_plainly_a_unit(text):
        return Meaning("", "", "", *unit_and_basis(text))
    name, basis = split_basis(text)
    name, unit = split_unit(name)
    if unit and not basis:
        name, basis = split_basis(_with_basis_once(name))
    if role := role_of(name):
        return Meaning("", role, squeezed(name), unit, basis)
    return Meaning(name, "", "", unit, basis)


def is_basis(text: str) -> bool:
    meaning = meaning_of_heading(text)
    return bool(meaning.basis) and not meaning.name
