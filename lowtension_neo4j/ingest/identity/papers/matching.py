"""A network's papers, made anew from all the records: the stored ones and a load's."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, repeat
from typing import NamedTuple

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.ingest.identity.grouping import inherit
from lowtension_neo4j.ingest.identity.papers.claims import Claim
from lowtension_neo4j.ingest.identity.papers.copies import Copy, copies_of
from lowtension_neo4j.ingest.identity.papers.rules import group_claims, number_twins
from lowtension_neo4j.ingest.identity.papers.unrecorded import Unrecorded, is_unrecorded
from lowtension_neo4j.ingest.identity.papers.withdrawing import Withdrawn
from lowtension_neo4j.ingest.records import Work

NEW = -2
"""Stands for the author behind a name that no load has matched yet."""


class Reading(NamedTuple):
    file: str
    line: int


@dataclass(eq=False, slots=True)
class Record:
    text: str
    claim: Claim
    authors: tuple[int, ...]
    """Who was stored for each of its names. `NOBODY` where the user has taken that author away."""
    papers: tuple[str, ...] = ()
    """The stored papers that have it: one or none, but for an interrupted load."""
    copies: list[Copy] = field(default_factory=list)
    readings: tuple[Reading, ...] = ()


@dataclass(eq=False, slots=True)
class Entry:
    id: str
    records: list[Record]
    """The one that says most about the authors comes first."""
    stored: tuple[Paper, ...] = ()
    """The stored paper that it continues, and those that turn out to be the same."""

    readings: tuple[Reading, ...] = ()
    """Where this load has read its records."""


def claims_of(works: Sequence[Work]) -> list[Claim]:
    """For the works of one file."""
    claims = list(map(Claim.of, works))
    number_twins(claims)
    return claims


class MatchedPapers:
    def __init__(
        self,
        dataset: Dataset,
        papers: Sequence[Paper],
        read: Mapping[Source, tuple[Sequence[Work], Sequence[Claim]]],
        withdrawn: Withdrawn,
    ) -> None:
        """`papers` are those of the dataset's that may change."""
        self._papers = {paper.id: paper for paper in papers}
        self._taken_ids = {paper.id for paper in dataset.papers} if papers or read else set()
        self._records: dict[str, Record] = {}
        self.unrecorded = Unrecorded(papers, dataset.names)
        self.forgotten = withdrawn.unrecorded(self.unrecorded)
        """The papers that keep nothing of what format 1 stored."""
        self.given_authors: dict[str, set[int]] = {}
        """By stored paper, the authors who are not there because of a record."""
        for paper in papers:
            self._add_stored(paper)
        self.earlier_records = len(self.forgotten)
        if withdrawn:
            copies = {text: (each.claim, each.copies) for text, each in self._records.items()}
            self.earlier_records += withdrawn.take_from(copies)
        for source, (works, claims) in read.items():
            self._add_read(source, works, claims)
        self.dropped = [record for record in self._records.values() if not record.copies]
        self.entries = self._entries()
        continued = {paper.id for entry in self.entries for paper in entry.stored}
        self._gone = [paper for paper in papers if paper.id not in continued]

    @property
    def losing_records(self) -> set[int]:
        """The authors who lose a paper, or a record of one."""
        papers = [*self._gone, *map(self._papers.__getitem__, self.forgotten)]
        lists = [each.authors for each in papers] + [each.authors for each in self.dropped]
        return {who for authors in lists for who in authors if who >= 0}

    def merged(self) -> dict[str, str | None]:
        heirs = {gone.id: entry.id for entry in self.entries for gone in entry.stored[1:]}
        return {**heirs, **{paper.id: None for paper in self._gone}}

    def renamed(self) -> dict[str, str]:
        return {e.stored[0].id: e.id for e in self.entries if e.stored and e.stored[0].id != e.id}

    def stored_claims(self, paper: Paper) -> list[Claim]:
        return [self._records[text].claim for text in paper.records]

    def _add_stored(self, paper: Paper) -> None:
        mentions, given = chain(paper.mentions, repeat(NOBODY)), set(paper.authors)
        for text, copies in zip(paper.records, copies_of(paper), strict=True):
            record = self._records.get(text) or Record(text, Claim.from_text(text), ())
            record.authors = tuple(islice(mentions, len(record.claim.authors)))
            if paper.id in self.forgotten:
                record.authors = tuple(NEW if who == NOBODY else who for who in record.authors)
            record.papers += (paper.id,)
            record.copies += copies
            self._records[text] = record
            given.difference_update(record.authors)
        if given and paper.id not in self.forgotten:
            self.given_authors[paper.id] = given

    def _add_read(self, source: Source, works: Sequence[Work], claims: Sequence[Claim]) -> None:
        for work, claim in zip(works, claims, strict=True):
            text = claim.text()
            if text not in self._records:
                self._records[text] = Record(text, claim, (NEW,) * len(claim.authors))
            record = self._records[text]
            if record.copies and not any(each.file == source.path for each in record.readings):
                record.copies = [copy for copy in record.copies if copy.source != source.id]
            record.copies.append(Copy.of(source.id, work, claim))
            record.readings += (Reading(source.path, work.line),)

    def _entries(self) -> list[Entry]:
        """Unrecorded papers keep what they have, and take what fits them. The rest is regrouped."""
        kept = {
            paper.id: Entry(paper.id, [], (paper,))
            for paper in self._papers.values()
            if is_unrecorded(paper) and paper.id not in self.forgotten
        }
        loose = {}
        for record in sorted((r for r in self._records.values() if r.copies), key=_precedence):
            found = None if record.papers else self.unrecorded.find(record.claim)
            home = found.id if found else next(iter(record.papers), None)
            if home is not None and home in kept:
                kept[home].records.append(record)
            else:
                loose[record.claim] = record
        groups = [[loose[claim] for claim in group] for group in group_claims(list(loose))]
        entries = [*kept.values(), *self._continued(groups)]
        for entry in entries:
            for record in entry.records:
                entry.readings += record.readings
            if len(entry.records) > 1:
                entry.records.sort(key=lambda each: (each.claim.detail(), each.text), reverse=True)
        return entries

    def _continued(self, groups: list[list[Record]]) -> Iterable[Entry]:
        overlaps = Counter(
            (group, paper)
            for group, records in enumerate(groups)
            for record in records
            for paper in record.papers
        )

        def closeness(pair: tuple[int, str]) -> tuple[bool, int]:
            return pair[1] == _natural_id(groups[pair[0]]), overlaps[pair]

        is_tangled = any(len(set(side)) < len(overlaps) for side in zip(*overlaps, strict=True))
        pairs = sorted(overlaps, key=closeness, reverse=True) if is_tangled else list(overlaps)
        continued, absorbed = inherit(pairs)
        emptied = self._papers.keys() - {paper for _, paper in overlaps}
        continued |= self._corrected(groups, continued, emptied)
        stored: dict[int, tuple[Paper, ...]] = defaultdict(tuple)
        for paper, group in chain(((p, group) for group, p in continued.items()), absorbed.items()):
            stored[group] += (self._papers[paper],)
        lapsed = {each for record in self.dropped for each in _ids_from(record)}
        copies = Counter[str]()
        for group, records in enumerate(groups):
            paper_id = continued.get(group, "")
            if (plain_id := paper_id.partition("#")[0]) in lapsed:
                paper_id = paper_id if any(plain_id in _ids_from(r) for r in records) else ""
            paper_id = paper_id or _unused(_natural_id(records), self._taken_ids, copies)
            yield Entry(paper_id, records, stored.get(group, ()))

    def _corrected(
        self, groups: list[list[Record]], continued: Container[int], emptied: Container[str]
    ) -> dict[int, str]:
        """A paper whose records are all replaced goes on, with what the user has put on it."""
        known = {
            key: paper
            for record in self.dropped
            for paper in record.papers
            if paper in emptied and not is_unrecorded(self._papers[paper])
            for key in (*_ids_from(record), record.claim.plain_title)
            if key
        }
        pairs = []
        for group, records in enumerate(groups if known or self.forgotten else ()):
            for record in records if group not in continued else ():
                keys = (*_ids_from(record), record.claim.plain_title)
                pairs += [(group, known[key]) for key in keys if key in known]
                found = self.unrecorded.find(record.claim)
                if found and found.id in self.forgotten and found.id in emptied:
                    pairs.append((group, found.id))
        return inherit(pairs)[0]


def _ids_from(record: Record) -> list[str]:
    return [*record.claim.ids, record.claim.content_key]


def _precedence(record: Record) -> tuple[bool, bool, str]:
    return not record.claim.source_id, not record.claim.doi, record.text


def _natural_id(records: list[Record]) -> str:
    claim = min(records, key=_precedence).claim
    return ids[0] if (ids := claim.ids) else claim.content_key


def _unused(wanted: str, taken: set[str], copies: Counter[str]) -> str:
    paper_id = wanted
    while paper_id in taken:
        copies[wanted] += 1
        paper_id = f"{wanted}#{copies[wanted] + 1}"
    taken.add(paper_id)
    return paper_id
