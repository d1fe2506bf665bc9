"""PubMed's own export format (MEDLINE, .nbib), which ERIC and others write without a PMID."""

import re
from collections.abc import Iterator
from functools import partial

from lowtension_neo4j.ingest.formats.papers.credits import Credit, with_contacts
from lowtension_neo4j.ingest.formats.papers.layout import Layout, first
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.tagged import Syntax, Tagged
from lowtension_neo4j.ingest.names import CUT, Order, group_name, parse_name
from lowtension_neo4j.ingest.records import Author, Record

_SYNTAX = Syntax(re.compile(r"(?=[A-Z ]{4}\W)([A-Z]{2,4}) *[-\u2013\u2014]"), ("PMID", "OWN"))
_SIGN = re.compile(r"^(?:PMID|OWN |FAU )- |\A\s*(?:TI|AU)  - (?s:.*?)^(?:JT|DP)  - ", re.MULTILINE)
_RIS_SIGN = re.compile(r"^ ?TY {1,2}-\s", re.MULTILINE)
_LAYOUT = Layout(
    title="TI TT BTI",
    venue="JT TA",
    year="CTDT DP",
    keywords="OT",
    abstract="AB",
    id="PMID",
    scheme="pubmed",
    index_terms="MH",
    types="PT",
)


def recognises(source: Source) -> bool:
    return bool(_SIGN.search(source.head)) and not _RIS_SIGN.search(source.head)


def read(source: Source) -> Iterator[Record]:
    for record in _SYNTAX.records(source):
        work = _LAYOUT.work(record.line, partial(record.values, line_end=" "), *_authors(record))
        work = with_contacts(work)
        ids = [*record.values("LID"), *record.values("AID")]
        doi = fields.doi(*(value for value in ids if "[doi]" in value or "doi.org/" in value))
        book = first(record.values, "BTI") if record.values("TI") else ""
        yield work._replace(title=work.title.removesuffix("."), venue=work.venue or book, doi=doi)


def _authors(record: Tagged) -> tuple[list[Author], list[Credit]]:
    """The authors, and the addresses of each."""
    name_tag = "FAU" if any(record.values("FAU")) else "AU"
    people: list[Author] = []
    addresses: dict[int, list[str]] = {}
    is_author = False
    for tag, lines in record.fields:
        value = " ".join(lines)
        if tag == name_tag:
            people += (Author(parse_name(name, Order.FAMILY_FIRST)) for name in value.split(";"))
        elif tag == "AU" and parse_name(value) == CUT:
            people.append(Author(CUT))
        elif tag == "CN":
            people.append(Author(group_name(value)))
        elif tag == "AUID" and is_author:
            people[-1] = people[-1]._replace(ids=fields.ids(orcid=value) or people[-1].ids)
        elif tag == "AD" and is_author:
            addresses.setdefault(len(people) - 1, []).append(value)
        # Investigators and editors, who follow the authors, have ORCIDs too.
        is_author = tag == name_tag or (is_author and tag in ("AU", "AUID", "AD"))
    return people, [Credit(tuple(addresses.get(place, ()))) for place in range(len(people))]
