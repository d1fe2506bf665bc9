"""Creating and updating papers, each in one transaction with its authorships."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.loading.nodes import absorb
from lowtension_neo4j.store.loading.people import WITH_PEOPLE, People, require_all
from lowtension_neo4j.store.loading.plan import PAPER_PROPERTIES, Plan, paper_properties
from lowtension_neo4j.store.loading.stored import ID
from lowtension_neo4j.store.loading.writer import Writer, batched

# An authorship is a position in `people`, then 1 for a lead, and then its mentions.
_BY = """{lead: CASE WHEN authorship[1] = 1 THEN true END,
    mentions: CASE WHEN size(authorship) > 2 THEN authorship[2..] END}"""
_CREATE = f"""{WITH_PEOPLE}
    UNWIND $rows AS row
    CREATE (n:Paper {{network: $network}}) SET n += row[0]
    FOREACH (authorship IN row[1] | FOREACH (author IN [people[authorship[0]]] |
        CREATE (author)-[:AUTHORED {_BY}]->(n)))
    RETURN count(*)
"""
_UPDATE = f"""{WITH_PEOPLE}
    UNWIND $rows AS row
    MATCH (n) WHERE elementId(n) = row[3]
    WITH n, row, people WHERE {ID} = row[4] AND n.network = $network
    SET n += row[0]
    FOREACH (authorship IN row[1] | FOREACH (author IN [people[authorship[0]]] |
        MERGE (author)-[by:AUTHORED]->(n) SET by += {_BY}))
    WITH n, [each IN row[2] | people[each]] AS former
    FOREACH (by IN [(author)-[old:AUTHORED]->(n) WHERE author IN former | old] | DELETE by)
    RETURN count(*)
"""


def write_papers(writer: Writer, plan: Plan, people: People) -> None:
    """A record that moves between papers is first written to the one, then taken from the other."""
    growing: list[Paper] = []
    shrinking: list[Paper] = []
    changed = {text for paper in (*plan.new_papers, *plan.changed_papers) for text in paper.records}
    for paper in plan.changed_papers:
        lost = set(plan.papers_before[paper.id].records).difference(paper.records)
        (growing if lost.isdisjoint(changed) else shrinking).append(paper)
    merged = {paper: heir for paper, heir in plan.dataset.merged_papers.items() if heir}

    def write(transaction: Transaction, query: str, papers: Sequence[Paper]) -> None:
        parameters = _parameters(papers, plan, people)
        require_all(
            transaction.run(query, parameters, network=writer.network).value()[0], len(papers)
        )

    def take_away(transaction: Transaction) -> None:
        write(transaction, _UPDATE, shrinking)
        nodes = plan.stored.paper_nodes
        found = {"nodes": [nodes[paper] for paper in merged], "ids": list(merged)}
        heirs = [nodes[plan.papers_before[heir].id] for heir in merged.values()]
        absorb(transaction, writer.network, found, heirs, PAPER_PROPERTIES, unmoved=["AUTHORED"])

    for title, query, papers in (
        ("Writing papers", _CREATE, plan.new_papers),
        ("Updating papers", _UPDATE, growing),
    ):
        with progress.task(title, len(papers)) as advance:
            for batch in batched(papers):
                writer.transact(partial(write, query=query, papers=batch))
                advance(len(batch))
    if shrinking or merged:
        writer.transact(take_away)


def _parameters(papers: Sequence[Paper], plan: Plan, people: People) -> dict[str, Any]:
    """A row has properties and authorships to set; then former authors, element id and id."""
    chosen: dict[int, int] = {}

    def place(person: int) -> int:
        return chosen.setdefault(person, len(chosen))

    rows = []
    for paper in papers:
        old = plan.papers_before.get(paper.id)
        was, had = (paper_properties(old), _authorships(old)) if old else ({}, {})
        has = _authorships(paper)
        row: list[Any] = [
            {key: new for key, new in paper_properties(paper).items() if new != was.get(key)},
            [[place(who), *mentions] for who, mentions in has.items() if mentions != had.get(who)],
        ]
        if old:
            former = [place(person) for person in had if person not in has]
            row += [former, plan.stored.paper_nodes[old.id], old.id]
        rows.append(row)
    return {"rows": rows, **people.parameters(list(chosen))}


def _authorships(paper: Paper) -> dict[int, list[int]]:
    """Each author, with whether they led it, and the names in the records that are theirs."""
    authorships = {author: [int(author in paper.leads)] for author in paper.authors}
    for mention, author in enumerate(paper.mentions):
        if author != NOBODY:
            authorships[author].append(mention)
    return authorships
