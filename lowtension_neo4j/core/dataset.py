"""All that a load knows about one network: what files become, and what the store keeps."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, combinations
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.sources import Source, Table

if TYPE_CHECKING:
    from lowtension_neo4j.core.library import Library

NOBODY = -1
"""Stands where a person's position would."""

Properties = dict[str, Any]
_Value = TypeVar("_Value")


class Paper(NamedTuple):
    id: str
    title: str
    venue: str | None
    year: int | None
    authors: tuple[int, ...]
    """Positions in `Dataset.ids`, ascending."""
    keywords: tuple[str, ...] = ()
    """The authors' keywords, or a film's genres."""
    keys: tuple[str, ...] = ()
    """What identifies a paper that was stored without its records, such as its DOI."""
    adds_ties: bool = True
    """False for a paper with too many authors."""
    abstract: str = ""
    groups: tuple[str, ...] = ()
    """The consortia and study groups among its authors, which are no people."""
    records: tuple[str, ...] = ()
    """What each source says of it, as text that only `ingest` reads."""
    mentions: tuple[int, ...] = ()
    """The author behind each name in the records, or `NOBODY`. The last is somebody."""
    doi: str = ""
    kind: str = ""
    """Empty for an ordinary work, else `retracted`, `erratum` or `front matter`."""
    index_terms: tuple[str, ...] = ()
    """Keywords that a database gave, and not the authors."""
    vector: bytes = b""
    """Its meaning, in a form that only `text` reads, and that tells when it is out of date."""
    copies: tuple[str, ...] = ()
    """Which files gave each of the records, and with what else, as text that `ingest` reads."""
    citations: int | None = None
    leads: tuple[int, ...] = ()
    """Those of `authors` who led it. Empty if their order is not known."""

    def renumbered(self, position: Sequence[int]) -> "Paper":
        """`position` ends in `NOBODY`, so that it has a place for that too."""
        mentions = trimmed([position[each] for each in self.mentions])
        authors = tuple(sorted({position[each] for each in self.authors} - {NOBODY}))
        leads = tuple(sorted({position[each] for each in self.leads} - {NOBODY}))
        return self._replace(authors=authors, mentions=mentions, leads=leads)


def trimmed(mentions: Iterable[int]) -> tuple[int, ...]:
    kept = list(mentions)
    while kept and kept[-1] == NOBODY:
        kept.pop()
    return tuple(kept)


class Ties(NamedTuple):
    """Pairs of people, as columns."""

    source: Ints
    target: Ints
    strength: Floats
    """The number of joint papers, or the weight that a file states."""

    @classmethod
    def none(cls) -> "Ties":
        return cls(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))

    @classmethod
    def joined(cls, parts: Iterable["Ties"]) -> "Ties":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    @classmethod
    def of_papers(cls, author_lists: Iterable[Sequence[int]]) -> "Ties":
        """Each pair of co-authors, with their number of joint papers."""
        pairs = chain.from_iterable(combinations(authors, 2) for authors in author_lists)
        ends = np.fromiter(chain.from_iterable(pairs), np.int32).reshape(-1, 2)
        return cls(ends[:, 0], ends[:, 1], np.ones(len(ends))).distinct(np.add)

    def take(self, which: Ints | Mask | slice) -> "Ties":
        return Ties(self.source[which], self.target[which], self.strength[which])

    def touching(self, people: Sequence[int]) -> "Ties":
        return self.take(np.isin(self.source, people) | np.isin(self.target, people))

    def less(self, other: "Ties") -> "Ties":
        """The pairs on which the two differ, with the difference."""
        ties = Ties.joined([self, other._replace(strength=-other.strength)]).distinct(np.add)
        return ties.take(ties.strength != 0)

    def replaced(self, other: "Ties") -> "Ties":
        """With the strengths of `other`, for the pairs that it has."""
        kept = self.take(~np.isin(self.pair_codes(), other.pair_codes()))
        return Ties.joined([kept, other]).distinct(np.add)

    def pair_codes(self) -> Ints:
        """One integer for each unordered pair."""
        low, high = np.minimum(self.source, self.target), np.maximum(self.source, self.target)
        codes: Ints = low.astype(np.int64) << 32 | high
        return codes

    def strengths_of(self, pairs: "Ties") -> Floats:
        """What these distinct ties give each of `pairs`: 0 where they lack it."""
        codes, wanted = np.append(self.pair_codes(), -1), pairs.pair_codes()
        found = np.searchsorted(codes[:-1], wanted)
        return np.where(codes[found] == wanted, np.append(self.strength, 0)[found], 0)

    def renumbered(self, position: Ints) -> "Ties":
        """Distinct again. Ties that come to join the same pair add up."""
        ties = Ties(position[self.source], position[self.target], self.strength)
        return ties.take(np.minimum(ties.source, ties.target) != NOBODY).distinct(np.add)

    def distinct(self, combine: np.ufunc = np.maximum) -> "Ties":
        """Each pair once, in order, with `source < target`. Self-loops are dropped."""
        proper = self.source != self.target
        codes, pair = np.unique(self.pair_codes()[proper], return_inverse=True)
        strength = np.zeros(len(codes))
        combine.at(strength, pair, self.strength[proper])
        return Ties((codes >> 32).astype(np.int32), (codes & 0xFFFFFFFF).astype(np.int32), strength)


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
    settled: set[int] = field(default_factory=set)
    """Those whom the user has merged or listed. No later record splits or renames them."""
    aliases: dict[str, str] = field(default_factory=dict)
    """Every label and replacement that the network was given."""
    merges: dict[int, tuple[str, ...]] = field(default_factory=dict)
    """Those that the user made into each person, or `NOBODY`, as text that only `ingest` reads."""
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
    lacks_ties: bool = False
    """Whether a missing tie may be an interrupted load's doing, and not the user's."""
    _library: "tuple[list[Paper], Library] | None" = field(default=None, repr=False, compare=False)

    def library(self) -> "Library":
        """Worked out once for a list of papers, which is replaced and never changed."""
        from lowtension_neo4j.core.library import Library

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
            merges=moved(self.merges),
            settled={new[person] for person in self.settled if person not in merged},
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
