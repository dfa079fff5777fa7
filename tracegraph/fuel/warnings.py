"""The warnings of many fuels, each given once."""

import re
from collections.abc import Iterable, Mapping

from tracegraph.errors import shortened
from tracegraph.reading.sheets.cell_warnings import listed

_MOST_IDS = 20
# A cell's name, which SO3 is not, or a number with the unit that its size chose.
_PARTICULARS = re.compile(r"\b(?:(?!SO3)[A-Z]{1,3}\d+\b|\d[\d.,]*(?:e[-+]?\d+)?(?: %| mg/kg)?)")


def once_with_ids(warnings_by_id: Mapping[str, Iterable[str]]) -> list[str]:
    """Each kind of warning once, with the ids of the fuels that it holds for.

    Warnings that differ only in their figures or cells are of one kind, and the first is shown:

        K1, K2: the rank 'shale' is unknown
        K1: Hg in cell B4 is hidden. Likewise for K2, K3
    """
    kind_of: dict[str, str] = {}
    texts: dict[str, list[str]] = {}
    ids: dict[str, dict[str, None]] = {}  # a dictionary keeps the order, and drops repeats
    for fuel_id, warnings in warnings_by_id.items():
        for warning in warnings:
            if (kind := kind_of.get(warning)) is None:
                kind = kind_of[warning] = _PARTICULARS.sub("#", warning)
                texts.setdefault(kind, []).append(warning)
            ids.setdefault(kind, {})[fuel_id] = None
    return [line for kind in ids for line in _lines(texts[kind], list(ids[kind]))]


def _lines(texts: list[str], ids: list[str]) -> list[str]:
    if len(texts) == 1 or len(ids) == 1:
        return [_about(ids, text) for text in texts]
    return [f"{_about(ids[:1], texts[0])}. Likewise for {_listed(ids[1:])}"]


def _about(ids: list[str], text: str) -> str:
    """The only fuel of a sheet has no id."""
    return f"{_listed(ids)}: {text}" if any(ids) else text


def _listed(ids: list[str]) -> str:
    return listed([shortened(fuel_id) for fuel_id in ids], _MOST_IDS)
