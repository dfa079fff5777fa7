"""A known fuel, however a laboratory writes it, comes back the same or with a message."""

import pytest

from tests.random_sheets.judging import BROKEN, WHOLE, judge
from tests.random_sheets.reports import random_report

SEEDS = range(600)
# Of 3,000 sheets, 93 % were read whole when this was set.
LEAST_SHARE_READ_WHOLE = 0.9


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    reports = [random_report(seed, tmp_path_factory.mktemp("report")) for seed in SEEDS]
    return [(report, judge(report)) for report in reports]


def shown(failures):
    """The three shortest sheets, each with what became of it."""
    texts = [f"{report}{verdict.grade}: {verdict.reason}" for report, verdict in failures]
    seeds = [report.seed for report, _ in failures]
    return "\n\n".join([f"{len(seeds)} seeds: {seeds}", *sorted(texts, key=len)[:3]])


def test_a_fuel_comes_back_the_same_or_with_a_message(judged):
    broken = [(report, verdict) for report, verdict in judged if verdict.grade in BROKEN]
    if broken:
        pytest.fail(shown(broken), pytrace=False)


def test_most_sheets_are_read_whole(judged):
    """Refusing every sheet would pass the test above."""
    others = [(report, verdict) for report, verdict in judged if verdict.grade != WHOLE]
    if 1 - len(others) / len(judged) < LEAST_SHARE_READ_WHOLE:
        pytest.fail(shown(others), pytrace=False)
