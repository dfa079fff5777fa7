"""Setting values in a plant's document by their dotted paths."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from tracegraph.data.chemistry import find_element
from tracegraph.errors import BadValueError, InputError, KeyPath, Problem, quoted, suggest
from tracegraph.fuel.loading import with_fuel_inlined
from tracegraph.plant.fuels import FUELS, fuel_paths
from tracegraph.plant.spec import NamedFuel
from tracegraph.reading.document import Document, given
from tracegraph.reading.schema import Faults


class Change(NamedTuple):
    """Set `path` to the value that `source` holds at `there`."""

    path: str
    source: Document
    there: KeyPath = ()


def changes_from(values: Mapping[str, object], origin: str) -> list[Change]:
    if not isinstance(values, Mapping):
        example = "{'units.esp.dust_removal': '99 %'}"
        raise InputError(Problem(f"{origin} takes a mapping of paths to values, as in {example}"))
    source = given(values, origin)
    return distinct([Change(path, source, (path,)) for path in source.data])


@lru_cache(maxsize=4096)
def same_spelling(path: str) -> str:
    """One spelling for paths that mean the same, as `elements.Hg` and `elements.mercury` do."""
    keys = [key.strip() for key in path.split(".")]
    names = 2 if keys[0] in ("units", FUELS) else 1  # a unit may be called tin
    return ".".join([*keys[:names], *((find_element(k) or k).lower() for k in keys[names:])])


def distinct(changes: list[Change]) -> list[Change]:
    seen: dict[str, Change] = {}
    for change in changes:
        if seen.setdefault(same_spelling(change.path), change) is not change:
            place = change.source.place(change.there, of_key=True)
            raise InputError(Problem("this is set twice", "Keep one.", change.path, place))
    return changes


def changed(document: Document, changes: Iterable[Change]) -> Document:
    """`document` with the changes made, wholes before their parts. It is not yet validated."""
    faults, ordered = Faults(), sorted(changes, key=lambda change: change.path.count("."))
    for _, same_depth in groupby(ordered, key=lambda change: change.path.count(".")):
        grafts = {change: _keys(change) for change in same_depth}
        for fuel in fuel_paths(document).values():
            if any(path[: len(fuel)] == fuel != path for path in grafts.values()):
                document = with_fuel_inlined(document, fuel)
        for path in grafts.values():
            document = with_limestone_spelt_out(document, path)
        try:  # all at once, as a batch may have hundreds
            document = _with(document, grafts)
        except BadValueError:
            for change, path in grafts.items():
                try:
                    document = _with(document, {change: path})
                except BadValueError as error:
                    place = change.source.place(change.there, of_key=True)
                    faults.problems.append(Problem(error.message, error.hint, change.path, place))
    faults.raise_any()
    return document


def with_limestone_spelt_out(document: Document, to_set: KeyPath) -> Document:
    """`limestone: typical` in its long form, if the key `to_set` is to go beside its analysis."""
    path = to_set[:3]
    is_inside = path[0] == "units" and path[2:] == ("limestone",) and len(to_set) > 3
    if not (is_inside and isinstance(name := document.get(path), str)):
        return document
    return document.grafted(path, document.derived({"analysis": name}, path))


def _keys(change: Change) -> tuple[str, ...]:
    return tuple(map(str.strip, change.path.split(".")))


def _with(document: Document, grafts: Mapping[Change, tuple[str, ...]]) -> Document:
    for path in grafts.values():
        _check_path(document, path)
    return document.grafted_all((path, c.source, c.there) for c, path in grafts.items())


def _check_path(document: Document, path: tuple[str, ...]) -> None:
    """Catch what validation could only report as something else."""
    if not all(path) or len(path) > 20:
        raise BadValueError("this is not a path", "Write one such as units.esp.dust_removal.")
    if isinstance(fuels := document.get((FUELS,)), dict):
        _check_fuel_path(fuels, path)
    units = document.get(("units",))
    if not isinstance(units, dict):
        return
    if path[0] in units and path[0] not in document.data:
        raise BadValueError("unknown key", f"Did you mean 'units.{'.'.join(path)}'?")
    if path[0] == "units" and len(path) > 2 and path[1] not in units and path[2] != "type":
        raise BadValueError(f"there is no unit {quoted(path[1])}", suggest(path[1], units))


def _check_fuel_path(fuels: Mapping[str, object], path: tuple[str, ...]) -> None:
    if path[0] == "fuel" and len(path) > 1:
        hint = f"Say which, as in {FUELS}.{next(iter(fuels), 'NAME')}.{'.'.join(path)}."
        raise BadValueError("the plant has named fuels", hint)
    if path[0] == FUELS and len(path) > 2 and path[1] not in fuels:
        raise BadValueError(f"there is no fuel {quoted(path[1])}", suggest(path[1], fuels))
    if path[0] == FUELS and len(path) > 2 and path[2] not in NamedFuel.model_fields:
        raise BadValueError(
            "unknown key", f"Did you mean '{'.'.join((*path[:2], 'fuel', *path[2:]))}'?"
        )
