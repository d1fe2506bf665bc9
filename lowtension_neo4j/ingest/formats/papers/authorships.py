"""A table of works that has a row for each author of each work."""

import re
from collections import Counter
from collections.abc import Hashable

from lowtension_neo4j.core.text import fold
from lowtension_neo4j.ingest.affiliations.countries import country_with_code
from lowtension_neo4j.ingest.formats.papers import emails
from lowtension_neo4j.ingest.formats.papers.credits import NOTHING, Credit, credited
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.header import ABSENT, Header
from lowtension_neo4j.ingest.formats.syntax.table import Row
from lowtension_neo4j.ingest.names import Name, name_from_parts, parse_name
from lowtension_neo4j.ingest.records import Author, Institution, Work

OTHER_KINDS = ("target", "to", "coauthor", "coauthorid", "label", "skills", "profile", "profile1")
"""Columns of a table of ties or of people, which may well name a paper too."""

_WORK_ID = (
    *("paperid", "workid", "publicationid", "pubid", "articleid", "documentid", "docid"),
    *("movieid", "filmid", "patentid", "tconst", "paper", "pmid"),
)
_PERSON_ID = ("authorid", "auid", "personid", "actorid", "inventorid", "researcherid", "nconst")
_PERSON = (
    "author",
    "authorname",
    "audisplayname",
    "actor",
    "actorname",
    "person",
    "fullname",
    "name",
)
_FAMILY = ("lastname", "familyname", "surname", "authorlastname", "authorsurname")
_GIVEN = ("firstname", "givenname", "forename", "authorfirstname", "authorforename")
_POSITION = ("authororder", "authorseq", "authorsequencenumber", "authorrank", "authorposition")
_INSTITUTION = ("affiliation", "authoraffiliation", "institution", "institutiondisplayname")
_COUNTRY = ("country", "authorcountry", "affiliationcountry", "institutioncountrycode")
_EMAIL = ("email", "authoremail", "emailaddress")
_CORRESPONDS = ("iscorresponding", "corresponding", "correspondingauthor")
_ROR = ("ror", "institutionror")
_HEADING = re.compile(
    "(?:guest )?editorial|introduction|preface|foreword|(?:book )?reviews?|vorwort|reply|news"
    "|letters?(?: to the editor)?|comments?|commentary|erratum|correction|obituary|untitled|"
)
"""What many papers have for a title, which includes nothing."""


def fits(header: Header) -> bool:
    if header.has(*OTHER_KINDS):
        return False
    # A list of people may have their titles and employee ids, but then it has their names too.
    has_title = header.has("title") and (header.has("year") or not header.has(*_PERSON, *_FAMILY))
    is_of_authors = header.has("author", "authorid", "auid", "actor", "actorid")
    has_work = header.has(*_WORK_ID, "doi", "papertitle") or (is_of_authors and header.has("eid"))
    if has_title and header.has("authorid", "auid", "actor", "actorid"):
        return True
    return has_work and header.has(*_PERSON_ID, *_PERSON, *_FAMILY)


def joined(header: Header, rows: list[Row], works: list[Work]) -> list[Work] | None:
    """One paper for all the rows that describe it. None if each row is a paper of its own."""
    lists = sum(len(work.authors) > 1 for work in works)
    if 3 * lists > len(works):
        return None
    column = header.find(*_WORK_ID, "eid", role="id")
    position = header.find(*_POSITION)
    papers: dict[Hashable, list[Work]] = {}
    seats: dict[Hashable, dict[tuple[Author, str], Credit]] = {}
    key: Hashable = None
    ids = _believed_ids([row[column] for _, row in rows], works)
    for (line, row), work, paper_id in zip(rows, works, ids, strict=True):
        work = work._replace(file_key=paper_id)
        # Cells that were merged down a paper's rows are blank in all but the first.
        if key is None or row[column] or work.doi or work.title or work.year or work.venue:
            title = fold(work.title)
            described = line if _HEADING.fullmatch(title) else title, work.year, fold(work.venue)
            key = work.file_key or work.doi or described
        papers.setdefault(key, []).append(work)
        # Rows repeat an author for each affiliation, so only a position tells namesakes apart.
        for author in _authors(header, row, work):
            seat = author, "" if author.ids else row[position]
            earlier = seats.setdefault(key, {}).setdefault(seat, NOTHING)
            if len(work.authors) < 2:
                seats[key][seat] = earlier.with_more(_credit(header, row))
    # Where some rows list their authors, it takes as many rows that add one to outweigh them.
    added = sum(len({copy.authors for copy in copies}) - 1 for copies in papers.values())
    if 20 * lists > len(works) and added <= lists:
        return None
    # Single authors share a title now and then.
    is_sure = column != ABSENT or header.has(*_PERSON_ID) or not any(work.authors for work in works)
    if not is_sure and 5 * (len(works) - len(papers)) < len(works):
        return None
    return [
        credited(
            copies[0]._replace(
                keywords=tuple(dict.fromkeys(word for copy in copies for word in copy.keywords))
            ),
            [author for author, _ in seats[key]],
            list(seats[key].values()),
        )
        for key, copies in papers.items()
    ]


def _credit(header: Header, row: list[str]) -> Credit:
    institution, country, email, corresponds, ror, own_id = (
        "" if fields.is_missing(cell := row[header.find(*keys)]) else cell
        for keys in (_INSTITUTION, _COUNTRY, _EMAIL, _CORRESPONDS, _ROR, ("institutionid",))
    )
    address = ", ".join(filter(None, (institution, country_with_code(country) or country)))
    ids = fields.ids(ror=ror, openalex=own_id if "openalex.org/" in own_id else "")
    return Credit(
        (address,) if address else (),
        tuple(emails.found_in(email)),
        fields.is_yes(corresponds),
        (Institution(institution, ids, address),) if ids else (),
    )


def _believed_ids(cells: list[str], works: list[Work]) -> list[str]:
    """An id that stands on three titles is a placeholder."""
    pairs = {(cell, work.title) for cell, work in zip(cells, works, strict=True) if work.title}
    titles = Counter(cell for cell, _ in {(cell, fold(title)) for cell, title in pairs})
    return ["" if fields.is_missing(cell) or titles[cell] > 2 else cell for cell in cells]


def _authors(header: Header, row: list[str], work: Work) -> tuple[Author, ...]:
    if len(work.authors) > 1:
        return work.authors
    find = header.find
    person_id = row[find(*_PERSON_ID)].removesuffix(".0")  # pandas, in a column with gaps
    if work.authors:
        name = work.authors[0].name
    elif find(*_FAMILY) != ABSENT:
        name = name_from_parts(row[find(*_FAMILY)], row[find(*_GIVEN)])
    else:
        name = parse_name(row[find(*_PERSON)])
    person_id = "" if fields.is_missing(person_id) else person_id
    scheme = "openalex" if "openalex.org/" in person_id else "table"
    ids = fields.ids(orcid=row[find("orcid", "auorcid")], **{scheme: person_id})
    return (Author(name if name.family or not person_id else Name(person_id), ids),)
