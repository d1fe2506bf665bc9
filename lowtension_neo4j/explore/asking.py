"""A group keeps the request as the page's controls had it, so that it reopens with the same."""

from dataclasses import replace

from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import Member, Result, as_parameters
from lowtension_neo4j.explore import bodies, views
from lowtension_neo4j.explore.views import View
from lowtension_neo4j.questions.request import Request

_ASKED = "page"
"""The parameter that holds it. A result's options cannot tell a chosen size from a rule."""


def selection_of(scope: Scope) -> View:
    changed = scope.changed().items()
    return as_parameters(
        {key: value for key, value in changed if key in bodies.Selection.model_fields}
    )


def as_asked(result: Result, question: bodies.Question) -> Result:
    """With its question, and with those who only stay for now in the roles that they had."""

    def unfixed(member: Member) -> Member:
        if member.id not in question.staying or member.id in question.options.include:
            return member
        return replace(member, role="expert" if member.covers else "member")

    asked = question.model_dump(
        by_alias=True, exclude_defaults=True, exclude={"network", "selection"}
    )
    members = tuple(sorted(map(unfixed, result.members), key=Member.listing_order))
    return replace(result, members=members, parameters=result.parameters | {_ASKED: asked})


def question_of(result: Result, usual: Scope) -> View:
    """`usual` is where the page asks if a request names no selection."""
    found = {"network": usual.network, "topics": [], "options": {}}
    found |= result.parameters.get(_ASKED) or views.question(usual.network, Request.of(result))
    selection = selection_of(Scope.remembered(result.parameters))
    return found if selection == selection_of(usual) else found | {"selection": selection}
