"""How relevant each paper is to a topic or a longer text, by its words and by its meaning."""

import math
from collections.abc import Sequence
from functools import cached_property, reduce

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.text.meaning.vectors import Meaning
from lowtension_neo4j.text.meaning.vectors import model_of as model_of
from lowtension_neo4j.text.search.context import weights_in
from lowtension_neo4j.text.search.likeness import Likeness, vector_of
from lowtension_neo4j.text.search.matching import Match, match
from lowtension_neo4j.text.search.query import Query
from lowtension_neo4j.text.words.index import Index
from lowtension_neo4j.text.words.languages import ENGLISH
from lowtension_neo4j.text.words.splitting import BREAK, split

ON_IT = 0.4
"""The relevance from which a paper is on a subject, and does not just mention it."""

_TOPIC_WORDS = 8
"""The words of a topic were all chosen. Many of those of a longer text are by the way."""
_SENTENCE_WORDS = 30
"""A sentence may be one of many topics, and is not worth the wait for abstracts."""
_MEANING_IN_TOPIC = 1 / 3
_UNRELATED, _SAME = 0.1, 0.8
"""The cosines of a title that has nothing to do with a topic, and of one that says the same."""
_NEAR_PART, _NEAR, _VERY_NEAR = 0.2, 0.44, 0.6
_NEAREST_PAPERS = 20
_SAME_SENSE = 0.69
"""If the context leaves less than this of the best paper's relevance, it means another thing."""


class Relevance:
    def __init__(self, library: Library, text: str, context: str = "") -> None:
        """With a `context`, such as the call that the text is from, papers must also fit that."""
        self._library, self._text, self._context = library, text, context
        self._index = Index.of(library)
        self._words = [word for word in split(text) if word != BREAK]
        self.is_topic = len(self._words) <= _TOPIC_WORDS
        self._counts = _counting(library)
        model = model_of(library) if self._words else None
        self._model = model if model and model.reads(text) else None
        self._meaning = Meaning.of(library) if self._model else None

    @cached_property
    def of_papers(self) -> Floats:
        """From 0 to 1. A retracted work, an erratum and front matter have 0."""
        weights = self._in_context() if self._context else 1
        return _of_selection(self._library, self._alone * weights)

    @cached_property
    def with_every_word(self) -> Ints:
        """The papers that have all its words somewhere, as rows of the whole library."""
        having = reduce(np.intersect1d, self._match.papers_with or [np.empty(0, np.int64)])
        papers: Ints = having[self._counts[having]]
        return papers

    @cached_property
    def is_found(self) -> bool:
        """Whether any paper is about it. One of them is always the nearest, however far."""
        best = (self._alone * self._counts).max(initial=0)
        if self._context and self.of_papers.max(initial=0) < min(ON_IT, _SAME_SENSE * best):
            return False
        if self.is_topic:
            return bool(len(self.with_every_word)) or (
                self._is_said_otherwise() and not self.respelled
            )
        # The more papers there are, the nearer one of them comes by chance.
        return bool(best >= max(0.2, 0.1 + 0.02 * math.log(len(self._counts))))

    @cached_property
    def respelled(self) -> str | None:
        """The topic with the library's words for those that nobody knows, if it has such."""
        lexicon = self._index.lexicon

        def known(word: str) -> str:
            is_known = lexicon.forms(word) or (self._model and self._model.knows(word))
            return word if is_known else lexicon.nearest(word) or word

        typed = self._words if self.is_topic else []
        words = list(map(known, typed))
        return " ".join(words) if words != typed else None

    @cached_property
    def _alone(self) -> Floats:
        return self._to_topic() if self.is_topic else self._to_text()

    def _to_topic(self) -> Floats:
        scores = self._match.scores
        if self._meaning and self._model:
            meant = np.clip((self._cosines - _UNRELATED) / (_SAME - _UNRELATED), 0, 1)
            scores = scores + _MEANING_IN_TOPIC * (meant - scores) * (self._cosines != 0)
        return scores

    def _to_text(self) -> Floats:
        likeness = Likeness(self._library, [self._text])
        if len(self._words) > _SENTENCE_WORDS:
            likeness.read_abstracts(self._counts)
        return likeness.relevance(0)

    def _in_context(self) -> Floats:
        if not self.is_topic:
            everywhere = np.ones_like(self._counts)
            return weights_in(self._library, self._context, everywhere, ~everywhere)
        is_scattered = self._match.is_scattered
        cosines = self._cosines if self._model else np.zeros(len(self._counts))
        is_phrase = any(self._query.is_joined)
        # Without its meaning, too little is known of a paper to doubt a word that it has.
        is_sure = ~is_scattered & (is_phrase | (cosines == 0))
        is_sure |= is_phrase & (cosines >= _VERY_NEAR)
        return weights_in(self._library, self._context, is_sure, is_scattered)

    def _is_said_otherwise(self) -> bool:
        """Whether a paper is near a topic, and to each of its words: not just to `lemur` in it."""
        if not (self._meaning and self._model):
            return False
        cosines = self._cosines * self._counts
        if len(self._query.parts) > 2 and cosines.max() >= _VERY_NEAR:
            return True
        near = np.argsort(-cosines, kind="stable")[:_NEAREST_PAPERS]
        near = near[cosines[near] >= _NEAR]
        for part, having in zip(self._query.parts, self._match.papers_with, strict=True):
            alike = self._meaning.vectors(near) @ self._model.vector(" ".join(part))
            near = near[np.isin(near, having) | (alike >= _NEAR_PART)]
        return bool(len(near))

    @cached_property
    def _query(self) -> Query:
        return Query(self._text, self._index)

    @cached_property
    def _match(self) -> Match:
        return match(self._index.words, self._query)

    @cached_property
    def _cosines(self) -> Floats:
        """0 where a paper has no vector, or is in a language that the model lacks."""
        assert self._meaning
        assert self._model
        cosines = self._meaning.cosines(vector_of(self._query.in_full(self._text), self._model))
        is_read = self._model.is_multilingual | (self._index.words.paper_languages == ENGLISH)
        known: Floats = cosines.astype(float) * is_read
        return known


class Relevances:
    """To many long texts. The abstracts that are read for one of them serve all."""

    def __init__(self, library: Library, texts: Sequence[str], papers: Ints) -> None:
        """Only the abstracts of these `papers` can matter."""
        self._library, self._likeness = library, Likeness(library, texts)
        wanted = np.zeros(len(library.whole), np.bool_)
        wanted[np.arange(len(wanted))[library.rows][papers]] = True
        self._likeness.read_abstracts(wanted & _counting(library))

    def of_papers(self, text: int) -> Floats:
        return _of_selection(self._library, self._likeness.relevance(text))


def _counting(library: Library) -> Mask:
    """For each paper of the whole library, whether it is in this selection and makes an expert."""
    counts = np.zeros(len(library.whole), np.bool_)
    counts[library.rows] = Index.of(library).is_work[library.rows]
    return counts


def _of_selection(library: Library, scores: Floats) -> Floats:
    # Rounded, so that papers which say the same are equal on any processor.
    found: Floats = (scores * Index.of(library).is_work)[library.rows].round(4)
    return found
