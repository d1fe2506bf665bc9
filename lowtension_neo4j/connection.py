"""`connect`, and the `Store` that it opens."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Self

from lowtension_neo4j.core.assignment import Assignment
from lowtension_neo4j.core.credentials import Credentials
from lowtension_neo4j.core.errors import InputError, UsageError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope, check_name
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.server.choice import choose
from lowtension_neo4j.store import catalog, results, schema
from lowtension_neo4j.store.database import Database
from lowtension_neo4j.store.freshness.cache import Cache
from lowtension_neo4j.store.results import assignments


def connect(
    uri: str | None = None,
    *,
    username: str | None = None,
    password: str | None = None,
    database: str | None = None,
    env_file: str | os.PathLike[str] | None = None,
) -> "Store":
    """Open a `Store`, best used in a `with` block.

    What is not given comes from `env_file`, then from `NEO4J_URI`, `NEO4J_USERNAME`,
    `NEO4J_PASSWORD` and `NEO4J_DATABASE`. With no address at all, the local server is used, and
    started if need be. Raises `DatabaseError` if the server cannot be reached.
    """
    return Store(choose(uri, username, password, database, env_file))


class Store:
    """Networks and results in one Neo4j database. Get one from `connect`.

    Its methods are public. Its attribute `database` is not.
    """

    def __init__(self, credentials: Credentials) -> None:
        self.database = Database(credentials)
        self._cache = Cache(self.database)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.database.close()

    def load(
        self,
        *files: str | os.PathLike[str],
        network: str = "default",
        dry_run: bool = False,
        replace: bool = False,
        yes: bool = False,
        **options: Any,
    ) -> dict[str, Any]:
        """Add files to a network, with the options of `read`. Returns what `--json` prints.

        `replace` takes out an earlier version of each file, as `unload` does, also as to `yes`.
        """
        from lowtension_neo4j.changes.loading import load
        from lowtension_neo4j.changes.rebuilding import python_consent
        from lowtension_neo4j.ingest.batch import Batch

        check_name(network, "--network")
        batch = Batch(map(Path, files), ReadOptions.of(options))
        place = None if dry_run else {"network": network}
        choices = dry_run, replace, python_consent(yes)
        loaded = load(self.database, network, batch, *choices, lambda it: it.overview(place))
        return loaded.to_dict() | loaded.overview(place)

    def unload(
        self,
        *files: str | os.PathLike[str],
        network: str = "default",
        dry_run: bool = False,
        yes: bool = False,
        **options: Any,
    ) -> dict[str, Any]:
        """Leave a network as if these files had never been loaded. Returns what `--json` prints.

        Each is a file, or the name or id of one of the `sources`. Without `yes`, raises
        `InputError` naming any property, label or relationship of your own that would go.
        """
        from lowtension_neo4j.changes.loading import unload
        from lowtension_neo4j.changes.rebuilding import python_consent

        texts, reading = [os.fspath(file) for file in files], ReadOptions.of(options)
        done = unload(self.database, network, texts, reading, dry_run, python_consent(yes))
        return done.unload_dict()

    def sources(self, network: str = "default") -> list[dict[str, Any]]:
        """The files that a network was loaded from, with their dates and counts."""
        return [source.to_dict() for source in catalog.sources(self.database, network)[0]]

    def merge(
        self,
        *people: str,
        into: str | None = None,
        aliases: str | os.PathLike[str] | None = None,
        likely: bool = False,
        network: str = "default",
        dry_run: bool = False,
    ) -> dict[str, Any]:
        """Join stored people `into` one, as a file of `aliases` says, or where that is `likely`.

        People are ids or names. Their papers, ties and memberships follow, and later loads remember
        it. Returns what `--json` prints. Raises `InputError` for a name that is nobody's, or
        several people's.
        """
        from lowtension_neo4j.changes import deciding

        asked = deciding.merging(people, into, aliases, likely)
        if likely:
            asked = deciding.reviewed(
                deciding.likely_in(self.database, network, lambda: self.pull(network))
            )
        merged = deciding.apply(self.database, network, asked, dry_run)
        for sentence in merged.report.alias_summary() if merged.report.set_aside else ():
            log.warning("%s", sentence)
        return merged.merge_dict()

    def unmerge(
        self,
        *people: str,
        aliases: str | os.PathLike[str] | None = None,
        network: str = "default",
        dry_run: bool = False,
    ) -> dict[str, Any]:
        """Take back the merges of these people, or aliases by their labels or their file.

        Someone whom others were merged into stands for all of those. Returns what `--json` prints.
        """
        from lowtension_neo4j.changes import deciding

        asked = deciding.unmerging(people, aliases)
        return deciding.apply(self.database, network, asked, dry_run).unmerge_dict()

    def split(
        self,
        person: str,
        papers: str | Iterable[str],
        *,
        to: str | None = None,
        network: str = "default",
        dry_run: bool = False,
    ) -> dict[str, Any]:
        """Give some of a person's papers to a namesake, or `to` another person.

        Each paper is a DOI or a title. Returns what `--json` prints.
        """
        from lowtension_neo4j.changes import deciding

        asked = deciding.splitting(person, [papers] if isinstance(papers, str) else [*papers], to)
        return deciding.apply(self.database, network, asked, dry_run).decision_dict()

    def correct(
        self,
        person: str | None = None,
        *,
        network: str = "default",
        dry_run: bool = False,
        **what: Any,
    ) -> dict[str, Any]:
        """Set a person's `name`, `institution`, `country` or `email`, `as_of` a year.

        `is_not` names someone else who is not the same person. With no person, the `institution`
        is the `same_as` another, or `is_not`. Returns what `--json` prints.
        """
        from lowtension_neo4j.changes import deciding

        asked = deciding.correcting(person, **what)
        return deciding.apply(self.database, network, asked, dry_run).decision_dict()

    def history(self, network: str = "default") -> list[dict[str, Any]]:
        """A network's loads and decisions, the earliest first: `id`, `kind`, `date` and `what`."""
        return catalog.history(self.database, network)

    def undo(
        self,
        entry: str | int | None = None,
        *,
        network: str = "default",
        dry_run: bool = False,
        yes: bool = False,
    ) -> dict[str, Any]:
        """Take back the entry of the `history` with this id, or the latest.

        A load goes as by `unload`, also as to `yes`. Returns what `--json` prints.
        """
        from lowtension_neo4j.changes import deciding, rebuilding

        consent = rebuilding.python_consent(yes)
        undone, done = deciding.undo(self.database, network, entry, dry_run, bool, consent)
        return done.totals() | {"undone": undone}

    def pull(self, network: str = "default", *, cache: bool = True, **selection: Any) -> Network:
        """A network as it is now, from a snapshot if it has not changed since.

        The other arguments are the command line's: `profile`; `ego`, `radius`, `venue`, `since`,
        `until`, `min_joint_papers` and `match` for a part; `label`, `relationship`, `id_property`,
        `name_property`, `skills_property` and `strength_property` for a graph of your own.
        """
        scope = Scope.of({"network": network, **selection})
        pulled = self._cache.pull(scope, cache)
        for doubt in pulled.doubts:
            log.warning("%s", doubt)
        return pulled

    def write(
        self, result: Result | Assignment, network: str = "default", **selection: Any
    ) -> None:
        """Store a group with its alternatives, or an assignment. Give the `pull`'s arguments."""
        scope = Scope.of({"network": network, **selection})
        if isinstance(result, Assignment):
            return self._cache.harmlessly(lambda: assignments.write(self.database, result, scope))
        if result.kind == "score":
            raise UsageError("Only a community or a team can be stored, not a score.")
        if scope.is_mapped:
            schema.prepare(self.database, schema.FOR_RESULTS)
        return self._cache.harmlessly(lambda: results.write(self.database, result, scope))

    def result(self, name: str, network: str = "default") -> Result:
        """A stored result, with the papers behind its ties."""
        return results.with_papers(self.database, results.read(self.database, network, name))

    def assignment(self, name: str, network: str = "default") -> Assignment:
        """A stored assignment, as it was made."""
        if found := assignments.read(self.database, network, name):
            return found
        raise InputError(
            f"The network {quoted(network)} has no assignment {quoted(name)}. "
            "`lowtension list` shows all."
        )

    def drop_result(self, name: str, network: str = "default") -> None:
        """Delete a stored group or assignment."""

        def drop() -> None:
            if not assignments.drop(self.database, network, name):
                results.drop(self.database, network, name)

        self._cache.harmlessly(drop)

    def drop_network(self, network: str) -> None:
        """Delete a network with its results. Of a graph of your own, only the results go."""
        catalog.drop_network(self.database, network)
        self._cache.forget(network)
