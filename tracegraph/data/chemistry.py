"""Element symbols, names and masses."""

import re
import unicodedata
from collections.abc import Collection
from functools import cache, lru_cache
from typing import NamedTuple

from tracegraph.data.files import table
from tracegraph.errors import BadValueError, quoted, suggest

ASH_OXIDES = ("SiO2", "Al2O3", "Fe2O3", "CaO", "MgO", "Na2O", "K2O", "TiO2", "P2O5")
_OTHER_NAMES = {"aluminium": "Al", "sulphur": "S", "caesium": "Cs", "wolfram": "W"}


class LookAlike(NamedTuple):
    """A flue-gas compound whose formula could be an element's symbol in capitals."""

    compound: str
    symbol: str  # empty if no element that we know is spelt so
    hint: str


LOOK_ALIKES = {
    "CO": LookAlike("carbon monoxide", "Co", "Write Co for cobalt."),
    "HF": LookAlike("hydrogen fluoride", "Hf", "Write Hf for hafnium, or F for fluorine."),
    "NO": LookAlike("nitric oxide", "", "Write N for nitrogen."),
}


@cache
def atomic_weights() -> dict[str, float]:
    return {row["symbol"]: float(row["atomic_weight"]) for row in table("periodic")}


@cache
def _symbols() -> dict[str, str]:
    spellings = {row[k].lower(): row["symbol"] for row in table("periodic") for k in row}
    return {k: v for k, v in spellings.items() if k.isalpha()} | _OTHER_NAMES


@lru_cache(maxsize=4096)
def find_element(name: str) -> str | None:
    """The symbol for a symbol or a name in any case, or None if it is neither or is ambiguous."""
    name = name.strip()
    return None if name in LOOK_ALIKES else _symbols().get(name.lower())


def element_symbol(name: object) -> str:
    """As `find_element`, but an error says why there is no symbol."""
    text = str(name).strip()
    if symbol := find_element(text):
        return symbol
    if text in LOOK_ALIKES:
        compound, _, hint = LOOK_ALIKES[text]
        raise BadValueError(f"'{text}' may be {compound}, which is not an element", hint)
    # A symbol is never offered: `Hg2+` and `MeHg` are near to Hg, and are only a part of it.
    names = [name for name in _symbols() if len(name) > 2]
    hint = suggest(text, names if len(text) > 3 else [])
    if symbol := _element_within(text):
        hint = f"Only the total of {symbol} is read. Do not give one species or compound as that."
    elif not hint.startswith("Did"):
        hint = "Write a symbol such as Hg, or a name such as mercury."
    raise BadValueError(f"{quoted(text)} is not an element", hint)


def _element_within(text: str) -> str | None:
    """The element of a species such as `Hg2+`, `Cr(VI)` or `methylmercury`."""
    if match := re.match(r"([A-Z][a-z])[^a-z]", text):
        return find_element(match[1])
    lower = text.lower()
    within = (name for name in _symbols() if 3 < len(name) < len(lower) - 1 and name in lower)
    return find_element(next(within, ""))


def find_substance(name: str, known: Collection[str]) -> str | None:
    """Which of the `known` elements and compounds `name` stands for, if any.

    Case is ignored, except that CO, HF and NO are the compounds only when they are in capitals,
    and are then never the elements.
    """
    if name in known:
        return name
    if (symbol := find_element(name)) in known:
        return symbol
    if name.upper() in LOOK_ALIKES:
        return None
    return next((other for other in known if other.lower() == name.lower()), None)


def may_mean_compound(name: str, known: Collection[str]) -> bool:
    """Whether `name` may be meant as a compound that `find_substance` would not give for it."""
    formula = name.upper()
    return name not in known and formula in LOOK_ALIKES and (name == formula or formula in known)


def molar_mass(formula: str) -> float:
    """The mass in g/mol of a formula without brackets, such as `CaCO3`."""
    weights = atomic_weights()
    atoms = re.findall(r"([A-Z][a-z]?)([0-9]*)", formula)
    return sum(weights[symbol] * int(count or 1) for symbol, count in atoms)


@cache
def _oxides() -> dict[str, tuple[str, float]]:
    formulas = (
        "SiO2 Al2O3 Fe2O3 FeO Fe3O4 CaO MgO Na2O K2O TiO2 P2O5 SO3 MnO MnO2 Mn2O3 Mn3O4 BaO SrO "
        "V2O5 Cr2O3 NiO CuO ZnO PbO ZrO2 Li2O B2O3 As2O3 Rb2O"
    )
    oxides = {}
    for formula in formulas.split():
        metal = formula[: formula.rindex("O")]
        share = molar_mass(metal) / molar_mass(formula)
        oxides[formula.lower()] = (metal.rstrip("23"), share)
    return oxides


@lru_cache(maxsize=4096)
def find_oxide(name: str) -> tuple[str, float] | None:
    """The element of an oxide that ash analyses report, and its share of the oxide's mass."""
    return _oxides().get(unicodedata.normalize("NFKC", name).strip().lower())
