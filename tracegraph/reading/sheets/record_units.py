"""The units of statistics and of stack tests, which are multiples of ordinary ones.

name,  发电量(亿千瓦时), fuel burned [1000 t]      stream, substance, value, unit
Alpha, 62,               2400                      stack,  Hg,        3.1,   ug/dscm
"""

import re
from functools import cache, lru_cache

from tracegraph.data.vocabulary import meaning_of, phrases
from tracegraph.quantities.units import conversion, is_unit
from tracegraph.reading.sheets.headings import is_plainly_a_unit
from tracegraph.reading.values import unit_and_basis

# The standard volumes of US test methods are of dry gas at 20 °C and 101.325 kPa.
_NM3_PER_DSCM = 273.15 / 293.15
_NM3_PER_DSCF = 0.3048**3 * _NM3_PER_DSCM
_MULTIPLES = {
    "dscm": (_NM3_PER_DSCM, "Nm3"),
    "dscmm": (_NM3_PER_DSCM, "Nm3/min"),
    "dscf": (_NM3_PER_DSCF, "Nm3"),
    "dscfm": (_NM3_PER_DSCF, "Nm3/min"),
    "dscfh": (_NM3_PER_DSCF, "Nm3/h"),
    "knm3": (1000.0, "Nm3"),
}
_GRAINS_PER_POUND = 7000
_POWER_OF_TEN = re.compile(
    r"(?:[x×*] ?)?(?:(?:10(?:\^|\*\*)|1[eE])(?P<power>[1-9])|10(?P<raised>[²³⁴-⁹])"
    r"|(?:1|['\u2019]?(?=000))(?P<zeros>0{2,9}|0{0,2}(?:[, ]000)+)s?)(?![0-9.,]) ?"
)
_OXYGEN = re.compile(
    r"(?P<before>.*?)[ ,;]*(?P<bracket>\()?(?:(?:@|at|bei|bij|à|al|przy|corr(?:ected|\.)? to"
    r"|ref\.?) ?)?(?<![0-9.,])(?P<share>[0-9]{1,2}(?:[.,][0-9]+)?) ?(?:vol[. -]*)?% ?O[2₂]"
    r"(?(bracket)\)?)"
    r"(?P<after>.*)",
    re.IGNORECASE,
)


@lru_cache(maxsize=1024)
def split_multiple(unit: str) -> tuple[float, str]:
    """1000 and `Nm3/h` for `1000 Nm3/h`. Any other text is once itself."""
    if len(unit) > 60 or is_unit(unit):
        return 1.0, unit
    (factor, above), *below = (_part(text.strip()) for text in unit.split("/"))
    if above == "gr" and unit.lower().endswith("dscf"):  # anywhere else it may be a gram
        factor, above = factor / _GRAINS_PER_POUND, "lb"
    for divisor, _ in below:
        factor /= divisor
    plain = "/".join([above, *(name for _, name in below)])
    return (factor, plain) if is_unit(plain) else (1.0, unit)


def _part(text: str) -> tuple[float, str]:
    """What stands above or below the stroke of a unit, such as `100 million kWh` or `万吨`."""
    if text.lower() in _MULTIPLES:
        return _MULTIPLES[text.lower()]
    if spelling := meaning_of("unit in words", text):
        return 1.0, spelling
    if match := _POWER_OF_TEN.match(text):
        power = int(match["power"] or 0) or (match["zeros"] or "").count("0")
        scale = 10.0 ** (power or "⁰¹²³⁴⁵⁶⁷⁸⁹".index(match["raised"]))
    elif match := _scale_words().match(text):
        scale = float(meaning_of("scale", match[1]))
    else:
        return 1.0, text
    factor, rest = _part(text[match.end() :])
    return scale * factor, rest


@cache
def _scale_words() -> re.Pattern[str]:
    """A word such as `thousand` with the gap after it. Chinese has no spaces."""
    words = sorted((word for word, _ in phrases("scale")), key=len, reverse=True)
    gap = r"(?:\.? (?:of )?|\.|(?<![a-z]))"
    return re.compile(f"({'|'.join(words)}){gap}", re.IGNORECASE)


@lru_cache(maxsize=1024)
def split_oxygen(unit: str) -> tuple[str, float | None]:
    """`mg/Nm3` and 0.06 for `mg/Nm3 @ 6% O2` or `mg/Nm3 (dry, 6 % O2)`."""
    match = _OXYGEN.fullmatch(unit) if len(unit) <= 80 else None
    if not match:
        return unit, None
    rest, basis = unit_and_basis(match["before"] + match["after"])
    if basis not in (None, "dry"):
        return unit, None
    return rest, float(match["share"].replace(",", ".")) / 100


def scaled_conversion(source: str, target: str) -> float | None:
    """As `conversion`, for these units too. Two that refer to different O2 are not converted."""
    (source, oxygen), (target, other) = split_oxygen(source), split_oxygen(target)
    (above, source), (below, target) = split_multiple(source), split_multiple(target)
    factor = conversion(source, target)
    if factor is None or len({oxygen, other} - {None}) > 1:
        return None
    return factor * above / below


def is_record_unit(text: str) -> bool:
    """Whether a text is one of these units, or plainly an ordinary one."""
    unit = unit_and_basis(text)[0]
    plain = split_multiple(split_oxygen(unit)[0])[1]
    return is_plainly_a_unit(text) or (plain != unit and is_unit(plain))
