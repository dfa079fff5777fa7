"""Pacyna's enrichment ratios, from a campaign's outlets."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from tracegraph.methods.pacyna1981 import enrichment_ratios
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.studies.campaigns.averaging import mean_run
from tracegraph.studies.campaigns.flows import MeasuredFlows
from tracegraph.studies.campaigns.measurements import Campaign, elements_in
from tracegraph.tables.table import NOTE, Table


def ratios_table(campaigns: Sequence[Campaign], solution: Solution) -> Table:
    products, rows = solution.plant.flowsheet.products, []
    for campaign in campaigns:
        flows = MeasuredFlows(mean_run(campaign, solution), solution)
        outlets = {symbol: _outlets(flows, products, symbol) for symbol in elements_in(flows.run)}
        if (aluminium := outlets.pop("Al", None)) is None:
            continue
        for symbol, amounts in outlets.items():
            gaps = ", ".join(compress(products, np.isnan(amounts)))
            note = f"not sampled, and left out of the sum: {gaps}" if gaps else ""
            ratios = zip(products, enrichment_ratios(amounts, aluminium).tolist(), strict=True)
            rows += [
                (campaign.file, symbol, name, r, note) for name, r in ratios if not np.isnan(r)
            ]
    return Table.of_rows(
        "ratios",
        "Enrichment ratios to aluminium (Pacyna 1981, equation 2)",
        ("campaign", "element", "stream", "enrichment_ratio", NOTE),
        rows,
        keys=("campaign", "element", "stream"),
        notes=() if rows else ("They need Al and another element in the same outlets.",),
        headings={"enrichment_ratio": ""} | ({} if len(campaigns) > 1 else {"campaign": None}),
        across="stream",
    )


def _outlets(flows: MeasuredFlows, products: list[str], symbol: str) -> Array:
    outlets = (flows.sampled(name, symbol).values() for name in products)
    return np.array(
        [sum(amount.value for amount in phases) if phases else np.nan for phases in outlets]
    )
