"""`tracegraph factors`."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from tracegraph.cli.options import FormatOption, OutputOption, option
from tracegraph.cli.output import emit_tables
from tracegraph.data.defaults import default
from tracegraph.errors import InputError, Place, Problem, unknown
from tracegraph.inventory.factors import pacyna
from tracegraph.inventory.factors.tables import TABLES, oil_table
from tracegraph.inventory.fleet.fuels import kind_named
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
    format: FormatOption = None,
    output: OutputOption = None,
) -> None:
    """Work out Pacyna's emission factors of 1981 and 1982, as published and corrected.

    \b
    Example:
      tracegraph factors --fuel lignite --boiler pulverised --capacity '350 MW' --ash '15 %'
    """
    texts = (capacity, load_factor, efficiency, ash, dust_removal, sulfur)
    figures: dict[str, Any] = {
        key: read_argument(_KINDS[key], text, _flag(key))
        for key, text in zip(_KINDS, texts, strict=True)
        if text is not None
    }
    if table not in TABLES:
        raise unknown("table", table, TABLES)
    kind = kind_named(fuel or "")
    fuels = (*pacyna.COALS, pacyna.OIL)
    coals = _chosen("fuel", kind.name if kind else fuel, fuels, {}) or pacyna.COALS
    if pacyna.OIL in coals:
        words = {"boiler": boiler, "collector": collector, "table": table != "factors"}
        _refuse([*(figures.keys() - {"sulfur"}), *filter(words.get, words)], "oil")
        shown = oil_table(figures.get("sulfur", float(default("pacyna.sulfur", SHARE).value)))
    else:
        _refuse(list(figures.keys() & {"sulfur"}), "coal")
        boilers = _chosen("boiler", boiler, pacyna.BOILERS, pacyna.BOILER_WORDS) or pacyna.BOILERS
        (control,) = _chosen(
            "collector", collector or "esp", pacyna.COLLECTORS, pacyna.COLLECTOR_WORDS
        )
        shown = TABLES[table](
            [pacyna.ModelPlant(c, b, control, **figures) for c in coals for b in boilers]
        )
    emit_tables([shown], format, output, noted=True)


def _flag(key: str) -> str:
    return f"--{key.replace('_', '-')}"


def _chosen(
    what: str, given: str | None, options: Sequence[str], others: Mapping[str, str]
) -> Sequence[str]:
    if given is None:
        return ()
    word = others.get(squeezed(given), squeezed(given))
    if word not in options:
        raise unknown(what, given, options)
    return (word,)


def _refuse(keys: Sequence[str], fuel: str) -> None:
    message = f"Pacyna's factors for {fuel} do not depend on this"
    if keys:
        raise InputError(
            *(Problem(message, "Leave it out.", place=Place(_flag(k))) for k in sorted(keys))
        )
