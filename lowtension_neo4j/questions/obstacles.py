"""Which of a request's requirements fails: before a search where that shows, or else after it."""

from collections import defaultdict
from dataclasses import replace
from math import ceil

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.options import flag
from lowtension_neo4j.core.text import counted, in_words, listed, quoted
from lowtension_neo4j.solvers.conditions.rules import UNKNOWN
from lowtension_neo4j.solvers.problem import Problem, Solution


def obstacle(problem: Problem, people: list[int], skills: list[str], proviso: str) -> str | None:
    """What no group can meet, with a remedy. `proviso` qualifies what is said of the network."""
    if not len(problem.network):
        return "Everyone is left out. Exclude fewer people."
    if problem.usable.any():
        return (
            _too_many_places(problem, skills)
            or _too_many_values(problem)
            or _crowded_seeds(problem)
            or _crowded_holders(problem, skills, proviso)
        )
    reason = _separated_seeds(problem, people, proviso) or _unfit_part(problem, skills, proviso)
    return reason + introductions_offered(problem)


def shortfall(problem: Problem, solution: Solution) -> str | None:
    """The limit that a search's best group breaks. Only `exact` can say that every group does."""
    people, verdict = solution.groups[0], "There is no" if solution.proven else "Found no"
    group = "group" if problem.introduces else "connected group"
    if crowded := problem.crowded_by(people):
        # The proof is for all the limits together.
        within = f" of {problem.max_size} or fewer" * (problem.max_size < len(problem.network))
        rules = listed(_max_per(problem, name) for name in crowded)
        return (
            f"{verdict} {group}{within} that keeps {rules}; the nearest found has "
            f"{_most_shared(problem, crowded[0], people)}. Raise --max-per, or ask for less."
            + introductions_offered(problem)
        )
    if problem.apart.are_crowded_by(people):
        pair = in_words(quoted(problem.network.names[e]) for e in problem.apart.fullest(people))
        return (
            f"{verdict} {group} without both {pair}, who may be one person. "
            "Merge them if they are, or --include both if they are not."
        )
    if (over := problem.unseated(people) - problem.most_unseated) > 0:
        return (
            f"{verdict} {group} with at most {counted(problem.most_connectors, 'connector')}. "
            f"Raise --connectors to {problem.most_connectors + over}, or ask for less."
            + introductions_offered(problem)
        )
    if len(people) <= problem.max_size:
        return None
    options = ("holders", "max_skills", "max_per", "min_distinct")
    demands = " or ".join(flag(each) for each in options if getattr(problem.options, each))
    return (
        f"{verdict} {group} of {problem.max_size} or fewer that meets the request; the smallest "
        f"found has {counted(len(people))}. Raise {size_flag(problem)} to {len(people)}, "
        f"or ask for less{' with ' + demands if demands else ''}." + introductions_offered(problem)
    )


def introductions_offered(problem: Problem) -> str:
    """A sentence on `--introduce`, unless it is given or plainly of no help."""
    if problem.options.introduce or problem.fewest_members > problem.max_size:
        return ""
    introducing = replace(problem, options=replace(problem.options, introduce=True))
    if not introducing.introduces or not introducing.usable.any():
        return ""
    return " With --introduce, people who have not worked together can be introduced."


def size_flag(problem: Problem) -> str:
    return "--size" if problem.size else "--max-size"


def _too_many_places(problem: Problem, skills: list[str]) -> str | None:
    if not skills or problem.options.max_size is None:
        return None
    _, places, most_skills = problem.demand
    cap = problem.options.max_size
    if places.max() > cap:
        return (
            f"--holders asks for {places.max()} people on {quoted(skills[places.argmax()])}, "
            f"but --max-size is {cap}. Raise --max-size, or lower --holders."
        )
    if (fewest := ceil(places.sum() / most_skills)) > cap:
        return (
            f"With --max-skills {most_skills}, these skills take at least {fewest} people, "
            f"but --max-size is {cap}. Raise one of the two, or ask for less."
        )
    return None


def _too_many_values(problem: Problem) -> str | None:
    for name, least in (problem.options.min_distinct or {}).items():
        fewest = len(problem.seeds) + least - len(problem.tally(name, problem.seeds))
        if fewest > problem.max_size >= len(problem.seeds):
            return (
                f"--min-distinct {name}={least} takes at least {counted(fewest)}, but "
                f"{size_flag(problem)} is {problem.max_size}. Raise that, or lower --min-distinct."
            )
    return None


def _crowded_seeds(problem: Problem) -> str | None:
    for name in problem.crowded_by(problem.seeds):
        return (
            f"The fixed members break {_max_per(problem, name)}: they include "
            f"{_most_shared(problem, name, problem.seeds)}. Raise --max-per, or fix fewer people."
        )
    return None


