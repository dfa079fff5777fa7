"""A row's abatement in plain words, such as `scr esp wet_fgd`, as the units of a plant."""

import re
from functools import cache
from typing import NamedTuple

from tracegraph.data.files import table
from tracegraph.errors import BadValueError, quoted, suggest

_JOINING = ("and", "with", "then")
_INJECTING = ("carbon_injection", "sorbent_injection", "dry_fgd")
_CATCHING = ("esp", "fabric_filter")


class Device(NamedTuple):
    word: str
    type: str
    name: str
    stage: int


@cache
def _devices() -> dict[tuple[str, ...], Device]:
    """By each phrase that stands for one, the longest first."""
    found: dict[tuple[str, ...], Device] = {}
    for row in table("abatement"):
        device = Device(row["word"], row["type"], row["name"], int(row["stage"]))
        found |= {_words(phrase): device for phrase in (row["word"], *row["others"].split(";"))}
    return dict(sorted(found.items(), key=lambda entry: -len(entry[0])))


def _words(text: str) -> tuple[str, ...]:
    return tuple(word for word in re.findall(r"[^\W_]+", text.lower()) if word not in _JOINING)


def _read(text: str) -> tuple[list[Device], list[str]]:
    """The devices that a text names, and its words that name none."""
    devices, strange = [], []
    for part in re.split(r"[+,;&>]", text):
        words = _words(part)
        while words:
            phrase = next((p for p in _devices() if words[: len(p)] == p), None)
            if phrase:
                devices.append(_devices()[phrase])
            else:
                strange.append(words[0])
            words = words[len(phrase) if phrase else 1 :]
    return devices, strange


def is_abatement(text: str) -> bool:
    devices, strange = _read(text)
    return bool(devices) and not strange


def names_a_device(text: str) -> bool:
    return bool(_read(text)[0])


def lacks_collector(text: str) -> bool:
    """Whether it has a scrubber or a sorbent, but nothing that takes out the fly ash."""
    types = {device.type for device in _read(text)[0]}
    takes_gases = not types.isdisjoint((*_INJECTING, "wet_fgd"))
    return takes_gases and types.isdisjoint((*_CATCHING, "venturi_scrubber"))


def units_for(text: str) -> dict[str, dict[str, object]]:
    """The `units` of a plant with this abatement, from its boiler to its stack."""
    devices, strange = _read(text)
    if strange:
        hint = suggest(strange[0], (row["word"] for row in table("abatement")))
        raise BadValueError(f"{quoted(strange[0])} is not a word for abatement", hint)
    if len(devices) > 1 and any(device.word == "uncontrolled" for device in devices):
        raise BadValueError(
            f"{quoted(text)} says both that there is abatement and that there is none"
        )
    units: dict[str, dict[str, object]] = {"boiler": {"type": "boiler"}}
    for device in _in_gas_order(_each_once(devices)):
        name = f"{device.name}_2" if device.name in units else device.name
        units[name] = {"type": device.type} | (
            {"hot_side": True} if device.word == "hot_esp" else {}
        )
    return units | {"stack": {"type": "stack"}}


def _each_once(devices: list[Device]) -> list[Device]:
    """`fabric filter (baghouse)` is one unit, and in `spray dryer FGD` the last word adds none."""
    named = [device for device in dict.fromkeys(devices) if device.type]
    if any(device.word in ("dry_fgd", "wet_fgd") for device in named):
        return [device for device in named if device.word != "fgd"]
    return named


def _in_gas_order(devices: list[Device]) -> list[Device]:
    """What is injected needs a collector after it, so `filter carbon` is turned round."""
    ordered = sorted(devices, key=lambda device: device.stage)
    catching = [at for at, device in enumerate(ordered) if device.word in _CATCHING]
    if not catching:
        return ordered
    before, (last, *after) = ordered[: catching[-1]], ordered[catching[-1] :]
    injecting = [device for device in after if device.type in _INJECTING]
    return [*before, *injecting, last, *(device for device in after if device not in injecting)]
