"""Helble's equation 10: fitting his two models to a user's sites."""

from collections.abc import Sequence

import numpy as np

from tracegraph.data.chemistry import element_symbol
from tracegraph.errors import BadValueError
from tracegraph.methods import helble2000
from tracegraph.plant.changes import Change, changed
from tracegraph.plant.plant import Plant
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import CONTENT, HEATING_VALUE, SHARE
from tracegraph.quantities.physical import PER_HEAT
from tracegraph.reading.document import given
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.record_columns import TableForm
from tracegraph.reading.sheets.records import Record, read_records
from tracegraph.reading.text import PathLike, file_error
from tracegraph.result.result import quantity, run
from tracegraph.tables.table import NOTE, Table

_COLUMNS = {
    "site": ("plant", "unit name", "name"),
    "element": ("substance",),
    "content": ("concentration", "coal content"),
    "ash": ("ash content",),
    "higher_heating_value": ("hhv", "gcv", "gross heating value"),
    "dust": ("pm", "particulate"),
    "emission": ("emissions", "emitted"),
}
_KINDS = {
    "content": CONTENT,
    "ash": SHARE,
    "higher_heating_value": HEATING_VALUE,
    "dust": PER_HEAT,
    "emission": PER_HEAT,
}
_FEWEST_FOR_REGRESSION = 3
# The paper's plant: all of the ash reaches a cold ESP. Only shares are read, so any fuel serves.
_SITE = {
    "format": 1,
    "output": "600 MW",
    "efficiency": "40 %",
    "fuel": "dutch-2004",
    "ash_model": "sized",
    "units": {
        "boiler": {"type": "boiler", "bottom_ash": "0 %"},
        "esp": {"type": "esp"},
        "stack": {"type": "stack"},
    },
    "streams": ["boiler -> esp -> stack"],
}
_NOTES = (
    "a and b are for E = a (C × PM ÷ ash)^b, with E in lb/TBtu, C in ppm and PM in lb/MMBtu. "
    "The submicron share is for a sized plant with a cold ESP. Both minimise the squared error, so "
    "the sites that emit most weigh most. Each factor is the geometric-mean error on the sites "
    "fitted, so it flatters the fit.",
)


_Sites = dict[str, list[list[float]]]  # by element: each site's values, in the order of _KINDS


def fit_sites(path: PathLike, changes: Sequence[Change] = ()) -> tuple[Table, list[str]]:
    """A row for each element, and warnings. `changes` alter the sized plant that is fitted."""
    plant = Plant(changed(given(_SITE, "the fitted plant"), changes))
    records = read_records(path, TableForm(_COLUMNS, ("element", *_KINDS)), ("site", "element"))
    faults, warnings = Faults(), list[str]()
    sites: _Sites = {}
    for record in records:
        faults.attempt(_add_site, sites, record, plant, warnings)
    faults.raise_any()
    if not sites:
        raise file_error(path, "the table has no complete row", "Give one row for each site.")
    names = ("a", "b", "regression_error_factor", "submicron_percent", "sized_error_factor")
    return Table.of_rows(
        "fit",
        "Helble's models, fitted to the sites",
        ("element", "sites", *names, NOTE),
        [(symbol, len(rows), *_fit(plant, symbol, rows)) for symbol, rows in sites.items()],
        keys=("element",),
        notes=_NOTES,
        headings={
            "regression_error_factor": "its error\nfactor",
            "submicron_percent": "submicron\nshare, %",
            "sized_error_factor": "its error\nfactor",
        },
    ), [*records.warnings, *warnings]


def _add_site(sites: _Sites, record: Record, plant: Plant, warnings: list[str]) -> None:
    values = {key: record.quantity(key, kind) for key, kind in _KINDS.items()}
    where = f"row {record.table.sheet.numbers[record.row]}"
    if blank := [key for key, value in values.items() if value is None]:
        warnings.append(f"{where} is left out: it has no {', '.join(blank)}")
        return
    try:
        symbol = element_symbol(record.text("element"))
    except BadValueError as error:
        raise record.error("element", error.message, error.hint) from None
    if symbol not in plant.elements:
        hint = f"Give it a class, as in --set elements.{symbol}.class=IIa."
        raise record.error("element", f"{symbol} is not one of the elements followed", hint)
    if zeros := [key for key, value in values.items() if not value]:
        hint = "Give a measured value, or leave it blank."
        raise record.error(zeros[0], "zero cannot be fitted", hint)
    site = [value or 0.0 for value in values.values()]
    content, ash, heat, dust, emission = site
    if dust * heat > ash:
        raise record.error("dust", "this is more dust than the fuel has ash", "Check the units.")
    if emission * heat > content:
        warnings.append(f"{where} emits more {symbol} than it fires: check its units")
    sites.setdefault(symbol, []).append(site)


def _fit(plant: Plant, symbol: str, sites: list[list[float]]) -> tuple[object, ...]:
    content, ash, heat, dust, emission = np.array(sites).T

    def error_factor(predicted: Array) -> float:
        return float(np.exp(np.mean(np.abs(np.log(predicted / emission)))))

    a = b = np.nan
    if len(sites) >= _FEWEST_FOR_REGRESSION:
        a, b = helble2000.fit_regression(content, dust, ash, emission)
    notes = ["a and b need three sites that differ"] if np.isnan(b) else []
    if min(abs(b + 1), abs(b - 3)) < 1e-4:
        notes.append("b is at the end of its range: the sites follow no power law")
    regression = helble2000.emission_from_regression(content, dust, ash, a, b)

    def sized(submicron: str) -> Array:
        removal = quantity(100 * (1 - dust * heat / ash), "%")  # equation 2
        changed = plant.replace({f"elements.{symbol}.submicron_share": submicron})
        passed = run(changed, {"units.esp.dust_removal": removal}).split(symbol, "stack.flue_gas")
        return np.asarray(helble2000.emission_from_capture(content, 1 - passed.m / 100, heat))

    coarse, fine = sized("0 %"), sized("100 %")
    share = helble2000.fit_submicron_share(coarse, fine, emission)
    if share in (0, 1):
        notes.append("the share is at the end of its range: sizes alone do not explain the sites")
    fitted = error_factor(coarse + share * (fine - coarse))
    return a, b, error_factor(regression), share * 100, fitted, "; ".join(notes)
