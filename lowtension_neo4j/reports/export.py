"""A result as a file, of the kind that its extension names."""

import io
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.properties import EMAIL, INSTITUTIONS, as_cell, in_listing_order
from lowtension_neo4j.core.result import Member, Result
from lowtension_neo4j.reports import explain
from lowtension_neo4j.reports.files import as_csv, save
from lowtension_neo4j.reports.invitations import invitation_list
from lowtension_neo4j.reports.text import printable
from lowtension_neo4j.reports.vosviewer import as_map

if TYPE_CHECKING:
    from lowtension_neo4j.core.network import Network

VOSVIEWER = ".vos.json"
# Names that GEXF or our reader would take for their own.
_RESERVED = {"id", "label", "viz", "pid", "start", "end", "parents", "spells", "slices", "skills"}


def check_target(path: Path, whole_network: bool = False) -> None:
    """Refuse a file that cannot be made, before any work is done for it."""
    if _extension(path) not in _WRITERS:
        raise UsageError(f"Cannot tell what to write to {path}. End it in {', '.join(_WRITERS)}.")
    if whole_network and _extension(path) != VOSVIEWER:
        raise UsageError(f"--whole-network makes a map for VOSviewer. End {path} in {VOSVIEWER}.")
    if not path.parent.is_dir():
        raise UsageError(f"The folder {path.parent} does not exist. Create it first.")


def export(result: Result, path: Path, around: "Network | None" = None) -> None:
    """`around` is the network to mark the group in."""
    check_target(path, around is not None)
    with progress.task(f"Writing {path.name}"):
        save(path, content(result, _extension(path)) if around is None else as_map(result, around))


def content(result: Result, suffix: str) -> bytes:
    return _WRITERS[suffix.lower()](result)


def _extension(path: Path) -> str:
    return VOSVIEWER if path.name.lower().endswith(VOSVIEWER) else path.suffix.lower()


def _picture(kind: str, result: Result) -> bytes:
    from lowtension_neo4j.reports.drawing import draw_group

    return draw_group(result, kind)


def _html(result: Result) -> bytes:
    from lowtension_neo4j.reports.page import report

    return report(result)


def _columns(member: Member) -> dict[str, Any]:
    return {
        "name": member.name,
        "role": member.role,
        "tension": member.tension,
        "innerTension": member.inner_tension,
        "crossTension": member.cross_tension,
        "covers": ";".join(member.covers),
        **{f"profile_{index}": value for index, value in enumerate(member.profile, 1)},
        **{f"conformed_{index}": value for index, value in enumerate(member.conformed, 1)},
    }


def _rows(result: Result) -> list[dict[str, Any]]:
    """For each member, the same columns. One is None where it does not apply or is unknown."""
    rows = [_columns(member) for member in result.members]
    if result.introductions:
        names = explain.names(result)
        meeting = [(tie.source, tie.target) for tie in result.introductions]
        meeting += [(other, one) for one, other in meeting]
        for row, member in zip(rows, result.members, strict=True):
            others = (names[other] for one, other in meeting if one == member.id)
            row["introducedTo"] = ";".join(others) or None
    names_of_properties = in_listing_order(
        name for each in result.members for name in each.properties
    )
    # Programs read this file by position, so what was added later stands last.
    for name in sorted(names_of_properties, key=lambda name: name in (INSTITUTIONS, EMAIL)):
        column = name
        while column in rows[0] or column in _RESERVED:
            column = f"own_{column}"
        for row, member in zip(rows, result.members, strict=True):
            row[column] = as_cell(member.properties.get(name))
    if any(member.doubts for member in result.members):
        for row, member in zip(rows, result.members, strict=True):
            row["toCheck"] = " ".join(member.doubts) or None
    return rows


def _csv(result: Result) -> bytes:
    rows = zip(result.members, _rows(result), strict=True)
    return as_csv([{"id": member.id, **row} for member, row in rows])


def _graph_file(writer: str, result: Result) -> bytes:
    import networkx as nx

    graph = nx.Graph(name=printable(result.name))
    # An id is spelled out, not blanked, so that two never become one.
    ids = {
        each.id: each.id if printable(each.id) == each.id else repr(each.id)
        for each in result.members
    }
    rows = _rows(result)
    graph.add_nodes_from((ids[each.id], {"label": printable(each.name)}) for each in result.members)
    for column in rows[0]:
        values = {key: row[column] for key, row in zip(ids.values(), rows, strict=True)}
        nx.set_node_attributes(graph, _of_one_type(values), printable(column))
    for tie in result.ties:
        values = {"weight": tie.strength, "tension": tie.tension, "introduction": tie.introduction}
        if tie.introduction:
            values["reason"] = printable(tie.reason)
            if writer == "write_gexf":
                values["viz"] = {"shape": "dashed"}
        graph.add_edge(ids[tie.source], ids[tie.target], **values)
    buffer = io.BytesIO()
    getattr(nx, writer)(graph, buffer)
    return buffer.getvalue()


def _of_one_type(values: dict[str, Any]) -> dict[str, Any]:
    """The known ones. A graph file declares one type for each attribute."""
    known = {key: value for key, value in values.items() if value is not None}
    types = set(map(type, known.values()))
    if types == {int, float}:
        return {key: float(value) for key, value in known.items()}
    is_text = str in types or len(types) > 1
    return {key: printable(str(value)) for key, value in known.items()} if is_text else known


_WRITERS: dict[str, Callable[[Result], bytes]] = {
    ".svg": partial(_picture, "svg"),
    ".png": partial(_picture, "png"),
    ".html": _html,
    ".csv": _csv,
    ".xlsx": invitation_list,
    ".json": lambda result: json.dumps(explain.explained(result), indent=2).encode(),
    ".graphml": partial(_graph_file, "write_graphml"),
    ".gexf": partial(_graph_file, "write_gexf"),
    VOSVIEWER: as_map,
}
