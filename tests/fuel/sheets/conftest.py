import pytest

from tests.fuel.test_analysis import fuel
from tracegraph.fuel.sheets.table import FuelTable


@pytest.fixture
def read(write):
    """The fuel in a sheet, with any id and settings."""

    def read(text, fuel_id=None, **settings):
        chosen = {"id": fuel_id} if fuel_id else {}
        return fuel({"file": str(write(text, "coal.csv")), **chosen, **settings})

    return read


@pytest.fixture
def table_of(write):
    return lambda text: FuelTable([write(text, "coals.csv")], None, None)
