"""Pacyna's factors as tables."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.loading import FUEL, with_fuel_inlined
from tracegraph.inventory.factors import pacyna
from tracegraph.inventory.factors.pacyna import ModelPlant, by_element, elements
from tracegraph.methods import pacyna1981, pacyna1982
from tracegraph.quantities.arrays import Array
from tracegraph.reading.document import given
from tracegraph.tables.table import NOTE, Table

_QUIRKS = (
    "Published: Hg and Se are the part on dust only, and a factor is per MJ of nameplate capacity, "
    "although the coal is burned at the load factor.",
    "Corrected: Hg × 20 and Se × 2.5, as the report directs, per MJ that is generated, and "
    "without six slips in its Table 9. That scales vapour with the dust, which is sound only "
    "near the report's own ash content and collector.",
    "Of coal: the corrected emission over the content of the report's average coal (Table 5), "
    "which the method does not use. Above 100 %, more is emitted than was fired.",
)


@cache
def _in_coal(coal: str) -> Array:
    """The contents of the report's average coal, in g/t."""
    document = with_fuel_inlined(given({"fuel": f"pacyna-{coal}"}, "factors"), FUEL)
    contents = read_fuel(document, FUEL).contents
    return np.array([contents[symbol] * 1e6 for symbol in elements()])


def _described(plant: ModelPlant) -> str:
    return (
        f"{plant.capacity:g} MW, load factor {plant.load_factor * 100:g} %, "
        f"efficiency {plant.efficiency * 100:g} %"
    )


def factors_table(plants: Sequence[ModelPlant]) -> Table:
    """Tables 11 and 14 to 16, for plants that differ only in their coal and their boiler."""
    first, symbols = plants[0], elements()

    def column(values: Callable[[ModelPlant], Array]) -> Array:
        return np.concatenate([values(plant) for plant in plants])

    corrected = column(lambda plant: plant.emission(corrected=True))
    of_coal = corrected / column(lambda plant: plant.daily_coal * _in_coal(plant.coal)) * 100
    columns = {
        "fuel": [plant.coal for plant in plants for _ in symbols],
        "boiler": [plant.boiler for plant in plants for _ in symbols],
        "element": symbols * len(plants),
        "published_g_per_day": column(lambda plant: plant.emission(corrected=False)),
        "published_ug_per_MJ": column(lambda plant: plant.factor(corrected=False)),
        "corrected_g_per_day": corrected,
        "corrected_ug_per_MJ": column(lambda plant: plant.factor(corrected=True)),
        "percent_of_coal": of_coal,
        NOTE: ["more than the coal holds" if share > 100 else "" for share in of_coal],
    }
    headings = {"percent_of_coal": "% of\ncoal"}
    for version in ("published", "corrected"):
        headings[f"{version}_g_per_day"] = f"{version}\ng/day"
        headings[f"{version}_ug_per_MJ"] = f"{version}\nµg/MJ"
    collector = "an ESP" if first.collector == "esp" else "a wet scrubber in place of an ESP"
    uncontrolled = (
        "The report takes 3 % of pulverised, 13 % of stoker and 29 % of cyclone capacity to have "
        "no collector, so a better collector changes little."
    )
    return Table(
        "factors",
        f"Pacyna's emissions from coal: {_described(first)}, ash {first.ash * 100:g} %, "
        f"{collector} that removes {first.dust_removal * 100:g} %",
        columns,
        keys=("fuel", "boiler", "element"),
        notes=(*_QUIRKS, uncontrolled),
        headings=headings,
    )


def coal_table(plants: Sequence[ModelPlant]) -> Table:
    """Table 2."""
    rows = {plant.coal: plant.daily_coal for plant in plants}.items()
    title = f"Daily coal requirement: {_described(plants[0])}"
    names, headings = ("fuel", "t_per_day"), {"t_per_day": "t/day"}
    return Table.of_rows("coal", title, names, rows, keys=("fuel",), headings=headings)


def dust_table(plants: Sequence[ModelPlant]) -> Table:
    """Table 9, with the part that each size brings."""
    sizes = {"under_1um": "<1 µm", "1_to_3um": "1-3 µm", "3_to_10um": "3-10 µm"}
    headings = sizes | {"over_10um": ">10 µm", "corrected": "sum", "published": "published"}
    rows: list[tuple[object, ...]] = []
    for boiler in dict.fromkeys(plant.boiler for plant in plants):
        contents, shares = pacyna.dust_by_size(boiler)
        parts = [pacyna1981.stack_dust(contents, one_size) for one_size in np.diag(shares)]
        sums = [pacyna.stack_dust(boiler, published=published) for published in (False, True)]
        values = np.column_stack([*parts, *sums]).tolist()
        rows += [(boiler, symbol, *row) for symbol, row in zip(elements(), values, strict=True)]
    return Table.of_rows(
        "dust",
        "Contents of stack dust, and the part that each size brings, in µg/g",
        ("boiler", "element", *(f"{name}_ug_per_g" for name in headings)),
        rows,
        keys=("boiler", "element"),
        headings={f"{name}_ug_per_g": heading for name, heading in headings.items()},
        notes=(
            "The report takes all dust under 1 µm to be like that under 0.5 µm. Six of its sums "
            "differ from their parts, and its later tables use those. Hg and Se leave out vapour.",
        ),
    )


def oil_table(sulfur: float) -> Table:
    """Table 2 of the 1982 report."""
    factors = pacyna1982.oil_factor(by_element("oil"), sulfur)
    return Table(
        "factors",
        f"Pacyna's emission factors for oil of {sulfur * 100:g} % sulfur",
        {"fuel": ["oil"] * len(elements()), "element": elements(), "published_ug_per_MJ": factors},
        keys=("fuel", "element"),
        headings={"fuel": None, "published_ug_per_MJ": "µg/MJ"},
        notes=("The report applies them to generated electricity, and gives no correction.",),
    )


TABLES = {"factors": factors_table, "coal": coal_table, "dust": dust_table}
