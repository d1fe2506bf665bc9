"""What a load's tables state of people: as values in the dataset, and as it is kept for later."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

import numpy as np

from lowtension_neo4j.core.arrays import Floats, Ints, as_matrix
from lowtension_neo4j.core.dataset import Counts, Dataset
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.sources import Table
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest.batch import Batch, Rows
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.keys import indexable
from lowtension_neo4j.ingest.venues import Venues

_Value = TypeVar("_Value")


def stated_ties(batch: Batch, people: Ints, rows: slice = slice(None)) -> Ties:
    """`people` has the person behind each of the batch's mentions, here and below."""
    ends = people[np.array(batch.tie_ends, np.int32).reshape(-1, 2)[rows]]
    ties = Ties(ends[:, 0], ends[:, 1], np.array(batch.tie_strengths)[rows])
    return ties.take(ends.min(axis=1, initial=0) != NOBODY).distinct()


def add_values(dataset: Dataset, batch: Batch, people: Ints) -> None:
    dataset.skills = {}
    for rows in batch.rows.values():
        for person, skills in _by_person(rows.skills, people):
            dataset.skills[person] = tuple(dict.fromkeys(dataset.skills.get(person, ()) + skills))
    given = dict(_by_person(batch.profiles, people))
    dataset.profiles = _as_profiles(given, dataset.names)


def add_columns(dataset: Dataset, batch: Batch, people: Ints) -> None:
    for rows in batch.rows.values():
        for person, columns in _by_person(rows.columns, people):
            dataset.columns[person] = dataset.columns.get(person, {}) | columns


def counts_of(dataset: Dataset, batch: Batch, people: Ints, venues: Venues) -> Counts:
    cells = np.array(batch.count_cells, np.int32).reshape(-1, 2)
    rows = people[cells[:, 0]]
    names = [venues.spelling(batch.venue_names.get(venue, venue)) for venue in batch.venues]
    kept = (rows != NOBODY) & np.array(list(map(bool, names)))[cells[:, 1]]
    papers = np.array(batch.counts)[kept]
    return Counts.of(rows[kept], cells[kept, 1], papers, len(dataset.ids), names)


def as_table(batch: Batch, rows: Rows, people: Ints, roster: Roster) -> Table:
    """One file's rows. The ids are those that lead to each person, whatever is merged later."""
    mentions, texts, own = batch.mentioned_in(rows), list(batch.mentions), roster.dataset.ids
    mentions = mentions[people[mentions] != NOBODY]
    ids = [
        indexable(texts[mention]) if roster.by_id(texts[mention]) == person else own[person]
        for mention, person in zip(mentions.tolist(), people[mentions].tolist(), strict=True)
    ]
    place = np.full(len(texts), NOBODY, np.int32)
    place[mentions] = np.arange(len(mentions))
    profiles = {mention: batch.profiles[mention] for mention in rows.with_profile}
    return Table(
        ids,
        stated_ties(batch, place, rows.ties),
        [],
        Ties.none(),
        dict(_by_person({m: batch.names[m] for m in rows.listed if m in batch.names}, place)),
        dict(_by_person(rows.skills, place)),
        dict(_by_person(rows.columns, place)),
        _as_profiles(dict(_by_person(profiles, place)), ids),
    )


def with_found(table: Table, roster: Roster, stored: Dataset, others: Sequence[Table]) -> Table:
    """With the people and ties that the user's Cypher or an earlier release had made already."""
    if not stored.ids:
        return table
    people = roster.positions(table.ids)
    is_found = (people < len(stored.ids)) & ~np.isin(people, list(stored.authors()))
    for other in others:
        is_found &= ~np.isin(people, np.delete(roster.positions(other.ids), other.found))
    pairs = Ties(people[table.ties.source], people[table.ties.target], table.ties.strength)
    had = stored.ties.strengths_of(pairs)
    if stored.has_earlier_files and (people < len(stored.ids)).all() and (had >= pairs[2]).all():
        return table  # it adds nothing, so it is one of those files
    explained = Ties.joined([stored.joint_papers(), ties_in(others, roster)]).distinct()
    found_ties = table.ties._replace(strength=had).take(had > explained.strengths_of(pairs))
    return table._replace(found=np.flatnonzero(is_found).tolist(), found_ties=found_ties)


def ties_in(tables: Iterable[Table], roster: Roster) -> Ties:
    parts = (table.ties.renumbered(roster.positions(table.ids)) for table in tables)
    return Ties.joined([Ties.none(), *parts]).distinct()


def keep_counted_values(dataset: Dataset, batch: Batch) -> None:
    """What is derived from tables of counts stands for what those state."""
    files = [file for file, rows in batch.rows.items() if rows.counts.stop > rows.counts.start]
    if not files or not dataset.tables or dataset.profiles is None:
        return
    roster = Roster(dataset)
    for source in (batch.sources[file].id for file in files):
        table = dataset.tables[source]
        people = roster.positions(table.ids)
        skills = {
            i: dataset.skills[p] for i, p in enumerate(people.tolist()) if p in dataset.skills
        }
        dataset.tables[source] = table._replace(skills=skills, profiles=dataset.profiles[people])


def _by_person(values: Mapping[int, _Value], people: Ints) -> Iterable[tuple[int, _Value]]:
    found = zip(people[list(values)].tolist(), values.values(), strict=True)
    return (each for each in found if each[0] != NOBODY)


def _as_profiles(given: Mapping[int, Sequence[float]], names: Sequence[str]) -> Floats | None:
    if not given:
        return None
    matrix = as_matrix(list(given.values()))
    width = matrix.shape[1]
    if odd := [quoted(names[who]) for who, row in given.items() if len(row) != width]:
        raise InputError(
            f"Most profiles have {counted(width, 'number')}, but not those of {listed(odd, 5)}. "
            "Give all the same columns, or empty those profiles and solve with --missing-profiles."
        )
    profiles = np.full((len(names), width), np.nan)
    profiles[list(given)] = np.where(np.isfinite(matrix).all(axis=1, keepdims=True), matrix, np.nan)
    return profiles
