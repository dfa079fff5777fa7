"""`behaviour: field` against the evidence that is not in its fit."""

import math
from functools import cache

import tracegraph
from tests.pages.tools import error_factor, folded, markdown, published, three_digits
from tests.trains import emitted, train

# EPRI's regressions (second-hand): Hg removal = slope × ln(ppm of Cl) + intercept.
EPRI = {"fabric_filter": (0.1816, -0.4287), "dry_fgd fabric_filter": (0.2854, -1.1302)}
# Each device of the campaigns, as the units ahead of it and the units that it stands for.
DEVICES = {
    "csESP": ("", "esp"),
    "hsESP": ("", "hot_esp"),
    "FF": ("", "fabric_filter"),
    "wetFGD": ("esp", "wet_fgd"),
    "wetFGD+SCR": ("scr esp", "wet_fgd"),
    "dryFGD": ("", "dry_fgd fabric_filter"),
}


@cache
def result(names, rank):
    return tracegraph.run(train(names, rank, behaviour="field"))


def percent(names, rank, element):
    return result(names, rank).split(element, "stack.flue_gas").m


def helble():
    """His captures are of what the coal brings, so they include the 12 % of bottom ash."""
    for row in published("helble2000_table2"):
        if row["element"] not in ("Hg", "Se"):
            passing = (100 - float(row["particulate_capture_pct"])) / 0.88
            removal = {"units.esp.dust_removal": f"{100 - passing} %"}
            model = emitted(train("esp", "bituminous", removal, behaviour="field"), row["element"])
            yield row["element"], 100 - float(row["element_capture_pct"]), model


def ondov():
    """The percent that passes an ESP on dust. It is set to pass the ash as it did the Al."""
    measured = {r["element"]: float(r["esp_percent"]) for r in published("ondov1979_penetration")}
    removal = {"units.esp.dust_removal": f"{100 - measured.pop('Al')} %"}
    plant = train("esp", None, removal, behaviour="field")
    found = tracegraph.run(plant)
    for element in (e for e in measured if e in plant.elements and e not in ("Br", "Se")):
        entering, leaving = (found.split(element, f"{u}.flue_gas").m for u in ("boiler", "esp"))
        yield element, measured[element], 100 * leaving / entering


def chlorine():
    for names, (slope, intercept) in EPRI.items():
        for rank, ppm in [("subbituminous", 60), ("subbituminous", 150)] + [
            ("bituminous", ppm) for ppm in (400, 1000)
        ]:
            plant = train(names, rank, {"fuel.elements.Cl": f"{ppm} ppm"}, behaviour="field")
            regression = 100 * (1 - slope * math.log(ppm) - intercept)
            yield names, rank, ppm, regression, emitted(plant, "Hg")


def devices(elements):
    """The campaigns' percent passing, and the model's on the two ranks that they mostly fire."""
    for row in published("device_campaigns"):
        if row["element"] in elements and row["device"] in DEVICES:
            ahead, device = DEVICES[row["device"]]
            element = row["element"]
            model = [
                100 * percent(f"{ahead} {device}", rank, element) / percent(ahead, rank, element)
                for rank in ("bituminous", "subbituminous")
            ]
            yield row, model


def device_factor():
    pairs = [(math.sqrt(a * b), float(row["median"])) for row, (a, b) in devices(["Hg"])]
    return error_factor(*zip(*pairs, strict=True))


def factor(rows):
    """Of rows that end in a published figure and the model's."""
    return error_factor(*zip(*(row[-2:] for row in rows), strict=True))


def _devices_table(elements):
    rows = [
        (
            r["element"],
            r["device"],
            r["campaigns"],
            f"{r['median']} ({r['least']} to {r['most']})",
            *m,
        )
        for r, m in devices(elements)
    ]
    names = ["", "Device", "Campaigns", "Median passing, % (range)", "Bituminous", "Subbituminous"]
    return markdown(names, three_digits(rows))


def calibrated():
    metals = markdown(["", "Measured, %", "Model"], three_digits(helble()))
    return f"""### `field`: metals behind a cold ESP

Helble's Table 2 sets the exponents of nine metals (tolerance: a factor of 1.1).

{folded("Emitted", metals)}
"""


def predicted():
    rows = list(chlorine())
    passing = list(ondov())
    dutch = tracegraph.run(tracegraph.load("dutch-600mw").replace({"behaviour": "field"}))
    abroad = [
        (e, printed, dutch.split(e, "stack.flue_gas").m)
        for e, printed in (
            (r["substance"], 100 - float(r["total_percent"]))
            for r in published("meij2007_table7")
            if r["variant"] == "base"
        )
        if e in ("Hg", "Se", "Cl")
    ]
    return f"""### `field`: other campaigns

These figures were known when the relations were chosen, but no coefficient was fitted to them.
They may share plants with the evidence that was.

Against EPRI's regressions of Hg on chlorine (second-hand) the error factor is
**{factor(rows):.1f}**. **The model emits less in every row,** and far less behind a spray dryer on
bituminous coal. It follows the EIA's table and the stack tests of 2010, which disagree as much with
the regressions. The units tested in 2010 may have been picked as good performers.

{markdown(["Train", "Rank", "Cl, ppm", "EPRI, % emitted", "Model"], three_digits(rows))}

Against the medians of the campaigns in WE3 Lab's COALS Controls (second-hand), whose coals are not
recorded, the mean of two ranks is off for Hg by a factor of **{device_factor():.2f}**
(tolerance 1.8). Behind a spray dryer the model passes far less As and Se than they found, and
behind a wet FGD far more.

{folded("Percent that passes each device", _devices_table(["Hg", "As", "Se", "Cl"]))}

Ondov et al. (1979) measured what passes an ESP on particles. With its removal set by their Al, the
error factor over {len(passing)} other elements is **{factor(passing):.2f}**,
and the model is mostly low.

{folded("Percent that passes", markdown(["", "Measured", "Model"], three_digits(passing)))}

On the Dutch plant, `field` does worse than `kema`, which was made for it.

{markdown(["", "Printed, % emitted", "`field`"], three_digits(abroad))}
"""
