"""The exact solution of x = feed + shares · x over one loop.

Nodes are eliminated one at a time, for all rows and runs at once. Where most of a flow returns
to a node, its pivot is the sum of what leaves it, and not one minus what returns (Grassmann, Taksar
and Heyman, 1985). Nothing is then subtracted: no flow can come out negative, and a loop that loses
one part in 1e12 on each round keeps its digits.
"""

import heapq
from collections.abc import Iterator
from typing import Any

import numpy as np

from tracegraph.quantities.arrays import Array
from tracegraph.router.transfer import Mask, Rows, Shares, dense, scaled


class TrappedError(ArithmeticError):
    """Something enters a loop and can never leave. `mask` marks its rows and runs."""

    def __init__(self, mask: Mask) -> None:
        super().__init__("a loop has no exit")
        self.mask = mask


class _TightError(ArithmeticError):
    """So much returns to a node that one minus it would lose digits."""


_TIGHT = 0.5  # up to here, the subtraction does not magnify an error


class Loop:
    """Nodes numbered from zero, with the shares that pass between them or leave for good."""

    def __init__(self) -> None:
        self.size = 0
        self.links: list[tuple[int, int, Shares | Rows]] = []
        self.exits: list[tuple[int, Shares | Rows]] = []
        self.feeds: dict[int, Array] = {}

    def solve(self) -> dict[int, Array]:
        """All that passes through each node. Following the exits costs more, so it comes second."""
        try:
            return _Elimination(self, with_exits=False).solve()
        except _TightError:
            return _Elimination(self, with_exits=True).solve()


class _Elimination:
    def __init__(self, loop: Loop, *, with_exits: bool) -> None:
        self.with_exits = with_exits
        self.onward: dict[int, dict[int, Shares | Rows]] = {node: {} for node in range(loop.size)}
        self.back: dict[int, set[int]] = {node: set() for node in range(loop.size)}
        self.returning: dict[int, Shares] = {}
        self.exits: dict[int, Shares] = {}
        self.feeds = dict(loop.feeds)
        for link in loop.links:
            self.link(*link)
        if with_exits:
            for source, share in loop.exits:
                _accumulate(self.exits, source, dense(share))

    def link(self, source: int, target: int, share: Shares | Rows) -> None:
        if source == target:
            _accumulate(self.returning, source, dense(share))
        else:
            _accumulate(self.onward[source], target, share)
            self.back[target].add(source)

    def solve(self) -> dict[int, Array]:
        steps = [(node, *self._eliminate(node)) for node in self._order()]
        flows: dict[int, Array] = {}
        for node, incoming, pivot in reversed(steps):
            parts = [scaled(flows[source], share) for source, share in incoming.items()]
            parts += [self.feeds[node]] if node in self.feeds else []
            total = sum(parts[1:], parts[0])
            flows[node] = total if pivot is None else _through(total, pivot)
        return flows

    def _order(self) -> Iterator[int]:
        """Nodes with the fewest links first, which keeps a long loop's cost linear."""
        heap = [(self._cost(node), node) for node in self.onward]
        heapq.heapify(heap)
        while heap:
            cost, node = heapq.heappop(heap)
            if cost < self._cost(node):
                heapq.heappush(heap, (self._cost(node), node))
            else:
                yield node

    def _cost(self, node: int) -> int:
        return len(self.back[node]) * len(self.onward[node]) + (node in self.feeds)

    def _eliminate(self, node: int) -> tuple[dict[int, Shares | Rows], Shares | None]:
        """Route round `node`. Gives what entered it, and its pivot if that is not one."""
        onward, leaving = self.onward.pop(node), self.exits.pop(node, None)
        pivot = None
        if node in self.returning and not self.with_exits:
            if np.max(self.returning[node]) > _TIGHT:
                raise _TightError
            pivot = 1 - self.returning[node]
            onward = {target: dense(share) / pivot for target, share in onward.items()}
        elif node in self.returning:
            pivot = sum(map(dense, onward.values()), 0.0 if leaving is None else leaving)
            # What reaches a closed node goes no further: to the other nodes, that is an exit.
            closed = np.equal(pivot, 0) * 1.0
            onward = {target: dense(share) / (pivot + closed) for target, share in onward.items()}
            leaving = closed if leaving is None else closed + leaving / (pivot + closed)
        incoming = {source: self.onward[source].pop(node) for source in sorted(self.back.pop(node))}
        for target, share in onward.items():
            self.back[target].discard(node)
            if node in self.feeds:
                _accumulate(self.feeds, target, scaled(self.feeds[node], share))
            for source, entering in incoming.items():
                self.link(source, target, _product(entering, share))
        if leaving is not None:
            for source, entering in incoming.items():
                _accumulate(self.exits, source, _product(entering, leaving))
        return incoming, pivot


def _through(total: Array, pivot: Shares) -> Array:
    if np.min(pivot) > 0:
        return total / pivot
    closed = np.equal(pivot, 0)
    if (trapped := closed & (total > 0)).any():
        raise TrappedError(trapped)
    result: Array = total / (pivot + closed)
    return result


def _product(first: Shares | Rows, second: Shares | Rows) -> Shares:
    if isinstance(second, Rows):
        first, second = second, first
    other = dense(second)
    if isinstance(first, Rows):
        return first.times(np.broadcast_to(other, (len(first.rows), (np.shape(other) or (1,))[-1])))
    return first * other


def _accumulate(totals: dict[int, Any], key: int, share: Shares | Rows) -> None:
    totals[key] = dense(totals[key]) + dense(share) if key in totals else share
