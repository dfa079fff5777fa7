"""A number with its unit, and with any spread or range, before its kind is known."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from tracegraph.quantities.numbers import split_number

PLUS_MINUS = re.compile(r"±|\+/?-")
_RANGE = re.compile(r"(?=[-+.,0-9])(.*?[^\seE+-])\s*(?:\bto\b|\.\.+|[-–—~…])\s*([0-9].*|\.[0-9].*)")
_ENDS_IN_A_POWER = re.compile(r"(?!.*pp[mb]-).*[a-zA-Z](?<![0-9.]e)-[123]\b[^%/]*", re.I)

# Gives the number that starts a text, and what follows it.
NumberReader = Callable[[str], tuple[float, str]]


class Amount(NamedTuple):
    """`3 mg/kg`, `3 mg/kg ± 30 %` or `2 to 4 mg/kg`. Either unit may be empty."""

    number: float
    unit: str = ""
    joint: str = ""  # "±" before a spread, and "to" before the upper end of a range
    second: float = math.nan
    second_unit: str = ""

    def __str__(self) -> str:
        second = f"{self.joint} {self.second!r} {self.second_unit}" if self.joint else ""
        return " ".join(f"{self.number!r} {self.unit} {second}".split())


def has_two_numbers(text: str) -> bool:
    return len(_parts(text)[1]) == 2


def split_amount(text: str, read_number: NumberReader = split_number) -> Amount:
    joint, parts = _parts(text)
    if not joint:
        return Amount(*read_number(text))
    first, second = (read_number(part.strip()) for part in parts)
    return Amount(*first, joint, *second)


def _parts(text: str) -> tuple[str, list[str]]:
    if len(text) <= 200:
        if len(parts := PLUS_MINUS.split(text, maxsplit=1)) == 2:
            return "±", parts
        # `mg kg-1` is a unit, and `1 mg/kg - 2 mg/kg` a range.
        if (match := _RANGE.fullmatch(text)) and not _ENDS_IN_A_POWER.fullmatch(text):
            return "to", [match[1], match[2]]
    return "", [text]
