"""Letting lesser experts count, where the best cannot meet a request."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.errors import NoSolutionError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.questions.expertise.skills import Skill
from lowtension_neo4j.questions.posing import pose
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.questions.shortlist import Shortlist, likely_duplicates
from lowtension_neo4j.solvers.staffing import least_loss

Skills = dict[str, Skill]
Listing = Callable[[Skills], Shortlist]

_DEPTH = 200
"""So far down each ranking the least widening is sought. Beyond that, holders are doubled."""


def strictest_first(
    network: Network, request: Request, skills: Skills, listing: Listing
) -> Iterator[tuple[Skills, Shortlist]]:
    """The skills as they are, and then with ever more holders, up to all who write on each."""
    yield skills, listing(skills)
    if request.options.introduce:
        with suppress(NoSolutionError):
            yield from _least_widened(network, request, skills, listing)
    for wider in _doubled(network, request, skills, listing):
        yield wider, listing(wider)


def _least_widened(
    network: Network, request: Request, skills: Skills, listing: Listing
) -> Iterator[tuple[Skills, Shortlist]]:
    """Where anyone can be introduced, ties do not matter, and this can be worked out exactly."""
    deep = listing({name: skill.widened_to(_DEPTH) for name, skill in skills.items()})
    everyone = np.concatenate([*deep.holders.values()]).tolist()
    duplicates = likely_duplicates(network, everyone)
    problem = pose(network, request, replace(deep, apart=deep.apart | duplicates)).problem

    def in_whole(people: Ints) -> Ints:
        found = (network.position(problem.network.ids[each]) for each in people.tolist())
        return np.fromiter(found, np.int64)

    losses = [
        skill.losses(in_whole(held))
        for skill, held in zip(skills.values(), problem.holders, strict=True)
    ]
    if (staff := least_loss(problem, losses)) is not None:
        seated = [in_whole(each) for each in staff]
        wider = {
            name: skill.down_to(people)
            for (name, skill), people in zip(skills.items(), seated, strict=True)
        }
        yield wider, replace(listing(wider), start=np.unique(np.concatenate(seated)))


def _doubled(
    network: Network, request: Request, skills: Skills, listing: Listing
) -> Iterator[Skills]:
    def can_be_joined(choice: Skills) -> bool:
        try:
            pose(network, request, listing(choice))
        except NoSolutionError:
            return False
        return True

    ladders = {name: [skill, *skill.widened()] for name, skill in skills.items()}
    last = max(map(len, ladders.values())) - 1
    for step in range(1, last + 1):
        wide = {name: ladder[: step + 1][-1] for name, ladder in ladders.items()}
        if can_be_joined(wide):
            # One scarce topic is no reason to ask less of the others.
            narrow = dict(wide)
            for name, ladder in ladders.items():
                fitting = (each for each in ladder[:step] if can_be_joined(narrow | {name: each}))
                narrow[name] = next(fitting, narrow[name])
            if narrow not in (wide, skills):
                yield narrow
            yield wide
        elif step == last:
            yield wide
