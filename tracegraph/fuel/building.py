"""The fuel that a document writes out: an analysis, a blend or a table to resample."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from tracegraph.errors import BadValueError, InputError, KeyPath, dotted, quoted
from tracegraph.fuel.analysis import WrittenAnalysis, require_heat
from tracegraph.fuel.blend import BlendSpec, blended
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.resampling import Population
from tracegraph.fuel.sheets.document import SheetDocument
from tracegraph.fuel.sheets.parameters import HEATS
from tracegraph.fuel.spec import FuelSpec
from tracegraph.quantities.arrays import anywhere, which_run
from tracegraph.quantities.numbers import tidy
from tracegraph.reading.document import Document
from tracegraph.reading.schema import Faults, validate
from tracegraph.reading.values import missing_marks, read_value

RESAMPLED = "resampled"  # the one key of a fuel that is a population: the rows drawn, if any


def read_fuel(document: Document, path: KeyPath) -> Fuel:
    """The fuel that is written out at `path`."""
    beside = (*path[:-1], "trace_elements")  # as a named fuel or a component may have it
    if len(path) > 1 and document.get(beside) is not None and isinstance(document.get(path), dict):
        document = document.grafted((*path, "trace_elements"), document, beside)
    if isinstance(source := document.source_of(path)[0], Population):
        return _read_population(document, path, source)
    try:
        is_blend = isinstance(document.get(path), dict) and "blend" in document.get(path)
        fuel = _read_blend(document, path) if is_blend else _read_analysis(document, path)
        if "blend" not in path and path[0] != "fuels":  # there, other fuels bring heat and ash
            require_heat(fuel.lower_heating_value)
            _require_ash(fuel)
        return fuel
    except BadValueError as error:
        problems = [document.locate(error.under(*path))]
    except InputError as error:
        problems = list(error.problems)
    # What a sheet lacks is often in a row that was not understood.
    ignored = " ".join(f"Note: {warning}." for warning in document.source_of(path)[0].warnings)
    problems[-1] = replace(problems[-1], hint=f"{problems[-1].hint} {ignored}".strip())
    raise InputError(*problems)


def _require_ash(fuel: Fuel) -> None:
    if anywhere(none := fuel.ash <= 0):
        message = f"the ash must be above zero{which_run(none)}"
        raise BadValueError(message, "The method works in shares of the ash.", ("ash",))


def _read_population(document: Document, path: KeyPath, population: Population) -> Fuel:
    if keys := list(document.get(path).keys() - {RESAMPLED}):
        hint = "Change the table, or give basis, rank or below_detection beside its 'file'."
        raise document.error((*path, keys[0]), "a resampled fuel has no figures to set", hint)
    rows = document.get((*path, RESAMPLED))
    return population.drawn(rows) if isinstance(rows, np.ndarray) else population.mean()


def _read_blend(document: Document, path: KeyPath) -> Fuel:
    spec = validate(BlendSpec, document, path)
    paths = {name: (*path, "blend", name, "fuel") for name in spec.blend}
    if spec.below_detection:
        rule = (*path, "below_detection")
        for inner in paths.values():
            document = document.grafted((*inner, "below_detection"), document, rule)
    faults = Faults()
    fuels = {name: faults.attempt(read_fuel, document, inner) for name, inner in paths.items()}
    faults.raise_any()
    return blended(spec, {name: fuel for name, fuel in fuels.items() if fuel}, dotted(path))


def _read_analysis(document: Document, path: KeyPath) -> Fuel:
    spec = validate(FuelSpec, document, path)
    source, _ = document.source_of(path)
    replaced = _replaced_keys(document, path, source) if spec.sources else set()
    fuel = WrittenAnalysis(spec, dotted(path), replaced, document.sampled).as_fired()
    warnings = [*source.warnings, *_marks(document.get(path))]
    if isinstance(source, SheetDocument) and source.repeats and not document.sampled:
        # A sheet's bases can only be compared by its own ash and moisture.
        keys = ("ash", "moisture", "air_dried_moisture")
        if all(document.source_of((*path, key))[0] is source for key in keys):
            warnings += source.disagreements(spec)
    return replace(fuel, warnings=(*warnings, *fuel.warnings)) if warnings else fuel


def _marks(analysis: dict[str, Any]) -> Iterator[str]:
    """A warning for each value with the mark of a footnote, as `4.1 mg/kg (3)` has."""
    figures = {key: analysis.get(key) for key in ("ash", *HEATS)} | (analysis.get("elements") or {})
    for key, given in figures.items():
        if isinstance(given, str) and (mark := _mark_in(given)):
            yield f"{key} has the mark {quoted(mark)}, and is read without it"


@lru_cache(maxsize=1024)
def _mark_in(text: str) -> str:
    is_missing = text.strip().lower() in missing_marks()
    return "" if is_missing else read_value(tidy(text)).footnote


def _replaced_keys(document: Document, path: KeyPath, source: Document) -> set[str]:
    """The keys and elements of the analysis at `path` that no longer come from `source`."""
    keys: set[str] = set()
    for prefix, _, _ in document.grafts:
        if prefix[: len(path)] == path != prefix and document.source_of(prefix)[0] is not source:
            elements = document.get(prefix) if prefix == (*path, "elements") else None
            keys |= {str(prefix[-1]), *(elements or ())}
    return keys
