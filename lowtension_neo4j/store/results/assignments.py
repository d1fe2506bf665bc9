"""Assignments in the graph: `(person)-[:REVIEWS]->(:Proposal)-[:PART_OF]->(:Assignment)`."""

import json
from typing import Any

from lowtension_neo4j.core.assignment import Assignment
from lowtension_neo4j.core.errors import DatabaseError, UsageError
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import as_parameters
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.store import schema
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.reading.selection import Graph

_NAMED = f"{schema.MATCH_ASSIGNMENTS} AND n.name = $name"
_DROP = f"{_NAMED} {schema.DELETE_ASSIGNMENTS}"
_WRITE = """
    CREATE (n:Assignment {network: $network, name: $name, createdAt: datetime()}) SET n += $own
    WITH n UNWIND $proposals AS row
    CREATE (proposal:Proposal {network: $network})-[:PART_OF]->(n) SET proposal += row.own
    WITH proposal, row UNWIND row.people AS each
    MATCH (person) WHERE elementId(person) = each[0]
    FOREACH (_ IN CASE WHEN each[1] THEN [1] ELSE [] END |
        CREATE (person)-[link:REVIEWS]->(proposal) SET link = each[2])
    FOREACH (_ IN CASE WHEN each[1] THEN [] ELSE [1] END |
        CREATE (person)-[link:RESERVE_FOR]->(proposal) SET link = each[2])
"""
_READ = f"""{_NAMED}
    RETURN n, COLLECT {{ MATCH (p:Proposal)-[:PART_OF]->(n) RETURN p.details ORDER BY p.number }}
"""


def write(database: Database, assignment: Assignment, scope: Scope) -> None:
    """It replaces any of that name. Each proposal keeps its whole answer, for the audit."""
    whole = assignment.to_dict()
    whole["parameters"] |= as_parameters(scope.changed())
    rows = whole["proposals"]
    names: dict[str, str] = {}
    for row in rows:
        names |= {each["id"]: each["name"] for each in (*row["reviewers"], *row["reserves"])}
    own = {key: whole[key] for key in ("size", "worst", "total", "proven")}
    rest = {key: whole[key] for key in ("worstBound", "totalBound", "parameters", "warnings")}
    own |= {"formatVersion": schema.FORMAT_VERSION, "proposals": len(rows)}
    own["details"] = json.dumps(rest, ensure_ascii=False)
    place = {"network": scope.network, "name": assignment.name}

    def work(transaction: Transaction) -> None:
        if not scope.is_mapped:
            schema.whole_state(transaction, scope.network)
        if transaction.run(f"{schema.MATCH_RESULTS} AND n.name = $name RETURN 1", place).value():
            raise UsageError(
                f"A group is stored as {quoted(assignment.name)}. Choose another --name."
            )
        nodes = Graph.of(transaction, scope).locate(transaction, list(names))
        if missing := [quoted(names[each]) for each in names.keys() - nodes.keys()]:
            raise DatabaseError(
                f"The graph has no node for {listed(missing, 3)}, so nothing was stored. "
                "Assign again."
            )
        transaction.run(_DROP, place).consume()
        proposals = [_stored_form(row, number, nodes) for number, row in enumerate(rows, 1)]
        transaction.run(_WRITE, place, own=own, proposals=proposals).consume()

    database.write(work)


def read(database: Database, network: str, name: str) -> Assignment | None:
    def work(transaction: Transaction) -> Assignment | None:
        for node, details in transaction.run(_READ, network=network, name=name).values():
            schema.check_version(node["formatVersion"], f"The assignment {quoted(name)}")
            if len(details) != node["proposals"] or None in details:
                raise DatabaseError(
                    f"{quoted(name)} was stored with {node['proposals']} proposals, but the graph "
                    "has lost some. Assign again, or drop it."
                )
            whole = json.loads(node["details"]) | {"name": name, "proven": node["proven"]}
            return Assignment.from_dict(whole | {"proposals": list(map(json.loads, details))})
        return None

    return database.read(work)


def drop(database: Database, network: str, name: str) -> bool:
    """Whether there was one."""
    return database.write(
        lambda each: (
            each.run(_DROP, network=network, name=name).consume().counters.nodes_deleted > 0
        )
    )


def summaries(database: Database, network: str | None) -> list[dict[str, Any]]:
    """With the keys of a group's, so that they can be listed together."""
    query = """
        MATCH (n:Assignment)
        WHERE n.formatVersion IS NOT NULL AND n.network = coalesce($network, n.network)
        RETURN n.network AS network, n.name AS name, 'assignment' AS kind, null AS algorithm,
            null AS tension, n.size AS size, toString(n.createdAt) AS createdAt
        ORDER BY network, name
    """
    return database.rows(query, network=network)


def _stored_form(row: dict[str, Any], number: int, nodes: dict[str, str]) -> dict[str, Any]:
    own = {key: row[key] for key in ("id", "title", "applicants", "score")}
    own |= {"number": number, "details": json.dumps(row, ensure_ascii=False)}
    people = [
        [nodes[each["id"]], reviews, {k: each[k] for k in ("score", "lead", "doubts")}]
        for reviews, key in ((True, "reviewers"), (False, "reserves"))
        for each in row[key]
    ]
    return {"own": own, "people": people}
