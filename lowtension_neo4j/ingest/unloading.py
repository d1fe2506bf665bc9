"""Taking back what files gave beyond their papers: people, stated ties, and values."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.dataset import Dataset, Properties
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.sources import Table
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.identity.papers.matching import claims_of
from lowtension_neo4j.ingest.identity.papers.withdrawing import Withdrawn, read_again
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.report import Report
from lowtension_neo4j.ingest.tables import as_table, ties_in

Placed = tuple[Table, list[int]]
"""With the person behind each of its ids."""


def placed(tables: Iterable[Table], roster: Roster) -> list[Placed]:
    return [(table, roster.positions(table.ids).tolist()) for table in tables]


class Withdrawal(NamedTuple):
    sources: frozenset[str] = frozenset()
    earlier: Batch | None = None
    """Files that were loaded before sources were kept."""
    unfinished: Sequence[Table] = ()
    """For each interrupted load of the sources, the state before it. See `store/loading/marks`."""


class Unloading:
    """Construct it before the load's files are added, and `remove_the_unneeded` after that."""

    def __init__(
        self, roster: Roster, stored: Dataset, withdrawal: Withdrawal, batch: Batch
    ) -> None:
        self._roster, self._dataset = roster, roster.dataset
        tables = self._dataset.tables
        gone = [tables.pop(each) for each in sorted(withdrawal.sources) if each in tables]
        self.earlier = earlier = list(self._earlier_tables(withdrawal.earlier))
        batch.report.earlier_records += len(earlier)
        self.gone, self._kept = (
            placed([*gone, *earlier], roster),
            placed(tables.values(), roster),
        )
        self.withdrawn = _records(stored, withdrawal, batch.report)
        self._stays = {who for _, people in self._kept for who in people}
        roster.kept_ids |= self._stays | set(roster.positions(batch.mentions).tolist())
        self._joint, self._stated = stored.joint_papers(), ties_in(tables.values(), roster)

        ties = stored.ties
        for before in reversed(withdrawal.unfinished):
            ties = self._rolled_back(ties, before)
        ties = self._without_stated(ties)
        self.stored = replace(stored, ties=ties.take(ties.strength > 0))
        """With the ties as they would be without the files' tables."""
        self._release_listed(batch)

    def still_stated(self) -> Ties:
        """The ties that other files hold up when their joint papers go."""
        held = np.minimum(self._stated.strength, self.stored.ties.strengths_of(self._stated))
        return self._stated._replace(strength=held).take(held > 0)

    def remove_the_unneeded(self, listed: Ints) -> None:
        """Those whom no file gives any longer, unless they have a tie that none gave."""
        ties, dataset = self.stored.ties, self._dataset
        joint = self._joint.strengths_of(ties)
        own = ties.take(ties.strength > joint if dataset.has_earlier_files else joint == 0)
        needed = dataset.authors().union(self._stays, listed.tolist(), *own[:2])
        for person in sorted(self._roster.released - needed):
            if self._roster.heir(person) == person:
                self._roster.replace(person, NOBODY)
                dataset.unloaded.add(person)

    def _earlier_tables(self, batch: Batch | None) -> Iterator[Table]:
        if batch is None:
            return
        roster, dataset = self._roster, self._dataset
        people = roster.positions(batch.mentions)
        for text, mention in batch.mentions.items():
            if people[mention] == NOBODY and " " in text:
                bearers = roster.bearers(roster.keys_of(text))
                people[mention] = bearers[0] if len(bearers) == 1 else NOBODY
        for rows in batch.rows.values():
            table = as_table(batch, rows, people, roster)
            # Whom a table of ties calls by an id that has a name, some table of people gave.
            found = [
                place
                for place, who in enumerate(roster.positions(table.ids).tolist())
                if not rows.listed and dataset.names[who] != dataset.ids[who]
            ]
            if table.ids:
                yield table._replace(found=found)

    def _rolled_back(self, ties: Ties, before: Table) -> Ties:
        """A load writes people and ties before the papers that would explain them."""
        roster = self._roster
        people = roster.positions(before.ids)
        added = [who for who in np.delete(people, before.found).tolist() if who != NOBODY]
        roster.release(added)
        for place, name in before.names.items():
            if people[place] != NOBODY:
                roster.rename(int(people[place]), name)
        theirs = Ties.joined([ties, self._joint]).touching(added)
        extras = [theirs._replace(strength=0 * theirs.strength), before.ties.renumbered(people)]
        pairs = Ties.joined(extras).distinct(np.add)
        strength = self._joint.strengths_of(pairs) + pairs.strength
        strength = np.maximum(strength, self._stated.strengths_of(pairs))
        return ties.replaced(pairs._replace(strength=strength))

    def _without_stated(self, ties: Ties) -> Ties:
        """A tie that is stronger than the files state is the user's, and stays."""
        gone = [table for table, _ in self.gone]
        found = (table._replace(ties=table.found_ties) for table in gone)
        self._stated = Ties.joined([self._stated, ties_in(found, self._roster)]).distinct()
        stated = ties_in(gone, self._roster)
        now = ties.strengths_of(stated)
        left = np.maximum(self._joint.strengths_of(stated), self._stated.strengths_of(stated))
        lowered = stated._replace(strength=np.minimum(now, left))
        return ties.replaced(lowered.take(now <= stated.strength))

    def _release_listed(self, batch: Batch) -> None:
        """Without the names, ids and columns that only these tables gave."""
        roster, dataset = self._roster, self._dataset
        names: dict[int, str] = {}
        columns: dict[int, Properties] = {}
        for table, people in self._kept:
            names |= {people[place]: name for place, name in table.names.items()}
            for place, given in table.columns.items():
                columns[people[place]] = columns.get(people[place], {}) | given
        kept_ids = {each for table, _ in self._kept for each in table.ids}
        for table, people in self.gone:
            found = set(table.found)
            for place, (person, table_id) in enumerate(zip(people, table.ids, strict=True)):
                if person == NOBODY:
                    continue
                dataset.columns[person] = columns.get(person, {})
                if place in found:
                    self._stays.add(person)
                    continue
                roster.release([person])
                is_own_id = dataset.ids[person] == table_id
                if is_own_id and dataset.names[person] == table.names.get(place):
                    roster.rename(person, names.get(person, table_id))
                if table_id not in kept_ids and not (is_own_id and table_id in batch.mentions):
                    self._unlist(person, table_id)

    def _unlist(self, person: int, table_id: str) -> None:
        dataset = self._dataset
        known = set(dataset.keys.get(person, ())) - {keys.TABLE + table_id}
        is_confirmed = person in dataset.confirmed and (
            keys.was_merged(known) or person in self._stays
        )
        self._roster.reset(person, known, is_confirmed)


