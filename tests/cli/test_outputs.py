"""No output replaces an input, a read-only file or another output."""

import inspect
import json
import os
import pkgutil
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import openpyxl
import pytest

import tracegraph
from tracegraph.cli import commands
from tracegraph.cli.outputs import is_output

EXAMPLE = Path(__file__).parents[2] / "examples" / "ci"
NOT_OURS = "a table that tracegraph did not write"
MINE = "the user's own work\n"
# What each command needs besides an output. `IN` is an input.
ARGUMENTS = {
    "calibrate": "IN --measured campaign.csv",
    "explain": "IN Hg",
    "inventory": "IN --method emep",
    "reconcile": "IN --measured campaign.csv",
    "sensitivity": "IN Hg",
    "factors": "",
    "new": "--force",
    "schema": "",
}


def every_output():
    for module in pkgutil.iter_modules(commands.__path__):
        function = import_module(f"{commands.__name__}.{module.name}").command
        for parameter in filter(is_output, inspect.signature(function).parameters):
            name = module.name.replace("_", "-")
            flag = "" if parameter == "save_as" else f"--{parameter.replace('_', '-')}"
            yield f"{name} {ARGUMENTS.get(name, 'IN')} {flag}"


OUTPUTS = list(every_output())


@pytest.fixture
def kept(cli, tmp_path):
    """Run a command, which must refuse for the reason `why`, and leave the folder as it was."""

    def contents():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    def run(*arguments, why="one of the inputs"):
        before = contents()
        ran = cli(*arguments)
        assert (ran.status, ran.out, contents()) == (2, "", before)
        assert why in ran.err

    return run


@pytest.fixture
def example(tmp_path):
    return [Path(shutil.copy(EXAMPLE / name, tmp_path)) for name in ("plant.yaml", "campaign.csv")]


@pytest.mark.parametrize("line", [line for line in OUTPUTS if "IN" in line])
def test_no_command_writes_over_its_argument(kept, write, line):
    write(MINE, "IN")
    kept(*line.split(), "./IN")


@pytest.mark.parametrize("line", OUTPUTS)
def test_no_command_writes_over_a_read_only_file(kept, write, line):
    write(MINE, "out").chmod(0o444)
    kept(*line.split(), "out", why="read-only")


@pytest.mark.parametrize("line", OUTPUTS)
def test_a_missing_folder_is_refused_before_any_input_is_read(kept, line):
    kept(*line.split(), "nowhere/out", why="cannot be written: no such file")


@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize("names", [("a.csv", "b.csv"), ("b.csv", "a.csv")])
def test_a_link_is_the_same_file(kept, write, link, names):
    link(write(MINE, "a.csv"), "b.csv")
    kept("check", "absent.yaml", "--measured", names[0], "-o", names[1])


@pytest.mark.parametrize(
    "option",
    [
        ("--measured", "my coal.csv"),
        ("--limits", "my coal.csv"),
        ("--baseline", "my coal.csv"),
        ("--fuel", "my coal.csv#W1"),
        ("--fuel=~/my coal.csv",),
        ("--fuel", ".\\my coal.csv"),
        ("--fuel", "'my coal.csv'"),
        ("--fuel", "{file: [other.csv, my coal.csv], id: W1}"),
        ("--fuel", "{file: other.csv, layout: my coal.csv"),
        ("--set", "fuel = my coal.csv#W1"),
        ("--set", "fuel={blend: {my coal.csv#W1: 10 %, wood: rest}}"),
        ("--set", "fuels.local.fuel={file: my coal.csv}"),
    ],
)
def test_an_option_names_a_file_in_any_spelling(kept, write, tmp_path, monkeypatch, option):
    monkeypatch.setenv("HOME", str(tmp_path))
    write(MINE, "my coal.csv")
    kept("check", "absent.yaml", *option, "-o", "my coal.csv")


@pytest.mark.parametrize(
    "plant",
    [
        "fuel: fuels/coal.csv#W1",
        "fuell: {file: fuels/coal.csv}",
        "fuel: fuels/blend.yaml",
        "fuel: bare",
        "fuel: wood\nfuel: fuels/coal.csv",
        "units: {esp: [\n\tfuel: fuels/coal.csv  # and this is not YAML",
        "name: \0\nfuel: fuels/coal.csv",
        "fuel: fuels/coal.csv\r\n".encode("utf-16"),
    ],
)
def test_a_faulty_plant_still_names_its_files(kept, write, plant):
    write(plant, "site/plant.yaml")
    write("blend: {coal.csv#W1: 10 %, ../fuels/blend.yaml: rest}", "site/fuels/blend.yaml")
    write("blend: {fuels/coal.csv: rest}", "site/bare")
    kept("check", "site/plant.yaml", "-o", write(MINE, "site/fuels/coal.csv"))


