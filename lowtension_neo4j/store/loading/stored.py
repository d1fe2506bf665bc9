"""A loaded network as a dataset again, so that a later load can add to it."""

import json
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from lowtension_neo4j.core import progress
from lowtension_neo4j.core.dataset import Dataset, Properties
from lowtension_neo4j.core.decisions import Decision
from lowtension_neo4j.core.memory import without_collection
from lowtension_neo4j.core.options import Scope, as_texts
from lowtension_neo4j.core.papers import NOBODY, Paper, trimmed
from lowtension_neo4j.core.sources import Table
from lowtension_neo4j.core.ties import Ties
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.decisions.earlier import earlier_decisions
from lowtension_neo4j.store.database import Database, Transaction
from lowtension_neo4j.store.loading.decisions import read_decisions
from lowtension_neo4j.store.loading.sources import read_sources, read_tables
from lowtension_neo4j.store.reading.bulk import Columns, Nodes, read_columns, read_graph
from lowtension_neo4j.store.reading.selection import Graph
from lowtension_neo4j.store.schema import (
    FORMAT_VERSION,
    MATCH_ALL_PEOPLE,
    MATCH_FORMER,
    MATCH_PAPERS,
    State,
)

ID = "coalesce(toStringOrNull(n.id), '')"
"""A node's id as a dataset has it. The user's Cypher can make it a number, or remove it."""

VALUES = ("profile", "skills")
OWN = "own "
"""Starts the name under which someone who is gone keeps a property of the user's."""
_BYTES = bytes, bytearray
_STAMPS = {name: f"{name}Stamp" for name in VALUES}

_PEOPLE = {
    "nodes": "elementId(n)",
    "ids": ID,
    "names": f"coalesce(toStringOrNull(n.name), {ID})",
    "keys": "coalesce(n.keys, [])",
    "settled": "n.settled IS NOT NULL",
    "merges": "coalesce(n.merges, [])",
    "asLoaded": "coalesce(toStringOrNull(n.asLoaded), '')",
    "tableColumns": "coalesce(n.tableColumns, [])",
    "profile": "coalesce(n.profile, [])",
    "profileStamp": "coalesce(n.profileStamp, 0)",
    "skills": "coalesce(n.skills, [])",
    "skillsStamp": "coalesce(n.skillsStamp, 0)",
}
_PAPERS = {
    "nodes": "elementId(n)",
    "ids": ID,
    "authors": """[(author)-[by:AUTHORED]->(n) |
        [elementId(author), by.lead] + coalesce(by.mentions, [])]""",
    "values": """[n.title, n.venue, n.year, n.keywords, n.keys, n.addsTies, n.abstract, n.groups,
        n.doi, n.kind, n.indexTerms, n.vector, n.citations,
        CASE WHEN $whole THEN n.records END, CASE WHEN $whole THEN n.copies END]""",
}


class Former(NamedTuple):
    """Someone who is gone. See `former.py`."""

    node: str
    id: str
    name: str
    was_unloaded: bool
    values: dict[str, tuple[Any, int]]
    """The profile and the skills that the user gave them, each with its stamp."""
    heirs_values: dict[str, tuple[Any, int]]
    """Those of their heir before the merge."""


@dataclass
class Stored:
    dataset: Dataset
    state: State | None = None
    """None for a network that does not exist yet."""
    nodes: list[str] = field(default_factory=list)
    """Each person's element id."""
    values: dict[str, list[Any]] = field(default_factory=dict)
    """By person: `profile`, `skills`, and the stamp of each."""
    paper_nodes: dict[str, str] = field(default_factory=dict)
    """Each paper's element id, by its own id."""
    former: dict[str, Former] = field(default_factory=dict)
    before_unfinished: dict[str, Table] = field(default_factory=dict)
    """See `marks.py`."""
    decisions: tuple[Decision, ...] = ()
    """Those that have a node. The dataset also has what an earlier format kept otherwise."""

    @property
    def settings(self) -> Mapping[str, Any] | None:
        return self.state.properties if self.state else None

    @property
    def has_derived_profiles(self) -> bool:
        return any(self.values.get("profileStamp", ()))

    @cached_property
    def heirs(self) -> dict[str, int]:
        """For the id of each one who is merged, the person whom they are part of."""
        known = self.dataset.keys.items()
        return {each: who for who, all_ in known for each in keys.values(all_, keys.FORMER_ID)}

    def value(self, name: str, person: int) -> tuple[Any, int]:
        return self.values[name][person], self.values[_STAMPS[name]][person]


