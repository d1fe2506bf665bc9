"""Reading many nodes at once.

The driver's cost is per record, so a few records of long lists are many times faster than rows.
"""

import os
import re
import threading
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core.arrays import Ints
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.store.database import Database, Transaction

Columns = dict[str, list[Any]]

_CHUNK = 2000
_MOST_STRIPES = 4
_LARGEST_TABLE = 2**27
_NUMBERED_ELEMENT_ID = re.compile(r"(\d+:[0-9a-f-]{36}:)\d+")


class Nodes(NamedTuple):
    """The `values` of the nodes `n` that `match` finds. A null would shift its column."""

    match: str
    values: Mapping[str, str]
    parameters: Mapping[str, Any]

    def chunks(
        self, transaction: Transaction, more: str = "", stripe: int = 0, stripes: int = 1
    ) -> Any:
        collected = ", ".join(f"collect({value})" for value in self.values.values())
        # Neo4j 5.26's `range` gives its start even where that is a little beyond its end.
        query = f"""
            {self.match}
            WITH collect(n) AS found
            UNWIND range($firstChunk, size(found) - 1, $chunkStep) AS start
            WITH found[start..start + {_CHUNK}] AS chunk, start, found[start + {_CHUNK}] AS later
            WHERE size(chunk) > 0
            CALL (chunk) {{ UNWIND chunk AS n RETURN [{collected}] AS columns }}
            {more or "RETURN columns"}
        """
        steps = {"firstChunk": stripe * _CHUNK, "chunkStep": stripes * _CHUNK}
        return transaction.run(query, {**self.parameters, **steps})


class _Chunk(NamedTuple):
    columns: list[list[Any]]
    ties: Ties
    """From a position in this chunk to a node's key."""
    start: int
    next_key: Any
    """That of the node which its query found after this chunk, or None."""

    @property
    def keys(self) -> list[Any]:
        return self.columns[-1]


def read_columns(transaction: Transaction, nodes: Nodes) -> Columns:
    return _joined(nodes, (record[0] for record in nodes.chunks(transaction)))


def read_graph(
    database: Database,
    transaction: Transaction,
    nodes: Nodes,
    relationship: str,
    strength: str,
    unusable: float = 1,
) -> tuple[Columns, Ties]:
    """`read_columns`, and the relationships among those nodes. `strength` reads one, as `tie`.

    A relationship without a positive number still is a tie, of the strength `unusable`.
    """
    key = _key_expression(transaction)
    nodes = nodes._replace(values={**nodes.values, "key": key.format("n")})
    # Incoming, since a load writes a person's incoming ties side by side.
    ties_too = f"""
        CALL (chunk) {{
            UNWIND range(0, size(chunk) - 1) AS index WITH index, chunk[index] AS n
            MATCH (n)<-[tie:{relationship}]-(other)
            RETURN [collect(index), collect({key.format("other")}), collect({strength})] AS ties
        }}
        RETURN columns, ties, start, {key.format("later")}
    """
    chunks = _in_stripes(database, nodes, ties_too)
    if chunks is None:
        chunks = [_chunk(*record) for record in nodes.chunks(transaction, ties_too)]
    columns = _joined(nodes, (chunk.columns for chunk in chunks))
    keys, offsets = columns.pop("key"), np.cumsum([0, *(len(chunk.keys) for chunk in chunks)])
    parts = [
        chunk.ties._replace(source=chunk.ties.source + int(offset))
        for chunk, offset in zip(chunks, offsets, strict=False)
        if len(chunk.ties.source)
    ]
    if not parts:
        return columns, Ties.none()
    ties = Ties.joined(parts)
    ties.strength[~(np.isfinite(ties.strength) & (ties.strength > 0))] = unusable
    ties = ties._replace(target=_positions(np.array(keys), ties.target))
    return columns, ties.take(ties.target >= 0)


def _in_stripes(database: Database, nodes: Nodes, more: str) -> list[_Chunk] | None:
    """A query uses one of the server's cores, so several share the chunks between them.

    Each finds the nodes anew. This gives None if a write in between has shifted their chunks.
    """
    stripes, abandoned = min(os.cpu_count() or 1, _MOST_STRIPES), threading.Event()
    if stripes == 1:
        return None

    def read_stripe(stripe: int) -> list[_Chunk]:
        def work(transaction: Transaction) -> list[_Chunk]:
            records = nodes.chunks(transaction, more, stripe, stripes)
            return [_chunk(*each) for each in takewhile(lambda _: not abandoned.is_set(), records)]

        return database.read(work)

    with ThreadPoolExecutor(stripes) as pool:
        try:
            chunks = [chunk for stripe in pool.map(read_stripe, range(stripes)) for chunk in stripe]
        finally:
            abandoned.set()
    chunks.sort(key=lambda chunk: chunk.start)
    return chunks if _fit_together(chunks) else None


def _fit_together(chunks: list[_Chunk]) -> bool:
    """Whether each begins where the one before ends, so that no node is missed or read twice."""
    if not chunks:
        return True
    beginnings = [chunk.keys[0] for chunk in chunks[1:]]
    return chunks[0].start == 0 and [chunk.next_key for chunk in chunks] == [*beginnings, None]


def _chunk(columns: list[list[Any]], ties: list[list[Any]], start: int, next_key: Any) -> _Chunk:
    ends = np.array(ties[0], np.int32), np.array(ties[1])
    return _Chunk(columns, Ties(*ends, np.array(ties[2], np.float64)), start, next_key)


def _joined(nodes: Nodes, chunks: Iterable[list[list[Any]]]) -> Columns:
    columns: Columns = {name: [] for name in nodes.values}
    for chunk in chunks:
        for column, more in zip(columns.values(), chunk, strict=True):
            column += more
    return columns


def _key_expression(transaction: Transaction) -> str:
    """What tells nodes apart for now: cheaper to read than an id, and short to send."""
    sample = "".join(transaction.run("MATCH (n) RETURN elementId(n) LIMIT 1").value())
    if numbered := _NUMBERED_ELEMENT_ID.fullmatch(sample):
        return f"toInteger(substring(elementId({{}}), {len(numbered[1])}))"
    return "elementId({})"


def _positions(keys: Any, wanted: Any) -> Ints:
    """Where each of `wanted` stands in `keys`, or -1."""
    if keys.dtype.kind != "i" or max(keys.max(), wanted.max()) > _LARGEST_TABLE:
        numbers = np.unique(np.concatenate([keys, wanted]), return_inverse=True)[1]
        keys, wanted = numbers[: len(keys)], numbers[len(keys) :]
    table = np.zeros(max(keys.max(), wanted.max()) + 1, np.int32)
    table[keys] = np.arange(1, len(keys) + 1)
    positions: Ints = table[wanted] - 1
    return positions
