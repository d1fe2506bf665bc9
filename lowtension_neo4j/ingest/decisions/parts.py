"""The people of the records, as the parts of those whom decisions have joined or changed."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.papers import NOBODY, Paper, trimmed
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest.identity.papers.claims import damaged, encode
from lowtension_neo4j.ingest.identity.roster import Roster

_NEGLIGIBLE = 1e-9


class Part(NamedTuple):
    """Someone as the records and tables have them. A person's own part is the first."""

    id: str
    name: str
    keys: Sequence[str] = ()
    is_confirmed: bool = False
    columns: Mapping[str, Any] = {}
    causes: Sequence[str] = ()
    """The keys of the decisions that joined, removed or renamed them."""
    papers: Mapping[str, Sequence[int]] = {}
    """By id, 1 if they led it or else 0, and then which of the names in its records are theirs."""
    ties: Mapping[str, float] = {}
    """By the other's id, how much more a tie is than their joint papers."""
    shown: str = ""
    """The name that the whole person got, by which a later edit of it is known."""

    def text(self) -> str:
        return encode(self._asdict())

    @classmethod
    def from_text(cls, text: str) -> "Part":
        try:
            return cls(**json.loads(text))
        except (ValueError, TypeError) as error:
            raise damaged(text, "merges", "person") from error


class Unfolded(NamedTuple):
    dataset: Dataset
    """The stored people keep their positions, and the further parts follow."""
    parts: dict[int, Part]
    whole: dict[int, int]
    """For each one who has a part, the stored person whom they were in, or `NOBODY`."""


def parts_of(dataset: Dataset, person: int) -> list[Part]:
    return list(map(Part.from_text, dataset.parts.get(person, ())))


def unfolded(stored: Dataset) -> Unfolded:
    """The network as its records alone make it, with what the user has edited since."""
    roster = Roster(stored.copy())
    dataset, parts, whole = roster.dataset, {}, {}
    dataset.parts = {}
    present = set(dataset.ids) if stored.parts else set()
    for heir in sorted(stored.parts):
        own = parts_of(stored, heir)
        if heir != NOBODY:
            parts[heir], whole[heir] = (first := own.pop(0)), heir
            roster.rename(
                heir, first.name if first.shown == stored.names[heir] else stored.names[heir]
            )
            _restore(roster, heir, first)
        # An interrupted change may have left them a node of their own.
        for part in (each for each in own if each.id not in present):
            person = roster.add(part.id, part.name)
            parts[person], whole[person] = part, heir
            _restore(roster, person, part)
    if parts:
        dataset.papers = _papers(dataset.papers, parts, whole)
        dataset.ties = _ties(stored.ties, roster, parts, whole)
    return Unfolded(dataset, parts, whole)


def noted(natural: Dataset, people: Sequence[int]) -> dict[int, Part]:
    """These people as parts, but for `causes` and `shown`."""
    wanted, papers = set(people), defaultdict[int, dict[str, list[int]]](dict)
    for paper in natural.papers if wanted else ():
        for person in wanted.intersection(paper.authors):
            places = (at for at, who in enumerate(paper.mentions) if who == person)
            papers[person][paper.id] = [int(person in paper.leads), *places]
    ties = defaultdict[int, dict[str, float]](dict)
    extra = (
        natural.ties.touching(people).less(natural.joint_papers(people)) if wanted else Ties.none()
    )
    for one, other, strength in zip(*(column.tolist() for column in extra), strict=True):
        ties[one][natural.ids[other]] = ties[other][natural.ids[one]] = strength
    return {
        who: Part(
            *(natural.ids[who], natural.names[who], natural.keys.get(who, ())),
            is_confirmed=who in natural.confirmed,
            columns=dict(sorted(natural.columns.get(who, {}).items())),
            papers=papers[who],
            ties=dict(sorted(ties[who].items())),
        )
        for who in people
    }


def _restore(roster: Roster, person: int, part: Part) -> None:
    roster.reset(person, set(part.keys), part.is_confirmed)
    roster.dataset.columns[person] = dict(part.columns)


def _papers(papers: list[Paper], parts: dict[int, Part], whole: dict[int, int]) -> list[Paper]:
    claims = defaultdict(list)
    for person, part in parts.items():
        for paper, authorship in part.papers.items():
            claims[paper].append((person, whole[person], authorship))
    return [_paper(each, claims[each.id]) if each.id in claims else each for each in papers]


def _paper(paper: Paper, claims: list[tuple[int, int, Sequence[int]]]) -> Paper:
    before = defaultdict(lambda: NOBODY, enumerate(paper.mentions))
    mentions, authors, leads = dict(before), set(), set()
    for person, heir, (has_led, *places) in claims:
        own = [at for at in places if before[at] == heir]
        if own or (not places and heir in (NOBODY, *paper.authors)):
            mentions |= dict.fromkeys(own, person)
            authors.add(person)
            leads.update([person] * has_led)
    claimed = {heir for person, heir, _ in claims if person in authors}
    others = set(paper.authors) - claimed | (claimed - {NOBODY}) & set(mentions.values())
    return paper._replace(
        authors=tuple(sorted(authors | others)),
        leads=tuple(sorted(leads | others.intersection(paper.leads) - authors)),
        mentions=trimmed(mentions.get(at, NOBODY) for at in range(max(mentions, default=-1) + 1)),
    )


def _ties(stored: Ties, roster: Roster, parts: dict[int, Part], whole: dict[int, int]) -> Ties:
    """Theirs are the joint papers and what was noted, unless the user has edited one since."""
    dataset, people = roster.dataset, sorted(parts)
    rows = [
        (person, other, extra)
        for person, part in parts.items()
        for other, extra in zip(
            roster.positions(part.ties).tolist(), part.ties.values(), strict=True
        )
        if other != NOBODY
    ]
    # Both ends may have noted a tie.
    extras = Ties.of({(min(one, other), max(one, other)): extra for one, other, extra in rows})
    theirs = Ties.joined([dataset.joint_papers(people), extras]).distinct(np.add)
    dataset.ties = theirs = theirs.take(theirs.strength > _NEGLIGIBLE)
    merged = {person: heir for person, heir in whole.items() if person != heir}
    edits = stored.touching(people).less(dataset.after(merged).ties)
    edits = edits.take(np.abs(edits.strength) > _NEGLIGIBLE)
    if len(edits.source):
        theirs = _edited(theirs, edits, whole)
    return Ties.joined([stored.less(stored.touching(people)), theirs]).distinct(np.add)


def _edited(ties: Ties, edits: Ties, whole: dict[int, int]) -> Ties:
    """More goes to the two people's own parts. Less is taken from theirs first."""
    strengths, beneath = ties.as_dict(), defaultdict(list)
    for pair in strengths:
        beneath[tuple(sorted(whole.get(each, each) for each in pair))].append(pair)
    for pair, change in edits.as_dict().items():
        for each in [pair, *beneath[pair]]:
            strength = max(strengths.get(each, 0) + change, 0)
            change -= strength - strengths.get(each, 0)
            strengths[each] = strength
    return Ties.of({pair: each for pair, each in strengths.items() if each > _NEGLIGIBLE})
