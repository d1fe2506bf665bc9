"""Connected, low-tension communities and teams in a collaboration network.

    import lowtension_neo4j as lt

    network = lt.read("people.csv", "edges.csv")
    result = lt.find_community(network, ["17", "204"])

The names in `__all__` are the public interface. Every module below this one is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lowtension_neo4j.core.assignment import Assignment
from lowtension_neo4j.core.errors import (
    DatabaseError,
    InputError,
    LowtensionError,
    NoSolutionError,
    UsageError,
)
from lowtension_neo4j.core.result import Member, Result, Tie

if TYPE_CHECKING:
    from lowtension_neo4j.changes.loading import read
    from lowtension_neo4j.connection import Store, connect
    from lowtension_neo4j.core.network import Network
    from lowtension_neo4j.ingest.from_networkx import from_networkx
    from lowtension_neo4j.questions.assignment.assign import assign
    from lowtension_neo4j.questions.evidence import explain
    from lowtension_neo4j.questions.expertise.experts import experts
    from lowtension_neo4j.questions.expertise.lookup import topics
    from lowtension_neo4j.questions.find import convene, find_community, find_team, score
    from lowtension_neo4j.questions.suggest import replacements

__all__ = [
    "Assignment",
    "DatabaseError",
    "InputError",
    "LowtensionError",
    "Member",
    "Network",
    "NoSolutionError",
    "Result",
    "Store",
    "Tie",
    "UsageError",
    "assign",
    "connect",
    "convene",
    "experts",
    "explain",
    "find_community",
    "find_team",
    "from_networkx",
    "read",
    "replacements",
    "score",
    "topics",
]

# Imported on first use, so that `lowtension --help` loads neither numpy nor the driver.
_MODULES = {
    "Network": "core.network",
    "Store": "connection",
    "assign": "questions.assignment.assign",
    "connect": "connection",
    "convene": "questions.find",
    "experts": "questions.expertise.experts",
    "explain": "questions.evidence",
    "find_community": "questions.find",
    "find_team": "questions.find",
    "from_networkx": "ingest.from_networkx",
    "read": "changes.loading",
    "replacements": "questions.suggest",
    "score": "questions.find",
    "topics": "questions.expertise.lookup",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
