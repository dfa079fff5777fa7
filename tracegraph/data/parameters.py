"""A value that a result rests on, together with where it comes from."""

from dataclasses import dataclass
from typing import Literal, cast

import numpy as np

from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import Kind

Status = Literal["published", "derived", "assumed", "stated"]
DefaultKey = tuple[str, str]  # a default's name and subject


@dataclass(frozen=True)
class Origin:
    """Where a value comes from."""

    status: Status
    source: str

    @classmethod
    def of(cls, row: dict[str, str], prefix: str = "") -> "Origin":
        """From the columns `status` and `source` of a shipped table."""
        return cls(cast("Status", row[f"{prefix}status"]), row[f"{prefix}source"])


def stated(path: str) -> Origin:
    """The origin of a value that the user gave at `path`."""
    return Origin("stated", path)


@dataclass(frozen=True, eq=False)
class Parameter:
    """A value in the unit of its kind. One without an `element` holds for all of them."""

    name: str
    value: Value
    kind: Kind
    origin: Origin
    element: str = ""
    default: DefaultKey | None = None  # its row among the defaults, if it is one
    calibrated_at: str = ""  # its path in the plant, if a calibration file set it

    @property
    def is_stated(self) -> bool:
        return self.origin.status == "stated"


def derived(name: str, value: Value, kind: Kind, why: str, element: str = "") -> Parameter:
    """A parameter that was worked out from others."""
    plain = float(np.ravel(value)[0]) if np.size(value) == 1 else value
    return Parameter(name, plain, kind, Origin("derived", why), element)
