"""Telling a word's language, and by that whether it carries any meaning."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.text.words.splitting import folded, split

LANGUAGES = (
    *("english", "german", "french", "spanish", "portuguese", "italian", "dutch", "russian"),
    *("swedish", "polish", "turkish", "indonesian"),
)
ENGLISH = 0

_LEAST_SIGNS = 2
# The stop lists of these languages have nouns in them, such as work, state and time.
_GRAMMAR = {
    "english": """a about above after again against all am an and any are aren as at be because been
        before being below between both but by can cannot could couldn d did didn do does doesn
        doing down during each few for from further had hadn has hasn have having he her here hers
        herself him himself his how i if in into is isn it its itself let ll m me more most mustn my
        myself no nor not of off on once only or other ought our ours ourselves out over own re s
        same she should shouldn so some such t than that the their theirs them themselves then there
        these they this those through to too under until up ve very was wasn we were weren what when
        where which while who whom why with would wouldn you your yours yourself yourselves""",
    "french": """a au aux avec ce ces cet cette chez comme comment contre d dans de depuis des du
        elle elles en entre est et il ils l la le les leur leurs lors mais ne nos notre nous ont ou
        par pas pendant peut plus pour pourquoi qu que quel quelle quelles quels qui sa sans se
        selon ses son sont sous sur un une vers y""",
    "spanish": """a al ante como con contra cual cuando de del desde donde durante e el ella en
        entre es esta estas este esto estos fue ha hacia han hasta la las le les lo los mas mediante
        muy ni no o otras otros para pero por que se segun sin sobre son su sus tambien tras u un
        una unas unos y""",
    "portuguese": """a ao aos apos as ate com como contra da das de desde do dos durante e ela ele
        em entre essa esse esta este foi foram mais mas na nao nas no nos num numa o onde os ou para
        pela pelas pelo pelos por qual que se sem seu seus sob sobre sua suas tambem um uma""",
    "italian": """a ad agli ai al alla alle allo anche che chi come con contro da dai dal dalla
        dalle degli dei del dell della delle dello di e ed fra gli ha i il in l la le lo ma negli
        nei nel nell nella nelle non o per piu quale questa questo senza si sono su sua sui sul
        sulla sulle suo tra un una uno verso""",
}
_OWN_LETTERS = {
    "portuguese": re.compile("[ãõ]"),
    "polish": re.compile("[ąę]"),
    "turkish": re.compile("[ğş]"),
    "russian": re.compile("^[\u0430-\u044f]"),
}
_NOT_LATIN = re.compile("[\u0400-\u1dff\u3040-\ud7af]")


@cache
def function_words(language: str) -> frozenset[str]:
    """Words such as `the` and `of`, folded."""
    return frozenset(_GRAMMAR[language].split()) if language in _GRAMMAR else common_words(language)


@cache
def common_words(language: str) -> frozenset[str]:
    """Those, and words that say little when they stand alone, such as `novel` and `problem`."""
    if language in _GRAMMAR and language != "english":
        return function_words(language)
    import stop_words

    return frozenset(fold(word) for word in stop_words.get_stop_words(language) if "'" not in word)


def is_foreign(text: str) -> bool:
    """Whether a text is plainly not in English. A few words seldom tell."""
    return 3 * len(_NOT_LATIN.findall(text)) > len(text) or language_of(text) != ENGLISH


def language_of(text: str) -> int:
    """By its function words."""
    words = {folded(word) for word in split(text) if len(word) > 1 and not word.isupper()}
    signs = [len(words & function_words(language)) for language in LANGUAGES]
    return signs.index(max(signs)) if max(signs) >= _LEAST_SIGNS else ENGLISH


def languages_of(words: Sequence[str], papers_by_words: Any) -> tuple[Ints, Ints]:
    """Each paper's and each word's language, as a position in `LANGUAGES`.

    A paper's function words tell its language. One with too few is taken to be like most others.
    A word has the language of most of its papers.
    """
    position: dict[str, list[int]] = {}
    by_letters = np.full(len(words), -1)
    for number, word in enumerate(words):
        if not word.isascii():
            fitting = (name for name, letters in _OWN_LETTERS.items() if letters.search(word))
            by_letters[number] = next(map(LANGUAGES.index, fitting), -1)
        if len(word) > 1 and not word.isupper():
            position.setdefault(folded(word), []).append(number)
    signs = np.zeros((len(words), len(LANGUAGES)), np.float32)
    for column, language in enumerate(LANGUAGES):
        signs[[n for word in function_words(language) for n in position.get(word, ())], column] = 1
    marked = np.flatnonzero(by_letters >= 0)
    signs[marked, by_letters[marked]] = 1

    scores = papers_by_words @ signs
    told = scores.argmax(axis=1)
    is_clear = scores.max(axis=1) >= np.where(told == ENGLISH, 1, _LEAST_SIGNS)
    told[~is_clear] = np.bincount(told[is_clear], minlength=1).argmax()
    votes = papers_by_words.T @ np.eye(len(LANGUAGES), dtype=np.float32)[told]
    return told, np.where(by_letters >= 0, by_letters, votes.argmax(axis=1))
