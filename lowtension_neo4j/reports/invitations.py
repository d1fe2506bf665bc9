"""A group as a workbook from which to write the invitations."""

from collections.abc import Sequence
from typing import Any

from lowtension_neo4j.core.properties import COUNTRY, EMAIL, INSTITUTION, INSTITUTIONS, as_cell
from lowtension_neo4j.core.result import Evidence, Member, Reserve, Result, Seniority
from lowtension_neo4j.core.text import quoted
from lowtension_neo4j.reports import explain, people
from lowtension_neo4j.reports.workbook import as_workbook


def invitation_list(result: Result) -> bytes:
    members = sorted(result.members, key=lambda each: people.reading_order(result, each))
    names = explain.names(result)
    sheets = {
        "Invitations": [
            _row(each, each.covers, each.evidence)
            | {"Role": explain.ROLES[each.role], "To check": _to_check(result, each)}
            for each in members
        ],
        "Reserves": [
            _row(each, [each.skill], [each.evidence] if each.evidence else [])
            for each in result.reserves
        ],
        "Introductions": [
            {"Introduce": names[tie.source], "To": names[tie.target], "How": tie.reason}
            for tie in result.introductions
        ],
        "Notes": [{"Note": each} for each in people.notes(result)],
    }
    return as_workbook({name: rows for name, rows in sheets.items() if rows})


def _to_check(result: Result, member: Member) -> str:
    weak = (e.name for e in result.wanted if not e.is_credible and e.name in member.covers)
    notes = (f"The library has nobody credible on {quoted(each)}." for each in weak)
    return "\n".join([*member.doubts, *notes])


def _row(
    person: Member | Reserve, topics: Sequence[str], evidence: Sequence[Evidence]
) -> dict[str, Any]:
    known = {name: as_cell(value) for name, value in person.properties.items()}
    seniority = person.seniority or Seniority(0)
    return {
        "Name": person.name,
        "E-mail address": known.get(EMAIL),
        "Institution": known.get(INSTITUTION),
        "Topic": "\n".join(topics),
        "Standing": "\n".join(map(people.standing, evidence)),
        "Evidence": "\n".join(paper for each in evidence for paper in people.papers(each)),
        "To check": "\n".join(person.doubts),
        "Country": known.get(COUNTRY),
        "All institutions": known.get(INSTITUTIONS),
        "Papers": seniority.papers or None,
        "Led": seniority.led,
        "Citations": seniority.citations,
        "Id": person.id,
    }
