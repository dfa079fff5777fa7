"""A gridded inventory as EMEP's text, GeoJSON and NetCDF."""

import io
import json

import numpy as np

from tracegraph.errors import InputError, Problem, printable, quoted
from tracegraph.extras import import_extra
from tracegraph.inventory.spatial.gridding import Gridded
from tracegraph.inventory.spatial.grids import PolarGrid
from tracegraph.inventory.spatial.outlines import cell_rings
from tracegraph.inventory.spatial.point_sources import SECTOR
from tracegraph.inventory.totals import UNIT
from tracegraph.quantities.arrays import Array
from tracegraph.tables.formats import known

_EMEP_COLUMNS = "ISO2;YEAR;SECTOR;POLLUTANT;LONGITUDE;LATITUDE;UNIT;EMISSION"
_EMEP_NAMES = {"SO2": "SOx", "PM": "TSP", "PM2.5": "PM2_5"}


def as_emep_text(gridded: Gridded) -> str:
    """A line for each country, substance and cell with a known emission, at the cell's centre."""
    _check_for_emep(gridded)
    lines = [f"# Content: emissions of power plants on {gridded.grid.title}, in Mg"]
    lines += [f"# {note}" for note in (f"Origin: tracegraph. {gridded.method}", *gridded.notes)]
    for column, substance in enumerate(gridded.substances):
        parts = {name: float(p.values[-1, column] / 1e3) for name, p in gridded.parts.items()}
        remarks = [f"{name.replace('_', ' ')} {t!r} Mg" for name, t in parts.items() if t > 0]
        if gridded.total.incomplete[-1, column]:
            remarks.append("incomplete")
        if np.isnan(gridded.total.values[-1, column]):
            remarks.append("unknown")
        lines.append(f"# {_EMEP_NAMES.get(substance, substance)}: {', '.join(remarks) or 'none'}")
    lines.append(f"# Format: {_EMEP_COLUMNS}")
    i, j, sums = gridded.cells
    decimals = 4 if isinstance(gridded.grid, PolarGrid) else 2
    centres = zip(*gridded.grid.degrees(i, j), strict=True)
    places = [f"{x:.{decimals}f};{y:.{decimals}f}" for x, y in centres]
    starts = [f"{gridded.countries[c].code};{gridded.year};N14 {SECTOR}" for c in gridded.country]
    for substance, tonnes in zip(gridded.substances, (sums.values / 1e3).T.tolist(), strict=True):
        name = _EMEP_NAMES.get(substance, substance)
        lines += [
            f"{start};{name};{place};Mg;{value!r}"
            for start, place, value in zip(starts, places, tonnes, strict=True)
            if value > 0
        ]
    return "\n".join(map(printable, lines)).replace("°", " degree").replace("×", "x") + "\n"


def _check_for_emep(gridded: Gridded) -> None:
    problems = [
        Problem(
            f"EMEP's text needs a code for the country {quoted(country.name)}",
            "Write its ISO code or its English name in the fleet.",
        )
        for country in (gridded.countries[c] for c in np.unique(gridded.country))
        if not country.code
    ]
    if gridded.year is None:
        problems.append(Problem("EMEP's text needs the year", "Give --year, or a year column."))
    if problems:
        raise InputError(*problems)


def _by_substance(gridded: Gridded, values: Array) -> dict[str, object]:
    return dict(zip(gridded.substances, map(known, values.tolist()), strict=True))


def _geometry(rings: list[Array]) -> dict[str, object]:
    polygons = [[[*points, points[0]]] for points in (ring.round(6).tolist() for ring in rings)]
    if len(polygons) == 1:
        return {"type": "Polygon", "coordinates": polygons[0]}
    return {"type": "MultiPolygon", "coordinates": polygons}


def as_geojson(gridded: Gridded) -> str:
    """A polygon for each country's part of a cell, with a property for each substance."""
    i, j, sums = gridded.cells
    substances = np.array(gridded.substances)
    incomplete = sums.incomplete
    features = [
        {
            "type": "Feature",
            "geometry": _geometry(rings),
            "properties": {
                "country": gridded.countries[gridded.country[cell]].name,
                "cell_i": int(i[cell]),
                "cell_j": int(j[cell]),
                "unit": UNIT,
                **_by_substance(gridded, sums.values[cell]),
                "incomplete": " ".join(substances[incomplete[cell]]),
            },
        }
        for cell, rings in enumerate(cell_rings(gridded.grid, i, j))
    ]
    parts = gridded.parts | {"total": gridded.total}
    whole = {
        "type": "FeatureCollection",
        "name": f"{gridded.method}: emissions on {gridded.grid.title}",
        "notes": gridded.notes,
        "balance": {name: _by_substance(gridded, part.values[-1]) for name, part in parts.items()},
        "features": features,
    }
    return json.dumps(whole, ensure_ascii=False, allow_nan=False) + "\n"


def as_netcdf(gridded: Gridded) -> bytes:
    """It is made in memory, because HDF5 does not recover from a full disk."""
    _, h5netcdf, xarray = (
        import_extra(module, "maps", "a NetCDF file") for module in ("h5py", "h5netcdf", "xarray")
    )
    out = io.BytesIO()
    with h5netcdf.File(out, "w") as file:
        gridded.to_xarray().dump_to_store(xarray.backends.H5NetCDFStore(file, mode="w"))
    return out.getvalue()