def _crowded_holders(problem: Problem, skills: list[str], proviso: str) -> str | None:
    """Where `max_per` admits too few holders of one skill, or too few people."""
    needs = [
        (held, places, f"who hold {quoted(skill)}")
        for skill, held, places in zip(skills, problem.holders, problem.demand.places, strict=True)
    ]
    if problem.options.max_per and problem.min_size > 1:
        needs.append((np.arange(len(problem.network)), problem.min_size, "people"))
    for name, (sharers, circles, most) in problem.sharing.items():
        # One value for each person is enough for a bound.
        values = np.full(len(problem.network), UNKNOWN)
        values[sharers] = circles
        taken = circles[np.isin(sharers, problem.seeds)]
        for people, wanted, what in needs:
            others = np.setdiff1d(problem.within_reach(people), problem.seeds)
            known = others[values[others] != UNKNOWN]
            kinds, counts = np.unique(values[known], return_counts=True)
            room = most - (taken[:, None] == kinds).sum(axis=0)
            admitted = np.minimum(counts, room).sum() + len(others) - len(known)
            admitted += np.isin(problem.seeds, people).sum()
            if admitted < wanted:
                beside = " beside the fixed members" if len(problem.seeds) else ""
                return (
                    f"{_max_per(problem, name)} leaves room{beside} for {admitted} of the {wanted} "
                    f"{what}{proviso}. Raise --max-per, or ask for less."
                    + introductions_offered(problem)
                    * (len(others) < len(people))
                )
    return None


def _max_per(problem: Problem, name: str) -> str:
    return f"--max-per {name}={(problem.options.max_per or {})[name]}"


def _most_shared(problem: Problem, name: str, people: Ints) -> str:
    """Such as `2 people with the same country ('Ada', 'Gus')`."""
    sharing = problem.sharing[name].fullest(people)
    names = listed((quoted(problem.network.names[each]) for each in sharing), 4)
    return f"{counted(len(sharing))} with the same {name} ({names})"


def _separated_seeds(problem: Problem, people: list[int], proviso: str) -> str | None:
    sides = defaultdict(list)
    for person in people:
        sides[int(problem.components[person])].append(quoted(problem.network.names[person]))
    if len(sides) < 2:
        return None
    described = listed((f"[{listed(side)}]" for side in sides.values()), 6)
    return (
        f"No chain of ties joins these {len(sides)} sides{proviso}: {described}. "
        "Choose people from one side, or load more data."
    )


def _unfit_part(problem: Problem, skills: list[str], proviso: str) -> str:
    """The first requirement to fail in the part of the network that meets the most of them."""
    components, (holds, places, most_skills) = problem.components, problem.demand
    component = components[problem.seeds[0]] if len(problem.seeds) else _most_promising(problem)
    part = "the part with the fixed members" if len(problem.seeds) else "the most promising part"
    group, part = "connected group", f"{part} of the network"
    if problem.introduces:
        group, part = "group", "all that introductions can join"
    people = np.flatnonzero(components == component)
    held = holds[people]
    counts = held.sum(axis=0)
    if missing := [quoted(skills[skill]) for skill in np.flatnonzero(counts == 0)]:
        return (
            f"No {group} holds every skill{proviso}: {part} lacks {listed(missing)}. "
            "Ask for fewer skills, or load more data."
        )
    if scarce := [
        f"{counts[skill]} of the {places[skill]} for {quoted(skills[skill])}"
        for skill in np.flatnonzero(counts < places)
    ]:
        return (
            f"No {group} has enough holders{proviso}: {part} has only {listed(scarce)}. "
            "Lower --holders."
        )
    if len(short := np.sort(problem.bottleneck(component))):
        names = listed(quoted(skills[skill]) for skill in short)
        experts = counted(int(held[:, short].any(axis=1).sum()))
        return (
            f"No {group} meets --max-skills {most_skills}{proviso}: {names} need "
            f"{places[short].sum()} holders between them, and {part} has only {experts} for them. "
            "Raise --max-skills, or ask for less."
        )
    for name, least in (problem.options.min_distinct or {}).items():
        if len(people) >= problem.min_size and (found := len(problem.tally(name, people))) < least:
            return (
                f"No {group} meets --min-distinct {name}={least}{proviso}: {part} has "
                f"{counted(found, 'value')} of {quoted(name)}. Lower --min-distinct."
            )
    return (
        f"No {group} has {problem.min_size} people{proviso}: at most {len(people):,} can be "
        f"joined. Lower {'--size' if problem.size else '--min-size'}."
    )


def _most_promising(problem: Problem) -> int:
    sizes = np.bincount(problem.components)
    covered: Ints = np.zeros_like(sizes)
    filled: Ints = np.zeros_like(sizes)
    for held, places in zip(problem.holders, problem.demand.places, strict=True):
        counts = np.bincount(problem.components[held], minlength=len(sizes))
        covered, filled = covered + (counts > 0), filled + np.minimum(counts, places)
    ranked = np.lexsort((sizes, filled, covered))[::-1]
    staffed = ranked[filled[ranked] == problem.demand.places.sum()].tolist()
    return int(next((each for each in staffed if not len(problem.bottleneck(each))), ranked[0]))
