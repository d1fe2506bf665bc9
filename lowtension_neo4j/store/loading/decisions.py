"""The user's decisions, as a node for each command that made some."""

from collections.abc import Sequence
from itertools import groupby

from lowtension_neo4j.core.decisions import Decision
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.loading.writer import Writer
from lowtension_neo4j.store.schema import MATCH_DECISIONS

_READ = f"{MATCH_DECISIONS} RETURN n.number, n.madeAt, n.decisions ORDER BY n.number"
_CREATE = """
    UNWIND $rows AS row CREATE (:LowtensionDecision
        {inNetwork: $network, number: row[0], madeAt: row[1], decisions: row[2]})
"""


def read_decisions(transaction: Transaction, network: str) -> tuple[Decision, ...]:
    found: list[Decision] = []
    for number, date, texts in transaction.run(_READ, network=network):
        try:
            found += (Decision.from_text(text, number, date) for text in texts)
        except (ValueError, TypeError, IndexError) as error:
            raise InputError(
                f"The stored decision {number} is damaged. Delete its LowtensionDecision node."
            ) from error
    return tuple(found)


def write_decisions(writer: Writer, before: Sequence[Decision], after: Sequence[Decision]) -> None:
    old, new = (
        {number: list(made) for number, made in groupby(each, lambda one: one.number)}
        for each in (before, after)
    )
    if changed := [number for number in old | new if old.get(number) != new.get(number)]:
        writer.run(f"{MATCH_DECISIONS} WHERE n.number IN $changed DELETE n", changed=changed)
        rows = [[n, new[n][0].made_at, [e.text() for e in new[n]]] for n in changed if n in new]
        writer.run(_CREATE, rows=rows)
