"""Whom to ask next on each topic, since people decline."""

from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.result import Reserve, Result
from lowtension_neo4j.questions.expertise.skills import Skill
from lowtension_neo4j.questions.shortlist import likely_duplicates
from lowtension_neo4j.solvers.conditions.rules import Circles

_RESERVES = 3
_DEPTH = 200


def reserves(
    network: Network, options: Options, group: Result, skills: Iterable[Skill]
) -> Iterator[Reserve]:
    """For each skill, the best few outside the group whom the rules would let take a seat."""
    members = {network.position(each.id): each for each in group.members}
    limits = [Circles(*network.value_pairs(name), n) for name, n in (options.max_per or {}).items()]
    offered = set(members)

    def fits(person: int, leaving: list[int]) -> bool:
        if person in members or (
            network.lacks_profile[person] and options.missing_profiles != "mean"
        ):
            return False
        groups = (np.array([person, *members.keys() - {each}]) for each in leaving)
        if all(any(limit.are_crowded_by(each) for limit in limits) for each in groups):
            return False
        return not any(person in pair for pair in likely_duplicates(network, {*offered, person}))

    for skill in skills:
        name = skill.wanted.name
        leaving = [person for person, member in members.items() if name in member.covers]
        fitting = (each for each in skill.candidates[:_DEPTH].tolist() if fits(each, leaving))
        for person in islice(fitting, _RESERVES):
            offered.add(person)
            evidence = skill.ranking.evidence(person, name)
            yield Reserve(network.ids[person], network.names[person], name, evidence)
