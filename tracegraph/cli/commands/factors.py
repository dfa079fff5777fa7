from collections.abc import Collection, Mapping, Sequence
from typing import Annotated, Any

from tracegraph.cli import console, options
from tracegraph.cli.options import option
from tracegraph.data.defaults import default
from tracegraph.errors import InputError, Place, Problem, unknown
from tracegraph.inventory.factors import pacyna
from tracegraph.inventory.factors.tables import TABLES, oil_table
from tracegraph.inventory.fleet.fuel_kinds import kind_named
from tracegraph.quantities.kinds import POWER, SHARE, read_argument
from tracegraph.reading.sheets.headings import squeezed

_KINDS = {
    "capacity": POWER,
    "load_factor": SHARE.within(0.01, 1),
    "efficiency": SHARE.within(0.01, 1),
    "ash": SHARE,
    "dust_removal": SHARE,
    "sulfur": SHARE.within(0, 0.1),
}


def command(
    fuel: Annotated[
        str | None,
        option("NAME", "bituminous, subbituminous, lignite or oil. Default: all coals."),
    ] = None,
    boiler: Annotated[
        str | None, option("NAME", "cyclone, stoker or pulverised. Default: all.")
    ] = None,
    collector: Annotated[str | None, option("NAME", "esp, the default, or scrubber.")] = None,
    capacity: Annotated[str | None, option("POWER", "Default: 100 MW.")] = None,
    load_factor: Annotated[str | None, option("SHARE", "Default: 70 %.")] = None,
    efficiency: Annotated[str | None, option("SHARE", "Of the plant. Default: 38 %.")] = None,
    ash: Annotated[str | None, option("SHARE", "Of the coal. Default: 10 %.")] = None,
    dust_removal: Annotated[str | None, option("SHARE", "Of the ESP. Default: 99 %.")] = None,
    sulfur: Annotated[str | None, option("SHARE", "Of the oil. Default: 1 %.")] = None,
    table: Annotated[str, option("NAME", "factors, coal or dust.")] = "factors",
    format: options.OutputFormat = None,
    output: options.OutputFile = None,
) -> None:
    """Work out Pacyna's emission factors of 1981 and 1982, as published and corrected.

    \b
    Example:
      tracegraph factors --fuel lignite --boiler pulverised --capacity '350 MW' --ash '15 %'
    """
    texts = (capacity, load_factor, efficiency, ash, dust_removal, sulfur)
    parameters: dict[str, Any] = {
        key: read_argument(_KINDS[key], text, options.flag(key))
        for key, text in zip(_KINDS, texts, strict=True)
        if text is not None
    }
    if table not in TABLES:
        raise unknown("table", table, TABLES)
    fuels: Sequence[str] = pacyna.COALS
    if fuel is not None:
        kind = kind_named(fuel)
        fuels = [_one_of("fuel", kind.name if kind else fuel, (*pacyna.COALS, pacyna.OIL), {})]
    if pacyna.OIL in fuels:
        sulfur_share = parameters.pop("sulfur", float(default("pacyna.sulfur", SHARE).value))
        stated = {"boiler": boiler, "collector": collector, "table": table != "factors"}
        _refuse([*parameters, *(key for key in stated if stated[key])], "oil")
        shown = oil_table(sulfur_share)
    else:
        _refuse(parameters.keys() & {"sulfur"}, "coal")
        boilers: Sequence[str] = pacyna.BOILERS
        if boiler is not None:
            boilers = [_one_of("boiler", boiler, pacyna.BOILERS, pacyna.BOILER_WORDS)]
        device = _one_of("collector", collector or "esp", pacyna.COLLECTORS, pacyna.COLLECTOR_WORDS)
        plants = [pacyna.ModelPlant(f, b, device, **parameters) for f in fuels for b in boilers]
        shown = TABLES[table](plants)
    console.emit_tables([shown], format, output, noted=True)


def _one_of(what: str, typed: str, names: Sequence[str], synonyms: Mapping[str, str]) -> str:
    name = synonyms.get(squeezed(typed), squeezed(typed))
    if name not in names:
        raise unknown(what, typed, names)
    return name


def _refuse(unused: Collection[str], fuel: str) -> None:
    if unused:
        message = f"Pacyna's factors for {fuel} do not depend on this"
        places = [Place(options.flag(key)) for key in sorted(unused)]
        raise InputError(*(Problem(message, "Leave it out.", place=place) for place in places))
