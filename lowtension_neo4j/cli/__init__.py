"""The command line: a thin shell over the library. A command imports what it needs late."""

import gc
import os
import sys
from typing import Annotated

import typer

from lowtension_neo4j.cli import (
    assign,
    deciding,
    demo,
    experiment,
    explore,
    load,
    people,
    profiles,
    queries,
    replacements,
    results,
    server,
    solve,
    unload,
)
from lowtension_neo4j.cli.help import PurposefulGroup
from lowtension_neo4j.cli.output import print_error, report_to_stderr
from lowtension_neo4j.core.errors import LowtensionError, UsageError

app = typer.Typer(
    cls=PurposefulGroup,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for commands in (
    *(demo, explore, load, unload, deciding, profiles, people),
    *(solve, assign, replacements, results, queries, experiment, server),
):
    app.add_typer(commands.app)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(version("lowtension-neo4j"))
        raise typer.Exit


@app.callback()
def _lowtension(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Find who should join these people, or cover these skills, with the least social tension.

    Example: lowtension demo
    """


def main() -> None:
    # Commands build millions of small objects and few cycles, so the default collects too often.
    gc.set_threshold(200_000, 50, 100)
    report_to_stderr()
    try:
        app(prog_name="lowtension")
    except Exception as error:
        if os.environ.get("LOWTENSION_DEBUG"):
            raise
        print_error(_explained(error))
        sys.exit(2 if isinstance(error, UsageError) else 1)
    finally:
        gc.freeze()  # spares the collection at exit, which takes longer than most solves


def _explained(error: Exception) -> str:
    if isinstance(error, LowtensionError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error}. Check the path, its permissions and the free space."
    if isinstance(error, MemoryError):
        return "Out of memory. Use a smaller input, or select a part of the network."
    return f"Unexpected {type(error).__name__}: {error}. Set LOWTENSION_DEBUG=1 to see where."
