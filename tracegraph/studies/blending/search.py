"""Minimising over shares that add up to one, under constraints that are costly to evaluate."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize

from tracegraph.quantities.arrays import Array

# From fuels by blends to rows by blends: the objective, and then each value over its limit.
Evaluate = Callable[[Array], Array]
_MARGIN = 1e-8  # the solver aims this far inside each limit


class Search:
    """Starts are screened in one batch, since the problem need not be convex, and then refined."""

    def __init__(self, evaluate: Evaluate, low: Array, high: Array, *, rough: bool) -> None:
        """A `rough` constraint is a quantile of samples: slow, and smooth only in the large."""
        self.evaluate, self.low, self.high = evaluate, low, high
        starts, self.tries, self.step = (16, 1, 3e-3) if rough else (400, 3, 1e-7)
        self.precision, self.rounds = (1e-4, 12) if rough else (1e-11, 60)
        rng = np.random.default_rng(0)
        weights = np.hstack([np.eye(len(low)), rng.dirichlet(np.full(len(low), 0.5), starts).T])
        self.starts = np.column_stack([self.inside(column) for column in weights.T])
        self.screened = evaluate(self.starts)
        self._values, self._slopes = lru_cache(8)(self._values_at), lru_cache(8)(self._slopes_at)

    def inside(self, shares: Array) -> Array:
        """The shares, moved within their bounds so that they add up to one."""
        shares = np.clip(shares, self.low, self.high)
        gap = 1 - shares.sum()
        room = self.high - shares if gap > 0 else shares - self.low
        if abs(gap) < 1e-6:  # leave those that are at a bound where they are
            room = room * ((shares > self.low) & (shares < self.high)) + room * 1e-30
        return shares + gap * room / room.sum() if room.sum() > 0 else shares

    def _values_at(self, key: bytes) -> Array:
        shares = np.maximum(np.frombuffer(key), 0)
        return self.evaluate((shares / shares.sum())[:, None])[:, 0]

    def _slopes_at(self, key: bytes) -> Array:
        shares = np.maximum(np.frombuffer(key), 0)
        moved = shares[:, None] + self.step * np.eye(len(shares))
        return (self.evaluate(moved / moved.sum(axis=0)) - self._values(key)[:, None]) / self.step

    def _refined(self, start: Array, scale: float | None) -> Array:
        """With a `scale`, the least objective. Without, the least excess over the worst limit."""
        size = len(start)  # the unknowns are the shares, and last the excess
        slack = 0.0 if scale else np.inf
        sum_slopes = [1] * size + [0]

        def values(point: Array) -> Array:
            return self._values(point[:size].tobytes())

        def slopes(point: Array) -> Array:
            return self._slopes(point[:size].tobytes())

        optimum = minimize(
            lambda x: values(x)[0] / scale if scale else x[-1],
            np.append(start, 0.0 if scale else values(start)[1:].max() - 1),
            jac=lambda x: np.append(slopes(x)[0] / scale, 0) if scale else np.eye(size + 1)[-1],
            method="SLSQP",
            bounds=[*zip(self.low, self.high, strict=True), (-slack, slack)],
            constraints=[
                {"type": "eq", "fun": lambda x: x[:size].sum() - 1, "jac": lambda _: sum_slopes},
                {
                    "type": "ineq",
                    "fun": lambda x: 1 - _MARGIN + x[-1] - values(x)[1:],
                    "jac": lambda x: np.column_stack([-slopes(x)[1:], np.ones(len(values(x)) - 1)]),
                },
            ],
            options={"ftol": self.precision, "maxiter": self.rounds},
        )
        shares = optimum.x[:size]
        shares = np.where(shares - self.low < 1e-7, self.low, shares)
        return self.inside(np.where(self.high - shares < 1e-7, self.high, shares))

    def _worst(self, shares: Array) -> float:
        return float(self._values(shares.tobytes())[1:].max())

    def _pulled_in(self, shares: Array, safe: Array) -> Array:
        """The complying blend nearest to `shares`, on the way to one that is known to comply."""
        for step in (0, *np.geomspace(self.precision, 1, 14)[:-1]):
            if self._worst(moved := shares + (safe - shares) * step) <= 1:
                return np.asarray(moved)
        return safe

    def best(self) -> tuple[Array, bool]:
        """The best blend that complies, or else the one that comes nearest, and which it is."""
        worst = self.screened[1:].max(axis=0)
        nearest = [self.starts[:, i] for i in np.argsort(worst)[: self.tries]]
        refined = (self._refined(start, None) for start in nearest if worst.min() > 1)
        safe = min([nearest[0], *refined], key=self._worst)
        if self._worst(safe) > 1:
            return safe, False
        objective = self.screened[0]
        good = [self.starts[:, i] for i in np.argsort(objective) if worst[i] <= 1][: self.tries]
        scale = float(np.ptp(objective)) or 1.0
        improved = [self._pulled_in(self._refined(start, scale), safe) for start in good or [safe]]
        candidates = np.column_stack([*improved, *good])
        return candidates[:, self.evaluate(candidates)[0].argmin()], True
