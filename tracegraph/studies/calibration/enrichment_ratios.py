"""Pacyna's enrichment ratios, from a campaign's outlets."""

from collections.abc import Sequence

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
        aluminium = outlets.pop("Al", None)
        for symbol, own in outlets.items() if aluminium is not None else ():
            assert aluminium is not None
            gaps = [name for name, flow in zip(products, own, strict=True) if np.isnan(flow)]
            note = f"not sampled, and left out of the sum: {', '.join(gaps)}" if gaps else ""
            for name, value in zip(
                products, enrichment_ratios(own, aluminium).tolist(), strict=True
            ):
                rows += [(campaign.file, symbol, name, value, note)] if value == value else []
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
    found = (flows.sampled(name, symbol).values() for name in products)
    return np.array([sum(amount.value for amount in own) if own else np.nan for own in found])
