"""Whom `independent_of`, `only`, `without` and `active_since` leave out, and why."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.core.errors import InputError, NoSolutionError
from lowtension_neo4j.core.memory import Recent
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options, property_and_value
from lowtension_neo4j.core.properties import INSTITUTION, INSTITUTIONS, LAST_YEAR, as_year
from lowtension_neo4j.core.result import LeftOut, Rule
from lowtension_neo4j.core.text import did_you_mean, in_words, quoted
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.duplicates.spellings import Spellings
from lowtension_neo4j.questions.rules.conflicts import FEW_SPELLINGS, Party, Why
from lowtension_neo4j.questions.rules.values import Values

_TOP_EXPERTS = 5


class Bar(NamedTuple):
    rule: Rule
    people: Mask
    why: Callable[[int], Why]

    @property
    def flag(self) -> str:
        flags = {"activeSince": "--active-since", "independentOf": "--independent-of"}
        return flags.get(self.rule, f"--{self.rule}")


@dataclass(frozen=True)
class Barred:
    network: Network
    options: Options
    bars: tuple[Bar, ...]
    parties: tuple[Party, ...]
    """The people and institutions that members must be independent of."""

    @classmethod
    def of(cls, network: Network, options: Options) -> "Barred":
        """Of a network that still has its papers. It costs nothing without those options."""
        named = Directory.of(network).find_all(options.independent_of)
        asked = named, options.conflict_years, options.only, options.without, options.active_since
        recent = network.kept("barred", Recent[Barred])
        return recent.get(repr(asked), lambda: cls._of(network, options, named))

    @classmethod
    def _of(cls, network: Network, options: Options, named: list[int]) -> "Barred":
        years, without = options.conflict_years, _by_property(options.without)
        applicants = [Party(network, network.names[each], [each], (), years) for each in named]
        places = [
            Party(network, text, stated=[text])
            for name in (INSTITUTION, INSTITUTIONS)
            for text in without.pop(name, ())
            if Values.of(network).holders(name)
        ]
        bars = [
            *(_in_conflict("independentOf", each) for each in applicants),
            *(_in_conflict("without", each) for each in places),
            *(_with_any(network, *each) for each in without.items()),
            *(_with_none(network, *each) for each in _by_property(options.only).items()),
        ]
        if options.active_since is not None:
            bars.append(_inactive(network, options.active_since))
        return cls(network, options, tuple(bars), (*applicants, *places))

    @cached_property
    def mask(self) -> Mask:
        barred = np.zeros(len(self.network), bool)
        for bar in self.bars:
            barred |= bar.people
        return barred

    def by(self, people: Ints | None = None) -> str:
        """Such as ` by --active-since`: what leaves out any of these people, or anyone."""
        among = slice(None) if people is None else people
        flags = sorted({bar.flag for bar in self.bars if bar.people[among].any()})
        return f" by {' and '.join(flags)}" if flags else ""

    def check_wanted(self, people: Iterable[int]) -> None:
        """Refuse a fixed member whom a rule leaves out."""
        for person in people:
            if bar := self.first(person):
                raise NoSolutionError(
                    f"{quoted(self.network.names[person])} is wanted, but {bar.why(person).reason}"
                    f", so {bar.flag} leaves them out. Loosen that, or do without them."
                )

    def top_experts(
        self, skill: str, ranked: Ints, latest_years: Ints | None = None
    ) -> Iterator[LeftOut]:
        """Those left out among the first of everyone's ranking, which no rule has touched.

        `latest_years` has the year of each ranked person's latest paper on the skill, or 0.
        """
        since = self.options.active_since
        for place, person in enumerate(ranked[:_TOP_EXPERTS].tolist()):
            if bar := self.first(person):
                rule, (reason, evidence) = bar.rule, bar.why(person)
            elif since and latest_years is not None and (year := latest_years[place]) < since:
                rule, evidence = "activeSince", ""
                reason = f"last wrote on it in {year}" if year else "has no dated paper on it"
            else:
                continue
            reason += self._unless(person) if rule == "activeSince" else ""
            ids, names = self.network.ids, self.network.names
            yield LeftOut(ids[person], names[person], skill, place + 1, rule, reason, evidence)

    def first(self, person: int) -> Bar | None:
        return next((bar for bar in self.bars if bar.people[person]), None)

    def _unless(self, person: int) -> str:
        """Older exports give only initials, which makes the living seem to have stopped."""
        others = Spellings.of(self.network).possible(person)
        active = [self.network.names[each] for each in others if not self.first(each)]
        is_telling = 0 < len(active) <= FEW_SPELLINGS
        return f", unless {max(active, key=len)} is the same person" if is_telling else ""


def warnings(network: Network, options: Options, has_applicants: bool = False) -> Iterator[str]:
    """On what the rules cannot see, and on values that fit nobody."""
    for option, texts in (("--only", options.only), ("--without", options.without)):
        for name, text in map(property_and_value, texts):
            if not Values.of(network).meant_by(name, text):
                yield f"{option} {name}={quoted(text)} fits nobody.{_nearest(network, name, text)}"
    if options.independent_of and network.lacks_ties:
        yield (
            "--independent-of sees only the selected papers and ties, and may miss a co-author. "
            "Select nothing to be sure."
        )
    ruled = {*(options.max_per or ()), *_by_property(options.without)}
    is_asked = options.independent_of or ruled & {INSTITUTION, INSTITUTIONS}
    if network.lacks_affiliations and (is_asked or has_applicants):
        yield (
            "An earlier release stored this network with at most one institution for each person, "
            "so a colleague may be missed. Load its files again."
        )


def _by_property(pairs: Iterable[str]) -> dict[str, list[str]]:
    texts = defaultdict(list)
    for name, text in map(property_and_value, pairs):
        texts[name].append(text)
    return texts


def _in_conflict(rule: Rule, party: Party) -> Bar:
    return Bar(rule, _marked(party.network, party.conflicts), party.conflicts.__getitem__)


def _with_any(network: Network, name: str, texts: Sequence[str]) -> Bar:
    values = _values_by_person(network, name, texts)
    return Bar(
        "without", _marked(network, values), lambda each: Why(f"has the {name} {values[each]}")
    )


def _with_none(network: Network, name: str, texts: Sequence[str]) -> Bar:
    if not (fitting := _values_by_person(network, name, texts)):
        raise NoSolutionError(
            f"Nobody's {name} is {' or '.join(map(quoted, texts))}."
            f"{_nearest(network, name, texts[0])} Change --only."
        )

    def why(person: int) -> Why:
        own = in_words(map(str, network.values_of(person, name)), 3)
        return Why(f"has the {name} {own}" if own else f"has no known {name}")

    return Bar("only", ~_marked(network, fitting), why)


def _values_by_person(network: Network, name: str, texts: Sequence[str]) -> dict[int, object]:
    values = Values.of(network)
    meant = (value for text in texts for value in values.meant_by(name, text))
    return {person: value for value in meant for person in values.holders(name)[value]}


def _nearest(network: Network, name: str, text: str) -> str:
    return did_you_mean(text, list(map(str, Values.of(network).holders(name))))


def _marked(network: Network, people: Iterable[int]) -> Mask:
    mask = np.zeros(len(network), np.bool_)
    mask[list(people)] = True
    return mask


def _inactive(network: Network, since: int) -> Bar:
    library, latest = network.library, np.zeros(len(network), np.int64)
    np.maximum.at(latest, library.authors, np.array(library.years, np.int64)[library.written])
    # The property also knows of papers outside a selection, and serves a graph without papers.
    if (stated := network.properties.get(LAST_YEAR)) is not None:
        latest = np.maximum(latest, np.fromiter(map(as_year, stated), np.int64))
    if not latest.any():
        raise InputError(
            f"--active-since needs papers with years, or people with a {LAST_YEAR}, and this "
            "network has neither. Leave it out."
        )
    if latest.max() < since:
        raise NoSolutionError(
            f"Nobody has a paper since {since}: the latest is from {latest.max()}. "
            "Lower --active-since."
        )

    def why(person: int) -> Why:
        return Why(
            f"has no paper after {latest[person]}" if latest[person] else "has no dated paper"
        )

    return Bar("activeSince", latest < since, why)
