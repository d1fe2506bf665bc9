"""Where a command's network comes from: a server, a part of it, or files."""

import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, get_type_hints

from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.options import Scope, flag
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.solvers.compiling.warmup import compile_in_background

if TYPE_CHECKING:
    from lowtension_neo4j.connection import Store
    from lowtension_neo4j.core.network import Network
    from lowtension_neo4j.questions.request import Request

_SERVER_OPTIONS = ("uri", "username", "password", "database", "env_file")


@dataclass(frozen=True, repr=False)
class Server:
    given: Mapping[str, Any]

    def connect(self) -> "Store":
        from lowtension_neo4j.connection import connect

        compile_in_background()
        return connect(**self.given)


class Opened(NamedTuple):
    network: "Network"
    scope: Scope
    store: "Store | None" = None

    def completed(self, request: "Request") -> "Request":
        """With the middle initials that its names lack, where that leaves no doubt."""
        from lowtension_neo4j.ingest.names.directory import Directory

        def each(names: Sequence[str]) -> tuple[str, ...]:
            return tuple(map(Directory.of(self.network).completed, names))

        naming = ("include", "exclude", "independent_of")
        named: dict[str, Any] = {name: each(getattr(request.options, name)) for name in naming}
        options = replace(request.options, **named)
        return replace(request, people=each(request.people), options=options)


@dataclass(frozen=True)
class Place:
    scope: Scope
    server: Server
    files: list[Path]
    reading: ReadOptions
    cache: bool
    is_given: bool
    """Whether the user has named a network, files or a server."""

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Place":
        configured = _read_config(given["config"]) if "config" in given else {}
        server = Server({key: given[key] for key in _SERVER_OPTIONS if key in given})
        scope, reading = Scope.among({**configured, **given}), ReadOptions.among(given)
        is_given = bool(scope.changed() or server.given or given.keys() & {"network", "from"})
        return cls(scope, server, given.get("from", []), reading, "no_cache" not in given, is_given)

    def without_reading(self) -> "Place":
        """`--from` files keep their options, but for the columns, which are the proposals'."""
        own = (
            replace(self.reading, column=())
            if self.files
            else ReadOptions(model=self.reading.model)
        )
        return replace(self, reading=own)

    def as_options(self) -> dict[str, Any]:
        """Those that lead another command here."""
        given = {"from": self.files, **self.server.given}
        return self.scope.changed() | self.reading.changed() | given

    @contextmanager
    def opened(self) -> Iterator[Opened]:
        compile_in_background()
        if not self.files:
            for name in self.reading.changed().keys() - {"model"}:
                raise UsageError(
                    f"{flag(name)} is about reading files. Leave it out, or give --from."
                )
            if self.reading.model:
                from lowtension_neo4j.text.meaning.model import prefer

                prefer(self.reading.model)
            with self.server.connect() as store:
                yield self._pulled(store, self.scope)
            return

        from lowtension_neo4j.changes.loading import read_dataset
        from lowtension_neo4j.changes.rebuilding import network_of

        self.check_files_alone()
        yield Opened(network_of(read_dataset(self.files, self.reading)), self.scope)

    def check_files_alone(self) -> None:
        for name in [*self.scope.changed(), *self.server.given]:
            raise UsageError(f"{flag(name)} needs the database. Load the files, or leave it out.")

    def _pulled(self, store: "Store", scope: Scope) -> Opened:
        from lowtension_neo4j.store.reading.selection import completed_ego

        try:
            return Opened(store.pull(cache=self.cache, **scope.changed()), scope, store)
        except InputError:
            if (completed := completed_ego(store.database, scope)) == scope:
                raise
        return self._pulled(store, completed)


def _read_config(path: Path) -> dict[str, Any]:
    try:
        values = tomllib.loads(path.read_text("utf-8-sig"))
    except (OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(
            f'{path}: cannot be read ({error}). Write lines like label = "Author".'
        ) from error
    settings = {key.replace("-", "_"): value for key, value in values.items()}
    known = get_type_hints(Scope) | {"venue": str | list}
    for key, value in settings.items():
        if key not in known:
            names = ", ".join(known).replace("_", "-")
            raise UsageError(f"{path}: unknown setting {key!r}. Known: {names}.")
        if not isinstance(value, known[key]):
            raise UsageError(
                f"{path}: {key} cannot be {value!r}. Put text in quotes, and numbers not."
            )
    return settings
