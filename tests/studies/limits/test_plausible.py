"""A limit in a wrong or absurd unit never passes."""

import pytest

HEAD = "format: 1\noxygen: 6 %\nper: gross_heat\nwater_flow: 30 m3/h\nlimits:\n"


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ("Hg, limit: 0.1 ug/nm^3", "nanometer"),
        ("Hg, limit: 0.1 ug nm-3", "nanometer"),
        ("Hg, limit: 0.1 ug/mm^3", "millimeter"),
        ("Hg, limit: 1 lb/MMacf", "actual gas"),
        ("volume, limit: 900 MMacf/h", "actual gas"),
        ("Hg, limit: 1 ug/mWh", "milliwatt_hour"),
        ("Hg, limit: 1 mg/ms", "millisecond"),
        ("Hg, limit: 5 ug/l", "a unit for water"),
        ("Hg, in: wastewater, limit: 5 mg/Nm3", "a unit for gas"),
        ("Hg, limit: 5 g/Nm3", "than any flue gas holds"),
        ("Hg, limit: 1.2 lb/MMBtu", "than any flue gas holds"),
        ("dioxins, limit: 0.1 mg/Nm3", "than any flue gas holds"),
        ("SO2, limit: 200 kg/Nm3", "than any flue gas holds"),
        ("SO2, limit: 200 Mg/Nm^3", "than any stream could hold"),
        ("As, in: pfa, limit: 150 %", "than any stream could hold"),
        ("Hg, limit: 10 Tt/yr", "than any stream could hold"),
        ("sulfur_removal, minimum: 85 kg/h", "does not fit a removal"),
    ],
)
def test_refused(cli, write, limit, words):
    write(f"{HEAD}  - {{substance: {limit}}}", "own.yaml")
    ran = cli("check", "dutch-600mw", "--limits", "own.yaml")
    assert (ran.status, "own.yaml:6:" in ran.err, words in ran.err) == (2, True, True)


@pytest.mark.parametrize("unit", ["mg/Nm3", "mg/nm3", "mg/Nm^3", "mg/m³", "mg Nm-3", "MG/NM3"])
def test_the_spellings_of_a_normal_volume_are_kept(cli, write, unit):
    write(f"{HEAD}  - {{substance: Hg, limit: 0.0001 {unit}}}", "own.yaml")
    assert cli("check", "dutch-600mw", "--limits", "own.yaml").status == 1


def test_a_limit_far_above_its_value_is_pointed_out(cli, write):
    write(f"{HEAD}  - {{substance: Hg, limit: 10 Mt/yr}}", "own.yaml")
    assert "so check its unit" in cli("check", "dutch-600mw", "--limits", "own.yaml").out
