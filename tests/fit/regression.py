"""Robust least squares on the logarithms, through the model itself.

All coefficients are fitted at once: to all the evidence, and again with each study or class left
out. Those fits, and the small steps that give their slopes, are the runs of one batch.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from tests.fit.coefficients import COEFFICIENTS
from tests.fit.evidence import observations
from tracegraph.plant.plant import definition_of
from tracegraph.plant.solving import solve

USUAL_ERROR = 0.5  # in the logarithm. Beyond it an error counts as its size, and not its square
_STEP = 1e-5
_LONGEST_MOVE = 0.7  # in one round, on the scale of the fit
_CAUTION = 0.15  # what a move costs at first, as in Levenberg's method
_MOST_ROUNDS = 60


class Fit(NamedTuple):
    positions: np.ndarray  # of the coefficients, on the scale of the fit
    fitted: np.ndarray  # the model's figure for each observation
    left_out: np.ndarray  # the same, from the fit that did not see its study or class

    @property
    def defaults(self):
        return as_defaults(self.positions)


def as_defaults(positions):
    return {c.key: c.value(p) for c, p in zip(COEFFICIENTS, positions, strict=True)}


def log_model(positions):
    """Observations by runs, for `positions` that are coefficients by runs."""
    defaults, runs = as_defaults(positions), positions.shape[1]
    figures = np.empty((len(observations()), runs))
    for plant, rows in _rows_by_plant().items():
        solution = solve(definition_of(plant).with_draws(defaults), runs)
        for row in rows:
            figures[row] = observations()[row].modelled(solution)
    return np.log(figures)


@cache
def _rows_by_plant():
    rows = {}
    for row, one in enumerate(observations()):
        rows.setdefault(one.plant, []).append(row)
    return rows


def _with_slopes(positions):
    """For each column of `positions`: the logarithms, and their slopes by each coefficient."""
    count, fits = positions.shape
    steps = np.hstack([np.zeros((count, 1)), _STEP * np.eye(count)])
    logs = log_model((positions[:, :, None] + steps[:, None, :]).reshape(count, -1))
    logs = logs.reshape(-1, fits, count + 1).transpose(1, 0, 2)
    return logs[:, :, 0], (logs[:, :, 1:] - logs[:, :, :1]) / _STEP


def _move(position, logs, slopes, weights, caution):
    """The best move from `position`, if the model were as straight as its `slopes`."""
    measured = np.log([one.measured for one in observations()])
    is_limit = np.array([one.is_limit for one in observations()])
    from_guess = position - [c.start for c in COEFFICIENTS]
    stiffness = USUAL_ERROR / np.log([c.latitude for c in COEFFICIENTS])
    used = (weights > 0) & np.any(np.abs(slopes) > 1e-6, axis=1)
    misses, slopes, is_limit = (logs - measured)[used], slopes[used], is_limit[used]

    def errors(move):
        """Each miss m counts as sqrt(1 + (m/e)²) - 1, whose root this gives, with its slope."""
        miss = misses + slopes @ move
        counts = np.sqrt(weights[used]) * ~(is_limit & (miss < 0))
        hypotenuse = np.hypot(1, miss / USUAL_ERROR)
        shrunk = np.sqrt(2 / (1 + hypotenuse))
        return counts * miss * shrunk, counts / (hypotenuse * shrunk)

    return least_squares(
        lambda move: np.concatenate(
            [errors(move)[0], stiffness * (from_guess + move), caution * move]
        ),
        np.zeros(len(position)),
        jac=lambda move: np.vstack(
            [errors(move)[1][:, None] * slopes, np.diag(stiffness), np.diag(caution)]
        ),
        method="lm",
    ).x


def _settle(start, weights, tolerance):
    """The best positions for each row of `weights`, as coefficients by fits.

    A fit is done when no coefficient moves by more than `tolerance` in a round.
    """
    positions = np.tile(start, (len(weights), 1))
    caution, last = np.full_like(positions, _CAUTION), np.zeros_like(positions)
    moving = np.arange(len(weights))
    for _ in range(_MOST_ROUNDS):
        for one, logs, slopes in zip(moving, *_with_slopes(positions[moving].T), strict=True):
            move = _move(positions[one], logs, slopes, weights[one], caution[one])
            # A coefficient that turns back has overshot, and its next move costs more.
            caution[one] *= np.where(move * last[one] < 0, 1.6, 0.9)
            last[one] = np.clip(move, -_LONGEST_MOVE, _LONGEST_MOVE)
        positions[moving] += last[moving]
        if not (moving := moving[np.abs(last[moving]).max(axis=1) > tolerance]).size:
            return positions.T
    raise ArithmeticError(f"{len(moving)} fits did not settle")


def _weights():
    return np.array([one.weight for one in observations()])


@cache
def best_positions():
    """The fit to all the evidence. It starts from the guesses, and not from the shipped table."""
    return _settle([c.start for c in COEFFICIENTS], _weights()[None], 5e-4)[:, 0]


@cache
def fit():
    best = best_positions()
    names, of_observation = np.unique([one.group for one in observations()], return_inverse=True)
    is_left_out = np.arange(len(names))[:, None] == of_observation
    logs = log_model(np.column_stack([_settle(best, _weights() * ~is_left_out, 0.02), best]))
    left_out = logs[np.arange(len(logs)), of_observation]
    return Fit(best, np.exp(logs[:, -1]), np.exp(left_out))
