"""Papers that were stored without their records: in format 1, or by the user's own Cypher.

They keep their authors. Format 1 misread some names, so a record is compared with the letters of
the stored names, wherever those stand, and reading it again adds nobody.
"""

from collections import defaultdict
from collections.abc import Sequence

from lowtension_neo4j.core.papers import Paper
from lowtension_neo4j.ingest.identity.papers.claims import CONTENT, FILE_KEY, Claim, plain
from lowtension_neo4j.ingest.identity.papers.rules import have_alike_titles
from lowtension_neo4j.ingest.keys import conflict, indexable, scheme
from lowtension_neo4j.ingest.names import Kind, Name, parse_name
from lowtension_neo4j.ingest.names.spelling import read_name, surname


def is_unrecorded(paper: Paper) -> bool:
    """It stays so once it has gained records, since they do not tell all that it was made of."""
    return bool(paper.keys) or not paper.records


class Unrecorded:
    def __init__(self, papers: Sequence[Paper], names: Sequence[str]) -> None:
        self._names = names
        self._by_key = defaultdict(list)
        for paper in filter(is_unrecorded, papers):
            for key in (*paper.keys, plain(paper.title)):
                self._by_key[key].append(paper)

    def find(self, claim: Claim) -> Paper | None:
        """The paper that `claim` is about, if it is one of these."""
        if not self._by_key:
            return None
        keys = [*claim.ids, claim.content_key]
        found = (paper for key in (*keys, claim.plain_title) for paper in self._by_key.get(key, ()))
        same = {paper.id: paper for paper in found if self._is_about(claim, paper)}
        own_key = indexable(FILE_KEY + claim.file_key)
        if claim.twin and not any(own_key in paper.keys for paper in same.values()):
            return same[sorted(same)[claim.twin]] if claim.twin < len(same) else None
        keys.append(own_key)
        return max(same.values(), key=lambda paper: len({*paper.keys} & {*keys}), default=None)

    def has_seen(self, paper: Paper, claim: Claim, name: Name) -> bool:
        """Whether the paper was stored in knowledge of this name, whatever became of it."""
        is_old_record = claim.content_key in paper.keys or claim.source_id in paper.keys
        return is_old_record or surname(name) in self._letters(paper)

    def _is_about(self, claim: Claim, paper: Paper) -> bool:
        if claim.source_id and claim.ids[0] in paper.keys:
            return True
        ids = [key for key in paper.keys if scheme(key) not in (CONTENT, FILE_KEY)]
        if conflict(claim.ids, ids):
            return False
        if claim.content_key in paper.keys:
            return True
        title = plain(paper.title)
        if set(claim.ids) & set(ids):
            return have_alike_titles(title, claim.plain_title) or self._agree(claim, paper)
        has_same_year = paper.year is None or paper.year == claim.year
        return title == claim.plain_title and has_same_year and self._agree(claim, paper)

    def _agree(self, claim: Claim, paper: Paper) -> bool:
        """Whether one list of authors is within the other."""
        if not claim.authors:
            return not paper.authors or bool(claim.groups) or not self._surnames(paper)
        letters = self._letters(paper)
        if all(each in letters for each in claim.surnames):
            return True
        claimed = plain(" ".join(str(author.name) for author in claim.authors))
        return all(each in claimed for each in self._surnames(paper))

    def _letters(self, paper: Paper) -> str:
        """Each name also with its last word first, which restores one in Han characters."""
        names = (self._names[author].rpartition(" ") for author in paper.authors)
        return " ".join(plain(last + rest + last) for rest, _, last in names)

    def _surnames(self, paper: Paper) -> Sequence[str]:
        names = (self._names[author] for author in paper.authors)
        return [surname(read_name(name)) for name in names if parse_name(name).kind is Kind.PERSON]
