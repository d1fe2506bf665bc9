"""A paper's title, venue, year and the like, chosen among what its records say.

A stored value gives way only if the records gave it. Any other is the user's, or format 1's.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.sources import EARLIER
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.papers.claims import DOI, Claim
from lowtension_neo4j.ingest.identity.papers.copies import Copy, as_texts, copies_of
from lowtension_neo4j.ingest.identity.papers.matching import Entry, MatchedPapers
from lowtension_neo4j.ingest.venues import Venues, venue_key

_RETRACTED = "retracted"
_LEAST_ALPHABETICAL = 4
"""Fewer authors are too often in that order by chance."""
_OF_FORMAT_1 = ("title", "venue", "year", "keywords")


class _Facts(NamedTuple):
    title: str
    venue: str | None
    year: int | None
    groups: tuple[str, ...]
    doi: str
    keywords: tuple[str, ...]
    index_terms: tuple[str, ...]
    kind: str
    abstract: str
    citations: int | None


def describe(entry: Entry, matched: MatchedPapers, venues: Venues) -> Paper:
    """The paper, still with the authors that were stored."""
    records = tuple([record.text for record in entry.records])
    copies = [record.copies for record in entry.records]
    new = _facts([record.claim for record in entry.records], copies, venues)
    if not entry.stored:
        texts = as_texts(copies, new.abstract)
        return Paper(entry.id, authors=(), records=records, copies=texts, **new._asdict())

    paper = respelled(entry.stored[0], venues)
    if entry.id != paper.id or paper.id in matched.forgotten:
        paper = paper._replace(id=entry.id, keys=())
    stored = copies_of(paper)
    if records != paper.records or copies != stored:
        old = _facts(matched.stored_claims(paper), stored, venues)
        if venue_key(old.venue or "") == venue_key(paper.venue or ""):
            old = old._replace(venue=paper.venue)
        outdated = (name for name in _Facts._fields if getattr(paper, name) == getattr(old, name))
        if paper.keys:  # then these may be format 1's as well as a record's that is gone
            outdated = (name for name in outdated if getattr(new, name) or name not in _OF_FORMAT_1)
        paper = paper._replace(**{name: getattr(new, name) for name in outdated})
        if not (paper.keys or paper.records or entry.stored[0].id in matched.forgotten):
            paper = paper._replace(keys=(entry.records[0].claim.content_key,))  # stays unrecorded
        paper = paper._replace(records=records, copies=as_texts(copies, paper.abstract))
    if not paper.doi and (doi := new.doi or min(keys.values(paper.keys, DOI), default="")):
        return paper._replace(doi=doi)  # formats 1 and 2 kept it only where no user looks
    return paper


def respelled(paper: Paper, venues: Venues) -> Paper:
    venue = _spelled(paper.venue, venues)
    return paper if venue == paper.venue else paper._replace(venue=venue)


def _facts(claims: Sequence[Claim], copies: Sequence[Sequence[Copy]], venues: Venues) -> _Facts:
    if len(claims) == 1 == len(copies[0]):
        claim, copy = claims[0], copies[0][0]
        venue, cited = _spelled(claim.venue, venues), _citations(copies[0])
        return _Facts(claim.title, venue, claim.year, claim.groups, claim.doi, *copy[1:5], cited)
    titles = (claim.title for claim in claims)
    every = [copy for each in copies for copy in each]
    # Once each record is read again, what an earlier release made of it only fills the gaps.
    is_reread = all(any(copy.source != EARLIER for copy in each) for each in copies)
    read = [copy for copy in every if copy.source != EARLIER] if is_reread else every
    index_terms = _joined(copy.index_terms for copy in every)
    keywords = _joined(copy.keywords for copy in read) or tuple(
        word for word in _joined(copy.keywords for copy in every) if word not in index_terms
    )
    return _Facts(
        max(titles, key=lambda title: bool(title) + (title != title.upper()), default=""),
        _spelled(next((claim.venue for claim in claims if claim.venue), None), venues),
        next((claim.year for claim in claims if claim.year), None),
        max((claim.groups for claim in claims), key=len, default=()),
        next((claim.doi for claim in claims if claim.doi), ""),
        keywords,
        index_terms,
        max((copy.kind for copy in every), key=lambda kind: (kind == _RETRACTED, kind), default=""),
        _longest_abstract(read) or _longest_abstract(every),
        _citations(every),
    )


def lead_places(entry: Entry) -> list[int]:
    """Which of the names in its records are those of the first, last and corresponding authors."""
    places: list[int] = []
    start = 0
    for record in entry.records:
        places += (start + each for copy in record.copies for each in copy.corresponding)
        start += len(record.claim.authors)
    if entry.records and (claim := entry.records[0].claim).authors and not _is_alphabetical(claim):
        places += [0] if claim.is_cut else [0, len(claim.authors) - 1]
    return places


def _is_alphabetical(claim: Claim) -> bool:
    """Van der Berg may stand under V or under B."""
    if len(claim.authors) < _LEAST_ALPHABETICAL:
        return False
    names = [name for name, _ in claim.authors]
    return any(
        all(one <= other for one, other in pairwise(map(fold, order)))
        for order in (
            (name.family for name in names),
            (name.particle + name.family for name in names),
        )
    )


def _citations(copies: Iterable[Copy]) -> int | None:
    """The count only grows, so the highest is the latest."""
    return max((copy.citations for copy in copies if copy.citations >= 0), default=None)


def _longest_abstract(copies: Iterable[Copy]) -> str:
    return max([(len(copy.abstract), copy.abstract) for copy in copies], default=(0, ""))[1]


def _joined(lists: Iterable[tuple[str, ...]]) -> tuple[str, ...]:
    distinct = set(filter(None, lists))
    if len(distinct) < 2:
        return next(iter(distinct), ())
    spelled = {word.casefold(): word for word in sorted(set().union(*distinct))}
    return tuple(sorted(spelled.values()))


def _spelled(venue: str | None, venues: Venues) -> str | None:
    return (venue and venues.spelling(venue)) or None
