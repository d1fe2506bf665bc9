"""Which institutions each address of a library is at, and what they are called."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator

from lowtension_neo4j.ingest.affiliations.address import Address
from lowtension_neo4j.ingest.affiliations.belonging import Neighbourhood, wholes
from lowtension_neo4j.ingest.affiliations.bodies import (
    Body,
    Key,
    Sighting,
    bodies_of,
    commonest,
    key_of,
)
from lowtension_neo4j.ingest.affiliations.parts import Rank, is_common, is_umbrella, rank_of
from lowtension_neo4j.ingest.affiliations.spellings import Pair, same_names
from lowtension_neo4j.ingest.affiliations.unified import Lesson, shown, taught
from lowtension_neo4j.ingest.affiliations.words import name_key, words_of

_MOST = 0.6


def institutions_at(
    sightings: Collection[Sighting], lessons: Collection[Lesson], ids: Iterable[tuple[Address, str]]
) -> dict[Address, tuple[str, ...]]:
    """For each address that has any, its main institution and then the others that it names."""
    unified = {each: each._replace(name=name, others=()) for each, name in taught(lessons).items()}
    own = [each for each in sightings if each.address.name]
    # A unified name is one more spelling, which a source without such names may use too.
    every = own + [
        each._replace(address=unified[each[0]]) for each in sightings if each[0] in unified
    ]
    same = same_names(bodies_of(every), _sharing_an_id(ids, unified))
    bodies = bodies_of(every, same)
    around = Neighbourhood(bodies)
    whole = wholes(bodies, around)
    votes = _votes(unified, same)

    def institution(key: Key, address: Address) -> Key:
        """What the source says of this body in this town, or elsewhere, or of its parent."""
        for body in (key, whole[key]):
            for town in (*address.places[:1], ""):
                if counts := votes.get((body, town)):
                    most, found = max((n, each) for each, n in counts.items())
                    if most >= _MOST * counts.total():
                        return found
        return whole[key]

    found: dict[Address, list[Key]] = {}
    for address in {each.address for each in own} | set(unified):
        if address in unified:
            main = same[key_of(unified[address])]
        else:
            main = institution(same[key_of(address)], address)
        beside = (
            institution(key, address)
            for key in around.named_in(address)
            if rank_of(bodies[key].name) >= Rank.CENTRE
        )
        found[address] = list(dict.fromkeys([main, *beside]))
    used = {key: bodies[key] for keys in found.values() for key in keys}
    names = _names(used, {each.name for each in unified.values()})
    return {address: tuple(map(names.__getitem__, keys)) for address, keys in found.items()}


def _sharing_an_id(
    ids: Iterable[tuple[Address, str]], unified: dict[Address, Address]
) -> Iterator[Pair]:
    first: dict[str, Key] = {}
    for address, identifier in sorted(ids):
        if (named := unified.get(address, address)).name:
            yield first.setdefault(identifier, key_of(named)), key_of(named)


def _votes(
    unified: dict[Address, Address], same: dict[Key, Key]
) -> dict[tuple[Key, str], Counter[Key]]:
    votes: dict[tuple[Key, str], Counter[Key]] = defaultdict(Counter)
    for address, named in unified.items():
        for town in (*address.places[:1], "") if address.name else ():
            votes[same[key_of(address)], town][same[key_of(named)]] += 1
    return votes


def _names(bodies: dict[Key, Body], unified: set[str]) -> dict[Key, str]:
    """A name in several countries gets its country, but for the one with most addresses."""
    names = {key: _spelling(body.addresses, unified) for key, body in bodies.items()}
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for key, name in names.items():
        uses[name_key(name)][key[1]] += len(bodies[key].addresses)
    for key, name in names.items():
        countries = uses[name_key(name)]
        if key[1] and countries[key[1]] < _MOST * countries.total():
            names[key] = f"{name} ({key[1]})"
    return names


def _spelling(addresses: Collection[Address], unified: set[str]) -> str:
    if given := Counter(each.name for each in addresses if each.name in unified):
        return shown(commonest(given))
    written = {each.written for each in addresses}
    whole = {each.name for each in addresses if each.name == each.written}
    if not whole:
        # What is left of a name says less than all of it, unless several have it in common.
        whole = written if len(written) == 1 else {each.name for each in addresses}
    name = re.sub("^the ", "", max(whole, key=_fullness), flags=re.I)
    # Old records are in capitals, and so are acronyms.
    is_shouted = name.isupper() and re.search("[A-Z]{7}|UNIV|[A-Z]{4} [A-Z]{4}", name)
    return name.title() if is_shouted else name


def _fullness(name: str) -> tuple[bool, bool, int, int, str]:
    """The best spelling is no acronym, has the fewest words, and spells them out."""
    is_spelled = rank_of(name) > Rank.PLAIN and not is_common(name) and not is_umbrella(name)
    return is_spelled, not name.isupper(), -len(words_of(name)), sum(map(str.isalpha, name)), name
