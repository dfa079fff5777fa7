"""A unit's parameters once they are settled, each with its source."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from tracegraph.data.parameters import Parameter
from tracegraph.model.feeds import ReagentFeed
from tracegraph.quantities.arrays import Value
from tracegraph.router.transfer import Flow

# Given what reaches the unit in the solved plant, it gives a warning, or else an empty text.
LoopCheck = Callable[[Flow], str]


@dataclass(frozen=True, eq=False)
class UnitRecord:
    settings: Any  # the plain values that the unit's `transfer` works with
    parameters: tuple[Parameter, ...]  # all that those rest on, as `explain` lists them
    defaults: tuple[Parameter, ...]  # every default that was looked up, for sampling
    feeds: tuple[ReagentFeed, ...]
    warnings: tuple[str, ...]
    loop_checks: tuple[LoopCheck, ...]
    unscattered: Mapping[
        str, Value
    ]  # in a sample, the share of a vapour that its stated figures pass
