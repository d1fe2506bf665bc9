"""Any table of works: papers with authors, films with actors."""

from collections.abc import Iterator

from lowtension_neo4j.ingest.formats.papers import address_columns, author_columns, authorships
from lowtension_neo4j.ingest.formats.papers.columns import ANY_TABLE, Columns, has_list_as_name
from lowtension_neo4j.ingest.formats.papers.layout import Layout
from lowtension_neo4j.ingest.formats.papers.table_exports import cells_by_key
from lowtension_neo4j.ingest.formats.syntax.header import Header
from lowtension_neo4j.ingest.formats.syntax.table import Table
from lowtension_neo4j.ingest.names.words import is_particle
from lowtension_neo4j.ingest.records import WORK_ROLES, Record

ROLES = WORK_ROLES

_WITH_NAME_AS_TITLE = ANY_TABLE._replace(title=f"{ANY_TABLE.title} name")
_OLD_PUBMED = Layout(authors="description", title="title", venue="shortdetails", doi="details")
_ONLY_OF_WORKS = ("authors", "authornames", "actors", "cast", "doi", "abstract", "journal")


def fits(header: Header) -> bool:
    if header.chosen("authors") or author_columns.are_spread(header) or _is_old_pubmed(header):
        return True
    if authorships.fits(header):
        return True
    if not header.has(*ANY_TABLE.authors.split()):
        return False
    is_about_works = header.has(*_ONLY_OF_WORKS)
    is_about_more = header.has(*authorships.OTHER_KINDS, "papers", "count")
    has_title = header.has(*ANY_TABLE.title.split(), role="title")
    return has_title or (is_about_works and not is_about_more)


def read_table(table: Table) -> Iterator[Record]:
    rows, header = list(table.rows), table.header
    layout = ANY_TABLE if authorships.fits(header) else _WITH_NAME_AS_TITLE
    if _is_old_pubmed(header):
        layout = _OLD_PUBMED
    if header.has("lensid") and header.has("inventors"):
        column = header.find("inventors")
        for _, row in rows:
            row[column] = ";".join(map(_with_comma, row[column].split(";;")))
    works = list(Columns(table, layout).works(rows))
    run_together = [work for work in works if has_list_as_name(work)]
    if 3 * len(run_together) > len(works) and not table.source.options.author_separator:
        raise table.source.error(
            "no known mark separates the authors. Name it with --author-separator, or export RIS "
            "or BibTeX instead",
            run_together[0].line,
        )
    if joined := authorships.joined(header, rows, works):
        return iter(joined)
    if header.has(*address_columns.COLUMNS):
        return map(address_columns.with_addresses_of_row, works, cells_by_key(table, rows))
    return iter(works)


def _is_old_pubmed(header: Header) -> bool:
    return header.has("entrezuid") and header.has("description")


def _with_comma(inventor: str) -> str:
    """Lens's patents have `VAN DAM ADA B`, where nothing shows that the family name is first."""
    words = inventor.split()
    if len(words) < 2 or "," in inventor or ";" in inventor or not inventor.isupper():
        return inventor
    end = 1
    while end < len(words) - 1 and is_particle(words[end - 1]):
        end += 1
    family, given = " ".join(words[:end]), words[end:]
    if len(given) > 1 and given[0] in ("JR", "SR"):
        family += f" {given.pop(0).title()}"
    return f"{family}, {' '.join(given)}"
