"""Bringing the gas of a campaign to the plant's reference O2.

stream, substance, value, unit
stack,  gas,       1.1e6, Nm3/h @ 4.5% O2
stack,  Hg,        7.2,   ug/Nm3 @ 6% O2
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from tracegraph.methods.combustion import dilution
from tracegraph.quantities.kinds import OXYGEN
from tracegraph.reading.sheets.record_units import split_oxygen
from tracegraph.studies.campaigns.measurements import GAS, Key, Measurement, Run


def bring_to_reference(run: Run, reference: float) -> list[str]:
    """Restate the flows of gas and the concentrations in it, and return the warnings.

    A flow and its concentrations are at one O2 unless both name theirs. Without a flow, the
    model's is used, so a concentration that names none is at the `reference`.
    """
    streams: dict[str, list[Measurement]] = defaultdict(list)
    for key, measurement in run.items():
        if GAS in (key.substance, measurement.per):
            streams[key.stream].append(measurement)
    return [text for own in streams.values() for text in _restate(run, own, reference)]


def _restate(run: Run, measurements: list[Measurement], reference: float) -> Iterator[str]:
    stated = {m.key: o2 for m in measurements if (o2 := split_oxygen(m.unit)[1]) is not None}
    flow, unstated = Key(measurements[0].key.stream, GAS), reference
    if stated and flow in run and len(stated) < len(measurements):
        hint = "Write each one's after its unit, as in 'Nm3/h @ 4.5% O2'"
        if flow not in stated and len(set(stated.values())) > 1:
            raise run[flow].error("it names no O2, and its concentrations name several", f"{hint}.")
        unstated = stated.get(flow, next(iter(stated.values())))
        lacking = ", ".join(str(m.key) for m in measurements if m.key not in stated)
        yield f"no O2 is named for {lacking}, so it is {unstated * 100:g} % there too. {hint}"
    for m in measurements if stated else ():
        if (oxygen := stated.get(m.key, unstated)) > OXYGEN.high:
            raise m.error(f"{oxygen * 100:g} % O2 is out of range", f"Give {OXYGEN.range}.")
        swelling = float(dilution(reference) / dilution(oxygen))
        factor = swelling if m.key == flow else 1 / swelling
        run[m.key] = replace(m.times(factor), scale=m.scale * factor)
