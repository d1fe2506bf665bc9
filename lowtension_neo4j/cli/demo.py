"""`demo`."""

import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lowtension_neo4j.cli.answers import as_stored, show_stored, store_result
from lowtension_neo4j.cli.groups import READING, SERVER, Json, command
from lowtension_neo4j.cli.load import load_files, totals
from lowtension_neo4j.cli.output import print_json
from lowtension_neo4j.cli.place import Server
from lowtension_neo4j.core import progress
from lowtension_neo4j.core.commands import command_line
from lowtension_neo4j.core.options import Options, Scope
from lowtension_neo4j.core.progress import log
from lowtension_neo4j.core.result import Result
from lowtension_neo4j.core.text import in_words, quoted
from lowtension_neo4j.ingest.records import ReadOptions
from lowtension_neo4j.questions.request import Request
from lowtension_neo4j.solvers.compiling.warmup import compile_everything

if TYPE_CHECKING:
    from lowtension_neo4j.core.network import Network
    from lowtension_neo4j.questions.expertise.skills import Skill

app = typer.Typer()

_ON_A_SLIDE = 10
_CONVENED = "demo-convened"


@command(app)
def demo(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE]...", help="Your own, instead of fiction.")
    ] = None,
    *,
    network: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="[default: default for your files, demo for the fiction]"
        ),
    ] = None,
    as_json: Json = False,
    reading: Annotated[ReadOptions, READING],
    server: Annotated[Server, SERVER],
) -> None:
    """Start the database, load, convene a group, and say where to look.

    Example: lowtension demo my-library.bib
    """
    from lowtension_neo4j.changes.values import ProfileEditor
    from lowtension_neo4j.cli import fiction

    # Made-up people stay out of the network that real files go to.
    scope = Scope(network or ("default" if files else "demo"))
    with tempfile.TemporaryDirectory() as folder:
        if not files:
            log.info("This demo's people, papers and venues are fictional.")
            Path(folder, "fiction.bib").write_text(fiction.bibliography(), "utf-8")
        loaded = load_files(files or [Path(folder, "fiction.bib")], scope.network, reading, server)

    with server.connect() as store:
        if loaded.without_profile == loaded.people:
            log.warning("The files give no profiles, so the demo draws random ones, as 'random'.")
            scope = Scope(scope.network, profile="random")
            ProfileEditor(store.database, scope.network, scope.profile, False).draw("uniform", 1, 0)
        pulled = store.pull(**scope.changed())
        requests = _requests(pulled, () if files else fiction.TOPICS)
        results = {key: _for_a_slide(pulled, each) for key, each in requests.items()}
        links = {key: store_result(store, each, scope) for key, each in results.items()}

    if as_json:
        found = {key: as_stored(each, links[key]) for key, each in results.items()}
        print_json({"fictional": not files, **loaded.to_dict(), "team": None, **found})
    else:
        print(totals(loaded), "" if files else "All of them are fictional.")
        _print_results(results, links["convened"])
        _print_next_steps(scope, server, results)
    with progress.task("Compiling the other solvers, so that no later command has to"):
        compile_everything()


def _requests(network: "Network", topics: tuple[str, ...]) -> dict[str, Request]:
    from lowtension_neo4j.questions.starters import Starters

    starters = Starters(network)
    people, plain = tuple(network.ids[seed] for seed in starters.seeds), starters.options()
    stored, frequent = starters.stored_skills(), starters.topics()
    community = Request("community", people, name="demo-community", options=Options.of(plain))
    if not (stored or frequent):
        log.warning("Nobody has a skill, so there is no team. See `lowtension skills --help`.")
        convened = Request.to_convene((), Options.of({**plain, "include": people}), name=_CONVENED)
        return {"convened": convened, "community": community}

    def asked(skills: "list[Skill]") -> tuple[tuple[str, ...], Options]:
        return tuple(each.wanted.name for each in skills), Options.of(starters.options(skills))

    wanted = (topics, Options.of(plain)) if topics else asked(frequent or stored)
    skills, options = asked(max(stored, frequent, key=len))
    return {
        "convened": Request.to_convene(*wanted, name=_CONVENED),
        "community": community,
        "team": Request("team", skills=skills, name="demo-team", options=options),
    }


def _for_a_slide(network: "Network", request: Request) -> Result:
    from lowtension_neo4j.questions.find import answer

    def with_options(**changes: Any) -> Result:
        return answer(network, replace(request, options=replace(request.options, **changes)))

    result = with_options()
    if result.size <= _ON_A_SLIDE or result.baseline is None:
        return result
    return with_options(max_size=max(_ON_A_SLIDE, result.baseline.size))


def _print_results(results: Mapping[str, Result], link: str | None) -> None:
    from lowtension_neo4j.reports.explain import headline
    from lowtension_neo4j.reports.terminal import say

    convened, *others = results.values()
    say()
    if topics := [quoted(wanted.name) for wanted in convened.wanted]:
        say(f"Whom to invite for {in_words(topics)}?")
    show_stored(convened, link)
    say()
    say("The least tense groups that ties already connect are stored too:", "bold")
    for other in others:
        say(f"  {headline(other)}")


def _print_next_steps(scope: Scope, server: Server, results: Mapping[str, Result]) -> None:
    from lowtension_neo4j.reports.terminal import say
    from lowtension_neo4j.store.results.links import example_call

    convened, community = results["convened"], results["community"]
    seeds = [member.name for member in community.members if member.role == "seed"]
    place = {"network": scope.network, **server.given}
    say()
    say("Log in to Browser as neo4j; `lowtension db env` prints the password. There, try:", "bold")
    say(f"  {example_call(seeds, scope, max(community.size, _ON_A_SLIDE))}")
    say("And here:", "bold")
    say(f"  {command_line('show', [community.name], place)}")
    say(f"  {command_line('export', [convened.name, 'report.html'], place)}")
    say("  lowtension db stop")
    say("Or put a group together by hand, on a page in your browser:", "bold")
    say(f"  {command_line('explore', [], scope.changed() | place)}")
