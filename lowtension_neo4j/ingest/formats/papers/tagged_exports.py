"""RIS, and the tagged formats of EndNote, RefWorks and NoteExpress, which CNKI writes too."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lowtension_neo4j.ingest.formats.papers.addresses import Addresses, with_addresses
from lowtension_neo4j.ingest.formats.papers.layout import Draft, Layout, every, with_authors
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.source import Source
from lowtension_neo4j.ingest.formats.syntax.tagged import Syntax, Tagged
from lowtension_neo4j.ingest.records import Record

_NOTES, _ADDRESSES = "N1 %Z NO", "AD %+ AuthorAddress"
_CONTACT = re.compile(
    r"Correspondence Address: ?(.*?)(?=; (?:CODEN|Conference \w+|Funding \w+)[ \d]*:|$)",
    re.MULTILINE,
)


class TaggedExport(NamedTuple):
    signs: tuple[str, ...]
    """Patterns that each start some line of such a file."""
    syntax: Syntax
    layout: Layout

    def recognises(self, source: Source) -> bool:
        return all(re.search(f"^(?:{sign})", source.head, re.MULTILINE) for sign in self.signs)

    def read(self, source: Source) -> Iterator[Record]:
        drafts, addresses = [], []
        for record in self.syntax.records(source):
            drafts.append(self._draft(record))
            addresses.append(_addresses(record))
        return map(with_addresses, with_authors(drafts), addresses)

    def _draft(self, record: Tagged) -> Draft:
        # Web of Science keeps A1 for a book's group author, such as its publisher.
        has_group = bool(record.values("AU")) and _is_from_wos(record)

        def values(tag: str) -> list[str]:
            if tag == "A1" and has_group:
                return []
            # CNKI puts all of EndNote's author tags on one line.
            found = record.values(tag)
            return [name for line in found for name in line.split(" %A ")] if tag == "%A" else found

        work, byline = self.layout.draft(record.line, values)
        return work._replace(citations=fields.cited_in(_values(record, _NOTES))), byline


def _addresses(record: Tagged) -> Addresses:
    """Scopus and Web of Science list all of a paper's. Others may give just one author's."""
    notes, listed = "\n".join(_values(record, _NOTES)), "\n".join(_values(record, _ADDRESSES))
    if named := [line for line in record.values("M1", " ") if line.startswith("(")]:
        # Embase keeps AD for the corresponding author.
        return Addresses("\n".join(named), contact=listed, is_whole=False)
    is_wos = _is_from_wos(record)
    return Addresses(
        listed,
        contact="\n".join(_CONTACT.findall(notes)),
        unified=";".join(record.values("C3", " ")) if is_wos else "",
        is_whole=is_wos or "Scopus" in _values(record, "DB %~"),
    )


def _values(record: Tagged, tags: str) -> list[str]:
    return list(every(record.values, tags))


def _is_from_wos(record: Tagged) -> bool:
    return any(number.startswith(("WOS:", "ISI:")) for number in _values(record, "AN %M"))


RIS = TaggedExport(
    (r" ?TY {1,2}-\s|ER  -",),
    Syntax(re.compile(r" ?([A-Z][A-Z0-9]) {1,2}[-\u2013\u2014](?:\s|$)"), ("TY",)),
    Layout(
        authors="AU A1",
        title="TI T1 CT",
        venue="T2 JF JO BT JA J2",
        year="PY Y1 DA",
        doi="DO",
        keywords="KW",
        abstract="AB N2",
        id="ID AN",
        types="M3",
    ),
)
ENDNOTE = TaggedExport(
    (r"%0 \w|\A%[AT] \w", r"%[TA] \S", r"%[DJBT] \S"),
    Syntax(re.compile(r"(%[0-9A-Z@!#$&()*+<=>?^~\[\]])(?: |$)"), ("%0", "%T")),
    Layout(
        authors="%A",
        title="%T",
        venue="%J %B",
        year="%D %8",
        doi="%R",
        keywords="%K",
        abstract="%X",
        types="%9",
        has_group_commas=True,
    ),
)
REFWORKS = TaggedExport(
    (r"RT \w", r"(?:A1|T1) \S"),
    Syntax(re.compile(r"([A-Z][A-Z0-9]|vo)(?: |$)"), ("RT",)),
    Layout(
        authors="A1",
        title="T1",
        venue="JF JO T2",
        year="YR FD",
        doi="DO",
        keywords="K1",
        abstract="AB",
        id="ID",
    ),
)
NOTEEXPRESS = TaggedExport(
    (r"\{Reference Type\}:", r"\{(?:Title|Author)\}:"),
    Syntax(re.compile(r"\{([A-Z][\w /]{0,40})\}:"), ("ReferenceType",)),
    Layout(
        authors="Author",
        title="Title",
        venue="Journal SecondaryTitle",
        year="Year Date",
        doi="DOI",
        keywords="Keywords",
        abstract="Abstract",
    ),
)
