"""Whose address is whose, where an export lists the addresses apart from the authors.

An address that names nobody is given out only as far as there is no doubt whose it is.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import filterfalse
from typing import NamedTuple

from lowtension_neo4j.ingest.affiliations import country_of, institution_key
from lowtension_neo4j.ingest.formats.papers import emails
from lowtension_neo4j.ingest.formats.papers.credits import NOTHING, Credit, credited, tidied
from lowtension_neo4j.ingest.formats.papers.finder import Finder
from lowtension_neo4j.ingest.records import Institution, Work

_BRACKETED = re.compile(r"\[([^\[\]]+)\]([^\[]*)")
_PARENTHESIS = re.compile(r"\(([^()]+)\)")
_CORRESPONDING = re.compile(r"\((?:corresponding|reprint) author\),?", re.IGNORECASE)
_AFTER_NAME = re.compile(r"[.:] ")
_BEFORE_EMAIL = re.compile(r"(?=e-?mail:)", re.IGNORECASE)
_OUTER_MARK = re.compile(r"[();]")


class Addresses(NamedTuple):
    """A record's fields about where its authors are, each as the export has it."""

    listed: str = ""
    """All its addresses, each perhaps after the names of those who are there."""
    contact: str = ""
    """The corresponding authors, each with an address."""
    by_author: str = ""
    """Each author in turn, with their addresses."""
    emails: str = ""
    """In no known order."""
    unified: str = ""
    """The database's own names for the institutions, between semicolons."""
    is_whole: bool = True
    """Whether `listed` is known to have everyone's address, and not just the first author's."""


class _Entry(NamedTuple):
    places: list[int]
    """Of some authors in their list."""
    credit: Credit


def with_addresses(work: Work, given: Addresses) -> Work:
    """The paper with its authors' affiliations, e-mail addresses and roles."""
    if not (work.authors and any(given[:-1])):
        return work
    finder = Finder([author.name for author in work.authors])
    lines = given.listed.splitlines()
    # In BibTeX, Web of Science has both kinds in one field.
    contact_lines = [*filter(_CORRESPONDING.search, lines), *given.contact.splitlines()]
    entries: list[_Entry] = []
    unnamed: list[str] = []
    for line in filterfalse(_CORRESPONDING.search, lines):
        entries += (named := _named(line, finder))
        unnamed += [] if named else tidied(line.split(";"))
    own = _gathered([*entries, *_in_turn(given.by_author, unnamed, finder)], finder)
    contacts = [entry for line in contact_lines for entry in _contacts(line, finder)]
    written_to = _gathered(contacts, finder)
    fallback = [tidied(each.addresses) for each in written_to]
    if unnamed and not any(each.addresses for each in own) and (given.is_whole or len(own) == 1):
        fallback = _shared(unnamed, fallback)
    elif given.is_whole and (only := _of_the_contact_alone(entries, written_to)):
        fallback = [addresses or only for addresses in fallback]
    loose = emails.found_in(given.emails)
    # The only e-mail address is that of the only author to write to.
    is_contacts = len(loose) == 1 and len({tuple(places) for places, _ in contacts}) == 1
    is_contacts = is_contacts and len(contacts[0].places) == 1
    credits = [
        Credit(
            _joined(one.addresses or addresses, other.addresses),
            (
                *other.emails,
                *one.emails,
                *(loose if is_contacts and other.is_corresponding else ()),
            ),
            other.is_corresponding,
        )
        for one, other, addresses in zip(own, written_to, fallback, strict=True)
    ]
    unified = tuple(map(Institution, filter(None, map(_unified_name, given.unified.split(";")))))
    return credited(work._replace(institutions=unified), work.authors, credits, loose)


def _of_the_contact_alone(entries: list[_Entry], written_to: list[Credit]) -> tuple[str, ...]:
    """A paper's only address, if it is tied to the corresponding author and to nobody else.

    Web of Science does so where the paper itself has one address for all, and no marks.
    """
    contacts = [place for place, each in enumerate(written_to) if each.is_corresponding]
    is_so = len(entries) == len(contacts) == 1 and entries[0].places == contacts
    return tidied(entries[0].credit.addresses) if is_so else ()


def _joined(addresses: Iterable[str], more: Iterable[str]) -> tuple[str, ...]:
    """With those of `more` that are at other institutions."""
    addresses = tidied(addresses)
    starts = {address.partition(",")[0] for address in addresses}
    more = [each for each in tidied(more) if each.partition(",")[0] not in starts]
    if not (addresses and more):
        return addresses or tuple(more)
    known = {"", *map(institution_key, addresses)}
    return (*addresses, *(each for each in more if institution_key(each) not in known))


def _unified_name(text: str) -> str:
    return "".join(tidied([text]))


