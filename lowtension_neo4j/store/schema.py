"""The stored format: its version, its constraints, and the state of a network."""

import re
import time
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lowtension_neo4j.core.errors import DatabaseError, InputError
from lowtension_neo4j.core.text import did_you_mean, quoted
from lowtension_neo4j.store.database import Database, Transaction

FORMAT_VERSION = 4
"""Each only adds to the one before, so a write to an older network fills in what that lacks."""

_FINGERPRINT = " # "

# A constraint binds only nodes with all its properties, so the user's own are left alone.
FOR_RESULTS = {"Community": ("network", "name"), "LowtensionLock": ("network",)}
FOR_NETWORKS = FOR_RESULTS | {
    "Network": ("name", "formatVersion"),
    "Person": ("network", "id"),
    "Paper": ("network", "id"),
}

MATCH_NETWORK = "MATCH (network:Network {name: $network}) WHERE network.formatVersion IS NOT NULL"
MATCH_PEOPLE = "MATCH (n:Person {network: $network}) WHERE n.id IS NOT NULL"
MATCH_ALL_PEOPLE = "MATCH (n:Person {network: $network})"
"""Those without an id too, so the index does not help."""
MATCH_PAPERS = "MATCH (n:Paper {network: $network}) WHERE n.id IS NOT NULL"
MATCH_SOURCES = "MATCH (n:LowtensionSource {inNetwork: $network})"
MATCH_TABLES = "MATCH (n:LowtensionTable {inNetwork: $network})"
MATCH_DECISIONS = "MATCH (n:LowtensionDecision {inNetwork: $network})"
MATCH_FORMER = "MATCH (n:LowtensionFormer {inNetwork: $network})"
MATCH_RESULTS = """MATCH (n:Community {network: $network})
    WHERE n.name IS NOT NULL AND n.formatVersion IS NOT NULL"""
MATCH_ASSIGNMENTS = "MATCH (n:Assignment {network: $network}) WHERE n.formatVersion IS NOT NULL"
DELETE_ASSIGNMENTS = """
    FOREACH (proposal IN [(each:Proposal)-[:PART_OF]->(n) | each] | DETACH DELETE proposal)
    DETACH DELETE n"""

PERSON_PROPERTIES = (
    *("network", "id", "name", "keys", "settled"),
    *("profile", "profileStamp", "skills", "skillsStamp"),
    *("asLoaded", "tableColumns", "merges"),
)
"""lowtension's own, but for those that `asLoaded` lists."""
LINK_PROPERTIES = {"COAUTHOR": ("papers",), "AUTHORED": ("mentions", "lead")}
"""The relationships that a load makes, each with its properties."""
_RESULT_PROPERTIES = """algorithm tension size parameters createdAt formatVersion proven ties
    baseline standardizedWeight alternativeTo role profile conformed innerTension
    crossTension covers sizes wanted evidence foundAs introductions leftOut uncovered unknown
    personProperties introducedTo reasons reserves seniority doubts otherSpellings
    strayPapers furtherThemes"""


@dataclass(frozen=True)
class State:
    """What a `Network` node says."""

    properties: Mapping[str, Any]

    @property
    def unfinished(self) -> list[str]:
        """The marks of the commands that have begun to change the network, and not ended."""
        return list(self.properties.get("unfinished") or [])

    @property
    def was_interrupted_in_format_1(self) -> bool:
        """Its loads wrote papers before their ties, and left a mark with no fingerprint."""
        return any(
            mark.startswith("load ") and mark == command_of(mark) for mark in self.unfinished
        )

    @property
    def has_earlier_files(self) -> bool:
        """Whether some were loaded before format 3, which keeps sources."""
        return bool(self.properties["formatVersion"] < 3 or self.properties.get("hasEarlierFiles"))

    @property
    def has_decisions(self) -> bool:
        """Before format 4, merges were noted on people, and aliases on the network."""
        return bool(self.properties["formatVersion"] >= 4)

    @property
    def lacks_affiliations(self) -> bool:
        """Before format 4, a person had only their main institution."""
        return bool(self.properties["formatVersion"] < 4)

    def is_marked(self, fingerprint: str) -> bool:
        return fingerprint in map(fingerprint_of, self.unfinished)

    def require_whole(self) -> "State":
        if self.unfinished:
            raise half_written(self.properties["name"], self.unfinished[0])
        return self


