"""The measurements that `field` is fitted to, each with the plant that stands for it."""

import math
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import tracegraph
from tests.pages.tools import published
from tests.trains import COALS, train
from tracegraph import Plant
from tracegraph.data.files import table
from tracegraph.model.carriers import MINERAL_ASH
from tracegraph.model.forms import PHASES

CLASSES = {row["element"]: row["class"] for row in table("element_classes")}
# Those that several studies give, so that they need not go with their class.
WELL_STUDIED = ("As", "Se", "Hg", "Cl", "S")
# Its factor is above that of the same train without an SCR, which no SCR can bring about.
NOT_FITTED = ("scr fabric_filter wet_fgd", "bituminous")
# The EPA's 0.50 stands beside the EIA's 0.05, and looks like a misprint of it.
MISPRINT = ("dry_fgd fabric_filter", "bituminous")
# EIA AEO2026: percent emitted at x lb/MMacf of plain carbon.
CARBON = {
    ("carbon_injection esp", "bituminous"): lambda x: 469.379 / (x + 7.169),
    ("carbon_injection esp", "subbituminous"): lambda x: 35 + 65.286 / (x + 1.026),
    ("esp carbon_injection fabric_filter", "bituminous"): lambda x: 28.049 / (x + 0.428),
    ("hot_esp carbon_injection fabric_filter", "bituminous"): lambda x: 43.068 / (x + 0.421),
}
_COLLECTORS = {"FF": "fabric_filter", "hot ESP": "hot_esp"}
_USUAL_SHARES = {"bottom_ash": 0.12, "pfa": 0.88}
_SUMMARY = 3.0  # the weight of a mean over many plants whose coals are not given
_FLEET = 10.0  # and of a factor for a whole fleet of one rank


class Observation(NamedTuple):
    kind: str  # the body of evidence
    group: str  # the study or class that is left out with it
    element: str
    label: str
    plant: Plant
    modelled: Callable  # from a solution, the model's figure for each run
    measured: float
    weight: float  # about the number of plants behind it
    is_limit: bool = False  # whether the truth is only known to be below it


def percent_in(stream, element, solution, forms=None):
    return 100 * solution.ledger.share(solution.stream(stream), element, forms)


def emitted(element):
    """The percent of the fuel's. A stack test of chlorine finds only the HCl."""
    return partial(
        percent_in, "stack.flue_gas", element, forms=PHASES["vapour"] if element == "Cl" else None
    )


def enrichment(stream, element, solution):
    return percent_in(stream, element, solution) / percent_in(stream, MINERAL_ASH, solution)


def in_field(names, rank, changes=None):
    return train(names, rank, changes, behaviour="field")


def stack_tests():
    """A class weighs as its plants, and half as much if all its tests were below detection."""
    for row in published("stack_tests"):
        element, contents = row["element"], {"Cl": row["coal_Cl_mg_per_kg"]}
        contents[element] = row["coal_mg_per_kg"]
        changes = {f"fuel.elements.{s}": f"{v} mg/kg dry" for s, v in contents.items() if v}
        plant = in_field(
            row["train"], row["rank"], changes | {"units.boiler.firing": row["firing"]}
        )
        name = f"{row['rank']}, {row['firing']}, {row['train']}"
        weight = int(row["plants"]) * (1 - int(row["below_detection"]) / int(row["tests"]) / 2)
        measured = float(row["emitted_median_percent"])
        yield Observation("stack", name, element, name, plant, emitted(element), measured, weight)


def eia_table():
    """The geometric mean of the EIA's figure and the EPA's."""
    for row in published("eia_mercury_factors"):
        for rank in COALS:
            cell = row["train"], rank
            eia, epa = (100 * float(figure) for figure in row[rank].split())
            mean = eia if cell == MISPRINT else math.sqrt(eia * epa)
            group, weight = f"EIA {row['train']}", float(cell != NOT_FITTED)
            plant, label = in_field(*cell), ", ".join(reversed(cell))
            yield Observation("eia", group, "Hg", label, plant, emitted("Hg"), mean, weight)


def carbon_curves():
    for (names, rank), curve in CARBON.items():
        for dose in (1, 5, 10):
            unit = {"type": "carbon_injection", "dose": f"{dose} lb/MMacf", "brominated": False}
            plant = in_field(names, rank, {"units.carbon_injection": unit})
            group = f"{rank}, {names}"
            label, measured = f"{group}, {dose} lb/MMacf", curve(dose)
            yield Observation(
                "carbon", f"EIA {group}", "Hg", label, plant, emitted("Hg"), measured, 1
            )


