"""All that a load knows about one network: what files become, and what the store keeps."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, NamedTuple, TypeVar

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints
from lowtension_neo4j.core.decisions import Decision
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.core.sources import Source, Table
from lowtension_neo4j.core.ties import Ties

Properties = dict[str, Any]
_Value = TypeVar("_Value")


class Counts(NamedTuple):
    """How many papers each person has with each keyword, or at each venue."""

    matrix: Any
    """A sparse array of people by terms."""
    terms: list[str]

    @classmethod
    def of(cls, people: Ints, terms: Ints, papers: Floats, size: int, names: list[str]) -> "Counts":
        from scipy.sparse import coo_array

        # Terms go in alphabetical order, so that nothing depends on the order of the files.
        ordered = sorted(set(names))
        position = {name: column for column, name in enumerate(ordered)}
        columns = np.array([position[name] for name in names], np.int32)[terms]
        return cls(coo_array((papers, (people, columns)), (size, len(ordered))).tocsr(), ordered)


@dataclass
class Dataset:
    """People in columns, with their papers and ties. A person is a position in `ids`."""

    ids: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    keys: dict[int, tuple[str, ...]] = field(default_factory=dict)
    """What else identifies a person in a later load, such as an ORCID or an alias."""
    papers: list[Paper] = field(default_factory=list)
    ties: Ties = field(default_factory=Ties.none)
    """Distinct. Each has the greater of its joint papers and its stated weight."""
    profiles: Floats | None = None
    """The profiles that files give, with a row of NaN for a person who has none."""
    skills: dict[int, tuple[str, ...]] = field(default_factory=dict)
    """The skills that files give."""
    counts: Counts | None = None
    """The papers by person and venue that files give."""
    properties: dict[int, Properties] = field(default_factory=dict)
    """What people's papers tell of them, such as their `country`."""
    columns: dict[int, Properties] = field(default_factory=dict)
    """What the other columns of tables tell. It outranks the papers."""
    sources: dict[str, Source] = field(default_factory=dict)
    """By id, in the order of loading."""
    tables: dict[str, Table] = field(default_factory=dict)
    """By the id of their source. The store reads them only for a change that needs them."""
    has_earlier_files: bool = False
    """Whether some were loaded before sources were kept."""
    exact_names: bool = False
    model: str | None = None
    no_model: bool = False
    confirmed: set[int] = field(default_factory=set)
    """Those whom the user has listed or merged. No later record splits or renames them."""
    decisions: tuple[Decision, ...] = ()
    """The earliest first."""
    parts: dict[int, tuple[str, ...]] = field(default_factory=dict)
    """Whom decisions have joined into each person, or `NOBODY`, as text that `ingest` reads."""
    merged: dict[int, int] = field(default_factory=dict)
    """For each stored person who is gone, who took their place, or `NOBODY`. As stored."""
    unloaded: set[int] = field(default_factory=set)
    """Those of the `merged` who are gone with their files."""
    merged_papers: dict[str, str | None] = field(default_factory=dict)
    """As `merged`, for papers by id."""
    renamed_papers: dict[str, str] = field(default_factory=dict)
    """The new id of each stored paper whose own came from a record that is gone."""
    withdrawn: dict[str, dict[int, list[Any]]] = field(default_factory=dict)
    """For `profile` and `skills`, the values that tables gave each person, and that may go.

    Someone who is `unloaded` stands under the complement `~person` of their stored position.
    """
    is_unsure: bool = False
    """Whether matching it again might change it: it is half written, or in an older format."""
    is_half_written: bool = False
    lacks_ties: bool = False
    """Whether a missing tie may be an interrupted load's doing, and not the user's."""
    _library: tuple[list[Paper], Library] | None = field(default=None, repr=False, compare=False)

    def copy(self) -> "Dataset":
        """One whose people can be changed, with no effect on this one."""
        own = ("ids", "names", "keys", "confirmed", "columns", "parts", "tables")
        return replace(self, **{name: getattr(self, name).copy() for name in own})

    def library(self) -> Library:
        """Worked out once for a list of papers, which is replaced and never changed."""
        if self._library is None or self._library[0] is not self.papers:
            self._library = self.papers, Library.of(self.papers)
        return self._library[1]

    def authors(self) -> set[int]:
        return set().union(*(paper.authors for paper in self.papers))

    def joint_papers(self, of: Sequence[int] | None = None) -> Ties:
        """Everyone's, or only the ties `of` some people."""
        lists = (paper.authors for paper in self.papers if paper.adds_ties)
        if of is None:
            return Ties.of_papers(lists)
        people = set(of)
        return Ties.of_papers(each for each in lists if not people.isdisjoint(each)).touching(of)

    def properties_of(self, person: int) -> Properties:
        return self.properties.get(person, {}) | self.columns.get(person, {})

    def property_columns(self) -> dict[str, list[Any]]:
        """As a `Network` has them."""
        columns: dict[str, list[Any]] = {}
        for person, known in chain(self.properties.items(), self.columns.items()):
            for name, value in known.items():
                if name not in columns:
                    columns[name] = [None] * len(self.ids)
                columns[name][person] = value
        return dict(sorted(columns.items()))

    def positions_after(self, merged: Mapping[int, int]) -> Ints:
        """Where each person is once the `merged` are gone. The others keep their order."""
        stays = np.ones(len(self.ids), np.bool_)
        stays[list(merged)] = False
        position = np.append(np.cumsum(stays) - 1, NOBODY).astype(np.int32)
        position[list(merged)] = position[list(merged.values())]
        return position[:-1]

    def after(self, merged: Mapping[int, int]) -> "Dataset":
        """The people, papers and ties, with each of the `merged` replaced by their heir."""
        if not merged:
            return self
        position = self.positions_after(merged)
        new = [*position.tolist(), NOBODY]
        kept = [person for person in range(len(self.ids)) if person not in merged]
        first = min(merged)
        papers = [
            paper.renumbered(new) if paper.authors and paper.authors[-1] >= first else paper
            for paper in self.papers
        ]

        def moved(values: dict[int, _Value]) -> dict[int, _Value]:
            return {new[who]: value for who, value in values.items() if who not in merged}

        dataset = replace(
            self,
            ids=[self.ids[person] for person in kept],
            names=[self.names[person] for person in kept],
            keys=moved(self.keys),
            properties=moved(self.properties),
            columns=moved(self.columns),
            parts=moved(self.parts),
            confirmed={new[person] for person in self.confirmed if person not in merged},
            papers=papers,
        )
        # A paper by two who are now one counts once in the tie to each of its other authors.
        ties = self.ties.renumbered(position)
        heirs = sorted(set(merged.values()) - {NOBODY})
        joined = heirs + [gone for gone, heir in merged.items() if heir != NOBODY]
        summed = self.joint_papers(joined).renumbered(position).strengths_of(ties)
        joint = dataset.joint_papers([new[heir] for heir in heirs]).strengths_of(ties)
        strength = np.maximum(ties.strength - (summed - joint), np.minimum(ties.strength, joint))
        return replace(dataset, ties=ties._replace(strength=strength))


class Derived(NamedTuple):
    """What a network's recipes make of its papers."""

    profiles: Floats | None
    """NaN for those who are in no paper."""
    skills: dict[int, tuple[str, ...]]
    recipes: dict[str, str | None]
    """As a network stores them. None where the user has set the values for all."""
    without_words: int = 0
    """How many people have no word that a profile could be made of."""
