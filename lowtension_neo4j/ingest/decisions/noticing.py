"""An authorship that the user has deleted in Cypher is a decision: this paper is not theirs."""

from collections.abc import Iterator
from dataclasses import replace

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind, Side
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.decisions.aliases import aliases_of
from lowtension_neo4j.ingest.decisions.finding import Finder
from lowtension_neo4j.ingest.decisions.parts import parts_of
from lowtension_neo4j.ingest.identity.anchors import anchor
from lowtension_neo4j.ingest.identity.papers.claims import Claim, count_authors
from lowtension_neo4j.ingest.identity.papers.matching import NEW
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names.spelling import evened, name_key, typed_keys
from lowtension_neo4j.ingest.records import Author

TO_NOBODY = "nobody"


def with_deletions_noticed(stored: Dataset) -> tuple[Dataset, list[Decision]]:
    """The network with those authorships back, and the splits that take them away again.

    So their ties go too, and a new export of the paper gives nothing back.
    """
    lacking = {} if stored.is_half_written else dict(_lacking(stored))
    if not lacking:
        return stored, []
    finder, papers = Finder(Roster(stored.copy())), list(stored.papers)
    # Format 2 kept no note of whom an alias had removed.
    removing = (label for label, new in aliases_of(stored.decisions).items() if not new)
    removed = {key for label in removing for key in typed_keys(label)}
    sides: dict[object, Side] = {}
    for index, names in lacking.items():
        paper = papers[index]
        mentions = [*paper.mentions, *[NOBODY] * (max(names) + 1 - len(paper.mentions))]
        for place, author in names.items():
            mentions[place] = person = _bearer(finder.roster, author, paper)
            if evened(author.name) not in removed:
                key = keys.NAME + name_key(author.name, stored.exact_names)
                side = (
                    finder.side(person, ()) if person != NEW else Side("", str(author.name), (key,))
                )
                known = sides.setdefault(key if person == NEW else person, side)
                anchors = tuple(dict.fromkeys([*known.papers, anchor(paper)]))
                sides[key if person == NEW else person] = known._replace(papers=anchors)
        authors = tuple(sorted({each for each in mentions if each >= 0}))
        papers[index] = paper._replace(authors=authors, mentions=tuple(mentions))
    splits = [Decision(Kind.SPLIT, side, value=TO_NOBODY) for side in sides.values()]
    return replace(stored, papers=papers, is_unsure=True), splits


def _lacking(stored: Dataset) -> Iterator[tuple[int, dict[int, Author]]]:
    """By paper and place, the names in records that are nobody's, and that nothing explains."""
    explained = {
        (paper, place)
        for part in parts_of(stored, NOBODY)
        for paper, (_, *places) in part.papers.items()
        for place in places
    }
    for index, paper in enumerate(stored.papers):
        mentions = paper.mentions
        if NOBODY not in mentions and sum(map(count_authors, paper.records)) <= len(mentions):
            continue
        # Format 1's papers, and those that the user gave an author, go by other rules.
        if paper.keys or not set(mentions).issuperset(paper.authors):
            continue
        authors = (author for text in paper.records for author in Claim.from_text(text).authors)
        names = {
            place: author
            for place, author in enumerate(authors)
            if mentions[place : place + 1] in ((), (NOBODY,)) and (paper.id, place) not in explained
        }
        if names:
            yield index, names


def _bearer(roster: Roster, author: Author, paper: Paper) -> int:
    """The stored person whom this name was. `NEW` if they are deleted too."""
    found = [person for person in map(roster.by_key, author.ids) if person is not None]
    found = found or roster.bearers([name_key(author.name, roster.dataset.exact_names)])
    found = [person for person in found if person not in paper.authors]
    if len(found) > 1:
        ties = roster.dataset.ties.touching(paper.authors)
        found.sort(key=lambda person: -len(ties.touching([person]).source))
    return found[0] if found else NEW
