"""The outlines of cells in degrees, also at the pole and across the 180th meridian."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from tracegraph.inventory.spatial.grids import Grid, PolarGrid, corners
from tracegraph.quantities.arrays import Array

# Within so many cells of the pole, an edge is too curved in degrees to be drawn as one line.
_CURVED_WITHIN = 20


def corner_degrees(grid: Grid, i: Any, j: Any) -> tuple[Array, Array]:
    """The longitudes and latitudes of each cell's four corners, anticlockwise along a last axis.

    They lie round the cell's centre, so a longitude may pass ±180°. No four corners lie round
    the pole in degrees, so its cell is given as the cap that has the same area.
    """
    longitude, latitude = grid.degrees(*corners(i, j))
    centre, _ = grid.degrees(i, j)
    longitude -= 360 * np.round((longitude - centre[..., None]) / 360)
    if isinstance(grid, PolarGrid):
        x, y = grid.pole
        _, rim = grid.degrees(x + 1 / math.sqrt(math.pi), y)
        at_pole = (i == x) & (j == y)
        longitude[at_pole], latitude[at_pole] = (-180, 180, 180, -180), (rim, rim, 90, 90)
    return longitude, latitude


def cell_rings(grid: Grid, i: Any, j: Any) -> list[list[Array]]:
    """For each cell, anticlockwise rings of longitude and latitude within ±180°, left open.

    A cell has one ring, or two if the 180th meridian cuts it, as RFC 7946 asks.
    """
    longitude, latitude = corner_degrees(grid, i, j)
    rings = [[ring] for ring in np.stack([longitude, latitude], axis=-1)]
    if not isinstance(grid, PolarGrid):
        return rings
    distance = np.hypot(i - grid.pole[0], j - grid.pole[1])
    is_cut = (np.abs(longitude) > 180).any(axis=-1)
    for cell in np.flatnonzero((distance < _CURVED_WITHIN + 1) | is_cut):
        ring = _curved(grid, i[cell], j[cell])
        rings[cell] = _cut_at_180(ring) if distance[cell] else [_round_the_pole(ring)]
    return rings


def _curved(grid: PolarGrid, i: int, j: int) -> Array:
    """Points along a cell's edges. Two neighbours get the same ones on the edge that they share."""
    points = np.column_stack(corners(i, j))
    edges = []
    for start, end in pairwise([*points, points[0]]):
        steps = math.ceil(_CURVED_WITHIN / math.dist((start + end) / 2, grid.pole))
        edges.append(np.linspace(start, end, steps, endpoint=False))
    return np.column_stack(grid.degrees(*np.concatenate(edges).T))


def _round_the_pole(ring: Array) -> Array:
    """Eastward along the cell's edges, and back along the top of the map."""
    ring = ring[np.argsort(ring[:, 0])]
    at_180 = np.interp(180, ring[:, 0], ring[:, 1], period=360)
    return np.array([(-180, at_180), *ring, (180, at_180), (180, 90), (-180, 90)])


def _cut_at_180(ring: Array) -> list[Array]:
    """The ring, or else its parts to the west and to the east of the 180th meridian."""
    if np.ptp(ring[:, 0]) < 180:
        return [ring]
    west: list[tuple[float, float]] = []
    east: list[tuple[float, float]] = []
    for (x, y), (next_x, next_y) in pairwise([*ring, ring[0]]):
        (west if x > 0 else east).append((x, y))
        if (x > 0) != (next_x > 0):
            share = (180 - abs(x)) / (360 - abs(x) - abs(next_x))
            crossing = y + share * (next_y - y)
            west.append((180, crossing))
            east.append((-180, crossing))
    return [np.array(west), np.array(east)]
