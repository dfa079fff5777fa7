"""From the arguments to the command that they name."""

import importlib
import io
import pkgutil
import sys
import warnings
from typing import Annotated

import typer

from tracegraph import __version__
from tracegraph.cli import commands, console
from tracegraph.cli.failures import BAD_INPUT
from tracegraph.cli.outputs import with_outputs_checked
from tracegraph.errors import InputError, Place, Problem
from tracegraph.reading.text import INPUTS


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"tracegraph {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Where each element in a power plant's fuel ends up.

    Start with: tracegraph run dutch-600mw

    Exit status is 0 for success, 1 for a check that fails and 2 for bad input.
    """


def application(wanted: str) -> typer.Typer:
    """The application. If `wanted` is a command, the others and their imports are left out."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    modules = {m.name.replace("_", "-"): m.name for m in pkgutil.iter_modules(commands.__path__)}
    for name in [wanted] if wanted in modules else modules:
        module = importlib.import_module(f"{commands.__name__}.{modules[name]}")
        app.command(name)(with_outputs_checked(module.command))
    return app


def _refuse_repeats(app: typer.Typer, arguments: list[str]) -> None:
    """Refuse a single-valued option that is given twice, as typer would quietly keep the last."""
    given = [argument.partition("=")[0] for argument in arguments if argument.startswith("-")]
    if len(given) < 2:
        return
    command = getattr(typer.main.get_command(app), "commands", {}).get(arguments[0])
    for option in command.params if command else ():
        repeated = sum(name in option.opts for name in given) > 1
        if repeated and not (option.multiple or getattr(option, "is_flag", False)):
            place = Place(option.opts[0])
            raise InputError(Problem("this option is given twice", "Keep one.", place=place))


def dispatch(arguments: list[str]) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # what goes to a file or a pipe is UTF-8
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    warnings.showwarning = lambda message, *_, **__: console.warn([str(message)])
    inputs = INPUTS.set(set())
    try:
        app = application(arguments[0] if arguments else "")
        _refuse_repeats(app, arguments)
        app(arguments, prog_name="tracegraph")
    except InputError as error:
        console.report_error(error)
        sys.exit(BAD_INPUT)
    finally:
        INPUTS.reset(inputs)
