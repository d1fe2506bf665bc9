"""The integer program over a shortlist of pairs, and what its relaxation says of all the others.

A person's own rows are their load and their seat. With every other row replaced by its price,
each person's best choice is simply their best few pairs. That bounds what the pairs outside the
shortlist could add, and tells how much any answer loses by holding a given pair.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from lowtension_neo4j.assigning import highs
from lowtension_neo4j.assigning.problem import Goal, Problem, Sparse
from lowtension_neo4j.core.arrays import Floats, Ints

Terms = Mapping[str, Sparse]
"""Rows, as their coefficients for each kind of variable."""

_NEVER = -1e12
"""The gain of a pair that cannot be chosen. It is finite, so that it can be subtracted."""


class Found(NamedTuple):
    pairs: Ints | None
    bound: float
    """On any answer within the shortlist."""


class Prices(NamedTuple):
    value: float
    """Of the relaxation within the shortlist."""
    bound: float
    """On any answer at all."""
    losses: Floats
    """For every pair, how far below `bound` an answer that holds it must stay."""
    promise: Floats
    """For every pair, above 0 if the relaxation would be glad of it."""


class Program:
    """Maximise a weighted sum of goals, with each goal in `levels` at least at its level."""

    def __init__(
        self,
        problem: Problem,
        pairs: Ints,
        weights: Mapping[Goal, float],
        levels: Mapping[Goal, float],
    ) -> None:
        self.problem, self.pairs, self.weights = problem, pairs, weights
        self._ranges: dict[str, tuple[int, float, float]] = {}
        self._rows: dict[str, tuple[Terms, Floats]] = {}
        """By name. Each is at most its limit."""
        self._goals: dict[Goal, Terms] = {}
        proposal, person = problem.split(pairs)
        self._of_proposal = _marks(proposal, problem.proposals)
        self._people, place = np.unique(person, return_inverse=True)
        self._of_person = _marks(place, len(self._people))

        self._add_demands()
        self._add_loads()
        wanted = {*weights, *levels}
        if "worst" in wanted:
            self._add_floor(levels.get("worst"))
        if "clashes" in wanted:
            self._add_clashes(levels.get("clashes") == 0)
        if problem.previous is not None:
            self._add_changes(problem.previous)
        for goal in levels.keys() & self._goals.keys():
            below = {kind: -terms for kind, terms in self._goals[goal].items()}
            self._at_most(f"level of {goal}", -levels[goal], **below)

    def solve(self, seconds: float, gap: float, waiting: Callable[[], None]) -> Found:
        matrix, limits, objective, bounds = self._arrays()
        is_whole = [
            np.full(size, kind != "floor" or bool(self.problem.step))
            for kind, (size, *_) in self._ranges.items()
        ]
        found = highs.call(
            "milp",
            waiting,
            c=-objective,
            integrality=np.concatenate(is_whole),
            bounds=tuple(bounds.T),
            constraints=[(matrix, -np.inf, limits)],
            options={"time_limit": seconds, "mip_rel_gap": gap},
        )
        bound = found.get("mip_dual_bound")
        if found.x is None:
            return Found(None, -np.inf if found.status == 2 else np.inf)
        return Found(self.pairs[found.x[: len(self.pairs)] > 0.5], -bound)

    def price(self, seconds: float, waiting: Callable[[], None]) -> Prices | None:
        """None if the time runs out."""
        matrix, limits, objective, bounds = self._arrays()
        arrays = {"c": -objective, "A_ub": matrix, "b_ub": limits, "bounds": bounds}
        # The simplex stalls on the worst served, where most pairs change nothing.
        method = "highs-ipm" if "worst" in self.weights else "highs"
        found = highs.call(
            "linprog", waiting, **arrays, method=method, options={"time_limit": seconds}
        )
        if found.status:
            return None
        ends = np.cumsum([len(limit) for _, limit in self._rows.values()])
        prices = dict(zip(self._rows, np.split(-found.ineqlin.marginals, ends), strict=False))
        gains, seat_gains = self._gains(prices)
        listed = np.full(gains.shape, _NEVER)
        listed.flat[self.pairs] = gains.flat[self.pairs]
        worth, entry = _worth(gains, seat_gains, self.problem.loads)
        worth_now = np.zeros(len(worth))
        among = self._people
        worth_now[among] = _worth(listed[:, among], seat_gains[among], self.problem.loads[among])[0]
        more = np.maximum(worth, 0) - np.maximum(worth_now, 0)
        losses = np.maximum(entry - gains, 0) + np.maximum(-worth, 0)
        losses[~self.problem.allowed] = np.inf
        promise = np.where((losses <= 1e-9) & (listed < gains), more, 0)
        return Prices(-found.fun, -found.fun + more.sum(), losses, promise)

    def _gains(self, prices: Mapping[str, Floats]) -> tuple[Floats, Floats]:
        """What every pair and every seat brings, less the prices of the rows that it uses."""
        problem = self.problem
        per_score = np.full(problem.proposals, self.weights.get("total", 0), np.float64)
        per_score += prices.get("floor", 0.0)
        per_pair = prices["too few"] - prices["too many"]
        gains = problem.scores * per_score[:, None] + per_pair[:, None]
        for name in prices.keys() & {"fixed", "clashes", "kept"}:
            gains.flat[self.pairs] -= self._rows[name][0]["pair"].T @ prices[name]
        gains[~problem.allowed] = _NEVER
        seat_gains = np.zeros(problem.people)
        for rule in problem.caps:
            seat_gains -= rule.groups.T @ prices[f"cap {rule.name}"]
        for rule in problem.spreads:
            seat_gains += rule.groups.T @ prices[f"held {rule.name}"]
        return gains, seat_gains

    def _add_demands(self) -> None:
        """What is asked for may be left unmet, so that there is always an answer."""
        problem, count = self.problem, self.problem.proposals
        self._ranges["pair"] = len(self.pairs), 0, 1
        self._ranges["unfilled"] = count, 0, problem.reviewers
        self._ranges["unfixed"] = len(problem.fixed), 0, 1
        self._at_most("too many", problem.reviewers, pair=self._of_proposal)
        self._at_most("too few", -problem.reviewers, pair=-self._of_proposal, unfilled=-_eye(count))
        unfixed = _eye(len(problem.fixed))
        self._at_most("fixed", -1, pair=-self._picks(problem.fixed), unfixed=-unfixed)
        self._goals["unmet"] = {kind: -self._sum(kind) for kind in ("unfilled", "unfixed")}
        self._goals["total"] = {"pair": sparse.csr_array(problem.scores.flat[self.pairs][None])}

    def _add_loads(self) -> None:
        problem, of_person = self.problem, self._of_person
        loads = problem.loads[self._people]
        if not problem.has_panel:
            self._at_most("load", loads, pair=of_person)
            return
        self._ranges["seat"] = len(loads), 0, 1
        self._at_most("load", 0, pair=of_person, seat=-sparse.diags_array(loads.astype(float)))
        # The loads imply it, but only for whole numbers.
        self._at_most("seated", 0, pair=_eye(len(self.pairs)), seat=-of_person.T)
        self._at_most("busy", 0, pair=-of_person, seat=_eye(len(loads)))
        for name, groups, number in problem.caps:
            self._at_most(f"cap {name}", number, seat=groups[:, self._people])
        for name, groups, number in problem.spreads:
            held, lacking = f"held {name}", f"lacking {name}"
            self._ranges |= {held: (groups.shape[0], 0, 1), lacking: (1, 0, number)}
            self._at_most(held, 0, seat=-groups[:, self._people], **{held: _eye(groups.shape[0])})
            self._at_most(lacking, -number, **{held: -self._sum(held), lacking: -_eye(1)})
            self._goals["unmet"] = {**self._goals["unmet"], lacking: -_eye(1)}

    def _add_floor(self, level: float | None) -> None:
        problem = self.problem
        sums = self._of_proposal @ sparse.diags_array(problem.scores.flat[self.pairs])
        if "worst" not in self.weights:
            self._at_most("floor", -(level or 0), pair=-sums)
            return
        # Counted in whole steps, it has far fewer values to rule out.
        unit = problem.step or 1
        self._ranges["floor"] = 1, -np.inf, round(problem.ideal("worst") / unit, 9)
        self._at_most("floor", 0, pair=-sums, floor=unit * self._sum("unfilled").T)
        self._goals["worst"] = {"floor": unit * _eye(1)}

    def _add_clashes(self, are_barred: bool) -> None:
        if are_barred:
            self._at_most("clashes", 1, pair=self.problem.shared_circles(self.pairs))
            return
        one, other = self.problem.clashing(self.pairs)
        both = _marks(one, len(self.pairs)) + _marks(other, len(self.pairs))
        self._ranges["clash"] = len(one), 0, 1
        self._at_most("clashes", 1, pair=both.T, clash=-_eye(len(one)))
        self._goals["clashes"] = {"clash": -self._sum("clash")}

    def _add_changes(self, previous: Ints) -> None:
        count = len(previous)
        self._ranges |= {"dropped": (count, 0, 1), "moved": (self.problem.proposals, 0, 1)}
        self._at_most("kept", -1, pair=-self._picks(previous), dropped=-_eye(count))
        of_proposal = _marks(previous // self.problem.people, self.problem.proposals)
        self._at_most("moved", 0, dropped=_eye(count), moved=-of_proposal.T)
        self._goals["moved"] = {"moved": -self._sum("moved")}
        self._goals["dropped"] = {"dropped": -self._sum("dropped")}

    def _at_most(self, name: str, limit: Any, **terms: Sparse) -> None:
        count = next(iter(terms.values())).shape[0]
        self._rows[name] = terms, np.broadcast_to(limit, count).astype(np.float64)

    def _sum(self, kind: str) -> Sparse:
        return sparse.csr_array(np.ones((1, self._ranges[kind][0])))

    def _picks(self, pairs: Ints) -> Sparse:
        """A row for each, which marks it in the shortlist if it is there."""
        _, rows, columns = np.intersect1d(pairs, self.pairs, return_indices=True)
        shape = len(pairs), len(self.pairs)
        return sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape)

    def _spelled_out(self, terms: Terms) -> Sparse:
        count = next(iter(terms.values())).shape[0]
        blocks = [
            terms[kind] if kind in terms else sparse.csr_array((count, size))
            for kind, (size, *_) in self._ranges.items()
        ]
        return sparse.hstack(blocks, format="csr")

    def _arrays(self) -> tuple[Sparse, Floats, Floats, Floats]:
        matrix = sparse.vstack([self._spelled_out(terms) for terms, _ in self._rows.values()])
        limits = np.concatenate([limit for _, limit in self._rows.values()])
        parts = (self._spelled_out(self._goals[goal]) * by for goal, by in self.weights.items())
        objective = np.sum([part.toarray()[0] for part in parts], axis=0)
        ranges = np.array(list(self._ranges.values()))
        return matrix, limits, objective, ranges[:, 1:].repeat(ranges[:, 0].astype(int), axis=0)


def _worth(gains: Floats, seat_gains: Floats, loads: Ints) -> tuple[Floats, Floats]:
    """What each person brings if seated, and the gain that a pair needs to be among theirs."""
    most = int(min(loads.max(initial=1), len(gains)))
    best = -np.sort(np.partition(-gains, most - 1, axis=0)[:most], axis=0)
    # Whoever is seated has one proposal, even at a loss.
    taken = np.vstack([best[:1], np.maximum(best[1:], 0)])
    last = np.minimum(loads, most) - 1, np.arange(len(loads))
    return seat_gains + taken.cumsum(axis=0)[last], np.minimum(taken[last], best[0])


def _marks(rows: Ints, count: int) -> Sparse:
    """A column for each of `rows`, with a one in that row."""
    return sparse.csr_array((np.ones(len(rows)), (rows, np.arange(len(rows)))), (count, len(rows)))


def _eye(count: int) -> Sparse:
    return _marks(np.arange(count), count)
