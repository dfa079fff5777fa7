"""The basis of a value, from all that stands round it."""

from typing import NamedTuple

from tracegraph.data.chemistry import find_oxide
from tracegraph.errors import BadValueError
from tracegraph.fuel.sheets.notes import Note
from tracegraph.fuel.sheets.parameters import Measurand
from tracegraph.reading.values import Basis, one_basis


class Setting(NamedTuple):
    shared: Basis | None = None  # of the fuel's whole column, or row
    firm: bool = False  # whether a value there cannot have another
    offered: frozenset[Basis | None] = frozenset()  # the bases of all of the fuel's columns
    section: Note | None = None
    title: Note | None = None
    has_air_dried_moisture: bool = False

    def basis_of(self, parameter: Measurand, stated: Basis | None, number: float) -> Basis | None:
        """That of a `number`, whose own cell or label may have `stated` one."""
        shared, section = self.shared, self.section
        if self.firm:
            one_basis(stated, shared)
        if not self.firm or parameter.usual_basis == "ash":
            stated = stated or parameter.usual_basis
        if section and section.basis == "ash":
            if parameter.is_content and "ash" not in (stated, shared, *self.offered):
                return self._in_ash(section, parameter, stated)
            section = None
        if stated:
            return stated
        note = section if section and section.speaks else self.title
        if "moisture" in parameter.key:
            return shared if self.firm else self._of_moisture(parameter, number, note)
        if shared:
            if section and section.basis not in (None, shared, *self.offered) and section.sure:
                raise unclear_basis(section, shared)
            return shared
        if not note or (note.basis == "ash" and not parameter.is_content):
            return None
        if not note.sure:
            raise unclear_basis(note, None)
        return note.basis

    def _in_ash(self, section: Note, parameter: Measurand, stated: Basis | None) -> Basis:
        """Laboratories put the analysis of the ash under whichever column is at hand.

        Parameter,    As received, Dry
        Ash analysis
        SiO2,         ,            48
        """
        if stated and not section.sure:
            return stated
        if section.bases == {"ash", "dry"} and find_oxide(parameter.key) and not stated:
            return "ash"  # as under `Ash analysis (dry basis)`, where it is the ash that is dry
        plain = not self.shared or section.says_in_ash or find_oxide(parameter.key)
        if stated or not (section.sure and plain):
            raise unclear_basis(section, stated or self.shared)
        return "ash"

    def _of_moisture(self, parameter: Measurand, number: float, note: Note | None) -> Basis | None:
        """A report on a dry basis still gives the moisture as received, unless as zero."""
        basis = self.shared or (note.basis if note and note.sure else None)
        if parameter.key == "moisture" and basis == "air_dried":
            return None if self.has_air_dried_moisture else basis
        return None if number else basis


def unclear_basis(note: Note, stated: Basis | None) -> BadValueError:
    where = note.where
    if stated:
        return BadValueError(
            f"the basis is unclear: it is given as {stated.replace('_', ' ')}, but see {where}",
            "Give each figure's basis in its label, and keep it out of a section on another one.",
        )
    return BadValueError(
        f"the basis is unclear: {where} may or may not give it",
        "Give it in the figure's label, as in 'Hg (dry)', or in a basis column.",
    )
