"""Transactions on one database, with the driver's errors put in the user's terms."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import neo4j
from neo4j import exceptions

from lowtension_neo4j.core.credentials import Credentials
from lowtension_neo4j.core.errors import DatabaseError
from lowtension_neo4j.store.faults import explain

Transaction = neo4j.ManagedTransaction | neo4j.Transaction
_Value = TypeVar("_Value")

_CONNECT_SECONDS = 5


class Database:
    def __init__(self, credentials: Credentials) -> None:
        self.credentials = credentials
        # Bookmarks make every read see the writes before it, whichever cluster member answers.
        self.bookmarks = neo4j.GraphDatabase.bookmark_manager()
        with self._explained():
            self.driver = neo4j.GraphDatabase.driver(
                credentials.uri,
                auth=(credentials.username, credentials.password),
                connection_timeout=_CONNECT_SECONDS,
                connection_acquisition_timeout=2 * _CONNECT_SECONDS,
                max_transaction_retry_time=10,
                initial_retry_delay=0.1,
                telemetry_disabled=True,
                notifications_min_severity="OFF",
            )
            try:
                self.check()
            except BaseException:
                self.driver.close()
                raise

    def check(self) -> None:
        """Raise at once if the server does not answer. A transaction would go on retrying."""
        with self.session(neo4j.READ_ACCESS) as session:
            session.run("RETURN 1").consume()

    def close(self) -> None:
        self.driver.close()

    @contextmanager
    def session(self, access: str = neo4j.WRITE_ACCESS, **config: Any) -> Iterator[neo4j.Session]:
        config = {
            "database": self.credentials.database,
            "bookmark_manager": self.bookmarks,
        } | config
        with (
            self._explained(),
            self.driver.session(default_access_mode=access, **config) as session,
        ):
            yield session

    def read(self, work: Callable[[Transaction], _Value]) -> _Value:
        with self.session(neo4j.READ_ACCESS) as session:
            return session.execute_read(work)

    def write(self, work: Callable[[Transaction], _Value]) -> _Value:
        """Run `work` in one transaction. A deadlock runs it again, so it must be repeatable."""
        with self.session() as session:
            return session.execute_write(work)

    def rows(self, query: str, **parameters: Any) -> list[dict[str, Any]]:
        return self.read(lambda transaction: transaction.run(query, parameters).data())

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (exceptions.Neo4jError, exceptions.DriverError) as error:
            raise DatabaseError(explain(error, self.credentials)) from error
        except ValueError as error:
            if "Cannot resolve address" not in str(error):
                raise
            raise DatabaseError(
                explain(exceptions.ServiceUnavailable(), self.credentials)
            ) from error
