"""A problem's conditions, in the form that compiled searches check."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.solvers.compiling.kernels import routine
from lowtension_neo4j.solvers.conditions.cover import Demand, unseated
from lowtension_neo4j.solvers.conditions.pieces import Pieces
from lowtension_neo4j.solvers.conditions.rules import Rules, crowding
from lowtension_neo4j.solvers.problem import Problem, membership

CROWDED = 2**32
"""The excess of one member too many for a rule, which outweighs any other."""


class Goal(NamedTuple):
    is_seed: Mask
    demand: Demand
    holder_indptr: Ints
    holders: Ints
    """Those of skill s are `holders[holder_indptr[s]:holder_indptr[s + 1]]`."""
    rules: Rules
    most_unseated: int
    pieces: Pieces
    growth: float
    """By what factor each member raises the cost."""
    min_size: int
    max_size: int
    earlier: Mask
    """People by earlier answers, of which an alternative may reuse only `allowance` people."""
    allowance: Ints
    price: Ints
    """For each person, 1 if size matters, plus the limits on reuse that they count against."""

    @classmethod
    def of(cls, problem: Problem) -> "Goal":
        """The conditions other than `--max-size`."""
        count = len(problem.network)
        is_seed = np.zeros(count, np.bool_)
        is_seed[problem.seeds] = True
        holders = [problem.within_reach(held) for held in problem.holders]
        return cls(
            is_seed=is_seed,
            demand=problem.demand,
            holder_indptr=np.cumsum([0, *map(len, holders)]),
            holders=np.concatenate([[], *holders]).astype(np.int32),
            rules=problem.rules,
            most_unseated=problem.most_unseated,
            pieces=problem.pieces,
            growth=problem.growth,
            min_size=int(problem.min_size),
            max_size=int(problem.size or count),
            earlier=membership(count, []),
            allowance=np.empty(0, np.int64),
            price=np.full(count, problem.options.compact, np.int8),
        )

    def capped(self, max_size: int) -> "Goal":
        if max_size >= self.max_size:
            return self
        return self._replace(max_size=int(max_size), price=np.ones_like(self.price))

    def unlike(self, groups: Sequence[Ints]) -> "Goal":
        """Distinctly different: at least a third of each group's chosen people are gone."""
        chosen = [people[~self.is_seed[people]] for people in groups]
        earlier = membership(len(self.is_seed), chosen)
        return self._replace(
            earlier=earlier,
            allowance=np.array([2 * len(people) // 3 for people in chosen], np.int64),
            price=self.price + earlier.sum(axis=1, dtype=np.int8),
        )


@routine
def too_many(goal: Goal, people: Ints) -> int:
    """For their circles, or as connectors. It never falls when a person is added."""
    over = crowding(goal.rules, people)
    if len(people) > goal.most_unseated:
        over += max(0, unseated(goal.demand, people) - goal.most_unseated)
    return over


@routine
def excess(goal: Goal, people: Ints) -> int:
    """By how many people the group breaks the rules, and the limits on size and reuse."""
    over = max(0, len(people) - goal.max_size) + CROWDED * too_many(goal, people)
    for answer in range(len(goal.allowance)):
        reused = 0
        for person in people:
            reused += goal.earlier[person, answer]
        over += max(0, reused - goal.allowance[answer])
    return over


@routine
def holders_of(goal: Goal, skills: Ints) -> Ints:
    """Everyone who holds any of `skills`, once."""
    indptr, holds = goal.holder_indptr, goal.demand.holds
    if len(skills) == 1:
        return goal.holders[indptr[skills[0]] : indptr[skills[0] + 1]]
    found, count = np.empty(len(goal.holders), np.int32), 0
    for index in range(len(skills)):
        for place in range(indptr[skills[index]], indptr[skills[index] + 1]):
            found[count], is_new = goal.holders[place], True
            for earlier in range(index):
                is_new &= not holds[found[count], skills[earlier]]
            count += is_new
    return found[:count]
