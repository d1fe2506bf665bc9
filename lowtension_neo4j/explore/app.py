"""The routes: the page's files, and a POST for each of its calls."""

import json
import mimetypes
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.errors import LowtensionError, NoSolutionError
from lowtension_neo4j.explore import activity, bodies, changes, library, lookups
from lowtension_neo4j.explore.groups import Groups
from lowtension_neo4j.explore.guard import Guard
from lowtension_neo4j.explore.networks import Networks
from lowtension_neo4j.explore.panels import Panels
from lowtension_neo4j.explore.state import State
from lowtension_neo4j.service.bounds import Bounds, Worker, status_of
from lowtension_neo4j.service.gate import refusal

_Body = TypeVar("_Body", bound=bodies.Body)
_STATUS: dict[type, int] = {NoSolutionError: 409, bodies.NotAgreedError: 428}


def create_app(networks: Networks, token: str, port: int, bounds: Bounds) -> ASGIApp:
    # Windows takes these from its registry, where they are often wrong.
    for suffix, kind in {".js": "text/javascript", ".css": "text/css"}.items():
        mimetypes.add_type(kind, suffix)
    groups, panels, state = Groups(networks), Panels(networks, bounds.seconds), State(networks)
    # Quick typing must not take the places of the solves.
    solving, typing = Worker(bounds), Worker(bounds)
    routes = [
        _bounded("networks", bodies.Looking, state.look, typing),
        _bounded("overview", bodies.InNetwork, state.overview, solving),
        _bounded("successors", bodies.Ids, state.successors, typing),
        _bounded("starters", bodies.InNetwork, partial(lookups.starters, networks), solving),
        _bounded("topics", bodies.Text, partial(lookups.topics, networks), typing),
        _bounded("brief", bodies.Brief, partial(lookups.brief, networks), solving),
        _bounded("people", bodies.Text, partial(lookups.people, networks), typing),
        _bounded("names", bodies.Ids, partial(lookups.names, networks), typing),
        _bounded("group", bodies.Question, groups.group, solving),
        _bounded("sizes", bodies.Question, groups.sizes, solving),
        _bounded("replacements", bodies.Replacing, groups.replacements, solving),
        _bounded("save", bodies.Saving, groups.save, solving),
        _bounded("results", bodies.InNetwork, groups.results, solving),
        _bounded("result", bodies.Named, groups.result, solving),
        _bounded("repeat", bodies.Shown, groups.repeat, solving),
        _bounded("download", bodies.Download, groups.download, solving),
        _bounded("likely", bodies.InNetwork, partial(changes.likely, networks), solving),
        _change("load", None, partial(changes.load, networks), state),
        _change("merge", bodies.Merging, partial(changes.merge, networks), state),
        _change("split", bodies.Splitting, partial(changes.split, networks), state),
        _change("correct", bodies.Correcting, partial(changes.correct, networks), state),
        _change("undo", bodies.Undoing, partial(changes.undo, networks), state),
        _change("remove", bodies.InNetwork, partial(changes.remove, networks), state),
        _bounded("library", bodies.InNetwork, partial(library.library, networks), solving),
        _bounded("person", bodies.Person, partial(library.person, networks), solving),
        _bounded("values", bodies.Text, partial(lookups.values, networks), typing),
        _bounded("ranking", bodies.Topic, partial(lookups.ranking, networks), solving),
        _bounded("assign", bodies.Assigning, panels.assign, solving),
        _bounded("assignment", bodies.Named, panels.stored, solving),
        _bounded("saveAssignment", bodies.Saving, panels.save, solving),
        _bounded("downloadAssignment", bodies.Download, panels.download, solving),
        _upload("proposals", panels.proposals, solving),
        _upload("document", lookups.document, solving),
        _upload("isExport", lookups.is_export, typing),
        Route("/api/activity", _activity, methods=["POST"]),
        Mount("/", StaticFiles(directory=Path(__file__).parent / "page", html=True)),
    ]
    expected = (LowtensionError, ValidationError, HTTPException, ClientDisconnect)
    handlers = dict.fromkeys((*expected, Exception), _refuse)
    return Guard(Starlette(routes=routes, exception_handlers=handlers), token, port)


def _bounded(name: str, kind: type[_Body], work: Callable[[_Body], Any], worker: Worker) -> Route:
    """A call that obeys the service's bounds, and ends when the page gives it up."""

    async def respond(http: Request) -> Response:
        body = kind.model_validate_json(await http.body())
        return await worker.run(http, partial(_response, name, work, body))

    return Route(f"/api/{name}", respond, methods=["POST"])


def _change(
    name: str, kind: type[bodies.Body] | None, work: Callable[[Any], Any], state: State
) -> Route:
    """Changes take turns, and run to their end. One with no `kind` of body takes a form."""

    async def respond(http: Request) -> Response:
        async with nullcontext() if kind else http.form() as form:
            given = kind.model_validate_json(await http.body()) if kind else form
            async with state.turn:
                try:
                    response = await run_in_threadpool(_response, "change", work, given)
                except LowtensionError as error:
                    response = await _refuse(http, error)
        if await http.is_disconnected():
            state.unseen.append(json.loads(bytes(response.body)))
        return response

    return Route(f"/api/{name}", respond, methods=["POST"])


def _upload(name: str, work: Callable[[FormData], Any], worker: Worker) -> Route:
    """A call with files, which is bounded like the others."""

    async def respond(http: Request) -> Response:
        async with http.form(max_files=limits.PROPOSALS + 1) as form:
            return await worker.run(http, partial(_response, name, work, form))

    return Route(f"/api/{name}", respond, methods=["POST"])


def _response(name: str, work: Callable[[Any], Any], given: Any) -> Response:
    with activity.recorded(name):
        value = work(given)
    return value if isinstance(value, Response) else JSONResponse(value)


async def _activity(http: Request) -> Response:
    task = activity.latest_task(bodies.Waiting.model_validate_json(await http.body()).call)
    return JSONResponse(task and vars(task))


async def _refuse(_: Request, error: Exception) -> Response:
    if isinstance(error, LowtensionError):
        return refusal(_STATUS.get(type(error)) or status_of(error), str(error))
    if isinstance(error, ValidationError):
        problem = error.errors()[0]
        place = [str(part)[:80] for part in problem["loc"] if part != "options"] or ["request"]
        return refusal(400, f"Bad {place[0]}: {problem['msg']}.")
    if isinstance(error, HTTPException):
        return refusal(error.status_code, f"{error.detail.rstrip('.')}.")
    return refusal(500, f"lowtension failed ({type(error).__name__}). Its terminal says where.")
