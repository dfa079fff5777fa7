"""Reading a unit: the spellings that people use, and those that cannot be trusted."""

import re
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

import pint

from tracegraph.errors import BadValueError, quoted

# These mean one thing in any case, as in a header that was put into capitals.
_USUAL = "mg/kg ug/kg ug/g g/kg g/t MJ/kg kJ/kg kcal/kg Btu/lb GJ/t t/h kg/h g/h mg/Nm3 mg/m3 mg/l"
_BY_LOWER_CASE = {unit.lower(): unit for unit in _USUAL.split()}
_SPELLINGS = [
    (r"(?i)\b(wt|mass|weight)\.?[ -]?%|% ?\(?(wt\.?|w/w|m/m|by (mass|weight))\)?", "%"),
    (r"(?i)%|\bper ?cent\b", " percent "),
    (r"(?i)\bpp([mb])\b", lambda match: match[0].lower()),
    (r"\bmcg\b|μg", "ug"),
    (r"μ", "u"),
    (r"‰", "g/kg"),
    (r"(?<=g)(?: ?/ ?| per )100 ?g\b", "/hectogram"),
    (r"\bK(g|J|cal|W|Wh)\b", r"k\1"),
    (r"\b([kMGT]Wh?)_?(e|el)\b", r"\1"),
    (r"\bNm-3\b", "m-3"),
    (r"\b(Nm|m)(\^|\*\*)?3(_?(n|N|std))?\b", "(m**3)"),
    (r"(?<=[A-Za-z])-([123])\b", r"**-\1"),
    (r"\bper\b", "/"),
    (r"[·⋅×]", "*"),
]
_AMBIGUOUS = [
    (r"\btons?\b", "a ton may be 907, 1,000 or 1,016 kg", "Write t, or short_ton."),
    (r"\b(mt|MT|T)\b", "it is not clear which ton is meant", "Write t, Mt or short_ton."),
    (r"\b[mM]Btu\b", "MBtu may be a thousand or a million Btu", "Write MMBtu or kBtu."),
    (r"\bppt\b", "ppt may be per thousand or per trillion", "Write g/kg or ng/kg."),
    (r"(?i)pp[mb]v|vol|mol|v/v", "it is by volume or by moles", "Give the figure by mass."),
    (r"W_?(th|t)\b", "it is a thermal power", "Give the electric output, in MW or MWe."),
]
# Checked before pint sees the text, because its parser would also evaluate numbers and sums.
_FACTOR = r"\(* ?[A-Za-z_]+(?: ?(?:\*\*|\^) ?-?[1-3])? ?\)*(?:\*\*-[12])?"
_PRODUCT = re.compile(rf"{_FACTOR}(?:(?: ?[*/] ?| ){_FACTOR}){{0,5}}")
_RATIO = re.compile(r"\b(percent|pp[mb]w?)\b")


@cache
def _registry() -> "pint.UnitRegistry[float]":
    return pint.UnitRegistry(str(Path(__file__).with_name("units.txt")))


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> pint.Unit:
    """The unit that `text` spells."""
    spelling = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
    spelling = _BY_LOWER_CASE.get(spelling.lower().replace("μ", "u"), spelling)
    for pattern, reason, hint in _AMBIGUOUS:
        if re.search(pattern, spelling):
            raise BadValueError(f"the unit {quoted(text)} cannot be used: {reason}", hint)
    for pattern, replacement in _SPELLINGS:
        spelling = re.sub(pattern, replacement, spelling)  # type: ignore[call-overload]
    spelling = " ".join(spelling.split())
    # A product such as `% mg/kg` or `ppm-1` is a slip, which pint would multiply out.
    slip = _RATIO.search(spelling) and not _RATIO.fullmatch(spelling.strip("() "))
    if len(spelling) <= 60 and _PRODUCT.fullmatch(spelling) and not slip:
        try:
            return _registry().parse_units(spelling)
        except Exception:  # pint's parser raises many unrelated types
            pass
    raise BadValueError(f"{quoted(text)} is not a known unit")


@lru_cache(maxsize=1024)
def conversion(source: str, target: str) -> float | None:
    """How many `target` make one `source`, or None if they measure different things."""
    unit, wanted = parse_unit(source), parse_unit(target)
    if unit.dimensionality != wanted.dimensionality:
        return None
    # m3/m3 and kWh/MJ have no dimension either, and are no share of a mass.
    if wanted.dimensionless and re.search(r"J|W|Btu|cal|m(\^|\*\*)?[3³]|[lLh]\b", source):
        return None
    return float(_registry().Quantity(1.0, unit).m_as(wanted))


def is_unit(text: str) -> bool:
    """Whether `text` is meant as a unit, be it a known one or one that is refused as ambiguous."""
    try:
        parse_unit(text)
    except BadValueError as error:
        return bool(error.hint) and len(text.split()) == 1 and not text.isalpha()
    return True
