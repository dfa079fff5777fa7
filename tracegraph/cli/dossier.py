"""Running the studies that `report` and `plot` are asked for."""

from tracegraph.cli import console, options, values
from tracegraph.plant.plant import Plant
from tracegraph.progress import with_bar
from tracegraph.report.dossier import Dossier


def dossier_of(
    plant: Plant,
    limits: options.LimitFiles,
    scenarios: options.ScenariosPath,
    measured: options.Campaigns,
    band: str,
    samples: int | None,
    seed: int,
) -> Dossier:
    """The plant's dossier, once its warnings have been printed."""
    ends = values.band_of(band)
    dossier = Dossier(plant, limits or (), scenarios, measured or (), ends, samples, seed, with_bar)
    console.warn(dossier.warnings)
    return dossier
