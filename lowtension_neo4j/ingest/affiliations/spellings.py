"""Which names in a library are spellings of one name.

Names with the same words in one country are one. Looser likenesses need a town in common, which
joins Hamburg Univ with Univ Hamburg, and keeps Washington Univ from Univ Washington.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations.bodies import Body, Key
from lowtension_neo4j.ingest.affiliations.parts import Rank, is_university, rank_of
from lowtension_neo4j.ingest.affiliations.words import (
    COMMON,
    QUALIFYING,
    is_same_word,
    name_key,
    words_beyond,
    words_of,
)
from lowtension_neo4j.ingest.identity.grouping import Partition

Pair = tuple[Key, Key]

_TEACHING_HOSPITAL = re.compile(
    r"^(?:univ (?:hosp|med ctr|clin|med)|(?:hosp|clin|ctr hosp) univ|chr?u|clin(?= univ)) "
)
_MOST_ALIKE = 60
"""A word that more names of one town have is not worth a comparison for each pair."""


def same_names(bodies: dict[Key, Body], known: Iterable[Pair] = ()) -> dict[Key, Key]:
    """For each key, the least of those that are the same name."""
    partition = Partition(list(bodies))
    for pair in (*known, *_alike(bodies), *_acronyms(bodies)):
        partition.gather(partition.groups(pair), lambda *_: True)
    return {key: min(group) for group in partition.groups() for key in group}


@lru_cache(1 << 16)
def core(name: str) -> tuple[str, ...]:
    """Its words, without an acronym beside them. A university's hospital is the university."""
    words = re.sub(r"\(.*?\)", " ", name).split()
    for at in (-1, 0) if len(words) > 2 and not name.isupper() else ():
        if len(words[at]) > 2 and words[at].isalpha() and words[at].isupper():
            rest = words[:-1] if at else words[1:]
            words = words if COMMON.issuperset(words_of(" ".join(rest))) else rest
    text = _TEACHING_HOSPITAL.sub("univ ", " ".join(words_of(" ".join(words))))
    return tuple(re.sub("polytech univ|univ polytech", "polytech", text).split())


def initials_of(name: str) -> set[str]:
    """The acronyms that it may go by, in small letters."""
    every = fold(name).split()
    kept = [word for word in every if words_of(word)]
    beside = re.findall(r"\b[A-Z]{3,8}\b", name) if len(kept) > 2 and not name.isupper() else []
    made = ("".join(word[0] for word in words) for words in (every, kept))
    return {each.lower() for each in (*made, *beside) if len(each) > 2}


def _alike(bodies: dict[Key, Body]) -> Iterator[Pair]:
    blocks = defaultdict(list)
    for key, body in bodies.items():
        words = core(body.name)
        starts = {word[:3] for word in words if word not in COMMON} or {"".join(sorted(words))}
        for place in body.places:
            for start in starts:
                blocks[key[1], place, start].append(key)
        blocks[key[1], "", " ".join(word[:3] for word in words)].append(key)
    pairs = {
        pair
        for block in blocks.values()
        if len(block) <= _MOST_ALIKE
        for pair in combinations(block, 2)
    }
    towns = {(place, key[1]) for key, body in bodies.items() for place in body.places}
    for one, other in sorted(pairs):
        differing = set(core(bodies[one].name)) ^ set(core(bodies[other].name))
        elsewhere = {word for word in differing if (word, one[1]) in towns}
        # The hospital of Giessen and Marburg must not make one of their two universities.
        elsewhere -= bodies[one].places & bodies[other].places
        if not elsewhere and _are_one(bodies[one], bodies[other]):
            yield one, other


def _are_one(one: Body, other: Body) -> bool:
    towns = one.places & other.places
    ours, theirs = (_with_town_marked(core(each.name), towns) for each in (one, other))
    extra, lacking = words_beyond(ours, theirs), words_beyond(theirs, ours)
    if not extra and not lacking:
        is_long = len(ours) > 2 and all(map(is_same_word, ours, theirs))
        return bool(towns) or ours == theirs or is_long
    if extra and lacking:
        return _is_one_persons(one, other, ours, extra + lacking)
    extra, long, short = (extra, ours, theirs) if extra else (lacking, theirs, ours)
    if extra == ["@"]:
        # Goethe Univ is Goethe Univ Frankfurt.
        is_distinct = not QUALIFYING.issuperset(short) or len(short) > 2
        return is_distinct and set(short) <= set(long)
    if towns and _is_school_of(one, other):
        return True
    if (
        not towns
        or not QUALIFYING.isdisjoint(extra)
        or is_university(one.name) != is_university(other.name)
    ):
        return _is_one_persons(one, other, ours, extra) and not is_university(one.name)
    has_patron = len(extra) > 1 and (long[-len(short) :] == short or long[: len(short)] == short)
    if "univ" in short and has_patron and "@" in short[1:]:
        # Univ Tubingen is Eberhard Karls Univ Tuebingen.
        return not one.records & other.records or _are_neighbours(one, other)
    is_distinct = any(word not in QUALIFYING and word != "@" for word in short)
    return _are_neighbours(one, other) and (is_distinct or short[0] == "univ")


