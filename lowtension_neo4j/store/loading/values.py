"""Replacing the profiles or skills of a loaded network, in one transaction."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.store import schema
from lowtension_neo4j.store.cypher import escaped
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.loading.stamps import SET_BY_USER, stamp
from lowtension_neo4j.store.loading.stored import read_stored
from lowtension_neo4j.store.loading.writer import batched
from lowtension_neo4j.store.lock import exclusively

_RESERVED = {*schema.PERSON_PROPERTIES} - {"profile"}
_RECIPE_KEYS = {"profile": "profileRecipe", "skills": "skillRecipe"}


def check_profile_name(name: str) -> None:
    if name in _RESERVED or not name:
        raise UsageError(f"A profile cannot be called {quoted(name)}. Choose another --profile.")


@contextmanager
def editing(database: Database, network: str) -> Iterator[Dataset]:
    """The network's people and papers, which no load changes until the block ends."""
    database.read(lambda transaction: schema.whole_state(transaction, network))
    with exclusively(database, network):
        state = database.read(lambda transaction: schema.whole_state(transaction, network))
        yield read_stored(database, network, state, whole=False).dataset


def write_values(
    database: Database,
    network: str,
    name: str,
    values: Mapping[str, Any],
    recipe: tuple[Any, ...] | None = None,
) -> None:
    """Set the property `name` by person id. With a recipe, later loads derive it anew."""
    assignments = f"n.{escaped(name)} = row[1]"
    settings = {}
    if name in _RECIPE_KEYS:
        assignments += f", n.{name}Stamp = row[2]"
        # Skills that the user sets for some people leave the others' to be derived.
        if recipe or name == "profile":
            settings[_RECIPE_KEYS[name]] = recipe and json.dumps(recipe)
    query = f"""
        UNWIND $rows AS row UNWIND [row[0], toIntegerOrNull(row[0])] AS id
        WITH row, id WHERE toString(id) = row[0]
        MATCH (n:Person {{network: $network, id: id}}) SET {assignments}
    """

    def work(transaction: Transaction) -> None:
        rows = (
            [who, value, stamp(value) if recipe else SET_BY_USER] for who, value in values.items()
        )
        with progress.task(f"Writing {name[:40]}", len(values)) as advance:
            for batch in batched(rows):
                transaction.run(query, network=network, rows=batch).consume()
                advance(len(batch))
            revise = (
                "SET network += $settings, network.revision = coalesce(network.revision, 0) + 1"
            )
            transaction.run(f"{schema.MATCH_NETWORK} {revise}", network=network, settings=settings)

    database.write(work)
