"""One bound at one place: its value, what that rests on, and which side it is on."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from tracegraph.quantities.arrays import Array
from tracegraph.studies.limits.spec import MINIMUM, Limit, Limits


class Judged:
    """Arrays have one entry for each run, or one for all.

    `key` says which of the limit's two bounds is judged, and `ceiling` is that bound.
    `exceeded` and `partial` are of this row alone, and `standing` turns them into verdicts.
    """

    def __init__(
        self, rules: Limits, limit: Limit, key: str, where: str, streams: Sequence[str]
    ) -> None:
        self.rules = rules
        self.limit, self.key, self.ceiling = limit, key, limit.bounds[key]
        self.where, self.streams = where, streams
        self.name = limit.name or limit.substance
        self.binds = limit.kind != "threshold"
        self.is_minimum = key == MINIMUM
        self.stack = ""  # named where a limit on every stack is judged at each alone
        self.is_outside: Any = np.False_  # where the set is not for the plant
        self.is_open = True  # unless the plant lacks what the limit is `only_with`
        self.is_modelled = True  # unless it is judged `only_if_stated`, and is not stated
        self.notes: dict[str, list[str]] = {}
        self._total = np.zeros(1)  # of the terms that are known
        self._any_known: Any = np.False_
        self._may_be_higher: Any = np.False_
        self._may_be_lower: Any = np.False_

    @property
    def value(self) -> Array:
        return np.where(self._any_known, self._total, np.nan)

    @property
    def known(self) -> Array:
        """What counts against the bound, so that more is always worse, and unknown is nothing.

        For a minimum it is the value mirrored about it: 63 % against at least 70 % counts as 77 %.
        """
        counted = 2 * self.ceiling.number - self._total if self.is_minimum else self._total
        return np.where(self._any_known, counted, 0.0)

    @property
    def exceeded(self) -> Any:
        """Where the value is on the wrong side of the bound, whatever is unknown."""
        may_be_better = self._may_be_higher if self.is_minimum else self._may_be_lower
        return self._is_beyond & ~may_be_better & ~self.is_outside

    @property
    def partial(self) -> Any:
        """Where something is unknown that could matter. A lower bound can meet a minimum."""
        if not self.is_minimum:
            return self._may_be_higher | self.is_outside
        is_short = self._is_beyond | ~self._any_known
        return self._may_be_lower | (self._may_be_higher & is_short) | self.is_outside

    @property
    def remarks(self) -> list[str]:
        """The notes, each with the terms that it is about."""
        return [f"{', '.join(terms)} {words}".strip() for words, terms in self.notes.items()]

    @property
    def _is_beyond(self) -> Any:
        return self.known > self.ceiling.number * (1 + 1e-12)

    def add(self, value: Array, *, is_lower_bound: Any = False, is_unsure: Any = False) -> None:
        """Add a term, in the base unit of the bound's measure. An unsure one may err either way."""
        unknown = np.isnan(value)
        self._total = self._total + np.where(unknown, 0.0, value / self.ceiling.scale)
        self._any_known = self._any_known | ~unknown
        self._may_be_higher = self._may_be_higher | unknown | is_lower_bound | is_unsure
        self._may_be_lower = self._may_be_lower | is_unsure

    def note(self, notes: Any, term: str = "") -> None:
        """Keep a note, or those of every run. In a sum, each says which `term` it is about."""
        for note in dict.fromkeys(np.ravel(notes).tolist()):
            for words in filter(None, note.split("; ")):
                terms = self.notes.setdefault(words, [])
                if term and term not in terms and len(self.limit.terms) > 1:
                    terms.append(term)
