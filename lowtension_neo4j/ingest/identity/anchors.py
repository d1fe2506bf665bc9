"""Finding again the people whom a decision is about: by their papers, and their name on those.

No record's text is part of that, so a decision outlives a new export of the same papers.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lowtension_neo4j.core.decisions import Decision, Side
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.papers.claims import CONTENT, DOI, Claim, plain
from lowtension_neo4j.ingest.identity.papers.rules import LEAST_OWN_TITLE
from lowtension_neo4j.ingest.identity.people.rules import NAMESAKE
from lowtension_neo4j.ingest.names.spelling import read_name

_TITLE = "title:"
_SPLIT = "#"


class Found(NamedTuple):
    side: int
    """Its place among the sides that are looked for."""
    paper: int
    """Which of that side's papers it is."""


class Candidate(NamedTuple):
    """An author of a paper."""

    name: str
    keys: Collection[str]


class Anchors:
    def __init__(self, sides: Sequence[Side]) -> None:
        self.sides = sides
        self._by_key: dict[str, list[Found]] = defaultdict(list)
        for place, side in enumerate(sides):
            for number, paper in enumerate(side.papers):
                for key in paper:
                    self._by_key[key].append(Found(place, number))

    def __bool__(self) -> bool:
        return bool(self._by_key)

    def on(self, paper_keys: Collection[str]) -> Iterator[Found]:
        """The sides that have this paper. A title does not do where the ids differ."""
        for found in sorted({each for key in paper_keys for each in self._by_key.get(key, ())}):
            ours, theirs = _ids(self.sides[found.side].papers[found.paper]), _ids(paper_keys)
            if ours & theirs or not keys.conflict(ours, theirs):
                yield found


def keys_of_paper(paper: Paper) -> set[str]:
    doi = [keys.indexable(DOI + paper.doi)] if paper.doi else []
    return {paper.id, *doi, *_title_keys(plain(paper.title), paper.year)}


def keys_of_claims(claims: Iterable[Claim]) -> set[str]:
    return {
        key
        for each in claims
        for key in (*each.ids, each.content_key, *_title_keys(each.plain_title, each.year))
    }


def place_among(side: Side, authors: Sequence[Candidate]) -> int | None:
    """By an id, else by a spelling, else as the only one whose name could be theirs."""
    for known in (keys.source_ids(side.keys), side.keys):
        if found := [at for at, each in enumerate(authors) if not set(known).isdisjoint(each.keys)]:
            plain = [at for at in found if not keys.source_ids(authors[at].keys)]
            is_second = any(key.endswith(NAMESAKE) for key in side.keys)
            return found[-1] if is_second else (plain or found)[0]
    name = read_name(side.name)
    found = [at for at, each in enumerate(authors) if name.could_be(read_name(each.name))]
    return found[0] if len(found) == 1 else None


def namesake_key(split: Decision) -> str:
    """The id, and the key of the name, of the one who gets the papers of a split."""
    spellings = keys.values(split.person.keys if split.person else (), keys.NAME)
    own = max((each for each in spellings if not is_namesake_key(each)), key=len, default="")
    return keys.indexable(f"{own}{_SPLIT}{split.number}")


def is_namesake_key(key: str) -> bool:
    return _SPLIT in key and key.rpartition(_SPLIT)[2].isdecimal()


def namesake_among(known: Iterable[str]) -> str:
    """Of a person's keys, the one that shows a split to have made them. Otherwise nothing."""
    return next(filter(is_namesake_key, keys.values(known, keys.NAME)), "")


def _title_keys(title: str, year: object) -> list[str]:
    """Many papers share a short title, such as "Editorial"."""
    dated = title if len(title) >= LEAST_OWN_TITLE else f"{title} {year}"
    return [keys.indexable(_TITLE + dated)] if title else []


def _ids(paper_keys: Iterable[str]) -> set[str]:
    return {key for key in paper_keys if not key.startswith((_TITLE, CONTENT))}
