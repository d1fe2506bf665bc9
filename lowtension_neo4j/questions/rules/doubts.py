"""What to check about a person before inviting them."""

from collections.abc import Iterator, Sequence

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options, property_and_value
from lowtension_neo4j.core.properties import INSTITUTION, INSTITUTIONS, TOWNS
from lowtension_neo4j.core.result import Evidence
from lowtension_neo4j.core.text import counted, in_words, quoted
from lowtension_neo4j.questions.duplicates.namesakes import Namesakes
from lowtension_neo4j.questions.duplicates.spellings import Spellings
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.rules.conflicts import is_current, last_year
from lowtension_neo4j.questions.rules.values import Values
from lowtension_neo4j.text.search.context import are_far_from

_LONG_SILENCE = 10
"""In years before the library's latest paper."""


def doubts(network: Network, options: Options, person: int, others: Sequence[int]) -> Iterator[str]:
    """`others` are the members whom they would sit with."""
    for party in Barred.of(network, options).parties:
        yield from party.doubts(person)
    limits = options.max_per or {}
    without = {name for name, _ in map(property_and_value, options.without)}
    for name in dict.fromkeys([*limits, *sorted(without - {INSTITUTION, INSTITUTIONS})]):
        if not network.values_of(person, name):
            yield f"No {name} is known, so the rule on it could not be checked."
    if most := limits.get(INSTITUTION) or limits.get(INSTITUTIONS):
        yield from _unseen_colleagues(network, person, others, most)
    # Whoever set a year has said how recent is enough, and the paper's questions invite nobody.
    if options.leeway is not None and not options.active_since:
        yield from _long_silence(network, person)
    if spellings := Spellings.of(network).likely(person):
        names = in_words((quoted(network.names[each]) for each in spellings), 4)
        yield f"More of their papers are probably under {names}."
    if strays := Namesakes.of(network).strays(person):
        yield (
            f"This may be two people. Nothing connects {counted(len(strays), 'paper')}, such as "
            f"{quoted(network.library.titles[strays[0]])}, with their others: no co-author, "
            "institution or subject."
        )


def about_the_field(
    network: Network, call: str, person: int, evidence: Sequence[Evidence]
) -> Iterator[str]:
    """One or two papers may share a phrase with a call by chance. Many make an expert on it."""
    is_thin = call and evidence and all(each.strength == "thin" for each in evidence)
    if is_thin and are_far_from(network.library, call, network.library.papers_of(person)):
        yield "None of their papers is close to the call as a whole. Check that the field is right."


def _long_silence(network: Network, person: int) -> Iterator[str]:
    years = network.library.years
    last = max((years[each] for each in network.library.papers_of(person).tolist()), default=0)
    if 0 < last <= last_year(years) - _LONG_SILENCE:
        yield f"Has no paper here after {last}, and may have left the field."


def _unseen_colleagues(
    network: Network, person: int, others: Sequence[int], most: int
) -> Iterator[str]:
    for name, doubt in (
        (INSTITUTION, "Under another spelling of a name, they may share {0} with {1}."),
        (TOWNS, "Works in {0}, like {1}. Check that it is not one institution."),
    ):
        for place in _with_spellings(network, person, name):
            there = [each for each in others if place in _with_spellings(network, each, name)]
            if len(there) >= most:
                yield doubt.format(place, in_words(network.names[each] for each in there))
                return
    for place in map(str, network.values_of(person, INSTITUTION)):
        akin = set(Values.of(network).register.akin(place))
        there = [each for each in others if akin & set(network.values_of(each, INSTITUTION))]
        if len(there) >= most:
            yield f"Is at {place}. Check that {in_words(network.names[e] for e in there)} is not."


def _with_spellings(network: Network, person: int, name: str) -> list[object]:
    current = (
        each for each in Spellings.of(network).likely(person) if is_current(network, each, [person])
    )
    return [value for each in (person, *current) for value in network.values_of(each, name)]
