"""Parsing a number format, such as `[<0.1]"<0.1";0.00` (ECMA-376, part 1, 18.8.31).

Libraries turn a value into rounded text. We need a format's parts instead, to keep every digit.
"""

import operator
import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from tracegraph.quantities.numbers import tidy

# The formats that a workbook names only by number, where they show more than a plain number.
BUILT_IN = {
    **dict.fromkeys([9, 10, 67, 68], "0%"),
    **dict.fromkeys([*range(14, 18), 22, *range(27, 32), 36, *range(50, 59)], "yyyy-mm-dd"),
    **dict.fromkeys([*range(18, 22), *range(32, 36), 45, 47], "h:mm:ss"),
    **dict.fromkeys(range(41, 45), '0;-0;"-"'),
    46: "[h]:mm:ss",
}

_TOKEN = re.compile(
    r"""
      "(?P<quoted>[^"]*)"? | \\(?P<escaped>.)
    | \[(?P<condition>(?:<=|>=|<>|[<>=])\ *[-+]?[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?)\ *\]
    | (?P<elapsed>\[(?:h+|m+|s+)\])
    | (?P<layout>\[[^\]]*\] | [_*].)  # a colour, a locale, a currency, or padding
    | (?P<digits>general | standard | G/通用格式 | G/標準 | @
        | (?:[0\#?]+\ +)?[0\#?]+/[0-9\#?]+  # a fraction
        | \.?[0\#?][0\#?.,]*(?:e[-+][0\#?]+)?)
    | (?P<calendar>s+\.0+ | [ymdhs])
    | (?P<percent>%) | (?P<end>;) | (?P<other>.)
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_Token = tuple[str, str]  # the name of a group of _TOKEN, and its text


@dataclass(frozen=True)
class Section:
    """A part of a format between semicolons, such as `[>=1000]"about "#,##0," GWh"`."""

    condition: tuple[str, float] | None = None  # (">=", 1000)
    before: str = ""  # "about"
    digits: str = ""  # "#,##0,": empty if the value is not shown, and "@" for a text
    among: str = ""  # text between the digits, such as the hyphen of `000-000`
    after: str = ""  # "GWh"
    divisor: int = 1  # 1000, for each comma that ends the digits
    percents: int = 0  # each multiplies by 100, unless it is in quotes
    date: bool = False  # or a time of day
    elapsed: bool = False  # hours that go on past 24

    @cached_property
    def is_plain(self) -> bool:
        """Whether it shows the number that is held, and nothing else."""
        text = self.before.strip("-") or self.among or self.after
        return bool(self.digits) and not text and self.divisor == 1

    def applies_to(self, value: float) -> bool:
        return not self.condition or _COMPARISONS[self.condition[0]](value, self.condition[1])


GENERAL = Section(digits="General")


@dataclass(frozen=True)
class NumberFormat:
    """The sections for numbers, of which the first that applies is used, and the one for text."""

    sections: tuple[Section, ...]
    text: Section | None

    @property
    def is_plain(self) -> bool:
        return all(section.is_plain for section in self.sections)

    def section_for(self, value: float) -> Section:
        for section in self.sections:
            if section.applies_to(value):
                return section
        return GENERAL


@lru_cache(maxsize=1024)
def parse_format(code: str) -> NumberFormat:
    """The format that a code stands for. What is not understood in it is text to be shown."""
    parts: list[list[_Token]] = [[]]
    for match in _TOKEN.finditer(code or "General"):
        kind = str(match.lastgroup)
        if kind == "end":
            parts.append([])
        else:
            parts[-1].append((kind, match[kind]))
    sections = [_section(tokens) for tokens in parts[:4]]
    text = sections.pop() if len(sections) == 4 or sections[-1].digits == "@" else None
    # Without conditions, two sections are for positive and negative, and a third is for zero.
    implied = {2: [">="], 3: [">", "<"]}.get(len(sections), [])
    for index, comparison in enumerate(implied):
        if not sections[index].condition:
            sections[index] = replace(sections[index], condition=(comparison, 0))
    return NumberFormat(tuple(sections), text)


def _section(tokens: list[_Token]) -> Section:
    kinds = [kind for kind, _ in tokens]
    condition = None
    if "condition" in kinds:
        text = tokens[kinds.index("condition")][1]
        limit = text.lstrip("<>=")
        condition = text.removesuffix(limit), float(limit)
    places = [index for index, kind in enumerate(kinds) if kind == "digits"]
    if "elapsed" in kinds or "calendar" in kinds[: places[0] if places else None]:
        return Section(condition, date=True, elapsed="elapsed" in kinds)
    if not places:
        return Section(condition, before=_literal(tokens))
    first, last = places[0], places[-1]
    digits = "".join(tokens[index][1] for index in places)
    commas = "".join(re.findall(r",+(?=\.|$)", digits))
    return Section(
        condition,
        before=_literal(tokens[:first]),
        digits=digits,
        among=_literal(tokens[first:last]),
        after=_literal(tokens[last:]),
        divisor=1000 ** len(commas),
        percents=kinds.count("percent"),
    )


def _literal(tokens: list[_Token]) -> str:
    unseen = ("condition", "layout", "digits")
    return tidy("".join(text for kind, text in tokens if kind not in unseen))
