"""With `--from`, each change reads all of a network's files again, as a command would."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from lowtension_neo4j.changes import deciding, rebuilding
from lowtension_neo4j.changes.deciding import Change
from lowtension_neo4j.changes.rebuilding import Consent, Loaded
from lowtension_neo4j.connection import Store
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.explore import uploads
from lowtension_neo4j.explore.networks import Networks, Status
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.decisions.history import LOAD, history
from lowtension_neo4j.ingest.merge import merge
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.duplicates import Suggestion, likely_merges

_NEEDS_DATABASE = "That needs the database. Start `lowtension explore` without --from."


class _Made(NamedTuple):
    files: Sequence[Path]
    reading: ReadOptions
    dataset: Dataset
    network: Network


class InMemory(Networks):
    def __init__(self, files: Sequence[Path], reading: ReadOptions) -> None:
        super().__init__(Scope(), reading)
        self._dropped = uploads.Folder()
        self._made: dict[str, _Made] = {}
        self._revisions = Counter[str]()
        for note in self._make(self.chosen.network, files, reading).notes():
            log.warning("%s", note)

    @property
    def store(self) -> Store:
        raise UsageError(_NEEDS_DATABASE)

    def names(self) -> list[str]:
        return sorted(self._made)

    def status(self, name: str) -> Status:
        return Status(self._revisions[name])

    def pull(self, scope: Scope) -> Network:
        if scope != Scope(scope.network):
            raise UsageError(_NEEDS_DATABASE)
        return self._known(scope.network).network

    def place(self, scope: Scope) -> dict[str, Any] | None:
        files, reading, dataset, _ = self._made[scope.network]
        names = [uploads.without_folders(str(path)) for path in files]
        is_decided = any(each.kind is not Kind.ALIAS for each in dataset.decisions)
        return None if is_decided else {"from": names, **reading.changed()}

    def load(self, name: str, batch: Batch, anew: bool, consent: Consent) -> Loaded:
        files, reading = [], batch.options
        if before := self._made.get(name):
            replaced = {path.name for path in batch.paths if anew}
            files = [path for path in before.files if path.name not in replaced]
            reading = replace(before.reading, **reading.changed())
        files += map(self._dropped.take, batch.paths)
        decided = before.dataset.decisions if before else ()
        return self._make(name, files, reading, decided, consent)

    def likely(self, name: str) -> list[Suggestion]:
        return likely_merges(self.now(name))

    def decide(self, name: str, asked: Change) -> Loaded:
        files, reading, dataset, _ = self._known(name)
        batch = Batch([], ReadOptions())
        done = self._make(name, files, reading, merge(batch, dataset, asked.edits).decisions)
        return replace(done, report=batch.report)

    def history(self, name: str) -> list[dict[str, Any]]:
        dataset = self._known(name).dataset
        return history(dataset.sources.values(), dataset.decisions)

    def undo(self, name: str, entry: str, consent: Consent) -> Loaded:
        if (row := deciding.entry_of(self.history(name), entry))["kind"] == LOAD:
            raise UsageError(_NEEDS_DATABASE)
        return self.decide(name, deciding.undoing(row))

    def _known(self, name: str) -> _Made:
        if name not in self._made:
            raise InputError(f"There is no network {quoted(name)}. Choose another, or load files.")
        return self._made[name]

    def _make(
        self,
        name: str,
        files: Sequence[Path],
        reading: ReadOptions,
        decisions: tuple[Decision, ...] = (),
        consent: Consent = lambda _: None,
    ) -> Loaded:
        batch = Batch(files, reading)
        empty = Dataset(decisions=decisions, exact_names=reading.exact_names)
        dataset = rebuilding.matched(batch, empty)
        network = rebuilding.network_of(dataset)
        before = self._made[name].dataset if name in self._made else empty
        counts = len(network), len(dataset.ties.source), len(dataset.papers)
        added = {"people": counts[0] - len(before.ids), "papers": counts[2] - len(before.papers)}
        lacking = int(network.lacks_profile.sum())
        loaded = Loaded(name, *counts, lacking, 0, batch.report, lambda: network, added=added)
        consent(loaded)
        self._made[name] = _Made(files, reading, dataset, network)
        self._revisions[name] += 1
        return loaded
