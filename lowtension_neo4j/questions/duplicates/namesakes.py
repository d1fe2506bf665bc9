"""Someone who may be two people, since their papers fall into parts with nothing in common."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import INSTITUTION
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.identity.grouping import Partition
from lowtension_neo4j.text.words.languages import function_words

_STEM, _SHORTEST_WORD = 6, 4
_COMMON_SHARE, _ALWAYS_TELLING = 0.25, 20
"""A word in more of a library's titles than both is no sign of one subject."""
_SAMPLE = 3000
_LEAST_SHARE = 0.2
"""A single stray paper among many is what most careers have."""


class Namesakes:
    def __init__(self, network: Network) -> None:
        self._network, self._library = network, network.library
        self._strays: dict[int, list[int]] = {}

    @classmethod
    def of(cls, network: Network) -> "Namesakes":
        return network.kept("namesakes", lambda: cls(network))

    def by_company(self, person: int) -> list[list[int]]:
        """Their papers, together where they share a co-author or a co-author's institution."""
        papers = Partition(self._library.papers_of(person).tolist())
        return _gathered(papers, lambda paper: self._company(person, paper))

    def strays(self, person: int) -> list[int]:
        """The papers that may be a namesake's. They share no subject with the others either."""
        if person not in self._strays:
            self._strays[person] = self._found(person)
        return self._strays[person]

    def reference(self, paper: int) -> str:
        """As `split` takes it."""
        return self._library.dois[paper] or self._library.titles[paper]

    def _found(self, person: int) -> list[int]:
        own = self._library.papers_of(person).tolist()
        # A selection lacks the papers that would connect the parts.
        if len(own) < 2 or self._network.lacks_ties:
            return []
        # One institution, or one ORCID, connects them all.
        places, own_id = self._network.values_of(person, INSTITUTION), self._network.ids[person]
        if len(places) == 1 or (own_id.startswith("orcid:") and len(own) == 2):
            return []
        parts = _gathered(
            Partition(own), lambda paper: {*self._company(person, paper), *self._subjects(paper)}
        )
        is_telling = len(parts) > 1 and (len(parts[1]) > 1 or len(own) * _LEAST_SHARE <= 1)
        return parts[1] if is_telling and len(parts) - 2 <= _LEAST_SHARE * len(own) else []

    def _company(self, person: int, paper: int) -> set[Hashable]:
        library = self._library
        start, end = np.searchsorted(
            library.written, np.array([paper, paper + 1], library.written.dtype)
        )
        others = [each for each in library.authors[start:end].tolist() if each != person]
        places = (place for each in others for place in self._network.values_of(each, INSTITUTION))
        return {*others, *((INSTITUTION, place) for place in places)}

    def _subjects(self, paper: int) -> set[Hashable]:
        library = self._library
        words = _stems(f"{library.titles[paper]} {library.keywords[paper]}") - self._common
        return {*words, *([("venue", library.venues[paper])] if library.venues[paper] else [])}

    @cached_property
    def _common(self) -> set[str]:
        titles = self._library.titles[:: len(self._library) // _SAMPLE + 1]
        counts = Counter(stem for title in titles for stem in _stems(title))
        most = max(_COMMON_SHARE * len(titles), _ALWAYS_TELLING)
        return {stem for stem, count in counts.items() if count > most}


def _stems(text: str) -> set[str]:
    words = set(fold(text).split()) - function_words("english")
    return {word[:_STEM] for word in words if len(word) >= _SHORTEST_WORD}


def _gathered(
    papers: Partition[int], signs: Callable[[int], Iterable[Hashable]]
) -> list[list[int]]:
    """The largest first."""
    for bearers in papers.sharing(signs).values():
        papers.gather(papers.groups(bearers), lambda *_: True)
    return sorted(map(sorted, papers.groups()), key=len, reverse=True)
