from typing import Annotated

from tracegraph.cli import console, options, values
from tracegraph.cli.options import option
from tracegraph.errors import BadValueError, InputError, Place, Problem
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import SHARE, Kind
from tracegraph.quantities.physical import SURFACE_AREA
from tracegraph.result.result import run, solution_of
from tracegraph.studies.research.burning_char import char_capacity


def _read(text: str | None, kind: Kind, flag: str) -> Value | None:
    try:
        return None if text is None else kind.read(text)
    except BadValueError as error:
        raise InputError(Problem(error.message, error.hint, place=Place(flag))) from None


def command(
    plant: options.PlantName,
    sulfur: Annotated[str | None, option("SHARE", "Of the char. Default: by rank.")] = None,
    surface_area: Annotated[
        str | None, option("AREA", "Of the char, by BET. Default: by rank.")
    ] = None,
    settings: options.Settings = None,
    fuel: options.FiredFuel = None,
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Estimate the most mercury that a plant's unburnt char could hold.

    \b
    Example:
      tracegraph char us-bituminous --sulfur '2 %' --surface-area '120 m2/g'
    """
    sulfur_share = _read(sulfur, SHARE, "--sulfur")
    area = _read(surface_area, SURFACE_AREA, "--surface-area")
    loaded = values.plant_of(plant, settings, fuel)
    table = char_capacity(solution_of(run(loaded)), sulfur_share, area)
    console.emit_tables([console.titled(table, loaded.name)], format, output)
