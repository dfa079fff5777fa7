"""Pacyna's two reports against their own tables."""

from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tests.pages.tools import markdown, published
from tracegraph.inventory import run_fleet
from tracegraph.inventory.factors import pacyna
from tracegraph.inventory.factors.pacyna import ModelPlant
from tracegraph.methods import pacyna1981

EXAMPLES = Path(__file__).parents[3] / "examples"
# The one misprint that a later table does not repeat.
TABLE_14_MEANT = {("Cu", "bituminous pulverised"): 222.8}


class Cell(NamedTuple):
    key: tuple
    printed: float
    model: float
    tolerance: float

    @property
    def agrees(self):
        return abs(self.model - self.printed) <= self.tolerance + 1e-9


@cache
def printed(number):
    rows = published(f"pacyna1981_table{number}")
    return {(row["element"], k): float(v) for row in rows for k, v in row.items() if k != "element"}


def _of(values, element):
    return values[pacyna.elements().index(element)]


def _tolerance(number, value):
    return {9: 0.025, 11: max(0.1, value / 1000)}.get(number, 0.1)


def _cells(number, model):
    return [
        Cell(key, value, model(*key), _tolerance(number, value))
        for key, value in printed(number).items()
    ]


def table2():
    for row in published("pacyna1981_table2"):
        plant = ModelPlant(row["coal"], "pulverised", capacity=float(row["MW"]))
        tonnes = float(row["t_per_day"])
        yield Cell((row["MW"], row["coal"]), tonnes, plant.daily_coal, 0.002 * tonnes)


def table9():
    return _cells(9, lambda e, boiler: _of(pacyna.stack_dust(boiler, published=False), e))


def from_the_start(number):
    """What `tracegraph factors` gives as published."""

    def model(element, column):
        plant = ModelPlant(*column.split(), "esp" if number in (11, 15) else "scrubber")
        return _of((plant.emission if number < 15 else plant.factor)(corrected=False), element)

    return _cells(number, model)


def step_by_step(number):
    """Each table from the printed one before it, as the report worked."""

    def model(element, column):
        if number == 14:
            return printed(11)[element, column] * _of(pacyna.by_element("scrubber"), element)
        before = printed(11) if number == 15 else printed(14) | TABLE_14_MEANT
        return pacyna1981.per_nameplate(before[element, column], 100)

    return from_the_start(11) if number == 11 else _cells(number, model)


@cache
def europe():
    totals = run_fleet(EXAMPLES / "europe-1979.csv", "pacyna1982").table()
    return totals.set_index(["country", "substance"])["value"]


def table6():
    """Within 2 %, or one unit of the last printed digit."""
    for row in published("pacyna1982_table6"):
        country = row.pop("country")
        for element, text in row.items():
            if text:
                kg = 1 if element == "Hg" or country in ("Iceland", "Norway") else 1000
                digit = 10.0 ** Decimal(text).as_tuple().exponent
                model = europe()[country, element] / kg
                yield Cell((country, element), float(text), model, max(digit, 0.02 * float(text)))


def denmark():
    """Table B-3's totals over the model's, from the figures that Appendices A and B state."""
    totals = run_fleet(EXAMPLES / "denmark-1979-fuels.csv", "pacyna1982").table()
    model = totals.set_index("substance")["value"]
    return {
        row["element"]: model[row["element"]]
        / (1 if row["element"] == "Hg" else 1000)
        / float(row["total"])
        for row in published("pacyna1982_denmark")
    }


def count(cells):
    cells = list(cells)
    return f"{sum(cell.agrees for cell in cells)} of {len(cells)}"


def misses(cells):
    return [cell for cell in cells if not cell.agrees]


def calibrated():
    missed = ", ".join(" ".join(cell.key) for cell in misses(table6()))
    return f"""
### Europe in 1979

Pacyna (1982) states ash, sulfur and boilers only for Denmark. Those of `examples/europe-1979.csv`
were fitted to his Table 6, and give {count(table6())} of its cells within 2 % or one unit of the
last digit. The others are {missed}.
Most are misprints, or rest on a factor other than the printed one.
"""


def verified():
    rows = [
        ("2, daily coal", "0.2 %", count(table2()), ""),
        ("9, stack dust", "0.025 µg/g", count(table9()), ""),
        *(
            (f"{n}, {what}", tolerance, count(step_by_step(n)), count(from_the_start(n)))
            for n, what, tolerance in (
                (11, "with an ESP", "0.1 g/day or 0.1 %"),
                (14, "with a scrubber", "0.1 g/day"),
                (15, "factors with an ESP", "0.1 µg/MJ"),
                (16, "factors with a scrubber", "0.1 µg/MJ"),
            )
        ),
    ]
    slips = [(9, c) for c in misses(table9())]
    slips += [(n, c) for n in (14, 15, 16) for c in misses(step_by_step(n))]
    errata = [(n, ", ".join(c.key), f"{c.printed:g}", f"{c.model:.2f}") for n, c in slips]
    known = {(n, cell.key) for n, cell in slips}
    further = [c for n in (14, 15) for c in misses(from_the_start(n)) if (n, c.key) not in known]
    drift = max(abs(cell.model / cell.printed - 1) for cell in further)
    worst = max(abs(ratio - 1) for ratio in denmark().values())
    headings = ["Table of 1981", "Tolerance", "From the printed tables before it", "From the start"]
    return f"""
### Pacyna's factors

The last column is what `tracegraph factors` gives. It does not carry the small slips of Table 11
forward, so it misses a few more cells, by up to {drift * 100:.2f} %.

{markdown(headings, rows)}

These cells do not follow from their own inputs:

{markdown(["Table", "Cell", "Printed", "Recomputed"], errata)}

Denmark's 16 totals in Table B-3 of Pacyna (1982) follow from its fuel tonnages within
{worst * 100:.1f} %.
"""
