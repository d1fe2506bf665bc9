"""Each paper's authors as traces: what all its records together tell about each of them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.anchors import namesake_among
from lowtension_neo4j.ingest.identity.papers.author_lists import Spellings, line_up, match
from lowtension_neo4j.ingest.identity.papers.matching import NEW, Entry, MatchedPapers
from lowtension_neo4j.ingest.identity.people.doubtful_ids import Ids
from lowtension_neo4j.ingest.identity.people.rules import Trace, namesake_mark
from lowtension_neo4j.ingest.identity.people.verdicts import Verdicts
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names import Name
from lowtension_neo4j.ingest.names.spelling import name_key, read_name
from lowtension_neo4j.ingest.records import Author


class PaperTraces(NamedTuple):
    traces: tuple[Trace, ...]
    """One for each author. The first are the `given` ones."""
    given: int
    """How many authors the paper has whatever its records say."""
    places: tuple[int, ...]
    """For each name in the records, its place in `traces`, or `NOBODY`."""


class _Authors(NamedTuple):
    authors: list[Spellings]
    people: Mapping[int, int]
    """By place, the stored people who are not open to question."""
    given: int
    places: tuple[int, ...]


class AuthorTraces:
    def __init__(self, matched: MatchedPapers, roster: Roster, bystanders: set[int]) -> None:
        self._matched, self._dataset = matched, roster.dataset
        self.bystanders = bystanders
        given = matched.given_authors.values()
        fixed = self._dataset.confirmed.union(*given) - bystanders if matched.entries else set()
        self.pinned = fixed | bystanders
        """Those whom no record splits, or merges with each other."""
        self.names: dict[str, Name] = {}
        """What each key of a name spells."""
        self.papers: dict[Trace, list[int]] = defaultdict(list)
        """The entries in which each trace is found."""
        self.sides: dict[Trace, set[int]] = defaultdict(set)
        """Those that each trace is on, of the pairs that the user has said to be two."""
        self._verdicts = Verdicts(self._dataset.decisions, self._dataset.exact_names)
        self._traces: dict[tuple[Spellings, tuple[str, ...]], Trace] = {}
        self._as_author = {person: self._author(person) for person in fixed}

        lists = [self._line_up(entry) for entry in matched.entries]
        self.ids = Ids([found.authors for found in lists])
        self.of_entries = [self._traces_of(*each) for each in enumerate(lists)]
        for person, author in self._as_author.items():
            namesake = namesake_among(self._dataset.keys.get(person, ()))
            known = (namesake,) if namesake else tuple(sorted(roster.name_keys(person)))
            self.papers.setdefault(Trace(author.ids, known, person), [])

    def _line_up(self, entry: Entry) -> _Authors:
        """The given authors, and then those of the records' authors who are none of them."""
        authors, places = line_up([record.claim.authors for record in entry.records])
        stored = [person for record in entry.records for person in record.authors]
        if not self.pinned and NOBODY not in stored:
            return _Authors(authors, {}, 0, tuple(places))
        former: list[list[int]] = [[] for _ in authors]
        for place, person in zip(places, stored, strict=True):
            former[place].append(person)

        known = self._matched.given_authors
        given = sorted({person for paper in entry.stored for person in known.get(paper.id, ())})
        kept: list[Spellings] = [(self._as_author[person],) for person in given]
        people = dict(enumerate(given))
        unmatched = [place for place in range(len(authors)) if max(former[place]) < 0]
        matches = match([authors[place] for place in unmatched], kept) if given else {}
        moved = {}
        for index, found in matches.items():
            moved[unmatched[index]] = found.place if found.is_sure else NOBODY
            if found.is_sure:
                kept[found.place] = authors[unmatched[index]]
        for place, spellings in enumerate(authors):
            if place not in moved and not self._is_left_out(entry, spellings, former[place]):
                moved[place] = len(kept)
                if pinned := self.pinned.intersection(former[place]):
                    people[len(kept)] = min(pinned)
                kept.append(spellings)
        return _Authors(kept, people, len(given), tuple(moved.get(p, NOBODY) for p in places))

    def _is_left_out(self, entry: Entry, spellings: Spellings, former: list[int]) -> bool:
        """Whether the user has taken this author off the paper, or format 1 misread them."""
        if max(former) != NEW:
            return max(former) == NOBODY
        unrecorded = self._matched.unrecorded
        return any(
            unrecorded.has_seen(paper, record.claim, spellings[0].name)
            for paper in entry.stored
            if paper.id in self._matched.given_authors
            for record in entry.records
            if spellings[0] in record.claim.authors
        )

    def _traces_of(self, index: int, found: _Authors) -> PaperTraces:
        ids = self.ids.believed(found.authors)
        traces = list(map(self._trace, found.authors, ids))
        # An exact name is an id, as it is in dblp.
        if len(set(traces)) < len(traces) and not self._dataset.exact_names:
            traces = list(self._told_apart(traces))
        for place, person in found.people.items():
            traces[place] = traces[place]._replace(person=person)
        namesakes, sides = self._verdicts.on(self._matched.entries[index], found.authors, ids)
        for place, key in namesakes.items():
            if place >= found.given:
                traces[place] = self._split_off(traces[place], key, found.authors[place])
        for place in sides.keys() - namesakes.keys():
            self.sides[traces[place]] |= sides[place]
        for trace in traces:
            self.papers[trace].append(index)
        return PaperTraces(tuple(traces), found.given, found.places)

    def _split_off(self, trace: Trace, key: str, spellings: Spellings) -> Trace:
        """It loses its ids and names, which would lead back to the other person."""
        self.names.setdefault(key, spellings[0].name)
        is_theirs = namesake_among(self._dataset.keys.get(trace.person, ())) == key
        return Trace((), (key,), trace.person if is_theirs else NOBODY)

    def _trace(self, spellings: Spellings, ids: tuple[str, ...]) -> Trace:
        trace = self._traces.get((spellings, ids))
        if trace is None:
            trace = Trace(ids, self._keys(name for name, _ in spellings))
            self._traces[spellings, ids] = trace
        return trace

    def _told_apart(self, traces: list[Trace]) -> Iterator[Trace]:
        seen = Counter[Trace]()
        for trace in traces:
            seen[trace] += 1
            yield trace._replace(
                names=self._keys(map(self.names.__getitem__, trace.names), seen[trace])
            )

    def _keys(self, names: Iterable[Name], namesake: int = 1) -> tuple[str, ...]:
        found = set()
        for name in names:
            key = name_key(name, self._dataset.exact_names) + namesake_mark(namesake)
            self.names[key] = min(self.names.get(key, name), name)
            found.add(key)
        return tuple(sorted(found))

    def _author(self, person: int) -> Author:
        ids = keys.source_ids(self._dataset.keys.get(person, ()))
        return Author(read_name(self._dataset.names[person]), tuple(sorted(ids)))
