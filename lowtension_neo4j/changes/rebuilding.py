"""What every change comes to: match anew, derive, and write the difference."""

import dataclasses
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.dataset import Dataset, Derived
from lowtension_neo4j.core.decisions import Kind
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.memory import without_collection
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.decisions.history import sentence
from lowtension_neo4j.ingest.merge import NO_EDITS, Edits, merge
from lowtension_neo4j.ingest.report import Report
from lowtension_neo4j.ingest.sources import unrelated
from lowtension_neo4j.ingest.tables import keep_counted_values
from lowtension_neo4j.profiles.recipe import ProfileRecipe, derive, with_counted_values
from lowtension_neo4j.text.meaning.vectors import with_vectors

if TYPE_CHECKING:
    from lowtension_neo4j.store.database import Database
    from lowtension_neo4j.store.loading.marks import Command
    from lowtension_neo4j.store.loading.removing import Loss
    from lowtension_neo4j.store.loading.stored import Stored

_TOTALS = ("people", "coauthorships", "papers")


@dataclass(frozen=True)
class Loaded:
    """A network's totals after a change, and what became of the files' records."""

    network: str
    people: int
    coauthorships: int
    papers: int
    without_profile: int
    without_words: int
    report: Report
    in_memory: Callable[[], Network] = field(repr=False, compare=False)
    """Builds the network as it is after the load, without a pull."""
    unloaded: Sequence[Source] = ()
    removed: Mapping[str, int] = field(default_factory=dict)
    """How many people and papers went with those."""
    losses: Sequence["Loss"] = ()
    added: Mapping[str, int] = field(default_factory=dict)
    """How many people and papers are new."""
    unrelated: Sequence[Source] = ()
    """Those of the `unloaded` with hardly a record in common with the file that replaces them."""
    entry: str | None = None
    """The id of this change in the network's history."""
    _overview: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)

    def notes(self) -> Iterator[str]:
        """What a load has to say besides its totals."""
        yield from self.report.summary()
        if self.without_words:
            yield (
                f"No usable word for {counted(self.without_words)}, who got the average profile "
                "of their venues, or of everyone."
            )
        if self.without_profile:
            lacking = counted(self.without_profile)
            yield f"No profile for {lacking}. See `lowtension profiles --help`."

    def overview(self, place: Mapping[str, Any] | None) -> dict[str, Any]:
        from lowtension_neo4j.questions.overview import overview

        if not self._overview:
            with progress.task("Looking at the network"):
                self._overview.update(overview(self.in_memory(), place))
        return self._overview

    def to_dict(self) -> dict[str, Any]:
        lacking = {"withoutProfile": self.without_profile, "withoutWords": self.without_words}
        own = lacking | {"added": dict(self.added), "historyId": self.entry}
        return self.unload_dict() | self.report.on_records() | self.report.on_people() | own

    def decision_dict(self) -> dict[str, Any]:
        return self.totals() | {"decided": self.decided(), "historyId": self.entry}

    def decided(self) -> list[str]:
        return list(map(sentence, self.report.decided))

    def warnings(self) -> Iterator[str]:
        """What to agree to before it is written."""
        yield from (f"This deletes something of your own: {loss}." for loss in self.losses)
        for source in self.unrelated:
            yield (
                f"This takes out {source.path}, which has hardly a record in common with the new "
                "file of that name. To keep both, load without replacing."
            )

    def merge_dict(self) -> dict[str, Any]:
        """What there is to say after `merge`, which reads no records."""
        return self.totals() | self.report.on_people()

    def unmerge_dict(self) -> dict[str, Any]:
        unmerged = [each.to_dict() for each in self.report.unmerged]
        return self.totals() | {"unmerged": unmerged, "aliases": self.report.dropped_aliases}

    def unload_dict(self) -> dict[str, Any]:
        return self.totals() | {
            "unloaded": [source.to_dict() for source in self.unloaded],
            "removed": dict(self.removed),
            "lost": [loss._asdict() for loss in self.losses],
        }

    def totals(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("network", *_TOTALS)}


Consent = Callable[[Loaded], None]
"""Is shown the outcome before anything is written, and raises to stop that."""


def unless_own_things_go(loaded: Loaded) -> None:
    if loaded.losses:
        raise InputError(
            f"This would delete {listed(map(str, loaded.losses), 10)}. Move what you need, and "
            "then agree with --yes (in Python: yes=True)."
        )
    for warning in loaded.warnings():
        raise InputError(f"{warning} To go on, agree with --yes (in Python: yes=True).")


def python_consent(yes: bool) -> Consent:
    def name_losses(loaded: Loaded) -> None:
        for loss in loaded.losses:
            log.warning("Deleting %s.", loss)

    return name_losses if yes else unless_own_things_go


