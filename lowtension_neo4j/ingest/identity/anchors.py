"""Finding again the people whom a decision is about: by their papers, and their name on those.

No record's text is part of that, so a decision outlives a new export of the same papers.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lowtension_neo4j.core.decisions import Decision, Side
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.papers.author_lists import Spellings
from lowtension_neo4j.ingest.identity.papers.claims import CONTENT, DOI, Claim, plain, source_ids_in
from lowtension_neo4j.ingest.identity.papers.rules import LEAST_OWN_TITLE
from lowtension_neo4j.ingest.identity.papers.unrecorded import is_unrecorded
from lowtension_neo4j.ingest.identity.people.rules import namesake_number
from lowtension_neo4j.ingest.names.spelling import name_key, read_name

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

    @classmethod
    def of(cls, spellings: Spellings, ids: Iterable[str], exact_names: bool) -> "Candidate":
        names = (keys.NAME + name_key(name, exact_names) for name, _ in spellings)
        return cls(str(spellings[0].name), {*names, *ids})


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

    def may_be_on(self, paper: Paper) -> bool:
        """Far quicker than `on`, since it parses no record."""
        known = (_plain_id(paper), *_own_keys(paper), *source_ids_in("".join(paper.records)))
        return not self._by_key.keys().isdisjoint(known)


def anchor(paper: Paper) -> tuple[str, ...]:
    """A paper's id tells what was loaded first, so it counts only where records are lacking."""
    known = _own_keys(paper) | keys_of_claims(map(Claim.from_text, paper.records))
    return tuple(sorted(known | {_plain_id(paper)} if is_unrecorded(paper) else known))


def keys_of_claims(claims: Iterable[Claim]) -> set[str]:
    return {
        key
        for each in claims
        for key in (*each.ids, each.content_key, *_title_keys(each.plain_title, each.year))
    }


def place_among(side: Side, authors: Sequence[Candidate]) -> int | None:
    """By an id, else by a spelling, else as the only one whose name could be theirs.

    Of several, it is the one with the fewest other ids, and then it goes by their order.
    """
    for known in (set(keys.source_ids(side.keys)), set(side.keys)):
        fits = {
            at: (len(shared), -len(keys.source_ids(set(each.keys) - known)))
            for at, each in enumerate(authors)
            if (shared := known.intersection(each.keys))
        }
        if best := max(fits.values(), default=None):
            found = [at for at, fit in fits.items() if fit == best]
            return found[: max(map(namesake_number, side.keys))][-1]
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


def _plain_id(paper: Paper) -> str:
    return paper.id.partition("#")[0]


def _own_keys(paper: Paper) -> set[str]:
    doi = [keys.indexable(DOI + paper.doi)] if paper.doi else []
    return {*doi, *_title_keys(plain(paper.title), paper.year)}


def _title_keys(title: str, year: object) -> list[str]:
    """Many papers share a short title, such as "Editorial"."""
    dated = title if len(title) >= LEAST_OWN_TITLE else f"{title} {year}"
    return [keys.indexable(_TITLE + dated)] if title else []


def _ids(paper_keys: Iterable[str]) -> set[str]:
    return {key for key in paper_keys if not key.startswith((_TITLE, CONTENT))}
