"""Measurements that could hardly be true. The plant fires about 216 t/h of bituminous coal."""

import pytest

import tracegraph
from tracegraph import InputError
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.reading import read_campaign


@pytest.fixture
def warnings(write, dutch):
    def read(rows, header="stream,substance,value"):
        path = write(f"{header}\n{rows}\n", "c.csv")
        return read_campaign(path, solution_of(tracegraph.run(dutch))).warnings

    return read


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("fuel,Hg,84 mg/kg", "ppb given as ppm"),
        ("fuel,S,0.7 mg/kg", "% given as ppm"),
        ("fuel,ash,0.13 %", "a fraction given as %"),
        ("fuel,solids,216 kg/h", "of what the plant file gives"),
        ("stack,gas,2e9 m3/h", "times what the plant file gives"),
        ("fuel,Hg,18 kg/h", "times what the plant file gives"),
        ("stack,Hg,2 mg/Nm3", "times all that enters the plant"),
        ("esp.pfa,As,25 g/kg", "times all that enters the plant"),
        ("esp.pfa,As,25 ug/kg", "of what the model gives it"),
        ("esp.pfa,LOI,80 %\nesp.pfa,Al,30 %", "add up to 110 %"),
    ],
)
def test_what_is_far_off_names_its_cell_and_a_cause(warnings, rows, words):
    (warning,) = warnings(rows)
    assert words in warning
    assert "cell C2" in warning
    assert "likely cause" in warning


@pytest.mark.parametrize(
    "rows",
    [
        "fuel,solids,90 t/h\nfuel,Hg,0.3 mg/kg\nstack,Hg,8 ug/Nm3\nesp.pfa,As,90 mg/kg",
        "fuel,Hg,<0.001 mg/kg\nstack,As,0.01 ug/Nm3",
        "fuel,ash,13 %\nfuel,moisture,10 %\nfuel,C,65 %\nfuel,Al,2 %",
        "esp.pfa,LOI,60 %\nesp.pfa,C,58 %",
    ],
)
def test_what_could_be_is_not_doubted(warnings, rows):
    assert warnings(rows) == ()


def test_contents_far_above_the_whole_are_refused(warnings):
    with pytest.raises(InputError, match=r"cell C3.*add up to 130 %"):
        warnings("esp.pfa,Al,50 %\nesp.pfa,As,80 %")


def test_a_doubt_of_several_runs_is_said_once(warnings):
    (warning,) = warnings("1,fuel,Hg,84 ppm\n2,fuel,Hg,90 ppm", "run,stream,substance,value")
    assert warning.endswith("The like holds for D3")
