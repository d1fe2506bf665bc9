"""`exact`: branch and bound on B, which never falls when a person is added."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, Mask
from lowtension_neo4j.solvers import best
from lowtension_neo4j.solvers.candidates import Candidate, cost, cost_of
from lowtension_neo4j.solvers.compiling.kernels import kernel, lean, routine
from lowtension_neo4j.solvers.conditions.cover import shortage, tally
from lowtension_neo4j.solvers.conditions.pieces import is_joined, may_introduce
from lowtension_neo4j.solvers.conditions.rules import lacking_values
from lowtension_neo4j.solvers.curve import Curve, beats
from lowtension_neo4j.solvers.goal import Goal, holders_of, too_many
from lowtension_neo4j.solvers.graph import Graph, gap
from lowtension_neo4j.solvers.groups import Group, induce, lower_bound, new_slots, tension
from lowtension_neo4j.solvers.introductions import WORK_FOR_PROOF, best_tree, introduce
from lowtension_neo4j.solvers.problem import Problem, Solution

DEFAULT_TIME_LIMIT = 30.0

_OPEN, _IN, _OUT = range(3)
_SLICE = 5_000_000


class _Walk(NamedTuple):
    """A depth-first walk over the decisions "in, then out", which can pause and resume."""

    status: Ints
    members: Ints
    decided: Ints
    counts: Ints
    """How much of `members` and of `decided` is in use."""
    has_gaps: Mask
    """Whether some group had too many ways to be introduced to try them all."""
    slots: Ints
    twin: Ints
    """For each person, an earlier one who is interchangeable with them, or -1."""


def solve(problem: Problem) -> Solution:
    graph = Graph.of(problem.network)
    goal = Goal.of(problem).capped(problem.max_size)
    limited = replace(problem.options, time_limit=problem.options.time_limit or DEFAULT_TIME_LIMIT)
    problem = replace(problem, options=limited)
    start, walk, curve = best.solve(problem), _start_walk(problem, goal), Curve()
    curve.add(
        _candidate(problem, people)
        for people in (*start.smaller, start.groups[0])
        if len(people) <= goal.max_size and not problem.has_too_many(people)
    )

    finished = False
    while not finished:
        to_beat = curve.to_beat(goal.max_size)
        if not problem.options.sizes:
            to_beat[:] = to_beat[-1]
        finished, better = _explore(graph, goal, walk, to_beat)
        if len(better.people):
            curve.add([better])
        if problem.out_of_time():
            break
    *smaller, least_tense = [step.people for step in curve.steps] or start.groups
    return Solution([least_tense], finished and not walk.has_gaps[0], smaller)


def _candidate(problem: Problem, people: Ints) -> Candidate:
    its_tension, pairs = introduce(problem, people)
    return Candidate(0, len(pairs), cost_of(problem.growth, its_tension, len(people)), people)


def _start_walk(problem: Problem, goal: Goal) -> _Walk:
    count = len(problem.network)
    status = np.where(problem.usable[problem.components], _OPEN, _OUT).astype(np.int8)
    status[problem.seeds] = _IN
    members, decided = np.empty((2, count), np.int32)
    members[: len(problem.seeds)] = problem.seeds
    counts = np.array([len(problem.seeds), 0])
    slots = new_slots(Graph.of(problem.network))
    return _Walk(
        status, members, decided, counts, np.zeros(1, np.bool_), slots, _twins(problem, goal)
    )


def _twins(problem: Problem, goal: Goal) -> Ints:
    """People whose only paper is a joint one are interchangeable, and would multiply the work."""
    network = problem.network
    twin = np.full(len(network), -1, np.int32)
    if len(network) > 10_000 or (network.strengths != 1).any():
        return twin
    latest: dict[object, int] = {}
    for person in np.flatnonzero(~goal.is_seed).tolist():
        traits = network.profiles, goal.demand.holds, goal.rules.values
        own = (goal.rules.circles_of(person), *(each[person] for each in traits))
        key = frozenset([person, *network.neighbours(person).tolist()]), *map(bytes, own)
        twin[person], latest[key] = latest.get(key, -1), person
    return twin


@kernel
def _explore(graph: Graph, goal: Goal, walk: _Walk, to_beat: Floats) -> tuple[bool, Candidate]:
    """Walk on for a slice of work, or up to a group that is better than `to_beat` at its size.

    Returns whether the walk is over, and any such group.
    """
    status, members, decided, counts, has_gaps, slots, twin = walk
    work, nobody = 0, Candidate(0, 0, 0.0, members[:0])
    while work < _SLICE:
        size, chosen = counts[0], -1
        group = induce(graph, members[:size], slots)
        work += 4 * group.work
        bound, settled = lower_bound(group)
        lacking, fewest = lacking_values(goal.rules, group.people)[1], goal.pieces.fewest
        least_size = max(size + lacking, goal.min_size)
        if _may_beat(goal, to_beat, least_size, fewest, bound) and not too_many(goal, group.people):
            coverage = tally(goal.demand.holds, group.people)
            short = shortage(goal.demand, group.people, coverage, 0)
            # A person whom nobody needs can still lower T, so a whole group is no reason to stop.
            if (
                size == least_size
                and len(short) == 0
                and is_joined(goal.pieces, group, size)
                and _may_beat(goal, to_beat, size, group.pieces, bound)
            ):
                weight, introductions = cost(goal.growth, 1.0, size), group.pieces - 1
                strain = tension(group)
                if introductions:
                    is_level = introductions == to_beat[size, 0]
                    ceiling = to_beat[size, 1] / weight if is_level else np.inf
                    tree = best_tree(goal.pieces.is_host, group, slots, ceiling, WORK_FOR_PROOF)
                    strain, work = tree.tension, work + tree.work
                    has_gaps[0] |= tree.work >= WORK_FOR_PROOF
                its_cost = cost(goal.growth, strain, size)
                if beats(to_beat, size, introductions, its_cost):
                    return False, Candidate(0, introductions, its_cost, group.people)
            least_size = max(least_size, size + 1)
            if _may_beat(goal, to_beat, least_size, fewest, bound):
                chosen, closed = _next_person(graph, goal, group, settled, coverage, short, status)
                work += len(goal.holders) + (len(status) if size == 0 else 0)
                if not _may_beat(goal, to_beat, least_size, max(fewest, closed + 1), bound):
                    chosen = -1

        if chosen >= 0:
            # Of interchangeable people, the earlier ones join first.
            while twin[chosen] >= 0 and status[twin[chosen]] == _OPEN:
                chosen = twin[chosen]
            decided[counts[1]] = chosen
            counts[1] += 1
            if twin[chosen] >= 0 and status[twin[chosen]] == _OUT:
                status[chosen] = _OUT
            else:
                status[chosen], members[size] = _IN, chosen
                counts[0] += 1
            continue
        while counts[1] and status[decided[counts[1] - 1]] == _OUT:
            counts[1] -= 1
            status[decided[counts[1]]] = _OPEN
        if counts[1] == 0:
            return True, nobody
        status[decided[counts[1] - 1]] = _OUT
        counts[0] -= 1
    return False, nobody


@lean
def _may_beat(goal: Goal, to_beat: Floats, size: int, pieces: int, bound: float) -> bool:
    """Whether a group of at least this size, these pieces and this B could be a better one."""
    its_cost = cost(goal.growth, bound, size)
    return size <= goal.max_size and beats(to_beat, size, pieces - 1, its_cost)


@routine
def _next_person(
    graph: Graph,
    goal: Goal,
    group: Group,
    settled: Floats,
    coverage: Ints,
    short: Ints,
    status: Ints,
) -> tuple[int, int]:
    """Someone to decide on, for the need that the fewest open people can meet. -1 at a dead end.

    Of a piece's neighbours the most different goes first, since the bound soon rules them out.
    Also returns how many pieces can no longer grow.
    """
    indptr, indices, _, profiles = graph
    fewest, chosen, member, closed = len(indices) + len(status) + 1, -1, 0, 0
    for piece in range(group.pieces):
        options, pick, widest = 0, -1, -1.0
        while member < len(group.people) and group.piece[member] == piece:
            person = group.people[member]
            for tie in range(indptr[person], indptr[person + 1]):
                if status[indices[tie]] == _OPEN:
                    options += 1
                    difference = gap(settled, member, profiles, indices[tie])
                    if difference > widest:
                        widest, pick = difference, indices[tie]
            member += 1
        closed += options == 0
        if options < fewest and (options > 0 or not may_introduce(goal.pieces)):
            fewest, chosen = options, pick
    for skill in range(len(coverage)):
        if coverage[skill] < goal.demand.places[skill]:
            holders = goal.holders[goal.holder_indptr[skill] : goal.holder_indptr[skill + 1]]
            options, pick = _open_among(holders, status)
            if options < fewest:
                fewest, chosen = options, pick
    if len(short) > 1:
        options, pick = _open_among(holders_of(goal, short), status)
        if options < fewest:
            fewest, chosen = options, pick
    if fewest > len(indices) + len(status) and may_introduce(goal.pieces):
        chosen = _open_among(goal.holders, status)[1]
    if group.pieces > 0 or len(coverage) > 0:
        return chosen, closed
    for person in range(len(status)):
        if status[person] == _OPEN:
            return person, 0
    return -1, 0


@lean
def _open_among(people: Ints, status: Ints) -> tuple[int, int]:
    """How many of `people` are undecided, and one of them or -1."""
    count, last = 0, -1
    for person in people:
        if status[person] == _OPEN:
            count, last = count + 1, person
    return count, last
