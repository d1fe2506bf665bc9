"""Pairs of people with a strength each, and their arithmetic."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.papers import NOBODY


class Ties(NamedTuple):
    """Pairs of people, as columns."""

    source: Ints
    target: Ints
    strength: Floats
    """The number of joint papers, or the weight that a file states."""

    @classmethod
    def none(cls) -> "Ties":
        return cls(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))

    @classmethod
    def of(cls, strengths: Mapping[tuple[int, int], float]) -> "Ties":
        ends = np.array(list(strengths), np.int32).reshape(-1, 2)
        return cls(ends[:, 0], ends[:, 1], np.array(list(strengths.values()), np.float64))

    @classmethod
    def joined(cls, parts: Iterable["Ties"]) -> "Ties":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    @classmethod
    def of_papers(cls, author_lists: Iterable[Sequence[int]]) -> "Ties":
        """Each pair of co-authors, with their number of joint papers."""
        pairs = chain.from_iterable(combinations(authors, 2) for authors in author_lists)
        ends = np.fromiter(chain.from_iterable(pairs), np.int32).reshape(-1, 2)
        return cls(ends[:, 0], ends[:, 1], np.ones(len(ends))).distinct(np.add)

    def as_dict(self) -> dict[tuple[int, int], float]:
        pairs = zip(self.source.tolist(), self.target.tolist(), strict=True)
        return dict(zip(pairs, self.strength.tolist(), strict=True))

    def take(self, which: Ints | Mask | slice) -> "Ties":
        return Ties(self.source[which], self.target[which], self.strength[which])

    def touching(self, people: Sequence[int]) -> "Ties":
        return self.take(np.isin(self.source, people) | np.isin(self.target, people))

    def less(self, other: "Ties") -> "Ties":
        """The pairs on which the two differ, with the difference."""
        ties = Ties.joined([self, other._replace(strength=-other.strength)]).distinct(np.add)
        return ties.take(ties.strength != 0)

    def replaced(self, other: "Ties") -> "Ties":
        """With the strengths of `other`, for the pairs that it has."""
        kept = self.take(~np.isin(self.pair_codes(), other.pair_codes()))
        return Ties.joined([kept, other]).distinct(np.add)

    def pair_codes(self) -> Ints:
        """One integer for each unordered pair."""
        low, high = np.minimum(self.source, self.target), np.maximum(self.source, self.target)
        codes: Ints = low.astype(np.int64) << 32 | high
        return codes

    def strengths_of(self, pairs: "Ties") -> Floats:
        """What these distinct ties give each of `pairs`: 0 where they lack it."""
        codes, wanted = np.append(self.pair_codes(), -1), pairs.pair_codes()
        found = np.searchsorted(codes[:-1], wanted)
        return np.where(codes[found] == wanted, np.append(self.strength, 0)[found], 0)

    def renumbered(self, position: Ints) -> "Ties":
        """Distinct again. Ties that come to join the same pair add up."""
        ties = Ties(position[self.source], position[self.target], self.strength)
        return ties.take(np.minimum(ties.source, ties.target) != NOBODY).distinct(np.add)

    def distinct(self, combine: np.ufunc = np.maximum) -> "Ties":
        """Each pair once, in order, with `source < target`. Self-loops are dropped."""
        proper = self.source != self.target
        codes, pair = np.unique(self.pair_codes()[proper], return_inverse=True)
        strength = np.zeros(len(codes))
        combine.at(strength, pair, self.strength[proper])
        return Ties((codes >> 32).astype(np.int32), (codes & 0xFFFFFFFF).astype(np.int32), strength)