def read_stored(
    database: Database, network: str, state: State, whole: bool = True, with_tables: bool = False
) -> Stored:
    """Unless `whole`, it has no ties and no records, which only a load needs."""
    graph, parameters = Graph(Scope(network)), {"network": network, "whole": whole}

    def read_people(transaction: Transaction) -> tuple[Columns, Ties]:
        nodes = Nodes(MATCH_ALL_PEOPLE, _PEOPLE, parameters)
        if whole:
            return read_graph(database, transaction, nodes, graph.relationship, graph.strength)
        return read_columns(transaction, nodes), Ties.none()

    def read_papers(transaction: Transaction) -> Columns:
        return read_columns(transaction, Nodes(MATCH_PAPERS, _PAPERS, parameters))

    with progress.task("Reading the stored network"), without_collection():
        with ThreadPoolExecutor(1) as pool:
            reading = pool.submit(database.read, read_papers)
            people, ties = database.read(read_people)
            papers = reading.result()
        dataset = _dataset(state, people, papers)
        dataset.ties = ties.distinct(np.add)
        paper_nodes = dict(zip(papers["ids"], papers["nodes"], strict=True))
        stored = Stored(dataset, state, people.pop("nodes"), people, paper_nodes)
        if whole:
            database.read(lambda each: _add_the_rest(each, network, stored, with_tables))
        if whole and not state.has_decisions:
            aliases = json.loads(state.properties.get("aliases", "{}"))
            dataset.decisions = earlier_decisions(dataset, aliases)
        return stored


def _dataset(state: State, people: Columns, papers: Columns) -> Dataset:
    settings = state.properties
    position = {node: person for person, node in enumerate(people["nodes"])}
    rows = zip(papers["ids"], papers["authors"], papers["values"], strict=True)
    properties, columns = _as_loaded(people.pop("asLoaded"), people.pop("tableColumns"))
    merges = [*enumerate(people.pop("merges")), (NOBODY, settings.get("removals"))]
    return Dataset(
        ids=people.pop("ids"),
        names=people.pop("names"),
        keys={person: as_texts(each) for person, each in enumerate(people.pop("keys")) if each},
        papers=sorted((_paper(position, *row) for row in rows), key=lambda paper: paper.id),
        properties=properties,
        columns=columns,
        has_earlier_files=state.has_earlier_files,
        exact_names=bool(settings.get("exactNames")),
        model=settings.get("model"),
        no_model=bool(settings.get("noModel")),
        confirmed=set(np.flatnonzero(people.pop("settled")).tolist()),
        parts={person: as_texts(each) for person, each in merges if each},
        is_unsure=bool(state.unfinished) or settings["formatVersion"] < FORMAT_VERSION,
        is_half_written=bool(state.unfinished),
        lacks_ties=state.was_interrupted_in_format_1,
    )


def _add_the_rest(
    transaction: Transaction, network: str, stored: Stored, with_tables: bool
) -> None:
    dataset = stored.dataset
    dataset.sources = read_sources(transaction, network)
    dataset.decisions = stored.decisions = read_decisions(transaction, network)
    if with_tables:
        stored.before_unfinished = tables = read_tables(transaction, network)
        dataset.tables = {each: tables.pop(each) for each in dataset.sources if each in tables}
    for node in transaction.run(f"{MATCH_FORMER} RETURN n", network=network).value():
        notes = json.loads(node.get("notes") or "{}")
        own = {
            name: (node.get(OWN + name, []), each) for name, each in notes.get("stamps", {}).items()
        }
        heirs = {name: tuple(each) for name, each in notes.get("heirs", {}).items()}
        known = node.element_id, str(node["id"]), str(node["name"]), node["reason"] == "unloaded"
        stored.former[known[1]] = Former(*known, own, heirs)


def _as_loaded(
    texts: list[str], table_columns: list[list[str]]
) -> tuple[dict[int, Properties], dict[int, Properties]]:
    """What the last load gave people from their papers, and what from tables."""
    parsed = {text: json.loads(text) for text in set(texts) if text}
    properties = {person: parsed[text] for person, text in enumerate(texts) if text}
    columns = {
        person: {name: value for name, value in properties[person].items() if name in names}
        for person, names in enumerate(table_columns)
        if names and person in properties
    }
    return properties, columns


def _paper(position: dict[str, int], paper_id: str, authors: list[Any], values: list[Any]) -> Paper:
    title, venue, year, keywords, known_by, adds_ties, abstract, groups, *more = values
    doi, kind, index_terms, vector, citations, records, copies = more
    people, leads, mentions = set(), set(), [NOBODY] * len(authors)
    for node, is_lead, *theirs in authors:
        if (person := position.get(node)) is not None:
            people.add(person)
            if is_lead:
                leads.add(person)
            for mention in theirs:
                if mention >= len(mentions):
                    mentions += [NOBODY] * (mention + 1 - len(mentions))
                mentions[mention] = person
    # By position, and with no call for what is empty, since this is a tenth of a small load.
    return Paper(
        *(paper_id, str(title or ""), None if venue is None else str(venue), year),
        tuple(sorted(people)),
        as_texts(keywords) if keywords else (),
        as_texts(known_by) if known_by else (),
        adds_ties is not False,
        str(abstract or ""),
        as_texts(groups) if groups else (),
        as_texts(records),
        trimmed(mentions) if NOBODY in mentions else tuple(mentions),
        *(str(doi or ""), str(kind or "")),
        as_texts(index_terms) if index_terms else (),
        bytes(vector) if isinstance(vector, _BYTES) else b"",
        as_texts(copies) if copies else (),
        citations,
        tuple(sorted(leads)),
    )
