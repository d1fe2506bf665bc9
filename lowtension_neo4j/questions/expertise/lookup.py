"""Searching people and topics."""

from typing import Any

import numpy as np

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import each_of, in_listing_order
from lowtension_neo4j.core.result import Evidence, Wanted
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.expertise.experts import require_papers
from lowtension_neo4j.questions.expertise.ranking import Ranking
from lowtension_neo4j.questions.expertise.skills import Skill, held
from lowtension_neo4j.text.search.relevance import Relevance
from lowtension_neo4j.text.words.index import Index
from lowtension_neo4j.text.words.phrases import Phrases

_LEADING = 3


def search_people(
    network: Network, text: str, skill: Skill | None, limit: int
) -> list[dict[str, Any]]:
    """People who hold `skill`, and have `text` in their name or in a property.

    The best connected come first, or for a venue or a topic the best experts.
    """
    found = _matching(network, text) if text else np.arange(len(network))
    degrees = np.diff(network.indptr)
    found = found[np.argsort(-degrees[found], kind="stable")]
    ranking = skill.ranking if skill and skill.wanted.kind != "skill" else None
    if skill is not None:
        found = found[np.isin(found, skill.holders)]
    if ranking is not None:
        found = found[np.argsort(-ranking.scores[found], kind="stable")]
    found = found[:limit]
    holds = {name: np.isin(found, held) for name, held in network.holders.items()}
    return [
        {
            "id": network.ids[person],
            "name": network.names[person],
            "coauthors": int(degrees[person]),
            **(_standing(ranking, person) if ranking else {}),
            "skills": [name for name, held in holds.items() if held[row]],
            "properties": network.properties_of(person),
        }
        for row, person in enumerate(found.tolist())
    ]


def topics(network: Network, text: str = "", *, limit: int = 30) -> list[dict[str, Any]]:
    """The frequent phrases of a network's papers, or those of them that have `text` in them.

    Each row has the `topic`, its `papers`, the number of its `holders`, who each have `minPapers`
    or more, and the names of the `leading` few. Raises `InputError` for a network without papers.
    """
    rows = (_topic_row(network, name) for name in topic_names(network, text, limit))
    return sorted(filter(None, rows), key=lambda row: -row["papers"])


def topic_names(network: Network, text: str, limit: int) -> list[str]:
    """The same phrases without their experts, which is much quicker."""
    if limit < 1:
        raise UsageError("--limit must be at least 1.")
    limits.check_length(text, "topic", limits.TOPIC_CHARACTERS)
    require_papers(network)
    phrases = Phrases.of(network.library)
    ranked = phrases.by_frequency()
    for terms in Index.of(network.library).lexicon.terms_like(text):
        ranked = ranked[np.isin(phrases.terms[ranked], terms).any(axis=1)]
    names: dict[bytes, str] = {}
    for phrase in ranked.tolist():
        if len(names) == limit:
            break
        progress.checkpoint()
        # The same words in another order are the same topic.
        names.setdefault(np.sort(phrases.terms[phrase]).tobytes(), phrases.spelled(phrase))
    return list(names.values())


def _topic_row(network: Network, name: str) -> dict[str, Any] | None:
    relevance = Relevance(network.library, name)
    if not relevance.is_found:
        return None
    ranking = Ranking(network, relevance.of_papers)
    wanted = held(Wanted(name, "topic", 0), ranking, ranking.people, None, 1).wanted
    return {
        "topic": name,
        "papers": len(ranking.papers),
        "holders": wanted.holders,
        "minPapers": wanted.min_papers,
        "leading": [
            network.names[person] for person in ranking.people[: min(wanted.holders, _LEADING)]
        ],
    }


def _matching(network: Network, text: str) -> Ints:
    """Those with the text in their name, and those with its words in one of their properties."""
    found, words = set(Directory.of(network).search(text)), fold(text).split()
    for column in map(network.properties.__getitem__, in_listing_order(network.properties)):
        fitting = {
            value
            for value in set(column)
            for each in each_of(value)
            if isinstance(each, str) and set(fold(each).split()).issuperset(words)
        }
        if fitting and words:
            found.update(person for person, value in enumerate(column) if value in fitting)
    return np.array(sorted(found), np.int64)


def _standing(ranking: Ranking, person: int) -> dict[str, Any]:
    evidence = ranking.evidence(person, "") or Evidence("", 0, ())
    return {
        "papers": evidence.papers,
        "rank": evidence.rank,
        "among": evidence.among,
        "latestYear": evidence.latest_year,
    }
