"""People in the order of their papers' relevance."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Evidence
from lowtension_neo4j.questions.expertise.credit import Credit
from lowtension_neo4j.text.search.relevance import ON_IT

_SHARE_OF_BEST = 0.7
"""Where few papers reach `ON_IT`, those count that come so near to the best one."""
_POWER = 3
"""So that one paper on the subject outweighs many near it."""
_BEST_PAPERS = 5
_STRONG = 4
"""So many papers on a subject are strong evidence. One that they led counts twice."""
_TITLES = 3


class Ranking:
    """For a topic. A score is about how many papers a person has that are squarely on it."""

    def __init__(self, network: Network, relevance: Floats) -> None:
        self._library, self.relevance = network.library, relevance
        self._bar = max(min(ON_IT, _SHARE_OF_BEST * relevance.max(initial=0)), 1e-3)
        self.is_weak = bool(relevance.max(initial=0) < ON_IT)
        self.papers: Ints = np.flatnonzero(relevance >= self._bar)
        """Those on the subject, the newest first."""
        of_author = relevance[self._library.written]
        is_on = of_author >= self._bar
        self._rows = np.flatnonzero(is_on)
        self._authors, self._written = self._library.authors[is_on], self._library.written[is_on]
        self.counts: Ints = np.bincount(self._authors, minlength=len(network))
        credits = Credit.of(self._library).shares * of_author**_POWER
        self.scores: Floats = self._summed(credits, is_on).round(9)

    def _summed(self, credits: Floats, is_on: Mask) -> Floats:
        on = np.bincount(self._authors, credits[is_on], len(self.counts))
        near = np.bincount(self._library.authors, credits * ~is_on, len(self.counts))
        # However many papers are only near the subject, they add up to less than one on it.
        summed: Floats = on + near / (1 + near / self._bar**_POWER)
        return summed

    @cached_property
    def people(self) -> Ints:
        """Those with a paper on the subject, the best first."""
        people = np.flatnonzero(self.counts)
        ranked: Ints = people[np.lexsort((-self.latest[people], -self.scores[people]))]
        return ranked

    @cached_property
    def latest(self) -> Ints:
        """The year of each person's latest paper on the subject, or 0."""
        latest = np.zeros(len(self.counts), np.int64)
        years = [self._library.years[paper] for paper in self._written.tolist()]
        np.maximum.at(latest, self._authors, np.array(years, np.int64))
        return latest

    @cached_property
    def is_credible(self) -> bool:
        """Whether anybody has more than one paper that is squarely on the subject."""
        squarely = self._authors[self.relevance[self._written] >= ON_IT]
        return len(np.unique(squarely)) < len(squarely)

    def papers_of(self, person: int) -> Ints:
        """Theirs on the subject, from the one that gives them the most credit."""
        return self._best_first(self._rows[self._authors == person])

    def evidence(self, person: int, subject: str) -> Evidence | None:
        """Their standing and most telling papers, if they have any on the subject."""
        if not self.counts[person]:
            return None
        rows = self._rows[self._authors == person]
        led = self._library.led[rows]
        is_square = self.relevance[self._library.written[rows]] >= ON_IT
        return replace(
            self._quoting(rows, subject),
            papers=len(rows),
            rank=int(np.searchsorted(self._descending, -self.scores[person])) + 1,
            latest_year=int(self.latest[person]) or None,
            led=int(led.sum()) if Credit.of(self._library).has_leads[rows].any() else None,
            strength="strong" if (1 + led)[is_square].sum() >= _STRONG else "thin",
        )

    def nearest(self, person: int, subject: str) -> Evidence:
        """Their evidence, or for someone with no paper on the subject, those that come nearest."""
        if evidence := self.evidence(person, subject):
            return evidence
        rows = np.flatnonzero(self._library.authors == person)
        return self._quoting(rows[self.relevance[self._library.written[rows]] > 0], subject)

    def _quoting(self, rows: Ints, subject: str) -> Evidence:
        best = self._best_first(rows)[:_TITLES]
        titles, dois = self._library.titles_of(best), (self._library.dois[each] for each in best)
        return Evidence(subject, 0, titles, tuple(dois), among=len(self.people), strength="thin")

    def _best_first(self, rows: Ints) -> Ints:
        papers = self._library.written[rows]
        credits = Credit.of(self._library).shares[rows] * self.relevance[papers] ** _POWER
        return papers[np.argsort(-credits, kind="stable")]

    @cached_property
    def _descending(self) -> Floats:
        return -self.scores[self.people]


class TextRanking(Ranking):
    """For a long text. All papers of its field are a little like it, so only a person's best count.

    Otherwise whoever wrote the most would lead for every text.
    """

    def _summed(self, credits: Floats, is_on: Mask) -> Floats:
        order = np.lexsort((-credits, self._library.authors))
        authors = self._library.authors[order]
        is_best = np.arange(len(order)) - np.searchsorted(authors, authors) < _BEST_PAPERS
        return np.bincount(authors, credits[order] * is_best, len(self.counts)).astype(float)


class VenueRanking(Ranking):
    """By the papers at a venue, whoever led them."""

    def _summed(self, credits: Floats, is_on: Mask) -> Floats:
        return self.counts.astype(float)
