"""The phrases that may name a subject: short runs of words between the words of any sentence."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, starmap
from typing import NamedTuple

from lowtension_neo4j.core import progress
from lowtension_neo4j.text.briefs.vague import is_adjective, is_empty, is_general, may_be_verb, stem
from lowtension_neo4j.text.words.languages import LANGUAGES, function_words, language_of
from lowtension_neo4j.text.words.splitting import as_acronym, folded

Key = tuple[str, ...]

_TOKEN = re.compile(r"\w++(?:[-\u2010\u2011]\w++)*+[+#]*|['\u2019]s\b|[^\w\s]")
_WHERE_FUNDED = re.compile(r"(?:EU|UK|USA?|Europe(?:an)?|[Nn]ational|[Ff]ederal)(?:-\w+)?")
_LONGEST, _LONGEST_WORD = 4, 40
_ARTICLES = frozenset({"the", "a", "an", "their", "its", "these", "this", "our", "how"})
_BEFORE_VERB = frozenset({"should", "must", "will", "shall", "may", "can", "could", "we", "also"})
_SELDOM_NOUNS = frozenset({"use", "test", "map", "build", "measure", "monitor", "protect"})
_BRIDGES = frozenset({"of", "and"})
_PLACING = frozenset({"in", "for", "at", "past", "across", "among", "within", "near", "from"})
# What the names of bodies, laws and programmes end or begin with.
_BODIES = frozenset(
    """academy act agency agenda agreement alliance annex association board center centre
    commission committee communication convention council deal department directive division
    facility forum foundation framework fund hub initiative institute institutes ministry mission
    network office organisation organization partnership plan platform policy program programme
    regulation society states strategy trust union university""".split()  # noqa: SIM905
)


class Mention(NamedTuple):
    passage: int
    at: int
    """The place of its first word in the passage."""
    text: str
    is_whole: bool
    """Whether it is all of its run."""
    is_cut: bool
    """Whether a telling word of its run follows it, so that it only describes that one."""
    is_setting: bool
    """As the farms are in `leaf rust in upland farms`."""
    is_name: bool


@dataclass
class Phrase:
    key: Key
    mentions: list[Mention] = field(default_factory=list)
    acronym: str = ""

    @property
    def text(self) -> str:
        """As the call writes it most often, and in small letters if it ever does."""
        names = [each for each in self.mentions if each.is_name and len(self.key) == 1]
        spellings = Counter(each.text for each in names or self.mentions)
        return max(
            spellings, key=lambda each: (sum(map(str.islower, each)) / len(each), spellings[each])
        )


def phrases_in(passages: Sequence[str]) -> list[Phrase]:
    """In the order of their first mention."""
    fillers = function_words(LANGUAGES[language_of(" ".join(passages))])
    phrases: dict[Key, Phrase] = {}
    for number, passage in enumerate(passages):
        progress.checkpoint()
        sentence = _Sentence(passage, number, fillers)
        for start, end in sentence.spans():
            key = key_of(" ".join(sentence.words[start:end]))
            phrase = phrases.setdefault(key, Phrase(key))
            phrase.mentions.append(sentence.mention(start, end))
            phrase.acronym = phrase.acronym or sentence.acronym_for(start, end)
    for phrase in list(phrases.values()):
        if phrase.acronym and (short := phrases.pop(key_of(phrase.acronym), None)):
            # The first is the definition itself.
            phrase.mentions += [each._replace(text=phrase.text) for each in short.mentions[1:]]
    uses = Counter(stem for passage in passages for stem in key_of(passage))
    return [
        each
        for each in phrases.values()
        if _BRIDGES.isdisjoint(each.text.split()) or _is_term(each, uses)
    ]


def key_of(text: str) -> Key:
    """What the wordings of one phrase share."""
    return tuple(stem(word) for word in re.findall(r"\w+[+#]*", text))


def _is_term(phrase: Phrase, uses: Counter[str]) -> bool:
    """Few phrases with `of` or `and` are one thing, as `search and rescue` is."""
    words, mentions = phrase.text.split(), len(phrase.mentions)
    if phrase.acronym or len(words) > 3:
        return bool(phrase.acronym)
    is_capitalised = words[0].istitle() and words[1] == "of" and words[2].istitle()
    is_set = mentions > 1 and all(2 * mentions > uses[stem] for stem in phrase.key[::2])
    return is_capitalised or is_set


class _Sentence:
    def __init__(self, text: str, number: int, fillers: frozenset[str]) -> None:
        self._number, self._fillers = number, fillers
        self.words = _in_plain_case(_TOKEN.findall(text), fillers)
        self._lower = [*(word.lower() for word in self.words), "", ""]
        self._is_gap = [*map(self._parts_phrases, range(len(self.words))), True, True]
        self._is_name = self._names()

    def spans(self) -> Iterator[tuple[int, int]]:
        for start in range(len(self.words)):
            for end in range(start + 1, min(start + _LONGEST, len(self.words)) + 1):
                if self._is_gap[end - 1]:
                    is_bridged = any(self._is_gap[start : end - 1])
                    if end == start + 1 or is_bridged or self._lower[end - 1] not in _BRIDGES:
                        break
                elif self._may_name_a_subject(start, end):
                    yield start, end

    def mention(self, start: int, end: int) -> Mention:
        first = start
        while not self._is_gap[first - 1]:
            first -= 1
        before = first - 1 - (self._lower[first - 1] in _ARTICLES)
        return Mention(
            self._number,
            first,
            " ".join(self.words[start:end]),
            is_whole=first == start and self._is_gap[end],
            is_cut=not self._is_gap[end]
            and not (is_general(self.words[end]) or _are_apart(*self.words[end - 1 : end + 1])),
            is_setting=self._lower[before] in _PLACING and not self._is_gap[before - 1],
            is_name=any(self._is_name[start:end])
            or (end == start + 1 and self.words[start].istitle()),
        )

    def acronym_for(self, start: int, end: int) -> str:
        """As in `battery management systems (BMS)`."""
        if self._lower[end] != "(" or self._lower[end + 2] != ")":
            return ""
        parts = "-".join(self.words[start:end]).upper().split("-")
        initials = ("".join(p[:1] for p in parts if p not in skip) for skip in ((), ("OF", "AND")))
        short = self.words[end + 1]
        return short if short.removesuffix("s").upper() in initials else ""

    def _parts_phrases(self, at: int) -> bool:
        word, before, after = self.words[at], self._lower[at - 1], self._lower[at + 1]
        if not any(map(str.isalpha, word)) or sum(map(str.isdigit, word)) > 3:
            # A small number inside a phrase belongs to it, as in `type 2 diabetes`.
            return not (word.isdigit() and before in ("type", "phase", "stage", "scope", "omega"))
        if _WHERE_FUNDED.fullmatch(word):
            return True
        if as_acronym(word):
            return False
        if not 1 < len(word) <= _LONGEST_WORD:
            return not (word.isupper() and at and before.isalpha() and word not in "AI")
        if not word[0].isalnum() or folded(word) in self._fillers or is_empty(word):
            return True
        is_verb = before in _BEFORE_VERB or (after in _ARTICLES and word.islower())
        is_verb |= (word == "uses" and after != "of") or self._ends_a_subject(at)
        may_follow = before == "to" or (before in (",", "and", "or") and word in _SELDOM_NOUNS)
        return is_verb or (may_follow and may_be_verb(word) and not word.endswith(("s", "ing")))

    def _ends_a_subject(self, at: int) -> bool:
        """As `harms` does in `how sleep loss harms people`, where a verb must come."""
        opening = next((i for i in range(at - 2, at - 5, -1) if self._is_clause(i)), None)
        if opening is None or not _has_ending_s(self._lower[at]):
            return False
        subject, after = self._lower[opening + 1 : at], self._lower[at + 1]
        is_plain = all(w.isalpha() and w not in self._fillers for w in (*subject, after))
        return is_plain and not any(map(_has_ending_s, subject)) and not may_be_verb(after)

    def _is_clause(self, at: int) -> bool:
        return at >= 0 and self._lower[at] in ("how", "why", "whether")

    def _may_name_a_subject(self, start: int, end: int) -> bool:
        words = self.words[start:end]
        is_participle = words[0] == "using" or (words[0].endswith("ed") and may_be_verb(words[0]))
        if is_participle or is_adjective(words[-1]) or any(starmap(_are_apart, pairwise(words))):
            return False
        return not all(is_general(word) or word in _BRIDGES for word in words) or (
            len(words) > 1 and self._is_gap[start - 1] and self._is_gap[end]
        )

    def _names(self) -> list[bool]:
        """For each word, whether it is in the name of a body, a law or a programme."""

        def is_capital(at: int) -> bool:
            word = self.words[at]
            return word[0].isupper() or word in ("of", "and", "for", "on", "&")

        marks: list[bool] = []
        for is_in_capitals, group in groupby(range(len(self.words)), is_capital):
            words = [self.words[at] for at in group]
            is_name = is_in_capitals and any(w.istitle() and w.lower() in _BODIES for w in words)
            marks += [is_name] * len(words)
        return marks


def _has_ending_s(word: str) -> bool:
    return word.endswith("s") and not word.endswith(("ss", "ics", "is", "us", "as", "ies"))


def _are_apart(word: str, following: str) -> bool:
    """As in `rivers flowing`, or where a list has lost the breaks between its items."""
    return (_has_ending_s(word) and following.endswith(("ing", "ed"))) or (
        word.islower() and following.istitle()
    )


def _in_plain_case(words: list[str], fillers: frozenset[str]) -> list[str]:
    """Without the capitals that only begin a sentence, or that a heading gives every word."""
    telling = [word for word in words if word[0].isalpha() and word.lower() not in fillers]
    if len(telling) > 1 and all(word.isupper() for word in telling):
        return [word.lower() for word in words]
    is_heading = all(word[0].isupper() for word in telling) and words[-1:] != ["."]
    is_heading &= not (telling and telling[-1].lower() in _BODIES)

    def plain(at: int, word: str) -> str:
        begins = at == 0 or words[at - 1] in (":", ";")
        is_in_name = "".join(words[at + 1 : at + 2])[:1].isupper()
        is_plain = all(part[1:].islower() for part in word.split("-"))
        return word.lower() if is_plain and (is_heading or (begins and not is_in_name)) else word

    return [plain(at, word) for at, word in enumerate(words)]
