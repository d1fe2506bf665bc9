"""One text for all of a paper's addresses, with initials or surnames to say who is where.

Medical journals write `From the Departments of Neurology (A.L.) and Surgery (B.C.), Harbour
University; and the Dune Institute (Dr Okafor)`, and PubMed and Crossref give that to every author.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from lowtension_neo4j.ingest.formats.papers.finder import Finder
from lowtension_neo4j.ingest.names import Name

_BRACKET = re.compile(r" ?\(([^()]+)\)")
_OUTER_SEMICOLON = re.compile(r";(?![^()]*\))")
_OPENING = re.compile(r"^(?:[ ,.]|(?:author affiliations?:|from|and|the) )*", re.IGNORECASE)
_LAST_ITEM = re.compile(r"(.*)(?:, and |; )(.*)|(.*), (.*)")
_NO_ACRONYM = re.compile("[a-z.,]")

_Entry = tuple[list[int], str]


def shared_out(names: Sequence[Name], addresses: list[tuple[str, ...]]) -> list[tuple[str, ...]]:
    """Each author's addresses, where any that says who is there has gone to just those."""
    if not any("(" in address for own in addresses for address in own):
        return addresses
    finder = Finder(names)
    entries_in = cache(lambda address: _entries(address, finder))
    found: list[list[str]] = [[] for _ in names]
    for place, own in enumerate(addresses):
        for address in own:
            entries = entries_in(address) or [([place], address)]
            if len(entries) == 1 and not all(address in other for other in addresses):
                entries = [([place, *entries[0][0]], entries[0][1])]
            for places, part in entries:
                for at in places:
                    found[at].append(part)
    return [tuple(dict.fromkeys(own)) for own in found]


def _entries(text: str, finder: Finder) -> list[_Entry]:
    lists = [each for each in _BRACKET.findall(text) if finder.in_brief(each) is not None]
    # `(AL)` on its own may be a province, or an institute's acronym.
    if len(set(lists)) < 2 and not any(map(_NO_ACRONYM.search, lists)):
        return []
    return [entry for part in _OUTER_SEMICOLON.split(text) for entry in _in_part(part, finder)]


def _in_part(text: str, finder: Finder) -> Iterator[_Entry]:
    """Units that stand in a row share what follows the last of them."""
    waiting: list[_Entry] = []
    start = 0
    for bracket in _BRACKET.finditer(text):
        if (places := finder.in_brief(bracket[1])) is None:
            continue
        unit, start = text[start : bracket.start()], bracket.end()
        has_ended = bool(waiting) and "," in waiting[-1][1]
        if waiting and not has_ended and (cut := _LAST_ITEM.fullmatch(unit.lstrip(", "))):
            yield from _completed(waiting, cut[1] or cut[3] or "")
            waiting, unit = [], cut[2] or cut[4] or ""
        elif has_ended:
            yield from _completed(waiting, "")
            waiting = []
        waiting.append((places, _OPENING.sub("", unit)))
    yield from _completed(waiting, text[start:])


def _completed(units: list[_Entry], rest: str) -> Iterator[_Entry]:
    for places, unit in units:
        if address := ", ".join(filter(None, (unit, rest.strip(" ,.")))):
            yield places, address
