"""The goals one after another, each held at its best while the next is pursued.

A library offers millions of pairs, so HiGHS sees a shortlist. The relaxation's prices say which
pairs belong on it, and bound what the rest could bring, so a proof holds for all of them.
"""

import time
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.assigning.problem import GOALS, Goal, Problem
from lowtension_neo4j.assigning.program import Prices, Program
from lowtension_neo4j.core.arrays import Floats, Ints

Weights = Mapping[Goal, float]

_TOLERANCE = 1e-6
_FIRST_CHOICES, _SHORTLIST, _GROWTH = 3, 6, 4
"""So many pairs for each seat at first, then for a solve, and so many times more for the next."""
_MOST_PAIRS = 150_000
"""HiGHS would spend the time limit on preparing more."""
_ROUNDS = 30
_CLOSE = 1e-3
"""Pricing ends when the pairs outside the shortlist could add no more than this share."""


class Solution(NamedTuple):
    pairs: Ints
    bounds: dict[Goal, float]
    """Of the goals whose best is not proven: what none can beat that does as well before it."""


def solve(
    problem: Problem, seconds: float, waiting: Callable[[], None], until: Goal = "total"
) -> Solution:
    """It stops after the goal `until`, or when some of what is asked for stays unmet."""
    search, bounds = _Search(problem, seconds, waiting), {}
    if until != "unmet":
        search.begin()
    for goal in GOALS[: GOALS.index(until) + 1]:
        bound = search.pursue(goal, 1 if goal in (until, "unmet") else 0.6)
        search.levels[goal] = value = problem.value(goal, search.best)
        if not _reaches(value, bound):
            bounds[goal] = bound
        if goal == "unmet" and value:
            break
    return Solution(search.best, bounds)


