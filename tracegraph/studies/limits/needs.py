"""The elements that a fuel's analysis must give, if a limit is to be judged."""

from collections.abc import Iterator

from tracegraph.data.chemistry import find_oxide, find_substance
from tracegraph.errors import BadValueError
from tracegraph.methods.radioactivity import NUCLIDES
from tracegraph.model.carriers import REAGENT_SOLIDS
from tracegraph.plant.solution import Solution
from tracegraph.result.emissions import COMPOUNDS, PM, Emissions
from tracegraph.result.lookup import material_named
from tracegraph.result.products import ACTIVITY_INDEX
from tracegraph.studies.limits.spec import Limit, product_quantity


def elements_behind(solution: Solution, limit: Limit) -> Iterator[str]:
    if limit.is_removal:
        yield "S"
        return
    for term in limit.terms:
        quantity = product_quantity(term) or term
        if quantity == ACTIVITY_INDEX:
            yield from (nuclide.element for nuclide in NUCLIDES.values())
        elif quantity in NUCLIDES:
            yield NUCLIDES[quantity].element
        elif name := find_substance(term, (PM, *COMPOUNDS, *solution.plant.elements.symbols)):
            yield from {COMPOUNDS.get(name, name)} - {PM}  # which is not promethium
        elif oxide := find_oxide(term):
            yield oxide[0]
    if _rests_on_reagent(solution, limit):
        yield "S"


def _rests_on_reagent(solution: Solution, limit: Limit) -> bool:
    """Whether it is on the mass or a content of solids that hold a reagent dosed on sulfur."""
    if limit.in_ in ("stack", *solution.plant.flowsheet.stacks):
        if not any(term.lower().startswith(("pm", "dust")) for term in limit.terms):
            return False
        flow = Emissions(solution).flow
    else:
        try:
            flow = material_named(solution, limit.in_).flow
        except BadValueError:  # which judging the limit will report
            return False
    row = solution.plant.elements.row[REAGENT_SOLIDS]
    return any(lane.start == row and lane.origin.dosed_on == "S" for lane, _ in flow)
