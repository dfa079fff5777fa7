"""A program written against a release keeps working in every later one.

Each release has a folder that lists what it offered. A later release may add to all of it, but
the lists of an earlier one are never edited.
"""

import csv
import importlib
import inspect
import json
import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest
import typer
import yaml

import tracegraph
from tracegraph.cli.app import build
from tracegraph.inventory import run_fleet
from tracegraph.methods import helble2000

HERE = Path(__file__).parent
BAD_INPUT = 2


def offered(listing):
    """Parametrises a test by each entry of every release's list."""
    cases = [
        pytest.param(path.parent, name, promise, id=f"{path.parent.name} {name}")
        for path in sorted(HERE.glob(f"*/{listing}.yaml"))
        for name, promise in yaml.safe_load(path.read_text("utf-8")).items()
    ]
    assert cases
    return pytest.mark.parametrize(("release", "name", "promise"), cases)


@pytest.fixture
def among_its_files(release, tmp_path, monkeypatch):
    shutil.copytree(release / "files", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def assert_columns_kept(old, new):
    assert [column for column in new if column in old] == old


def assert_takes_the_same(parameter, old):
    """`old` is `switch`, `value` or `values`, perhaps after `required`."""
    assert getattr(parameter, "is_flag", False) == (old == "switch"), parameter.opts
    assert parameter.multiple or parameter.nargs == -1 or "values" not in old, parameter.opts


def assert_same_calls_work(function, parameters):
    old = inspect.signature(eval(f"lambda {parameters}: None")).parameters
    new = inspect.signature(function).parameters
    for position, (name, was) in enumerate(old.items()):
        assert name in new, function
        assert new[name].kind in (was.kind, was.POSITIONAL_OR_KEYWORD), (function, name)
        assert was.kind == was.KEYWORD_ONLY or list(new)[position] == name, (function, name)
        assert was.default is was.empty or new[name].default == was.default, (function, name)
    inspect.signature(function).bind(**dict.fromkeys(old))  # nothing new is required


@offered("commands")
def test_a_command_keeps_its_arguments_and_flags(release, name, promise):
    parameters = typer.main.get_command(build(name)).commands[name].params
    arguments = [p for p in parameters if not p.opts[0].startswith("-")]
    flags = {flag: p for p in parameters for flag in (*p.opts, *p.secondary_opts)}
    assert len(arguments) >= len(promise["arguments"])
    kept = list(zip(arguments, promise["arguments"].values(), strict=False))
    kept += [(flags[f], old) for both, old in promise["flags"].items() for f in both.split()]
    for parameter, old in kept:
        assert_takes_the_same(parameter, old)
    for spellings in promise["flags"]:
        assert len({flags[flag].name for flag in spellings.split()}) == 1
    required = {parameter.name for parameter, old in kept if old.startswith("required")}
    assert {parameter.name for parameter in parameters if parameter.required} <= required


@offered("commands")
def test_a_command_keeps_its_help_and_choices(cli, release, name, promise):
    assert cli(name, "-h") == cli(name, "--help")
    assert cli(name, "-h").status == 0
    for flag, choices in promise.get("choices", {}).items():
        refusal = f"Invalid value for '{flag}'"
        assert refusal in cli(name, flag, "nonsense").err
        assert [choice for choice in choices if refusal in cli(name, flag, choice).err] == []


@offered("shipped")
def test_what_was_shipped_keeps_its_name(cli, release, name, promise):
    listed = {line.split()[0] for line in cli("list", name).out.splitlines() if line.strip()}
    assert set(promise) <= listed


@offered("tables")
@pytest.mark.usefixtures("among_its_files")
def test_json_and_csv_keep_their_tables_and_columns(cli, release, name, promise):
    ran = cli(*shlex.split(name), "--format", "json")
    assert ran.status < BAD_INPUT, ran.err
    first = json.loads(ran.out)
    tables = {table["table"]: table for table in [first, *first.get("more", [])]}
    assert first["table"] == next(iter(promise))
    assert "warnings" in first
    for table in promise.keys() - {"csv"}:
        assert tables[table].keys() >= {"title", "notes", "rows"}
        assert set(promise[table]) <= {column for row in tables[table]["rows"] for column in row}
    lines = cli(*shlex.split(name), "--format", "csv").out.splitlines()
    assert_columns_kept(promise.get("csv", promise[first["table"]]), next(csv.reader(lines)))


@offered("functions")
def test_functions_keep_their_parameters(release, name, promise):
    module = importlib.import_module(name)
    for function, parameters in promise.items():
        assert_same_calls_work(getattr(module, function), parameters)


@offered("objects")
@pytest.mark.usefixtures("among_its_files")
def test_answers_keep_their_attributes_methods_and_tables(release, name, promise):
    names = {public: getattr(tracegraph, public) for public in tracegraph.__all__}
    answer = eval(name, names | {"run_fleet": run_fleet, "helble2000": helble2000, "np": np})
    for attribute, kind in promise.get("attributes", {}).items():
        assert isinstance(getattr(answer, attribute), eval(kind, names)), attribute
    for method, parameters in promise.get("methods", {}).items():
        if usual := re.fullmatch(r"""name=["'](.+)["']""", parameters):
            # What is promised is the table that comes without a name, however that is arranged.
            assert answer.table().equals(answer.table(name=usual[1]))
        else:
            assert_same_calls_work(getattr(answer, method), parameters)
    for table, columns in promise.get("tables", {}).items():
        assert_columns_kept(columns, answer.table() if table == "default" else answer.table(table))
    if "columns" in promise:
        assert_columns_kept(promise["columns"], answer.columns)


def test_the_version_and_the_classes_are_public(cli, dutch):
    assert cli("--version").out == f"tracegraph {tracegraph.__version__}\n"
    assert isinstance(dutch, tracegraph.Plant)
    assert isinstance(tracegraph.run(dutch), tracegraph.Result)


def test_an_input_error_keeps_its_problems(dutch):
    with pytest.raises(tracegraph.InputError) as caught:
        dutch.replace({"output": "600"})
    (problem,) = caught.value.problems
    assert isinstance(caught.value, ValueError)
    assert (problem.key, str(problem.place)) == ("output", "replace()")
    assert "unit" in problem.message
    assert "MW" in problem.hint
