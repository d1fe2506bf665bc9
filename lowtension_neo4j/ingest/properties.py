"""What a person's papers tell of them: where they work, how to reach them, and when they wrote."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, repeat, zip_longest
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.dataset import Dataset, Properties
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.core.properties import (
    ADDRESSES,
    APART_FROM,
    COUNTRY,
    EMAIL,
    FIRST_YEAR,
    INSTITUTION,
    INSTITUTIONS,
    LAST_YEAR,
    TOWNS,
)
from lowtension_neo4j.ingest.affiliations import (
    Listing,
    Site,
    Verdict,
    country_typed,
    labelled,
    read_sites,
)
from lowtension_neo4j.ingest.identity.papers.claims import Claim
from lowtension_neo4j.ingest.identity.papers.copies import copies_of, has_addresses
from lowtension_neo4j.ingest.records import Institution

RECENT_YEARS = 5
"""Counted back from a person's latest address. It is as long as a conflict lasts by default."""
_EVER = 9999


class Signature(NamedTuple):
    """One author of one record."""

    person: int
    addresses: tuple[str, ...] = ()
    email: str = ""


class Byline(NamedTuple):
    """Where one record says that its authors are."""

    year: int
    """0 if it has none."""
    authors: tuple[Signature, ...]
    institutions: tuple[Institution, ...] = ()


class Fact(NamedTuple):
    """What the user says of a person. A paper of a later year outdates it."""

    person: int
    name: str
    """`institution`, `country` or `email`."""
    value: str
    """Empty if they have none."""
    year: int


class Corrections(NamedTuple):
    """The user's word. Verdicts and facts are oldest first, and a later one prevails."""

    aliases: Mapping[str, str] = {}
    verdicts: Sequence[Verdict] = ()
    facts: Sequence[Fact] = ()
    apart: Sequence[tuple[int, int]] = ()


class Described(NamedTuple):
    properties: dict[int, Properties]
    used_aliases: frozenset[str]
    """The labels that fit an institution or a country."""


_Sites = dict[str, tuple[Site, ...]]


class _Stay(NamedTuple):
    """A person's addresses on one record."""

    year: int
    sites: tuple[Site, ...]
    is_stated: bool = False
    """Whether it is the user's word, and no paper's."""


def set_properties(dataset: Dataset, corrections: Corrections) -> frozenset[str]:
    """Work them out anew. Returns the labels of the aliases that fit an institution or country."""
    bylines = list(chain.from_iterable(map(_bylines, filter(has_addresses, dataset.papers))))
    listed = _listed(dataset) if bylines else []
    described = describe_people(bylines, corrections._replace(facts=[*listed, *corrections.facts]))
    dataset.properties = properties = _years(dataset.papers, len(dataset.ids))
    for person, known in described.properties.items():
        properties.setdefault(person, {}).update(known)
    for person in (each.person for each in listed if each.name == COUNTRY):
        dataset.columns[person] = dataset.columns[person] | {COUNTRY: properties[person][COUNTRY]}
    for pair in corrections.apart:
        for person, other in (pair, pair[::-1]):
            known = properties.setdefault(person, {})
            known[APART_FROM] = sorted({*known.get(APART_FROM, ()), dataset.ids[other]})
    return described.used_aliases


def _listed(dataset: Dataset) -> list[Fact]:
    """What a staff list says must meet the papers' spellings, or the rules would see two places."""
    return [
        Fact(person, name, value, _EVER)
        for person, columns in sorted(dataset.columns.items())
        for name in (INSTITUTION, COUNTRY)
        if isinstance(value := columns.get(name), str)
    ]


def describe_people(bylines: Iterable[Byline], corrections: Corrections | None = None) -> Described:
    """Each person's institutions, country and e-mail address. Order and repeats do not matter."""
    aliases, verdicts, facts, _ = corrections or Corrections()
    records = set(bylines)
    stated = [fact for fact in facts if fact.name == INSTITUTION and fact.value]
    listings = [*map(_listing, records), *(Listing(((f.person, f.value),)) for f in stated)]
    sites, used = read_sites(listings, aliases, verdicts)
    stays, emails = _stays(records, sites), _emails(records)
    said: dict[int, dict[str, Fact]] = defaultdict(dict)
    for fact in facts:
        said[fact.person][fact.name] = fact
    properties = {
        person: _describe(stays.get(person, []), emails.get(person), said.get(person, {}), sites)
        for person in sorted({*stays, *emails, *said})
    }
    return Described({k: v for k, v in properties.items() if v}, used)


def _listing(record: Byline) -> Listing:
    given = ((person, text) for person, addresses, _ in record.authors for text in addresses)
    return Listing(tuple(given), record.institutions)


def _stays(records: Iterable[Byline], sites: _Sites) -> dict[int, list[_Stay]]:
    stays = defaultdict(list)
    for record in records:
        for person, addresses, _ in record.authors:
            if addresses and person != NOBODY:
                own = tuple(site for address in addresses for site in sites[address])
                stays[person].append(_Stay(record.year, own))
    return stays


