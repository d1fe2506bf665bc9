"""The names that a library's addresses give, each with all that is known around it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from lowtension_neo4j.ingest.affiliations.address import Address
from lowtension_neo4j.ingest.affiliations.words import name_key

Key = tuple[str, str]
"""A name's key, and a country."""


class Sighting(NamedTuple):
    """One address of one author on one record."""

    address: Address
    person: Hashable
    record: int


@dataclass
class Body:
    """A name in one country, or several that are known to be one."""

    addresses: set[Address] = field(default_factory=set)
    people: set[Hashable] = field(default_factory=set)
    records: set[int] = field(default_factory=set)
    places: set[str] = field(default_factory=set)
    name: str = ""
    """The spelling of most addresses."""


def key_of(address: Address) -> Key:
    return name_key(address.name), address.country


def bodies_of(sightings: Iterable[Sighting], same: dict[Key, Key] | None = None) -> dict[Key, Body]:
    """In the order of their keys. `same` leads from a key to the one that stands for it."""
    bodies: dict[Key, Body] = defaultdict(Body)
    for address, person, record in sightings:
        key = key_of(address)
        body = bodies[same[key] if same else key]
        body.addresses.add(address)
        body.people.add(person)
        body.records.add(record)
    for body in bodies.values():
        body.places = {place for address in body.addresses for place in address.places}
        body.name = commonest(Counter(address.name for address in body.addresses))
    return dict(sorted(bodies.items()))


def commonest(counts: Counter[str]) -> str:
    return min(counts, key=lambda each: (-counts[each], each), default="")


def completed(addresses: Collection[Address]) -> dict[Address, Address]:
    """Each address, with the country that the others give its name or town."""
    seen: dict[tuple[bool, str], set[str]] = defaultdict(set)
    for each in addresses:
        for sign in (name_key(each.name), f" {each.town}") if each.country else ():
            seen[each.is_guess, sign].add(each.country)

    def country(address: Address) -> str:
        if address.country and not address.is_guess:
            return address.country
        name, town = name_key(address.name), f" {address.town}"
        signs = [(False, name), (True, name)] if name else []
        signs += [(False, town)] if address.town and not address.country else []
        known = next(filter(None, map(seen.get, signs)), set())
        return min(known) if len(known) == 1 else address.country

    found = {each: each._replace(country=country(each), is_guess=False) for each in addresses}
    towns = {(place, each.country) for each in found.values() for place in each.places}
    # "Boston, USA" looks like "Google, USA", until another address has Boston for its town.
    return {
        given: each._replace(name="", written="", town=each.name)
        if not each.places and key_of(each) in towns
        else each
        for given, each in found.items()
    }
