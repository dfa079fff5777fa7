import csv
import json
import sys

import numpy as np
import openpyxl
import pandas as pd
import pyproj
import pytest
import xarray as xr
from pytest import approx

from tracegraph import InputError
from tracegraph.inventory.inventory import only
from tracegraph.inventory.spatial.grids import GRIDS
from tracegraph.report.maps import map_figure

# Each row emits as many kilograms of mercury as its last cell says, times 1.4.
FLEET = """\
name,country,lat,lon,fuel,stack height [m],fuel burned [PJ]
Łódź-1,Poland,51.31,19.33,hard coal,200,60
Łódź-2,Poland,51.31,19.33,hard coal,250,40
Coast,Spain,43.55,-5.72,hard coal,99,60
Isle,Ireland,52.61,-9.42,hard coal,,80
Cape,South Africa,-26.1,29.0,hard coal,,5
Rest,Denmark,,,hard coal,,8
Rest,Sweden,,,hard coal,,3
"""
PROXY = "country,lat,lon,weight\nDK,55.68,12.57,3\nDK,57.05,9.92,1\nDE,51.0,6.6,100\n"


def test_the_published_point():
    """From the PROJ mailing list, October 2006, which prints four decimals."""
    assert GRIDS["emep50"].project(17, 15) == approx((145.6725, -9.6769), abs=5e-5)
    assert GRIDS["emep50"].cell(17, 15) == (146, -10)


@pytest.mark.parametrize(
    ("name", "km", "pole"), [("emep50", 50, (8, 110)), ("emep150", 150, (3, 37))]
)
def test_polar_grids_against_the_closed_form(name, km, pole):
    lon, lat = np.random.default_rng(1).uniform((-40, 25), (90, 89), (50, 2)).T
    radius = 6370 / km * (1 + np.sin(np.pi / 3)) * np.tan(np.radians(45 - lat / 2))
    x, y = (
        pole[0] + radius * np.sin(np.radians(lon + 32)),
        pole[1] - radius * np.cos(np.radians(lon + 32)),
    )
    assert np.array(GRIDS[name].project(lon, lat)) == approx(np.array([x, y]))
    assert np.array(GRIDS[name].degrees(x, y)) == approx(np.array([lon, lat]))


def test_every_edge_of_the_degree_grid_belongs_to_the_cell_above():
    grid, tenths = GRIDS["emep0.1"], np.arange(521)
    i, j = grid.cell((tenths - 300) / 10, (tenths + 300) / 10)
    assert i.tolist() == j.tolist() == (tenths + 1).tolist()
    assert grid.holds(i, j).tolist() == [True] * 520 + [False]


@pytest.mark.parametrize("grid", GRIDS)
def test_cells_outside_and_unplaced_make_the_total(inventory, write, grid):
    gridded = inventory(FLEET).on_grid(grid, write(PROXY, "proxy.csv"))
    balance = gridded.table("balance")
    parts = balance[["in_cells", "outside_grid", "no_position"]]
    assert list(parts.sum(axis=1)) == approx(list(balance["total"]), rel=1e-12)
    mercury = balance.query("substance == 'Hg' and country == 'all'").iloc[0]
    assert list(mercury[parts.columns]) == approx([248 * 1.4, 5 * 1.4, 3 * 1.4])
    cells = gridded.table().query("substance == 'Hg'")
    assert sorted(cells["value"] / 1.4) == approx([2, 6, 60, 80, 100])
    assert [warning.split(": ")[-1] for warning in gridded.warnings] == ["South Africa", "Sweden"]


def test_a_proxy_by_fuel(inventory, write):
    proxy = "country,lat,lon,capacity [MW],fuel\nDK,55.61,12.51,1,oil\nDK,57.01,9.91,5,\n"
    done = inventory("country,fuel,fuel burned [PJ]\nDK,oil,1\nDK,hard coal,1")
    cells = done.on_grid("emep0.1", write(proxy, "proxy.csv")).table().query("substance == 'Hg'")
    assert dict(zip(cells["latitude"], cells["value"], strict=True)) == approx(
        {55.65: 0.341, 57.05: 1.4}
    )


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("DK,12.57,55.68,1", "swapped"),
        ("DK,55.6,12.5,-1", "out of range"),
        ("DK,55.6,12.5,", "empty"),
    ],
)
def test_a_fault_in_a_proxy_names_its_row(inventory, write, row, message):
    with pytest.raises(InputError, match=f"row 5.*{message}"):
        inventory(FLEET).on_grid("emep50", write(PROXY + row, "proxy.csv"))


@pytest.fixture
def written(cli, write, tmp_path):
    def run(name, grid, *options, fleet=FLEET):
        arguments = ("--method", "emep", "--grid", grid, "--year", 2020, "-o", name, *options)
        ran = cli("inventory", write(fleet, "fleet.csv"), *arguments)
        assert (ran.status, ran.out) == (0, ""), ran.err
        return tmp_path / name

    return run


def test_emep_text(written):
    lines = written("out.txt", "emep0.1", "--substance", "mercury").read_text("ascii").splitlines()
    assert lines[-4] == "# Format: ISO2;YEAR;SECTOR;POLLUTANT;LONGITUDE;LATITUDE;UNIT;EMISSION"
    start, _, tonnes = lines[-2].rpartition(";")
    assert (start, float(tonnes)) == ("ES;2020;N14 A_PublicPower;Hg;-5.75;43.55;Mg", approx(0.084))
    assert "outside grid 0.007" in lines[-5]


