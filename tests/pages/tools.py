"""Published tables in, Markdown out."""

import csv
from pathlib import Path

import numpy as np

GENERATED = "<!-- Written by `python -m tests.pages`. Change the code, not this page. -->"


def published(name):
    with (Path(__file__).parents[1] / "data" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def markdown(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines
    )


def folded(summary, text):
    return f"<details><summary>{summary}</summary>\n\n{text}\n\n</details>"


def error_factor(predicted, measured):
    """The geometric mean of the factor by which each prediction is off, either way."""
    return float(np.exp(np.mean(np.abs(np.log(np.divide(predicted, measured))))))


def three_digits(rows):
    return [[f"{cell:.3g}" if isinstance(cell, float) else cell for cell in row] for row in rows]
