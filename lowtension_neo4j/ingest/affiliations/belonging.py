"""Which bodies are parts of another, as a hospital or a school is of its university."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

from lowtension_neo4j.ingest.affiliations.address import Address
from lowtension_neo4j.ingest.affiliations.bodies import Body, Key
from lowtension_neo4j.ingest.affiliations.parts import is_hospital, is_university
from lowtension_neo4j.ingest.affiliations.spellings import core, initials_of
from lowtension_neo4j.ingest.affiliations.words import QUALIFYING, word_set, words_of

_SCHOOL = word_set("sch fac coll med dent vet business law publ public hlth grad nursing pharm")
_UNIT_OF_UNIVERSITY = re.compile(
    r"(?=.*\buniv\b).*\b(?:inst|ctr|lab|sch|fac|dept|campus|fdn|med coll)\b"
)
_LEAST_SHARE = 0.15
"""Of a body's addresses. An institute that has a few joint ones with a university is its own."""
_CLEAR_LEAD = 2
_WIDESPREAD = 4
"""A body in so many towns belongs to none of its hosts."""

_Votes = dict[Key, Counter[Key]]


class Neighbourhood:
    """Finds the bodies that an address names beside its own."""

    def __init__(self, bodies: dict[Key, Body]) -> None:
        self._known = {
            (_bag(name), place, key[1]): key
            for key, body in bodies.items()
            for name in {each.name for each in body.addresses}
            for place in body.places
        }

    def named_in(self, address: Address) -> Iterator[Key]:
        for other in address.others:
            bags = _bag(other), _bag(f"{other} {address.town}")
            signs = ((bag, place, address.country) for bag in bags for place in address.places)
            yield from islice(filter(None, map(self._known.get, signs)), 1)


def _bag(name: str) -> str:
    return " ".join(sorted(words_of(name)))


def wholes(bodies: dict[Key, Body], around: Neighbourhood) -> dict[Key, Key]:
    """For each body, the largest that it is a part of, or else itself."""

    def size(key: Key) -> tuple[bool, int, Key]:
        return _is_whole_university(bodies[key]), len(bodies[key].addresses), key

    parents: dict[Key, Key] = {}
    for votes in (_by_street(bodies), _by_name(bodies), _by_address(bodies, around)):
        for key, counts in votes.items():
            body = bodies[key]
            larger = sorted(((n, each) for each, n in counts.items() if size(each) > size(key)))
            if not larger or _is_whole_university(body) or _is_widespread(body):
                continue
            most, parent = larger[-1]
            is_clear = len(larger) == 1 or most >= _CLEAR_LEAD * larger[-2][0]
            if is_clear and (is_hospital(body.name) or most >= _LEAST_SHARE * len(body.addresses)):
                parents[key] = parent

    def top(key: Key) -> Key:
        return top(parents[key]) if key in parents else key

    return {key: top(key) for key in bodies}


def _is_whole_university(body: Body) -> bool:
    return is_university(body.name) and not _UNIT_OF_UNIVERSITY.search(
        " ".join(words_of(body.name))
    )


def _is_widespread(body: Body) -> bool:
    towns = Counter(each.places[0] for each in body.addresses if each.places)
    return len(towns) >= _WIDESPREAD and 2 * max(towns.values()) < towns.total()


def _by_address(bodies: dict[Key, Body], around: Neighbourhood) -> _Votes:
    """Names that stand together in one address."""
    votes: _Votes = defaultdict(Counter)
    for key, body in bodies.items():
        for address in body.addresses:
            for other in set(around.named_in(address)) - {key}:
                votes[other][key] += 1
                votes[key][other] += 1
    return votes


def _by_street(bodies: dict[Key, Body]) -> _Votes:
    houses: dict[tuple[str, ...], Counter[Key]] = defaultdict(Counter)
    for key, body in bodies.items():
        for address in body.addresses:
            if address.street and address.places:
                houses[address.street, address.places[0], address.country][key] += 1
    votes: _Votes = defaultdict(Counter)
    for tenants in houses.values():
        for key in tenants:
            votes[key].update({other: n for other, n in tenants.items() if other != key})
    return votes


def _by_name(bodies: dict[Key, Body]) -> _Votes:
    """Duke Lemur Center has its university's own name. A town's name needs a school's words."""
    universities: dict[tuple[tuple[str, ...], str], list[Key]] = defaultdict(list)
    short: dict[tuple[tuple[str, ...], str], list[Key]] = defaultdict(list)
    for key, body in bodies.items():
        own = tuple(word for word in core(body.name) if word != "univ")
        if own and _is_whole_university(body):
            universities[own, key[1]].append(key)
            if len(own) > 1 and own[0] not in QUALIFYING and QUALIFYING.issuperset(own[1:]):
                short[own[:1], key[1]].append(key)
            for letters in initials_of(body.name):
                short[(letters,), key[1]].append(key)
    votes: _Votes = defaultdict(Counter)
    for key, body in bodies.items():
        words = words_of(body.name)
        words = tuple(word for word in words if word != "univ")
        is_of_university = "univ" in words_of(body.name)
        spans = [(0, end) for end in range(1, len(words) + 1)]
        spans += [(start, len(words)) for start in range(1, len(words))]
        for start, end in spans:
            own, rest = words[start:end], {*words[:start], *words[end:]}
            for other in universities.get((own, key[1])) or short.get((own, key[1]), []):
                host = bodies[other]
                is_place = "".join(own) in host.places or words_of(host.name)[1:] == own
                is_school = _SCHOOL.issuperset(rest) and not rest.isdisjoint(("sch", "fac"))
                is_own = not (is_place or start or QUALIFYING.issuperset(own))
                if (is_school or is_own or is_of_university) and host.places & body.places:
                    votes[key][other] += len(body.addresses)
    return votes
