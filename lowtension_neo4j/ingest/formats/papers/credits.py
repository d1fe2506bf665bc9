"""What a record says of each author beyond the name, kept with that author wherever they move."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lowtension_neo4j.ingest.formats.papers import emails
from lowtension_neo4j.ingest.formats.papers.joint_addresses import shared_out
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.formats.syntax.markup import plain
from lowtension_neo4j.ingest.records import Author, Institution, Work

_MOST_CONTACTS = 2
_FOOTNOTE_MARK = re.compile(r"^\s*<(sup|label)>[^<]{0,8}</\1>")


class Credit(NamedTuple):
    addresses: tuple[str, ...] = ()
    emails: tuple[str, ...] = ()
    """Those that the source puts with this author. Any in `addresses` count too."""
    is_corresponding: bool = False
    institutions: tuple[Institution, ...] = ()

    def with_more(self, other: "Credit") -> "Credit":
        return Credit(
            self.addresses + other.addresses,
            self.emails + other.emails,
            self.is_corresponding or other.is_corresponding,
            self.institutions + other.institutions,
        )


NOTHING = Credit()


def credits_of(work: Work) -> Iterator[Credit]:
    """For each of its authors."""
    for place in range(len(work.authors)):
        yield Credit(
            work.affiliations[place] if work.affiliations else (),
            tuple(filter(None, work.emails[place : place + 1])),
            place in work.corresponding,
        )


def credited(
    work: Work, people: Sequence[Author], credits: Sequence[Credit], loose: Iterable[str] = ()
) -> Work:
    """The paper by these people, who have these credits in turn.

    `loose` are e-mail addresses that the source gives for the paper as a whole.
    """
    authors = fields.authors(people)
    kept = [each for author, each in zip(people, credits, strict=True) if fields.is_named(author)]
    kept += [NOTHING] * (len(authors) - len(kept))
    names = [author.name for author in authors]
    loose = list(loose)
    addresses = shared_out(names, [tidied(each.addresses) for each in kept])
    beside = _emails_beside(kept, loose)
    found = emails.tied(names, beside, loose) if names and (loose or any(beside)) else []
    known = (
        each._replace(address=_tidy(each.address)) for own in kept for each in own.institutions
    )
    return work._replace(
        authors=authors,
        affiliations=tuple(addresses) if any(addresses) else (),
        institutions=work.institutions + tuple(dict.fromkeys(known)),
        emails=tuple(found) if any(found) else (),
        corresponding=tuple(place for place, each in enumerate(kept) if each.is_corresponding),
    )


def with_contacts(work: Work) -> Work:
    """PubMed marks no corresponding authors, but most journals give only theirs an e-mail."""
    places = tuple(place for place, email in enumerate(work.emails) if email)
    are_few = len(places) <= _MOST_CONTACTS and len(places) < len(work.authors)
    return work._replace(corresponding=places) if places and are_few else work


def _emails_beside(credits: list[Credit], loose: list[str]) -> list[list[str]]:
    """Adds to `loose` those that stand in an author's address but may be another's."""
    # Until 2014, PubMed had one address, the first author's, with anyone's e-mail after it.
    is_of_paper = len(credits) > 1 and not any(each.addresses for each in credits[1:])
    beside = []
    for each in credits:
        inside = list(dict.fromkeys(emails.found_in(" ".join(each.addresses))))
        is_own = len(inside) == 1 and not is_of_paper
        loose += [] if is_own else inside
        beside.append([*each.emails, *inside] if is_own else list(each.emails))
    return beside


def tidied(addresses: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(_tidy, addresses))))


@lru_cache(2**12)
def _tidy(address: str) -> str:
    text = " ".join(emails.without_emails(plain(_FOOTNOTE_MARK.sub("", address))).split())
    return "" if fields.is_missing(text := text.strip(" ,;")) else text
