from pytest import approx

from tests.fuel.test_analysis import fuel
from tracegraph.fuel.fuel import Mark

COALS = """\
id,rank,LHV [MJ/kg],ash [%],Hg [ppm],Cd [ppm]
A,lignite,12,6,0.1,0.5
B,bituminous,24,9,,<0.2
C,bituminous,27,18,0.4,0.3
"""


def test_the_central_fuel_is_the_mean_of_those_that_give_each_figure(write):
    mean = fuel({"file": write(COALS, "coals.csv"), "basis": "ar", "resample": True})
    assert (mean.lower_heating_value, mean.ash) == approx((63 / 3, 0.33 / 3))
    assert mean.contents == approx({"Hg": 0.5e-6 / 2, "Cd": (0.5 + 0.2 / 2 + 0.3) * 1e-6 / 3})
    assert (mean.marks, mean.rank) == ({"Cd": Mark.BELOW_DETECTION}, "bituminous")
    assert mean.warnings == ("the table holds several ranks, and all are run as bituminous",)
    listed = {figure.name: figure.value for figure in mean.properties}
    assert listed == approx({"lower_heating_value": 21, "ash": 0.11})
