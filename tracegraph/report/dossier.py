"""Everything that a report or a chart says about one plant."""

from collections.abc import Sequence

from tracegraph.plant.plant import Plant, definition_of
from tracegraph.progress import Track, quietly
from tracegraph.reading.text import PathLike, each_path
from tracegraph.reading.yaml_file import read_yaml
from tracegraph.result.result import run, solution_of
from tracegraph.studies.campaigns.closure import BAND, measured_closure
from tracegraph.studies.campaigns.reading import read_campaign
from tracegraph.studies.limits.compliance import limits_table
from tracegraph.studies.limits.spec import read_limits
from tracegraph.studies.scenarios.comparison import CHANGES, Comparison
from tracegraph.studies.scenarios.scenarios import Scenarios
from tracegraph.tables.table import Table, all_tables, table_of


class Dossier:
    """A run, and the studies that were asked for. Scenarios change this plant, not their file's."""

    def __init__(
        self,
        plant: Plant,
        limits: PathLike | Sequence[PathLike] = (),
        scenarios: PathLike | None = None,
        measured: PathLike | Sequence[PathLike] = (),
        band: tuple[float, float] = BAND,
        samples: int | None = None,
        seed: int = 0,
        track: Track = quietly,
    ) -> None:
        self.result = run(plant)
        self.solution = solution = solution_of(self.result)
        self.files = solution.plant.document.files()
        self.warnings = self.result.warnings
        self.limits: list[Table] = []
        for rules in map(read_limits, each_path(limits)):
            self.limits.append(limits_table(solution, rules))
            self.files |= rules.document.files()
        campaigns = [read_campaign(path, solution) for path in each_path(measured)]
        self.campaigns = [measured_closure(campaign, solution, band) for campaign in campaigns]
        self.files |= {campaign.file: campaign.digest for campaign in campaigns}
        self.warnings += [warning for campaign in campaigns for warning in campaign.warnings]
        self.changes = None if scenarios is None else self._changes(plant, scenarios)
        self.sampled: list[Table] = []
        if samples is not None:
            from tracegraph.studies.uncertainty.intervals import Uncertainty

            study = Uncertainty(
                {"": plant}, samples, seed, per=("m3",), limits=each_path(limits), track=track
            )
            self.sampled = all_tables(study)
            self.warnings += study.warnings
        self.warnings = list(dict.fromkeys(self.warnings))

    def _changes(self, plant: Plant, path: PathLike) -> Table:
        document = read_yaml(path)
        comparison = Comparison(Scenarios(document).plants(plant))
        self.files |= document.files()
        for changed in comparison.plants.values():
            self.files |= definition_of(changed).document.files()
        self.warnings += comparison.warnings
        return table_of(comparison, CHANGES)
