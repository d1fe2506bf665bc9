"""The calls about a group: finding it, its sizes and replacements, and taking it away."""

from dataclasses import replace
from typing import NamedTuple

from starlette.responses import Response

from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope, check_name
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.result import Result, within
from lowtension_neo4j.explore import activity, asking, bodies, views
from lowtension_neo4j.explore.networks import Networks
from lowtension_neo4j.explore.remembered import Remembered
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.questions import suggest
from lowtension_neo4j.questions.evidence import explain
from lowtension_neo4j.questions.find import answer
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.reports import export, people
from lowtension_neo4j.reports.repeating import as_command, as_cypher
from lowtension_neo4j.store import results
from lowtension_neo4j.store.results import assignments
from lowtension_neo4j.store.results.links import browser_link

_REMEMBERED = 500


class _Shown(NamedTuple):
    scope: Scope
    """Where its request is asked again."""
    result: Result


class _Curve(NamedTuple):
    network: Network
    question: bodies.Question
    result: Result
    notes: list[str]


class Groups:
    """It remembers the groups that it gave, so that what is saved is what was seen."""

    def __init__(self, networks: Networks) -> None:
        self._networks = networks
        self._shown = Remembered[_Shown](_REMEMBERED)
        self._curve: _Curve | None = None

    def group(self, question: bodies.Question) -> View:
        request, scope = question.request(), self._scope(question)
        network = self._networks.pull(scope)
        result = self._on_the_curve(network, question) or answer(network, request)
        return self._show(network, scope, within(asking.as_asked(result, question), scope))

    def sizes(self, question: bodies.Question) -> list[View]:
        request, network = question.request(), self._networks.pull(self._scope(question))
        options = replace(request.options, sizes=True, compact=False)
        result = answer(network, replace(request, options=options))
        self._curve = _Curve(network, question, result, list(activity.notes()))
        return [views.point(each) for each in result.sizes]

    def _on_the_curve(self, network: Network, question: bodies.Question) -> Result | None:
        """To solve for one size would trace the whole curve again."""
        curve, whole = self._curve, question.model_copy(update={"size": None})
        if not curve or curve.network is not network or curve.question != whole:
            return None
        for point in (each for each in curve.result.sizes if each.size == question.size):
            for note in curve.notes:
                log.warning("%s", note)
            return replace(
                point, name=curve.result.name, parameters=question.request().parameters()
            )
        return None

    def replacements(self, body: bodies.Replacing) -> list[View]:
        scope, result = self._recall(body)
        network = self._networks.pull(scope)
        others = suggest.replacements(network, result, body.member)
        leaving = next(each for each in result.members if each.id == body.member)

        def view(other: Result) -> View:
            takers = suggest.in_place_of(leaving, result, other)
            named = {leaving.id, *(each.id for each in takers)}
            change = suggest.compared(result, other)
            return views.point(other) | {
                "people": [views.member(each) for each in takers],
                "alsoCome": [each["name"] for each in change["comes"] if each["id"] not in named],
                "alsoGo": [each["name"] for each in change["goes"] if each["id"] not in named],
            }

        return [view(explain(network, other)) for other in others]

    def save(self, body: bodies.Saving) -> View:
        scope, result = self._recall(body)
        check_name(body.name, "A name")
        store = self._networks.store
        taken = {row["name"] for row in results.summaries(store.database, scope.network)}
        if body.name in taken and not body.replace:
            raise bodies.NotAgreedError("A stored group has this name. Saving replaces it.")
        result = replace(result, name=body.name)
        store.write(result, **replace(Scope.remembered(result.parameters), match=None).changed())
        self._shown[body.key] = _Shown(scope, result)
        return {"browser": self._link(scope.network, body.name)}

    def results(self, body: bodies.InNetwork) -> list[View]:
        database = self._networks.store.database
        stored = [
            each
            for kind in (results, assignments)
            for each in kind.summaries(database, body.network)
        ]
        return sorted(stored, key=lambda row: row["createdAt"], reverse=True)

    def result(self, body: bodies.Named) -> View:
        result = self._networks.store.result(body.name, body.network)
        found_in = Scope.remembered(result.parameters)
        selection = bodies.Selection.model_validate(asking.selection_of(found_in))
        scope = self._networks.scope(body.network, selection)
        if scope != found_in:
            log.warning("It was found in another part of the graph than a change would be.")
        result = replace(result, alternatives=(), sizes=())
        return self._show(self._networks.pull(scope), scope, result) | {
            "question": asking.question_of(result, self._networks.scope(body.network)),
            "browser": self._link(body.network, body.name),
        }

    def repeat(self, body: bodies.Shown) -> View:
        """Who would come and go, were the group's request asked again today."""
        scope, result = self._recall(body)
        if scope != Scope.remembered(result.parameters):
            raise InputError("It was found in a part of the graph that this page does not ask.")
        request = Request.of(result)
        request = replace(request, options=replace(request.options, top=1, sizes=False))
        change = suggest.compared(result, answer(self._networks.pull(scope), request))
        return {key: [each["name"] for each in change[key]] for key in ("comes", "goes")}

    def download(self, body: bodies.Download) -> Response:
        scope, result = self._recall(body)
        network = self._networks.pull(scope)
        result = explain(network, result)
        if body.kind == "html":
            from lowtension_neo4j.reports.page import report

            content = report(result, network)
        else:
            content = export.content(result, f".{body.kind}")
        return Response(content, media_type="application/octet-stream")

    def _scope(self, question: bodies.Question) -> Scope:
        return self._networks.scope(question.network, question.selection)

    def _show(self, network: Network, scope: Scope, result: Result) -> View:
        key = self._shown.add(_Shown(scope, result))
        request, found_in = Request.of(result), Scope.remembered(result.parameters)
        place = self._networks.place(found_in)
        return views.group(network, explain(network, result)) | {
            "key": key,
            "notes": [*people.notes(result), *activity.notes()],
            "command": None if place is None else as_command(request, place),
            "cypher": as_cypher(request, found_in),
        }

    def _recall(self, body: bodies.Shown) -> _Shown:
        if (shown := self._shown.get(body.key)) is None:
            raise InputError("This group was found too long ago. Reload the page.")
        return shown

    def _link(self, network: str, name: str) -> str:
        return browser_link(self._networks.store.database.credentials, network, name)