@pytest.mark.parametrize("grid", GRIDS)
def test_netcdf_puts_a_plant_where_its_own_crs_says(written, grid):
    with xr.open_dataset(
        written("out.nc", grid, "--substance", "Hg", "--substance", "PM2.5")
    ) as data:
        crs = pyproj.CRS.from_cf(data["crs"].attrs)
        to_grid = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
        y, x = data["Hg"].dims
        cell = data["Hg"].sel(
            dict(zip((x, y), to_grid.transform(19.33, 51.31), strict=True)), method="nearest"
        )
        assert float(cell) == approx(140)
        assert (float(cell["lon"]), float(cell["lat"])) == approx((19.33, 51.31), abs=1.5)
        rest = data["Hg"].attrs["outside_grid"] + data["Hg"].attrs["no_position"]
        assert float(data["Hg"].sum()) + rest == approx(256 * 1.4)
        assert (data.attrs["Conventions"], data["PM2_5"].attrs["units"]) == ("CF-1.8", "kg year-1")


@pytest.mark.parametrize("grid", GRIDS)
def test_geojson_rings_go_anticlockwise_round_their_plants(written, grid):
    features = json.loads(written("out.geojson", grid).read_text("utf-8"))["features"]
    assert [f["properties"]["Hg"] for f in features] == approx([140, 84, 112])
    for feature, plant in zip(
        features, [(19.33, 51.31), (-5.72, 43.55), (-9.42, 52.61)], strict=True
    ):
        x, y = (np.array(feature["geometry"]["coordinates"][0]) - plant).T
        assert (x[:-1] * y[1:] - x[1:] * y[:-1] > 0).tolist() == [True] * 4


def test_the_map_marks_cells_as_pacyna_does(inventory):
    axes = map_figure(only(inventory(FLEET), ["Hg"]).on_grid("emep0.1")).axes[0]
    marks = {c.get_label(): sorted(np.asarray(c.get_offsets()).tolist()) for c in axes.collections}
    assert marks["above 75 %"] == [[-9.45, 52.65], [19.35, 51.35]]
    assert marks["50 to 75 % of the largest cell"] == [[-5.75, 43.55]]
    coast = np.concatenate(axes.collections[0].get_segments())
    assert np.hypot(*(coast - (-5.6, 36.0)).T).min() < 0.2  # the Strait of Gibraltar


def test_a_map_is_written(written):
    assert written("map.png", "emep150", "--substance", "As").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("-o", "out.nc"), "this needs a grid"),
        (("--grid", "emep5"), "Did you mean 'emep50'?"),
        (("--grid", "emep50", "-o", "out.txt"), "needs the year"),
        (("--grid", "emep50", "-o", "out.png"), "up to 4 substances"),
        (("--substance", "Co"), "unknown substance"),
        (("--table", "per-person"), "population"),
        (("--samples", "10"), "only the method graph"),
    ],
)
def test_bad_options_write_nothing(cli, write, tmp_path, options, message):
    ran = cli("inventory", write(FLEET, "fleet.csv"), "--method", "emep", *options)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
    assert not list(tmp_path.glob("out.*"))


def test_a_missing_extra_names_its_install(cli, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "xarray", None)
    options = ("--method", "emep", "--grid", "emep0.1", "-o", "out.nc")
    ran = cli("inventory", write(FLEET, "fleet.csv"), *options)
    assert ran.status == 2
    assert 'pip install ".[maps]"' in ran.err


def test_point_sources(cli, write):
    options = ("--method", "emep", "--table", "point-sources", "--format", "csv")
    ran = cli("inventory", write(FLEET, "fleet.csv"), *options)
    first, second, *others = csv.DictReader(ran.out.splitlines())
    assert list(first.values())[:6] == ["Lodz 1", "A_PublicPower", "", "5", "19.330", "51.310"]
    assert (second["Height class (1-5)"], len(others)) == ("2", 2)
    assert float(first["Hg [t]"]) == approx(0.14)
    assert float(first["PAHs [t]"]) == approx((0.74 + 37 + 29 + 1.18) * 1e-12 * 1e8)
    assert float(first["PCDD/ PCDF (dioxins/ furans) [g I-Teq]"]) == approx(1.0)
    assert first["NH3 [kt]"] == ""
    assert "Left out for want of a position: 2 rows" in ran.err


def test_point_sources_have_the_templates_columns(samples, inventory):
    book = openpyxl.load_workbook(samples / "clrtap_annex_vi_lps_template.xlsx", read_only=True)
    rows = list(book["Template"].iter_rows(max_row=40, values_only=True))
    at = next(i for i, row in enumerate(rows) if "LPS" in row)
    expected = [
        " ".join(name.split()) + (f" [{unit}]" if unit else "")
        for name, unit in zip(rows[at], rows[at + 1], strict=True)
        if name
    ]
    assert list(inventory(FLEET).table("point-sources").columns[:-2]) == expected


def test_a_workbook_traces_its_figures(written):
    sheets = pd.read_excel(written("out.xlsx", "emep50"), sheet_name=None)
    assert {"cells", "balance", "totals", "units", "rows", "assumptions", "inputs"} <= set(sheets)
    assert sheets["units"]["Hg_kg_per_yr"].sum() == approx(256 * 1.4)
