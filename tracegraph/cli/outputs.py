"""Checking what a command is to write, before it starts on its work.

A command's outputs are its parameters `output`, `junit` and `save_...`. All others are inputs.
"""

import os
from collections.abc import Callable, Mapping
from functools import wraps
from itertools import combinations
from pathlib import Path
from typing import Any

from tracegraph.reading.naming import NamedFiles, yaml_or_words
from tracegraph.reading.text import file_error
from tracegraph.reading.writing import check_target, is_same_file, is_stream

# The one input that an output is meant to replace.
_UPDATES = {"save_baseline": "baseline"}


def is_output(parameter: str) -> bool:
    return parameter in ("output", "junit") or parameter.startswith("save_")


def with_outputs_checked(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def checked(**arguments: Any) -> None:
        _check(arguments)
        _keep_user_files(command.__module__.rpartition(".")[2], arguments)
        command(**arguments)

    return checked


def _check(arguments: Mapping[str, Any]) -> None:
    outputs = {name: path for name, path in arguments.items() if is_output(name) and path}
    for first, second in combinations(outputs.values(), 2):
        if is_same_file(first, second) and not is_stream(first):
            raise file_error(second, "two outputs would go to this file", "Give each its own.")
    for name, path in outputs.items():
        inputs = NamedFiles()
        if os.path.isfile(path):  # noqa: PTH113 (os.path never raises for an impossible name)
            for parameter, value in arguments.items():
                if parameter not in outputs and parameter != _UPDATES.get(name):
                    inputs.add(_spelt_out(parameter, value), key=parameter)
        check_target(path, inputs.files)


def _keep_user_files(command: str, arguments: Mapping[str, Any]) -> None:
    """An `-o` whose name was left out takes the first input for it."""
    path = arguments.get("output")
    if command == "new" or not path or is_stream(path) or not Path(path).is_file():
        return
    from tracegraph.cli.user_files import CALIBRATION, kind_of_user_file

    kind = kind_of_user_file(Path(path))
    if kind and (command, kind) != ("calibrate", CALIBRATION):
        hint = "Put the name of the file to write straight after -o, or delete this."
        raise file_error(path, f"this is {kind}, and is kept", hint)


def _spelt_out(parameter: str, value: object) -> object:
    """What was typed, with each `PATH=VALUE` and `{file: ...}` as the data that it stands for."""
    if isinstance(value, list | tuple):
        return [_spelt_out(parameter, each) for each in value]
    if not isinstance(value, str):
        return value
    if parameter == "settings":
        path, _, text = (part.strip() for part in value.partition("="))
        return {path: _spelt_out(path, text)}
    return [value, yaml_or_words(value)] if value.startswith(("{", "[", '"', "'")) else value
