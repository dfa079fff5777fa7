"""A result against limits: each is taken to the place that it names."""

from collections.abc import Iterator

from tracegraph.errors import BadValueError
from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.solution import Solution
from tracegraph.reading.schema import Faults
from tracegraph.result.emissions import Emissions
from tracegraph.result.lookup import material_named
from tracegraph.studies.limits.bounds import Measure
from tracegraph.studies.limits.in_gas import Duct, judge_gas
from tracegraph.studies.limits.in_material import MaterialJudge
from tracegraph.studies.limits.judged import Judged
from tracegraph.studies.limits.scope import Remark, is_desulfurised, remarks_on
from tracegraph.studies.limits.spec import EVERY_STACK, MINIMUM, Limit, Limits

__all__ = ["Judged", "judge"]


class _Places:
    """The places of one solution. Each is worked out once, however many limits it has."""

    def __init__(self, solution: Solution, rules: Limits) -> None:
        self.solution, self.rules = solution, rules
        self.stacks = solution.plant.flowsheet.stacks
        self.all_stacks = Emissions(solution)
        self.found: dict[str, Emissions | MaterialJudge] = {}
        self.remarks: dict[Emissions | None, list[Remark]] = {}

    def judge(self, limit: Limit, key: str) -> Iterator[Judged]:
        if key == MINIMUM and limit.kind == "threshold":
            message = "a minimum cannot be a reporting threshold"
            raise BadValueError(message, "Add 'kind: limit'.", (key,))
        measure = limit.bounds[key].measure
        if limit.in_ != EVERY_STACK:
            yield self.judge_at(limit, key, limit.in_)
        elif measure == Measure.PER_VOLUME or limit.is_removal:  # each stack must keep to these
            for stack in self.stacks:
                judged = self.judge_at(limit, key, stack)
                judged.stack = stack
                yield judged
        else:
            streams = [f"{stack}.{FLUE_GAS}" for stack in self.stacks]
            judged = Judged(self.rules, limit, key, EVERY_STACK, streams)
            judge_gas(judged, self.all_stacks)
            if len(self.stacks) > 1 and measure == Measure.PER_ENERGY:
                judged.note("the mean of all stacks: name one under 'in' to judge it alone")
            yield self.qualified(judged, self.all_stacks)

    def judge_at(self, limit: Limit, key: str, name: str) -> Judged:
        if name not in self.found:
            self.found[name] = self.find(name)
        place = self.found[name]
        if isinstance(place, Emissions):
            stream = f"{name}.{FLUE_GAS}" if name in self.stacks else name
            judged = judge_gas(Judged(self.rules, limit, key, name, [stream]), place)
            return self.qualified(judged, place)
        judged = place.judge(Judged(self.rules, limit, key, name, place.material.streams))
        return self.qualified(judged, None)

    def qualified(self, judged: Judged, gas: Emissions | None) -> Judged:
        """The row, with what the rule says about the plants that it is for."""
        limit = judged.limit
        if gas not in self.remarks:
            scope, flow = self.rules.spec.applies_to, gas.flow if gas else None
            self.remarks[gas] = list(remarks_on(scope, self.solution, flow))
        for remark in self.remarks[gas]:
            judged.note(remark.words)
            judged.is_outside = judged.is_outside | remark.is_outside
        units = [stream.partition(".")[0] for stream in judged.streams] if gas else self.stacks
        if limit.only_with and not is_desulfurised(self.solution, units):
            judged.is_open = False
            judged.note(f"only for a plant with {limit.only_with}")
        if limit.unmodelled:
            judged.note(f"without {limit.unmodelled}, which a mass balance cannot give")
        judged.note(limit.note)
        return judged

    def find(self, name: str) -> Emissions | MaterialJudge:
        if (stack := name.removesuffix(f".{FLUE_GAS}")) in self.stacks:
            return Emissions(self.solution, stack)
        others = () if "+" in name else (EVERY_STACK, *self.stacks)
        try:
            material = material_named(self.solution, name, *others)
        except BadValueError as error:
            raise (self.kept_inside(name) or error).under("in") from None
        return Duct(self.solution, name) if FLUE_GAS in material.kinds else MaterialJudge(material)

    def kept_inside(self, kind: str) -> BadValueError | None:
        """The error for a kind of product that never leaves, such as a sludge that is fired."""
        sheet = self.solution.plant.flowsheet
        made = [name for name in sheet.routes if kind in sheet.carried_by(name)]
        if not made or any(name in sheet.products for name in made):
            return None
        return BadValueError(f"no {kind} leaves the plant", f"Name the stream: {made[0]}.")


def judge(solution: Solution, limits: Limits) -> list[Judged]:
    """Each limit against a run or a batch. Limits that do not fit the plant are an error."""
    places, faults = _Places(solution, limits), Faults()
    judged: list[Judged] = []
    for index, limit in enumerate(limits.each):
        try:
            for key in limit.bounds:
                judged += places.judge(limit, key)
        except BadValueError as error:
            faults.problems.append(limits.document.locate(error.under("limits", index)))
    faults.raise_any()
    return judged
