"""The cheapest people to add to a group, by an estimate of the tension that they bring.

The bound B is the energy of springs: one of stiffness 1 holds each person to their own profile, and
one of stiffness 2 lies along each tie. All that a path has passed acts on its last person as a
single spring, with a rest position and a `give` (the inverse of stiffness). So the exact rise in B
from one more step is known in constant time, and a shortest-path search can steer by it.
"""

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints
from lowtension_neo4j.solvers import heap
from lowtension_neo4j.solvers.best.workspace import Bias, Workspace, jitter
from lowtension_neo4j.solvers.compiling.kernels import inline, lean, routine
from lowtension_neo4j.solvers.conditions.rules import Rules, count_in, has_room, is_in
from lowtension_neo4j.solvers.graph import Graph, are_tied, gap
from lowtension_neo4j.solvers.groups import Group

_BARRED, _NEAR, _FAR = 4, 1, 2
_STATES = 8
_CHORD_LOOKBACK = 3
_PATIENCE = 3000


@lean
def price_rim(
    graph: Graph,
    rules: Rules,
    group: Group,
    settled: Floats,
    near_piece: int,
    bias: Bias,
    space: Workspace,
) -> int:
    """Start a search: list everyone beside the group in `rim`, and label what each would add to B.

    Every tie to a member counts, since the group would induce them all. The near side is one piece,
    or the whole group if `near_piece` is -1. Returns the length of the list.
    """
    indptr, indices, strengths, profiles = graph
    state, rim, cost, give, rest = space.state, space.rim, space.cost, space.give, space.rest
    space.stamp[0] += _STATES
    stamp, size, work = space.stamp[0], 0, 0
    for person in group.people:
        state[person] = stamp + _BARRED
    for person in bias.barred:
        state[person] = stamp + _BARRED

    own = group.graph
    for member, person in enumerate(group.people):
        side = _NEAR if near_piece < 0 or group.piece[member] == near_piece else _FAR
        member_give = 1.0 / (1 + own.indptr[member + 1] - own.indptr[member])
        work += indptr[person + 1] - indptr[person]
        for tie in range(indptr[person], indptr[person + 1]):
            other = indices[tie]
            label = 2 * other
            if state[other] == stamp + _BARRED:
                continue
            if state[other] < stamp:
                state[other], rim[size], cost[label], give[label] = stamp, other, 0.0, 1.0
                size += 1
                for column in range(profiles.shape[1]):
                    rest[label, column] = profiles[other, column]
            state[other] |= side
            stiffness = 1.0 / (member_give + 0.5 / strengths[tie] + give[label])
            cost[label] += stiffness * gap(settled, member, rest, label)
            shift = stiffness * give[label]
            give[label] *= 1.0 - shift
            for column in range(profiles.shape[1]):
                rest[label, column] += shift * (settled[member, column] - rest[label, column])

    for person in rim[:size]:
        cost[2 * person] *= jitter(person, bias.noise, bias.salt)
        cost[2 * person] += bias.toll * bias.price[person]
    for person in rim[: size if bias.is_strict and len(rules.most) else 0]:
        if not has_room(rules, group.people, person):
            cost[2 * person] = np.inf
    space.work[0] += 2 * work
    return size


@lean
def cheapest_path(
    graph: Graph,
    chords: Graph,
    rules: Rules,
    members: Ints,
    rim: Ints,
    targets: Ints,
    handicaps: Floats,
    budget: float,
    room: int,
    bias: Bias,
    space: Workspace,
) -> tuple[int, int]:
    """At most `room` people who link the near side to the far side, or to one of `targets`.

    Follows `price_rim`. Ending at a target costs its handicap on top. Returns the labels in which
    the sides meet, for `trace`. Both are -1 if no path is cheaper than `budget`.
    """
    indptr, indices, strengths, profiles = graph
    state, seen, cost, give, rest = space.state, space.seen, space.cost, space.give, space.rest
    parent, steps, stamp = space.parent, space.steps, space.stamp[0]
    noise, salt, toll, price = bias.noise, bias.salt, bias.toll, bias.price
    queued, spent = space.queued, space.spent
    has_limits = bias.is_strict and len(rules.most) > 0
    queued[0] = queued[1] = spent[0] = spent[1] = 0
    one_end, other_end, budget = _open(graph, rim, targets, handicaps, budget, bias, space)

    improved_at = 0
    while queued[0] and queued[1] and space.keys[0, 0] + space.keys[1, 0] < budget:
        # Proving a path the cheapest takes far longer than finding it, and the costs are estimates.
        if one_end >= 0 and spent[0] + spent[1] > 2 * improved_at + _PATIENCE:
            break
        side = int(spent[1] < spent[0])
        keys, queue, beyond = space.keys[side], space.queue[side], space.keys[1 - side, 0]
        label = queue[0]
        size = heap.pop(keys, queue, queued[side])
        person = label >> 1
        is_open = seen[label] == stamp and steps[label] < room
        seen[label] = stamp + 1
        for tie in range(indptr[person], indptr[person + 1] if is_open else 0):
            other = indices[tie]
            onward, facing = 2 * other + side, 2 * other + 1 - side
            tie_give = give[label] + 0.5 / strengths[tie]
            if seen[facing] >= stamp and cost[label] + cost[facing] < budget:
                strain = gap(rest, label, rest, facing) / (tie_give + give[facing])
                total = cost[label] + cost[facing] + strain * jitter(other, noise, salt)
                if (
                    total < budget
                    and steps[label] + steps[facing] <= room
                    and (not has_limits or _may_meet(rules, members, parent, label, facing))
                ):
                    budget, one_end, other_end = total, label, facing
                    improved_at = spent[0] + spent[1]
            if state[other] >= stamp or seen[onward] > stamp:
                continue

            shift = 1.0 / (tie_give + 1.0)
            total = shift * gap(rest, label, profiles, other) * jitter(other, noise, salt)
            total += cost[label] + toll * price[other]
            is_new = seen[onward] < stamp
            if is_new:
                seen[onward], cost[onward] = stamp, np.inf
            if total >= cost[onward] or total + beyond >= budget:
                continue
            if has_limits and not _may_follow(rules, members, parent, label, -1, other):
                continue
            if (is_new and not space.is_thinned) or not _closes_chord(chords, parent, label, other):
                cost[onward], give[onward] = total, 1.0 - shift
                parent[onward], steps[onward] = label, steps[label] + 1
                for column in range(profiles.shape[1]):
                    own = profiles[other, column]
                    rest[onward, column] = own + shift * (rest[label, column] - own)
                size = heap.push(keys, queue, size, total, onward)
                spent[side] += 3
        queued[side] = size
        spent[side] += 8 + (indptr[person + 1] - indptr[person]) * is_open
    space.work[0] += 2 * (spent[0] + spent[1]) + 2 * (len(rim) + len(targets))
    return one_end, other_end


