"""A network in arrays, which is all that a solver sees."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import chain
from typing import Any, NoReturn, TypeVar, cast

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.library import NO_PAPERS, Library
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.properties import (
    INSTITUTION,
    INSTITUTIONS,
    each_of,
    frozen,
    in_listing_order,
    value_key,
)
from lowtension_neo4j.core.text import listed, quoted, term_key
from lowtension_neo4j.core.ties import Ties

_Value = TypeVar("_Value")


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """People with profiles and skills, and the undirected ties between them.

    A person is a position in `ids`. The ids are sorted, so a tie that breaks by position breaks by
    id, whatever the load order. The neighbours of person i are `indices[indptr[i]:indptr[i + 1]]`,
    ascending. Get one from `read`, `from_networkx` or `Store.pull`, and never change its arrays.
    """

    ids: list[str]
    names: list[str]
    profiles: Floats
    """A row for each person; NaN where the profile is missing or unusable."""
    holders: Mapping[str, Ints]
    """For each skill, the people who hold it, ascending."""
    indptr: Ints
    indices: Ints
    strengths: Floats
    library: Library = NO_PAPERS
    """The papers, where they are known. No solver needs them, so `induced` leaves them out."""
    doubts: tuple[str, ...] = ()
    """Warnings on how the ties' strengths were read. They last as long as a snapshot does."""
    properties: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    """What else is known of people, such as `country`: a column each, with None where unknown."""
    former: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """By the id of someone whom others were merged into, the ids and names that those had."""

    lacks_ties: bool = False
    """Whether a selection may have left out papers or ties between its people."""
    lacks_affiliations: bool = False
    """Whether a release before 1.3 stored it, with only one institution for each person."""

    @classmethod
    def build(
        cls,
        ids: Sequence[str],
        names: Sequence[str],
        profiles: Floats | None,
        skills: Mapping[int, Iterable[str]],
        ties: Ties,
        papers: Iterable[Paper] | Library = (),
        properties: Mapping[str, Sequence[Any]] | None = None,
    ) -> "Network":
        """Arrange columns in any order. The strengths of a repeated pair add up."""
        from scipy.sparse import coo_array

        count = len(ids)
        order = sorted(range(count), key=ids.__getitem__)
        rank = np.empty(count, np.int32)
        rank[order] = np.arange(count)

        proper = ties.source != ties.target
        source, target = rank[ties.source[proper]], rank[ties.target[proper]]
        ends = np.concatenate([source, target]), np.concatenate([target, source])
        matrix = coo_array((np.tile(ties.strength[proper], 2), ends), (count, count)).tocsr()
        matrix.sum_duplicates()

        holders = defaultdict(list)
        for person, held in skills.items():
            for skill in held:
                holders[skill].append(person)
        if profiles is None:
            profiles = np.full((count, 1), np.nan)
        return cls(
            ids=[ids[person] for person in order],
            names=[names[person] for person in order],
            profiles=np.ascontiguousarray(profiles[order], np.float64),
            holders={skill: np.unique(rank[holders[skill]]) for skill in sorted(holders)},
            indptr=matrix.indptr.astype(np.int64),
            indices=matrix.indices.astype(np.int32, copy=False),
            strengths=matrix.data.astype(np.float64, copy=False),
            library=(papers if isinstance(papers, Library) else Library.of(papers)).renumbered(
                rank
            ),
            properties=_taken(properties or {}, order),
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        return f"<Network of {len(self):,} people and {len(self.indices) // 2:,} ties>"

    def position(self, person_id: str) -> int:
        """Where this id stands, or -1."""
        place = bisect_left(self.ids, person_id)
        return place if self.ids[place : place + 1] == [person_id] else -1

    @cached_property
    def skill_spellings(self) -> dict[str, list[str]]:
        """The stored skills, by their `term_key`."""
        spellings: dict[str, list[str]] = {}
        for name in self.holders:
            spellings.setdefault(term_key(name), []).append(name)
        return spellings

    def properties_of(self, person: int) -> dict[str, Any]:
        """Those that are known of them, as JSON has them."""
        values = {name: self.properties[name][person] for name in in_listing_order(self.properties)}
        return {
            name: list(value) if isinstance(value, tuple) else value
            for name, value in values.items()
            if value is not None
        }

    def values_of(self, person: int, name: str) -> tuple[Any, ...]:
        """All that they have of a property. `institution` takes in their `institutions`."""
        values = (each_of(column[person]) for column in self._columns(name))
        return tuple(dict.fromkeys(chain.from_iterable(values)))

    def value_pairs(self, name: str) -> tuple[Ints, Ints]:
        """People, ascending, with a row for each of their `values_of`, and its number from 0."""
        columns = self._columns(name) or self._refuse(name)
        return self.kept(f"values of {name}", lambda: _numbered(columns))

    def value_codes(self, name: str) -> Ints:
        """The number of each person's first value of a property, or -1 where they have none."""
        people, codes = self.value_pairs(name)
        known, rows = np.unique(people, return_index=True)
        first = np.full(len(self), -1, np.int32)
        first[known] = codes[rows]
        return first

    def _columns(self, name: str) -> list[Sequence[Any]]:
        names = (INSTITUTION, INSTITUTIONS) if name in (INSTITUTION, INSTITUTIONS) else (name,)
        return [self.properties[each] for each in names if each in self.properties]

    def _refuse(self, name: str) -> NoReturn:
        known = listed(map(quoted, in_listing_order(self.properties)), 12)
        raise InputError(
            f"Nobody has the property {quoted(name)}. People have {known or 'none'}. Load an "
            "export with affiliations, or a table of people with that column."
        )

    def kept(self, name: str, make: Callable[[], _Value]) -> _Value:
        """Something worked out from this network, which is made once and lasts as long as it."""
        if name not in self._kept:
            self._kept.setdefault(name, make())
        return cast(_Value, self._kept[name])

    @cached_property
    def _kept(self) -> dict[str, object]:
        return {}

    def neighbours(self, person: int) -> Ints:
        return self.indices[self.indptr[person] : self.indptr[person + 1]]

    def ties(self) -> Ties:
        """Each tie once, with `source < target`."""
        source = np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.indptr))
        return Ties(source, self.indices, self.strengths).take(source < self.indices)

    def induced(self, people: Ints) -> "Network":
        """The network of these people, given in ascending order, with every tie between them."""
        rank = self._ranks(people)
        degrees = self.indptr[people + 1] - self.indptr[people]
        row_ends = np.cumsum(degrees)
        slots = np.repeat(self.indptr[people + 1] - row_ends, degrees) + np.arange(degrees.sum())
        inside = rank[self.indices[slots]] >= 0
        holders = {skill: rank[held] for skill, held in self.holders.items()}
        return Network(
            ids=[self.ids[person] for person in people.tolist()],
            names=[self.names[person] for person in people.tolist()],
            profiles=self.profiles[people],
            holders={
                skill: held[held >= 0] for skill, held in holders.items() if (held >= 0).any()
            },
            indptr=np.append(0, np.cumsum(inside))[np.append(0, row_ends)].astype(np.int64),
            indices=rank[self.indices[slots[inside]]],
            strengths=self.strengths[slots[inside]],
            properties=_taken(self.properties, people.tolist()),
            former=self.former,
        )

    def around(self, person: int, radius: int) -> "Network":
        """Everyone within `radius` ties of a person."""
        reached, frontier = {person}, {person}
        for _ in range(radius):
            frontier = {
                other for each in frontier for other in self.neighbours(each).tolist()
            } - reached
            reached |= frontier
        people = np.array(sorted(reached))
        library = self.library.renumbered(self._ranks(people))
        return replace(
            self.induced(people),
            library=library,
            doubts=self.doubts,
            lacks_ties=self.lacks_ties,
            lacks_affiliations=self.lacks_affiliations,
        )

    def _ranks(self, people: Ints) -> Ints:
        rank = np.full(len(self), -1, np.int32)
        rank[people] = np.arange(len(people))
        return rank

    @cached_property
    def unweighted(self) -> "Network":
        """The same network with every tie of strength 1."""
        return replace(self, strengths=np.ones(len(self.indices)))

    @cached_property
    def lacks_profile(self) -> Mask:
        return np.asarray(~np.isfinite(self.profiles).all(axis=1))

    @cached_property
    def largest_value(self) -> float:
        usable = ~self.lacks_profile[:, None]
        return float(np.abs(self.profiles).max(initial=0, where=usable))


def _taken(columns: Mapping[str, Sequence[Any]], people: Sequence[int]) -> dict[str, list[Any]]:
    return {name: frozen(map(column.__getitem__, people)) for name, column in columns.items()}


def _numbered(columns: Sequence[Sequence[Any]]) -> tuple[Ints, Ints]:
    """A row for each person and each different value that they have in any of the columns."""
    rows = list(zip(*columns, strict=True))
    numbers: dict[Hashable, int] = {}

    @cache
    def number(value: Any) -> int:
        return numbers.setdefault(value_key(value), len(numbers))

    of_row = {
        row: tuple(dict.fromkeys(number(each) for value in row for each in each_of(value)))
        for row in dict.fromkeys(rows)
    }
    codes = list(map(of_row.__getitem__, rows))
    people = np.repeat(np.arange(len(rows), dtype=np.int32), list(map(len, codes)) or 0)
    return people, np.fromiter(chain.from_iterable(codes), np.int32)
