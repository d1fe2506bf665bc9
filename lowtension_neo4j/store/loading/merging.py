"""Merging stored people, all in one transaction, and giving back what that moved."""

from typing import Any

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.loading.former import give_back, keep_former
from lowtension_neo4j.store.loading.memberships import pass_on_memberships
from lowtension_neo4j.store.loading.nodes import absorb
from lowtension_neo4j.store.loading.people import WITH_PEOPLE, People, require_all
from lowtension_neo4j.store.loading.plan import Plan
from lowtension_neo4j.store.loading.ties import JOIN_PARALLEL, pair_parameters
from lowtension_neo4j.store.loading.writer import Writer
from lowtension_neo4j.store.schema import MATCH_FORMER, PERSON_PROPERTIES

_JOIN_AUTHORSHIPS = f"""{WITH_PEOPLE}
    UNWIND people AS heir MATCH (heir)-[by:AUTHORED]->(paper)
    WITH heir, paper, collect(by) AS parallel WHERE size(parallel) > 1
    WITH parallel, parallel[0] AS first,
        reduce(joined = [], by IN parallel | joined + coalesce(by.mentions, [])) AS mentions
    SET first.mentions = CASE WHEN size(mentions) > 0 THEN mentions END,
        first.lead = CASE WHEN any(by IN parallel WHERE by.lead) THEN true END
    FOREACH (by IN parallel[1..] | DELETE by)
"""


def merge_people(writer: Writer, plan: Plan, people: People) -> None:
    stored, dataset = plan.stored, plan.dataset
    merged = {gone: heir for gone, heir in dataset.merged.items() if gone not in dataset.unloaded}
    if not merged:
        return
    gone = People(stored.nodes, stored.dataset.ids).parameters(list(merged))
    heirs = stored.dataset.positions_after(dataset.merged)[list(merged)].tolist()
    nodes = [None if heir == NOBODY else people.nodes[heir] for heir in heirs]
    heir_of = {node: heir for node, heir in zip(gone["nodes"], nodes, strict=True) if heir}
    remaining = people.parameters(sorted(set(heirs) - {NOBODY}))
    successors = {
        person: (node, heir if node and heir < len(stored.nodes) else None)
        for (person, heir), node in zip(merged.items(), nodes, strict=True)
    }

    def work(transaction: Transaction) -> None:
        network = {"network": writer.network}
        for each in (gone, remaining):
            require_all(len(transaction.run(f"{WITH_PEOPLE} RETURN 1", each | network).value()), 1)
        results = pass_on_memberships(transaction, heir_of)
        keep_former(transaction, writer.network, stored, successors, results)
        absorb(transaction, writer.network, gone, nodes, PERSON_PROPERTIES)
        transaction.run(_JOIN_AUTHORSHIPS, remaining | network).consume()
        ties = pair_parameters(plan.ties_of_heirs(), people)
        transaction.run(JOIN_PARALLEL, ties | network).consume()

    with progress.task("Merging people"):
        writer.transact(work)


def restore_people(writer: Writer, plan: Plan, people: People) -> None:
    """Those who are back get what the user had on them."""
    stored = plan.stored

    def holder(each: Any) -> Any:
        return stored.dataset.ids[stored.heirs[each]] if each in stored.heirs else each

    def work(transaction: Transaction) -> None:
        for person, former in plan.returning.items():
            heir = stored.nodes[stored.heirs[former.id]] if former.id in stored.heirs else None
            give_back(transaction, writer.network, former, people.nodes[person], heir, holder)

    if plan.returning:
        with progress.task("Giving back what was merged"):
            writer.transact(work)


def sweep_former(writer: Writer, plan: Plan) -> None:
    """Those go whose results are dropped, or whose heir is unloaded."""
    if plan.stored.former:
        known = plan.dataset.keys.values()
        merged = [each for all_ in known for each in keys.values(all_, keys.FORMER_ID)]
        query = f"""{MATCH_FORMER} WHERE NOT EXISTS {{ (n)--() }}
            AND (n.reason = 'unloaded' OR (n.reason = 'merged' AND NOT n.id IN $merged)) DELETE n"""
        writer.run(query, merged=merged)