def restate_values(
    dataset: Dataset,
    position: Ints,
    people: Collection[int],
    gone: Sequence[Placed],
    kept: Sequence[Placed],
) -> None:
    """These people lose the profiles and skills of tables that are gone, and get the others'."""
    profiles: dict[int, list[float]] = {}
    for (table, listed), is_kept in [
        *((each, False) for each in gone),
        *((each, True) for each in kept),
    ]:
        for place, who in enumerate(listed):
            if who not in people or (is_kept and position[who] == NOBODY):
                continue
            person = ~who if position[who] == NOBODY else int(position[who])
            if skills := table.skills.get(place):
                dataset.withdrawn["skills"].setdefault(person, []).extend(skills)
                if is_kept:
                    held = dataset.skills.get(person, ())
                    dataset.skills[person] = tuple(dict.fromkeys(held + skills))
            if table.profiles is not None and not np.isnan((row := table.profiles[place])[0]):
                dataset.withdrawn["profile"].setdefault(person, []).append(row.tolist())
                if is_kept:
                    profiles.setdefault(person, row.tolist())
    for person, profile in profiles.items():
        if dataset.profiles is None:
            dataset.profiles = np.full((len(dataset.ids), len(profile)), np.nan)
        if len(profile) == dataset.profiles.shape[1] and np.isnan(dataset.profiles[person, 0]):
            dataset.profiles[person] = profile


def _records(stored: Dataset, withdrawal: Withdrawal, report: Report) -> Withdrawn:
    files = withdrawal.earlier.works.values() if withdrawal.earlier else ()
    earlier = [claim for works in files for claim in claims_of(works)]
    for source in withdrawal.sources if stored.has_earlier_files else ():
        claims, are_all = read_again(stored.papers, source)
        if are_all:  # it added nothing, so it is one of those files
            earlier += claims
        else:
            report.earlier_records_kept += len(claims)
    return Withdrawn(withdrawal.sources, earlier)
