"""Giving each proposal its reviewers."""

import time
from collections.abc import Iterator
from math import ceil
from typing import Any

import numpy as np

from lowtension_neo4j.assigning.problem import Problem, Rule
from lowtension_neo4j.assigning.search import Solution, solve
from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Ints, incidence
from lowtension_neo4j.core.assignment import Assignment, PanelOptions, Proposal
from lowtension_neo4j.core.errors import NoSolutionError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import check_name
from lowtension_neo4j.core.result import as_parameters
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.assignment import lists, obstacles
from lowtension_neo4j.questions.assignment.candidates import Batch, Candidates
from lowtension_neo4j.questions.assignment.describing import Describing
from lowtension_neo4j.questions.assignment.previous import (
    changes_from,
    continued,
    lists_to_keep,
    pairs_of,
)
from lowtension_neo4j.questions.assignment.proposals import Given, read_proposals
from lowtension_neo4j.questions.assignment.scoring import Scores, scored
from lowtension_neo4j.questions.rules import barred

_USUAL_LOAD = 5


def assign(
    network: Network | None = None,
    proposals: Given = (),
    *,
    pool: lists.Given | None = None,
    conflicts: lists.Given = (),
    scores: lists.Given | None = None,
    previous: Assignment | None = None,
    name: str | None = None,
    **options: Any,
) -> Assignment:
    """Reviewers for each proposal: first as good as can be for the worst served, then in total.

    `proposals` is a file, a folder, or a list of maps with `title` and perhaps `id`, `abstract`,
    `applicants` and `institutions`. `pool`, `conflicts` and `scores` are files, or their rows.
    With `scores`, neither a network nor proposals are needed. As few proposals as can be change
    hands from a `previous` assignment, whose conflicts, pool and rules still hold.

    The options are the command's: `reviewers`, `load`, `max_size`, `fix`, `time_limit`, and the
    rules about people. Raises `NoSolutionError`, with the least change that would do.
    """
    batch = read_batch(proposals, PanelOptions.of(options), pool, conflicts, scores)
    return answer(network, continued(batch, previous), name, previous)


def read_batch(
    proposals: Given,
    options: PanelOptions,
    pool: lists.Given | None = None,
    conflicts: lists.Given = (),
    scores: lists.Given | None = None,
    reading: ReadOptions | None = None,
) -> Batch:
    rows = None if scores is None else lists.read_scores(scores)
    named = [Proposal(each, each) for each in dict.fromkeys(row.proposal for row in rows or ())]
    found = read_proposals(proposals or named, reading or ReadOptions())
    if not found:
        raise UsageError("Give the proposals, or --scores.")
    people = None if pool is None else lists.read_pool(pool)
    return Batch(found, options, people, lists.read_conflicts(conflicts), rows)


def answer(
    network: Network | None, batch: Batch, name: str | None, previous: Assignment | None = None
) -> Assignment:
    started, options = time.monotonic(), batch.options
    check_name(name := "assignment" if name is None else name, "--name")
    candidates = Candidates(_of_scores(batch) if network is None else network, batch)
    with progress.task("Checking conflicts"):
        obstacles.check_fixed(candidates)
    scores = scored(candidates)
    before, leads = pairs_of(previous, candidates, scores.people)
    problem, low, span = _problem(candidates, scores, before if previous else None)
    solution = _solved(problem, candidates, scores.people)
    proposals = tuple(Describing(candidates, scores, problem, solution.pairs).proposals(leads))

    def bound(goal: Any, reviews: int) -> float:
        reached = solution.bounds.get(goal, problem.value(goal, solution.pairs))
        return round(float(reached * span + reviews * low), 6)

    return Assignment(
        name,
        proposals,
        scores.is_whole and not solution.bounds,
        bound("worst", options.reviewers),
        bound("total", options.reviewers * len(proposals)),
        as_parameters(options.changed()) | lists_to_keep(candidates),
        (*_warnings(candidates, scores, solution), *changes_from(previous, proposals)),
        time.monotonic() - started,
    )


def _of_scores(batch: Batch) -> Network:
    if batch.scores is None:
        raise UsageError("Give a network with papers, or --scores.")
    names = list(dict.fromkeys([*(each.reviewer for each in batch.scores)]))
    return Network.build(names, names, None, {}, Ties.none())


