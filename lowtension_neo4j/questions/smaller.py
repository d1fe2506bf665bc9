"""A smaller group, to name beside an answer that is much larger."""

from dataclasses import replace
from typing import Any, NamedTuple

from lowtension_neo4j.core.errors import NoSolutionError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.questions.find import answer
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.solvers import ALGORITHMS

_FEWER = 2


class Smaller(NamedTuple):
    group: Result
    options: dict[str, Any]
    """What to add to the request to get it."""


def smaller_than(network: Network, request: Request, result: Result) -> Smaller | None:
    """The compact group, or if the result is that, one with introductions in place of connectors.

    None unless it has at least two members fewer.
    """
    options, roles = request.options, [member.role for member in result.members]
    if (
        request.size
        or options.connectors == 0
        or "compact" not in ALGORITHMS[options.algorithm].honours
    ):
        return None
    least = max(roles.count("seed"), options.min_size or 1)
    change: dict[str, Any] = {"compact": True}
    if options.compact:
        least = max(least, result.size - roles.count("connector"))
        change = {"max_size": least} if options.introduce else {}
    if not change or result.size - least < _FEWER:
        return None
    try:
        asked = Request.of(result)  # with a brief's topics, which take long to find
        changed = replace(asked.options, top=1, sizes=False, **change)
        group = answer(network, replace(asked, options=changed))
    except NoSolutionError:
        return None
    return Smaller(group, change) if result.size - group.size >= _FEWER else None
