"""One writer at a time for each network.

The lock is a node that is never committed, so the server frees it if its process dies.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from neo4j.exceptions import DriverError, Neo4jError

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.errors import DatabaseError
from lowtension_neo4j.store.database import Database

_TAG = "lowtensionWrites"
_HOLDERS = f"SHOW TRANSACTIONS YIELD metaData WHERE metaData.{_TAG} = $network RETURN 1 AS held"


@contextmanager
def exclusively(database: Database, network: str) -> Iterator[None]:
    """Wait for any other writer of this network, and keep the next one out."""
    must_wait = is_held(database, network)
    while True:
        doing = "Waiting for another write to this network" if must_wait else "Opening the network"
        with database.session() as session:
            transaction = session.begin_transaction(timeout=0, metadata={_TAG: network})
            try:
                with progress.task(doing):
                    transaction.run("MERGE (:LowtensionLock {network: $n})", n=network).consume()
            except Neo4jError as error:
                if "LockAcquisitionTimeout" not in (error.code or "") and not error.is_retryable():
                    raise
                must_wait = True
                continue
            try:
                yield
            finally:
                # A lock that the server has ended already needs no release.
                with suppress(Neo4jError, DriverError):
                    transaction.rollback()
            return


def is_held(database: Database, network: str) -> bool:
    """As far as this login may see. Only for what to tell a user."""
    with suppress(DatabaseError), database.session() as session:
        return bool(session.run(_HOLDERS, network=network).value())
    return False
