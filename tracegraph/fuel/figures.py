"""The figures of an analysis that are checked, and how the user wrote them."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from tracegraph.errors import KeyPath
from tracegraph.quantities.arrays import Value, first_where


class Figures(NamedTuple):
    """As received, in kg/kg, for one run or a batch. An unknown moisture is NaN."""

    rank: str | None
    ash: Value
    moisture: Value
    contents: Mapping[str, Value]
    keys: Mapping[str, str] = {}  # under which an element was written, such as its oxide
    on_ash: Collection[str] = ()  # the keys that were written on an ash basis
    replaced: Collection[str] = ()  # the keys that were set after the analysis was written

    def shares(self) -> dict[str, Value]:
        """The moisture, the ash and each element."""
        return {"moisture": self.moisture, "ash": self.ash, **self.contents}

    def written(self, key: str) -> str:
        return self.keys.get(key, key)

    def path(self, key: str) -> KeyPath:
        return ("elements", self.written(key)) if key in self.contents else (key,)

    def first_run(self, where: Any) -> "Figures":
        """The figures of the first run in which `where` holds, for a message to quote."""
        if isinstance(where, bool):
            return self
        moisture, ash, *values = first_where(where, *self.shares().values())
        contents = dict(zip(self.contents, values, strict=True))
        return self._replace(ash=ash, moisture=moisture, contents=contents)
