"""The other names under which a person may stand in a library, though nobody has merged them."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import APART_FROM
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.duplicates import likely_merges


class Spellings:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._directory = Directory.of(network)
        self._possible: dict[int, tuple[int, ...]] = {}

    @classmethod
    def of(cls, network: Network) -> "Spellings":
        return network.kept("spellings", lambda: cls(network))

    def possible(self, person: int) -> tuple[int, ...]:
        """All whose names fit, unless something shows that they are somebody else.

        Only names on papers are in doubt. A table or a graph says itself who is who.
        """
        if person not in self._possible:
            fitting = self._directory.lookalikes(person) if len(self._network.library) else ()
            self._possible[person] = tuple(
                each for each in fitting if not self._differ(person, each)
            )
        return self._possible[person]

    def likely(self, person: int) -> tuple[int, ...]:
        """Those whom `merge --likely` would make one with them."""
        group = self._groups.get(person, ()) if self.possible(person) else ()
        return tuple(each for each in group if each != person)

    def groups(self) -> list[list[int]]:
        """Those who are likely one person, with the best spelling first."""
        groups = self._groups if len(self._network.library) else {}
        return [group for person, group in groups.items() if group[0] == person]

    def _differ(self, one: int, other: int) -> bool:
        network = self._network
        ids = network.ids[one], network.ids[other]
        return (
            ids[1] in network.values_of(one, APART_FROM)
            or all(each.startswith("orcid:") for each in ids)
            or bool(np.any(network.neighbours(one) == other))
        )

    @cached_property
    def _groups(self) -> dict[int, list[int]]:
        position, groups = self._network.position, defaultdict(list)
        for each in likely_merges(self._network):
            groups[position(each.replace_by_id)].append(position(each.label_id))
        whole = ([heir, *others] for heir, others in groups.items())
        return {person: group for group in whole for person in group}
