"""Finding the person whom a user names."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import fold, listed, nearest, quoted
from lowtension_neo4j.ingest.names import Name
from lowtension_neo4j.ingest.names.name import loose
from lowtension_neo4j.ingest.names.spelling import (
    could_be_one,
    differ_in_middle_initials,
    evened,
    read_name,
    surname,
    text_keys,
    typed_keys,
)


class Directory:
    """People by id or by name, whatever its case, accents and order."""

    def __init__(
        self,
        ids: Sequence[str],
        names: Sequence[str],
        is_sorted: bool = False,
        former: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        """`former` is as a `Network` has it."""
        self.ids, self.names, self._is_sorted = ids, names, is_sorted
        self._former = former or {}
        self._parsed: dict[int, Name] = {}

    @classmethod
    def of(cls, network: Network) -> "Directory":
        return network.kept("names", lambda: cls(network.ids, network.names, True, network.former))

    def find(self, wanted: str) -> int:
        found = self.matches(wanted)
        if len(found) == 1:
            return found[0]
        if not found:
            name = read_name(wanted)
            found = [
                person
                for person, other in self._relatives(name)
                if evened(other._replace(number="")) == evened(name)
            ]
        raise self.ambiguous(wanted, found) if len(found) > 1 else self.unknown(wanted, found)

    def find_all(self, wanted: Iterable[str]) -> list[int]:
        """In the order given, each person once."""
        return list(dict.fromkeys(map(self.find, wanted)))

    def completed(self, wanted: str) -> str:
        """`wanted`, or with a note the id of the one person whom it fits but for middle initials.

        That is a guess, so it is for a user who reads the note, and not for a program.
        """
        if self.matches(wanted):
            return wanted
        name = read_name(wanted.title() if wanted.islower() else wanted)
        found = [
            person
            for person, other in self._relatives(name)
            if differ_in_middle_initials(name, other)
        ]
        if len(found) != 1 or read_name(self.names[found[0]]).number != name.number:
            return wanted
        log.warning("Took %s to be %s.", quoted(wanted), quoted(self.names[found[0]]))
        return self.ids[found[0]]

    def matches(self, wanted: str) -> list[int]:
        """Everyone who fits by the strictest rule that anyone fits: id, spelling, evened name.

        Failing those, the id or name of someone who was merged into them.
        """
        if self._is_sorted:
            by_id = list(range(bisect_left(self.ids, wanted), bisect_right(self.ids, wanted)))
        else:
            by_id = _positions(self.ids, wanted)
        if exact := by_id or _positions(self.names, wanted):
            return exact
        keys = typed_keys(wanted)
        found = next(filter(None, map(self._by_key.get, keys)), [])
        return found or next(filter(None, map(self._by_former.get, [wanted, *keys])), [])

    def search(self, text: str) -> list[int]:
        """Those whose name has every word of `text`, else the nearest names."""
        words = fold(text).split()
        containing = (
            person
            for person, name in enumerate(self._folded)
            if all(word in name for word in words)
        )
        found = list(dict.fromkeys([*self.matches(text), *containing]))
        return found or nearest(text, self._folded, 5)

    def lookalikes(self, person: int) -> list[int]:
        """The others whose name may be another spelling of this person's."""
        return [each for each in self.resembling(self._read(person)) if each != person]

    def resembling(self, name: Name) -> list[int]:
        """Those whose name may be a spelling of this one."""
        words = loose(fold(name.family).split())
        near = {each for word in (*words, "".join(words)) for each in self._by_word.get(word, ())}
        return [
            each
            for each in sorted(near)
            if (other := self._read(each)).number == name.number and could_be_one(name, other)
        ]

    def one_letter_off(self, wanted: str) -> list[int]:
        from rapidfuzz import distance, process

        near = process.extract(
            fold(wanted), self._folded, scorer=distance.OSA.distance, score_cutoff=1, limit=None
        )
        return sorted(person for *_, person in near)

    def ambiguous(self, wanted: str, found: Iterable[int]) -> InputError:
        people = (f"{quoted(self.names[each])} (id {quoted(self.ids[each])})" for each in found)
        return InputError(f"{quoted(wanted)} could be {listed(people)}. Give one's id.")

    def unknown(self, wanted: str, near: Sequence[int] = ()) -> InputError:
        near = near or nearest(wanted, self._folded)
        hint = f"Nearest: {listed(quoted(self.names[person]) for person in near)}. " if near else ""
        return InputError(
            f"Nobody is called {quoted(wanted)}. {hint}Search with `lowtension people`."
        )

    def _relatives(self, name: Name) -> list[tuple[int, Name]]:
        """Those who may have this surname. Only their names need to be parsed."""
        family = surname(name)
        found = (person for person, folded in enumerate(self._folded) if family in folded)
        return [(person, self._read(person)) for person in found]

    @cached_property
    def _folded(self) -> list[str]:
        return list(map(fold, self.names))

    def _read(self, person: int) -> Name:
        if person not in self._parsed:
            self._parsed[person] = read_name(self.names[person])
        return self._parsed[person]

    @cached_property
    def _by_word(self) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for person, folded in enumerate(self._folded):
            for word in loose(folded.split()):
                index.setdefault(word, []).append(person)
        return index

    @cached_property
    def _by_former(self) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for person, person_id in enumerate(self.ids if self._former else ()):
            texts = self._former.get(person_id, ())
            for key in {key for text in texts for key in (text, *text_keys(text))}:
                index.setdefault(key, []).append(person)
        return index

    @cached_property
    def _by_key(self) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for person, name in enumerate(self.names):
            for key in text_keys(name):
                index.setdefault(key, []).append(person)
        return index


def _positions(texts: Sequence[str], wanted: str) -> list[int]:
    found: list[int] = []
    try:
        while True:
            found.append(texts.index(wanted, found[-1] + 1 if found else 0))
    except ValueError:
        return found
