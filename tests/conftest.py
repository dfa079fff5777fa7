import os
from pathlib import Path
from typing import NamedTuple

import openpyxl
import pytest

import tracegraph
from tests.plants import DUTCH
from tracegraph.cli.app import main


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder, 80 columns wide."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("TRACEGRAPH_DEBUG", "1")

    def call(*arguments):
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        return Ran(ended.value.code or 0, *capsys.readouterr())

    return call


@pytest.fixture
def write(tmp_path):
    def make(content, name="plant.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return make


@pytest.fixture
def book(tmp_path):
    """The path of a workbook with these texts as its worksheets."""

    def save(texts):
        workbook = openpyxl.Workbook()
        for title, text in texts.items():
            sheet = workbook.create_sheet(title)
            for line in text.splitlines():
                sheet.append(line.split(","))
        workbook.save(tmp_path / "lab.xlsx")
        return str(tmp_path / "lab.xlsx")

    return save


@pytest.fixture
def edited(write):
    """The path of the eleven-element plant, with each old text replaced by the new one after it."""

    def make(*pairs):
        text = DUTCH
        for old, new in zip(pairs[::2], pairs[1::2], strict=True):
            assert old in text
            text = text.replace(old, new, 1)
        return write(text)

    return make


@pytest.fixture(scope="session")
def dutch():
    return tracegraph.load("dutch-600mw")


@pytest.fixture(scope="session")
def samples():
    """A folder of public data sets, which are not ours to ship. Without it, the test skips."""
    folder = Path(os.environ.get("TRACEGRAPH_SAMPLES") or "unset")
    if not folder.is_dir():
        pytest.skip("TRACEGRAPH_SAMPLES does not name a folder of public data sets")
    return folder
