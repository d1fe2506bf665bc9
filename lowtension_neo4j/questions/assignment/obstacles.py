"""Why an assignment cannot be made, and the least change that would do."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lowtension_neo4j.assigning.problem import Problem, Rule
from lowtension_neo4j.assigning.search import solve
from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.errors import NoSolutionError
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.questions.assignment.candidates import Candidates

SIZE, INCLUDED = "--max-size", "--include"
_SECONDS = 5
"""For each try with one rule loosened."""


def check_fixed(candidates: Candidates) -> None:
    names, proposals = candidates.network.names, candidates.batch.proposals
    for proposal, person in candidates.fixed:
        if why := candidates.conflicts[proposal].get(person):
            raise NoSolutionError(
                f"{quoted(names[person])} cannot review {quoted(proposals[proposal].id)}, since "
                f"this person {why.reason}. A conflict is never relaxed, so leave out that --fix."
            )
    for proposal, count in Counter(each for each, _ in set(candidates.fixed)).items():
        if count > candidates.options.reviewers:
            raise NoSolutionError(
                f"{count} reviewers are fixed on {quoted(proposals[proposal].id)}. "
                f"Raise --reviewers to {count}, or fix fewer."
            )


def check_counts(problem: Problem, candidates: Candidates, people: Ints) -> None:
    """What counting alone shows."""
    wanted, proposals = problem.reviewers, candidates.batch.proposals
    free = problem.allowed.sum(axis=1)
    if short := [quoted(proposals[each].id) for each in np.flatnonzero(free < wanted).tolist()]:
        fewer = f", or lower --reviewers to {free.min()}" if free.min() else ""
        raise NoSolutionError(
            f"Fewer than {counted(wanted, 'reviewer')} are free of conflicts"
            f"{candidates.barred.by() and ' and allowed' + candidates.barred.by()} for "
            f"{listed(short, 5)}. Add {counted(wanted - int(free.min()))} to choose from{fewer}."
        )
    fixed = np.bincount(problem.fixed % problem.people, minlength=problem.people)
    for person in np.flatnonzero(fixed > problem.loads):
        raise NoSolutionError(
            f"{quoted(candidates.network.names[people[person]])} is fixed on {fixed[person]} "
            f"proposals, over their load of {problem.loads[person]}. Raise that, or fix fewer."
        )


def refusal(problem: Problem, pairs: Ints, candidates: Candidates, people: Ints) -> NoSolutionError:
    """`pairs` is the nearest that the solver came, or empty if the places are too few."""
    proposals, seats = candidates.batch.proposals, problem.proposals * problem.reviewers
    counts = np.bincount(pairs // problem.people, minlength=problem.proposals)
    if (room := places(problem, candidates.options.max_size)) < seats:
        size = min(candidates.options.max_size or problem.people, problem.people)
        fault = (
            f"{counted(problem.proposals, 'proposal')} need {seats:,} reviews, but "
            f"{counted(size, 'reviewer')} can do only {room:,}."
        )
    elif short := [
        quoted(proposals[each].id) for each in np.flatnonzero(counts < problem.reviewers).tolist()
    ]:
        fault = f"The rules leave too few reviewers for {listed(short, 5)}."
    else:
        fault = "No panel keeps all the rules about its members."
    with progress.task("Looking for the least change that would do"):
        changes = list(_changes(problem, candidates, people))
    remedy = ", or ".join(changes) or "add people to the pool, or loosen several rules"
    return NoSolutionError(f"{fault} {remedy[0].upper()}{remedy[1:]}.")


def places(problem: Problem, max_size: int | None) -> int:
    """How many reviews a panel can do at the most."""
    loads = np.minimum(problem.loads, problem.proposals)
    return int(np.sort(loads)[::-1][:max_size].sum()) * (problem.reviewers <= (max_size or np.inf))


def _changes(problem: Problem, candidates: Candidates, people: Ints) -> Iterator[str]:
    has_own = np.isin(
        people, [who for who, load in candidates.own_loads.items() if load is not None]
    )
    usual = int(problem.loads[~has_own].max(initial=0))

    def with_load(load: int) -> Problem:
        return replace(problem, loads=np.where(has_own, problem.loads, load))

    if usual and (load := _least(with_load, usual + 1, problem.proposals)):
        yield f"raise --load to {load}"
    elif more := _least(lambda n: replace(problem, loads=problem.loads + n), 1, problem.proposals):
        yield f"raise every load in the pool by {more}"
    for rule in problem.caps:
        if most := _least(partial(_with_cap, problem, rule), rule.number + 1, problem.people):
            yield f"raise {rule.name} to {most}"
    for rule in problem.spreads:
        if fewer := _least(partial(_with_fewer, problem, rule), 1, rule.number):
            number = rule.number - fewer
            yield (
                f"{INCLUDED} only {number}"
                if rule.name == INCLUDED
                else f"lower {rule.name} to {number}"
            )
    lowered = _least(
        lambda n: replace(problem, reviewers=problem.reviewers - n), 1, problem.reviewers - 1
    )
    if lowered:
        yield f"lower --reviewers to {problem.reviewers - lowered}"


def _with_cap(problem: Problem, rule: Rule, number: int) -> Problem:
    caps = (each._replace(number=number) if each is rule else each for each in problem.caps)
    return replace(problem, caps=tuple(caps))


def _with_fewer(problem: Problem, rule: Rule, fewer: int) -> Problem:
    lowered = rule._replace(number=rule.number - fewer)
    return replace(problem, spreads=tuple(lowered if e is rule else e for e in problem.spreads))


def _least(loosened: Callable[[int], Problem], low: int, high: int) -> int | None:
    """The least number in this range with which the problem can be solved."""

    def does(number: int) -> bool:
        problem = replace(loosened(number), previous=None)
        size = next((each.number for each in problem.caps if each.name == SIZE), None)
        if places(problem, size) < problem.proposals * problem.reviewers:
            return False
        return not problem.value(
            "unmet", solve(problem, _SECONDS, progress.checkpoint, "unmet").pairs
        )

    if low > high or not does(high):
        return None
    return low + bisect_left(range(low, high), True, key=does)