def _problem(
    candidates: Candidates, scores: Scores, previous: Ints | None
) -> tuple[Problem, float, float]:
    """With the scores from 0 to 1, and the start and the span that they had."""
    network, options, people = candidates.network, candidates.options, scores.people
    if not len(people):
        raise NoSolutionError(
            f"Nobody is left to review{candidates.barred.by()}. Loosen the rules."
        )
    seats = len(scores.scores) * options.reviewers
    load = options.load or max(
        _USUAL_LOAD, ceil(seats / min(options.max_size or seats, len(people)))
    )
    loads = [candidates.own_loads.get(each) or load for each in people.tolist()]
    fixed = [row * len(people) + np.searchsorted(people, who) for row, who in candidates.fixed]

    def groups(members: Ints, codes: Ints) -> Any:
        return incidence(codes, members, (codes.max(initial=-1) + 1, len(network)))[:, people]

    caps = [
        Rule(f"--max-per {name}", groups(*network.value_pairs(name)), most)
        for name, most in (options.max_per or {}).items()
    ]
    if options.max_size:
        caps.append(Rule(obstacles.SIZE, groups(people, 0 * people), options.max_size))
    spreads = []
    for name, least in (options.min_distinct or {}).items():
        known = np.flatnonzero((codes := network.value_codes(name)) >= 0)
        spreads.append(Rule(f"--min-distinct {name}", groups(known, codes[known]), least))
    if count := len(candidates.included):
        each_alone = groups(np.array(candidates.included), np.arange(count))
        spreads.append(Rule(obstacles.INCLUDED, each_alone, count))
    free = scores.scores[scores.allowed]
    low = float(free.min(initial=0))
    span = float(free.max(initial=0)) - low or 1.0
    problem = Problem(
        scores=(scores.scores - low) / span,
        allowed=scores.allowed,
        reviewers=options.reviewers,
        loads=np.array(loads),
        fixed=np.unique(np.array(fixed, np.int64)),
        circles=candidates.circles(people),
        caps=tuple(caps),
        spreads=tuple(spreads),
        previous=previous,
    )
    return problem, low, span


def _solved(problem: Problem, candidates: Candidates, people: Ints) -> Solution:
    options = candidates.options
    obstacles.check_counts(problem, candidates, people)
    if obstacles.places(problem, options.max_size) < problem.proposals * problem.reviewers:
        raise obstacles.refusal(problem, problem.fixed[:0], candidates, people)
    started, shown = time.monotonic(), 0
    with progress.task("Assigning, within the time limit", ceil(options.time_limit)) as advance:

        def waiting() -> None:
            nonlocal shown
            progress.checkpoint()
            passed = int(min(time.monotonic() - started, options.time_limit))
            advance(passed - shown)
            shown = passed

        solution = solve(problem, options.time_limit, waiting)
    if "unmet" in solution.bounds and solution.bounds["unmet"] >= 0:
        raise NoSolutionError(
            f"Found no assignment within {options.time_limit:g} seconds. Raise --time-limit, "
            "or loosen --load or --max-size."
        )
    if problem.value("unmet", solution.pairs):
        raise obstacles.refusal(problem, solution.pairs, candidates, people)
    return solution


def _warnings(candidates: Candidates, scores: Scores, solution: Solution) -> Iterator[str]:
    network, proposals = candidates.network, candidates.batch.proposals
    yield from barred.warnings(network, candidates.barred.options, has_applicants=True)
    nameless = [quoted(e.id) for e in proposals if not e.applicants]
    if nameless and (len(network.library) or len(nameless) < len(proposals)):
        yield (
            f"No applicant is known for {listed(nameless, 5)}, so a co-author may be reviewing. "
            "A table names them under 'applicants', and a document after 'Applicants:'."
        )
    if network.lacks_ties:
        yield "Only the selected papers are seen, so a conflict may be missed. Select nothing."
    if not scores.is_whole:
        yield f"Only the {counted(len(scores.people))} who suit best were weighed, of so many."
    if "clashes" in solution.bounds:
        yield "With more time, fewer reviewers of one proposal might be close to each other."
