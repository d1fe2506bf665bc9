"""Where the page's networks are: in Neo4j, or with `--from` in memory."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

from lowtension_neo4j.changes import deciding, loading
from lowtension_neo4j.changes.deciding import Change
from lowtension_neo4j.changes.rebuilding import Consent, Loaded
from lowtension_neo4j.connection import Store
from lowtension_neo4j.core.errors import DatabaseError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.explore.bodies import Selection
from lowtension_neo4j.ingest.batch import Batch
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.duplicates import Suggestion
from lowtension_neo4j.server.local import LocalServer
from lowtension_neo4j.store import lock, schema
from lowtension_neo4j.store.freshness.watch import watched_version


class Status(NamedTuple):
    revision: int = 0
    """It rises with each load and each decision."""
    edits: str | None = None
    """Where the plugin runs, this differs after any other edit too, and after a restart."""
    unfinished: str | None = None
    """The command that has half written the network."""
    is_being_written: bool = False


class Networks(ABC):
    def __init__(self, chosen: Scope, reading: ReadOptions) -> None:
        self.chosen, self.reading = chosen, reading

    def scope(self, name: str, selection: Selection | None = None) -> Scope:
        """The command's selection is of the network that it names. The others are whole."""
        usual = self.chosen if name == self.chosen.network else Scope(name)
        return usual if selection is None else Scope.of(vars(usual) | selection.model_dump())

    @property
    @abstractmethod
    def store(self) -> Store: ...

    @abstractmethod
    def names(self) -> list[str]: ...

    @abstractmethod
    def status(self, name: str) -> Status: ...

    @abstractmethod
    def pull(self, scope: Scope) -> Network: ...

    def whole(self, name: str) -> Scope:
        return self.scope(name) if self.scope(name).is_mapped else Scope(name)

    def now(self, name: str) -> Network:
        return self.pull(self.scope(name))

    def lately(self, name: str) -> Network:
        """As it was when last asked for. That is good enough for each key that is pressed."""
        return self.now(name)

    @abstractmethod
    def place(self, scope: Scope) -> dict[str, Any] | None:
        """The options with which a command reaches the same people, and stores nothing."""

    @abstractmethod
    def load(self, name: str, batch: Batch, anew: bool, consent: Consent) -> Loaded:
        """If `anew`, each file takes the place of earlier ones of its name."""

    @abstractmethod
    def likely(self, name: str) -> list[Suggestion]: ...

    @abstractmethod
    def decide(self, name: str, asked: Change) -> Loaded: ...

    @abstractmethod
    def history(self, name: str) -> list[dict[str, Any]]: ...

    @abstractmethod
    def undo(self, name: str, entry: str, consent: Consent) -> Loaded: ...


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
        """Raises at once while the server is away."""
        try:
            self._store.database.check()
        except DatabaseError:
            self._reconnect()
        return self._store

    def _reconnect(self) -> None:
        """A restart ends our connections, and may give the local server another port."""
        credentials, local = self._store.database.credentials, LocalServer()
        if credentials.folder and not local.is_running():
            raise DatabaseError("The database is stopped. Start it with `lowtension db start`.")
        if credentials.password_file and local.credentials() != credentials:
            self._store, stale = Store(local.credentials()), self._store
            stale.close()
        self._store.database.check()

    def names(self) -> list[str]:
        loaded = self.store.database.read(schema.network_names)
        return sorted({*loaded, self.chosen.network}) if self.chosen.is_mapped else loaded

    def status(self, name: str) -> Status:
        database = self._store.database
        state = database.read(lambda each: schema.state_of(each, name))
        revision = state.properties.get("revision", 0) if state else 0
        if state and state.unfinished:
            command = schema.command_of(state.unfinished[0])
            return Status(revision, None, command, lock.is_held(database, name))
        watched = watched_version(database, self.scope(name))
        return Status(revision, watched.history if watched else None)

    def pull(self, scope: Scope) -> Network:
        network = self.store.pull(cache=self._cache, **scope.changed())
        self._latest = {scope.network: network}
        return network

    def lately(self, name: str) -> Network:
        return self._latest.get(name) or self.now(name)

    def place(self, scope: Scope) -> dict[str, Any]:
        return {**scope.changed(), **self._server, "no_write": True}

    def load(self, name: str, batch: Batch, anew: bool, consent: Consent) -> Loaded:
        database = self.store.database
        return loading.load(database, self._loaded_by_us(name), batch, False, anew, consent)

    def likely(self, name: str) -> list[Suggestion]:
        whole = partial(self.store.pull, name)
        return deciding.likely_in(self._store.database, self._loaded_by_us(name), whole)

    def decide(self, name: str, asked: Change) -> Loaded:
        return deciding.apply(self.store.database, self._loaded_by_us(name), asked)

    def history(self, name: str) -> list[dict[str, Any]]:
        return self.store.history(self._loaded_by_us(name))

    def undo(self, name: str, entry: str, consent: Consent) -> Loaded:
        return deciding.undo(self.store.database, name, entry, False, bool, consent)[1]

    def _loaded_by_us(self, name: str) -> str:
        if self.scope(name).is_mapped:
            raise UsageError(f"{quoted(name)} is your own graph. Load into another network.")
        return name
