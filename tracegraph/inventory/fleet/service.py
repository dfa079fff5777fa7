"""Whether each unit was in service in the inventory's year."""

from typing import Any

import numpy as np

from tracegraph.data.vocabulary import meaning_of
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.names import names_with
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.reading.sheets.headings import squeezed

_STATUSES = ("operating", "reserve", "closed", "planned", "cancelled")
_GIVE_YEAR = "Give the inventory's year with --year"


def mark_idle(fleet: Fleet, unmeasured: Any, loaded: Any) -> None:
    """Leave out the units that did not run, of those that give no generation or fuel burned.

    Rows that are `loaded` have a capacity and a load factor. Like a plant file's output, that says
    how a unit runs while it is in service, and not whether it was.
    """
    remarks, opened, closed = fleet.remarks, np.floor(fleet["opened"]), np.floor(fleet["closed"])
    meant = {
        squeezed(text): meaning_of("status", text) for text in set(fleet.source.texts("status"))
    }
    status = fleet.choices("status", _STATUSES, meant, unmeasured)
    status = _with_titles(fleet, status)
    unstated = np.flatnonzero(unmeasured & (status == ""))
    names = [fleet.names[row] or fleet.ids[row] for row in unstated.tolist()]
    named_idle = unstated[names_with(names, "status", "closed", "planned", "cancelled")]
    reason = "by its name it may not be in operation, and is counted. Add a status column"
    remarks.add(Action.DOUBTFUL, reason, named_idle)
    message = "the unit closed before it opened"
    fleet.source.fault(unmeasured & (closed < opened), "closed", message, "Check both years.")
    gone, unbuilt = status == "closed", status == "planned"
    resting = (status == "reserve") & unmeasured & ~loaded
    if (year := fleet.year) is None:
        _without_a_year(fleet, unmeasured & (status == ""))
    else:
        # The years of a unit's life outrank today's status.
        gone = np.where(np.isnan(closed), gone, closed < year)
        unbuilt = np.where(np.isnan(opened), unbuilt, opened > year)
        resting &= np.isnan(closed)
        reason = f"closed during {year}, and no figures"
        remarks.add(Action.IDLE, reason, unmeasured & ~loaded & (closed == year))
        reason = f"opened or closed during {year}, and counted for all of it"
        remarks.add(Action.DOUBTFUL, reason, unmeasured & ((opened == year) | (closed == year)))
        reason = f"not yet built by its status, and counted as it opens by {year}"
        remarks.add(Action.DOUBTFUL, reason, unmeasured & (status == "planned") & ~unbuilt)
    out = gone | unbuilt | resting | (status == "cancelled")
    remarks.add(Action.IDLE, "not in operation, and no generation or fuel burned", unmeasured & out)
    ran = (fleet["generation"] > 0) | (fleet["heat"] > 0) | (fleet["mass"] > 0)
    reason = "not in operation by its status or years, yet it has figures, which are counted"
    remarks.add(Action.DOUBTFUL, reason, ran & out)


def _with_titles(fleet: Fleet, status: Any) -> Any:
    """A title such as `Retired units` gives its status to the rows that have none."""
    if not (titles := fleet.source.titled_status):
        return status
    said, is_sure = (np.array(values) for values in zip(*titles, strict=True))
    unsure = (status == "") & ~is_sure & ~np.isin(said, ("", "operating"))
    reason = "by a title above it, it may not be in operation, and is counted. Add a status column"
    fleet.remarks.add(Action.DOUBTFUL, reason, unsure)
    return np.where((status == "") & is_sure, said, status)


def _without_a_year(fleet: Fleet, rows: Any) -> None:
    """Remark on `rows`, which have only their years to tell whether they ran."""
    closed = rows & ~np.isnan(fleet["closed"]) & fleet.remarks.active
    message = "whether the unit ran depends on the year, and none is given"
    fleet.source.fault(closed, "closed", message, f"{_GIVE_YEAR}, or the unit's status.")
    reason = f"no year is given, so it is counted whenever it opened. {_GIVE_YEAR}"
    fleet.remarks.add(Action.DOUBTFUL, reason, rows & ~np.isnan(fleet["opened"]))
