"""A network as a function of its records and the user's decisions: the steps of every change."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.memory import without_collection
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest import tables
from lowtension_neo4j.ingest.affiliations import Verdict
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.decisions import withdrawing
from lowtension_neo4j.ingest.decisions.aliases import aliases_of, with_own_venues
from lowtension_neo4j.ingest.decisions.earlier import with_parts
from lowtension_neo4j.ingest.decisions.joining import UNMATCHED, Joined, joined
from lowtension_neo4j.ingest.decisions.noticing import with_deletions_noticed
from lowtension_neo4j.ingest.decisions.parts import Unfolded, unfolded
from lowtension_neo4j.ingest.decisions.requests import Deciding, Request
from lowtension_neo4j.ingest.matching import Matched, matched
from lowtension_neo4j.ingest.properties import Corrections, set_properties
from lowtension_neo4j.ingest.report import Merger
from lowtension_neo4j.ingest.unloading import Withdrawal, placed, restate_values


class Edits(NamedTuple):
    """What is to change beside the files that come."""

    requests: Sequence[Request] = ()
    unmerged: Sequence[str] = ()
    """The people and aliases to take back."""
    unaliased: Sequence[str] = ()
    """More aliases to take back, where the network has them."""
    undone: int | None = None
    """The number of the decisions to take back."""
    withdrawal: Withdrawal | None = None


NO_EDITS = Edits()


def merge(batch: Batch, stored: Dataset | None = None, edits: Edits = NO_EDITS) -> Dataset:
    """`stored` with the batch added. Stored people keep their order, unless they are gone.

    With no `stored`, not even an empty one, the outcome is only for reading, and keeps no tables.
    """
    count = None if stored is None else len(stored.ids)
    stored = stored or Dataset(exact_names=batch.options.exact_names)
    with progress.task("Matching people and papers"), without_collection():
        stored, noticed = with_deletions_noticed(with_parts(stored))
        natural = unfolded(stored)
        gone, new = _decided(stored, natural, edits, batch.aliases, noticed)
        kept = (each for each in stored.decisions if each not in gone) if gone else stored.decisions
        natural.dataset.decisions = decisions = (*kept, *new)
        aliases = aliases_of(decisions)
        _restore_venues(natural.dataset, aliases_of(stored.decisions), aliases)

        found = matched(natural, batch, edits.withdrawal, [*gone, *new], aliases, count)
        staying = sum(person not in found.merged for person in range(len(stored.ids)))
        shown = joined(found.dataset, aliases, staying)

        position = np.append(shown.position, NOBODY)[found.position]
        dataset = _with_heirs(shown, found, len(stored.ids), position)
        _add_values(dataset, batch, found, natural, position)
        places = set_properties(dataset, _corrections(shown, aliases))
    report = batch.report
    report.decided = new[len(noticed) :]
    report.merged = _mergers(stored, dataset)
    report.unmerged = list(withdrawing.unmerged(gone, stored, natural, dataset))
    report.dropped_aliases = [each.subject for each in gone if each.kind is Kind.ALIAS]
    groups = {fold(group) for paper in dataset.papers for group in paper.groups}
    for label, reason in shown.unused_aliases.items():
        is_no_person = label in places or label in found.venues or fold(label) in groups
        if label in batch.aliases and not (reason == UNMATCHED and is_no_person):
            report.unused_aliases[label] = reason
    return dataset


def _decided(
    stored: Dataset,
    natural: Unfolded,
    edits: Edits,
    aliases: Mapping[str, str],
    noticed: list[Decision],
) -> tuple[dict[Decision, None], list[Decision]]:
    """The decisions that go, and those that come."""
    deciding, known = Deciding(stored, natural), stored.decisions
    gone = [each for each in known if each.number == edits.undone]
    if edits.undone is not None and not gone:
        raise InputError("That decision has been taken back meanwhile.")
    gone += (
        e for text in edits.unmerged for e in withdrawing.meant_by(text, deciding.shown, natural)
    )
    gone += (e for e in known if e.kind is Kind.ALIAS and e.subject in edits.unaliased)
    given = {each.subject: each.value for each in known if each.kind is Kind.ALIAS}
    asked = [
        Decision(Kind.ALIAS, None, None, k, v) for k, v in aliases.items() if given.get(k) != v
    ]
    asked += (each for request in edits.requests for each in deciding.decisions_for(request))
    last, now = max((each.number for each in known), default=0), datetime.now(UTC).isoformat()
    commands = [*([each] for each in noticed), asked]
    new = [
        each._replace(number=number, made_at=now)
        for number, command in enumerate(commands, last + 1)
        for each in command
    ]
    return dict.fromkeys(withdrawing.with_format_2s(gone, known) if gone else ()), new


def _restore_venues(dataset: Dataset, before: Mapping[str, str], after: Mapping[str, str]) -> None:
    lapsed = {label: new for label, new in before.items() if after.get(label) != new}
    if (papers := with_own_venues(dataset.papers, lapsed)) != dataset.papers:
        dataset.papers, dataset.is_unsure = papers, True


def _with_heirs(shown: Joined, found: Matched, stored: int, position: Ints) -> Dataset:
    """With who took the place of each stored person who is gone, as the store needs it."""
    gone = [who for who in range(stored) if who in found.merged] if found.merged else []
    staying = np.delete(np.arange(stored), gone)
    gone += [int(staying[who]) for who in shown.merged if who < len(staying)]
    holders = np.append(np.delete(np.arange(stored), gone), NOBODY)
    merged = {who: int(holders[position[who]]) for who in gone}
    unloaded = {who for who in found.dataset.unloaded if who < stored}
    return replace(shown.dataset, merged=merged, unloaded=unloaded)


def _add_values(
    dataset: Dataset, batch: Batch, found: Matched, natural: Unfolded, position: Ints
) -> None:
    """The profiles and skills that the batch gives, and that unloaded tables no longer do."""
    people = position[found.mentioned]
    tables.add_values(dataset, batch, people)
    if batch.counts:
        dataset.counts = tables.counts_of(dataset, batch, people, found.venues)
    at = np.append(position, NOBODY).tolist()
    parted = {each for pair in natural.whole.items() if at[pair[0]] != at[pair[1]] for each in pair}
    parted |= {person for person, heir in natural.whole.items() if heir in parted - {NOBODY}}
    parted.update(who for _, listed in found.gone_tables for who in listed)
    if parted := parted - {NOBODY}:
        kept = placed(dataset.tables.values(), found.roster)
        restate_values(dataset, position, parted, found.gone_tables, kept)


def _corrections(shown: Joined, aliases: Mapping[str, str]) -> Corrections:
    verdicts = [
        Verdict(each.subject, each.value, each.kind is Kind.ONE_INSTITUTION)
        for each in shown.dataset.decisions
        if each.kind in (Kind.ONE_INSTITUTION, Kind.TWO_INSTITUTIONS)
    ]
    return Corrections(aliases, verdicts, shown.facts, shown.apart)


def _mergers(stored: Dataset, dataset: Dataset) -> list[Merger]:
    position, mergers = stored.positions_after(dataset.merged).tolist(), []
    for gone in (each for each in dataset.merged if each not in dataset.unloaded):
        heir = position[gone]
        into = (None, None) if heir == NOBODY else (dataset.ids[heir], dataset.names[heir])
        mergers.append(Merger(stored.ids[gone], stored.names[gone], *into))
    return mergers