def _is_school_of(one: Body, other: Body) -> bool:
    """The University of Miami, and what is left of its Miller School of Medicine."""
    short, long = sorted((one, other), key=lambda body: len(words_of(body.name)))
    is_cut = all("sch" in words_of(each.written) for each in long.addresses)
    start = words_of(short.name)
    return is_cut and "univ" in start and words_of(long.name)[: len(start)] == start


def _with_town_marked(words: tuple[str, ...], towns: set[str]) -> tuple[str, ...]:
    """With `@` for the town, in any language that spells it much the same."""
    from rapidfuzz.distance import JaroWinkler

    for size in (3, 2, 1):
        for at in range(len(words) - size + 1):
            word = "".join(words[at : at + size])
            is_near = size == 1 and word not in QUALIFYING
            if word in towns or (
                is_near
                and any(
                    abs(len(word) - len(town)) < 3 and JaroWinkler.similarity(word, town) > 0.81
                    for town in towns
                )
            ):
                return (*words[:at], "@", *words[at + size :])
    return words


def _are_neighbours(one: Body, other: Body) -> bool:
    """Whether someone gives both names, or both have one street."""
    streets = {each.street for each in one.addresses} & {each.street for each in other.addresses}
    return bool(streets - {""} or (one.people & other.people and not one.records & other.records))


def _is_one_persons(one: Body, other: Body, words: tuple[str, ...], differing: list[str]) -> bool:
    """Whether they share a word of their own, and the same people give now one, now the other."""
    shared = [word for word in words_beyond(words, differing) if word not in QUALIFYING]
    both = len(one.people & other.people)
    return (
        bool(set(shared) - {"@"})
        and not one.records & other.records
        and 2 * both >= min(len(one.people), len(other.people))
    )


def _acronyms(bodies: dict[Key, Body]) -> Iterator[Pair]:
    """An acronym is the one name in its town that has those initials, or that it stands beside."""
    meanings = defaultdict(set)
    for key, body in bodies.items():
        letters = set().union(*map(initials_of, {each.name for each in body.addresses}))
        for each in letters:
            meanings[each, key[1]].add(key)
    yield from _with_one_acronym(bodies)
    for key, body in bodies.items():
        if not (short := _acronym(body)):
            continue
        towns = {name_key(each.town) for each in body.addresses} - {""}
        found = [
            each
            for each in meanings.get((short, key[1]), ())
            if each != key and (towns & bodies[each].places or not towns)
        ]
        universities = [each for each in found if rank_of(bodies[each].name) == Rank.UNIVERSITY]
        if found and all(
            _are_one(bodies[one], bodies[other])
            for one, other in combinations(sorted(universities or found), 2)
        ):
            yield key, min(universities or found)


def _with_one_acronym(bodies: dict[Key, Body]) -> Iterator[Pair]:
    """A university's name and its translation, which authors write beside the same letters."""
    first: dict[tuple[str, str], Key] = {}
    for key, body in bodies.items():
        words = body.name.split()
        if is_university(body.name) and len(core(body.name)) < len(words_of(body.name)):
            for letters in (each for each in (words[0], words[-1]) if each.isupper()):
                other = first.setdefault((letters, key[1]), key)
                if body.places & bodies[other].places or len(letters) > 4:
                    yield key, other


def _acronym(body: Body) -> str:
    """The name in small letters, if it is an acronym, perhaps with its town."""
    words = [each for each in body.name.split() if name_key(each) not in body.places]
    return words[0].lower() if len(words) == 1 and words[0].isupper() else ""


def resemblance(name: str, unified: str) -> float:
    """From 0 to 1: how much of an author's name for a body is in a source's name."""
    ours, theirs = core(name), words_of(unified)
    if name_key(name) in initials_of(unified):
        return 1
    own = [word for word in ours if word not in COMMON] or ours
    if not any(is_same_word(word, other) for word in own for other in theirs):
        return 0
    shared = len(ours) - len(words_beyond(ours, theirs))
    return shared / (0.7 * len(ours) + 0.3 * max(len(core(unified)), shared))
