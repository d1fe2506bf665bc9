"""Scopus's CSV export, in its old and new layouts."""

import re
from collections.abc import Iterator

from lowtension_neo4j.ingest.formats.papers.address_columns import with_addresses_of_row
from lowtension_neo4j.ingest.formats.papers.columns import ANY_TABLE
from lowtension_neo4j.ingest.formats.papers.layout import Values, every, first
from lowtension_neo4j.ingest.formats.papers.table_exports import read_export
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.header import Header
from lowtension_neo4j.ingest.formats.syntax.table import Table
from lowtension_neo4j.ingest.names import Order, parse_name, split_names
from lowtension_neo4j.ingest.records import WORK_ROLES, Author, Record, Work

ROLES = WORK_ROLES

_LAYOUT = ANY_TABLE._replace(
    authors="authorfullnames authors authornames",
    venue="sourcetitle publicationname",
    abstract="abstract description",
    id="",
)
_NAME_WITH_ID = re.compile(r"(.*?)\s*\((\d+)\)")
_EID = re.compile(r"2-s2\.0-\d+")


def fits(header: Header) -> bool:
    has_ids = header.has("authorsid") or (
        header.has("authorids") and header.has("eid", "sourcetitle")
    )
    has_names = header.has(*_LAYOUT.authors.split(), role="authors")
    return (has_ids or (header.has("authorfullnames") and header.has("eid"))) and has_names


def read_table(table: Table) -> Iterator[Record]:
    # Exports differ in their funding columns, and people join them. Only EID stands behind those.
    table.may_be_ragged = True
    return read_export(table, _LAYOUT, _authors, _finished)


def _finished(work: Work, values: Values) -> Work:
    eid = _EID.search(" ".join(every(values, "eid link")))
    work = work._replace(source_id=fields.source_id("scopus", eid[0] if eid else ""))
    if work.citations is None and values("citedby") == [""]:
        work = work._replace(citations=0)
    return with_addresses_of_row(work, values)


def _authors(values: Values) -> Iterator[Author]:
    cell, id_cell = first(values, _LAYOUT.authors), first(values, "authorsid authorids")
    is_new_layout = ";" in cell or cell.endswith(")")
    texts = [text.strip() for text in cell.split(";")] if is_new_layout else split_names(cell)
    matches = [_NAME_WITH_ID.fullmatch(text[:500]) for text in texts]
    texts = [match[1] if match else text for match, text in zip(matches, texts, strict=True)]
    names = [parse_name(text, Order.FAMILY_FIRST) for text in texts]
    # A spreadsheet rounds a lone id.
    listed = fields.aligned(names, [] if "E+" in id_cell else re.findall(r"\d{5,}", id_cell))
    for name, match, listed_id in zip(names, matches, listed, strict=True):
        yield Author(name, fields.ids(scopus=match[2] if match else listed_id))
