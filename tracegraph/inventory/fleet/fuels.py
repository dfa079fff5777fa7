"""What each row of a fleet burns: a kind of fuel, or an analysis."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from tracegraph.data.files import shipped, table
from tracegraph.errors import BadValueError, InputError, Problem, quoted, suggest
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL, table_behind, with_fuel_inlined
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.inventory.fleet.columns import distinct, rows_by
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.sources import FleetTables
from tracegraph.plant.calibration import with_calibration_inlined
from tracegraph.plant.plant import plant_document
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find
from tracegraph.reading.sheets.headings import squeezed

NO_FUEL = "none"
_FILE = re.compile(r"(.+?\.(?:ya?ml|json|csv|tsv|txt|xls[xm]))(?:#(.+))?", re.IGNORECASE)


class FuelKind(NamedTuple):
    """A row of the table `fleet_fuels`. A method that does not cover it has the empty text."""

    name: str
    family: str
    pacyna: str
    emep: str
    plant: str
    traces: str
    vague: bool = False  # named by a word that does not tell the rank


@cache
def _kinds() -> dict[str, FuelKind]:
    kinds: dict[str, FuelKind] = {}
    for row in table("fleet_fuels"):
        kind = FuelKind(
            row["fuel"], row["family"], row["pacyna"], row["emep"], row["plant"], row["traces"]
        )
        kinds |= {squeezed(word): kind for word in (kind.name, *row["words"].split(";"))}
        kinds[squeezed(row["vague"])] = kind._replace(vague=True)
    del kinds[""]
    return kinds


def kind_named(word: str) -> FuelKind | None:
    return _kinds().get(squeezed(word))


@dataclass(frozen=True, eq=False)
class FleetFuel:
    """A fuel that is named in a word has no analysis, and an analysis with no rank has no kind."""

    label: str
    kind: FuelKind | None = None
    analysis: Fuel | None = None
    document: Document | None = None  # holds the analysis, written out, under `fuel`


class Files:
    """The plants and fuels that a fleet names, each read once, relative to the fleet's file."""

    def __init__(self, source: FleetTables) -> None:
        self.source = source
        self.folder = Path(source.sheet.path).absolute().parent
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
        """What `step` gives, or None once its error is laid at the door of the `rows` that ask."""
        source = self.source
        try:
            return step()
        except BadValueError as error:
            for row in rows:
                source.fault(row, key, error.message, error.hint)
        except InputError as error:
            blame(source, rows, key, error)
        return None


def blame(source: FleetTables, rows: Any, key: str, error: InputError) -> None:
    """Report a fault in another file once, under the first of the rows that lead to it."""
    more = f" (and {len(rows) - 1:,} more row{'s' * (len(rows) > 2)})" if len(rows) > 1 else ""
    for problem in error.problems:
        inner = problem.place and problem.place.line
        what = problem.headline if inner else replace(problem, place=None).headline
        if source.remarks.skip_faulty:
            source.remarks.add(Action.SKIPPED, what, rows)
        else:
            cell = problem.key if problem.key in source.columns else key
            located: Problem = source.problem(rows[0], cell, what + more, problem.hint)
            source.remarks.refuse([replace(located, key="") if problem.key else located])
    source.remarks.active[rows] = False


def read_fuels(files: Files) -> tuple[list[FleetFuel], Any]:
    """The fleet's different fuels, and each row's index among them."""
    source = files.source
    meant = {squeezed(word): fuel for word, fuel in source.layout.fuels.items()}
    pairs = zip(source.texts("fuel"), source.texts("plant"), strict=True)
    named, index = distinct([(fuel, "" if fuel else plant) for fuel, plant in pairs])
    fuels = []
    for (word, plant), rows in zip(named, rows_by(index, len(named)), strict=True):
        name = meant.get(squeezed(word), word)
        if name == NO_FUEL:
            source.remarks.add(Action.IDLE, "it burns no fuel", rows)
            fuels.append(FleetFuel(word))
            continue
        step = partial(_fuel, files, name, plant)
        fuels.append(files.attempt(step, rows, "plant" if plant else "fuel") or FleetFuel(name))
    return fuels, index


def _fuel(files: Files, name: str, plant: str) -> FleetFuel:
    if kind := kind_named(name):
        return FleetFuel(name, kind)
    if plant:
        document = with_fuel_inlined(files.plant(plant), FUEL)
    elif name in shipped_fuels() or _FILE.fullmatch(name):
        document = files.fuel(name)
    else:
        names = dict.fromkeys(kind.name for kind in _kinds().values())
        hint = suggest(name, [*names, "hard coal", "brown coal", *shipped_fuels()]) if name else ""
        if not hint.startswith("Did"):
            hint = f"Write one of {', '.join(names)}, or a shipped fuel or a fuel file."
        raise BadValueError(f"unknown fuel {quoted(name)}" if name else "no fuel is given", hint)
    analysis = read_fuel(document, FUEL)
    return FleetFuel(name or analysis.name, kind_named(analysis.rank or ""), analysis, document)


@cache
def shipped_fuels() -> tuple[str, ...]:
    return tuple(shipped("fuels"))
