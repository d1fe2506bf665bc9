"""The merges and aliases that releases before format 4 stored, as decisions and parts.

Format 3 kept a journal on each person, with both sides as they were before each merge. Format 2
kept only the ids of those who were merged.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from lowtension_neo4j.core.dataset import Dataset
from lowtension_neo4j.core.decisions import Decision, Kind, Side, alias_key
from lowtension_neo4j.core.papers import NOBODY, Paper
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.decisions.finding import Finder
from lowtension_neo4j.ingest.decisions.parts import Part, unfolded
from lowtension_neo4j.ingest.identity.papers.claims import Claim, damaged
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names.spelling import name_key, text_keys
from lowtension_neo4j.ingest.records import Author


class _Merge(NamedTuple):
    person: Part | None
    """None where an alias has only given a new name."""
    into: Part | None
    """None where an alias has removed them."""
    name: str
    alias: str
    ties: dict[str, float]
    papers: dict[str, bool]
    """Those that were theirs by no record, each with whether it was that of `into` too."""
    mentions: list[str]
    """Each the digest of a record, and a place in it."""


def with_parts(stored: Dataset) -> Dataset:
    """With parts for any journal. An interrupted migration leaves some of each."""
    journals = _journals(stored)
    if not journals:
        return stored
    papers = defaultdict(list)
    for paper in stored.papers:
        for heir in journals.keys() & {NOBODY, *paper.authors}:
            papers[heir].append(paper)
    causes = {(e.person.id, e.other.id): e.key for e in stored.decisions if e.person and e.other}
    parts = {
        heir: tuple(part.text() for part in _parts(stored, heir, journal, papers[heir], causes))
        for heir, journal in journals.items()
    }
    return replace(stored, parts=stored.parts | parts)


def earlier_decisions(stored: Dataset, aliases: Mapping[str, str]) -> tuple[Decision, ...]:
    """Their dates are not known, so they get that of the last load."""
    found = (
        [[Decision(Kind.ALIAS, None, None, *each) for each in aliases.items()]] if aliases else []
    )
    journals = _journals(stored)
    if journals or (stored.has_earlier_files and stored.confirmed):
        finder = Finder(Roster(unfolded(with_parts(stored)).dataset))
        natural = finder.roster.dataset
        for person in sorted(natural.confirmed, key=natural.ids.__getitem__):
            if stored.has_earlier_files and keys.was_merged(natural.keys.get(person, ())):
                found.append([Decision(Kind.MERGE, None, finder.side(person))])
        for heir in sorted(journals.keys() - {NOBODY}, key=stored.ids.__getitem__):
            last = journals[heir][-1].into
            # The user may have changed the id since.
            moved = {last.id: heir} if last else {}
            for one, other, _, alias, *_ in journals[heir]:
                if one and other and not alias:
                    sides = _side(finder, one, moved), _side(finder, other, moved)
                    found.append([Decision(Kind.MERGE, *sides)])
    date = max((each.loaded_at for each in stored.sources.values()), default="")
    numbered = enumerate(found, 1)
    return tuple(each._replace(number=n, made_at=date) for n, row in numbered for each in row)


def _side(finder: Finder, part: Part, moved: Mapping[str, int]) -> Side:
    person = moved.get(part.id, finder.roster.by_id(part.id))
    if person is None:
        spellings = (keys.NAME + key for key in text_keys(part.name))
        return Side(part.id, part.name, (*part.keys, *spellings), ((),))
    return finder.side(person)._replace(id=part.id)


def _journals(stored: Dataset) -> dict[int, list[_Merge]]:
    old = {heir: texts for heir, texts in stored.parts.items() if texts[0].startswith("[")}
    return {heir: list(map(_merge, texts)) for heir, texts in old.items()}


def _merge(text: str) -> _Merge:
    try:
        person, into, *rest = json.loads(text)
        return _Merge(person and Part(*person), into and Part(*into), *rest)
    except (ValueError, TypeError) as error:
        raise damaged(text, "merges", "person") from error


def _parts(
    stored: Dataset,
    heir: int,
    journal: list[_Merge],
    papers: list[Paper],
    causes: Mapping[tuple[str, str], str],
) -> Iterator[Part]:
    first: dict[str, Part] = {}
    for merge in journal:
        for each in filter(None, merge[:2]):
            first.setdefault(each.id, each._replace(causes=[], papers={}))
        if subject := merge.person or merge.into:
            both = subject.id, merge.into.id if merge.into else ""
            cause = alias_key(merge.alias) if merge.alias else causes.get(both, "")
            part = first[subject.id]
            first[subject.id] = part._replace(
                causes=[*part.causes, cause], ties=merge.ties or part.ties
            )
    own_id = journal[-1].into.id if journal[-1].into else ""
    written = _authorships(stored, heir, own_id, first, journal, papers)
    if own := first.pop(own_id, None):
        yield _own_part(stored, heir, own, list(first.values()))._replace(
            shown=journal[-1].name, papers=written[own_id]
        )
    were_authors = {merge.person.id for merge in journal if merge.person and merge.mentions}
    for part in first.values():
        # Nobody is left to come back if all that made them was unloaded.
        if written[part.id] or part.ties or part.is_confirmed or part.id not in were_authors:
            yield part._replace(papers=written[part.id])


def _own_part(stored: Dataset, heir: int, own: Part, others: list[Part]) -> Part:
    """With the ids and columns that tables have given since."""
    tables = {key for key in stored.keys.get(heir, ()) if keys.scheme(key) == keys.TABLE}
    tables.difference_update(*(each.keys for each in others))
    theirs = [item for each in others for item in each.columns.items()]
    columns = stored.columns.get(heir, {}).items()
    return own._replace(
        keys=sorted(tables.union(key for key in own.keys if keys.scheme(key) != keys.TABLE)),
        is_confirmed=own.is_confirmed or bool(tables),
        columns={k: v for k, v in columns if k in own.columns or (k, v) not in theirs},
    )


def _authorships(
    stored: Dataset,
    heir: int,
    own_id: str,
    parts: Mapping[str, Part],
    journal: list[_Merge],
    papers: list[Paper],
) -> dict[str, dict[str, Any]]:
    """For each part, its `papers`. A record that came since goes to the one whom it names."""
    merges = [(merge.person.id, merge) for merge in reversed(journal) if merge.person]
    owners = {mention: person for person, merge in merges for mention in merge.mentions}

    def likeliest(author: Author) -> str:
        key = name_key(author.name, stored.exact_names)

        def fits(part: Part) -> bool:
            ids = keys.source_ids(part.keys)
            names = (*text_keys(part.name, stored.exact_names), *keys.values(part.keys, keys.NAME))
            return bool(set(ids) & set(author.ids)) or (
                key in names and not keys.conflict(ids, author.ids)
            )

        ordered = sorted(parts.values(), key=lambda part: part.id != own_id)
        return next((part.id for part in ordered if fits(part)), own_id)

    written: dict[str, dict[str, Any]] = defaultdict(dict)
    for paper in papers:
        named = (
            (f"{keys.digest(text)[:8]}{place}", author)
            for text in paper.records
            for place, author in enumerate(Claim.from_text(text).authors)
        )
        for place, (mention, author) in enumerate(named):
            now = paper.mentions[place] if place < len(paper.mentions) else NOBODY
            if now == heir and (heir != NOBODY or not paper.keys or mention in owners):
                owner = owners.get(mention) or likeliest(author)
                written[owner].setdefault(paper.id, [0]).append(place)
    for person, merge in merges:
        for paper_id, is_shared in merge.papers.items():
            for owner in (person, own_id) if is_shared else (person,):
                written[owner].setdefault(paper_id, [0])
    return written
