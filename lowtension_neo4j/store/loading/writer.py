"""Changing a network in many transactions, so that a crash or a rival never does silent harm."""

import gc
import os
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice
from typing import Any, TypeVar

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.errors import DatabaseError
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.schema import FORMAT_VERSION, MATCH_NETWORK

BATCH = 10_000
_MOST_AT_ONCE = 4

_Value = TypeVar("_Value")


class Writer:
    """Between `begin` and `finish`, the network is marked, and no command answers from it."""

    def __init__(self, database: Database, network: str, mark: str) -> None:
        self.database, self.network = database, network
        self._parameters = {"network": network, "mark": mark, "token": uuid.uuid4().hex}
        self._shared: Transaction | None = None
        self._is_fenced = False

    def together(self, work: Callable[[], None]) -> None:
        """All that `work` writes is one transaction."""

        def sharing(transaction: Transaction) -> None:
            self._shared, self._is_fenced = transaction, False
            try:
                work()
            finally:
                self._shared = None

        self.database.write(sharing)

    def begin(self, **properties: Any) -> None:
        """Also creates the network, or takes it to the present format."""
        query = """
            OPTIONAL MATCH (old:Network {name: $network}) WHERE old.formatVersion < $version
            SET old.hasEarlierFiles = CASE WHEN old.formatVersion < 3 THEN true
                ELSE old.hasEarlierFiles END
            SET old.formatVersion = $version
            WITH count(*) AS upgraded
            MERGE (network:Network {name: $network, formatVersion: $version})
            SET network += $properties, network.writer = $token
            SET network.unfinished =
                [other IN coalesce(network.unfinished, []) WHERE other <> $mark] + $mark
        """
        values = {"version": FORMAT_VERSION, "properties": properties, **self._parameters}
        self._write(lambda transaction: transaction.run(query, values).consume())

    def transact(self, work: Callable[[Transaction], _Value], alone: bool = True) -> _Value:
        """Unless `alone`, several of these may run at once, and `work` must do no harm if late."""

        def fenced(transaction: Transaction) -> _Value:
            # A writer who has lost the lock, as after a timeout, must not go on beside the next.
            lock = "SET network.writer = network.writer" if alone else ""
            fence = f"{MATCH_NETWORK} {lock} RETURN network.writer = $token"
            is_known = self._shared and self._is_fenced
            if not is_known and transaction.run(fence, self._parameters).value() != [True]:
                raise DatabaseError(
                    f"Another command took over the network {quoted(self.network)}. "
                    "Run this one again."
                )
            self._is_fenced = True
            return work(transaction)

        return self._write(fenced)

    def _write(self, work: Callable[[Transaction], _Value]) -> _Value:
        value = work(self._shared) if self._shared else self.database.write(work)
        # The driver leaves a query's rows in a cycle, and a load has the collector off.
        gc.collect(0)
        return value

    def run(self, query: str, **parameters: Any) -> list[Any]:
        """One transaction. Returns the first column."""
        values = self._parameters | parameters
        return self.transact(lambda transaction: transaction.run(query, values).value())

    def run_batches(
        self, description: str, query: str, rows: Iterable[Any], total: int
    ) -> list[Any]:
        """Run `query` on each batch of `$rows`. Returns the lists that it gives, joined."""
        returned: list[Any] = []
        with progress.task(description, total) as advance:
            for batch in batched(rows):
                returned += chain.from_iterable(self.run(query, rows=batch))
                advance(len(batch))
        return returned

    def run_side_by_side(
        self, description: str, query: str, batches: list[list[Any]], meanwhile: Callable[[], None]
    ) -> None:
        """For batches of `$rows` that share no node. A query uses one of the server's cores."""

        def write(rows: list[Any]) -> None:
            values = self._parameters | {"rows": rows}
            self.transact(lambda each: each.run(query, values).consume(), alone=False)

        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_AT_ONCE))
        try:
            written = pool.map(write, batches)
            meanwhile()
            with progress.task(description, len(batches)) as advance:
                for _ in written:
                    advance(1)
        finally:
            pool.shutdown(cancel_futures=True)

    def finish(self, marks: list[str], **properties: Any) -> None:
        """`marks` are those of the other commands, which stay."""
        query = f"""{MATCH_NETWORK}
            SET network += $properties, network.revision = coalesce(network.revision, 0) + 1
            REMOVE network.writer
        """
        self.run(query, properties={**properties, "unfinished": marks or None})


def batched(rows: Iterable[Any], size: int = BATCH) -> Iterator[list[Any]]:
    remaining = iter(rows)
    while batch := list(islice(remaining, size)):
        yield batch
