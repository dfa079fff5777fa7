"""Faults that pydantic finds are told in our own words."""

from typing import Annotated

import pytest
from pydantic import Field

from tracegraph import InputError
from tracegraph.reading.document import given
from tracegraph.reading.schema import Names, Schema, validate


class Example(Schema):
    one: Names = Field(("a",), min_length=1)
    two: dict[str, str] = Field({"a": "", "b": ""}, min_length=2, max_length=3)
    count: Annotated[int, Field(gt=0)] = 1


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"one": []}, "at least one entry is needed here, and it has none"),
        ({"one": [None]}, "text is needed here, and nothing was given"),
        ({"two": {"a": ""}}, "at least 2 entries are needed here, and it has 1"),
        ({"two": dict.fromkeys("abcd", "")}, "at most 3 entries are allowed here, and it has 4"),
        ({"count": "-1"}, "'-1' cannot be used here"),
    ],
)
def test_one_fault_gives_one_plain_message(data, message):
    with pytest.raises(InputError) as caught:
        validate(Example, given(data, "example"))
    assert [problem.message for problem in caught.value.problems] == [message]
