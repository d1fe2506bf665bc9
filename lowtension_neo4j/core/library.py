"""A network's papers in columns, from which topics and evidence come."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.core.papers import Paper

TEXTS = ("titles", "keywords", "index_terms", "abstracts")
LISTS = ("years", *TEXTS, "kinds", "venues", "dois", "citations")


@dataclass(frozen=True, eq=False, repr=False)
class Library:
    """Papers, the newest first. Where one lacks a text it is empty, and an unknown year is 0."""

    years: list[int]
    titles: list[str]
    keywords: list[str]
    """Each paper's, between semicolons, as are its index terms."""
    index_terms: list[str]
    abstracts: list[str]
    kinds: list[str]
    venues: list[str]
    dois: list[str]
    citations: list[int]
    """How often each was cited, or -1 where no export says."""
    vectors: NDArray[np.uint8]
    """A row for each paper's `vector`, filled up with zeros."""
    keys: NDArray[np.uint64]
    """A digest of each paper's texts, by which it is known in another library."""
    written: Ints
    authors: Ints
    """The person `authors[i]` is an author of the paper `written[i]`, which ascends with i."""
    led: Mask
    """Whether `authors[i]` led that paper. Nobody did where the authors' order is not known."""
    part_of: "tuple[Library, Ints] | None" = None
    """The library from which these papers were selected, and their rows there."""
    index_file: Path | None = None
    """Where its words can be kept between commands."""

    @classmethod
    def of(cls, papers: Iterable[Paper]) -> "Library":
        # Nothing may depend on the order of loading, and a user can edit a year into anything.
        rows: list[tuple[Any, ...]] = sorted(
            (
                -paper.year if isinstance(paper.year, int) else 0,
                paper.title,
                "; ".join(paper.keywords),
                "; ".join(paper.index_terms),
                paper.abstract,
                paper.kind,
                paper.venue or "",
                paper.doi,
                paper.citations if isinstance(paper.citations, int) else -1,
                paper.authors,
                [each in paper.leads for each in paper.authors],
                paper.vector,
            )
            for paper in papers
            if paper.authors
        )
        *columns, authors, led, vectors = (
            [row[column] for row in rows] for column in range(len(LISTS) + 3)
        )
        lists: dict[str, Any] = dict(zip(LISTS, columns, strict=True))
        lists["years"] = [-age for age in lists["years"]]
        return cls(
            **lists,
            vectors=as_rows(vectors),
            keys=np.frombuffer(b"".join(_digest(row[1:6]) for row in rows), np.uint64),
            written=np.repeat(np.arange(len(rows), dtype=np.int32), list(map(len, authors))),
            authors=np.fromiter(chain.from_iterable(authors), np.int32),
            led=np.fromiter(chain.from_iterable(led), np.bool_),
        )

    def __len__(self) -> int:
        return len(self.titles)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for the same texts, so that their words are worked out once."""
        return hashlib.sha256(self.keys.tobytes()).hexdigest()

    @property
    def whole(self) -> "Library":
        return self.part_of[0] if self.part_of else self

    @property
    def rows(self) -> Ints | slice:
        """Where these papers stand in `whole`."""
        return self.part_of[1] if self.part_of else slice(None)

    def within(self, whole: "Library") -> "Library":
        """As a part of `whole`, whose texts and index it then shares, if that has all of it."""
        if not len(self) or not np.isin(self.keys, whole.keys).all():
            return self
        order = np.argsort(whole.keys)
        rows = order[np.searchsorted(whole.keys, self.keys, sorter=order)]
        shared = whole._taken(rows, TEXTS)
        return replace(self, **shared, vectors=self.vectors[:, :0].copy(), part_of=(whole, rows))

    def renumbered(self, rank: Ints) -> "Library":
        """With each person p as `rank[p]`, or left out where that is negative."""
        authors = rank[self.authors]
        if (authors >= 0).all():
            return replace(self, authors=authors)
        kept, written = np.unique(self.written[authors >= 0], return_inverse=True)
        return Library(
            **self._taken(kept, LISTS),
            vectors=self.vectors[kept],
            keys=self.keys[kept],
            written=written,
            authors=authors[authors >= 0],
            led=self.led[authors >= 0],
            part_of=(self.whole, np.arange(len(self.whole))[self.rows][kept]),
        )

    def papers_of(self, person: int) -> Ints:
        papers: Ints = self.written[self.authors == person]
        return papers

    def cited(self, paper: int) -> str:
        """Its title, with its DOI if it has one."""
        return self.titles[paper] + (f" (doi:{self.dois[paper]})" if self.dois[paper] else "")

    def titles_of(self, papers: Ints) -> tuple[str, ...]:
        return tuple(self.titles[paper] for paper in papers.tolist())

    def _taken(self, papers: Ints, names: Sequence[str]) -> dict[str, Any]:
        rows = papers.tolist()
        return {name: list(map(getattr(self, name).__getitem__, rows)) for name in names}


def as_rows(vectors: Sequence[bytes]) -> NDArray[np.uint8]:
    width = max(map(len, vectors), default=0)
    joined = b"".join(vector.ljust(width, b"\0") for vector in vectors)
    return np.frombuffer(joined, np.uint8).reshape(len(vectors), width)


def _digest(texts: Sequence[str]) -> bytes:
    return hashlib.sha256("\0".join(texts).encode(errors="replace")).digest()[:8]


NO_PAPERS = Library.of(())
