"""Replacing nodes by others, without losing what the user has hung on them."""

import json
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from lowtension_neo4j.store.cypher import escaped
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.loading.people import WITH_PEOPLE, require_all
from lowtension_neo4j.store.schema import LINK_PROPERTIES

EACH = "UNWIND $nodes AS node MATCH (n) WHERE elementId(n) = node"
USERS_LINKS = """
    MATCH (n)-[link]-(other) WHERE CASE type(link)
        WHEN 'COAUTHOR' THEN any(key IN keys(link) WHERE key <> 'papers')
        WHEN 'AUTHORED' THEN any(key IN keys(link) WHERE NOT key IN ['mentions', 'lead'])
        WHEN 'MEMBER_OF' THEN other.formatVersion IS NULL
        ELSE true END
    WITH DISTINCT n, link, other
"""
"""The relationships of `n` that the user has made, or has put a property on."""
_MOVE = f"""
    {EACH} MATCH (n)-[old:{{type}}]-()
    WITH DISTINCT old, [each IN [startNode(old), endNode(old)] |
        coalesce($heirs[elementId(each)], elementId(each))] AS ends
    WHERE ends[0] <> ends[1] OR type(old) <> 'COAUTHOR'
    MATCH (a) WHERE elementId(a) = ends[0]
    MATCH (b) WHERE elementId(b) = ends[1]
    CREATE (a)-[new:{{type}}]->(b) SET new = properties(old)
    DELETE old
"""


def users_properties(node: Mapping[str, Any], own: Collection[str]) -> dict[str, Any]:
    loaded = json.loads(node.get("asLoaded") or "{}")
    return {k: value for k, value in node.items() if k not in own and loaded.get(k) != value}


def users_link_properties(kind: str, properties: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in properties.items() if key not in LINK_PROPERTIES[kind]}


def move_relationships(
    transaction: Transaction, heirs: Mapping[str, str], unmoved: Collection[str] = ()
) -> None:
    """By element ids. One of the user's between two who become one goes from them to themselves."""
    types = f"{EACH} MATCH (n)-[each]-() RETURN DISTINCT type(each)"
    for kind in transaction.run(types, nodes=list(heirs)).value() if heirs else ():
        if kind not in unmoved:
            move = _MOVE.replace("{type}", escaped(kind))
            transaction.run(move, nodes=list(heirs), heirs=dict(heirs)).consume()


def absorb(
    transaction: Transaction,
    network: str,
    gone: Mapping[str, list[str]],
    heirs: Sequence[str | None],
    own_properties: Collection[str],
    unmoved: Collection[str] = (),
) -> None:
    """Delete the nodes that `gone` names, as for `WITH_PEOPLE`.

    Each one's heir, if any, gets its labels, its relationships but those of the types `unmoved`,
    and the user's properties, where the heir has none of theirs.
    """
    lock = f"{WITH_PEOPLE} UNWIND people AS n SET n.network = n.network RETURN n"
    nodes = transaction.run(lock, dict(gone), network=network).value()
    require_all(len(nodes), len(heirs))
    inherited = [(node, heir) for node, heir in zip(nodes, heirs, strict=True) if heir]
    move_relationships(transaction, {node.element_id: heir for node, heir in inherited}, unmoved)
    transaction.run(f"{EACH} DETACH DELETE n", nodes=gone["nodes"]).consume()

    for label in {label for node, _ in inherited for label in node.labels}:
        labelled = [heir for node, heir in inherited if label in node.labels]
        transaction.run(f"{EACH} SET n:{escaped(label)}", nodes=labelled).consume()
    for node, heir in inherited:
        if extra := users_properties(node, own_properties):
            held = transaction.run(f"{EACH} RETURN n", nodes=[heir]).value()[0]
            extra |= users_properties(held, own_properties)
            transaction.run(f"{EACH} SET n += $extra", nodes=[heir], extra=extra).consume()
