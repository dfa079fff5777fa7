"""The validation page. Each module here has a function for each of the `PARTS` that it adds to."""

import importlib
import pkgutil

from tests.pages.tools import GENERATED

PARTS = {
    "calibrated": "Defaults were derived from these figures. Agreement shows that the model is "
    "consistent with its sources. It does not show that it predicts.",
    "cross_validated": "`field` is fitted to these figures. Each is predicted by a fit that did "
    "not see its study or its class of plant. The forms of the relations were chosen with all of "
    "them in view, so a new plant will fare somewhat worse.",
    "predicted": "Nothing was fitted to these figures. They show how far to trust the model on a "
    "plant that it has not seen.",
    "verified": "Published calculations and statistical methods, checked against their own "
    "results or against cases with a known answer.",
}


def page():
    names = sorted((m.name for m in pkgutil.iter_modules(__path__)), key=lambda n: n != "meij2007")
    modules = [importlib.import_module(f"{__name__}.{name}") for name in names]
    blocks = [GENERATED, "# Validation", "The tests hold every tolerance that is named here."]
    for part, meaning in PARTS.items():
        if sections := [getattr(m, part)().strip() for m in modules if hasattr(m, part)]:
            blocks += [f"## {part.replace('_', '-').capitalize()}", meaning, *sections]
    return "\n\n".join(blocks) + "\n"
