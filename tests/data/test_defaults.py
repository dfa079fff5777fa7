"""The registry of defaults."""

from collections import Counter
from typing import get_args

from tracegraph.data.chemistry import atomic_weights
from tracegraph.data.defaults import has_default, spread_of
from tracegraph.data.files import table
from tracegraph.model.element_spec import ElementClass

ROWS = (*table("defaults"), *table("fitted"))
STATUSES = {"published", "derived", "assumed"}


def test_each_row_has_its_own_name_and_a_known_subject():
    assert Counter((row["name"], row["subject"]) for row in ROWS).most_common(1)[0][1] == 1
    classes = {f"class {name}" for name in get_args(ElementClass)}
    assert {row["subject"] for row in ROWS} <= {"", "any", *classes, *atomic_weights()}


def test_each_value_and_each_spread_has_a_status_and_a_source():
    for row in ROWS:
        assert row["value"] or row["spread"], row
        if row["value"]:
            assert row["status"] in STATUSES and row["source"], row
        if row["spread"]:
            assert row["spread_status"] in STATUSES and row["spread_source"], row
            assert float(row["spread"]) > 1, "a spread is a factor: 30 % is written 1.3"


def test_every_spread_belongs_to_a_default():
    valued = {row["name"] for row in ROWS if row["value"]}
    assert {row["name"] for row in ROWS if row["spread"]} - valued == {"calibration"}


def test_the_spread_of_any_covers_the_subjects_without_their_own():
    name = "relative_enrichment.fly_ash"
    assert (spread_of(name, "class I").factor, spread_of(name, "As").factor) == (1.1, 1.4)
    assert not has_default(name, "any")
    assert spread_of("wet_fgd.carry_over") is None


def test_nothing_is_called_published_on_the_word_of_an_encyclopedia():
    assert all(row["status"] == "assumed" for row in ROWS if "Wikipedia" in row["source"])


def test_a_source_that_quotes_others_is_marked_second_hand():
    quoting = ("Wikipedia", "as compiled by", "as summarised by", "COALS Controls", "AP-42")
    for source in (row[key] for row in ROWS for key in ("source", "spread_source")):
        assert "second-hand" in source or not any(words in source for words in quoting), source
