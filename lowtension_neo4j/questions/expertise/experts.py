"""Who knows most about a text."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.arrays import Mask
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.result import Evidence
from lowtension_neo4j.core.text import did_you_mean, fold, listed, quoted, term_key
from lowtension_neo4j.questions.expertise.ranking import Ranking, TextRanking
from lowtension_neo4j.text.briefs.lines import UNREADABLE
from lowtension_neo4j.text.briefs.subjects import Call, read_call
from lowtension_neo4j.text.search.relevance import Relevance, Relevances, model_of
from lowtension_neo4j.text.words.phrases import Phrases

_SUGGESTED_PHRASES, _SAME_START = 3000, 4


def experts(
    network: Network, text: str = "", *, limit: int | None = 10, brief: str = ""
) -> list[dict[str, Any]]:
    """The people whose papers are most relevant to a text, from a word to a few pages.

    A `brief` is read like a text, less its sentences on budgets and deadlines. Each row has `id`,
    `name`, `score`, `rank`, `among`, `papers`, `led`, `strength`, `latestYear`, the most relevant
    `titles` with their `dois`, and `properties`. Scores compare between topics, and between longer
    texts. Only those with a paper on it are listed, but `limit=None` gives everyone.

    Raises `InputError` if nothing in the network's papers is about it.
    """
    if limit is not None and limit < 1:
        raise UsageError("--limit must be at least 1.")
    if not (text.strip() or brief.strip()):
        raise UsageError("Give a topic or a longer text, or --brief.")
    limits.check_length(text + brief, "brief" if brief else "text", limits.BRIEF_CHARACTERS)
    require_papers(network)
    subject = "\n".join(filter(None, [text, brief and call_in(network, brief).text]))
    relevance = Relevance(network.library, subject)
    if not relevance.is_found:
        raise InputError(
            f"No paper is about {quoted(' '.join((subject or brief).split()))}."
            f"{nearest_topics(network, subject, relevance)} `lowtension topics` lists some topics."
        )
    ranking = (Ranking if relevance.is_topic else TextRanking)(network, relevance.of_papers)
    note_if_weak(ranking, subject)
    people = ranking.people[:limit]
    if limit is None:
        people = np.append(people, np.flatnonzero(ranking.counts == 0))
        people = people[np.argsort(-ranking.scores[people], kind="stable")]
    return [_row(network, ranking, person) for person in people.tolist()]


class Rankings:
    """One for each text. It is made when it is asked for, since thousands would fill the memory."""

    def __init__(self, network: Network, relevances: Relevances, count: int) -> None:
        self._network, self._relevances, self._count = network, relevances, count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, text: int) -> Ranking:
        progress.checkpoint()
        return TextRanking(self._network, self._relevances.of_papers(text))

    def __iter__(self) -> Iterator[Ranking]:
        return map(self.__getitem__, range(self._count))


def rank_for_texts(network: Network, texts: Sequence[str], among: Mask | None = None) -> Rankings:
    """All people for each of many long texts, with scores that compare between the texts.

    Only the abstracts of the people `among` are read, so the others' scores are rougher.
    """
    for text in texts:
        limits.check_length(text, "text", limits.BRIEF_CHARACTERS)
    require_papers(network)
    library = network.library
    papers = library.written if among is None else library.written[among[library.authors]]
    return Rankings(network, Relevances(library, texts, papers), len(texts))


def call_in(network: Network, brief: str) -> Call:
    limits.check_length(brief, "brief", limits.BRIEF_CHARACTERS)
    require_papers(network)
    if damaged := [word for word in brief.split() if UNREADABLE in word]:
        progress.log.warning(
            "The brief has letters that cannot be read, as in %s, so subjects may be missing. "
            "Paste its text, or use the Word file.",
            listed(map(quoted, damaged), 3),
        )
    return read_call(brief, model_of(network.library))


def require_papers(network: Network) -> None:
    if not len(network.library):
        raise InputError(
            "This network has no papers, and so no topics. `lowtension skills` lists its skills."
        )


def note_if_weak(ranking: Ranking, subject: str) -> None:
    if ranking.is_weak:
        progress.log.warning(
            "No paper is squarely on %s, so those count that come nearest. Read their titles.",
            quoted(" ".join(subject.split())),
        )


def nearest_topics(
    network: Network, text: str, relevance: Relevance, others: tuple[str, ...] = ()
) -> str:
    """A sentence with what a topic that was not found may have meant, after a space, or nothing."""
    if not relevance.is_topic:
        return ""
    phrases, respelled = Phrases.of(network.library), relevance.respelled
    is_found = respelled and len(Relevance(network.library, respelled).with_every_word)
    frequent = map(phrases.spelled, phrases.by_frequency()[:_SUGGESTED_PHRASES].tolist())
    # Among thousands of phrases some are always a little alike, so a word must begin as typed.
    starts = tuple(word[:_SAME_START] for word in fold(f"{text} {respelled or ''}").split())
    alike = (each for each in frequent if any(word.startswith(starts) for word in each.split()))
    known = [*([respelled] if respelled and is_found else []), *others, *alike]
    distinct = {term_key(each): each for each in reversed(known)}
    return did_you_mean(text, list(distinct.values())[::-1])


def _row(network: Network, ranking: Ranking, person: int) -> dict[str, Any]:
    progress.checkpoint()
    evidence = ranking.evidence(person, "") or Evidence("", 0, ())
    return {
        "id": network.ids[person],
        "name": network.names[person],
        "score": float(f"{ranking.scores[person]:.4g}"),
        "rank": evidence.rank,
        "among": len(ranking.people),
        "papers": evidence.papers,
        "latestYear": evidence.latest_year,
        "titles": list(evidence.titles),
        "dois": list(evidence.dois),
        "properties": network.properties_of(person),
        "led": evidence.led,
        "strength": evidence.strength,
    }
