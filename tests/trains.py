"""Plants that are one train of units, on the usual US coal of a rank."""

import tracegraph
from tests.plants import drawn
from tracegraph.data.files import table

# Medians of USGS COALQUAL v3. Cl, S, Ca and Br are left to the rank.
COALS = {
    rank: {
        "rank": rank,
        "basis": "as_received",
        "higher_heating_value": f"{heat} Btu/lb",
        "moisture": f"{moisture} %",
        "ash": f"{ash} %",
        "elements": {"Hg": f"{mercury} mg/kg", "As": f"{arsenic} mg/kg"},
    }
    for rank, heat, moisture, ash, mercury, arsenic in [
        ("bituminous", 12619, 2.97, 10.5, 0.143, 14.1),
        ("subbituminous", 8268, 22.3, 8.47, 0.0731, 2.09),
        ("lignite", 6324, 37.9, 8.47, 0.119, 4.03),
    ]
}


def train(names, rank=None, changes=None, **more):
    """The types in `names` in a line. Without a rank, it fires the Dutch coal."""
    names = ["boiler", *names.split(), "stack"]
    units = {n: {"type": "esp", "hot_side": True} if n == "hot_esp" else n for n in names}
    fuel = {"fuel": COALS[rank]} if rank else {}
    plant = drawn(units, [" -> ".join(names)], **fuel, **more)
    return plant.replace(changes) if changes else plant


def emitted(plant, element):
    """The percent of the fuel's element that leaves by the stack."""
    return tracegraph.run(plant).split(element, "stack.flue_gas").m


def fitted(name, subject=""):
    """The number of a fitted coefficient, in the unit that its table has."""
    names = (name, f"field.{name}")
    (row,) = (r for r in table("fitted") if r["name"] in names and r["subject"] == subject)
    return float(row["value"].split()[0])
