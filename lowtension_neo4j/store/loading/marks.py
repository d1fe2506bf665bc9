"""What an unfinished command was doing, so that `unload` can clear it away as well as a second run.

A load writes people and ties before the papers that explain them. So it first keeps, in the form
of a table, whom it adds, the names that it changes, and how much more than their joint papers the
ties were that it changes.
"""

import json
import shlex
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lowtension_neo4j.core.sources import Source, Table
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest.batch import Batch, fingerprint
from lowtension_neo4j.ingest.unloading import Withdrawal
from lowtension_neo4j.store.schema import State, mark_of

if TYPE_CHECKING:
    from lowtension_neo4j.store.loading.plan import Plan
    from lowtension_neo4j.store.loading.stored import Stored


class Command(NamedTuple):
    words: Sequence[str]
    fingerprint: str
    """The same for the same work."""
    settings: Sequence[str] = ()
    """What the fingerprint was made of, beside the contents of files."""
    loading: Sequence[str] = ()
    """The ids of the sources that come. Those in `removing` go."""
    removing: Sequence[str] = ()
    before: Sequence[str] = ()
    """The id of the table with the state before it, if it has one."""

    @property
    def mark(self) -> str:
        return mark_of(shlex.join(self.words), self.fingerprint)


def unfinished(state: State | None) -> list[Command]:
    """Those that move sources, the earliest first."""
    texts = state.properties.get("unfinishedSources", ()) if state else ()
    return [Command(*json.loads(text)) for text in texts]


def as_texts(commands: Sequence[Command]) -> list[str] | None:
    return [json.dumps(each) for each in commands if each.loading or each.removing] or None


def left_by(
    command: Command, others: Sequence[Command], sources: Mapping[str, Source]
) -> list[Command]:
    """What is still to do of the others once `command` has ended, with these sources left."""
    left = []
    for other in (each for each in others if each.fingerprint != command.fingerprint):
        loading = [each for each in other.loading if each in sources]
        if len(loading) == len(other.loading) and all(each in sources for each in other.removing):
            left.append(other)
        elif loading:
            words = ["load", *sorted({sources[each].name for each in loading})]
            rest = fingerprint(other.settings, (sources[each].digest for each in loading))
            left.append(Command(words, rest, other.settings, loading, (), other.before))
    return left


def withdrawal(
    stored: "Stored", sources: Sequence[Source], earlier: Batch, but_for: str = ""
) -> Withdrawal:
    """It finishes any unloading that it meets, and rolls back the loads, `but_for` one."""
    ids = {source.id for source in sources}
    met = [each for each in unfinished(stored.state) if ids & {*each.loading, *each.removing}]
    before = [
        stored.before_unfinished[table]
        for each in met
        if each.fingerprint != but_for
        for table in each.before
    ]
    ids = ids.union(*(each.removing for each in met))
    return Withdrawal(frozenset(ids), earlier if stored.dataset.has_earlier_files else None, before)


def state_before(plan: "Plan") -> Table:
    before, dataset = plan.before, plan.dataset
    pairs = Ties.joined([plan.new_ties, plan.changed_ties, plan.lost_ties])
    pairs = pairs.take(pairs.target < len(before.ids))
    renamed = [who for who in plan.changed_people if before.names[who] != dataset.names[who]]
    stored = np.unique(np.concatenate([pairs.source, pairs.target, np.array(renamed, np.int32)]))
    extra = before.ties.strengths_of(pairs) - before.joint_papers(stored.tolist()).strengths_of(
        pairs
    )
    source, target = np.searchsorted(stored, pairs[:2]).astype(np.int32)
    return Table(
        ids=[dataset.ids[who] for who in (*stored.tolist(), *plan.new_people)],
        ties=Ties(source, target, extra),
        found=list(range(len(stored))),
        found_ties=Ties.none(),
        names={int(np.searchsorted(stored, who)): before.names[who] for who in renamed},
        skills={},
        columns={},
    )
