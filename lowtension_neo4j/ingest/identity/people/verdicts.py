"""What the user's splits, and pairs that are two, say about the authors of one paper."""

from collections import defaultdict
from collections.abc import Sequence

from lowtension_neo4j.core.decisions import Decision, Kind
from lowtension_neo4j.ingest.identity.anchors import (
    Anchors,
    Candidate,
    keys_of_claims,
    namesake_key,
    place_among,
)
from lowtension_neo4j.ingest.identity.papers.author_lists import Spellings
from lowtension_neo4j.ingest.identity.papers.matching import Entry


class Verdicts:
    def __init__(self, decisions: Sequence[Decision], exact_names: bool) -> None:
        self._exact_names = exact_names
        apart = [each for each in decisions if each.kind is Kind.APART]
        self._splits = [each for each in decisions if each.kind is Kind.SPLIT]
        sides = [side for each in apart for side in (each.person, each.other)]
        self._first_split = len(sides)
        sides += (each.person for each in self._splits)
        self._anchors = Anchors([side for side in sides if side])

    def on(
        self, entry: Entry, authors: Sequence[Spellings], ids: Sequence[Sequence[str]]
    ) -> tuple[dict[int, str], dict[int, set[int]]]:
        """By an author's place, the key of their namesake, and the sides of pairs that they are.

        `ids` are those that are believed, as the people of a decision have no others.
        The two sides of a pair are numbered `n` and `n ^ 1`. Of two splits, the later holds.
        """
        namesakes: dict[int, str] = {}
        sides: dict[int, set[int]] = defaultdict(set)
        claims = (record.claim for record in entry.records)
        for side, _ in self._anchors.on(keys_of_claims(claims)) if self._anchors else ():
            place = place_among(self._anchors.sides[side], list(map(self._candidate, authors, ids)))
            if place is not None and side < self._first_split:
                sides[place].add(side)
            elif place is not None:
                namesakes[place] = namesake_key(self._splits[side - self._first_split])
        return namesakes, sides

    def _candidate(self, spellings: Spellings, ids: Sequence[str]) -> Candidate:
        return Candidate.of(spellings, ids, self._exact_names)
