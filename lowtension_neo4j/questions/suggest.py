"""Changes to a group: single ones that lower its tension, and who can take a member's place."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.errors import InputError, NoSolutionError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Member, Result
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.find import answer
from lowtension_neo4j.questions.posing import pose
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.teams import solve_widening, wanted_skills
from lowtension_neo4j.solvers.compiling.kernels import deferred_interrupts
from lowtension_neo4j.solvers.graph import Graph
from lowtension_neo4j.solvers.groups import new_slots, tensions_with

_EACH_KIND = 3


class Change(NamedTuple):
    kind: str
    """`add`, `remove` or `swap`."""
    add: dict[str, str] | None
    remove: dict[str, str] | None
    tension: float
    """The group's, after the change."""


def suggest(whole: Network, request: Request) -> list[Change]:
    """The best few changes of each kind. For an unconnected group, the best that connect it."""
    problem = pose(whole, request).problem
    network, members = problem.network, problem.seeds.astype(np.int32)
    graph = Graph.of(network)
    slots = new_slots(graph)

    def tension_if_connected(people: Ints) -> float:
        return float(tensions_with(graph, people, people[:1], slots)[0])

    to_beat = tension_if_connected(members) * (1 - 1e-9)
    beside = np.setdiff1d(np.concatenate([network.neighbours(each) for each in members]), members)
    beside = beside[~network.lacks_profile[beside]]

    def person(index: int | None) -> dict[str, str] | None:
        return None if index is None else {"id": network.ids[index], "name": network.names[index]}

    def additions(kind: str, to: Ints, removed: int | None) -> list[Change]:
        tensions = tensions_with(graph, to, beside, slots)
        best = np.argsort(tensions, kind="stable")[:_EACH_KIND]
        return [Change(kind, person(beside[i]), person(removed), float(tensions[i])) for i in best]

    changes = additions("add", members, None)
    with progress.task("Trying changes", len(members)) as advance, deferred_interrupts() as check:
        for member in members.tolist() if len(members) > 1 else ():
            others = members[members != member]
            changes.append(Change("remove", None, person(member), tension_if_connected(others)))
            changes += additions("swap", others, member)
            advance(1)
            check()
    better = sorted(
        (each for each in changes if each.tension < to_beat), key=lambda each: each.tension
    )
    return [
        change
        for kind in ("add", "remove", "swap")
        for change in [each for each in better if each.kind == kind][:_EACH_KIND]
    ]


def replacements(network: Network, result: Result, person: str, *, limit: int = 5) -> list[Result]:
    """The best groups in which someone else has the place of one member, given by id or name.

    Each answers the result's request again, without that member, and with the other seeds and
    experts fixed; connectors may change. Its `parameters` find it again. Those with the fewest
    introductions come first, and among those the least tense. The list is empty if nobody will do.
    Raises `InputError` if the person is not in the group.
    """
    if not 1 <= limit <= limits.ALTERNATIVES:
        raise UsageError(f"--limit must be 1 to {limits.ALTERNATIVES}.")
    if result.kind == "score":
        raise UsageError("A score has no request to meet again. `score --suggest` tries changes.")
    leaving = _member(result, person)
    staying = [each for each in result.members if each.role != "connector" and each != leaving]
    request = Request.of(result)
    if not (request.skills or staying or request.size or request.options.min_size):
        return []
    request = _changed(request, staying, [leaving])
    found: dict[tuple[str, ...], Result] = {}
    with progress.task("Trying others in their place", limit) as advance, suppress(NoSolutionError):
        group = answer(network, request)
        takers = in_place_of(leaving, result, group)
        found[_ids(takers)] = group
        # Those passed over would make room for lesser experts, so the holders stay as they are.
        # A leeway would leave hardly anyone to choose from.
        wider = replace(request, options=replace(request.options, leeway=None))
        skills = wanted_skills(network, wider, Barred.of(network, request.options))
        passed_over = takers[:1]
        while takers and len(passed_over) < limit:
            advance(1)
            scouting = _changed(request, staying, passed_over)
            scouted = solve_widening(network, scouting, skills)[0]
            takers = in_place_of(leaving, result, scouted)
            passed_over += takers[:1]
            # In the group that is offered, only the leaving member is left out.
            with suppress(NoSolutionError):
                group = answer(network, _changed(request, [*staying, *takers], []))
                found.setdefault(_ids(in_place_of(leaving, result, group)), group)
    return sorted(found.values(), key=lambda group: (len(group.introductions), group.tension))


def in_place_of(leaving: Member, before: Result, after: Result) -> list[Member]:
    """The newcomers who cover what only the leaving member did; else any of it; else all."""
    known = _ids(before.members)
    new = [each for each in after.members if each.id not in known]
    left = {skill for each in after.members if each.id in known for skill in each.covers}
    for gap in (set(leaving.covers) - left, set(leaving.covers)):
        if takers := [each for each in new if gap.intersection(each.covers)]:
            return takers
    return new


def compared(result: Result, other: Result) -> dict[str, Any]:
    """Who comes and goes from one group to the other, and what that does."""

    def only_in(group: Result, without: Result) -> list[dict[str, str]]:
        ids = {each.id for each in without.members}
        return [{"id": each.id, "name": each.name} for each in group.members if each.id not in ids]

    return {
        "comes": only_in(other, result),
        "goes": only_in(result, other),
        "size": other.size,
        "introductions": len(other.introductions),
        "tension": other.tension,
        "change": other.tension - result.tension,
    }


def _member(result: Result, person: str) -> Member:
    ids, names = [each.id for each in result.members], [each.name for each in result.members]
    directory = Directory(ids, names)
    if not directory.matches(person):
        raise InputError(
            f"{quoted(person)} is not in {quoted(result.name)}, whose members are "
            f"{listed(map(quoted, names), 12)}."
        )
    return result.members[directory.find(person)]


def _ids(members: Iterable[Member]) -> tuple[str, ...]:
    return tuple(sorted(each.id for each in members))


def _changed(request: Request, fixed: list[Member], out: Iterable[Member]) -> Request:
    """For one group, with just these people fixed, and those left out too."""
    is_team, seats = request.kind == "team", []
    if request.options.leeway is not None or request.options.seat:
        # Some may be outside the leeway, and a seat keeps them experts.
        seats = [f"{skill}={each.id}" for each in fixed for skill in each.covers]
    seeds = _ids(each for each in fixed if not (seats and each.role == "expert"))
    options = replace(
        request.options,
        include=seeds if is_team else (),
        exclude=(*request.options.exclude, *_ids(out)),
        seat=tuple(seats),
        top=1,
        sizes=False,
    )
    return replace(request, people=() if is_team else seeds, options=options)