def test_a_fuel_that_an_option_overrules_is_kept(kept, write):
    write("fuel: coal.csv", "plant.txt")
    kept("run", "plant.txt", "--fuel", "wood", "-o", write(MINE, "coal.csv"))


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ("compare", "plant: dutch-600mw\nscenarios: {a: {sweep: {fuel: [wood, coal.csv]}}}"),
        ("compare", "plant: plant.yaml"),
        ("blend", "fuels: {coal.csv#W1: {max: 10 %}}"),
    ],
)
def test_a_study_names_files(kept, write, command, text):
    write("fuel: coal.csv")
    kept(command, write(text, "study.yaml"), "-o", write(MINE, "coal.csv"))


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("target", ["old", "coal.csv", "peat.csv"])
def test_a_fleet_names_files_that_its_method_does_not_open(kept, write, ending, target):
    rows = [["country", "fuel", "status", "plant"], ["NL", "peat.csv#A", "retired", "old"]]
    write("\n".join(map(",".join, rows)), "fleet.csv")
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save("fleet.xlsx")
    write("fuel: coal.csv", "old"), write(MINE, "coal.csv"), write(MINE, "peat.csv")
    kept("inventory", f"fleet.{ending}", "--method", "emep", "-o", target)


@pytest.mark.parametrize("name", ["output", "ash", "csv", "boiler", "results.csv"])
def test_a_word_or_a_comment_names_no_file(cli, write, example, name):
    plant, _ = example
    plant.write_text(f"# tracegraph run plant.yaml -o results.csv\n{plant.read_text()}")
    earlier = write("an earlier result", name)
    assert cli("run", plant, "--table", "ash", "--format", "csv", "-o", name).status == 0
    assert earlier.read_text().startswith("stream,")


@pytest.mark.parametrize(
    "flags", [("-o", "--junit"), ("-o", "--save-baseline"), ("--junit", "--save-baseline")]
)
def test_two_outputs_cannot_share_a_file(kept, flags):
    Path("link").symlink_to("new")
    kept("check", "dutch-600mw", flags[0], "new", flags[1], "link", why="two outputs")


@pytest.mark.parametrize(
    ("flag", "kind"), [("--save-baseline", "a baseline"), ("--junit", "a JUnit report")]
)
@pytest.mark.parametrize("content", ["format: 1\n", '{"format": 1}', "<svg/>", b"PK\3\4\xff"])
def test_a_baseline_and_a_junit_report_replace_no_other_kind(kept, write, flag, kind, content):
    kept("check", flag, write(content, "a.yaml"), "dutch-600mw", why=f"this is not {kind}")


def test_they_replace_an_empty_file_and_their_own_kind(cli, write):
    baseline, junit = write("", "b.json"), write("", "j.xml")
    outputs = ("--save-baseline", baseline, "--junit", junit)
    assert cli("check", "dutch-600mw", *outputs).status == 0
    assert cli("check", "us-lignite", *outputs).status == 0
    assert list(json.loads(baseline.read_text())["plants"]) == ["us-lignite"]
    assert 'name="us-lignite"' in junit.read_text()


def test_a_baseline_is_compared_with_and_saved_again_in_one_command(cli):
    cli("check", "dutch-600mw", "--save-baseline", "b.json")
    changed = ("check", "dutch-600mw", "--set", "fuel.ash=14 %", "--baseline", "b.json")
    assert cli(*changed, "--save-baseline", "./b.json").status == 1
    assert cli(*changed).status == 0


@pytest.mark.skipif(not Path("/dev/stdout").exists(), reason="needs /dev/stdout")
def test_a_log_behind_standard_output_is_added_to(write):
    log = write(MINE, "log")
    with log.open("a") as out:
        command = [sys.executable, "-m", "tracegraph", "diagram", "dutch-600mw"]
        subprocess.run([*command, "-o", "/dev/stdout"], stdout=out, check=True)
    assert log.read_text().startswith(f"{MINE}flowchart")


