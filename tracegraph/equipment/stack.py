"""The stack."""

from tracegraph.model.unit import Unit

ALL_STACKS = "all"


class Stack(Unit):
    """Where gas leaves the plant. All flue gas must reach one."""
