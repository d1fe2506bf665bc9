"""A group as VOSviewer's JSON, alone or within its network. Each role is a cluster.

VOSviewer lays the map out itself when it opens a file without coordinates.
"""

import json
from collections.abc import Iterator, Mapping
from html import escape
from typing import TYPE_CHECKING, Any

from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.properties import FIRST_YEAR, LAST_YEAR, as_cell
from lowtension_neo4j.core.result import Member, Result
from lowtension_neo4j.reports.text import printable

if TYPE_CHECKING:
    from lowtension_neo4j.core.network import Network

_CLUSTERS = {
    "seed": ("Seeds", "#0b5394"),
    "expert": ("Experts", "#007f5c"),
    "connector": ("Connectors", "#d55e00"),
    "member": ("Members", "#56a0d9"),
    None: ("Not in the group", "#c8c8c4"),
}
_SCORES = {FIRST_YEAR: "First year", LAST_YEAR: "Last year"}
_FEWEST_ITEMS = 3


def as_map(result: Result, network: "Network | None" = None) -> bytes:
    members = {member.id: member for member in result.members}
    people: dict[str, tuple[str, Mapping[str, Any]]] = {}
    if network is not None:
        for person, (key, name) in enumerate(zip(network.ids, network.names, strict=True)):
            people[key] = name, network.properties_of(person)
    for member in result.members:
        people.setdefault(member.id, (member.name, member.properties))
    if len(people) < _FEWEST_ITEMS:
        log.warning("VOSviewer opens no map of fewer than three. Export it with --whole-network.")

    numbers = {key: number for number, key in enumerate(people, 1)}
    roles = {members[key].role if key in members else None for key in people}
    clusters = {role: n for n, role in enumerate((r for r in _CLUSTERS if r in roles), 1)}
    items = [
        {"id": numbers[key], **_item(name, properties, members.get(key), clusters)}
        for key, (name, properties) in people.items()
    ]
    links = [
        {"source_id": numbers[source], "target_id": numbers[target], **values}
        for source, target, values in _links(result, network)
    ]
    labels = [{"cluster": n, "label": _CLUSTERS[role][0]} for role, n in clusters.items()]
    colours = [{"cluster": n, "color": _CLUSTERS[role][1]} for role, n in clusters.items()]
    document = {
        "network": {"items": items, "links": links, "clusters": labels},
        "config": {
            "color_schemes": {"cluster_colors": colours},
            "terminology": {"item": "Person", "items": "People", "cluster": "Role"},
        },
        "info": {"title": printable(result.name)},
    }
    return json.dumps(document, ensure_ascii=False).encode()


def _item(
    name: str, properties: Mapping[str, Any], member: Member | None, clusters: Mapping[Any, int]
) -> dict[str, Any]:
    scores = {
        label: properties[key]
        for key, label in _SCORES.items()
        if isinstance(properties.get(key), int)
    }
    lines = [f"{key}: {as_cell(value)}" for key, value in properties.items()]
    if member is not None:
        scores["Tension"] = member.tension
        lines.insert(0, ": ".join(filter(None, (member.role, ", ".join(member.covers)))))
    return {
        "label": printable(name),
        "description": "<br>".join(map(_as_html, lines)),
        "cluster": clusters[member and member.role],
        # The first weight sizes the items, and decides whose labels are shown.
        "weights": {"Member": int(member is not None)},
        "scores": scores,
    }


def _links(result: Result, network: "Network | None") -> Iterator[tuple[str, str, dict[str, Any]]]:
    tied = set()
    if network is not None:
        members = {member.id for member in result.members}
        for one, other, strength in zip(*(each.tolist() for each in network.ties()), strict=True):
            ends = network.ids[one], network.ids[other]
            if members.issuperset(ends):
                tied.add(frozenset(ends))
            yield *ends, {"strength": strength}
    for tie in result.ties:
        if {tie.source, tie.target} not in tied:
            values: dict[str, Any] = {"strength": tie.strength}
            if tie.introduction:
                said = _as_html(f"An introduction. {tie.reason}".strip())
                values |= {"introduction": True, "description": said}
            yield tie.source, tie.target, values


def _as_html(text: str) -> str:
    return escape(printable(text))
