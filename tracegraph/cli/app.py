"""The `tracegraph` command's entry point.

It imports almost nothing until Ctrl-C is taken care of, as the imports are most of a short run.
"""

import sys

TYPE_CHECKING = False  # type checkers take it as true, and `typing` is slow to import
if TYPE_CHECKING:
    from collections.abc import Sequence

    import typer


def build(wanted: str = "") -> "typer.Typer":
    """The application. If `wanted` is a command, the others and their imports are left out."""
    from tracegraph.cli.dispatch import application

    return application(wanted)


def main(arguments: "Sequence[str] | None" = None) -> None:
    try:
        from tracegraph.cli.failures import without_tracebacks

        with without_tracebacks():
            from tracegraph.cli.dispatch import dispatch

            dispatch(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:
        sys.exit(130)  # as a shell reports it
