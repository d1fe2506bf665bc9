"""Whether a group can answer for the wanted skills, and who answers for which.

Each skill has some places, for different people. Without a limit on a person's skills it is enough
to count holders. With one, filling the places is a bipartite matching.
"""

from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.solvers.compiling.kernels import inline, kernel, lean, routine


class Demand(NamedTuple):
    holds: Mask
    """People by wanted skills."""
    places: Ints
    """For each skill, how many people must answer for it."""
    most_skills: int
    """How many skills one person may answer for."""


class Assignment(NamedTuple):
    answers: Mask
    """Members by skills."""
    load: Ints
    bottleneck: Ints
    """Skills that together have too few holders in the group; none if all places are filled."""


@kernel
def assign(demand: Demand, people: Ints) -> Assignment:
    """Fill the places in turn, up to the first that cannot be."""
    skills = len(demand.places)
    answers, load = np.zeros((len(people), skills), np.bool_), np.zeros(len(people), np.int64)
    queue, trail = np.empty(skills, np.int64), np.empty((skills, 2), np.int64)
    for skill in range(skills):
        for _ in range(demand.places[skill]):
            stuck = _fill_place(demand, people, skill, answers, load, queue, trail)
            if stuck:
                return Assignment(answers, load, queue[:stuck])
    return Assignment(answers, load, queue[:0])


@kernel
def unseated(demand: Demand, people: Ints) -> int:
    """How many of them are left once as many as can be have a place of their own."""
    skills, left = len(demand.places), len(people)
    one_each = Demand(demand.holds, demand.places, np.int64(1))  # type: ignore[arg-type]
    answers, load = np.zeros((len(people), skills), np.bool_), np.zeros(len(people), np.int64)
    queue, trail = np.empty(skills, np.int64), np.empty((skills, 2), np.int64)
    for skill in range(skills):
        for _ in range(demand.places[skill]):
            if _fill_place(one_each, people, skill, answers, load, queue, trail):
                break
            left -= 1
    return left


@lean
def _fill_place(
    demand: Demand, people: Ints, wanted: int, answers: Mask, load: Ints, queue: Ints, trail: Ints
) -> int:
    """Give `wanted` one more member, who may hand another skill on to someone else, and so on.

    Returns 0, or if that is impossible, how many skills were tried. They are the first in `queue`.
    """
    for skill in range(len(queue)):
        trail[skill, 0] = -1
    queue[0], trail[wanted, 0], head, tail = wanted, wanted, 0, 1
    while head < tail:
        skill = queue[head]
        head += 1
        for member in range(len(people)):
            if answers[member, skill] or not demand.holds[people[member], skill]:
                continue
            if load[member] < demand.most_skills:
                load[member] += 1
                answers[member, skill] = True
                while skill != wanted:
                    taken_up, giver = trail[skill, 0], trail[skill, 1]
                    answers[giver, skill], answers[giver, taken_up] = False, True
                    skill = taken_up
                return 0
            for other in range(len(queue)):
                if answers[member, other] and trail[other, 0] < 0:
                    trail[other, 0], trail[other, 1], queue[tail] = skill, member, other
                    tail += 1
    return tail


@routine
def shortage(demand: Demand, people: Ints, coverage: Ints, first: int) -> Ints:
    """Skills of which the group needs one more holder, of any. None if it can fill every place.

    `coverage` is its tally of holders. The search begins at the skill `first`.
    """
    for step in range(len(coverage)):
        skill = (first + step) % len(coverage)
        if coverage[skill] < demand.places[skill]:
            short = np.empty(1, np.int64)
            short[0] = skill
            return short
    return assign(demand, people).bottleneck if limits_skills(demand) else coverage[:0]


@inline
def limits_skills(demand: Demand) -> bool:
    return demand.most_skills < len(demand.places)


@routine
def tally(matrix: Mask, people: Ints) -> Ints:
    """For each column of a matrix with a row for everyone, how many of `people` are in it."""
    counts = np.zeros(matrix.shape[1], np.int64)
    for person in people:
        for column in range(matrix.shape[1]):
            counts[column] += matrix[person, column]
    return counts
