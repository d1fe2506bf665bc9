"""A result as the properties of a `Community` and its memberships, and back."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, fields, replace
from typing import Any, NamedTuple

from lowtension_neo4j.core.result import (
    Baseline,
    Evidence,
    LeftOut,
    Member,
    Reserve,
    Result,
    Seniority,
    Tie,
    Wanted,
    plain,
)
from lowtension_neo4j.core.text import camel_case
from lowtension_neo4j.store.results.ties import as_row, as_tie, on_membership

Properties = Mapping[str, Any]

_MEMBERSHIP = (
    *("role", "tension", "inner_tension", "cross_tension"),
    *("profile", "conformed", "covers"),
)
_NESTED = {(Reserve, "evidence"): Evidence, (Reserve, "seniority"): Seniority}


class Membership(NamedTuple):
    """With the person's id and name as they are now."""

    id: str | None
    name: str | None
    properties: Properties


def community_properties(result: Result) -> dict[str, Any]:
    sizes = [
        [community_properties(group), [_membership(group, member) for member in group.members]]
        for group in result.sizes
    ]
    return {
        "algorithm": result.algorithm,
        "tension": result.tension,
        "size": result.size,
        "parameters": _text(result.parameters),
        "proven": result.proven,
        # As they were counted. After a selection or a later edit, the graph's ties differ.
        "ties": _text([as_row(tie) for tie in result.ties]),
        "introductions": len(result.introductions),
        "baseline": result.baseline and _text(asdict(result.baseline)),
        "standardizedWeight": result.standardized_weight,
        "wanted": _text_if_any(result.wanted),
        "leftOut": _text_if_any(result.left_out),
        "uncovered": list(result.uncovered) or None,
        "furtherThemes": list(result.further_themes) or None,
        "unknown": _text_if_any(result.unknown),
        "reserves": _text_if_any(result.reserves),
        "sizes": _text_if_any(sizes),
    }


def membership_properties(result: Result, member: Member) -> dict[str, Any]:
    values = {camel_case(name): plain(getattr(member, name)) for name in _MEMBERSHIP}
    optional = on_membership(member.id, result.ties) | {
        "evidence": _text_if_any(member.evidence),
        "personProperties": _text_if_any(member.properties),
        "seniority": _text_if_any(member.seniority),
        "doubts": list(member.doubts),
        "otherSpellings": list(member.other_spellings),
        "strayPapers": list(member.stray_papers),
    }
    return values | {key: each for key, each in optional.items() if each} | {"foundAs": member.id}


def as_result(
    name: str, is_team: bool, community: Properties, memberships: Sequence[Membership]
) -> Result:
    ties = [as_tie(row) for row in json.loads(community["ties"])]
    found_as = _found_as(memberships, ties)
    # An id may have been edited or removed since, or two members merged.
    taken = Counter(each.id for each in memberships)
    now = {
        then: each.id if each.id is not None and taken[each.id] == 1 else then
        for then, each in zip(found_as, memberships, strict=True)
    }
    members = [_member(now[then], each) for then, each in zip(found_as, memberships, strict=True)]
    sizes = (
        as_result(f"{name}@{group['size']}", is_team, group, [Membership(*row) for row in rows])
        for group, rows in json.loads(community.get("sizes") or "[]")
    )
    baseline = community.get("baseline")
    return Result(
        name=name,
        kind="team" if is_team else "community",
        algorithm=community["algorithm"],
        tension=community["tension"],
        members=tuple(sorted(members, key=Member.listing_order)),
        ties=tuple(
            replace(tie, source=now[tie.source], target=now[tie.target])
            for tie in ties
            if tie.source in now and tie.target in now
        ),
        proven=community["proven"],
        baseline=Baseline(**json.loads(baseline)) if baseline else None,
        standardized_weight=community.get("standardizedWeight"),
        parameters=json.loads(community["parameters"]),
        sizes=tuple(sizes),
        wanted=_records(Wanted, community.get("wanted")),
        uncovered=tuple(community.get("uncovered") or ()),
        further_themes=tuple(community.get("furtherThemes") or ()),
        left_out=_records(LeftOut, community.get("leftOut")),
        unknown=json.loads(community.get("unknown") or "{}"),
        reserves=_records(Reserve, community.get("reserves")),
    )


def _records(kind: type[Any], text: str | None) -> tuple[Any, ...]:
    return tuple(_record(kind, each) for each in json.loads(text or "[]"))


def _record(kind: type[Any], stored: Properties | None) -> Any:
    """A dataclass from JSON. A field that an older format lacks takes its default."""
    if stored is None:
        return None
    given = {
        each.name: stored[key] for each in fields(kind) if (key := camel_case(each.name)) in stored
    }
    return kind(
        **{
            name: _record(_NESTED[kind, name], value) if (kind, name) in _NESTED else _frozen(value)
            for name, value in given.items()
        }
    )


def _frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def _membership(result: Result, member: Member) -> Membership:
    return Membership(member.id, member.name, membership_properties(result, member))


def _member(person_id: str, membership: Membership) -> Member:
    stored = membership.properties
    return Member(
        person_id,
        membership.name or person_id,
        evidence=_records(Evidence, stored.get("evidence")),
        properties=json.loads(stored.get("personProperties", "{}")),
        seniority=_record(Seniority, json.loads(stored.get("seniority", "null"))),
        doubts=tuple(stored.get("doubts", ())),
        other_spellings=tuple(stored.get("otherSpellings", ())),
        stray_papers=tuple(stored.get("strayPapers", ())),
        **{name: _frozen(stored[camel_case(name)]) for name in _MEMBERSHIP},
    )


def _found_as(memberships: Sequence[Membership], ties: Sequence[Tie]) -> list[str]:
    """The ids by which the ties know the members.

    Format 1 did not record them. There a changed id is told by its cross tension.
    """
    cross: dict[str, float] = defaultdict(float)
    for tie in ties:
        cross[tie.source] += tie.tension / 2
        cross[tie.target] += tie.tension / 2
    ids = [each.properties.get("foundAs", each.id) for each in memberships]
    unclaimed = sorted(cross.keys() - ids)
    for place, each in enumerate(memberships):
        if ids[place] not in cross and unclaimed:
            gaps = [abs(cross[other] - each.properties["crossTension"]) for other in unclaimed]
            ids[place] = unclaimed.pop(gaps.index(min(gaps)))
    return [str(person_id or each.name) for person_id, each in zip(ids, memberships, strict=True)]


def _text_if_any(value: Any) -> str | None:
    return _text(plain(value)) if value else None


def _text(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
