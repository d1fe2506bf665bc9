"""Questions that a network can answer, for someone who does not know it yet."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.expertise.skills import Skill, find_skill
from lowtension_neo4j.text.words.phrases import Phrases

_SEEDS, _PROMINENT, _CANDIDATES = 3, 50, 12


def largest_part(network: Network) -> Ints:
    """Its people. By scipy, so that a load waits for no compiler."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    if not len(network):
        return np.empty(0, np.int64)
    ties = csr_array((network.strengths, network.indices, network.indptr), (len(network),) * 2)
    # Each tie is there in both directions, and strong components spare a transposed copy.
    _, labels = connected_components(ties, connection="strong")
    return np.flatnonzero(labels == np.bincount(labels).argmax())


class Starters:
    """All from the largest connected part of those with a profile, or of all if nobody has one."""

    def __init__(self, network: Network) -> None:
        self.network, lacking = network, network.lacks_profile
        self.drops_some = bool(lacking.any() and not lacking.all())
        present = np.flatnonzero(~lacking)
        self.part = (
            present[largest_part(network.induced(present))]
            if self.drops_some
            else largest_part(network)
        )

    @cached_property
    def seeds(self) -> list[int]:
        """Well-connected people with very different profiles."""
        degrees = np.diff(self.network.indptr)[self.part]
        prominent = self.part[np.argsort(-degrees, kind="stable")[:_PROMINENT]]
        profiles = np.nan_to_num(self.network.profiles[prominent])
        chosen = [0]
        while len(chosen) < min(_SEEDS, len(prominent)):
            gaps = np.square(profiles[:, None] - profiles[chosen]).sum(axis=2).min(axis=1)
            gaps[chosen] = -1
            chosen.append(int(gaps.argmax()))
        return [int(person) for person in prominent[chosen]]

    def called(self, person: int) -> str:
        """Their name, unless it would find someone else too."""
        name = self.network.names[person]
        is_clear = Directory.of(self.network).matches(name) == [person]
        return name if is_clear else self.network.ids[person]

    def stored_skills(self) -> list[Skill]:
        holders = self.network.holders
        return self._for_a_team(sorted(holders, key=lambda skill: -len(holders[skill])))

    def topics(self) -> list[Skill]:
        """Those of the part's papers, or else their venues."""
        library = self.network.library
        if not len(library):
            return []
        phrases = Phrases.of(library)
        papers = np.unique(library.written[np.isin(library.authors, self.part)])
        frequent = phrases.spelled_apart(phrases.by_frequency(papers), _CANDIDATES)
        return self._for_a_team(
            frequent or sorted({library.venues[each] for each in papers} - {""})
        )

    def options(self, skills: Sequence[Skill] = ()) -> dict[str, Any]:
        """What makes a request succeed, and keeps a team from being one person."""
        options: dict[str, Any] = {"missing_profiles": "drop"} if self.drops_some else {}
        in_part = (np.isin(skill.candidates, self.part).sum() for skill in skills)
        if len(skills) > 1 and self._all_rounders(skills) and min(in_part) >= len(skills):
            options["max_skills"] = 1
        return options

    def _all_rounders(self, skills: Iterable[Skill]) -> int:
        """How many people would be the whole team."""
        people = self.part
        for skill in skills:
            people = np.intersect1d(people, skill.holders, assume_unique=True)
        return len(people)

    def _for_a_team(self, names: Iterable[str]) -> list[Skill]:
        """The first two that are held in the part, and the one that few hold with those."""
        found = list(islice(self._held(names), _CANDIDATES))
        first, others = found[:2], found[2:]
        return first + sorted(others, key=lambda skill: self._all_rounders([*first, skill]))[:1]

    def _held(self, names: Iterable[str]) -> Iterator[Skill]:
        for name in names:
            with suppress(InputError):
                skill = find_skill(self.network, name)
                if np.isin(skill.candidates, self.part).any():
                    yield skill
