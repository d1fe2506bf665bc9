"""People who are gone, kept for the sake of what the user had hung on them.

One who is merged leaves a node that notes what passed to their heir. One whom an alias removes
leaves it with their relationships still on it, and one who is unloaded with their memberships.
Once the network has someone of that id again, all of it goes back to them.
"""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from lowtension_neo4j.ingest import keys
from lowtension_neo4j.store.cypher import escaped
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.loading.memberships import give_back_memberships
from lowtension_neo4j.store.loading.nodes import (
    EACH,
    USERS_LINKS,
    move_relationships,
    users_link_properties,
    users_properties,
)
from lowtension_neo4j.store.loading.stamps import is_replaceable
from lowtension_neo4j.store.loading.stored import OWN, VALUES, Former, Stored
from lowtension_neo4j.store.schema import LINK_PROPERTIES, MATCH_FORMER, PERSON_PROPERTIES

_LINK = "link {} "
# A person is known by their ids, and any other node by the number that ends its element id.
_OTHER = f"""CASE WHEN other.network = $network AND (other:Person OR other:Paper)
    THEN [toStringOrNull(other.id)] + [key IN coalesce(other.keys, [])
        WHERE key STARTS WITH '{keys.FORMER_ID}' | substring(key, {len(keys.FORMER_ID)})]
    ELSE [toInteger(split(elementId(other), ':')[-1])] END"""
_READ = f"""
    UNWIND $rows AS row MATCH (n) WHERE elementId(n) = row[0]
    OPTIONAL MATCH (heir) WHERE elementId(heir) = row[1]
    RETURN n, heir, COLLECT {{
        {USERS_LINKS}
        RETURN [type(link), startNode(link) = n, {_OTHER}, properties(link)]
    }}
"""
_CREATE = """
    UNWIND $rows AS row CREATE (n:LowtensionFormer {inNetwork: $network}) SET n += row
    RETURN elementId(n)
"""
_ON_HEIR = f"""
    MATCH (n) WHERE elementId(n) = $node MATCH (n)-[link]-(other) WHERE type(link) IN $types
    RETURN DISTINCT elementId(link), type(link), startNode(link) = n, other = n, {_OTHER},
        properties(link)
"""
# In a chain of merges, those between have a copy of what came from the first.
_FORGET = f"""
    MATCH (heir) WHERE elementId(heir) = $heir
    {MATCH_FORMER} WHERE n.id <> $id AND '{keys.FORMER_ID}' + n.id IN heir.keys
    UNWIND $own AS each WITH n, each WHERE n[each[0]] = each[1] SET n += each[2]
"""
_RELINK = """
    MATCH (heir)-[old]-(other) WHERE elementId(heir) = $heir AND elementId(old) = $link
    WITH DISTINCT old, other MATCH (n) WHERE elementId(n) = $node
    WITH old, n, CASE WHEN $toItself THEN n ELSE other END AS other
    CREATE {pattern} SET new = properties(old) DELETE old
"""


def keep_former(
    transaction: Transaction,
    network: str,
    stored: Stored,
    heirs: Mapping[int, tuple[str | None, int | None]],
    results: Mapping[str, list[Any]],
) -> None:
    """Before they are merged. `heirs` has each one's heir as a node, and as a stored person."""
    rows = [[stored.nodes[person], node] for person, (node, _) in heirs.items()]
    found = transaction.run(_READ, rows=rows, network=network).values()
    kept, removed = [], []
    for (person, (_, place)), (node, heir, links) in zip(heirs.items(), found, strict=True):
        own = users_properties(node, PERSON_PROPERTIES)
        values = {name: stored.value(name, person) for name in VALUES}
        values = {name: each for name, each in values.items() if not is_replaceable(*each)}
        labels, memberships = node.labels - {"Person"}, results.get(node.element_id, [])
        if not (own or values or labels or links or memberships):
            continue
        links = [each for each in links if heir or each[0] in LINK_PROPERTIES]
        notes = {
            "labels": sorted(labels),
            "stamps": {name: each[1] for name, each in values.items()},
            "links": [each[:3] for each in links],
            "results": memberships,
        }
        if heir:
            notes["gainedLabels"] = sorted(labels - heir.labels)
            notes["gained"] = sorted(own.keys() - users_properties(heir, PERSON_PROPERTIES))
            notes["heirs"] = {n: stored.value(n, place) for n in values if place is not None}
        row = {"id": stored.dataset.ids[person], "name": stored.dataset.names[person]}
        row |= {OWN + key: value for key, value in own.items()}
        row |= {OWN + name: value for name, (value, _) in values.items()}
        for number, link in enumerate(links):
            row |= {_LINK.format(number) + key: value for key, value in link[3].items()}
        reason = "merged" if heir else "removed"
        kept.append(row | {"reason": reason, "notes": json.dumps(notes, default=str)})
        removed.append(None if heir else node.element_id)
    created = transaction.run(_CREATE, rows=kept, network=network).value() if kept else []
    moves = {node: former for node, former in zip(removed, created, strict=True) if node}
    move_relationships(transaction, moves, unmoved=LINK_PROPERTIES)


