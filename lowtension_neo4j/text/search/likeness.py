"""How like a long text each paper is: the sum of two cosines, by shared words and by meaning.

The meaning is that of title and abstract. Abstracts are slow to read, so each paper's cosine is
first guessed from its title and its words, and only the most promising ones are read. Which those
are never depends on what was read before, so a question always has the same answer.
"""

import textwrap
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.core.library import Library
from lowtension_neo4j.text.meaning.abstracts import abstract_vectors
from lowtension_neo4j.text.meaning.model import Model, Vectors
from lowtension_neo4j.text.meaning.vectors import Meaning, model_of
from lowtension_neo4j.text.search.terms import shared_words
from lowtension_neo4j.text.words.index import Index
from lowtension_neo4j.text.words.languages import ENGLISH

Rows = NDArray[np.float32]

_SAME = 1.8
"""The sum of both cosines for a paper that says the same as the text."""
_BY_TITLE, _BY_WORDS, _ANYWAY = 0.8, 1.0, 0.05
"""The guess at an abstract's cosine, by least squares."""
_BY_WORDS_ALONE = 2.5
"""The same where the model has not read the title either."""
_READ_FOR_ONE, _READ_FOR_EACH_MORE = 200, 12
_PIECE_CHARACTERS, _PIECES = 1250, 12
"""The model reads about so much at a time."""


class Likeness:
    """Of each text to each paper of the whole library."""

    def __init__(self, library: Library, texts: Sequence[str]) -> None:
        self._library, index = library.whole, Index.of(library)
        meaning, self._model = Meaning.of(library), model_of(library)
        self._vectors: dict[int, Vectors] = {}
        self._has_abstract = np.fromiter(map(bool, self._library.abstracts), np.bool_)
        self._is_meant = np.zeros(len(self._library), np.bool_)
        if meaning and self._model:
            is_read = self._model.is_multilingual | (index.words.paper_languages == ENGLISH)
            self._is_meant = (meaning.scales != 0) & is_read
        self.words: Rows = np.empty((len(texts), len(self._library)), np.float32)
        self.meanings: Rows = np.empty_like(self.words)
        shown = progress.task if len(texts) > 1 else progress.silent
        with shown("Reading the texts", len(texts)) as advance:
            for row, text in enumerate(texts):
                self.words[row] = words = shared_words(index, text)
                self.meanings[row] = _BY_WORDS_ALONE * words
                if meaning and self._model and text.strip() and self._model.reads(text):
                    self._vectors[row] = vector_of(text, self._model)
                    self._guess(row, meaning.cosines(self._vectors[row]))
                advance(1)

    def read_abstracts(self, wanted: Mask) -> None:
        """Put the true cosine in place of the guess, for those of these papers that can matter."""
        if not (self._model and self._vectors):
            return
        papers = self._promising(np.flatnonzero(wanted & self._is_meant & self._has_abstract))
        vectors = abstract_vectors(self._library, papers, self._model)
        for row, vector in self._vectors.items():
            self.meanings[row, papers] = np.einsum("ij,j", vectors, vector)

    def relevance(self, row: int) -> Floats:
        """From 0 to 1."""
        found: Floats = np.clip((self.words[row] + self.meanings[row]).astype(float) / _SAME, 0, 1)
        return found

    def _guess(self, row: int, by_title: Vectors) -> None:
        guess = _BY_TITLE * by_title + _BY_WORDS * self.words[row] + _ANYWAY
        cosines = np.where(self._has_abstract, np.minimum(guess, 1), by_title)
        self.meanings[row, self._is_meant] = cosines[self._is_meant]

    def _promising(self, papers: Ints) -> Ints:
        """Every text's first, then every text's second, and so on."""
        count = _READ_FOR_ONE + _READ_FOR_EACH_MORE * (len(self._vectors) - 1)
        best_place = np.full(len(papers), len(papers))
        for row in self._vectors:
            order = np.argsort(-self.relevance(row)[papers].round(4), kind="stable")
            best_place[order] = np.minimum(best_place[order], np.arange(len(papers)))
        return papers[np.argsort(best_place, kind="stable")[:count]]


def vector_of(text: str, model: Model) -> Vectors:
    """Of a text of any length, from pieces all over it."""
    pieces = textwrap.wrap(text, _PIECE_CHARACTERS, break_on_hyphens=False) or [""]
    total = np.zeros(model.dimensions, np.float32)
    for piece in pieces[:: len(pieces) // _PIECES + 1]:
        progress.checkpoint()
        total += len(piece) * model.vector(piece)
    unit: Vectors = total / max(np.linalg.norm(total), np.float32(1e-12))
    return unit
