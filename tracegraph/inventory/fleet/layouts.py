"""A fleet's columns, and layouts that say what the headings of one database's files mean."""

import re
from collections.abc import Mapping
from itertools import product
from typing import Annotated

from pydantic import AfterValidator, Field

from tracegraph.errors import BadValueError, quoted, suggest
from tracegraph.reading.schema import Flag, Schema, Text
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.layouts import COMPANION_ROLES, ColumnLayout

IGNORE = "ignore"
ANY_YEAR = "{year}"
YEAR = "[12][0-9]{3}"
# Each column, with the other headings that mean it.
COLUMNS: dict[str, tuple[str, ...]] = {
    "id": ("unit id", "plant id"),
    "name": ("unit name", "plant name", "station"),
    "country": ("country code", "iso2", "iso3"),
    "latitude": ("lat",),
    "longitude": ("lon", "long", "lng"),
    "fuel": ("fuel type",),
    "year": (),
    "generation": ("electricity", "electricity production", "net generation"),
    "fuel_burned": ("fuel burnt", "fuel consumption", "fuel use", "fuel input", "heat input"),
    "capacity": ("installed capacity", "net capacity"),
    "load_factor": ("capacity factor",),
    "full_load_hours": (),
    "national_generation": (),
    "efficiency": ("net efficiency",),
    "heating_value": ("lower heating value", "net calorific value", "LHV", "NCV"),
    "ash": ("ash content",),
    "sulfur": ("sulphur", "sulfur content", "sulphur content"),
    "boiler": ("boiler type",),
    "collector": (),
    "dust_removal": (),
    "plant": ("plant file",),
    "abatement": ("controls", "emission controls", "pollution controls", "flue gas cleaning"),
    "status": (),
    "opened": (),
    "closed": (),
    "coverage": (),
    "stack_height": (),
    "facility_id": (),
}
_ENERGIES = ("kWh", "MWh", "GWh", "TWh", "GJ", "TJ", "PJ")
# Units that may end a heading in any case, as in `capacity_mw`.
_ENDINGS = {
    "capacity": ("kW", "MW", "GW"),
    "generation": _ENERGIES,
    "national_generation": _ENERGIES,
    "fuel_burned": ("t", "kt", *_ENERGIES),
    "heating_value": ("MJ/kg", "kJ/kg", "GJ/t"),
    "full_load_hours": ("h",),
    "stack_height": ("m",),
}


def is_path(label: str) -> bool:
    """Whether a heading is a place in a plant file, such as `units.esp.dust_removal`."""
    start, dot, _ = as_path(label).partition(".")
    inner = ("units", "fuel", "fuels", "elements", "stated_emissions", "ash_sizes")
    return start in inner if dot else start in ("behaviour", "ash_model")


def as_path(label: str) -> str:
    """A path as a plant file spells it, from a heading that may have been tidied for print."""
    path = label.replace(" ", "_")
    return path.lower() if path[:1].isupper() else path


def _read_key(name: str, others: tuple[str, ...] = ()) -> str:
    if (key := name.replace(" ", "_").replace("-", "_")) in COLUMNS:
        return key
    if name in others or is_path(name):
        return name
    hint = suggest(name, (*COLUMNS, *others))
    raise BadValueError(f"{quoted(name)} is not a column of a fleet", hint)


class FleetColumn(Schema):
    is_: Annotated[
        str, AfterValidator(lambda name: _read_key(name, (IGNORE, *COMPANION_ROLES)))
    ] = Field(
        alias="is",
        description="A column of a fleet, a path in a plant file, or `ignore`; or a column's role: "
        "`unit`, `basis`, `qualifier`, `limit` or `uncertainty`.",
    )
    values: dict[str, Text] = Field({}, description="What each text in this column stands for.")
    unit: Text = Field("", description="Its unit. `fraction` is a share from 0 to 1.")


class FleetLayout(ColumnLayout):
    """What the headings of one list of plants mean. Headings that it omits are read as usual."""

    folder = "fleet_layouts"

    columns: dict[str, FleetColumn] = Field(
        {}, description="By heading, in which `{year}` stands for the inventory's year."
    )
    join: tuple[str, ...] = Field(
        (), description="The headings by which further tables are joined. By default, the id."
    )
    constants: dict[Annotated[str, AfterValidator(lambda name: _read_key(name))], Text] = Field(
        {}, description="Values for every row that gives none, such as `country: India`."
    )
    fuels: dict[str, Text] = Field({}, description="The fuel that each word stands for, or `none`.")
    skip_faulty_rows: Flag = Field(
        False, description="Skip and list a row that has a fault, in place of stopping."
    )

    def renamed_headings(self) -> Mapping[str, str]:
        return {
            squeezed(label): COMPANION_ROLES[c.is_]
            for label, c in self.columns.items()
            if c.is_ in COMPANION_ROLES
        }

    def mapped_values(self) -> Mapping[str, Mapping[str, str]]:
        return {squeezed(label): c.values for label, c in self.columns.items() if c.values}

    def heading_patterns(self) -> list[re.Pattern[str]]:
        """For the squeezed headings that hold a year, which is each one's group."""
        parts = (label.split(ANY_YEAR) for label in self.columns if ANY_YEAR in label)
        return [re.compile(f"({YEAR})".join(map(squeezed, each))) for each in parts]

    def meanings(self, year: int | None) -> dict[str, tuple[str, str]]:
        """The key and the unit of each squeezed heading. One that is not read has no key."""
        meanings = {squeezed(label): ("", "") for label in self.join}
        taken = {column.is_ for column in self.columns.values()}
        for key, synonyms in COLUMNS.items():
            if key not in taken:
                for word, unit in product((key, *synonyms), ("", *_ENDINGS.get(key, ()))):
                    meanings[squeezed(word + unit)] = key, unit
        for label, column in self.columns.items():
            heading = squeezed(label.replace(ANY_YEAR, str(year)))
            if column.is_ in COMPANION_ROLES:
                meanings.pop(heading, None)
            else:
                meanings[heading] = "" if column.is_ == IGNORE else column.is_, column.unit
        return meanings
