"""EMEP's grids. A cell (i, j) is centred on those whole numbers, which count from one."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from tracegraph.errors import unknown
from tracegraph.extras import import_extra
from tracegraph.quantities.arrays import Array

EARTH_RADIUS = 6_370_000.0  # metres
TRUE_LATITUDE = 60.0
VERTICAL_LONGITUDE = -32.0
_CORNERS = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])  # anticlockwise


@dataclass(frozen=True)
class Grid:
    title: str
    columns: int
    rows: int

    def project(self, longitude: Any, latitude: Any) -> tuple[Array, Array]:
        """Degrees as grid coordinates."""
        raise NotImplementedError

    def degrees(self, x: Any, y: Any) -> tuple[Array, Array]:
        """Grid coordinates as longitude and latitude."""
        raise NotImplementedError

    def cell(self, longitude: Any, latitude: Any) -> tuple[Array, Array]:
        """A point on an edge belongs to the cell with the higher number, whatever the rounding."""
        x, y = self.project(longitude, latitude)
        return np.floor(np.round(x, 9) + 0.5), np.floor(np.round(y, 9) + 0.5)

    def holds(self, i: Array, j: Array) -> Any:
        return (i >= 1) & (i <= self.columns) & (j >= 1) & (j <= self.rows)


def corners(i: Any, j: Any) -> tuple[Array, Array]:
    """The grid coordinates of each cell's four corners, along a last axis."""
    return np.add.outer(i, _CORNERS[:, 0]), np.add.outer(j, _CORNERS[:, 1])


@dataclass(frozen=True)
class PolarGrid(Grid):
    size: float  # metres, at the true latitude
    pole: tuple[int, int]

    @cached_property
    def _projection(self) -> Any:
        return import_extra("pyproj", "maps", "a polar grid").Proj(
            proj="stere", lat_0=90, lat_ts=TRUE_LATITUDE, lon_0=VERTICAL_LONGITUDE, R=EARTH_RADIUS
        )

    def project(self, longitude: Any, latitude: Any) -> tuple[Array, Array]:
        x, y = self._transformed(longitude, latitude, inverse=False)
        return x / self.size + self.pole[0], y / self.size + self.pole[1]

    def degrees(self, x: Any, y: Any) -> tuple[Array, Array]:
        x, y = np.subtract(x, self.pole[0]), np.subtract(y, self.pole[1])
        return self._transformed(x * self.size, y * self.size, inverse=True)

    def _transformed(self, a: Any, b: Any, *, inverse: bool) -> tuple[Array, Array]:
        # pyproj would take an array of one point for a number.
        x, y = self._projection(np.ravel(a).tolist(), np.ravel(b).tolist(), inverse=inverse)
        return np.reshape(x, np.shape(a)), np.reshape(y, np.shape(a))


@dataclass(frozen=True)
class DegreeGrid(Grid):
    per_degree: int
    west: int
    south: int

    def project(self, longitude: Any, latitude: Any) -> tuple[Array, Array]:
        x, y = np.subtract(longitude, self.west), np.subtract(latitude, self.south)
        return x * self.per_degree + 0.5, y * self.per_degree + 0.5

    def degrees(self, x: Any, y: Any) -> tuple[Array, Array]:
        x, y = np.subtract(x, 0.5) / self.per_degree, np.subtract(y, 0.5) / self.per_degree
        return np.round(x + self.west, 9), np.round(y + self.south, 9)


# The 50 km grid is as extended in 2008. The 150 km grid covers its former 132 by 111 cells.
GRIDS: dict[str, Grid] = {
    "emep150": PolarGrid("EMEP's 150 km grid", 44, 37, 150_000, (3, 37)),
    "emep50": PolarGrid("EMEP's 50 km grid", 132, 159, 50_000, (8, 110)),
    "emep0.1": DegreeGrid("EMEP's 0.1° grid", 1200, 520, 10, -30, 30),
}


def grid_named(name: str) -> Grid:
    if name.lower() not in GRIDS:
        raise unknown("grid", name, GRIDS)
    return GRIDS[name.lower()]
