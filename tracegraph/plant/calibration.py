"""A calibration file, whose values a plant uses in place of the defaults."""

import math
from typing import Annotated, Any

from pydantic import Field

from tracegraph.data.chemistry import find_element
from tracegraph.data.parameters import Origin
from tracegraph.errors import BadValueError, InputError
from tracegraph.plant.changes import with_limestone_spelt_out
from tracegraph.plant.tested import Tested
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import RATIO, Share
from tracegraph.reading.document import Document
from tracegraph.reading.finding import find_named
from tracegraph.reading.schema import (
    ByElement,
    Faults,
    FormatVersion,
    Schema,
    Text,
    validate,
    whole_number,
)
from tracegraph.reading.yaml_file import read_yaml

CALIBRATION = ("calibration",)


class Support(Schema):
    count: Annotated[int, whole_number(1, 10**9)] = Field(1, description="The runs behind it.")
    default_weight: Share | None = Field(None, description="How far it leans on the default.")

    @property
    def scatter_left(self) -> float:
        """The share of the scatter between plants that these runs leave.

        A mean of the default and some runs has the default's variance times the default's weight.
        """
        return math.sqrt(max(float(self.default_weight or 0), 1 / (1 + self.count)))


class CalibratedValue(Support):
    value: Any = Field(description="As it would be written in the plant.")
    spread: Annotated[Value, RATIO.within(1)] | None = Field(
        None, description="The factor by which the runs scatter; for a share, that of its odds."
    )
    uncertainty: Annotated[Value, RATIO.within(1)] | None = Field(
        None,
        description="The factor by which samples vary it, in place of `spread`. It also holds the "
        "runs' errors, and the default's pull.",
    )


class CalibrationSpec(Schema):
    """Figures that `tracegraph calibrate` found. What the plant itself states still wins."""

    format: FormatVersion = Field(description="The file format's version: 1.")
    name: Text = Field("", description="The campaigns behind it.")
    by_path: dict[str, CalibratedValue] = Field(
        alias="figures", description="By their paths in a plant."
    )
    measured_at_stack: ByElement[Support] = Field(
        {},
        description="By element: the runs that found its emission, and narrow its interval.",
    )
    tested: Tested = Field({}, description="The plant as it was when it was calibrated.")  # type: ignore[assignment]


class AppliedCalibration:
    """A plant's document with its calibration file `inlined`, and with its values `filled` in."""

    def __init__(self, document: Document) -> None:
        self.origins: dict[str, Origin] = {}
        self.values: dict[str, CalibratedValue] = {}
        self.measured_at_stack: dict[str, Support] = {}
        self.tested = Tested.model_validate({})
        self.warnings: list[str] = []
        self.inlined = self.filled = with_calibration_inlined(document)
        if self.inlined.get(CALIBRATION) is not None:
            spec = validate(CalibrationSpec, self.inlined, CALIBRATION)
            for path, calibrated in spec.by_path.items():
                self._fill(path, calibrated, spec.name)
            self.measured_at_stack, self.tested = spec.measured_at_stack, spec.tested

    def _fill(self, path: str, calibrated: CalibratedValue, name: str) -> None:
        keys, there = tuple(path.split(".")), (*CALIBRATION, "figures", path)
        if keys[0] not in ("elements", "units") or len(keys) < 3 or keys[-1] == "type":
            error = BadValueError("this is not a figure of an element or a unit", "", there)
            raise InputError(self.inlined.locate(error, of_key=True))
        if keys[0] == "units" and self.inlined.get(keys[:2]) is None:
            warning = f"the calibration's figures for {keys[1]} are not used: there is no such unit"
            self.warnings.append(warning)
        elif not self._is_stated(keys):
            self.inlined = with_limestone_spelt_out(self.inlined, keys)
            self.filled = with_limestone_spelt_out(self.filled, keys)
            try:
                self.filled = self.filled.grafted(keys, self.inlined, (*there, "value"))
            except BadValueError as error:
                raise InputError(self.inlined.locate(error.under(*there))) from None
            runs = "1 run" if calibrated.count == 1 else f"{calibrated.count} runs"
            self.origins[path] = Origin("derived", f"Calibrated on {runs} of {name or 'the plant'}")
            self.values[path] = calibrated

    def _is_stated(self, keys: tuple[str, ...]) -> bool:
        """Whether the plant gives this value, or another that does the same work."""
        rivals = [keys]
        if keys[-1].endswith("mercury_removal"):
            rivals.append((*keys[:2], "vapour_removal", "Hg"))
        if keys[-1] == "burnout":
            rivals.append(("elements", "C", "vaporisation"))
            rivals.append((*keys[:2], "loss_on_ignition"))
        return any(_holds(self.inlined.data, rival) for rival in rivals)


def _holds(node: object, keys: tuple[str, ...]) -> bool:
    """Whether nested mappings have a value at `keys`, however an element is spelt there."""
    if not keys:
        return node is not None
    if not isinstance(node, dict):
        return False
    same = (key for key in node if keys[0] in (key, find_element(key)))
    return any(_holds(node[key], keys[1:]) for key in same)


def with_calibration_inlined(document: Document) -> Document:
    if not isinstance(document.get(CALIBRATION), str):
        return document
    file = read_yaml(find_named(document, CALIBRATION, "calibration", {}))
    if not isinstance(file.data, dict):
        raise file.error((), "this is not a calibration file")
    Faults(*file.problems).raise_any()
    return document.grafted(CALIBRATION, file)
