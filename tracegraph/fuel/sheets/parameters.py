"""What a label in a laboratory's sheet stands for."""

import re
from functools import lru_cache
from typing import NamedTuple

from tracegraph.data.chemistry import LOOK_ALIKES, find_element, find_oxide
from tracegraph.fuel.readings import Basis, split_basis
from tracegraph.reading.sheets.headings import split_unit, squeezed

ID = "id"
WORDS = (ID, "name", "rank", "basis")  # parameters whose values are text
CORE = ("ash", "moisture", "lower_heating_value", "higher_heating_value", "heating_value")
AMBIGUOUS = {formula: alike.symbol for formula, alike in LOOK_ALIKES.items() if alike.symbol}

_HEAT = "{0} heating value, {0} calorific value, {0} heat value, {0} specific energy, {0} cv"
_NAMES = {
    ID: "id, sample, sample id, sample no, sample number, lab id, fuel id, fuel, coal",
    "name": "name, sample name, fuel name, description",
    "rank": "rank, coal rank",
    "basis": "basis",
    "ash": "ash, ash yield",
    "moisture": "moisture, water, tm",
    "air_dried_moisture": "air dried moisture, inherent moisture, residual moisture, im",
    "lower_heating_value": f"lhv, ncv, lcv, {_HEAT.format('lower')}, {_HEAT.format('net')}",
    "higher_heating_value": f"hhv, gcv, hcv, {_HEAT.format('higher')}, {_HEAT.format('gross')}",
    "heating_value": f"btu, {_HEAT.format('')}",  # gross or net? That is never guessed
    "flue_gas_factor": "flue gas factor",
}
_KEYS = {squeezed(name): key for key, names in _NAMES.items() for name in names.split(",")}
# Usual in a sheet, and of no use here. They are listed as ignored, but raise no warning.
_UNUSED = re.compile(
    r"volatile|vm\b|fixed c|fc\b|hgi|method|comment|remark|notes?\b|date|uncertainty"
    r"|lab(oratory)?$",
    re.IGNORECASE,
)


class Measurand(NamedTuple):
    key: str  # a key of a fuel file, an element's symbol, an oxide's formula, or `id`
    unit: str = ""
    basis: Basis | None = None

    @property
    def is_content(self) -> bool:
        return self.key not in _NAMES


def key_of(name: str) -> str | None:
    """The parameter that a bare name stands for."""
    name = re.sub(r"(?i)^total[ _]|[ _](total|content)$", "", name.strip(" _:*"))
    if name in AMBIGUOUS or find_oxide(name):
        return name
    symbols = {find_element(word) for word in name.split()}  # also for `Arsenic As`
    if len(symbols) == 1 and (symbol := symbols.pop()):
        return symbol
    return None if "%" in name else _KEYS.get(squeezed(name))


@lru_cache(maxsize=4096)
def parameter_of(label: str) -> Measurand | None:
    """A label such as `Arsenic (mg/kg, dry)`, whose unit and basis come in either order."""
    if not label or len(label) > 120 or label[0].isdigit():
        return None
    name = " ".join(re.sub(r"[\[\](),;]", " ", label).split())
    unit, basis = "", None
    for _ in range(3):
        if key := key_of(name):
            return Measurand(key, unit, basis)
        rest, last_basis = split_basis(name)
        if last_basis and rest and not basis:
            name, basis = rest, last_basis
        elif not unit:
            name, unit = split_unit(name)
            if not unit and (odd := re.fullmatch(r"(.+) (\S+/\S+)", name)):
                name, unit = odd[1], odd[2]  # a misspelt unit, to be reported as that
    return None


def is_unused(label: str) -> bool:
    return bool(_UNUSED.match(label))
