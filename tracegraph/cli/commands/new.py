import os
import sys
from pathlib import Path
from typing import Annotated

from tracegraph.cli import console, options
from tracegraph.cli.options import argument, option
from tracegraph.data.files import shipped
from tracegraph.errors import unknown
from tracegraph.reading.text import file_error


def command(
    save_as: Annotated[Path | None, argument("[FILE]", "Default: standard output.")] = None,
    like: Annotated[str | None, option("NAME", "Copy this shipped plant instead.")] = None,
    force: Annotated[bool, option(None, "Replace FILE if it exists.", "--force")] = False,
    output: options.OutputFile = None,
) -> None:
    """Write a commented plant file to start from.

    \b
    Example:
      tracegraph new my-plant.yaml
    """
    target = save_as or output
    plants = shipped("plants")
    if like is not None and like not in plants:
        raise unknown("plant", like, plants)
    if target is not None and os.path.lexists(target) and not force:
        raise file_error(target, "the file exists", "Choose another name, or add --force.")
    source = shipped("starters")["plant"] if like is None else plants[like]
    console.emit(source.read_text(encoding="utf-8"), target)
    if target is not None:
        print(f"Wrote {target}. Edit it, then: tracegraph run {target}", file=sys.stderr)
