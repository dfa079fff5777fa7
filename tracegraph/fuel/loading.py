"""Finding the fuel that a document names, and writing it out in its place."""

import re
from pathlib import Path
from typing import Annotated

from pydantic import Field

from tracegraph.data.files import shipped
from tracegraph.errors import BadValueError, InputError, KeyPath
from tracegraph.fuel.building import RESAMPLED, read_fuel
from tracegraph.fuel.resampling import Population
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.fuel.spec import RANK, BasisField, NoTraces, Rank, RuleField
from tracegraph.quantities.distributions import Uncertain
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find_named
from tracegraph.reading.schema import Faults, Flag, Names, Schema, Text, validate
from tracegraph.reading.sheets.files import is_table
from tracegraph.reading.yaml_file import read_yaml

FUEL = ("fuel",)  # where a plant keeps its fuel
_DEEPEST = 3  # blends within blends
_SETTINGS = ("basis", "rank", "below_detection", "trace_elements")


class FuelFile(Schema):
    """A fuel that is kept in another file, with what is needed to read it."""

    file: Names = Field(
        min_length=1, description="A file or a shipped fuel, or tables to join by id."
    )
    id: Text | None = Field(None, description="Which fuel of a table.")
    sheet: Text | None = Field(None, description="Which sheet of a workbook.")
    layout: Text | None = Field(None, description="A shipped column layout, or a layout file.")
    resample: Flag = Field(
        False, description="Draw whole analyses from the table. A plain run takes their mean."
    )
    basis: BasisField | None = Field(None, description="The basis of figures that name none.")
    rank: Annotated[Rank, RANK] | None = Field(None, description="In place of the file's own.")
    below_detection: RuleField | None = Field(None, description="In place of the file's own.")
    trace_elements: NoTraces | None = Field(None, description="As in an analysis.")


def with_fuel_inlined(document: Document, path: KeyPath) -> Document:
    """`document` with every file that the fuel at `path` names written out in its place."""
    document = with_id_split_off(document, path)
    if path.count("blend") > _DEEPEST:
        message = f"blends are nested more than {_DEEPEST} deep"
        raise document.error(path, message, "Is one in itself?")
    if is_reference(document.get(path)):
        document = _with_reference_inlined(document, path)
    if not isinstance(components := document.get((*path, "blend")), dict):
        return document
    faults = Faults()
    for name in components:
        document = _spelt_out(document, (*path, "blend", name))
        inner = (*path, "blend", name, "fuel")
        document = faults.attempt(with_fuel_inlined, document, inner) or document
        if faults.problems and path.count("blend"):
            break  # a blend that holds itself would report its fault over and over
    faults.raise_any()
    return document


def _with_reference_inlined(document: Document, path: KeyPath) -> Document:
    source, reference = _source(document, path), _reference(document, path)
    if not isinstance(source, FuelTable):
        return with_source(document, path, source)
    if reference.resample:
        if reference.id is not None:
            raise document.error((*path, "id"), "a table that is resampled takes no id")
        return document.grafted(path, _population(document, path, source))
    try:
        return with_source(document, path, source.chosen(reference.id))
    except BadValueError as error:
        raise InputError(document.locate(error.under(*path))) from None


def _population(document: Document, path: KeyPath, table: FuelTable) -> Population:
    fuels, errors = {}, []
    has_spreads = False
    for fuel_id in table.ids:
        try:
            row = table.document(fuel_id)
            fuels[fuel_id] = read_fuel(with_source(document, path, row), path)
            has_spreads |= any(isinstance(c.reading.value, Uncertain) for c in row.cells.values())
        except InputError as error:
            errors.append(error.with_traceback(None))
    if not fuels:
        raise errors[0]
    warnings = table.warnings
    if errors:
        first = errors[0].summary
        warnings.append(f"{len(errors):,} of the table's fuels cannot be used. The first: {first}")
    if has_spreads:
        warnings.append("rows are resampled at their central values, without their own ±")
    data, file = {RESAMPLED: f"{len(fuels):,} fuels"}, table.sheets[0].path
    return Population(
        data,
        file,
        digests=table.digests,
        warnings=tuple(warnings),
        fuels=list(fuels.values()),
        ids=list(fuels),
    )


