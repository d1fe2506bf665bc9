"""BibTeX. Files that are read together share their `@string`s and cross-references."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from typing import Any
from weakref import WeakKeyDictionary

from lowtension_neo4j.core import limits
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import listed
from lowtension_neo4j.ingest.formats.papers.addresses import Addresses, with_addresses
from lowtension_neo4j.ingest.formats.papers.layout import Draft, with_authors
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.bibtex_entries import (
    ENTRY_AT_LINE_START,
    Entry,
    Macro,
    entries,
)
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.names import (
    Kind,
    Name,
    Order,
    group_name,
    name_from_parts,
    parse_name,
    split_names,
)
from lowtension_neo4j.ingest.records import Record, Skip, Work

_AND = re.compile(r"[{}]|(?<=\s)and(?=\s)|\\and\b", re.IGNORECASE)
_COMMA = re.compile(r"[{}]|(?<!\\),")
_SPACE = re.compile(r"[{}\s]")
_FOOTNOTE = re.compile(r"\\(?:thanks|footnote|inst|textsuperscript)\{[^{}]*\}|\$\^[^$]{1,20}\$")
_NAME_PARTS = ("family", "given", "prefix", "suffix")
_NAME_PART = re.compile(r"(?:^|,)\s*(?:family|given)(?:-i)?\s*=", re.IGNORECASE)
# An abstract only gives words, and decoding its LaTeX would take most of a load's time.
_COMMAND = re.compile(r"""\\(?:[A-Za-z]+|["'`^=.])?|[{}$]""")
_LITERAL = re.compile(r"(?<!\\)([%&#])")
_DOTLESS = re.compile("[\N{LATIN SMALL LETTER DOTLESS I}](?=[\u0300-\u036f])")
_VENUE_FIELDS = ("journal", "journaltitle", "booktitle")
_YEAR_FIELDS = ("year", "date", "earlyaccessdate", "early-access-date")
_KEYWORD_FIELDS = ("author_keywords", "author-keywords", "keywords", "keyword")
_CONTACT_FIELDS = ("correspondence_address", "correspondence_address1")
_ADDRESS_FIELDS = {"affiliation", "affiliations", "author-email", *_CONTACT_FIELDS}
_ESCAPED = re.compile(r"\\([%&#_])")
_WRAP = re.compile(r", ?\n|\n[ \t]")
_FULL_LINE = 45
_LONGEST_LATEX = 20_000


def recognises(source: Source) -> bool:
    return bool(ENTRY_AT_LINE_START.search(source.head))


def read(source: Source) -> Iterator[Record]:
    if source.peers[0] not in _libraries:
        _libraries[source.peers[0]] = _Library(source.peers)
    library = _libraries[source.peers[0]]
    found = library.entries.pop(source.peers.index(source))
    drafts = [_draft(source, library, entry) for entry in found if isinstance(entry, Entry)]
    works = with_authors(drafts, order=Order.GIVEN_FIRST)
    for entry in found:
        if isinstance(entry, Skip):
            yield entry
        elif _ADDRESS_FIELDS.isdisjoint(entry.fields):
            yield next(works)
        else:
            yield with_addresses(next(works), _addresses(partial(_value, source, library, entry)))
    if library.undefined:
        log.warning(
            "%s: nothing defines %s. Load the files with these @strings and cross-references in "
            "the same call, or venues and years may be missing.",
            source.path,
            listed(sorted(library.undefined), 3),
        )
        library.undefined.clear()


class _Library:
    def __init__(self, sources: list[Source]) -> None:
        self.entries: dict[int, list[Entry | Skip]] = {}
        self.strings: dict[str, list[str]] = {}
        self.by_key: dict[str, Entry] = {}
        self.undefined: set[str] = set()
        self._expanded: dict[str, str] = {}
        for index, source in enumerate(sources):
            self.entries[index] = []
            for entry in entries(source):
                if isinstance(entry, Entry) and entry.kind == "string":
                    self.strings.update(entry.fields)
                    continue
                self.entries[index].append(entry)
                if isinstance(entry, Entry):
                    self.by_key.setdefault(entry.key.lower(), entry)

    def expand(self, parts: list[str], depth: int = 0) -> str:
        text = ""
        for part in parts:
            text += self._macro(part, depth) if isinstance(part, Macro) else part
            if len(text) > limits.FIELD_CHARACTERS or depth > limits.NESTING_DEPTH:
                raise OverflowError
        return text

    def _macro(self, name: str, depth: int) -> str:
        key = name.lower()
        if key not in self.strings:
            if not name.isdigit():
                self.undefined.add(name)
            return str(name)
        if key not in self._expanded:
            self._expanded[key] = self.expand(self.strings[key], depth + 1)
        return self._expanded[key]


_libraries: WeakKeyDictionary[Source, _Library] = WeakKeyDictionary()


def _value(source: Source, library: _Library, entry: Entry | None, *names: str) -> str:
    """The first of these fields that has a value."""
    if entry is None:
        return ""
    try:
        for name in names:
            if name in entry.fields and (text := library.expand(entry.fields[name])):
                return text
        return ""
    except OverflowError:
        message = f"a field expands beyond the limit of {limits.FIELD_CHARACTERS:,} characters"
        raise source.error(message, entry.line) from None


def _draft(source: Source, library: _Library, entry: Entry) -> Draft:
    value = partial(_value, source, library)
    crossref = value(entry, "crossref")
    parent = library.by_key.get(crossref.lower())
    source_id, conference = fields.dblp_key(entry.key, value(entry, "biburl"))
    venue = conference or value(entry, *_VENUE_FIELDS) or value(parent, *_VENUE_FIELDS, "title")
    if crossref and not parent and not venue:
        library.undefined.add(crossref)
    # What Scopus calls keywords are its index terms.
    is_scopus = value(entry, "source") == "Scopus" or "author_keywords" in entry.fields
    keywords = value(entry, *_KEYWORD_FIELDS[: 2 if is_scopus else None])
    terms = value(entry, "keywords" if is_scopus else "keywords-plus")
    types = value(entry, "document_type", "type")
    work = Work(
        line=entry.line,
        title=_text(value(entry, "title")),
        authors=(),
        venue=_text(venue),
        year=fields.year(value(entry, *_YEAR_FIELDS) or value(parent, *_YEAR_FIELDS)),
        doi=fields.doi(value(entry, "doi"), _doi_address(value(entry, "url", "ee"))),
        source_id=source_id,
        file_key=entry.key,
        has_author_field="author" in entry.fields,
        keywords=_keywords(keywords) if keywords else (),
        abstract=fields.abstract(_COMMAND.sub("", value(entry, "abstract").replace("~", " "))),
        kind=fields.kind([types]) if types else "",
        index_terms=fields.index_terms([_text(terms)]) if terms else (),
        citations=_citations(value(entry, "times-cited"), value(entry, "note")),
    )
    names = filter(None, _split(value(entry, "author"), _AND))
    return work, [_author(name, bool(source_id)) for name in names]


def _addresses(value: Callable[..., str]) -> Addresses:
    """Web of Science has its unified names in the field where Scopus has the addresses."""
    is_wos = bool(value("unique-id", "times-cited"))
    listed = value("affiliation") or ("" if is_wos else value("affiliations"))
    return Addresses(
        listed=_lines(listed),
        contact=_text(value(*_CONTACT_FIELDS)),
        emails=_text(value("author-email")),
        unified=_text(value("affiliations")) if is_wos or value("affiliation") else "",
    )


def _citations(count: str, note: str) -> int | None:
    return fields.citations([count.strip("{}")]) if count else fields.cited_in([note])


def _doi_address(url: str) -> str:
    return url if "doi." in url.partition("/10.")[0] else ""


@lru_cache(2**16)
def _author(latex: str, is_from_dblp: bool) -> str | Name:
    """The name, if BibTeX's syntax settles it, or else its text."""
    if _NAME_PART.search(latex):
        assignments = (part.partition("=") for part in _split(latex, _COMMA))
        parts = {key.strip().lower(): _text(value) for key, _, value in assignments}
        return name_from_parts(*(parts.get(key, parts.get(f"{key}-i", "")) for key in _NAME_PARTS))
    text = _text(_FOOTNOTE.sub("", latex))
    if is_from_dblp:
        return parse_name(text, Order.GIVEN_FIRST)
    is_braced = "{" in latex and len(_split(latex.strip(), _SPACE)) == 1
    if is_braced and _AND.search(text) and not _lists_people(text):
        return group_name(text)
    return text


def _lists_people(text: str) -> bool:
    """Braces mark a group, but some files have a second pair around every field."""
    names = map(parse_name, split_names(text))
    return all(name.kind is Kind.CUT or name.given for name in names)


def _split(text: str, separator: re.Pattern[str]) -> list[str]:
    """Split at the separators that are outside all braces."""
    parts, depth, start = [], 0, 0
    for match in separator.finditer(text):
        if match[0] in "{}":
            depth += 1 if match[0] == "{" else -1
        elif depth == 0:
            parts.append(text[start : match.start()])
            start = match.end()
    return [*parts, text[start:]]


def _keywords(latex: str) -> tuple[str, ...]:
    """EndNote writes one on each line. Other programs only wrap a long list."""
    ended = latex.strip().splitlines()[:-1]
    has_full_lines = all(len(line) > _FULL_LINE for line in ended)
    is_wrapped = has_full_lines or ("," in latex and _WRAP.search(latex.strip()))
    return fields.keywords([_text(latex) if is_wrapped else _lines(latex)])


def _lines(latex: str) -> str:
    return "\n".join(map(_text, latex.splitlines()))


def _text(latex: str) -> str:
    if "\\" in latex and "\\" not in (unescaped := _ESCAPED.sub(r"\1", latex)):
        latex = unescaped  # the decoder is slow
    if "\\" in latex and len(latex) < _LONGEST_LATEX:
        # pylatexenc fails in many ways on broken LaTeX, which is still readable as it is.
        try:
            decoded = _decoder().latex_to_text(_LITERAL.sub(r"\\\1", latex))
        except Exception:
            decoded = latex
        latex = unicodedata.normalize("NFC", _DOTLESS.sub("i", decoded))
    return " ".join(plain(latex).replace("{", "").replace("}", "").replace("~", " ").split())


@cache
def _decoder() -> Any:
    import logging

    from pylatexenc.latex2text import LatexNodes2Text

    logging.getLogger("pylatexenc").setLevel(logging.ERROR)
    return LatexNodes2Text()
