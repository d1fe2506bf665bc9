"""Which files gave a record, and what each of them adds that does not tell which paper it is."""

import json
import zlib
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.sources import EARLIER
from lowtension_neo4j.ingest.identity.papers.claims import Claim, damaged, encode
from lowtension_neo4j.ingest.records import Institution, Work

_ADDRESSES, _EMAILS = "addresses", "emails"


class Copy(NamedTuple):
    source: str
    keywords: tuple[str, ...] = ()
    index_terms: tuple[str, ...] = ()
    kind: str = ""
    abstract: str = ""
    affiliations: tuple[tuple[str, ...], ...] = ()
    """For each of the claim's authors, or empty, as are `emails`."""
    institutions: tuple[Institution, ...] = ()
    emails: tuple[str, ...] = ()
    corresponding: tuple[int, ...] = ()
    """Places among the claim's authors."""
    citations: int = -1

    @classmethod
    def of(cls, source: str, work: Work, claim: Claim) -> "Copy":
        places = _places(work, claim)
        addresses, emails = dict(enumerate(work.affiliations)), dict(enumerate(work.emails))
        return cls(
            *(source, work.keywords, work.index_terms, work.kind, work.abstract),
            tuple([addresses.get(each, ()) for each in places]) if any(work.affiliations) else (),
            work.institutions,
            tuple([emails.get(each, "") for each in places]) if any(work.emails) else (),
            tuple([own for own, each in enumerate(places) if each in work.corresponding]),
            -1 if work.citations is None else work.citations,
        )


def _places(work: Work, claim: Claim) -> Sequence[int]:
    """Where each of the claim's authors stands in the work, which has groups and repeats too."""
    if len(claim.authors) == len(work.authors):
        return range(len(work.authors))
    rest = enumerate(work.authors)
    return [next(at for at, author in rest if author == wanted) for wanted in claim.authors]


def copies_of(paper: Paper) -> list[list[Copy]]:
    """For each of its records. What format 2 stored counts as a copy from the `EARLIER` files."""
    copies: list[list[Copy]] = [[] for _ in paper.records]
    for text in paper.copies:
        record, copy = _from_text(text, paper.abstract)
        if record < len(copies):
            copies[record].append(copy)
    earlier = Copy(EARLIER, paper.keywords, abstract=paper.abstract)
    return [each or [earlier] for each in copies]


def as_texts(copies: Iterable[Iterable[Copy]], abstract: str) -> tuple[str, ...]:
    """`Paper.copies`, for a paper with this abstract and these copies of each record."""
    numbered = [(record, copy) for record, each in enumerate(copies) for copy in sorted(set(each))]
    if len(numbered) == 1 and numbered[0][1].source == EARLIER:
        return ()
    return tuple([_text(record, copy, abstract) for record, copy in numbered])


def sources_of(paper: Paper) -> set[str]:
    return {text.split('"', 2)[1] for text in paper.copies if '"' in text} or {EARLIER}


def has_addresses(paper: Paper) -> bool:
    text = "".join(paper.copies)
    return f'"{_ADDRESSES}":' in text or f'"{_EMAILS}":' in text


def _text(record: int, copy: Copy, shown: str) -> str:
    if not any(copy[1:-1]) and copy.citations < 0:
        return f'[{record},"{copy.source}"]'
    addresses = {each: None for places in copy.affiliations for each in places}
    number = {address: position for position, address in enumerate(addresses)}
    details = {
        "keywords": copy.keywords,
        "indexTerms": copy.index_terms,
        "kind": copy.kind,
        # Abstracts are large, so a checksum stands for the one that the paper itself has.
        "abstract": _checksum(shown) if shown and copy.abstract == shown else copy.abstract,
        _ADDRESSES: list(addresses),
        "at": [[number[each] for each in places] for places in copy.affiliations],
        "institutions": [
            [name, ids, number.get(address, address)] for name, ids, address in copy.institutions
        ],
        _EMAILS: copy.emails,
        "corresponding": copy.corresponding,
    }
    known: dict[str, Any] = {key: value for key, value in details.items() if value}
    if copy.citations >= 0:
        known["citations"] = copy.citations
    return encode([record, copy.source, known])


def _from_text(text: str, shown: str) -> tuple[int, Copy]:
    try:
        record, source, *more = json.loads(text)
        return int(record), _detailed(source, more[0], shown) if more else Copy(source)
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        raise damaged(text, "copies") from error


def _detailed(source: str, details: dict[str, Any], shown: str) -> Copy:
    abstract = details.get("abstract", "")
    if isinstance(abstract, int):
        abstract = shown if abstract == _checksum(shown) else ""
    addresses: Sequence[str] = details.get(_ADDRESSES, ())
    return Copy(
        source,
        tuple(details.get("keywords", ())),
        tuple(details.get("indexTerms", ())),
        details.get("kind", ""),
        abstract,
        tuple(tuple(addresses[each] for each in places) for places in details.get("at", ())),
        tuple(
            Institution(name, tuple(ids), addresses[at] if isinstance(at, int) else at)
            for name, ids, at in details.get("institutions", ())
        ),
        tuple(details.get(_EMAILS, ())),
        tuple(details.get("corresponding", ())),
        details.get("citations", -1),
    )


def _checksum(text: str) -> int:
    return zlib.crc32(text.encode(errors="replace")) + 1
