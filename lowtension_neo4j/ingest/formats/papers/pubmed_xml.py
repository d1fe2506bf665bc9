"""PubMed's XML, from its API or its yearly files."""

from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from lowtension_neo4j.ingest.formats.papers.credits import NOTHING, Credit, with_contacts
from lowtension_neo4j.ingest.formats.papers.layout import Layout, first
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.xml_stream import elements, has_root, texts_of
from lowtension_neo4j.ingest.names import CUT, group_name, name_from_parts
from lowtension_neo4j.ingest.records import Author, Institution, Record

_RECORDS = {"PubmedArticle", "PubmedBookArticle", "MedlineCitation"}
_SETS = ("PubmedArticleSet", "PubmedBookArticleSet", "MedlineCitationSet")
# The paths are exact where a paper's references have elements of the same name.
_LAYOUT = Layout(
    title=".//ArticleTitle .//VernacularTitle .//BookTitle",
    venue=".//Journal/Title .//MedlineTA",
    year=".//PubDate/Year .//PubDate/MedlineDate .//ArticleDate/Year",
    doi=".//ELocationID[@EIdType='doi'] */ArticleIdList/ArticleId[@IdType='doi']",
    keywords=".//KeywordList/Keyword",
    abstract=".//Abstract/AbstractText",
    id="PMID */PMID",
    scheme="pubmed",
    index_terms=".//MeshHeading/DescriptorName",
    types=".//PublicationType",
)
# A chapter's record holds its book's too, with that one's date, DOI and authors.
_CHAPTER = _LAYOUT._replace(
    venue=".//BookTitle",
    year=f".//ContributionDate/Year {_LAYOUT.year}",
    doi="*/ArticleIdList/ArticleId[@IdType='doi']",
)


def recognises(source: Source) -> bool:
    return has_root(source, *_SETS, *_RECORDS)


def read(source: Source) -> Iterator[Record]:
    for line, record in elements(source, _RECORDS):
        layout = _CHAPTER if texts_of(record, "BookDocument/ArticleTitle") else _LAYOUT
        listed = list(_authors(record))
        people = [Author(CUT) if each is None else _author(each) for each in listed]
        credits = [NOTHING if each is None else _credit(each) for each in listed]
        work = with_contacts(layout.work(line, partial(texts_of, record), people, credits))
        yield work._replace(title=work.title.removesuffix("."))


def _authors(record: Element) -> Iterator[Element | None]:
    """Each author's element, and None where the list is cut short."""
    for authors in record.findall("BookDocument/AuthorList") or record.iter("AuthorList"):
        if authors.get("Type") == "editors":
            continue
        # A name that an erratum corrected stays in the list, marked as not valid.
        yield from (author for author in authors if author.get("ValidYN") != "N")
        if authors.get("CompleteYN") == "N":
            yield None


def _credit(author: Element) -> Credit:
    known = []
    for place in author.iter("AffiliationInfo"):
        part = partial(first, partial(texts_of, place))
        ror, grid = part("Identifier[@Source='ROR']"), part("Identifier[@Source='GRID']")
        if ids := fields.ids(ror=ror, grid=grid):
            known.append(Institution("", ids, part("Affiliation")))
    return Credit(tuple(texts_of(author, ".//Affiliation")), institutions=tuple(known))


def _author(author: Element) -> Author:
    part = partial(first, partial(texts_of, author))
    if group := part("CollectiveName"):
        return Author(group_name(group))
    name = name_from_parts(part("LastName"), part("ForeName Initials"), suffix=part("Suffix"))
    return Author(name, fields.ids(orcid=part("Identifier[@Source='ORCID']")))
