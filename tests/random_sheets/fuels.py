"""Realistic fuels, and their values on each basis. Contents are in kg/kg, and heat in MJ/kg."""

from dataclasses import dataclass, field

LATENT_HEAT = 2.443
WATER_PER_HYDROGEN = 8.94

# Moisture as received, ash dry, and the rest dry and ash-free, in percent.
RANGES = ("moisture", "ash", "volatiles", "C", "H", "N", "S")
KINDS = {
    "bituminous": [(6, 14), (7, 20), (28, 40), (80, 86), (4.8, 5.5), (1.3, 2), (0.5, 2.5)],
    "subbituminous": [(18, 29), (5, 12), (42, 50), (73, 77), (4.9, 5.4), (0.9, 1.4), (0.3, 1)],
    "lignite": [(34, 54), (6, 20), (50, 57), (66, 71), (4.7, 5.3), (0.7, 1.1), (0.5, 2)],
    "wood": [(7, 40), (0.5, 3), (80, 85), (50, 52), (5.9, 6.3), (0.1, 0.5), (0.02, 0.06)],
    "straw": [(8, 16), (4, 8), (78, 82), (48, 50), (5.8, 6.2), (0.4, 0.9), (0.07, 0.15)],
}
BIOMASS = ("wood", "straw")

# Usual contents of dry coal and dry biomass, in mg/kg.
TRACES = {
    "Cl": (300, 250), "F": (90, 15), "Hg": (0.09, 0.02), "As": (5, 0.3), "Se": (1.6, 0.1),
    "Cd": (0.2, 0.2), "Pb": (8, 2), "Cr": (17, 2), "Ni": (14, 1), "Cu": (14, 3), "Zn": (25, 20),
    "V": (28, 1), "Co": (5, 0.3), "Sb": (0.8, 0.1), "Mn": (60, 80), "B": (45, 6),
}  # fmt: skip

# The element, its share of the oxide's mass, and the oxide's percentage of coal and biomass ash.
OXIDES = {
    "SiO2": ("Si", 0.46744, 50, 30),
    "Al2O3": ("Al", 0.52925, 25, 4),
    "Fe2O3": ("Fe", 0.69943, 8, 2),
    "CaO": ("Ca", 0.71469, 5, 30),
    "MgO": ("Mg", 0.60304, 1.6, 5),
    "Na2O": ("Na", 0.74186, 0.7, 1),
    "K2O": ("K", 0.83015, 1.6, 14),
    "TiO2": ("Ti", 0.59934, 1.2, 0.3),
    "P2O5": ("P", 0.43642, 0.5, 4),
    "SO3": (None, 0, 3, 3),  # Most of a fuel's sulfur leaves the ash, so this tells nothing.
}


@dataclass
class Sample:
    """A fuel or another material. `dry` holds its dry values, and its oxides as shares of ash."""

    id: str
    moisture: float
    air_dried_moisture: float
    dry: dict
    below_detection: set = field(default_factory=set)  # For these, `dry` holds the limit.
    not_analysed: set = field(default_factory=set)

    def value(self, name, basis):
        if name in ("moisture", "air_dried_moisture"):
            return getattr(self, name)
        if name in OXIDES or name == "hardgrove":
            return self.dry[name]
        if basis == "daf":
            return self.dry[name] / (1 - self.dry["ash"])
        water = {"ar": self.moisture, "ad": self.air_dried_moisture, "d": 0}[basis]
        evaporation = LATENT_HEAT * water if name == "net" else 0
        return self.dry[name] * (1 - water) - evaporation


def random_fuel(rng, kind, name):
    drawn = {key: rng.uniform(*ends) / 100 for key, ends in zip(RANGES, KINDS[kind], strict=True)}
    moisture, ash = drawn.pop("moisture"), drawn.pop("ash")
    dry = {key: share * (1 - ash) for key, share in drawn.items()}
    dry["ash"] = ash
    dry["O"] = 1 - ash - sum(dry[symbol] for symbol in "CHNS")
    dry["fixed_carbon"] = 1 - ash - dry["volatiles"]
    dry["hardgrove"] = rng.randint(42, 65)
    dry["gross"] = _gross_heat(dry)
    dry["net"] = dry["gross"] - LATENT_HEAT * WATER_PER_HYDROGEN * dry["H"]

    column = 1 if kind in BIOMASS else 0
    for symbol, usual in TRACES.items():
        dry[symbol] = usual[column] * 1e-6 * 2.5 ** rng.uniform(-1, 1)
    oxides = {key: row[2 + column] * rng.uniform(0.7, 1.3) for key, row in OXIDES.items()}
    dry |= {key: 0.98 * share / sum(oxides.values()) for key, share in oxides.items()}

    fuel = Sample(name, moisture, moisture * rng.uniform(0.2, 0.5), dry)
    for symbol in TRACES:
        luck = rng.random()
        if luck < 0.08:
            fuel.below_detection.add(symbol)
            dry[symbol] = float(f"{dry[symbol]:.0e}")
        elif luck < 0.13:
            fuel.not_analysed.add(symbol)
    return fuel


def _gross_heat(dry):
    """The correlation of Channiwala and Parikh (2002)."""
    weights = {"C": 34.91, "H": 117.83, "S": 10.05, "O": -10.34, "N": -1.51, "ash": -2.11}
    return sum(weight * dry[key] for key, weight in weights.items())


def random_other_material(rng, name):
    """Something that is no fuel, though its contents alone would not give it away."""
    other = random_fuel(rng, "bituminous", name)
    richer = rng.uniform(1, 6)
    dry = {symbol: other.dry[symbol] * richer for symbol in [*TRACES, "S"]}
    return Sample(name, rng.uniform(0.002, 0.1), 0.001, dry | {"ash": other.dry["ash"]})
