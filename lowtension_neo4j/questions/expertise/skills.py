"""What a user asks a team to cover: a stored skill, else a venue or a topic, and who holds it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.errors import InputError, NoSolutionError
from lowtension_neo4j.core.memory import Recent
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Wanted
from lowtension_neo4j.core.text import counted, did_you_mean, quoted, term_key
from lowtension_neo4j.profiles.derive import MIN_PAPERS
from lowtension_neo4j.questions.expertise.experts import nearest_topics
from lowtension_neo4j.questions.expertise.ranking import Ranking, VenueRanking
from lowtension_neo4j.questions.expertise.venues import is_a_subject, is_at
from lowtension_neo4j.text.search.relevance import Relevance

_HOLDERS = 10
_NEAR_THE_TOP = 0.6
"""A holder has at least this share of the second-best score. The best may be far off."""
_FEW_HOLDERS = 5
_TOPIC_OVER_VENUE = 5
"""A venue called `AI` gives way to the topic that so many times more papers are on."""
_KEPT = 24


@dataclass(frozen=True, eq=False)
class Skill:
    wanted: Wanted
    holders: Ints
    """Ascending."""
    ranking: Ranking
    """By the papers that bear it out."""
    candidates: Ints
    """Those who may hold it, the best first."""
    best: float = 0.0
    """The score that the leeway is a share of."""
    is_filled: bool = False
    """Whether the user has given every place away, so that more holders are of no use."""

    def within(self, leeway: float, places: int) -> "Skill":
        """As held by those who come so near to the best, or with several places, to the last."""
        scores = self.ranking.scores[self.candidates]
        if not (best := float(scores[:places][-1]) if len(scores) else 0.0):
            return self  # no papers tell its holders apart
        skill = self.with_first(int((scores >= (1 - leeway) * best * (1 - 1e-12)).sum()))
        return replace(skill, wanted=replace(skill.wanted, leeway=leeway), best=best)

    def with_seated(self, people: Sequence[int], places: int) -> "Skill":
        """As held by these people too, whatever their rank, or by them alone if they fill it."""
        is_filled = len(people) >= places
        holders = np.union1d(self.holders[: 0 if is_filled else None], people).astype(np.int32)
        return replace(self._held_by(holders), is_filled=is_filled)

    def widened(self) -> Iterator["Skill"]:
        """With ever more of the candidates as holders."""
        count = 2 * max(len(self.holders), 1)
        last = self
        while len((wider := self.widened_to(count)).holders) > len(last.holders):
            yield wider
            last, count = wider, 2 * len(wider.holders)

    def widened_to(self, count: int) -> "Skill":
        return self.down_to(self.candidates[:count])

    def down_to(self, people: Ints) -> "Skill":
        """As held also by all who are as good as the least of these people."""
        scores, new = self.ranking.scores, np.setdiff1d(people, self.holders)
        if self.is_filled or not len(new):
            return self
        least = scores[new].min()
        holders = np.union1d(self.holders, self.candidates[scores[self.candidates] >= least])
        wider = self._held_by(holders.astype(np.int32))
        wanted = replace(wider.wanted, widened_from=len(self.holders))
        if wanted.leeway is not None:
            wanted = replace(wanted, leeway=math.ceil(100 * (1 - least / self.best) - 1e-9) / 100)
        return replace(wider, wanted=wanted)

    def losses(self, people: Ints) -> Floats:
        """0 for a holder, and up to 1 for how far anyone else falls short of the best."""
        scores = self.ranking.scores
        best = scores[self.candidates].max(initial=0) or 1.0
        short = np.maximum(1 - scores[people] / best, 1e-3)
        return np.where(np.isin(people, self.holders), 0.0, short)

    def with_first(self, count: int) -> "Skill":
        """As held by so many candidates, and by those who are as good as the last of them."""
        scores = self.ranking.scores[self.candidates]
        holders = np.sort(self.candidates[scores >= scores[:count].min(initial=np.inf)])
        return self._held_by(holders.astype(np.int32))

    def _held_by(self, holders: Ints) -> "Skill":
        wanted = replace(self.wanted, holders=len(holders))
        if wanted.kind != "skill":
            is_everyone = len(holders) == len(self.candidates) < _FEW_HOLDERS
            least = 1 if is_everyone else int(self.ranking.counts[holders].min(initial=MIN_PAPERS))
            wanted = replace(wanted, min_papers=max(least, 1))
        return replace(self, wanted=wanted, holders=holders)


def find_skill(
    network: Network,
    text: str,
    min_papers: int | None = None,
    *,
    places: int = 1,
    absent: Mask | None = None,
    active_since: int | None = None,
    context: str = "",
) -> Skill:
    """With holders enough for its `places`, if there are so many. Raises `InputError` if unknown.

    The `absent`, and those with no paper on it since `active_since`, give way to the next best.
    The experts on a topic also fit its `context`, the call that it is from.
    """
    spellings = network.skill_spellings.get(term_key(text), [])
    stored = np.unique(
        np.concatenate([np.empty(0, np.int32), *map(network.holders.__getitem__, spellings)])
    )
    may_hold = np.ones(len(network), np.bool_) if absent is None else ~absent
    needs_more = bool(may_hold[stored].sum() < places)
    # A request mostly has the topics of the last. Without papers there is no work to spare.
    kept = _KEPT if len(network.library) else 1
    recent = network.kept("rankings", lambda: Recent[tuple[Wanted, Ranking]](kept))
    wanted, ranking = recent.get(
        repr((text, needs_more, context)),
        lambda: _ranked(network, text, stored, needs_more, context),
    )
    is_recent = ranking.latest >= (active_since or 0)
    candidates = ranking.people[(may_hold & is_recent)[ranking.people]]
    if wanted.kind == "skill":
        stored = stored[is_recent[stored] | (ranking.counts[stored] == 0)]
        wanted = replace(wanted, name=spellings[0], holders=len(stored))
        skill = Skill(wanted, stored, ranking, candidates)
        skill = _topped_up(skill, places - int(may_hold[stored].sum()))
        eligible = skill.holders[may_hold[skill.holders]]
        by_score = eligible[np.argsort(-ranking.scores[eligible], kind="stable")]
        skill = replace(skill, candidates=by_score)
    else:
        skill = held(wanted, ranking, candidates, min_papers, places)
    if not len(skill.holders):
        since = f", or has no paper on it since {active_since}" if active_since else ""
        raise NoSolutionError(
            f"Everyone who holds {quoted(skill.wanted.name)} is left out{since}. "
            f"{'Lower --active-since, or exclude' if active_since else 'Exclude'} fewer people."
        )
    return skill


def held(
    wanted: Wanted, ranking: Ranking, candidates: Ints, min_papers: int | None, places: int
) -> Skill:
    """A venue or a topic with its holders: those with `min_papers`, or else the best."""
    counts, scores = ranking.counts[candidates], ranking.scores[candidates]
    if min_papers:
        if (most := ranking.counts.max()) < min_papers:
            raise InputError(
                f"Nobody has {counted(min_papers, 'paper')} on the {wanted.kind} "
                f"{quoted(wanted.name)}; the most is {most}. Lower --min-papers."
            )
        holders = np.sort(candidates[counts >= min_papers]).astype(np.int32)
        wanted = replace(wanted, holders=len(holders), min_papers=min_papers)
        return Skill(wanted, holders, ranking, candidates[counts >= min_papers])
    if wanted.kind == "venue":
        count = max(int((counts >= MIN_PAPERS).sum()), _FEW_HOLDERS)
    else:
        count = min(int((scores >= _NEAR_THE_TOP * scores[:2].min(initial=np.inf)).sum()), _HOLDERS)
    # With several places there should still be a choice.
    return Skill(wanted, candidates[:0], ranking, candidates).with_first(max(count, 2 * places - 1))


def _topped_up(stored: Skill, lacking: int) -> Skill:
    others = stored.candidates[~np.isin(stored.candidates, stored.holders)]
    if lacking <= 0 or not len(others):
        return stored
    more = held(replace(stored.wanted, kind="topic"), stored.ranking, others, None, lacking)
    holders = np.union1d(stored.holders, more.holders)
    wanted = replace(stored.wanted, holders=len(holders), widened_from=len(stored.holders))
    return replace(stored, wanted=wanted, holders=holders)


def _ranked(
    network: Network, text: str, stored: Ints, needs_more: bool, context: str
) -> tuple[Wanted, Ranking]:
    """`stored` are the holders of a stored skill of that name."""
    library, topic = network.library, Wanted(" ".join(text.split()), "topic", 0)
    is_stored, at_venue = bool(len(stored)), is_at(library, text)
    if not is_stored:
        limits.check_length(text, "topic", limits.TOPIC_CHARACTERS)
    if at_venue.any() and is_a_subject(library, text, int(at_venue.sum())):
        # A load makes a skill of every venue, and that gives way to the subject too.
        publishes_there = np.isin(stored, library.authors[at_venue[library.written]])
        is_stored &= bool(2 * publishes_there.sum() < len(stored))
        at_venue[:] = False
    skill = replace(topic, kind="skill", is_venue=bool(at_venue.any()))
    if is_stored and (not len(library) or (at_venue.any() and not needs_more)):
        return skill, VenueRanking(network, at_venue.astype(float))
    if not len(library):
        raise InputError(
            f"Unknown skill {quoted(text)}.{did_you_mean(text, list(network.holders))} "
            "`lowtension skills` lists them. Topics need a network with papers."
        )
    relevance = Relevance(library, text, context)
    if is_in_another_sense := bool(context) and not relevance.is_found:
        relevance = Relevance(library, text)
    if is_stored:
        return skill, Ranking(
            network, np.maximum(relevance.of_papers * relevance.is_found, at_venue)
        )
    if at_venue.any() and len(relevance.with_every_word) <= _TOPIC_OVER_VENUE * at_venue.sum():
        venue = Wanted(library.venues[at_venue.argmax()], "venue", 0, is_venue=True)
        return venue, VenueRanking(network, at_venue.astype(float))
    if not relevance.is_found:
        others = (*network.holders, *sorted(set(library.venues) - {""}))
        raise InputError(
            f"Unknown skill {quoted(text)}: it is no stored skill and no venue, and no paper is on "
            f"it.{nearest_topics(network, text, relevance, others)} "
            "`lowtension topics` and `lowtension skills` list some."
        )
    ranking = Ranking(network, relevance.of_papers)
    return replace(topic, is_credible=ranking.is_credible and not is_in_another_sense), ranking
