"""What a table's heading names, and the unit that it carries."""

import re
from functools import lru_cache

from tracegraph.quantities.units import is_unit


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    """A name without the case, spaces and punctuation that vary between files."""
    return re.sub(r"[\W_]", "", text.casefold())


def split_unit(heading: str) -> tuple[str, str]:
    """`As [mg/kg]`, `As (mg/kg)`, `As, mg/kg`, `As in ppm` and `As_ppm` as a name and a unit."""
    if match := re.fullmatch(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", heading):
        unit = (match[2] or match[3] or "").strip()
        if match[2] is not None or is_unit(unit) or "/" in unit:
            return match[1], unit
    for gap in re.finditer(r"(?:[\s,_]+(?:in |/ )?|(?=%))", heading):
        name, unit = heading[: gap.start()], heading[gap.end() :]
        # One letter is more often part of a name, as in `Coal A` or `eic_g`.
        if name and (len(unit) > 1 or unit == "%") and is_unit(unit):
            return name, unit
    return heading, ""
