"""A request in words, or as a command or Cypher that finds the same group again."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from lowtension_neo4j.core.commands import command_line
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.result import Result, as_parameters
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.store.cypher import literal

_PEOPLE = ("seeds", "people", "include", "exclude", "independentOf", "ego")
_LABELS = {
    "skills": "Topics",
    "seeds": "Fixed members",
    "include": "Fixed members",
    "exclude": "Left out",
    "seat": "Seats",
    "holders": "Experts per topic",
    "maxSkills": "Most topics per expert",
    "maxSize": "Most members",
    "minSize": "Fewest members",
    "maxPer": "Most with one",
    "minDistinct": "Fewest different",
    "introduce": "Allow introductions",
    "compact": "Prefer few people",
    "ego": "Around",
}


def as_command(request: Request, place: Mapping[str, Any]) -> str:
    """`place` has the options that reach the network."""
    kind, subject, options = _asked(request)
    return command_line(kind, subject, {**options, **place})


def as_cypher(request: Request, scope: Scope) -> str | None:
    """None for a selection by a query, which the procedures do not take."""
    if scope.match is not None:
        return None
    kind, subject, own = _asked(request)
    options = as_parameters({"network": scope.network, **scope.changed(), **own})
    return (
        f"CALL lowtension.{kind}.stream({literal(list(subject))}, {literal(options)})\n"
        "YIELD person, role, tension RETURN person, role, tension"
    )


def request_in_words(result: Result, network: Network | None) -> dict[str, str]:
    """Each part of a result's request under its label, with names for ids."""
    names = {each.id: each.name for each in result.left_out} | {
        each.id: each.name for each in result.members
    }

    def name(text: str) -> str:
        person = network.position(text) if network else -1
        return network.names[person] if network and person >= 0 else names.get(text, text)

    def in_words(key: str, value: Any) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, Mapping):
            return "; ".join(f"{part}: {count}" for part, count in value.items())
        values = map(str, value if isinstance(value, list | tuple) else [value])
        if key == "seat":
            seats = (each.rpartition("=") for each in values)
            return "; ".join(f"{topic}: {name(person)}" for topic, _, person in seats)
        return "; ".join(map(name, values) if key in _PEOPLE else values)

    return {
        _LABELS.get(key) or re.sub("(?=[A-Z])", " ", key).capitalize(): in_words(key, value)
        for key, value in result.parameters.items()
        if key != "page"
    }


def _asked(request: Request) -> tuple[str, Sequence[str], dict[str, Any]]:
    """The command that says it most briefly, with its arguments and its options."""
    size = {"size": request.size} if request.size else {}
    if (bare := request.without_convening_defaults()) is not None:
        return "convene", request.skills, size | bare.changed()
    return request.kind, request.skills or request.people, size | request.options.changed()
