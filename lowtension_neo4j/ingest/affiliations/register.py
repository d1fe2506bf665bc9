"""Finding a network's institutions by what a user types."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations.address import read_addresses
from lowtension_neo4j.ingest.affiliations.spellings import core, initials_of
from lowtension_neo4j.ingest.affiliations.unified import shown
from lowtension_neo4j.ingest.affiliations.words import COMMON, QUALIFYING, name_key, words_beyond

_SEPARATOR = " | "
_LONGEST = 200
_SLIP = 90
"""How alike a name is to its misspelling, in percent."""


def labelled(institution: str, address: str) -> str:
    """An entry of a person's `addresses`."""
    return f"{institution}{_SEPARATOR}{address}"[:_LONGEST]


def address_at(addresses: Iterable[str], institution: str) -> str:
    """The latest of a person's `addresses` at this institution, as written, or nothing."""
    entries = (each.partition(_SEPARATOR) for each in addresses)
    return next((address for name, _, address in entries if name == institution), "")


@lru_cache(1 << 16)
def _acronym(name: str) -> str:
    """The one that it starts with, as `SINTEF Community` does."""
    found = re.match(r"[A-Z]{3,8}(?=$|\W.*[a-z])", name)
    return found[0] if found else ""


class Register:
    """The institutions of a network, with the entries of its people's `addresses`."""

    def __init__(self, names: Iterable[str], addresses: Iterable[str] = ()) -> None:
        self.names = sorted(set(names))
        entries = (each.partition(_SEPARATOR) for each in sorted(set(addresses)))
        self._addresses = [(name, read_addresses(text)) for name, _, text in entries]
        self._by_key: dict[str, set[str]] = defaultdict(set)
        for name in self.names:
            self._by_key[name_key(shown(name))].add(name)
            self._by_key[name_key(name)].add(name)
        spelled = defaultdict(set)
        for name, (first, *others) in self._addresses:
            if not others:
                spelled[name_key(first.name)].add(name)
        self._by_key = {**spelled, **self._by_key}

    def find(self, text: str) -> list[str]:
        """Those that a name or an address may mean, under any of their spellings."""
        found: set[str] = set()
        for name in (text, *(each.name for each in read_addresses(text))):
            found |= self._by_key.get(name_key(name), set()) if name_key(name) else set()
        return sorted(found or self._resembling(read_addresses(text)[0].name or text))

    def akin(self, text: str) -> list[str]:
        """Others that it may be: a branch under the same acronym, or what a slip was meant as."""
        from rapidfuzz.fuzz import ratio

        found, acronym = self.find(text), _acronym(text)

        def is_slip(name: str) -> bool:
            pairs = (fold(text), fold(name)), (name_key(text), name_key(name))
            return not found and any(ratio(*pair) >= _SLIP for pair in pairs)

        near = (e for e in self.names if (acronym and _acronym(e) == acronym) or is_slip(e))
        return [each for each in near if each not in found]

    def towns(self, text: str) -> list[str]:
        """Where a name or an address is, as people's `towns` have it."""
        names = self.find(text)
        found = [each for name, own in self._addresses if name in names for each in own]
        found += read_addresses(text)
        return sorted({each.town_and_country for each in found if each.town})

    def _resembling(self, wanted: str) -> set[str]:
        """By the same words in another order or cut short, by initials, or with a patron."""
        words = core(wanted)
        spellings = {(name, name) for name in self.names}
        spellings |= {(own[0].name, name) for name, own in self._addresses if len(own) == 1}
        found = set()
        for spelling, name in spellings if words and not COMMON.issuperset(words) else ():
            short, long = sorted((words, core(spelling)), key=len)
            if short and not words_beyond(short, long):
                extra = words_beyond(long, short)
                has_patron = "univ" in short and QUALIFYING.isdisjoint(extra) and short[0] == "univ"
                if not extra or (has_patron and len(short) > 1):
                    found.add(name)
            if wanted.isupper() and name_key(wanted) in initials_of(spelling):
                found.add(name)
        return found
