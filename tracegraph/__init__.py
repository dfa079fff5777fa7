"""Where each element in a power plant's fuel ends up.

>>> import tracegraph
>>> result = tracegraph.run(tracegraph.load("dutch-600mw"))
>>> print(f"{result.split('Hg', 'gas'):~.1f}")
10.0 %

The names in `__all__` are the public interface. Everything else may change between releases.
"""

TYPE_CHECKING = False  # type checkers take it as true, and `typing` is slow to import
if TYPE_CHECKING:
    from tracegraph.errors import InputError
    from tracegraph.plant.plant import Plant, load
    from tracegraph.report.page import write_report
    from tracegraph.result.result import Result, run
    from tracegraph.studies.blending.best_blend import best_blend
    from tracegraph.studies.calibration.calibration import calibrate
    from tracegraph.studies.campaigns.reconciliation import reconcile
    from tracegraph.studies.limits.compliance import check_limits
    from tracegraph.studies.scenarios.comparison import compare
    from tracegraph.studies.scenarios.fuels import run_fuels
    from tracegraph.studies.uncertainty.intervals import uncertainty
    from tracegraph.studies.uncertainty.sensitivity import sensitivity

__version__ = "0.4.0"

__all__ = [
    "InputError",
    "Plant",
    "Result",
    "__version__",
    "best_blend",
    "calibrate",
    "check_limits",
    "compare",
    "load",
    "reconcile",
    "run",
    "run_fuels",
    "sensitivity",
    "uncertainty",
    "write_report",
]

# Each loads on first use. Some import scipy, and the command must be ready for Ctrl-C before any.
_ON_FIRST_USE = {
    "InputError": "errors",
    "Plant": "plant.plant",
    "Result": "result.result",
    "best_blend": "studies.blending.best_blend",
    "calibrate": "studies.calibration.calibration",
    "check_limits": "studies.limits.compliance",
    "compare": "studies.scenarios.comparison",
    "load": "plant.plant",
    "reconcile": "studies.campaigns.reconciliation",
    "run": "result.result",
    "run_fuels": "studies.scenarios.fuels",
    "sensitivity": "studies.uncertainty.sensitivity",
    "uncertainty": "studies.uncertainty.intervals",
    "write_report": "report.page",
}


def __getattr__(name: str) -> object:
    from importlib import import_module, util

    if name in _ON_FIRST_USE:
        return getattr(import_module(f"tracegraph.{_ON_FIRST_USE[name]}"), name)
    if name.isidentifier() and name[0] != "_" and util.find_spec(f"tracegraph.{name}"):
        import_module("tracegraph.result.result")  # which brings `methods.meij2007` and its like
        return import_module(f"tracegraph.{name}")
    raise AttributeError(f"module 'tracegraph' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
