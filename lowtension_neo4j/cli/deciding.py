"""The commands that say who is who, and `history` and `undo`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lowtension_neo4j.cli.groups import SERVER, DryRun, Json, NetworkName, command, plain_option
from lowtension_neo4j.cli.output import confirm, print_outcome, print_rows
from lowtension_neo4j.cli.place import Server
from lowtension_neo4j.cli.unload import warn
from lowtension_neo4j.core.commands import command_line
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import counted, quoted
from lowtension_neo4j.reports.text import printable

if TYPE_CHECKING:
    from lowtension_neo4j.changes.deciding import Change
    from lowtension_neo4j.changes.rebuilding import Loaded
    from lowtension_neo4j.ingest.report import Merger
    from lowtension_neo4j.questions.duplicates import Suggestion

app = typer.Typer()

People = Annotated[list[str] | None, typer.Argument(metavar="[PERSON]...", help="Ids or names.")]


@command(app)
def merge(
    people: People = None,
    *,
    into: Annotated[
        str | None, typer.Option(metavar="PERSON", help="The one whose id and name stay.")
    ] = None,
    aliases: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A thesaurus, such as `people --duplicates` prints."),
    ] = None,
    likely: Annotated[
        bool, typer.Option("--likely", help="The duplicates that the evidence bears out.")
    ] = False,
    yes: Annotated[bool, typer.Option("--yes", help="For --likely: do not ask.")] = False,
    network: NetworkName = "default",
    dry_run: DryRun = False,
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Join stored people who are one person.

    Their papers, ties and memberships follow, and later loads remember it. `undo` takes it back.

    Example: lowtension merge "W. Galic" --into "Wen Galic"
    """
    from lowtension_neo4j.changes import deciding

    asked = deciding.merging(people or [], into, aliases, likely)
    with server.connect() as store:
        if likely:
            pairs = deciding.likely_in(store.database, network, lambda: store.pull(network))
            _review(pairs, asks=bool(pairs) and not (yes or dry_run), as_json=as_json)
            asked = deciding.reviewed(pairs)
        merged = deciding.apply(store.database, network, asked, dry_run)
    for sentence in merged.report.alias_summary():
        log.warning("%s", sentence)
    mergers, verb = merged.report.merged, "Would merge" if dry_run else "Merged"
    lines = [f"{verb} {merger}." for merger in mergers] or ["Nobody to merge."]
    if likely and mergers:
        undo = command_line("unmerge", [mergers[0].id], {"network": network, **server.given})
        lines = [f"{verb} {counted(len(mergers))}." + f" To take one back: {undo}" * (not dry_run)]
    print_outcome(merged.merge_dict(), as_json, *lines, _totals(merged, dry_run))


def _review(pairs: "list[Suggestion]", asks: bool, as_json: bool) -> None:
    for each in pairs if asks or not as_json else ():
        line = f"{each.label} -> {each.replace_by}: {', '.join(each.evidence)}"
        print(printable(line), file=sys.stderr if as_json else sys.stdout, flush=True)
    if asks:
        confirm(f"Merge these {counted(len(pairs), 'pair')}?", "Nobody was merged.")


@command(app)
def unmerge(
    people: People = None,
    *,
    aliases: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Take back every alias of this thesaurus.")
    ] = None,
    network: NetworkName = "default",
    dry_run: DryRun = False,
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Take back a merge or an alias.

    Name the person who was merged away, or an alias's label. If you name the person who stayed,
    every merge into them is taken back.

    Example: lowtension unmerge "W. Galic"
    """
    from lowtension_neo4j.changes import deciding

    with server.connect() as store:
        asked = deciding.unmerging(people or [], aliases)
        done = deciding.apply(store.database, network, asked, dry_run)
    report = done.report
    lines = [_taken_back(merger, dry_run) for merger in report.unmerged]
    verb = "Would drop" if dry_run else "Dropped"
    lines += (f"{verb} the alias {quoted(label)}." for label in report.dropped_aliases)
    lines = lines or ["No merge or alias to take back."]
    print_outcome(done.unmerge_dict(), as_json, *lines, _totals(done, dry_run))


@command(app)
def split(
    person: Annotated[str, typer.Argument(help="An id or a name.")],
    *,
    paper: Annotated[
        list[str] | None, plain_option("DOI_OR_TITLE", "Not theirs. Repeatable.")
    ] = None,
    to: Annotated[
        str | None, plain_option("PERSON", "Whose they are, if not a namesake's.")
    ] = None,
    network: NetworkName = "default",
    dry_run: DryRun = False,
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Give some of a person's papers to a namesake, or to someone else.

    Example: lowtension split "Wei Wang" --paper 10.1000/182 --paper "Peat cores from upland bogs"
    """
    from lowtension_neo4j.changes import deciding

    _decide(deciding.splitting(person, paper or [], to), network, dry_run, as_json, server)


