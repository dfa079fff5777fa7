"""How unsure a calibrated figure is."""

import math
from statistics import fmean, stdev

from scipy.special import expit, logit

from tracegraph.studies.calibration.fitting import KnobEstimate
from tracegraph.studies.calibration.knobs import Knob

_MOST = 2.5  # in the logarithm: more than plants differ


def deviation_of(knob: Knob, estimates: list[KnobEstimate], worth: float, weight: float) -> float:
    """One deviation on the knob's own scale, for runs that are `worth` so many independent ones.

    It holds their scatter, their errors, and how far the default pulls the value away from them,
    where `weight` is theirs against it.
    """
    positions = [estimate.position for estimate in estimates]
    errors = [math.hypot(*estimate.cells.values()) / math.sqrt(worth) for estimate in estimates]
    of_runs = math.hypot(_scatter(positions), fmean(errors))
    if knob.is_share:
        of_runs = min(of_runs, _of_shares(positions, errors))
    pull = math.sqrt(1 - weight) * (fmean(positions) - knob.centre)
    return min(math.hypot(of_runs, pull), _MOST)


def _of_shares(positions: list[float], errors: list[float]) -> float:
    """Runs of 99 and 99.99 % are far apart in their odds, and yet they rule out 90 %.

    This is the deviation that reaches no further from the nearer end than the shares themselves do.
    """
    side = math.copysign(1, fmean(positions))
    shares = [float(expit(side * position)) for position in positions]
    error = fmean(e * share * (1 - share) for e, share in zip(errors, shares, strict=True))
    furthest = fmean(shares) - 2 * math.hypot(_scatter(shares), error)
    return (abs(fmean(positions)) - float(logit(furthest))) / 2 if furthest > 0 else math.inf


def _scatter(values: list[float]) -> float:
    return stdev(values) if len(values) > 1 else 0.0
