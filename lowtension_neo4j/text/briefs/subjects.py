"""The subjects of a call, the most central first. No library has a say in them.

Each listed theme gives one. The other phrases are weighed by how the call uses them and by what
they mean, and are then chosen one by one, each for being unlike those before it.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.arrays import Floats
from lowtension_neo4j.text.briefs.keyphrases import Phrase, key_of, phrases_in
from lowtension_neo4j.text.briefs.outline import Part, Passage, passages_of, typed_topics
from lowtension_neo4j.text.briefs.vague import is_general
from lowtension_neo4j.text.meaning.model import Model, Vectors
from lowtension_neo4j.text.search.likeness import vector_of

_MOST_SUBJECTS, _MOST_THEMES, _READ_BY_THE_MODEL, _IN_GIST = 24, 60, 250, 12
_ADMINISTRATION = (
    *("project proposal", "funding programme", "policy objectives", "stakeholder engagement"),
    *("expected outcomes", "cooperation with partners", "dissemination of results"),
    *("innovative solutions", "competitiveness", "guidelines and recommendations"),
)
_FIELDS = (
    *("materials science", "chemical engineering", "machine learning", "computer security"),
    *("molecular biology", "epidemiology", "ecology", "hydrology", "power electronics"),
    *("transport engineering", "economics", "cognitive psychology", "archaeology", "oncology"),
)


class Use(NamedTuple):
    """How a call uses a phrase. The same fields hold the weights."""

    mentions: float
    in_title: float
    whole: float
    cut: float
    name: float
    one_word: float
    long: float
    general: float
    acronym: float


class Sense(NamedTuple):
    """What the model finds a phrase to be like."""

    call: float
    administration: float
    field: float


# Near a logistic regression on the calls of benchmarks/calls.py, which would like longer phrases.
_BY_USE = Use(1, 0.3, 0.3, -0.5, -2, -1.5, 0.4, -0.6, 1)
_BY_SENSE = Sense(4, -6, 2)
_FOR_LIKENESS, _UNLIKE = 4.0, 0.2
"""A phrase loses so much for each step of its cosine with a chosen one beyond that."""
_OPENS_THEME = 3.0
_LEAST = -7.0
"""Below the best phrase, on the scale of log odds."""


class Subject(NamedTuple):
    topic: str
    is_listed: bool = False
    """Whether it stands for one of the call's themes, or was typed as a topic."""


class Call(NamedTuple):
    subjects: tuple[Subject, ...]
    text: str
    """What it asks for, without what it rules out and how it is administered."""
    gist: str = ""
    """Its title and main subjects, which tell in what sense each topic is meant."""
    is_typed: bool = False
    """Whether it was only a list of topics."""


@lru_cache(4)
def read_call(text: str, model: Model | None) -> Call:
    if typed := typed_topics(text):
        return Call(tuple(Subject(each, True) for each in typed), "\n".join(typed), is_typed=True)
    everything = passages_of(text)
    passages = [each for each in everything if each.part is not Part.RULED_OUT]
    wanted = "\n".join(each.text for each in passages)
    phrases = _not_ruled_out(phrases_in([each.text for each in passages]), everything, passages)
    if not phrases:
        return Call((), wanted)
    worths = np.array([np.dot(_BY_USE, use_of(each, passages)) for each in phrases])
    in_theme = [
        any(passages[m.passage].part is Part.THEME for m in each.mentions) for each in phrases
    ]
    kept = np.sort(np.argsort(-worths - 3 * np.array(in_theme), kind="stable")[:_READ_BY_THE_MODEL])
    phrases, worths = [phrases[each] for each in kept], worths[kept]
    vectors = np.zeros((len(phrases), 1), np.float32)
    if model:
        vectors = model.vectors([each.text for each in phrases], lambda _: None)
        worths += senses_of(vectors, passages, model) @ _BY_SENSE
    subjects = tuple(_chosen(phrases, worths, vectors, passages))
    titles = [each.text for each in passages if each.part is Part.TITLE]
    gist = "; ".join([*titles[:1], *(each.topic for each in subjects[:_IN_GIST])])
    return Call(subjects, wanted, gist[: limits.TOPIC_CHARACTERS])


