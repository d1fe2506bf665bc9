"""A paper, with its authors as positions among a network's people."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

NOBODY = -1
"""Stands where a person's position would."""


class Paper(NamedTuple):
    id: str
    title: str
    venue: str | None
    year: int | None
    authors: tuple[int, ...]
    """Positions in `Dataset.ids`, ascending."""
    keywords: tuple[str, ...] = ()
    """The authors' keywords, or a film's genres."""
    keys: tuple[str, ...] = ()
    """What identifies a paper that was stored without its records, such as its DOI."""
    adds_ties: bool = True
    """False for a paper with too many authors."""
    abstract: str = ""
    groups: tuple[str, ...] = ()
    """The consortia and study groups among its authors, which are no people."""
    records: tuple[str, ...] = ()
    """What each source says of it, as text that only `ingest` reads."""
    mentions: tuple[int, ...] = ()
    """The author behind each name in the records, or `NOBODY`. The last is somebody."""
    doi: str = ""
    kind: str = ""
    """Empty for an ordinary work, else `retracted`, `erratum` or `front matter`."""
    index_terms: tuple[str, ...] = ()
    """Keywords that a database gave, and not the authors."""
    vector: bytes = b""
    """Its meaning, in a form that only `text` reads, and that tells when it is out of date."""
    copies: tuple[str, ...] = ()
    """Which files gave each of the records, and with what else, as text that `ingest` reads."""
    citations: int | None = None
    leads: tuple[int, ...] = ()
    """Those of `authors` who led it. Empty if their order is not known."""

    def renumbered(self, position: Sequence[int]) -> "Paper":
        """`position` ends in `NOBODY`, so that it has a place for that too."""
        mentions = trimmed([position[each] for each in self.mentions])
        authors = tuple(sorted({position[each] for each in self.authors} - {NOBODY}))
        leads = tuple(sorted({position[each] for each in self.leads} - {NOBODY}))
        return self._replace(authors=authors, mentions=mentions, leads=leads)


def trimmed(mentions: Iterable[int]) -> tuple[int, ...]:
    kept = list(mentions)
    while kept and kept[-1] == NOBODY:
        kept.pop()
    return tuple(kept)
