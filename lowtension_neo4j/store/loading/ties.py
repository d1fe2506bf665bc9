"""Creating, updating and deleting co-authorships."""

from typing import Any

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.store.loading.people import WITH_PEOPLE, People, require_all
from lowtension_neo4j.store.loading.plan import Plan
from lowtension_neo4j.store.loading.writer import BATCH, Writer

_EACH_PAIR = f"""{WITH_PEOPLE}
    UNWIND range(0, size($sources) - 1) AS i
    WITH people[$sources[i]] AS a, people[$targets[i]] AS b, $papers[i] AS papers
"""
EACH_STORED_PAIR = f"""{_EACH_PAIR}
    WITH papers, [(a)-[tie:COAUTHOR]-(b) | tie] AS ties WHERE size(ties) > 0
    WITH papers, ties, ties[0] AS first, ties[1..] AS others
"""
_CREATE = _EACH_PAIR + "CREATE (a)-[:COAUTHOR {papers: papers}]->(b) RETURN count(*)"
_DELETE = EACH_STORED_PAIR + "FOREACH (tie IN ties | DELETE tie) RETURN count(*)"
# Parallel ties add up. The first takes the difference, unless the others alone would be too much.
_UPDATE = f"""{EACH_STORED_PAIR}
    WITH papers, first, others, reduce(total = 0, tie IN others | total + CASE
        WHEN tie.papers > 0 THEN tie.papers ELSE 1 END) AS rest
    SET first.papers = CASE WHEN rest < papers THEN papers - rest ELSE papers END
    FOREACH (tie IN [each IN others WHERE rest >= papers] | DELETE tie)
    RETURN count(*)
"""
JOIN_PARALLEL = f"""{EACH_STORED_PAIR}
    FOREACH (tie IN others | SET first += properties(tie) DELETE tie)
    SET first.papers = papers
"""


def write_ties(writer: Writer, plan: Plan, people: People) -> None:
    for title, query, ties in (
        ("Writing co-authorships", _CREATE, plan.new_ties),
        ("Updating co-authorships", _UPDATE, plan.changed_ties),
        ("Removing co-authorships", _DELETE, plan.lost_ties),
    ):
        with progress.task(title, len(ties.source)) as advance:
            # A paper's new authors stand together, so in this order a batch touches fewer nodes.
            order = np.argsort(ties.target, kind="stable")
            for start in range(0, len(order), BATCH):
                batch = ties.take(order[start : start + BATCH])
                written = writer.run(query, **pair_parameters(batch, people))
                require_all(written[0], len(batch.source))
                advance(len(batch.source))


def pair_parameters(ties: Ties, people: People) -> dict[str, Any]:
    distinct, ends = np.unique([ties.source, ties.target], return_inverse=True)
    sources, targets = ends.reshape(2, -1).tolist()
    strengths = ties.strength.tolist()
    papers = [int(each) if each < 2**53 and each.is_integer() else each for each in strengths]
    pairs = {"sources": sources, "targets": targets, "papers": papers}
    return people.parameters(distinct.tolist()) | pairs
