"""Which of the dataset's people each group of traces is. A stored person keeps their id."""

from collections import Counter
from collections.abc import Mapping, Sequence

from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.ingest import keys
from lowtension_neo4j.ingest.identity.anchors import is_namesake_key, namesake_among
from lowtension_neo4j.ingest.identity.applying.tables import claim_listed
from lowtension_neo4j.ingest.identity.grouping import inherit
from lowtension_neo4j.ingest.identity.papers.matching import MatchedPapers
from lowtension_neo4j.ingest.identity.people.naming import (
    NO_GROUP,
    Mention,
    best_names,
    mentions_in,
    rename,
)
from lowtension_neo4j.ingest.identity.people.rules import NAMESAKE, Trace, Traces, group_traces
from lowtension_neo4j.ingest.identity.people.traces import AuthorTraces
from lowtension_neo4j.ingest.identity.roster import Roster
from lowtension_neo4j.ingest.names import Name
from lowtension_neo4j.ingest.names.spelling import is_full


def assign_people(matched: MatchedPapers, traced: AuthorTraces, roster: Roster) -> dict[Trace, int]:
    """The person for each trace. Adds, renames and merges people."""
    groups = group_traces(traced.papers, traced.names, traced.sides)
    group_of = {trace: group for group, traces in enumerate(groups) for trace in traces}
    mentions = Counter(mentions_in(matched, traced, group_of))
    names = best_names(mentions, lambda mention: mention.group)
    natural_ids = [_natural_id(traces, traced.names) for traces in groups]

    pinned = {group: trace.person for trace, group in group_of.items() if trace.person != NOBODY}
    overlaps = _overlaps(mentions, natural_ids, roster, traced.pinned)
    # A split leaves someone their id and their node, even if it takes most of their papers.
    crossing = {pair for pair in overlaps if _is_across_a_split(groups[pair[0]], pair[1], roster)}
    people, absorbed = inherit([*pinned.items(), *(p for p in overlaps if p not in crossing)])
    for group, person in sorted(crossing):
        # New records can give a namesake the last paper of the one whom they were split from.
        may_go = namesake_among(roster.dataset.keys.get(person, ())) or not (
            person in roster.released or person in traced.bystanders
        )
        if may_go and person not in people.values():
            absorbed.setdefault(person, group)
    unchanged = {group: who for group, who in people.items() if who in traced.bystanders}
    people = {group: who for group, who in people.items() if group not in unchanged}
    newcomers = dict(enumerate(natural_ids))
    for group in (*people, *unchanged):
        del newcomers[group]
    taken = traced.bystanders.union(people.values(), absorbed)
    found = _without_papers(roster, groups, newcomers, taken)
    returning = {group: who for group, who in found.items() if who in roster.released}
    rename(roster, people | returning, names, mentions, traced.pinned)
    people |= found
    for group, natural_id in newcomers.items():
        if group not in people:
            people[group] = roster.add(natural_id, str(names[group]))

    for group, person in people.items():
        ids, spellings = _ids(groups[group]), _names(groups[group])
        roster.know_by(person, ids, spellings, only=person not in traced.pinned)
        if person in roster.ids_from_files and person not in traced.pinned:
            roster.keep_id_among(person, [*ids, *spellings], natural_ids[group])
    for person, group in absorbed.items():
        roster.replace(person, people[group], is_remembered=not roster.released)
    people |= unchanged
    return {trace: people[group] for trace, group in group_of.items()}


def _is_across_a_split(traces: Traces, person: int, roster: Roster) -> bool:
    theirs = namesake_among(roster.dataset.keys.get(person, ()))
    return theirs != next(filter(is_namesake_key, traces[0].names), "")


def _overlaps(
    mentions: Counter[Mention], natural_ids: list[str], roster: Roster, pinned: set[int]
) -> list[tuple[int, int]]:
    counts = Counter[tuple[int, int]]()
    for mention, count in mentions.items():
        if mention.former >= 0 and mention.former not in pinned and mention.group != NO_GROUP:
            counts[mention.group, mention.former] += count
    ids = roster.dataset.ids
    return sorted(counts, key=lambda p: (ids[p[1]] != natural_ids[p[0]], -counts[p], ids[p[1]]))


def _without_papers(
    roster: Roster, groups: list[Traces], newcomers: Mapping[int, str], taken: set[int]
) -> dict[int, int]:
    """The new authors who are there already, as from a table or an interrupted load."""
    people: dict[int, int] = {}
    if len(taken) == len(roster.dataset.ids):
        return people
    for group, natural_id in newcomers.items():
        while (person := roster.by_id(natural_id)) in taken:
            natural_id += NAMESAKE
        if person is None and roster.released:
            person = _released_bearer(roster, groups[group], taken)
        if person is not None:
            taken.add(people.setdefault(group, person))
    bearers = Counter(key for traces in groups for key in _names(traces))
    for group in (group for group in newcomers if group not in people):
        has_ids = any(trace.ids for trace in groups[group])
        own = [key for key in _names(groups[group]) if not has_ids or bearers[key] == 1]
        if (person := claim_listed(roster, own, taken)) is not None:
            taken.add(people.setdefault(group, person))
    return people


def _released_bearer(roster: Roster, traces: Traces, taken: set[int]) -> int | None:
    ids = _ids(traces)
    bearers = (person for key in _names(traces) for person in roster.bearers([key]))
    for person in (*map(roster.by_key, sorted(ids)), *bearers):
        if person is not None and person in roster.released and person not in taken:
            known = keys.source_ids(roster.dataset.keys.get(person, ()))
            if not keys.conflict(ids, known):
                return person
    return None


def _ids(traces: Traces) -> set[str]:
    return {each for trace in traces for each in trace.ids}


def _natural_id(traces: Traces, names: Mapping[str, Name]) -> str:
    if ids := _ids(traces):
        best = min(ids, key=lambda each: (keys.scheme(each) not in (keys.TABLE, "orcid:"), each))
        return keys.indexable(best.removeprefix(keys.TABLE))
    known = _names(traces)
    return known[0] if len(known) == 1 else max(known, key=lambda key: _fullness(key, names))


def _fullness(key: str, names: Mapping[str, Name]) -> tuple[bool, int]:
    return key in names and is_full(names[key]), len(key)


def _names(traces: Traces) -> Sequence[str]:
    if len(traces) == 1:
        return traces[0].names
    return sorted({key for trace in traces for key in trace.names})