def _shared(unnamed: list[str], written_to: list[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """Everyone is at a paper's only institution, or else in its only country."""
    if len(written_to) == 1:
        return [_joined(written_to[0], unnamed)]
    everywhere = unnamed + [address for addresses in written_to for address in addresses]
    countries = set(map(country_of, everywhere)) - {""}
    institutions = {institution_key(address) or address for address in everywhere}
    if len(institutions) == 1 and len(countries) < 2:
        return [addresses or (unnamed[0],) for addresses in written_to]
    if len(countries) == 1 and all(map(country_of, unnamed)):
        return [addresses or tuple(countries) for addresses in written_to]
    return written_to


def _gathered(entries: list[_Entry], finder: Finder) -> list[Credit]:
    found = [NOTHING] * len(finder.names)
    for places, credit in entries:
        for place in places:
            if place >= 0:
                found[place] = credit if found[place] is NOTHING else found[place].with_more(credit)
    return found


def _at(places: list[int], address: str) -> _Entry:
    return _Entry(places, Credit((address,)))


def _named(line: str, finder: Finder) -> list[_Entry]:
    """From `[A; B] Quay`, `(A; B) Quay`, `A; B, Quay` or `A: Quay`. Nothing if it names nobody."""
    line = line.strip()
    if line.startswith("["):
        named = _BRACKETED.findall(line)
        return [_at(finder.all(names), rest.strip(" ;").split("; ")[0]) for names, rest in named]
    if line.startswith("(") and (entries := list(_after_parentheses(line, finder))):
        return entries
    names, _, last = line.rpartition(";")
    places, address = finder.leading(last)
    if (mark := _AFTER_NAME.search(last)) and "," not in last[: mark.start()].partition(",")[2]:
        # Ovid has `Lund, Ada. Quay`, where `Lund, Ada B., Quay` is Web of Science's.
        rest = last[mark.end() :]
        if len(rest.partition(",")[0]) > len("A. B. C.") and finder.fitting(last[: mark.start()]):
            places, address = finder.fitting(last[: mark.start()]), rest
    places = finder.all(names) + (places if len(places) == 1 else [])
    return [_at(places, address)] if places or address != last else []


def _after_parentheses(line: str, finder: Finder) -> Iterator[_Entry]:
    """Embase has `(Lund A., ada@example.org; Chen B.) Quay`, and through Ovid `(Lund, Chen)`."""
    lists = [(each, _listed_in(each[1], finder)) for each in _PARENTHESIS.finditer(line)]
    lists = [(each, people) for each, people in lists if people]
    ends = [each.start() for each, _ in lists[1:]]
    for (each, people), end in zip(lists, [*ends, len(line)], strict=False):
        for places, credit in people:
            yield _Entry(places, credit._replace(addresses=(line[each.end() : end],)))


def _listed_in(text: str, finder: Finder) -> list[_Entry]:
    found = []
    for person in text.split(";"):
        name = emails.without_emails(person).strip(" ,")
        fitting = finder.fitting(name)
        places = fitting if len(fitting) == 1 else None if name.isupper() else finder.in_brief(name)
        if places is not None:
            found.append(_Entry(places, Credit(emails=tuple(emails.found_in(person)))))
    return found


def _contacts(line: str, finder: Finder) -> Iterator[_Entry]:
    """From `A; B (reprint author), Quay.; C (reprint author), Dune`, or `A; Quay; email: E`.

    The place -1 stands for someone who is not found among the authors.
    """
    if _CORRESPONDING.search(line):
        names, *others = _CORRESPONDING.split(line)
        for count, other in enumerate(others, 1):
            address, _, following = (
                other.partition("; ") if count < len(others) else (other, "", "")
            )
            found = map(finder.fitting, names.split(";"))
            places = [each[0] if len(each) == 1 else -1 for each in found]
            yield _Entry(places, Credit((address,), is_corresponding=True))
            names = following.rpartition(".; ")[2] if not address.endswith(".") else following
        return
    if "(" in line and (entries := list(_in_turn_with_parentheses(line, finder))):
        yield from (_Entry(at, each._replace(is_corresponding=True)) for at, each in entries)
        return
    places, has_address = [-1], False
    for part in _BEFORE_EMAIL.sub(";", line).split(";"):
        address = emails.without_emails(part).strip(" ,")
        fitting, rest = finder.leading(address)
        if fitting or (address and has_address):
            places, address = fitting if len(fitting) == 1 else [-1], rest
        has_address = bool(address) or (has_address and not fitting)
        yield _Entry(places, Credit((address,), tuple(emails.found_in(part)), True))
        has_address = has_address or "@" in part


def _in_turn(text: str, known: list[str], finder: Finder) -> list[_Entry]:
    """From Scopus's `A, Quay, Dune; B; C, Dune`, where only `known` shows two addresses."""
    if "(" in text and (entries := list(_in_turn_with_parentheses(text, finder))):
        return entries
    entries, previous = [], -1
    for part in text.split(";") if text else ():
        places, rest = finder.leading(part)
        if later := [place for place in places if place > previous]:
            previous = later[0]
            entries.append(_Entry([previous], Credit(tuple(_apart(rest.strip(), known)))))
    return entries


def _in_turn_with_parentheses(text: str, finder: Finder) -> Iterator[_Entry]:
    """From Dimensions's `A (Quay; Dune (DI)); B (); C (Dune)`."""
    people = [person.strip().partition(" (") for person in _outer_parts(text)]
    is_everyone = len(people) == len(finder.names)
    for turn, (name, _, rest) in enumerate(people):
        places = finder.fitting(name) if rest.endswith(")") and name.count(",") < 3 else []
        places = [turn] if is_everyone and turn in places else places
        if len(places) == 1:
            yield _Entry(places, Credit(tuple(_outer_parts(rest[:-1]))))


def _outer_parts(text: str) -> Iterator[str]:
    depth = start = 0
    for mark in _OUTER_MARK.finditer(text):
        depth = max(depth + (mark[0] == "(") - (mark[0] == ")"), 0)
        if mark[0] == ";" and not depth:
            yield text[start : mark.start()]
            start = mark.end()
    yield text[start:]


def _apart(addresses: str, known: list[str]) -> list[str]:
    found = []
    while head := max((each for each in known if addresses.startswith(each)), key=len, default=""):
        found.append(head)
        addresses = addresses[len(head) :].lstrip(", ")
    return [*found, addresses] if addresses else found
