"""What every answer says besides its figures: who its people are, and why two should meet."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import TypeVar

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.properties import each_of
from lowtension_neo4j.core.result import Member, Reserve, Result, Seniority, Tie
from lowtension_neo4j.questions.duplicates.namesakes import Namesakes
from lowtension_neo4j.questions.duplicates.spellings import Spellings
from lowtension_neo4j.questions.reasons import reason
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.rules.doubts import about_the_field, doubts

_Person = TypeVar("_Person", Member, Reserve)


def with_particulars(network: Network, options: Options, result: Result) -> Result:
    """With people's `properties`, `seniority` and `doubts`, and each introduction's `reason`."""
    if not (
        network.properties or len(network.library) or options.introduce or options.independent_of
    ):
        return result
    seniority_of = cache(lambda person: seniority(network, person))

    def described(each: _Person, beside: Iterable[Member]) -> _Person:
        person = network.position(each.id)
        others = [network.position(other.id) for other in beside if other.id != each.id]
        to_check = list(doubts(network, options, person, others))
        to_check += about_the_field(network, options.context, person, each_of(each.evidence))
        return replace(
            each,
            properties=network.properties_of(person),
            seniority=seniority_of(person),
            doubts=tuple(to_check),
        )

    def member(each: Member, beside: Iterable[Member]) -> Member:
        spellings = Spellings.of(network).likely(network.position(each.id))
        ids = tuple(network.ids[other] for other in spellings)
        namesakes = Namesakes.of(network)
        strays = tuple(map(namesakes.reference, namesakes.strays(network.position(each.id))))
        return replace(described(each, beside), other_spellings=ids, stray_papers=strays)

    def group(each: Result) -> Result:
        # Only a limit on institutions compares members with each other.
        beside = each.members if options.max_per else ()
        members = {one.id: member(one, beside) for one in each.members}

        def reserve(one: Reserve) -> Reserve:
            return described(one, (other for other in beside if one.skill not in other.covers))

        def tie(own: Tie) -> Tie:
            if not own.introduction:
                return own
            ends = members[own.source], members[own.target]
            return replace(own, reason=reason(network, *ends, Barred.of(network, options).mask))

        unknown = {
            name: sum(not network.values_of(network.position(one), name) for one in members)
            for name in options.ruled_properties
        }
        return replace(
            each,
            members=tuple(members.values()),
            reserves=tuple(map(reserve, each.reserves)),
            ties=tuple(map(tie, each.ties)),
            unknown=unknown,
        )

    return result.throughout(group)


def seniority(network: Network, person: int) -> Seniority | None:
    library = network.library
    is_theirs = library.authors == person
    if not is_theirs.any():
        return None
    citations = [library.citations[paper] for paper in library.written[is_theirs].tolist()]
    known = [each for each in citations if each >= 0]
    led = int(library.led[is_theirs].sum()) if library.led.any() else None
    return Seniority(len(citations), led, sum(known) if known else None)
