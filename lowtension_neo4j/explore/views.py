"""A result as the page shows it. `page/scripts/types.d.ts` is the other side."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from urllib.parse import quote

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Evidence, Member, Reserve, Result, Tie, as_parameters
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.explore.bodies import Rules
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.reports import explain, people

_JOINT_TITLES = 3

View = dict[str, Any]


def question(network: str, request: Request) -> View:
    """As near to the request as the page's controls come."""
    bare = request.without_convening_defaults()
    given = vars(request.options) | {"include": (*request.people, *request.options.include)}
    given |= {"leeway": bare.leeway, "connectors": bare.connectors} if bare else {}
    given["as_team"] = bare is None
    if request.size:
        given |= {"min_size": request.size, "max_size": request.size}
    usual = Rules.model_fields
    changed = {name: given[name] for name in usual if given[name] not in ((), usual[name].default)}
    return {"network": network, "topics": request.skills, "options": as_parameters(changed)}


def point(result: Result) -> View:
    introductions = len(result.introductions)
    return {"size": result.size, "tension": result.tension, "introductions": introductions}


def group(network: Network, result: Result) -> View:
    """`result` has been explained."""
    members = sorted(
        result.members, key=lambda each: (people.reading_order(result, each), each.name)
    )
    ties = sorted(result.ties, key=lambda each: not each.introduction)
    return point(result) | {
        "name": result.name,
        "summary": people.summary(replace(result, ties=())),  # introductions stand below it
        "topics": [each.name for each in result.wanted],
        "members": [member(each) for each in members],
        "ties": [_tie(network, result, each) for each in ties],
        "reserves": [candidate(each) for each in result.reserves],
    }


def member(each: Member) -> View:
    evidence = {found.skill: found for found in each.evidence}
    return {
        "id": each.id,
        "name": each.name,
        "role": each.role,
        "about": [*people.about(each), *filter(None, [people.particulars(each)])],
        "doubts": each.doubts,
        "mayBeMisread": bool(each.other_spellings or each.stray_papers),
        "expertise": [_expertise(topic, evidence.get(topic)) for topic in each.covers],
        "writesOn": each.topics,
    }


def candidate(each: Reserve) -> View:
    return {
        "id": each.id,
        "name": each.name,
        "about": list(filter(None, [people.origin(each), people.particulars(each)])),
        "doubts": each.doubts,
        "expertise": _expertise(each.skill, each.evidence),
    }


def _expertise(topic: str, evidence: Evidence | None) -> View:
    if evidence is None:
        return {"topic": topic, "standing": "", "papers": []}
    dois = evidence.dois or [""] * len(evidence.titles)
    papers = linked(zip(evidence.titles, dois, strict=True))
    return {"topic": topic, "standing": people.standing(evidence), "papers": papers}


def _tie(network: Network, result: Result, tie: Tie) -> View:
    library = network.library
    one, other = (library.papers_of(network.position(end)) for end in (tie.source, tie.target))
    joint = [] if tie.introduction else np.intersect1d(one, other).tolist()
    return {
        "source": tie.source,
        "target": tie.target,
        "introduction": tie.introduction,
        "share": explain.share(result, tie.tension),
        "basis": tie.reason or _basis([library.years[paper] for paper in joint]),
        "papers": linked(
            (library.titles[each], library.dois[each]) for each in joint[:_JOINT_TITLES]
        ),
    }


def _basis(years: list[int]) -> str:
    if not years:
        return "They have worked together."
    latest = f"{', the latest' if len(years) > 1 else ','} in {max(years)}" if max(years) else ""
    return f"{counted(len(years), 'joint paper')}{latest}."


def linked(titles_and_dois: Iterable[tuple[str, str]]) -> list[View]:
    """A link leads to the DOI's resolver, whatever a file gave as a DOI."""
    return [
        {"title": title or "Untitled", "url": f"https://doi.org/{quote(doi)}" if doi else None}
        for title, doi in titles_and_dois
    ]
