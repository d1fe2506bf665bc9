"""Results in the graph: writing them back, reading them again, listing and dropping them."""

import json
from dataclasses import replace
from typing import Any

from lowtension_neo4j.core import paths
from lowtension_neo4j.core.errors import DatabaseError, InputError, UsageError
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import Result, plain, within
from lowtension_neo4j.core.text import did_you_mean, listed, quoted, term_key
from lowtension_neo4j.store import schema
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.reading.selection import Graph
from lowtension_neo4j.store.results.form import (
    Membership,
    as_result,
    community_properties,
    membership_properties,
)
from lowtension_neo4j.store.results.ties import introductions_of


def scope_to_repeat(result: Result) -> Scope:
    """Where a stored result's request is asked again. A query stored with it is never run."""
    if (scope := Scope.remembered(result.parameters)).match is not None:
        raise InputError(
            f"{quoted(result.name)} was found with --match, and a stored query is not run again. "
            "Repeat its command with --exclude."
        )
    return scope


def write_parameters(
    transaction: Transaction, result: Result, scope: Scope, every_size: bool = False
) -> dict[str, Any]:
    """What `write_result.cypher` needs. With `every_size`, the smaller groups come first."""
    if not scope.is_mapped:
        schema.whole_state(transaction, scope.network)
    named = f"{schema.MATCH_ASSIGNMENTS} AND n.name = $name RETURN 1"
    if transaction.run(named, network=scope.network, name=result.name).value():
        raise UsageError(
            f"An assignment is stored as {quoted(result.name)}. Choose another --name."
        )
    result = within(result, scope)
    results = [*(result.sizes[:-1] if every_size else ()), result, *result.alternatives]
    names = {member.id: member.name for each in results for member in each.members}
    nodes = Graph.of(transaction, scope).locate(transaction, list(names))
    if missing := [quoted(names[each]) for each in names.keys() - nodes.keys()]:
        raise DatabaseError(
            f"The graph has no node for {listed(missing, 3)}, so nothing was stored. Solve again, "
            "and check that ids are text or integers."
        )
    return {
        "network": scope.network,
        "formatVersion": schema.FORMAT_VERSION,
        "idProperty": scope.id_property,
        "results": [
            _stored_form(each, nodes, None if each is result else result.name) for each in results
        ],
    }


def write(database: Database, result: Result, scope: Scope) -> None:
    statement = (paths.cypher() / "write_result.cypher").read_text()

    def work(transaction: Transaction) -> None:
        parameters = write_parameters(transaction, result, scope)
        if not all(transaction.run(statement, parameters).value("whole")):
            raise DatabaseError(
                f"Could not store {quoted(result.name)}: a Community of that name is not this "
                "lowtension's, or a member has just been deleted. Choose another --name."
            )

    database.write(work)


def read(database: Database, network: str, name: str) -> Result:
    def work(transaction: Transaction) -> Result:
        community = _community(transaction, network, name)
        scope = Scope.remembered(json.loads(community["parameters"]))
        graph = Graph(scope)
        query = f"""
            MATCH (n)-[membership:MEMBER_OF]->(community) WHERE elementId(community) = $node
            RETURN toStringOrNull({graph.id}), toStringOrNull({graph.name}), properties(membership)
        """
        members = transaction.run(query, node=community.element_id).values()
        if len(members) != community["size"]:
            raise DatabaseError(
                f"{quoted(name)} was stored with {community['size']} members, but the graph now "
                f"has {len(members)}. Solve it again, or drop it."
            )
        memberships = [Membership(*row) for row in members]
        return as_result(name, "Team" in community.labels, dict(community), memberships)

    return database.read(work)


def with_papers(database: Database, result: Result) -> Result:
    """The result, with the titles of the selected papers behind each tie, newest first."""
    scope = Scope.remembered(result.parameters)
    if scope.is_mapped:
        return result
    query = """
        UNWIND $pairs AS pair
        RETURN COLLECT {
            MATCH (:Person {network: $network, id: pair[0]})-[:AUTHORED]->(paper:Paper)
                <-[:AUTHORED]-(:Person {network: $network, id: pair[1]})
            WHERE ($since IS NULL OR paper.year >= $since)
                AND ($until IS NULL OR paper.year <= $until)
            RETURN [toString(coalesce(paper.title, '')), toString(coalesce(paper.venue, ''))]
            ORDER BY coalesce(paper.year, 0) DESC, paper.title
        } AS papers
    """
    pairs = [[tie.source, tie.target] for tie in result.ties]
    rows = database.rows(
        query, pairs=pairs, network=scope.network, since=scope.since, until=scope.until
    )
    venues = set(map(term_key, scope.venue))
    titles = (
        tuple(title for title, venue in row["papers"] if not venues or term_key(venue) in venues)
        for row in rows
    )
    ties = (replace(tie, papers=each) for tie, each in zip(result.ties, titles, strict=True))
    return replace(result, ties=tuple(ties))


def summaries(database: Database, network: str | None) -> list[dict[str, Any]]:
    query = """
        MATCH (n:Community)
        WHERE n.formatVersion IS NOT NULL AND n.network = coalesce($network, n.network)
        RETURN n.network AS network, n.name AS name,
            CASE WHEN n:Team THEN 'team' ELSE 'community' END AS kind, n.algorithm AS algorithm,
            n.tension AS tension, n.size AS size, toString(n.createdAt) AS createdAt
        ORDER BY network, name
    """
    return database.rows(query, network=network)


def drop(database: Database, network: str, name: str) -> None:
    def work(transaction: Transaction) -> None:
        _community(transaction, network, name)
        query = f"{schema.MATCH_RESULTS} AND $name IN [n.name, n.alternativeTo] DETACH DELETE n"
        transaction.run(query, network=network, name=name).consume()

    database.write(work)


def _community(transaction: Transaction, network: str, name: str) -> Any:
    if state := schema.state_of(transaction, network):
        state.require_whole()
    query = f"{schema.MATCH_RESULTS} AND n.name = $name RETURN n"
    for community in transaction.run(query, network=network, name=name).value():
        schema.check_version(community["formatVersion"], f"The result {quoted(name)}")
        return community
    known = transaction.run(f"{schema.MATCH_RESULTS} RETURN n.name", network=network).value()
    raise InputError(
        f"The network {quoted(network)} has no result {quoted(name)}.{did_you_mean(name, known)} "
        "`lowtension list` shows all."
    )


def _stored_form(
    result: Result, nodes: dict[str, str], alternative_to: str | None
) -> dict[str, Any]:
    names = {member.id: member.name for member in result.members}
    members = [
        {
            "id": member.id,
            "node": nodes[member.id],
            "properties": membership_properties(result, member),
            # For the procedures' rows.
            "topics": plain(member.topics),
            "evidence": plain(member.evidence),
            "personProperties": member.properties,
            "doubts": plain(member.doubts),
            "seniority": plain(member.seniority),
            "introductions": [
                {"id": other, "name": names[other], "reason": tie.reason, "tension": tie.tension}
                for other, tie in introductions_of(member.id, result.ties)
            ],
        }
        for member in result.members
    ]
    return {
        "name": result.name,
        "isTeam": result.kind == "team",
        "properties": community_properties(result) | {"alternativeTo": alternative_to},
        "members": members,
        "wanted": plain(result.wanted),
        "leftOut": plain(result.left_out),
        "uncovered": plain(result.uncovered),
        "unknown": result.unknown,
        "reserves": plain(result.reserves),
    }
