"""Which of their spellings names a person."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.ingest.identity.papers.matching import NEW, MatchedPapers
from lowtension_neo4j.ingest.identity.people.rules import Trace
from lowtension_neo4j.ingest.identity.people.traces import AuthorTraces
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names import Name
from lowtension_neo4j.ingest.names.spelling import are_related, evened, is_full, read_name

NO_GROUP = -1
"""That of a name in a record that is gone."""


class Mention(NamedTuple):
    """A name in a record, with the person that it was, and the group of traces that it is in."""

    name: Name
    former: int
    group: int


def mentions_in(
    matched: MatchedPapers, traced: AuthorTraces, group_of: Mapping[Trace, int]
) -> Iterator[Mention]:
    for entry, on_paper in zip(matched.entries, traced.of_entries, strict=True):
        places = iter(on_paper.places)
        for record in entry.records:
            for author, former in zip(record.claim.authors, record.authors, strict=True):
                if (place := next(places)) != NOBODY:
                    yield Mention(author.name, former, group_of[on_paper.traces[place]])
    for record in matched.dropped:
        for author, former in zip(record.claim.authors, record.authors, strict=True):
            yield Mention(author.name, former, NO_GROUP)


def best_names(mentions: Counter[Mention], owner: Callable[[Mention], int]) -> dict[int, Name]:
    spellings: dict[int, dict[Name, int]] = defaultdict(dict)
    for mention, count in mentions.items():
        counts = spellings[owner(mention)]
        counts[mention.name] = counts.get(mention.name, 0) + count
    return {who: _best_name(counts) for who, counts in spellings.items()}


def _best_name(counts: Mapping[Name, int]) -> Name:
    """With dblp's number, and not just initials. Then the most frequent, and that with accents."""

    def rank(name: Name) -> tuple[bool | int | str, ...]:
        text = str(name)
        is_plain = text.isupper() or text.islower(), text.isascii()
        return (
            not name.number,
            not is_full(name),
            -counts[name],
            *is_plain,
            -len(evened(name)),
            text,
        )

    return min(counts, key=rank) if len(counts) > 1 else next(iter(counts))


def rename(
    roster: Roster,
    people: Mapping[int, int],
    names: Mapping[int, Name],
    mentions: Counter[Mention],
    pinned: set[int],
) -> None:
    """A name that the records did not give stays, though new records may spell out initials."""
    dataset = roster.dataset
    earlier = best_names(mentions, lambda mention: mention.former) if people else {}
    mentioned_anew = {mention.group for mention in mentions if mention.former == NEW}
    for group, person in people.items():
        if group not in names or person in dataset.confirmed:
            continue
        name, stored = names[group], dataset.names[person]
        if person not in pinned:
            is_nameless = person in roster.released and stored == dataset.ids[person]
            is_outdated = is_nameless or stored == str(earlier.get(person, stored))
        else:
            old = read_name(stored)
            is_fuller = is_full(name) and not is_full(old) and bool(old.given)
            is_outdated = group in mentioned_anew and is_fuller and are_related(name, old)
        if is_outdated:
            roster.rename(person, str(name))
