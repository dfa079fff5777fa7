"""Pacyna's national inventory.

J. M. Pacyna (1982), The spatial distribution of the trace element emission from conventional
thermal power plants in Europe, NILU TR 5/82. It describes 1979. Shares are fractions of one.
"""

from tracegraph.quantities.arrays import Array, Value


def coal_factor(at_ten_percent: Value, ash: Value) -> Value:
    """A factor of Table 1 for a coal of another ash content (Appendix B)."""
    return at_ten_percent * ash / 0.10


def oil_dust(sulfur: Value) -> Value:
    """Kilograms of dust from a thousand litres of oil (equation 1)."""
    return 1.25 * sulfur * 100 + 0.38


def oil_factor(at_one_percent: Value, sulfur: Value) -> Value:
    """A factor of Table 2 for an oil of another sulfur content (Appendix B)."""
    return at_one_percent * oil_dust(sulfur) / oil_dust(0.01)


def split_generation(total: float, heat: Array) -> Array:
    """Each fuel's part of a country's generation, if all have one efficiency (Appendix A)."""
    parts: Array = total * heat / heat.sum()
    return parts


def emission(generation: Value, factor: Value) -> Value:
    """Kilograms, from MJ of electricity and µg/MJ."""
    return generation * factor * 1e-9
