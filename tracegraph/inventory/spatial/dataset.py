"""A gridded inventory as an xarray dataset that follows the CF conventions."""

import re
from typing import TYPE_CHECKING, Any

import numpy as np

from tracegraph.extras import import_extra
from tracegraph.inventory.spatial import grids
from tracegraph.inventory.spatial.grids import Grid, PolarGrid, corners

if TYPE_CHECKING:
    import xarray as xr

    from tracegraph.inventory.spatial.gridding import Gridded

_LATITUDE = {"standard_name": "latitude", "units": "degrees_north", "bounds": "lat_bounds"}
_LONGITUDE = {"standard_name": "longitude", "units": "degrees_east", "bounds": "lon_bounds"}
_INCOMPLETE = "Incomplete: the emissions of some units are unknown. A cell with no others is NaN."


def dataset_of(gridded: "Gridded") -> "xr.Dataset":
    xarray, grid = import_extra("xarray", "maps", "a NetCDF dataset"), gridded.grid
    dimensions, coordinates, variables = (_polar if isinstance(grid, PolarGrid) else _plain)(grid)
    fixed = [*coordinates, *variables]
    i, j, sums = gridded.merged()
    for column, substance in enumerate(gridded.substances):
        field = np.zeros((grid.rows, grid.columns))
        field[j - 1, i - 1] = sums.values[:, column]
        attributes = {
            "long_name": f"emission of {substance} to air from the cell",
            "units": "kg year-1",
            "cell_methods": "area: sum",
            "grid_mapping": "crs",
            "total": gridded.total.values[-1, column],
            **{name: part.values[-1, column] for name, part in gridded.parts.items()},
            **({"comment": _INCOMPLETE} if gridded.total.incomplete[-1, column] else {}),
        }
        variables[re.sub(r"\W", "_", substance)] = (dimensions, field, attributes)
    about = {
        "Conventions": "CF-1.8",
        "title": f"Emissions of power plants on {grid.title}",
        "source": f"tracegraph: {gridded.method}",
        "history": "Written by tracegraph",
        "comment": " ".join(gridded.notes),
        **({"year": np.int32(gridded.year)} if gridded.year else {}),
    }
    dataset: xr.Dataset = xarray.Dataset(variables, coordinates, about)
    for name, variable in dataset.variables.items():
        variable.encoding = (
            {"_FillValue": None} if name in fixed else {"zlib": True, "complevel": 1}
        )
    return dataset


_Frame = tuple[tuple[str, str], dict[str, Any], dict[str, Any]]


def _plain(grid: Grid) -> _Frame:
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


def _polar(grid: Any) -> _Frame:
    """x and y are i and j times the cells' size."""
    i, j = np.meshgrid(np.arange(1.0, grid.columns + 1), np.arange(1.0, grid.rows + 1))
    longitude, latitude = grid.degrees(i, j)
    corner_longitude, corner_latitude = grid.degrees(*corners(i, j))
    crs = {
        "grid_mapping_name": "polar_stereographic",
        "straight_vertical_longitude_from_pole": grids.VERTICAL_LONGITUDE,
        "latitude_of_projection_origin": 90.0,
        "standard_parallel": grids.TRUE_LATITUDE,
        "earth_radius": grids.EARTH_RADIUS,
        "false_easting": float(grid.pole[0] * grid.size),
        "false_northing": float(grid.pole[1] * grid.size),
    }

    def axis(name: str, cells: Any) -> tuple[str, Any, dict[str, str]]:
        about = {"standard_name": f"projection_{name}_coordinate", "axis": name.upper()}
        return name, cells * grid.size, about | {"units": "m"}

    coordinates = {
        "y": axis("y", j[:, 0]),
        "x": axis("x", i[0]),
        "lat": (("y", "x"), latitude, _LATITUDE),
        "lon": (("y", "x"), longitude, _LONGITUDE),
    }
    variables = {
        "crs": ((), np.int32(0), crs),
        "lat_bounds": (("y", "x", "corner"), corner_latitude),
        "lon_bounds": (("y", "x", "corner"), corner_longitude),
    }
    return ("y", "x"), coordinates, variables
