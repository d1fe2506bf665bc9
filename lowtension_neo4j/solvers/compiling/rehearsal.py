"""Calling every kernel once on a tiny network, as the commands do, so that it gets compiled."""

from dataclasses import replace

import numpy as np

from lowtension_neo4j import solvers
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.solvers.best.thinning import light_ties
from lowtension_neo4j.solvers.graph import Graph, mean_squared_weight
from lowtension_neo4j.solvers.groups import tension_of
from lowtension_neo4j.solvers.hops import distances, greatest_distance
from lowtension_neo4j.solvers.introductions import introduce
from lowtension_neo4j.solvers.problem import Problem


def rehearse() -> None:
    """What most commands need comes first."""
    ring, ends = _ring(6), np.array([0, 3])
    quick = Options(effort=0.01)
    community = Problem(ring, ends, options=quick)
    solvers.solve(community)
    community.unseated(ends)
    mean_squared_weight(ring)
    light_ties(Graph.of(ring))
    tension_of(Graph.of(ring), ends)
    solvers.solve(Problem(ring, ends[:0], (ends, ends), options=replace(quick, max_skills=1)))
    introduce(replace(community, options=Options(introduce=True)), ends)
    solvers.solve(Problem(ring, ends[:0], size=3, options=quick))
    for algorithm in solvers.ALGORITHMS:
        if "seeds" in solvers.ALGORITHMS[algorithm].honours:
            solvers.solve(replace(community, options=replace(quick, algorithm=algorithm)))
    distances(ring.indptr, ring.indices, ends)
    greatest_distance(ring.indptr, ring.indices, ends)


def _ring(count: int) -> Network:
    people = np.arange(count, dtype=np.int32)
    names = [str(person) for person in people]
    return Network(
        ids=names,
        names=names,
        profiles=np.column_stack([people / count, people % 2]),
        holders={},
        indptr=2 * np.arange(count + 1),
        indices=np.sort(np.column_stack([people - 1, people + 1]) % count).ravel(),
        strengths=np.ones(2 * count),
    )
