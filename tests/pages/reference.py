"""The file reference, from the schemas' own descriptions."""

from typing import Literal, get_args, get_origin

from pydantic import BaseModel

from tests.pages.tools import GENERATED, markdown
from tracegraph.equipment import UNIT_TYPES
from tracegraph.fuel.blend import BlendSpec
from tracegraph.fuel.loading import FuelFile
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.spec import FuelSpec
from tracegraph.inventory.fleet.layouts import FleetLayout
from tracegraph.plant.calibration import CalibrationSpec
from tracegraph.plant.spec import PlantSpec
from tracegraph.reading.schema import kind_of
from tracegraph.studies.blending.spec import BlendingSpec
from tracegraph.studies.limits.spec import LimitsSpec
from tracegraph.studies.scenarios.spec import ScenariosSpec

# The other kinds of file, by heading.
FILES = {
    "Fuel": FuelSpec,
    "Fuel in another file": FuelFile,
    "Blend": BlendSpec,
    "Column layout of fuels": Layout,
    "Scenarios": ScenariosSpec,
    "Column layout of fleets": FleetLayout,
    "Limits": LimitsSpec,
    "Blending problem": BlendingSpec,
    "Calibration": CalibrationSpec,
}


def inside(annotation):
    yield annotation
    for argument in get_args(annotation):
        yield from inside(argument)


def rows(model, prefix="", seen=()):
    for name, info in model.model_fields.items():
        if name == "type" and not prefix:
            continue
        key, parts = prefix + (info.alias or name), list(inside(info.annotation))
        words = [w for part in parts if get_origin(part) is Literal for w in get_args(part)]
        text = info.description or ""
        if words:
            text += " One of " + ", ".join(f"`{word}`" for word in words) + "."
        if (kind := kind_of(info)) and (kind.low, kind.high) not in ((0, 1), (0, float("inf"))):
            text += f" Range: {kind.range}."
        default = "" if info.default in (None, "", {}, ()) else f"`{info.default}`"
        default = default.lower() if isinstance(info.default, bool) else default
        yield f"`{key}`", "required" if info.is_required() else default, text
        nested = next((p for p in parts if isinstance(p, type) and issubclass(p, BaseModel)), None)
        if nested and nested not in seen:
            many = any(get_origin(part) in (dict, tuple, list) for part in parts)
            yield from rows(nested, f"{key}.*." if many else f"{key}.", (*seen, nested))


def section(model):
    keys = list(rows(model))
    table = markdown(["Key", "Default", "Meaning"], keys) if keys else "It has no parameters."
    return f"{model.__doc__.splitlines()[0]}\n\n{table}"


def page():
    blocks = [
        GENERATED,
        "# File reference",
        "Every key of every file. `*` stands for a name, a symbol or a list entry. "
        "[Writing files](files.md) covers units, streams and errors, and "
        "`tracegraph run PLANT --table assumptions` gives the source of each default.",
        "## Plant",
        section(PlantSpec),
        "## Units",
    ]
    for name, unit_type in UNIT_TYPES.items():
        ports = ", ".join(f"`{port}`" for port in unit_type.port_names())
        blocks += [
            f"### `{name}`",
            f"Ports: {ports}. Main: `{unit_type.main}`.",
            section(unit_type),
        ]
    for heading, model in FILES.items():
        blocks += [f"## {heading}", section(model)]
    return "\n\n".join(blocks) + "\n"