@pytest.mark.parametrize("name", ["plant.yaml", "campaign.csv", "read-only"])
def test_the_library_keeps_its_inputs_from_any_folder(example, write, tmp_path, monkeypatch, name):
    write(MINE, "read-only").chmod(0o444)
    monkeypatch.chdir(tmp_path)
    plant = tracegraph.load("plant.yaml")
    calibration = tracegraph.calibrate(plant, ["campaign.csv"])
    monkeypatch.chdir(tmp_path.parent)
    target = tmp_path / name
    before = target.read_bytes()
    with pytest.raises(tracegraph.InputError, match="is kept"):
        calibration.save(target)
    with pytest.raises(tracegraph.InputError, match="is kept"):
        tracegraph.write_report(plant, target, measured=example[1])
    assert target.read_bytes() == before


def test_in_python_a_calibration_replaces_the_plants_earlier_one(example, write):
    path, campaign = example
    own = write("format: 1\nfigures: {}\n", "own.yaml")
    path.write_text(f"{path.read_text()}\ncalibration: own.yaml\n")
    tracegraph.calibrate(tracegraph.load(path), [campaign]).save(own)
    assert "name: campaign.csv" in own.read_text()


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("mine.yaml", (EXAMPLE / "plant.yaml").read_text(), "a plant"),
        ("mine.yaml", "units: {boiler: [unfinished\n", "a plant"),
        ("mine.json", '{"units": {}}', "a plant"),
        ("mine.yaml", "rank: lignite\nash: 9 %\n", "a fuel"),
        ("mine.yaml", "scenarios: {}\n", "a file of scenarios"),
        ("mine.yaml", "limits: []\n", "a file of limits"),
        ("mine.csv", "Units\nLand;Brennstoff;Leistung [MW]\nDE;Erdgas;400\n", "a fleet"),
        ("mine.csv", (EXAMPLE / "campaign.csv").read_text(), "a campaign"),
        ("mine.csv", "substance,unit,esp.pfa\nAs,mg/kg,20\n", "a campaign"),
        ("mine.csv", "id,Ash [%],Hg [ppm]\nA,12,0.1\n", "a table of fuels"),
        ("mine.yaml", "columns:\n  Land: {is: country}\n", "a layout"),
        ("mine.yaml", "format: 1\nfigures: {}\n", "a calibration"),
        ("mine.yaml", "format: 1\nfuels: {BK: lignite}\n", "one of tracegraph's input files"),
        ("mine.csv", "Ort;Typ;Strom 2020\nAlpha;BK;4100,5\n", NOT_OURS),
        ("mine.csv", "name,fuel,capacity\nAlpha,Black coal,660\n", NOT_OURS),
        ("mine.csv", "People\ncountry,population\nPL,38000000\n", NOT_OURS),
    ],
    ids=lambda value: value[:12],
)
def test_a_forgotten_name_destroys_no_file_that_users_write(kept, write, name, text, kind):
    kept("run", "-o", write(text, name), "dutch-600mw", why=f"this is {kind}, and is kept")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json", "txt"])
@pytest.mark.parametrize(
    "arguments",
    [
        ("run", EXAMPLE / "plant.yaml", "--table", "streams"),
        ("run", EXAMPLE / "plant.yaml", "--table", "emissions"),
        ("inventory", EXAMPLE.parent / "fleet.csv", "--method", "emep", "--table", "units"),
        (
            "reconcile",
            EXAMPLE / "plant.yaml",
            "--measured",
            EXAMPLE / "campaign.csv",
            "--table",
            "flows",
        ),
        ("fuel", "dutch-2004"),
    ],
)
def test_an_earlier_output_is_replaced(cli, tmp_path, arguments, ending):
    output = tmp_path / f"out.{ending}"
    assert cli(*arguments, "-o", output).status == 0
    assert cli("run", "dutch-600mw", "-o", output).status == 0


def test_fuel_replaces_its_own_listing_and_no_other_table_of_fuels(cli, kept, write):
    text = "id,moisture [%],ash [% ar],NCV [MJ/kg ar]\nA,8,12,25\nB,9,13,24\n"
    coals, others = write(text, "coals.csv"), write(text, "others.csv")
    kept("fuel", coals, "-o", others, why="this is a table of fuels")
    assert [cli("fuel", coals, "-o", "out.csv").status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    "line",
    [
        "run station --table splits",
        "run dutch-600mw --table products",
        "run dutch-600mw --table assumptions",
        "run dutch-600mw --format text",
        "run dutch-600mw --format json",
        "calibrate plant.yaml --measured campaign.csv",
    ],
)
def test_a_command_can_be_run_again(cli, example, line):
    output = "own.yaml" if line.startswith("calibrate") else "out.csv"
    assert [cli(*line.split(), "-o", output).status for _ in range(2)] == [0, 0]
