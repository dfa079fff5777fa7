"""Whether the 95 % intervals of `field` hold what real plants measured."""

from functools import cache

import numpy as np
from scipy.stats import norm

from tests.fit.evidence import CLASSES, emitted, in_field, observations
from tests.fit.scatter import SAMPLES, measured_range, sample_of
from tests.pages.tools import markdown, published, three_digits
from tests.pages.validation.field_fit import BODIES, scored
from tests.trains import COALS
from tracegraph.result.emissions import Emissions

_sample = cache(sample_of)
COLLECTORS = {
    "ESP": "esp",
    "fabric filter": "fabric_filter",
    "ESP + fabric filter": "esp fabric_filter",
}


def interval(values):
    return np.percentile(values, [2.5, 97.5])


@cache
def error_of_analysis():
    """As a deviation of the logarithm. Class I must be in the PFA as it is in the fuel's ash."""
    rows = [r for r in scored() if (r.one.kind, CLASSES[r.one.element]) == ("pfa", "I")]
    return float(np.sqrt(np.mean([np.log(r.fitted / r.one.measured) ** 2 for r in rows])))


def ash_coverage(body, *, with_analysis):
    """The share of the measured contents that lie inside their intervals."""
    noise = norm.ppf((np.random.default_rng(1).permutation(SAMPLES) + 0.5) / SAMPLES)
    factor = np.exp(noise * error_of_analysis()) if with_analysis else 1.0
    inside = []
    for one in (one for one in observations() if BODIES[body](one) and not one.is_limit):
        low, high = interval(one.modelled(_sample(one.plant)) * factor)
        inside.append(low <= one.measured <= high)
    return np.mean(inside)


def stack_tests(element):
    """The share of the classes' quartiles and medians inside, and the median of high ÷ low."""
    tests = [one for one in observations() if one.kind == "stack"]
    inside, widths = [], []
    for one, row in zip(tests, published("stack_tests"), strict=True):
        if one.element == element:
            low, high = interval(one.modelled(_sample(one.plant)))
            figures = (float(row[f"emitted_{name}_percent"]) for name in ("q1", "median", "q3"))
            inside += [low <= figure <= high for figure in figures]
            widths.append(high / low)
    return np.mean(inside), float(np.median(widths))


def eia_plants():
    """The percent emitted: reported, and the model's low, median and high."""
    for row in published("eia_plants"):
        contents = {"S": f"{row['S']} %", "Hg": f"{row['Hg_ppm']} ppm"}
        contents |= {"Cl": f"{row['Cl_ppm']} ppm"} if row["Cl_ppm"] else {}
        fuel = COALS[row["rank"]] | {key: f"{row[key]} %" for key in ("moisture", "ash")}
        fuel |= {"higher_heating_value": f"{row['btu_per_lb']} Btu/lb", "elements": contents}
        esp = next(name for name in row["train"].split() if name.endswith("esp"))
        changes = {"fuel": fuel, f"units.{esp}.dust_removal": f"{row['dust_removal']} %"}
        sample = _sample(in_field(row["train"], row["rank"], changes))
        reported = {"Hg": float(row["Hg_emitted"]), "S": 100 - float(row["SO2_removal"])}
        for element, figure in reported.items():
            low, median, high = np.percentile(emitted(element)(sample), [2.5, 50, 97.5])
            verdict = "yes" if low <= figure <= high else "**no**"
            yield row["plant"], row["train"], element, figure, low, median, high, verdict


def dust(collector):
    """The median and the 95th percentile of PM in lb/MMBtu, on the usual US bituminous coal."""
    sample = _sample(in_field(COLLECTORS[collector], "bituminous"))
    btu_per_lb = float(COALS["bituminous"]["higher_heating_value"].split()[0])
    return np.percentile(
        Emissions(sample).rate("PM") / sample.fuel_rate / btu_per_lb * 1e6, [50, 95]
    )


def calibrated():
    stacks = []
    for element in ("Hg", "As", "Se", "Cl"):
        inside, width = stack_tests(element)
        stacks.append((element, f"{inside:.0%}", f"{width:.0f}", f"{measured_range(element):.0f}"))
    ashes = [
        (body, *(f"{ash_coverage(body, with_analysis=flag):.0%}" for flag in (False, True)))
        for body in BODIES
        if body.startswith(("Bottom", "PFA"))
    ]
    headings = ["", "Quartiles and medians inside", "High ÷ low, median class", "Measured range"]
    return f"""### `field`: 95 % intervals

The [scatter between plants](uncertainty.md#the-scatter-between-plants) was sized on the stack
tests, and the spreads of bottom-ash RE on the ashes. Only the quartiles of each class of stack
tests are at hand, so fewer single tests lie inside than the first column says. An interval narrows
as it nears 100 % emitted, which a test can pass and a balance cannot.

{markdown(headings, stacks)}

An interval is of the true content. The analyses themselves err by a factor of about
{np.exp(error_of_analysis()):.2f}, as class I in the PFA shows, where the balance leaves next to no
room. The second column adds that error.

{markdown(["", "Inside", "Inside, with the error of analysis"], ashes)}
"""


def predicted():
    plants = list(eia_plants())
    inside = sum(row[-1] == "yes" for row in plants)
    headings = ["Plant", "Train", "", "Reported, % emitted", "Low", "Median", "High", "Inside"]
    rows = [
        (r["collector"], r["year"], r["n_boilers"], r["p50"], r["p95"], *dust(r["collector"]))
        for r in published("stack_pm")
    ]
    columns = [
        "Collector",
        "Year",
        "Boilers",
        "Median",
        "95th percentile",
        "Model, median",
        "Model, 95th",
    ]
    return f"""### `field`: three US plants in 2017 (EIA-923)

Each is built from its mean fuel, its equipment and its reported dust removal, with defaults for the
rest. **{inside} of {len(plants)}** reported figures lie inside the 95 % interval. The plants
with a hot ESP emit far less Hg than the model's median. In 2017 they had a limit to meet, and may
have used additives, which are not modelled. Apache reports a control that it does not name.

{markdown(headings, three_digits(plants))}

### `field`: dust (EIA-923)

PM in lb/MMBtu, of boilers without a wet scrubber. The reports are rounded to 0.01. No removal was
fitted to them, but the ESP's scatter was, and they suggested the rule for collectors in a row.
Behind two collectors the model is still low by about half.

{markdown(columns, three_digits(rows))}
"""
