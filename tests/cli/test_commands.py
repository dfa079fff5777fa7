import csv
import io
import json
import subprocess
import sys

import pytest

import tracegraph
from tests.plants import DUTCH, REFIRING
from tracegraph.data.files import shipped

TABLES = ["splits", "emissions", "ash", "streams"]


@pytest.mark.parametrize("plant", shipped("plants"))
@pytest.mark.parametrize("table", TABLES)
def test_text_fits_a_terminal(cli, plant, table):
    ran = cli("run", plant, "--table", table)
    assert ran.status == 0
    assert "\nHg " in ran.out
    assert max(map(len, ran.out.splitlines())) <= 80


@pytest.mark.parametrize("table", [*TABLES, "assumptions"])
def test_csv_json_and_pandas_hold_the_same(cli, write, table):
    path = write(DUTCH)
    frame = tracegraph.run(tracegraph.load(path)).table(table)
    expected = frame.astype(object).where(frame.notna(), None).to_dict("records")
    assert (
        json.loads(cli("run", path, "--table", table, "--format", "json").out)["rows"] == expected
    )
    rows = csv.DictReader(io.StringIO(cli("run", path, "--table", table, "--format", "csv").out))
    assert list(rows) == [{k: "" if v is None else str(v) for k, v in r.items()} for r in expected]


def test_the_streams_csv(cli, write):
    out = cli("run", write(REFIRING), "--table", "streams", "--format", "csv").out
    header, fuel = out.splitlines()[:2]
    assert header == "stream,substance,phase,value,unit"
    stream, substance, phase, value, unit = fuel.split(",")
    assert (stream, substance, phase, unit) == ("fuel", "solids", "solid", "kg/h")
    assert float(value) == pytest.approx(608 / 0.405 / 25 * 3600, rel=1e-14)


def test_output_takes_its_format_from_the_name(cli, tmp_path):
    assert cli("run", "dutch-600mw", "-o", "out.json").out == ""
    assert len(json.loads((tmp_path / "out.json").read_text("utf-8"))["rows"]) == 55
    assert cli("run", "dutch-600mw", "-o", "nowhere/out.csv").status == 2


def test_set_takes_mappings(cli):
    setting = "elements.Hg={vaporisation: 100 %}"
    rows = json.loads(cli("run", "dutch-600mw", "--set", setting, "--format", "json").out)["rows"]
    assert next(row for row in rows if row["element"] == "Hg")["pfa_percent"] == 0


def test_check_goes_on_after_a_bad_file(cli, write):
    ran = cli("check", write("format: 1", "bad.yaml"), *shipped("plants"))
    assert ran.status == 2
    assert ran.out.count("ok ") == len(shipped("plants"))


def test_the_starter_runs_and_is_not_overwritten(cli, tmp_path):
    assert cli("new", "mine.yaml").status == 0
    assert cli("check", "mine.yaml").status == 0
    assert cli("new", "mine.yaml").status == 2
    text = (tmp_path / "mine.yaml").read_text("utf-8")
    head, tail = text.split("# elements:")
    (tmp_path / "all.yaml").write_text(head + "elements:" + tail.replace("# ", ""), "utf-8")
    assert "Au" in cli("run", "all.yaml").out


def test_explain_gives_each_figure_its_status(cli):
    out = cli("explain", "dutch-600mw", "mercury", "--set", "elements.Hg.vaporisation=60 %").out
    assert "mercury_oxidation = 75 % [derived" in out
    assert "vaporisation = 60 % [stated: elements.Hg.vaporisation]" in out
    assert "12.00 %  gas" in out
    assert "mercury" not in cli("explain", "dutch-600mw", "As").out
    assert cli("explain", "dutch-600mw", "Xx").status == 2


def test_list_and_schema(cli):
    out = cli("list").out
    assert all(name in out for name in ("dutch-600mw-heater", "dutch-2004", "separator"))
    assert "units" in json.loads(cli("schema").out)["properties"]


def test_a_missing_plant(cli):
    ran = cli("run", "dutch-600")
    assert (ran.status, "Did you mean 'dutch-600mw'?" in ran.err) == (2, True)


def test_a_fault_of_our_own_shows_no_traceback(cli, monkeypatch):
    monkeypatch.delenv("TRACEGRAPH_DEBUG")
    monkeypatch.setattr("tracegraph.plant.plant.solve", lambda _: 1 / 0)
    ran = cli("run", "dutch-600mw")
    assert (ran.status, "Traceback" in ran.err) == (70, False)


def test_a_plain_run_imports_nothing_heavy():
    code = (
        "import sys\nfrom tracegraph.cli.app import main\n"
        "try: main(['run', 'dutch-600mw'])\nfinally: print(*sys.modules, file=sys.stderr)"
    )
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert not {"pandas", "openpyxl", "scipy.stats", "matplotlib"} & set(ran.stderr.split())


def test_explain_rounds_a_default_in_the_unit_that_it_shows(cli):
    assert "dose = 3 lb/MMacf" in cli("explain", "us-powder-river", "Hg").out
