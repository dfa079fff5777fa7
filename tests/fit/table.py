"""The fit as the package's table of fitted defaults."""

import csv
import io
from pathlib import Path

from tests.fit import scatter
from tests.fit.coefficients import COEFFICIENTS
from tests.fit.regression import fit
from tracegraph.data.files import table
from tracegraph.model.behaviour.scatter import SCATTER

PATH = Path(__file__).parents[2] / "tracegraph" / "data" / "tables" / "fitted.csv"
_HEADER = """\
# The fitted defaults, in the columns of defaults.csv.
# Written by `python -m tests.fit`. Change the evidence or the code, not this table.
"""


def _coefficients():
    spreads = scatter.of_bottom_ash()
    for coefficient, position in zip(COEFFICIENTS, fit().positions, strict=True):
        spread, why = "", ("", "")
        if coefficient.key in spreads:
            spread, why = (
                f"{spreads[coefficient.key]:.3g}",
                ("derived", "Its errors on studies left out"),
            )
        source = f"Fitted, mostly to {'; '.join(coefficient.evidence)}"
        yield (*coefficient.key, coefficient.written(position), spread, "derived", source, *why)


def _scatter():
    def row(key, factor, status, source):
        return (*key, "1", f"{factor:.3g}", "derived", "The usual plant", status, source)

    for element in ("Hg", "Se", "Cl", "As"):
        factor = scatter.of_emission(element)
        source = (
            f"US EPA 2010 stack tests: 95 % of like units lie within a range of "
            f"{scatter.measured_range(element):.0f} times, which this and the other spreads give"
        )
        yield row((SCATTER, element), factor, "derived", source)
        if element == "As":
            for group in ("IIa", "IIb", "IIc"):
                yield row((SCATTER, f"class {group}"), factor, "assumed", "As for As")
    source = "The PM that US boilers with an ESP report (EIA-923), less the spread of its removal"
    yield row(scatter.ESP_DUST, scatter.of_esp_dust(), "derived", source)


def rows():
    return [*_coefficients(), *_scatter()]


def text():
    written = io.StringIO()
    csv.writer(written, lineterminator="\n").writerows([list(table("defaults")[0]), *rows()])
    return _HEADER + written.getvalue()
