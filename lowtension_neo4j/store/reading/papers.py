"""The papers that a scope selects, which say what its people write on."""

from collections.abc import Iterator, Mapping
from typing import Any

from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.options import Scope
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.text import find_term
from lowtension_neo4j.store.database import Transaction
from lowtension_neo4j.store.reading.bulk import Columns, Nodes, read_columns
from lowtension_neo4j.store.schema import MATCH_PAPERS

# Users edit papers by Cypher, so a property may hold anything.
_VALUES = {
    "titles": "coalesce(toStringOrNull(n.title), '')",
    "venues": "coalesce(toStringOrNull(n.venue), '')",
    "years": "coalesce(toIntegerOrNull(n.year), 0)",
    "keywords": "coalesce(n.keywords, '')",
    "abstracts": "coalesce(toStringOrNull(n.abstract), '')",
    "indexTerms": "coalesce(n.indexTerms, '')",
    "kinds": "coalesce(toStringOrNull(n.kind), '')",
    "dois": "coalesce(toStringOrNull(n.doi), '')",
    "vectors": "coalesce(n.vector, '')",
    "addsTies": "coalesce(n.addsTies, true) <> false",
    "citations": "coalesce(toIntegerOrNull(n.citations), -1)",
    "authors": "[(author)-[:AUTHORED]->(n) | elementId(author)]",
    "leads": "[(author)-[:AUTHORED {lead: true}]->(n) | elementId(author)]",
}
_OF_CHOSEN = """UNWIND $chosen AS node MATCH (person) WHERE elementId(person) = node
    MATCH (person)-[:AUTHORED]->(n:Paper) WITH DISTINCT n
    WHERE n.network = $network AND n.id IS NOT NULL"""


def selected_papers(transaction: Transaction, scope: Scope) -> Columns:
    """Those of `--venue`, `--since` and `--until`, with their authors' element ids."""
    query = f"{MATCH_PAPERS} AND n.venue IS NOT NULL RETURN DISTINCT toString(n.venue)"
    known = transaction.run(query, network=scope.network).value() if scope.venue else []
    remedy = "`lowtension queries venues --run` lists them."
    venues = [name for each in scope.venue for name in find_term(each, known, "venue", remedy)]
    match = f"""{MATCH_PAPERS} AND ($venues = [] OR n.venue IN $venues)
        AND ($since IS NULL OR n.year >= $since) AND ($until IS NULL OR n.year <= $until)"""
    limits = {"venues": venues, "since": scope.since, "until": scope.until}
    found = read_columns(transaction, Nodes(match, _VALUES, {"network": scope.network, **limits}))
    if not found["authors"]:
        raise InputError("No paper is selected. Widen --venue, --since and --until.")
    return found


def papers_of(transaction: Transaction, network: str, chosen: list[str] | None) -> Columns:
    """All that the people with these element ids wrote. None stands for everyone."""
    match = MATCH_PAPERS if chosen is None else _OF_CHOSEN
    return read_columns(transaction, Nodes(match, _VALUES, {"network": network, "chosen": chosen}))


def as_papers(columns: Columns, position: Mapping[str, int]) -> Iterator[Paper]:
    """With those of their authors who have a position, by element id."""

    def people(nodes: list[str]) -> tuple[int, ...]:
        return tuple(sorted({position[node] for node in nodes if node in position}))

    rows: Any = zip(*columns.values(), strict=True)
    for title, venue, year, keywords, abstract, terms, kind, doi, *more in rows:
        vector, adds_ties, citations, authors, leads = more
        yield Paper(
            id="",
            title=title,
            venue=venue,
            year=year,
            authors=people(authors),
            keywords=_texts(keywords),
            adds_ties=adds_ties,
            abstract=abstract,
            doi=doi,
            kind=kind,
            index_terms=_texts(terms),
            vector=bytes(vector) if isinstance(vector, bytes | bytearray) else b"",
            citations=citations if citations >= 0 else None,
            leads=people(leads),
        )


def _texts(value: Any) -> tuple[str, ...]:
    return tuple(map(str, value if isinstance(value, list) else filter(None, [value])))
