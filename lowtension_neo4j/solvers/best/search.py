"""How a search spends its effort: many starts, of which ever fewer are annealed for longer."""

from functools import partial
from typing import NamedTuple

from lowtension_neo4j.solvers import published
from lowtension_neo4j.solvers.best.crew import Crew, Job, distinct
from lowtension_neo4j.solvers.candidates import Candidate
from lowtension_neo4j.solvers.goal import Goal
from lowtension_neo4j.solvers.published import greedy

MOST_TIES_TO_PEEL = 500_000


class Stage(NamedTuple):
    starts: int
    share: float
    """Of the budget."""
    recombined: int = 0
    """If not 0, the stage uses only the members of so many of the best groups."""


# The share for building, and the stages of annealing.
_WITH_SEEDS = 0.2, (Stage(4, 0.4), Stage(2, 0.1, recombined=100), Stage(1, 0.3))
_WITHOUT_SEEDS = 0.35, (Stage(24, 0.22), Stage(8, 0.22), Stage(2, 0.05, 30), Stage(2, 0.16))


def first_groups(crew: Crew, goal: Goal) -> list[Candidate]:
    """Starting from the published algorithms' is what guarantees that `best` is never worse."""
    problem = crew.problem.without_introductions
    if problem.start is not None:
        return crew.complete(goal, [problem.start.copy] * 2)
    if not problem.usable.any():
        return crew.complete(goal, [crew.problem.hosts_in_fewest_parts.copy] * 2)
    if len(problem.seeds) or problem.holders:
        may_peel = len(problem.network.indices) <= 2 * MOST_TIES_TO_PEEL
        algorithms = ["cpeel-m", "cpeel-s", "cpeel-r"] * may_peel + ["ctree-s", "ctree-e"]
        return crew.complete(goal, [partial(published.group, problem, each) for each in algorithms])
    is_quick = problem.min_size <= greedy.QUICK_SIZE
    return crew.complete(
        goal, [partial(greedy.group, problem) if is_quick else crew.origins[0].copy]
    )


def search(crew: Crew, goal: Goal, starts: list[Candidate]) -> list[Candidate]:
    """The best group that was found for `goal`, followed by the others."""
    build_share, stages = _WITH_SEEDS if len(crew.problem.seeds) else _WITHOUT_SEEDS
    pool = distinct(starts)
    pool = distinct([*pool, *crew.build([Job(goal, pool[0])] * 2, build_share)])
    outdone: list[Candidate] = []
    for width, share, recombined in stages:
        chosen = pool[:width] if min(width, len(pool)) > 1 else pool[:1] * 2
        among = [each.people for each in (*pool[:recombined], *outdone[:recombined])]
        improved = crew.improve([Job(goal, each) for each in chosen], share, among)
        pool, outdone = distinct([*improved, *pool[width:]]), [*chosen, *outdone]
    return pool
