"""The kinds of fuel that a fleet may name in a word."""

from functools import cache
from typing import NamedTuple

from tracegraph.data.files import table
from tracegraph.data.vocabulary import meaning_of, terms_in
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.values import split_footnote

NO_FUEL = "none"


class FuelKind(NamedTuple):
    """A row of the table `fleet_fuels`. A method that does not cover it has the empty text."""

    name: str
    family: str
    pacyna: str = ""
    emep: str = ""
    plant: str = ""
    traces: str = ""
    vague: bool = False  # named by a word that does not tell the rank

    @property
    def default_heating_value(self) -> str:
        """Its name among the defaults."""
        return f"heating_value.{self.name.replace(' ', '_')}"


NO_KIND = FuelKind("a fuel of this rank, or without one", family="coal")


@cache
def _kinds() -> dict[str, FuelKind]:
    kinds: dict[str, FuelKind] = {}
    for row in table("fleet_fuels"):
        kind = FuelKind(
            row["fuel"], row["family"], row["pacyna"], row["emep"], row["plant"], row["traces"]
        )
        kinds |= {squeezed(word): kind for word in (kind.name, *row["words"].split(";"))}
        kinds[squeezed(row["vague"])] = kind._replace(vague=True)
    del kinds[""]
    return kinds


def kind_named(word: str) -> FuelKind | None:
    word = split_footnote(word)[0]
    translated = meaning_of("fleet fuel", word) or meaning_of("rank", word)
    return _kinds().get(squeezed(word)) or _kinds().get(squeezed(translated))


def kind_names() -> list[str]:
    return list(dict.fromkeys(kind.name for kind in _kinds().values()))


def burns_nothing(word: str) -> bool:
    """Whether a word such as `Nuclear` or `Hydro Water Reservoir` names no fuel."""
    meanings = {term.meaning for term in terms_in(word[:80], "fleet fuel")}
    return word == NO_FUEL or meanings - {"beside none"} == {NO_FUEL}
