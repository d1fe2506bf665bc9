"""An assignment's pairs as people: with a lead, reserves, evidence, doubts, and who is left out."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from lowtension_neo4j.assigning.problem import Problem
from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.core.assignment import Conflict, Reviewed, Reviewer
from lowtension_neo4j.core.properties import INSTITUTION
from lowtension_neo4j.questions.assignment.candidates import Candidates
from lowtension_neo4j.questions.assignment.scoring import Scores
from lowtension_neo4j.questions.expertise.ranking import Ranking
from lowtension_neo4j.questions.rules.doubts import doubts

_RESERVES = 2
_LISTED_CONFLICTS = 50
"""Besides those on the panel or in a pool. A large institution has thousands of authors."""
_NEAR = 0.3
"""The relevance of a paper from which its author can judge a proposal."""


class Describing:
    def __init__(
        self, candidates: Candidates, scores: Scores, problem: Problem, pairs: Ints
    ) -> None:
        """Here a person is a column of `scores`."""
        self._candidates, self._scores, self._problem = candidates, scores, problem
        self._network, self._pairs = candidates.network, np.sort(pairs)
        self._chosen = (self._pairs % problem.people).reshape(problem.proposals, -1)
        self._taken = np.bincount(self._chosen.ravel(), minlength=problem.people)

    def proposals(self, former_leads: Collection[int]) -> Iterator[Reviewed]:
        """`former_leads` are pairs, which stay leads as far as an even spread allows."""
        with progress.task("Gathering the evidence", self._problem.proposals) as advance:
            for proposal, lead in enumerate(self._leads(former_leads)):
                yield self._reviewed(proposal, lead)
                advance(1)

    def _leads(self, former: Collection[int]) -> list[int]:
        """Each further lead costs a person more than any better score could bring."""
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import min_weight_full_bipartite_matching

        problem, pairs = self._problem, self._pairs
        proposal, person = problem.split(pairs)
        merit = problem.scores.flat[pairs] + np.isin(pairs, list(former)) * problem.reviewers
        turns = self._taken[person]
        pair = np.repeat(np.arange(len(pairs)), turns)
        turn = np.arange(len(pair)) - np.repeat(turns.cumsum() - turns, turns)
        first_turn = self._taken.cumsum() - self._taken
        step = (problem.reviewers + 2) * problem.proposals
        costs = (turn + 1.0) * step - merit[pair], (proposal[pair], first_turn[person[pair]] + turn)
        _, columns = min_weight_full_bipartite_matching(csr_array(costs))
        leads: list[int] = np.repeat(np.arange(problem.people), self._taken)[columns].tolist()
        return leads

    def _reviewed(self, proposal: int, lead: int) -> Reviewed:
        given, scores = self._candidates.batch.proposals[proposal], self._scores.scores[proposal]
        ranking = self._scores.rankings[proposal] if self._scores.rankings else None
        chosen = sorted(self._chosen[proposal].tolist(), key=lambda e: (e != lead, -scores[e]))
        reviewers = [self._reviewer(proposal, each, ranking) for each in chosen]
        library = self._network.library
        papers = library.written[np.isin(library.authors, self._scores.people[chosen])]
        parties = self._candidates.parties[proposal][: len(given.applicants)]
        return Reviewed(
            given.id,
            given.title,
            tuple(each.name for each in given.applicants),
            (replace(reviewers[0], lead=True), *reviewers[1:]),
            tuple(self._reviewer(proposal, each, ranking) for each in self._reserves(proposal)),
            left_out := tuple(self._left_out(proposal)),
            round(float(scores[chosen].sum()), 6),
            fits=ranking is None or bool(ranking.relevance[papers].max(initial=0) >= _NEAR),
            not_found=tuple(each.name for each in parties if not (each.people or each.lookalikes)),
            unlisted=int((~self._problem.allowed[proposal]).sum()) - len(left_out),
        )

    def _reviewer(self, proposal: int, column: int, ranking: Ranking | None) -> Reviewer:
        network, people = self._network, self._scores.people
        person, chosen = int(people[column]), self._chosen[proposal]
        close = people[chosen[self._are_close([column], chosen)[0] & (chosen != column)]].tolist()
        return Reviewer(
            network.ids[person],
            network.names[person],
            float(self._scores.scores[proposal, column]),
            ranking.nearest(person, self._candidates.batch.proposals[proposal].id)
            if ranking
            else None,
            fixed=(proposal, person) in self._candidates.fixed,
            properties=network.properties_of(person),
            doubts=tuple(self._doubts(proposal, person, close)),
            close_to=tuple(network.ids[each] for each in close),
        )

    def _doubts(self, proposal: int, person: int, close: list[int]) -> Iterator[str]:
        network = self._network
        # Ten applicants at one institution are one doubt.
        kinds: dict[str, str] = {}
        for party in self._candidates.parties[proposal]:
            for doubt in party.doubts(person):
                kinds.setdefault(doubt.removeprefix(party.name).partition(",")[0], doubt)
        yield from kinds.values()
        own = set(network.values_of(person, INSTITUTION))
        for other in close:
            shared = sorted(map(str, own.intersection(network.values_of(other, INSTITUTION))))
            how = f"Is at {shared[0]}, like" if shared else "Has recently written with"
            yield f"{how} {network.names[other]}, who reviews this proposal."
        panel = [each for each in self._scores.people[self._taken > 0].tolist() if each != person]
        rules = self._candidates.barred.options
        yield from doubts(network, rules, person, panel if rules.max_per else ())

    def _reserves(self, proposal: int) -> list[int]:
        """The best who have room. With a limit on the panel, its own members come first."""
        problem, chosen = self._problem, self._chosen[proposal]
        free = np.setdiff1d(np.flatnonzero(problem.allowed[proposal]), chosen)
        is_outside = (self._taken[free] == 0) & problem.has_panel
        is_full = self._taken[free] >= problem.loads[free]
        is_close = self._are_close(chosen, free).any(axis=0)
        order = np.lexsort((-problem.scores[proposal, free], is_outside, is_close, is_full))
        reserves: list[int] = free[order[:_RESERVES]].tolist()
        return reserves

    def _left_out(self, proposal: int) -> Iterator[Conflict]:
        """The best first."""
        network, why = self._network, self._candidates.conflicts[proposal]
        barred = np.flatnonzero(~self._problem.allowed[proposal])
        barred = barred[np.argsort(-self._scores.scores[proposal, barred], kind="stable")]
        is_named = self._candidates.batch.pool is not None or self._scores.rankings is None
        for place, column in enumerate(barred.tolist()):
            if is_named or place < _LISTED_CONFLICTS or self._taken[column]:
                person = int(self._scores.people[column])
                yield Conflict(network.ids[person], network.names[person], *why[person])

    def _are_close(self, some: Any, others: Ints) -> Mask:
        circles = self._problem.circles
        are_close: Mask = (circles[some] @ circles[others].T).toarray() > 0
        return are_close
