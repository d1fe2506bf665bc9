"""Reading whatever else people's nodes say, such as their country, along with a pull."""

from lowtension_neo4j.core.properties import DERIVED
from lowtension_neo4j.store import schema
from lowtension_neo4j.store.cypher import escaped
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.reading.selection import Graph

_LONGEST_TEXT = 200
"""What is longer is a description, of which a table of members can show only the start."""


def property_values(
    transaction: Transaction, graph: Graph, chosen: list[str] | None
) -> dict[str, str]:
    """For each property that some person has, the Cypher that reads it from `n`."""
    match, parameters = graph.match(chosen), graph.parameters(chosen)
    keys = f"{match} WITH DISTINCT keys(n) AS keys UNWIND keys AS key RETURN DISTINCT key"
    names = set(transaction.run(keys, parameters).value()) - _spoken_for(graph)
    # Vectors, such as embeddings, are costly to read, and a few people are enough to find most.
    vectors = f"""{match} WITH n LIMIT 100 UNWIND $names AS key WITH key, n[key] AS value
        WHERE value IS NOT NULL
        WITH key, min(value IS :: LIST<ANY> AND NOT value IS :: LIST<STRING>) AS isVector
        WHERE isVector RETURN key"""
    if names - set(DERIVED):
        names -= set(transaction.run(vectors, parameters, names=list(names)).value())
    return {name: _value(f"n.{escaped(name)}") for name in sorted(names)}


def _value(stored: str) -> str:
    """Never null, which would shift its column."""
    return f"""CASE
        WHEN {stored} IS NULL THEN ''
        WHEN {stored} IS :: INTEGER | FLOAT | BOOLEAN | LIST<STRING> THEN {stored}
        ELSE left(coalesce(toStringOrNull({stored}), ''), {_LONGEST_TEXT})
    END"""


def _spoken_for(graph: Graph) -> set[str]:
    scope = graph.scope
    mapped = {scope.id_property, scope.name_property, scope.skills_property, scope.profile}
    return mapped if scope.is_mapped else mapped | set(schema.PERSON_PROPERTIES) - set(DERIVED)
