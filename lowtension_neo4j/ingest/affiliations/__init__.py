"""From authors' addresses to institutions and countries.

`address` cuts one address into a name, places and a country, with the help of `countries` and
`words`. `spellings` then decides, over a whole library, which names are one institution.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lowtension_neo4j.ingest.affiliations.address import Address, read_address
from lowtension_neo4j.ingest.affiliations.countries import country_named, country_with_code
from lowtension_neo4j.ingest.affiliations.register import Register, address_at, labelled
from lowtension_neo4j.ingest.affiliations.spellings import even_out
from lowtension_neo4j.ingest.affiliations.words import name_key

__all__ = [
    "Affiliation",
    "Affiliations",
    "Register",
    "Site",
    "Verdict",
    "address_at",
    "as_address",
    "country_named",
    "country_of",
    "country_with_code",
    "institution_key",
    "labelled",
    "read_affiliations",
]


class Affiliation(NamedTuple):
    """Each is empty where the address does not give it."""

    institution: str = ""
    country: str = ""


class Site(NamedTuple):
    """All that one address tells."""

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


class Affiliations(NamedTuple):
    by_address: dict[str, Site]
    used_aliases: frozenset[str]
    """The labels that name an institution or a country of these addresses."""

    def of(self, addresses: Iterable[str]) -> Affiliation:
        """The main one of an author's addresses on a paper: the first that says the most."""
        found = (Affiliation(*site[:2]) for site in self.sites_of(addresses))
        return max(found, key=lambda each: sum(map(bool, each)), default=Affiliation())

    def sites_of(self, addresses: Iterable[str]) -> tuple[Site, ...]:
        return tuple(self.by_address[address] for address in addresses)

    def site_named(self, text: str) -> Site:
        return Site(text)


def institution_key(address: str) -> str:
    """What the addresses of one institution mostly share. Empty if it names none."""
    return name_key(read_address(address).name)


def country_of(address: str) -> str:
    return read_address(address).country


def as_address(institution: str, country_code: str) -> str:
    """For a source that gives the two apart. In an address, CA would be California."""
    return ", ".join(filter(None, (institution, country_with_code(country_code))))


def read_affiliations(
    addresses: Iterable[str],
    aliases: Mapping[str, str] | None = None,
    verdicts: Iterable[Verdict] = (),
) -> Affiliations:
    """Read all of a library's addresses together. Their order and their repeats do not matter."""
    aliases = {**(aliases or {}), **{one: other for one, other, are_one in verdicts if are_one}}
    read = {text: read_address(text) for text in set(addresses)}
    evened = even_out(set(read.values()))
    institutions, countries, used = _replacements(aliases, evened)
    final = {
        address: Affiliation(institutions.get(name, name), countries.get(country, country))
        for address, (name, country) in evened.items()
    }
    sites = {
        text: Site(*final[each], each.town and f"{each.town}, {each.country}", each.name, text)
        for text, each in read.items()
    }
    return Affiliations(sites, used)


def _replacements(
    aliases: Mapping[str, str], evened: Mapping[Address, tuple[str, str]]
) -> tuple[dict[str, str], dict[str, str], frozenset[str]]:
    """What replaces each institution and each country, and the labels that did so."""
    if not aliases or not evened:
        return {}, {}, frozenset()
    spelled = defaultdict(set)
    for address, (name, _) in evened.items():
        if name:
            spelled[name_key(address.name)].add(name)
    shown = {name for name, _ in evened.values()}
    present = {country for _, country in evened.values() if country}

    def named(label: str) -> set[str]:
        # "Northeastern Univ (China)" is one institution, and "Northeastern Univ" may be two.
        return {label} if label in shown else spelled.get(name_key(label), set())

    institutions: dict[str, str] = {}
    heirs: dict[str, str] = {}
    countries, used = {}, set()
    for label, replacement in sorted(aliases.items()):
        if (country := country_named(label)) in present:
            countries[country] = country_named(replacement) or replacement
            used.add(label)
        elif names := named(label):
            institutions |= dict.fromkeys(names, replacement)
            if replacement and len(same := named(replacement)) == 1:
                heirs |= dict.fromkeys(same, replacement)
            used.add(label)
    return heirs | institutions, countries, frozenset(used)
