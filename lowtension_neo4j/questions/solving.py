"""Solving a request whose skills have their holders."""

import time
from dataclasses import replace
from math import isclose

from lowtension_neo4j import solvers
from lowtension_neo4j.core import progress
from lowtension_neo4j.core.errors import NoSolutionError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Baseline, Result
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.questions.describing import default_name, describe
from lowtension_neo4j.questions.obstacles import shortfall
from lowtension_neo4j.questions.posing import pose
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.questions.shortlist import Shortlist, likely_duplicates
from lowtension_neo4j.solvers import published
from lowtension_neo4j.solvers.compiling.kernels import deferred_interrupts
from lowtension_neo4j.solvers.graph import Graph
from lowtension_neo4j.solvers.groups import tension_of
from lowtension_neo4j.solvers.problem import Problem, Solution
from lowtension_neo4j.solvers.published import greedy


def solve(network: Network, request: Request, shortlist: Shortlist | None = None) -> Result:
    options, shortlist = request.options, shortlist or Shortlist()
    if not options.sizes or options.connectors is None:
        return _without_duplicates(network, request, shortlist)
    # The sizes are there to show what more connectors would buy.
    one, curve = (
        _without_duplicates(network, replace(request, options=each), shortlist)
        for each in (replace(options, sizes=False), replace(options, connectors=None, top=1))
    )
    sizes = tuple(replace(each, name=f"{one.name}@{each.size}") for each in curve.sizes)
    return replace(one, sizes=sizes, parameters=request.parameters())


def _without_duplicates(network: Network, request: Request, shortlist: Shortlist) -> Result:
    """Two spellings of one person are seldom both chosen, so they are only sought in answers."""
    can_keep_apart = "max_per" in solvers.ALGORITHMS[request.options.algorithm].honours
    # Someone who only links others may stand under two names without harm.
    has_experts = request.kind == "team" or (
        request.kind == "community" and request.options.connectors is not None
    )
    while True:
        result = _solve(network, request, shortlist)
        if not (has_experts and can_keep_apart):
            return result
        found = {
            pair
            for group in (result, *result.alternatives, *result.sizes)
            for pair in likely_duplicates(network, (network.position(m.id) for m in group.members))
        }
        if found <= shortlist.apart:
            return result
        shortlist = replace(shortlist, apart=shortlist.apart | found)


def _solve(network: Network, request: Request, shortlist: Shortlist) -> Result:
    started = time.monotonic()
    with progress.task("Solving"), deferred_interrupts() as check_interrupt:
        posed = pose(network, request, shortlist)
        problem = replace(posed.problem, checkpoint=progress.current_check() or check_interrupt)
        solution = Solution([problem.seeds]) if request.kind == "score" else solvers.solve(problem)
        if reason := shortfall(problem, solution):
            raise NoSolutionError(reason)
        name = request.name or default_name(request, posed)
        first, *others = (
            describe(request, posed, group, name if rank == 1 else f"{name}#{rank}")
            for rank, group in enumerate(solution.groups, 1)
        )
        smaller = [describe(request, posed, group, name) for group in solution.smaller]
        baseline = (
            _baseline(problem.without_introductions, first)
            if request.kind != "score" or not first.connected
            else None
        )
    if len(solution.groups) < request.options.top:
        progress.log.warning(
            "Found only %s.", counted(len(solution.groups), "distinctly different group")
        )
    first = replace(
        first, proven=solution.proven, baseline=baseline, seconds=time.monotonic() - started
    )
    return replace(
        first,
        alternatives=tuple(replace(other, baseline=baseline) for other in others),
        sizes=_curve(smaller, first) if request.options.sizes else (),
    )


def _curve(smaller: list[Result], last: Result) -> tuple[Result, ...]:
    # The answer may be an alternative that has turned out better than the curve's own end.
    groups = [last]
    for group in reversed(smaller):
        if group.size < groups[0].size and _strain(group) > _strain(groups[0]):
            groups.insert(0, group)
    return tuple(
        replace(group, name=f"{last.name}@{group.size}", proven=last.proven, baseline=last.baseline)
        for group in groups
    )


def _strain(group: Result) -> tuple[int, float]:
    return len(group.introductions), group.tension


def _baseline(problem: Problem, answer: Result) -> Baseline | None:
    """None where the plain answer does not exist, or falls short of what was asked."""
    if not problem.usable.any():
        return None
    if len(problem.seeds) or problem.holders:
        algorithm, people = "ctree-e", published.group(problem, "ctree-e")
    elif problem.min_size <= greedy.QUICK_SIZE:
        algorithm, people = "greedy", greedy.group(problem)
    else:
        return None
    if (algorithm == "ctree-e" and problem.size) or not problem.is_met_by(people):
        return None
    tension = tension_of(Graph.of(problem.network), people)
    # Rounding must not tell the answer from a baseline that is the same group.
    tension = answer.tension if isclose(tension, answer.tension) else tension
    return Baseline(algorithm, tension, len(people))