def give_back(
    transaction: Transaction, network: str, former: Former, node: str, heir: str | None, ids: Any
) -> None:
    """`node` is theirs now, and `heir` that of whom they were merged into.

    `ids` gives for an id that of whoever had it until now, and all else as it is.
    """
    for kept in transaction.run(f"{EACH} RETURN n", nodes=[former.node]).value():
        notes = json.loads(kept.get("notes") or "{}")
        own = {key: value for key, value in _under(OWN, kept).items() if key not in VALUES}
        transaction.run(f"{EACH} SET n += $own", nodes=[node], own=own).consume()
        for label in notes.get("labels", ()):
            transaction.run(f"{EACH} SET n:{escaped(label)}", nodes=[node]).consume()
        links = [
            [kind, is_outgoing, [*ends, *map(ids, ends)], _under(_LINK.format(number), kept)]
            for number, (kind, is_outgoing, ends) in enumerate(notes.get("links", ()))
        ]
        _restore_link_properties(transaction, network, node, links)
        if heir:
            _take_from_heir(transaction, heir, notes, own)
            transaction.run(
                _FORGET, heir=heir, network=network, id=former.id, own=_gained(notes, own)
            )
            theirs = [link for link in links if link[0] not in LINK_PROPERTIES]
            _relink(transaction, network, former.id, node, heir, theirs)
            give_back_memberships(transaction, heir, node, notes.get("results", ()))
        move_relationships(transaction, {former.node: node})
        transaction.run(f"{EACH} DETACH DELETE n", nodes=[former.node]).consume()


def _gained(notes: Mapping[str, Any], own: Mapping[str, Any]) -> list[list[Any]]:
    """For each property that the heir got from them: its name here, its value, and its removal."""
    return [[OWN + key, own.get(key), {OWN + key: None}] for key in notes.get("gained", ())]


def _under(prefix: str, node: Mapping[str, Any]) -> dict[str, Any]:
    return {key.removeprefix(prefix): node[key] for key in node if key.startswith(prefix)}


def _take_from_heir(
    transaction: Transaction, heir: str, notes: Mapping[str, Any], own: Mapping[str, Any]
) -> None:
    for node in transaction.run(f"{EACH} RETURN n", nodes=[heir]).value():
        loaded = json.loads(node.get("asLoaded") or "{}")
        gained = {k: loaded.get(k) for k in notes.get("gained", ()) if node.get(k) == own.get(k)}
        transaction.run(f"{EACH} SET n += $values", nodes=[heir], values=gained).consume()
    for label in notes.get("gainedLabels", ()):
        transaction.run(f"{EACH} REMOVE n:{escaped(label)}", nodes=[heir]).consume()


def _links_on(transaction: Transaction, network: str, node: str, like: Sequence[Any]) -> list[Any]:
    types = list({each[0] for each in like})
    return (
        transaction.run(_ON_HEIR, node=node, types=types, network=network).values() if like else []
    )


def _restore_link_properties(
    transaction: Transaction, network: str, node: str, links: Sequence[Any]
) -> None:
    """Their ties and authorships are made anew, without what the user had put on them."""
    ours = [link for link in links if link[0] in LINK_PROPERTIES]
    query = f"{EACH} MATCH (n)-[link]-() WHERE elementId(link) = $link SET link += $own"
    for link, kind, _, _, other, _ in _links_on(transaction, network, node, ours):
        for each in (each for each in ours if each[0] == kind and other[0] in each[2]):
            own = users_link_properties(kind, each[3])
            transaction.run(query, nodes=[node], link=link, own=own).consume()


def _relink(
    transaction: Transaction, network: str, own_id: str, node: str, heir: str, links: Sequence[Any]
) -> None:
    found = _links_on(transaction, network, heir, links)
    for kind, is_outgoing, ends, properties in links:
        fitting = [
            each
            for each in found
            if each[1] == kind and (each[2] == is_outgoing or each[3]) and each[4][0] in ends
        ]
        if link := max(fitting, key=lambda each: each[5] == properties, default=None):
            found.remove(link)
            arrow = f"-[new:{escaped(kind)}]-"
            query = _RELINK.replace(
                "{pattern}", f"(n){arrow}>(other)" if is_outgoing else f"(n)<{arrow}(other)"
            )
            places = {"heir": heir, "node": node, "link": link[0]}
            transaction.run(query, places, toItself=ends[0] == own_id).consume()
