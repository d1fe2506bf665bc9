"""OpenAlex's CSV export, where a cell holds a value for each author, between bars."""

import re
from collections.abc import Iterator, Sized

from lowtension_neo4j.ingest.affiliations import as_address
from lowtension_neo4j.ingest.formats.papers.credits import Credit, credited
from lowtension_neo4j.ingest.formats.papers.layout import Layout, Values, first
from lowtension_neo4j.ingest.formats.papers.table_exports import read_export
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.header import Header
from lowtension_neo4j.ingest.formats.syntax.table import Table
from lowtension_neo4j.ingest.names import parse_name
from lowtension_neo4j.ingest.records import WORK_ROLES, Author, Institution, Record, Work

ROLES = WORK_ROLES

_NAMES = ("authorshipsauthordisplayname", "authorshipsrawauthorname")
_NAMES_IN_TURN = " ".join([*_NAMES, "authornames"])
"""The layouts that have these columns also list institutions author by author."""
_LAYOUT = Layout(
    authors=f"{_NAMES_IN_TURN} author",
    title="title displayname",
    venue="primarylocationsourcedisplayname primarylocationdisplayname hostvenuedisplayname source",
    year="publicationyear year publicationdate date",
    doi="doi",
    keywords="keywordsdisplayname keywords keyword",
    abstract="abstract",
    id="id workid",
    scheme="openalex",
    index_terms="primarytopicdisplayname topicsdisplayname meshdescriptorname topic",
    types="type isretracted retracted isparatext",
    citations="citedbycount citationcount",
)
_INSTITUTIONS = "authorshipsinstitutionsdisplayname authorinstitutionnames institution"
_INSTITUTION_IDS = "authorshipsinstitutionsid authorinstitutionids institutionids"
_RORS = "authorshipsinstitutionsror"
_RAW_ADDRESSES = "authorshipsrawaffiliationstrings"
_COUNTRIES = "authorshipscountries country"
_WORK_ID = re.compile(r"(?:https://openalex\.org/)?W\d+")
_AUTHOR_IDS = re.compile(r"(?:\|?(?:https://openalex\.org/)?A\d{6,}|\|)+")


def fits(header: Header) -> bool:
    # Embase has Author Names and a Publication Year too.
    is_older = header.has("authornames") and header.has("authorids", "displayname")
    is_older = is_older and header.has("publicationyear")
    return header.has(*_NAMES) or is_older or _is_from_the_site(header)


def _is_from_the_site(header: Header) -> bool:
    """Its headers could be any table's, and the user chooses which to export. The ids tell."""
    signs = {header.find("workid"): _WORK_ID, header.find("authorids"): _AUTHOR_IDS}
    return header.has("author") and any(
        0 <= column < len(row) and sign.fullmatch(row[column])
        for column, sign in signs.items()
        for row in header.below
    )


def read_table(table: Table) -> Iterator[Record]:
    return read_export(table, _LAYOUT, _authors, _with_credits)


def _with_credits(work: Work, values: Values) -> Work:
    people = list(_authors(values))
    if fields.authors(people) != work.authors:
        return work
    count = len(people)
    names, countries = _cells(values, _INSTITUTIONS), _cells(values, _COUNTRIES)
    rors, ids = (_paired(names, _cells(values, keys)) for keys in (_RORS, _INSTITUTION_IDS))
    known = {
        name: Institution(name, fields.ids(ror=ror, openalex=own))
        for name, ror, own in zip(names, rors, ids, strict=True)
        if name and (ror or own)
    }
    lists_each_once = not first(values, _NAMES_IN_TURN)
    places = _for_each(count, names or _cells(values, _RAW_ADDRESSES), lists_each_once)
    credits = []
    for own, codes, corresponds in zip(
        places, _for_each(count, countries, lists_each_once), _roles(people, values), strict=True
    ):
        code = codes[0] if len(codes) == 1 else ""
        addresses = {name: as_address(name, code) for name in own or [""]}
        found = (known[name]._replace(address=addresses[name]) for name in own if name in known)
        credits.append(Credit(tuple(addresses.values()), (), corresponds, tuple(found)))
    given = {name for own in places for name in own}
    unplaced = tuple(each for name, each in known.items() if name not in given)
    return credited(work._replace(institutions=unplaced), people, credits)


def _for_each(count: int, values: list[str], lists_each_once: bool) -> list[list[str]]:
    """An author may have two or none, so values are paired up only if their number leaves no doubt.

    If the cell lists each value once, only a single one can be given out.
    """
    each, left_over = divmod(len(values), count)
    if count == 1 or (len(set(values)) == 1 and (lists_each_once or each)):
        return [_items(values)] * count
    if lists_each_once or left_over or not each:
        return [[]] * count
    if each == 1:
        return [_items([value]) for value in values]
    return [_items(values) if values == values[:each] * count else []] * count


def _items(values: list[str]) -> list[str]:
    lists = (fields.split_list(v) if fields.is_written_as_list(v) else [v] for v in values)
    return list(dict.fromkeys(item for items in lists for item in items if item))


def _roles(people: list[Author], values: Values) -> list[bool]:
    """Whether each is a corresponding author."""
    flags = _paired(people, _cells(values, "authorshipsiscorresponding"))
    named = _cells(values, "correspondingauthorids correspondingauthor correspondingauthors")
    ids = {fields.source_id("openalex", each) for each in named}
    names = [person.name for person in people]
    return [
        fields.is_yes(flag)
        or not ids.isdisjoint(person.ids)
        or (str(person.name) in named and names.count(person.name) == 1)
        for person, flag in zip(people, flags, strict=True)
    ]


def _cells(values: Values, keys: str) -> list[str]:
    found = first(values, keys).split("|")
    found = ["" if fields.is_missing(each.strip()) else each.strip() for each in found]
    return found if any(found) else []


def _paired(others: Sized, values: list[str]) -> list[str]:
    return values if len(values) == len(others) else [""] * len(others)


def _authors(values: Values) -> Iterator[Author]:
    names = [parse_name(name) for name in first(values, _LAYOUT.authors).split("|")]
    orcids, ids = (
        fields.aligned(names, _cells(values, keys))
        for keys in ("authorshipsauthororcid authororcids orcids", "authorshipsauthorid authorids")
    )
    for name, orcid, openalex in zip(names, orcids, ids, strict=True):
        yield Author(name, fields.ids(orcid=orcid, openalex=openalex))
