"""What a name consists of."""

import re
from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import NamedTuple

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.names.words import is_run_of_initials

_SPELLED_UMLAUT = re.compile("(?<=[aou])e")


class Kind(StrEnum):
    PERSON = "person"
    GROUP = "group"
    NOBODY = "nobody"
    CUT = "cut"
    """A mark such as "et al.", which says that the list had more names."""


def _start_alike(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)


class Name(NamedTuple):
    """The parts as they were spelled. A name that has no parts is all in `family`.

    That holds for a group, a single word, and Chinese, Japanese and Korean script, where a name
    seldom shows where its family name ends.
    """

    family: str
    given: str = ""
    particle: str = ""
    suffix: str = ""
    number: str = ""
    """What dblp adds to tell namesakes apart."""
    kind: Kind = Kind.PERSON

    def __str__(self) -> str:
        parts = self.given, self.particle, self.family, self.suffix, self.number
        return " ".join(filter(None, parts))

    @property
    def forenames(self) -> tuple[str, ...]:
        """The given names folded, with each initial on its own: `JP` and `J.-P.` are j and p."""
        words = self.given.replace(".", " ").split()
        spaced = (" ".join(w) if is_run_of_initials(w, self.family) else w for w in words)
        return tuple(fold(" ".join(spaced)).split())

    def could_be(self, other: "Name", fit: Callable[[str, str], bool] = _start_alike) -> bool:
        """Whether the two agree as far as both go, as `Brask, T.` and `Tove Brask-Lund` do."""
        fewer, more = sorted((loose(fold(name.family).split()) for name in (self, other)), key=len)
        if not set(fewer) <= set(more) and "".join(fewer) != "".join(more):
            return False
        ours, theirs = loose(self.forenames), loose(other.forenames)
        pairs = (ours, theirs), (self.forenames, other.forenames)
        return "".join(ours) == "".join(theirs) or any(all(map(fit, *pair)) for pair in pairs)


def loose(words: Iterable[str]) -> list[str]:
    """The same for `muller` and `mueller`."""
    return [_SPELLED_UMLAUT.sub("", word) for word in words]


NOBODY = Name("", kind=Kind.NOBODY)
CUT = Name("et al.", kind=Kind.CUT)
