"""Listing networks and their profiles, and dropping networks."""

import shlex
from typing import Any

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.sources import Source
from lowtension_neo4j.store import schema
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.loading.decisions import read_decisions
from lowtension_neo4j.store.loading.sources import read_sources
from lowtension_neo4j.store.loading.writer import Writer
from lowtension_neo4j.store.lock import exclusively

_DELETED_AT_ONCE = 2000
_OURS = schema.MATCH_FORMER, schema.MATCH_TABLES, schema.MATCH_SOURCES, schema.MATCH_DECISIONS


def networks(database: Database, only: str | None) -> list[dict[str, Any]]:
    query = f"""
        {schema.MATCH_NETWORK}
        RETURN network.name AS name,
            COUNT {{ {schema.MATCH_PEOPLE} }} AS people,
            COLLECT {{ {schema.MATCH_PEOPLE} RETURN sum(COUNT {{ (n)-[:COAUTHOR]->() }}) }}[0]
                AS coauthorships,
            COUNT {{ {schema.MATCH_PAPERS} }} AS papers,
            network.unfinished IS NULL AS complete,
            network.formatVersion AS formatVersion
    """
    with progress.task("Counting"):
        names = database.read(schema.network_names) if only is None else [only]
        return [row for name in names for row in database.rows(query, network=name)]


def profile_properties(database: Database, network: str) -> list[dict[str, Any]]:
    """Each property that holds lists of numbers, with its length and how many people have it."""
    database.read(lambda transaction: schema.whole_state(transaction, network))
    query = f"""
        {schema.MATCH_PEOPLE}
        UNWIND keys(n) AS profile
        WITH profile, n[profile] AS value WHERE value IS :: LIST<INTEGER> | LIST<FLOAT>
            AND value <> []
        RETURN profile, size(value) AS dimensions, count(*) AS people ORDER BY profile, people DESC
    """
    return database.rows(query, network=network)


def sources(database: Database, network: str) -> tuple[list[Source], bool]:
    """In the order of loading, and whether an earlier release loaded others."""

    def work(transaction: Transaction) -> tuple[list[Source], bool]:
        state = schema.existing_state(transaction, network)
        return list(read_sources(transaction, network).values()), state.has_earlier_files

    return database.read(work)


def history(database: Database, network: str) -> list[dict[str, Any]]:
    from lowtension_neo4j.ingest.decisions import history

    state = database.read(lambda transaction: schema.existing_state(transaction, network))
    if state.has_decisions:
        decisions = database.read(lambda transaction: read_decisions(transaction, network))
    else:
        from lowtension_neo4j.store.loading.stored import read_stored

        decisions = read_stored(database, network, state).dataset.decisions
    return history.history(sources(database, network)[0], decisions)


def is_marked(database: Database, network: str, work: str) -> bool:
    """Whether a command with this fingerprint has begun, and not ended."""
    return database.read(lambda each: schema.existing_state(each, network)).is_marked(work)


def drop_command(network: str) -> str:
    return shlex.join(["drop", "--network", network])


def check_droppable(database: Database, network: str) -> bool:
    """Whether lowtension loaded this network. Otherwise it has only results, on a user's graph."""

    def work(transaction: Transaction) -> bool:
        if schema.state_of(transaction, network):
            return True
        for match in (schema.MATCH_RESULTS, schema.MATCH_ASSIGNMENTS):
            if transaction.run(f"{match} RETURN 1 LIMIT 1", network=network).value():
                return False
        raise schema.unknown_network(transaction, network)

    return database.read(work)


def drop_network(database: Database, network: str) -> None:
    with exclusively(database, network):
        results = f"""{schema.MATCH_RESULTS} DETACH DELETE n WITH count(*) AS groups
            {schema.MATCH_ASSIGNMENTS} {schema.DELETE_ASSIGNMENTS}"""
        if not check_droppable(database, network):
            database.write(lambda transaction: transaction.run(results, network=network).consume())
            return
        writer = Writer(database, network, drop_command(network))
        writer.begin()
        writer.run(results)
        for kind, match in (("papers", schema.MATCH_PAPERS), ("people", schema.MATCH_PEOPLE)):
            query = f"{match} WITH n LIMIT {_DELETED_AT_ONCE} DETACH DELETE n RETURN count(*)"
            total = writer.run(f"{match} RETURN count(*)")[0]
            with progress.task(f"Dropping {kind}", total) as advance:
                while deleted := writer.run(query)[0]:
                    advance(deleted)
        for label in ("Paper", "Person"):  # any that the index lacks, since they have no id
            writer.run(f"MATCH (n:{label} {{network: $network}}) DETACH DELETE n")
        for match in _OURS:
            writer.run(f"{match} DETACH DELETE n")
        writer.run(f"{schema.MATCH_NETWORK} DETACH DELETE network")
