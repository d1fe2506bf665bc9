"""The part of a network that a change can touch, so that only this is matched again.

Records are grouped only through an id, a DOI or a title that they share, and authors only through
an id or a name. Following those from the change finds everything that could come out differently.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.papers.claims import Claim
from lowtension_neo4j.ingest.identity.papers.copies import sources_of
from lowtension_neo4j.ingest.identity.papers.rules import links
from lowtension_neo4j.ingest.identity.papers.unrecorded import is_unrecorded
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names import Name
from lowtension_neo4j.ingest.names.spelling import evened

_Record = dict[str, Any]
_Clue = int | str | tuple[str, str]
"""A stored person, an author's id, or a name."""


class Touched(NamedTuple):
    papers: list[Paper]
    others: list[Paper]
    other_venues: list[str]
    """That of each record of the `others`."""
    bystanders: set[int]
    """The people who stay as they are, though they may be authors of the `papers`."""


def touched_by(claims: Sequence[Claim], sources: Collection[str], roster: Roster) -> Touched:
    """When these claims come or go, the records of these sources go, and people are released."""
    dataset = roster.dataset
    papers = dataset.papers
    if not (claims or sources or roster.released or dataset.is_unsure):
        return Touched([], papers, [], set())
    going = [i for i, paper in enumerate(papers) if sources and sources_of(paper) & {*sources}]
    is_large = 4 * (len(claims) + len(going)) > len(papers)
    records = None if dataset.is_unsure or is_large else _parsed(papers)
    if records is None:
        return Touched(papers, [], [], set())

    unsure = [i for i, paper in enumerate(papers) if _has_given_authors(paper)]
    regrouped = _linked_papers(records, claims, {*going, *unsure})
    clues: list[_Clue] = [*roster.released]
    for name, ids in (author for claim in claims for author in claim.authors):
        clues += (_name_clue(evened(name)), *ids)
    for paper in regrouped:
        clues += papers[paper].authors
        for record in records[paper]:
            clues += (clue for author in record["authors"] for clue in _clues_of(author))
    people, written = _Authorships(papers, records, roster, unsure).linked(clues)
    chosen = regrouped | written
    others = [i for i in range(len(papers)) if i not in chosen]
    return Touched(
        [papers[i] for i in sorted(chosen)],
        [papers[i] for i in others],
        [record.get("venue", "") for i in others for record in records[i]],
        dataset.confirmed.union(*(paper.authors for paper in papers)) - people,
    )


def _has_given_authors(paper: Paper) -> bool:
    return is_unrecorded(paper) or not set(paper.mentions).issuperset(paper.authors)


def _parsed(papers: list[Paper]) -> list[list[_Record]] | None:
    """Many times quicker than as claims. None if one is damaged, which matching then reports."""
    try:
        text = ",".join([f"[{','.join(paper.records)}]" for paper in papers])
        records: list[list[_Record]] = json.loads(f"[{text}]")
        is_whole = all(isinstance(record["authors"], list) for each in records for record in each)
    except (ValueError, TypeError, KeyError):
        return None
    return records if is_whole and len(records) == len(papers) else None


def _linked_papers(
    records: list[list[_Record]], claims: Sequence[Claim], papers: set[int]
) -> set[int]:
    def links_of(paper: int) -> list[Hashable]:
        return [
            link
            for each in records[paper]
            for link in links(
                each.get("title", ""), each.get("year"), each.get("doi"), each.get("id")
            )
        ]

    if not (claims or papers):
        return papers
    bearers = defaultdict(list)
    for paper in range(len(records)):
        for link in links_of(paper):
            bearers[link].append(paper)
    waiting = [link for paper in papers for link in links_of(paper)]
    waiting += (link for c in claims for link in links(c.title, c.year, c.doi, c.source_id))
    while waiting:
        for paper in set(bearers.pop(waiting.pop(), ())) - papers:
            papers.add(paper)
            waiting += links_of(paper)
    return papers


class _Authorships:
    """Finds the papers on which a clue stands. It evens only the names of a surname in question."""

    def __init__(
        self,
        papers: list[Paper],
        records: list[list[_Record]],
        roster: Roster,
        unsure: list[int],
    ) -> None:
        self._papers, self._records = papers, records
        self._authors = np.fromiter(
            chain.from_iterable([each.authors for each in papers]), np.int32
        )
        self._written = np.repeat(np.arange(len(papers)), [len(each.authors) for each in papers])
        order = np.argsort(self._authors)
        self._authors, self._written = self._authors[order], self._written[order]
        self._by_id: dict[str, list[int]] = defaultdict(list)
        by_family: dict[str, list[int]] = defaultdict(list)
        for index, theirs in enumerate(records):
            for record in theirs:
                for author in record["authors"]:
                    parts = author[0]
                    by_family[parts[0] if len(parts) == 2 else evened(Name(*parts))].append(index)
                    if len(author) > 1:
                        for each in author[1:]:
                            self._by_id[each].append(index)
        self._by_last_word: dict[str, list[int]] = defaultdict(list)
        for family, found in by_family.items():
            self._by_last_word[_name_clue(family)[0]] += found
        # Someone who is not open to question is also known by what no record says.
        self._linked: dict[_Clue, list[_Clue]] = defaultdict(list)
        given = (papers[index].authors for index in unsure)
        for person in roster.dataset.confirmed.union(*given):
            ids = keys.source_ids(roster.dataset.keys.get(person, ()))
            self._link([person, *ids, *map(_name_clue, roster.name_keys(person))])
        self._read: set[int] = set()
        self._named_on: dict[_Clue, list[int]] = defaultdict(list)

    def linked(self, clues: list[_Clue]) -> tuple[set[int], set[int]]:
        """The people to whom the clues lead, and the papers on which those are."""
        seen: set[_Clue] = set()
        papers: set[int] = set()
        while clues:
            if (clue := clues.pop()) not in seen:
                seen.add(clue)
                if isinstance(clue, tuple):
                    self._read_papers(self._by_last_word.pop(clue[0], ()))
                    papers.update(self._named_on[clue])
                else:
                    self._read_papers(found := self._found_on(clue))
                    papers.update(found)
                clues += self._linked[clue]
        return {clue for clue in seen if isinstance(clue, int)}, papers

    def _found_on(self, clue: int | str) -> list[int]:
        if isinstance(clue, str):
            return self._by_id[clue]
        start, end = np.searchsorted(self._authors, np.array([clue, clue + 1], np.int32))
        papers: list[int] = self._written[start:end].tolist()
        return papers

    def _read_papers(self, papers: Iterable[int]) -> None:
        for index in set(papers) - self._read:
            self._read.add(index)
            mentions = self._papers[index].mentions
            authors = (author for record in self._records[index] for author in record["authors"])
            for place, author in enumerate(authors):
                clues = _clues_of(author)
                self._named_on[clues[0]].append(index)
                self._link([*clues, *(each for each in mentions[place : place + 1] if each >= 0)])

    def _link(self, clues: list[_Clue]) -> None:
        self._linked[clues[0]] += clues[1:]
        for clue in clues[1:]:
            self._linked[clue].append(clues[0])


def _clues_of(author: list[Any]) -> list[_Clue]:
    return [_name_clue(evened(Name(*author[0]))), *author[1:]]


@lru_cache(2**16)
def _name_clue(text: str) -> tuple[str, str]:
    """Its last word and its letters, which all names share that have one key, exact or evened."""
    words = fold(text).split() or [""]
    return words[-1], "".join(words)
