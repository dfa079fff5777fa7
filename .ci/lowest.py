"""Print pip constraints that hold each requirement in pyproject.toml at its lower bound."""

import re
import sys
import tomllib
from pathlib import Path

LOWER_BOUND = re.compile(r"(?P<name>[\w.-]+)(\[.*\])?\s*>=\s*(?P<version>[\w.]+)")

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirements in [project["dependencies"], *project["optional-dependencies"].values()]:
    for requirement in requirements:
        if bound := LOWER_BOUND.match(requirement):
            print(f"{bound['name']}=={bound['version']}")
        elif not requirement.startswith(f"{project['name']}["):
            sys.exit(f"pyproject.toml: give {requirement} a lower bound, as NAME>=VERSION")
