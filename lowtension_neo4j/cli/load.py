"""`load`."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lowtension_neo4j.cli.groups import READING, SERVER, DryRun, Json, NetworkName, command
from lowtension_neo4j.cli.output import confirm, print_outcome
from lowtension_neo4j.cli.place import Server
from lowtension_neo4j.cli.unload import unloaded, warn
from lowtension_neo4j.core.commands import command_line
from lowtension_neo4j.core.options import check_name
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.solvers.compiling.warmup import compile_in_background

if TYPE_CHECKING:
    from lowtension_neo4j.changes.rebuilding import Loaded

app = typer.Typer()

_MOST_FOR_ADVICE = 500
"""With so many papers for each record, the advice would take seconds to repeat the last load's."""


@command(app)
def load(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Compressed or not.")],
    *,
    network: NetworkName = "default",
    replace: Annotated[
        bool, typer.Option("--replace", help="Take out an earlier version of each file.")
    ] = False,
    yes: Annotated[bool, typer.Option("--yes", help="For --replace: do not ask.")] = False,
    dry_run: DryRun = False,
    as_json: Json = False,
    reading: Annotated[ReadOptions, READING],
    server: Annotated[Server, SERVER],
) -> None:
    """Import bibliographies or networks. Loading more adds to the network.

    Papers: BibTeX, RIS, dblp, Scopus, Web of Science, PubMed, OpenAlex, CSL-JSON, or a table with a
    row for each work. Networks: tables of people and edges (CSV, TSV, xlsx), SNAP edge lists,
    GraphML, GEXF, GML, Pajek and VOSviewer.

    Example: lowtension load kdd.bib.gz scopus.csv --network mining
    """
    place = {"network": network, **server.given}

    def look(loaded: "Loaded") -> dict[str, Any]:
        is_addition = loaded.papers > _MOST_FOR_ADVICE * sum(loaded.report.records.values())
        return {} if is_addition and not as_json else loaded.overview(None if dry_run else place)

    loaded = load_files(files, network, reading, server, dry_run, replace, yes, look)
    found = look(loaded)
    lines = totals(loaded, dry_run), *(_advice(found, place) if found else ())
    if loaded.unloaded:
        lines = f"{'Would take' if dry_run else 'Took'} out the earlier {unloaded(loaded)}.", *lines
    print_outcome(loaded.to_dict() | found, as_json, *lines)


def _advice(found: Mapping[str, Any], place: Mapping[str, Any]) -> Iterator[str]:
    share, commands = found["largestPartShare"], found["nextCommands"]
    percent = min(round(100 * share), 100 if share == 1 else 99)
    yield f"The largest connected part has {percent or 'under 1'}% of the people."
    if duplicates := found["likelyDuplicates"]:
        merging = command_line("merge", [], {"likely": True, **place})
        yield f"Found {counted(duplicates, 'likely duplicate')}. To review them: {merging}"
    else:
        yield "Found no likely duplicates."
    if possible := found["possibleDuplicates"]:
        listing = command_line("people", [], {"duplicates": True, **place})
        yield f"Another {counted(possible, 'pair')} may be one person each. To see all: {listing}"
    if commands:
        yield "Try:"
        yield from (f"  {command}" for command in commands)
        if not commands[-1].startswith("lowtension team"):
            yield "For a team, first give people skills: see `lowtension skills --help`."


def load_files(
    files: list[Path],
    network: str,
    reading: ReadOptions,
    server: Server,
    dry_run: bool = False,
    replace: bool = False,
    yes: bool = False,
    meanwhile: Callable[["Loaded"], object] = lambda _: None,
) -> "Loaded":
    from lowtension_neo4j.changes import loading
    from lowtension_neo4j.ingest.batch import Batch

    check_name(network, "--network")
    compile_in_background()
    batch = Batch(files, reading)

    def consent(loaded: "Loaded") -> None:
        warn(loaded)
        if any(loaded.warnings()) and not yes:
            confirm("Replace the files all the same?", "Nothing was loaded.")

    with server.connect() as store:
        loaded = loading.load(store.database, network, batch, dry_run, replace, consent, meanwhile)
    if dry_run:
        warn(loaded)
    for sentence in loaded.notes():
        log.warning("%s", sentence)
    return loaded


def totals(loaded: "Loaded", dry_run: bool = False) -> str:
    return (
        f"Read {counted(sum(loaded.report.records.values()), 'record')} and skipped "
        f"{loaded.report.skipped.total():,}. The network {loaded.network!r} "
        f"{'would have' if dry_run else 'has'} {counted(loaded.papers, 'paper')}, "
        f"{counted(loaded.people)} and {counted(loaded.coauthorships, 'co-authorship')}."
    )
