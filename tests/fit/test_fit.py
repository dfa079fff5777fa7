"""The shipped coefficients are those that the evidence gives, and they predict it."""

import numpy as np
import pytest
from pytest import approx

from tests.fit import table
from tests.fit.coefficients import COEFFICIENTS
from tests.fit.evidence import observations
from tests.fit.regression import USUAL_ERROR, fit, log_model
from tests.pages.validation import field_fit, field_intervals
from tests.pages.validation.field_fit import bias, mean_factor, rows_of
from tracegraph.data.files import table as shipped_table
from tracegraph.plant.plant import solved

ELEMENTS = ("Hg", "As", "Se", "Cl")


def test_the_shipped_table_is_that_of_a_fresh_fit():
    """The table has three digits, and rounding the last one otherwise moves it by up to 1 %."""
    for shipped, fresh in zip(shipped_table("fitted"), table.rows(), strict=True):
        for (column, was), now in zip(shipped.items(), fresh, strict=True):
            if column in ("value", "spread") and was:
                was, now = (float(text.split()[0]) for text in (was, now))
                now = approx(now, rel=0.01)
            assert was == now, f"{shipped['name']} {shipped['subject']}: run python -m tests.fit"


def test_no_coefficient_can_be_moved_for_a_better_fit():
    """The cost is written out afresh here, and is worked out with the model and not its slopes."""
    steps = 0.02 * np.eye(len(COEFFICIENTS))
    tried = fit().positions[:, None] + np.hstack([0 * steps[:, :1], steps, -steps])
    cost = sum(
        ((position - c.start) / np.log(c.latitude)) ** 2 / 2
        for c, position in zip(COEFFICIENTS, tried, strict=True)
    )
    for one, logs in zip(observations(), log_model(tried), strict=True):
        miss = logs - np.log(one.measured)
        miss = np.maximum(miss, 0) if one.is_limit else miss
        cost += one.weight * (np.sqrt(1 + (miss / USUAL_ERROR) ** 2) - 1)
    assert cost.argmin() == 0


def test_a_plain_run_gives_what_was_fitted():
    """Within the rounding of a few coefficients to three digits."""
    plain = [one.modelled(solved(one.plant))[0] for one in observations()]
    assert plain == approx(list(fit().fitted), rel=0.03)


@pytest.mark.parametrize("element", ELEMENTS)
def test_stack_tests_that_were_left_out_are_predicted_better_than_by_the_baseline(element):
    rows = rows_of(f"Stack tests, {element}")
    assert mean_factor(rows, "left_out") < mean_factor(rows, "baseline") / 2
    assert 1 / 1.5 < bias(rows, "left_out") < 1.5


def test_the_eias_table_is_still_met():
    assert mean_factor(rows_of("The EIA's table, Hg"), "left_out") < 1.8
    assert max(mean_factor([row], "fitted") for row in rows_of("The EIA's curves for carbon")) < 1.8


def test_bottom_ash_is_predicted_better_than_under_kema():
    rows = rows_of("Bottom ash, ash-bound")
    assert mean_factor(rows, "left_out") < mean_factor(rows, "kema")


@pytest.mark.parametrize("element", ELEMENTS)
def test_intervals_hold_the_stack_tests_and_are_about_as_wide(element):
    inside, width = field_intervals.stack_tests(element)
    assert inside >= 0.85
    assert 0.5 < width / field_intervals.measured_range(element) < 1.1


@pytest.mark.parametrize("body", [b for b in field_fit.BODIES if b.startswith(("Bottom", "PFA"))])
def test_intervals_hold_the_ashes(body):
    assert field_intervals.ash_coverage(body, with_analysis=True) >= 0.85
