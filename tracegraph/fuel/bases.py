"""Changing the basis of an analysis to as received."""

from functools import cache

from tracegraph.data.defaults import default
from tracegraph.errors import BadValueError, KeyPath
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.spec import FuelSpec
from tracegraph.quantities.arrays import Value, anywhere, which_run
from tracegraph.quantities.kinds import HEATING_VALUE
from tracegraph.reading.values import Basis


@cache
def latent_heat() -> Value:
    return default("fuel.latent_heat", HEATING_VALUE).value


class Bases:
    """The changes of basis that one analysis allows."""

    def __init__(self, spec: FuelSpec) -> None:
        self.spec = spec
        if self.basis_of(spec.ash, ("ash",)) in ("ash", "dry_ash_free"):
            hint = "Give it as received, air-dried or dry."
            raise BadValueError("ash cannot be on this basis", hint, ("ash",))
        self.ash = self.as_received(spec.ash, ("ash",))
        if anywhere(full := self.ash + (0.0 if spec.moisture is None else spec.moisture) >= 1):
            message = f"ash and moisture leave nothing to burn{which_run(full)}"
            raise BadValueError(message, "Check both, and their basis.", ("ash",))

    def basis_of(self, reading: Reading, path: KeyPath) -> Basis:
        if basis := reading.basis or self.spec.basis:
            return basis
        hint = "End the value in one, as in '3 % dry', or give the fuel its 'basis'."
        raise BadValueError("the basis is not stated", hint, path)

    def as_received(self, reading: Reading, path: KeyPath) -> Value:
        """The value at `path`. A net heating value also pays for the moisture that is added."""
        basis = self.basis_of(reading, path)
        if basis == "as_received":
            return reading.value
        if basis == "ash" and path[0] != "elements":
            raise BadValueError("only an element can be on an ash basis", "", path)
        mass = self.mass(basis, path)
        if path != ("lower_heating_value",):
            return reading.value * mass
        added = self.moisture_of("as_received", path) - self.moisture_of(basis, path) * mass
        return reading.value * mass - latent_heat() * added

    def mass(self, basis: Basis, path: KeyPath) -> Value:
        """The kg of material on `basis` in one kg of fuel as received."""
        if basis == "as_received":
            return 1.0
        if basis == "ash":
            return self.ash
        dry = 1 - self.moisture_of("as_received", path)
        if basis == "air_dried":
            return dry / (1 - self.moisture_of(basis, path))
        return dry - self.ash if basis == "dry_ash_free" else dry

    def moisture_of(self, basis: Basis, path: KeyPath) -> Value:
        """The moisture in material on `basis`."""
        key = {"as_received": "moisture", "air_dried": "air_dried_moisture"}.get(basis)
        moisture: Value | None = getattr(self.spec, key) if key else 0.0
        if moisture is None:
            message = f"this figure cannot be converted without the fuel's {key}"
            raise BadValueError(message, f"Give '{key}'.", path)
        return moisture
