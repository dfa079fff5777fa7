"""One element's Sankey diagram.

It is drawn here, not by plotly, whose Sankey cannot keep the labels of a long or looping plant
apart, and needs a browser to be saved.
"""

from tracegraph.drawing.colours import GREY, INK, colour_of, line_colour
from tracegraph.drawing.drawing import Caption, Drawing, Shape, arrowhead, box, text_width
from tracegraph.drawing.layers import Layers, Link
from tracegraph.drawing.routes import Routes
from tracegraph.errors import shortened
from tracegraph.model.forms import PHASES
from tracegraph.model.unit import FLUE_GAS, RAW_FUEL
from tracegraph.plant.diagram import Arrow, Node, plant_graph
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.result.splits import DUST
from tracegraph.tables.arranging import number

_WIDEST = 130
_THINNEST = 2  # so that a flow of 0.04 % can still be seen. Its label gives the true figure
_HEIGHT = 26


class Sankeys:
    """The diagram of any element of one run. Bands are shares of what the fuel brings in."""

    def __init__(self, solution: Solution) -> None:
        self.elements, ledger = solution.plant.elements, solution.ledger
        self.nodes, arrows = plant_graph(solution)
        self.flows: list[tuple[Arrow, Array]] = []
        for arrow in arrows:
            is_fuel = arrow.stream == RAW_FUEL
            flow = (
                solution.flows.ports.get((RAW_FUEL, arrow.target), {})
                if is_fuel
                else solution.stream(arrow.stream)
            )
            if arrow.material != FLUE_GAS or self.nodes[arrow.target].is_unit:
                self.flows.append((arrow, ledger.shares(flow)[:, 0]))
                continue
            for material, forms in (("gas", PHASES["vapour"]), ("fly_dust", DUST)):
                target = f"{arrow.stream} {material}"
                self.nodes[target] = Node(material.replace("_", " "), "")
                self.flows.append(
                    (
                        arrow._replace(target=target, material=material),
                        ledger.shares(flow, forms)[:, 0],
                    )
                )

    def of(self, symbol: str) -> Drawing:
        row = self.elements.row[symbol]
        flows = [(arrow, float(shares[row])) for arrow, shares in self.flows if shares[row] > 0]
        passing = dict.fromkeys((name for arrow, _ in flows for name in arrow[1:3]), 0.0) | {
            RAW_FUEL: 1.0
        }
        for arrow, share in flows:
            passing[arrow.target] += share
        scale = _WIDEST / max(passing.values())
        links = [
            Link(
                a.source,
                a.target,
                width := max(s * scale, _THINNEST),
                width + 5 * (a.material == FLUE_GAS),
            )
            for a, s in flows
        ]
        labels = {
            n: (self._label(n), f"{number(passing[n] * 100)} %") for n in self.nodes if n in passing
        }
        bars = {
            n: max(sum(link.width for link in links if link[end] == n) for end in (0, 1))
            for n in labels
        }
        reach = {
            n: (bars[n] / 2, bars[n] / 2 + 5 + max(map(text_width, labels[n]))) for n in labels
        }
        layers = Layers(reach, links)
        rows = Routes(layers, _HEIGHT, 44)
        drawing = Drawing(f"Where the fuel's {symbol} goes", layers.width, rows.height)
        for index in sorted(range(len(links)), key=lambda i: -links[i].width):
            arrow, width = flows[index][0], links[index].width
            colour = GREY if arrow.material == RAW_FUEL else colour_of(arrow.material)
            edge = GREY if arrow.material == RAW_FUEL else line_colour(arrow.material)
            if layers.runs_back[index]:
                (x, low), (_, high) = rows.points(index)[1:3]
                drawing.shapes.append(
                    Shape(rows.line(index), stroke=colour, width=width, opacity=0.75)
                )
                drawing.shapes.append(arrowhead((x, (low + high) / 2), INK, way=-1))
            else:
                drawing.shapes.append(Shape(rows.band(index), colour, edge, 0.8, 0.75))
        for name, (label, percent) in labels.items():
            left, top, is_unit = (
                layers.x[name] - bars[name] / 2,
                rows.top(name),
                self.nodes[name].is_unit,
            )
            own = next(
                (colour_of(a.material) for a, _ in flows if a.target == name and not is_unit),
                "#444",
            )
            drawing.shapes.append(Shape(box(left, top, bars[name], _HEIGHT), own))
            drawing.texts.append(Caption((left + bars[name] + 5, top + 6), label, bold=not is_unit))
            drawing.texts.append(
                Caption((left + bars[name] + 5, top + 20), percent, bold=not is_unit)
            )
        return drawing

    def _label(self, name: str) -> str:
        return shortened(self.nodes[name].label, 24)