class _Search:
    def __init__(self, problem: Problem, seconds: float, waiting: Callable[[], None]) -> None:
        self.problem, self.waiting = problem, waiting
        self.deadline = time.monotonic() + seconds
        self.levels: dict[Goal, float] = {}
        self.best: Ints = np.empty(0, np.int64)
        # Equal scores, as bids have, would put the same few people on every proposal's list.
        noise = np.random.default_rng(0).random(problem.scores.shape, np.float32)
        self.dislike: Floats = np.where(
            problem.allowed, _TOLERANCE * noise - problem.scores, np.inf
        )
        kept = problem.fixed if problem.previous is None else problem.previous
        self.needed = np.union1d(problem.fixed, kept[problem.allowed.flat[kept]])
        self.priced = self._shortlist(self.dislike, _FIRST_CHOICES)
        """The pairs that the relaxation has seen."""

    def begin(self) -> None:
        """Find a good answer quickly, in the hope that every rule can be kept."""
        problem = self.problem
        weights: dict[Goal, float] = {"total": 1, "unmet": 8 * problem.reviewers}
        if problem.previous is not None:
            weights["dropped"] = 2
        end = self._end(0.4)
        if prices := self._price(weights, {"clashes": 0}, self._end(0.2)):
            self.dislike = prices.losses + _TOLERANCE * self.dislike
        pairs = self._shortlist(self.dislike, _SHORTLIST)
        self._try(Program(problem, pairs, weights, {"clashes": 0}), end, 0.01)

    def pursue(self, goal: Goal, share: float) -> float:
        """Improve on it for a share of the time that is left. Returns a bound."""
        problem, end, bound = self.problem, self._end(share), self.problem.ideal(goal)

        def value() -> float:
            return problem.value(goal, self.best)

        if _reaches(value(), bound):
            return bound
        prices = self._price({goal: 1}, self.levels, self._end(share / 5))
        if not prices:
            unknown = np.where(problem.allowed, 0, np.inf)
            prices = Prices(value(), np.inf, unknown, unknown)
        whole = _in_steps(problem.step if goal in ("worst", "total") else 1)
        bound = min(bound, whole(prices.bound))
        order, length = prices.losses + _CLOSE * self.dislike, _SHORTLIST
        if prices.bound > problem.ideal(goal) + _TOLERANCE:
            # Prices that have not settled say less than those of the first answer.
            order = self.dislike
        while not _reaches(value(), bound) and time.monotonic() < end:
            hopeful = prices.losses <= prices.bound - value() + _TOLERANCE
            pairs = self._shortlist(np.where(hopeful, order, np.inf), length)
            if goal == "worst":
                pairs = np.union1d(pairs, self._for_the_worst_served(length))
            within = self._try(Program(problem, pairs, {goal: 1}, self.levels), end, _TOLERANCE)
            hopeful.flat[pairs] = False
            outside = prices.bound - prices.losses.min(initial=np.inf, where=hopeful)
            bound = min(bound, whole(max(within, outside)))
            if not hopeful.any() or len(pairs) > _MOST_PAIRS / _GROWTH:
                break
            length *= _GROWTH
        return bound

    def _price(self, weights: Weights, levels: Weights, end: float) -> Prices | None:
        """Add the pairs that the relaxation asks for, until it asks for hardly any."""
        prices, problem = None, self.problem
        for _ in range(_ROUNDS):
            self.priced = np.union1d(self.priced, self.best)
            program = Program(problem, self.priced, weights, levels)
            latest = program.price(max(end - time.monotonic(), 0), self.waiting)
            prices = latest if latest and not (prices and prices.bound < latest.bound) else prices
            if not latest or latest.bound - latest.value <= _CLOSE * abs(latest.value) + _TOLERANCE:
                break
            promising = np.argsort(-latest.promise.max(axis=0))[: problem.proposals + 20]
            proposal, place = np.nonzero(latest.promise[:, promising] > 0)
            self.priced = np.union1d(self.priced, proposal * problem.people + promising[place])
        return prices

    def _shortlist(self, order: Floats, length: int) -> Ints:
        """The first in `order`, so many for each seat, with those that must be there."""
        count = min(length * self.problem.proposals * self.problem.reviewers, order.size)
        first = np.argpartition(order, count - 1, axis=None)[:count]
        each = min(length * self.problem.reviewers // 2, order.shape[1])
        own = np.argpartition(order, each - 1, axis=1)[:, :each]
        first = np.union1d(first, own + np.arange(len(order))[:, None] * order.shape[1])
        return np.unique(
            np.concatenate([first[order.flat[first] < np.inf], self.needed, self.best])
        )

    def _for_the_worst_served(self, length: int) -> Ints:
        """Their first choices, whom the total alone would not miss."""
        problem = self.problem
        rows = np.argsort(problem.sums(self.best), kind="stable")[: problem.proposals // 5 + 3]
        scores = np.where(problem.allowed[rows], problem.scores[rows], -np.inf)
        first = np.argsort(-scores, axis=1, kind="stable")[:, : length * problem.reviewers // 2]
        pairs: Ints = (rows[:, None] * problem.people + first).ravel()
        return pairs[problem.allowed.flat[pairs]]

    def _try(self, program: Program, end: float, gap: float) -> float:
        """Keep its answer if that is better. Returns a bound within its shortlist."""
        found = program.solve(max(end - time.monotonic(), 0), gap, self.waiting)
        if found.pairs is not None:
            self.best = max(self.best, found.pairs, key=self._standing)
        return found.bound

    def _standing(self, pairs: Ints) -> list[float]:
        return [round(self.problem.value(goal, pairs), 6) for goal in GOALS]

    def _end(self, share: float) -> float:
        now = time.monotonic()
        return now + share * (self.deadline - now)


def _in_steps(step: float) -> Callable[[float], float]:
    """A bound on what comes in steps can be rounded down."""
    return lambda bound: float(np.floor(bound / step + 1e-4)) * step if step else bound


def _reaches(value: float, bound: float) -> bool:
    return value >= bound - 2 * _TOLERANCE * max(abs(value), 1)
