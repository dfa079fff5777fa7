"""What a value says once its number format is applied."""

import datetime
import math
import re

from tracegraph.errors import quoted
from tracegraph.reading.sheets.sheet import Cell
from tracegraph.reading.sheets.workbooks.format_codes import NumberFormat, Section

Shown = tuple[Cell, str]  # a cell, and its mark or ""

HIDDEN = "is hidden"
EPOCH_1900 = datetime.date(1899, 12, 30)
EPOCH_1904 = datetime.date(1904, 1, 1)

_BOUND = re.compile(r"[<≤⩽>≥⩾]|^[LG]T$")
_UNIT = re.compile(
    r".*[%‰]|pp[mbt]|°[CF]|[kMGTP]W|[kMGTP]?J\b|[kMGmµμun]?[gt]\b|(?i:k?cal|(?:mm)?btu|lbs?)\b"
)
_DECORATION = re.compile(r"[ +$€£¥₹°]|zł|EUR|USD|[元年]")
_MULTIPLES = {
    10**3: ("k", "thousand", "tsd", "千"),
    10**6: ("m", "mn", "mm", "million", "mio", "mln", "百万"),
    10**9: ("b", "bn", "g", "billion", "mrd", "mld"),
}


def date_text(day: datetime.date) -> str:
    """A date in words, because it is also what a spreadsheet makes of a typed 1.5."""
    return f"the date {day:%Y-%m-%d}"


def formatted_text(text: str, number_format: NumberFormat) -> Shown:
    """A text as its format shows it: `"<"@` makes `<0.1` of the text 0.1."""
    section = number_format.text
    if section is None:
        return text, ""
    if not section.digits:
        return (section.before, "") if section.before else (text, HIDDEN)
    if not text[:1].isdigit():
        return text, ""
    bound, unit = _bound_and_unit(section)
    return f"{bound}{text} {unit}".strip(), ""


def formatted_number(value: float, number_format: NumberFormat, epoch: datetime.date) -> Shown:
    """A number as its format shows it, but never rounded. `epoch` is day 0 of a date."""
    if not math.isfinite(value):
        return "#NUM!", ""
    section = number_format.section_for(value)
    if section.date:
        return _date_or_time(value, section, epoch), ""
    # The question marks of an accountant's `"-"??` only line the dash up.
    if not section.digits or (value == 0 and not section.digits.strip("?")):
        return _without_digits(value, section.before + section.after)
    if section.is_plain:
        return value, ""
    # A section for negative numbers alone shows no sign. Laboratories store <0.05 as -0.05.
    bound = _BOUND.search(section.before) and "-" not in section.before
    if value < 0 and bound and not any(number_format.section_for(v) is section for v in (0, 1e99)):
        value = -value
    return _with_text_or_scale(value, section)


def _without_digits(value: float, text: str) -> Shown:
    if not text:
        return value, HIDDEN
    # To an accountant the dash is zero, and to a chemist it may be "not measured".
    if value == 0 and _DECORATION.sub("", text) in ("-", "--", "–", "—"):
        return value, "shows a dash, and is read as the 0 that it holds"
    return text, ""


def _with_text_or_scale(value: float, section: Section) -> Shown:
    if section.among.strip(" ,'’"):
        return value, f"shows {quoted(section.among)} among its digits, and is read as it is held"
    if section.after.lower().rstrip(".") in _MULTIPLES.get(section.divisor, ()):
        bound, _ = _bound_and_unit(section)  # 1.5M is the 1,500,000 that the cell holds
        mark = f"is shortened with {quoted(section.after)}, and is read in full"
        return _joined(bound, value, ""), mark
    number = value * 100**section.percents / section.divisor
    bound, unit = _bound_and_unit(section)
    if bound and section.after[:1].isdigit():
        # `<0.05` typed without quotes is the digits `0.0`, and then the text "5".
        _, point, decimals = section.digits.partition(".")
        rounded = f"{number:#.{len(decimals)}f}" if point else f"{number:.0f}"
        return bound + rounded + section.after, ""
    marks = []
    if section.divisor > 1:
        marks.append(f"shows {section.divisor:,} times less than it holds, and is read as shown")
    rest = f"{'' if bound else section.before} {'' if unit else section.after}".strip()
    # Brackets and dashes are how a negative number shows its sign.
    if _DECORATION.sub("", rest).strip("-–()" if value < 0 else ""):
        marks.append(f"shows {quoted(rest)} beside its number, and is read without it")
    return _joined(bound, number, unit), " and ".join(marks)


def _bound_and_unit(section: Section) -> tuple[str, str]:
    """The text before and after the digits, where it changes what they mean."""
    bound = section.before if _BOUND.search(section.before) else ""
    if section.before == "%":  # as in Turkish
        return "", "%"
    unit = section.after.removesuffix(")") if "(" in section.before else section.after
    return bound, unit if _UNIT.match(unit) or _BOUND.search(unit) or section.percents else ""


def _joined(bound: str, number: float, unit: str) -> Cell:
    """In exponent form, so that the point cannot be taken for a thousands mark."""
    return f"{bound}{number:.14e} {unit}".strip() if bound or unit else number


def _date_or_time(days: float, section: Section, epoch: datetime.date) -> str:
    try:
        seconds = round(days * 86_400)
        if section.elapsed or 0 <= days < 1:
            hours = f"{seconds // 3600:{'d' if section.elapsed else '02d'}}"
            return f"{hours}:{seconds // 60 % 60:02d}:{seconds % 60:02d}"
        if epoch == EPOCH_1900 and 0 < days < 60:
            seconds += 86_400  # Excel counts a 29 February 1900
        return date_text(epoch + datetime.timedelta(seconds=seconds))
    except OverflowError:
        return "#VALUE!"
