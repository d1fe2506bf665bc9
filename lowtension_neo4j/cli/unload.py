"""`unload` and `sources`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lowtension_neo4j.cli.groups import READING, SERVER, DryRun, Json, NetworkName, command
from lowtension_neo4j.cli.output import confirm, print_outcome, print_rows
from lowtension_neo4j.cli.place import Server
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.ingest.records import ReadOptions

if TYPE_CHECKING:
    from lowtension_neo4j.changes.rebuilding import Loaded

app = typer.Typer()


@command(app)
def unload(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="Files, or the names or ids of sources.")
    ],
    *,
    network: NetworkName = "default",
    dry_run: DryRun = False,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask.")] = False,
    as_json: Json = False,
    reading: Annotated[
        ReadOptions, READING.only("format", "encoding", "column", "author_separator")
    ],
    server: Annotated[Server, SERVER],
) -> None:
    """Leave a network as if these files had never been loaded.

    What another file also gave stays. The options for reading are needed only for a file that
    release 1.1 or earlier loaded with them.

    Example: lowtension unload wrong.bib --network mining
    """
    from lowtension_neo4j.changes import loading
    from lowtension_neo4j.store import catalog

    def consent(loaded: "Loaded") -> None:
        _explain(loaded)
        if not yes:
            confirm(f"Unload {unloaded(loaded, files)}?", "Nothing was unloaded.")

    with server.connect() as store:
        done = loading.unload(store.database, network, files, reading, dry_run, consent)
        others, _ = catalog.sources(store.database, network) if done.people else ([], False)
    if dry_run:
        _explain(done)
    names = {source.name for source in done.unloaded}
    for source in (each for each in others if each.name in names and each not in done.unloaded):
        log.warning("Another version of %s stays, with the id %s.", source.name, source.id)
    print_outcome(
        done.unload_dict(),
        as_json,
        f"{'Would unload' if dry_run else 'Unloaded'} {unloaded(done, files)}.",
        f"The network {network!r} {'would have' if dry_run else 'has'} "
        f"{counted(done.papers, 'paper')}, {counted(done.people)} and "
        f"{counted(done.coauthorships, 'co-authorship')}.",
    )


@command(app)
def sources(
    *, network: NetworkName = "default", as_json: Json = False, server: Annotated[Server, SERVER]
) -> None:
    """List the files that a network was loaded from, with their dates and counts.

    Example: lowtension sources --network mining
    """
    from lowtension_neo4j.store import catalog

    with server.connect() as store:
        known, has_earlier = catalog.sources(store.database, network)
    rows = [source.to_dict() for source in known]
    for row in () if as_json else rows:
        row["loaded (UTC)"] = row.pop("loadedAt")[:16].replace("T", " ")
        del row["path"]
    print_rows(rows, as_json, "No source is known.")
    if has_earlier:
        log.info("What release 1.1 or earlier loaded is not listed. `unload` needs those files.")


def warn(loaded: "Loaded") -> None:
    for warning in loaded.warnings():
        log.warning("%s", warning)


def unloaded(loaded: "Loaded", files: Sequence[str] = ()) -> str:
    names = dict.fromkeys(
        [source.name for source in loaded.unloaded] or (Path(each).name for each in files)
    )
    papers, people = counted(loaded.removed["papers"], "paper"), counted(loaded.removed["people"])
    return f"{listed(map(quoted, names), 5)}, with {papers} and {people}"


def _explain(loaded: "Loaded") -> None:
    if loaded.report.earlier_records:
        log.warning(
            "An earlier release loaded these records, and kept no note of other files that gave "
            "them too. Load any such file again afterwards."
        )
    if kept := loaded.report.earlier_records_kept:
        log.warning(
            "Keeping %s that an earlier release loaded too. If that was from this file, unload "
            "the file once more.",
            counted(kept, "record"),
        )
    warn(loaded)
