"""A dataset's people, found by id or by name, with the changes that a load makes to them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.people.rules import NAMESAKE
from lowtension_neo4j.ingest.keys import indexable
from lowtension_neo4j.ingest.names.spelling import text_keys


class Roster:
    """Someone who is merged into another keeps their position, and is noted in `merged`."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.stored_people = len(dataset.ids)
        self._by_id = {person_id: person for person, person_id in enumerate(dataset.ids)}
        self._by_key = {key: person for person, known in dataset.keys.items() for key in known}
        self._by_name: dict[str, list[int]] | None = None
        self._heirs: dict[int, int] = {}
        self.released: set[int] = set()
        """Those who have lost some of what made them who they are, and are matched again."""
        self.ids_from_files: set[int] = set()
        """Those of them whose id came from a file, and goes with it, unless among `kept_ids`."""
        self.kept_ids: set[int] = set()
        self._mend_ids()

    @property
    def new_people(self) -> range:
        return range(self.stored_people, len(self.dataset.ids))

    @property
    def merged(self) -> dict[int, int]:
        return {person: self.heir(person) for person in self._heirs}

    def heir(self, person: int) -> int:
        while person in self._heirs:
            person = self._heirs[person]
        return person

    def by_id(self, text: str) -> int | None:
        """By their own id, a table's, or one that they had before a merge."""
        person_id = indexable(text)
        person = self._by_id.get(person_id)
        if person is None and self._by_key:
            person = self.by_key(keys.TABLE + person_id)
            return self.by_key(keys.FORMER_ID + person_id) if person is None else person
        return person

    def positions(self, ids: Iterable[str]) -> Ints:
        """With `NOBODY` for an id that is nobody's."""
        found = (NOBODY if (person := self.by_id(each)) is None else person for each in ids)
        return np.fromiter(found, np.int32)

    def by_key(self, key: str) -> int | None:
        return self._by_key.get(key)

    def bearers(self, name_keys: Iterable[str]) -> list[int]:
        """Those who go by the first of these keys that anyone goes by."""
        if self._by_name is None:  # a large network of tables with ids never needs it
            self._by_name = defaultdict(list)
            for person in range(len(self.dataset.ids)):
                self._index(person)
        found: list[int] = next(filter(None, map(self._by_name.get, name_keys)), [])
        return [person for person in dict.fromkeys(map(self.heir, found)) if person != NOBODY]

    def name_keys(self, person: int) -> set[str]:
        spellings = keys.values(self.dataset.keys.get(person, ()), keys.NAME)
        return {*self.keys_of(self.dataset.names[person]), *spellings}

    def keys_of(self, name: str) -> tuple[str, ...]:
        return text_keys(name, self.dataset.exact_names)

    def add(self, person_id: str, name: str) -> int:
        person = len(self.dataset.ids)
        self.dataset.ids.append(self._taken(person_id, person))
        self.dataset.names.append(name)
        self._index(person)
        return person

    def rename(self, person: int, name: str) -> None:
        if self.dataset.names[person] != name:
            self.dataset.names[person] = name
            self._index(person)

    def know_by(
        self, person: int, ids: Iterable[str], name_keys: Iterable[str] = (), only: bool = False
    ) -> None:
        """Add to a person's keys. With `only`, they replace those that earlier records gave."""
        known = self.dataset.keys.get(person, ())
        own = self.keys_of(self.dataset.names[person]) if name_keys else ()
        new = {*ids, *(keys.NAME + key for key in name_keys if key not in own)}
        if only and person not in self.dataset.confirmed:
            self._set_keys(person, new.union(k for k in known if k.startswith(keys.FORMER_ID)))
        elif not new.issubset(known):
            self._set_keys(person, new.union(known))

    def forget(self, person: int, scheme: str) -> None:
        known = self.dataset.keys.get(person, ())
        self._set_keys(person, {key for key in known if keys.scheme(key) != scheme})

    def confirm(self, person: int, known_by: Iterable[str] = ()) -> None:
        self.dataset.confirmed.add(person)
        self.know_by(person, known_by)

    def reset(self, person: int, known: set[str], is_confirmed: bool) -> None:
        (self.dataset.confirmed.add if is_confirmed else self.dataset.confirmed.discard)(person)
        self._set_keys(person, known)

    def release(self, people: Iterable[int]) -> None:
        dataset = self.dataset
        for person in set(people) - self.released:
            self.released.add(person)
            given = [*dataset.keys.get(person, ()), *self.name_keys(person), dataset.names[person]]
            if person not in self.kept_ids and _is_among(dataset.ids[person], given):
                self.ids_from_files.add(person)

    def keep_id_among(self, person: int, given: Iterable[str], otherwise: str) -> None:
        if not _is_among(self.dataset.ids[person], given):
            self.dataset.ids[person] = self._taken(otherwise, person)

    def replace(self, person: int, heir: int, is_remembered: bool = True) -> None:
        self._heirs[person] = heir
        if heir != NOBODY:
            if columns := self.dataset.columns.get(person):
                self.dataset.columns[heir] = columns | self.dataset.columns.get(heir, {})
            former = [keys.FORMER_ID + self.dataset.ids[person]] if is_remembered else []
            known = self.dataset.keys.get(person, ())
            self.know_by(heir, former + [k for k in known if keys.scheme(k) == keys.FORMER_ID])

    def hand_over(self, person: int, heir: int) -> None:
        """As `replace`, but the heir gets nothing of theirs."""
        self._heirs[person] = heir

    def without_the_merged(self, stored: int) -> tuple[Dataset, Ints, dict[int, int]]:
        """The dataset as it is now, each one's position in it, and whom the `merged` went to.

        The first `stored` people have a node. An heir who has none moves into one that is left.
        """
        dataset, merged = self.dataset, self.merged
        for gone in sorted(merged):
            if (heir := merged.get(gone, NOBODY)) >= stored and gone < heir:
                dataset.ids[gone], dataset.names[gone] = dataset.ids[heir], dataset.names[heir]
                for values in (dataset.keys, dataset.columns, dataset.parts):
                    _move(values, heir, gone)
                is_confirmed = heir in dataset.confirmed
                (dataset.confirmed.add if is_confirmed else dataset.confirmed.discard)(gone)
                merged = {who: gone if to == heir else to for who, to in merged.items()}
                merged[heir] = merged.pop(gone)
        return dataset.after(merged), dataset.positions_after(merged), merged

    def _set_keys(self, person: int, known: set[str]) -> None:
        former = set(self.dataset.keys.get(person, ()))
        if known == former:
            return
        if lost := former - known:
            self._by_name = None if any(keys.values(lost, keys.NAME)) else self._by_name
            for key in (key for key in lost if self._by_key.get(key) == person):
                del self._by_key[key]
        self.dataset.keys.pop(person, None)
        if known:
            self.dataset.keys[person] = tuple(sorted(known))
        self._by_key.update(dict.fromkeys(known, person))
        self._index(person)

    def _index(self, person: int) -> None:
        if self._by_name is not None:
            for key in self.name_keys(person):
                self._by_name[key].append(person)

    def _taken(self, person_id: str, person: int) -> str:
        while person_id in self._by_id:
            person_id += NAMESAKE
        self._by_id[person_id] = person
        if (heir := self._by_key.get(former := keys.FORMER_ID + person_id)) is not None:
            self._set_keys(heir, set(self.dataset.keys[heir]) - {former})
        return person_id

    def _mend_ids(self) -> None:
        """The user's own Cypher can leave someone with no id, or with the number of another's."""
        ids, names = self.dataset.ids, self.dataset.names
        if len(self._by_id) == len(ids) and "" not in self._by_id:
            return
        if twice := [each for i, each in enumerate(ids) if each and self._by_id[each] != i]:
            raise InputError(
                f"Two people have the id {quoted(twice[0])}, as text and as a number. Change one."
            )
        lacking = [person for person, person_id in enumerate(ids) if not person_id]
        for person in lacking:
            ids[person] = self._taken(self.keys_of(names[person] or "unnamed")[0], person)
            names[person] = names[person] or ids[person]
        given = (f"{quoted(names[person])} is {quoted(ids[person])}" for person in lacking)
        log.warning("Those who had no id get one: %s.", listed(given, 5))


def _move(values: dict[int, Any], source: int, target: int) -> None:
    values.pop(target, None)
    if source in values:
        values[target] = values.pop(source)


def _is_among(person_id: str, given: Iterable[str]) -> bool:
    """`given` has keys and names."""
    plain = (each.removeprefix(keys.TABLE).rstrip(NAMESAKE) for each in given)
    return person_id.rstrip(NAMESAKE) in plain
