"""Where the page's networks are: in Neo4j, or with `--from` in memory."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from lowtension_neo4j.changes import deciding, loading, rebuilding
from lowtension_neo4j.changes.rebuilding import Loaded
from lowtension_neo4j.connection import Store
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.explore import uploads
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.duplicates import Suggestion, likely_merges
from lowtension_neo4j.store import schema


class Networks(ABC):
    def __init__(self, chosen: Scope, reading: ReadOptions) -> None:
        self.chosen, self.reading = chosen, reading

    def scope(self, name: str) -> Scope:
        """The command's selection is of the network that it names. The others are whole."""
        return self.chosen if name == self.chosen.network else Scope(name)

    @property
    @abstractmethod
    def store(self) -> Store: ...

    @abstractmethod
    def names(self) -> list[str]: ...

    @abstractmethod
    def now(self, name: str) -> Network: ...

    def lately(self, name: str) -> Network:
        """As it was when last asked for. That is good enough for each key that is pressed."""
        return self.now(name)

    @abstractmethod
    def place(self, scope: Scope) -> dict[str, Any] | None:
        """The options with which a command reaches the same people, if one can."""

    @abstractmethod
    def load(self, name: str, files: Sequence[Path], reading: ReadOptions) -> Loaded: ...

    @abstractmethod
    def likely(self, name: str) -> list[Suggestion]: ...

    @abstractmethod
    def merge(self, name: str, pairs: Sequence[Suggestion]) -> Loaded: ...


class InDatabase(Networks):
    def __init__(
        self,
        store: Store,
        chosen: Scope,
        reading: ReadOptions,
        server: Mapping[str, Any],
        cache: bool,
    ) -> None:
        super().__init__(chosen, reading)
        self._store, self._server, self._cache = store, server, cache
        self._latest: dict[str, Network] = {}

    @property
    def store(self) -> Store:
        return self._store

    def names(self) -> list[str]:
        loaded = self._store.database.read(schema.network_names)
        return sorted({*loaded, self.chosen.network}) if self.chosen.is_mapped else loaded

    def now(self, name: str) -> Network:
        network = self._store.pull(cache=self._cache, **self.scope(name).changed())
        self._latest = {name: network}
        return network

    def lately(self, name: str) -> Network:
        return self._latest.get(name) or self.now(name)

    def place(self, scope: Scope) -> dict[str, Any]:
        return {**scope.changed(), **self._server}

    def load(self, name: str, files: Sequence[Path], reading: ReadOptions) -> Loaded:
        database = self._store.database
        return loading.load(database, self._loaded_by_us(name), Batch(files, reading), False)

    def likely(self, name: str) -> list[Suggestion]:
        whole = partial(self._store.pull, name)
        return deciding.likely_in(self._store.database, self._loaded_by_us(name), whole)

    def merge(self, name: str, pairs: Sequence[Suggestion]) -> Loaded:
        return deciding.apply(self._store.database, name, deciding.reviewed(pairs))

    def _loaded_by_us(self, name: str) -> str:
        if self.scope(name).is_mapped:
            raise UsageError(f"{quoted(name)} is your own graph. Load into another network.")
        return name


class _Recipe(NamedTuple):
    files: Sequence[Path] = ()
    reading: ReadOptions = ReadOptions()
    merges: Sequence[Suggestion] = ()


class InMemory(Networks):
    """Each change reads all of a network's files again, as a command with `--from` would."""

    def __init__(self, files: Sequence[Path], reading: ReadOptions) -> None:
        super().__init__(Scope(), reading)
        self._dropped = uploads.Folder()
        self._recipes: dict[str, _Recipe] = {}
        self._networks: dict[str, Network] = {}
        for note in self._make(self.chosen.network, _Recipe(files, reading)).notes():
            log.warning("%s", note)

    @property
    def store(self) -> Store:
        raise UsageError("That needs the database. Start `lowtension explore` without --from.")

    def names(self) -> list[str]:
        return sorted(self._networks)

    def now(self, name: str) -> Network:
        if name not in self._networks:
            raise InputError(f"There is no network {quoted(name)}. Choose another, or load files.")
        return self._networks[name]

    def place(self, scope: Scope) -> dict[str, Any] | None:
        files, reading, merges = self._recipes[scope.network]
        names = [uploads.without_folders(str(path)) for path in files]
        return None if merges else {"from": names, **reading.changed()}

    def load(self, name: str, files: Sequence[Path], reading: ReadOptions) -> Loaded:
        before = self._recipes.get(name, _Recipe())
        reading = replace(before.reading, **reading.changed())
        every = [*before.files, *map(self._dropped.take, files)]
        return self._make(name, before._replace(files=every, reading=reading))

    def likely(self, name: str) -> list[Suggestion]:
        return likely_merges(self.now(name))

    def merge(self, name: str, pairs: Sequence[Suggestion]) -> Loaded:
        before = self._recipes[name]
        return self._make(name, before._replace(merges=[*before.merges, *pairs]))

    def _make(self, name: str, recipe: _Recipe) -> Loaded:
        batch = Batch(recipe.files, recipe.reading)
        dataset = rebuilding.matched(batch, None)
        network = rebuilding.network_of(dataset)
        self._recipes[name], self._networks[name] = recipe, network
        counts = len(network), len(dataset.ties.source), len(dataset.papers)
        lacking = int(network.lacks_profile.sum())
        return Loaded(name, *counts, lacking, 0, batch.report, lambda: network)
