"""What a solver is asked, and what it answers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints, Mask
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.solvers import hops
from lowtension_neo4j.solvers.compiling.kernels import clock
from lowtension_neo4j.solvers.conditions.cover import Demand, assign, unseated
from lowtension_neo4j.solvers.conditions.pieces import ONE_PIECE, Pieces, fewest_parts
from lowtension_neo4j.solvers.conditions.rules import UNKNOWN, Circles, Rules, values_by_part

COMPACT_GROWTH = 1.05
"""In a compact group, each further member has to lower the tension by this factor."""


@dataclass(frozen=True)
class Problem:
    """Find the best joined group with the seeds, the skills and the size, within the rules."""

    network: Network
    seeds: Ints
    """Distinct and ascending."""
    holders: tuple[Ints, ...] = ()
    """For each wanted skill, who holds it."""
    size: int | None = None
    options: Options = field(default_factory=Options)
    places: tuple[int, ...] = ()
    """For each wanted skill, how many people must answer for it. One, if this is empty."""
    values: Mapping[str, Ints] = field(default_factory=dict)
    """For each property in `min_distinct`, everyone's value as a number, or `UNKNOWN`."""
    sharing: Mapping[str, Circles] = field(default_factory=dict)
    """For each property in `max_per`, who shares each value."""
    apart: Circles = field(default_factory=lambda: Circles.of_pairs([]))
    start: Ints | None = None
    """People who are known to keep the rules together, where such are hard to find."""
    checkpoint: Callable[[], None] = field(default=lambda: None)
    """Called between steps. It may raise, to abandon the work."""
    started: float = field(default_factory=clock)

    @property
    def min_size(self) -> int:
        return self.size or self.options.min_size or 1

    @property
    def max_size(self) -> int:
        return min(self.size or self.options.max_size or len(self.network), len(self.network))

    @cached_property
    def fewest_members(self) -> int:
        """No group that meets the request is smaller."""
        holds, places, most_skills = self.demand
        per_person = min(most_skills, holds[self._experts].sum(axis=1).max(initial=1))
        for_skills = ceil(places.sum() / max(per_person, 1))
        return int(max(self.min_size, len(self.seeds), for_skills, *places, *self.rules.least))

    @property
    def growth(self) -> float:
        """By what factor each member raises the cost."""
        return COMPACT_GROWTH if self.options.compact else 1.0

    def out_of_time(self, share: float = 1.0) -> bool:
        """Whether this share of the time limit has passed."""
        self.checkpoint()
        limit = self.options.time_limit
        return limit is not None and clock() - self.started > share * limit

    @cached_property
    def components(self) -> Ints:
        """The network's, where all that introductions can join count as one."""
        parts = hops.components(self.network)
        if not self.introduces:
            return parts
        hosted = parts[self.is_host]
        return np.where(np.isin(parts, hosted), hosted[0], parts)

    @cached_property
    def is_host(self) -> Mask:
        """Who may be introduced."""
        is_host = np.zeros(len(self.network), np.bool_)
        is_host[np.concatenate([self.seeds, *self.holders])] = True
        return is_host

    @cached_property
    def introduces(self) -> bool:
        """Whether introductions are allowed, and might be needed."""
        options = self.options
        if not options.introduce or self.is_host.sum() < 2:
            return False
        is_limited = self.size or options.max_size or options.sizes or self.has_limits
        return bool(is_limited or options.top > 1 or not self.without_introductions.usable.any())

    @property
    def without_introductions(self) -> "Problem":
        return self._with_introductions_off if self.options.introduce else self

    @cached_property
    def _with_introductions_off(self) -> "Problem":
        return replace(self, options=replace(self.options, introduce=False))

    @cached_property
    def pieces(self) -> Pieces:
        if not self.introduces:
            return ONE_PIECE
        offers, _, bound = self._parts_to_join
        fewest = max(bound, 1 if self.without_introductions.usable.any() else 2)
        return Pieces(self.is_host, hops.components(self.network), offers, fewest)

    @property
    def hosts_in_fewest_parts(self) -> Ints:
        """The seeds and a holder of each skill, from as few components as possible."""
        parts, chosen = hops.components(self.network), self._parts_to_join[1]
        experts = (held[np.isin(parts[held], chosen)][:1] for held in self.holders)
        return np.concatenate([self.seeds, *experts])

    @cached_property
    def _parts_to_join(self) -> tuple[Mask, list[int], int]:
        parts = hops.components(self.network)
        offers = membership(parts.max() + 1, [parts[held] for held in self.holders])
        return offers, *fewest_parts(offers, np.unique(parts[self.seeds]).tolist())

    @property
    def has_limits(self) -> bool:
        """Whether one member can be a reason to do without another."""
        return bool(self.sharing or len(self.apart.people) or self.options.connectors is not None)

    @property
    def has_rules(self) -> bool:
        return self.has_limits or bool(self.options.min_distinct)

    @cached_property
    def most_unseated(self) -> int:
        """How many members may be without a place: those fixed ones who are, and connectors."""
        if self.options.connectors is None:
            return len(self.network)
        lacking = (
            least - len(self.tally(name, self.seeds))
            for name, least in (self.options.min_distinct or {}).items()
        )
        # A size that is asked for, or that so many values take, allows as many as it needs.
        size = max(self.min_size, len(self.seeds) + max(lacking, default=0))
        seats = len(self._experts) - self.unseated(self._experts)
        most = max(self.unseated(self.seeds) + self.options.connectors, size - seats)
        return int(min(most, len(self.network)))

    @property
    def most_connectors(self) -> int:
        return self.most_unseated - self.unseated(self.seeds)

    def unseated(self, people: Ints) -> int:
        return unseated(self.demand, people.astype(np.int32))

    @cached_property
    def rules(self) -> Rules:
        limits, least = [*self.sharing.values(), self.apart], self.options.min_distinct or {}
        if self.options.connectors is not None:
            # These can only be connectors, so a search need not try more of them.
            others = np.flatnonzero(~self.is_host)
            limits.append(Circles(others, np.zeros_like(others), self.most_connectors))
        values = np.empty((len(self.network), len(least)), np.int32)
        for rule, name in enumerate(least):
            values[:, rule] = self.values[name]
        return Rules.of(limits, values, list(least.values()))

    @cached_property
    def demand(self) -> Demand:
        skills = len(self.holders)
        return Demand(
            holds=membership(len(self.network), self.holders),
            places=np.array(self.places or [1] * skills, np.int64),
            most_skills=int(min(self.options.max_skills or skills, skills)),
        )

    @cached_property
    def usable(self) -> Mask:
        """For each component of the network, whether a group could lie in it."""
        components = self.components
        sizes = np.bincount(components)
        usable = sizes >= self.min_size
        for component in set(components[self.seeds].tolist()):
            usable &= np.arange(len(sizes)) == component
        for held, places in zip(self.holders, self.demand.places, strict=True):
            usable &= np.bincount(components[held], minlength=len(sizes)) >= places
        for name, least in (self.options.min_distinct or {}).items():
            usable &= values_by_part(self.values[name], components) >= least
        if self.demand.most_skills < len(self.holders):
            for component in np.flatnonzero(usable).tolist():
                usable[component] = not len(self.bottleneck(component))
        return usable

    def bottleneck(self, component: int) -> Ints:
        """Skills whose places everyone in a component together cannot fill, if there are any."""
        return assign(
            self.demand, self._experts[self.components[self._experts] == component]
        ).bottleneck

    @cached_property
    def _experts(self) -> Ints:
        return np.flatnonzero(self.demand.holds.any(axis=1)).astype(np.int32)

    def is_met_by(self, people: Ints) -> bool:
        """Whether they are enough, can answer for every skill, and keep the rules."""
        bottleneck = assign(self.demand, people.astype(np.int32)).bottleneck
        return (
            len(people) >= self.min_size
            and not len(bottleneck)
            and not self.has_too_many(people)
            and all(
                len(self.tally(name, people)) >= least
                for name, least in (self.options.min_distinct or {}).items()
            )
        )

    def crowded_by(self, people: Ints) -> list[str]:
        """The properties on which these people break `max_per`."""
        return [name for name, circles in self.sharing.items() if circles.are_crowded_by(people)]

    def has_too_many(self, people: Ints) -> bool:
        """With one value, of two who must be apart, or as connectors."""
        return (
            bool(self.crowded_by(people))
            or self.apart.are_crowded_by(people)
            or self.unseated(people) > self.most_unseated
        )

    def tally(self, name: str, people: Ints) -> Ints:
        """For each value that `people` have for a property, how many of them have it."""
        values = self.values[name][people]
        return np.unique(values[values != UNKNOWN], return_counts=True)[1]

    def group(self, people: Ints) -> Network:
        """The network of these people, given in ascending order, without skills or properties."""
        return replace(self.network, holders={}, properties={}).induced(people)

    def within_reach(self, people: Ints) -> Ints:
        """Those of `people` who are in a usable component."""
        reachable: Ints = people[self.usable[self.components[people]]]
        return reachable


class Solution(NamedTuple):
    groups: list[Ints]
    """The answer, then any alternatives. `best` may return one that is too large, or crowded."""
    proven: bool = False
    smaller: Sequence[Ints] = ()
    """For `sizes`, the best group at each smaller size that is better than all below it."""


def membership(count: int, groups: Sequence[Ints]) -> Mask:
    """A matrix of people by groups."""
    matrix = np.zeros((count, len(groups)), np.bool_)
    for column, people in enumerate(groups):
        matrix[people, column] = True
    return matrix