def change(
    database: "Database",
    network: str,
    stored: "Stored",
    batch: Batch,
    edits: Edits,
    command: "Command | None",
    consent: Consent = unless_own_things_go,
    meanwhile: Callable[[Loaded], object] = lambda _: None,
) -> Loaded:
    """Work out any change to a stored network, and with a `command`, write it."""
    from lowtension_neo4j.store.loading import removing, steps
    from lowtension_neo4j.store.loading.memberships import check_removable
    from lowtension_neo4j.store.loading.plan import Plan

    with without_collection():
        dataset = matched(batch, stored.dataset, edits, not (command or stored.dataset.papers))
        derived = Derived(None, {}, {})
        if batch.paths or edits.withdrawal or not _keeps_authors(stored, dataset):
            derived = derive(dataset, _settings(stored, dataset), stored.has_derived_profiles)
        plan = Plan(stored, dataset, derived)
    check_removable(database, plan)
    _mention_reserved(batch)
    batch.report.set_aside = list(map(str, removing.set_aside(database, plan)))
    gone = stored.dataset.sources.items()
    loaded = Loaded(
        *(network, len(dataset.ids), len(dataset.ties.source), len(dataset.papers)),
        *(plan.values.count_without_profile(), derived.without_words, batch.report, plan.network),
        unloaded=[source for each, source in gone if each not in dataset.sources],
        removed={"people": len(dataset.unloaded), "papers": len(plan.removed_papers())},
        losses=removing.losses(database, network, plan) if edits.withdrawal else (),
        added={"people": len(plan.new_people), "papers": len(plan.new_papers)},
        unrelated=list(unrelated(stored.dataset, dataset, batch.sources.values())),
        entry=_entry(stored.dataset, batch),
    )

    def look_ahead() -> None:
        with suppress(Exception):  # the write must end, and the caller meets the fault again
            meanwhile(loaded)

    if command:
        consent(loaded)
        with without_collection():
            steps.write(database, network, plan, command, look_ahead)
    return loaded


def _keeps_authors(stored: "Stored", dataset: Dataset) -> bool:
    """As after a correction, which profiles and skills do not depend on."""
    state, before = stored.state, stored.dataset
    changed = {each.kind for each in {*dataset.decisions} ^ {*before.decisions}}
    return (
        bool(changed and state and state.has_decisions and not state.unfinished)
        and changed.isdisjoint((Kind.MERGE, Kind.SPLIT, Kind.ALIAS))
        and (dataset.ids, dataset.papers) == (before.ids, before.papers)
    )


def _entry(before: Dataset, batch: Batch) -> str | None:
    new = sorted((s.name, s.id) for s in batch.sources.values() if s.id not in before.sources)
    return new[0][1] if new else next((str(each.number) for each in batch.report.decided), None)


def _mention_reserved(batch: Batch) -> None:
    from lowtension_neo4j.store.schema import PERSON_PROPERTIES

    for file, rows in batch.rows.items():
        if reserved := set().union(*rows.columns.values()).intersection(PERSON_PROPERTIES):
            names = listed(map(quoted, sorted(reserved)))
            log.warning("%s: left out %s, which lowtension uses itself. Rename it.", file, names)


def _settings(stored: "Stored", dataset: Dataset) -> Mapping[str, Any] | None:
    """A table's profiles turn deriving off, so it is on again once the last of those is gone."""
    if stored.settings is None or not dataset.withdrawn["profile"]:
        return stored.settings
    has_others = any(table.profiles is not None for table in dataset.tables.values())
    if has_others or min(stored.values["profileStamp"], default=0) < 0:
        return stored.settings
    return {"profileRecipe": json.dumps(ProfileRecipe()), **stored.settings}


def matched(
    batch: Batch, stored: Dataset | None = None, edits: Edits = NO_EDITS, may_wait: bool = True
) -> Dataset:
    """`stored` with the batch added. If they `may_wait`, many papers get no vectors yet."""
    dataset = with_counted_values(merge(batch, stored, edits))
    is_empty = not (batch.works or batch.mentions) if edits.withdrawal else not dataset.ids
    if batch.paths and is_empty and (edits.withdrawal or not dataset.papers):
        cause = " ".join(batch.report.summary()[:1]) or "They hold no records."
        raise InputError(f"Nothing to load from {', '.join(batch.report.records)}. {cause}")
    keep_counted_values(dataset, batch)
    dataset.papers = with_vectors(dataset.papers, dataset.model, dataset.no_model, may_wait)
    return dataset


def network_of(dataset: Dataset) -> Network:
    derived = derive(dataset)
    profiles = derived.profiles if dataset.profiles is None else dataset.profiles
    skills = derived.skills | dataset.skills
    people = dataset.ids, dataset.names, profiles, skills
    network = Network.build(*people, dataset.ties, dataset.library(), dataset.property_columns())
    return dataclasses.replace(network, former=keys.former_of(dataset))
