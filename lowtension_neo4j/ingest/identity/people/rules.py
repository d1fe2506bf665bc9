"""Who is who: an id joins first, then a name, unless there is evidence that they are two.

The answer depends on the set of authorships alone, not on the order in which they came.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import combinations
from typing import NamedTuple

from lowtension_neo4j.core.papers import NOBODY
from lowtension_neo4j.ingest.identity.grouping import Partition
from lowtension_neo4j.ingest.keys import scheme
from lowtension_neo4j.ingest.names import Name
from lowtension_neo4j.ingest.names.spelling import fullness, is_full

NAMESAKE = "*"
"""Ends the id, and the name's key, of someone whom nothing else tells from another."""


def namesake_mark(number: int) -> str:
    """What ends the key of the first, second, third... author of one name on a paper."""
    return "" if number == 1 else NAMESAKE if number == 2 else f"{NAMESAKE}{number}"


def namesake_number(key: str) -> int:
    _, mark, number = key.rpartition(NAMESAKE)
    return 1 if not mark else 2 if not number else int(number) if number.isdecimal() else 1


class Trace(NamedTuple):
    """All that tells who an author of a paper is. Authors with equal traces are one person."""

    ids: tuple[str, ...]
    names: tuple[str, ...]
    """As keys."""
    person: int = NOBODY
    """The stored person, where that is not open to question."""


Traces = list[Trace]


def group_traces(
    papers: Mapping[Trace, Collection[int]],
    names: Mapping[str, Name],
    sides: Mapping[Trace, set[int]],
) -> list[Traces]:
    """Each person's traces. `papers` says where a trace is found, `names` what a key spells.

    Traces on the `sides` n and n ^ 1 are two people by the user's word.
    """

    def sides_of(traces: Traces) -> set[int]:
        found = {side for trace in traces for side in sides.get(trace, ())}
        return {side for side in found if side ^ 1 not in found}

    def may_join(first: Traces, second: Traces) -> bool:
        if len({trace.person for trace in first + second} - {NOBODY}) > 1:
            return False
        if sides and any(side ^ 1 in sides_of(first) for side in sides_of(second)):
            return False
        written = {paper for trace in second for paper in papers[trace]}
        return all(written.isdisjoint(papers[trace]) for trace in first)

    people = Partition(sorted(papers))
    pinned = people.sharing(lambda trace: [] if trace.person == NOBODY else [trace.person])
    for bearers in pinned.values():
        people.gather(people.groups(bearers), lambda *_: True)
    for _, bearers in sorted(people.sharing(lambda trace: trace.ids).items()):
        people.gather(people.groups(bearers), may_join)
    shared = people.sharing(lambda trace: trace.names)
    for key in sorted(shared.keys() & names, key=lambda key: (not is_full(names[key]), key)):
        groups = _unambiguous(names[key], people.groups(shared[key]), names)
        people.gather(_undisputed(groups), may_join)
    return people.groups()


def _undisputed(bearers: list[Traces]) -> list[Traces]:
    """Without those whom a source tells apart: the others could be any of them."""
    schemes = [{scheme(each) for trace in group for each in trace.ids} for group in bearers]
    counts = Counter(each for known in schemes for each in known)
    kept = zip(bearers, schemes, strict=True)
    return [group for group, known in kept if all(counts[each] == 1 for each in known)]


def _unambiguous(name: Name, bearers: list[Traces], names: Mapping[str, Name]) -> list[Traces]:
    """Without those who are known by fuller names, if those show that `name` is several people's.

    `J. Smith` is not both John and Jane. And dblp numbers a name only if others have it too.
    """
    kept: list[tuple[Traces, list[Name]]] = []
    for group in bearers:
        spelled = {names[key] for trace in group for key in trace.names if key in names}
        fuller = [
            each for each in spelled if fullness(each) > fullness(name) and each.could_be(name)
        ]
        is_numbered = not name.number and any(each.number for each in spelled)
        if not is_numbered or any(trace.person != NOBODY for trace in group):
            kept.append((group, fuller))
    pairs = combinations((fuller for _, fuller in kept if fuller), 2)
    agree = all(a.could_be(b) for one, other in pairs for a in one for b in other)
    return [group for group, fuller in kept if agree or not fuller]
