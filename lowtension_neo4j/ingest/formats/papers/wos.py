"""Web of Science: plain text, a table with the same tags, or a workbook that spells them out."""

import re
from collections.abc import Iterator

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations import country_with_code
from lowtension_neo4j.ingest.formats.papers.addresses import Addresses, with_addresses
from lowtension_neo4j.ingest.formats.papers.layout import Layout, Values, every, first
from lowtension_neo4j.ingest.formats.papers.table_exports import read_export
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.header import Header
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.table import Table
from lowtension_neo4j.ingest.formats.syntax.tagged import Syntax, Tagged
from lowtension_neo4j.ingest.names import Name, Order, group_name, parse_name
from lowtension_neo4j.ingest.records import WORK_ROLES, Author, Record, Work

ROLES = WORK_ROLES

_SYNTAX = Syntax(re.compile(r"([A-Z][A-Z0-9])(?: |$)"), ("PT",), ignored=("FN", "VR"))
_SIGN = re.compile(r"^PT [A-Z]\s*\n[A-Z]{2} |\AFN .*\s+VR ", re.MULTILINE)
_OPENALEX = re.compile(r"\s*FN OpenAlex", re.IGNORECASE)
_CODE = re.compile(r"(?<=, )[A-Z]{2}(?=\.?(?:;|$))")
_LAYOUT = Layout(
    authors="af authorfullnames au authors",
    title="ti articletitle",
    venue="so sourcetitle",
    year="py publicationyear ea earlyaccessdate yr",
    doi="di doi do",
    keywords="de authorkeywords kw",
    abstract="ab abstract",
    id="ut utuniquewosid",
    scheme="wos",
    index_terms="id keywordsplus",
    types="dt documenttype",
    citations="tc timescitedwoscore z9 timescitedalldatabases",
)
_LINE_ENDS = {"au": "; ", "af": "; ", "ca": "; ", "c1": "\n"}
"""Names and addresses stand one on a line. Other values just run on."""
_INITIALS = re.compile(r"^([^,]*, )([A-Z]{2,4})(?=,|$)")


def recognises(source: Source) -> bool:
    return bool(_SIGN.search(source.head))


def read(source: Source) -> Iterator[Record]:
    records = _SYNTAX.records(source)
    return map(_work, map(_with_countries, records) if _OPENALEX.match(source.head) else records)


def fits(header: Header) -> bool:
    has_tags = header.has("au", "af") and header.has("ti", "so", "ut", role="title")
    is_spelled_out = header.has("authorfullnames", "utuniquewosid") and header.has("articletitle")
    return has_tags or (is_spelled_out and header.has("authorfullnames", "authors"))


def read_table(table: Table) -> Iterator[Record]:
    return read_export(table, _LAYOUT, _authors, _finished)


def _with_countries(record: Tagged) -> Tagged:
    """OpenAlex writes this format too, with codes that would pass for American states."""
    for tag in ("C1", "RP"):
        for lines in record.by_tag.get(tag, ()):
            lines[:] = (_CODE.sub(lambda code: country_with_code(code[0]), each) for each in lines)
    return record


def _work(record: Tagged) -> Work:
    def values(key: str) -> list[str]:
        return record.values(key.upper(), _LINE_ENDS.get(key, " "))

    return _finished(_LAYOUT.work(record.line, values, _authors(values)), values)


def _finished(work: Work, values: Values) -> Work:
    given = Addresses(
        listed="\n".join(every(values, "c1 addresses")),
        contact="\n".join(every(values, "rp reprintaddresses")),
        emails=first(values, "em emailaddresses"),
        unified=first(values, "c3 affiliations"),
    )
    work = with_addresses(work, given)
    # The prefix of an accession number has been both ISI and WOS.
    number = work.source_id.rpartition(":")[2]
    return work._replace(source_id=fields.source_id("wos", number))


def _authors(values: Values) -> list[Author]:
    short = _split(values, "au authors")
    texts = _split(values, "af authorfullnames") or short
    # In `POWELL, WW` the capitals are initials, but in `WANG, WEI` they are not.
    texts = [_INITIALS.sub(_spaced, t) if t in short else t for t in texts]
    names = [parse_name(text, Order.FAMILY_FIRST) for text in texts]
    orcids = _orcids(names, _split(values, "oi orcids"))
    people = [Author(name, fields.ids(orcid=orcids.get(at, ""))) for at, name in enumerate(names)]
    return people + [Author(group_name(group)) for group in _split(values, "ca groupauthors")]


def _spaced(name: re.Match[str]) -> str:
    is_suffix = name.end() < len(name.string) and name[2] in ("JR", "SR", "II", "III")
    return name[0] if is_suffix else name[1] + " ".join(name[2])


def _split(values: Values, keys: str) -> list[str]:
    texts = (text.strip() for value in every(values, keys) for text in plain(value).split(";"))
    return [text for text in texts if not fields.is_missing(text)]


def _orcids(names: list[Name], entries: list[str]) -> dict[int, str]:
    """By the author's position. The list is in another order, and spells names its own way."""
    if not entries:
        return {}
    places: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        places.setdefault(_words(name), []).append(place)
    found: dict[int, str] = {}
    unplaced = {}
    for text, _, orcid in (entry.rpartition("/") for entry in entries):
        name = parse_name(text)
        if namesakes := places.get(_words(name)):
            if orcid not in (found.get(place) for place in namesakes):
                found[next((at for at in namesakes if at not in found), namesakes[0])] = orcid
        else:
            unplaced[orcid] = name
    for orcid, name in unplaced.items():
        fitting = [at for at, other in enumerate(names) if at not in found and name.could_be(other)]
        if len(fitting) == 1 and orcid not in found.values():
            found[fitting[0]] = orcid
    return found


def _words(name: Name) -> str:
    return " ".join([*name.forenames, fold(f"{name.particle} {name.family} {name.suffix}")])
