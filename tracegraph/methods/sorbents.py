"""Stoichiometry of the sorbents that take acid gases out of flue gas. Masses are in kg."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from tracegraph.data.chemistry import molar_mass
from tracegraph.quantities.arrays import Value


class AcidGas(NamedTuple):
    molar_mass: float
    charge: int  # of the anion that it leaves in the sorbent


ACID_GASES = {
    "S": AcidGas(molar_mass("SO2"), 2),
    "Cl": AcidGas(molar_mass("HCl"), 1),
    "F": AcidGas(molar_mass("HF"), 1),
}


class Sorbent(NamedTuple):
    formula: str
    metal: str
    metal_atoms: int
    charge: int  # of all its metal atoms together
    calcined: float  # the kg that one kmol weighs once it is hot
    gains: Mapping[str, float]  # kg for each kmol of an element that it binds, besides that element

    @property
    def contents(self) -> dict[str, Value]:
        return {self.metal: self.metal_atoms * molar_mass(self.metal) / molar_mass(self.formula)}

    def capacity(self, mass: Value) -> Value:
        """The kmol of charge that this much of it can bind."""
        return mass / molar_mass(self.formula) * self.charge

    def mass_change(self, mass: Value, bound: Mapping[str, Value]) -> Value:
        """What it gains in binding these kmol of each element, besides those elements' own mass."""
        heating = mass * (self.calcined / molar_mass(self.formula) - 1)
        return heating + sum((moles * self.gains[symbol] for symbol, moles in bound.items()), 0.0)


_LIME, _CARBONATE = molar_mass("CaO2H2"), molar_mass("CO3")
SORBENTS = {
    # Ca(OH)2 gives CaSO3·½H2O, CaCl2·2H2O and CaF2.
    "lime": Sorbent(
        "CaO2H2",
        metal="Ca",
        metal_atoms=1,
        charge=2,
        calcined=_LIME,
        gains={
            "S": molar_mass("CaO3") + molar_mass("H2O") / 2 - _LIME,
            "Cl": molar_mass("H"),
            "F": -molar_mass("OH"),
        },
    ),
    # Na2CO3·NaHCO3·2H2O calcines to Na2CO3, which gives Na2SO4, NaCl and NaF.
    "trona": Sorbent(
        "Na3C2O8H5",
        metal="Na",
        metal_atoms=3,
        charge=3,
        calcined=1.5 * molar_mass("Na2CO3"),
        gains={"S": molar_mass("O4") - _CARBONATE, "Cl": -_CARBONATE / 2, "F": -_CARBONATE / 2},
    ),
}


def captured_in_bed(calcium_to_sulfur: Value, reactivity: Value) -> Value:
    """The share of a fuel's sulfur that a fluidised bed keeps, at this molar ratio of Ca to S.

    Each mole of limestone takes the same share of the SO2 that is left, but no more than the
    one mole that it can bind.
    """
    share: Value = np.minimum(1 - np.exp(-reactivity * calcium_to_sulfur), calcium_to_sulfur)
    return share


def calcium_for_capture(captured: Value, reactivity: Value) -> Value:
    """The inverse of `captured_in_bed`."""
    calcium_to_sulfur: Value = np.maximum(-np.log1p(-captured) / reactivity, captured)
    return calcium_to_sulfur
