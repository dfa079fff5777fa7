"""What the router is given: a linear transfer for each node.

A flow is an array of rows by runs. Rows never mix, and each is in one of several *forms*. A
*lane* is a run of rows that are carried together, so that a form which only a few rows can take
costs nothing for the others.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tracegraph.quantities.arrays import Array

Mask = NDArray[np.bool_]
# A number, one for each run, or an array of rows by runs. Any axis may have length one.
Shares = float | Array
Empty = Callable[[tuple[int, int]], Array]


class Lane(NamedTuple):
    """Rows `start` to `stop`. Lanes over the same rows keep material of two origins apart."""

    origin: Any  # whatever the caller tells origins apart by
    start: int
    stop: int


Channel = tuple[Lane, str]
Flow = dict[Channel, Array]


@dataclass(frozen=True, eq=False)
class Rows:
    """A share for each row, or the `rest` that they leave, without one array of them all.

    In a large batch, making that array would take as long as using it.
    """

    rows: Sequence[Shares]
    rest: bool = False

    def times(self, values: Array, empty: Empty = np.empty) -> Array:
        runs = max(getattr(share, "size", 1) for share in self.rows)
        product = empty((len(self.rows), max(values.shape[1], runs)))
        for share, value, out in zip(self.rows, values, product, strict=True):
            np.multiply(np.subtract(1, share, out=out) if self.rest else share, value, out=out)
        return product


def dense(share: Shares | Rows) -> Shares:
    return share.times(np.ones((len(share.rows), 1))) if isinstance(share, Rows) else share


class Term(NamedTuple):
    port: str
    form: str
    share: Shares | Rows


@dataclass
class Transfer:
    """Where a node sends each form. One that is not mentioned leaves by `main`, unchanged."""

    main: str
    terms: dict[str, list[Term]] = field(default_factory=dict)
    feeds: dict[str, Flow] = field(default_factory=dict)  # what enters the graph at this node

    def send(self, form: str, port: str, share: Shares | Rows, becomes: str | None = None) -> None:
        self.terms.setdefault(form, []).append(Term(port, becomes or form, share))

    def divide(self, form: str, port: str, share: Shares, becomes: str | None = None) -> None:
        """Send `share` of a form to `port`, and the rest on unchanged."""
        self.send(form, port, share, becomes)
        self.send(form, self.main, 1 - share)

    def divert(self, port: str, to: str, share: Shares, becomes: str) -> None:
        """Of all that has been sent to `port`, send `share` to the port `to` instead."""
        for terms in self.terms.values():
            for index, term in enumerate(list(terms)):
                if term.port == port:
                    terms[index] = term._replace(share=dense(term.share) * (1 - share))
                    terms.append(Term(to, becomes, dense(term.share) * share))

    def leaving(self, lane: Lane, form: str) -> Iterator[Term]:
        """The terms that move any of this channel, cut to the lane's rows."""
        for port, becomes, share in self.terms.get(form) or [Term(self.main, form, 1.0)]:
            if isinstance(share, Rows):
                yield Term(port, becomes, Rows(share.rows[lane.start : lane.stop], share.rest))
            elif isinstance(share, np.ndarray):
                if share.ndim == 2 and len(share) > 1:
                    share = share[lane.start : lane.stop]
                if share.flat[0] or share.any():
                    yield Term(port, becomes, share)
            elif share:
                yield Term(port, becomes, share)


def add(total: Flow, more: Mapping[Channel, Array]) -> None:
    """Add to a flow. Arrays are shared between streams, so none is changed in place."""
    for channel, values in more.items():
        total[channel] = total[channel] + values if channel in total else values


def summed(flows: Iterable[Flow]) -> Flow:
    total: Flow = {}
    for flow in flows:
        add(total, flow)
    return total


def scaled(values: Array, share: Shares | Rows, empty: Empty = np.empty) -> Array:
    if isinstance(share, Rows):
        return share.times(values, empty)
    if isinstance(share, float):
        return values if share == 1.0 else np.multiply(values, share, out=empty(values.shape))
    runs = max(values.shape[1], share.shape[-1] if share.ndim else 1)
    return np.multiply(values, share, out=empty((len(values), runs)))


class Arena:
    """Room for the large arrays that a result keeps, cut from a few larger blocks.

    Getting fresh memory takes longer than the arithmetic, and is far quicker in large pieces.
    """

    _LARGE = 2**17
    _BLOCK = 2**23

    def __init__(self) -> None:
        self._free: Array = np.empty(0)

    def __call__(self, shape: tuple[int, int]) -> Array:
        size = shape[0] * shape[1]
        if not self._LARGE <= size < self._BLOCK:
            return np.empty(shape)
        if size > len(self._free):
            self._free = np.empty(self._BLOCK)
        room, self._free = self._free[:size], self._free[size:]
        return room.reshape(shape)
