"""`convene`, `community`, `team` and `score`."""

from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lowtension_neo4j.cli.answers import (
    as_stored,
    brief_hint,
    identity_hints,
    show_stored,
    smaller_hint,
    store_result,
)
from lowtension_neo4j.cli.groups import PLACE, SOLVING, Json, command
from lowtension_neo4j.cli.output import print_json
from lowtension_neo4j.cli.place import Opened, Place
from lowtension_neo4j.core.options import Options
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.questions.request import Request

if TYPE_CHECKING:
    from lowtension_neo4j.questions.suggest import Change

app = typer.Typer()

Name = Annotated[
    str | None,
    typer.Option("--name", metavar="NAME", help="Store it under this name, replacing any other."),
]
NoWrite = Annotated[bool, typer.Option("--no-write", help="Do not store the result.")]
Output = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE",
        help="Also write .svg, .png, .html, .xlsx, .csv, .json, .graphml, .gexf or .vos.json.",
    ),
]
Size = Annotated[int | None, typer.Option(metavar="K", help="Exactly K members.")]
Skills = Annotated[
    list[str] | None,
    typer.Argument(metavar="TOPIC...", help="Topics, skills or venues. See `lowtension topics`."),
]
Brief = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Take topics from a call, in plain text, Word or PDF."),
]


@command(app)
def convene(
    skills: Skills = None,
    *,
    brief: Brief = None,
    size: Size = None,
    name: Name = None,
    no_write: NoWrite = False,
    output: Output = None,
    as_json: Json = False,
    options: Annotated[Options, SOLVING],
    place: Annotated[Place, PLACE],
) -> None:
    """Find a few people to invite, for some topics or a brief, and say why.

    It seats people who are nearly the best on each topic, and nobody else. Among those it finds
    the fewest introductions, and then the least tension.

    Example: lowtension convene "differential privacy" "data streams" --max-per institution=1
    """
    topics = tuple(skills or ())
    request = Request.to_convene(topics, options, brief=_text_of(brief), size=size, name=name)
    _solve(request, place, not no_write, output, as_json)


@command(app)
def community(
    seeds: Annotated[
        list[str] | None, typer.Argument(metavar="SEED...", help="Ids or names.")
    ] = None,
    *,
    size: Size = None,
    name: Name = None,
    no_write: NoWrite = False,
    output: Output = None,
    as_json: Json = False,
    options: Annotated[Options, SOLVING],
    place: Annotated[Place, PLACE],
) -> None:
    """Find a connected, low-tension group around some people.

    Example: lowtension community "Jiawei Han" "Christos Faloutsos" --max-size 8
    """
    request = Request("community", tuple(seeds or ()), (), size, name, options)
    _solve(request, place, not no_write, output, as_json)


@command(app)
def team(
    skills: Skills = None,
    *,
    brief: Brief = None,
    name: Name = None,
    no_write: NoWrite = False,
    output: Output = None,
    as_json: Json = False,
    options: Annotated[Options, SOLVING],
    place: Annotated[Place, PLACE],
) -> None:
    """Find a connected, low-tension group that covers some skills or topics.

    Example: lowtension team "differential privacy" "data streams" --holders 2
    """
    request = Request("team", (), tuple(skills or ()), None, name, options, _text_of(brief))
    _solve(request, place, not no_write, output, as_json)


@command(app)
def score(
    people: Annotated[list[str], typer.Argument(metavar="PERSON...", help="Ids or names.")],
    *,
    suggest: Annotated[
        bool, typer.Option("--suggest", help="List the single changes that lower tension most.")
    ] = False,
    output: Output = None,
    as_json: Json = False,
    options: Annotated[Options, SOLVING.only("weighted", "missing_profiles", "introduce")],
    place: Annotated[Place, PLACE],
) -> None:
    """Explain the tension of a group that you name.

    Example: lowtension score "Jiawei Han" "Jian Pei" "Philip S. Yu" --suggest
    """
    from lowtension_neo4j.questions import evidence
    from lowtension_neo4j.questions import suggest as suggestions
    from lowtension_neo4j.reports import explain, export, terminal

    request = Request("score", tuple(people), options=options)
    if output:
        export.check_target(output)
    with place.opened() as opened:
        request = opened.completed(request)
        result = evidence.explain(opened.network, _answer(opened, request))
    changes = suggestions.suggest(opened.network, request) if suggest else []
    if output:
        export.export(result, output)
    if as_json:
        extra = {"suggestions": [change._asdict() for change in changes]} if suggest else {}
        print_json(explain.explained(result) | extra)
    else:
        terminal.show_result(result, in_detail=True)
        if suggest:
            _show_changes(result, changes)


def _text_of(brief: Path | None) -> str:
    if brief is None:
        return ""
    from lowtension_neo4j.text.briefs.documents import read_brief

    return read_brief(brief)


def _solve(request: Request, place: Place, write: bool, output: Path | None, as_json: bool) -> None:
    from lowtension_neo4j.questions.evidence import explain
    from lowtension_neo4j.reports import export

    if output:
        export.check_target(output)
    with place.opened() as opened:
        request = opened.completed(request)
        result, link = _answer(opened, request), None
        # The result is worth having even if it cannot be saved or stored.
        try:
            if output:
                export.export(explain(opened.network, result), output)
            link = store_result(opened.store, result, opened.scope) if write else None
        finally:
            if as_json:
                print_json(as_stored(result, link))
            else:
                smaller = smaller_hint(opened, request, result, place, link)
                doubts = identity_hints(result, place, opened.store is not None)
                edits = brief_hint(request, result, place)
                show_stored(result, link, chain(doubts, smaller, edits))


def _answer(opened: Opened, request: Request) -> Result:
    from lowtension_neo4j.core.result import within
    from lowtension_neo4j.questions.find import answer

    return within(answer(opened.network, request), opened.scope)


def _show_changes(result: Result, changes: "list[Change]") -> None:
    from lowtension_neo4j.reports import terminal

    goal = "lowers the tension" if result.connected else "connects the group"
    terminal.say()
    terminal.say(f"{'What' if changes else 'No single change'} {goal}", "bold")
    terminal.show_rows(
        [
            {"change": each.kind, "out": each.remove, "in": each.add, "tension": each.tension}
            for each in changes
        ]
    )
