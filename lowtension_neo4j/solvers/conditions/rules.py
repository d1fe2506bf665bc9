"""Rules on who sits together: at most so many of one circle, and at least so many values.

A *circle* is a set of people, such as an institution's, or two who must not both be members.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.solvers.compiling.kernels import inline, lean

UNKNOWN = -1


class Circles(NamedTuple):
    """`people[i]` is in `circles[i]`, and each circle may have `most` members."""

    people: Ints
    circles: Ints
    most: int

    @classmethod
    def of_pairs(cls, pairs: Sequence[tuple[int, int]]) -> "Circles":
        """Of each pair, only one may be a member."""
        return cls(np.array(pairs, np.int64).ravel(), np.arange(2 * len(pairs)) // 2, 1)

    def fullest(self, people: Ints) -> Ints:
        """Those of `people` who are in the circle that has the most of them."""
        inside = np.isin(self.people, people)
        fullest = np.bincount(self.circles[inside], minlength=1).argmax()
        return np.sort(self.people[inside & (self.circles == fullest)])

    def are_crowded_by(self, people: Ints) -> bool:
        return len(self.fullest(people)) > self.most

    def among(self, is_present: Mask) -> "Circles":
        """In the network of those who are present."""
        kept, rank = is_present[self.people], np.cumsum(is_present) - 1
        return Circles(rank[self.people[kept]], self.circles[kept], self.most)


class Rules(NamedTuple):
    indptr: Ints
    circles: Ints
    """Those of person p are `circles[indptr[p]:indptr[p + 1]]`."""
    most: Ints
    """For each circle, how many members it may have."""
    values: Ints
    """People by the rules of `min_distinct`. Equal values have equal numbers."""
    least: Ints
    """For each of those rules, how many values the members must have."""

    @classmethod
    def of(cls, limits: Sequence[Circles], values: Ints, least: Sequence[int]) -> "Rules":
        counts = [each.circles.max(initial=-1) + 1 for each in limits]
        starts = np.cumsum([0, *counts])
        people = np.concatenate([[], *(each.people for each in limits)]).astype(np.int64)
        circles = np.concatenate([[], *map(np.add, (each.circles for each in limits), starts)])
        return cls(
            indptr=np.append(0, np.cumsum(np.bincount(people, minlength=len(values)))),
            circles=circles[np.argsort(people, kind="stable")].astype(np.int32),
            most=np.repeat(np.array([each.most for each in limits], np.int64), counts),
            values=values,
            least=np.array(least, np.int64),
        )

    def circles_of(self, person: int) -> Ints:
        return self.circles[self.indptr[person] : self.indptr[person + 1]]


def values_by_part(values: Ints, parts: Ints) -> Ints:
    """For each part of the network, how many different values its people have."""
    known, count = values != UNKNOWN, values.max(initial=0) + 1
    pairs = np.unique(parts[known].astype(np.int64) * count + values[known])
    return np.bincount(pairs // count, minlength=parts.max() + 1)


@inline
def is_in(rules: Rules, circle: int, person: int) -> bool:
    found = False
    for place in range(rules.indptr[person], rules.indptr[person + 1]):
        found |= rules.circles[place] == circle
    return found


@inline
def count_in(rules: Rules, circle: int, people: Ints) -> int:
    count = 0
    for index in range(len(people)):
        count += is_in(rules, circle, people[index])
    return count


@lean
def has_room(rules: Rules, people: Ints, person: int) -> bool:
    for place in range(rules.indptr[person], rules.indptr[person + 1]):
        circle = rules.circles[place]
        if count_in(rules, circle, people) >= rules.most[circle]:
            return False
    return True


@lean
def crowding(rules: Rules, people: Ints) -> int:
    """How many members are too many, summed over the circles."""
    over = 0
    for member in range(len(people) if len(rules.most) else 0):
        for place in range(rules.indptr[people[member]], rules.indptr[people[member] + 1]):
            circle = rules.circles[place]
            over += count_in(rules, circle, people[:member]) >= rules.most[circle]
    return over


@inline
def adds_value(rules: Rules, rule: int, people: Ints, person: int) -> bool:
    value = rules.values[person, rule]
    is_new: bool = value != UNKNOWN
    for index in range(len(people)):
        is_new &= rules.values[people[index], rule] != value
    return is_new


@lean
def lacking_values(rules: Rules, people: Ints) -> tuple[int, int]:
    """The rule for which the group lacks the most values, and how many: 0 if all are met."""
    worst, most_lacking = 0, 0
    for rule in range(len(rules.least)):
        lacking = rules.least[rule]
        for member in range(len(people)):
            lacking -= lacking > 0 and adds_value(rules, rule, people[:member], people[member])
        if lacking > most_lacking:
            worst, most_lacking = rule, lacking
    return worst, most_lacking
