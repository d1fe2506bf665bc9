"""Taking the records of files out of those that are stored."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.sources import EARLIER
from lowtension_neo4j.ingest.identity.papers.claims import Claim
from lowtension_neo4j.ingest.identity.papers.copies import Copy, copies_of, sources_of
from lowtension_neo4j.ingest.identity.papers.unrecorded import Unrecorded


class Withdrawn(NamedTuple):
    sources: frozenset[str] = frozenset()
    earlier: Sequence[Claim] = ()
    """The records of files that were loaded before sources were kept."""

    def __bool__(self) -> bool:
        return bool(self.sources or self.earlier)

    def take_from(self, records: Mapping[str, tuple[Claim, list[Copy]]]) -> int:
        """Remove the copies from the lists. Returns how many of the `earlier` were there."""
        stored = {text for text, (_, each) in records.items() if _has_earlier(each)}
        texts = [claim.text() for claim in self.earlier]
        found = stored.intersection(texts)
        # This release may read a record's names otherwise than the one that stored it.
        alike = defaultdict(list)
        for text in stored - found if texts else ():
            alike[_but_for_authors(records[text][0])].append(text)
        for claim, text in zip(self.earlier, texts, strict=True):
            if text not in stored and len(others := alike[_but_for_authors(claim)]) == 1:
                found.add(others[0])
        for text, (_, copies) in records.items():
            gone = self.sources | {EARLIER} if text in found else self.sources
            copies[:] = [copy for copy in copies if copy.source not in gone]
        return len(found)

    def unrecorded(self, papers: Unrecorded) -> set[str]:
        """The ids of the papers that format 1 made of the `earlier` records."""
        return {paper.id for paper in map(papers.find, self.earlier) if paper and paper.keys}


def read_again(papers: Sequence[Paper], source: str) -> tuple[list[Claim], bool]:
    """The records of a source that were there before sources were kept, and whether all were."""
    claims, are_all = [], True
    for paper in (paper for paper in papers if source in sources_of(paper)):
        for text, copies in zip(paper.records, copies_of(paper), strict=True):
            if any(copy.source == source for copy in copies):
                if paper.keys or _has_earlier(copies):
                    claims.append(Claim.from_text(text))
                else:
                    are_all = False
    return claims, are_all


def _has_earlier(copies: list[Copy]) -> bool:
    return any(copy.source == EARLIER for copy in copies)


def _but_for_authors(claim: Claim) -> Hashable:
    return claim.plain_title, claim.venue, claim.year, claim.doi, claim.file_key