def helble():
    """His sites' coals are not given, and are taken to be bituminous."""
    for row in published("helble2000_table2"):
        if (element := row["element"]) in ("Hg", "Se"):
            removal = {"units.esp.dust_removal": f"{row['particulate_capture_pct']} %"}
            plant, measured = (
                in_field("esp", "bituminous", removal),
                100 - float(row["element_capture_pct"]),
            )
            yield Observation(
                "helble", "Helble", element, "esp", plant, emitted(element), measured, _SUMMARY
            )


def sulfur_factors():
    """The percent of the sulfur that the ashes keep."""
    for row in published("sulfur_dioxide_factors"):
        plant, kept = tracegraph.load(row["plant"]), 100 * (1 - float(row["factor"]) / 40)
        yield Observation(
            "sulfur", f"SO2 {row['rank']}", "S", row["rank"], plant, _kept, kept, _FLEET
        )


def _kept(solution):
    return 100 - percent_in("boiler.flue_gas", "S", solution, ["vapour"])


def _plant_of_case(case, rows):
    contents = {row["element"]: f"{row['fuel']} {row['unit']}" for row in rows if row["fuel"]}
    fuel = {"rank": case["rank"], "basis": "dry", "higher_heating_value": "22 MJ/kg"}
    fuel |= {"ash": f"{case['ash'] or 13} %", "moisture": f"{case['moisture'] or 3} %"}
    fuel["elements"] = contents | ({"S": f"{case['sulfur']} %"} if case["sulfur"] else {})
    paths = {
        "bottom_ash": "units.boiler.bottom_ash",
        "economiser_ash": "units.economiser.ash_drop",
        "dust_removal": "units.esp.dust_removal",
    }
    changes = {path: f"{case[key]} %" for key, path in paths.items() if case[key]}
    changes |= {"fuel": fuel, "units.boiler.firing": case["firing"]}
    return in_field("economiser esp" if case["economiser_ash"] else "esp", None, changes)


def _of_ashes(study, case, row, plant, collector, ash_percent):
    """The RE of each ash. Without the fuel's content, only the ratio of the two is known."""
    element = row["element"]
    streams = {"bottom_ash": "boiler.bottom_ash", "pfa": f"{collector}.pfa"}
    for ash in (ash for ash in streams if row[ash]):
        content, is_limit = float(row[ash].lstrip("<")), row[ash].startswith("<")
        if row["fuel"]:
            kind, modelled = ash, partial(enrichment, streams[ash], element)
            # Where no ash content is given, the figures are flows, in the usual shares of the ash.
            scale = float(ash_percent) / 100 if ash_percent else 1 / _USUAL_SHARES[ash]
            measured = content / float(row["fuel"]) * scale
        elif ash == "bottom_ash":
            kind, modelled = "ratio", partial(_ratio, *streams.values(), element)
            measured = content / float(row["pfa"])
        else:
            continue
        yield Observation(kind, study, element, case, plant, modelled, measured, 1, is_limit)


def _ratio(first, second, element, solution):
    return enrichment(first, element, solution) / enrichment(second, element, solution)


def _unweighted_ashes():
    for case in published("ash_cases"):
        rows = [row for row in published("ash_contents") if row["case"] == case["case"]]
        plant = _plant_of_case(case, rows)
        for row in rows:
            yield from _of_ashes(case["study"], case["case"], row, plant, "esp", case["ash"])
    for row in published("campaigns"):  # their coals are taken as the usual bituminous one
        collector, case = _COLLECTORS.get(row["collector"], "esp"), f"{row['study']} {row['case']}"
        plant = _usual_plant(collector)
        yield from _of_ashes(row["study"], case, row, plant, collector, row["ash_percent"])


@cache
def _usual_plant(collector):
    return in_field(collector, "bituminous")


def subject(element):
    """The element, or the class that it goes with."""
    return element if element in WELL_STUDIED else f"class {CLASSES[element]}"


def ashes():
    """A study's n figures for one class in one ash are not independent, and weigh as √n plants."""
    found = list(_unweighted_ashes())
    alike = Counter((one.kind, one.group, subject(one.element)) for one in found)
    for one in found:
        yield one._replace(weight=alike[one.kind, one.group, subject(one.element)] ** -0.5)


@cache
def observations():
    bodies = (stack_tests, eia_table, carbon_curves, helble, sulfur_factors, ashes)
    return tuple(one for body in bodies for one in body())
