"""What each row of a fleet burns: a kind of fuel, or an analysis."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from tracegraph.data.files import shipped
from tracegraph.errors import BadValueError, InputError, quoted, suggest
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL, table_behind, with_fuel_inlined
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.fuel_kinds import (
    NO_KIND,
    FuelKind,
    burns_nothing,
    kind_named,
    kind_names,
)
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.sources import FleetTables
from tracegraph.plant.calibration import with_calibration_inlined
from tracegraph.plant.definition import define
from tracegraph.plant.fuels import FUELS
from tracegraph.plant.plant import plant_document
from tracegraph.plant.refuelling import named_fuels_together
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find
from tracegraph.reading.sheets.headings import squeezed

_FILE = re.compile(r"(.+?\.(?:ya?ml|json|csv|tsv|txt|xls[xm]))(?:#(.+))?", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class FleetFuel:
    """A fuel that is named in a word has no analysis, and an analysis with no rank has no kind."""

    label: str
    kind: FuelKind = NO_KIND
    analysis: Fuel | None = None
    document: Document | None = None  # holds the analysis, written out, under `fuel`
    is_plants_own: bool = False  # if that is several named fuels, it has no document


class Files:
    """The plants and fuels that a fleet names, each read once, relative to the fleet's file."""

    def __init__(self, source: FleetTables) -> None:
        self.source = source
        self.folder = Path(source.sheet.path).absolute().parent
        self.shipped_fuels = shipped("fuels")
        self._tables: dict[str, FuelTable | None] = {}
        self._plants: dict[str, Document] = {}

    def plant(self, name: str) -> Document:
        if name not in self._plants:
            path = find(name, "plant", shipped("plants"), self.folder)
            self._plants[name] = with_calibration_inlined(plant_document(path))
        return self._plants[name]

    def fuel(self, name: str) -> Document:
        match = _FILE.fullmatch(name)
        file, fuel_id = (match[1], match[2]) if match else (name, None)
        document = Document({"fuel": file}, self.source.sheet.file, self.folder)
        if file not in self._tables:
            self._tables[file] = table_behind(document, FUEL)
        if fuels := self._tables[file]:
            return document.grafted(FUEL, fuels.chosen(fuel_id))
        return with_fuel_inlined(replace(document, data={"fuel": name}), FUEL)

    def attempt(self, step: Callable[[], Any], rows: Any, key: str) -> Any:
        """What `step` returns. If it fails, the fault is that of `rows`, and this gives None."""
        try:
            return step()
        except BadValueError as error:
            self.source.fault(rows, key, error.message, error.hint)
        except InputError as error:
            blame(self.source, rows, key, error)
        return None


def blame(source: FleetTables, rows: Any, key: str, error: InputError) -> None:
    """Report a fault in another file once, under the first of the rows that lead to it."""
    others = len(rows) - 1
    more = f" (and {others:,} more {'row' if others == 1 else 'rows'})" if others else ""
    for problem in error.problems:
        has_line = problem.place and problem.place.line
        headline = problem.headline if has_line else replace(problem, place=None).headline
        if source.remarks.skip_faulty:
            source.remarks.add(Action.SKIPPED, headline, rows)
        else:
            column = problem.key if problem.key in source.columns else key
            located = source.problem(rows[0], column, headline + more, problem.hint)
            source.remarks.refuse(replace(located, key="") if problem.key else located)
    source.remarks.active[rows] = False


def read_fuels(files: Files) -> tuple[list[FleetFuel], Any]:
    """The fleet's different fuels, and each row's index among them."""
    source = files.source
    meant = {squeezed(word): fuel for word, fuel in source.layout.fuels.items()}
    pairs = zip(source.texts("fuel"), source.texts("plant"), strict=True)
    named, index = distinct([(fuel, "" if fuel else plant) for fuel, plant in pairs])
    fuels = []
    for (word, plant), rows in with_rows(named, index):
        name = meant.get(squeezed(word), word)
        if burns_nothing(name):
            source.remarks.add(Action.IDLE, "it burns no fuel", rows)
            fuels.append(FleetFuel(word))
            continue
        step = partial(_fuel, files, name, plant)
        fuels.append(files.attempt(step, rows, "plant" if plant else "fuel") or FleetFuel(name))
    return fuels, index


def _fuel(files: Files, name: str, plant: str) -> FleetFuel:
    if kind := kind_named(name):
        return FleetFuel(name, kind)
    if plant and files.plant(plant).get((FUELS,)):
        analysis = named_fuels_together(define(files.plant(plant)))
        kind = kind_named(analysis.rank or "") or NO_KIND
        return FleetFuel(analysis.name, kind, analysis, is_plants_own=True)
    if plant:
        document = with_fuel_inlined(files.plant(plant), FUEL)
    elif name in files.shipped_fuels or _FILE.fullmatch(name):
        document = files.fuel(name)
    else:
        names = kind_names()
        hint = suggest(name, [*names, "hard coal", "brown coal", *files.shipped_fuels])
        if not hint.startswith("Did"):
            hint = f"Write one of {', '.join(names)}, or a shipped fuel or a fuel file."
        raise BadValueError(f"unknown fuel {quoted(name)}" if name else "no fuel is given", hint)
    analysis = read_fuel(document, FUEL)
    kind = kind_named(analysis.rank or "") or NO_KIND
    return FleetFuel(name or analysis.name, kind, analysis, document, is_plants_own=bool(plant))
