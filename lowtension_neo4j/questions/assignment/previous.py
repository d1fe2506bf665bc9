"""Changing an earlier assignment: what it hands on, and what has changed since."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.assignment import Assignment, PanelOptions, Reviewed
from lowtension_neo4j.core.text import camel_case, listed, quoted
from lowtension_neo4j.questions.assignment import lists
from lowtension_neo4j.questions.assignment.candidates import Batch, Candidates


def continued(batch: Batch, previous: Assignment | None) -> Batch:
    """With what kept people from reviewing before, since to forget a conflict would be silent."""
    if previous is None:
        return batch
    before, options, kept = previous.parameters, batch.options, dict[str, Any]()
    for name in ("exclude", "independent_of", "without"):
        kept[name] = tuple(
            dict.fromkeys([*before.get(camel_case(name), ()), *getattr(options, name)])
        )
    for name in ("only", "active_since", "max_per", "min_distinct", "load", "max_size"):
        kept[name] = getattr(options, name) or before.get(camel_case(name))
    if options.conflict_years == PanelOptions.conflict_years:
        kept["conflict_years"] = max(options.conflict_years, before.get("conflictYears", 0))
    ids = {each.id for each in batch.proposals}
    declared = (lists.Declared(*each) for each in before.get("conflicts", ()) if each[0] in ids)
    return batch._replace(
        options=PanelOptions.of(options.changed() | kept),
        pool=before.get("pool") if batch.pool is None else batch.pool,
        conflicts=list(dict.fromkeys([*declared, *batch.conflicts])),
    )


def lists_to_keep(candidates: Candidates) -> dict[str, Any]:
    batch = candidates.batch
    ids = [batch.proposals[candidates.proposal(each.proposal)].id for each in batch.conflicts]
    conflicts = [[proposal, *each[1:]] for proposal, each in zip(ids, batch.conflicts, strict=True)]
    given = {"pool": dict(batch.pool or {}), "conflicts": conflicts}
    return {name: rows for name, rows in given.items() if rows}


def changes_from(previous: Assignment | None, proposals: Sequence[Reviewed]) -> Iterator[str]:
    if previous:
        was = {each.id: {one.id for one in each.reviewers} for each in previous.proposals}
        changed = [e.id for e in proposals if was.get(e.id) != {one.id for one in e.reviewers}]
        which = listed(map(quoted, changed), 20) or "no proposal"
        yield f"The reviewers have changed for {which}. To change little came before the scores."


def pairs_of(
    previous: Assignment | None, candidates: Candidates, people: Ints
) -> tuple[Ints, list[int]]:
    """Its pairs that could stay, and those of them that are leads."""
    column = {candidates.network.ids[person]: at for at, person in enumerate(people.tolist())}
    row = {each.id: at for at, each in enumerate(candidates.batch.proposals)}
    pairs = {
        row[proposal.id] * len(people) + column[each.id]: each.lead
        for proposal in (previous.proposals if previous else ())
        for each in proposal.reviewers
        if proposal.id in row and each.id in column
    }
    return np.array(sorted(pairs), np.int64), [pair for pair, is_lead in pairs.items() if is_lead]
