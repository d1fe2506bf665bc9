"""`profiles` and `skills`."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from lowtension_neo4j.cli.groups import PLACE, READING, SERVER, Json, NetworkName, command
from lowtension_neo4j.cli.output import print_outcome, print_rows
from lowtension_neo4j.cli.place import Place, Server
from lowtension_neo4j.core.errors import UsageError
from lowtension_neo4j.core.text import counted
from lowtension_neo4j.ingest.records import ReadOptions

app = typer.Typer()

Tables = Annotated[
    list[Path] | None,
    typer.Option("--table", metavar="FILE", help="From a table of people. Repeatable."),
]


@command(app)
def profiles(
    *,
    derive: Annotated[
        str | None,
        typer.Option(metavar="RECIPE", help="From the papers: topics, keywords or venues."),
    ] = None,
    random: Annotated[
        str | None, typer.Option(metavar="KIND", help="uniform, exponential or thresholded.")
    ] = None,
    tables: Tables = None,
    latent_from: Annotated[
        str | None, typer.Option(metavar="PROPERTY", help="Infer them from observed profiles.")
    ] = None,
    scale: Annotated[bool, typer.Option("--scale", help="Scale each column to [0, 1].")] = False,
    profile: Annotated[
        str, typer.Option(metavar="PROPERTY", help="The property to set.")
    ] = "profile",
    dimensions: Annotated[
        int | None,
        typer.Option(metavar="N", help="For --derive and --random. [default: 6; topics: 16]"),
    ] = None,
    random_seed: Annotated[int, typer.Option(metavar="N", min=0, help="For --random.")] = 0,
    weighted: Annotated[
        bool, typer.Option("--weighted", help="For --latent-from: use tie strengths.")
    ] = False,
    network: NetworkName = "default",
    as_json: Json = False,
    reading: Annotated[ReadOptions, READING.only("format", "encoding", "column")],
    server: Annotated[Server, SERVER],
) -> None:
    """Derive, draw, set or scale profiles. With no option, list those that are stored.

    Example: lowtension profiles --derive topics --dimensions 8
    """
    from lowtension_neo4j.changes.values import ProfileEditor
    from lowtension_neo4j.profiles.derive import DIMENSIONS
    from lowtension_neo4j.profiles.recipe import ProfileRecipe
    from lowtension_neo4j.store.catalog import profile_properties

    if sum(map(bool, (derive, random, tables, latent_from))) > 1:
        raise UsageError("Give only one of --derive, --random, --table and --latent-from.")
    count = DIMENSIONS if dimensions is None else dimensions
    with server.connect() as store:
        editor = ProfileEditor(store.database, network, profile, scale)
        if derive:
            outcome = editor.derive(ProfileRecipe.of(derive, dimensions))
        elif random:
            outcome = editor.draw(random, count, random_seed)
        elif tables:
            outcome = editor.set_from(tables, reading, count)
        elif latent_from:
            outcome = editor.infer_latent(latent_from, weighted)
        elif scale:
            outcome = editor.rescale()
        else:
            none = "Nobody has a profile. See `lowtension profiles --help`."
            return print_rows(profile_properties(store.database, network), as_json, none)
    people_set, size = counted(outcome["people"]), counted(outcome["dimensions"], "dimension")
    done = f"Set {profile!r} for {people_set}, in {size}."
    ends = (
        f"{number}. low: {', '.join(end['low']) or 'few of these'} | high: {', '.join(end['high'])}"
        for number, end in enumerate(outcome.get("ends", ()), 1)
    )
    return print_outcome(outcome, as_json, done, *ends)


@command(app)
def skills(
    *,
    derive: Annotated[
        str | None, typer.Option(metavar="TERMS", help="From the papers' keywords or venues.")
    ] = None,
    min_papers: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="The papers that make a skill. [default: 4]"),
    ] = None,
    tables: Tables = None,
    as_json: Json = False,
    place: Annotated[Place, PLACE],
) -> None:
    """List skills with their numbers of holders, after deriving or setting them if asked.

    Example: lowtension skills --derive keywords --min-papers 3
    """
    if derive or tables or min_papers:
        place = _edit_skills(place, derive, tables, min_papers)
    with place.opened() as opened:
        counts = Counter({skill: len(held) for skill, held in opened.network.holders.items()})
    rows = [{"skill": skill, "holders": count} for skill, count in counts.most_common()]
    print_rows(
        rows, as_json, "Nobody has a stored skill. A team can also cover `lowtension topics`."
    )


def _edit_skills(
    place: Place, derive: str | None, tables: list[Path] | None, min_papers: int | None
) -> Place:
    from lowtension_neo4j.changes import values
    from lowtension_neo4j.profiles.recipe import SkillRecipe

    if derive and tables:
        raise UsageError("Give --derive or --table, not both.")
    if place.files or place.scope.changed().keys() - {"network"}:
        raise UsageError("Skills are set for a whole loaded network. Give no more than --network.")
    recipe = SkillRecipe(derive or SkillRecipe().terms, min_papers or SkillRecipe().min_papers)
    with place.server.connect() as store:
        if tables:
            values.set_skills(
                store.database, place.scope.network, tables, place.reading, recipe.min_papers
            )
        else:
            values.derive_skills(store.database, place.scope.network, recipe)
    return replace(place, reading=ReadOptions())
