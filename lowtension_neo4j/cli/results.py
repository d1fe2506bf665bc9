"""`list`, `show`, `export`, `keep` and `drop`."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lowtension_neo4j.cli.answers import as_stored, show_stored, store_result
from lowtension_neo4j.cli.groups import SERVER, Json, NetworkName, command
from lowtension_neo4j.cli.output import confirm, print_json, print_outcome, print_rows
from lowtension_neo4j.cli.place import Server
from lowtension_neo4j.core.assignment import Assignment
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.options import Scope, check_name
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.core.text import listed, quoted

if TYPE_CHECKING:
    from lowtension_neo4j.connection import Store

app = typer.Typer()

_NO_SELECTION = {
    name: getattr(Scope, name)
    for name in ("ego", "radius", "venue", "since", "until", "min_joint_papers", "match")
}

ResultName = Annotated[str, typer.Argument(metavar="NAME", help="A stored result.")]
AnyNetwork = Annotated[str | None, typer.Option("--network", metavar="NAME", help="The network.")]


@command(app, "list")
def list_stored(
    *, network: AnyNetwork = None, as_json: Json = False, server: Annotated[Server, SERVER]
) -> None:
    """List networks and stored results.

    Example: lowtension list
    """
    from lowtension_neo4j.store import catalog, results
    from lowtension_neo4j.store.results import assignments

    with server.connect() as store:
        networks = catalog.networks(store.database, network)
        stored = results.summaries(store.database, network)
        stored += assignments.summaries(store.database, network)
    if as_json:
        return print_json({"networks": networks, "results": stored})
    print_rows(networks, False, "No networks. Try `lowtension demo` or `lowtension load`.")
    print()
    to_the_minute = [row | {"createdAt": row["createdAt"][:16].replace("T", " ")} for row in stored]
    return print_rows(to_the_minute, False, "No stored results.")


@command(app)
def show(
    name: ResultName,
    *,
    network: NetworkName = "default",
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Explain a stored result.

    Example: lowtension show team-kdd-sdm-wsdm
    """
    from lowtension_neo4j.reports import assignments, explain, terminal
    from lowtension_neo4j.store.results.links import browser_link

    with server.connect() as store:
        if found := _assignment(store, name, network):
            return print_json(found.to_dict()) if as_json else assignments.show(found)
        result = _explained(store, name, network)
    link = browser_link(store.database.credentials, network, name)
    if as_json:
        print_json(explain.explained(result) | {"browser": link})
    else:
        terminal.show_wanted(result)
        terminal.show_result(result, in_detail=True)
        terminal.say()
        terminal.say(f"In Neo4j Browser: {link}")
    return None


@command(app)
def export(
    name: ResultName,
    file: Annotated[
        Path | None,
        typer.Argument(
            help="A .html, .xlsx, .csv, .json, .svg, .png, .graphml, .gexf, or .vos.json for "
            "VOSviewer. [default: NAME.html]",
            show_default=False,
        ),
    ] = None,
    *,
    whole_network: Annotated[
        bool,
        typer.Option("--whole-network", help="For VOSviewer: everyone, with the members marked."),
    ] = False,
    network: NetworkName = "default",
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Write a stored result as a picture, a report or data.

    Example: lowtension export team-kdd-sdm-wsdm team.html
    """
    from lowtension_neo4j.core.text import fold
    from lowtension_neo4j.reports import assignments
    from lowtension_neo4j.reports import export as exporting

    stem = "-".join(filter(str.isalnum, fold(name).split()))[:80] or "result"
    file = file or Path(stem + (exporting.VOSVIEWER if whole_network else ".html"))
    exporting.check_target(file, whole_network)
    with server.connect() as store:
        if found := _assignment(store, name, network):
            assignments.export(found, file)
        elif whole_network:
            result = store.result(name, network)
            whole = replace(Scope.remembered(result.parameters), **_NO_SELECTION)
            exporting.export(result, file, store.pull(**whole.changed()))
        else:
            exporting.export(_explained(store, name, network), file)
    print_outcome({"name": name, "file": str(file)}, as_json, f"Wrote {file}.")


def _assignment(store: "Store", name: str, network: str) -> Assignment | None:
    from lowtension_neo4j.store.results import assignments

    return assignments.read(store.database, network, name)


def _explained(store: "Store", name: str, network: str) -> Result:
    from lowtension_neo4j.questions.evidence import explain

    result = store.result(name, network)
    # A query that was stored with a result is not run again.
    scope = replace(Scope.remembered(result.parameters), match=None)
    try:
        return explain(store.pull(**scope.changed()), result)
    except InputError as error:
        log.warning("Topics are left out, since the network has changed. %s", error)
        return result


@command(app)
def keep(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A result found with --sizes.")],
    size: Annotated[int, typer.Argument(metavar="SIZE", help="One of its sizes.")],
    *,
    new_name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="[default: NAME@SIZE]")
    ] = None,
    network: NetworkName = "default",
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Store one of the groups that --sizes showed, exactly as it was.

    Example: lowtension keep community-han-faloutsos 8 --name panel
    """

    with server.connect() as store:
        groups = {group.size: group for group in store.result(name, network).sizes}
        if not groups:
            raise InputError(f"{quoted(name)} has only one size. Solve it again with --sizes.")
        if size not in groups:
            known = listed(map(str, groups), 100)
            raise InputError(f"{quoted(name)} has no group of {size}. Its sizes are {known}.")
        group = groups[size] if new_name is None else replace(groups[size], name=new_name)
        check_name(group.name, "--name")
        link = store_result(store, group, Scope.remembered(group.parameters))
    if as_json:
        print_json(as_stored(group, link))
    else:
        show_stored(group, link)


@command(app)
def drop(
    name: Annotated[
        str | None, typer.Argument(help="A stored result. Without it, the whole --network.")
    ] = None,
    *,
    network: AnyNetwork = None,
    yes: Annotated[
        bool, typer.Option("--yes", "-y", help="Do not ask before dropping a network.")
    ] = False,
    as_json: Json = False,
    server: Annotated[Server, SERVER],
) -> None:
    """Delete a stored result, or a network with its results.

    Example: lowtension drop --network demo
    """
    from lowtension_neo4j.store.catalog import check_droppable

    if name is None and network is None:
        raise UsageError("Name a result, or give --network to drop a whole network.")
    network = "default" if network is None else network
    with server.connect() as store:
        if name is not None:
            store.drop_result(name, network)
        else:
            contents = (
                "people, papers and results"
                if check_droppable(store.database, network)
                else "results"
            )
            if not yes:
                confirm(
                    f"Delete all {contents} of the network {quoted(network)}?",
                    "Nothing was dropped.",
                )
            store.drop_network(network)
    dropped = f"the network {quoted(network)}" if name is None else quoted(name)
    print_outcome(
        {"network": network, "name": name, "dropped": True}, as_json, f"Dropped {dropped}."
    )
