"""Reading a number. pint is never given one: it takes `1,5` for 15 and `1 500` for 500."""

import math
import re

from tracegraph.errors import BadValueError, quoted

YEAR = "(?:19|20)[0-9]{2}"  # a pattern

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]))*)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]+))?"
)
_LONGEST = 200
_PLAIN = {0x2212: ord("-")} | {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}


def tidy(text: str) -> str:
    """Plain spaces, minus signs and digits for those that word processors write."""
    return " ".join((text if text.isascii() else text.translate(_PLAIN)).split())


def split_number(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number that starts `text`, and what follows it.

    `decimal` is the decimal mark, where the file shows which it uses. Without it a point is
    decimal, and so is a comma that cannot be a thousands mark.
    """
    text = tidy(text)
    match = _NUMBER.match(text) if len(text) <= _LONGEST else None
    if not match:
        if text.startswith(("<", ">", "≤", "≥")):
            raise BadValueError(
                f"{quoted(text)} is a bound, and an exact value is needed here",
                "Write the value that you want to be used.",
            )
        raise BadValueError(f"{quoted(text)} does not start with a number")
    digits = _plain_digits(match["digits"], decimal)
    number = float(f"{match['sign']}{digits}e{match['exponent'] or 0}")
    if not math.isfinite(number):
        raise BadValueError(f"{quoted(text)} is too large")
    return number, text[match.end() :].strip()


def _plain_digits(digits: str, decimal: str | None) -> str:
    mark = decimal or _decimal_mark(digits)
    whole, _, fraction = digits.partition(mark)
    grouped = re.fullmatch(r"[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\1[0-9]{3})*", whole)
    if not (grouped or whole.isdigit() or not whole) or (fraction and not fraction.isdigit()):
        raise BadValueError(
            f"{quoted(digits)} is not a number",
            "Write it with one decimal mark and no thousands mark.",
        )
    return f"{re.sub('[^0-9]', '', whole) or 0}.{fraction or 0}"


def _decimal_mark(digits: str) -> str:
    if digits.count(".") > 1 and "," not in digits:  # so they mark thousands
        return ","
    if "," not in digits or digits.count(",") > 1:
        return "."
    if "." in digits:
        return "," if digits.rindex(",") > digits.rindex(".") else "."
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", digits):
        raise BadValueError(
            f"{quoted(digits)} is ambiguous: the comma may mark decimals or thousands",
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}.",
        )
    return ","
