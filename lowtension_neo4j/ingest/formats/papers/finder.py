"""Finding a paper's authors where its addresses name them: shortened, or by initials alone."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.names import Kind, Name, Order, parse_name, words
from lowtension_neo4j.ingest.names.spelling import surname

_LONGEST_NAME = 100
_TITLE = re.compile(r"^(?:Drs?|Profs?|Mss?|Mrs?|Messrs)\.? ")
_BETWEEN_PEOPLE = re.compile(r"[,;]\s*(?:and )?| and | & ")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,3}\.[ -]?){2,6}|[A-Z][A-Z.-]{1,6}")
_MIDDLE = re.compile(r"(?<=.).*(?=.)")


class Finder:
    """Gives authors as places in their list. A text that fits two of them gives neither."""

    def __init__(self, names: Sequence[Name]) -> None:
        self.names = names
        self._as_listed = _places_by(f"{name.family}, {name.given}" for name in names)

    def all(self, names: str) -> list[int]:
        """From `Lund, A; Chen, Bo`."""
        found = map(self.fitting, names.split(";"))
        return [places[0] for places in found if len(places) == 1]

    def leading(self, text: str) -> tuple[list[int], str]:
        """Who may be named at the start of the text, before a comma, and the rest of it."""
        parts = text.split(",", 3)
        after = [part.strip() for part in parts[1:3]]
        has_suffix = any(map(words.is_suffix, after)) or "".join(after[1:]) in words.NUMERALS_TOO
        last_word = parts[0].rpartition(" ")[2]
        is_whole = last_word.endswith(".") and words.is_abbreviated(last_word)
        for count in (1, 2) if is_whole else (2, 1):
            if places := self.fitting(",".join(parts[: count + has_suffix])):
                return places, ",".join(parts[count + has_suffix :])
        return [], text

    def fitting(self, text: str) -> list[int]:
        """Everyone whose name this may be."""
        text = text.strip()
        if text in self._as_listed:
            return self._as_listed[text]
        # Parsing is slow, and most texts are addresses that have nobody's surname.
        folded = fold(text[:_LONGEST_NAME])
        if len(text) > _LONGEST_NAME or not any(each in folded for each in self._surnames):
            return []
        name = parse_name(text, Order.FAMILY_FIRST)
        places = self._by_key.get(_key(name)) or self._by_spelling.get(folded, [])
        if len(places) < 2:
            return places
        same = [place for place in places if self.names[place] == name]
        fitting = same or [place for place in places if self.names[place].could_be(name)]
        # `Wang, YH` is Yuhong, and not Yan.
        initials = ".*".join(word[0] for word in name.forenames)
        closer = [at for at in fitting if re.match(initials, "".join(self.names[at].forenames))]
        return closer or fitting

    def in_brief(self, text: str) -> list[int] | None:
        """From `A.L., B.C.` or `Drs Lund and Chen`. None if that is no list of these authors."""
        entries = [_TITLE.sub("", each.strip()) for each in _BETWEEN_PEOPLE.split(text)]
        found = [self._briefly(entry) for entry in entries if entry]
        if 2 * sum(map(bool, found)) < max(len(found), 1):
            return None
        # Two who share their initials are both meant if those stand twice.
        return [at for places in found if found.count(places) == len(places) for at in places]

    def _briefly(self, entry: str) -> list[int]:
        if _INITIALS.fullmatch(entry):
            letters = _letters(entry)
            ends = _MIDDLE.sub("", letters)
            places = self._by_initials.get(letters) or self._by_end_initials.get(ends)
            if places:
                return places
        return self._by_family.get(fold(entry)) or self.fitting(entry)

    @cached_property
    def _surnames(self) -> set[str]:
        return set(map(surname, self.names))

    @cached_property
    def _by_key(self) -> dict[str, list[int]]:
        return _places_by(map(_key, self.names))

    @cached_property
    def _by_spelling(self) -> dict[str, list[int]]:
        return _places_by(fold(str(name)) for name in self.names)

    @cached_property
    def _by_family(self) -> dict[str, list[int]]:
        return _places_by(fold(f"{name.particle} {name.family}") for name in self.names)

    @cached_property
    def _by_initials(self) -> dict[str, list[int]]:
        return _places_by(map(_initials, self.names))

    @cached_property
    def _by_end_initials(self) -> dict[str, list[int]]:
        return _places_by(_MIDDLE.sub("", _initials(name)) for name in self.names)


def _places_by(keys: Iterable[str]) -> dict[str, list[int]]:
    places: dict[str, list[int]] = {}
    for place, key in enumerate(keys):
        places.setdefault(key, []).append(place)
    return places


@lru_cache(2**16)
def _key(name: Name) -> str:
    """What every spelling of a name has: the family name and a first initial."""
    initial = fold(name.given)[:1] if name.kind is Kind.PERSON else ""
    return f"{fold(name.particle + name.family).replace(' ', '')} {initial}"


def _initials(name: Name) -> str:
    parts = [*name.forenames, *fold(f"{name.particle} {name.family}").split()]
    return "".join(part[0] for part in parts) if name.kind is Kind.PERSON else ""


def _letters(initials: str) -> str:
    return fold(initials).replace(" ", "")
