"""The runs of words in titles and keywords, by which topics are named."""

from collections import Counter
from functools import cached_property
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask, incidence
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.memory import Recent
from lowtension_neo4j.text.words.index import words_of
from lowtension_neo4j.text.words.running import Words
from lowtension_neo4j.text.words.splitting import is_unspaced

_LONGEST = 3
_SEVERAL_WORDS = 20
_SAMPLE = 200
_FRAGMENT_SHARE, _ENDING_SHARE = 0.7, 0.15
# What scholars put in any title, and no list of stop words has.
_JARGON = frozenset(
    """abstract analysis application applications approach approaches based can case data
    demonstration effect effective effects efficient efficiently evaluation extended fast
    framework impact improved improving introduction method methods model models new novel
    overview paper poster preliminary problem problems report results review role session studies
    study survey system systems technique techniques toward towards use using version versus via
    vs within without workshop""".split()  # noqa: SIM905
)
# Those of them that do belong in a phrase, as in `data streams` and `recommender systems`.
_PARTS = frozenset(
    {"analysis", "data", "method", "methods", "model", "models", "system", "systems"}
)


class Phrases:
    """Every term, and every run of two or three terms that is on several papers.

    A phrase is a row of `terms`, which is filled up with -1. The first rows are the single terms.
    """

    def __init__(self, words: Words) -> None:
        self.words = words
        running, count = words.heading_words, len(words.terms)
        term_at = np.where(words.is_filler[running], -1, words.term_of[running]).astype(np.int64)
        rows = [np.arange(count)[:, None]]
        self._starts = [term_at]
        """For each length, the phrase that starts at each running word, or -1."""
        for length in range(2, _LONGEST + 1):
            shorter, last = self._starts[-1], np.append(term_at, [-1] * length)[length - 1 : -1]
            at = np.flatnonzero((shorter >= 0) & (last >= 0))
            _, first, same = np.unique(
                shorter[at] * count + last[at], return_index=True, return_inverse=True
            )
            papers = incidence(words.heading_papers[at], same, (words.papers, len(first)))
            is_kept = papers.sum(axis=0) > 1
            numbers = np.where(is_kept, sum(map(len, rows)) + np.cumsum(is_kept) - 1, -1)
            self._starts.append(np.full(len(running), -1))
            self._starts[-1][at] = numbers[same]
            rows.append(term_at[at[first[is_kept], None] + np.arange(length)])
        self.terms = np.vstack(
            [
                np.pad(each, [(0, 0), (0, _LONGEST - each.shape[1])], constant_values=-1)
                for each in rows
            ]
        )
        self.lengths = (self.terms >= 0).sum(axis=1)
        starts = np.concatenate(self._starts)
        on = np.tile(words.heading_papers, _LONGEST)[starts >= 0]
        self.in_papers: Any = incidence(on, starts[starts >= 0], (words.papers, len(self.terms)))
        """A sparse array of papers by phrases."""
        self.papers: Ints = self.in_papers.sum(axis=0).astype(np.int64)
        """On how many each phrase is."""

    @staticmethod
    def of(library: Library) -> "Phrases":
        return _recent.get(library.fingerprint, lambda: Phrases(words_of(library)))

    @cached_property
    def is_presentable(self) -> Mask:
        """Whether a phrase can name a topic: it is no jargon, modifier or piece of a longer one."""
        words = self.words

        def terms_of(marks: Any) -> Ints:
            terms: Ints = words.term_of[np.asarray(marks, np.bool_)]
            return terms

        jargon = terms_of([word in _JARGON for word in words.vocabulary])
        parts = terms_of([word in _PARTS for word in words.vocabulary])
        is_vague: Any = np.isin(self.terms, np.setdiff1d(jargon, parts)).any(axis=1)
        is_vague |= (np.isin(self.terms, jargon) | (self.terms < 0)).all(axis=1)
        is_vague[terms_of(words.is_common())] = True
        is_vague |= self._is_modifier(jargon)
        most_in_longer = np.zeros(len(self.terms), np.int64)
        for shorter, longer in zip(self._starts, self._starts[1:], strict=False):
            at = np.flatnonzero(longer >= 0)
            at = at[~is_vague[longer[at]]]
            for piece in (shorter[at], shorter[at + 1]):
                np.maximum.at(most_in_longer, piece, self.papers[longer[at]])
        presentable: Mask = ~is_vague & (most_in_longer < _FRAGMENT_SHARE * self.papers)
        return presentable

    @cached_property
    def _places(self) -> Any:
        """A sparse array of phrases by the running words at which they start."""
        starts, running = np.concatenate(self._starts), len(self.words.heading_words)
        at = np.flatnonzero(starts >= 0)
        return incidence(starts[at], at % max(running, 1), (len(self.terms), running))

    def _is_modifier(self, jargon: Ints) -> Mask:
        """Such as `large scale`, which is nearly always followed by what it describes."""
        term_at, endings = self._starts[0], np.zeros(len(self.terms))
        is_open = np.append((term_at >= 0) & ~np.isin(term_at, jargon), [False] * _LONGEST)
        for length, starts in enumerate(self._starts, 1):
            at = np.flatnonzero(starts >= 0)
            endings += np.bincount(starts[at[~is_open[at + length]]], minlength=len(endings))
        # Where nothing marks the end of a word, this cannot be told.
        is_spaced = ~np.fromiter(map(is_unspaced, self.words.terms), np.bool_)
        modifiers: Mask = (endings < _ENDING_SHARE * self.papers) & is_spaced[self.terms[:, 0]]
        return modifiers

    def by_frequency(self, among: Ints | None = None) -> Ints:
        """The presentable phrases of all papers or of some. Several words count for more."""
        papers = self.papers if among is None else self.in_papers[among].sum(axis=0)
        ranked = np.argsort(-papers * np.where(self.lengths > 1, _SEVERAL_WORDS, 1), kind="stable")
        presentable: Ints = ranked[(self.is_presentable & (papers > 0))[ranked]]
        return presentable

    def spelled(self, phrase: int) -> str:
        """As most papers write it."""
        words, length = self.words, self.lengths[phrase]
        at = self._places.indices[slice(*self._places.indptr[phrase : phrase + 2])][:_SAMPLE]
        spellings = Counter(
            map(tuple, words.heading_words[at[:, None] + np.arange(length)].tolist())
        )
        text = ""
        for word in map(words.vocabulary.__getitem__, spellings.most_common(1)[0][0]):
            overlaps = is_unspaced(word) and text.endswith(word[0])
            text += word[1:] if overlaps else f" {word}"
        return text.strip()

    def spelled_apart(self, ranked: Ints, count: int) -> tuple[str, ...]:
        """The first few of these phrases that share no term."""
        chosen: list[str] = []
        taken: set[int] = set()
        for phrase in ranked[: 20 * count].tolist():
            terms = set(self.terms[phrase].tolist()) - {-1}
            if len(chosen) < count and taken.isdisjoint(terms):
                chosen.append(self.spelled(phrase))
                taken |= terms
        return tuple(chosen)


_recent: Recent[Phrases] = Recent()
