"""Proposals from a table, from any export of papers, from documents, or as a program has them."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from lowtension_neo4j.core import limits, progress
from lowtension_neo4j.core.assignment import Applicant, Proposal
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.options import as_texts
from lowtension_neo4j.core.text import listed, quoted
from lowtension_neo4j.ingest.formats import is_recognised, is_table, read_files
from lowtension_neo4j.ingest.formats.papers import openalex_csv, scopus, wos
from lowtension_neo4j.ingest.formats.syntax.header import Header, column_key
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.table import Table, find_separator, find_tables
from lowtension_neo4j.ingest.names import Kind, read_bylines
from lowtension_neo4j.ingest.records import COLUMN_ROLES, ReadOptions, Skip, Work
from lowtension_neo4j.text.briefs.documents import read_brief

Given = str | os.PathLike[str] | Iterable[str | os.PathLike[str] | Mapping[str, Any] | Proposal]

_DOCUMENTS = (".pdf", ".docx", ".doc", ".odt", ".md")
_TITLE = ("title", "proposaltitle", "projecttitle", "applicationtitle", "titel", "titre", "titulo")
_ALSO_TITLE = ("proposal", "project", "proposalname", "projectname")
_ID = tuple(
    kind + word
    for word in ("id", "reference", "ref", "number", "no", "nr", "code")
    for kind in ("", "proposal", "application", "project")
)
_TEXT = re.compile(
    r"(?:project|proposal|lay)?(?:abstract|summary|description)|(?:author)?keywords|text"
)
_INSTITUTION = re.compile(
    r"\w*?(?:institutions?|institutes?|affiliations?|organi[sz]ations?|universit(?:y|ies)|hosts?"
    r"|partners?|employers?|owners?)(?:names?)?\d*"
)
_APPLICANT = re.compile(
    r"(?:co|lead|main|principal|other|further)*(?:applicants?|investigators?|pis?|authors?"
    r"|proposers?|coordinators?|(?:project)?(?:lead(?:er)?s?|managers?)|participants?|researchers?"
    r"|team(?:members?)?)(?:full)?(?:names?)?\d*"
)
# In a form's table, the label and its value are lines of their own.
_LABELLED = re.compile(r"^[^\w\n]*([\w ()/-]{2,40}?) *[:\t\n](?=\s*(\S.*))", re.MULTILINE)
_IN_BRACKETS = re.compile(r"\s*\(([^()]*)\)")
_TITLE_CHARACTERS, _HEAD_CHARACTERS, _TEXT_CHARACTERS = 300, 4000, 30_000


def read_proposals(given: Given, options: ReadOptions) -> list[Proposal]:
    """In their order. One that has no id gets its number."""
    found: list[Proposal] = []
    for each in [given] if isinstance(given, str | os.PathLike) else given:
        if isinstance(each, Proposal):
            found.append(each)
        else:
            found += [_of_map(each)] if isinstance(each, Mapping) else _in(Path(each), options)
    if len(found) > limits.PROPOSALS:
        raise InputError(
            f"{len(found):,} proposals are over the limit of {limits.PROPOSALS:,}. "
            "Assign them panel by panel."
        )
    found = [each._replace(id=each.id or str(number)) for number, each in enumerate(found, 1)]
    if twice := [each for each, n in Counter(each.id for each in found).items() if n > 1]:
        raise InputError(
            f"Several proposals have the id {listed(map(quoted, twice), 5)}. Change one."
        )
    return found


def _in(path: Path, options: ReadOptions) -> list[Proposal]:
    if path.is_dir():
        files = sorted(
            f for f in path.rglob("*") if f.is_file() and not f.name.startswith((".", "~$"))
        )
        documents = [each for each in files if each.suffix.lower() in (*_DOCUMENTS, ".txt")]
        if others := [each.name for each in files if each not in documents]:
            progress.log.warning("%s: left out %s, as no document.", path, listed(others, 3))
        with progress.task("Reading proposals", len(documents)) as advance:
            found = []
            for each in documents:
                found.append(_of_document(each, path))
                advance(1)
    elif path.suffix.lower() in _DOCUMENTS or _is_prose(path, options):
        found = [_of_document(path, path.parent)]
    else:
        source = Source(path, options)
        tables = find_tables(source, _is_plain_table) if is_table(source) else ()
        found = [each for table in tables for each in _of_table(table)]
        found = found or list(_of_export(path, options))
    if not found:
        raise InputError(
            f"{path}: has no proposals. Give a table with a column 'title', an export of papers, "
            "or a folder of PDF and Word files."
        )
    return found


def _is_prose(path: Path, options: ReadOptions) -> bool:
    if path.suffix.lower() != ".txt" or is_recognised(source := Source(path, options)):
        return False
    return not find_separator(source, _is_plain_table)


def _is_plain_table(header: Header) -> bool:
    is_export = any(each.fits(header) for each in (wos, scopus, openalex_csv))
    is_export |= header.has("authorswithaffiliations", "authorsrawaffiliation")
    return header.has(*_TITLE, *_ALSO_TITLE, role="title") and not is_export


def _of_table(table: Table) -> Iterator[Proposal]:
    header, rows = table.header, list(table.rows)

    def columns(pattern: re.Pattern[str], *roles: str) -> list[int]:
        known = (at for at, key in enumerate(header.keys) if pattern.fullmatch(key))
        own = (at for at in known if not any(at in header.chosen(each) for each in COLUMN_ROLES))
        return sorted({*own, *(at for role in roles for at in header.chosen(role))})

    title = header.find(*_TITLE, *_ALSO_TITLE, role="title")
    own_id = header.find(*_ID, *(e for e in _ALSO_TITLE if header.find(e) != title), role="id")
    people = columns(_APPLICANT, "applicants", "authors")
    texts, places = columns(_TEXT, "abstract"), columns(_INSTITUTION, "institutions")
    if unread := header.others(title, own_id, *people, *texts, *places):
        progress.log.warning(
            "%s: did not read %s. If applicants or their institutions are there, conflicts are "
            "missed: say so with --column applicants=HEADER or --column institutions=HEADER.",
            *(table.source.path, listed(map(quoted, unread), 12)),
        )
    cells = [[row[at] for at in people if row[at]] for _, row in rows]
    separator = table.source.options.author_separator
    cells = (
        [[name for c in each for name in c.split(separator)] for each in cells]
        if separator
        else cells
    )
    for (line, row), (applicants, beside) in zip(rows, _applicants(cells), strict=True):
        text = " ".join(row[at] for at in texts).strip()
        if not (row[title] or text):
            raise table.source.error("this proposal has no title. Give it one, or delete it", line)
        institutions = (*beside, *_listed(row[at] for at in places))
        yield Proposal(row[own_id], row[title] or text[:80], text, applicants, institutions)


def _of_export(path: Path, options: ReadOptions) -> Iterator[Proposal]:
    for _, records in read_files([path], options):
        for work in records:
            if isinstance(work, Skip):
                progress.log.warning("%s, line %d is left out: %s.", path, work.line, work.reason)
            if not isinstance(work, Work):
                continue
            addresses = work.affiliations or [()] * len(work.authors)
            people = zip(work.authors, addresses, strict=True)
            yield Proposal(
                work.file_key or work.doi or work.source_id,
                work.title,
                " ".join([work.abstract, "; ".join(work.keywords)]).strip(),
                tuple(Applicant(str(a.name), at) for a, at in people if a.name.kind is Kind.PERSON),
                tuple(dict.fromkeys(each.name for each in work.institutions if each.name)),
            )


def _of_document(path: Path, folder: Path) -> Proposal:
    """Lines such as `Applicants: ...` near its start say whose it is."""
    text = read_brief(path)
    head = text[:_HEAD_CHARACTERS]
    labelled = list(_labelled(head))
    title = next((value for key, value in labelled if key in _TITLE), "")
    title = title or next((line.strip(" #") for line in head.splitlines() if line.strip(" #")), "")
    ((applicants, beside),) = _applicants([[v for key, v in labelled if _APPLICANT.fullmatch(key)]])
    places = _listed(value for key, value in labelled if _INSTITUTION.fullmatch(key))
    name = path.relative_to(folder).with_suffix("").as_posix()
    body = text[:_TEXT_CHARACTERS]
    return Proposal(name, title[:_TITLE_CHARACTERS], body, applicants, (*beside, *places))


def _labelled(text: str) -> Iterator[tuple[str, str]]:
    """The known labels with their values. A value such as `Oslo University` is no label."""
    taken = 0
    for found in _LABELLED.finditer(text):
        key = column_key(found[1])
        is_known = key in _TITLE or _APPLICANT.fullmatch(key) or _INSTITUTION.fullmatch(key)
        if is_known and found.start(1) >= taken:
            taken = found.end(2)
            yield key, found[2].strip()


def _of_map(given: Mapping[str, Any]) -> Proposal:
    known = ("id", "title", "abstract", "applicants", "institutions")
    if unknown := given.keys() - set(known):
        raise InputError(f"A proposal has {quoted(min(unknown))}. Its keys are {listed(known)}.")
    own_id, title, abstract = (str(given.get(key) or "") for key in known[:3])
    if not (title or abstract or own_id):
        raise InputError("A proposal needs a title, an abstract or an id.")
    ((applicants, beside),) = _applicants([list(as_texts(given.get("applicants")))])
    places = (*beside, *_listed(as_texts(given.get("institutions"))))
    return Proposal(own_id, title or own_id, abstract, applicants, places)


def _applicants(cells: list[list[str]]) -> Iterator[tuple[tuple[Applicant, ...], list[str]]]:
    """For each proposal its people, and the institutions that stand among or beside them."""
    bylines = [[_IN_BRACKETS.sub("", cell) for cell in each] for each in cells]
    for own, names in zip(cells, read_bylines(bylines, are_lists=True), strict=True):
        places = [place for cell in own for place in _IN_BRACKETS.findall(cell)]
        places += (str(name) for name in names if name.kind is Kind.GROUP)
        yield tuple(Applicant(str(name)) for name in names if name.kind is Kind.PERSON), places


def _listed(cells: Iterable[str]) -> list[str]:
    parts = (part.strip() for cell in cells for part in re.split(r"[;|\n]", cell))
    return list(dict.fromkeys(filter(None, parts)))
