"""How well papers' words match a topic, from 0 to 1.

A feature is a part of the query, or two parts in a row. A paper has a feature the more strongly,
the more prominently and often it stands there. The rarer a feature is, the more it weighs.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.text.search.query import Query, Wording
from lowtension_neo4j.text.words.running import Words
from lowtension_neo4j.text.words.splitting import BREAK

_SHARES = np.array([0.75, 0.75, 0.2, 0.3])
"""What one mention counts in a title, a keyword, an index term and an abstract."""
_TURNED = 0.7
"""For `streams of data` where `data streams` is asked."""
_FILLERS_BETWEEN = 2
_WORDS_AT_ONCE = 2**16


class _Hits(NamedTuple):
    """Places in the running words."""

    starts: Ints
    ends: Ints
    weights: Floats

    @classmethod
    def joined(cls, parts: Iterable["_Hits"]) -> "_Hits":
        """In order, and of those that start at one place the weightiest."""
        none = cls(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))
        starts, ends, weights = map(np.concatenate, zip(none, *parts, strict=True))
        order = np.lexsort((-weights, starts))
        order = order[np.diff(starts[order], prepend=-1) > 0]
        return cls(starts[order], ends[order], weights[order])


class Match(NamedTuple):
    scores: Floats
    """For each paper, from 0 to 1."""
    papers_with: list[Ints]
    """For each part of the query, the papers that have it anywhere."""
    is_scattered: Mask
    """Whether it has no two of them in a row, where the topic has some."""


def match(words: Words, query: Query) -> Match:
    places = _Places(words, query.wordings)
    of_part: dict[int, list[Wording]] = defaultdict(list)
    for wording in query.wordings:
        for part in range(wording.first, wording.last + 1):
            of_part[part].append(wording)
    keys = [" ".join(part).lower() for part in query.parts]
    pairs = {
        part: tuple(keys[part : part + 2]) for part in np.flatnonzero(query.is_joined).tolist()
    }
    uses = Counter([*keys, *pairs.values()])
    is_scattered = np.full(words.papers, bool(pairs))
    sums, weights, rarities = np.zeros(words.papers), [], []

    def add(papers: Ints, strengths: Floats, rarity: float, emphasis: float) -> None:
        progress.checkpoint()
        sums[papers] += strengths * emphasis * rarity**2
        weights.append(emphasis * rarity)
        rarities.append(rarity)

    def rarity_of(papers: Ints) -> float:
        return math.log(1 + words.papers / (1 + len(papers)))

    hits, having = {}, {}
    for key, part in {key: part for part, key in enumerate(keys)}.items():
        hits[key] = _Hits.joined(map(places.of, of_part[part]))
        having[key], strengths = _strengths(words, hits[key])
        add(having[key], strengths, rarity_of(having[key]), 1 + math.log(uses[key]))
    for (one, other), part in {pair: part for part, pair in pairs.items()}.items():
        turned = _in_a_row(words, hits[other], hits[one])
        together = [
            _in_a_row(words, hits[one], hits[other]),
            turned._replace(weights=turned.weights * _TURNED),
            *(places.of(each) for each in of_part[part] if each.last > part),
        ]
        papers, strengths = _strengths(words, _Hits.joined(together))
        is_scattered[papers] = False
        rarity = (rarity_of(having[one]) + rarity_of(having[other])) / 2
        add(papers, strengths, rarity, 1 + math.log(uses[one, other]))
    scores = sums / max(np.dot(weights, rarities), 1e-9)
    return Match(scores, [having[key] for key in keys], is_scattered)


class _Places:
    """Where the query's words stand, from one pass over the library."""

    def __init__(self, words: Words, wordings: Sequence[Wording]) -> None:
        self._words = words
        is_wanted = np.zeros(len(words.vocabulary), np.bool_)
        for wording in wordings:
            is_wanted[list(wording.run[self._anchor(wording)])] = True
        # In pieces, since NumPy would first copy all the words into wider numbers.
        pieces = np.array_split(words.running, len(words.running) // _WORDS_AT_ONCE + 1)
        places = np.flatnonzero(np.concatenate([is_wanted.take(each) for each in pieces]))
        self._places = places[np.argsort(words.running[places], kind="stable")]
        self._standing = words.running[self._places]

    def of(self, wording: Wording) -> _Hits:
        anchor, running = self._anchor(wording), self._words.running
        forms = np.array(list(wording.run[anchor]), np.int32)
        bounds = zip(
            *(np.searchsorted(self._standing, forms, side) for side in ("left", "right")),
            strict=True,
        )
        starts = np.concatenate([self._places[low:high] for low, high in bounds]) - anchor
        starts = starts[(starts >= 0) & (starts + len(wording.run) <= len(running))]
        weights = np.full(len(starts), wording.weight)
        for offset, allowed in enumerate(wording.run):
            standing = running[starts + offset]
            weights = weights * sum((standing == word) * weight for word, weight in allowed.items())
        return _Hits(
            starts[weights > 0], starts[weights > 0] + len(wording.run), weights[weights > 0]
        )

    def _anchor(self, wording: Wording) -> int:
        """The first of its words that is no filler, since fillers are everywhere."""
        is_filler = self._words.is_filler
        return int(np.argmin([is_filler[list(forms)].any() for forms in wording.run]))


def _in_a_row(words: Words, first: _Hits, second: _Hits) -> _Hits:
    """With nothing between them but a few fillers."""
    if not len(second.starts):
        return second
    following = np.minimum(np.searchsorted(second.starts, first.ends), len(second.starts) - 1)
    gaps = second.starts[following] - first.ends
    near = np.flatnonzero((gaps >= 0) & (gaps <= _FILLERS_BETWEEN))
    for offset in range(_FILLERS_BETWEEN):
        between = words.running[np.minimum(first.ends[near] + offset, len(words.running) - 1)]
        is_passable = words.is_filler[between] & (between != words.vocabulary.index(BREAK))
        near = near[(gaps[near] <= offset) | is_passable]
    weights = first.weights[near] * second.weights[following[near]]
    return _Hits(first.starts[near], second.ends[following[near]], weights)


def _strengths(words: Words, hits: _Hits) -> tuple[Ints, Floats]:
    """Each hit closes a share of what is left to 1."""
    field, paper = np.divmod(np.searchsorted(words.starts, hits.starts, "right") - 1, words.papers)
    papers, of_paper = np.unique(paper, return_inverse=True)
    shares = _SHARES[field] * hits.weights
    return papers, -np.expm1(np.bincount(of_paper, np.log1p(-shares), len(papers)))