@command(app)
def correct(
    person: Annotated[str | None, typer.Argument(help="An id or a name.")] = None,
    *,
    name: Annotated[str | None, plain_option("TEXT", "Their right name.")] = None,
    institution: Annotated[
        str | None, plain_option("TEXT", "Its name, or their whole address.")
    ] = None,
    country: Annotated[str | None, plain_option("TEXT", "Its name or code.")] = None,
    email: Annotated[str | None, plain_option("ADDRESS", "Their e-mail address.")] = None,
    as_of: Annotated[
        int | None, plain_option("YEAR", "Later papers outdate it. Default: now.")
    ] = None,
    same_as: Annotated[str | None, plain_option("OTHER", "The two are one.")] = None,
    is_not: Annotated[str | None, plain_option("OTHER", "The two are not the same.")] = None,
    network: NetworkName = "default",
    dry_run: DryRun = False,
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Correct what is known of a person, or say that two institutions are one, or two.

    With no person, --same-as and --is-not are about the --institution. An empty text means that
    nothing is known.

    Example: lowtension correct "Ada Lund" --institution "University of Oslo" --as-of 2024

    Example: lowtension correct --institution "Duke Lemur Ctr" --is-not "Duke University"
    """
    from lowtension_neo4j.changes import deciding

    asked = deciding.correcting(
        person,
        name=name,
        institution=institution,
        country=country,
        email=email,
        as_of=as_of,
        same_as=same_as,
        is_not=is_not,
    )
    _decide(asked, network, dry_run, as_json, server)


@command(app)
def history(
    *, network: NetworkName = "default", as_json: Json = False, server: Annotated[Server, SERVER]
) -> None:
    """List a network's loads and your decisions, each with an id for `undo`.

    Example: lowtension history --network mining
    """
    with server.connect() as store:
        rows = store.history(network)
    shown = [
        {"id": r["id"], "kind": r["kind"], "date (UTC)": r["date"][:16].replace("T", " ")}
        | {"what": r["what"]}
        for r in rows
    ]
    print_rows(rows if as_json else shown, as_json, "No load or decision is known.")


@command(app)
def undo(
    entry: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="From `history`. Default: the latest.")
    ] = None,
    *,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask.")] = False,
    network: NetworkName = "default",
    dry_run: DryRun = False,
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Take back a load or a decision. All that came after it stays.

    Example: lowtension undo --network mining
    """
    from lowtension_neo4j.changes import deciding

    def ask(row: dict[str, Any]) -> None:
        if not (yes or dry_run):
            confirm(f"{row['what']} Take that back?", "Nothing was taken back.")

    with server.connect() as store:
        undone, done = deciding.undo(store.database, network, entry, dry_run, ask, warn)
    if dry_run:
        warn(done)
    verb = "Would take" if dry_run else "Took"
    line = f"{verb} back: {undone['what']}" if undone else "Finished the undo that was interrupted."
    print_outcome(done.totals() | {"undone": undone}, as_json, line, _totals(done, dry_run))


def _decide(asked: "Change", network: str, dry_run: bool, as_json: bool, server: Server) -> None:
    from lowtension_neo4j.changes import deciding

    with server.connect() as store:
        done = deciding.apply(store.database, network, asked, dry_run)
    lines = [f"{'Would note' if dry_run else 'Noted'}: {each}" for each in done.decided()]
    lines = [*(lines or ["That holds already."]), _totals(done, dry_run)]
    if done.entry and not dry_run:
        way_back = command_line("undo", [done.entry], {"network": network, **server.given})
        lines.append(f"To take it back: {way_back}")
    print_outcome(done.decision_dict(), as_json, *lines)


def _taken_back(merger: "Merger", dry_run: bool) -> str:
    name, becomes = quoted(merger.name), "would be" if dry_run else "is"
    if merger.into is None or merger.into_name is None:
        return f"{name} {becomes} back."
    if merger.into == merger.id:
        return f"{quoted(merger.into_name)} {becomes} called {name} again."
    one, other = (merger.id, merger.into) if merger.name == merger.into_name else merger[1::2]
    return f"{quoted(one or '')} {becomes} apart from {quoted(other or '')} again."


def _totals(loaded: "Loaded", dry_run: bool) -> str:
    return (
        f"The network {loaded.network!r} {'would have' if dry_run else 'has'} "
        f"{counted(loaded.people)} and {counted(loaded.coauthorships, 'co-authorship')}."
    )