def _not_ruled_out(
    phrases: list[Phrase], everything: Sequence[Passage], passages: Sequence[Passage]
) -> list[Phrase]:
    """The background may mention what is ruled out later. A title or a theme is never meant."""
    unwanted = phrases_in([each.text for each in everything if each.part is Part.RULED_OUT])
    whole = [
        each.key for each in unwanted if any(m.is_whole and not m.is_setting for m in each.mentions)
    ]

    def is_ruled_out(phrase: Phrase) -> bool:
        is_prose = all(passages[each.passage].part is Part.PROSE for each in phrase.mentions)
        is_passing = is_prose and len(phrase.mentions) < 3
        return is_passing and any(
            {*key} <= {*phrase.key} for key in whole if len(key) > 1 or key == phrase.key
        )

    return [each for each in phrases if not is_ruled_out(each)]


def use_of(phrase: Phrase, passages: Sequence[Passage]) -> Use:
    mentions, words = phrase.mentions, phrase.text.split()
    whole, cut = np.mean([(each.is_whole, each.is_cut) for each in mentions], axis=0)
    names = [each.is_name for each in mentions]
    return Use(
        math.log(len({each.passage for each in mentions})),
        any(passages[each.passage].part is Part.TITLE and not each.is_cut for each in mentions),
        whole,
        cut,
        max(names) if len(words) == 1 else sum(names) / len(names),
        len(phrase.key) == 1,
        len(words) > 3,
        sum(map(is_general, words)) / len(words),
        bool(phrase.acronym),
    )


def senses_of(vectors: Vectors, passages: Sequence[Passage], model: Model) -> Floats:
    """A `Sense` in each row."""
    whole = vector_of(" ".join(each.text for each in passages), model)
    nearest = (
        np.sort(vectors @ _vectors(model, each).T)[:, -2:].mean(axis=1)
        for each in (_ADMINISTRATION, _FIELDS)
    )
    return np.column_stack([vectors @ whole, *nearest])


@cache
def _vectors(model: Model, texts: tuple[str, ...]) -> Vectors:
    return np.array([model.vector(each) for each in texts])


def _chosen(
    phrases: list[Phrase], worths: Floats, vectors: Vectors, passages: Sequence[Passage]
) -> Iterator[Subject]:
    telling = [
        frozenset(key_of(" ".join(w for w in each.text.split() if not is_general(w))) or each.key)
        for each in phrases
    ]
    likeness, is_open = np.zeros(len(phrases)), np.ones(len(phrases), np.bool_)
    # A place that is named once, as in `in upland farms`, only says where a subject lies.
    is_setting = np.array(
        [len(each.mentions) == 1 and each.mentions[0].is_setting for each in phrases]
    )

    def take(chosen: int, is_listed: bool) -> Subject:
        np.maximum(likeness, vectors @ vectors[chosen], out=likeness)
        is_open[[_overlap(telling[chosen], each) for each in telling]] = False
        return Subject(phrases[chosen].text, is_listed)

    themes = [at for at, each in enumerate(passages) if each.part is Part.THEME][:_MOST_THEMES]
    named: set[int] = set()
    for theme in themes:
        own = {
            at: m
            for at, each in enumerate(phrases)
            for m in each.mentions[::-1]
            if m.passage == theme and at not in named
        }
        if own:
            start = min(each.at for each in own.values())
            best = max(
                own,
                key=lambda at: (
                    worths[at]
                    + _OPENS_THEME * ((own[at].at == start) + own[at].is_whole + is_open[at])
                ),
            )
            named.add(best)
            yield take(best, True)
    least = worths.max() + _LEAST
    for _ in range(_MOST_SUBJECTS - len(named)):
        progress.checkpoint()
        left = np.where(
            is_open & ~is_setting,
            worths - _FOR_LIKENESS * np.maximum(likeness - _UNLIKE, 0),
            -np.inf,
        )
        if left.max() < least:
            return
        yield take(int(left.argmax()), False)


def _overlap(one: frozenset[str], other: frozenset[str]) -> bool:
    shared = len(one & other)
    return shared >= min(len(one), len(other), 2)
