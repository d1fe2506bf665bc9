"""How well each candidate suits each proposal, by the user's scores or by the library's."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.questions.assignment.candidates import Candidates
from lowtension_neo4j.questions.expertise.experts import Rankings, rank_for_texts

_MOST_PAIRS = 4_000_000
_FIRST_CHOICES = 12
"""Of each proposal. They stay, where there are too many pairs to weigh them all."""


class Scores(NamedTuple):
    people: Ints
    """Positions in the network, ascending. The matrices have a column for each."""
    scores: Floats
    allowed: Mask
    rankings: Rankings | None = None
    is_whole: bool = True
    """Whether everyone who is eligible is among the `people`."""


def scored(candidates: Candidates) -> Scores:
    people = np.flatnonzero(candidates.eligible)
    if candidates.batch.scores is not None:
        return Scores(people, _given(candidates)[:, people], _allowed(candidates, people))
    proposals = candidates.batch.proposals
    texts = [f"{each.title}. {each.text}" for each in proposals]
    same = candidates.same
    rankings = rank_for_texts(candidates.network, texts, np.isin(same, same[people]))

    def row(proposal: int) -> Floats:
        """A ranking adds up cubes, so the root keeps a prolific author near their best paper."""
        best = np.zeros(len(same))
        np.maximum.at(best, same, rankings[proposal].scores)
        scores: Floats = np.cbrt(best[same])
        free = candidates.eligible.copy()
        free[list(candidates.conflicts[proposal])] = False
        # The best who could review it gets 1, however crowded its subject is.
        return scores / (scores[free].max(initial=0) or 1)

    is_whole = len(people) * len(proposals) <= _MOST_PAIRS
    with progress.task("Ranking reviewers", (2 - is_whole) * len(proposals)) as advance:

        def rows(among: Ints) -> Iterator[Floats]:
            for proposal in range(len(proposals)):
                yield row(proposal)[among]
                advance(1)

        if not is_whole:
            people = _shortlist(candidates, people, rows(people))
        scores = np.array(list(rows(people))).round(4)
    return Scores(people, scores, _allowed(candidates, people), rankings, is_whole)


def _given(candidates: Candidates) -> Floats:
    """A pair that the user has not scored gets 0, or the lowest score if that is less."""
    given, shape = (
        candidates.batch.scores or (),
        (len(candidates.batch.proposals), len(candidates.network)),
    )
    rows = {text: candidates.proposal(text) for text in {each.proposal: None for each in given}}
    scores = np.full(shape, min(0.0, *(each.score for each in given)))
    for proposal, reviewer, score in given:
        scores[rows[proposal], candidates.scored[reviewer]] = score
    return scores


def _allowed(candidates: Candidates, people: Ints) -> Mask:
    return np.array([~np.isin(people, list(each)) for each in candidates.conflicts])


def _shortlist(candidates: Candidates, people: Ints, rows: Iterator[Floats]) -> Ints:
    """Every proposal's first choices, and those who suit the most proposals."""
    chosen = {*candidates.included, *(who for _, who in candidates.fixed)}
    breadth = np.zeros(len(people))
    for scores, conflicts in zip(rows, candidates.conflicts, strict=True):
        free = np.where(np.isin(people, list(conflicts)), 0, scores)
        chosen.update(people[np.argsort(-free, kind="stable")[:_FIRST_CHOICES]].tolist())
        breadth += free**3
    room = max(_MOST_PAIRS // len(candidates.conflicts) - len(chosen), _FIRST_CHOICES)
    return np.union1d(list(chosen), people[np.argsort(-breadth, kind="stable")[:room]])
