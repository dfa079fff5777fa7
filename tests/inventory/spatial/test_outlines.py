"""Cells at the pole and on the 180th meridian."""

import json

import numpy as np
import pytest
import xarray as xr
from matplotlib.path import Path as Outline
from pytest import approx

from tracegraph.inventory.spatial.grids import GRIDS
from tracegraph.inventory.spatial.outlines import cell_rings

POLAR = ["emep50", "emep150"]
ARCTIC = """\
country,lat,lon,fuel,fuel burned [PJ]
Russia,90,0,hard coal,1
Russia,86,180,hard coal,2
Russia,86,-180,hard coal,4
"""


def area(ring):
    """On a sphere of radius 1, and positive if the ring is anticlockwise."""
    x, y = np.radians(np.vstack([ring, ring[:1]])).T
    return -np.sum(np.diff(x) * (np.sin(y[1:]) + np.sin(y[:-1])) / 2)


@pytest.mark.parametrize("name", POLAR)
def test_every_arctic_cell_is_on_the_map_and_has_its_true_area(name):
    grid = GRIDS[name]
    i, j = (a.ravel() for a in np.mgrid[1 : grid.columns + 1, 1 : grid.rows + 1])
    longitude, latitude = grid.degrees(i, j)
    chosen = (latitude > 80) | (np.abs(longitude) > 175)
    cells = cell_rings(grid, i[chosen], j[chosen])
    assert (np.abs(np.vstack([ring for rings in cells for ring in rings])) <= (180, 90)).all()
    assert min(area(ring) for rings in cells for ring in rings) > 0
    # The map's scale is (1 + sin 60°) / (1 + sin latitude). Straight steps leave under 1 %.
    scale = (1 + np.sin(np.pi / 3)) / (1 + np.sin(np.radians(latitude[chosen])))
    expected = (grid.size / 6_370_000 / scale) ** 2
    assert [sum(map(area, rings)) for rings in cells] == approx(expected, rel=0.01)


@pytest.mark.parametrize("name", POLAR)
def test_every_place_near_the_pole_is_in_exactly_one_outline(name):
    grid = GRIDS[name]
    i, j = (a.ravel() + at for a, at in zip(np.mgrid[-4:5, -4:5], grid.pole, strict=True))
    places = np.random.default_rng(1).uniform((-180, 88.5), (180, 90), (2000, 2))
    rings = [ring for rings in cell_rings(grid, i, j) for ring in rings]
    assert set(sum(Outline(ring).contains_points(places).astype(int) for ring in rings)) == {1}


def test_geojson_cuts_a_cell_at_the_180th_meridian_and_closes_the_poles(cli, write, tmp_path):
    options = ("--method", "emep", "--grid", "emep50", "--substance", "Hg", "-o", "a.geojson")
    assert cli("inventory", write(ARCTIC, "fleet.csv"), *options).status == 0
    pole, cut = json.loads((tmp_path / "a.geojson").read_text())["features"]
    assert [cell["properties"]["Hg"] for cell in (pole, cut)] == approx([1.4, 6 * 1.4])
    assert pole["geometry"]["coordinates"][0][-3:-1] == [[180, 90], [-180, 90]]
    assert cut["geometry"]["type"] == "MultiPolygon"
    (west,), (east,) = cut["geometry"]["coordinates"]
    assert (max(x for x, _ in west), min(x for x, _ in east)) == (180, -180)


@pytest.mark.parametrize("name", GRIDS)
def test_in_netcdf_every_centre_is_within_its_bounds(cli, write, name):
    options = ("--method", "emep", "--grid", name, "--substance", "Hg", "-o", "a.nc")
    assert cli("inventory", write(ARCTIC, "fleet.csv"), *options).status == 0
    with xr.open_dataset("a.nc") as data:
        for axis in ("lat", "lon"):
            centre, bounds = data[axis].values, data[f"{axis}_bounds"].values
            assert ((bounds.min(axis=-1) <= centre) & (centre <= bounds.max(axis=-1))).all()
        assert (np.ptp(bounds, axis=-1) > 91).sum() == (name in POLAR)  # only the pole's cell
