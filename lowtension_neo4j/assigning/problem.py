"""An assignment to make, and what makes one better than another."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask

Sparse = Any
"""A `scipy.sparse.csr_array` of ones."""

Goal = Literal["unmet", "clashes", "moved", "dropped", "worst", "total"]
GOALS: tuple[Goal, ...] = ("unmet", "clashes", "moved", "dropped", "worst", "total")
"""In the order in which they count. More is better, so the first four are counted below 0."""


class Rule(NamedTuple):
    """A number for the panel, which is everyone who reviews something."""

    name: str
    groups: Sparse
    """A row for each group, and a column for each person."""
    number: int


@dataclass(frozen=True, eq=False)
class Problem:
    """A pair is a proposal with a person, known by its place in the flattened `scores`."""

    scores: Floats
    """A row for each proposal, and a column for each person."""
    allowed: Mask
    reviewers: int
    loads: Ints
    fixed: Ints
    """The pairs that must be chosen."""
    circles: Sparse
    """A row for each person. Two clash, on one proposal, if they share a column."""
    caps: tuple[Rule, ...] = ()
    """The panel has at most so many of each group."""
    spreads: tuple[Rule, ...] = ()
    """The panel has someone of at least so many groups."""
    previous: Ints | None = None
    """The pairs to keep as far as can be."""

    @property
    def proposals(self) -> int:
        return len(self.scores)

    @property
    def people(self) -> int:
        return len(self.loads)

    @property
    def has_panel(self) -> bool:
        return bool(self.caps or self.spreads)

    def split(self, pairs: Ints) -> tuple[Ints, Ints]:
        """Each pair's proposal and person."""
        return pairs // self.people, pairs % self.people

    def sums(self, pairs: Ints) -> Floats:
        """How well each proposal is served."""
        sums = np.bincount(pairs // self.people, self.scores.flat[pairs], self.proposals)
        return sums.astype(np.float64)

    @cached_property
    def ideal_sums(self) -> Floats:
        """If each proposal had the first pick."""
        rows = zip(self.scores, self.allowed, strict=True)
        return np.array([np.sort(row[free])[-self.reviewers :].sum() for row, free in rows])

    @cached_property
    def step(self) -> float:
        """What all scores are multiples of, as bids are. 0 if they are finer than a hundredth."""
        values = np.unique(self.scores[self.allowed])
        fitting = (n for n in range(1, 101) if np.allclose(values * n, (values * n).round()))
        return 1 / next(fitting, np.inf) if len(values) <= 101 else 0

    def shared_circles(self, pairs: Ints) -> Sparse:
        """A row for each circle on each proposal, which marks those of `pairs` that are in it."""
        from scipy.sparse import csr_array

        proposal, person = self.split(pairs)
        member = self.circles[person].tocoo()
        keys = proposal[member.row] * self.circles.shape[1] + member.col
        distinct, row = np.unique(keys, return_inverse=True)
        shared = csr_array((np.ones(len(row)), (row, member.row)), (len(distinct), len(pairs)))
        return shared[np.diff(shared.indptr) > 1]

    def clashing(self, pairs: Ints) -> tuple[Ints, Ints]:
        """The places in `pairs` of every two that clash."""
        shared = self.shared_circles(pairs)
        one, other = (shared.T @ shared).nonzero()
        return one[one < other], other[one < other]

    def value(self, goal: Goal, pairs: Ints) -> float:
        if goal in ("worst", "total"):
            return float(self.sums(pairs).min() if goal == "worst" else self.sums(pairs).sum())
        if goal == "clashes":
            return -len(self.clashing(pairs)[0])
        if goal == "unmet":
            seated = np.bincount(pairs % self.people, minlength=self.people)
            lacking = (
                each.number - int(np.count_nonzero(each.groups @ seated)) for each in self.spreads
            )
            unfilled = self.proposals * self.reviewers - len(pairs)
            unfixed = len(np.setdiff1d(self.fixed, pairs))
            return -float(unfilled + unfixed + sum(max(each, 0) for each in lacking))
        lost = pairs[:0] if self.previous is None else np.setdiff1d(self.previous, pairs)
        return -len(np.unique(lost // self.people) if goal == "moved" else lost)

    def ideal(self, goal: Goal) -> float:
        """What no assignment can beat."""
        if goal in ("worst", "total"):
            return float(self.ideal_sums.min() if goal == "worst" else self.ideal_sums.sum())
        if goal in ("moved", "dropped") and self.previous is not None:
            return self.value(goal, self.previous[self.allowed.flat[self.previous]])
        return 0
