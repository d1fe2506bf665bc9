"""The files that a network was loaded from, as a node each, and what their tables state.

A table is kept packed, in a few nodes. Marking each person and tie would slow every large load,
for the sake of the few that are ever taken back.
"""

import io
import json
import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from lowtension_neo4j.core.sources import Source, Table
from lowtension_neo4j.core.text import camel_case
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.loading.writer import Writer
from lowtension_neo4j.store.schema import MATCH_SOURCES, MATCH_TABLES

_KEYS = [camel_case(name) for name in Source._fields]
_PART_BYTES = 2**22
_WRITE = """
    UNWIND $sources AS source
    MERGE (n:LowtensionSource {inNetwork: $network, id: source.id}) SET n += source
"""
_WRITE_PART = "CREATE (:LowtensionTable {inNetwork: $network, id: $id, part: $part, data: $data})"


def read_sources(transaction: Transaction, network: str) -> dict[str, Source]:
    query = f"{MATCH_SOURCES} RETURN [key IN $keys | n[key]] ORDER BY n.loadedAt, n.name, n.id"
    rows = transaction.run(query, network=network, keys=_KEYS).value()
    return {row[0]: Source(*row) for row in rows}


def read_tables(transaction: Transaction, network: str) -> dict[str, Table]:
    parts = defaultdict(list)
    query = f"{MATCH_TABLES} WITH n ORDER BY n.part RETURN n.id, n.data"
    for table, data in transaction.run(query, network=network):
        parts[table].append(data)
    return {table: _unpacked(b"".join(data)) for table, data in parts.items()}


def write_sources(writer: Writer, sources: Iterable[Source], tables: Mapping[str, Table]) -> None:
    writer.run(_WRITE, sources=[dict(zip(_KEYS, source, strict=True)) for source in sources])
    for table_id, table in tables.items():
        writer.run(f"{MATCH_TABLES} WHERE n.id = $id DELETE n", id=table_id)
        data = _packed(table)
        for part, start in enumerate(range(0, len(data), _PART_BYTES)):
            writer.run(_WRITE_PART, id=table_id, part=part, data=data[start : start + _PART_BYTES])


def keep_only(writer: Writer, ids: Iterable[str]) -> None:
    kept = list(ids)
    for match in (MATCH_SOURCES, MATCH_TABLES):
        writer.run(f"{match} WHERE NOT n.id IN $kept DETACH DELETE n", kept=kept)


def _packed(table: Table) -> bytes:
    by_person = (list(each.items()) for each in (table.names, table.skills, table.columns))
    texts = np.frombuffer(json.dumps([table.ids, table.found, *by_person]).encode(), np.uint8)
    file = io.BytesIO()
    for array in (texts, *table.ties, *table.found_ties):
        np.save(file, array)
    np.save(file, np.empty(0) if table.profiles is None else table.profiles)
    return zlib.compress(file.getbuffer(), 1)


def _unpacked(data: bytes) -> Table:
    file = io.BytesIO(zlib.decompress(data))
    texts, *columns, profiles = (np.load(file) for _ in range(8))
    ids, found, names, skills, others = json.loads(texts.tobytes())
    return Table(
        *(ids, Ties(*columns[:3]), found, Ties(*columns[3:])),
        *(dict(names), {person: tuple(each) for person, each in skills}, dict(others)),
        profiles if profiles.size else None,
    )
