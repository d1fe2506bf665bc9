"""Filling every place within the rules, with no regard to ties: an integer program for HiGHS."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints
from lowtension_neo4j.solvers.conditions.rules import UNKNOWN
from lowtension_neo4j.solvers.problem import Problem

_MOST_NODES = 500
"""Bounds the work, and unlike a time limit gives the same answer on any machine."""

Row = tuple[Mapping[Hashable, float], float]
"""A weighted sum of named variables, and the most that it may be. Each is from 0 to 1."""


def least_loss(problem: Problem, losses: Sequence[Floats]) -> list[Ints] | None:
    """For each skill, who answers for it. None if no such people were found.

    `losses` has a number from 0 to 1 for each holder, and a skill's loss is that of its worst one.
    As few skills as can be have any loss, and then the sum is least.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    rows = [*_places(problem, losses), *_rules(problem)]
    column: dict[Hashable, int] = {}
    cells = [
        (weight, row, column.setdefault(name, len(column)))
        for row, (terms, _) in enumerate(rows)
        for name, weight in terms.items()
    ]
    weights, *where = zip(*cells, strict=True)
    costs, is_whole = np.zeros(len(column)), np.ones(len(column))
    for skill in range(len(losses)):
        costs[[column["widened", skill], column["loss", skill]]] = len(losses) + 1, 1
        is_whole[column["loss", skill]] = 0
    matrix = coo_array((weights, tuple(where)), (len(rows), len(column)))
    found = milp(
        costs,
        constraints=LinearConstraint(matrix, ub=[most for _, most in rows]),
        integrality=is_whole,
        bounds=Bounds(0, 1),
        options={"node_limit": _MOST_NODES, "mip_rel_gap": 0},
    ).x
    if found is None:
        return None
    return [
        held[found[[column["answers", person, skill] for person in held.tolist()]] > 0.5]
        for skill, held in enumerate(problem.holders)
    ]


def _places(problem: Problem, losses: Sequence[Floats]) -> Iterator[Row]:
    _, places, most_skills = problem.demand
    of_person: dict[int, dict[Hashable, float]] = defaultdict(dict)
    for skill, held in enumerate(problem.holders):
        answers = [("answers", person, skill) for person in held.tolist()]
        yield dict.fromkeys(answers, 1), places[skill]
        yield dict.fromkeys(answers, -1), -places[skill]
        yield {("loss", skill): 1, ("widened", skill): -1}, 0
        for answer, loss in zip(answers, losses[skill].tolist(), strict=True):
            of_person[answer[1]][answer] = 1
            yield {answer: 1, ("member", answer[1]): -1}, 0
            if loss:
                yield {answer: loss, ("loss", skill): -1}, 0
                yield {answer: 1, ("widened", skill): -1}, 0
    seeds = set(problem.seeds.tolist())
    for person in sorted(seeds):
        yield {("member", person): -1}, -1
    for person, own in of_person.items():
        yield own, most_skills
        if person not in seeds:
            yield dict.fromkeys(own, -1.0) | {("member", person): 1}, 0


def _rules(problem: Problem) -> Iterator[Row]:
    rules, hosts = problem.rules, np.flatnonzero(problem.is_host).tolist()
    members: dict[int, Hashable] = {person: ("member", person) for person in hosts}
    most = min(problem.max_size, problem.demand.places.sum() + problem.unseated(problem.seeds))
    yield dict.fromkeys(members.values(), 1), most
    circles: dict[int, dict[Hashable, float]] = defaultdict(dict)
    for person, member in members.items():
        for circle in rules.circles_of(person).tolist():
            circles[circle][member] = 1
    for circle, terms in circles.items():
        yield terms, rules.most[circle]
    for rule, least in enumerate(rules.least.tolist()):
        having: dict[Hashable, dict[Hashable, float]] = defaultdict(dict)
        for person, member in members.items():
            if (value := int(rules.values[person, rule])) != UNKNOWN:
                having["has", rule, value][member] = -1
        for has, terms in having.items():
            yield terms | {has: 1}, 0
        # Each connector may bring one more value.
        yield dict.fromkeys(having, -1), problem.most_connectors - least
