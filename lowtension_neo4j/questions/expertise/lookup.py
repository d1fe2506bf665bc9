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
from lowtension_neo4j.questions.expertise.briefs import cover
from lowtension_neo4j.questions.expertise.experts import call_in, require_papers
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


def topics(
    network: Network, text: str = "", *, limit: int = 30, brief: str = ""
) -> list[dict[str, Any]]:
    """The frequent phrases of a network's papers, or those of them that have `text` in them.

    With a `brief`, the text of a call, they are its subjects instead, the most central first.

    Each row has the `topic`, its `papers`, the number of its `holders`, who each have `minPapers`
    or more, and the names of the `leading` few. A subject that the library does not cover has no
    papers. Raises `InputError` for a network without papers.
    """
    if limit < 1:
        raise UsageError("--limit must be at least 1.")
    if brief:
        if text:
            raise UsageError("Give some words to look for, or --brief, not both.")
        call = call_in(network, brief)
        return [
            topic_row(network, each.topic, cover(network, call, each))
            for each in call.subjects[:limit]
        ]
    rows = (
        topic_row(network, name, _as_topic(network, name))
        for name in topic_names(network, text, limit)
    )
    return sorted((row for row in rows if row["papers"]), key=lambda row: -row["papers"])


def topic_names(network: Network, text: str, limit: int) -> list[str]:
    """The same phrases without their experts, which is much quicker."""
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


def _as_topic(network: Network, name: str) -> Skill | None:
    relevance = Relevance(network.library, name)
    if not relevance.is_found:
        return None
    ranking = Ranking(network, relevance.of_papers)
    return held(Wanted(name, "topic", 0), ranking, ranking.people, None, 1)


def topic_row(network: Network, name: str, skill: Skill | None) -> dict[str, Any]:
    leading = skill.candidates[: min(skill.wanted.holders, _LEADING)] if skill else ()
    return {
        "topic": name,
        "papers": len(skill.ranking.papers) if skill else 0,
        "holders": skill.wanted.holders if skill else 0,
        "minPapers": (skill and skill.wanted.min_papers) or 0,
        "leading": [network.names[person] for person in leading],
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
