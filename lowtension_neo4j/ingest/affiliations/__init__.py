"""From authors' addresses to institutions and countries.

`address` cuts one address into a name, places and a country, with the help of `parts`, `countries`
and `words`. `institutions` then decides, over a whole library, which names are one institution:
by what its sources know (`unified`), by `spellings`, and by one body `belonging` to another.
"""

from lowtension_neo4j.ingest.affiliations.address import read_addresses
from lowtension_neo4j.ingest.affiliations.countries import (
    country_named,
    country_typed,
    country_with_code,
)
from lowtension_neo4j.ingest.affiliations.register import Register, address_at, labelled
from lowtension_neo4j.ingest.affiliations.sites import Listing, Site, Verdict, read_sites
from lowtension_neo4j.ingest.affiliations.words import name_key

__all__ = [
    "Listing",
    "Register",
    "Site",
    "Verdict",
    "address_at",
    "as_address",
    "country_named",
    "country_of",
    "country_typed",
    "country_with_code",
    "institution_key",
    "labelled",
    "read_sites",
]


def institution_key(address: str) -> str:
    """What the addresses of one institution mostly share. Empty if it names none."""
    return name_key(read_addresses(address)[0].name)


def country_of(address: str) -> str:
    return read_addresses(address)[0].country


def as_address(institution: str, country_code: str) -> str:
    """For a source that gives the two apart. In an address, CA would be California."""
    return ", ".join(filter(None, (institution, country_with_code(country_code))))
