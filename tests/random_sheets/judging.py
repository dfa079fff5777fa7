"""What the reader made of a report, held against the truth."""

import re
from math import isclose, isnan
from typing import NamedTuple

from tests.fuel.test_analysis import fuel as read_fuel
from tests.random_sheets.fuels import OXIDES
from tracegraph import InputError
from tracegraph.fuel.fuel import Mark
from tracegraph.fuel.sheets.table import FuelTable

# From best to worst. Only the first three keep the promise.
GRADES = WHOLE, PARTLY, REFUSED, SILENT, WRONG, CRASHED = (
    "read whole",
    "read in part, with a warning",
    "refused",
    "silently incomplete or added to",
    "wrong number",
    "crashed",
)
BROKEN = (SILENT, WRONG, CRASHED)

# Four digits are good to 0.05 %, and a result rests on up to four written values.
TOLERANCE = 0.002
# A heating value that is not written may rest on an assumed hydrogen content.
DERIVED_HEAT_TOLERANCE = 0.04
HEATS = {"net": "lower_heating_value", "gross": "higher_heating_value"}


class Verdict(NamedTuple):
    grade: str
    reason: str = ""


def judge(report):
    """The worst that happened to any fuel of the report."""
    try:
        verdicts = list(_verdicts(report))
    except InputError as error:
        return Verdict(REFUSED, str(error))
    except Exception as error:
        return Verdict(CRASHED, repr(error))
    return max(verdicts, key=lambda verdict: GRADES.index(verdict.grade))


def _verdicts(report):
    ids = list(FuelTable([report.path], None, None).ids)
    unread = {fuel.id: fuel for fuel in report.fuels}
    warnings, refused = [], False
    for name in ids:
        alone = len(ids) == len(report.fuels) == 1
        truth = unread.pop(report.fuels[0].id if alone else name, None)
        try:
            found = read_fuel({"file": str(report.path)} | ({"id": name} if name else {}))
        except InputError as error:
            refused = True
            yield Verdict(REFUSED, str(error))
            continue
        warnings += found.warnings
        if truth:
            yield _compared(report, truth, found)
        else:
            yield _needs_warning(f"there is no fuel {name!r}", [name], found.warnings)
    if unread and not refused:
        yield _needs_warning(f"the fuels {list(unread)} are missing", list(unread), warnings)


def _needs_warning(fault, names, warnings):
    """A warning about something else excuses nothing: it must use one of the names."""
    text = " ".join(warnings)
    told = any(re.search(rf"(?<![A-Za-z]){re.escape(name)}(?![A-Za-z])", text) for name in names)
    return Verdict(PARTLY if told else SILENT, f"{fault}. Warnings: {list(warnings)}")


def _compared(report, truth, found):
    contents = _true_contents(report, truth)
    expected = contents | {"moisture": truth.moisture, "ash": truth.value("ash", "ar")}
    read = dict(found.contents) | {"moisture": found.moisture, "ash": found.ash}
    read = {name: value for name, value in read.items() if not isnan(value)}
    wrong = [
        f"{name} is {value:.5g}, not {expected.get(name, 'absent')}"
        for name, value in read.items()
        if name not in expected or not isclose(value, expected[name], rel_tol=TOLERANCE)
    ]
    wrong += [
        f"{name} is wrongly marked, or not marked, as below detection"
        for name in found.contents
        if name in expected
        and (found.marks.get(name) == Mark.BELOW_DETECTION) != (name in truth.below_detection)
    ]
    missing = [name for name in expected if name not in read]

    written = [line.name for line in report.lines if line.name in HEATS]
    heats = {name: (getattr(found, key), truth.value(name, "ar")) for name, key in HEATS.items()}
    inexact = [name for name in written if not isclose(*heats[name], rel_tol=TOLERANCE)]
    known = [pair for pair in heats.values() if not isnan(pair[0])]
    far_off = not all(isclose(*pair, rel_tol=DERIVED_HEAT_TOLERANCE) for pair in known)
    if far_off or inexact == written:
        wrong.append(f"the heat, as read and in truth, is {heats}")

    if wrong:
        return Verdict(WRONG, f"{truth.id}: {'; '.join(wrong)}. Warnings: {list(found.warnings)}")
    if missing or inexact:
        lost = missing + inexact
        lost_lines = [line for line in report.lines if _substance(line) in lost]
        labels = [report.lab.label(line) for line in lost_lines]
        names = [truth.id, *lost, *labels, *(HEATS[name] for name in inexact)]
        return _needs_warning(f"{truth.id} lacks {lost}", names, found.warnings)
    return Verdict(WHOLE)


def _substance(line):
    return OXIDES[line.name][0] if line.name in OXIDES else line.name


def _true_contents(report, truth):
    """The elements that the sheet gives, as received. Below detection is half the limit."""
    habits = report.lab.habits
    limit_is_given = habits.get("limit column") or not report.lab.says_not_detected()
    contents = {}
    for name, _, _, section in report.lines:
        if section == "oxides" and OXIDES[name][0]:
            element, share = OXIDES[name][:2]
            contents[element] = truth.dry[name] * share * truth.value("ash", "ar")
        elif name in truth.below_detection:
            if limit_is_given:
                contents[name] = truth.value(name, "ar") / 2
        elif section in ("ultimate", "traces") and name not in truth.not_analysed:
            contents[name] = truth.value(name, "ar")
    return contents
