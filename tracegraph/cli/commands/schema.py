import json

from tracegraph.cli import console, options
from tracegraph.plant.json_schema import plant_schema


def command(output: options.OutputFile = None) -> None:
    """Print the JSON Schema of a plant file, for editors.

    \b
    Example:
      tracegraph schema -o plant.schema.json
    """
    console.emit(json.dumps(plant_schema(), indent=2, ensure_ascii=False) + "\n", output)
