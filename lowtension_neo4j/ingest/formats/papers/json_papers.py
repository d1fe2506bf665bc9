"""Papers in JSON: one, a list, JSON Lines, or the pages that an API returns."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest.formats.papers.author_values import (
    credit_of,
    listed_authors,
    name_or_text,
)
from lowtension_neo4j.ingest.formats.papers.credits import NOTHING, Credit
from lowtension_neo4j.ingest.formats.papers.layout import Draft, Layout, with_authors
from lowtension_neo4j.ingest.formats.syntax.json_stream import each, get, items, mentions, text
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.formats.syntax.source import Source, numbered
from lowtension_neo4j.ingest.records import Author, Record

_DEEPEST_PAPER = 5
_KEYS_OF_A_TEXT = ("value", "name", "display_name", "keyword", "term")
_MORE_THAN_A_NAME = {"authorId", "ids", "externalIds", "ORCID", "sequence"}


class JsonExport(NamedTuple):
    signs: tuple[str, ...]
    """Patterns of the keys that such a file has near its start."""
    path: tuple[str, ...]
    """Where a page has its list of papers."""
    layout: Layout
    """Its fields are paths, as `values_at` takes them."""
    author: Callable[[Any], Author]

    def recognises(self, source: Source) -> bool:
        return mentions(source, *self.signs)

    def read(self, source: Source) -> Iterator[Record]:
        drafts, example, is_own = [], None, False
        for line, item in numbered(self._papers(source)):
            drafts.append(self._draft(line, item))
            example = example or (item if isinstance(item, dict) else None)
            is_own = is_own or self._is_anonymous(item)
        # A paper whose authors are all one text makes that text a list.
        keys = self.layout.authors.split()
        are_lists = any(isinstance(get(example, key), str) for key in keys)
        works = list(with_authors(drafts, are_lists))
        if example and not any(work.authors for work in works) and not is_own:
            raise source.error(
                f"is JSON in an unknown layout. Expected papers with a list of {keys[0]!r}, but "
                f"found the keys {listed(map(quoted, example))}. Export CSL-JSON, RIS or BibTeX"
            )
        return iter(works)

    def _papers(self, source: Source) -> Iterator[tuple[int, Any]]:
        """Programs wrap papers in many ways: by id, under `content`, or as an author's `works`."""
        keys = self.layout.authors.split()
        for line, item in items(source, *self.path):
            is_paper = any(isinstance(get(item, key), list) for key in keys)
            inside = [] if is_paper else list(_titled(item))
            has_papers = any(key in paper for paper in inside for key in keys)
            yield from ((line, paper) for paper in (inside if has_papers else [item]))

    def _is_anonymous(self, item: Any) -> bool:
        """An empty list of authors, or a date as CSL has it, shows that the layout is right."""
        is_empty = any(get(item, key) == [] for key in self.layout.authors.split())
        return is_empty or isinstance(get(item, "issued"), dict)

    def _draft(self, line: int, item: Any) -> Draft:
        lists = (each(item, key) for key in self.layout.authors.split())
        people: list[Any] = next(filter(None, lists), [])
        values = partial(values_at, item)
        if all(isinstance(person, str) for person in people):
            cells = (plain(text(cell)) for cell in people)
            return self.layout.work(line, values), [n for c in cells for n in listed_authors(c)]
        if all(_is_only_a_name(person) for person in people):
            return self.layout.work(line, values), list(map(name_or_text, people))
        # Lens has listed an author once for each affiliation, under one number.
        places = (text(person, "seq") or place for place, person in enumerate(people))
        credits: dict[tuple[object, Author], Credit] = {}
        for place, person in zip(places, people, strict=True):
            seat = place, self.author(person)
            credits[seat] = credits.get(seat, NOTHING).with_more(credit_of(person))
        authors = (author for _, author in credits)
        return self.layout.work(line, values, authors, list(credits.values())), []


def _titled(value: Any, depth: int = 0) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict) and ("title" in value or "authorships" in value):
        # OpenReview has each field as `{"value": ...}`.
        is_boxed = get(value, "title", "value") is not None
        yield {key: get(value, key, "value") for key in value} if is_boxed else value
    elif isinstance(value, dict | list) and depth < _DEEPEST_PAPER:
        for child in value.values() if isinstance(value, dict) else value:
            yield from _titled(child, depth + 1)


def _is_only_a_name(person: Any) -> bool:
    is_whole = text(person, "name") or text(person, "literal")
    return bool(is_whole) and credit_of(person) == NOTHING and _MORE_THAN_A_NAME.isdisjoint(person)


def values_at(item: Any, path: str) -> list[str]:
    """The texts under `a.b`, through any lists. `ids=doi` takes the entries of that `type`."""
    if path == "abstract_inverted_index":
        return [_uninverted(get(item, path))]
    if path == "concepts":
        return [text(c, "display_name") for c in each(item, path) if _is_likely(get(c, "score"))]
    found = [item]
    for step in path.split("."):
        key, _, kind = step.partition("=")
        found = [value for parent in found for value in each(parent, key)]
        found = [value for value in found if not kind or get(value, "type") == kind]
    return list(map(_text_in, found))


def _text_in(value: Any) -> str:
    """A keyword, a venue or an id may come as an object."""
    return text(value) or next(filter(None, (text(value, key) for key in _KEYS_OF_A_TEXT)), "")


def _is_likely(score: Any) -> bool:
    """OpenAlex also lists concepts that it has next to no belief in."""
    return not isinstance(score, int | float) or score >= 0.3


def _uninverted(index: Any) -> str:
    """OpenAlex gives an abstract as the positions of each word."""
    words = index if isinstance(index, dict) else {}
    places = {at: word for word in words for at in each(words, word) if isinstance(at, int)}
    return text(" ".join(places[at] for at in sorted(places)))
