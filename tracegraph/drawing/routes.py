"""The heights of a layered graph, and the course of each link between its rows."""

from collections.abc import Hashable
from itertools import accumulate

from tracegraph.drawing.drawing import Point, Step, curve, turn
from tracegraph.drawing.layers import Layers

_CLEAR = 12


class Routes:
    """A link that runs back turns below its source and above its target, each at its own level."""

    def __init__(self, layers: Layers, height: float, gap: float, *, spread: float = 0.0) -> None:
        self.layers = layers
        self.row_height = height
        self.paths = layers.ends(spread=spread)
        below, above = [0.0] * len(layers.rows), [0.0] * len(layers.rows)
        self.turns: dict[int, tuple[float, float]] = {}
        loops = [number for number, back in enumerate(layers.runs_back) if back]
        for number in sorted(loops, key=lambda n: len(layers.routes[n])):
            link = layers.links[number]
            source, target = layers.layer[link.source], layers.layer[link.target]
            half = link.width / 2
            self.turns[number] = (below[source] + _CLEAR + half, above[target] + _CLEAR + half)
            below[source] += _CLEAR + link.width
            above[target] += _CLEAR + link.width
        steps = [
            height + max(gap, under + over + _CLEAR)
            for under, over in zip(below, above[1:], strict=False)
        ]
        self.tops = list(accumulate(steps, initial=above[0]))
        self.height = self.tops[-1] + height + below[-1]

    def top(self, slot: Hashable) -> float:
        return self.tops[self.layers.layer[slot]]

    def points(self, number: int) -> list[Point]:
        """From the foot of the source, through the link's own slots, to the head of the target."""
        route, xs = self.layers.routes[number], self.paths[number]
        ends = (self.row_height, 0.0) if number in self.turns else (0.0, self.row_height)
        passed = [
            (x, self.top(slot) + end)
            for slot, x in zip(route[1:-1], xs[1:-1], strict=True)
            for end in ends
        ]
        foot = self.top(route[0]) + self.row_height
        return [(xs[0], foot), *passed, (xs[-1], self.top(route[-1]))]

    def line(self, number: int) -> list[Step]:
        points = self.points(number)
        if number not in self.turns:
            return [("M", points[:1]), *curve(points)]
        under, over = self.turns[number]
        return [
            ("M", points[:1]),
            *turn(points[0], points[1], points[0][1] + under),
            *curve(points[1:-1]),
            *turn(points[-2], points[-1], points[-1][1] - over),
        ]

    def band(self, number: int) -> list[Step]:
        """The outline of a link that runs down, at its own width."""
        half = self.layers.links[number].width / 2
        points = self.points(number)
        left, right = [(x - half, y) for x, y in points], [(x + half, y) for x, y in points[::-1]]
        return [("M", left[:1]), *curve(left), ("L", right[:1]), *curve(right), ("Z", [])]

    def label_point(self, number: int) -> Point:
        """Half-way down the first stretch or, in a loop, half-way up the first that climbs."""
        points = self.points(number)
        if number not in self.turns:
            (x0, y0), (x1, y1) = points[:2]
        elif len(points) > 4:
            (x0, y0), (x1, y1) = points[2:4]
        else:
            (x0, y0), (x1, y1) = points[1:3]
        return (x0 + x1) / 2, (y0 + y1) / 2
