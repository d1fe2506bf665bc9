"""What a source's own names for institutions teach about the addresses beside them.

Web of Science lists a record's unified names apart from its addresses, and with every body above
them, up to a state's system. A record with one address shows which names go together.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from lowtension_neo4j.ingest.affiliations.address import Address
from lowtension_neo4j.ingest.affiliations.bodies import commonest
from lowtension_neo4j.ingest.affiliations.parts import (
    Rank,
    is_hospital,
    is_umbrella,
    is_university,
    rank_of,
)
from lowtension_neo4j.ingest.affiliations.spellings import resemblance
from lowtension_neo4j.ingest.affiliations.words import words_of

_ALIKE = 0.6
_MANY_TOWNS = 4


class Lesson(NamedTuple):
    """Some addresses, and the names that a source gives for them all."""

    addresses: tuple[Address, ...]
    names: tuple[str, ...]


def taught(lessons: Collection[Lesson]) -> dict[Address, str]:
    """The unified name of each address, as far as its own records tell."""
    single = [each for each in lessons if len({one.name for one in each.addresses}) == 1]
    umbrellas = _umbrellas(single)
    votes: dict[Address, Counter[str]] = defaultdict(Counter)
    heads: dict[str, Counter[str]] = defaultdict(Counter)
    for addresses, names in single:
        names = tuple(name for name in names if name not in umbrellas)
        if head := _head(addresses[0], names):
            for address in addresses:
                votes[address][head] += 1
            for name in names:
                heads[name][head] += 1
    head_of = {name: commonest(counts) for name, counts in heads.items()}
    sure = set(votes)
    for addresses, names in set(lessons).difference(single):
        own = [name for name in names if name not in umbrellas and not is_umbrella(name)]
        for address, name in _paired(addresses, own, head_of):
            if address not in sure:
                votes[address][name if is_university(name) else head_of.get(name, name)] += 1
    return {address: commonest(counts) for address, counts in votes.items()}


def shown(name: str) -> str:
    """Without the country or acronym that a source adds to tell namesakes apart."""
    return re.sub(r" \([^()]*\)$", "", name)


def _likeness(address: Address, name: str) -> float:
    spellings = (address.name, f"{address.name} {address.town}")
    return max(resemblance(each, name) for each in spellings) if address.name else 0


def _head(address: Address, names: tuple[str, ...]) -> str:
    """The university among them, or else the one that the address names."""

    def fitness(name: str) -> tuple[bool, bool, bool, int, str]:
        is_named = _likeness(address, name) >= _ALIKE
        return is_university(name), is_named, is_hospital(name), -len(words_of(name)), name

    return max(names, key=fitness, default="")


def _umbrellas(single: list[Lesson]) -> set[str]:
    """By their words, or since they stand over many bodies while authors seldom name them."""
    under: dict[str, set[str]] = defaultdict(set)
    towns: dict[str, set[str]] = defaultdict(set)
    named: dict[str, list[bool]] = defaultdict(list)
    for (address, *_), names in single:
        for name in names:
            under[name].update(set(names) - {name})
            towns[name].add(address.town)
            named[name].append(len(names) == 1 or _likeness(address, name) >= _ALIKE)

    def is_over_many(name: str) -> bool:
        if is_university(name):
            universities = [each for each in under[name] if is_university(each)]
            # The University of London stands over colleges that are named after the same town.
            return len(universities) > 1 and not any(len(names) == 1 for names in seen[name])
        return len(under[name]) > 1 and len(towns[name]) >= _MANY_TOWNS and not is_hospital(name)

    seen = defaultdict(set)
    for _, names in single:
        for name in names:
            seen[name].add(tuple(each for each in names if is_university(each)))
    return {
        name
        for name in named
        if is_umbrella(name) or (is_over_many(name) and 2 * sum(named[name]) < len(named[name]))
    }


def _paired(
    addresses: tuple[Address, ...], names: list[str], head_of: dict[str, str]
) -> Iterator[tuple[Address, str]]:
    """Each address with the name most like it. One university may be left over on each side."""
    left, used = [], set()
    for address in addresses:
        likeness, _, name = max(
            ((_likeness(address, name), -len(name), name) for name in names), default=(0, 0, "")
        )
        is_alike = likeness >= _ALIKE and (is_university(name) or not is_university(address.name))
        if is_alike:
            used |= {name, head_of.get(name, name)}
            yield address, name
        else:
            left.append(address)
    free = [name for name in names if is_university(name) and name not in used]
    is_one = len({each.name for each in left}) == len(free) == 1
    if is_one and rank_of(left[0].name) == Rank.UNIVERSITY:
        yield from ((address, free[0]) for address in left)
