"""`assign`."""

import json
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from lowtension_neo4j.cli.groups import PANEL, PLACE, Json, command, plain_option
from lowtension_neo4j.cli.output import print_json
from lowtension_neo4j.cli.place import Opened, Place
from lowtension_neo4j.cli.solve import NoWrite
from lowtension_neo4j.core.assignment import Assignment, PanelOptions
from lowtension_neo4j.core.commands import command_line
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.progress import log

app = typer.Typer()


@command(app)
def assign(
    proposals: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="PROPOSALS...",
            help="A table, an export, or a folder of PDF, Word or text files.",
        ),
    ] = None,
    *,
    pool: Annotated[
        Path | None, plain_option("FILE", "Only these reviewers: a name, and perhaps a load.")
    ] = None,
    conflicts: Annotated[
        Path | None, plain_option("FILE", "Declared conflicts: proposal, reviewer.")
    ] = None,
    scores: Annotated[
        Path | None, plain_option("FILE", "Your own bids: proposal, reviewer, score.")
    ] = None,
    previous: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Change this stored assignment, or .json, the least."),
    ] = None,
    name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="Store it under this name.")
    ] = None,
    no_write: NoWrite = False,
    output: Annotated[
        Path | None, plain_option("FILE", "Also write .xlsx, .html, .csv or .json.")
    ] = None,
    as_json: Json = False,
    options: Annotated[PanelOptions, PANEL],
    place: Annotated[Place, PLACE],
) -> None:
    """Assign reviewers to a batch of proposals, with no conflict of interest.

    It first serves the worst-served proposal as well as can be, and then the total. With --scores
    and neither --network nor --from, it needs no library and no database.

    Example: lowtension assign proposals.xlsx --reviewers 3 --load 5 --max-size 15 --name panel
    """
    from lowtension_neo4j.questions.assignment.assign import answer, read_batch
    from lowtension_neo4j.questions.assignment.previous import continued
    from lowtension_neo4j.reports import assignments

    if output:
        assignments.check_target(output)
    batch = read_batch(proposals or (), options, pool, conflicts or (), scores, place.reading)
    # How to read a table is about the proposals here.
    place = place.without_reading()
    with place.opened() if place.is_given or not scores else nullcontext() as opened:
        before = _previous(previous, opened)
        found = answer(opened and opened.network, continued(batch, before), name, before)
        is_stored = False
        try:
            if output:
                assignments.export(found, output)
            if opened and opened.store and name and not no_write:
                opened.store.write(found, **opened.scope.changed())
                is_stored = True
        finally:
            if as_json:
                print_json(found.to_dict() | {"stored": is_stored})
            else:
                assignments.show(found)
    if is_stored:
        where = {"network": place.scope.network, **place.server.given}
        sheets = command_line("export", [found.name, "panel.xlsx"], where)
        log.info("Stored as %s. For a workbook: %s", found.name, sheets)
    elif not (no_write or output):
        keep = "--name or --output" if opened and opened.store else "--output"
        log.info("This is not stored. To keep it, give %s.", keep)


def _previous(text: str | None, opened: Opened | None) -> Assignment | None:
    if text is None:
        return None
    if Path(text).is_file():
        try:
            return Assignment.from_dict(json.loads(Path(text).read_bytes()))
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(f"{text}: is no assignment. Give one that --json printed.") from error
    if not (opened and opened.store):
        raise UsageError(f"There is no file {text}, and no database with that name. Give a .json.")
    return opened.store.assignment(text, opened.scope.network)
