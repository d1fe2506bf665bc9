"""Deleting the people and papers of unloaded files, and naming first what the user had on them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.loading.nodes import (
    EACH,
    USERS_LINKS,
    users_link_properties,
    users_properties,
)
from lowtension_neo4j.store.loading.people import WITH_PEOPLE, People, require_all
from lowtension_neo4j.store.loading.plan import PAPER_PROPERTIES, Plan
from lowtension_neo4j.store.loading.profiles import is_stated
from lowtension_neo4j.store.loading.stamps import is_replaceable
from lowtension_neo4j.store.loading.stored import VALUES
from lowtension_neo4j.store.loading.ties import EACH_STORED_PAIR, pair_parameters
from lowtension_neo4j.store.loading.writer import Writer, batched
from lowtension_neo4j.store.schema import LINK_PROPERTIES, PERSON_PROPERTIES

_AT_ONCE = 2000
_OWN_THINGS = f"""{EACH}
    WITH n, [key IN keys(n) WHERE NOT key IN $ours] AS own, COLLECT {{
        {USERS_LINKS} RETURN [type(link), properties(link)]
    }} AS links
    WHERE own <> [] OR links <> [] OR size(labels(n)) > 1
    RETURN collect([coalesce(toStringOrNull(coalesce(n.name, n.title)), ''), labels(n),
        [key IN own + 'asLoaded' | [key, n[key]]], links])
"""
_OWN_ON_TIES = f"""{EACH_STORED_PAIR}
    UNWIND ties AS tie WITH tie WHERE any(key IN keys(tie) WHERE key <> 'papers')
    RETURN coalesce(toStringOrNull(startNode(tie).name), ''), properties(tie)
"""
_DELETE = f"""{WITH_PEOPLE}
    UNWIND people AS n
    WITH n, [(n)-[membership:MEMBER_OF]->(result:Community)
        WHERE result.formatVersion IS NOT NULL | [membership, result]] AS memberships
    CALL (n, memberships) {{
        WITH * WHERE memberships <> []
        CREATE (former:LowtensionFormer
            {{inNetwork: $network, id: n.id, name: n.name, reason: 'unloaded'}})
        WITH * UNWIND memberships AS each WITH former, each[0] AS old, each[1] AS result
        CREATE (former)-[new:MEMBER_OF]->(result) SET new = properties(old)
    }}
    DETACH DELETE n
    RETURN count(*)
"""


class Loss(NamedTuple):
    """Something of the user's own that goes with a person, a paper or a tie."""

    kind: str
    name: str
    on: list[str]

    def __str__(self) -> str:
        what = f"{self.kind} {quoted(self.name)}"
        if self.name in ("REVIEWS", "RESERVE_FOR"):
            what = f"link to a stored assignment ({self.name})"
        return f"the {what} of {listed(map(quoted, self.on), 3)}"


def losses(database: Database, network: str, plan: Plan) -> list[Loss]:
    """For a change that unloads."""

    def work(transaction: Transaction) -> list[Loss]:
        found = defaultdict(list)
        for kind, name, owner in _own_things(transaction, network, plan):
            found[kind, name].append(owner)
        return [Loss(*key, sorted(set(owners))) for key, owners in sorted(found.items())]

    return database.read(work)


def set_aside(database: Database, plan: Plan) -> list[Loss]:
    """What the user has on the people whom an alias removes. It is kept, for `unmerge`."""
    removed = plan.removed_by_aliases()

    def work(transaction: Transaction) -> list[Loss]:
        found = set(_on_nodes(transaction, removed, "Person"))
        return [Loss(kind, name, [owner]) for kind, name, owner in sorted(found)]

    return database.read(work) if removed else []


def remove_people(writer: Writer, plan: Plan) -> None:
    stored = People(plan.stored.nodes, plan.stored.dataset.ids)
    _delete(writer, "people", stored, sorted(plan.dataset.unloaded))


def remove_papers(writer: Writer, plan: Plan) -> None:
    ids = plan.removed_papers()
    papers = People([plan.stored.paper_nodes[each] for each in ids], ids)
    _delete(writer, "papers", papers, list(range(len(ids))))


def _delete(writer: Writer, kind: str, nodes: People, chosen: list[int]) -> None:
    with progress.task(f"Removing {kind}", len(chosen)) as advance:
        for batch in batched(chosen, _AT_ONCE):
            require_all(writer.run(_DELETE, **nodes.parameters(batch))[0], len(batch))
            advance(len(batch))


def _own_things(
    transaction: Transaction, network: str, plan: Plan
) -> Iterator[tuple[str, str, str]]:
    stored, people = plan.stored, sorted(plan.dataset.unloaded)
    yield from _on_nodes(transaction, [stored.nodes[person] for person in people], "Person")
    papers = [stored.paper_nodes[paper] for paper in plan.removed_papers()]
    yield from _on_nodes(transaction, papers, "Paper")
    for name in VALUES:
        for person in people:
            value = stored.value(name, person)
            stated = plan.dataset.withdrawn[name].get(~person, [])
            if value[0] and not is_replaceable(*value) and not is_stated(name, value, stated):
                yield "property", name, stored.dataset.names[person]
    pairs = partial(pair_parameters, people=People(plan.nodes, plan.before.ids))
    for batch in batched(range(len(plan.lost_ties.source))):
        parameters = pairs(plan.lost_ties.take(slice(batch[0], batch[-1] + 1)))
        for owner, properties in transaction.run(_OWN_ON_TIES, parameters, network=network):
            yield from _on_link("COAUTHOR", properties, owner)


def _on_nodes(
    transaction: Transaction, nodes: list[str], label: str
) -> Iterator[tuple[str, str, str]]:
    ours = PERSON_PROPERTIES if label == "Person" else PAPER_PROPERTIES
    for batch in batched(nodes):
        rows = transaction.run(_OWN_THINGS, nodes=batch, ours=list(ours)).value()[0]
        for owner, labels, properties, links in rows:
            known = {key: value for key, value in properties if value is not None}
            own = users_properties(known, (*ours, "asLoaded"))
            yield from (("property", key, owner) for key in own)
            yield from (("label", each, owner) for each in labels if each != label)
            for kind, values in links:
                yield from _on_link(kind, values, owner)


def _on_link(kind: str, properties: Any, owner: str) -> Iterator[tuple[str, str, str]]:
    own = users_link_properties(kind, properties) if kind in LINK_PROPERTIES else ()
    yield from (("property", f"{kind}.{key}", owner) for key in own)
    if not own:
        yield "relationship", kind, owner
