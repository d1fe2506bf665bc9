"""Who is not independent of an applicant, and who cannot be shown to be.

A conflict that is missed does more harm than one expert too few. So what has no date counts as
recent, and what holds for one spelling of a name holds for every other that may be the same person.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.properties import ADDRESSES, INSTITUTION, LAST_YEAR, TOWNS, as_year
from lowtension_neo4j.core.text import in_words
from lowtension_neo4j.ingest.affiliations import address_at
from lowtension_neo4j.ingest.properties import RECENT_YEARS
from lowtension_neo4j.questions.duplicates.spellings import Spellings
from lowtension_neo4j.questions.rules.values import Values

_EVER = 9999
FEW_SPELLINGS = 6
"""With more lookalikes, it is a common name rather than one person's."""


class Why(NamedTuple):
    reason: str
    """It follows the name, such as `wrote with Jiawei Han in 2014`."""
    evidence: str = ""
    """The joint paper, or the shared address."""


@dataclass(frozen=True, eq=False)
class Party:
    """An applicant: someone in the network, or only a name at some institutions."""

    network: Network
    name: str
    people: Sequence[int] = ()
    """Who they are in the network. Several, if the name fits several."""
    stated: Sequence[str] = ()
    """Their institutions, in the user's words."""
    years: int = 0
    """How long writing together is a conflict."""
    lookalikes: Sequence[int] = ()
    """Who they may be, where nobody has their very name."""

    @cached_property
    def conflicts(self) -> dict[int, Why]:
        """Everyone who is not independent of them, for the first reason that holds."""
        found: dict[int, Why] = {}
        for person, why in self._conflicts():
            found.setdefault(person, why)
        return found

    def doubts(self, person: int) -> Iterator[str]:
        """Why someone who has no known conflict cannot be cleared."""
        network, name = self.network, self.name
        if person in self.conflicts:
            return
        if self.years and (earlier := self._earlier_coauthors.get(person)):
            yield f"{_sentence(earlier)}, which is too long ago to be a conflict."
        places = network.values_of(person, INSTITUTION)
        if not (self._institutions or self.stated):
            yield f"{name} has no known institution, so a shared one cannot be ruled out."
        elif not places:
            yield f"No institution is known, so a conflict with {name} cannot be ruled out."
        elif akin := [each for each in places if each in self._akin]:
            yield f"Is at {akin[0]}. Check that this is not {self._akin[akin[0]]}."
        elif towns := [each for each in network.values_of(person, TOWNS) if each in self._towns]:
            theirs = in_words(self.stated or list(map(str, self._institutions)), 3)
            there = f"{name} ({theirs})" if theirs != name else name
            yield f"Works in {towns[0]}, as does {there}. Check that it is not one institution."
        if why := self._conflicts_of_namesakes.get(person):
            yield f"{_sentence(why)}, who may be {name}."

    def _conflicts(self) -> Iterator[tuple[int, Why]]:
        for person in self._spellings:
            is_named = person in self.people
            yield person, Why("is the one to be independent of" if is_named else self._may_be)
        coauthors = [each for person in self._spellings for each in self._coauthors(person)]
        colleagues = list(self._colleagues())
        yield from coauthors
        yield from colleagues
        names, spellings = self.network.names, Spellings.of(self.network)
        for person, why in coauthors:
            for other in spellings.possible(person):
                yield other, why._replace(reason=f"may be {names[person]}, who {why.reason}")
        for person, why in colleagues:
            for other in spellings.possible(person):
                if is_current(self.network, person, [other]):
                    yield other, why._replace(reason=f"may be {names[person]}, who {why.reason}")

    @property
    def _may_be(self) -> str:
        return f"may be {self.name}, under another spelling"

    @cached_property
    def _spellings(self) -> list[int]:
        """Under a common name, only those count whom more than the name connects."""
        spellings, found = Spellings.of(self.network), [*self.people, *self.lookalikes]
        for person in self.people:
            likely = spellings.likely(person)
            others = [each for each in spellings.possible(person) if each not in likely]
            if len(others) > FEW_SPELLINGS:
                others = [each for each in others if self._are_near(person, each)]
            found += [*likely, *others]
        return list(dict.fromkeys(found))

    @cached_property
    def _conflicts_of_namesakes(self) -> dict[int, Why]:
        possible = Spellings.of(self.network).possible
        others = {each for person in self.people for each in possible(person)}
        unsure = (
            Party(self.network, self.network.names[each], [each], (), self.years)
            for each in sorted(others - set(self._spellings))
        )
        return {person: why for each in unsure for person, why in each._coauthors(each.people[0])}

    @cached_property
    def _earlier_coauthors(self) -> dict[int, Why]:
        ever = replace(self, years=_EVER)
        return dict(reversed([each for person in self.people for each in ever._coauthors(person)]))

    def _are_near(self, one: int, other: int) -> bool:
        network = self.network
        ours, theirs = (set(network.values_of(each, INSTITUTION)) for each in (one, other))
        return bool(
            ours & theirs or np.isin(network.neighbours(one), network.neighbours(other)).any()
        )

    def _coauthors(self, person: int) -> Iterator[tuple[int, Why]]:
        if not self.years:
            return
        network, library = self.network, self.network.library
        name = self.name if person in self.people else f"{self.name} (as {network.names[person]})"
        since, seen = last_year(library.years) - self.years, set()
        for row in np.flatnonzero(np.isin(library.written, library.papers_of(person))).tolist():
            paper, other = library.written[row], int(library.authors[row])
            seen.add(other)
            if not (year := library.years[paper]) or year > since:
                when = f" in {year}" if year else ", at no known date"
                yield other, Why(f"wrote with {name}{when}", library.cited(paper))
        for other in network.neighbours(person).tolist():
            if other not in seen:
                yield other, Why(f"has worked with {name}, at no known date")

    def _colleagues(self) -> Iterator[tuple[int, Why]]:
        network = self.network
        for place, spelling in self._institutions.items():
            also = f", as {self.name} is" if self.name not in self.stated else ""
            if spelling is not None and spelling not in self.people:
                also = f", as {network.names[spelling]} is, who may be {self.name}"
            for person in Values.of(network).people_at(place):
                address = address_at(network.values_of(person, ADDRESSES), str(place))
                yield person, Why(f"is at {place}{also}", address)

    @cached_property
    def _current(self) -> list[int]:
        if self.people:
            return [each for each in self._spellings if is_current(self.network, each, self.people)]
        # They apply today, so where a lookalike worked long ago is not where they are.
        since = last_year(self.network.library.years) - RECENT_YEARS
        return [each for each in self._spellings if not 0 < _last(self.network, each) <= since]

    @cached_property
    def _institutions(self) -> dict[object, int | None]:
        """Each with the spelling that is there, unless the user stated it."""
        values, found = Values.of(self.network), dict[object, int | None]()
        for person in self._current:
            for place in self.network.values_of(person, INSTITUTION):
                found.setdefault(place, person)
        for text in self.stated if values.has_institutions else ():
            found |= dict.fromkeys(values.meant_by(INSTITUTION, text))
        return found

    @cached_property
    def _akin(self) -> dict[object, str]:
        """Institutions that may be theirs, each with the name that it is like."""
        register = Values.of(self.network).register
        names = (*self.stated, *map(str, self._institutions))
        return {other: name for name in names for other in register.akin(name)}

    @cached_property
    def _towns(self) -> set[str]:
        own = {town for each in self._current for town in self.network.values_of(each, TOWNS)}
        return own.union(*(Values.of(self.network).register.towns(each) for each in self.stated))


def _sentence(why: Why) -> str:
    return why.reason[0].upper() + why.reason[1:]


def is_current(network: Network, spelling: int, people: Iterable[int]) -> bool:
    """Whether its institutions would still count if it were merged with one of these people."""
    last = _last(network, spelling)
    return not last or any(last > _last(network, each) - RECENT_YEARS for each in people)


def _last(network: Network, person: int) -> int:
    return max(map(as_year, network.values_of(person, LAST_YEAR)), default=0)


def last_year(years: Sequence[int]) -> int:
    """Of years that descend. One that lies ahead is a paper in press, or a slip."""
    return next((year for year in years if year <= date.today().year), 0)
