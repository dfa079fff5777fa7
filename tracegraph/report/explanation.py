"""One element's way through a plant, in words."""

import math

from tracegraph.data.parameters import Origin, Parameter
from tracegraph.plant.diagram import stated_rate
from tracegraph.plant.solution import Solution
from tracegraph.report.fuels import brought_in, gap_note, is_partly_analysed
from tracegraph.result.splits import FLY_ASH, splits
from tracegraph.result.trail import Outflow, trail
from tracegraph.tables.arranging import number
from tracegraph.tables.text import wrapped


def explanation(solution: Solution, symbol: str, width: int = 80) -> str:
    elements = solution.plant.elements
    row = elements.row[symbol]
    steps = trail(solution, symbol)
    basis = f"Percentages are of {brought_in(solution)}."
    if any(step.reagents for step in steps):
        basis += " Flows also hold what reagents and water add."
    is_partial = is_partly_analysed(solution, symbol)
    if is_partial:
        basis += f" {gap_note(solution, symbol)}"
    if any(outflow.is_lower_bound for step in steps for outflow in step.outflows):
        basis += " A flow marked > is a lower bound."
    lines = [
        wrapped(f"{symbol} in {solution.plant.name}", width),
        wrapped(basis, width),
        "",
        "fuels" if solution.plant.spec.fuels else "fuel",
        _sourced(f"class {elements.classes[symbol]}", elements.class_origin(symbol), width),
    ]
    for name in solution.plant.fuels:
        lines += _fuel(solution, name, symbol, width)
    for step in steps:
        # Where only the fuels that lack the element arrive, its share is not nil but unknown.
        is_unknown = is_partial and not step.entering
        received = "no known amount" if is_unknown else f"{number(step.entering * 100)} %"
        lines += ["", f"{step.unit} ({step.type}) receives {received}"]
        lines += [_parameter(parameter, width) for parameter in step.parameters]
        lines += [f"  <- {_flow(flow) or '?':>22}  {name}" for name, flow in step.reagents.items()]
        lines += [_outflow(outflow) for outflow in step.outflows]
    ends = {name: float(shares[row, 0]) for name, shares in splits(solution).items()}
    del ends[FLY_ASH]
    lines += ["", "in the end"]
    lines += [f"  {number(share * 100):>8} %  {name}" for name, share in ends.items() if share]
    return "\n".join(lines) + "\n"


def _fuel(solution: Solution, name: str, symbol: str, width: int) -> list[str]:
    """The element's content in one fuel, and its flow. A named fuel has a heading of its own."""
    feed, row = solution.plant.fuels[name], solution.plant.elements.row[symbol]
    lines = ["", f"{name} (fuel) at {stated_rate(feed)}"] if solution.plant.spec.fuels else []
    lines += [_parameter(p, width) for p in feed.fuel.parameters if p.element == symbol]
    fired = float(solution.ledger.accounts[name].inputs[row, 0])
    return [*lines, f"  {_flow(fired) or 'not analysed, so it has no flows'}"]


def _sourced(text: str, origin: Origin, width: int) -> str:
    line = f"  {text} [{origin.status}: {origin.source}]"
    if len(line) <= width:
        return line
    return f"  {text} [{origin.status}]\n{wrapped(origin.source, width, ' ' * 6)}"


def _parameter(parameter: Parameter, width: int) -> str:
    shown = parameter.kind.show(float(parameter.value), 10 if parameter.is_stated else 5)
    return _sourced(f"{parameter.name} = {shown}", parameter.origin, width)


def _flow(kg_per_hour: float) -> str:
    if math.isnan(kg_per_hour):
        return ""
    return f"{number(kg_per_hour * 1e3)} g/h" if kg_per_hour < 1 else f"{number(kg_per_hour)} kg/h"


def _outflow(outflow: Outflow) -> str:
    flow = _flow(outflow.flow)
    share = number(outflow.share * 100) if outflow.share or flow else "?"
    bound = ">" if outflow.is_lower_bound and flow else ""
    amounts = f"{share:>7} % {bound + flow:>12}"
    onward = f", to {outflow.leads_to}" if outflow.leads_to else ""
    return f"  -> {amounts}  {outflow.stream}, {outflow.form}{onward}"
