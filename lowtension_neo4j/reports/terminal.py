"""Results as tables in a terminal."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from lowtension_neo4j.core.result import Member, Result
from lowtension_neo4j.core.text import in_words
from lowtension_neo4j.reports import explain, people
from lowtension_neo4j.reports.text import number, part_of, printable, shortened

_TENSEST_TIES = 5
_PAPERS_SHOWN = 2
_FORMATTED_NUMBERS = ("tension", "share", "inner", "cross")


def say(text: str = "", style: str = "") -> None:
    """A line that is never wrapped, so that a link or a command can be copied."""
    _console().print(Text(printable(text), style), soft_wrap=True)


def show_rows(rows: Sequence[Mapping[str, Any]]) -> None:
    if not rows:
        return
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for name in rows[0]:
        is_numeric = any(_is_number(row[name]) for row in rows) or name in _FORMATTED_NUMBERS
        table.add_column(Text(name), justify="right" if is_numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(_cell(value)) for value in row.values()))
    _console().print(table)


def show_wanted(result: Result) -> None:
    """How the skills were understood, unless all are stored ones or the people come first."""
    if any(wanted.kind != "skill" for wanted in result.wanted) and not people.is_convened(result):
        _paragraphs(explain.understood(result))
        say()


def show_result(result: Result, in_detail: bool = False) -> None:
    if people.is_convened(result):
        _show_invitations(result)
        _show_advice(result)
        _show_reserves(result)
        _heading(explain.headline(result))
        if in_detail:
            _show_members(result, in_detail)
            say()
    else:
        say(explain.headline(result), "bold")
        say()
        _show_members(result, in_detail)
        if any(member.evidence or (in_detail and member.covers) for member in result.members):
            _show_coverage(result)
        for member in result.members:
            _show_doubts(member.doubts, f"{member.name}: ")
        _show_advice(result)
        if in_detail:
            _show_reserves(result)
        say()
    _paragraphs(explain.verdict(result))
    if result.sizes:
        _show_sizes(result)
    if in_detail:
        _show_detail(result)


def _show_invitations(result: Result) -> None:
    say(people.summary(result), "bold")
    for member in sorted(result.members, key=lambda each: people.reading_order(result, each)):
        say()
        who = member.name + (f" [{member.id}]" if _has_namesakes(result) else "")
        values = people.ruled_values(result, member).items()
        about = [
            people.origin(member),
            *(f"{name}: {each}" for name, each in values if each is not None),
        ]
        line = Text(shortened(who, 120), "bold").append(
            f"  {shortened('; '.join(filter(None, about)), 200)}", "not bold"
        )
        line.rstrip()
        _console().print(line)
        _show_doubts(member.doubts, "  ")
        if particulars := people.particulars(member):
            say(f"  {particulars}")
        if member.role == "seed":
            say("  Asked for by name")
        for skill in member.covers:
            _show_standing(f"  {shortened(skill, 60)}", member, skill)
        if known := people.collaborators(result, member):
            verb = "Links" if member.role == "connector" and len(known) > 1 else "Has worked with"
            _paragraphs([f"  {verb} {in_words(known, 4)}"])


def _show_doubts(doubts: Iterable[str], start: str) -> None:
    _paragraphs((f"{start}Check: {doubt}" for doubt in doubts), "yellow")


def _show_reserves(result: Result) -> None:
    for skill, reserves in people.reserves(result).items():
        _heading(f"Reserves for {shortened(skill, 60)}")
        for each in reserves:
            about = "; ".join(filter(None, [people.origin(each), people.particulars(each)]))
            _paragraphs([f"  {shortened(each.name, 120)}  {shortened(about, 300)}"])
            _show_doubts(each.doubts, "      ")
            if each.evidence:
                say(f"      {people.standing(each.evidence)}")
                for title in each.evidence.titles[:1]:
                    say(f"      {shortened(title, 110)}", "dim")


def _show_members(result: Result, in_detail: bool) -> None:
    has_skills = any(member.covers for member in result.members)
    has_origins = any(map(people.origin, result.members))
    rows = []
    for member in result.members:
        row: dict[str, Any] = {"who": member.name}
        row |= {"id": member.id} if _has_namesakes(result) else {}
        row |= {"role": member.role, "tension": part_of(result.tension, member.tension)}
        row["share"] = f"{explain.share(result, member.tension):.0%}"
        if in_detail:
            row["inner"] = part_of(result.tension, member.inner_tension)
            row["cross"] = part_of(result.tension, member.cross_tension)
        row |= {"covers": member.covers} if has_skills else {}
        row |= {"from": people.origin(member)} if has_origins else {}
        ruled = people.ruled_values(result, member).items()
        rows.append(row | {f"{name} " if name in row else name: value for name, value in ruled})
    show_rows(rows)


def _has_namesakes(result: Result) -> bool:
    return len({member.name for member in result.members}) < result.size


def _show_coverage(result: Result) -> None:
    _heading("Who covers which skill")
    for skill, holders in explain.coverage(result).items():
        for member in holders:
            _show_standing(f"  {shortened(skill, 60)}, {shortened(member.name, 60)}", member, skill)


def _show_standing(label: str, member: Member, skill: str) -> None:
    evidence = next((each for each in member.evidence if each.skill == skill), None)
    say(f"{label}: {people.standing(evidence)}" if evidence else label)
    for title in evidence.titles[:_PAPERS_SHOWN] if evidence else ():
        say(f"      {shortened(title, 110)}", "dim")


def _show_advice(result: Result) -> None:
    if result.introductions:
        _heading("Introductions")
        names = explain.names(result)
        for tie in result.introductions:
            say(f"  {shortened(names[tie.source], 60)} and {shortened(names[tie.target], 60)}")
            _paragraphs([f"      {tie.reason}"])
    if notes := people.notes(result):
        say()
        _paragraphs(notes)


def _show_sizes(result: Result) -> None:
    _heading("The best group at each size")
    has_any = any(group.introductions for group in result.sizes)
    show_rows(
        [
            {
                "size": step.group.size,
                "tension": part_of(result.sizes[0].tension, step.group.tension),
                **({"introductions": len(step.group.introductions)} if has_any else {}),
                "": "knee" if step.is_knee else "",
                "who comes (+) or goes (-)": [
                    *(f"+{name}" for name in step.comes),
                    *(f"-{name}" for name in step.goes),
                ],
            }
            for step in explain.steps(result)
        ]
    )


def _show_detail(result: Result) -> None:
    names = {member.id: shortened(member.name, 60) for member in result.members}
    if any(member.topics for member in result.members):
        _heading("What they work on")
        for member in result.members:
            say(f"  {names[member.id]}: {shortened(', '.join(member.topics), 200) or 'unknown'}")
    if result.ties:
        _heading("Tensest ties")
    for tie in result.ties[:_TENSEST_TIES]:
        share = explain.share(result, tie.tension)
        pair = (
            f"{names[tie.source]} and {names[tie.target]}{', to be introduced' * tie.introduction}"
        )
        say(f"  {pair}: {number(tie.tension)} ({share:.0%})")
        if contrast := explain.contrast(result, tie):
            say(f"    They differ: {shortened(contrast, 300)}")
        for title in tie.papers[:_PAPERS_SHOWN]:
            say(f"      {shortened(title, 110)}", "dim")
        if len(tie.papers) > _PAPERS_SHOWN:
            say(f"      and {len(tie.papers) - _PAPERS_SHOWN} more", "dim")
    if needed := explain.indispensable(result):
        _heading("The group falls apart without any one of")
        _paragraphs([", ".join(names[member.id] for member in needed)])
    say()
    _paragraphs([explain.WHAT_TENSION_IS], "dim")


def _heading(text: str) -> None:
    say()
    say(text, "bold")


def _paragraphs(texts: Iterable[str], style: str = "") -> None:
    """Leading spaces indent every line of a paragraph."""
    console = _console()
    for text in map(printable, texts):
        indent = len(text) - len(text.lstrip(" "))
        for line in Text(text[indent:], style).wrap(console, max(console.width - indent, 20)):
            line.rstrip()
            console.print(Text(" " * indent) + line, soft_wrap=True)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _cell(value: Any) -> str:
    if isinstance(value, list | tuple):
        return shortened(", ".join(map(_cell, value)), 1000)
    if isinstance(value, dict):
        return _cell(value.get("name") or value.get("role") or json.dumps(value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value}" if isinstance(value, int) else number(value)
    return "" if value is None else shortened(str(value), 200)


def _console() -> Console:
    # Into a pipe, a name is never broken over two lines.
    return Console(highlight=False, width=None if sys.stdout.isatty() else 1000)
