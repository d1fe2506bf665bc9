"""What a user asks for, as the decisions that it adds to a network or takes from it."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from functools import cached_property
from typing import NamedTuple

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.properties import ADDRESSES, COUNTRY, INSTITUTION, INSTITUTIONS, each_of
from lowtension_neo4j.core.text import did_you_mean, listed, quoted
from lowtension_neo4j.ingest.affiliations import Register, country_typed
from lowtension_neo4j.ingest.decisions.finding import Finder
from lowtension_neo4j.ingest.decisions.parts import Unfolded
from lowtension_neo4j.ingest.formats.syntax import fields
from lowtension_neo4j.ingest.identity.papers.claims import plain
from lowtension_neo4j.ingest.identity.roster import Roster


class OnePerson(NamedTuple):
    """Here and below, a person is an id or a name."""

    people: Sequence[str]
    into: str


class TwoPeople(NamedTuple):
    person: str
    other: str


class NotTheirs(NamedTuple):
    person: str
    papers: Sequence[str]
    """Each a DOI, a title or a paper's id."""
    to: str | None = None


class Facts(NamedTuple):
    person: str
    values: Mapping[str, str]
    as_of: int | None = None


class Institutions(NamedTuple):
    one: str
    other: str
    are_one: bool


Request = OnePerson | TwoPeople | NotTheirs | Facts | Institutions


class Deciding:
    """Names mean the people as they are stored. Decisions are anchored to their own parts."""

    def __init__(self, stored: Dataset, natural: Unfolded) -> None:
        self._stored, self._natural = stored, natural

    def decisions_for(self, request: Request) -> Iterator[Decision]:
        """Raises `InputError` for what is not in the network. What holds already gives none."""
        one, side = self.shown.one, self.parts.side
        match request:
            case OnePerson(people, into):
                heir = one(into)
                for person in dict.fromkeys(map(one, people)):
                    if person != heir:
                        yield Decision(Kind.MERGE, side(person), side(heir))
            case TwoPeople(person, other):
                if one(person) == one(other):
                    raise InputError(
                        f"{quoted(person)} and {quoted(other)} are one person here. Take back "
                        "their merge, or split off the other's papers."
                    )
                yield Decision(Kind.APART, side(one(person)), side(one(other)))
            case NotTheirs():
                yield self._split(request)
            case Facts(person, values, as_of):
                for name, value in values.items():
                    year = as_of or date.today().year
                    known = self._as_known(name, value)
                    yield Decision(Kind.CORRECTION, side(one(person)), None, name, known, year)
            case Institutions():
                yield from self._verdicts(request)

    @cached_property
    def shown(self) -> Finder:
        return Finder(Roster(self._stored.copy()))

    @cached_property
    def parts(self) -> Finder:
        return Finder(Roster(self._natural.dataset.copy())) if self._natural.parts else self.shown

    def _split(self, request: NotTheirs) -> Decision:
        person = self.shown.one(request.person)
        name, theirs = quoted(self._stored.names[person]), self.shown.papers_of(person)
        papers = list({(p := _paper_meant(t, theirs, name)).id: p for t in request.papers}.values())
        for paper in (each for each in papers if person not in each.mentions):
            raise InputError(
                f"No record names {name} on {quoted(paper.title)}, since an earlier release or "
                "your own Cypher stored that. Load its file again with --replace."
            )
        if len(papers) == len(theirs):
            raise InputError(f"Those are all the papers of {name}. Merge or correct the person.")
        heir = None if request.to is None else self.shown.one(request.to)
        if heir == person:
            raise InputError(f"Those papers are already those of {name}. Name someone else.")
        other = None if heir is None else self.parts.side(heir)
        # The papers may be those of any part, so all their spellings count.
        return Decision(Kind.SPLIT, self.shown.side(person, papers), other)

    @cached_property
    def _register(self) -> Register:
        known = [self._stored.properties_of(each) for each in range(len(self._stored.ids))]
        names = {
            str(v) for p in known for k in (INSTITUTION, INSTITUTIONS) for v in each_of(p.get(k))
        }
        return Register(names, (v for each in known for v in each_of(each.get(ADDRESSES))))

    def _as_known(self, name: str, value: str) -> str:
        """Under a spelling of its own, an institution would escape the rules on colleagues."""
        if name == COUNTRY and value and not country_typed(value):
            log.warning("%s is no country that we know. It is kept as typed.", quoted(value))
        is_name = name == INSTITUTION and "," not in value and value not in self._register.names
        found = self._register.find(value) if value and is_name else []
        return found[0] if len(found) == 1 else value

    def _verdicts(self, request: Institutions) -> Iterator[Decision]:
        register, names, found = self._register, self._register.names, []
        for text in request[:2]:
            found.append([text] if text in names else register.find(text))
            # The name under which two are one may be a new one.
            if not found[-1] and not (request.are_one and len(found) == 2):
                hint = did_you_mean(text, names)
                raise InputError(f"Nobody is at an institution called {quoted(text)}.{hint}")
            if len(found[-1]) > 1:
                raise InputError(f"{quoted(text)} could be {listed(map(quoted, found[-1]))}.")
        if request.are_one and found[0] != found[1]:
            yield Decision(
                Kind.ONE_INSTITUTION, None, None, found[0][0], [*found[1], request.other][0]
            )
        elif not request.are_one:
            yield Decision(Kind.TWO_INSTITUTIONS, None, None, *request[:2])


def _paper_meant(text: str, papers: Sequence[Paper], author: str) -> Paper:
    doi, title = fields.doi(text), plain(text)
    found = (
        [each for each in papers if each.id == text]
        or [each for each in papers if doi and each.doi.lower() == doi]
        or [each for each in papers if plain(each.title) == title]
        or [each for each in papers if title and not doi and title in plain(each.title)]
    )
    if not found:
        hint = did_you_mean(text, [each.title for each in papers])
        raise InputError(f"{author} has no paper {quoted(text)}.{hint} Give a DOI or a title.")
    if len(found) > 1:
        options = listed((f"{quoted(each.title)} (id {quoted(each.id)})" for each in found), 3)
        raise InputError(f"{quoted(text)} could be {options}. Give one's DOI or id.")
    return found[0]
