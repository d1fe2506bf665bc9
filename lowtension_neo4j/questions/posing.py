"""From a request in names to a problem in arrays, with the reason if it has no solution."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.core.errors import InputError, NoSolutionError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.questions.obstacles import introductions_offered, obstacle, size_flag
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.questions.rules.barred import Barred
from lowtension_neo4j.questions.shortlist import Shortlist
from lowtension_neo4j.solvers.conditions.rules import Circles
from lowtension_neo4j.solvers.problem import Problem
from lowtension_neo4j.solvers.reach import possible_members

_LARGEST_VALUE = 1e100


class Posed(NamedTuple):
    problem: Problem
    people: list[int]
    """The seeds, in the order in which they were named."""
    skills: list[str]
    """The names of the problem's skills."""
    seated: list[int]
    """The further seeds, who are there to answer for a skill."""
    whole: Network
    """As the model sees it, with nobody left out."""


def pose(whole: Network, request: Request, shortlist: Shortlist | None = None) -> Posed:
    options, shortlist = request.options, shortlist or Shortlist()
    holders = shortlist.holders
    if not len(whole):
        raise InputError("The network has no people. Load some, or widen the selection.")
    directory = Directory.of(whole)
    named = directory.find_all([*request.people, *options.include])
    in_seats = directory.find_all([person for _, person in options.seats])
    seated = [each for each in in_seats if each not in named]
    people = [*named, *seated]
    excluded = directory.find_all(options.exclude)
    for person in set(people) & set(excluded):
        raise UsageError(f"{quoted(whole.names[person])} is both wanted and in --exclude.")
    barred = Barred.of(whole, options)
    barred.check_wanted(people)

    network = _as_modelled(whole, options)
    _require_profiles(network, options, np.array(people, np.int64))
    seeds, places = np.array(sorted(people), np.int64), tuple(map(options.places, holders))
    problem = Problem(
        network,
        seeds,
        (*holders.values(),),
        request.size,
        options,
        places,
        values={name: whole.value_codes(name) for name in options.min_distinct or {}},
        sharing={
            name: Circles(*whole.value_pairs(name), most)
            for name, most in (options.max_per or {}).items()
        },
        # Who is asked for by name is the user's own choice.
        apart=Circles.of_pairs(sorted(each for each in shortlist.apart if {*each} - {*people})),
        start=None if shortlist.start is None else np.union1d(shortlist.start, seeds),
    )
    absent = barred.mask | (network.lacks_profile & (options.missing_profiles == "drop"))
    absent[excluded] = True
    is_hosts_only = options.connectors is not None and not problem.most_connectors
    posed = Posed(problem, named, list(holders), seated, network)
    posed = _without(posed, absent | (~problem.is_host & is_hosts_only))
    if request.kind == "score":
        return posed
    for skill, held in holders.items():
        if absent[held].all():
            raise NoSolutionError(
                f"Everyone who holds {quoted(skill)} is left out{barred.by(held)}. "
                "Exclude fewer people."
            )
    proviso = f" without the people left out{barred.by()}" if absent.any() else ""
    if is_hosts_only and not options.introduce:
        proviso += " with --connectors 0"
    if reason := obstacle(posed.problem, [*posed.people, *posed.seated], posed.skills, proviso):
        raise NoSolutionError(reason)
    return _without_bystanders(posed)


def _as_modelled(network: Network, options: Options) -> Network:
    lacking = network.lacks_profile
    if lacking.all():
        raise InputError(
            "Nobody has this profile. Derive, draw or set profiles with `lowtension profiles`, "
            "or choose another with --profile."
        )
    if network.largest_value > _LARGEST_VALUE:
        raise InputError("Profiles are too large to square. Run `lowtension profiles --scale`.")
    if options.missing_profiles == "mean" and lacking.any():
        mean = network.profiles[~lacking].mean(axis=0)
        network = replace(network, profiles=np.where(lacking[:, None], mean, network.profiles))
    return network if options.weighted else network.unweighted


def _require_profiles(network: Network, options: Options, people: Ints) -> None:
    if names := [quoted(network.names[each]) for each in people[network.lacks_profile[people]]]:
        is_dropping = options.missing_profiles == "drop"
        leave_out = "" if is_dropping else ", or --missing-profiles drop to leave them out"
        raise InputError(
            f"No usable profile, of {counted(network.profiles.shape[1], 'number')}, for "
            f"{listed(names, 5)}. Use --missing-profiles mean to fill in the average{leave_out}."
        )


def _without_bystanders(posed: Posed) -> Posed:
    """Leave out those without a profile, provided that none of them could be a member.

    A group's tension depends on its members alone, so the others' profiles change no answer.
    """
    problem = posed.problem
    lacking = problem.network.lacks_profile
    if not lacking.any():
        return posed
    _require_profiles(problem.network, problem.options, np.flatnonzero(possible_members(problem)))
    remaining = _without(posed, lacking)
    if not remaining.problem.usable.any():
        raise NoSolutionError(
            f"There is no connected group of {problem.max_size} or fewer that meets the request. "
            f"Raise {size_flag(problem)}, or ask for less." + introductions_offered(problem)
        )
    return remaining


def _without(posed: Posed, absent: Mask) -> Posed:
    if not absent.any():
        return posed
    problem, present, rank = posed.problem, np.flatnonzero(~absent), np.cumsum(~absent) - 1
    smaller = replace(
        problem,
        network=problem.group(present),
        seeds=rank[problem.seeds],
        holders=tuple(rank[held[~absent[held]]] for held in problem.holders),
        values={name: column[present] for name, column in problem.values.items()},
        sharing={name: circles.among(~absent) for name, circles in problem.sharing.items()},
        apart=problem.apart.among(~absent),
        start=None if problem.start is None else rank[problem.start[~absent[problem.start]]],
    )
    people, seated = (rank[each].tolist() for each in (posed.people, posed.seated))
    return posed._replace(problem=smaller, people=people, seated=seated)
