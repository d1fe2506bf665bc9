"""What each source of JSON calls a paper's fields, and how it writes an author."""

from functools import partial
from typing import Any

from lowtension_neo4j.ingest.formats.papers.author_values import (
    name_of,
)
from lowtension_neo4j.ingest.formats.papers.json_papers import JsonExport, values_at
from lowtension_neo4j.ingest.formats.papers.layout import Layout, first
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.json_stream import text
from lowtension_neo4j.ingest.names import group_name, name_from_parts, parse_name
from lowtension_neo4j.ingest.records import Author


def _csl_author(person: Any) -> Author:
    # Crossref gives a `name`, in place of its parts, to groups alone.
    is_group = text(person, "sequence") and text(person, "name")
    name = group_name(text(person, "name")) if is_group else name_of(person)
    return Author(name, fields.ids(orcid=text(person, "ORCID")))


def _openalex_author(authorship: Any) -> Author:
    name = text(authorship, "author", "display_name") or text(authorship, "raw_author_name")
    orcid, openalex = text(authorship, "author", "orcid"), text(authorship, "author", "id")
    return Author(parse_name(name), fields.ids(orcid=orcid, openalex=openalex))


def _semantic_scholar_author(person: Any) -> Author:
    orcid, own = text(person, "externalIds", "ORCID"), text(person, "authorId")
    return Author(name_of(person), fields.ids(orcid=orcid, s2=own or text(person, "ids")))


def _lens_author(person: Any) -> Author:
    group = text(person, "collective_name")
    orcid = first(partial(values_at, person), "ids=orcid.value")
    return Author(group_name(group) if group else name_of(person), fields.ids(orcid=orcid))


def _arxiv_author(parts: Any) -> Author:
    if not isinstance(parts, list):
        return Author(name_of(parts))
    # Affiliations follow the suffix.
    return Author(name_from_parts(text(parts, 0), text(parts, 1), suffix=text(parts, 2)))


CSL = JsonExport(
    ("title", "(?:author|editor|issued)", "(?:family|literal|issued|container-title)"),
    ("items",),
    Layout(
        authors="author",
        title="title",
        subtitle="subtitle",
        venue="container-title event.name",
        year="issued.date-parts issued.raw issued.literal issued published.date-parts year",
        doi="DOI",
        keywords="keyword",
        abstract="abstract",
        id="id",
        types="type update-to.type updated-by.type",
        citations="is-referenced-by-count",
    ),
    _csl_author,
)
CROSSREF = CSL._replace(
    signs=("(?:message-type|message)", "(?:DOI|items)"), path=("message", "items")
)
OPENALEX = JsonExport(
    ("authorships",),
    ("results",),
    Layout(
        authors="authorships",
        title="title display_name",
        venue="primary_location.source.display_name host_venue.display_name",
        year="publication_year",
        doi="doi",
        keywords="keywords",
        abstract="abstract abstract_inverted_index",
        id="id",
        scheme="openalex",
        index_terms="topics.display_name concepts mesh.descriptor_name",
        types="type is_retracted is_paratext",
        citations="cited_by_count",
    ),
    _openalex_author,
)
SEMANTIC_SCHOLAR = JsonExport(
    ("title", "authors?"),
    ("data|papers|results|items|recommendedPapers",),
    Layout(
        authors="authors author",
        title="title",
        venue="venue journal.name publicationVenue.name venue.raw journalName journal booktitle",
        year="year publicationDate published date",
        doi="externalIds.DOI externalids.DOI doi DOI",
        keywords="keywords",
        abstract="abstract paperAbstract summary",
        id="paperId",
        scheme="s2",
        citations="citationCount citationcount n_citation",
    ),
    _semantic_scholar_author,
)
LENS = JsonExport(
    ("(?:record_)?lens_id",),
    ("data",),
    Layout(
        authors="authors",
        title="title",
        venue="source.title source.title_full journal.title_full conference.name",
        year="year_published date_published",
        doi="external_ids=doi citation_ids=doi",
        keywords="keywords",
        abstract="abstract",
        id="lens_id record_lens_id",
        scheme="lens",
        index_terms="mesh_terms.mesh_heading fields_of_study",
        types="publication_type publication_supplementary_type is_retracted",
        citations="scholarly_citations_count",
    ),
    _lens_author,
)
ARXIV = JsonExport(
    ("(?:authors_parsed|journal-ref)",),
    (),
    Layout(
        authors="authors_parsed authors",
        title="title",
        year="versions.created update_date",
        doi="doi",
        abstract="abstract",
        id="id",
        scheme="arxiv",
    ),
    _arxiv_author,
)
