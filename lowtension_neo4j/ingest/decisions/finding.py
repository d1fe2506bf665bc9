"""Whom a user's text means, and whom the sides of decisions are now."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property

from lowtension_neo4j.core.decisions import Side
from lowtension_neo4j.core.errors import InputError
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.anchors import (
    Anchors,
    Candidate,
    anchor,
    namesake_among,
    place_among,
)
from lowtension_neo4j.ingest.identity.papers.author_lists import line_up
from lowtension_neo4j.ingest.identity.papers.claims import Claim
from lowtension_neo4j.ingest.identity.people.rules import namesake_mark, namesake_number
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names.directory import Directory
from lowtension_neo4j.ingest.names.spelling import readings, text_keys, typed_keys

_Votes = dict[int, dict[int, int]]
"""By person, the papers of a side that they are on, and how many of its keys each has."""


class Finder:
    def __init__(self, roster: Roster) -> None:
        self.roster, self._dataset = roster, roster.dataset

    def named(self, text: str) -> tuple[list[int], bool]:
        """By id or name. Failing that, by another spelling that they had, and then with False."""
        roster, names = self.roster, self._dataset.names
        person = roster.by_id(text)
        if person is None and keys.source_ids([text]):
            person = roster.by_key(text)
        if person is not None:
            return [each for each in [roster.heir(person)] if each != NOBODY], True
        evened = typed_keys(text)
        found = roster.bearers(key for each in readings(text) for key in roster.keys_of(each))
        if not found and self._dataset.exact_names:
            found = next(filter(None, map(self._by_evened_name.get, evened)), [])
        found = sorted(set(map(roster.heir, found)) - {NOBODY}, key=self._dataset.ids.__getitem__)
        named = [each for each in found if not set(evened).isdisjoint(text_keys(names[each]))]
        return named or found, bool(named)

    def likeliest(self, text: str) -> list[int]:
        found = self.named(text)[0]
        # Someone who has the name only through an alias yields to one who really has it.
        found = [person for person in found if not self.was_renamed(person)] or found
        return [person for person in found if self._dataset.names[person] == text] or found

    def one(self, text: str) -> int:
        """Raises `InputError` unless it is exactly one person."""
        found = self.likeliest(text)
        if len(found) == 1:
            return found[0]
        directory = Directory(self._dataset.ids, self._dataset.names)
        raise directory.ambiguous(text, found) if found else directory.unknown(text)

    def was_renamed(self, person: int) -> bool:
        return bool(keys.values(self._dataset.keys.get(person, ()), keys.RENAMED))

    def papers_of(self, person: int) -> list[Paper]:
        return self._papers.get(person, [])

    def side(self, person: int, papers: Sequence[Paper] | None = None) -> Side:
        """Anchored to all their papers, or to these and no others."""
        theirs, dataset = self.papers_of(person), self._dataset
        anchors = [anchor(paper) for paper in (theirs if papers is None else papers)]
        if papers:
            # A book's chapters may all have its DOI, and a column the same title each week.
            alike = filter(Anchors([Side("", "", (), tuple(anchors))]).may_be_on, dataset.papers)
            others = {key for e in (*theirs, *alike) if e not in papers for key in anchor(e)}
            anchors = [tuple(key for key in each if key not in others) or each for each in anchors]
        known = tuple(sorted(self._known_by(person)))
        side = Side(dataset.ids[person], dataset.names[person], known, tuple(anchors))
        return self._picked_out(side, person, papers) if papers else side

    def people(self, sides: Sequence[Side]) -> list[int | None]:
        """Who has most of each side's papers. None while a side's records are not loaded."""
        anchors, votes = Anchors(sides), defaultdict[int, _Votes](dict)
        candidate = cache(lambda who: Candidate(self._dataset.names[who], self._known_by(who)))
        for paper in filter(anchors.may_be_on, self._dataset.papers) if anchors else ():
            for side, number in anchors.on(known := anchor(paper)):
                # Only their order tells two namesakes on one paper apart.
                authors = [e for e in dict.fromkeys(paper.mentions + paper.authors) if e != NOBODY]
                if (place := place_among(sides[side], list(map(candidate, authors)))) is not None:
                    theirs = votes[side].setdefault(authors[place], {})
                    shared = len(set(known).intersection(sides[side].papers[number]))
                    theirs[number] = max(shared, theirs.get(number, 0))
        return [self._person(side, votes[at]) for at, side in enumerate(sides)]

    def _person(self, side: Side, votes: _Votes) -> int | None:
        roster, known = self.roster, self._dataset.keys
        if namesake := namesake_among(side.keys):
            return roster.by_key(keys.NAME + namesake)
        votes = {k: v for k, v in votes.items() if not namesake_among(known.get(k, ()))}
        if votes:
            # Papers may share a title or a DOI, so each of the side's counts once.
            def fit(who: int) -> tuple[int, int, int, int, list[str]]:
                theirs, unlike = votes[who], self._known_by(who) ^ set(side.keys)
                return len(theirs), sum(theirs.values()), -len(unlike), -min(theirs), sorted(unlike)

            return max(votes, key=fit)
        ids, spellings = keys.source_ids(side.keys), keys.values(side.keys, keys.NAME)
        by_id = [each for each in map(roster.by_key, ids) if each is not None]
        bearers = {each for key in spellings for each in roster.bearers([key])}
        fitting = [
            each
            for each in sorted(bearers)
            if not keys.conflict(ids, keys.source_ids(known.get(each, ())))
            and not namesake_among(known.get(each, ()))
        ]
        own = roster.by_id(side.id)
        if side.papers and any(side.papers) and own in self._papers:
            own = None  # an author's id tells what was loaded first, and not who they are
        # Two tables may use one id for two people, so the name must bear it out.
        if own is not None and (own in fitting or side.name == side.id):
            return own
        return by_id[0] if by_id else fitting[0] if len(fitting) == 1 and side.papers else None

    def _picked_out(self, side: Side, person: int, papers: Sequence[Paper]) -> Side:
        """With keys that lead to this very author on each of the papers.

        After a merge or a split, a paper may name them otherwise, or a co-author as them.
        """
        lists = list(map(self._authors_of, papers))
        own, others = set[str](), set[str]()
        for people, authors in lists:
            for who, author in zip(people, authors, strict=True):
                (own if who == person else others).update(author.keys)
        known = own | {key for key in side.keys if key not in others and namesake_number(key) == 1}
        # Only their order tells apart authors of one name who have no id.
        for number in range(1, max(len(people) for people, _ in lists) + 1):
            mark = [keys.NAME + namesake_mark(number)] if number > 1 else []
            side = side._replace(keys=tuple(sorted([*known, *mark])))
            places = ((people, place_among(side, authors)) for people, authors in lists)
            if all(at is not None and people[at] == person for people, at in places):
                return side
        raise InputError(
            f"A co-author has the same name as {quoted(side.name)}, or the same id. Split off "
            "one paper at a time."
        )

    def _authors_of(self, paper: Paper) -> tuple[list[int], list[Candidate]]:
        """Who each author of its records is, and how the matching of people will see them."""
        dataset = self._dataset
        authors, places = line_up([Claim.from_text(text).authors for text in paper.records])
        person_at = dict(zip(places, paper.mentions, strict=False))
        people = [person_at.get(place, NOBODY) for place in range(len(authors))]
        candidates = []
        for who, spellings in zip(people, authors, strict=True):
            ids = set(dataset.keys.get(who, ())) & {each for _, ids in spellings for each in ids}
            candidates.append(Candidate.of(spellings, ids, dataset.exact_names))
        return people, candidates

    def _known_by(self, person: int) -> set[str]:
        ids = keys.source_ids(self._dataset.keys.get(person, ()))
        return {*ids, *(keys.NAME + key for key in self.roster.name_keys(person))}

    @cached_property
    def _papers(self) -> dict[int, list[Paper]]:
        papers = defaultdict(list)
        for paper in self._dataset.papers:
            for person in paper.authors:
                papers[person].append(paper)
        return papers

    @cached_property
    def _by_evened_name(self) -> dict[str, list[int]]:
        index = defaultdict(list)
        for person, name in enumerate(self._dataset.names):
            for key in text_keys(name):
                index[key].append(person)
        return index
