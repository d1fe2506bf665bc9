"""From a solver's group of positions to a result in names."""

import zlib
from dataclasses import replace
from itertools import compress

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.model import measure
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Member, Result, Role, Tie
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.questions.posing import Posed
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.solvers.conditions.cover import assign
from lowtension_neo4j.solvers.graph import mean_squared_weight
from lowtension_neo4j.solvers.hops import components
from lowtension_neo4j.solvers.introductions import introduce


def describe(request: Request, posed: Posed, people: Ints, name: str) -> Result:
    problem, people, is_score = posed.problem, np.sort(people), request.kind == "score"
    group, pairs = problem.group(people), np.empty((0, 2), np.int64)
    if problem.options.introduce:
        pairs = np.sort(np.searchsorted(people, introduce(problem, people)[1]))
        group = _with_ties(group, pairs)
    introduced = set(map(tuple, pairs.tolist()))
    tension = measure(group)
    seeds = set(() if is_score else posed.people)
    is_filled_up = is_score or len(people) == problem.min_size
    other_role: Role = "member" if is_filled_up else "connector"
    columns = (people, tension.inner, tension.cross, group.profiles, tension.conformed)
    members = [
        Member(
            id=problem.network.ids[person],
            name=problem.network.names[person],
            role="seed" if person in seeds else "expert" if covers else other_role,
            tension=inner + cross,
            inner_tension=inner,
            cross_tension=cross,
            profile=tuple(profile),
            conformed=tuple(conformed),
            covers=covers,
        )
        for person, inner, cross, profile, conformed, covers in zip(
            *(column.tolist() for column in columns), _covers(posed, people), strict=True
        )
    ]
    ties = [
        Tie(
            group.ids[source],
            group.ids[target],
            strength,
            strain,
            introduction=(source, target) in introduced,
        )
        for source, target, strength, strain in zip(
            *(column.tolist() for column in (*group.ties(), tension.by_tie)), strict=True
        )
    ]
    typical = mean_squared_weight(posed.whole)
    return Result(
        name=name,
        kind=request.kind,
        algorithm="score" if is_score else request.options.algorithm,
        tension=tension.total,
        members=tuple(sorted(members, key=Member.listing_order)),
        ties=tuple(sorted(ties, key=lambda tie: -tie.tension)),
        connected=not is_score or not components(group).any(),
        standardized_weight=mean_squared_weight(group) / typical if typical > 0 and ties else None,
        parameters=request.parameters(),
    )


def _with_ties(group: Network, pairs: Ints) -> Network:
    """With a new tie of strength 1 for each row."""
    rows = np.append(np.repeat(np.arange(len(group)), np.diff(group.indptr)), pairs)
    columns = np.append(group.indices, pairs[:, ::-1]).astype(np.int32)
    order = np.lexsort((columns, rows))
    return replace(
        group,
        indptr=np.searchsorted(rows[order], np.arange(len(group) + 1)),
        indices=columns[order],
        strengths=np.append(group.strengths, np.ones(pairs.size))[order],
    )


def _covers(posed: Posed, people: Ints) -> list[tuple[str, ...]]:
    """The wanted skills that each member holds, or under `max_skills`, answers for."""
    demand = posed.problem.demand
    is_limited = demand.most_skills < len(demand.places)
    answers = (
        assign(demand, people.astype(np.int32)).answers if is_limited else demand.holds[people]
    )
    return [tuple(compress(posed.skills, row)) for row in answers.tolist()]


def default_name(request: Request, posed: Posed) -> str:
    """Such as `community-galbrun-han` or `team-kdd-sdm`: short enough to type."""
    names = [fold(posed.problem.network.names[person]).split() for person in posed.people]
    surnames = [
        next((word for word in reversed(words) if not word.isdigit()), "".join(words))
        for words in names
    ]
    size = [f"of {request.size}"] if request.size else []
    words = " ".join([request.kind, *map(fold, posed.skills), *surnames, *size]).split()
    name = "-".join(words)
    # A checksum keeps long requests that start alike from replacing each other.
    return name if len(name) <= 50 else f"{name[:41].rstrip('-')}-{zlib.crc32(name.encode()):08x}"
