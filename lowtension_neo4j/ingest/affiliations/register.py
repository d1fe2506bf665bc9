"""Finding a network's institutions by what a user types."""

from collections.abc import Iterable

from lowtension_neo4j.ingest.affiliations.address import read_address
from lowtension_neo4j.ingest.affiliations.words import name_key

_SEPARATOR = " | "
_LONGEST = 200


def labelled(institution: str, address: str) -> str:
    """An entry of a person's `addresses`."""
    return f"{institution}{_SEPARATOR}{address}"[:_LONGEST]


def address_at(addresses: Iterable[str], institution: str) -> str:
    """The latest of a person's `addresses` at this institution, as written, or nothing."""
    entries = (each.partition(_SEPARATOR) for each in addresses)
    return next((address for name, _, address in entries if name == institution), "")


class Register:
    """The institutions of a network, with the entries of its people's `addresses`."""

    def __init__(self, names: Iterable[str], addresses: Iterable[str] = ()) -> None:
        self._names, self._addresses = sorted(set(names)), set(addresses)

    def find(self, text: str) -> list[str]:
        """Those that a name or an address may mean."""
        keys = {name_key(text), name_key(read_address(text).name)}
        return [name for name in self._names if name_key(name) in keys]

    def towns(self, text: str) -> list[str]:
        """Where a name or an address is, as people's `towns` have it."""
        names = self.find(text)
        entries = (each.partition(_SEPARATOR) for each in self._addresses)
        found = map(read_address, [text, *(each[2] for each in entries if each[0] in names)])
        return sorted({f"{each.town}, {each.country}" for each in found if each.town})