def _emails(records: Iterable[Byline]) -> dict[int, tuple[int, str]]:
    """Each person's latest, with its year. One that several people have is nobody's."""
    owners: dict[str, set[int]] = defaultdict(set)
    given = []
    for record in records:
        for person, _, email in record.authors:
            if email and person != NOBODY:
                owners[email.casefold()].add(person)
                given.append((record.year, email, person))
    own = (each for each in sorted(given) if len(owners[each[1].casefold()]) == 1)
    return {person: (year, email) for year, email, person in own}


def _describe(
    stays: list[_Stay],
    email: tuple[int, str] | None,
    facts: Mapping[str, Fact],
    sites: _Sites,
) -> Properties:
    stays = _latest_first(stays)
    known = _whereabouts(stays)
    if (fact := facts.get(INSTITUTION)) is not None:
        known = _as_corrected(stays, fact, sites)
    if (fact := facts.get(COUNTRY)) is not None:
        later = _whereabouts([stay for stay in stays if stay.year > fact.year])
        known[COUNTRY] = later[COUNTRY] or country_typed(fact.value) or fact.value
    year, known[EMAIL] = email or (0, "")
    if (fact := facts.get(EMAIL)) is not None and year <= fact.year:
        known[EMAIL] = fact.value
    return {name: value for name, value in known.items() if value}


def _latest_first(stays: list[_Stay]) -> list[_Stay]:
    """Within a year, the institution that they give first most often comes first."""
    if len(stays) < 2:
        return stays
    firsts = [_main(stay.sites).institution for stay in stays]
    ranks = (
        (-stay.year, -firsts.count(first), stay) for stay, first in zip(stays, firsts, strict=True)
    )
    return [stay for *_, stay in sorted(ranks)]


def _main(sites: Iterable[Site]) -> Site:
    """The first that says the most."""
    return max(sites, key=lambda site: bool(site.institution) + bool(site.country), default=Site())


def _whereabouts(stays: list[_Stay]) -> Properties:
    mains = [_main(stay.sites) for stay in stays]
    country = next((site.country for site in mains if site.country), "")
    # An earlier institution in another country is not their main one any more.
    here = (site.institution for site in mains if site.country in ("", country))
    institution = next(filter(None, here), "")
    # What has no date counts as recent, since a conflict that is missed does the more harm.
    since = max((s.year for s in stays if not s.is_stated), default=0) - RECENT_YEARS
    sites = [site for year, each, _ in stays if year > since or not year for site in each]
    if institution and all(site.institution != institution for site in sites):
        sites.append(next(site for site in mains if site.institution == institution))
    spellings = {(site.institution, site.spelling): site for site in reversed(sites)}
    return {
        INSTITUTION: institution,
        COUNTRY: country,
        INSTITUTIONS: _distinct([institution, *(site.institution for site in sites)]),
        TOWNS: _distinct(site.town for site in sites),
        ADDRESSES: _distinct(
            labelled(site.institution, site.address)
            for site in sites
            if site.institution and spellings[site.institution, site.spelling] is site
        ),
    }


def _as_corrected(stays: list[_Stay], fact: Fact, sites: _Sites) -> Properties:
    """The user's institution leads until a later paper gives one. The others still count."""
    later = [stay for stay in stays if stay.year > fact.year]
    if not fact.value:
        return _whereabouts(later) | {COUNTRY: _whereabouts(stays)[COUNTRY]}
    said = sites[fact.value][0]
    said = said._replace(institution=said.institution or fact.value)
    return _whereabouts([*later, _Stay(fact.year, (said,), is_stated=True), *stays[len(later) :]])


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def _years(papers: list[Paper], people: int) -> dict[int, Properties]:
    dated = [paper for paper in papers if _year(paper)]
    authors = np.fromiter(chain.from_iterable([paper.authors for paper in dated]), np.int64)
    years = np.repeat([_year(paper) for paper in dated], [len(paper.authors) for paper in dated])
    first, last = np.full(people, np.inf), np.full(people, -np.inf)
    np.minimum.at(first, authors, years)
    np.maximum.at(last, authors, years)
    known = np.flatnonzero(first <= last)
    rows = zip(known.tolist(), first[known].tolist(), last[known].tolist(), strict=True)
    return {person: {FIRST_YEAR: int(start), LAST_YEAR: int(end)} for person, start, end in rows}


def _bylines(paper: Paper) -> Iterator[Byline]:
    start = 0
    for record, copies in enumerate(copies_of(paper)):
        start += len(Claim.from_text(paper.records[record - 1]).authors) if record else 0
        for copy in copies:
            people = chain(paper.mentions[start:], repeat(NOBODY))
            details = zip_longest(copy.affiliations, copy.emails)
            authors = (
                Signature(person, addresses or (), email or "")
                for person, (addresses, email) in zip(people, details, strict=False)
            )
            yield Byline(_year(paper), tuple(authors), copy.institutions)


def _year(paper: Paper) -> int:
    """A user can edit it into anything."""
    return paper.year if isinstance(paper.year, int) else 0
