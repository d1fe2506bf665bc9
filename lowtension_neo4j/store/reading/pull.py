"""Reading a network, or the part that a scope selects, into arrays."""

from collections import Counter
from dataclasses import replace

import numpy as np

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.arrays import as_matrix
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.memory import without_collection
from lowtension_neo4j.core.network import Network
from lowtension_neo4j.core.options import Scope, as_texts
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.properties import as_column
from lowtension_neo4j.core.text import counted, listed, quoted
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.store.cypher import escaped
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.reading.bulk import Columns, Nodes, read_graph
from lowtension_neo4j.store.reading.papers import as_papers, papers_of
from lowtension_neo4j.store.reading.properties import property_values
from lowtension_neo4j.store.reading.selection import Graph, select
from lowtension_neo4j.store.schema import state_of

_PROPERTY = "property "
"""Keeps the columns of people's other properties apart from those of every pull."""


def pull(database: Database, scope: Scope) -> Network:
    with progress.task("Reading the network"), without_collection():
        return database.read(lambda transaction: _pull(database, transaction, scope))


def _pull(database: Database, transaction: Transaction, scope: Scope) -> Network:
    graph = Graph.of(transaction, scope)
    chosen, selected, ego = select(transaction, graph)
    written = selected or ({} if scope.is_mapped else papers_of(transaction, scope.network, chosen))
    values = graph.id_and_name | {
        "profiles": f"coalesce(n.{escaped(scope.profile)}, [])",
        "skills": f"coalesce(n.{escaped(scope.skills_property)}, [])",
    }
    others = property_values(transaction, graph, chosen)
    values |= {_PROPERTY + name: value for name, value in others.items()}
    if chosen is not None or written.get("authors"):
        values["nodes"] = "elementId(n)"
    nodes = Nodes(graph.match(chosen), values, graph.parameters(chosen))
    people, ties = read_graph(
        database, transaction, nodes, graph.relationship, graph.strength, np.nan
    )
    position = {node: person for person, node in enumerate(people.get("nodes", ()))}
    papers = list(as_papers(written, position))
    if selected:
        joint = Ties.of_papers(paper.authors for paper in papers if paper.adds_ties)
        # A tie that the user has deleted stays deleted.
        ties = joint.take(np.isin(joint.pair_codes(), ties.pair_codes()))

    state = None if scope.is_mapped else state_of(transaction, scope.network)
    network = replace(
        _network(scope, people, ties, papers),
        former=graph.former(transaction),
        lacks_affiliations=bool(state and state.lacks_affiliations and papers),
    )
    if ego is None:
        return network
    if ego not in people["nodes"]:
        raise InputError(
            f"{quoted(scope.ego or '')} is not in the rest of the selection. Widen it."
        )
    # The radius counts only the ties that the rest of the selection has left.
    return network.around(network.position(people["ids"][people["nodes"].index(ego)]), scope.radius)


def _network(scope: Scope, people: Columns, ties: Ties, papers: list[Paper]) -> Network:
    ids = people["ids"]
    if "" in ids or len(set(ids)) < len(ids):
        repeated = [quoted(each) for each, count in Counter(ids).items() if count > 1]
        fault = "missing on some nodes" if "" in ids else f"repeated: {listed(repeated, 3)}"
        raise InputError(
            f"The id {quoted(scope.id_property)} is {fault}. Choose a unique --id-property."
        )
    profiles = as_matrix(people.pop("profiles"))
    if profiles.shape[1] > limits.PROFILE_DIMENSIONS:
        raise InputError(
            f"Profiles are over the limit of {limits.PROFILE_DIMENSIONS:,} dimensions. "
            "Choose another --profile."
        )
    skills = {
        person: as_texts(held if isinstance(held, list) else map(str.strip, str(held).split(";")))
        for person, held in enumerate(people["skills"])
        if held
    }
    names = [name or person_id for name, person_id in zip(people["names"], ids, strict=True)]
    unusable = _unusable_strengths(scope, names, ties)
    ties.strength[np.isnan(ties.strength)] = 1
    kept = ties
    if scope.min_joint_papers is not None:
        kept = ties.distinct(np.add)
        kept = kept.take(kept.strength >= scope.min_joint_papers)
    properties = {
        key.removeprefix(_PROPERTY): column
        for key in list(people)
        if key.startswith(_PROPERTY) and (column := as_column(people.pop(key)))
    }
    network = Network.build(ids, names, profiles, skills, kept, papers, properties)
    has_repeats = len(network.indices) < 2 * len(ties.source)
    two_way = _two_way_ties(names, ties) if has_repeats else None
    lacks_ties = scope.selects_papers or scope.min_joint_papers is not None
    return replace(network, doubts=tuple(filter(None, (unusable, two_way))), lacks_ties=lacks_ties)


def _unusable_strengths(scope: Scope, names: list[str], ties: Ties) -> str | None:
    faulty = ties.take(np.isnan(ties.strength) & (ties.source != ties.target))
    if not len(faulty.source):
        return None
    return (
        f"The strength {quoted(scope.strength_property)} is no positive number on "
        f"{_some(names, faulty)}, and counts as 1 there. Set it, or delete what is no tie."
    )


def _two_way_ties(names: list[str], ties: Ties) -> str | None:
    forward, backward = ties.take(ties.source < ties.target), ties.take(ties.source > ties.target)
    both = forward.take(np.isin(forward.pair_codes(), backward.pair_codes())).distinct()
    if not len(both.source):
        return None
    return (
        f"Both directions are stored for {_some(names, both)}, and their strengths add up. "
        "If they mean the same, delete one: it matters for --weighted and --min-joint-papers."
    )


def _some(names: list[str], ties: Ties) -> str:
    one, other = sorted(quoted(names[end[0]]) for end in (ties.source, ties.target))
    return f"{counted(len(ties.source), 'tie')}, such as that of {one} and {other}"
