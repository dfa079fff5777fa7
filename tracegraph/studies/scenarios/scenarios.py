"""From scenarios that build on each other to the plant that each describes."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import NamedTuple

import networkx as nx

from tracegraph.errors import BadValueError, InputError, KeyPath, Problem, quoted, suggest
from tracegraph.plant.changes import Change, changed, same_spelling
from tracegraph.plant.fuels import FUELS
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.plant.rewiring import Rewiring
from tracegraph.plant.streams import chain_ends
from tracegraph.reading.document import Document
from tracegraph.reading.schema import Faults, validate, validate_file
from tracegraph.studies.scenarios.spec import MAX_SCENARIOS, Range, ScenariosSpec

BASE = "base"
_VALUED = ("set", "sweep", "route")  # these overrule each other, but no insertion or removal


class Edit(NamedTuple):
    """One thing that a scenario does, to the part of the plant at `path`."""

    action: str
    path: str
    owner: str
    there: KeyPath

    def covers(self, other: "Edit") -> bool:
        return f"{same_spelling(other.path)}.".startswith(f"{same_spelling(self.path)}.")


class Scenarios:
    def __init__(self, document: Document) -> None:
        specs = validate_file(ScenariosSpec, document).scenarios
        self.document, self.specs = document, specs
        self.uses = nx.DiGraph([(name, used) for name, spec in specs.items() for used in spec.use])
        self.uses.add_nodes_from(specs)
        Faults(*map(document.locate, self._naming_faults())).raise_any()

    def plants(self, base: Plant) -> dict[str, Plant]:
        """Every scenario and every point of a sweep, validated in full, after the base."""
        faults = Faults()
        added = (path.split(".") for spec in self.specs.values() for path in spec.set)
        fuels = {*definition_of(base).spec.fuels, *(p[-1] for p in added if p[:-1] == [FUELS])}
        edits = {name: faults.attempt(self._edits, name, fuels) or [] for name in self.specs}
        every = dict.fromkeys(edit for steps in edits.values() for edit in steps)
        sweeps = {e: faults.attempt(self._swept, e) or [] for e in every if e.action == "sweep"}
        faults.raise_any()
        axes = {name: [sweeps[e] for e in edits[name] if e in sweeps] for name in edits}
        count = sum(math.prod(map(len, grid)) for grid in axes.values())
        if count > MAX_SCENARIOS:
            message = f"this makes {count:,} scenarios, and the limit is {MAX_SCENARIOS:,}"
            hint = "In Python, run(plant, vary=...) takes as many values as fit in memory."
            raise self.document.error(("scenarios",), message, hint)
        plants = {BASE: base}
        for name, steps in edits.items():
            for point in product(*axes[name]):
                label = _label(name, point)
                chosen = dict(zip((edit for edit in steps if edit in sweeps), point, strict=True))
                if not (plant := faults.attempt(self._plant, base, label, steps, chosen)):
                    break
                plants[label] = plant
        faults.raise_any()
        return plants

    def _naming_faults(self) -> Iterator[BadValueError]:
        if BASE in self.specs:
            message = "'base' is the unchanged plant"
            yield BadValueError(message, "Choose another name.", ("scenarios", BASE))
        for name, spec in self.specs.items():
            for index, used in enumerate(spec.use):
                if used not in self.specs:
                    path = ("scenarios", name, "use", index)
                    hint = suggest(used, self.specs)
                    yield BadValueError(f"there is no scenario {quoted(used)}", hint, path)
        if not nx.is_directed_acyclic_graph(self.uses):
            cycle = [name for name, _ in nx.find_cycle(self.uses)]
            message = f"these scenarios use each other: {' -> '.join([*cycle, cycle[0]])}"
            yield BadValueError(message, "Drop one 'use'.", ("scenarios", cycle[-1], "use"))

    def _own_edits(self, name: str, fuels: set[str]) -> Iterator[Edit]:
        spec, at = self.specs[name], ("scenarios", name)
        if spec.fuel is not None:
            yield Edit("set", "fuel", name, (*at, "fuel"))
        for index, gone in enumerate(spec.remove):
            path = f"{FUELS if gone in fuels else 'units'}.{gone}"
            yield Edit("remove", path, name, (*at, "remove", index))
        for unit in spec.insert:
            yield Edit("insert", f"units.{unit}", name, (*at, "insert", unit))
        for index, chain in enumerate(spec.streams):
            start = chain_ends(chain)[0].replace(".", " ")
            yield Edit("route", f"the stream from {start}", name, (*at, "streams", index))
        valued = [("set", path) for path in spec.set] + [("sweep", path) for path in spec.sweep]
        for action, path in sorted(valued, key=lambda pair: pair[1].count(".")):
            drops_a_fuel = path.rpartition(".")[0] == FUELS and spec.set.get(path, True) is None
            yield Edit("remove" if drops_a_fuel else action, path, name, (*at, action, path))

    def _edits(self, name: str, fuels: set[str]) -> list[Edit]:
        """Those of the scenarios that it builds on, and then its own, which overrule them."""
        edits: list[Edit] = []
        for owner in nx.dfs_postorder_nodes(self.uses, name):
            below = nx.descendants(self.uses, owner)
            for edit in self._own_edits(owner, fuels):
                if edit.action in _VALUED:
                    earlier = {e for e in edits if e.owner in below and e.action in _VALUED}
                    edits = [e for e in edits if not (e in earlier and edit.covers(e))]
                if not any(e.owner not in {owner, *below} and self._same(e, edit) for e in edits):
                    edits.append(edit)
        for first, second in combinations(edits, 2):
            if self._clash(first, second):
                clash = f"there is a clash over {second.path}"
                if first.owner == second.owner:
                    message = f"{clash}: it is set twice"
                    raise self.document.error(second.there, message, "Keep one.")
                message = f"{clash}: {first.owner} and {second.owner} both change it"
                hint = f"Drop one, or set it in {name} itself."
                raise self.document.error(("scenarios", name, "use"), message, hint)
        return edits

    def _same(self, first: Edit, second: Edit) -> bool:
        one, other = ("".join(str(self._written(edit)).split()) for edit in (first, second))
        return (first.action, first.path, one) == (second.action, second.path, other)

    def _clash(self, first: Edit, second: Edit) -> bool:
        if not (first.covers(second) or second.covers(first)):
            return False
        if first.owner == second.owner:
            valued = {first.action, second.action} <= {"set", "sweep"}
            return valued and first.covers(second) and second.covers(first)
        return not nx.has_path(self.uses, second.owner, first.owner)

    def _written(self, edit: Edit) -> object:
        """A list of one may be written without its brackets."""
        alone = self.document.get(edit.there[:-1])
        return alone if isinstance(alone, str) else self.document.get(edit.there)

    def _swept(self, edit: Edit) -> list[Change]:
        given = self.document.get(edit.there)
        if isinstance(given, list) and given:
            return [Change(edit.path, self.document, (*edit.there, i)) for i in range(len(given))]
        if not isinstance(given, dict):
            hint = "Write [98 %, 99 %], or {from: 98 %, to: 99.8 %, steps: 4}."
            raise self.document.error(edit.there, "a list of values or a range is needed", hint)
        try:
            values = validate(Range, self.document, edit.there).values()
        except BadValueError as error:
            raise self.document.error(edit.there, error.message, error.hint) from None
        return [Change(edit.path, self.document.derived(value, edit.there)) for value in values]

    def _plant(
        self, base: Plant, label: str, edits: list[Edit], point: dict[Edit, Change]
    ) -> Plant:
        document = definition_of(base).document
        for edit in edits:
            try:
                document = self._applied(document, edit, point)
            except BadValueError as error:
                raise InputError(self.document.locate(error.under(*edit.there))) from None
        self._check_fuels(base, document, edits)
        try:
            return Plant(document)
        except InputError as error:
            raise InputError(*(self._named(label, p) for p in error.problems)) from None

    def _check_fuels(self, base: Plant, document: Document, edits: list[Edit]) -> None:
        """Refuse one `fuel` for a station, and a fuel that would stray into other boilers."""
        fuels = _named_fuels(document)
        for edit in edits:
            if fuels and edit.path == "fuel" and document.get(("fuel",)) is not None:
                hint = f"Say which to replace, as in 'set: {{{FUELS}.{fuels[0]}.fuel: ...}}'."
                raise self.document.error(edit.there, "the plant has named fuels", hint)
        removals = [edit for edit in edits if edit.action == "remove"]
        if not removals or not _has_streams(document):
            return
        starts = {chain_ends(str(chain))[0] for chain in document.data["streams"]}
        for fuel in fuels:
            target = definition_of(base).flowsheet.written.get((fuel, ""))
            if target and fuel not in starts:
                edit = next((e for e in removals if e.path == f"units.{target}"), removals[-1])
                hint = f"Remove {fuel} too, or lead it to a boiler under 'streams'."
                raise self.document.error(edit.there, f"this leaves {fuel} without a boiler", hint)

    def _named(self, label: str, problem: Problem) -> Problem:
        """A fault that lies outside the scenario file must say which scenario met it."""
        if problem.place and problem.place.file == self.document.file:
            return problem
        return replace(problem, message=f"in scenario {quoted(label)}, {problem.message}")

    def _applied(self, document: Document, edit: Edit, point: dict[Edit, Change]) -> Document:
        if edit.action in ("set", "sweep"):
            change = point.get(edit) or Change(edit.path, self.document, edit.there)
            return changed(document, [change])
        written, name = self._written(edit), edit.path.partition(".")[2]
        if edit.action == "insert":
            if name in document.data["units"]:
                hint = "Choose another name."
                raise BadValueError(f"there is already a unit {quoted(name)}", hint)
            document = document.grafted(("units", name), self.document, edit.there)
            for key in {"after", "before"} & set(document.data["units"][name]):
                gone = self.document.derived(None, edit.there)
                document = document.grafted(("units", name, key), gone)
        if not _has_streams(document):
            raise BadValueError("the plant has no units and streams to change")
        rewiring = Rewiring(document, self.document, edit.there)
        if edit.action == "remove":
            return rewiring.removed(name)
        if not isinstance(written, dict):
            source = self.document.derived(written, edit.there)
            return Rewiring(document, source, ()).routed(str(written))
        if "after" in written or "before" in written or not self.specs[edit.owner].streams:
            return rewiring.inserted(name, written.get("after"), written.get("before"))
        return document


def _has_streams(document: Document) -> bool:
    return isinstance(document.get(("streams",)), list) and bool(document.get(("units",)))


def _named_fuels(document: Document) -> list[str]:
    named = document.get((FUELS,))
    return list(named) if isinstance(named, dict) else []


def _label(name: str, point: tuple[Change, ...]) -> str:
    shown = []
    for change in point:
        value = change.source.get(change.there)
        is_short = not isinstance(value, dict | list)
        shown.append(str(value) if is_short else f"no. {int(change.there[-1]) + 1}")
    return f"{name} [{', '.join(shown)}]" if point else name
