"""A table's rows as papers: its columns by a layout, or as `--column` chose them."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from lowtension_neo4j.ingest.formats.papers import author_columns
from lowtension_neo4j.ingest.formats.papers.author_values import listed_authors
from lowtension_neo4j.ingest.formats.papers.layout import Draft, Layout, Values, with_authors
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.header import Header
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.formats.syntax.table import Table
from lowtension_neo4j.ingest.names import Kind, Name, name_from_parts
from lowtension_neo4j.ingest.names.words import HAN, is_particle
from lowtension_neo4j.ingest.records import WORK_ROLES, Author, Work

ANY_TABLE = Layout(
    authors="authorfullnames authors author authornames authorsprimary authorlist authorstring "
    "authorname creators creator inventors actors cast stars starring autores autoren auteurs 作者 "
    "author作者 dccontributorauthor dccreator authorids",
    title="title articletitle documenttitle papertitle itemtitle titleprimary primarytitle film "
    "movie movietitle titulo título titel titre 标题 题名 篇名 title题名 dctitle seriestitle",
    venue="venue journal sourcetitle publicationtitle booktitle conference journalbook "
    "containertitle periodicalfull journaltitle journalname publicationname publication "
    "sourcetitleanthologytitle source 文献来源 source文献来源 anthologytitle conferencename",
    year="year publicationyear pubyear date publicationdate coverdate published releaseyear "
    "titleyear año ano jahr année 年份 year年 pubtime发表时间 releasedyear "
    "datepublished dcdateissued",
    doi="doi itemdoi dcidentifierdoi",
    keywords="authorkeywords authkeywords genres genre keywords keyword manualtags 关键词 "
    "keyword关键词",
    abstract="abstract abstractnote summary 摘要 summary摘要",
    id="id key pmid",
    index_terms="indexkeywords keywordsplus automatictags meshterms meshheadings fieldsofstudy "
    "emtreemedicalindextermsmajorfocus emtreemedicalindexterms ieeeterms inspeccontrolledterms",
    types="documenttype publicationtype isretracted",
    citations="citedby citedbycount timescited citationcount articlecitationcount "
    "citingworkscount cites citations",
)
_LIST_AS_NAME = re.compile(
    rf"[,;|]|^[A-Z]\. \w\w+ [A-Z]\. \w\w+$"
    rf"|^(?:[{HAN}]{{2,4}} ){{2}}|[a-z]{{2}}/[A-Z]"
)
_CITATION = re.compile(r"(.{1,300}?)(?: \((?=\d{4}\))|\. \d.{0,80}?, |\. +(?=\d{4}$))(\d{4})\b")
_CODED = ("venue", "year", "doi", "id")
"""The roles in which `NA` surely stands for no value."""


def _found(header: Header, role: str, names: list[str]) -> list[int]:
    """A row with no `journal` may have a `booktitle`. Beside those, `source` names a database."""
    if role not in ("venue", "year", "doi"):
        return [header.find(*names)]
    present = [name for name in names if header.has(name)]
    return [header.find(name) for name in present if name != "source" or name == present[0]]


def has_list_as_name(work: Work) -> bool:
    """Whether several authors seem to have been taken for one."""
    names = [str(author.name) for author in work.authors if author.name.kind is Kind.PERSON]
    # Where something has separated the names, a long one is only long.
    is_long = len(names) == 1 and sum(not is_particle(word) for word in names[0].split()) > 6
    return is_long or any(map(_LIST_AS_NAME.search, names))


class Columns:
    def __init__(self, table: Table, layout: Layout = ANY_TABLE) -> None:
        self.table, header = table, table.header
        self._of_role = {
            role: header.chosen(role) or _found(header, role, getattr(layout, role).split())
            for role in WORK_ROLES
        }
        self._of_role["authors"] = author_columns.with_further(header, self._of_role["authors"])
        self._of_role["index_terms"] = list(map(header.find, layout.index_terms.split()))
        self._of_role["types"] = list(map(header.find, layout.types.split()))
        self._of_role["citations"] = list(map(header.find, layout.citations.split()))
        self._name_parts = [] if self._of_role["authors"] else author_columns.name_parts(header)
        by_role: dict[str, Any] = {role: role for role in self._of_role}
        self._layout = layout._replace(**by_role)

    def values(self, row: list[str]) -> Values:
        """The row's cells for each role."""

        def cells(role: str) -> list[str]:
            if role == "types":
                keys, columns = self.table.header.keys, self._of_role[role]
                return [fields.type_in(keys[at], row[at]) for at in columns if row[at]]
            found = [row[column] for column in self._of_role[role] if row[column]]
            return [c for c in found if not fields.is_missing(c)] if role in _CODED else found

        return cells

    def work(self, line: int, row: list[str], authors: Iterable[Author] = ()) -> Work:
        work = self._layout.work(line, self.values(row), authors)
        source_id, conference = fields.dblp_key(work.file_key)
        venue, year = work.venue, work.year
        # Embase's Source is a whole citation.
        if (not year or "Date of Publication" in venue) and (citation := _CITATION.match(venue)):
            venue, year = citation[1], year or int(citation[2])
        title = work.title
        if title.startswith(("['", '["')) and title.endswith(("']", '"]')):
            title = ": ".join(fields.split_list(title))
        return work._replace(
            title=title,
            venue=venue or conference,
            year=year,
            source_id=work.source_id or source_id,
            has_author_field=bool(title or work.doi or year or work.authors),
        )

    def works(self, rows: Iterable[tuple[int, list[str]]]) -> Iterator[Work]:
        """With the authors that the cells list, however they are separated."""
        drafts = [self._draft(line, row) for line, row in rows]
        are_lists = len(self._of_role["authors"]) == 1 and not any(len(b) > 1 for _, b in drafts)
        works = with_authors(drafts, are_lists and not self.table.source.options.author_separator)
        if author_columns.may_repeat_first(self.table.header, self._of_role["authors"]):
            return map(_with_first_author_once, works)
        return works

    def _draft(self, line: int, row: list[str]) -> Draft:
        separator = self.table.source.options.author_separator
        byline: list[str | Name] = [
            name_from_parts(row[family], " ".join(row[column] for column in given))
            for family, given in self._name_parts
        ]
        for cell in map(plain, self.values(row)("authors")):
            byline += cell.split(separator) if separator else listed_authors(cell)
        return self.work(line, row), byline


def _with_first_author_once(work: Work) -> Work:
    is_repeated = bool(work.authors) and work.authors[0] in work.authors[1:]
    return work._replace(authors=work.authors[1:]) if is_repeated else work
