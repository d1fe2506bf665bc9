"""Adding a load's records and tables to the people of the records, and taking out others."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.sources import Source, Table
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest import tables
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.decisions.parts import Unfolded
from lowtension_neo4j.ingest.decisions.withdrawing import reopen
from lowtension_neo4j.ingest.identity.applying.papers import update_papers
from lowtension_neo4j.ingest.identity.applying.tables import add_listed, add_mentioned
from lowtension_neo4j.ingest.identity.papers.withdrawing import Withdrawn
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.ties import updated_ties
from lowtension_neo4j.ingest.unloading import Placed, Unloading, Withdrawal
from lowtension_neo4j.ingest.venues import Venues


class Matched(NamedTuple):
    dataset: Dataset
    position: Ints
    """Where each person is in it who was there before, or whom this step added."""
    merged: dict[int, int]
    """Those of them who are gone, each with their heir."""
    mentioned: Ints
    """Which of them each of the batch's mentions is."""
    venues: Venues
    gone_tables: list[Placed]
    roster: Roster


def matched(
    natural: Unfolded,
    batch: Batch,
    withdrawal: Withdrawal | None,
    changed: Collection[Decision],
    aliases: Mapping[str, str],
    stored_people: int | None,
) -> Matched:
    """`changed` are the decisions that come or go. Only a stored network keeps its tables."""
    before = natural.dataset
    roster = Roster(_to_change(before, batch, withdrawal))
    reopen(roster, changed)
    unloading = withdrawal and Unloading(roster, before, withdrawal, batch)
    before = unloading.stored if unloading else before

    people = _add_listed(batch, roster)
    venues = update_papers(
        batch, roster, unloading.withdrawn if unloading else Withdrawn(), aliases
    )
    _add_mentioned(batch, roster, people)
    tables.add_columns(roster.dataset, batch, people)
    if stored_people is not None:
        _keep_tables(batch, roster, before, people, unloading.earlier if unloading else [])
    stated = tables.stated_ties(batch, people)
    batch.report.repeated_edges = len(batch.tie_strengths) - len(stated.source)
    if unloading:
        unloading.remove_the_unneeded(people)
        stated = Ties.joined([stated, unloading.still_stated()]).distinct()
    if natural.parts:
        _remove_empty_parts(roster, natural)

    dataset, position, merged = roster.without_the_merged(stored_people or 0)
    known = {gone: heir for gone, heir in merged.items() if gone < len(before.ids)}
    stated = stated.renumbered(position) if merged else stated
    dataset.ties = updated_ties(before.after(known), dataset.joint_papers(), stated)
    gone_tables = unloading.gone if unloading else []
    return Matched(dataset, position, merged, people, venues, gone_tables, roster)


def _remove_empty_parts(roster: Roster, natural: Unfolded) -> None:
    """Those whose papers were all split off. Any other part then gets the person's node."""
    dataset, wholes = roster.dataset, Counter(natural.whole.values())
    if emptied := roster.released.intersection(natural.parts):
        emptied &= natural.dataset.authors() - dataset.authors() - dataset.confirmed
    for person in emptied:
        is_shared = wholes[natural.whole[person]] > 1 or natural.whole[person] == NOBODY
        if is_shared and not natural.parts[person].ties and roster.heir(person) == person:
            roster.hand_over(person, NOBODY)
            dataset.unloaded.add(person)
    for person, heir in natural.whole.items():
        if heir in roster.dataset.unloaded and roster.heir(person) == person:
            roster.dataset.unloaded.remove(heir)
            roster.hand_over(heir, person)


def _to_change(stored: Dataset, batch: Batch, withdrawal: Withdrawal | None) -> Dataset:
    options = batch.options
    return replace(
        stored.copy(),
        sources=_sources(stored.sources, batch, withdrawal.sources if withdrawal else frozenset()),
        model=_model(options.model) if options.model else stored.model,
        no_model=options.no_model or (stored.no_model and not options.model),
        ties=Ties.none(),
        counts=None,
        unloaded=set(),
        withdrawn={"profile": {}, "skills": {}},
    )


def _model(given: str) -> str | None:
    """`default` is the way back from another model, or from none."""
    return None if given == "default" else str(Path(given).expanduser().resolve())


def _sources(stored: dict[str, Source], batch: Batch, gone: frozenset[str]) -> dict[str, Source]:
    sources = {each: source for each, source in stored.items() if each not in gone}
    now = datetime.now(UTC).isoformat()
    for read in batch.sources.values():
        new = read._replace(path=str(Path(read.path).resolve()), loaded_at=now)
        first = sources.get(read.id, new)
        sources[read.id] = first._replace(max_authors=max(first.max_authors, read.max_authors))
    return sources


def _add_listed(batch: Batch, roster: Roster) -> Ints:
    """The person behind each of the batch's mentions, so far only for those with id and name."""
    people, texts = np.full(len(batch.mentions), NOBODY, np.int32), list(batch.mentions)
    ids = (texts[mention] for mention in batch.names)
    people[list(batch.names)] = list(add_listed(roster, ids, list(batch.names.values())))
    return people


def _add_mentioned(batch: Batch, roster: Roster, people: Ints) -> None:
    texts, unlisted = list(batch.mentions), []
    with_a_row = {mention for rows in batch.rows.values() for mention in rows.listed}
    for mention in np.flatnonzero(people == NOBODY).tolist():
        known = len(roster.dataset.ids)
        person = people[mention] = add_mentioned(roster, texts[mention])
        if person == known and with_a_row and mention not in with_a_row:
            unlisted.append(quoted(texts[mention]))
    if unlisted:
        progress.log.warning(
            "Added, though the people's table lacks them: %s.", listed(unlisted, 5)
        )


def _keep_tables(
    batch: Batch, roster: Roster, stored: Dataset, people: Ints, earlier: list[Table]
) -> None:
    dataset, others = roster.dataset, [*stored.tables.values(), *earlier]
    for file, rows in batch.rows.items():
        if (source := batch.sources[file].id) not in dataset.tables:
            table = tables.as_table(batch, rows, people, roster)
            dataset.tables[source] = tables.with_found(table, roster, stored, others)
