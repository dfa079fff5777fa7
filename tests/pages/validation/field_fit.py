"""How well the fit of `field` predicts each study or class that is left out of it."""

from functools import cache
from typing import NamedTuple

import numpy as np

from tests.fit.coefficients import COEFFICIENTS
from tests.fit.evidence import CLASSES, Observation, observations, subject
from tests.fit.regression import fit
from tests.pages.tools import folded, markdown, three_digits
from tracegraph.data.files import table
from tracegraph.plant.plant import solved


def is_ash(one, stream, volatile):
    return one.kind == stream and (CLASSES[one.element] == "III") == volatile


BODIES = {
    **{
        f"Stack tests, {element}": lambda one, e=element: (one.kind, one.element) == ("stack", e)
        for element in ("Hg", "As", "Se", "Cl")
    },
    "The EIA's table, Hg": lambda one: one.kind == "eia",
    "The EIA's curves for carbon": lambda one: one.kind == "carbon",
    "Bottom ash, ash-bound": lambda one: is_ash(one, "bottom_ash", False),
    "Bottom ash, volatile": lambda one: is_ash(one, "bottom_ash", True),
    "PFA, ash-bound": lambda one: is_ash(one, "pfa", False),
    "PFA, volatile": lambda one: is_ash(one, "pfa", True),
}


class Scored(NamedTuple):
    one: Observation
    fitted: float
    left_out: float
    kema: float
    baseline: float


@cache
def _under_kema(plant):
    return solved(plant.replace({"behaviour": "kema"}))


def _baseline(one, known):
    """The geometric mean of the like figures of all other studies or classes."""
    like = [
        other
        for other in known
        if (other.kind, subject(other.element)) == (one.kind, subject(one.element))
        and other.group != one.group
    ]
    logs, weights = np.log([o.measured for o in like]), [o.weight for o in like]
    return np.exp(np.average(logs, weights=weights)) if like else 1.0


@cache
def scored():
    """Each observation that is no mere limit, with what each way of predicting gives for it."""
    known = [one for one in observations() if one.weight and not one.is_limit]
    return [
        Scored(one, *ours, one.modelled(_under_kema(one.plant))[0], _baseline(one, known))
        for one, *ours in zip(observations(), fit().fitted, fit().left_out, strict=True)
        if one.weight and not one.is_limit
    ]


def rows_of(body):
    return [row for row in scored() if BODIES[body](row.one)]


def _log_errors(rows, column):
    errors = np.log([getattr(row, column) / row.one.measured for row in rows])
    return errors, np.array([row.one.weight for row in rows])


def median_factor(rows, column):
    errors, weights = _log_errors(rows, column)
    order = np.argsort(np.abs(errors))
    middles = np.cumsum(weights[order]) - weights[order] / 2
    return float(np.exp(np.interp(weights.sum() / 2, middles, np.abs(errors)[order])))


def mean_factor(rows, column):
    errors, weights = _log_errors(rows, column)
    return float(np.exp(np.average(np.abs(errors), weights=weights)))


def bias(rows, column):
    errors, weights = _log_errors(rows, column)
    return float(np.exp(np.average(errors, weights=weights)))


def _scores():
    lines = []
    for body in BODIES:
        rows = rows_of(body)
        fitted, ours, kema, plain = (
            f"{median_factor(rows, column):.2f} / {mean_factor(rows, column):.2f}"
            for column in Scored._fields[1:]
        )
        counts = len(rows), len({row.one.group for row in rows})
        lines.append(
            (body, *counts, fitted, f"**{ours}**", f"{bias(rows, 'left_out'):.2f}", kema, plain)
        )
    headings = ["", "Figures", "Groups", "Fitted", "Left out", "Its bias", "`kema`", "Baseline"]
    return markdown(headings, lines)


def _listed(*kinds):
    rows = [
        (row.one.element, row.one.label, row.one.measured, row.fitted, row.left_out)
        for row in scored()
        if row.one.kind in kinds
    ]
    return markdown(["", "Plant", "Measured", "Fitted", "Left out"], three_digits(rows))


def _shipped():
    rows = [(f"`{r['name']}`", r["subject"], r["value"], r["spread"]) for r in table("fitted")]
    return markdown(["Name", "For", "Value", "Spread, as a factor"], rows)


def cross_validated():
    worst = sorted(
        (row for row in scored() if row.one.kind == "stack"),
        key=lambda row: -abs(np.log(row.left_out / row.one.measured)),
    )[:5]
    misses = [(r.one.element, r.one.label, r.one.measured, r.fitted, r.left_out) for r in worst]
    return f"""### `field`: scores

[The fit](field.md#the-fit) has {len(COEFFICIENTS)} coefficients. Each cell is the median error
factor and then the geometric mean, with each figure weighed as in the fit. Figures below detection
are left out of the scores of the ashes. A bias above 1 means that the model is too high. The
baseline is the geometric mean of the other groups' figures for the same element or class, or an RE
of 1 where there is none. `kema` borrows the fitted relations for a filter's cake and for carbon.

{_scores()}

**The stack tests are medians of classes.** A single unit scatters about its class by a further
factor of about two, which no fit can remove. The tests hold each left-out mean of the stack tests
below half the baseline's, with a bias within 1.5. For Se that mean is no better than `kema`'s, and
for volatile elements in ash it is little better than the plainer means, or worse.

Beds and spray dryers rest on few classes, and are predicted worst. These are the largest misses,
in percent of the fuel's element that is emitted:

{markdown(["", "Class", "Measured", "Fitted", "Left out"], three_digits(misses))}

{folded("Every class of stack tests, percent emitted", _listed("stack"))}

{folded("The EIA's and Helble's figures, percent emitted", _listed("eia", "carbon", "helble"))}

Three coefficients for sulfur rest on little more than three factors, so they are hardly tested.
This is the percent of the sulfur that the ashes keep:

{_listed("sulfur")}

### `field`: the fitted values

{folded("Every coefficient and spread", _shipped())}
"""
