"""Readers: each turns one file format into records, and decides nothing about who is who.

A text format is a module, or a row in a table of like formats, with `recognises(source)` and
`read(source)`. List a new one below; the first match wins. `tables.py` lists the kinds of table.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Protocol

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.formats import refusals, tables
from lowtension_neo4j.ingest.formats.mending import mended
from lowtension_neo4j.ingest.formats.networks import gexf, gml, graphml, pajek, snap, vosviewer
from lowtension_neo4j.ingest.formats.papers import (
    bibtex,
    dblp_json,
    dblp_xml,
    json_exports,
    pubmed,
    pubmed_xml,
    tagged_exports,
    wos,
    xml_exports,
)
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.records import ReadOptions, Record, Skip, Work


class _Reader(Protocol):
    def recognises(self, source: Source) -> bool: ...

    def read(self, source: Source) -> Iterator[Record]: ...


_TEXT_FORMATS: dict[str, _Reader] = {
    "dblp-xml": dblp_xml,
    "pubmed-xml": pubmed_xml,
    "endnote-xml": xml_exports.ENDNOTE,
    "arxiv-xml": xml_exports.ARXIV,
    "oai-pmh": xml_exports.OAI_PMH,
    "graphml": graphml,
    "gexf": gexf,
    "dblp-json": dblp_json,
    "openalex": json_exports.OPENALEX,
    "vosviewer": vosviewer,
    "crossref": json_exports.CROSSREF,
    "lens": json_exports.LENS,
    "arxiv": json_exports.ARXIV,
    "csl-json": json_exports.CSL,
    "semantic-scholar": json_exports.SEMANTIC_SCHOLAR,
    "pubmed": pubmed,
    "ris": tagged_exports.RIS,
    "wos": wos,
    "refworks": tagged_exports.REFWORKS,
    "endnote": tagged_exports.ENDNOTE,
    "noteexpress": tagged_exports.NOTEEXPRESS,
    "bibtex": bibtex,
    "pajek": pajek,
    "gml": gml,
    "snap": snap,
}
FORMATS = sorted({*_TEXT_FORMATS, *tables.KINDS})


def read_files(
    paths: Iterable[Path], options: ReadOptions
) -> Iterator[tuple[str, Iterator[Record]]]:
    """Each file's name with its records, which must be read before the next file is."""
    if options.format is not None and options.format not in FORMATS:
        raise UsageError(f"Unknown --format {quoted(options.format)}. Use {', '.join(FORMATS)}.")
    sources = [Source(path, options) for path in dict.fromkeys(paths)]
    readers = {source: _text_reader(source) for source in sources}
    total = sum(source.path.stat().st_size for source in sources)
    with progress.task("Reading files", total) as advance:
        for source, reader in readers.items():
            source.peers = [other for other in sources if readers[other] is reader]
            source.advance = advance
        for source, reader in readers.items():
            records = _read_text(source, reader) if reader else _read_tables(source)
            yield str(source.path), mended(source, records)
    tables.check_chosen_columns(options, sources)


def is_recognised(source: Source) -> bool:
    return bool(_text_reader(source)) or tables.starts_with_header(source)


def is_table(source: Source) -> bool:
    """Whether it is in none of the formats of text."""
    return _text_reader(source) is None


def _text_reader(source: Source) -> _Reader | None:
    """What reads this file, or None if it is a table."""
    chosen = source.options.format
    if source.is_workbook:
        return None
    if not source.head.strip():
        raise source.error("is empty. Export it again")
    if chosen and chosen not in tables.KINDS:
        return _TEXT_FORMATS[chosen]
    # A quoted cell may hold anything, even a BibTeX entry, so a header on line 1 is asked first.
    if tables.starts_with_header(source):
        return None
    if chosen:
        reader = _TEXT_FORMATS.get(chosen)
        return reader if reader and reader.recognises(source) else None
    return _TEXT_FORMATS.get(_recognised(source) or "")


def _recognised(source: Source) -> str | None:
    return next((name for name, each in _TEXT_FORMATS.items() if each.recognises(source)), None)


def _read_text(source: Source, reader: _Reader) -> Iterator[Record]:
    if reader.recognises(source):
        yield from reader.read(source)
        return
    # Only --format chose this reader. It is right if the reader finds anything.
    refusal = source.error(refusals.unknown(source, _recognised(source)))
    is_right = False
    try:
        for record in reader.read(source):
            is_right |= bool(record.authors) if type(record) is Work else type(record) is not Skip
            yield record
    except InputError as error:
        raise error if is_right else refusal from None
    if not is_right:
        raise refusal


def _read_tables(source: Source) -> Iterator[Record]:
    if not refusals.is_known_text(source):
        yield from tables.read(source)
    if not source.headers:
        raise source.error(refusals.unknown(source, _recognised(source)))
