"""What one record says about a paper, and the text in which a network keeps that."""

import json
import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.text import fold, quoted
from lowtension_neo4j.ingest.keys import digest, indexable
from lowtension_neo4j.ingest.names import Kind, Name
from lowtension_neo4j.ingest.names.spelling import evened, is_full, surname
from lowtension_neo4j.ingest.records import Author, Work

DOI, CONTENT, FILE_KEY = "doi:", "content:", "key:"

_NO_LETTERS = bytes(code for code in range(128) if not chr(code).isalnum())
_SOURCE_ID = re.compile(r'"id":"([^"]*)')
_STORED = {
    **{name: name for name in ("title", "venue", "year", "doi", "twin")},
    "source_id": "id",
    "file_key": "key",
    "is_cut": "cut",
}
encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


@dataclass(eq=False, slots=True)
class Claim:
    """It says nothing of its file, so a record is the same claim wherever it is read."""

    authors: tuple[Author, ...]
    """The people alone."""
    groups: tuple[str, ...]
    title: str = ""
    venue: str = ""
    year: int | None = None
    doi: str = ""
    source_id: str = ""
    file_key: str = ""
    is_cut: bool = False
    twin: int = 0
    """Counts the records that are alike but that one file keeps apart, by their keys."""
    plain_title: str = field(init=False)
    surnames: tuple[str, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.plain_title = plain(self.title)
        self.surnames = tuple(sorted([surname(name) for name, _ in self.authors]))

    @classmethod
    def of(cls, work: Work) -> "Claim":
        people = [author for author in work.authors if author.name.kind is Kind.PERSON]
        claim = cls(_without_repeats(people), (), work.title, work.venue, work.year, work.doi)
        claim.source_id, claim.file_key = work.source_id, "" if work.source_id else work.file_key
        if len(people) < len(work.authors):
            claim.groups = tuple(str(name) for name, _ in work.authors if name.kind is Kind.GROUP)
            claim.is_cut = any(name.kind is Kind.CUT for name, _ in work.authors)
        return claim

    @classmethod
    def from_text(cls, text: str) -> "Claim":
        try:
            stored = json.loads(text)
            authors = [_author(tuple(name), *ids) for name, *ids in stored["authors"]]
            values = {name: stored[key] for name, key in _STORED.items() if key in stored}
            return cls(tuple(authors), tuple(stored.get("groups", ())), **values)
        except (ValueError, TypeError, KeyError) as error:
            raise damaged(text, "records") from error

    def text(self) -> str:
        stored = {key: value for name, key in _STORED.items() if (value := getattr(self, name))}
        stored["authors"] = [(_parts(name), *ids) for name, ids in self.authors]
        return encode(stored | {"groups": self.groups} if self.groups else stored)

    @property
    def content_key(self) -> str:
        """Format 1 stored this digest, so it must stay as it is."""
        return CONTENT + digest(repr((self.plain_title, self.year, list(self.surnames))))

    @property
    def ids(self) -> list[str]:
        """The source's id and the DOI, where it has them."""
        return [indexable(key) for key in (self.source_id, self.doi and DOI + self.doi) if key]

    def detail(self) -> tuple[int, ...]:
        """The greater, the more it says about the authors."""
        full = sum(is_full(author.name) for author in self.authors)
        identified = sum(bool(author.ids) for author in self.authors)
        return len(self.authors), not self.is_cut, full, identified


def count_authors(text: str) -> int:
    """Of a stored record, without parsing it. Each starts its list with the parts of a name."""
    return text.count('[["')


def source_ids_in(text: str) -> list[str]:
    """Of stored records, without parsing them."""
    return _SOURCE_ID.findall(text)


def damaged(text: object, name: str, owner: str = "paper") -> InputError:
    return InputError(
        f"A stored {owner} has the damaged record {quoted(str(text))}. Remove that {owner}'s "
        f"property `{name}`."
    )


def plain(title: str) -> str:
    """Its letters and digits alone."""
    letters = title.isascii() and title.encode().lower().translate(None, _NO_LETTERS).decode()
    return letters or fold(title).replace(" ", "")


def _without_repeats(people: list[Author]) -> tuple[Author, ...]:
    """A name that stands twice is two people, unless it has one id or the whole list repeats."""
    half = len(people) // 2
    # Two authors can well both be Y. Wang.
    if half and people[:half] == people[half:] and (half > 1 or is_full(people[0].name)):
        return _without_repeats(people[:half])
    if not any(ids for _, ids in people):
        return tuple(people)
    distinct: dict[object, Author] = {}
    for position, author in enumerate(people):
        distinct.setdefault((evened(author.name), author.ids) if author.ids else position, author)
    return tuple(distinct.values())


def _parts(name: Name) -> tuple[str, ...]:
    parts = name.family, name.given, name.particle, name.suffix, name.number
    return parts if any(parts[2:]) else parts[:2]


@lru_cache(2**17)
def _author(parts: tuple[Any, ...], *ids: str) -> Author:
    return Author(Name(*parts), ids)
