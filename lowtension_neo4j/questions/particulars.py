"""What every answer says besides its figures: who its people are, and why two should meet."""

from dataclasses import replace
from functools import cache
from typing import TypeVar

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.result import Member, Reserve, Result, Seniority, Tie
from lowtension_neo4j.questions.eligibility import Barred
from lowtension_neo4j.questions.reasons import reason

_Person = TypeVar("_Person", Member, Reserve)


def with_particulars(network: Network, options: Options, result: Result) -> Result:
    """With people's `properties` and `seniority`, each introduction's `reason`, and `unknown`."""
    if not (network.properties or len(network.library) or options.introduce):
        return result
    seniority_of = cache(lambda person: seniority(network, person))

    def described(each: _Person) -> _Person:
        person = network.position(each.id)
        known = network.properties_of(person)
        return replace(each, properties=known, seniority=seniority_of(person))

    def group(each: Result) -> Result:
        members = {member.id: described(member) for member in each.members}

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
            reserves=tuple(map(described, each.reserves)),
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