def mark_of(command: str, fingerprint: str) -> str:
    """What a command leaves on a network until it ends. Only the same work clears it."""
    return command + _FINGERPRINT + fingerprint if fingerprint else command


def command_of(mark: str) -> str:
    return re.sub(f"{_FINGERPRINT}[0-9a-f]+$", "", mark)


def fingerprint_of(mark: str) -> str:
    return mark.removeprefix(command_of(mark)).removeprefix(_FINGERPRINT)


def half_written(network: str, mark: str) -> DatabaseError:
    command = command_of(mark)
    again = "" if command == mark else " with the same files and options"
    way_out = "or unload its files" if command.startswith("load ") else "or drop the network"
    return DatabaseError(
        f"The network {quoted(network)} is half written: `lowtension {command[:300]}` is running "
        f"or was interrupted. Wait for it, run it again{again}, {way_out}."
    )


def state_of(transaction: Transaction, network: str) -> State | None:
    record = transaction.run(f"{MATCH_NETWORK} RETURN network", network=network).data()
    if not record:
        return None
    check_version(record[0]["network"]["formatVersion"], f"The network {quoted(network)}")
    return State(record[0]["network"])


def whole_state(transaction: Transaction, network: str) -> State:
    """The state of a network that exists and can be trusted."""
    return existing_state(transaction, network).require_whole()


def existing_state(transaction: Transaction, network: str) -> State:
    state = state_of(transaction, network)
    if state is None:
        raise unknown_network(transaction, network)
    return state


def unknown_network(transaction: Transaction, network: str) -> InputError:
    hint = did_you_mean(network, network_names(transaction))
    return InputError(
        f"There is no network {quoted(network)}.{hint} Load one with `lowtension load`, "
        "or choose another with --network."
    )


def network_names(transaction: Transaction) -> list[str]:
    query = "MATCH (n:Network) WHERE n.formatVersion IS NOT NULL RETURN n.name ORDER BY n.name"
    return [name for name in transaction.run(query).value() if isinstance(name, str)]


def check_version(version: Any, what: str) -> None:
    if version not in range(1, FORMAT_VERSION + 1):
        raise DatabaseError(
            f"{what} is stored in format {version}, but this lowtension knows only formats "
            f"up to {FORMAT_VERSION}. Upgrade lowtension."
        )


def prepare(database: Database, keys: Mapping[str, tuple[str, ...]]) -> None:
    """Create the constraints that are missing."""
    for attempt in range(5):
        shown = database.rows("SHOW CONSTRAINTS YIELD labelsOrTypes, properties")
        present = {(row["labelsOrTypes"][0], tuple(row["properties"])) for row in shown}
        try:
            for label, key in keys.items():
                if (label, key) not in present:
                    _create_constraint(database, label, key)
            return
        except DatabaseError as error:
            # Two first loads at once race to create the same constraint.
            if attempt == 4 or "read-only" in str(error):
                raise
            time.sleep(0.5)


def _create_constraint(database: Database, label: str, key: tuple[str, ...]) -> None:
    with database.session() as session:
        if label == "Community":
            _register_names(session)
        properties = ", ".join(f"n.{name}" for name in key)
        name = f"lowtension_{label.lower()}"
        session.run(
            f"CREATE CONSTRAINT {name} IF NOT EXISTS "
            f"FOR (n:{label}) REQUIRE ({properties}) IS UNIQUE"
        ).consume()


def _register_names(session: Any) -> None:
    """Neo4j commits each new name apart, which would make the first result look like an edit."""
    session.run("CALL db.createLabel('Team')").consume()
    session.run("CALL db.createRelationshipType('MEMBER_OF')").consume()
    query = "UNWIND $names AS name CALL db.createProperty(name) RETURN count(*)"
    session.run(query, names=_RESULT_PROPERTIES.split()).consume()
