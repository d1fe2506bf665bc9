"""The columns in which Scopus, Dimensions, Embase and IEEE Xplore say where authors are."""

from lowtension_neo4j.ingest.formats.papers.addresses import Addresses, with_addresses
from lowtension_neo4j.ingest.formats.papers.credits import NOTHING, Credit, credited
from lowtension_neo4j.ingest.formats.papers.layout import Values, every, first
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.records import Institution, Work

_LISTED = "affiliations authoraddresses addresses"
_CONTACT = "correspondenceaddress correspondingauthors correspondingauthor"
_BY_AUTHOR = "authorswithaffiliations authorsrawaffiliation authorsaffiliations"
_IN_TURN = "authoraffiliations"
_UNIFIED = "researchorganizationsstandardized"
COLUMNS = f"{_LISTED} {_CONTACT} {_BY_AUTHOR} {_IN_TURN} authorafids".split()


def with_addresses_of_row(work: Work, values: Values) -> Work:
    if credits := _in_turn(values, len(work.authors)) or _by_scopus_ids(values, len(work.authors)):
        return credited(work, work.authors, credits)
    given = Addresses(
        listed=next(every(values, f"{_LISTED} {_IN_TURN}"), ""),
        contact=first(values, _CONTACT),
        by_author=first(values, _BY_AUTHOR),
        unified=first(values, _UNIFIED),
    )
    return with_addresses(work, given)


def _in_turn(values: Values, authors: int) -> list[Credit]:
    """IEEE Xplore has an address for each author. Its older exports have the first author's."""
    addresses = first(values, _IN_TURN).split(";")
    if not any(addresses) or not authors or len(addresses) not in (1, authors):
        return []
    if addresses[0].startswith(("[", "(")):
        return []
    return [Credit((each,)) for each in addresses] + [NOTHING] * (authors - len(addresses))


def _by_scopus_ids(values: Values, authors: int) -> list[Credit]:
    """From Scopus's API, as pybliometrics saves it: `60001-60002;60002` has two authors."""
    own = first(values, "authorafids").split(";")
    keys = ("afid", "affilname", "affiliationcity", "affiliationcountry")
    ids, names, *places = (first(values, key).split(";") for key in keys)
    if len(own) != authors or len(ids) != len(names) or not any(own):
        return []
    columns = [names, *(column for column in places if len(column) == len(ids))]
    known = {
        number: Institution(parts[0], fields.ids(scopus=number), ", ".join(filter(None, parts)))
        for number, *parts in zip(ids, *columns, strict=True)
    }
    found = [tuple(known[number] for number in each.split("-") if number in known) for each in own]
    return [Credit(tuple(one.address for one in each), institutions=each) for each in found]
