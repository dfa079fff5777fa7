"""Ctrl-C, a lack of room and odd file names never end in a traceback."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tests.plants import DUTCH
from tracegraph.data.files import shipped

LATIN_1 = os.fsdecode(b"caf\xe9") if sys.platform == "linux" else ""
FLEET = "country,lat,lon,fuel,fuel burned [PJ]\nNL,52,4,hard coal,1"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and limits")


def in_a_new_process(prelude, *arguments, folder=None):
    code = f"{prelude}\nfrom tracegraph.cli.app import main\nmain()"
    environment = {k: v for k, v in os.environ.items() if k != "TRACEGRAPH_DEBUG"}
    environment["PYTHONPATH"] = str(Path(__file__).parents[2])
    command = [sys.executable, "-B", "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=environment, cwd=folder)


def test_the_entry_point_imports_nothing_else():
    code = (
        "import sys; before = set(sys.modules); import tracegraph.cli.app\n"
        "print(*sorted(set(sys.modules) - before))"
    )
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["tracegraph", "tracegraph.cli", "tracegraph.cli.app"]


PRESS = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background has none
def press(): signal.raise_signal(signal.SIGINT)
def disguised():
    try: press()
    except KeyboardInterrupt: raise ImportError("initialization failed") from None
class Finalised:
    def __del__(self): press()
sys.addaudithook(lambda event, about: event == "import" and about[0] == {module!r} and {how}())
"""


@posix_only
@pytest.mark.parametrize(
    ("module", "how"),
    [
        ("tracegraph.cli.failures", "press"),
        ("typer", "press"),
        ("numpy", "disguised"),
        ("numpy", "Finalised"),
        ("openpyxl", "press"),
    ],
)
def test_ctrl_c_while_a_module_loads(tmp_path, module, how):
    prelude = PRESS.format(module=module, how=how)
    ran = in_a_new_process(prelude, "run", "dutch-600mw", "-o", tmp_path / "out.xlsx")
    assert (ran.returncode, ran.stderr.strip(), list(tmp_path.iterdir())) == (130, "", [])


@posix_only
@pytest.mark.parametrize("name", ["out.xlsx", "out.nc", "out.csv"])
def test_a_full_disk_keeps_the_older_file(write, tmp_path, name):
    prelude = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    older, fleet = write("older", name), write(FLEET, "fleet.csv")
    options = ("--method", "emep", "--grid", "emep150", "-o", older)
    ran = in_a_new_process(prelude, "inventory", fleet, *options)
    assert (ran.returncode, "file too large" in ran.stderr) == (2, True)
    assert "Traceback" not in ran.stderr
    assert (older.read_text(), set(tmp_path.iterdir())) == ("older", {older, fleet})


def test_a_workbook_without_a_temporary_folder(cli, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "absent")
    ran = cli("run", "dutch-600mw", "-o", "out.xlsx")
    assert (ran.status, "TMPDIR" in ran.err) == (2, True)


@pytest.mark.parametrize(
    ("failure", "message"),
    [(MemoryError(), "the memory ran out"), (OSError(28, "No space left"), "no space left")],
)
def test_a_lack_of_room_anywhere_is_no_bug(cli, monkeypatch, failure, message):
    def fail(_):
        raise failure

    monkeypatch.setattr("tracegraph.plant.plant.solve", fail)
    ran = cli("run", "dutch-600mw")
    assert (ran.status, message in ran.err) == (2, True)


@pytest.mark.skipif(not LATIN_1, reason="only Linux allows such names")
class TestANameThatIsNotUtf8:
    def test_is_written_and_found_again_in_a_baseline(self, cli, write):
        plant = write(DUTCH, f"{LATIN_1}.yaml").name
        outputs = ("-o", "out.txt", "--junit", "j.xml", "--save-baseline", "b.json")
        assert cli("check", plant, *outputs).status == 0
        assert "caf .yaml" in Path("out.txt").read_text("utf-8")
        assert cli("check", plant, "--baseline", "b.json", "-o", "out.csv").status == 0
        assert "caf?.yaml,baseline,every figure,ok" in Path("out.csv").read_text("utf-8")

    def test_can_be_given_in_braces(self, cli, write):
        write(shipped("fuels")["wood"].read_bytes(), f"{LATIN_1}.yaml")
        assert cli("fuel", f"{{file: {LATIN_1}.yaml}}") == cli("fuel", f"{LATIN_1}.yaml")
        assert cli("fuel", f"{LATIN_1}.yaml").status == 0

    def test_is_bad_input_in_place_of_a_number(self, cli):
        ran = cli("run", "dutch-600mw", "--set", f"output={LATIN_1}")
        assert (ran.status, "does not start with" in ran.err) == (2, True)
