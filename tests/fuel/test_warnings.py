import tracegraph
from tests.fuel.test_analysis import fuel
from tracegraph.fuel.warnings import once_with_ids

COALS = """\
id,NCV [MJ/kg ar],ash [% ar],Hg [ppm ar]
A,25,10,80
B,25,10,0.1
C,25,10,90
"""


def test_the_same_warning_is_given_once():
    warned = {"A": ["no rank"], "B": [], "C": ["no rank", "no rank", "wet"]}
    assert once_with_ids(warned) == ["A, C: no rank", "C: wet"]


def test_warnings_that_differ_in_figures_or_cells_show_the_first():
    warned = {"A": ["Hg in cell B4 is 9 mg/kg"], "B": ["Hg in cell AC12 is 0.15 %"]}
    assert once_with_ids(warned) == ["A: Hg in cell B4 is 9 mg/kg. Likewise for B"]


def test_other_elements_and_oxides_are_other_kinds():
    keys = ["Hg", "Cd", "Fe2O3", "Fe3O4", "K2O", "P2O5", "B2O3", "SO3"]
    warned = {key.lower(): [f"{key} is not used"] for key in keys}
    assert once_with_ids(warned) == [f"{key.lower()}: {key} is not used" for key in keys]


def test_one_fuel_keeps_all_its_warnings():
    warnings = ["cell B4 is hidden", "cell B5 is hidden"]
    assert once_with_ids({"": warnings}) == warnings


def test_many_ids_are_counted():
    (line,) = once_with_ids({f"K{n}": ["wet"] for n in range(1, 1201)})
    assert line.endswith("K19, K20 and 1,180 more: wet")


def test_a_table_warns_once_however_it_is_run(write, cli, dutch):
    path = write(COALS, "coals.csv")
    for warnings in (
        tracegraph.run_fuels(dutch, path).warnings,
        fuel({"file": path, "resample": True}).warnings,
        cli("run", "dutch-600mw", "--fuel", path).err.splitlines(),
    ):
        (warning,) = (warning for warning in warnings if "Hg is" in warning)
        assert "A: Hg is 80 mg/kg" in warning and warning.endswith("Likewise for C")


def test_the_mean_of_a_table_may_overfill_its_ash(write):
    """The mean ash is 12 %, and the only SiO2 is 15 %."""
    header = "id,NCV [MJ/kg ar],ash [% ar],SiO2 in fuel [% ar]"
    path = write(f"{header}\nA,22,20,15\nB,28,4,\n", "coals.csv")
    (warning,) = fuel({"file": path, "resample": True}).warnings
    assert "weigh more than the ash: 125% of it" in warning
