"""One rule tells a compound from the element that looks like it."""

import pytest

from tracegraph.data.chemistry import find_substance, may_mean_compound

AT_A_STACK = ("PM", "HF", "NOx", "Co", "Hf")


@pytest.mark.parametrize(
    ("name", "found", "doubtful"),
    [
        ("HF", "HF", False),
        ("Hf", "Hf", False),
        ("hf", "Hf", True),
        ("CO", None, True),
        ("co", "Co", False),
        ("cobalt", "Co", False),
        ("NO", None, True),
        ("nox", "NOx", False),
        ("pm", "PM", False),
    ],
)
def test_at_a_stack(name, found, doubtful):
    assert find_substance(name, AT_A_STACK) == found
    assert may_mean_compound(name, AT_A_STACK) == doubtful


def test_cobalt_never_gives_carbon_monoxide():
    assert [find_substance(name, ["CO"]) for name in ("CO", "Co", "co")] == ["CO", None, None]
