"""A topic as the parts to look for, each with the ways in which a library may write it."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from lowtension_neo4j.text.words.acronyms import key
from lowtension_neo4j.text.words.forms import Forms
from lowtension_neo4j.text.words.index import Index
from lowtension_neo4j.text.words.splitting import BREAK, as_acronym, folded, split

_LONGEST_LONG_FORM = 6
_HYPHENATED = re.compile(r"\b\w++(?:[-\u2010\u2011]\w++)+")
# These never begin or end a term, as `down` and `out` can.
_LEADING_IN = frozenset(
    "a an the of on in for about and or to with by from at as is are how what who why we i".split()  # noqa: SIM905
)


class Wording(NamedTuple):
    """A run of words that stands for the parts from `first` to `last`."""

    first: int
    last: int
    run: tuple[Forms, ...]
    weight: float = 1.0


class Query:
    """A part is a word, or a term with its fillers, such as `out of core` and `type 2`."""

    def __init__(self, text: str, index: Index) -> None:
        self._lexicon, self._acronyms = index.lexicon, index.acronyms
        self._known: dict[str, Forms] = {}
        words = split(text)
        spans = self._spans(text, words)
        self.parts = [tuple(words[start:end]) for start, end in spans]
        self.is_joined = [BREAK not in words[one[1] : other[0]] for one, other in pairwise(spans)]
        """For each part but the last, whether the next is in the same clause."""
        typed = *self._as_typed(), *self._abbreviated(words, spans)
        wordings = *typed, *self._spelled_out(), *self._respaced()
        self.wordings = [each for each in wordings if all(each.run)]

    def in_full(self, text: str) -> str:
        """With what its acronyms stand for, since a sentence model knows few of them."""
        meant = (self._long_forms(part)[:1] for part in dict.fromkeys(self.parts))
        long_forms = [words for each in meant for words, _ in each if words not in text.lower()]
        return f"{', '.join(long_forms)} ({text})" if long_forms else text

    def _spans(self, text: str, words: Sequence[str]) -> list[tuple[int, int]]:
        fillers = {word: word == BREAK or self._lexicon.is_filler(word) for word in set(words)}
        is_filler = [fillers[word] for word in words]
        compounds = {pair for each in _HYPHENATED.findall(text) for pair in pairwise(split(each))}

        def is_bound(left: int) -> bool:
            one, other = words[left : left + 2]
            if BREAK in (one, other) or not (is_filler[left] or is_filler[left + 1]):
                return False
            if (one, other) in compounds:
                return True
            if is_filler[left + 1] and not is_filler[left]:
                is_label = other.isdigit() or (len(other) == 1 and other != "a")
                return is_label or (
                    left + 2 == len(words) and other.lower() not in _LEADING_IN - {"a"}
                )
            if all(is_filler[: left + 1]) and words[0].lower() not in _LEADING_IN:
                return True
            is_free = left == 0 or is_filler[left - 1]
            return is_free and not is_filler[left + 1] and one.lower() not in _LEADING_IN

        cuts = [0, *(at + 1 for at in range(len(words) - 1) if not is_bound(at)), len(words)]
        spans = [(start, end) for start, end in pairwise(cuts) if start < end]
        telling = [(start, end) for start, end in spans if end > start + 1 or not is_filler[start]]
        return telling or [(start, end) for start, end in spans if words[start] != BREAK]

    def _as_typed(self) -> Iterator[Wording]:
        for place, part in enumerate(self.parts):
            yield Wording(place, place, self._run(part))

    def _spelled_out(self) -> Iterator[Wording]:
        for place, part in enumerate(self.parts):
            for words, share in self._long_forms(part):
                yield Wording(place, place, self._run(words.split()), _trust(share))

    def _long_forms(self, part: Sequence[str]) -> list[tuple[str, float]]:
        if len(part) > 1 or not self._lexicon.acronyms(part[0]):
            return []
        letters, known = folded(as_acronym(part[0]) or part[0]), self._acronyms.long_forms
        return known.get(letters) or known.get(letters.removesuffix("s"), [])

    def _abbreviated(
        self, words: Sequence[str], spans: Sequence[tuple[int, int]]
    ) -> Iterator[Wording]:
        keys = {word: key([word.lower()]) for word in set(words)}
        for first, (start, _) in enumerate(spans):
            for last, (_, end) in enumerate(spans[first : first + _LONGEST_LONG_FORM], first):
                long_form = "".join(keys[word] for word in words[start:end])
                for acronym, share in self._acronyms.short_forms.get(long_form, ()):
                    run = (self._lexicon.acronyms(acronym.upper()),)
                    yield Wording(first, last, run, _trust(share))

    def _respaced(self) -> Iterator[Wording]:
        """`COVID19` for `COVID-19`, and `crowd sourcing` for `crowdsourcing`."""
        for place, part in enumerate(self.parts):
            word = "".join(part)
            if len(part) > 1:
                yield Wording(place, place, self._run([word]))
            elif not word.isupper() or not word.isalpha():
                for cut in range(1, min(len(word), 20)):
                    is_word_end = len(word) - cut > 2 or word[cut:].isdigit()
                    if is_word_end and word[:cut].lower() not in ("a", "an", "the", "in", "not"):
                        yield Wording(
                            place, place, (self._exact(word[:cut]), *self._run([word[cut:]]))
                        )
            if self.is_joined[place : place + 1] == [True]:
                yield Wording(place, place + 1, self._run([word + "".join(self.parts[place + 1])]))

    def _run(self, words: Sequence[str]) -> tuple[Forms, ...]:
        for word in words:
            if word not in self._known:
                self._known[word] = self._lexicon.forms(word)
        return tuple(self._known[word] for word in words)

    def _exact(self, word: str) -> Forms:
        vocabulary = self._lexicon.words.vocabulary
        return {
            each: 1.0 for each in self._run([word])[0] if folded(vocabulary[each]) == folded(word)
        }


def _trust(share: float) -> float:
    """An acronym counts in full for what it means in most of the library."""
    return 1.0 if share > 0.5 else share
