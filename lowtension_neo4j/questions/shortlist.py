"""Who may answer for each skill, and which two must not both be members."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import combinations

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.questions.duplicates.spellings import Spellings
from lowtension_neo4j.questions.expertise.skills import Skill

Pair = tuple[int, int]


@dataclass(frozen=True)
class Shortlist:
    """People are positions in the whole network."""

    holders: Mapping[str, Ints] = field(default_factory=dict)
    apart: frozenset[Pair] = frozenset()
    start: Ints | None = None
    """People who are known to keep the rules together."""


def likely_duplicates(network: Network, people: Iterable[int]) -> set[Pair]:
    """The pairs among them that are likely one person."""
    among, spellings = set(people), Spellings.of(network)
    # The odds take a while, and most groups have no two names that fit.
    suspects = (each for each in among if among.intersection(spellings.possible(each)))
    return {
        (min(one, other), max(one, other))
        for one in suspects
        for other in among.intersection(spellings.likely(one))
    }


def with_same_papers(skill: Skill, people: Ints) -> set[Pair]:
    """The pairs among them of whom one wrote most of their papers on the skill with the other."""
    papers = {each: set(skill.ranking.papers_of(each).tolist()) for each in sorted(people.tolist())}
    authors: dict[int, list[int]] = {}
    for person, own in papers.items():
        for paper in own:
            authors.setdefault(paper, []).append(person)
    coauthors = {pair for each in authors.values() for pair in combinations(each, 2)}
    return {(one, other) for one, other in coauthors if _are_alike(papers[one], papers[other])}


def has_different_papers(skill: Skill, places: int) -> bool:
    """Whether the library has so many people on the skill who bring different papers."""
    for candidates in (skill.candidates, skill.candidates[::-1]):  # the best may be on every paper
        chosen: list[set[int]] = []
        for person in candidates.tolist():
            own = set(skill.ranking.papers_of(person).tolist())
            chosen += [] if any(_are_alike(own, other) for other in chosen) else [own]
            if len(chosen) == places:
                return True
    return False


def _are_alike(papers: set[int], others: set[int]) -> bool:
    return 2 * len(papers & others) > min(len(papers), len(others))
