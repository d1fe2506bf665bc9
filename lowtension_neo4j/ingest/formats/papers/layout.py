"""What most readers of papers share: they differ only in what they call each field."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from lowtension_neo4j.ingest.formats.papers.credits import NOTHING, Credit, credited
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.names import Byline, Name, Order, group_name, read_bylines
from lowtension_neo4j.ingest.records import Author, Work

Values = Callable[[str], list[str]]
"""Gives all that one record has in the field of this name."""

Draft = tuple[Work, Byline]
"""A paper, and the author fields that are still to be read into it."""

_GROUP = re.compile(r"[^\s,;.]+(?: [^\s,;.]+)+,")


class Layout(NamedTuple):
    """The names of each role's fields, between spaces. The first that has a value counts."""

    authors: str = ""
    title: str = ""
    venue: str = ""
    year: str = ""
    doi: str = ""
    keywords: str = ""
    abstract: str = ""
    id: str = ""
    scheme: str = ""
    """The database that gives out `id`. Without one, an id means something in its file alone."""
    subtitle: str = ""
    index_terms: str = ""
    """All of these count, as do all of `types`."""
    types: str = ""
    """Fields that say what sort of work it is."""
    citations: str = ""
    has_group_commas: bool = False
    """Whether a last comma marks a group, as in EndNote's `Harbour Watch,`."""

    def work(
        self,
        line: int,
        values: Values,
        authors: Iterable[Author] = (),
        credits: Sequence[Credit] = (),
    ) -> Work:
        """`credits` are those of each author in turn."""
        authors = list(authors)
        key, title = first(values, self.id), fields.title(every(values, self.title))
        if (subtitle := first(values, self.subtitle)) and subtitle not in title:
            title = f"{title.removesuffix(':')}: {subtitle}"
        years = (fields.year(value) for value in every(values, self.year))
        keywords = (
            fields.keywords(found) for name in self.keywords.split() if (found := values(name))
        )
        abstracts = (" ".join(values(name)) for name in self.abstract.split())
        types = (fields.type_in(name, each) for name in self.types.split() for each in values(name))
        work = Work(
            line=line,
            title=title,
            authors=fields.authors(authors),
            venue=first(values, self.venue),
            year=next(filter(None, years), None),
            doi=fields.doi(*every(values, self.doi)),
            source_id=fields.source_id(self.scheme, key) if self.scheme else "",
            file_key="" if self.scheme else key,
            keywords=next(filter(None, keywords), ()),
            has_author_field=bool(authors),
            abstract=fields.abstract(next(filter(None, abstracts), "")),
            kind=fields.kind(types),
            index_terms=fields.index_terms(every(values, self.index_terms)),
            citations=fields.citations(every(values, self.citations)),
        )
        is_credited = any(credit != NOTHING for credit in credits)
        return credited(work, authors, credits) if is_credited else work

    def draft(self, line: int, values: Values) -> Draft:
        return self.work(line, values), list(map(self._author, every(values, self.authors)))

    def _author(self, field: str) -> str | Name:
        field = plain(field)
        return group_name(field) if self.has_group_commas and _GROUP.fullmatch(field) else field


def every(values: Values, names: str) -> Iterator[str]:
    return (value for name in names.split() for value in values(name) if value)


def first(values: Values, names: str) -> str:
    for value in every(values, names):
        return " ".join(plain(value).split())
    return ""


def with_authors(
    drafts: Iterable[Draft], are_lists: bool = False, order: Order = Order.UNKNOWN
) -> Iterator[Work]:
    """The papers of a whole file, whose bylines are read together."""
    drafts = list(drafts)
    lists = read_bylines([byline for _, byline in drafts], are_lists, order)
    for (work, _), names in zip(drafts, lists, strict=True):
        authors = fields.authors(map(Author, names))
        yield work._replace(authors=authors, has_author_field=True) if names else work
