"""`explore`."""

import json
import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from lowtension_neo4j.cli.groups import PLACE, command
from lowtension_neo4j.cli.place import Place

if TYPE_CHECKING:
    from lowtension_neo4j.explore.networks import Networks

app = typer.Typer()

_USUAL_PORT = 7476


@command(app)
def explore(
    *,
    port: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, max=65535, help="[default: 7476, or else a free one]"),
    ] = None,
    no_open: Annotated[bool, typer.Option("--no-open", help="Do not open a browser.")] = False,
    max_seconds: Annotated[
        float, typer.Option(metavar="X", min=0.001, help="Abandon a longer solve.")
    ] = 60,
    as_json: Annotated[bool, typer.Option("--json", help="Print the address as JSON.")] = False,
    place: Annotated[Place, PLACE],
) -> None:
    """Open a page on which to load files and put a group together by hand.

    Example: lowtension explore --network demo
    """
    import webbrowser

    from lowtension_neo4j import service
    from lowtension_neo4j.explore import activity
    from lowtension_neo4j.explore.app import create_app
    from lowtension_neo4j.server.ports import free_port

    with (
        _networks(place) as networks,
        service.listen("127.0.0.1", free_port(_USUAL_PORT) if port is None else port) as listener,
        activity.listening(),
    ):
        token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        page = create_app(networks, token, port, service.Bounds(max_seconds))
        # A browser sends the fragment to nobody, so the token reaches no log and no Referer.
        url = f"http://127.0.0.1:{port}/#token={token}"
        text = f"The page is at {url}\nKeep this running while you use it. Ctrl-C ends it."
        print(json.dumps({"url": url}) if as_json else text, flush=True)
        if not no_open:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        service.run(page, listener)


@contextmanager
def _networks(place: Place) -> "Iterator[Networks]":
    from lowtension_neo4j.explore.in_memory import InMemory
    from lowtension_neo4j.explore.networks import InDatabase
    from lowtension_neo4j.solvers.compiling.warmup import compile_in_background
    from lowtension_neo4j.text.meaning.model import prefer

    if place.files:
        place.check_files_alone()
        compile_in_background()
        yield InMemory(place.files, place.reading)
        return
    if place.reading.model:
        prefer(place.reading.model)
    with place.server.connect() as store:
        yield InDatabase(store, place.scope, place.reading, place.server.given, place.cache)
