"""10,000 coals from one table. TRACEGRAPH_EARLIER may name a checkout to compare with."""

import os
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import tracegraph
from tests.benchmarks.earlier import python
from tests.benchmarks.timing import COLD_RUN, best_of, command, show

MAIN = {
    "moisture [%]": 10,
    "ash [% ar]": 13,
    "GCV [MJ/kg ar]": 26,
    **{f"{s} [% ar]": v for s, v in {"C": 64, "H": 4, "N": 1.3, "O": 7, "S": 0.7}.items()},
}


def table(path, traces):
    rng = np.random.default_rng(1)
    values = np.array([*MAIN.values(), *[5] * len(traces)]) * rng.uniform(
        0.98, 1.02, (10_000, len(MAIN) + len(traces))
    )
    header = ",".join(["id", *MAIN, *(f"{symbol} [ppm dry]" for symbol in traces)])
    rows = (f"c{i}," + ",".join(f"{v:.2f}" for v in row) for i, row in enumerate(values))
    path.write_text("\n".join([header, *rows]))
    return "run", "dutch-600mw", "--fuel", path, "--format", "csv"


def main():
    every = [s for s in tracegraph.load("dutch-600mw").elements if s not in "CNS"]
    with tempfile.TemporaryDirectory() as folder:
        for traces in (["Hg", "Se", "As", "Cl"], every):
            arguments = table(Path(folder, "coals.csv"), traces)
            job, what = command(*arguments), f"10,000 coals of {len(MAIN) + len(traces)} figures"
            show(f"{what} / a cold run", *best_of(job, COLD_RUN, repeat=3), "under 10")
            if earlier := os.environ.get("TRACEGRAPH_EARLIER"):
                before = partial(python, earlier, "-m", "tracegraph", *arguments)
                show(f"{what} / the earlier release", *best_of(job, before), "1 or less")
        Path(folder, "large.csv").write_text("ash,Hg\n" * 7_000_000)
        refused = command("fuel", Path(folder, "large.csv"), status=2)
        show("refusing 7 million rows / a cold run", *best_of(refused, COLD_RUN, repeat=3), "quick")
