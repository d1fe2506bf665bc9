"""A library's addresses as sites, after the user's word on institutions and countries."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lowtension_neo4j.ingest.affiliations.address import Address, read_addresses
from lowtension_neo4j.ingest.affiliations.bodies import Sighting, completed
from lowtension_neo4j.ingest.affiliations.countries import country_named
from lowtension_neo4j.ingest.affiliations.institutions import institutions_at
from lowtension_neo4j.ingest.affiliations.unified import Lesson
from lowtension_neo4j.ingest.affiliations.words import name_key
from lowtension_neo4j.ingest.records import Institution


class Listing(NamedTuple):
    """The addresses of one record, each with the person who gives it."""

    addresses: tuple[tuple[Hashable, str], ...]
    institutions: tuple[Institution, ...] = ()


class Site(NamedTuple):
    """One institution that an address names. Each field is empty where the address is silent."""

    institution: str = ""
    country: str = ""
    town: str = ""
    """With its country."""
    spelling: str = ""
    """The author's own words for the institution."""
    address: str = ""


class Verdict(NamedTuple):
    """The user's word on two institutions. If they are one, `other` is its name."""

    one: str
    other: str
    are_one: bool


_Named = dict[Address, tuple[str, ...]]


def read_sites(
    listings: Sequence[Listing], aliases: Mapping[str, str], verdicts: Iterable[Verdict] = ()
) -> tuple[dict[str, tuple[Site, ...]], frozenset[str]]:
    """The sites of each address, and the labels of the aliases that fit any.

    All of a library's addresses are read together. Their order does not matter.
    """
    texts = {text for listing in listings for _, text in listing.addresses}
    full = completed({each for text in texts for each in read_addresses(text)})
    read = {text: [full[each] for each in read_addresses(text)] for text in texts}
    sightings = [
        Sighting(address, person, record)
        for record, listing in enumerate(listings)
        for person, text in listing.addresses
        for address in read[text]
    ]
    lessons = {lesson for listing in listings for lesson in _lessons(listing, read)}
    ids = {each for listing in listings for each in _ids(listing, read)}
    named = institutions_at(sightings, lessons, ids)
    countries = {each.country for each in full.values()} - {""}
    renamed, used = {}, set()
    for label, replacement in sorted(aliases.items()):
        if (country := country_named(label)) in countries:
            renamed[country] = country_named(replacement) or replacement
            used.add(label)
    named, fitting = _joined(named, {k: v for k, v in aliases.items() if k not in used})
    for one, other, are_one in verdicts:
        named = _joined(named, {one: other})[0] if are_one else _parted(named, one, other)

    def sites(text: str) -> Iterator[Site]:
        for each in read[text]:
            town = each.town_and_country
            for name in named.get(each) or [""]:
                yield Site(name, renamed.get(each.country, each.country), town, each.name, text)

    return {text: tuple(sites(text)) for text in texts}, frozenset(used | fitting)


def _lessons(listing: Listing, read: dict[str, list[Address]]) -> Iterator[Lesson]:
    names = defaultdict(set)
    for each in listing.institutions:
        if each.name and (each.address in read or not each.address):
            names[each.address].add(each.name)
    for text, given in names.items():
        texts = [text] if text else [each for _, each in listing.addresses]
        if addresses := sorted({address for each in texts for address in read[each]}):
            yield Lesson(tuple(addresses), tuple(sorted(given)))


def _ids(listing: Listing, read: dict[str, list[Address]]) -> Iterator[tuple[Address, str]]:
    """Only where an address has one institution is it known whose the ids are."""
    texts = [each.address for each in listing.institutions]
    for each in listing.institutions:
        if len(read.get(each.address, ())) == texts.count(each.address) == 1:
            yield from ((read[each.address][0], identifier) for identifier in each.ids)


def _meanings(named: _Named) -> dict[str, set[str]]:
    """The institutions that each key may mean. Their own names mean nothing else."""
    spelled: dict[str, set[str]] = defaultdict(set)
    for address, names in named.items():
        spelled[name_key(address.name)].update(names[:1])
    own = defaultdict(set)
    for name in {name for names in named.values() for name in names}:
        own[name_key(name)].add(name)
    return {key: names for key, names in (spelled | own).items() if key}


def _joined(named: _Named, aliases: Mapping[str, str]) -> tuple[_Named, set[str]]:
    """With each label's institution replaced, and the labels that have one."""
    meanings = _meanings(named) if aliases else {}
    heirs: dict[str, str] = {}
    replaced: dict[str, str] = {}
    used = set()
    for label, replacement in sorted(aliases.items()):
        if names := meanings.get(name_key(label)):
            replaced |= dict.fromkeys(names, replacement)
            if len(same := meanings.get(name_key(replacement), ())) == 1:
                heirs |= dict.fromkeys(same, replacement)
            used.add(label)
    new = heirs | replaced
    return {
        address: tuple(dict.fromkeys(filter(None, (new.get(name, name) for name in names))))
        for address, names in named.items()
    } if new else named, used


def _parted(named: _Named, one: str, other: str) -> _Named:
    """The addresses that use either name, if it is not their institution's own, keep it."""
    meanings = _meanings(named)
    shared = meanings.get(name_key(one), set()) & meanings.get(name_key(other), set())
    leaving = {name_key(each): each for each in (one, other)}
    staying = [key for key in leaving if key in set(map(name_key, shared))] or [name_key(other)]
    del leaving[staying[-1]]

    def parted(address: Address, names: tuple[str, ...]) -> tuple[str, ...]:
        spellings = map(name_key, (address.name, address.written, *address.others))
        own = next((leaving[key] for key in spellings if key in leaving), "")
        return tuple(own if own and name in shared else name for name in names)

    return {address: parted(address, names) for address, names in named.items()}