@lean
def _open(
    graph: Graph,
    rim: Ints,
    targets: Ints,
    handicaps: Floats,
    budget: float,
    bias: Bias,
    space: Workspace,
) -> tuple[int, int, float]:
    """Queue both sides' first people. Returns the ends of the best path of one, and its cost."""
    state, seen, cost, give, rest = space.state, space.seen, space.cost, space.give, space.rest
    parent, steps, stamp, profiles = space.parent, space.steps, space.stamp[0], graph.profiles
    keys, queue, queued = space.keys, space.queue, space.queued
    lone = -1
    for person in rim:
        if state[person] == stamp + _NEAR + _FAR and cost[2 * person] < budget:
            lone, budget = 2 * person, cost[2 * person]
    for index, person in enumerate(targets):
        if state[person] == stamp + _NEAR and cost[2 * person] + handicaps[index] < budget:
            lone, budget = 2 * person, cost[2 * person] + handicaps[index]
    if lone >= 0:
        parent[lone], steps[lone] = -1, 1

    for person in rim:
        side, priced = int(state[person] == stamp + _FAR), 2 * person
        if cost[priced] < budget:
            label = priced + side
            seen[label], parent[label], steps[label] = stamp, -1, 1
            cost[label], give[label] = cost[priced], give[priced]
            for column in range(profiles.shape[1]):
                rest[label, column] = rest[priced, column]
            queued[side] = heap.push(keys[side], queue[side], queued[side], cost[label], label)
    for index, person in enumerate(targets):
        entry, label = handicaps[index] + bias.toll * bias.price[person], 2 * person + 1
        if state[person] < stamp and entry < budget:
            seen[label], parent[label], steps[label] = stamp, -1, 1
            cost[label], give[label] = entry, 1.0
            for column in range(profiles.shape[1]):
                rest[label, column] = profiles[person, column]
            queued[1] = heap.push(keys[1], queue[1], queued[1], entry, label)
    return lone, -1, budget


@inline
def _closes_chord(graph: Graph, parent: Ints, label: int, person: int) -> bool:
    """Whether `person` has a tie to someone earlier on the path, which makes the step a detour."""
    for _ in range(_CHORD_LOOKBACK):
        label = parent[label]
        if label < 0:
            return False
        if are_tied(graph, person, label >> 1):
            return True
    return False


@lean
def _may_follow(
    rules: Rules, members: Ints, parent: Ints, one_end: int, other_end: int, person: int
) -> bool:
    """Whether their circles have room for `person` beside the members and the two paths."""
    for place in range(rules.indptr[person], rules.indptr[person + 1]):
        circle = rules.circles[place]
        count = count_in(rules, circle, members)
        for label in (one_end, other_end):
            while label >= 0:
                count += is_in(rules, circle, label >> 1)
                label = parent[label]
        if count >= rules.most[circle]:
            return False
    return True


@lean
def _may_meet(rules: Rules, members: Ints, parent: Ints, one_end: int, other_end: int) -> bool:
    while other_end >= 0:
        if not _may_follow(rules, members, parent, one_end, parent[other_end], other_end >> 1):
            return False
        other_end = parent[other_end]
    return True


@routine
def trace(parent: Ints, steps: Ints, one_end: int, other_end: int) -> Ints:
    """The people on the path that `cheapest_path` found."""
    length = (steps[one_end] if one_end >= 0 else 0) + (steps[other_end] if other_end >= 0 else 0)
    path, filled = np.empty(length, np.int32), 0
    for label in (one_end, other_end):
        while label >= 0:
            path[filled] = label >> 1
            filled += 1
            label = parent[label]
    return path
