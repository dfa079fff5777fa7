"""The rows, columns and worksheets of a campaign that are no measurements of the plant."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from statistics import fmean

from tracegraph.data.vocabulary import words_of
from tracegraph.errors import quoted
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.record_columns import summary_of
from tracegraph.studies.campaigns.cells import ValueCell
from tracegraph.studies.campaigns.run_names import is_no_run

_WHICH_RUNS = re.compile(r"\b(?:runs?|tests?|[0-9]+)\b", re.IGNORECASE)  # of `Mean of runs 1-3`
_CENTRAL = ("mean", "total")
_NO_RUN = "no run"
_OTHER_MEANS = re.compile(r"m[eé]dia+n|geo|weight|wtd|gewicht|中位", re.IGNORECASE)
_WEIGHTING = 0.05  # by which a mean that is weighted by flows may differ from the plain one


def without_summaries(cells: list[ValueCell], warnings: list[str]) -> list[ValueCell]:
    """The cells that are measurements. A mean is one only of what no run gives.

    run,  stream, substance, value
    1,    stack,  Hg,        1.7
    Mean, stack,  Hg,        1.8
    Mean, fuel,   Hg,        18
    """
    several_sheets = len({cell.table.sheet.title for cell in cells}) > 1
    groups: dict[tuple[str, str], list[ValueCell]] = defaultdict(list)
    for cell in cells:
        groups[_summary(cell, several_sheets)].append(cell)
    kept = groups.pop(("", ""), [])
    runs = list(kept)
    measured, as_typed = set(map(_what, kept)), set(map(_what_and_value, kept))
    has_runs = any(cell.run for cell in kept)
    has_statistics = any(kind in ("mean", "spread") for kind, _ in groups)
    first_mean = next((words_of(name)[:1] for kind, name in groups if kind in _CENTRAL), None)
    for (kind, name), group in groups.items():
        used = []
        if kind in _CENTRAL and words_of(name)[:1] == first_mean:
            used = [cell for cell in group if _what(cell) not in measured]
            kept += [cell._replace(run="") if has_runs else cell for cell in used]
        elif kind == "extreme" and not has_statistics:
            # Min and Max may be the loads of two runs, unless they only repeat the others' values.
            used = [] if as_typed.issuperset(map(_what_and_value, group)) else group
            kept += used
            if used and not has_runs and len(groups) == 1:
                warnings.append(f"{quoted(name)} is taken as the measurement, as no run is given")
        if kind == _NO_RUN:
            warnings.append(f"{quoted(name)} is set aside, as by its name it is no run")
        elif len(used) < len(group):
            rest = ", except for what no run gives" if used else ""
            warnings.append(f"{quoted(name)} is set aside as a summary, and no measurement{rest}")
        if kind == "mean" and not _OTHER_MEANS.search(name):
            warnings += _means_that_disagree(name, group, runs)
    lost = sorted(_companions(cells) - _companions(kept))
    warnings += [f"the column {quoted(label)} is set aside with what it is about" for label in lost]
    return kept


def _companions(cells: list[ValueCell]) -> set[str]:
    """The headings of the spreads, limits and the like that stand beside these cells."""
    columns = {cell.column for cell in cells}
    return {c.label for column in columns for own in column.companions.values() for c in own}


def _means_that_disagree(name: str, means: list[ValueCell], runs: list[ValueCell]) -> Iterator[str]:
    """Where a sheet's own mean is not that of its runs, one is mistyped or a run was left out."""
    numbers: dict[object, list[float | None]] = defaultdict(list)
    for cell in runs:
        numbers[_what(cell), cell.text("phase")].append(_number(cell))
    units = {(_what(cell), _unit(cell)) for cell in (*runs, *means)}
    in_one_unit = {what for what, count in Counter(w for w, _ in units).items() if count == 1}
    for cell in means:
        stated, given = _number(cell), numbers[_what(cell), cell.text("phase")]
        if stated is None or len(given) < 2 or None in given or _what(cell) not in in_one_unit:
            continue
        mean = fmean(number or 0 for number in given)
        rounding = 10.0 ** int(Decimal(f"{stated:.12g}").as_tuple().exponent) / 2
        if abs(stated - mean) > max(rounding, _WEIGHTING * mean):
            yield (
                f"{cell.table.sheet.place(cell.row, cell.column.index)}: {quoted(name)} is "
                f"{stated:g}, but the runs, which are used, average {mean:.3g}: one may be "
                "mistyped, or meant to be left out"
            )


def _number(cell: ValueCell) -> float | None:
    sheet = cell.table.sheet
    number = sheet.number(sheet.cell(cell.row, cell.column.index))
    return number if number is not None and math.isfinite(number) else None


def _unit(cell: ValueCell) -> tuple[object, ...]:
    column = cell.column
    beside = (*column.beside(cell.row, "unit"), *column.beside(cell.row, "basis"))
    return column.meaning.unit, column.meaning.basis, *beside


def _summary(cell: ValueCell, several_sheets: bool) -> tuple[str, str]:
    """The kind and the name of the summary that a cell belongs to, or two empty texts."""
    for name in (cell.stream, cell.text("substance")):
        if summary_of(name) == "total":
            return "sum of streams or substances", name
    for name in (cell.run, cell.table.sheet.title if several_sheets else ""):
        kind = summary_of(name) or summary_of(_WHICH_RUNS.sub("", name).strip(" -"))
        if kind in ("", "extreme") and is_no_run(name):  # a percentile is no load, as Max may be
            return _NO_RUN, name
        if kind:
            return kind, name
    return "", ""


def _what(cell: ValueCell) -> tuple[str, str]:
    return squeezed(cell.stream), squeezed(cell.text("substance"))


def _what_and_value(cell: ValueCell) -> tuple[object, ...]:
    return *_what(cell), cell.table.sheet.cell(cell.row, cell.column.index)
