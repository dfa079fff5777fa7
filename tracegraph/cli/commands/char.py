"""`tracegraph char`."""

from typing import Annotated

import typer

from tracegraph.cli.options import FormatOption, FuelOption, OutputOption, PlantArgument, SetOption
from tracegraph.cli.output import emit_tables, titled
from tracegraph.cli.values import plant_of
from tracegraph.errors import BadValueError, InputError, Place, Problem
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import SHARE, Kind
from tracegraph.quantities.physical import SURFACE_AREA
from tracegraph.result.result import run, solution_of
from tracegraph.studies.research.burning_char import char_capacity


def _read(text: str | None, kind: Kind, option: str) -> Value | None:
    try:
        return None if text is None else kind.read(text)
    except BadValueError as error:
        raise InputError(Problem(error.message, error.hint, place=Place(option))) from None


def command(
    plant: PlantArgument,
    sulfur: Annotated[
        str | None, typer.Option(metavar="SHARE", help="Of the char. Default: by rank.")
    ] = None,
    surface_area: Annotated[
        str | None, typer.Option(metavar="AREA", help="Of the char, by BET. Default: by rank.")
    ] = None,
    settings: SetOption = None,
    fuel: FuelOption = None,
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Estimate the most mercury that a plant's unburnt char could hold.

    \b
    Example:
      tracegraph char us-bituminous --sulfur '2 %' --surface-area '120 m2/g'
    """
    char = _read(sulfur, SHARE, "--sulfur"), _read(surface_area, SURFACE_AREA, "--surface-area")
    loaded = plant_of(plant, settings, fuel)
    table = char_capacity(solution_of(run(loaded)), *char)
    emit_tables([titled(table, loaded.name)], format, output)
