"""Who has a value of a property, under any of its spellings."""

from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property
from itertools import chain

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import (
    ADDRESSES,
    COUNTRY,
    INSTITUTION,
    INSTITUTIONS,
    each_of,
    value_key,
)
from lowtension_neo4j.ingest.affiliations import Register, country_typed


class Values:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._holders: dict[str, dict[object, list[int]]] = {}

    @classmethod
    def of(cls, network: Network) -> "Values":
        return network.kept("values", lambda: cls(network))

    def holders(self, name: str) -> dict[object, list[int]]:
        """Each value of a property, with the people who have it. Refuses an unknown property."""
        if name not in self._holders:
            found = defaultdict(list)
            for person in np.unique(self._network.value_pairs(name)[0]).tolist():
                for value in self._network.values_of(person, name):
                    found[value].append(person)
            self._holders[name] = dict(found)
        return self._holders[name]

    def meant_by(self, name: str, text: str) -> list[object]:
        """The values of a property that a user's text stands for."""
        key = _country_key if name == COUNTRY else _text_key
        wanted = key(text)
        found = [value for value in self.holders(name) if key(value) == wanted]
        if name in (INSTITUTION, INSTITUTIONS):
            found += self.register.find(text)
        return list(dict.fromkeys(found))

    def people_at(self, institution: object) -> list[int]:
        return self._by_institution.get(value_key(institution), [])

    @cached_property
    def has_institutions(self) -> bool:
        return not self._network.properties.keys().isdisjoint((INSTITUTION, INSTITUTIONS))

    @cached_property
    def register(self) -> Register:
        names = self.holders(INSTITUTION) if self.has_institutions else {}
        addresses = map(each_of, self._network.properties.get(ADDRESSES, ()))
        return Register(map(str, names), map(str, chain.from_iterable(addresses)))

    @cached_property
    def _by_institution(self) -> dict[Hashable, list[int]]:
        found: dict[Hashable, list[int]] = defaultdict(list)
        for value, people in self.holders(INSTITUTION).items() if self.has_institutions else ():
            found[value_key(value)] += people
        return dict(found)


def _text_key(value: object) -> Hashable:
    is_whole = isinstance(value, float) and value.is_integer()
    text = f"{value:.0f}" if is_whole else str(value)
    # Folding would make -1 and 1 the same.
    return text if text.lstrip("-").replace(".", "", 1).isdecimal() else value_key(text)


def _country_key(value: object) -> Hashable:
    return _text_key(country_typed(str(value)) or value)
