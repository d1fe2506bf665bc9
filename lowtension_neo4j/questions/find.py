"""The questions that lowtension answers."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options, as_texts
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.questions.particulars import with_particulars
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.questions.rules.barred import warnings
from lowtension_neo4j.questions.solving import solve
from lowtension_neo4j.questions.teams import solve_team


def convene(
    network: Network,
    topics: Iterable[str] = (),
    *,
    brief: str = "",
    size: int | None = None,
    name: str | None = None,
    **options: Any,
) -> Result:
    """Find a few people to invite, who are nearly the best on each topic, and nobody else.

    Among those, it finds the fewest introductions, and then the least tension. An expert has at
    least 1 - `leeway` (0.25) of the best score, and at most `connectors` (0) members are neither
    fixed nor experts. Without topics, it joins the people in `include`, with up to one connector
    for each. The other options and the errors are those of `find_team`.
    """
    request = Request.to_convene(
        as_texts(topics), Options.of(options), brief=brief or "", size=size, name=name
    )
    return answer(network, request)


def find_community(
    network: Network,
    seeds: Iterable[str] = (),
    *,
    size: int | None = None,
    name: str | None = None,
    **options: Any,
) -> Result:
    """Find a connected group of low tension that holds every seed, has `size` members, or both.

    Seeds are ids or names. The options are the command line's: `algorithm`, `max_size`, `min_size`,
    `sizes`, `include`, `exclude`, `top`, `weighted`, `effort`, `time_limit`, `random_seed`,
    `missing_profiles`, `compact`, `introduce`, `max_per`, `min_distinct`, `active_since`,
    `independent_of`, `conflict_years`, `only`, `without` and `connectors`.

    The default algorithm, `best`, is a heuristic. It is never worse than the five of Galbrun,
    Golshan, Gionis and Terzi, "Finding low-tension communities" (SDM 2017), whose peels it runs on
    up to 500,000 ties. Without a time limit, the same input gives the same answer. Its time grows
    more slowly than the number of ties.

    Raises `InputError` for an unknown or ambiguous name or a missing profile, `NoSolutionError` if
    no group meets the request, and `UsageError` for an option that the algorithm cannot honour.
    """
    request = Request("community", as_texts(seeds), (), size, name, Options.of(options))
    return answer(network, request)


def find_team(
    network: Network,
    skills: Iterable[str] = (),
    *,
    brief: str = "",
    name: str | None = None,
    **options: Any,
) -> Result:
    """Find a connected group of low tension with a holder of every skill.

    What is no stored skill is taken as a venue or a topic, which its best `experts` hold, or all
    who have `min_papers` on it. A `brief` is the text of a call, whose topics are covered too.
    `holders` asks for several people for a skill, `max_skills` limits what one answers for,
    `leeway` keeps to those near the best, and `include` and `seat` name fixed members. The rest is
    as for `find_community`.
    """
    request = Request("team", (), as_texts(skills), None, name, Options.of(options), brief or "")
    return answer(network, request)


def score(network: Network, people: Iterable[str], **options: Any) -> Result:
    """The tension of the group of exactly these people, who need not be connected.

    The options are `weighted`, `missing_profiles` and `introduce`.
    """
    return answer(network, Request("score", as_texts(people), options=Options.of(options)))


def answer(network: Network, request: Request) -> Result:
    """Answer a request. Within `progress.stoppable`, it can be abandoned between steps."""
    if request.options.weighted and len(network.indices) and (network.strengths == 1).all():
        log.warning("Every tie has the strength 1, so --weighted changes nothing.")
    for warning in warnings(network, request.options):
        log.warning("%s", warning)
    result = solve_team(network, request) if request.kind == "team" else solve(network, request)
    options = replace(request.options, context=result.parameters.get("context", ""))
    return with_particulars(network, options, result)
