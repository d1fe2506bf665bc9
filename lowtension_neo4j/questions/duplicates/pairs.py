"""The pairs of people whose names could be one person's."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations, product
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask, incidence
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import APART_FROM
from lowtension_neo4j.ingest.names.spelling import abbreviates

_LARGEST_BLOCK = 300
_PAIRS_AT_ONCE = 20_000


class Pairs(NamedTuple):
    shorter: Ints
    fuller: Ints
    stands_out: Mask
    """Whether the names alone make a case: they have the same letters, or no rivals."""

    def chunks(self) -> Iterator[tuple[Ints, Ints]]:
        """The two ends, few enough at a time for their rows of a sparse array to be copied."""
        for at in range(0, len(self.shorter), _PAIRS_AT_ONCE):
            yield self.shorter[at : at + _PAIRS_AT_ONCE], self.fuller[at : at + _PAIRS_AT_ONCE]

    def overlap(self, rows: Any) -> Any:
        """For each pair, the product of their rows in a sparse array."""
        products = (rows[one].multiply(rows[other]) for one, other in self.chunks())
        return np.concatenate([each.sum(axis=1) for each in products])


def fullness(key: str, name: str) -> tuple[int, bool, str]:
    return len(key.replace(" ", "")), not name.isascii(), name


def ties_of(network: Network) -> Any:
    from scipy.sparse import csr_array

    marks = np.ones(len(network.indices), np.float32)
    return csr_array((marks, network.indices, network.indptr), (len(network), len(network)))


def papers_of(network: Network) -> Any:
    """A sparse array of people by papers."""
    library = network.library
    return incidence(library.authors, library.written, (len(network), len(library)))


def candidate_pairs(network: Network, keys: list[str]) -> Pairs:
    """Those with one surname and fitting given names.

    Two who wrote a paper together are two people. So are dblp's numbered namesakes, and any others
    whom a load kept apart although they have the same name, or whom the user has told apart.
    """
    names, ids = network.names, network.ids
    rows = [
        (*sorted(people, key=lambda person: fullness(keys[person], names[person])), stands_out)
        for *people, stands_out in _fitting(keys)
        if names[people[0]] != names[people[1]]
        and ids[people[1]] not in network.values_of(people[0], APART_FROM)
    ]
    shorter, fuller, stands_out = np.array(rows, np.int64).reshape(-1, 3).T
    pairs = Pairs(shorter, fuller, stands_out.astype(np.bool_))
    if not rows:
        return pairs
    papers = papers_of(network)
    apart = (ties_of(network)[shorter, fuller] == 0) & (pairs.overlap(papers) == 0)
    return Pairs(*(column[apart] for column in pairs))


def _fitting(keys: list[str]) -> Iterator[tuple[int, int, bool]]:
    blocks = defaultdict(list)
    for person, key in enumerate(keys):
        given, _, family = key.rpartition(" ")
        if given and not family.isdigit():
            blocks[f"{given[0]} {family}"].append(person)
    for block in (block for block in blocks.values() if 1 < len(block) <= _LARGEST_BLOCK):
        words = {person: keys[person].split()[:-1] for person in block}
        by_first, by_letters = defaultdict(list), defaultdict(list)
        for person, forenames in words.items():
            by_first[forenames[0]].append(person)
            by_letters["".join(forenames)].append(person)
        respelled = {pair for same in by_letters.values() for pair in combinations(same, 2)}
        yield from ((*pair, True) for pair in respelled)
        alike = [pair for same in by_first.values() for pair in combinations(same, 2)]
        initials = by_first.pop(keys[block[0]][0], [])
        for one, other in chain(alike, product(initials, chain(*by_first.values()))):
            is_new = (min(one, other), max(one, other)) not in respelled
            if is_new and abbreviates(words[one], words[other]):
                yield one, other, len(block) == 2