def is_reference(given: object) -> bool:
    return isinstance(given, str) or (isinstance(given, dict) and "file" in given)


def with_id_split_off(document: Document, path: KeyPath) -> Document:
    """`FILE#ID` in its long form."""
    given = document.get(path)
    match = isinstance(given, str) and re.fullmatch(r"(.+?\.\w{3,4})#(.+)", given)
    if not match:
        return document
    return document.grafted(path, document.derived({"file": match[1], "id": match[2]}, path))


def table_behind(document: Document, path: KeyPath) -> FuelTable | None:
    """The table that the fuel at `path` refers to, if it does."""
    document = with_id_split_off(document, path)
    source = _source(document, path) if is_reference(document.get(path)) else None
    return source if isinstance(source, FuelTable) else None


def table_of_fuels(document: Document, path: KeyPath) -> FuelTable | None:
    """As `table_behind`, unless one fuel of the table is chosen."""
    chosen = with_id_split_off(document, path).get((*path, "id")) is not None
    table = None if chosen else table_behind(document, path)
    return None if table and _reference(document, path).resample else table


def with_source(document: Document, path: KeyPath, fuel: Document) -> Document:
    """`document` with `fuel` in place of the reference at `path`, whose settings it takes on."""
    whole = document.grafted(path, fuel)
    for key in _SETTINGS:
        if document.get((*path, key)) is not None:
            whole = whole.grafted((*path, key), document, (*path, key))
    return whole


def tables_named(document: Document, path: KeyPath) -> list[Path]:
    """The files that the reference at `path` names, which must all be tables."""
    files = _files(document, path) if is_reference(document.get(path)) else []
    if not files or not all(map(is_table, files)):
        raise document.error(path, "only a CSV file or a workbook has a layout")
    return files


def _files(document: Document, path: KeyPath) -> list[Path]:
    reference, given = _reference(document, path), document.get(path)
    places = [path] if isinstance(given, str) else [(*path, "file")]
    if isinstance(document.get(places[0]), list):
        places = [(*places[0], index) for index in range(len(reference.file))]
    return [find_named(document, place, "fuel", shipped("fuels")) for place in places]


def _source(document: Document, path: KeyPath) -> Document | FuelTable:
    """The YAML file or the table that the reference at `path` names."""
    reference, files = _reference(document, path), _files(document, path)
    if all(map(is_table, files)):
        layout = None
        if reference.layout is not None:
            file = find_named(document, (*path, "layout"), "layout", shipped(Layout.folder))
            layout = Layout.read(file)
        return FuelTable(files, layout, reference.sheet)
    if len(files) > 1 or reference.model_fields_set & {"id", "sheet", "layout", "resample"}:
        message = "only tables can be joined or resampled, or have an id, a sheet or a layout"
        raise document.error(path, message)
    fuel = read_yaml(files[0])
    if not isinstance(fuel.data, dict) or {"units", "file"} & fuel.data.keys():
        hint = "Start with keys such as 'lower_heating_value:' and 'ash:'."
        raise fuel.error((), "this is not a fuel file", hint)
    Faults(*fuel.problems).raise_any()
    return fuel


def _reference(document: Document, path: KeyPath) -> FuelFile:
    if isinstance(given := document.get(path), str):
        return FuelFile.model_validate({"file": given})
    return validate(FuelFile, document, path)


def _spelt_out(document: Document, path: KeyPath) -> Document:
    """A component that is written `NAME: 10 %` or `NAME: rest`, in its long form."""
    share = document.get(path)
    if isinstance(share, dict) or share is None:
        return document
    rest = isinstance(share, str) and share.lower() == "rest"
    component = {"fuel": path[-1]} if rest else {"fuel": path[-1], "share": share}
    return document.grafted(path, document.derived(component, path))
