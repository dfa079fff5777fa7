from typing import Annotated

from tracegraph.cli import console
from tracegraph.cli.options import argument
from tracegraph.data.files import shipped
from tracegraph.equipment import UNIT_TYPES
from tracegraph.errors import unknown
from tracegraph.reading.yaml_file import read_yaml
from tracegraph.tables.text import wrapped

_SHIPPED = ("plants", "fuels", "fuel-layouts", "fleet-layouts", "limits")


def _entries(kind: str) -> dict[str, str]:
    if kind in _SHIPPED:
        files = shipped(kind.replace("-", "_"))
        return {name: read_yaml(path).data["name"] for name, path in files.items()}
    return {
        name: f"{str(unit.__doc__).splitlines()[0]} Ports: {', '.join(unit.port_names())}."
        for name, unit in UNIT_TYPES.items()
    }


def command(
    what: Annotated[str | None, argument("[KIND]", f"{', '.join(_SHIPPED)} or units.")] = None,
) -> None:
    """List the shipped plants, fuels, column layouts, limits and unit types.

    \b
    Example:
      tracegraph list plants
    """
    kinds = (*_SHIPPED, "units")
    if what is not None and what not in kinds:
        raise unknown("kind", what, kinds)
    blocks = []
    for kind in [what] if what else kinds:
        entries = _entries(kind)
        indent = max(map(len, entries)) + 4
        lines = [
            f"  {name}".ljust(indent) + wrapped(text, console.width(), " " * indent).lstrip()
            for name, text in entries.items()
        ]
        blocks.append("\n".join(["Unit types" if kind == "units" else kind.capitalize(), *lines]))
    console.emit("\n\n".join(blocks) + "\n")
