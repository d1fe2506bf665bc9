"""The routes."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from typing import Annotated, Any

from fastapi import Depends, FastAPI, Response
from fastapi import Request as HttpRequest
from fastapi.exceptions import RequestValidationError
from fastapi.security import HTTPBearer
from starlette.exceptions import HTTPException

from lowtension_neo4j.connection import Store
from lowtension_neo4j.core import errors, paths
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import within
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.service import schema
from lowtension_neo4j.service.bounds import Bounds, Worker, status_of
from lowtension_neo4j.service.gate import Gate, refusal
from lowtension_neo4j.store import results


@dataclass
class Form:
    graph: bool = False
    """As the procedures take it."""
    explain: bool = False
    """With topics and joint papers."""


AnyForm = Annotated[Form, Depends()]


def create_app(store: Store, token: str, bounds: Bounds) -> FastAPI:
    # FastAPI's documentation pages load scripts from elsewhere, so only the OpenAPI file is served.
    app = FastAPI(
        title="lowtension", version=version("lowtension-neo4j"), docs_url=None, redoc_url=None
    )
    app.add_middleware(Gate, token=token)
    worker, guarded = Worker(bounds), [Depends(HTTPBearer(auto_error=False))]

    async def solve(request: Request, scope: Scope, http: HttpRequest, form: Form) -> Any:
        return await worker.run(http, lambda: _solved(store, request, scope, form))

    async def look_up(
        rows: Callable[..., Any], body: schema.TextQuestion, http: HttpRequest
    ) -> Any:
        scope, options = body.parsed()
        text = " ".join(body.words)
        return await worker.run(http, lambda: rows(store.pull(**scope.changed()), text, **options))

    @app.post("/community", dependencies=guarded)
    async def community(body: schema.CommunityQuestion, http: HttpRequest, form: AnyForm) -> Any:
        """A group that holds the seeds."""
        return await solve(*body.parsed("community", body.seeds, []), http, form)

    @app.post("/team", dependencies=guarded)
    async def team(body: schema.TeamQuestion, http: HttpRequest, form: AnyForm) -> Any:
        """A group that covers the skills, venues or topics."""
        return await solve(*body.parsed("team", [], body.skills), http, form)

    @app.post("/convene", dependencies=guarded)
    async def convene(body: schema.ConveneQuestion, http: HttpRequest, form: AnyForm) -> Any:
        """A few people to invite, who are nearly the best on each topic."""
        return await solve(*body.to_convene(), http, form)

    @app.post("/score", dependencies=guarded)
    async def score(body: schema.ScoreQuestion, http: HttpRequest, form: AnyForm) -> Any:
        """The tension of exactly these people."""
        return await solve(*body.parsed("score", body.people, []), http, form)

    @app.post("/assign", dependencies=guarded)
    async def assign(body: schema.AssignQuestion, http: HttpRequest) -> Any:
        """Reviewers for a batch of proposals."""
        return await worker.run(http, lambda: _assigned(store, body, bounds))

    @app.post("/replacements", dependencies=guarded)
    async def replacements(body: schema.ReplacementsQuestion, http: HttpRequest) -> Any:
        """Who could take the place of one member of a stored result."""
        return {"replacements": await worker.run(http, lambda: _replacements(store, body))}

    @app.post("/topics", dependencies=guarded)
    async def topics(body: schema.TopicsQuestion, http: HttpRequest) -> Any:
        """The frequent phrases that have these words in them."""
        from lowtension_neo4j.questions.expertise import lookup

        return {"topics": await look_up(lookup.topics, body, http)}

    @app.post("/experts", dependencies=guarded)
    async def experts(body: schema.ExpertsQuestion, http: HttpRequest) -> Any:
        """The people whose papers are most relevant to these words."""
        from lowtension_neo4j.questions.expertise.experts import experts

        return {"experts": await look_up(experts, body, http)}

    @app.get("/health")
    async def health() -> dict[str, str]:
        return {"status": "ok"}

    @app.get("/lowtension.grass")
    async def browser_style() -> Response:
        """The style that Neo4j Browser fetches at login."""
        style = (paths.cypher() / "lowtension.grass").read_text()
        return Response(
            style, media_type="text/plain", headers={"Access-Control-Allow-Origin": "*"}
        )

    @app.options("/lowtension.grass", include_in_schema=False)
    async def browser_preflight() -> Response:
        return Response(
            headers={f"Access-Control-Allow-{what}": "*" for what in ("Origin", "Headers")}
        )

    @app.exception_handler(errors.LowtensionError)
    async def refuse(_: HttpRequest, error: errors.LowtensionError) -> Response:
        return refusal(status_of(error), schema.in_cypher_terms(str(error)))

    @app.exception_handler(RequestValidationError)
    async def refuse_invalid(http: HttpRequest, error: RequestValidationError) -> Response:
        return refusal(400, schema.explain_invalid(error.errors()[0], http.url.path))

    @app.exception_handler(HTTPException)
    async def refuse_malformed(_: HttpRequest, error: HTTPException) -> Response:
        return refusal(error.status_code, f"{error.detail}. See /openapi.json.")

    @app.exception_handler(Exception)
    async def fail(_: HttpRequest, error: Exception) -> Response:
        return refusal(500, f"The lowtension service failed ({type(error).__name__}). See its log.")

    return app


def _replacements(store: Store, body: schema.ReplacementsQuestion) -> list[dict[str, Any]]:
    from lowtension_neo4j.questions import suggest

    given = body.options.model_dump(exclude_none=True)
    result = store.result(body.name, given.pop("network", Scope.network))
    network = store.pull(**results.scope_to_repeat(result).changed())
    groups = suggest.replacements(network, result, str(body.people[0]), **given)
    return [suggest.compared(result, each) for each in groups]


def _assigned(store: Store, body: schema.AssignQuestion, bounds: Bounds) -> dict[str, Any]:
    from lowtension_neo4j.questions.assignment.assign import assign

    scope, options = body.parsed()
    # The rest of the service's time is for the ranking.
    options.setdefault("time_limit", bounds.seconds / 3)
    found = assign(
        store.pull(**scope.changed()) if scope else None, body.proposals, **options
    ).to_dict()
    return found | {"warnings": list(map(schema.in_cypher_terms, found["warnings"]))}


def _solved(store: Store, request: Request, scope: Scope, form: Form) -> Any:
    from lowtension_neo4j.questions.evidence import explain
    from lowtension_neo4j.questions.find import answer
    from lowtension_neo4j.questions.rules.barred import warnings

    network = store.pull(**scope.changed())
    result = answer(network, request)
    if form.explain:
        result = explain(network, result)
    if not form.graph:
        return within(result, scope).to_dict()
    read = store.database.read
    graph = read(lambda each: results.write_parameters(each, result, scope, every_size=True))
    # The log that warnings go to is not the caller's.
    unseen = map(schema.in_cypher_terms, warnings(network, request.options))
    return {"graph": graph | {"warnings": [*network.doubts, *unseen]}}
