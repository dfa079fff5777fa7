"""The verdict of one check, in one form for the terminal, for JUnit and for assertions."""

from typing import Literal, NamedTuple

Verdict = Literal["ok", "fail", "incomplete", "not judged", "invalid"]


class Finding(NamedTuple):
    check: str  # closure, limits, measured or baseline
    subject: str
    verdict: Verdict
    message: str
    notable: bool = False  # worth a line of its own although it passes
    is_steady: bool = False  # a steady value stands in for a mean over less than a year
