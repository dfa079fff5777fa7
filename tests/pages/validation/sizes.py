"""The sized model against Helble (2000), and ToPEM against Senior et al. (1998)."""

from tests.pages.tools import error_factor, folded, markdown, published
from tests.trains import emitted, train
from tracegraph.methods import helble2000, senior1998
from tracegraph.plant.plant import definition_of

REPRODUCED = ("SiO2", "Al2O3", "CaO", "MgO", "Na2O")
# Section 3.4.3 and Table 3-11: rank, % S, m2/g, and the % of Hg held from Hg and from HgCl2.
CHARS = {
    "Pittsburgh": ("bituminous", 2.07, 126, 1.54, 4.25),
    "Illinois 6": ("bituminous", 4.09, 94, 3.2, 5.0),
    "Wyodak": ("subbituminous", 0.96, 147, 0.26, 8.49),
}


def sized():
    """By element, the percent emitted behind a cold ESP: measured, and modelled."""
    found = {}
    for row in published("helble2000_table2"):
        removal = {"units.esp.dust_removal": f"{row['particulate_capture_pct']} %"}
        model = emitted(train("esp", None, removal, ash_model="sized"), row["element"])
        found[row["element"]] = (100 - float(row["element_capture_pct"]), model)
    return found


def other_metals():
    return {e: pair for e, pair in sized().items() if e not in ("As", "Cr", "Hg", "Se")}


def regressions():
    """The percent emitted by equation 5, on the Dutch coal at each row's dust capture."""
    fuel = definition_of(train("esp")).only_fuel
    for source in ("epri", "ap42"):
        pairs, found = helble2000.regression_coefficients(source), []
        for row in (r for r in published("helble2000_table2") if r["element"] in pairs):
            content, heat = fuel.contents[row["element"]], fuel.higher_heating_value
            dust = fuel.ash * (1 - float(row["particulate_capture_pct"]) / 100) / heat
            a, b = pairs[row["element"]]
            emission = helble2000.emission_from_regression(content, dust, fuel.ash, a, b)
            found.append((100 * emission * heat / content, 100 - float(row["element_capture_pct"])))
        yield source, len(found), error_factor(*zip(*found, strict=True))


def oxides(row):
    """mg per g of coal."""
    found = senior1998.vaporised_oxides(row["rank"], float(row["diameter"]), float(row["oxygen"]))
    return {oxide: float(mass) * 1e3 for oxide, mass in found.items()}


def cells(names):
    """Model ÷ printed, in the columns that are not the reference's own."""
    for row in published("senior1998_appendix"):
        if row["calculated"] and (row["oxygen"], row["diameter"] != "120") != ("0.2", True):
            for oxide in (name for name in names if row[name]):
                printed = float(row["calculated"]) * float(row[oxide]) / 100
                yield row, oxide, oxides(row)[oxide] / printed


def totals():
    for row in published("senior1998_appendix"):
        yield row, float(row["measured"]), sum(oxides(row).values())


def chars():
    for name, (rank, sulfur, area, elemental, chloride) in CHARS.items():
        yield name, "Hg", elemental, senior1998.elemental_mercury_capacity(sulfur, rank)
        yield name, "HgCl₂", chloride, senior1998.mercury_chloride_capacity(area * 1e3) * 100


def _pairs(found):
    rows = [(e, f"{m:.1f}", f"{p:.2f}", f"{p / m:.2f}") for e, (m, p) in found.items()]
    return markdown(["", "Emitted, measured, %", "Model, %", "Ratio"], rows)


def calibrated():
    rows = [(n, form, held, f"{model:.2f}") for n, form, held, model in chars()]
    return f"""### Sized ash: Helble (2000), Table 2

The paper's submicron shares, at its 99.2 % dust capture (tolerance: a factor of 1.6). The ESP's
reconstructed curve was chosen with these two rows in view.

{_pairs({e: pair for e, pair in sized().items() if e in ("As", "Cr")})}

### Mercury on char: Senior et al. (1998), section 3.4.3

Three coefficients come from these six figures (tolerance: a factor of 1.5).

{markdown(["Char", "Vapour", "Hg held, %", "Model, %"], rows)}
"""


def predicted():
    metals = other_metals()
    measured, model = sized()["Se"]
    rows = [
        (r["coal"], f"{float(r['oxygen']):.0%}", r["diameter"], m, f"{p:.2f}", f"{p / m:.2f}")
        for r, m, p in totals()
    ]
    _, found, calculated = zip(*totals(), strict=True)
    fits = " and ".join(f"{f:.1f} ({s}, {n} metals)" for s, n, f in regressions())
    return f"""### Sized ash, other metals: Helble (2000), Table 2

Their shares are taken by analogy, or from the paper's Table 6. The error factor is
**{error_factor(*zip(*metals.values(), strict=True)):.2f}**. Sb and Co are far off: the
paper expects both to go as As does, and its own table does not bear that out. The tests hold the
others, with Sb, within 1.5.
The paper's 20 % of Se as vapour emits {model:.0f} %, where its own table has {measured:.0f} %.
On the Dutch coal, equation 5 is off from the same table by {fits}, mostly on the low side.

{_pairs(metals)}

### ToPEM against measurement: Senior et al. (1998), appendix

All the submicron ash, in mg/g of coal. The error factor is
**{error_factor(calculated, found):.2f}** (tolerance 1.6). The first row of each of the first two
coals is the reference, so it is no prediction.
The model grows with particle size, and Illinois 6 did not. It misses the sodium-rich
North Dakota lignite. The other coals' contents are not printed, so none are used.

{markdown(["Coal", "O₂", "µm", "Measured", "Model", "Ratio"], rows)}
"""


def verified():
    def worst(names):
        return f"{max(abs(ratio - 1) for *_, ratio in cells(names)):.1%}"

    summary = [
        ("Si, Al, Ca, Mg, Na", len(list(cells(REPRODUCED))), "2 %", worst(REPRODUCED)),
        ("K", len(list(cells(["K2O"]))), "6 %", worst(["K2O"])),
        ("Fe", len(list(cells(["FeO"]))), "none", worst(["FeO"])),
    ]
    every = [
        (r["coal"], r["oxygen"], r["diameter"], oxide, f"{ratio:.3f}")
        for r, oxide, ratio in cells((*REPRODUCED, "K2O", "FeO"))
    ]
    return f"""### ToPEM: Senior et al. (1998), Tables A-1 and A-4

From each coal's reference column, the corrected equations give its other three. The 2550 K at
40 % O₂ is not printed: it is the one temperature that fits all five oxides. The report takes Fe
from a correlation that it does not print, and its worst Fe cell has lost a size factor.

{markdown(["Oxides of", "Cells", "Tolerance", "Largest difference"], summary)}

{folded("Every cell", markdown(["Coal", "O₂", "µm", "Oxide", "Model ÷ printed"], every))}

### Helble's fits and slope test

His sites are not printed, so his fits cannot be repeated. From sites made with known values, the
fits return a, b and the submicron share within 1e-5, and agree with a general least-squares solver
on scattered ones. The slope test returns the powers 0, −1 and −2 from stages made with them.
"""
