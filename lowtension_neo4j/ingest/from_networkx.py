"""A network from a networkx graph."""

import math
from typing import Any

import numpy as np

from lowtension_neo4j.core.arrays import as_matrix
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import as_texts
from lowtension_neo4j.core.properties import as_columns
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.core.ties import Ties


def from_networkx(
    graph: Any,
    *,
    profile: str = "profile",
    skills: str = "skills",
    name: str = "name",
    strength: str = "weight",
) -> Network:
    """A network from a networkx graph, whose attributes the arguments name.

    Nodes become ids by `str`. A profile is a number or a sequence of numbers. Direction and
    self-loops are ignored; of several edges between two people, the strongest counts. A node's
    other attributes become properties for the rules, be they single values or lists of texts.
    """
    position = {node: person for person, node in enumerate(graph)}
    ids = [str(node) for node in graph]
    if len(set(ids)) < len(ids):
        raise InputError("Two nodes have the same text, such as 1 and '1'. Relabel one.")
    nodes = [attributes for _, attributes in graph.nodes(data=True)]
    edges = list(graph.edges(data=strength, default=1))
    for source, target, value in edges:
        if isinstance(value, str | None) or not 0 < value < math.inf:
            raise InputError(
                f"The edge {quoted(str(source))} - {quoted(str(target))} has the {strength} "
                f"{value!r}. Make it a positive number, or choose another with strength=."
            )
    ties = Ties(
        np.array([position[edge[0]] for edge in edges], np.int32),
        np.array([position[edge[1]] for edge in edges], np.int32),
        np.array([edge[2] for edge in edges], np.float64),
    )
    return Network.build(
        ids,
        [str(node.get(name, person_id)) for node, person_id in zip(nodes, ids, strict=True)],
        as_matrix([node.get(profile) for node in nodes]),
        {person: as_texts(node.get(skills)) for person, node in enumerate(nodes)},
        ties.distinct(),
        properties=as_columns(nodes, skipped=(profile, skills, name)),
    )
