"""Emissions on a grid as an xarray dataset that follows the CF conventions."""

import re
from typing import TYPE_CHECKING, Any

import numpy as np

from tracegraph.extras import import_extra
from tracegraph.inventory.spatial import grids
from tracegraph.inventory.spatial.grids import Grid, PolarGrid
from tracegraph.inventory.spatial.outlines import corner_degrees

if TYPE_CHECKING:
    import xarray as xr

_LATITUDE = {"standard_name": "latitude", "units": "degrees_north", "bounds": "lat_bounds"}
_LONGITUDE = {"standard_name": "longitude", "units": "degrees_east", "bounds": "lon_bounds"}
_X = {"standard_name": "projection_x_coordinate", "axis": "X", "units": "m"}
_Y = {"standard_name": "projection_y_coordinate", "axis": "Y", "units": "m"}

# A grid's dimensions, its coordinates, and the variables that describe it.
_Frame = tuple[tuple[str, str], dict[str, Any], dict[str, Any]]


def dataset_of(
    grid: Grid, fields: dict[str, Any], method: str, notes: list[str], year: int | None
) -> "xr.Dataset":
    """`fields` holds each substance's kg/yr in rows by columns, and its further attributes."""
    xarray = import_extra("xarray", "maps", "a NetCDF dataset")
    frame = _polar(grid) if isinstance(grid, PolarGrid) else _in_degrees(grid)
    dimensions, coordinates, variables = frame
    of_the_grid = [*coordinates, *variables]
    for substance, (field, further) in fields.items():
        attributes = {
            "long_name": f"emission of {substance} to air from the cell",
            "units": "kg year-1",
            "cell_methods": "area: sum",
            "grid_mapping": "crs",
        }
        variables[re.sub(r"\W", "_", substance)] = (dimensions, field, attributes | further)
    about = {
        "Conventions": "CF-1.8",
        "title": f"Emissions of power plants on {grid.title}",
        "source": f"tracegraph: {method}",
        "history": "Written by tracegraph",
        "comment": " ".join(notes),
        **({"year": np.int32(year)} if year else {}),
    }
    dataset: xr.Dataset = xarray.Dataset(variables, coordinates, about)
    for name, variable in dataset.variables.items():
        compressed = {"zlib": True, "complevel": 1}
        variable.encoding = {"_FillValue": None} if name in of_the_grid else compressed
    return dataset


def _in_degrees(grid: Grid) -> _Frame:
    i, j = np.arange(1, grid.columns + 1), np.arange(1, grid.rows + 1)
    longitude, latitude = grid.degrees(i, j)
    west_east, south_north = grid.degrees(*(np.add.outer(n, [-0.5, 0.5]) for n in (i, j)))
    crs = {
        "grid_mapping_name": "latitude_longitude",
        "semi_major_axis": 6378137.0,  # WGS 84
        "inverse_flattening": 298.257223563,
    }
    coordinates = {
        "lat": ("lat", latitude, _LATITUDE | {"axis": "Y"}),
        "lon": ("lon", longitude, _LONGITUDE | {"axis": "X"}),
    }
    variables = {
        "crs": ((), np.int32(0), crs),
        "lat_bounds": (("lat", "side"), south_north),
        "lon_bounds": (("lon", "side"), west_east),
    }
    return ("lat", "lon"), coordinates, variables


def _polar(grid: PolarGrid) -> _Frame:
    """x and y are i and j times the cells' size."""
    i, j = np.meshgrid(np.arange(1.0, grid.columns + 1), np.arange(1.0, grid.rows + 1))
    longitude, latitude = grid.degrees(i, j)
    corner_longitude, corner_latitude = corner_degrees(grid, i, j)
    crs = {
        "grid_mapping_name": "polar_stereographic",
        "straight_vertical_longitude_from_pole": grids.VERTICAL_LONGITUDE,
        "latitude_of_projection_origin": 90.0,
        "standard_parallel": grids.TRUE_LATITUDE,
        "earth_radius": grids.EARTH_RADIUS,
        "false_easting": float(grid.pole[0] * grid.size),
        "false_northing": float(grid.pole[1] * grid.size),
    }
    coordinates = {
        "y": ("y", j[:, 0] * grid.size, _Y),
        "x": ("x", i[0] * grid.size, _X),
        "lat": (("y", "x"), latitude, _LATITUDE),
        "lon": (("y", "x"), longitude, _LONGITUDE),
    }
    variables = {
        "crs": ((), np.int32(0), crs),
        "lat_bounds": (("y", "x", "corner"), corner_latitude),
        "lon_bounds": (("y", "x", "corner"), corner_longitude),
    }
    return ("y", "x"), coordinates, variables
