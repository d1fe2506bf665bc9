"""What the steps of a search pass around: scratch space, and the luck of one attempt."""

from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints
from lowtension_neo4j.solvers.compiling.kernels import inline
from lowtension_neo4j.solvers.graph import Graph
from lowtension_neo4j.solvers.groups import new_slots


class Workspace(NamedTuple):
    """Arrays that outlive one search, so that a search pays only for what it touches.

    A search runs from two sides. The label of person p is 2p from the near side and 2p + 1 from the
    far one. An entry counts only if its stamp is the current search's.
    """

    passable: Graph
    """The ties that a path can use."""
    is_thinned: bool
    """Whether `passable` lacks ties that could be chords, which are then sought among all."""
    slots: Ints
    state: Ints
    """For each person, the stamp plus whether they are barred, or beside either side."""
    rim: Ints
    """The people beside the group."""
    seen: Ints
    """For each label, the stamp; one more once it is settled."""
    cost: Floats
    give: Floats
    rest: Floats
    parent: Ints
    steps: Ints
    keys: Floats
    queue: Ints
    queued: Ints
    spent: Ints
    """For each side, the length of its queue, and its work in this search."""
    stamp: Ints
    work: Ints
    """The effort spent in this stint, in ties looked at."""

    @classmethod
    def of(cls, graph: Graph, passable: Graph) -> "Workspace":
        count, columns = graph.profiles.shape
        capacity = len(graph.indices) + count
        return cls(
            passable=passable,
            is_thinned=False,
            slots=new_slots(graph),
            state=np.zeros(count, np.int64),
            rim=np.empty(count, np.int32),
            seen=np.zeros(2 * count, np.int64),
            cost=np.empty(2 * count),
            give=np.empty(2 * count),
            rest=np.empty((2 * count, columns)),
            parent=np.empty(2 * count, np.int32),
            steps=np.empty(2 * count, np.int32),
            keys=np.empty((2, capacity)),
            queue=np.empty((2, capacity), np.int32),
            queued=np.zeros(2, np.int64),
            spent=np.zeros(2, np.int64),
            stamp=np.zeros(1, np.int64),
            work=np.zeros(1, np.int64),
        )


class Bias(NamedTuple):
    """What makes one attempt differ from the next."""

    barred: Ints
    noise: float
    """Each person's cost is scaled by a random factor within this share of 1."""
    salt: int
    toll: float
    """Charged for each unit of a person's `price`."""
    price: Ints
    slack: float
    """How much of the toll only steers, and is no true cost."""
    most_pieces: int
    is_strict: bool
    """If not, the attempt takes more pieces or crowds a circle rather than fail."""


@inline
def scramble(number: int) -> int:
    """64 bits that look random."""
    mixed = np.uint64(number) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
    return np.int64(mixed)  # type: ignore[return-value]


@inline
def jitter(person: int, noise: float, salt: int) -> float:
    return 1.0 + noise * (scramble(person ^ salt) >> 48) / 32768.0
