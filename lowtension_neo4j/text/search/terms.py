"""The words that a long text shares with each paper, as the cosine of their tf-idf weights."""

from collections import Counter
from weakref import WeakKeyDictionary

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Floats
from lowtension_neo4j.text.words.index import Index
from lowtension_neo4j.text.words.running import TITLE, Words
from lowtension_neo4j.text.words.splitting import BREAK, split

_TITLE_WEIGHT = 2


def shared_words(index: Index, text: str) -> Floats:
    """For each paper of the whole library, from 0 to 1."""
    words = index.words
    if words not in _weights:
        _weights[words] = _Weights(words)
    weights, uses = _weights[words], np.zeros(len(words.terms))
    unknown = []
    for word, count in Counter(split(text)).items():
        progress.checkpoint()
        if word != BREAK and not index.lexicon.is_filler(word):
            terms = np.unique(words.term_of[list(index.lexicon.forms(word))])
            uses[terms] += count
            unknown += [] if len(terms) else [count]
    terms = np.flatnonzero(uses)
    asked = _damped(uses[terms]) * weights.rarities[terms]
    # Words that no paper has count too, or one shared word would make a strange text familiar.
    lacking = _damped(np.array(unknown)) * weights.rarities.max(initial=1)
    length = np.linalg.norm(np.append(asked, lacking))
    cosines: Floats = weights.by_term[:, terms] @ asked / max(length, 1e-9)
    return cosines


class _Weights:
    def __init__(self, words: Words) -> None:
        from scipy.sparse import coo_array

        lengths, kept = np.diff(words.starts), ~words.is_filler[words.running]
        texts = np.repeat(np.arange(len(lengths), dtype=np.int32), lengths)[kept]
        field, paper = np.divmod(texts, words.papers)
        mentions = np.where(field == TITLE, np.float32(_TITLE_WEIGHT), np.float32(1))
        places = paper, words.term_of[words.running[kept]]
        self.by_term = coo_array((mentions, places), (words.papers, len(words.terms))).tocsc()
        """Papers by terms. Each row has length 1."""
        having, papers = np.diff(self.by_term.indptr), self.by_term.indices
        self.rarities: Floats = 1 + np.log((1 + words.papers) / (1 + having))
        weights = _damped(self.by_term.data) * np.repeat(self.rarities, having)
        self.by_term.data[:] = weights / np.sqrt(np.bincount(papers, weights**2))[papers]


def _damped(counts: Floats) -> Floats:
    damped: Floats = 1 + np.log(counts)
    return damped


_weights: WeakKeyDictionary[Words, _Weights] = WeakKeyDictionary()
