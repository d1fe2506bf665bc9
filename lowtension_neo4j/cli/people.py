"""`experts`, `people` and `topics`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from lowtension_neo4j.cli.duplicates import print_duplicates
from lowtension_neo4j.cli.groups import PLACE, Json, command
from lowtension_neo4j.cli.output import print_json, print_rows
from lowtension_neo4j.cli.place import Place
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.properties import COUNTRY, INSTITUTION, LAST_YEAR, as_cell

app = typer.Typer()

Limit = Annotated[int, typer.Option(metavar="N", min=1, help="Show at most N.")]
Brief = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A call or a description, as text, Word or PDF.")
]


@command(app)
def experts(
    text: Annotated[
        list[str] | None,
        typer.Argument(help="A topic, a sentence or an abstract.", show_default=False),
    ] = None,
    *,
    brief: Brief = None,
    limit: Limit = 10,
    as_json: Json = False,
    place: Annotated[Place, PLACE],
) -> None:
    """Rank people by how relevant their papers are to a text.

    Example: lowtension experts "sleep and memory in older adults"
    """
    from lowtension_neo4j.questions.expertise import experts
    from lowtension_neo4j.reports.experts import show_experts
    from lowtension_neo4j.text.briefs.documents import read_brief

    described = read_brief(brief) if brief else ""
    with place.opened() as opened:
        rows = experts.experts(opened.network, " ".join(text or ()), limit=limit, brief=described)
    (print_json if as_json else show_experts)(rows)


@command(app)
def people(
    text: Annotated[
        str, typer.Argument(help="A part of a name, an id, or a place.", show_default=False)
    ] = "",
    *,
    skill: Annotated[
        str | None,
        typer.Option(
            "--skill", metavar="SKILL", help="Only the holders of this skill, venue or topic."
        ),
    ] = None,
    min_papers: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="All with N papers on it, and not just the best."),
    ] = None,
    limit: Limit = 20,
    duplicates: Annotated[
        bool,
        typer.Option("--duplicates", help="Print a thesaurus of likely duplicates, for --aliases."),
    ] = False,
    as_json: Json = False,
    place: Annotated[Place, PLACE],
) -> None:
    """Search people, the best connected first.

    Example: lowtension people faloutsos
    """
    from lowtension_neo4j.questions.expertise.lookup import search_people
    from lowtension_neo4j.questions.expertise.skills import find_skill
    from lowtension_neo4j.reports.explain import understood_as

    if min_papers and skill is None:
        raise UsageError("--min-papers is about a topic. Name one with --skill.")
    with place.opened() as opened:
        if duplicates:
            return print_duplicates(opened.network, as_json)
    held = None if skill is None else find_skill(opened.network, skill, min_papers)
    if held and held.wanted.kind != "skill":
        log.info("%s", understood_as(held.wanted, bool(min_papers)))
    rows = search_people(opened.network, text, held, limit)
    return print_rows(rows if as_json else _flattened(rows), as_json, "Nobody found.")


@command(app)
def topics(
    text: Annotated[
        str, typer.Argument(help="Only phrases with these words.", show_default=False)
    ] = "",
    *,
    brief: Brief = None,
    limit: Limit = 30,
    as_json: Json = False,
    place: Annotated[Place, PLACE],
) -> None:
    """List the frequent phrases of the papers, or the subjects of a call, with their experts.

    Example: lowtension topics privacy
    """
    from lowtension_neo4j.questions.expertise import lookup
    from lowtension_neo4j.text.briefs.documents import read_brief

    described = read_brief(brief) if brief else ""
    with place.opened() as opened:
        rows = lookup.topics(opened.network, text, limit=limit, brief=described)
    nothing = "No frequent phrase has that. Try fewer or shorter words."
    print_rows(rows, as_json, "The brief names no subject." if brief else nothing)


def _flattened(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """With a column for each of the main properties, and without those that are empty."""
    shown = (INSTITUTION, COUNTRY, LAST_YEAR)
    flat = [row | {name: as_cell(row["properties"].get(name)) for name in shown} for row in rows]
    hidden = {"properties", "among", *([LAST_YEAR] if rows and "latestYear" in rows[0] else [])}
    columns = [name for name in (flat[0] if flat else ()) if name not in {*hidden, "skills"}]
    columns.append("skills")  # last, since a list of journals is long
    filled = [name for name in columns if any(row[name] not in (None, []) for row in flat)]
    return [{name: row[name] for name in filled} for row in flat]
