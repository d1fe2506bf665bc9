"""What the forms of a word share."""

import re
from collections.abc import Sequence
from typing import Any

from lowtension_neo4j.text.words.splitting import folded

# Applied to every word alike, so a rule that takes too much does no harm.
_AS_AMERICAN = {
    r"(?<=\w{3})our(?=s?$|al|ed|ing|abl|it|hood|less|ful|igen|ism)": "or",
    r"(?<=\w{3}[iy])s(?=e[drs]?$|ers$|ing$|ation|abl)": "z",
    r"(?<=[a-z])ae(?=[a-z]{2})|^ae(?=[ts])|(?:^|(?<=f)|(?<=rh)|(?<=pn)|(?<=am))oe(?=[a-z])": "e",
    r"(?:(?<=\w{2}[bt])|(?<=\w{2}uv))re(?=s?$)": "er",
    r"(?<=\w{3}og)ue(?=s?$)": "",
    r"(?<=gram)me(?=s?$)": "",
    r"(?<=^ag)e(?=ing)|(?<=judg)e(?=ment)": "",
    r"(?<=sul)ph": "f",
    r"(?<=^(?:def|off|lic)en)c(?=e)": "s",
    r"(?<=^gr)e(?=y$)": "a",
    r"(?<=leu)c(?=o|e)": "k",
}
_BRITISH = [(re.compile(pattern, re.MULTILINE), new) for pattern, new in _AS_AMERICAN.items()]
_ENDING = re.compile(r"(?:i?e[sd]|ings?|s|e|y)$")


def stems(words: Sequence[str], language: str) -> list[str]:
    """For words in lower case. Accents go only afterwards, since the rules for endings use them."""
    if language == "english":
        words = _american(list(map(folded, words)))
    return list(map(folded, _stemmer(language).stemWords(words)))


def differ_in_ending(one: str, other: str) -> bool:
    """Whether two English words of one stem are one word: `animals`, but not `animation`."""
    bare = [_ENDING.sub("", word) for word in _american([one, other])]
    shorter, longer = sorted(bare, key=len)
    # The last letter can double, as in `mapping`, or be taken for an ending, as in `virus`.
    return longer in (shorter, shorter + shorter[-1:], shorter + "s", shorter + "e")


def _stemmer(language: str) -> Any:
    """A new one each time, since threads cannot share it."""
    try:
        import Stemmer
    except ImportError:  # it has no wheel for the newest Python
        import snowballstemmer

        return snowballstemmer.stemmer(language)
    return Stemmer.Stemmer(language, 0)


def _american(words: list[str]) -> list[str]:
    text = "\n".join(words)
    for pattern, new in _BRITISH:
        text = pattern.sub(new, text)
    return text.split("\n") if words else []
