"""The slips of unit, basis and symbol that could have made a figure what it is."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from tracegraph.fuel.contents import ASH_FORMING, ORGANIC, escapes_ashing
from tracegraph.fuel.ranges import GROSS, NET
from tracegraph.methods.combustion import WATER_PER_HYDROGEN

OF_THE_ASH = "a content of the ash given as one of the fuel"
MOIST_HYDROGEN = "H that includes the moisture's (set 'hydrogen_includes_moisture: true')"
_DRY = "a dry figure given as received"
_ASH_FREE = "a dry ash-free figure given as received"

# Each slip has the factor by which it multiplies the true figure.
_OF_HEAT = (
    (1 / 4.1868, "kcal/kg given as kJ/kg"),
    (1 / 3.6, "kWh/kg given as MJ/kg"),
    (1 / 2.326, "Btu/lb given as kJ/kg"),
    (1 / 1.8, "kcal/kg given as Btu/lb"),
    (1.8, "Btu/lb given as kcal/kg"),
    (2.326, "kJ/kg given as Btu/lb"),
    (4.1868, "kJ/kg given as kcal/kg"),
)
_OF_CONTENTS = ((1e4, "ppm given as %"), (1e-4, "% given as ppm"))
_OF_TRACES = (*_OF_CONTENTS, (1e3, "ppb given as ppm"), (1e-3, "ppm given as ppb"))
_OF_PERCENTAGES = ((1e-2, "a fraction given as %"), (10.0, "g/kg given as %"))
_OF_MAIN_ELEMENTS = (
    *_OF_CONTENTS,
    *_OF_PERCENTAGES,
    (1e3, "mg/kg given as g/kg"),
    (1e-3, "g/kg given as mg/kg"),
)
_BY_KEY = {
    **dict.fromkeys((NET, GROSS), _OF_HEAT),
    **dict.fromkeys(("ash", "moisture"), _OF_PERCENTAGES),
    **dict.fromkeys(("Cl", *ORGANIC, *ASH_FORMING), _OF_MAIN_ELEMENTS),
}
_USUAL_IN_ASH = 0.03  # of an ash-forming element, to the nearest power of ten or so


class _OtherMeaning(NamedTuple):
    words: str
    low: float  # the percentages that the other thing could have
    high: float


_OTHER_MEANINGS = {
    "Ar": _OtherMeaning("Ar that means ash as received", 0.5, 60),
    "As": _OtherMeaning("As that means ash, as in Dutch", 0.5, 60),
    "Cd": _OtherMeaning("Cd that means dry carbon", 15, 100),
    "Cr": _OtherMeaning("Cr that means carbon as received", 15, 100),
    "Mo": _OtherMeaning("Mo that means moisture", 0.5, 70),
    "Nd": _OtherMeaning("Nd that means dry nitrogen", 0.1, 10),
    "Tm": _OtherMeaning("TM that means total moisture", 0.5, 70),
    "V": _OtherMeaning("V that means volatile matter", 2, 90),
    "W": _OtherMeaning("W that means water", 0.5, 70),
}


def likely_causes(
    key: str, value: float, low: float, high: float, ash: float, moisture: float
) -> list[str]:
    """The one or two slips that best explain a `value` above zero that is not `low` to `high`.

    All are as received, and `ash` and `moisture` may be NaN. A slip explains the value if undoing
    it brings the value into the range: the nearer to the middle, the better.
    """
    if key in ASH_FORMING and ash > 0:
        middle = _USUAL_IN_ASH * ash
    else:
        middle = math.sqrt(low * high) if low > 0 else high / 10
    fitting = [
        (abs(math.log(true / middle)), words)
        for factor, words in _slips(key, ash, moisture)
        if low <= (true := value / factor) <= high
    ]
    causes = [words for _, words in sorted(fitting)]
    if key == "H" and low <= value - moisture / WATER_PER_HYDROGEN <= high:
        causes.insert(0, MOIST_HYDROGEN)
    # A column without a unit of its own may have been read as % or as ppm.
    other = _OTHER_MEANINGS.get(key) if value > high else None
    if other and any(other.low <= value * scale <= other.high for scale in (1e2, 1e6)):
        causes.insert(0, other.words)
    return causes[:2]


def _slips(key: str, ash: float, moisture: float) -> Iterator[tuple[float, str]]:
    yield from _BY_KEY.get(key, _OF_TRACES)
    if key in (NET, GROSS, "C", "H"):  # no other range is narrow enough to show these
        if moisture + ash < 1:
            yield 1 / (1 - moisture), _DRY
            yield 1 / (1 - moisture - ash), _ASH_FREE
    elif ash > 0 and key not in ("ash", "moisture") and not escapes_ashing(key):
        yield 1 / ash, OF_THE_ASH
        yield ash, "a content of the fuel given as one of the ash"


def in_words(causes: list[str], otherwise: str) -> str:
    """A clause that names the causes, or else says what to check."""
    return f"the likely cause is {', or '.join(causes)}" if causes else otherwise
