"""An assignment in words, in the terminal, and as a file."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lowtension_neo4j.core.assignment import Assignment, Reviewed, Reviewer
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.properties import COUNTRY, EMAIL, INSTITUTION, as_cell
from lowtension_neo4j.core.text import counted, in_words, quoted
from lowtension_neo4j.reports import people
from lowtension_neo4j.reports.files import as_csv, save

FORMATS = (".xlsx", ".html", ".csv", ".json")
NO_FIT = "Nobody here has written anything near this proposal. Look for a reviewer elsewhere."
_SHOWN_CONFLICTS = 2

Row = dict[str, Any]


def headline(assignment: Assignment) -> str:
    loads = sorted(map(len, assignment.panel.values()))
    each = f"{loads[0]} to {loads[-1]}" if loads[0] < loads[-1] else str(loads[0])
    proposals = counted(len(assignment.proposals), "proposal")
    return f"{counted(len(loads), 'reviewer')} for {proposals}, with a load of {each}."


def conflicts_of(proposal: Reviewed) -> str:
    listed = len(proposal.left_out)
    some = f". Listed are the {listed} who matter most" if proposal.unlisted else ""
    return f"{counted(listed + proposal.unlisted)} left out by a conflict{some}"


def quality(assignment: Assignment) -> str:
    worst, total = assignment.worst, assignment.total
    figures = f"The worst-served proposal has a score of {worst:.4g}, and the total is {total:.6g}."
    if assignment.proven:
        return f"{figures} No assignment is better."
    if assignment.worst_bound > worst + 1e-4:
        beyond = f"The worst could have {assignment.worst_bound:.4g} at the most."
    else:
        beyond = f"The total could be {max(assignment.total_bound, total):.6g} at the most."
    return f"{figures} That is the best found within the time limit. {beyond}"


def notes(assignment: Assignment) -> Iterator[str]:
    if weak := [quoted(each.id) for each in assignment.proposals if not each.fits]:
        yield f"Nobody fits {in_words(weak, 10)}."
    if close := sum(any(e.close_to for e in each.reviewers) for each in assignment.proposals):
        yield f"On {counted(close, 'proposal')}, two reviewers are co-authors or colleagues."
    if names := assignment.not_found:
        yield (
            f"Not in the library: {in_words(names, 10)}. Their institutions count where those "
            "are given, but their co-authors are not known."
        )
    yield from assignment.warnings


def in_reading_order(assignment: Assignment) -> list[Reviewed]:
    return sorted(assignment.proposals, key=lambda each: each.fits)


def about(reviewer: Reviewer) -> str:
    return people.origin_of(reviewer.properties)


def papers(reviewer: Reviewer) -> list[str]:
    return people.papers(reviewer.evidence) if reviewer.evidence else []


def show(assignment: Assignment) -> None:
    from lowtension_neo4j.reports.terminal import say

    for proposal in in_reading_order(assignment):
        say(
            f"{proposal.id}: {proposal.title}" if proposal.title != proposal.id else proposal.id,
            "bold",
        )
        if not proposal.fits:
            say(f"  {NO_FIT}", "yellow")
        for each in proposal.reviewers:
            parts = f"{each.name}{' (lead)' * each.lead}", f"{each.score:.3g}", about(each)
            say("  " + "  ".join(filter(None, parts)))
            for title in papers(each)[:1]:
                say(f"      {title}", "dim")
            for doubt in each.doubts:
                say(f"      Check: {doubt}", "yellow")
        if proposal.reserves:
            names = (each.name + " (to check)" * bool(each.doubts) for each in proposal.reserves)
            say(f"  Reserves: {', '.join(names)}")
        for barred in proposal.left_out[:_SHOWN_CONFLICTS]:
            say(f"  Left out: {barred.name} {barred.reason}.", "dim")
        if (total := len(proposal.left_out) + proposal.unlisted) > _SHOWN_CONFLICTS:
            say(f"  In all, {counted(total)} have a conflict. The .xlsx lists more.", "dim")
        say()
    say(headline(assignment), "bold")
    say(quality(assignment))
    for note in notes(assignment):
        say(note, "yellow")


def check_target(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise UsageError(f"{path}: an assignment is written as {in_words(FORMATS)}. Choose one.")


def export(assignment: Assignment, path: Path) -> None:
    check_target(path)
    save(path, as_file(assignment, path.suffix.lower()))


def as_file(assignment: Assignment, suffix: str) -> bytes:
    if suffix == ".json":
        return json.dumps(assignment.to_dict(), indent=2, ensure_ascii=False).encode(
            errors="replace"
        )
    if suffix == ".html":
        from lowtension_neo4j.reports import assignments, page

        return page.rendered("assignment.html", assignment=assignment, words=assignments)
    by_proposal = list(_by_proposal(assignment))
    if suffix == ".csv":
        return as_csv(by_proposal)
    from lowtension_neo4j.reports.workbook import as_workbook

    remarks = headline(assignment), quality(assignment), *notes(assignment)
    return as_workbook(
        {
            "By proposal": by_proposal,
            "By reviewer": list(_by_reviewer(assignment)),
            "Conflicts": list(_conflicts(assignment)) or [{"Proposal": "No conflict is known."}],
            "Notes": [{"Note": each} for each in remarks],
        }
    )


def _by_proposal(assignment: Assignment) -> Iterator[Row]:
    for proposal in in_reading_order(assignment):
        roles = [(each, "lead" if each.lead else "reviewer") for each in proposal.reviewers]
        for each, role in (*roles, *((each, "reserve") for each in proposal.reserves)):
            yield {
                "Proposal": proposal.id,
                "Title": proposal.title,
                "Reviewer": each.name,
                "Role": role,
                "Score": each.score,
                "Institution": as_cell(each.properties.get(INSTITUTION)),
                "Evidence": "\n".join(papers(each)),
                "To check": "\n".join([*[NO_FIT] * (not proposal.fits), *each.doubts]),
                "Applicants": "; ".join(proposal.applicants),
                "Id": each.id,
            }


def _by_reviewer(assignment: Assignment) -> Iterator[Row]:
    for person, seats in assignment.panel.items():
        known = {name: as_cell(value) for name, value in seats[0][1].properties.items()}
        yield {
            "Reviewer": seats[0][1].name,
            "E-mail address": known.get(EMAIL),
            "Institution": known.get(INSTITUTION),
            "Country": known.get(COUNTRY),
            "Load": len(seats),
            "Proposals": "\n".join(f"{each.id}: {each.title}" for each, _ in seats),
            "Leads": "\n".join(proposal.id for proposal, each in seats if each.lead),
            "To check": "\n".join(f"{p.id}: {doubt}" for p, each in seats for doubt in each.doubts),
            "Id": person,
        }


def _conflicts(assignment: Assignment) -> Iterator[Row]:
    panel = assignment.panel
    for proposal in assignment.proposals:
        for each in proposal.left_out:
            yield {
                "Proposal": proposal.id,
                "Person": each.name,
                "Conflict": each.reason,
                "Evidence": each.evidence,
                "On the panel": "yes" if each.id in panel else "no",
                "Id": each.id,
            }
        if proposal.unlisted:
            others = f"{counted(proposal.unlisted)} more, who suit it less"
            yield {"Proposal": proposal.id, "Person": others} | dict.fromkeys(
                ("Conflict", "Evidence", "On the panel", "Id")
            )
